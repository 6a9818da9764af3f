#include "assembly/sparsity.h"

#include "assembly/partition.h"

#include <stdlib.h>
#include <string.h>

/* Beyond so many, the slots would take more memory than the matrix, and little of the time. */
static const size_t most_kept_slots = 1000000;

/* This process has the stencils of its elements, and those at nodes if it has the nodes. */
static size_t next_stencil(const sparsity *sparsity, size_t number) {
    const structure *structure = sparsity->structure;
    const size_t at_nodes = partition_has_nodes(&sparsity->partition) ? structure->element_count
                                                                      : structure->stencil_count;
    return number == sparsity->partition.end ? at_nodes : number;
}

/* For each dof, the stencils that have it. */
typedef struct incidence {
    size_t *start;
    size_t *stencils;
} incidence;

static incidence find_incidence(const sparsity *sparsity, kv_context *scratch) {
    const structure *structure = sparsity->structure;
    size_t *start = KV_ARRAY(scratch, size_t, structure->dof_count + 2);
    for (size_t s = next_stencil(sparsity, sparsity->partition.first); s < structure->stencil_count;
         s = next_stencil(sparsity, s + 1)) {
        for (size_t i = 0; i < structure->stencils[s].count; i++) {
            start[structure->stencils[s].dofs[i] + 2]++;
        }
    }
    for (size_t i = 2; i < structure->dof_count + 2; i++) {
        start[i] += start[i - 1];
    }
    /* Filling moves each start up by one place, to where it belongs. */
    size_t *stencils = KV_ARRAY(scratch, size_t, start[structure->dof_count + 1]);
    for (size_t s = next_stencil(sparsity, sparsity->partition.first); s < structure->stencil_count;
         s = next_stencil(sparsity, s + 1)) {
        for (size_t i = 0; i < structure->stencils[s].count; i++) {
            stencils[start[structure->stencils[s].dofs[i] + 1]++] = s;
        }
    }
    return (incidence){start, stencils};
}

static int compare_columns(const void *first, const void *second) {
    return *(const int32_t *)first - *(const int32_t *)second;
}

static bool is_stored(const kv_pattern *pattern, size_t row, size_t column) {
    return column < pattern->order && (!pattern->symmetric || column >= row);
}

typedef struct pattern_builder {
    sparsity *sparsity;
    incidence touching;
    int32_t *columns;
    size_t count;
    size_t *latest_row; /* that has each column, plus one */
} pattern_builder;

static bool has_same_stencils(const incidence *incidence, size_t row) {
    const size_t count = incidence->start[row + 1] - incidence->start[row];
    return row > 0 && count > 0 && count == incidence->start[row] - incidence->start[row - 1] &&
           memcmp(&incidence->stencils[incidence->start[row - 1]],
                  &incidence->stencils[incidence->start[row]], count * sizeof(size_t)) == 0;
}

/* As is usual among the unknowns of a node. It saves the sorting. */
static void repeat_row(pattern_builder *build, size_t row, size_t previous_start) {
    const size_t end = build->count;
    for (size_t slot = previous_start; slot < end; slot++) {
        const int32_t column = build->columns[slot];
        if (is_stored(&build->sparsity->pattern, row, (size_t)column)) {
            build->columns[build->count++] = column;
        }
    }
}

static void collect_row(pattern_builder *build, size_t row) {
    const sparsity *sparsity = build->sparsity;
    const size_t first = build->count;
    build->columns[build->count++] = (int32_t)row;
    build->latest_row[row] = row + 1;

    for (size_t k = build->touching.start[row]; k < build->touching.start[row + 1]; k++) {
        const stencil *stencil = &sparsity->structure->stencils[build->touching.stencils[k]];
        for (size_t j = 0; j < stencil->count; j++) {
            const size_t column = stencil->dofs[j];
            if (is_stored(&sparsity->pattern, row, column) &&
                build->latest_row[column] != row + 1) {
                build->columns[build->count++] = (int32_t)column;
                build->latest_row[column] = row + 1;
            }
        }
    }
    qsort(&build->columns[first], build->count - first, sizeof(int32_t), compare_columns);
}

/* As if no two stencils shared an entry. What is left over is never touched, and costs nothing. */
static size_t most_entries(const sparsity *sparsity) {
    const structure *structure = sparsity->structure;
    size_t count = structure->equation_count;
    for (size_t s = next_stencil(sparsity, sparsity->partition.first); s < structure->stencil_count;
         s = next_stencil(sparsity, s + 1)) {
        count += structure->stencils[s].count * structure->stencils[s].count;
    }
    return count;
}

