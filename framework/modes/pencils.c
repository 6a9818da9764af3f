/* The matrices of modes for one number of waves, and the shapes that come back.
 *
 * All numbers of waves share one pattern, so that the solver analyses it once. An unknown that is
 * held for some of them stays in it, with a stiffness of 1 and no softening. */
#include "modes/modes.h"
#include "recovery/fields.h"
#include "recovery/tables.h"
#include "structure/dofs.h"
#include "structure/restraint_map.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* The Hermitian matrix A + iB becomes [A, -B; B, A], with the two parts of an unknown adjacent. */
static kv_pattern double_pattern(const kv_pattern *single, kv_context *context) {
    size_t *row_start = KV_ARRAY(context, size_t, 2 * single->order + 1);
    int32_t *columns = KV_ARRAY(context, int32_t, 4 * single->row_start[single->order]);
    size_t count = 0;
    for (size_t row = 0; row < 2 * single->order; row++) {
        for (size_t slot = single->row_start[row / 2]; slot < single->row_start[row / 2 + 1];
             slot++) {
            for (int32_t part = REAL; part <= IMAGINARY; part++) {
                columns[count] = 2 * single->columns[slot] + part;
                count += (size_t)columns[count] >= row;
            }
        }
        row_start[row + 1] = count;
    }
    return (kv_pattern){2 * single->order, true, row_start, columns, single->team};
}

static kv_status pencil_create(kv_modes *modes, size_t copies, kv_pencil *pencil) {
    const structure *structure = modes->structure;
    kv_context *context = structure->context;
    const kv_pattern *single = &modes->sparsity->pattern;
    pencil->pattern = copies == 1 ? *single : double_pattern(single, context);
    const size_t entries = pencil->pattern.row_start[pencil->pattern.order];
    pencil->copies = copies;
    pencil->stiffness = KV_ARRAY(context, double, entries);
    pencil->softening = KV_ARRAY(context, double, entries);
    pencil->shifted = KV_ARRAY(context, double, entries);
    pencil->solver = kv_instance_query(modes->solver, KV_SOLVER);
    for (size_t part = REAL; copies == 2 && part <= IMAGINARY; part++) {
        modes->values[part] = KV_ARRAY(context, double, modes->entry_count);
    }
    if (modes->borrows) {
        pencil->factorization = modes->base->matrix.factorization;
        return KV_OK;
    }
    return pencil->solver->analyse(kv_instance_self(modes->solver), &pencil->pattern, context,
                                   &pencil->factorization);
}

static void find_scale(kv_modes *modes, size_t waves) {
    const structure *structure = modes->structure;
    const wave_polynomial *stiffness = &modes->matrices[KV_MODE_STIFFNESS];
    modes->scale =
        kv_grow(structure->context, modes->scale, structure->equation_count, sizeof(double));
    for (size_t i = 0; i < structure->equation_count; i++) {
        double diagonal = 0;
        for (size_t power = modes->term_count; power-- > 0;) {
            diagonal = (double)waves * diagonal +
                       fabs(stiffness->coefficients[power][REAL][modes->sparsity->diagonal[i]]);
        }
        const bool is_free = modes->only_waves[i] == KV_NONE || modes->only_waves[i] == waves;
        modes->scale[i] = !is_free ? 0 : isnormal(diagonal) ? 1 / sqrt(diagonal) : 1;
    }
    for (size_t i = 0; waves < 2 && i < modes->loose[waves].count; i++) {
        modes->scale[modes->loose[waves].motions[i].pin] = 0;
    }
}

static void apply_scale(const kv_modes *modes, double *values) {
    const kv_pattern *pattern = &modes->sparsity->pattern;
    const double *scale = modes->scale;
    for (size_t row = 0; row < pattern->order; row++) {
        const double own = scale[row];
        const size_t end = pattern->row_start[row + 1];
        for (size_t slot = pattern->row_start[row]; slot < end; slot++) {
            values[slot] *= own * scale[pattern->columns[slot]];
        }
    }
}

static void evaluate(const kv_modes *modes, const wave_polynomial *matrix, size_t part,
                     size_t waves, double *values) {
    const size_t last = modes->term_count - 1;
    const double count = (double)waves;
    memcpy(values, matrix->coefficients[last][part], modes->entry_count * sizeof *values);
    for (size_t power = last; power-- > 0;) {
        const double *coefficients = matrix->coefficients[power][part];
        for (size_t slot = 0; slot < modes->entry_count; slot++) {
            values[slot] = count * values[slot] + coefficients[slot];
        }
    }
    apply_scale(modes, values);
}

/* In the order of double_pattern. */
static void interleave(const kv_modes *modes, double *doubled) {
    const kv_pattern *single = &modes->sparsity->pattern;
    const double *real = modes->values[REAL];
    const double *imaginary = modes->values[IMAGINARY];
    for (size_t row = 0; row < single->order; row++) {
        const size_t first = single->row_start[row];
        for (size_t slot = first; slot < single->row_start[row + 1]; slot++) {
            *doubled++ = real[slot];
            *doubled++ = -imaginary[slot];
        }
        *doubled++ = real[first];
        for (size_t slot = first + 1; slot < single->row_start[row + 1]; slot++) {
            *doubled++ = imaginary[slot];
            *doubled++ = real[slot];
        }
    }
}

