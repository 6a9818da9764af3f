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
    inspection *inspection;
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

static kv_status evaluate(const walk *walk, const outcome *into) {
    const response *subject = walk->subject;
    memset(into->force, 0, subject->count * sizeof(double));
    memset(into->tangent, 0, subject->count * subject->count * sizeof(double));
    return subject->respond(subject->data, walk->deformation, walk->committed, into->history,
                            into->force, into->tangent, walk->inspection->context);
}

static kv_status evaluate_nearby(const walk *walk, size_t index, double step, const outcome *into) {
    const double kept = walk->deformation[index];
    walk->deformation[index] += step;
    const kv_status status = evaluate(walk, into);
    walk->deformation[index] = kept;
    return status;
}

/* A gap has none at first. */
static double stiffness_of(const walk *walk, size_t i) {
    const double present = sqrt(fabs(walk->here.tangent[i * walk->subject->count + i]));
    return walk->stiffness[i] > 0 ? walk->stiffness[i] : fmax(present, 1);
}

static kv_status check_tangent(const walk *walk, double strain) {
    const response *subject = walk->subject;
    const size_t count = subject->count;
    for (size_t j = 0; j < count; j++) {
        const double step = difference_step * strain * subject->scale[j];
        KV_TRY(evaluate_nearby(walk, j, step, &walk->ahead));
        KV_TRY(evaluate_nearby(walk, j, -step, &walk->behind));
        for (size_t i = 0; i < count; i++) {
            const double entry = walk->here.tangent[i * count + j];
            const double slope = (walk->ahead.force[i] - walk->behind.force[i]) / (2 * step);
            const double size = stiffness_of(walk, i) * stiffness_of(walk, j);
            finding *worst = measure(walk->inspection, "the tangent agrees with finite differences",
                                     fabs(entry - slope) / size, tangent_tolerance);
            if (worst) {
                const bool is_transposed =
                    fabs(walk->here.tangent[j * count + i] - slope) < tangent_tolerance * size;
                worst->detail = kv_format(
                    walk->inspection->context,
                    "entry [%zu][%zu] of %zu by %zu is %.6g, where differences give %.6g%s", i, j,
                    count, count, entry, slope, is_transposed ? "; it seems to be transposed" : "");
            }
            if (!subject->unsymmetric) {
                measure(walk->inspection,
                        "the tangent is symmetric, as it is not declared `unsymmetric`",
                        fabs(entry - walk->here.tangent[j * count + i]) / size, symmetry_tolerance);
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
static kv_status check_rollback(const walk *walk, double strain, const double *committed_before) {
    const response *subject = walk->subject;
    (void)evaluate_nearby(walk, 0, 3 * strain * subject->scale[0], &walk->ahead);
    for (size_t i = 0; i < subject->history_size; i++) {
        walk->ahead.history[i] = NAN;
    }
    KV_TRY(evaluate(walk, &walk->ahead));
    confirm(walk->inspection, "a trial that is given up leaves no trace",
            are_equal(subject->count, walk->here.force, walk->ahead.force) &&
                are_equal(subject->history_size, walk->committed, committed_before));
    if (subject->writes_all_history) {
        confirm(walk->inspection, "all of the trial history is written",
                are_equal(subject->history_size, walk->here.history, walk->ahead.history));
    }
    return KV_OK;
}

static kv_status check_start(const walk *walk) {
    const size_t count = walk->subject->count;
    KV_TRY(evaluate(walk, &walk->here));
    confirm(walk->inspection, "there is no force without deformation",
            kv_largest(count, walk->here.force) == 0);
    for (size_t i = 0; i < count; i++) {
        const double diagonal = walk->here.tangent[i * count + i];
        confirm(walk->inspection, "the first tangent has no negative stiffness", diagonal >= 0);
        walk->stiffness[i] = sqrt(fmax(diagonal, 0));
    }
    return KV_OK;
}

/* A plugin may ask for a smaller step. */
static kv_status take_random_step(const walk *walk, double strain) {
    const response *subject = walk->subject;
    double *step = KV_ARRAY(walk->inspection->context, double, subject->count);
    for (size_t i = 0; i < subject->count; i++) {
        step[i] = strain * subject->scale[i] * kv_random(&walk->inspection->seed);
    }
    kv_add_scaled(subject->count, walk->deformation, 1, step);
    kv_status status = evaluate(walk, &walk->here);
    for (int halving = 1; status == KV_RETRY && halving <= MOST_HALVINGS; halving++) {
        kv_add_scaled(subject->count, walk->deformation, -ldexp(1, -halving), step);
        status = evaluate(walk, &walk->here);
    }
    return status;
}

kv_status check_response(inspection *inspection, const response *subject) {
    kv_context *context = inspection->context;
    const walk walk = {inspection,
                       subject,
                       KV_ARRAY(context, double, subject->count),
                       KV_ARRAY(context, double, subject->history_size),
                       KV_ARRAY(context, double, subject->count),
                       outcome_create(subject, context),
                       outcome_create(subject, context),
                       outcome_create(subject, context)};
    double *committed_before = KV_ARRAY(context, double, subject->history_size);
    const size_t history_bytes = subject->history_size * sizeof(double);
    KV_TRY(check_start(&walk));
    double strain = smallest_strain;
    while (strain < subject->largest_strain) {
        memcpy(committed_before, walk.committed, history_bytes);
        if (subject->advance) {
            subject->advance(subject->data);
        }
        KV_TRY(take_random_step(&walk, strain));
        KV_TRY(check_tangent(&walk, strain));
        KV_TRY(check_rollback(&walk, strain, committed_before));
        memcpy(walk.committed, walk.here.history, history_bytes);
        strain *= strain_growth;
    }
    return KV_OK;
}
