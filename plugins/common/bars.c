/* A bar stays straight, so no analysis sees it buckle between its ends. Euler's load says when. */
#include "other_failures.h"

#include <kevalas/numeric.h>

#include <math.h>

bool is_bar(const kv_element_view *view) {
    const kv_element_layout *layout = view->layout;
    for (size_t i = 0; i < layout->unknown_count; i++) {
        if (layout->unknowns[i].kind == KV_ROTATION && layout->unknowns[i].node != KV_INTERIOR) {
            return false;
        }
    }
    return !layout->is_connector &&
           kv_instance_query(view->cell->section, KV_SECTION_MEMBER) != NULL;
}

/* Where the inertia is not given, it is that of a solid round bar, A^2/(4 pi). A bar with a
 * `buckling_length` has its own capacity, which other checks look after. */
static double euler_share(const member_forces *forces, bool trusts_buckling_length) {
    kv_member bar = *forces->member;
    if (!forces->is_bar || (trusts_buckling_length && bar.buckling_length > 0)) {
        return INFINITY;
    }
    bar.inertia = bar.inertia > 0 ? bar.inertia : bar.area * bar.area / (4 * KV_PI);
    const double length = bar.buckling_length > 0 ? bar.buckling_length : forces->length;
    return euler_load(&bar, length) / largest_compression(forces);
}

bool warn_of_buckled_bar(const member_forces *members, size_t count, bool trusts_buckling_length,
                         kv_context *context) {
    const member_forces *worst = NULL;
    double least = 0.99;
    for (size_t n = 0; n < count; n++) {
        const double share = euler_share(&members[n], trusts_buckling_length);
        worst = share < least ? &members[n] : worst;
        least = fmin(least, share);
    }
    if (worst && worst->member->inertia > 0) {
        kv_warn(context, NULL,
                "the bar '%s' is kept straight, but buckles between its ends at %.2g%% of its "
                "force here; %s",
                worst->cell->part, 100 * least,
                trusts_buckling_length ? "give its section a 'buckling_length'"
                                       : "use a 'beam' section, with 'release' for its ends");
    } else if (worst) {
        kv_warn(context, NULL,
                "the bar '%s' is kept straight, and as a solid round rod would buckle at %.2g%% of "
                "its force here; give its section an 'inertia', so that this can be checked",
                worst->cell->part, 100 * least);
    }
    return worst != NULL;
}

kv_status check_bars_in_mode(const capacity_claim *claim, kv_context *context) {
    bool has_bars = false;
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        has_bars = has_bars || is_bar(kv_system_element(claim->system, e));
    }
    if (!has_bars) {
        return KV_OK;
    }
    kv_context *aside = kv_context_open_private(context);
    kv_value *state = kv_map_create(aside);
    kv_system *system = NULL;
    if (solve_elastically(claim, aside, &system) == KV_OK &&
        kv_system_report(system, state, aside) == KV_OK) {
        const capacity_claim elastic = {.system = system, .forces = kv_get(state, "stations")};
        member_forces *members = NULL;
        const size_t count = list_member_forces(&elastic, aside, &members);
        warn_of_buckled_bar(members, count, false, context);
    }
    kv_context_close(aside);
    return kv_check_interrupt(context);
}
