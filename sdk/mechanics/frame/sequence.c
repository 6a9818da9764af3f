/* From hinge to hinge.
 *
 * In each state the rates decide which sites flow: one that would flow backwards is closed, and one
 * on the surface that would pass it is opened, until neither is left. Then the load rises to where
 * the next site reaches the surface. That is exact in first order, and is corrected by Newton's
 * method where the geometry changes or a hinge moves. */
#include "sequence.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Flows in units of the elastic deformation at yield: the rate, by the relative load, that means a
 * mechanism, and the most that one step may have. */
static const double mechanism_rate = 1e8;
static const double largest_flow = 1e3;

/* Bars that almost line up give a frame that is nearly a mechanism, but whose forces still change.
 * Their rate, as a share of the flow, is about the share of the load that is still to come. */
static const double least_straining = 2e-6;

/* Beyond the first rate of flow, a frame is a mechanism if rounding carries this share of the load,
 * and it would flow at the second rate without. */
static const double suspect_rate = 30;
static const double held_share = 0.3;
static const double loose_rate = 3e3;

/* A hinge's trace of softness lets its moment creep up by less than this share of its flow, and
 * with it the moment across the joint. A second hinge there would leave the joint free to spin. */
static const double creeping_share = 1e-9;

/* A frame that can take no step is a mechanism only if it flows at least this fast. */
static const double stuck_rate = 1e4;

static const double negligible_rate = 1e-7;
static const double shortest_step = 1e-8;

/* Shares of the load in one step, where the path is curved. */
static const double second_order_step = 0.1;
static const double moving_hinge_step = 0.01;

/* Beyond the load of first order, this rate of flow means a mechanism that only its sag holds. */
static const double hanging_rate = 100;

/* A site that was left on the surface may pass it by this many tolerances before it is opened. */
static const double resting_allowance = 20;

enum { GREEDY_CHANGES = 20, MOST_CHANGES = 400, STEPS_PER_ELEMENT = 50, SPARE_STEPS = 5000 };

static double load_factor_of(const sequence *sequence) {
    return kv_system_committed(sequence->system)->load_factor;
}

static bool is_second_order(const sequence *sequence) {
    return kv_system_describe(sequence->system)->large_displacements;
}

static kv_status inspect(const sequence *sequence, const double *response, kv_hinge_site *sites,
                         kv_context *context) {
    for (size_t e = 0; e < sequence->site_count / sequence->per_element; e++) {
        double motion[KV_BEAM_ENDS];
        if (response) {
            kv_system_element_motion(sequence->system, e, response, motion);
        }
        KV_TRY(sequence->tables[e]->inspect(kv_system_element(sequence->system, e)->layout->element,
                                            kv_system_element_state(sequence->system, e),
                                            response ? motion : NULL,
                                            &sites[e * sequence->per_element], context));
    }
    return KV_OK;
}

void kvi_sequence_set_site(sequence *sequence, size_t site, bool active) {
    const size_t e = site / sequence->per_element;
    sequence->tables[e]->activate(kv_system_element(sequence->system, e)->layout->element,
                                  site % sequence->per_element, active,
                                  kv_system_element_history(sequence->system, e));
    sequence->sites[site].active = active;
    sequence->newest = active ? site : sequence->newest == site ? KV_NONE : sequence->newest;
}

/* ---- Which sites flow ---- */

static kv_status find_rates(sequence *sequence, kv_context *context) {
    KV_TRY(kv_system_move(sequence->system, NULL, load_factor_of(sequence), true, context));
    KV_TRY(kv_system_factorize(sequence->system, context));
    KV_TRY(kv_path_response(sequence->system, sequence->response, context));
    return inspect(sequence, sequence->response, sequence->sites, context);
}

static double fastest_flow(const sequence *sequence) {
    double fastest = 0;
    for (size_t site = 0; site < sequence->site_count; site++) {
        const double rate = fabs(sequence->sites[site].flow_rate);
        fastest = rate > fastest ? rate : fastest;
    }
    return fastest;
}

