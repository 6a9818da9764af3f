/* Buckling below a claimed capacity. One count of pivots at that load clears a sound structure. */
#include "other_failures.h"

#include "interaction.h"

#include <kevalas/buckling.h>
#include <kevalas/numeric.h>
#include <kevalas/path.h>
#include <kevalas/section.h>

#include <math.h>

/* A mode must lie this far below the claim, which keeps a tie between the two from counting. */
static const double lower_share = 0.99;

/* No mode above this many times the claim can make a straight strut too weak. */
static const double strut_margin = 5;

/* Of the claim: nearer to overturning, a stiff footing may be a mechanism within rounding. */
static const double short_of_tipping = 0.95;
static const double narrow_enough = 2e-3;
enum { MOST_HALVINGS = 16 };

static const double absurd_strain = 0.1;
static const double negligible_strain = 1e-9;

static kv_status solve_below(const kv_problem *problem, const kv_value *parameters,
                             double load_factor, kv_value *found, kv_context *context) {
    const kv_buckling_request request = {.parameters = parameters, .mode_count = 1};
    kv_buckling *buckling = NULL;
    KV_TRY(kv_buckling_open(problem, &request, context, &buckling));
    return kv_buckling_solve_below(buckling, load_factor, found, context);
}

kv_restatement restate_claim(const capacity_claim *claim, kv_context *context) {
    const size_t count = kv_problem_load_count(claim->problem);
    double *scaled = KV_ARRAY(context, double, count);
    kv_add_scaled(count, scaled, copysign(1, claim->load_factor),
                  claim->scaled
                      ? claim->scaled
                      : kv_problem_loads_in_role(claim->problem, KV_LOAD_SCALED, context));
    return (kv_restatement){.size = sizeof(kv_restatement),
                            .constant =
                                kv_problem_loads_in_role(claim->problem, KV_LOAD_CONSTANT, context),
                            .scaled = scaled,
                            .stand_in_count = claim->stand_in_count,
                            .stand_ins = claim->stand_ins};
}

kv_status solve_elastically(const capacity_claim *claim, kv_context *context, kv_system **system) {
    const kv_restatement restated = restate_claim(claim, context);
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    const size_t count = kv_problem_load_count(claim->problem);
    double *factors = KV_ARRAY(context, double, count);
    kv_add_scaled(count, factors, 1, restated.constant);
    kv_add_scaled(count, factors, fabs(claim->load_factor), restated.scaled);
    KV_TRY(kv_system_open(kv_problem_restate(claim->problem, &restated, context), &options, context,
                          system));
    kv_system_set_loading(*system, KV_ARRAY(context, double, count), factors);
    KV_TRY(kv_system_start(*system, context));
    return kv_system_solve_linear(*system, context);
}

/* A ring that only stops a closed vessel from drifting must not hold it round in the mode. */
static kv_status free_idle_support(const capacity_claim *claim, kv_value *parameters,
                                   kv_context *context) {
    const kv_cell *cell = kv_system_element(claim->system, 0)->cell;
    kv_system *system = NULL;
    if (cell->node_count > 2 || member_in_claim(claim, cell->section)) {
        return KV_OK;
    }
    KV_TRY(solve_elastically(claim, context, &system));
    if (kv_system_has_idle_support(system)) {
        kv_put_map(parameters, "mode_supports");
    }
    return KV_OK;
}

/* What is slack or lifts off depends on all the loads. So the constant ones then grow with the
 * rest, which is exact just below the claim: at the claim itself the structure may tip over. */
static void scale_all_if_one_way(const capacity_claim *claim, kv_restatement *restated,
                                 kv_context *context) {
    const size_t count = kv_problem_load_count(claim->problem);
    if (kv_system_describe(claim->system)->one_way && claim->load_factor != 0) {
        double *scaled = KV_ARRAY(context, double, count);
        kv_add_scaled(count, scaled, 1, restated->scaled);
        kv_add_scaled(count, scaled, 1 / (lower_share * fabs(claim->load_factor)),
                      restated->constant);
        restated->scaled = scaled;
        restated->constant = KV_ARRAY(context, double, count);
    }
}

static bool lies_below(const capacity_claim *claim, const kv_value *found) {
    return kv_get(found, "modes") &&
           kv_number(found, "load_factor") < lower_share * fabs(claim->load_factor);
}

