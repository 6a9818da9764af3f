/* The two matrices of the modes, assembled from the state of the base. */
#include "assembly/partition.h"
#include "assembly/sparsity.h"
#include "modes/base_state.h"
#include "modes/coupling_stiffness.h"
#include "modes/modes.h"
#include "structure/stencils.h"

#include "core/team.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Two yielded sections next to each other can hand their flow to one another at no cost, and the
 * least compression makes that a mode, though the frame does not move in it. So a member that
 * yields keeps this share of its elastic stiffness, which is less than any steel hardens by. */
static const double least_hardening = 5e-3;

static const double negligible_twist = 1e-9;

/* Adds the Hermitian part of T'KT. Each power of i n, and each hoopwise unknown, is a quarter turn.
 */
static void scatter(const kv_modes *modes, size_t stencil_number, size_t term_count,
                    const double *terms, double sign, const wave_polynomial *into) {
    const stencil *stencil = &modes->structure->stencils[stencil_number];
    const size_t count = stencil->count;
    const int32_t *slots = sparsity_slots(modes->sparsity, stencil_number);
    size_t turns[count + 1];
    for (size_t i = 0; i < count; i++) {
        turns[i] = modes->is_hoopwise[stencil->dofs[i]];
    }
    for (size_t power = 0; power < term_count; power++) {
        const double *term = stencil_reduce(
            stencil, &terms[power * stencil->own_count * stencil->own_count], modes->reduced);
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

static bool has_imaginary_part(const kv_modes *modes, const wave_polynomial *matrix) {
    const kv_pattern *pattern = &modes->sparsity->pattern;
    double largest[2] = {0, 0};
    for (size_t power = 0; power < modes->term_count; power++) {
        for (size_t row = 0; row < pattern->order; row++) {
            for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1];
                 slot++) {
                const double weight = 1 / (modes->shape->info.lengths[row] *
                                           modes->shape->info.lengths[pattern->columns[slot]]);
                for (size_t part = REAL; part <= IMAGINARY; part++) {
                    const double size = weight * fabs(matrix->coefficients[power][part][slot]);
                    largest[part] = size > largest[part] ? size : largest[part];
                }
            }
        }
    }
    partition_sum(&modes->sparsity->partition, 2, largest);
    return largest[IMAGINARY] > negligible_twist * largest[REAL];
}

static bool may_borrow(const kv_modes *modes) {
    const structure *base = modes->base->structure;
    const structure *structure = modes->structure;
    return base->options.elastic && !base->options.large_displacements &&
           !modes_have_waves(modes) && structure->supports == base->supports &&
           structure->coupling_count == 0 && structure->local_count == base->local_count &&
           modes->solver == base->problem->solver && modes->base->matrix.factorization &&
           modes->base->sparsity->pattern.symmetric;
}

static void find_pattern(kv_modes *modes) {
    modes->borrows = may_borrow(modes);
    modes->sparsity = modes->borrows ? modes->base->sparsity
                                     : sparsity_create(modes->structure, modes->solver, true);
    modes->entry_count = modes->sparsity->pattern.row_start[modes->sparsity->pattern.order];
}

static void clear_matrix(kv_modes *modes, wave_polynomial *cleared) {
    const structure *structure = modes->structure;
    if (!modes->sparsity) {
        find_pattern(modes);
    }
    const size_t parts = modes_have_waves(modes) ? 2 : 1;
    cleared->is_scaled = false;
    for (size_t power = 0; power < modes->term_count; power++) {
        for (size_t part = REAL; part < parts; part++) {
            double **values = &cleared->coefficients[power][part];
            *values = kv_grow(structure->context, *values, modes->entry_count, sizeof(double));
            memset(*values, 0, modes->entry_count * sizeof(double));
        }
    }
}

