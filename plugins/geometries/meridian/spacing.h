/* Where the nodes of a segment go. */
#ifndef MERIDIAN_SPACING_H
#define MERIDIAN_SPACING_H

#include "outline.h"

enum { MOST_CELLS = 100000 }; /* beyond it a count comes without distances */

/* Gives the number of cells, and the arc length at each of their ends. */
size_t spacing_divide(const outline *outline, const segment *piece, const kv_mesh_request *request,
                      kv_context *context, double **distances);

#endif
