/* The rigid motions that the restraints leave free, found from the geometry alone. An element on a
 * curved shell only approximates some of them, so the stiffness matrix cannot be asked. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A motion moves an unknown if by more than this share of its own size. */
static const double negligible_motion = 1e-9;

/* A spin is held for the user unless that takes more than this share of the hoop forces. */
static const double negligible_torque = 1e-4;

static size_t root_of(size_t *parents, size_t node) {
    while (parents[node] != node) {
        parents[node] = parents[parents[node]];
        node = parents[node];
    }
    return node;
}

/* The shared dofs of each body that hangs together, listed under one of its nodes. */
static dof_list *find_bodies(const kv_system *system, kv_context *scratch) {
    const kv_mesh *mesh = system->mesh;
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
    for (size_t number = 0; number < system->dof_count; number++) {
        if (system->dofs[number].node != KV_INTERIOR && !system->dofs[number].held) {
            dof_list *body = &bodies[root_of(parents, system->dofs[number].node)];
            *KV_APPEND(scratch, body->dofs, body->count) = number;
        }
    }
    return bodies;
}

static bool *find_restrained(const kv_system *system, kv_context *scratch) {
    bool *restrained = KV_ARRAY(scratch, bool, system->dof_count);
    for (size_t r = 0; r < system->restraint_count; r++) {
        const dof_list *list = &system->restraints[r].list;
        for (size_t i = 0; i < list->count; i++) {
            restrained[list->dofs[i]] = true;
        }
    }
    return restrained;
}

/* The motions of one body, as they are combined so that each leaves the chosen dofs at rest. */
typedef struct candidates {
    const kv_system *system;
    const dof_list *body;
    const bool *restrained;
    const held_direction **directions; /* of the body; their values follow those of its dofs */
    size_t direction_count;

    double **values; /* for each of the geometry's motions; NULL once it is dealt with */
} candidates;

static double motion_of_dof(const kv_system *system, size_t motion, size_t number) {
    const dof *unknown = &system->dofs[number];
    const double value = system->geometry->rigid_motion(
        system->geometry_self, motion, unknown->name, system->mesh->nodes[unknown->node].position);
    return isnan(value) ? 0 : value * dof_length(system, number);
}

static double *sample_motion(const candidates *of, size_t motion, kv_context *scratch) {
    const size_t count = of->body->count + of->direction_count;
    double *values = KV_ARRAY(scratch, double, count);
    for (size_t i = 0; i < of->body->count; i++) {
        values[i] = motion_of_dof(of->system, motion, of->body->dofs[i]);
    }
    for (size_t i = 0; i < 3 * of->direction_count; i++) {
        const held_direction *held = of->directions[i / 3];
        values[of->body->count + i / 3] +=
            held->vector[i % 3] * motion_of_dof(of->system, motion, held->dofs[i % 3]);
    }
    const double size = kv_largest(count, values);
    for (size_t i = 0; size > 0 && i < count; i++) {
        values[i] /= size;
    }
    return values;
}

static void collect_directions(candidates *of, kv_context *scratch) {
    const kv_system *system = of->system;
    of->direction_count = 0;
    for (size_t i = 0; system->direction_count > 0 && i < of->body->count; i++) {
        const dof *unknown = &system->dofs[of->body->dofs[i]];
        const held_direction *held = system->latest_direction[2 * unknown->node + unknown->kind];
        for (; held && held->dofs[0] == of->body->dofs[i]; held = held->earlier) {
            *KV_APPEND(scratch, of->directions, of->direction_count) = held;
        }
    }
}

/* One step of Gauss's elimination, on the restrained dofs or else on the free translations. */
static bool eliminate(const candidates *of, bool on_restrained, free_motion *pivot) {
    const size_t count = of->system->geometry->rigid_motion_count;
    const size_t rows = of->body->count + (on_restrained ? of->direction_count : 0);
    double largest = negligible_motion;
    size_t row = KV_NONE;
    for (size_t motion = 0; motion < count; motion++) {
        for (size_t i = 0; of->values[motion] && i < rows; i++) {
            const size_t number = i < of->body->count ? of->body->dofs[i] : KV_NONE;
            const bool eligible = on_restrained ? number == KV_NONE || of->restrained[number]
                                                : of->system->dofs[number].kind == KV_TRANSLATION;
            if (eligible && fabs(of->values[motion][i]) > largest * (1 + negligible_motion)) {
                largest = fabs(of->values[motion][i]);
                row = i;
                *pivot = (free_motion){motion, number};
            }
        }
    }
    if (row == KV_NONE) {
        return false;
    }
    const double *chosen = of->values[pivot->motion];
    of->values[pivot->motion] = NULL;
    for (size_t motion = 0; motion < count; motion++) {
        if (of->values[motion]) {
            kv_add_scaled(rows, of->values[motion], -of->values[motion][row] / chosen[row], chosen);
        }
    }
    return true;
}

