#include "structure/restraint_map.h"

#include "structure/dofs.h"

#include <math.h>

/* Shares of a row's largest term. Coordinates in files are rounded, so a term that is left after
 * substitution may be nothing but that, and must not be solved for. */
static const double least_pivot = 1e-4;
static const double rounding = 1e-13;

static const double preference =
    0.1; /* the first term is solved for if it has this share of the best */

static void append(combination *sum, size_t number, double factor, kv_context *context) {
    sum->factors = kv_grow(context, sum->factors, sum->count + 1, sizeof *sum->factors);
    sum->factors[sum->count] = factor;
    *KV_APPEND(context, sum->dofs, sum->count) = number;
}

constraint_row *row_create(structure *structure, const kv_value *where, double length,
                           bool has_slack) {
    constraint_row *row = KV_APPEND(structure->context, structure->rows, structure->row_count);
    *row = (constraint_row){
        .where = where, .length = length, .slack = has_slack ? dofs_add_slack(structure) : KV_NONE};
    return row;
}

void row_add(structure *structure, size_t number, double factor) {
    if (factor != 0) {
        append(&structure->rows[structure->row_count - 1].terms, number, factor,
               structure->context);
        structure->dofs[number].constrained = true;
    }
}

/* ---- Gauss-Jordan elimination, row by row ---- */

/* A sparse sum that is being formed. */
typedef struct accumulator {
    structure *structure;
    combination sum;
    size_t *positions; /* by dof: its place in the sum, plus one */
} accumulator;

static void accumulate(accumulator *accumulator, size_t number, double factor) {
    size_t *position = &accumulator->positions[number];
    if (*position == 0) {
        append(&accumulator->sum, number, 0, accumulator->structure->numbering);
        *position = accumulator->sum.count;
    }
    accumulator->sum.factors[*position - 1] += factor;
}

static void restart(accumulator *accumulator) {
    for (size_t i = 0; i < accumulator->sum.count; i++) {
        accumulator->positions[accumulator->sum.dofs[i]] = 0;
    }
    accumulator->sum.count = 0;
}

static bool has_dependent(const structure *structure, const combination *terms) {
    for (size_t i = 0; i < terms->count; i++) {
        if (structure->dofs[terms->dofs[i]].dependent) {
            return true;
        }
    }
    return false;
}

static void update(accumulator *accumulator, size_t number);

/* Leaves the terms in the accumulator, with each dependent dof replaced by what it depends on. */
static void substitute(accumulator *accumulator, const combination *terms) {
    const structure *structure = accumulator->structure;
    for (size_t i = 0; i < terms->count; i++) {
        update(accumulator, terms->dofs[i]);
    }
    restart(accumulator);
    for (size_t i = 0; i < terms->count; i++) {
        const combination *own = &structure->map[terms->dofs[i]];
        if (!structure->dofs[terms->dofs[i]].dependent) {
            accumulate(accumulator, terms->dofs[i], terms->factors[i]);
        }
        for (size_t k = 0; k < own->count; k++) {
            accumulate(accumulator, own->dofs[k], terms->factors[i] * own->factors[k]);
        }
    }
}

/* A dof's combination is out of date once a later row has been solved for one of its terms. */
static void update(accumulator *accumulator, size_t number) {
    structure *structure = accumulator->structure;
    combination *own = &structure->map[number];
    if (has_dependent(structure, own)) {
        substitute(accumulator, own);
        own->count = 0;
        for (size_t i = 0; i < accumulator->sum.count; i++) {
            append(own, accumulator->sum.dofs[i], accumulator->sum.factors[i], structure->context);
        }
    }
}

static double size_of(const structure *structure, const constraint_row *row,
                      const combination *terms, size_t i) {
    const bool is_rotation = structure->dofs[terms->dofs[i]].kind == KV_ROTATION;
    return fabs(terms->factors[i]) / (is_rotation ? row->length : 1);
}

static double largest_term(const structure *structure, const constraint_row *row) {
    double largest = 0;
    for (size_t i = 0; i < row->terms.count; i++) {
        largest = fmax(largest, size_of(structure, row, &row->terms, i));
    }
    return largest;
}

/* The position in the sum of the dof to solve for; KV_NONE if no free one is left. */
static size_t choose_pivot(const accumulator *accumulator, const constraint_row *row) {
    const structure *structure = accumulator->structure;
    const combination *sum = &accumulator->sum;
    double best = least_pivot * largest_term(structure, row);
    size_t pivot = KV_NONE;
    for (size_t i = 0; i < sum->count; i++) {
        if (dof_is_free(&structure->dofs[sum->dofs[i]]) && size_of(structure, row, sum, i) > best) {
            best = size_of(structure, row, sum, i);
            pivot = i;
        }
    }
    const bool first_will_do = pivot != KV_NONE && sum->dofs[0] == row->terms.dofs[0] &&
                               dof_is_free(&structure->dofs[sum->dofs[0]]) &&
                               size_of(structure, row, sum, 0) >= preference * best;
    return first_will_do ? 0 : pivot;
}

