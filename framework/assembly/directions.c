/* Supports in directions other than the global ones: given, cylindrical, or of a symmetry plane.
 *
 * The unknowns stay global. With Q the projection on a node's held directions and P = 1 - Q, forces
 * become P f and stiffnesses P K P + k Q. No force then acts along Q, so nothing moves there,
 * whatever k is, and loads, probes and results need not know. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Directions that differ by less than this angle are one, as coordinates in files are rounded. */
static const double same_direction = 1e-4;

static const double slight_lean = 0.5; /* the sine of more than a coarse mesh can explain */

/* ---- Reading ---- */

static bool normalise(double vector[3], double least) {
    const double length = sqrt(kv_dot(3, vector, vector));
    for (size_t i = 0; length > least && i < 3; i++) {
        vector[i] /= length;
    }
    return length > least;
}

static kv_status read_direction(const kv_value *written, double vector[3], kv_context *context) {
    for (size_t i = 0; i < 3; i++) {
        vector[i] = written ? kv_number_at(written, i) : i == 2;
    }
    return normalise(vector, 0) ? KV_OK : kv_reject(context, written, "a direction cannot be zero");
}

typedef struct holder {
    kv_system *system;
    const place *at;
    const kv_value *entry;
} holder;

static void hold_at(const holder *by, size_t node, kv_unknown_kind kind, const double vector[3]) {
    kv_system *system = by->system;
    *KV_APPEND(system->context, system->directions, system->direction_count) =
        (held_direction){.at = by->at,
                         .where = by->entry,
                         .node = node,
                         .kind = kind,
                         .given = {vector[0], vector[1], vector[2]}};
}

static void hold_symmetry(const holder *by, size_t node, const double normal[3]) {
    const bool faces_x = fabs(normal[0]) > 0.9;
    double within[2][3];
    kv_cross(normal, (double[3]){!faces_x, faces_x, 0}, within[0]);
    normalise(within[0], 0);
    kv_cross(normal, within[0], within[1]);
    hold_at(by, node, KV_TRANSLATION, normal);
    hold_at(by, node, KV_ROTATION, within[0]);
    hold_at(by, node, KV_ROTATION, within[1]);
}

/* The names are u or r, and then r, t or a: radial, tangential or axial. */
static kv_status hold_cylindrical(const holder *by, size_t node, kv_context *context) {
    const kv_value *names = kv_get(by->entry, "cylindrical");
    double axes[3][3];
    KV_TRY(read_direction(kv_get(by->entry, "axis"), axes[2], context));
    for (size_t i = 0; i < 3; i++) {
        axes[0][i] = by->system->mesh->nodes[node].position[i] -
                     kv_number_at(kv_get(by->entry, "origin"), i);
    }
    kv_cross(axes[2], axes[0], axes[1]);
    const double extent = by->system->geometry->extent(by->system->geometry_self);
    if (!normalise(axes[1], 1e-9 * extent)) {
        return kv_reject(context, by->entry, "a node of '%s' lies on this axis, and has no radius",
                         by->at->name);
    }
    kv_cross(axes[1], axes[2], axes[0]);
    for (size_t i = 0; i < kv_count(names); i++) {
        const char *name = kv_as_text(kv_item(names, i));
        hold_at(by, node, name[0] == 'u' ? KV_TRANSLATION : KV_ROTATION,
                axes[(name[1] == 't') + 2 * (name[1] == 'a')]);
    }
    return KV_OK;
}

static kv_status hold_node(const holder *by, size_t node, kv_context *context) {
    static const char *const keys[] = {"along", "about", "symmetry"};
    for (size_t k = 0; k < KV_LENGTH(keys); k++) {
        double vector[3];
        if (!kv_get(by->entry, keys[k])) {
            continue;
        }
        KV_TRY(read_direction(kv_get(by->entry, keys[k]), vector, context));
        if (k == 2) {
            hold_symmetry(by, node, vector);
        } else {
            hold_at(by, node, k == 0 ? KV_TRANSLATION : KV_ROTATION, vector);
        }
    }
    return kv_get(by->entry, "cylindrical") ? hold_cylindrical(by, node, context) : KV_OK;
}