free_motions rigid_find_free(const kv_system *system, size_t waves, kv_context *context) {
    const kv_geometry *geometry = system->geometry;
    kv_context *scratch = kv_context_open(context);
    const dof_list *bodies = find_bodies(system, scratch);
    candidates of = {.system = system,
                     .restrained = find_restrained(system, scratch),
                     .values = KV_ARRAY(scratch, double *, geometry->rigid_motion_count)};
    free_motions found = {0};
    for (size_t node = 0; node < system->mesh->node_count; node++) {
        of.body = &bodies[node];
        if (of.body->count == 0) {
            continue;
        }
        collect_directions(&of, scratch);
        for (size_t motion = 0; motion < geometry->rigid_motion_count; motion++) {
            const bool applies =
                !geometry->names->hoopwise || geometry->rigid_motions[motion].waves == waves;
            of.values[motion] = applies ? sample_motion(&of, motion, scratch) : NULL;
        }
        free_motion pivot;
        while (eliminate(&of, true, &pivot)) {
        }
        while (eliminate(&of, false, &pivot)) {
            *KV_APPEND(context, found.motions, found.count) = pivot;
        }
    }
    kv_context_close(scratch);
    return found;
}

bool is_hoopwise(const kv_system *system, const char *unknown) {
    const char *const *names = system->geometry->names->hoopwise;
    return names && is_among(names, unknown);
}

/* Without a torque the spring stays slack, so it changes nothing but where the spin is zero. */
bool rigid_hold_spins(kv_system *system, const free_motions *loose) {
    bool any = false;
    for (size_t i = 0; i < loose->count; i++) {
        const size_t pin = loose->motions[i].pin;
        if (system->dofs[pin].hoopwise) {
            system->dofs[pin].spring = system->matrix.tangent[system->matrix.diagonal[pin]];
            any = true;
        }
    }
    return any;
}

static kv_status check_torque(kv_system *system, size_t pin, kv_load_role role,
                              kv_context *context) {
    const size_t count = system->info.equation_count;
    double *forces = KV_ARRAY(context, double, count);
    kv_system_load_forces(system, kv_problem_loads_in_role(system->problem, role, context), forces);
    double hoop_forces = 0;
    for (size_t i = 0; i < count; i++) {
        forces[i] = system->dofs[i].hoopwise ? forces[i] : 0;
        hoop_forces += fabs(forces[i]) / dof_length(system, i);
    }
    KV_TRY(kv_system_solve(system, 1, forces, context));
    if (fabs(system->dofs[pin].spring * forces[pin]) > negligible_torque * hoop_forces) {
        return kv_fail(context,
                       "the structure is a mechanism: a torque acts, and '%s' is free to move in "
                       "%s; add a support or a spring for that",
                       system->elements[system->dofs[pin].element].cell->part,
                       system->dofs[pin].name);
    }
    return KV_OK;
}

kv_status rigid_check_held(kv_system *system, const free_motions *loose, kv_context *context) {
    for (size_t i = 0; i < loose->count; i++) {
        const free_motion *next = &loose->motions[i];
        const dof *pin = &system->dofs[next->pin];
        if (!pin->hoopwise) {
            return kv_fail(context,
                           "the structure is a mechanism: '%s' is free to move in %s, by %s; add "
                           "a support or a spring",
                           system->elements[pin->element].cell->part, pin->name,
                           system->geometry->rigid_motions[next->motion].name);
        }
        KV_TRY(check_torque(system, next->pin, KV_LOAD_CONSTANT, context));
        KV_TRY(check_torque(system, next->pin, KV_LOAD_SCALED, context));
    }
    return KV_OK;
}