static kv_status search(const capacity_claim *claim, double margin, kv_value *found,
                        kv_context *context) {
    const kv_problem *problem = claim->problem;
    const size_t count = kv_problem_load_count(problem);
    kv_restatement restated = restate_claim(claim, context);
    kv_value *parameters = kv_map_create(context);
    scale_all_if_one_way(claim, &restated, context);
    KV_TRY(stiffen_buckled_struts(claim, &restated, context));
    KV_TRY(free_idle_support(claim, parameters, context));
    const kv_status status =
        solve_below(kv_problem_restate(problem, &restated, context), parameters,
                    margin * fabs(claim->load_factor), found, context);
    if (lies_below(claim, found)) {
        const char *place = kv_text(kv_item(kv_get(found, "modes"), 0), "place");
        kv_put_number(found, "load_factor",
                      kv_number(found, "load_factor") / stiffening_of(claim, &restated, place),
                      NULL);
    }
    if (status != KV_FAILED || kv_largest(count, restated.constant) == 0) {
        return status;
    }
    /* The search fails if the constant loads alone are too much. */
    const char *reason = kv_format(context, "%s", kv_last_failure(context));
    restated.scaled = restated.constant;
    restated.constant = KV_ARRAY(context, double, count);
    KV_TRY(solve_below(kv_problem_restate(problem, &restated, context), parameters, 1.05, found,
                       context));
    if (!kv_get(found, "modes")) {
        return kv_fail(context, "%s", reason);
    }
    kv_put_number(found, "load_factor", 0, NULL);
    return KV_OK;
}

/* With constant loads that have grown, a mode shows only that the structure buckles below the
 * claim. Halving the claim shows where. */
static kv_status search_with_contacts(const capacity_claim *claim, double margin, kv_value *found,
                                      kv_context *context) {
    const double *constant = kv_problem_loads_in_role(claim->problem, KV_LOAD_CONSTANT, context);
    kv_status status = search(claim, margin, found, context);
    if (!kv_system_describe(claim->system)->one_way ||
        kv_largest(kv_problem_load_count(claim->problem), constant) == 0) {
        return status;
    }
    capacity_claim lower = *claim;
    if (status == KV_FAILED) {
        lower.load_factor *= short_of_tipping;
        status = search(&lower, margin, found, context);
    }
    if (status != KV_OK || !lies_below(&lower, found)) {
        return status;
    }
    double ends[2] = {0, fabs(lower.load_factor)}; /* sound, and buckled */
    for (int halving = 0; halving < MOST_HALVINGS && ends[0] < (1 - narrow_enough) * ends[1];
         halving++) {
        kv_value *modes = kv_map_create(context);
        lower.load_factor = copysign((ends[0] + ends[1]) / 2, claim->load_factor);
        KV_TRY(search(&lower, lower_share, modes, context));
        ends[lies_below(&lower, modes)] = fabs(lower.load_factor);
    }
    kv_put_number(found, "load_factor", lower_share * ends[0], NULL);
    return KV_OK;
}

/* A normalised plastic model may give the modulus as 1, whatever its strength. Where that makes the
 * yield strain absurd, its buckling load means nothing. */
static bool has_token_modulus(const capacity_claim *claim) {
    const kv_cell *cell = kv_system_element(claim->system, 0)->cell;
    const kv_member *member = member_in_claim(claim, cell->section);
    const kv_section_solid *solid = kv_instance_query(cell->section, KV_SECTION_SOLID);
    if (member) {
        const double rotation = member->plastic_moment * cell->length / member->inertia;
        return member->modulus == 1 && isfinite(rotation) && rotation > absurd_strain;
    }
    const kv_value *material =
        solid ? kv_instance_parameters(solid->describe(kv_instance_self(cell->section)).material)
              : NULL;
    return kv_number(material, "E") == 1 && kv_number(material, "yield_stress") > absurd_strain;
}

bool shows_modes(const kv_system *system) {
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        if (!kv_instance_query(kv_system_element(system, e)->instance, KV_ELEMENT_STABILITY)) {
            return false;
        }
    }
    return true;
}

/* A frame that cannot be searched for modes needs no warning if it has none to find: nothing in it
 * is compressed, or it is made of bars whose ends are all held. */
static bool is_plainly_stable(const capacity_claim *claim, kv_context *context) {
    member_forces *members = NULL;
    const size_t count = list_member_forces(claim, context, &members);
    bool is_held = kv_system_describe(claim->system)->equation_count == 0;
    bool is_slack = !shows_modes(claim->system);
    for (size_t n = 0; n < count; n++) {
        const kv_member *member = members[n].member;
        is_held &= members[n].is_bar;
        is_slack &=
            largest_compression(&members[n]) < negligible_strain * member->modulus * member->area;
    }
    return count > 0 && (is_held || is_slack);
}

