#include "structure/couplings.h"

#include "structure/dofs.h"
#include "structure/links.h"
#include "structure/restraint_map.h"

#include <kevalas/numeric.h>

#include <math.h>

/* Nodes that are nearly on a line cannot pass a moment about it as forces. Their own rotations then
 * count too, with this share of the inertia. */
static const double rotation_share = 1e-3;

static void arm_between(const kv_mesh *mesh, const double from[3], size_t node, double arm[3]) {
    for (size_t i = 0; i < 3; i++) {
        arm[i] = mesh->nodes[node].position[i] - from[i];
    }
}

/* Scales the weights to a sum of 1. */
static void find_centre(const kv_mesh *mesh, place *nodes, double centre[3]) {
    double total = 0;
    for (size_t i = 0; i < nodes->node_count; i++) {
        total += nodes->nodes[i].weight;
    }
    for (size_t i = 0; i < nodes->node_count; i++) {
        nodes->nodes[i].weight =
            total > 0 ? nodes->nodes[i].weight / total : 1 / (double)nodes->node_count;
        kv_add_scaled(3, centre, nodes->nodes[i].weight,
                      mesh->nodes[nodes->nodes[i].node].position);
    }
}

/* ---- Reference points ---- */

/* Its translations are along the coordinates, and its rotations are those of a plane or of space.
 */
static bool is_cartesian(const kv_mesh *mesh) {
    const size_t space = count_names(mesh->names->coordinates);
    return !mesh->names->hoopwise && !mesh->geometry->to_coordinates &&
           count_names(mesh->names->translations) == space &&
           count_names(mesh->names->rotations) == (space == 2 ? 1 : space);
}

static kv_status add_point(const constraint *coupling, kv_mesh *mesh, kv_context *context) {
    const char *name = coupling->where->key;
    const size_t space = count_names(mesh->names->coordinates);
    double position[3] = {0};
    if (mesh_place_named(mesh, name)) {
        return kv_reject(context, coupling->where,
                         "the reference point takes the constraint's name, but a place is called "
                         "'%s' already; rename the constraint",
                         name);
    }
    if (coupling->position && kv_count(coupling->position) != space) {
        return kv_reject(context, coupling->position, "expected %zu coordinates", space);
    }
    for (size_t i = 0; i < kv_count(coupling->position); i++) {
        position[i] = kv_number_at(coupling->position, i);
    }
    if (!coupling->position) {
        place nodes;
        KV_TRY(links_find_nodes(mesh, coupling->places, 0, kv_count(coupling->places), context,
                                &nodes));
        find_centre(mesh, &nodes, position);
    }
    kv_mesh_place_node(mesh, kv_mesh_add_place(mesh, name, 0), kv_mesh_add_node(mesh, position), 1);
    return KV_OK;
}

kv_status couplings_add_points(const constraint_list *constraints, kv_mesh *mesh,
                               kv_context *context) {
    for (size_t i = 0; i < constraints->count; i++) {
        const constraint *next = &constraints->items[i];
        if (constraint_is_coupling(next) && !is_cartesian(mesh)) {
            return kv_reject(
                context, next->where,
                "only a frame or a mesh has couplings to a point; here, use 'tie' or 'equation'");
        }
        if (constraint_is_coupling(next) && !next->point_name) {
            KV_TRY(add_point(next, mesh, context));
        }
    }
    return KV_OK;
}

static const char *point_of(const constraint *coupling) {
    return coupling->point_name ? coupling->point_name->text : coupling->where->key;
}

/* Messages about a dof name the part of its element, so it gets one of the coupled places'. */
static size_t nearest_element(const kv_mesh *mesh, const constraint *coupling) {
    const place *at = mesh_place_named(mesh, kv_as_text(kv_item(coupling->places, 0)));
    const mesh_node *node = at && at->node_count > 0 ? &mesh->nodes[at->nodes[0].node] : NULL;
    return node && node->cell_count > 0 ? node->cells[0]
           : at && at->cell_count > 0   ? at->cells[0]
                                        : 0;
}

void couplings_add_dofs(structure *structure) {
    const kv_mesh *mesh = structure->mesh;
    for (size_t n = 0; n < structure->model->constraints.count; n++) {
        const constraint *next = &structure->model->constraints.items[n];
        const place *point =
            constraint_is_coupling(next) ? mesh_place_named(mesh, point_of(next)) : NULL;
        for (kv_unknown_kind kind = KV_TRANSLATION;
             point && point->node_count == 1 && kind <= KV_ROTATION; kind++) {
            for (const char *const *name = kind == KV_ROTATION ? mesh->names->rotations
                                                               : mesh->names->translations;
                 *name; name++) {
                if (dofs_find(structure, point->nodes[0].node, *name) == KV_NONE) {
                    dofs_add(structure, &(dof){.name = *name,
                                               .kind = kind,
                                               .node = point->nodes[0].node,
                                               .element = nearest_element(mesh, next)});
                }
            }
        }
    }
}

/* ---- Rows ---- */

typedef struct linkage {
    structure *structure;
    const constraint *constraint;
    size_t point;
    place nodes;
    double length; /* the longest arm */
} linkage;

