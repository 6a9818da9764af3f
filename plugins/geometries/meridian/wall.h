/* A segment's section, as it is along the curve. `along` is the share of the arc length. */
#ifndef MERIDIAN_WALL_H
#define MERIDIAN_WALL_H

#include "outline.h"

/* Lays the named section on the curve as it now is. The functions below need that. */
kv_status wall_place(segment *piece, kv_context *context);

static inline bool wall_varies(const segment *piece) {
    return piece->section != piece->named_section;
}

double wall_thickness(const segment *piece, double along);
double wall_offset(const segment *piece, double along); /* of its middle, along the normal */

/* The elastic response to no strain, whose tangent is the wall's stiffness. */
kv_status wall_stiffness(const segment *piece, double along, kv_context *context,
                         kv_wall_response *response);

/* Whether the thickness or the offset differs between two places. */
bool wall_steps(const segment *piece, double along, const segment *other, double other_along);

#endif
