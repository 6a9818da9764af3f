/* The system of buckling modes, and its matrices from the state of the base. */
#include "assembly/modes.h"

#include "core/team.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A state is taken this share of its step further, so that what has yielded goes on yielding, with
 * the tangent of the material itself rather than that of the step. */
static const double onward_share = 1e-5;

/* Two yielded sections next to each other can hand their flow to one another at no cost, and the
 * least compression makes that a mode, though the frame does not move in it. So a member that
 * yields keeps this share of its elastic stiffness, which is less than any steel hardens by. */
static const double least_hardening = 5e-3;

static const double negligible_twist = 1e-9;
static const double negligible_asymmetry = 1e-2;
static const double noticeable_rounding = 5e-3;
enum { FURTHEST_PAIR = 15 }; /* an element numbers the unknowns of a node close together */

static void collect_axis_conditions(kv_modes *modes, kv_context *context) {
    const kv_system *system = modes->system;
    modes->only_waves = KV_ARRAY(context, size_t, system->dof_count);
    memset(modes->only_waves, -1, system->dof_count * sizeof(size_t));
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t i = 0; item->layout.only_waves && i < item->layout.unknown_count; i++) {
            modes->only_waves[item->dofs[i]] = item->layout.only_waves[i];
        }
    }
}

static void make_room(kv_modes *modes, kv_context *context) {
    const kv_system *system = modes->system;
    size_t most_loads = 0;
    size_t longest_history = 0;
    for (size_t e = 0; e < system->element_count; e++) {
        const kv_element_layout *layout = &system->elements[e].layout;
        modes->term_count = larger(modes->term_count, layout->wave_terms);
        most_loads = larger(most_loads, modes->base->elements[e].load_count);
        longest_history = larger(longest_history, layout->history_size);
    }
    const size_t size = system->largest_element;
    modes->terms = KV_ARRAY(context, double, modes->term_count *size *size);
    modes->spare_history = KV_ARRAY(context, double, longest_history);
    modes->loads = KV_ARRAY(context, kv_acting_load, most_loads);
}

kv_status kv_modes_open(kv_system *base, const kv_value *supports, bool membrane,
                        kv_context *context, kv_modes **result) {
    kv_modes *modes = KV_NEW(context, kv_modes);
    modes->base = base;
    modes->membrane = membrane;
    KV_TRY(system_open_for_modes(base, supports, context, &modes->system));
    KV_TRY(problem_mode_solver(base->problem, base->geometry->names->shape, &modes->solver));
    if (!kv_instance_require(modes->solver, KV_SOLVER, base->problem->title, context)) {
        return KV_INVALID;
    }
    collect_axis_conditions(modes, context);
    make_room(modes, context);
    modes->loose[0] = rigid_find_free(modes->system, 0, context);
    if (kv_modes_have_waves(modes)) {
        modes->loose[1] = rigid_find_free(modes->system, 1, context);
    }
    *result = modes;
    return KV_OK;
}

bool kv_modes_have_waves(const kv_modes *modes) {
    return modes->system->geometry->names->hoopwise != NULL;
}

static void go_onward(const kv_modes *modes, const element *item, double share, double *unknowns,
                      kv_element_state *at) {
    const kv_system *base = modes->base;
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        unknowns[i] += share * (unknowns[i] - base->committed.unknowns[item->dofs[i]]);
    }
    const double step = share * (base->trial.view.load_factor - base->committed.view.load_factor);
    at->heating.now.middle += step * at->heating.rate.middle;
    at->heating.now.difference += step * at->heating.rate.difference;
    at->load_factor += step;
    at->committed = at->trial;
}

/* It lasts until the next call. A negative share of the step gives the tangent of unloading. */
static kv_base_state base_state_beyond(const kv_modes *modes, size_t number, double share) {
    const kv_system *base = modes->base;
    const element *item = &base->elements[number];
    double *unknowns = modes->system->work.unknowns;
    kv_base_state of = {.state = element_trial_state(base, item),
                        .load_count = item->load_count,
                        .loads = modes->loads,
                        .membrane = modes->membrane};
    memset(unknowns, 0, modes->system->largest_element * sizeof *unknowns);
    memcpy(unknowns, of.state.unknowns, item->layout.unknown_count * sizeof *unknowns);
    if (item->layout.history_size > 0) {
        go_onward(modes, item, share, unknowns, &of.state);
    }
    of.state.unknowns = unknowns;
    of.state.trial = modes->spare_history;
    for (size_t i = 0; i < item->load_count; i++) {
        const spread_load *load = &item->loads[i];
        modes->loads[i] =
            (kv_acting_load){load->load, trial_factor_of(base, load->load_number), load->follows};
    }
    return of;
}

