/* Load steps that grow while Newton's method converges easily, and are halved when it fails.
 *
 * A strategy only proposes the next state. The analysis commits it, and finds the goal and any
 * events inside the step, so a step may go too far. */
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

enum { MOST_CUTS = 20 };

typedef struct walk {
    kv_system *system;
    kv_corrector *corrector;
    double aimed_iterations;
    double load_step;
    double *response; /* d(unknowns)/d(load factor) at the committed state */
} walk;

static kv_status begin(const void *parameters, kv_system *system, const kv_leg *leg,
                       kv_context *context, void **result) {
    walk *path = KV_NEW(context, walk);
    path->system = system;
    path->corrector = kv_corrector_create(system, context);
    path->corrector->tolerance = kv_number(parameters, "tolerance");
    path->aimed_iterations = kv_number(parameters, "aimed_iterations");
    path->load_step = leg->direction * leg->linear_range / 2;
    path->response = KV_ARRAY(context, double, path->corrector->count);
    memcpy(path->response, leg->response, path->corrector->count * sizeof(double));
    *result = path;
    return KV_OK;
}

static kv_status try_step(const walk *path, kv_context *context) {
    kv_corrector *corrector = path->corrector;
    corrector->load_factor = kv_system_committed(path->system)->load_factor + path->load_step;
    memset(corrector->increment, 0, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->increment, path->load_step, path->response);
    kv_corrector_fix(corrector, KV_NONE);
    return kv_correct(corrector, context);
}

static kv_status step(void *data, kv_context *context) {
    walk *path = data;
    kv_status status = try_step(path, context);
    for (int cut = 0; status == KV_RETRY && cut < MOST_CUTS; cut++) {
        path->load_step /= 2;
        status = try_step(path, context);
    }
    if (status != KV_OK) {
        return kv_fail(context, "%s, however small the load step", kv_last_failure(context));
    }
    const kv_corrector *corrector = path->corrector;
    memcpy(path->response, corrector->response, corrector->count * sizeof(double));
    path->load_step *= fmin(sqrt(path->aimed_iterations / fmax(corrector->iterations, 1)), 1.5);
    return KV_OK;
}

static const kv_strategy strategy = {begin, step, kv_tolerance_of_parameters};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
