/* The sparsity pattern, built once, and where each element's entries go in it. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Below this, what is left of a load stiffness's asymmetry is quadrature error. */
static const double negligible_asymmetry = 1e-7;

/* Beyond so many, the slots would take more memory than the matrix, and little of the time. */
static const size_t most_kept_slots = 1000000;

/* a'Db - b'Da for the load stiffness D of one pressure on one element. */
static double load_asymmetry(const kv_system *system, const element *item, const kv_load *load,
                             const double *a, const double *b) {
    const workspace *work = &system->work;
    const size_t count = item->layout.unknown_count;
    memset(work->unknowns, 0, count * sizeof(double));
    memset(work->derivative, 0, count * count * sizeof(double));
    item->type->load->apply(item->layout.element, load, work->unknowns, work->load,
                            work->derivative);
    double asymmetry = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            const size_t row = item->dofs[i];
            const size_t column = item->dofs[j];
            asymmetry +=
                work->derivative[i * count + j] * (a[row] * b[column] - b[row] * a[column]);
        }
    }
    return asymmetry;
}

/* A follower pressure is unsymmetric on each element, but the terms cancel between neighbours
 * unless it ends at an edge that can move. Two random motions show whether they do. */
static bool follower_is_symmetric(const kv_system *system, size_t load_number, const double *a,
                                  const double *b) {
    double sum = 0;
    double sum_of_sizes = 0;
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t i = 0; i < item->load_count; i++) {
            if (item->loads[i].load->follower && item->loads[i].load_number == load_number) {
                const double part = load_asymmetry(system, item, item->loads[i].load, a, b);
                sum += part;
                sum_of_sizes += fabs(part);
            }
        }
    }
    return fabs(sum) <= negligible_asymmetry * sum_of_sizes;
}

static bool is_symmetric(const kv_system *system, kv_context *scratch) {
    for (size_t e = 0; e < system->element_count; e++) {
        if (system->elements[e].layout.unsymmetric) {
            return false;
        }
    }
    double *a = KV_ARRAY(scratch, double, system->dof_count);
    double *b = KV_ARRAY(scratch, double, system->dof_count);
    uint64_t seed = 1;
    for (size_t i = 0; i < system->info.equation_count; i++) {
        a[i] = kv_random(&seed) / dof_length(system, i);
        b[i] = kv_random(&seed) / dof_length(system, i);
    }
    for (size_t load = 0; load < kv_problem_load_count(system->problem); load++) {
        if (!follower_is_symmetric(system, load, a, b)) {
            return false;
        }
    }
    return true;
}

/* For each dof, the elements that have it. */
typedef struct incidence {
    size_t *start;
    size_t *elements;
} incidence;

static incidence find_incidence(const kv_system *system, kv_context *scratch) {
    const incidence of = {KV_ARRAY(scratch, size_t, system->dof_count + 2),
                          KV_ARRAY(scratch, size_t, system->local_count)};
    for (size_t e = system->share.first; e < system->share.end; e++) {
        for (size_t i = 0; i < system->elements[e].layout.unknown_count; i++) {
            of.start[system->elements[e].dofs[i] + 2]++;
        }
    }
    for (size_t i = 2; i < system->dof_count + 2; i++) {
        of.start[i] += of.start[i - 1];
    }
    /* Filling moves each start up by one place, to where it belongs. */
    for (size_t e = system->share.first; e < system->share.end; e++) {
        for (size_t i = 0; i < system->elements[e].layout.unknown_count; i++) {
            of.elements[of.start[system->elements[e].dofs[i] + 1]++] = e;
        }
    }
    return of;
}

static int compare_columns(const void *first, const void *second) {
    return *(const int32_t *)first - *(const int32_t *)second;
}

static bool is_stored(const kv_pattern *pattern, size_t row, size_t column) {
    return column < pattern->order && (!pattern->symmetric || column >= row);
}

typedef struct pattern_builder {
    kv_system *system;
    incidence touching;
    int32_t *columns;
    size_t count;
    size_t *latest_row; /* that has each column, plus one */
} pattern_builder;

static bool has_same_elements(const incidence *of, size_t row) {
    const size_t count = of->start[row + 1] - of->start[row];
    return row > 0 && count > 0 && count == of->start[row] - of->start[row - 1] &&
           memcmp(&of->elements[of->start[row - 1]], &of->elements[of->start[row]],
                  count * sizeof(size_t)) == 0;
}

/* As is usual among the unknowns of a node. It saves the sorting. */
static void repeat_row(pattern_builder *build, size_t row, size_t previous_start) {
    const size_t end = build->count;
    for (size_t slot = previous_start; slot < end; slot++) {
        const int32_t column = build->columns[slot];
        if (is_stored(&build->system->matrix.pattern, row, (size_t)column)) {
            build->columns[build->count++] = column;
        }
    }
}