static kv_base_state base_state_of(const kv_modes *modes, size_t number) {
    return base_state_beyond(modes, number, onward_share);
}

static kv_status linearise_element(const kv_modes *modes, const element *item,
                                   const kv_base_state *base, unsigned parts, kv_context *context) {
    const size_t size = item->layout.unknown_count * item->layout.unknown_count;
    memset(modes->terms, 0, item->layout.wave_terms * size * sizeof(double));
    KV_TRY(
        item->type->stability->linearise(item->layout.element, base, parts, modes->terms, context));
    if (!isfinite(kv_dot(item->layout.wave_terms * size, modes->terms, modes->terms))) {
        return element_blame(modes->system, item, "matrices of buckling", context);
    }
    if (item->springs && (parts & KV_MATERIAL_PART)) {
        kv_add_scaled(size, modes->terms, 1, item->springs);
    }
    return KV_OK;
}

/* Takes the Hermitian part. Each power of i n, and each hoopwise unknown, is a quarter turn. */
static void scatter(const kv_modes *modes, const element *item, double sign,
                    const wave_polynomial *into) {
    const size_t count = item->layout.unknown_count;
    const int32_t *slots = matrix_slots(modes->system, item);
    size_t turns[count];
    for (size_t i = 0; i < count; i++) {
        turns[i] = modes->system->dofs[item->dofs[i]].hoopwise;
    }
    for (size_t power = 0; power < item->layout.wave_terms; power++) {
        const double *term = &modes->terms[power * count * count];
        const double mirror = power % 2 ? -1 : 1;
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++) {
                const int32_t slot = slots[i * count + j];
                if (slot >= 0) {
                    const size_t turn = (4 + power + turns[i] - turns[j]) % 4;
                    const double value = term[i * count + j] + mirror * term[j * count + i];
                    into->coefficients[power][turn % 2][slot] +=
                        (turn < 2 ? sign : -sign) * value / 2;
                }
            }
        }
    }
}

static bool has_imaginary_part(const kv_modes *modes, const wave_polynomial *of) {
    const kv_system *system = modes->system;
    const kv_pattern *pattern = &system->matrix.pattern;
    double largest[2] = {0, 0};
    for (size_t power = 0; power < modes->term_count; power++) {
        for (size_t row = 0; row < pattern->order; row++) {
            for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1];
                 slot++) {
                const double weight =
                    1 / (system->info.lengths[row] * system->info.lengths[pattern->columns[slot]]);
                for (size_t part = REAL; part <= IMAGINARY; part++) {
                    const double size = weight * fabs(of->coefficients[power][part][slot]);
                    largest[part] = size > largest[part] ? size : largest[part];
                }
            }
        }
    }
    shares_sum(system, 2, largest);
    return largest[IMAGINARY] > negligible_twist * largest[REAL];
}

static bool may_borrow(const kv_modes *modes) {
    const kv_system *base = modes->base;
    const kv_system *system = modes->system;
    return base->options.elastic && !base->options.large_displacements &&
           !kv_modes_have_waves(modes) && system->supports == base->supports &&
           system->local_count == base->local_count && modes->solver == base->problem->solver &&
           base->matrix.factorization && base->matrix.pattern.symmetric;
}

static void find_pattern(kv_modes *modes) {
    kv_system *system = modes->system;
    const kv_system *base = modes->base;
    modes->borrows = may_borrow(modes);
    if (modes->borrows) {
        system->share = base->share;
        system->matrix.pattern = base->matrix.pattern;
        system->matrix.diagonal = base->matrix.diagonal;
        for (size_t e = 0; e < system->element_count; e++) {
            system->elements[e].slots = base->elements[e].slots;
        }
    } else {
        matrix_create(system, modes->solver);
    }
    modes->entry_count = system->matrix.pattern.row_start[system->matrix.pattern.order];
}