static bool is_straining(const sequence *sequence, double fastest) {
    for (size_t site = 0; site < sequence->site_count; site++) {
        if (sequence->sites[site].excess_rate > least_straining * fastest) {
            return true;
        }
    }
    return false;
}

/* The site that offends most; or, since that can go round in circles, the first. */
static size_t find_offender(const sequence *sequence, bool among_active, double way, double least,
                            bool greedy) {
    size_t worst = KV_NONE;
    for (size_t site = 0; site < sequence->site_count && (greedy || worst == KV_NONE); site++) {
        const kv_hinge_site *at = &sequence->sites[site];
        const double offence = among_active ? -way * at->flow_rate : at->excess_rate;
        if (at->active == among_active && offence > least &&
            (at->active || at->excess > -sequence->tolerance)) {
            worst = site;
            least = offence;
        }
    }
    return worst;
}

/* Beside very stiff members, rounding in the assembled stiffness acts as springs, of either sign,
 * that hold a mechanism. The elements' own forces have none, so in a small step along the rates
 * they leave the work of the load unbalanced. */
static kv_status is_held_by_rounding(const sequence *sequence, double fastest, bool *is_held,
                                     kv_context *context) {
    const kv_state *trial = kv_system_trial(sequence->system);
    kv_corrector *room = sequence->corrector;
    const double step = 1 / fastest;
    const double work = step * kv_dot(room->count, trial->load_rate, sequence->response);
    const double before = kv_dot(room->count, trial->residual, sequence->response);
    memset(room->increment, 0, room->count * sizeof(double));
    kv_add_scaled(room->count, room->increment, step, sequence->response);
    const kv_status status = kv_system_move(sequence->system, room->increment,
                                            load_factor_of(sequence) + step, false, context);
    KV_TRY(status == KV_RETRY ? KV_OK : status);
    const double unbalanced = kv_dot(room->count, trial->residual, sequence->response) - before;
    *is_held =
        status == KV_OK && fabs(unbalanced) > held_share * fabs(work) &&
        fastest * load_factor_of(sequence) * fabs(work) > loose_rate * fabs(work - unbalanced);
    return kv_system_move(sequence->system, NULL, load_factor_of(sequence), false, context);
}

/* A bar that is slack shortens freely, so its site flows without being active. */
static bool is_slack(const sequence *sequence, size_t site) {
    return site != KV_NONE && !sequence->sites[site].active && sequence->sites[site].flow_rate != 0;
}

/* In second order, a frame whose brace goes slack falls over until another one is taut. That bar is
 * closed at once, and pulls the frame across the play at the same load. */
static kv_status catch_fall(sequence *sequence, double way, bool *is_caught, kv_context *context) {
    size_t catcher = KV_NONE;
    double nearest = INFINITY;
    for (size_t site = 0; site < sequence->site_count; site++) {
        const double closing = way * sequence->sites[site].excess_rate;
        if (is_slack(sequence, site) && closing > negligible_rate * fastest_flow(sequence) &&
            -sequence->sites[site].excess < nearest * closing) {
            nearest = -sequence->sites[site].excess / closing;
            catcher = site;
        }
    }
    if (catcher == KV_NONE) {
        return KV_OK;
    }
    kv_corrector *corrector = sequence->corrector;
    kvi_sequence_set_site(sequence, catcher, true);
    memset(corrector->increment, 0, corrector->count * sizeof(double));
    corrector->load_factor = load_factor_of(sequence);
    const kv_status status = kv_correct(corrector, context);
    if (status == KV_RETRY) {
        kvi_sequence_set_site(sequence, catcher, true); /* which makes it slack again */
        return find_rates(sequence, context);
    }
    KV_TRY(status);
    *is_caught = true;
    KV_TRY(kv_system_commit(sequence->system, context));
    return kvi_list_add_point(sequence, context);
}

