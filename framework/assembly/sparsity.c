#include "assembly/sparsity.h"

#include "assembly/partition.h"

#include <stdlib.h>
#include <string.h>

/* Beyond so many, the slots would take more memory than the matrix, and little of the time. */
static const size_t most_kept_slots = 1000000;

/* For each dof, the elements that have it. */
typedef struct incidence {
    size_t *start;
    size_t *elements;
} incidence;

static incidence find_incidence(const sparsity *sparsity, kv_context *scratch) {
    const structure *structure = sparsity->structure;
    const incidence incidence = {KV_ARRAY(scratch, size_t, structure->dof_count + 2),
                                 KV_ARRAY(scratch, size_t, structure->local_count)};
    for (size_t e = sparsity->partition.first; e < sparsity->partition.end; e++) {
        for (size_t i = 0; i < structure->elements[e].layout.unknown_count; i++) {
            incidence.start[structure->elements[e].dofs[i] + 2]++;
        }
    }
    for (size_t i = 2; i < structure->dof_count + 2; i++) {
        incidence.start[i] += incidence.start[i - 1];
    }
    /* Filling moves each start up by one place, to where it belongs. */
    for (size_t e = sparsity->partition.first; e < sparsity->partition.end; e++) {
        for (size_t i = 0; i < structure->elements[e].layout.unknown_count; i++) {
            incidence.elements[incidence.start[structure->elements[e].dofs[i] + 1]++] = e;
        }
    }
    return incidence;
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

static bool has_same_elements(const incidence *incidence, size_t row) {
    const size_t count = incidence->start[row + 1] - incidence->start[row];
    return row > 0 && count > 0 && count == incidence->start[row] - incidence->start[row - 1] &&
           memcmp(&incidence->elements[incidence->start[row - 1]],
                  &incidence->elements[incidence->start[row]], count * sizeof(size_t)) == 0;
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
        const element *element = &sparsity->structure->elements[build->touching.elements[k]];
        for (size_t j = 0; j < element->layout.unknown_count; j++) {
            const size_t column = element->dofs[j];
            if (is_stored(&sparsity->pattern, row, column) &&
                build->latest_row[column] != row + 1) {
                build->columns[build->count++] = (int32_t)column;
                build->latest_row[column] = row + 1;
            }
        }
    }
    qsort(&build->columns[first], build->count - first, sizeof(int32_t), compare_columns);
}

/* As if no two elements shared an entry. What is left over is never touched, and costs nothing. */
static size_t most_entries(const sparsity *sparsity) {
    const structure *structure = sparsity->structure;
    size_t count = structure->equation_count;
    for (size_t e = sparsity->partition.first; e < sparsity->partition.end; e++) {
        count += structure->elements[e].layout.unknown_count *
                 structure->elements[e].layout.unknown_count;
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
        if (has_same_elements(&build.touching, row)) {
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

static void sort_by_dof(const element *element, size_t *order) {
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        size_t k = i;
        for (; k > 0 && element->dofs[order[k - 1]] > element->dofs[i]; k--) {
            order[k] = order[k - 1];
        }
        order[k] = i;
    }
}

static int32_t *find_slots(const kv_pattern *pattern, const element *element, int32_t *slots) {
    const size_t count = element->layout.unknown_count;
    size_t order[count + 1];
    sort_by_dof(element, order);
    memset(slots, -1, count * count * sizeof *slots);
    size_t first = 0;
    for (size_t i = 0; i < count && element->dofs[order[i]] < pattern->order; i++) {
        const size_t row = element->dofs[order[i]];
        size_t slot = pattern->row_start[row];
        while (!is_stored(pattern, row, element->dofs[order[first]])) {
            first++;
        }
        for (size_t k = first; k < count && element->dofs[order[k]] < pattern->order; k++) {
            while ((size_t)pattern->columns[slot] != element->dofs[order[k]]) {
                slot++;
            }
            slots[order[i] * count + order[k]] = (int32_t)slot;
        }
    }
    return slots;
}

const int32_t *sparsity_slots(const sparsity *sparsity, size_t element_number) {
    return sparsity->kept_slots
               ? sparsity->kept_slots[element_number]
               : find_slots(&sparsity->pattern, &sparsity->structure->elements[element_number],
                            sparsity->spare_slots);
}

static void keep_slots(sparsity *sparsity) {
    const structure *structure = sparsity->structure;
    sparsity->kept_slots = KV_ARRAY(structure->context, int32_t *, structure->element_count);
    for (size_t e = sparsity->partition.first; e < sparsity->partition.end; e++) {
        const element *element = &structure->elements[e];
        const size_t entries = element->layout.unknown_count * element->layout.unknown_count;
        sparsity->kept_slots[e] =
            find_slots(&sparsity->pattern, element, KV_ARRAY(structure->context, int32_t, entries));
    }
}

sparsity *sparsity_create(const structure *structure, const kv_instance *solver, bool symmetric) {
    kv_context *context = structure->context;
    const size_t order = structure->equation_count;
    const size_t largest = structure->largest_element;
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
