#include "structure/skew_supports.h"

#include "structure/dofs.h"
#include "structure/restraint_map.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double off_plane = 1e-3;  /* of the extent; coordinates in files are rounded */
static const double slight_lean = 0.5; /* the sine of more than a coarse mesh can explain */

static bool normalise(double vector[3], double least) {
    const double length = sqrt(kv_dot(3, vector, vector));
    for (size_t i = 0; length > least && i < 3; i++) {
        vector[i] /= length;
    }
    return length > least;
}

typedef struct holder {
    structure *structure;
    const place *at;
    const support *support;
} holder;

static void hold_at(const holder *holder, size_t node, kv_unknown_kind kind,
                    const double vector[3]) {
    structure *structure = holder->structure;
    const kv_geometry_names *names = structure->mesh->names;
    row_create(structure, holder->support->where, 1, true)->support = holder->at;
    for (size_t i = 0; i < count_names(names->coordinates); i++) {
        const size_t number = dofs_find(
            structure, node, (kind == KV_TRANSLATION ? names->translations : names->rotations)[i]);
        if (number != KV_NONE) {
            row_add(structure, number, vector[i]);
        }
    }
}

static void hold_symmetry(const holder *holder, size_t node, const double normal[3]) {
    const bool faces_x = fabs(normal[0]) > 0.9;
    double within[2][3];
    kv_cross(normal, (double[3]){!faces_x, faces_x, 0}, within[0]);
    normalise(within[0], 0);
    kv_cross(normal, within[0], within[1]);
    hold_at(holder, node, KV_TRANSLATION, normal);
    hold_at(holder, node, KV_ROTATION, within[0]);
    hold_at(holder, node, KV_ROTATION, within[1]);
}

static kv_status hold_cylindrical(const holder *holder, size_t node, kv_context *context) {
    const support *support = holder->support;
    double axes[3][3];
    for (size_t i = 0; i < 3; i++) {
        axes[AXIAL][i] = support->direction[i];
        axes[RADIAL][i] = holder->structure->mesh->nodes[node].position[i] - support->origin[i];
    }
    kv_cross(axes[AXIAL], axes[RADIAL], axes[TANGENTIAL]);
    if (!normalise(axes[TANGENTIAL], 1e-9 * holder->structure->mesh->extent)) {
        return kv_reject(context, support->where,
                         "a node of '%s' lies on this axis, and has no radius", holder->at->name);
    }
    kv_cross(axes[TANGENTIAL], axes[AXIAL], axes[RADIAL]);
    hold_at(holder, node, support->holds_rotation ? KV_ROTATION : KV_TRANSLATION,
            axes[support->component]);
    return KV_OK;
}

static kv_status hold_node(const holder *holder, size_t node, kv_context *context) {
    const support *support = holder->support;
    if (support->kind == SUPPORT_CYLINDRICAL) {
        return hold_cylindrical(holder, node, context);
    }
    if (support->kind == SUPPORT_SYMMETRY) {
        hold_symmetry(holder, node, support->direction);
    } else {
        hold_at(holder, node, support->kind == SUPPORT_ALONG ? KV_TRANSLATION : KV_ROTATION,
                support->direction);
    }
    return KV_OK;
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
static void warn_of_fold(const holder *holder, const double normal[3], kv_context *context) {
    const kv_mesh *mesh = holder->structure->mesh;
    double least = 1;
    for (size_t i = 0; i < holder->at->node_count; i++) {
        least = fmin(least, lean_at(mesh, &mesh->nodes[holder->at->nodes[i].node], normal));
    }
    if (least > slight_lean && mesh->nodes[holder->at->nodes[0].node].cell_count > 0) {
        kv_warn(context, holder->support->where,
                "the wall meets this plane at %.0f degrees, not at 90, so its mirror image makes a "
                "fold; is the normal right?",
                acos(least) * 180 / KV_PI);
    }
}

static void warn_of_default_axis(const holder *holder, kv_context *context) {
    double range[2] = {INFINITY, 0};
    const double *origin = holder->support->origin;
    for (size_t i = 0; i < holder->at->node_count; i++) {
        const double *position = holder->structure->mesh->nodes[holder->at->nodes[i].node].position;
        const double radius = hypot(position[0] - origin[0], position[1] - origin[1]);
        range[0] = fmin(range[0], radius);
        range[1] = fmax(range[1], radius);
    }
    if (range[0] < 0.99 * range[1]) {
        kv_warn(context, holder->support->where,
                "'%s' is not at one radius from the z axis; give the 'axis' and 'origin' that are "
                "meant",
                holder->at->name);
    }
}

static kv_status check_plane(const holder *holder, kv_context *context) {
    const structure *structure = holder->structure;
    const double *normal = holder->support->direction;
    const double level =
        kv_dot(3, normal, structure->mesh->nodes[holder->at->nodes[0].node].position);
    for (size_t i = 0; i < holder->at->node_count; i++) {
        const double off =
            kv_dot(3, normal, structure->mesh->nodes[holder->at->nodes[i].node].position) - level;
        if (fabs(off) > off_plane * structure->mesh->extent) {
            return kv_reject(context, holder->support->where,
                             "'%s' does not lie in a plane with this normal", holder->at->name);
        }
    }
    warn_of_fold(holder, normal, context);
    return KV_OK;
}

kv_status skew_support_apply(structure *structure, const place *at, const support *support,
                             kv_context *context) {
    const holder holder = {structure, at, support};
    const size_t space = count_names(structure->mesh->names->coordinates);
    if (space == 3 ? count_names(structure->mesh->names->rotations) != 3
                   : support->kind != SUPPORT_ALONG) {
        return kv_reject(context, support->where,
                         "only a mesh has supports in directions, and a frame or a meridian "
                         "'along'; name unknowns");
    }
    if (support->kind == SUPPORT_ALONG && support->component_count != space) {
        return kv_reject(context, support->where, "a direction has %zu components here", space);
    }
    if (at->node_count == 0) {
        return kv_reject(context, support->where,
                         "this kind of support needs an edge or points, and '%s' is a %s", at->name,
                         at->dimension == 2 ? "surface" : "member");
    }
    if (support->kind == SUPPORT_SYMMETRY) {
        KV_TRY(check_plane(&holder, context));
    }
    if (support->kind == SUPPORT_CYLINDRICAL && !support->has_own_axis) {
        warn_of_default_axis(&holder, context);
    }
    for (size_t i = 0; i < at->node_count; i++) {
        KV_TRY(hold_node(&holder, at->nodes[i].node, context));
    }
    return KV_OK;
}
