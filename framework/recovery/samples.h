/* The motion and the quantities of a state at the points of its sketch. */
#ifndef FRAMEWORK_RECOVERY_SAMPLES_H
#define FRAMEWORK_RECOVERY_SAMPLES_H

#include "drawing/sketch.h"
#include "recovery/recovery.h"

/* A station's share in the values at a point. */
typedef struct contribution {
    size_t point;
    size_t station; /* of the element */
    double weight;
} contribution;

typedef struct samples {
    sketch *shape;
    contribution *contributions;
    size_t contribution_count;
    size_t *starts; /* of each element's contributions, and one more */
} samples;

const samples *samples_of(recovery *recovery);

/* Three numbers for each point. If `is_recovered`, they are
 * those of the trial state, whose stations are used where they know the motion. */
void samples_put_motion(recovery *recovery, const double *unknowns, bool is_recovered,
                        kv_value *into, const char *key);

/* Puts `values`: those named in `only`, which ends with NULL, or else all. */
void samples_put_values(recovery *recovery, const char *const *only, kv_value *into);

#endif
