#include "assembly/mechanism.h"

#include "assembly/evaluate.h"
#include "assembly/tangent.h"
#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <float.h>
#include <math.h>

/* For the matrix with a unit diagonal: a motion this soft is lost in rounding. */
static const double least_stiffness = 3e-16;
static const double doubtful_stiffness = 1e-9;
/* Of rounding: a motion whose strains hold more energy than this is no sure mechanism. */
static const double least_strained_share = 1e-3;
static const double harmless_strain = 1e-11;
static const double singular_shift = 1e-11;
/* A mechanism would make a random vector grow more, unless that had under 1e-5 of it. */
static const double harmless_growth = 1e10;
enum { ITERATIONS = 3, MOST_NAMED = 4 };

static kv_status find_softest_motion(const assembly *assembly, double *motion, bool *is_stiff,
                                     kv_context *context) {
    const tangent_matrix *stiffness = &assembly->matrix;
    const size_t order = assembly->sparsity->pattern.order;
    uint64_t seed = 1;
    for (size_t i = 0; i < order; i++) {
        motion[i] = kv_random(&seed);
    }
    for (int iteration = 0; iteration < ITERATIONS && !*is_stiff; iteration++) {
        KV_TRY(tangent_solve_scaled(assembly, 1, motion, context));
        const double length = sqrt(kv_dot(order, motion, motion));
        for (size_t i = 0; i < order; i++) {
            motion[i] /= length;
        }
        *is_stiff = iteration == 0 && stiffness->shift == 0 && length < harmless_growth;
    }
    return KV_OK;
}

/* The unknown that moves most; a translation, unless they all but stand still. */
static size_t leading_dof(const assembly *assembly, const double *movement) {
    const structure *structure = assembly->structure;
    size_t best = 0;
    double best_score = 0;
    for (size_t i = 0; i < structure->equation_count; i++) {
        const double score = movement[i] * (structure->dofs[i].kind == KV_TRANSLATION ? 1 : 1e-3);
        if (score > best_score) {
            best = i;
            best_score = score;
        }
    }
    return best;
}

static name_list moving_places(const assembly *assembly, const double *movement, size_t leader,
                               kv_context *context) {
    const structure *structure = assembly->structure;
    name_list names = {.context = context};
    for (size_t i = 0; i < structure->mesh->place_count && names.count < MOST_NAMED; i++) {
        const place *at = &structure->mesh->places[i];
        const size_t number = at->node_count > 0 ? dofs_find(structure, at->nodes[0].node,
                                                             structure->dofs[leader].name)
                                                 : KV_NONE;
        if (number < structure->equation_count && movement[number] > movement[leader] / 2) {
            names_add(&names, kv_format(context, "'%s'", at->name));
        }
    }
    if (names.count == 0) {
        const char *part = structure->elements[structure->dofs[leader].element].cell->part;
        names_add(&names, kv_format(context, "'%s'", part));
    }
    return names;
}

static kv_status report_softest_motion(const assembly *assembly, double *motion,
                                       bool blames_rounding, kv_context *context) {
    const structure *structure = assembly->structure;
    for (size_t i = 0; i < structure->equation_count; i++) {
        motion[i] = fabs(motion[i]) * assembly->matrix.scale[i] * dof_length(structure, i);
    }
    const size_t leader = leading_dof(assembly, motion);
    const name_list places = moving_places(assembly, motion, leader, context);
    if (blames_rounding) {
        return kv_fail(context,
                       "rounding swallows the stiffness of %s in %s: the elements are too many or "
                       "too short, or their stiffnesses differ too much; unless it is a mechanism, "
                       "give fewer 'elements', or make \"rigid\" members softer",
                       names_join(&places), structure->dofs[leader].name);
    }
    return kv_fail(context,
                   "the structure is a mechanism: %s %s free to move in %s; add a support or a "
                   "spring there, or join the parts that have come apart",
                   names_join(&places), places.count > 1 ? "are" : "is",
                   structure->dofs[leader].name);
}

/* The stiffness of a motion from the elements' own strains. For a mechanism it is the square of
 * rounding, where the matrix has rounding itself. */
static kv_status true_stiffness(assembly *assembly, const double *motion, kv_context *context,
                                double *stiffness) {
    const structure *structure = assembly->structure;
    const size_t order = structure->equation_count;
    double *displacement = KV_ARRAY(context, double, order);
    double largest = 0;
    for (size_t i = 0; i < order; i++) {
        largest =
            fmax(largest, fabs(motion[i]) * assembly->matrix.scale[i] * dof_length(structure, i));
    }
    const double amplitude = harmless_strain * structure->rotation_length / largest;
    for (size_t i = 0; i < order; i++) {
        displacement[i] = amplitude * motion[i] * assembly->matrix.scale[i];
    }
    /* A gap that is held closed has forces at rest. */
    const double at_rest =
        assembly->engagements ? kv_dot(order, displacement, assembly->trial.residual) : 0;
    KV_TRY(assembly_move(assembly, displacement, 0, false, context));
    *stiffness =
        (at_rest - kv_dot(order, displacement, assembly->trial.residual)) / (amplitude * amplitude);
    return assembly_move(assembly, NULL, 0, false, context);
}

static kv_status check_softest_motion(assembly *assembly, bool has_free_body, kv_context *context) {
    const tangent_matrix *stiffness = &assembly->matrix;
    const size_t order = assembly->sparsity->pattern.order;
    size_t null_pivots = 0;
    KV_TRY(tangent_factorize_shifted(assembly, 0, &null_pivots, context));
    const bool singular = null_pivots > 0;
    if (singular) {
        KV_TRY(tangent_factorize_shifted(assembly, singular_shift, &null_pivots, context));
    }
    if (null_pivots > 0) {
        return kv_fail(context, "the solver finds the stiffness matrix singular even when shifted");
    }
    double *motion = KV_ARRAY(context, double, order);
    double *force = KV_ARRAY(context, double, order);
    bool is_stiff = false;
    KV_TRY(find_softest_motion(assembly, motion, &is_stiff, context));
    if (is_stiff) {
        return KV_OK;
    }
    kv_pattern_multiply(&assembly->sparsity->pattern, stiffness->scaled, motion, force);
    const double softest = fabs(kv_dot(order, motion, force));
    if (!singular && softest >= doubtful_stiffness) {
        return KV_OK;
    }
    double from_strains = 0;
    KV_TRY(true_stiffness(assembly, motion, context, &from_strains));
    const bool is_resolved = from_strains > softest / 2 && from_strains < 2 * softest;
    assembly->rounding_share = DBL_EPSILON / 2 / softest;
    if (!singular && softest > least_stiffness && is_resolved) {
        return KV_OK;
    }
    const bool has_strain =
        !singular && from_strains > fmax(softest, DBL_EPSILON) * least_strained_share;
    return report_softest_motion(assembly, motion, has_strain && !has_free_body, context);
}

kv_status mechanism_check(assembly *assembly, bool has_free_body, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    const kv_status status = check_softest_motion(assembly, has_free_body, scratch);
    kv_context_close(scratch);
    return status;
}
