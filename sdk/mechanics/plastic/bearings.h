/* The reactions of beds, as parameters that never yield, and the signs of what acts one way. */
#ifndef SDK_PLASTIC_BEARINGS_H
#define SDK_PLASTIC_BEARINGS_H

#include <kevalas/plastic.h>

/* One parameter, with its forces on an element's unknowns. */
typedef struct bearing {
    size_t element;
    const double *forces;
    bool is_one_way; /* then it may not be negative */
    /* Or 0. Such a one is no variable of a program: it is a point of an elastic bed, and takes that
     * bed's share when equilibrium is restored. */
    double stiffness;
} bearing;

typedef struct kvi_bearings {
    bearing *items;
    size_t count;
    size_t first_parameter;
    bool *bears; /* by equation: some bearing acts on it */
} kvi_bearings;

/* Adds them to a model that has its elements. */
void kvi_bearings_open(kv_plastic_model *model, kv_context *context);

/* The work of a bearing's forces on a vector by equation. */
double kvi_bearing_work(const kv_plastic_model *model, const bearing *bearing,
                        const double *motion);

#endif
