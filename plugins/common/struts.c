/* Members in compression: those that an analysis takes as perfectly straight, and those with a
 * `buckling_length`, which it lets go on carrying chi N0 once they have buckled. */
#include "other_failures.h"
#include "section_details.h"

#include <kevalas/frame.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A perfectly straight strut earns a warning where a real one would carry less than this share of
 * its force. */
static const double weak_strut_share = 0.9;
static const double longest_buckling_length = 2.5; /* in members' lengths, for the first look */
static const double strut_imperfection = 0.34;     /* Eurocode 3's curve b */

/* What a brace keeps of its strength far beyond buckling. It is AISC 341's figure (from memory). */
static const double kept_share = 0.3;
static const double stocky_reduction = 0.9; /* a strut with more chi keeps its strength */
static const double nearly = 0.9;

double euler_load(const kv_member *member, double length) {
    return KV_PI * KV_PI * member->modulus * member->inertia / (length * length);
}

static double squash_load(const kv_member *member) {
    return member->yield_stress * member->area;
}

/* ---- Straight struts ---- */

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

bool may_have_weak_struts(const member_forces *members, size_t count) {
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
static double critical_force_of(const capacity_claim *claim, const member_forces *forces,
                                const buckling_mode *mode) {
    const double pinned = euler_load(forces->member, forces->length);
    if (forces->is_bar) {
        return pinned;
    }
    const double in_mode = largest_compression(forces) * mode->load_factor / claim->load_factor;
    return fmax(in_mode, strcmp(forces->cell->part, mode->place) == 0 ? 0 : pinned);
}

void warn_of_weak_strut(const capacity_claim *claim, const member_forces *members, size_t count,
                        const buckling_mode *mode, kv_context *context) {
    const member_forces *weakest = NULL;
    double least = weak_strut_share;
    for (size_t n = 0; n < count; n++) {
        const member_forces *next = &members[n];
        const double strength = next->is_bar || mode->place
                                    ? strut_strength(next, critical_force_of(claim, next, mode))
                                    : INFINITY;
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

/* ---- Struts that have buckled ---- */

static double strut_capacity(const kv_member *member) {
    return member->buckling_length > 0 ? member->reduction * squash_load(member) : INFINITY;
}

static double claimed_compression(const capacity_claim *claim, const char *part) {
    return largest_compression(
        &(member_forces){.table = kv_get(claim->forces, part),
                         .factor = claim->force_factor > 0 ? claim->force_factor : 1});
}

/* A section of a frame, and the member of it that would be most overloaded if all stayed elastic.
 */
typedef struct strut_group {
    const kv_instance *section;
    const kv_member *member;
    double
        overload; /* its elastic compression over the most that the analysis gives it; 1 or more */
    const char *part;
} strut_group;

static strut_group *group_of(const kv_instance *section, strut_group *groups, size_t count) {
    for (size_t g = 0; g < count; g++) {
        if (groups[g].section == section) {
            return &groups[g];
        }
    }
    return NULL;
}

static kv_status find_overloads(const capacity_claim *claim, strut_group *groups, size_t count,
                                kv_context *context) {
    kv_system *system = NULL;
    KV_TRY(solve_elastically(claim, context, &system));
    double *forces = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    KV_TRY(kv_system_read_stations(system, "axial_force", forces, context));
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const kv_element_view *view = kv_system_element(system, e);
        strut_group *group = group_of(view->cell->section, groups, count);
        if (!group) {
            forces += view->layout->station_count;
            continue;
        }
        const double most =
            fmax(strut_capacity(group->member), claimed_compression(claim, view->cell->part));
        for (size_t s = 0; s < view->layout->station_count; s++, forces++) {
            group->part = -*forces > group->overload * most ? view->cell->part : group->part;
            group->overload = fmax(group->overload, -*forces / most);
        }
    }
    return KV_OK;
}

/* None, unless the claim is of a frame with a `buckling_length`. A section that varies has neither
 * that nor a stand-in. */
static kv_status list_groups(const capacity_claim *claim, kv_context *context, strut_group **groups,
                             size_t *count) {
    bool has_struts = false;
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        const kv_instance *section = kv_system_element(claim->system, e)->cell->section;
        const kv_member *member = member_in_claim(claim, section);
        if (member && !section_varies(section) && !group_of(section, *groups, *count)) {
            *KV_APPEND(context, *groups, *count) = (strut_group){section, member, 1, NULL};
            has_struts = has_struts || isfinite(strut_capacity(member));
        }
    }
    *count = has_struts ? *count : 0;
    return has_struts ? find_overloads(claim, *groups, *count, context) : KV_OK;
}

static kv_member *add_stand_in(const strut_group *group, kv_stand_in *stand_in,
                               kv_context *context) {
    kv_member *copy = memcpy(KV_NEW(context, kv_member), group->member, sizeof *copy);
    *stand_in = (kv_stand_in){group->section, copy};
    return copy;
}

/* The search for modes has the elastic forces. A strut that has passed some of that on is stiffened
 * in proportion, so that it shows a mode only if it cannot carry what the analysis leaves it. */
kv_status stiffen_buckled_struts(const capacity_claim *claim, kv_restatement *restated,
                                 kv_context *context) {
    strut_group *groups = NULL;
    size_t count = 0;
    KV_TRY(list_groups(claim, context, &groups, &count));
    kv_stand_in *stand_ins = KV_ARRAY(context, kv_stand_in, count);
    for (size_t g = 0; g < count; g++) {
        add_stand_in(&groups[g], &stand_ins[g], context)->inertia *= groups[g].overload;
    }
    if (count > 0) {
        restated->stand_in_count = count;
        restated->stand_ins = stand_ins;
    }
    return KV_OK;
}

double stiffening_of(const capacity_claim *claim, const kv_restatement *restated,
                     const char *part) {
    const capacity_claim stiffened = {.stand_in_count = restated->stand_in_count,
                                      .stand_ins = restated->stand_ins};
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        const kv_cell *cell = kv_system_element(claim->system, e)->cell;
        const kv_member *member = member_in_claim(claim, cell->section);
        if (member && member->inertia > 0 && strcmp(cell->part, part) == 0) {
            return member_in_claim(&stiffened, cell->section)->inertia / member->inertia;
        }
    }
    return 1;
}

