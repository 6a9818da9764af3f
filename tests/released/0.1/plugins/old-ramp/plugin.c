#include "../newton.h"

enum { STEPS = 10 };

static kv_status prepare(const void *self, const kv_problem *problem, kv_context *context,
                         void **job) {
    (void)self;
    const kv_system_options options = {.size = sizeof options};
    return kv_system_open(problem, &options, context, (kv_system **)job);
}

static kv_status run(void *job, kv_value *results, kv_context *context) {
    kv_system *system = job;
    kv_value *ramp = kv_put_map(results, "ramp");
    double *shares = kv_put_numbers(ramp, "share", STEPS, NULL);
    double *travels = kv_put_numbers(ramp, "travel", STEPS, "length");
    KV_TRY(kv_system_start(system, context));
    for (size_t i = 0; i < STEPS; i++) {
        shares[i] = (double)(i + 1) / STEPS;
        KV_TRY(newton(system, shares[i], context));
        KV_TRY(kv_system_commit(system, context));
        travels[i] = kv_system_committed(system)->largest_translation;
    }
    kv_put_text(results, "summary", "The ramp is climbed.");
    return kv_system_report(system, results, context);
}

static const kv_analysis analysis = {.prepare = prepare, .run = run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