kv_status find_lower_mode(const capacity_claim *claim, double margin, kv_context *context,
                          buckling_mode *mode) {
    kv_context *aside = kv_context_open_private(context);
    kv_value *found = kv_map_create(aside);
    *mode = (buckling_mode){INFINITY, NAN, NULL};
    if (isfinite(claim->load_factor) && !has_token_modulus(claim) &&
        !is_plainly_stable(claim, aside) &&
        search_with_contacts(claim, margin, found, aside) != KV_OK) {
        KV_TRY(kv_check_interrupt(context));
        const char *reason = kv_last_failure(aside);
        kv_warn(context, NULL, "whether it buckles below this load could not be checked: %s",
                reason && *reason ? reason : "a 'buckling' analysis will say why");
    } else if (kv_get(found, "modes")) {
        const kv_value *first = kv_item(kv_get(found, "modes"), 0);
        *mode = (buckling_mode){copysign(kv_number(found, "load_factor"), claim->load_factor),
                                kv_get(first, "waves") ? kv_number(first, "waves") : NAN,
                                kv_format(context, "%s", kv_text(first, "place"))};
    }
    kv_context_close(aside);
    return KV_OK;
}

void report_lower_mode(const buckling_mode *mode, const char *advice, kv_value *results,
                       kv_context *context) {
    if (kv_get(results, "buckles_first")) {
        return;
    }
    const char *shape = mode->waves > 0 ? kv_format(context, " in %g wave%s", mode->waves,
                                                    mode->waves == 1 ? "" : "s")
                                        : "";
    const char *load = mode->load_factor == 0
                           ? "under the constant loads alone"
                           : kv_format(context, "at a load factor of %.4g", mode->load_factor);
    kv_warn(context, NULL, "'%s' buckles%s %s, below the load that this analysis gives; %s",
            mode->place, shape, load, advice);
    if (kv_text(results, "summary")) {
        kv_put_text(results, "summary",
                    kv_format(context, "%s But it buckles first%s, %s.",
                              kv_text(results, "summary"), shape, load));
    }
    kv_value *entry = kv_put_map(results, "buckles_first");
    kv_put_number(entry, "load_factor", mode->load_factor, NULL);
    if (!isnan(mode->waves)) {
        kv_put_number(entry, "waves", mode->waves, NULL);
    }
    kv_put_text(entry, "place", mode->place);
}

static kv_status find_lowest_mode(const capacity_claim *claim, size_t case_count,
                                  const double *const *cases, double margin, kv_context *context,
                                  buckling_mode *lowest) {
    capacity_claim each = *claim;
    for (size_t k = 0; k < case_count && lowest->load_factor != 0; k++) {
        buckling_mode mode;
        each.scaled = cases[k];
        if (each.scaled && kv_largest(kv_problem_load_count(claim->problem), each.scaled) == 0) {
            continue;
        }
        KV_TRY(find_lower_mode(&each, fmin(margin, fabs(lowest->load_factor / claim->load_factor)),
                               context, &mode));
        *lowest = fabs(mode.load_factor) < fabs(lowest->load_factor) ? mode : *lowest;
    }
    return KV_OK;
}

kv_status check_load_cases(const capacity_claim *claim, size_t case_count,
                           const double *const *cases, kv_value *results, kv_context *context) {
    member_forces *members = NULL;
    const size_t count = list_member_forces(claim, context, &members);
    const bool bar_buckles = warn_of_buckled_bar(members, count, true, context);
    const bool doubts_struts =
        !bar_buckles && !claim->is_imperfect && may_have_weak_struts(members, count);
    buckling_mode mode = {INFINITY, NAN, NULL};
    if (doubts_struts || !claim->is_second_order) {
        KV_TRY(find_lowest_mode(claim, case_count, cases,
                                doubts_struts ? strut_margin : lower_share, context, &mode));
    }
    if (!claim->is_second_order &&
        fabs(mode.load_factor) < lower_share * fabs(claim->load_factor)) {
        report_lower_mode(&mode,
                          count > 0
                              ? "that is elastic buckling, which first order leaves out: "
                                "give the section its full 'buckling_length', or go to second order"
                              : "that is elastic buckling of the perfect shape, which small "
                                "displacements leave out",
                          results, context);
    } else if (doubts_struts && mode.load_factor != 0) {
        warn_of_weak_strut(claim, members, count, &mode, context);
    }
    if (!claim->is_second_order && !kv_get(results, "buckles_first")) {
        KV_TRY(warn_of_shedding_struts(claim, case_count, cases, context));
    }
    warn_of_shear(claim, context);
    warn_of_interaction(claim, context);
    return KV_OK;
}

kv_status check_other_failures(const capacity_claim *claim, kv_value *results,
                               kv_context *context) {
    return check_load_cases(claim, 1, &claim->scaled, results, context);
}
