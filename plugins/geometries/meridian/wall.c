#include "wall.h"

#include <kevalas/varying.h>

#include <math.h>

/* The ends are read this far inside, so that each segment sees its own side of a step there. */
static const double inside = 1e-11;

static kv_spot spot_at(const void *data, double along) {
    const curve *shape = data;
    const double distance = fmin(fmax(along, inside), 1 - inside) * shape->length;
    const kv_meridian_point at = curve_point(shape, curve_parameter(shape, distance));
    return (kv_spot){.x = NAN,
                     .y = NAN,
                     .z = at.position[KV_Z],
                     .r = at.position[KV_R],
                     .theta = NAN,
                     .s = along * shape->length,
                     .position = along};
}

kv_status wall_place(segment *piece, kv_context *context) {
    curve *kept = KV_NEW(context, curve);
    *kept = piece->shape;
    return kv_section_place(piece->named_section, (kv_track){kept, spot_at}, context,
                            &piece->section);
}

double wall_thickness(const segment *piece, double along) {
    return piece->wall->thickness(kv_instance_self(piece->section), along);
}

double wall_offset(const segment *piece, double along) {
    const kv_section_offset *table = kv_offset_of(piece->section);
    return table ? table->offset(kv_instance_self(piece->section), along) : 0;
}

kv_status wall_stiffness(const segment *piece, double along, kv_context *context,
                         kv_wall_response *response) {
    const kv_wall_law *law = piece->wall->law(kv_instance_self(piece->section), true);
    double no_history = 0;
    const kv_wall_point at = {.position = along, .committed = &no_history, .trial = &no_history};
    return law->respond(law->data, &at, response, NULL, context);
}

bool wall_steps(const segment *piece, double along, const segment *other, double other_along) {
    const double thickness = wall_thickness(piece, along);
    return fabs(wall_thickness(other, other_along) - thickness) +
               fabs(wall_offset(other, other_along) - wall_offset(piece, along)) >
           1e-5 * thickness;
}
