/* Small displacements and elastic materials, with all the analysis's loads at full value. */
#include "other_failures.h"

#include <kevalas/buffer.h>
#include <kevalas/numeric.h>
#include <kevalas/system.h>

enum { MOST_TOLD = 3 };

typedef struct job {
    const kv_value *parameters;
    const kv_problem *problem;
    kv_system *system;
} job;

static kv_status prepare(const void *self, const kv_problem *problem, kv_context *context,
                         void **result) {
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    job *work = KV_NEW(context, job);
    work->parameters = self;
    work->problem = problem;
    *result = work;
    return kv_system_open(problem, &options, context, &work->system);
}

static void apply_all_loads(const job *work, kv_context *context) {
    const size_t count = kv_problem_load_count(work->problem);
    double *none = KV_ARRAY(context, double, count);
    double *all = kv_problem_loads_in_role(work->problem, KV_LOAD_SCALED, context);
    kv_add_scaled(count, all, 1,
                  kv_problem_loads_in_role(work->problem, KV_LOAD_CONSTANT, context));
    if (kv_largest(count, all) == 0) {
        kv_warn(context, NULL, "a linear analysis has no loads, so all its results are zero");
    }
    kv_system_set_loading(work->system, none, all);
}

static kv_status warn_of_yielding(kv_system *system, kv_context *context) {
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, KV_YIELD_RATIO, &peak, context));
    if (peak.value > 1) {
        kv_warn(
            context, NULL,
            "a linear analysis ignores yielding, and the stress in '%s' is %.3g times the yield "
            "stress",
            kv_system_station_part(system, peak.station), peak.value);
    }
    return KV_OK;
}

static void warn_of_overloaded_members(const job *work, const kv_value *results,
                                       kv_context *context) {
    const capacity_claim claim = {
        .problem = work->problem, .system = work->system, .forces = kv_get(results, "stations")};
    member_forces *members = NULL;
    const char *worst = NULL;
    double largest = 1;
    const size_t count = list_member_forces(&claim, context, &members);
    (void)warn_of_buckled_bar(members, count, true, context);
    for (size_t i = count; i-- > 0;) {
        const kv_member *member = members[i].member;
        const double ratio = largest_compression(&members[i]) /
                             (member->reduction * member->yield_stress * member->area);
        if (member->reduction < 1 && ratio > largest) {
            worst = members[i].cell->part;
            largest = ratio;
        }
    }
    if (worst) {
        kv_warn(
            context, NULL,
            "a linear analysis ignores buckling, and the compression in '%s' is %.3g times what "
            "it carries over its 'buckling_length'",
            worst, largest);
    }
    warn_of_shear(&claim, context);
}

static kv_status report_strength(kv_system *system, kv_value *results, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    double *rate = KV_ARRAY(context, double, count);
    kv_add_scaled(count, rate, 1, kv_system_trial(system)->unknowns);
    const kv_linear_response line = {KV_ARRAY(context, double, count), rate};
    KV_TRY(kv_system_report_strength(system, &line, results, context));
    const kv_value *failure = kv_get(results, "first_ply_failure");
    if (failure && kv_number(failure, "load_factor") < 1) {
        kv_warn(context, NULL, "ply %g of '%s' breaks at %.3g times these loads",
                kv_number(failure, "ply"), kv_text(failure, "place"),
                kv_number(failure, "load_factor"));
    }
    return KV_OK;
}

static void tell_of_contacts(const job *work, const kv_value *results, kv_buffer *out) {
    const kv_value *contact = kv_get(results, "contact");
    const kv_value *slack = kv_get(results, "slack");
    if (!kv_system_describe(work->system)->one_way) {
        return;
    }
    kv_write(out, " It was found by iterating on what acts one way");
    for (size_t i = 0; i < kv_count(contact) && i < MOST_TOLD; i++) {
        kv_print(out, "; '%s' is %.0f%% in contact", kv_key(kv_item(contact, i)),
                 100 * kv_number(kv_item(kv_item(contact, i), 0), "closed_share"));
    }
    if (kv_count(slack) == 1) {
        kv_print(out, "; '%s' is slack", kv_as_text(kv_item(slack, 0)));
    } else if (slack) {
        kv_print(out, "; %zu members are slack", kv_count(slack));
    }
    kv_write(out, ".");
}

static const char *answer(const job *work, const kv_value *results, kv_context *context) {
    const kv_value *peak = kv_get(results, "peak_stress");
    kv_buffer out = {.context = context};
    kv_print(&out, "The largest displacement of a node along an axis is %s.",
             kv_quantity_text(work->parameters, kv_system_trial(work->system)->largest_translation,
                              "length", context));
    if (peak) {
        kv_print(&out, " The largest stress is %s, in '%s'.",
                 kv_quantity_text(work->parameters, kv_number(peak, "value"), "stress", context),
                 kv_text(peak, "place"));
    }
    tell_of_contacts(work, results, &out);
    return kv_written(&out);
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *work = data;
    kv_put_text(results, "summary", NULL);
    apply_all_loads(work, context);
    KV_TRY(kv_system_start(work->system, context));
    KV_TRY(kv_system_solve_linear(work->system, context));
    KV_TRY(kv_system_report(work->system, results, context));
    KV_TRY(kv_system_report_peak(work->system, "mises_stress", "stress", results, "peak_stress",
                                 context));
    kv_put_text(results, "summary", answer(work, results, context));
    kv_put_text(results, "assumptions",
                "elastic materials and small displacements, so no yielding and no buckling");
    kv_system_warn_of_turning(work->system, context);
    KV_TRY(warn_of_yielding(work->system, context));
    warn_of_overloaded_members(work, results, context);
    return report_strength(work->system, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