static void collect_row(pattern_builder *build, size_t row) {
    const kv_system *system = build->system;
    const size_t first = build->count;
    build->columns[build->count++] = (int32_t)row;
    build->latest_row[row] = row + 1;

    for (size_t k = build->touching.start[row]; k < build->touching.start[row + 1]; k++) {
        const element *item = &system->elements[build->touching.elements[k]];
        for (size_t j = 0; j < item->layout.unknown_count; j++) {
            const size_t column = item->dofs[j];
            if (is_stored(&system->matrix.pattern, row, column) &&
                build->latest_row[column] != row + 1) {
                build->columns[build->count++] = (int32_t)column;
                build->latest_row[column] = row + 1;
            }
        }
    }
    qsort(&build->columns[first], build->count - first, sizeof(int32_t), compare_columns);
}

/* As if no two elements shared an entry. What is left over is never touched, and costs nothing. */
static size_t most_entries(const kv_system *system) {
    size_t count = system->info.equation_count;
    for (size_t e = system->share.first; e < system->share.end; e++) {
        count +=
            system->elements[e].layout.unknown_count * system->elements[e].layout.unknown_count;
    }
    return count;
}

static void build_pattern(kv_system *system, kv_context *scratch) {
    matrix *built = &system->matrix;
    const size_t order = built->pattern.order;
    pattern_builder build = {.system = system,
                             .touching = find_incidence(system, scratch),
                             .columns = KV_ARRAY(system->context, int32_t, most_entries(system)),
                             .latest_row = KV_ARRAY(scratch, size_t, order)};
    size_t *row_start = KV_ARRAY(system->context, size_t, order + 1);
    for (size_t row = 0; row < order; row++) {
        if (has_same_elements(&build.touching, row)) {
            repeat_row(&build, row, row_start[row - 1]);
        } else {
            collect_row(&build, row);
        }
        row_start[row + 1] = build.count;
        built->diagonal[row] = row_start[row];
        while ((size_t)build.columns[built->diagonal[row]] != row) {
            built->diagonal[row]++;
        }
    }
    built->pattern.row_start = row_start;
    built->pattern.columns = build.columns;
}

static void sort_by_dof(const element *item, size_t *order) {
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        size_t k = i;
        for (; k > 0 && item->dofs[order[k - 1]] > item->dofs[i]; k--) {
            order[k] = order[k - 1];
        }
        order[k] = i;
    }
}

static int32_t *find_slots(const kv_pattern *pattern, const element *item, int32_t *slots) {
    const size_t count = item->layout.unknown_count;
    size_t order[count + 1];
    sort_by_dof(item, order);
    memset(slots, -1, count * count * sizeof *slots);
    size_t first = 0;
    for (size_t i = 0; i < count && item->dofs[order[i]] < pattern->order; i++) {
        const size_t row = item->dofs[order[i]];
        size_t slot = pattern->row_start[row];
        while (!is_stored(pattern, row, item->dofs[order[first]])) {
            first++;
        }
        for (size_t k = first; k < count && item->dofs[order[k]] < pattern->order; k++) {
            while ((size_t)pattern->columns[slot] != item->dofs[order[k]]) {
                slot++;
            }
            slots[order[i] * count + order[k]] = (int32_t)slot;
        }
    }
    return slots;
}

const int32_t *matrix_slots(const kv_system *system, const element *item) {
    return item->slots ? item->slots
                       : find_slots(&system->matrix.pattern, item, system->work.slots);
}

static void keep_slots(kv_system *system) {
    for (size_t e = system->share.first; e < system->share.end; e++) {
        element *item = &system->elements[e];
        const size_t entries = item->layout.unknown_count * item->layout.unknown_count;
        item->slots =
            find_slots(&system->matrix.pattern, item, KV_ARRAY(system->context, int32_t, entries));
    }
}

void matrix_create(kv_system *system, const kv_instance *solver) {
    shares_divide(system, solver);
    kv_context *context = system->context;
    kv_context *scratch = kv_context_open(context);
    matrix *built = &system->matrix;
    const size_t order = system->info.equation_count;
    built->pattern = (kv_pattern){
        .order = order, .symmetric = is_symmetric(system, scratch), .team = system->share.team};
    built->diagonal = KV_ARRAY(context, size_t, order);
    build_pattern(system, scratch);
    if (most_entries(system) <= most_kept_slots) {
        keep_slots(system);
    }
    const size_t entries =
        system->options.formulation == KV_MODES ? 0 : built->pattern.row_start[order];
    built->tangent = KV_ARRAY(context, double, entries);
    built->scaled = KV_ARRAY(context, double, entries);
    built->scale = KV_ARRAY(context, double, order);
    for (size_t i = 0; i < order; i++) {
        built->scale[i] = 1;
    }
    kv_context_close(scratch);
}