/* A mechanism that moves towards an open spring is stopped by it, and is no collapse. */
static kv_status check_gaps(const sequence *sequence, kv_context *context) {
    const double work = kv_dot(sequence->corrector->count,
                               kv_system_trial(sequence->system)->load_rate, sequence->response);
    const kv_cell *cell = kvi_gap_that_closes(sequence, copysign(1, work));
    if (!cell) {
        return KV_OK;
    }
    return kv_fail(context,
                   "at the load factor %g the frame moves freely until a gap at '%s' closes, "
                   "which 'hinges' cannot follow; use 'nonlinear' or 'limit'",
                   load_factor_of(sequence), cell->part);
}

/* Makes one change, or sets the ending, or finds that all is in order. Beyond the last hinge the
 * stiffness is nil or negative, so the way that the frame goes on is the one in which that hinge
 * flows. */
static kv_status change_once(sequence *sequence, bool greedy, bool *changed, kv_context *context) {
    const double scale = fmax(load_factor_of(sequence), sequence->first_step);
    const double fastest = fastest_flow(sequence);
    bool is_mechanism = fastest * scale > mechanism_rate &&
                        (is_second_order(sequence) || !is_straining(sequence, fastest));
    if (!is_mechanism && !is_second_order(sequence) && fastest * scale > suspect_rate) {
        KV_TRY(is_held_by_rounding(sequence, fastest, &is_mechanism, context));
    }
    size_t unstable = 0;
    if (is_second_order(sequence)) {
        KV_TRY(kv_system_inertia(sequence->system, &unstable, context));
    }
    const bool may_fall = (is_mechanism || unstable > 0) && sequence->newest != KV_NONE;
    const double way = may_fall && sequence->sites[sequence->newest].flow_rate < 0 ? -1 : 1;
    const double least = negligible_rate * fmax(fastest, 1 / scale);
    size_t site = find_offender(sequence, true, way, is_mechanism ? 100 * least : least, greedy);
    if (site == KV_NONE && may_fall && is_second_order(sequence) &&
        is_slack(sequence, sequence->newest)) {
        *changed = false;
        KV_TRY(catch_fall(sequence, way, changed, context));
        if (*changed) {
            return KV_OK;
        }
    }
    if (site == KV_NONE && (is_mechanism || unstable > 0)) {
        KV_TRY(is_mechanism ? check_gaps(sequence, context) : KV_OK);
        sequence->ending = is_mechanism ? "mechanism" : "instability";
    } else if (site == KV_NONE) {
        site = find_offender(sequence, false, 1, negligible_rate / scale + creeping_share * fastest,
                             greedy);
    }
    *changed = site != KV_NONE;
    if (*changed) {
        kvi_sequence_set_site(sequence, site, !sequence->sites[site].active);
    }
    return KV_OK;
}

/* The site that the last step aimed at is opened at once, which saves a factorization. */
static kv_status settle_sites(sequence *sequence, size_t arrived, kv_context *context) {
    if (arrived != KV_NONE) {
        kvi_sequence_set_site(sequence, arrived, true);
    }
    bool changed = true;
    double loosest = 0; /* the fastest flow on the way round a circle */
    for (int changes = 0; changed && changes < MOST_CHANGES; changes++) {
        KV_TRY(find_rates(sequence, context));
        KV_TRY(change_once(sequence, changes < GREEDY_CHANGES, &changed, context));
        loosest = changes < MOST_CHANGES / 2 ? 0 : fmax(loosest, fastest_flow(sequence));
    }
    if (changed && !is_second_order(sequence) &&
        loosest * load_factor_of(sequence) < suspect_rate) {
        return kv_fail(context, "at the load factor %g the hinges keep opening and closing",
                       load_factor_of(sequence));
    }
    /* Otherwise no set of hinges lets the load rise. In first order only rounding can cause a
     * circle, by giving a mechanism a stiffness of the wrong sign. */
    if (changed) {
        sequence->ending = is_second_order(sequence) ? "instability" : "mechanism";
    }
    return kvi_list_update(sequence, context);
}

