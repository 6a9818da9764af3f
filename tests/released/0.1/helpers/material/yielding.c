#include <kevalas/material.h>

double kv_yielded_share(double ratio_below, double ratio_above) {
    const double high = ratio_below > ratio_above ? ratio_below : ratio_above;
    const double low = ratio_below > ratio_above ? ratio_above : ratio_below;
    if (high <= 1 || low > 1) {
        return low > 1 ? 1 : 0;
    }
    return (high - 1) / (high - low);
}
