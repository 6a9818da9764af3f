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

/* The shared dofs of each body that hangs together, listed under one of its nodes. */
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
    const held_direction **directions; /* of the body; their values follow those of its dofs */
    size_t direction_count;

    double **values; /* for each of the geometry's motions; NULL once it is dealt with */
} candidates;

static double motion_of_dof(const structure *structure, size_t motion, size_t number) {
    const dof *unknown = &structure->dofs[number];
    const double value = structure->mesh->geometry->rigid_motion(
        structure->mesh->geometry_self, motion, unknown->name,
        structure->mesh->nodes[unknown->node].position);
    return isnan(value) ? 0 : value * dof_length(structure, number);
}

static double *sample_motion(const candidates *candidates, size_t motion, kv_context *scratch) {
    const size_t count = candidates->body->count + candidates->direction_count;
    double *values = KV_ARRAY(scratch, double, count);
    for (size_t i = 0; i < candidates->body->count; i++) {
        values[i] = motion_of_dof(candidates->structure, motion, candidates->body->dofs[i]);
    }
    for (size_t i = 0; i < 3 * candidates->direction_count; i++) {
        const held_direction *held = candidates->directions[i / 3];
        values[candidates->body->count + i / 3] +=
            held->vector[i % 3] * motion_of_dof(candidates->structure, motion, held->dofs[i % 3]);
    }
    const double size = kv_largest(count, values);
    for (size_t i = 0; size > 0 && i < count; i++) {
        values[i] /= size;
    }
    return values;
}

static void collect_directions(candidates *candidates, kv_context *scratch) {
    const structure *structure = candidates->structure;
    candidates->direction_count = 0;
    for (size_t i = 0; structure->direction_count > 0 && i < candidates->body->count; i++) {
        const dof *unknown = &structure->dofs[candidates->body->dofs[i]];
        const held_direction *held = structure->latest_direction[2 * unknown->node + unknown->kind];
        for (; held && held->dofs[0] == candidates->body->dofs[i]; held = held->earlier) {
            *KV_APPEND(scratch, candidates->directions, candidates->direction_count) = held;
        }
    }
}

/* One step of Gauss's elimination, on the restrained dofs or else on the free translations. */
static bool eliminate(const candidates *candidates, bool on_restrained, free_motion *pivot) {
    const size_t count = candidates->structure->mesh->geometry->rigid_motion_count;
    const size_t rows = candidates->body->count + (on_restrained ? candidates->direction_count : 0);
    double largest = negligible_motion;
    size_t row = KV_NONE;
    for (size_t motion = 0; motion < count; motion++) {
        for (size_t i = 0; candidates->values[motion] && i < rows; i++) {
            const size_t number = i < candidates->body->count ? candidates->body->dofs[i] : KV_NONE;
            const bool eligible = on_restrained
                                      ? number == KV_NONE || candidates->restrained[number]
                                      : candidates->structure->dofs[number].kind == KV_TRANSLATION;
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
        collect_directions(&candidates, scratch);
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