static void build_pattern(sparsity *sparsity, kv_context *scratch) {
    const structure *structure = sparsity->structure;
    const size_t order = sparsity->pattern.order;
    pattern_builder build = {.sparsity = sparsity,
                             .touching = find_incidence(sparsity, scratch),
                             .columns =
                                 KV_ARRAY(structure->context, int32_t, most_entries(sparsity)),
                             .latest_row = KV_ARRAY(scratch, size_t, order)};
    size_t *row_start = KV_ARRAY(structure->context, size_t, order + 1);
    for (size_t row = 0; row < order; row++) {
        if (has_same_stencils(&build.touching, row)) {
            repeat_row(&build, row, row_start[row - 1]);
        } else {
            collect_row(&build, row);
        }
        row_start[row + 1] = build.count;
        sparsity->diagonal[row] = row_start[row];
        while ((size_t)build.columns[sparsity->diagonal[row]] != row) {
            sparsity->diagonal[row]++;
        }
    }
    sparsity->pattern.row_start = row_start;
    sparsity->pattern.columns = build.columns;
}

static void sort_by_dof(const stencil *stencil, size_t *order) {
    for (size_t i = 0; i < stencil->count; i++) {
        size_t k = i;
        for (; k > 0 && stencil->dofs[order[k - 1]] > stencil->dofs[i]; k--) {
            order[k] = order[k - 1];
        }
        order[k] = i;
    }
}

static int32_t *find_slots(const kv_pattern *pattern, const stencil *stencil, int32_t *slots) {
    const size_t count = stencil->count;
    size_t order[count + 1];
    sort_by_dof(stencil, order);
    memset(slots, -1, count * count * sizeof *slots);
    size_t first = 0;
    for (size_t i = 0; i < count && stencil->dofs[order[i]] < pattern->order; i++) {
        const size_t row = stencil->dofs[order[i]];
        size_t slot = pattern->row_start[row];
        while (!is_stored(pattern, row, stencil->dofs[order[first]])) {
            first++;
        }
        for (size_t k = first; k < count && stencil->dofs[order[k]] < pattern->order; k++) {
            while ((size_t)pattern->columns[slot] != stencil->dofs[order[k]]) {
                slot++;
            }
            slots[order[i] * count + order[k]] = (int32_t)slot;
        }
    }
    return slots;
}

const int32_t *sparsity_slots(const sparsity *sparsity, size_t stencil_number) {
    return sparsity->kept_slots
               ? sparsity->kept_slots[stencil_number]
               : find_slots(&sparsity->pattern, &sparsity->structure->stencils[stencil_number],
                            sparsity->spare_slots);
}

static void keep_slots(sparsity *sparsity) {
    const structure *structure = sparsity->structure;
    sparsity->kept_slots = KV_ARRAY(structure->context, int32_t *, structure->stencil_count);
    for (size_t s = next_stencil(sparsity, sparsity->partition.first); s < structure->stencil_count;
         s = next_stencil(sparsity, s + 1)) {
        const stencil *stencil = &structure->stencils[s];
        const size_t entries = stencil->count * stencil->count;
        sparsity->kept_slots[s] =
            find_slots(&sparsity->pattern, stencil, KV_ARRAY(structure->context, int32_t, entries));
    }
}

sparsity *sparsity_create(const structure *structure, const kv_instance *solver, bool symmetric) {
    kv_context *context = structure->context;
    const size_t order = structure->equation_count;
    const size_t largest = structure->largest_stencil;
    sparsity *built = KV_NEW(context, sparsity);
    built->structure = structure;
    built->partition = partition_create(structure, solver);
    built->pattern =
        (kv_pattern){.order = order, .symmetric = symmetric, .team = built->partition.team};
    built->diagonal = KV_ARRAY(context, size_t, order);
    built->spare_slots = KV_ARRAY(context, int32_t, largest * largest);
    kv_context *scratch = kv_context_open(context);
    build_pattern(built, scratch);
    kv_context_close(scratch);
    if (most_entries(built) <= most_kept_slots) {
        keep_slots(built);
    }
    return built;
}

void sparsity_level_diagonal(const sparsity *sparsity, double *values) {
    const structure *structure = sparsity->structure;
    const kv_team *team = sparsity->partition.team;
    const size_t order = structure->equation_count;
    if (!team) {
        return;
    }
    kv_context *scratch = kv_context_open(structure->context);
    double *diagonal = KV_ARRAY(scratch, double, order);
    for (size_t i = 0; i < order; i++) {
        diagonal[i] = values[sparsity->diagonal[i]];
    }
    partition_sum(&sparsity->partition, order, diagonal);
    for (size_t i = 0; i < order; i++) {
        values[sparsity->diagonal[i]] = diagonal[i] / (double)team->size();
    }
    kv_context_close(scratch);
}
