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

/* Rotter and Teng's depression. Its phase grows by pi in each half wave from the weld. */
typedef struct weld {
    double amplitude;
    double k;             /* 1 for type A, 0 for type B */
    double origin;        /* the weld's parameter, or the end beyond which it lies */
    double phase;         /* at the origin */
    double half_waves[2]; /* in the parameter, before the origin and after it */
} weld;

/* A sine, a dent or a table. `length` is the perfect segment's, and `on_axis` says which of its
 * ends are. */
imperfection *imperfection_read(const kv_value *written, double length, const bool on_axis[2],
                                kv_context *context);

/* Creates the imperfection if it is NULL. */
void imperfection_add_weld(imperfection **flaw, weld added, kv_context *context);
double imperfection_next_weld(const imperfection *flaw, double parameter); /* or 1 */
double weld_phase(const weld *seam, double parameter);

offset imperfection_at(const imperfection *flaw, double parameter);
double imperfection_amplitude(const imperfection *flaw);

/* The longest cell that resolves it at a place, as a share of the segment. */
double imperfection_cell_size(const imperfection *flaw, double parameter);

#endif
