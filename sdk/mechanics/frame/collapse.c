/* The load at which a frame with hinges collapses: its constant loads first, and then the others.
 */
#include "sequence.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Radians of a buckle in one element, at which its cubic is some percent too stiff. */
static const double longest_phase = 2.2;

static const double noticeable_gain = 0.02;

static sequence *sequence_create(kv_system *system, const kv_yield_set *surface,
                                 kv_context *context) {
    const kv_system_info *info = kv_system_describe(system);
    const size_t site_count = kv_hinge_site_count(surface) * info->element_count;
    sequence *sequence = KV_NEW(context, struct sequence);
    *sequence = (struct sequence){
        .system = system,
        .tables = KV_ARRAY(context, const kv_element_hinges *, info->element_count),
        .per_element = kv_hinge_site_count(surface),
        .site_count = site_count,
        .sites = KV_ARRAY(context, kv_hinge_site, site_count),
        .trial_sites = KV_ARRAY(context, kv_hinge_site, site_count),
        .corrector = kv_corrector_create(system, context),
        .response = KV_ARRAY(context, double, info->equation_count),
        .tolerance = info->large_displacements ? 1e-5 : 1e-7,
        .first_order_factor = INFINITY,
        .newest = KV_NONE};
    sequence->corrector->tolerance = info->large_displacements ? 1e-7 : 1e-9;
    for (size_t e = 0; e < info->element_count; e++) {
        sequence->tables[e] =
            kv_instance_query(kv_system_element(system, e)->instance, KV_ELEMENT_HINGES);
    }
    return sequence;
}

static kv_status warn_of_long_elements(kv_system *system, kv_context *context) {
    kv_beam_piece *pieces = NULL;
    KV_TRY(kv_frame_describe(system, context, &pieces));
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const double bending = pieces[e].member->modulus * pieces[e].member->inertia;
        if (-pieces[e].forces[KV_BEAM_LENGTHENING] >
            bending * pow(longest_phase / pieces[e].length, 2)) {
            kv_warn(context, NULL,
                    "the elements of '%s' are too long to show it buckling, so the load factor may "
                    "be too high; give more 'elements', or leave that key out",
                    kv_system_element(system, e)->cell->part);
        }
    }
    return KV_OK;
}

/* Leaves `preloading` set if the constant loads are too much. */
static kv_status run(sequence *sequence, const kv_problem *problem, const double *scaled,
                     double goal, kv_value *results, kv_context *context) {
    const size_t load_count = kv_problem_load_count(problem);
    const double *constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context);
    const double first_order_factor = sequence->first_order_factor;
    sequence->preloading = kv_largest(load_count, constant) > 0;
    kv_system_set_loading(sequence->system, KV_ARRAY(context, double, load_count),
                          sequence->preloading ? constant : scaled);
    KV_TRY(kv_system_start(sequence->system, context));
    kvi_list_begin(sequence, results, context);
    if (sequence->preloading) {
        sequence->first_order_factor = INFINITY;
        KV_TRY(kvi_sequence_follow(sequence, 1, context));
        if (sequence->ending) {
            return KV_OK;
        }
        sequence->first_order_factor = first_order_factor;
        sequence->preloading = false;
        kv_system_set_loading(sequence->system, constant, scaled);
        KV_TRY(kv_system_move(sequence->system, NULL, 0, false, context));
    }
    KV_TRY(kvi_list_add_point(sequence, context));
    KV_TRY(kvi_sequence_follow(sequence, goal, context));
    /* The last hinge has not turned yet, and holding it on the surface would disturb the balance.
     */
    for (size_t site = 0; site < sequence->site_count; site++) {
        kvi_sequence_set_site(sequence, site, false);
    }
    KV_TRY(kv_system_move(sequence->system, NULL,
                          kv_system_committed(sequence->system)->load_factor, false, context));
    return kv_system_describe(sequence->system)->large_displacements
               ? warn_of_long_elements(sequence->system, context)
               : KV_OK;
}

static bool never_ends(const sequence *sequence) {
    return sequence->ending && strcmp(sequence->ending, "nothing") == 0;
}

/* On a system of its own, and no further than the goal. If the constant loads are too much, it
 * gives the share of them that is carried, less 1. */
static kv_status find_factor(const kv_plastic_method *method, const kv_system_options *options,
                             const double *scaled, double goal, kv_context *context,
                             double *factor) {
    kv_context *scratch = kv_context_open(context);
    kv_system *system = NULL;
    KV_TRY(kv_system_open(method->problem, options, scratch, &system));
    sequence *sequence = sequence_create(system, method->surface, scratch);
    sequence->is_unseen = true;
    KV_TRY(run(sequence, method->problem, scaled, goal, kv_map_create(scratch), scratch));
    *factor = kv_system_committed(system)->load_factor - sequence->preloading;
    if (!sequence->preloading && never_ends(sequence)) {
        *factor = INFINITY;
    }
    kv_context_close(scratch);
    return KV_OK;
}

static kv_status find_first_order_factor(const kv_plastic_method *method,
                                         const kv_system_options *options, const double *scaled,
                                         double goal, kv_context *context, double *factor) {
    kv_system_options first_order = *options;
    first_order.large_displacements = false;
    return find_factor(method, &first_order, scaled, goal, context, factor);
}

static kv_status refuse_constant_loads(double share, kv_context *context) {
    return kv_fail(
        context,
        "the constant loads alone exceed the capacity: the frame carries only %.4g times them",
        share);
}

kv_status kv_frame_follow_hinges(kv_system *system, const kv_plastic_method *method,
                                 const kv_system_options *options, kv_value *results,
                                 kv_context *context) {
    const double *scaled = kv_problem_loads_in_role(method->problem, KV_LOAD_SCALED, context);
    sequence *sequence = sequence_create(system, method->surface, context);
    kv_put_number(results, "load_factor", 0, NULL);
    kv_put_text(results, "ends_by", NULL);
    if (options->large_displacements) {
        KV_TRY(find_first_order_factor(method, options, scaled, INFINITY, context,
                                       &sequence->first_order_factor));
    }
    if (sequence->first_order_factor < 0) {
        return refuse_constant_loads(1 + sequence->first_order_factor, context);
    }
    const kv_status status = run(sequence, method->problem, scaled, INFINITY, results, context);
    const double reached = kv_system_committed(system)->load_factor;
    kv_put_number(results, "load_factor", sequence->preloading ? 0 : reached, NULL);
    KV_TRY(status);
    if (sequence->preloading) {
        return refuse_constant_loads(reached, context);
    }
    if (never_ends(sequence)) {
        return kv_fail(context,
                       "the loads do no work on any mechanism, so they cannot cause collapse: they "
                       "are zero, act on supports or springs, are temperatures or displacements, "
                       "or are carried by axial forces that this yield surface does not limit");
    }
    if (reached > (1 + noticeable_gain) * sequence->first_order_factor) {
        kv_warn(context, NULL,
                "in first order this frame collapses at a load factor of %.5g; the rest comes from "
                "members that hang as cables, and needs supports that do not give",
                sequence->first_order_factor);
    }
    kv_put_text(results, "ends_by", sequence->ending);
    return KV_OK;
}

kv_status kv_frame_collapse_factor(const kv_plastic_method *method,
                                   const kv_system_options *options, const double *scaled,
                                   double enough, kv_context *context, double *factor) {
    KV_TRY(find_first_order_factor(method, options, scaled, enough, context, factor));
    if (options->large_displacements && *factor > 0) {
        KV_TRY(find_factor(method, options, scaled, *factor, context, factor));
    }
    *factor = fmax(*factor, 0);
    return KV_OK;
}
