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

static double load_factor_of(const sequence *along) {
    return kv_system_committed(along->system)->load_factor;
}

static bool is_second_order(const sequence *along) {
    return kv_system_describe(along->system)->large_displacements;
}

static kv_status inspect(const sequence *along, const double *response, kv_hinge_site *sites,
                         kv_context *context) {
    for (size_t e = 0; e < along->site_count / along->per_element; e++) {
        double motion[KV_BEAM_ENDS];
        if (response) {
            kv_system_element_motion(along->system, e, response, motion);
        }
        KV_TRY(along->tables[e]->inspect(kv_system_element(along->system, e)->layout->element,
                                         kv_system_element_state(along->system, e),
                                         response ? motion : NULL, &sites[e * along->per_element],
                                         context));
    }
    return KV_OK;
}

void kvi_sequence_set_site(sequence *along, size_t site, bool active) {
    const size_t e = site / along->per_element;
    along->tables[e]->activate(kv_system_element(along->system, e)->layout->element,
                               site % along->per_element, active,
                               kv_system_element_history(along->system, e));
    along->sites[site].active = active;
    along->newest = active ? site : along->newest == site ? KV_NONE : along->newest;
}

/* ---- Which sites flow ---- */

static kv_status find_rates(sequence *along, kv_context *context) {
    KV_TRY(kv_system_move(along->system, NULL, load_factor_of(along), true, context));
    KV_TRY(kv_system_factorize(along->system, context));
    KV_TRY(kv_path_response(along->system, along->response, context));
    return inspect(along, along->response, along->sites, context);
}

static double fastest_flow(const sequence *along) {
    double fastest = 0;
    for (size_t site = 0; site < along->site_count; site++) {
        const double rate = fabs(along->sites[site].flow_rate);
        fastest = rate > fastest ? rate : fastest;
    }
    return fastest;
}

static bool is_straining(const sequence *along, double fastest) {
    for (size_t site = 0; site < along->site_count; site++) {
        if (along->sites[site].excess_rate > least_straining * fastest) {
            return true;
        }
    }
    return false;
}

/* The site that offends most; or, since that can go round in circles, the first. */
static size_t find_offender(const sequence *along, bool among_active, double way, double least,
                            bool greedy) {
    size_t worst = KV_NONE;
    for (size_t site = 0; site < along->site_count && (greedy || worst == KV_NONE); site++) {
        const kv_hinge_site *at = &along->sites[site];
        const double offence = among_active ? -way * at->flow_rate : at->excess_rate;
        if (at->active == among_active && offence > least &&
            (at->active || at->excess > -along->tolerance)) {
            worst = site;
            least = offence;
        }
    }
    return worst;
}

/* Beside very stiff members, rounding in the assembled stiffness acts as springs, of either sign,
 * that hold a mechanism. The elements' own forces have none, so in a small step along the rates
 * they leave the work of the load unbalanced. */
static kv_status is_held_by_rounding(const sequence *along, double fastest, bool *is_held,
                                     kv_context *context) {
    const kv_state *trial = kv_system_trial(along->system);
    kv_corrector *room = along->corrector;
    const double step = 1 / fastest;
    const double work = step * kv_dot(room->count, trial->load_rate, along->response);
    const double before = kv_dot(room->count, trial->residual, along->response);
    memset(room->increment, 0, room->count * sizeof(double));
    kv_add_scaled(room->count, room->increment, step, along->response);
    const kv_status status = kv_system_move(along->system, room->increment,
                                            load_factor_of(along) + step, false, context);
    KV_TRY(status == KV_RETRY ? KV_OK : status);
    const double unbalanced = kv_dot(room->count, trial->residual, along->response) - before;
    *is_held = status == KV_OK && fabs(unbalanced) > held_share * fabs(work) &&
               fastest * load_factor_of(along) * fabs(work) > loose_rate * fabs(work - unbalanced);
    return kv_system_move(along->system, NULL, load_factor_of(along), false, context);
}

/* Makes one change, or sets the ending, or finds that all is in order. Beyond the last hinge the
 * stiffness is nil or negative, so the way that the frame goes on is the one in which that hinge
 * flows. */
