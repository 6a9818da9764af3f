/* An offset of a segment along its normal, as a function of the curve's parameter. */
#ifndef MERIDIAN_IMPERFECTION_H
#define MERIDIAN_IMPERFECTION_H

#include <kevalas/value.h>

typedef struct imperfection imperfection;

/* With its derivatives by the parameter. */
typedef struct offset {
    double value;
    double slope;
    double curvature;
} offset;

/* `length` is the perfect segment's, and `on_axis` says which of its ends are. */
kv_status imperfection_read(const kv_value *written, double length, const bool on_axis[2],
                            kv_context *context, const imperfection **result);

offset imperfection_at(const imperfection *flaw, double parameter);
double imperfection_amplitude(const imperfection *flaw);

/* The longest cell that resolves it at a place, as a share of the segment. */
double imperfection_cell_size(const imperfection *flaw, double parameter);

#endif