/* The pattern waits until it is needed, since checking a model does without it. */
static void clear_matrix(kv_modes *modes, wave_polynomial *cleared) {
    kv_system *system = modes->system;
    if (!system->matrix.pattern.row_start) {
        find_pattern(modes);
    }
    const size_t parts = kv_modes_have_waves(modes) ? 2 : 1;
    cleared->is_scaled = false;
    for (size_t power = 0; power < modes->term_count; power++) {
        for (size_t part = REAL; part < parts; part++) {
            double **values = &cleared->coefficients[power][part];
            *values = kv_grow(system->context, *values, modes->entry_count, sizeof(double));
            memset(*values, 0, modes->entry_count * sizeof(double));
        }
    }
}

static kv_status add_element(const kv_modes *modes, size_t number, double onward, unsigned parts,
                             double factor, const wave_polynomial *into, kv_context *context) {
    const element *item = &modes->system->elements[number];
    const kv_base_state base = base_state_beyond(modes, number, onward);
    KV_TRY(linearise_element(modes, item, &base, parts, context));
    directions_project_matrix(modes->system, item, parts & KV_MATERIAL_PART, modes->terms);
    scatter(modes, item, factor, into);
    return KV_OK;
}

static kv_status add_elements(const kv_modes *modes, unsigned parts, double sign,
                              const wave_polynomial *into, kv_context *context) {
    const kv_system *system = modes->system;
    for (size_t e = system->share.first; e < system->share.end; e++) {
        const element *item = &system->elements[e];
        const bool may_yield =
            item->layout.history_size > 0 && same_text(item->cell->shape, KV_SHAPE_MEMBER);
        const double hardening = may_yield ? least_hardening : 0;
        KV_TRY(add_element(modes, e, onward_share, parts, sign * (1 - hardening), into, context));
        KV_TRY(may_yield
                   ? add_element(modes, e, -onward_share, parts, sign * hardening, into, context)
                   : KV_OK);
    }
    return KV_OK;
}

/* It saves a pass over the elements. */
static bool copy_base_stiffness(kv_modes *modes, wave_polynomial *into) {
    const matrix *base = &modes->base->matrix;
    if (!modes->borrows || base->stage != TANGENT_SCALED || base->shift != 0 || modes->scale) {
        return false;
    }
    const size_t order = base->pattern.order;
    memcpy(into->coefficients[0][REAL], base->scaled, modes->entry_count * sizeof(double));
    modes->scale = memcpy(KV_ARRAY(modes->system->context, double, order), base->scale,
                          order * sizeof(double));
    into->is_scaled = true;
    return true;
}

kv_status kv_modes_linearise(kv_modes *modes, kv_mode_matrix which, unsigned parts,
                             kv_context *context) {
    const kv_system *system = modes->system;
    wave_polynomial *into = &modes->matrices[which];
    const double sign = which == KV_MODE_STIFFNESS ? 1 : -1;
    clear_matrix(modes, into);
    modes->has_prestress |= which == KV_MODE_STIFFNESS && parts != KV_MATERIAL_PART;
    if (which == KV_MODE_STIFFNESS && parts == KV_MATERIAL_PART &&
        copy_base_stiffness(modes, into)) {
        return KV_OK;
    }
    KV_TRY(
        team_agree(system->share.team, add_elements(modes, parts, sign, into, context), context));
    const bool has_springs = (parts & KV_MATERIAL_PART) && shares_have_nodes(system);
    for (size_t i = 0; has_springs && i < system->info.equation_count; i++) {
        into->coefficients[0][REAL][system->matrix.diagonal[i]] += sign * system->dofs[i].spring;
    }
    for (size_t power = 0; power < modes->term_count; power++) {
        shares_level_diagonal(system, into->coefficients[power][REAL]);
    }
    modes->twists[which] = kv_modes_have_waves(modes) && has_imaginary_part(modes, into);
    return KV_OK;
}