static kv_status change_once(sequence *along, bool greedy, bool *changed, kv_context *context) {
    const double scale = fmax(load_factor_of(along), along->first_step);
    const double fastest = fastest_flow(along);
    bool is_mechanism = fastest * scale > mechanism_rate &&
                        (is_second_order(along) || !is_straining(along, fastest));
    if (!is_mechanism && !is_second_order(along) && fastest * scale > suspect_rate) {
        KV_TRY(is_held_by_rounding(along, fastest, &is_mechanism, context));
    }
    size_t unstable = 0;
    if (is_second_order(along)) {
        KV_TRY(kv_system_inertia(along->system, &unstable, context));
    }
    const bool may_fall = (is_mechanism || unstable > 0) && along->newest != KV_NONE;
    const double way = may_fall && along->sites[along->newest].flow_rate < 0 ? -1 : 1;
    const double least = negligible_rate * fmax(fastest, 1 / scale);
    size_t site = find_offender(along, true, way, is_mechanism ? 100 * least : least, greedy);
    if (site == KV_NONE && (is_mechanism || unstable > 0)) {
        along->ending = is_mechanism ? "mechanism" : "instability";
    } else if (site == KV_NONE) {
        site = find_offender(along, false, 1, negligible_rate / scale, greedy);
    }
    *changed = site != KV_NONE;
    if (*changed) {
        kvi_sequence_set_site(along, site, !along->sites[site].active);
    }
    return KV_OK;
}

/* The site that the last step aimed at is opened at once, which saves a factorization. */
static kv_status settle_sites(sequence *along, size_t arrived, kv_context *context) {
    if (arrived != KV_NONE) {
        kvi_sequence_set_site(along, arrived, true);
    }
    bool changed = true;
    double loosest = 0; /* the fastest flow on the way round a circle */
    for (int changes = 0; changed && changes < MOST_CHANGES; changes++) {
        KV_TRY(find_rates(along, context));
        KV_TRY(change_once(along, changes < GREEDY_CHANGES, &changed, context));
        loosest = changes < MOST_CHANGES / 2 ? 0 : fmax(loosest, fastest_flow(along));
    }
    if (changed && !is_second_order(along) && loosest * load_factor_of(along) < suspect_rate) {
        return kv_fail(context, "at the load factor %g the hinges keep opening and closing",
                       load_factor_of(along));
    }
    /* Otherwise no set of hinges lets the load rise. In first order only rounding can cause a
     * circle, by giving a mechanism a stiffness of the wrong sign. */
    if (changed) {
        along->ending = is_second_order(along) ? "instability" : "mechanism";
    }
    return kvi_list_update(along, context);
}

/* ---- One step ---- */

static double way_to_next_site(const sequence *along, size_t *next) {
    const double least = negligible_rate * 1e-3 / fmax(load_factor_of(along), along->first_step);
    double nearest = INFINITY;
    *next = KV_NONE;
    for (size_t site = 0; site < along->site_count; site++) {
        const kv_hinge_site *at = &along->sites[site];
        if (!at->active && at->excess <= -along->tolerance && at->excess_rate > least &&
            -at->excess < nearest * at->excess_rate) {
            nearest = -at->excess / at->excess_rate;
            *next = site;
        }
    }
    return nearest;
}

static double longest_step(const sequence *along) {
    double share = is_second_order(along) ? second_order_step : INFINITY;
    for (size_t site = 0; site < along->site_count; site++) {
        const kv_hinge_site *at = &along->sites[site];
        if (at->active && at->position != 0 && at->position != 1) {
            share = fmin(share, moving_hinge_step);
        }
    }
    return share * fmax(load_factor_of(along), 2 * along->first_step);
}

static kv_status find_equilibrium(const sequence *along, double step, kv_context *context) {
    kv_corrector *corrector = along->corrector;
    memset(corrector->increment, 0, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->increment, step, along->response);
    corrector->load_factor = load_factor_of(along) + step;
    if (!is_second_order(along)) {
        KV_TRY(kv_system_move(along->system, corrector->increment, corrector->load_factor, false,
                              context));
        if (kv_system_trial(along->system)->error <= corrector->tolerance) {
            return KV_OK;
        }
    }
    KV_TRY(kv_correct(corrector, context));
    size_t unstable = 0;
    if (is_second_order(along)) {
        KV_TRY(kv_system_inertia(along->system, &unstable, context));
    }
    if (unstable > 0 ||
        (is_second_order(along) && kv_frame_has_jumped(corrector, along->response))) {
        return kv_retry(context, "the frame is unstable");
    }
    return KV_OK;
}