/* ---- One step ---- */

static double way_to_next_site(const sequence *sequence, size_t *next) {
    const double least =
        negligible_rate * 1e-3 / fmax(load_factor_of(sequence), sequence->first_step);
    double nearest = INFINITY;
    *next = KV_NONE;
    for (size_t site = 0; site < sequence->site_count; site++) {
        const kv_hinge_site *at = &sequence->sites[site];
        if (!at->active && at->excess <= -sequence->tolerance && at->excess_rate > least &&
            -at->excess < nearest * at->excess_rate) {
            nearest = -at->excess / at->excess_rate;
            *next = site;
        }
    }
    return nearest;
}

static double longest_step(const sequence *sequence) {
    double share = is_second_order(sequence) ? second_order_step : INFINITY;
    for (size_t site = 0; site < sequence->site_count; site++) {
        const kv_hinge_site *at = &sequence->sites[site];
        if (at->active && at->position != 0 && at->position != 1) {
            share = fmin(share, moving_hinge_step);
        }
    }
    return share * fmax(load_factor_of(sequence), 2 * sequence->first_step);
}

static kv_status find_equilibrium(const sequence *sequence, double step, kv_context *context) {
    kv_corrector *corrector = sequence->corrector;
    memset(corrector->increment, 0, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->increment, step, sequence->response);
    corrector->load_factor = load_factor_of(sequence) + step;
    if (!is_second_order(sequence)) {
        KV_TRY(kv_system_move(sequence->system, corrector->increment, corrector->load_factor, false,
                              context));
        if (kv_system_trial(sequence->system)->error <= corrector->tolerance) {
            return KV_OK;
        }
    }
    KV_TRY(kv_correct(corrector, context));
    size_t unstable = 0;
    if (is_second_order(sequence)) {
        KV_TRY(kv_system_inertia(sequence->system, &unstable, context));
    }
    if (unstable > 0 ||
        (is_second_order(sequence) && kv_frame_has_jumped(corrector, sequence->response))) {
        return kv_retry(context, "the frame is unstable");
    }
    return KV_OK;
}

/* The share of the step that can be kept, by the secant through each site that has gone too far. */
static double share_to_keep(const sequence *sequence) {
    double share = 1;
    for (size_t site = 0; site < sequence->site_count; site++) {
        const kv_hinge_site *before = &sequence->sites[site];
        const kv_hinge_site *after = &sequence->trial_sites[site];
        const bool was_resting = before->excess > -sequence->tolerance;
        const double allowed = sequence->tolerance * (was_resting ? resting_allowance : 1);
        if (after->active) {
            share = fabs(after->flow) > largest_flow ? fmin(share, 0.5) : share;
        } else if (after->excess > fmax(allowed, before->excess + sequence->tolerance)) {
            const double secant = before->excess / (before->excess - after->excess);
            share = fmin(share, was_resting ? 0.4 : fmin(fmax(secant, 0.1), 1 - 1e-12));
        }
    }
    return share;
}

/* Leaves `step` as it was taken, or at 0 if the frame can take none. */
static kv_status take_step(sequence *sequence, double *step, kv_context *context) {
    const double least = shortest_step * fmax(load_factor_of(sequence), sequence->first_step);
    for (bool is_first = true; is_first || *step > least; is_first = false) {
        const kv_status status = find_equilibrium(sequence, *step, context);
        if (status == KV_RETRY) {
            *step /= 3;
            sequence->step = *step;
            continue;
        }
        KV_TRY(status);
        KV_TRY(inspect(sequence, NULL, sequence->trial_sites, context));
        const double share = share_to_keep(sequence);
        /* What even the shortest step overshoots is rounding, magnified by a soft frame. */
        if (share == 1 || (share * *step <= least && !is_second_order(sequence))) {
            sequence->step *= 2;
            kvi_list_add_rotations(sequence);
            KV_TRY(kv_system_commit(sequence->system, context));
            return kvi_list_add_point(sequence, context);
        }
        *step *= share;
    }
    *step = 0;
    return KV_OK;
}