/* The frame is safe until the first strut buckles, and also at the load that it carries with all
 * the buckled ones spent. Gives the larger as a share of the claim, and that strut. */
static kv_status find_safe_share(const capacity_claim *claim, kv_context *context, double *share,
                                 const char **part) {
    strut_group *groups = NULL;
    size_t count = 0;
    KV_TRY(list_groups(claim, context, &groups, &count));
    kv_stand_in *stand_ins = KV_ARRAY(context, kv_stand_in, count);
    for (size_t g = 0; g < count; g++) {
        const strut_group *group = &groups[g];
        kv_member *member = add_stand_in(group, &stand_ins[g], context);
        if (group->part && member->reduction < stocky_reduction &&
            claimed_compression(claim, group->part) > nearly * strut_capacity(member)) {
            member->reduction *= kept_share;
            *part = 1 / group->overload < *share ? group->part : *part;
            *share = fmin(*share, 1 / group->overload);
        }
    }
    if (*share >= nearly) {
        return KV_OK;
    }
    const kv_restatement restated = restate_claim(claim, context);
    const kv_plastic_method method = {.problem =
                                          kv_problem_restate(claim->problem, &restated, context),
                                      .surface = kv_member_surface(true)};
    const kv_system_options options = {.size = sizeof options,
                                       .formulation = KV_HINGES,
                                       .takes_constraints = true,
                                       .surface = method.surface,
                                       .stand_in_count = count,
                                       .stand_ins = stand_ins};
    double spent = 0;
    if (kv_frame_collapse_factor(&method, &options, restated.scaled, fabs(claim->load_factor),
                                 context, &spent) == KV_OK) {
        *share = fmax(*share, spent / fabs(claim->load_factor));
    }
    return KV_OK;
}

kv_status warn_of_shedding_struts(const capacity_claim *claim, size_t case_count,
                                  const double *const *cases, kv_context *context) {
    capacity_claim each = *claim;
    const char *worst = NULL;
    double least = nearly;
    for (size_t k = 0; claim->forces && isfinite(claim->load_factor) && k < case_count; k++) {
        kv_context *aside = kv_context_open_private(context);
        const char *part = NULL;
        double share = 1;
        each.scaled = cases[k];
        if (find_safe_share(&each, aside, &share, &part) == KV_OK && share < least) {
            worst = kv_format(context, "%s", part);
            least = share;
        }
        kv_context_close(aside);
        KV_TRY(kv_check_interrupt(context));
    }
    if (worst) {
        kv_warn(
            context, NULL,
            "'%s' buckles well below this load, and is taken to keep its strength; a real strut "
            "sheds it, and the frame may then carry only a load factor of about %.3g; give it a "
            "'bow' in a nonlinear analysis with large displacements",
            worst, least * claim->load_factor);
    }
    return KV_OK;
}
