/* Where the cells of a member end. Places along it go from 0 to 1. */
#ifndef FRAME_DIVISION_H
#define FRAME_DIVISION_H

#include "layout.h"

#include <kevalas/geometry.h>

/* The last two are as in nonuniform_cell. */
typedef struct piece {
    double span[2];
    const kv_instance *section; /* at its middle */
    const kv_member *end_sections[2];
    size_t hinge_end;
} piece;

typedef struct division {
    piece *pieces;
    size_t count;
} division;

static inline double face_of(const member *bar, size_t end) {
    return end == 0 ? bar->zones[0] : 1 - bar->zones[1];
}

/* The length of the rigid zone that a place is in, or 0. */
static inline double zone_share_at(const member *bar, double along) {
    return along < face_of(bar, 0) ? bar->zones[0] : along > face_of(bar, 1) ? bar->zones[1] : 0;
}

/* division.c. The count is before kinks, zones and tapers add to it. */
size_t count_pieces(const layout *layout, const kv_mesh_request *request, const member *bar);
kv_status divide(const layout *layout, const kv_mesh_request *request, const member *bar,
                 kv_context *context, division *division);

/* taper.c: divides further where the section varies, and gives each piece its own. */
kv_status follow_taper(const layout *layout, const kv_mesh_request *request, const member *bar,
                       kv_context *context, division *division);

#endif
