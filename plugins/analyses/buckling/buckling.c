/* Linear buckling. The SDK finds the modes; this says what they mean for the structure. */
#include "other_failures.h"

#include <kevalas/buckling.h>

typedef struct job {
    const kv_problem *problem;
    kv_buckling *search;
} job;

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **prepared) {
    const kv_buckling_request request = {parameters, kv_integer(parameters, "modes"), false};
    job *work = KV_NEW(context, job);
    work->problem = problem;
    *prepared = work;
    return kv_buckling_open(problem, &request, context, &work->search);
}

static const char *answer(const kv_value *results, kv_context *context) {
    const kv_value *waves = kv_get(kv_item(kv_get(results, "modes"), 0), "waves");
    const kv_value *knockdown = kv_get(results, "knockdown");
    const char *shape = "";
    if (waves) {
        shape = kv_as_number(waves) == 0
                    ? ", axisymmetrically"
                    : kv_format(context, ", in %g wave%s round the axis", kv_as_number(waves),
                                kv_as_number(waves) == 1 ? "" : "s");
    }
    return kv_format(context,
                     "Buckles at a load factor of %.5g%s. That is an upper estimate, for the "
                     "perfect shape%s.",
                     kv_number(results, "load_factor"), shape,
                     knockdown ? kv_format(context, "; NASA SP-8007's knockdown makes it %.5g",
                                           kv_number(knockdown, "load_factor"))
                               : "");
}

static void name_what_governs(kv_value *results, kv_context *context) {
    const kv_value *yielding = kv_get(results, "first_yield");
    const kv_value *breaking = kv_get(results, "first_ply_failure");
    const double buckling = kv_number(results, "load_factor");
    if (breaking) {
        kv_put_flag(results, "breaks_first", kv_number(breaking, "load_factor") < buckling);
    }
    if (kv_flag(results, "breaks_first")) {
        kv_warn(context, NULL,
                "ply %g of '%s' breaks at a load factor of %.5g, before the wall buckles",
                kv_number(breaking, "ply"), kv_text(breaking, "place"),
                kv_number(breaking, "load_factor"));
    }
    if (yielding && kv_number(yielding, "load_factor") < buckling) {
        kv_warn(context, NULL,
                "'%s' yields at a load factor of %.5g, before it buckles elastically; the real "
                "load needs a nonlinear analysis with 'bifurcation: true'",
                kv_text(yielding, "place"), kv_number(yielding, "load_factor"));
    }
}

static kv_status run(void *prepared, kv_value *results, kv_context *context) {
    const job *work = prepared;
    kv_put_text(results, "summary", NULL);
    KV_TRY(kv_buckling_solve(work->search, results, context));
    kv_put_text(results, "summary", answer(results, context));
    name_what_governs(results, context);
    kv_put_text(results, "assumptions",
                "a perfect shape, elastic materials and small displacements before buckling; "
                "imperfections lower the load, so it is an upper estimate");
    const capacity_claim claim = {.problem = work->problem,
                                  .system = kv_buckling_base(work->search),
                                  .load_factor = kv_number(results, "load_factor")};
    return check_bars_in_mode(&claim, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