kv_status kv_modes_survey(kv_modes *modes, bool thorough, kv_survey *surveys, kv_context *context) {
    for (size_t e = 0; e < modes->system->element_count; e++) {
        const element *item = &modes->system->elements[e];
        const kv_base_state base = base_state_of(modes, e);
        surveys[e] = (kv_survey){0};
        KV_TRY(item->type->stability->survey(item->layout.element, &base, thorough, &surveys[e],
                                             context));
    }
    return KV_OK;
}

/* Tells the pairs of one node's unknowns apart; KV_NONE for other pairs and for repeats. */
static size_t pair_number(const kv_system *system, size_t first, size_t second) {
    const size_t node = system->dofs[first].node;
    const bool is_pair = first < second && second < system->info.equation_count &&
                         second - first <= FURTHEST_PAIR && system->dofs[second].node == node;
    return is_pair ? FURTHEST_PAIR * first + second - first - 1 : KV_NONE;
}

/* Sums, by pair, the asymmetry between two unknowns of one node and its size. */
static void add_asymmetry(const kv_modes *modes, const element *item, double *sums, double *sizes) {
    const size_t count = item->layout.unknown_count;
    for (size_t i = 0; i < count; i++) {
        const size_t node = modes->system->dofs[item->dofs[i]].node;
        const bool counts = node != KV_INTERIOR && modes->only_waves[item->dofs[i]] == KV_NONE;
        for (size_t j = 0; counts && j < count; j++) {
            const size_t slot = pair_number(modes->system, item->dofs[i], item->dofs[j]);
            if (slot != KV_NONE) {
                const double part = modes->terms[i * count + j] - modes->terms[j * count + i];
                sums[slot] += part;
                sizes[slot] += fabs(part);
            }
        }
    }
}

/* A follower pressure is unsymmetric along the edges of each element, and that cancels between
 * neighbours with the same pressure. */
static kv_status is_conservative(const kv_modes *modes, kv_context *context, bool *conservative) {
    const kv_system *system = modes->system;
    const size_t pairs = FURTHEST_PAIR * system->info.equation_count;
    double *sums = KV_ARRAY(context, double, pairs);
    double *sizes = KV_ARRAY(context, double, pairs);
    for (size_t e = 0; e < system->element_count; e++) {
        const kv_base_state base = base_state_of(modes, e);
        bool any = false;
        for (size_t i = 0; i < base.load_count; i++) {
            any = any || base.loads[i].follows;
        }
        if (any) {
            KV_TRY(
                linearise_element(modes, &system->elements[e], &base, KV_FOLLOWER_PART, context));
            directions_project_matrix(system, &system->elements[e], false, modes->terms);
            add_asymmetry(modes, &system->elements[e], sums, sizes);
        }
    }
    const double negligible = negligible_asymmetry * kv_largest(pairs, sizes);
    *conservative = true;
    for (size_t slot = 0; slot < pairs; slot++) {
        *conservative = *conservative && fabs(sums[slot]) <= fmax(sizes[slot] / 4, negligible);
    }
    return KV_OK;
}

kv_status kv_modes_report(kv_modes *modes, kv_value *results, kv_context *context) {
    kv_put_text(results, "mode_solver", kv_instance_type(modes->solver));
    kv_value *removed = kv_put_list(results, "removed_motions");
    for (size_t waves = 0; waves < 2; waves++) {
        for (size_t i = 0; i < modes->loose[waves].count; i++) {
            const size_t motion = modes->loose[waves].motions[i].motion;
            kv_put_text(removed, NULL, modes->system->geometry->rigid_motions[motion].name);
        }
    }
    if (modes->waves > 0 && modes->system->supports == modes->base->supports) {
        warn_of_idle_ring(modes->base, context);
    }
    if (modes->base->rounding_share > noticeable_rounding) {
        kv_warn(
            context, NULL,
            "rounding may have moved this load by about %.1f%%: the elements are too many or too "
            "short, or their stiffnesses differ too much",
            100 * modes->base->rounding_share);
    }
    bool conservative = true;
    KV_TRY(is_conservative(modes, context, &conservative));
    if (!conservative) {
        kv_warn(context, NULL,
                "a follower pressure ends or changes at an edge that can move in the mode, so it "
                "has no potential; only the symmetric part of its stiffness is used");
    }
    return KV_OK;
}