/* From sum of c u = slack, u_p = (slack - the sum of the others)/c_p. */
static void eliminate(accumulator *accumulator, constraint_row *row) {
    structure *structure = accumulator->structure;
    const combination *sum = &accumulator->sum;
    substitute(accumulator, &row->terms);
    const size_t pivot = choose_pivot(accumulator, row);
    row->is_redundant = pivot == KV_NONE;
    if (row->is_redundant) {
        return;
    }
    const double negligible = rounding * largest_term(structure, row);
    combination *own = &structure->map[sum->dofs[pivot]];
    for (size_t i = 0; i < sum->count; i++) {
        if (i != pivot && size_of(structure, row, sum, i) > negligible) {
            append(own, sum->dofs[i], -sum->factors[i] / sum->factors[pivot], structure->context);
        }
    }
    if (row->slack != KV_NONE) {
        append(own, row->slack, 1 / sum->factors[pivot], structure->context);
    }
    structure->dofs[sum->dofs[pivot]].dependent = true;
    *KV_APPEND(structure->context, structure->dependents.dofs, structure->dependents.count) =
        sum->dofs[pivot];
}

void restraint_map_create(structure *structure) {
    if (structure->row_count == 0) {
        return;
    }
    structure->map = KV_ARRAY(structure->numbering, combination, structure->dof_count);
    accumulator accumulator = {
        structure, .positions = KV_ARRAY(structure->numbering, size_t, structure->dof_count)};
    for (size_t i = 0; i < structure->row_count; i++) {
        eliminate(&accumulator, &structure->rows[i]);
    }
    /* From the last, since a combination can only hold dofs that became dependent after it. */
    for (size_t i = structure->dependents.count; i-- > 0;) {
        update(&accumulator, structure->dependents.dofs[i]);
    }
}

/* ---- Using the map ---- */

static void put_free_first(combination *terms, size_t equation_count) {
    for (size_t i = 0, front = 0; i < terms->count; i++) {
        const size_t number = terms->dofs[i];
        const double factor = terms->factors[i];
        if (number < equation_count) {
            terms->dofs[i] = terms->dofs[front];
            terms->factors[i] = terms->factors[front];
            terms->dofs[front] = number;
            terms->factors[front++] = factor;
        }
    }
}

void restraint_map_renumber(structure *structure, const size_t *new_numbers) {
    const combination *old = structure->map;
    structure->map = old ? KV_ARRAY(structure->context, combination, structure->dof_count) : NULL;
    for (size_t i = 0; old && i < structure->dependents.count; i++) {
        const size_t number = structure->dependents.dofs[i];
        combination *own = &structure->map[new_numbers[number]];
        *own = old[number];
        dofs_renumber(own->dofs, own->count, new_numbers);
        put_free_first(own, structure->equation_count);
    }
    dofs_renumber(structure->dependents.dofs, structure->dependents.count, new_numbers);
    for (constraint_row *row = structure->rows; row < structure->rows + structure->row_count;
         row++) {
        dofs_renumber(row->terms.dofs, row->terms.count, new_numbers);
        dofs_renumber(&row->slack, row->slack != KV_NONE, new_numbers);
    }
}

void restraint_map_expand(const structure *structure, double *unknowns) {
    for (size_t i = 0; i < structure->dependents.count; i++) {
        const combination *own = &structure->map[structure->dependents.dofs[i]];
        unknowns[structure->dependents.dofs[i]] =
            kv_terms_sum((kv_terms){own->count, own->dofs, own->factors}, unknowns);
    }
}

void restraint_map_condense(const structure *structure, double *forces) {
    for (size_t i = 0; i < structure->dependents.count; i++) {
        const size_t number = structure->dependents.dofs[i];
        const combination *own = &structure->map[number];
        for (size_t k = 0; k < own->count; k++) {
            forces[own->dofs[k]] += own->factors[k] * forces[number];
        }
        forces[number] = 0;
    }
}

kv_terms restraint_map_terms(const structure *structure, const size_t *number) {
    static const double one = 1;
    if (!structure->dofs[*number].dependent) {
        return (kv_terms){*number < structure->equation_count, number, &one};
    }
    const combination *own = &structure->map[*number];
    size_t count = 0;
    while (count < own->count && own->dofs[count] < structure->equation_count) {
        count++;
    }
    return (kv_terms){count, own->dofs, own->factors};
}

static bool is_broken(const structure *structure, const constraint_row *row,
                      const double *prescribed, double largest) {
    const double sum =
        kv_terms_sum((kv_terms){row->terms.count, row->terms.dofs, row->terms.factors}, prescribed);
    return fabs(sum) > 10 * least_pivot * largest_term(structure, row) * largest;
}

/* The largest of the prescribed values, as a length. */
static double largest_motion(const structure *structure, const double *prescribed) {
    double largest = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        const bool is_rotation = structure->dofs[i].kind == KV_ROTATION;
        largest = fmax(largest, fabs(prescribed[i]) * (is_rotation ? structure->mesh->extent : 1));
    }
    return largest;
}

kv_status restraint_map_prescribe(const structure *structure, kv_context *context) {
    for (size_t load = 0; structure->row_count > 0 && load < structure->model->loads.count;
         load++) {
        double *prescribed = structure->loads[load].prescribed;
        if (!prescribed) {
            continue;
        }
        restraint_map_expand(structure, prescribed);
        const double largest = largest_motion(structure, prescribed);
        for (const constraint_row *row = structure->rows;
             row < structure->rows + structure->row_count; row++) {
            if (row->is_redundant && is_broken(structure, row, prescribed, largest)) {
                return kv_reject(context, row->where,
                                 "the displacements that the load '%s' prescribes contradict this, "
                                 "given the other supports",
                                 kv_problem_load_name(structure->problem, load));
            }
        }
    }
    return KV_OK;
}
