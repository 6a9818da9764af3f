#include "structure/stencils.h"

#include "structure/dofs.h"
#include "structure/restraint_map.h"

#include <string.h>

/* Each stencil is a full block of the matrix. */
enum { MOST_DOFS = 4000 };

/* Rewrites a stencil on the equations that its dofs depend on. `positions` is by equation, plus
 * one. */
static void reduce(const structure *structure, stencil *stencil, size_t *positions) {
    kv_context *context = structure->context;
    combination *rows = KV_ARRAY(context, combination, stencil->own_count);
    size_t *dofs = KV_ARRAY(context, size_t, stencil->own_count);
    stencil->count = 0;
    for (size_t i = 0; i < stencil->own_count; i++) {
        const kv_terms terms = restraint_map_terms(structure, &stencil->own[i]);
        rows[i] = (combination){terms.count, KV_ARRAY(context, size_t, terms.count),
                                (double *)terms.factors};
        for (size_t k = 0; k < terms.count; k++) {
            if (positions[terms.equations[k]] == 0) {
                *KV_APPEND(context, dofs, stencil->count) = terms.equations[k];
                positions[terms.equations[k]] = stencil->count;
            }
            rows[i].dofs[k] = positions[terms.equations[k]] - 1;
        }
    }
    for (size_t k = 0; k < stencil->count; k++) {
        positions[dofs[k]] = 0;
    }
    stencil->dofs = dofs;
    stencil->rows = rows;
}

static void add_stencil(structure *structure, size_t count, const size_t *dofs, size_t *positions) {
    stencil *added = KV_APPEND(structure->context, structure->stencils, structure->stencil_count);
    *added = (stencil){count, dofs, count, dofs, NULL};
    for (size_t i = 0; structure->map && !added->rows && i < count; i++) {
        if (structure->dofs[dofs[i]].dependent) {
            reduce(structure, added, positions);
        }
    }
    structure->largest_stencil = larger(structure->largest_stencil, added->count);
}

static void add_coupling(structure *structure, coupling *coupling, size_t *positions) {
    const char *const *names = structure->mesh->names->rotations;
    size_t *rotations = KV_ARRAY(structure->context, size_t, count_names(names));
    for (size_t i = 0; names[i]; i++) {
        rotations[i] = dofs_find(structure, coupling->node, names[i]);
    }
    coupling->stencil = structure->stencil_count;
    add_stencil(structure, count_names(names), rotations, positions);
}

static kv_status reject_size(const structure *structure, kv_context *context) {
    const constraint_row *longest = structure->rows;
    for (size_t i = 0; i < structure->row_count; i++) {
        longest =
            structure->rows[i].terms.count > longest->terms.count ? &structure->rows[i] : longest;
    }
    return kv_reject(context, longest->where,
                     "this joins %zu unknowns each to each, and the limit is %d; take fewer nodes, "
                     "or use 'rigid'",
                     structure->largest_stencil, MOST_DOFS);
}

kv_status stencils_create(structure *structure, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    size_t *positions = KV_ARRAY(scratch, size_t, structure->map ? structure->equation_count : 0);
    structure->stencils = KV_ARRAY(structure->context, stencil, structure->element_count);
    for (size_t e = 0; e < structure->element_count; e++) {
        add_stencil(structure, structure->elements[e].layout.unknown_count,
                    structure->elements[e].dofs, positions);
    }
    for (size_t i = 0; i < structure->dependents.count; i++) {
        if (structure->dofs[structure->dependents.dofs[i]].spring != 0) {
            add_stencil(structure, 1, &structure->dependents.dofs[i], positions);
            structure->spring_stencil_count++;
        }
    }
    for (size_t i = 0; structure->options.formulation == KV_MODES && i < structure->coupling_count;
         i++) {
        add_coupling(structure, &structure->couplings[i], positions);
    }
    kv_context_close(scratch);
    return structure->largest_stencil > MOST_DOFS ? reject_size(structure, context) : KV_OK;
}

const double *stencil_reduce(const stencil *stencil, const double *matrix, double *room) {
    if (!stencil->rows) {
        return matrix;
    }
    memset(room, 0, stencil->count * stencil->count * sizeof *room);
    for (size_t entry = 0; entry < stencil->own_count * stencil->own_count; entry++) {
        const combination *row = &stencil->rows[entry / stencil->own_count];
        const combination *column = &stencil->rows[entry % stencil->own_count];
        for (size_t a = 0; matrix[entry] != 0 && a < row->count; a++) {
            double *into = &room[row->dofs[a] * stencil->count];
            for (size_t b = 0; b < column->count; b++) {
                into[column->dofs[b]] += row->factors[a] * matrix[entry] * column->factors[b];
            }
        }
    }
    return room;
}