/* The share of the step that can be kept, by the secant through each site that has gone too far. */
static double share_to_keep(const sequence *along) {
    double share = 1;
    for (size_t site = 0; site < along->site_count; site++) {
        const kv_hinge_site *before = &along->sites[site];
        const kv_hinge_site *after = &along->trial_sites[site];
        const bool was_resting = before->excess > -along->tolerance;
        const double allowed = along->tolerance * (was_resting ? resting_allowance : 1);
        if (after->active) {
            share = fabs(after->flow) > largest_flow ? fmin(share, 0.5) : share;
        } else if (after->excess > fmax(allowed, before->excess + along->tolerance)) {
            const double secant = before->excess / (before->excess - after->excess);
            share = fmin(share, was_resting ? 0.4 : fmin(fmax(secant, 0.1), 1 - 1e-12));
        }
    }
    return share;
}

/* Leaves `step` as it was taken, or at 0 if the frame can take none. */
static kv_status take_step(sequence *along, double *step, kv_context *context) {
    const double least = shortest_step * fmax(load_factor_of(along), along->first_step);
    for (bool is_first = true; is_first || *step > least; is_first = false) {
        const kv_status status = find_equilibrium(along, *step, context);
        if (status == KV_RETRY) {
            *step /= 3;
            along->step = *step;
            continue;
        }
        KV_TRY(status);
        KV_TRY(inspect(along, NULL, along->trial_sites, context));
        const double share = share_to_keep(along);
        /* What even the shortest step overshoots is rounding, magnified by a soft frame. */
        if (share == 1 || (share * *step <= least && !is_second_order(along))) {
            along->step *= 2;
            kvi_list_add_rotations(along);
            KV_TRY(kv_system_commit(along->system, context));
            return kvi_list_add_point(along, context);
        }
        *step *= share;
    }
    *step = 0;
    return KV_OK;
}

static kv_status advance(sequence *along, double goal, size_t *arrived, kv_context *context) {
    const double to_site = way_to_next_site(along, arrived);
    if (load_factor_of(along) == 0 && !along->has_set_out) {
        along->first_step = isfinite(to_site) ? fmin(to_site, goal) : 1;
        along->has_set_out = true;
    }
    double step =
        fmin(fmin(to_site, goal - load_factor_of(along)), fmin(longest_step(along), along->step));
    /* The peak of a moment can come into a span with no warning from the rates. */
    step = isfinite(step) ? step : 4 * fmax(load_factor_of(along), along->first_step);
    if (load_factor_of(along) < along->first_order_factor * (1 - along->tolerance)) {
        step = fmin(step, along->first_order_factor - load_factor_of(along));
    }
    KV_TRY(take_step(along, &step, context));
    if (step == 0) {
        along->ending = is_second_order(along) ? "instability" : "mechanism";
    }
    if (step == 0 ||
        (*arrived != KV_NONE && along->trial_sites[*arrived].excess <= -along->tolerance)) {
        *arrived = KV_NONE;
    }
    return KV_OK;
}

/* A mechanism that pulls itself straight is stable in second order, and would go on as a cable. */
static bool hangs(const sequence *along, size_t arrived) {
    return load_factor_of(along) >= along->first_order_factor * (1 - along->tolerance) &&
           (arrived != KV_NONE || fastest_flow(along) * load_factor_of(along) > hanging_rate);
}

/* Temperatures and displacements can only buckle a frame, and do that early or never. */
static bool cannot_collapse(const sequence *along) {
    const kv_system_info *info = kv_system_describe(along->system);
    if (along->preloading || info->has_forces) {
        /* On a bed, which never yields, hinges can creep along for ever. */
        return load_factor_of(along) > (info->spread_restraint ? 1e2 : 1e9) * along->first_step;
    }
    return !is_second_order(along) || load_factor_of(along) > 10 * along->first_step;
}

kv_status kvi_sequence_follow(sequence *along, double goal, kv_context *context) {
    const size_t most_steps =
        STEPS_PER_ELEMENT * along->site_count / along->per_element + SPARE_STEPS;
    size_t arrived = KV_NONE;
    along->step = INFINITY;
    along->first_step = 1;
    along->has_set_out = false;
    for (size_t steps = 0; steps < most_steps; steps++) {
        if (load_factor_of(along) >= goal * (1 - 1e-12)) {
            return KV_OK;
        }
        KV_TRY(settle_sites(along, arrived, context));
        if (!along->ending && hangs(along, arrived)) {
            along->ending = "mechanism";
        } else if (!along->ending && cannot_collapse(along)) {
            along->ending = "nothing";
        } else if (!along->ending) {
            KV_TRY(advance(along, goal, &arrived, context));
        }
        if (along->ending) {
            return KV_OK;
        }
    }
    return kv_fail(context, "there is no end in sight after %zu steps, at the load factor %g",
                   most_steps, load_factor_of(along));
}