static kv_status add_element(const kv_modes *modes, size_t number, loading_sense sense,
                             unsigned parts, double factor, const wave_polynomial *into,
                             kv_context *context) {
    const element *element = &modes->structure->elements[number];
    const kv_base_state base = base_state_of(modes, number, sense);
    KV_TRY(linearise_element(modes, element, &base, parts, context));
    scatter(modes, number, element->layout.wave_terms, modes->terms, factor, into);
    return KV_OK;
}

static kv_status add_elements(const kv_modes *modes, unsigned parts, double sign,
                              const wave_polynomial *into, kv_context *context) {
    const structure *structure = modes->structure;
    for (size_t e = modes->sparsity->partition.first; e < modes->sparsity->partition.end; e++) {
        const element *element = &structure->elements[e];
        const bool may_yield = element->layout.history_size > 0 &&
                               element->cell->topology == KV_LINE && !modes_have_waves(modes);
        const double hardening = may_yield ? least_hardening : 0;
        KV_TRY(add_element(modes, e, GOES_ON, parts, sign * (1 - hardening), into, context));
        KV_TRY(may_yield ? add_element(modes, e, UNLOADS, parts, sign * hardening, into, context)
                         : KV_OK);
    }
    return KV_OK;
}

/* Springs, and the arms of couplings. */
static void add_nodes(const kv_modes *modes, unsigned parts, double sign,
                      const wave_polynomial *into) {
    const structure *structure = modes->structure;
    for (size_t i = 0; (parts & KV_MATERIAL_PART) && i < structure->equation_count; i++) {
        into->coefficients[0][REAL][modes->sparsity->diagonal[i]] +=
            sign * structure->dofs[i].spring;
    }
    for (size_t i = 0; (parts & KV_MATERIAL_PART) && i < structure->spring_stencil_count; i++) {
        const size_t number = structure->element_count + i;
        scatter(modes, number, 1, &structure->dofs[structure->stencils[number].own[0]].spring, sign,
                into);
    }
    for (size_t i = 0; (parts & KV_STRESS_PART) && i < structure->coupling_count; i++) {
        double stiffness[9];
        coupling_geometric_stiffness(modes->base, i, stiffness);
        scatter(modes, structure->couplings[i].stencil, 1, stiffness, sign, into);
    }
}

/* It saves a pass over the elements. */
static bool copy_base_stiffness(kv_modes *modes, wave_polynomial *into) {
    const tangent_matrix *base = &modes->base->matrix;
    if (!modes->borrows || base->stage != TANGENT_SCALED || base->shift != 0 || modes->scale ||
        modes->structure->one_way) {
        return false;
    }
    const size_t order = modes->sparsity->pattern.order;
    memcpy(into->coefficients[0][REAL], base->scaled, modes->entry_count * sizeof(double));
    modes->scale = memcpy(KV_ARRAY(modes->structure->context, double, order), base->scale,
                          order * sizeof(double));
    into->is_scaled = true;
    return true;
}

kv_status kv_modes_linearise(kv_modes *modes, kv_mode_matrix which, unsigned parts,
                             kv_context *context) {
    wave_polynomial *into = &modes->matrices[which];
    const double sign = which == KV_MODE_STIFFNESS ? 1 : -1;
    clear_matrix(modes, into);
    modes->has_prestress |= which == KV_MODE_STIFFNESS && parts != KV_MATERIAL_PART;
    if (which == KV_MODE_STIFFNESS && parts == KV_MATERIAL_PART &&
        copy_base_stiffness(modes, into)) {
        return KV_OK;
    }
    KV_TRY(team_agree(modes->sparsity->partition.team,
                      add_elements(modes, parts, sign, into, context), context));
    if (partition_has_nodes(&modes->sparsity->partition)) {
        add_nodes(modes, parts, sign, into);
    }
    for (size_t power = 0; power < modes->term_count; power++) {
        sparsity_level_diagonal(modes->sparsity, into->coefficients[power][REAL]);
    }
    modes->twists[which] = modes_have_waves(modes) && has_imaginary_part(modes, into);
    return KV_OK;
}
