#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>

typedef struct spot {
    double level; /* along a direction that no structure lines up with */
    size_t index;
} spot;

static int compare_spots(const void *first, const void *second) {
    const double difference = ((const spot *)first)->level - ((const spot *)second)->level;
    return (difference > 0) - (difference < 0);
}

bool kv_find_twins(size_t count, const double positions[][3], double distance, kv_context *context,
                   size_t twins[2]) {
    static const double slant[3] = {0.57721566, 0.31830989, 0.75197354};
    spot *spots = KV_ARRAY(context, spot, count);
    for (size_t i = 0; i < count; i++) {
        spots[i] = (spot){kv_dot(3, slant, positions[i]), i};
    }
    qsort(spots, count, sizeof *spots, compare_spots);
    for (size_t i = 0; i < count; i++) {
        for (size_t k = i + 1; k < count && spots[k].level - spots[i].level <= distance; k++) {
            const double *a = positions[spots[i].index];
            const double *b = positions[spots[k].index];
            if (hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]) <= distance) {
                twins[spots[i].index > spots[k].index] = spots[i].index;
                twins[spots[i].index < spots[k].index] = spots[k].index;
                return true;
            }
        }
    }
    return false;
}
