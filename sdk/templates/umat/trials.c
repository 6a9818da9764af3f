/* Tests of one material point, when a model is read. A UMAT cannot say what it does, and analyses
 * would go wrong in silence if the parameters said less. */
#include "umat.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { N = KV_COMPONENTS, STEPS = 40 };
static const double cycle_strain = 0.02;
static const double long_time = 1e6;
static const double noticeable = 1e-6; /* of the largest stress */
static const double yield_tolerance = 0.01;
static const double short_step = 0.01;
static const double exact_enough = 0.01;

typedef struct outcome {
    kv_status status;
    kv_update last;
    double peak; /* the largest stress on the way */
    bool overruns;
    double tangent_error; /* at the furthest strain, as a share of the largest entry */
} outcome;

/* In a much shorter step from the same state, where a continuum tangent is exact too. */
static double find_tangent_error(const umat *law, kv_increment step, kv_context *context) {
    const size_t size = STATEV + (size_t)law->state_count;
    kv_update given = {.size = sizeof given};
    kv_update exact = given;
    for (size_t i = 0; i < N; i++) {
        step.strain[i] = step.old_strain[i] + short_step * (step.strain[i] - step.old_strain[i]);
    }
    step.trial =
        memcpy(KV_ARRAY(context, double, size + SPARE), step.committed, size * sizeof(double));
    const kv_status status = umat_update(law, &step, &given, context);
    memcpy(step.trial, step.committed, size * sizeof(double));
    if (status != KV_OK || umat_differentiate(law, &step, &exact, context) != KV_OK) {
        return 0;
    }
    double error = 0;
    double largest = 0;
    for (size_t i = 0; i < N; i++) {
        kv_add_scaled(N, given.tangent[i], -1, exact.tangent[i]);
        error = fmax(error, kv_largest(N, given.tangent[i]));
        largest = fmax(largest, kv_largest(N, exact.tangent[i]));
    }
    return error / largest;
}

/* Goes to a strain in so many steps, and then in `back` more towards zero. */
static outcome follow(const umat *law, kv_increment step, const double *strain, size_t out,
                      size_t back, kv_context *context) {
    const size_t size = STATEV + (size_t)law->state_count;
    double *committed = KV_ARRAY(context, double, size);
    outcome found = {.status = KV_OK};
    step.committed = committed;
    step.trial = KV_ARRAY(context, double, size + SPARE);
    step.old_temperature = kv_initial_temperature(law->parameters);
    for (size_t k = 1; found.status == KV_OK && k <= out + back; k++) {
        for (size_t i = 0; i < N; i++) {
            step.strain[i] = strain[i] * (double)(k <= out ? k : 2 * out - k) / (double)out;
        }
        found.last = (kv_update){.size = sizeof found.last};
        found.status = umat_update(law, &step, &found.last, context);
        if (found.status == KV_OK && k == out && back > 0) {
            found.tangent_error = find_tangent_error(law, step, context);
        }
        found.peak = fmax(found.peak, kv_largest(N, found.last.stress));
        memcpy(committed, step.trial, size * sizeof *committed);
        step.old_temperature = step.temperature;
        memcpy(step.old_strain, step.strain, sizeof step.strain);
        memcpy(step.old_stress, found.last.stress, sizeof step.old_stress);
    }
    found.overruns = kv_largest(SPARE, &step.trial[size]) != 0;
    return found;
}

static outcome cycle(const umat *law, kv_increment conditions, kv_context *context) {
    const double strain[N] = {cycle_strain, -cycle_strain / 2, -cycle_strain / 2, cycle_strain / 4};
    return follow(law, conditions, strain, STEPS, STEPS, context);
}

/* A cycle that fails tells nothing. */
static bool differs(outcome first, outcome second) {
    kv_add_scaled(N, second.last.stress, -1, first.last.stress);
    const double change = kv_largest(N, second.last.stress) + fabs(second.peak - first.peak);
    return first.status == KV_OK && second.status == KV_OK && change > noticeable * first.peak;
}

static bool depends_on_time(const umat *law, kv_increment usual, outcome reference,
                            kv_context *context) {
    umat timed = *law;
    kv_increment slow = usual;
    timed.time_unit = 1; /* so that its increments no longer all take 1 */
    slow.time_step = long_time;
    return differs(reference, cycle(&timed, usual, context)) ||
           differs(reference, cycle(&timed, slow, context));
}

/* At once, or while it creeps. */
static bool tells_apart(const umat *law, kv_increment usual, kv_increment other,
                        kv_context *context) {
    if (differs(cycle(law, usual, context), cycle(law, other, context))) {
        return true;
    }
    usual.time_step = other.time_step = long_time;
    return differs(cycle(law, usual, context), cycle(law, other, context));
}

static const char *undeclared(const umat *law, const kv_material_traits *traits, kv_increment usual,
                              outcome reference, kv_context *context) {
    kv_increment hot = usual;
    kv_increment far = usual;
    hot.temperature += 100;
    memcpy(far.position, (double[]){10, 20, 30}, sizeof far.position);
    if (!traits->depends_on_time && depends_on_time(law, usual, reference, context)) {
        return "time";
    }
    if (!traits->depends_on_temperature && tells_apart(law, usual, hot, context)) {
        return "temperature";
    }
    return !traits->depends_on_position && tells_apart(law, usual, far, context) ? "position"
                                                                                 : NULL;
}

