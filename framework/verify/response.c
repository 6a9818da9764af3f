/* The checks that materials, sections and elements have in common. */
#include "verify/checks.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double smallest_strain = 1e-5;
static const double strain_growth = 2.5;
static const double difference_step = 1e-6; /* of the current strain */
static const double tangent_tolerance = 1e-5;
static const double symmetry_tolerance = 1e-9;

enum { MOST_HALVINGS = 6 };

typedef struct outcome {
    double *force;
    double *tangent;
    double *history;
} outcome;

typedef struct walk {
    inspection *of;
    const response *subject;
    double *deformation;
    double *committed;
    double *stiffness; /* the root of the first tangent's diagonal, to compare entries by */
    outcome here;
    outcome ahead;
    outcome behind;
} walk;

static outcome outcome_create(const response *subject, kv_context *context) {
    return (outcome){KV_ARRAY(context, double, subject->count),
                     KV_ARRAY(context, double, subject->count * subject->count),
                     KV_ARRAY(context, double, subject->history_size)};
}

static kv_status evaluate(const walk *at, const outcome *into) {
    const response *subject = at->subject;
    memset(into->force, 0, subject->count * sizeof(double));
    memset(into->tangent, 0, subject->count * subject->count * sizeof(double));
    return subject->respond(subject->data, at->deformation, at->committed, into->history,
                            into->force, into->tangent, at->of->context);
}

static kv_status evaluate_nearby(const walk *at, size_t index, double step, const outcome *into) {
    const double kept = at->deformation[index];
    at->deformation[index] += step;
    const kv_status status = evaluate(at, into);
    at->deformation[index] = kept;
    return status;
}

static kv_status check_tangent(const walk *at, double strain) {
    const response *subject = at->subject;
    const size_t count = subject->count;
    for (size_t j = 0; j < count; j++) {
        const double step = difference_step * strain * subject->scale[j];
        KV_TRY(evaluate_nearby(at, j, step, &at->ahead));
        KV_TRY(evaluate_nearby(at, j, -step, &at->behind));
        for (size_t i = 0; i < count; i++) {
            const double entry = at->here.tangent[i * count + j];
            const double slope = (at->ahead.force[i] - at->behind.force[i]) / (2 * step);
            const double size = at->stiffness[i] * at->stiffness[j];
            measure(at->of, "the tangent agrees with finite differences",
                    fabs(entry - slope) / size, tangent_tolerance);
            if (!subject->unsymmetric) {
                measure(at->of, "the tangent is symmetric",
                        fabs(entry - at->here.tangent[j * count + i]) / size, symmetry_tolerance);
            }
        }
    }
    return KV_OK;
}

static bool are_equal(size_t count, const double *a, const double *b) {
    for (size_t i = 0; i < count; i++) {
        if (a[i] != b[i]) {
            return false;
        }
    }
    return true;
}

/* After a wild trial, and with rubbish in the trial history, the same question must get the same
 * answer. */
static kv_status check_rollback(const walk *at, double strain, const double *committed_before) {
    const response *subject = at->subject;
    (void)evaluate_nearby(at, 0, 3 * strain * subject->scale[0], &at->ahead);
    for (size_t i = 0; i < subject->history_size; i++) {
        at->ahead.history[i] = NAN;
    }
    KV_TRY(evaluate(at, &at->ahead));
    confirm(at->of, "a trial that is given up leaves no trace",
            are_equal(subject->count, at->here.force, at->ahead.force) &&
                are_equal(subject->history_size, at->committed, committed_before));
    if (subject->writes_all_history) {
        confirm(at->of, "all of the trial history is written",
                are_equal(subject->history_size, at->here.history, at->ahead.history));
    }
    return KV_OK;
}

static kv_status check_start(const walk *at) {
    const size_t count = at->subject->count;
    KV_TRY(evaluate(at, &at->here));
    confirm(at->of, "there is no force without deformation",
            kv_largest(count, at->here.force) == 0);
    for (size_t i = 0; i < count; i++) {
        const double diagonal = at->here.tangent[i * count + i];
        confirm(at->of, "the first tangent has no negative stiffness", diagonal >= 0);
        at->stiffness[i] = diagonal > 0 ? sqrt(diagonal) : 1;
    }
    return KV_OK;
}

/* A plugin may ask for a smaller step. */
static kv_status take_random_step(const walk *at, double strain) {
    const response *subject = at->subject;
    double *step = KV_ARRAY(at->of->context, double, subject->count);
    for (size_t i = 0; i < subject->count; i++) {
        step[i] = strain * subject->scale[i] * kv_random(&at->of->seed);
    }
    kv_add_scaled(subject->count, at->deformation, 1, step);
    kv_status status = evaluate(at, &at->here);
    for (int halving = 1; status == KV_RETRY && halving <= MOST_HALVINGS; halving++) {
        kv_add_scaled(subject->count, at->deformation, -ldexp(1, -halving), step);
        status = evaluate(at, &at->here);
    }
    return status;
}

kv_status check_response(inspection *of, const response *subject) {
    kv_context *context = of->context;
    const walk at = {of,
                     subject,
                     KV_ARRAY(context, double, subject->count),
                     KV_ARRAY(context, double, subject->history_size),
                     KV_ARRAY(context, double, subject->count),
                     outcome_create(subject, context),
                     outcome_create(subject, context),
                     outcome_create(subject, context)};
    double *committed_before = KV_ARRAY(context, double, subject->history_size);
    const size_t history_bytes = subject->history_size * sizeof(double);
    KV_TRY(check_start(&at));
    double strain = smallest_strain;
    while (strain < subject->largest_strain) {
        memcpy(committed_before, at.committed, history_bytes);
        KV_TRY(take_random_step(&at, strain));
        KV_TRY(check_tangent(&at, strain));
        KV_TRY(check_rollback(&at, strain, committed_before));
        memcpy(at.committed, at.here.history, history_bytes);
        strain *= strain_growth;
    }
    return KV_OK;
}
