/* Where the nodes of a segment go. */
#ifndef MERIDIAN_SPACING_H
#define MERIDIAN_SPACING_H

#include "stops.h"

enum { MOST_CELLS = 100000 }; /* beyond it a count comes without distances */

typedef struct division {
    size_t count;      /* of cells */
    double *distances; /* the arc length at each of their ends */
    stop_list stops;
} division;

division spacing_divide(const outline *outline, const segment *piece,
                        const kv_mesh_request *request, kv_context *context);

#endif
