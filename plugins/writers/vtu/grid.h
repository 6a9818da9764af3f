/* A field as one of VTK's unstructured grids. */
#ifndef VTU_GRID_H
#define VTU_GRID_H

#include <kevalas/exhibit.h>

typedef struct grid {
    const kv_field *field;
    size_t turns; /* copies of the points round the axis; 1 if it is not revolved */
    size_t cell_count;
    kv_buffer shape; /* the markup of the points and cells, which all frames share */
    kv_buffer parts;
} grid;

grid grid_create(const kv_field *field, size_t turns, kv_context *context);

/* A whole file. `frame` is one of the field's, or NULL for the field itself. */
void grid_write(const grid *grid, const kv_value *frame, kv_buffer *out);

#endif
