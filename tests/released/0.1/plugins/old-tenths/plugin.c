#include "../newton.h"

#include <kevalas/strategy.h>

typedef struct walk {
    kv_system *system;
    double step;
} walk;

static kv_status begin(const void *self, kv_system *system, const kv_leg *leg, kv_context *context,
                       void **result) {
    (void)self;
    walk *path = KV_NEW(context, walk);
    *path = (walk){system, leg->value / 10};
    *result = path;
    return leg->goal == KV_GOAL_LOAD ? KV_OK : kv_fail(context, "the goal must be a load factor");
}

static kv_status step(void *data, kv_context *context) {
    const walk *path = data;
    return newton(path->system, kv_system_committed(path->system)->load_factor + path->step,
                  context);
}

static double tolerance(const void *self) {
    (void)self;
    return NEWTON_TOLERANCE;
}

static const kv_strategy strategy = {.begin = begin, .step = step, .tolerance = tolerance};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
