/* The places along a segment at which cells must end. */
#ifndef MERIDIAN_STOPS_H
#define MERIDIAN_STOPS_H

#include "outline.h"

typedef struct stop {
    double distance; /* along the segment */
    bool bends;      /* the wall does so there, as it does not at a mere break */
    bool has_ring;
    bool is_kink;  /* of a load or the section */
    bool is_joint; /* of the curve */
    bool is_step;  /* of the section, which the cells on its two sides then read at `sides` */
    double sides[2];
    size_t cells_before; /* once the segment is divided */
} stop;

/* They ascend, from the start of the segment to its end. */
typedef struct stop_list {
    stop *stops;
    size_t count;
} stop_list;

stop_list stops_find(const outline *outline, const segment *piece, const kv_mesh_request *request,
                     kv_context *context);

const stop *stops_nearest(const stop_list *list, double distance);

/* Places nearer to each other than this share one node. */
double sliver_length(const segment *piece, double along);

#endif
