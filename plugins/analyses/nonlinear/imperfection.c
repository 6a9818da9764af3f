/* An imperfection in the shape of a buckling mode of the perfect structure. */
#include "nonlinear.h"

#include <math.h>

kv_status imperfection_prepare(path *path, kv_context *context) {
    const kv_value *written = kv_get(path->parameters, "imperfection");
    if (!written) {
        return KV_OK;
    }
    const kv_buckling_request request = {written, kv_integer(written, "mode"), true};
    return kv_buckling_open(path->problem, &request, context, &path->imperfection);
}

/* With its sign. A shape that has no such table has a largest translation of 1. */
static double largest_along_normal(const kv_value *shape) {
    const kv_value *parts = kv_get(shape, "stations");
    double largest = 0;
    for (size_t part = 0; part < kv_count(parts); part++) {
        const kv_value *values = kv_get(kv_item(parts, part), "normal");
        for (size_t i = 0; i < kv_count(values); i++) {
            const double value = kv_number_at(values, i);
            largest = fabs(value) > (1 + 1e-6) * fabs(largest) ? value : largest;
        }
    }
    return largest == 0 ? 1 : largest;
}

kv_status imperfection_find(const path *path, kv_system_options *options, kv_value *results,
                            kv_context *context) {
    const kv_value *written = kv_get(path->parameters, "imperfection");
    kv_value *found = kv_map_create(context);
    if (kv_buckling_solve(path->imperfection, found, context) != KV_OK) {
        return kv_fail(context, "the imperfection has no shape, since %s",
                       kv_last_failure(context));
    }
    const kv_value *mode = kv_item(kv_get(found, "modes"), kv_integer(written, "mode") - 1);
    if (!mode) {
        return kv_fail(context, "there is no mode %zu to give the imperfection its shape",
                       kv_integer(written, "mode"));
    }
    options->distortion = kv_get(mode, "shape");
    options->distortion_size =
        kv_number(written, "amplitude") / largest_along_normal(options->distortion);
    kv_value *entry = kv_put_map(results, "imperfection");
    kv_put_number(entry, "amplitude", kv_number(written, "amplitude"), "length");
    kv_put_number(entry, "mode_load_factor", kv_number(mode, "load_factor"), NULL);
    return KV_OK;
}
