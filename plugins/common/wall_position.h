/* For wall sections: where the wall lies beside the drawn surface, and how it varies along it. */
#ifndef COMMON_WALL_POSITION_H
#define COMMON_WALL_POSITION_H

#include <kevalas/varying.h>

/* The keys `drawn_at` and `offset`. */
typedef struct wall_position {
    bool is_given;
    double face;            /* the height of `drawn_at`, from -1/2 to 1/2 */
    const kv_value *offset; /* from the drawn surface to that face, or NULL */
} wall_position;

wall_position wall_position_read(const kv_value *parameters);

/* From the drawn surface to the middle of a wall of this thickness. */
double wall_position_middle(const wall_position *position, double thickness, const kv_spot *spot);

/* kv_value_at, or 0 for a number that was left out. */
double optional_value_at(const kv_value *value, const kv_spot *spot);

/* All NAN for a section that has not been placed, whose track is zeros. */
kv_spot track_spot(kv_track track, double along);

/* Whether all of a track is one spot, as on a cell of a surface. */
bool track_is_spot(kv_track track);

/* The first `along` at which a section has no thickness, or NAN if it has some everywhere. */
double track_find_gap(kv_track track, double (*thickness)(const void *self, double along),
                      const void *self);

/* Such as " at r = 100, z = 20", for messages; "" for a section that has not been placed. */
const char *track_describe(kv_track track, double along, kv_context *context);

#endif
