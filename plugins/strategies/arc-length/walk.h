/* A walk along a path, and the parts of a step. */
#ifndef ARC_LENGTH_WALK_H
#define ARC_LENGTH_WALK_H

#include "loops.h"

#include <kevalas/path.h>

/* A unit tangent: the load factor changes by `load`, and the unknowns by `load` `response`. */
typedef struct heading {
    double *response;
    double load;
} heading;

typedef struct walk {
    kv_system *system;
    const kv_leg *leg;
    kv_corrector *corrector;
    double displacement_weight; /* in the scalar product */
    double fineness;            /* 1 with the default number of steps, and less with more */
    double goal_stride;         /* the most that a step may change the goal's parameter */
    double load_scale;
    double length;
    heading ahead;
    size_t unstable_modes; /* KV_NONE where they are not watched */

    size_t gauge; /* the equation by which progress is measured */
    double gauge_origin;
    double gauge_sign;
    loop_watch loops;
    int crawls; /* steps in a row that were cut far below a corner's length */
    bool is_looping;
} walk;

/* How a converged step came out. */
typedef struct outcome {
    heading ahead;
    double chord;
    double turn;
    size_t unstable_modes;
} outcome;

/* At a sharp corner the path may never meet the normal plane. It does meet a plane of constant
 * displacement if only the load turns back, and one of constant load in the other case. */
typedef enum plane { NORMAL_PLANE, DISPLACEMENT_PLANE, LOAD_PLANE, PLANES } plane;

/* arc_length.c */
double path_product(const walk *path, const double *a, double a_load, const double *b,
                    double b_load);
kv_status count_unstable_modes(const walk *path, size_t *count, kv_context *context);
void predict(const walk *path, plane within);
kv_status assess(const walk *path, outcome *step, kv_context *context);

/* corners.c. `beyond` is room for a response. */
kv_status turn_at_peak(const walk *path, double *beyond, outcome *step, kv_context *context);
kv_status descend_to_path(const walk *path, outcome *step, kv_context *context);

#endif