/* The sine of the angle by which the most upright cell at a node leans from a plane's normal. */
static double lean_at(const kv_mesh *mesh, const mesh_node *node, const double normal[3]) {
    double least = 1;
    for (size_t i = 0; i < node->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[node->cells[i]];
        double sides[2][3] = {{0}};
        double facing[3];
        for (size_t k = 0; cell->node_count > 2 && k < 2; k++) {
            kv_add_scaled(3, sides[k], 1, mesh->nodes[cell->nodes[k + 1]].position);
            kv_add_scaled(3, sides[k], -1, mesh->nodes[cell->nodes[0]].position);
        }
        kv_cross(sides[0], sides[1], facing);
        normalise(facing, 0);
        least = fmin(least, fabs(kv_dot(3, facing, normal)));
    }
    return least;
}

/* A straight edge lies in many planes, so the wall must tell which is meant. */
static void warn_of_fold(const holder *by, const double normal[3], kv_context *context) {
    const kv_mesh *mesh = by->system->mesh;
    double least = 1;
    for (size_t i = 0; i < by->at->node_count; i++) {
        least = fmin(least, lean_at(mesh, &mesh->nodes[by->at->nodes[i].node], normal));
    }
    if (least > slight_lean) {
        kv_warn(context, by->entry,
                "the wall meets this plane at %.0f degrees, not at 90, so its mirror image makes a "
                "fold; is the normal right?",
                acos(least) * 180 / KV_PI);
    }
}

static void warn_of_default_axis(const holder *by, kv_context *context) {
    double range[2] = {INFINITY, 0};
    const kv_value *origin = kv_get(by->entry, "origin");
    for (size_t i = 0; i < by->at->node_count; i++) {
        const double *position = by->system->mesh->nodes[by->at->nodes[i].node].position;
        const double radius =
            hypot(position[0] - kv_number_at(origin, 0), position[1] - kv_number_at(origin, 1));
        range[0] = fmin(range[0], radius);
        range[1] = fmax(range[1], radius);
    }
    if (range[0] < 0.99 * range[1]) {
        kv_warn(context, by->entry,
                "'%s' is not at one radius from the z axis; give the 'axis' and 'origin' that are "
                "meant",
                by->at->name);
    }
}

static kv_status check_plane(const holder *by, kv_context *context) {
    const kv_system *system = by->system;
    double normal[3];
    KV_TRY(read_direction(kv_get(by->entry, "symmetry"), normal, context));
    const double level = kv_dot(3, normal, system->mesh->nodes[by->at->nodes[0].node].position);
    for (size_t i = 0; i < by->at->node_count; i++) {
        const double off =
            kv_dot(3, normal, system->mesh->nodes[by->at->nodes[i].node].position) - level;
        if (fabs(off) > 10 * same_direction * system->geometry->extent(system->geometry_self)) {
            return kv_reject(context, by->entry, "'%s' does not lie in a plane with this normal",
                             by->at->name);
        }
    }
    warn_of_fold(by, normal, context);
    return KV_OK;
}

kv_status directions_read(kv_system *system, const place *at, const kv_value *entry,
                          kv_context *context) {
    const holder by = {system, at, entry};
    if (count_names(system->geometry->names->coordinates) != 3 ||
        count_names(system->geometry->names->rotations) != 3) {
        return kv_reject(context, entry, "only a mesh has supports in directions; name unknowns");
    }
    if (at->node_count == 0) {
        return kv_reject(context, entry,
                         "this kind of support needs an edge or points, and '%s' is a surface",
                         at->name);
    }
    const bool is_placed = kv_get(entry, "axis") || kv_get(entry, "origin");
    if (kv_count(entry) == 0 || (is_placed && !kv_get(entry, "cylindrical"))) {
        return kv_reject(context, entry,
                         "give 'along', 'about', 'symmetry' or 'cylindrical'; 'axis' and 'origin' "
                         "go with the last");
    }
    if (kv_get(entry, "symmetry")) {
        KV_TRY(check_plane(&by, context));
    }
    if (kv_get(entry, "cylindrical") && !kv_get(entry, "axis")) {
        warn_of_default_axis(&by, context);
    }
    for (size_t i = 0; i < at->node_count; i++) {
        KV_TRY(hold_node(&by, at->nodes[i].node, context));
    }
    return KV_OK;
}