static void fill(kv_modes *modes, kv_mode_matrix which, size_t waves, double **values) {
    wave_polynomial *matrix = &modes->matrices[which];
    if (!matrix->coefficients[0][REAL]) {
        return;
    }
    if (!modes_have_waves(modes)) {
        *values = matrix->coefficients[0][REAL];
        if (!matrix->is_scaled) {
            apply_scale(modes, *values);
        }
        matrix->is_scaled = true;
    } else if (modes->selected->copies == 1) {
        evaluate(modes, matrix, REAL, waves, *values);
    } else {
        evaluate(modes, matrix, REAL, waves, modes->values[REAL]);
        evaluate(modes, matrix, IMAGINARY, waves, modes->values[IMAGINARY]);
        interleave(modes, *values);
    }
}

static void borrow_factorization(const kv_modes *modes, kv_pencil *pencil) {
    tangent_matrix *base = &modes->base->matrix;
    pencil->is_unshifted = base->factorized && !modes->has_prestress;
    pencil->shift = 0;
    pencil->shifted = base->scaled;
    base->factorized = false;
    base->stage = base->stage == TANGENT_FRESH ? TANGENT_FRESH : TANGENT_GONE;
}

kv_status kv_modes_select(kv_modes *modes, size_t waves, kv_context *context, kv_pencil **result) {
    if (modes->structure->equation_count == 0) {
        return kv_fail(context, "the supports hold every unknown, so there is no mode");
    }
    const bool twists = modes->twists[KV_MODE_STIFFNESS] || modes->twists[KV_MODE_SOFTENING];
    kv_pencil *pencil = &modes->pencils[twists];
    if (!pencil->factorization) {
        KV_TRY(pencil_create(modes, twists ? 2 : 1, pencil));
    }
    modes->selected = pencil;
    modes->waves = waves;
    if (modes->borrows) {
        borrow_factorization(modes, pencil);
    }
    pencil->known = NULL;
    pencil->known_count = 0;
    if (modes_have_waves(modes) || !modes->scale) {
        find_scale(modes, waves);
    }
    fill(modes, KV_MODE_STIFFNESS, waves, &pencil->stiffness);
    fill(modes, KV_MODE_SOFTENING, waves, &pencil->softening);
    for (size_t row = 0; row < pencil->pattern.order; row++) {
        if (modes->scale[row / pencil->copies] == 0) {
            pencil->stiffness[pencil->pattern.row_start[row]] = 1;
        }
    }
    *result = pencil;
    return KV_OK;
}

/* Both parts of a vector of the pencil, for all dofs and without the scale. */
static double *unscaled_parts(const kv_modes *modes, const double *vector, kv_context *context) {
    const structure *structure = modes->structure;
    const size_t copies = modes->selected->copies;
    double *parts = KV_ARRAY(context, double, 2 * structure->dof_count);
    for (size_t part = REAL; part < copies; part++) {
        double *own = &parts[part * structure->dof_count];
        for (size_t i = 0; i < structure->equation_count; i++) {
            own[i] = modes->scale[i] * vector[copies * i + part];
        }
        restraint_map_expand(structure, own);
    }
    return parts;
}

/* The first of the translations that are largest but for rounding, so that a mode's sign does not
 * depend on the solver. */
static size_t leading_translation(const structure *structure, const double *parts) {
    size_t leader = 0;
    double largest = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        const double size = hypot(parts[i], parts[structure->dof_count + i]) *
                            dof_length(structure, i) *
                            (structure->dofs[i].kind == KV_TRANSLATION ? 1 : 1e-6);
        if (size > largest * (1 + 1e-4)) {
            leader = i;
            largest = size;
        }
    }
    return leader;
}

/* Reports one part of the complex vector divided by its leading entry. */
static kv_status report_part(const kv_modes *modes, const double *parts, size_t leader, size_t part,
                             kv_value *shape, kv_context *context) {
    const size_t count = modes->structure->dof_count;
    const double lead[2] = {parts[leader], parts[count + leader]};
    for (size_t i = 0; i < count; i++) {
        const double product = part == REAL ? parts[i] * lead[0] + parts[count + i] * lead[1]
                                            : parts[i] * lead[1] - parts[count + i] * lead[0];
        modes->shape->trial.unknowns[i] = product == 0 ? 0 : product / kv_dot(2, lead, lead);
    }
    modes->shape->trial_count++;
    KV_TRY(tables_report(modes->recovery, part == REAL ? shape : kv_put_map(shape, "quadrature"),
                         context));
    fields_draw_mode(modes->recovery, modes->waves, part == IMAGINARY, shape);
    return KV_OK;
}

kv_status kv_modes_report_shape(kv_modes *modes, const double *vector, kv_value *shape,
                                size_t *leading_element, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    const double *parts = unscaled_parts(modes, vector, scratch);
    const size_t leader = leading_translation(modes->structure, parts);
    *leading_element = modes->structure->dofs[leader].element;
    for (size_t part = REAL; part < modes->selected->copies; part++) {
        KV_TRY(report_part(modes, parts, leader, part, shape, context));
    }
    kv_context_close(scratch);
    return KV_OK;
}