/* u = u_point + rotation_point x arm, and rotation = rotation_point. */
static void follow_rigidly(const linkage *linkage, size_t node) {
    structure *structure = linkage->structure;
    const kv_geometry_names *names = structure->mesh->names;
    double arm[3];
    arm_between(structure->mesh, structure->mesh->nodes[linkage->point].position, node, arm);
    for (size_t axis = 0; names->translations[axis]; axis++) {
        const size_t own = dofs_find(structure, node, names->translations[axis]);
        if (own != KV_NONE && link_holds(linkage->constraint, names->translations[axis])) {
            row_create(structure, linkage->constraint->where, linkage->length, true);
            row_add(structure, own, 1);
            link_add_translation(structure, linkage->point, axis, arm, -1);
        }
    }
    for (const char *const *name = names->rotations; *name; name++) {
        const size_t own = dofs_find(structure, node, *name);
        /* A beam holds the rotation of a joint at which all ends are released. */
        if (own != KV_NONE && !structure->dofs[own].held &&
            link_holds(linkage->constraint, *name)) {
            row_create(structure, linkage->constraint->where, linkage->length, false);
            row_add(structure, own, 1);
            row_add(structure, dofs_find(structure, linkage->point, *name), -1);
        }
    }
}

/* The rigid motion that fits the nodes' best, by weighted least squares about their centre:
 *
 *     shift = sum of w u,   rotation = inverse(J) sum of w (r x u + e rotation_node),
 *     J = sum of w (r.r I - r r') + e I. */
typedef struct fit {
    double centre[3];
    double inverse[3][3];
    double rotation_weight; /* e */
} fit;

static fit find_fit(linkage *linkage) {
    const kv_mesh *mesh = linkage->structure->mesh;
    fit fit = {0};
    find_centre(mesh, &linkage->nodes, fit.centre);
    for (size_t n = 0; n < linkage->nodes.node_count; n++) {
        double arm[3];
        arm_between(mesh, fit.centre, linkage->nodes.nodes[n].node, arm);
        for (size_t i = 0; i < 9; i++) {
            fit.inverse[i / 3][i % 3] +=
                linkage->nodes.nodes[n].weight *
                ((i / 3 == i % 3) * kv_dot(3, arm, arm) - arm[i / 3] * arm[i % 3]);
        }
    }
    const double trace = fit.inverse[0][0] + fit.inverse[1][1] + fit.inverse[2][2];
    double cofactors[3];
    kv_cross(fit.inverse[0], fit.inverse[1], cofactors);
    const bool is_plane = !mesh->names->rotations[1];
    const bool is_thin =
        !is_plane && kv_dot(3, cofactors, fit.inverse[2]) < rotation_share * pow(trace / 3, 3);
    fit.rotation_weight = !(trace > pow(1e-9 * mesh->extent, 2)) ? pow(linkage->length, 2)
                          : is_thin                              ? rotation_share * trace
                                                                 : 0;
    for (size_t i = 0; i < 3; i++) {
        fit.inverse[i][i] += fit.rotation_weight + (is_plane && i < 2 ? trace : 0);
    }
    (void)kv_invert(3, 3, &fit.inverse[0][0]);
    return fit;
}

/* Adds `factor` times a node's unknown, which it must have. */
static kv_status add_unknown(const linkage *linkage, size_t node, const char *name, double factor,
                             kv_context *context) {
    const size_t number = dofs_find(linkage->structure, node, name);
    if (number == KV_NONE && factor != 0) {
        return kv_reject(context, linkage->constraint->where,
                         "this coupling needs the unknown %s at each of its nodes", name);
    }
    row_add(linkage->structure, number, factor);
    return KV_OK;
}

static kv_status follow_mean_rotation(const linkage *linkage, const fit *fit, size_t rotation,
                                      kv_context *context) {
    structure *structure = linkage->structure;
    const kv_geometry_names *names = structure->mesh->names;
    const double *row = fit->inverse[rotation_axis(names, rotation)];
    row_create(structure, linkage->constraint->where, linkage->length, true);
    KV_TRY(add_unknown(linkage, linkage->point, names->rotations[rotation], 1, context));
    for (size_t n = 0; n < linkage->nodes.node_count; n++) {
        const place_node *next = &linkage->nodes.nodes[n];
        double arm[3];
        double lever[3]; /* row.(r x u) = (row x r).u */
        arm_between(structure->mesh, fit->centre, next->node, arm);
        kv_cross(row, arm, lever);
        for (size_t i = 0; i < 3 && names->translations[i]; i++) {
            KV_TRY(add_unknown(linkage, next->node, names->translations[i],
                               -next->weight * lever[i], context));
        }
        for (size_t i = 0; names->rotations[i]; i++) {
            KV_TRY(add_unknown(linkage, next->node, names->rotations[i],
                               -next->weight * fit->rotation_weight * row[rotation_axis(names, i)],
                               context));
        }
    }
    return KV_OK;
}

