#include "wall_position.h"

#include <math.h>
#include <string.h>

enum { GAP_SAMPLES = 512 };

/* A wall that runs out at the very end of its track may keep this share of its thickness there. */
static const double rounding = 1e-6;

wall_position wall_position_read(const kv_value *parameters) {
    const char *face = kv_text(parameters, "drawn_at");
    wall_position position = {.offset = kv_get(parameters, "offset")};
    position.is_given = face || position.offset;
    if (face && strcmp(face, "middle") != 0) {
        position.face = strcmp(face, "inner") == 0 ? -0.5 : 0.5;
    }
    return position;
}

double wall_position_middle(const wall_position *position, double thickness, const kv_spot *spot) {
    return optional_value_at(position->offset, spot) - position->face * thickness;
}

double optional_value_at(const kv_value *value, const kv_spot *spot) {
    return value ? kv_value_at(value, spot) : 0;
}

kv_spot track_spot(kv_track track, double along) {
    return track.spot_at ? track.spot_at(track.data, along)
                         : (kv_spot){NAN, NAN, NAN, NAN, NAN, NAN, NAN};
}

bool track_is_spot(kv_track track) {
    const kv_spot start = track_spot(track, 0);
    const kv_spot middle = track_spot(track, 0.5);
    return !islessgreater(start.x, middle.x) && !islessgreater(start.y, middle.y) &&
           !islessgreater(start.z, middle.z) && !islessgreater(start.r, middle.r) &&
           !islessgreater(start.s, middle.s);
}

double track_find_gap(kv_track track, double (*thickness)(const void *self, double along),
                      const void *self) {
    const size_t intervals = track_is_spot(track) ? 1 : GAP_SAMPLES;
    const double least = intervals > 1 ? rounding * thickness(self, 0.5) : 0;
    for (size_t i = 0; i <= intervals; i++) {
        const double along = (double)i / (double)intervals;
        if (!(thickness(self, along) > fmax(least, 0))) {
            return along;
        }
    }
    return NAN;
}

const char *track_describe(kv_track track, double along, kv_context *context) {
    const kv_spot spot = track_spot(track, along);
    if (!track.spot_at) {
        return "";
    }
    return track_is_spot(track) && !isnan(spot.x)
               ? kv_format(context, " at x = %g, y = %g, z = %g", spot.x, spot.y, spot.z)
               : kv_format(context, " at r = %g, z = %g", spot.r, spot.z);
}