/* ---- The projections ---- */

const char *const *direction_unknowns(const kv_system *system, const held_direction *of) {
    const kv_geometry_names *names = system->geometry->names;
    return of->kind == KV_TRANSLATION ? names->translations : names->rotations;
}

/* Leaves out what other supports hold already, so the directions of a node end up orthonormal. */
static kv_status settle(kv_system *system, held_direction *next, kv_context *context) {
    for (size_t i = 0; i < 3; i++) {
        next->dofs[i] = dofs_find(system, next->node, direction_unknowns(system, next)[i]);
        const dof *unknown = &system->dofs[next->dofs[i]];
        if (fabs(next->given[i]) > same_direction &&
            (unknown->prescribed || unknown->spring != 0)) {
            return kv_reject(
                context, next->where,
                "%s is prescribed or has a spring at '%s', and is partly along this support",
                unknown->name, next->at->name);
        }
        const bool is_free = next->dofs[i] < system->info.equation_count && unknown->spring == 0;
        next->vector[i] = is_free ? next->given[i] : 0;
    }
    const held_direction **latest = &system->latest_direction[2 * next->node + next->kind];
    for (const held_direction *other = *latest; other; other = other->earlier) {
        kv_add_scaled(3, next->vector, -kv_dot(3, next->vector, other->vector), other->vector);
    }
    if (normalise(next->vector, same_direction)) {
        next->earlier = *latest;
        *latest = next;
    } else {
        memset(next->vector, 0, sizeof next->vector);
    }
    return KV_OK;
}

kv_status directions_settle(kv_system *system, kv_context *context) {
    if (system->direction_count > 0) {
        system->latest_direction =
            KV_ARRAY(system->context, const held_direction *, 2 * system->mesh->node_count);
    }
    for (size_t i = 0; i < system->direction_count; i++) {
        KV_TRY(settle(system, &system->directions[i], context));
    }
    return KV_OK;
}

/* Takes the part along a direction out of the three entries at these places. */
static double remove_part(const double vector[3], const size_t places[3], size_t stride,
                          double *entries) {
    double part = 0;
    for (size_t i = 0; i < 3; i++) {
        part += vector[i] * entries[places[i] * stride];
    }
    for (size_t i = 0; i < 3; i++) {
        entries[places[i] * stride] -= part * vector[i];
    }
    return part;
}

void directions_project_forces(const kv_system *system, double *by_dof) {
    for (size_t i = 0; i < system->direction_count; i++) {
        remove_part(system->directions[i].vector, system->directions[i].dofs, 1, by_dof);
    }
}

void directions_take_reactions(kv_system *system) {
    for (size_t i = 0; i < system->direction_count; i++) {
        held_direction *next = &system->directions[i];
        next->reaction = -remove_part(next->vector, next->dofs, 1, system->trial.residual);
    }
}

static void project_matrix(const element *item, const held_direction *held, bool is_stiffness,
                           double *entries) {
    const size_t count = item->layout.unknown_count;
    size_t places[3] = {0};
    double size = 0;
    for (size_t k = 0; k < 3; k++) {
        while (places[k] + 1 < count && item->dofs[places[k]] != held->dofs[k]) {
            places[k]++;
        }
        size += fabs(entries[places[k] * (count + 1)] * held->vector[k] * held->vector[k]);
    }
    for (size_t i = 0; i < count; i++) {
        remove_part(held->vector, places, 1, &entries[i * count]);
    }
    for (size_t j = 0; j < count; j++) {
        remove_part(held->vector, places, count, &entries[j]);
    }
    for (size_t k = 0; is_stiffness && k < 9; k++) {
        entries[places[k / 3] * count + places[k % 3]] +=
            size * held->vector[k / 3] * held->vector[k % 3];
    }
}

void directions_project_matrix(const kv_system *system, const element *item, bool is_stiffness,
                               double *entries) {
    for (size_t i = 0; system->direction_count > 0 && i < 2 * item->cell->node_count; i++) {
        const held_direction *held = system->latest_direction[2 * item->cell->nodes[i / 2] + i % 2];
        for (; held; held = held->earlier) {
            project_matrix(item, held, is_stiffness, entries);
        }
    }
}
