/* Buckling below a claimed capacity. One count of pivots at that load clears a sound structure. */
#include "other_failures.h"

#include <kevalas/buckling.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

/* A mode must lie this far below the claim, which keeps a tie between the two from counting. */
static const double lower_share = 0.99;

/* A strut with a `buckling_length` sheds its load when it buckles, and the analysis knows that. If
 * it is more slender than this, it is stiffened for the check, so that it hides no other mode. */
static const double shedding_slenderness = 1.5;
static const double stiffened_slenderness = 0.6;

/* A perfectly straight strut earns a warning where a real one would carry less than this share of
 * its force. No mode above `strut_margin` times the claim can bring that about. */
static const double weak_strut_share = 0.9;
static const double strut_margin = 5;
static const double longest_buckling_length = 2.5; /* in members' lengths, for the first look */
static const double strut_imperfection = 0.34;     /* Eurocode 3's curve b */

static const double absurd_strain = 0.1;

static double euler_load(const kv_member *member, double length) {
    return KV_PI * KV_PI * member->modulus * member->inertia / (length * length);
}

static double squash_load(const kv_member *member) {
    return member->yield_stress * member->area;
}

static void add_stand_ins(const capacity_claim *claim, kv_restatement *restated,
                          kv_context *context) {
    kv_stand_in *stand_ins = NULL;
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        const kv_instance *section = kv_system_element(claim->system, e)->cell->section;
        size_t known = 0;
        while (known < restated->stand_in_count && stand_ins[known].section != section) {
            known++;
        }
        const kv_member *member =
            known == restated->stand_in_count ? member_in_claim(claim, section) : NULL;
        if (!member) {
            continue;
        }
        kv_member *copy = memcpy(KV_NEW(context, kv_member), member, sizeof *member);
        const double slenderness =
            sqrt(squash_load(member) / euler_load(member, member->buckling_length));
        if (member->buckling_length > 0 && slenderness > shedding_slenderness) {
            copy->inertia *= pow(slenderness / stiffened_slenderness, 2);
        }
        *KV_APPEND(context, stand_ins, restated->stand_in_count) = (kv_stand_in){section, copy};
    }
    restated->stand_ins = stand_ins;
}

static kv_status solve_below(const kv_problem *problem, double load_factor, kv_value *found,
                             kv_context *context) {
    kv_buckling *buckling = NULL;
    KV_TRY(kv_buckling_open(problem, &(kv_buckling_request){.mode_count = 1}, context, &buckling));
    return kv_buckling_solve_below(buckling, load_factor, found, context);
}

