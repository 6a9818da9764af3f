#include "structure/rigid_motions.h"

#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A motion moves an unknown if by more than this share of its own size. */
static const double negligible_motion = 1e-9;

static size_t root_of(size_t *parents, size_t node) {
    while (parents[node] != node) {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    return node;
}

/* The shared dofs of each body that elements and constraints hold together, listed under one of its
 * nodes. */
static dof_list *find_bodies(const structure *structure, kv_context *scratch) {
    const kv_mesh *mesh = structure->mesh;
    size_t *parents = KV_ARRAY(scratch, size_t, mesh->node_count);
    for (size_t node = 0; node < mesh->node_count; node++) {
        parents[node] = node;
    }
    for (size_t c = 0; c < mesh->cell_count; c++) {
        for (size_t i = 1; i < mesh->cells[c].node_count; i++) {
            const size_t root = root_of(parents, mesh->cells[c].nodes[i]);
            parents[root] = root_of(parents, mesh->cells[c].nodes[0]);
        }
    }
    for (const constraint_row *row = structure->rows; row < structure->rows + structure->row_count;
         row++) {
        for (size_t i = 1; i < row->terms.count; i++) {
            const size_t root = root_of(parents, structure->dofs[row->terms.dofs[i]].node);
            parents[root] = root_of(parents, structure->dofs[row->terms.dofs[0]].node);
        }
    }
    dof_list *bodies = KV_ARRAY(scratch, dof_list, mesh->node_count);
    for (size_t number = 0; number < structure->dof_count; number++) {
        if (structure->dofs[number].node != KV_INTERIOR && !structure->dofs[number].held) {
            dof_list *body = &bodies[root_of(parents, structure->dofs[number].node)];
            *KV_APPEND(scratch, body->dofs, body->count) = number;
        }
    }
    return bodies;
}

static bool *find_restrained(const structure *structure, kv_context *scratch) {
    bool *restrained = KV_ARRAY(scratch, bool, structure->dof_count);
    for (size_t r = 0; r < structure->restraint_count; r++) {
        const dof_list *list = &structure->restraints[r].list;
        for (size_t i = 0; i < list->count; i++) {
            restrained[list->dofs[i]] = true;
        }
    }
    return restrained;
}

/* The motions of one body, as they are combined so that each leaves the chosen dofs at rest. */
typedef struct candidates {
    const structure *structure;
    const dof_list *body;
    const bool *restrained;

    double **values; /* for each of the geometry's motions; NULL once it is dealt with */
} candidates;

static size_t row_count(const candidates *candidates) {
    return (candidates->structure->map ? 2 : 1) * candidates->body->count;
}

static double motion_of_dof(const structure *structure, size_t motion, size_t number) {
    const kv_mesh *mesh = structure->mesh;
    const dof *unknown = &structure->dofs[number];
    const double value = mesh->geometry->rigid_motion(mesh->geometry_self, motion, unknown->name,
                                                      mesh->nodes[unknown->node].position);
    return isnan(value) ? 0 : value;
}

/* By how much a motion breaks the row that a dependent dof was solved from. */
static double misfit_of(const structure *structure, size_t motion, size_t number) {
    const combination *own = &structure->map[number];
    double misfit = motion_of_dof(structure, motion, number);
    for (size_t i = 0; i < own->count; i++) {
        if (!structure->dofs[own->dofs[i]].held) {
            misfit -= own->factors[i] * motion_of_dof(structure, motion, own->dofs[i]);
        }
    }
    return misfit;
}

/* The motion of each dof of the body, as a length, and after those the misfits. */
static double *sample_motion(const candidates *candidates, size_t motion, kv_context *scratch) {
    const structure *structure = candidates->structure;
    const size_t count = candidates->body->count;
    double *values = KV_ARRAY(scratch, double, row_count(candidates));
    for (size_t i = 0; i < count; i++) {
        const size_t number = candidates->body->dofs[i];
        values[i] = motion_of_dof(structure, motion, number) * dof_length(structure, number);
        if (structure->dofs[number].dependent) {
            values[count + i] =
                misfit_of(structure, motion, number) * dof_length(structure, number);
        }
    }
    const double size = kv_largest(count, values);
    for (size_t i = 0; size > 0 && i < row_count(candidates); i++) {
        values[i] /= size;
    }
    return values;
}

/* One step of Gauss's elimination: on the restrained dofs and the misfits, or else on the free
 * translations. */
static bool eliminate(const candidates *candidates, bool on_restrained, free_motion *pivot) {
    const structure *structure = candidates->structure;
    const size_t count = structure->mesh->geometry->rigid_motion_count;
    const size_t rows = on_restrained ? row_count(candidates) : candidates->body->count;
    double largest = negligible_motion;
    size_t row = KV_NONE;
    for (size_t motion = 0; motion < count; motion++) {
        for (size_t i = 0; candidates->values[motion] && i < rows; i++) {
            const size_t number = i < candidates->body->count ? candidates->body->dofs[i] : KV_NONE;
            const bool eligible = on_restrained
                                      ? number == KV_NONE || candidates->restrained[number]
                                      : structure->dofs[number].kind == KV_TRANSLATION &&
                                            number < structure->equation_count;
            if (eligible &&
                fabs(candidates->values[motion][i]) > largest * (1 + negligible_motion)) {
                largest = fabs(candidates->values[motion][i]);
                row = i;
                *pivot = (free_motion){motion, number};
            }
        }
    }
    if (row == KV_NONE) {
        return false;
    }
    const double *chosen = candidates->values[pivot->motion];
    candidates->values[pivot->motion] = NULL;
    for (size_t motion = 0; motion < count; motion++) {
        if (candidates->values[motion]) {
            kv_add_scaled(rows, candidates->values[motion],
                          -candidates->values[motion][row] / chosen[row], chosen);
        }
    }
    return true;
}

free_motions rigid_motions_find_free(const structure *structure, size_t waves,
                                     kv_context *context) {
    const kv_geometry *geometry = structure->mesh->geometry;
    kv_context *scratch = kv_context_open(context);
    const dof_list *bodies = find_bodies(structure, scratch);
    candidates candidates = {.structure = structure,
                             .restrained = find_restrained(structure, scratch),
                             .values = KV_ARRAY(scratch, double *, geometry->rigid_motion_count)};
    free_motions found = {0};
    for (size_t node = 0; node < structure->mesh->node_count; node++) {
        candidates.body = &bodies[node];
        if (candidates.body->count == 0) {
            continue;
        }
        for (size_t motion = 0; motion < geometry->rigid_motion_count; motion++) {
            const bool applies =
                !geometry->names->hoopwise || geometry->rigid_motions[motion].waves == waves;
            candidates.values[motion] =
                applies ? sample_motion(&candidates, motion, scratch) : NULL;
        }
        free_motion pivot;
        while (eliminate(&candidates, true, &pivot)) {
        }
        while (eliminate(&candidates, false, &pivot)) {
            *KV_APPEND(context, found.motions, found.count) = pivot;
        }
    }
    kv_context_close(scratch);
    return found;
}