static kv_status advance(sequence *sequence, double goal, size_t *arrived, kv_context *context) {
    const double to_site = way_to_next_site(sequence, arrived);
    if (load_factor_of(sequence) == 0 && !sequence->has_set_out) {
        sequence->first_step = isfinite(to_site) ? fmin(to_site, goal) : 1;
        sequence->has_set_out = true;
    }
    double step = fmin(fmin(to_site, goal - load_factor_of(sequence)),
                       fmin(longest_step(sequence), sequence->step));
    /* The peak of a moment can come into a span with no warning from the rates. */
    step = isfinite(step) ? step : 4 * fmax(load_factor_of(sequence), sequence->first_step);
    if (load_factor_of(sequence) < sequence->first_order_factor * (1 - sequence->tolerance)) {
        step = fmin(step, sequence->first_order_factor - load_factor_of(sequence));
    }
    KV_TRY(take_step(sequence, &step, context));
    /* What lifts off makes a mechanism at once, with no flow to announce it. */
    if (step == 0 && !is_second_order(sequence) && !kvi_is_lifting_off(sequence) &&
        fastest_flow(sequence) * load_factor_of(sequence) < stuck_rate) {
        kv_warn(context, NULL,
                "rounding stops the hinges at the load factor %.5g, before they make a mechanism, "
                "so the frame may carry more; 'limit' finds how much",
                load_factor_of(sequence));
    }
    if (step == 0) {
        sequence->ending = is_second_order(sequence) ? "instability" : "mechanism";
    }
    if (step == 0 ||
        (*arrived != KV_NONE && sequence->trial_sites[*arrived].excess <= -sequence->tolerance)) {
        *arrived = KV_NONE;
    }
    return KV_OK;
}

/* A mechanism that pulls itself straight is stable in second order, and would go on as a cable. */
static bool hangs(const sequence *sequence, size_t arrived) {
    return load_factor_of(sequence) >= sequence->first_order_factor * (1 - sequence->tolerance) &&
           (arrived != KV_NONE || fastest_flow(sequence) * load_factor_of(sequence) > hanging_rate);
}

/* Temperatures and displacements can only buckle a frame, and do that early or never. */
static bool cannot_collapse(const sequence *sequence) {
    const kv_system_info *info = kv_system_describe(sequence->system);
    if (sequence->preloading || info->has_forces) {
        /* On a bed, which never yields, hinges can creep along for ever. */
        return load_factor_of(sequence) >
               (info->spread_restraint ? 1e2 : 1e9) * sequence->first_step;
    }
    return !is_second_order(sequence) || load_factor_of(sequence) > 10 * sequence->first_step;
}

kv_status kvi_sequence_follow(sequence *sequence, double goal, kv_context *context) {
    const size_t most_steps =
        STEPS_PER_ELEMENT * sequence->site_count / sequence->per_element + SPARE_STEPS;
    size_t arrived = KV_NONE;
    sequence->step = INFINITY;
    sequence->first_step = 1;
    sequence->has_set_out = false;
    for (size_t steps = 0; steps < most_steps; steps++) {
        if (load_factor_of(sequence) >= goal * (1 - 1e-12)) {
            return KV_OK;
        }
        KV_TRY(settle_sites(sequence, arrived, context));
        if (!sequence->ending && hangs(sequence, arrived)) {
            sequence->ending = "mechanism";
        } else if (!sequence->ending && cannot_collapse(sequence)) {
            sequence->ending = "nothing";
        } else if (!sequence->ending) {
            KV_TRY(advance(sequence, goal, &arrived, context));
        }
        if (sequence->ending) {
            return KV_OK;
        }
    }
    return kv_fail(context, "there is no end in sight after %zu steps, at the load factor %g",
                   most_steps, load_factor_of(sequence));
}