static kv_status search(const capacity_claim *claim, double margin, kv_value *found,
                        kv_context *context) {
    const size_t count = kv_problem_load_count(claim->problem);
    double *scaled = KV_ARRAY(context, double, count);
    kv_add_scaled(count, scaled, copysign(1, claim->load_factor),
                  claim->scaled
                      ? claim->scaled
                      : kv_problem_loads_in_role(claim->problem, KV_LOAD_SCALED, context));
    kv_restatement restated = {
        .size = sizeof restated,
        .constant = kv_problem_loads_in_role(claim->problem, KV_LOAD_CONSTANT, context),
        .scaled = scaled};
    add_stand_ins(claim, &restated, context);
    const kv_status status = solve_below(kv_problem_restate(claim->problem, &restated, context),
                                         margin * fabs(claim->load_factor), found, context);
    if (status != KV_FAILED || kv_largest(count, restated.constant) == 0) {
        return status;
    }
    /* The search fails if the constant loads alone are too much. */
    const char *reason = kv_format(context, "%s", kv_last_failure(context));
    restated.scaled = restated.constant;
    restated.constant = KV_ARRAY(context, double, count);
    KV_TRY(
        solve_below(kv_problem_restate(claim->problem, &restated, context), 1.05, found, context));
    if (!kv_get(found, "modes")) {
        return kv_fail(context, "%s", reason);
    }
    kv_put_number(found, "load_factor", 0, NULL);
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

kv_status find_lower_mode(const capacity_claim *claim, double margin, kv_context *context,
                          buckling_mode *mode) {
    kv_context *aside = kv_context_open_private(context);
    kv_value *found = kv_map_create(aside);
    *mode = (buckling_mode){INFINITY, NAN, NULL};
    if (isfinite(claim->load_factor) && !has_token_modulus(claim) &&
        search(claim, margin, found, aside) != KV_OK) {
        KV_TRY(kv_check_interrupt(context));
        kv_warn(context, NULL, "whether it buckles below this load could not be checked: %s",
                kv_last_failure(aside));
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

/* What a real strut with this elastic critical force carries, over the member's compression. */
static double strut_strength(const member_forces *forces, double critical_force) {
    kv_member strut = *forces->member;
    if (strut.buckling_length > 0 || kv_number(forces->cell->where, "bow") != 0 ||
        !isfinite(strut.yield_stress) || strut.inertia == 0) {
        return INFINITY;
    }
    strut.buckling_length = sqrt(euler_load(&strut, 1) / critical_force);
    kv_member_reduce(&strut, strut_imperfection);
    return strut.reduction * squash_load(&strut) / largest_compression(forces);
}

static bool may_have_weak_struts(const member_forces *members, size_t count) {
    for (size_t n = 0; n < count; n++) {
        const member_forces *next = &members[n];
        if (strut_strength(next, euler_load(next->member, longest_buckling_length * next->length)) <
            weak_strut_share) {
            return true;
        }
    }
    return false;
}

/* The mode gives the critical force of the member that buckles in it. For the others it gives only
 * a lower bound, and their own length is taken where that gives more. */
static void warn_of_weak_strut(const capacity_claim *claim, const member_forces *members,
                               size_t count, const buckling_mode *mode, kv_context *context) {
    const member_forces *weakest = NULL;
    double least = weak_strut_share;
    for (size_t n = 0; mode->place && n < count; n++) {
        const member_forces *next = &members[n];
        const double in_mode = largest_compression(next) * mode->load_factor / claim->load_factor;
        const bool leads = strcmp(next->cell->part, mode->place) == 0;
        const double strength =
            strut_strength(next, fmax(in_mode, leads ? 0 : euler_load(next->member, next->length)));
        weakest = strength < least ? next : weakest;
        least = fmin(least, strength);
    }
    if (weakest) {
        kv_warn(context, NULL,
                "'%s' is taken as perfectly straight; a real strut buckles at about %.0f%% of its "
                "force here, by Eurocode 3's curve b; give its section a 'buckling_length', or in "
                "second order give the member a 'bow'",
                weakest->cell->part, 100 * least);
    }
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
    const bool doubts_struts = !claim->is_imperfect && may_have_weak_struts(members, count);
    buckling_mode mode = {INFINITY, NAN, NULL};
    if (doubts_struts || !claim->is_second_order) {
        KV_TRY(find_lowest_mode(claim, case_count, cases,
                                doubts_struts ? strut_margin : lower_share, context, &mode));
    }
    if (!claim->is_second_order &&
        fabs(mode.load_factor) < lower_share * fabs(claim->load_factor)) {
        report_lower_mode(&mode,
                          count > 0 ? "that is elastic buckling, which first order leaves out: "
                                      "give the section a 'buckling_length', or go to second order"
                                    : "that is elastic buckling of the perfect shape, which small "
                                      "displacements leave out",
                          results, context);
    } else if (doubts_struts && mode.load_factor != 0) {
        warn_of_weak_strut(claim, members, count, &mode, context);
    }
    warn_of_shear(claim, context);
    return KV_OK;
}

kv_status check_other_failures(const capacity_claim *claim, kv_value *results,
                               kv_context *context) {
    return check_load_cases(claim, 1, &claim->scaled, results, context);
}