/* By dof: a support holds it, by name or in a direction. */
static bool *find_held(const structure *structure) {
    bool *held = KV_ARRAY(structure->numbering, bool, structure->dof_count);
    for (size_t i = 0; i < structure->dof_count; i++) {
        held[i] = structure->dofs[i].supported || structure->dofs[i].prescribed;
    }
    for (const constraint_row *row = structure->rows; row < structure->rows + structure->row_count;
         row++) {
        if (row->support && row->terms.count == 1) {
            held[row->terms.dofs[0]] = true;
        }
    }
    return held;
}

/* In a half model, the point must be held on the plane of symmetry as the nodes there are.
 * Otherwise its distance from the centre of the half turns every force into a couple too. */
static void warn_of_loose_half(const linkage *linkage, const double arm[3], kv_context *context) {
    const structure *structure = linkage->structure;
    const kv_mesh *mesh = structure->mesh;
    const bool *held = find_held(structure);
    const double near = 1e-3 * linkage->length;
    for (size_t axis = 0; mesh->names->translations[axis]; axis++) {
        const char *name = mesh->names->translations[axis];
        bool is_on_plane = false;
        for (size_t n = 0; n < linkage->nodes.node_count; n++) {
            const size_t node = linkage->nodes.nodes[n].node;
            const size_t number = dofs_find(structure, node, name);
            is_on_plane |= number != KV_NONE && held[number] &&
                           fabs(mesh->nodes[node].position[axis] -
                                mesh->nodes[linkage->point].position[axis]) < near;
        }
        if (is_on_plane && fabs(arm[axis]) > near &&
            !held[dofs_find(structure, linkage->point, name)] && linkage->nodes.dimension > 0) {
            kv_warn(context, linkage->constraint->where,
                    "the reference point lies on a plane where the wall is held in %s, but is not "
                    "held itself; in a half model give it the same 'symmetry'",
                    name);
        }
    }
}

/* The tip of an arm from the point to the centre moves with the mean of the nodes. */
static kv_status follow_mean(linkage *linkage, kv_context *context) {
    structure *structure = linkage->structure;
    const kv_geometry_names *names = structure->mesh->names;
    if (linkage->nodes.dimension == MIXED_DIMENSIONS) {
        return kv_reject(context, linkage->constraint->places,
                         "a load cannot be shared between points, edges and surfaces");
    }
    const fit fit = find_fit(linkage);
    double arm[3] = {fit.centre[0], fit.centre[1], fit.centre[2]};
    kv_add_scaled(3, arm, -1, structure->mesh->nodes[linkage->point].position);
    if (structure->options.formulation != KV_MODES) {
        warn_of_loose_half(linkage, arm, context);
    }
    for (size_t i = 0; names->rotations[i]; i++) {
        KV_TRY(follow_mean_rotation(linkage, &fit, i, context));
    }
    for (size_t axis = 0; names->translations[axis]; axis++) {
        row_create(structure, linkage->constraint->where, linkage->length, true);
        link_add_translation(structure, linkage->point, axis, arm, 1);
        for (size_t n = 0; n < linkage->nodes.node_count; n++) {
            KV_TRY(add_unknown(linkage, linkage->nodes.nodes[n].node, names->translations[axis],
                               -linkage->nodes.nodes[n].weight, context));
        }
    }
    return KV_OK;
}

static kv_status find_linkage(linkage *linkage, kv_context *context) {
    const constraint *constraint = linkage->constraint;
    const kv_mesh *mesh = linkage->structure->mesh;
    const place *point =
        mesh_find_place(mesh, point_of(constraint), constraint->point_name, context);
    if (!point) {
        return KV_INVALID;
    }
    if (point->node_count != 1) {
        return kv_reject(context, constraint->point_name, "'%s' is not a single point",
                         point->name);
    }
    linkage->point = point->nodes[0].node;
    KV_TRY(links_find_nodes(mesh, constraint->places, 0, kv_count(constraint->places), context,
                            &linkage->nodes));
    linkage->length = 1e-3 * linkage->structure->rotation_length;
    for (size_t n = 0; n < linkage->nodes.node_count; n++) {
        double arm[3];
        arm_between(mesh, mesh->nodes[linkage->point].position, linkage->nodes.nodes[n].node, arm);
        linkage->length = fmax(linkage->length, sqrt(kv_dot(3, arm, arm)));
    }
    return KV_OK;
}

kv_status coupling_apply(structure *structure, const constraint *constraint, kv_context *context) {
    linkage linkage = {.structure = structure, .constraint = constraint};
    const size_t first_row = structure->row_count;
    KV_TRY(find_linkage(&linkage, context));
    if (constraint->kind == CONSTRAINT_DISTRIBUTING) {
        KV_TRY(follow_mean(&linkage, context));
    }
    for (size_t n = 0; constraint->kind == CONSTRAINT_RIGID && n < linkage.nodes.node_count; n++) {
        if (linkage.nodes.nodes[n].node != linkage.point) {
            follow_rigidly(&linkage, linkage.nodes.nodes[n].node);
        }
    }
    *KV_APPEND(structure->context, structure->couplings, structure->coupling_count) =
        (coupling){constraint, linkage.point, first_row, structure->row_count - first_row, KV_NONE};
    return KV_OK;
}