/* At the stresses of this test, a steep law of creep may flow even in an instant. It then does so
 * further in an instant that is a thousand times as long, and plasticity does not. */
static bool flows_at_once(const umat *law, kv_increment usual, outcome reference,
                          kv_context *context) {
    usual.time_step = 1e-17 * law->time_unit;
    return reference.status == KV_OK &&
           kv_largest(N, reference.last.stress) > yield_tolerance * reference.peak &&
           cycle(law, usual, context).peak > (1 - yield_tolerance) * reference.peak;
}

/* An elastic DDSDDE is common, and would slow the iterations and mislead the search for collapse.
 * The second test has steps in which a law creeps. */
static void choose_tangent(umat *law, kv_increment usual, outcome reference, kv_context *context) {
    usual.time_step = long_time * law->time_unit;
    const outcome slow = law->time_unit > 0 ? cycle(law, usual, context) : reference;
    const char *choice = kv_text(law->parameters, "tangent");
    law->differentiates = strcmp(choice, "automatic") == 0
                              ? fmax(reference.tangent_error, slow.tangent_error) > exact_enough
                              : strcmp(choice, "differences") == 0;
}

static const char *find_fault(const umat *law, const kv_material_traits *traits, kv_increment usual,
                              outcome reference, kv_context *context) {
    if (reference.overruns) {
        return "writes beyond its state variables; raise 'state_count'";
    }
    if (differs(reference, cycle(law, usual, context))) {
        return "remembers something outside STATEV, so its points and iterations would be mixed up";
    }
    const char *ignored = undeclared(law, traits, usual, reference, context);
    if (ignored) {
        return kv_format(context, "depends on %s; add that to 'depends_on'", ignored);
    }
    if (law->plastic_strain == KV_NONE && flows_at_once(law, usual, reference, context)) {
        return "yields, so give 'yielding: {stress, plastic_strain}'; without it, analyses would "
               "report no plastic strain and take this material as infinitely strong";
    }
    return NULL;
}

/* `compliance` is the elastic strain of a unit stress along axis 1. */
static bool yields_at(const umat *law, kv_increment usual, const double *compliance, double stress,
                      kv_context *context) {
    double strain[N] = {0};
    kv_add_scaled(N, strain, stress, compliance);
    return follow(law, usual, strain, STEPS, 0, context).last.yielding.plastic_strain > 0;
}

static void warn_of_other_yield(const umat *law, kv_increment usual, const double *compliance,
                                kv_context *quiet, kv_context *context) {
    const double stress = law->yield_stress;
    const bool is_early = yields_at(law, usual, compliance, (1 - yield_tolerance) * stress, quiet);
    if (is_early || !yields_at(law, usual, compliance, (1 + yield_tolerance) * stress, quiet)) {
        kv_warn(context, kv_get(law->parameters, "yielding"),
                "in a tensile test this state variable starts to grow %s the stress %g, which "
                "first yield and limit analyses use; %s",
                is_early ? "below" : "only above", stress,
                law->time_unit > 0 ? "if the UMAT is rate-dependent, give each leg a 'time'"
                                   : "check both against the UMAT");
    }
}

/* From the first tangent, which it inverts. */
static bool find_compliance(const umat *law, kv_update *first, double compliance[N]) {
    if (law->space->count < N) {
        first->tangent[KV_33][KV_33] = 1;
    }
    if (!kv_invert(N, N, &first->tangent[0][0])) {
        return false;
    }
    for (size_t i = 0; i < N; i++) {
        compliance[i] = first->tangent[i][KV_11];
    }
    return compliance[KV_11] > 0;
}

kv_status umat_try_out(umat *law, const kv_material_traits *traits, kv_context *context) {
    const kv_increment usual = {.size = sizeof usual,
                                .temperature = kv_initial_temperature(law->parameters)};
    kv_context *quiet = kv_context_open_private(context);
    outcome unstrained = follow(law, usual, (double[N]){0}, 1, 0, quiet);
    double compliance[N];
    if (unstrained.status != KV_OK) {
        return kv_reject(context, law->parameters, "%s", kv_last_failure(quiet));
    }
    if (!find_compliance(law, &unstrained.last, compliance)) {
        return kv_reject(context, law->parameters,
                         "the UMAT gives no usable DDSDDE for a DSTRAN of zero; check 'constants' "
                         "and 'plane_stress', and give 'element_length' if it uses CELENT");
    }
    law->modulus = 1 / compliance[KV_11];
    const outcome reference = cycle(law, usual, quiet);
    if (reference.status != KV_OK) {
        kv_warn(context, law->parameters,
                "'yielding' and 'depends_on' are unchecked, as a test up to %g%% strain ended "
                "early: %s",
                100 * cycle_strain, kv_last_failure(quiet));
    }
    const char *fault = find_fault(law, traits, usual, reference, quiet);
    if (fault) {
        return kv_reject(context, law->parameters, "this UMAT %s", fault);
    }
    if (law->plastic_strain != KV_NONE) {
        warn_of_other_yield(law, usual, compliance, quiet, context);
    }
    choose_tangent(law, usual, reference, quiet);
    law->first_warning[0] = '\0';
    kv_context_close(quiet);
    return KV_OK;
}
