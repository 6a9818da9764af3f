#include "structure/closures.h"

#include "config/spec.h"
#include "model/cells.h"
#include "model/spots.h"
#include "structure/dofs.h"
#include "structure/wall_faces.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

static const double out_of_round = 0.01;

static const kv_load *pressure_of(const application *load, const element *element) {
    for (size_t n = 0; n < element->load_count; n++) {
        if (element->loads[n].load->where == load->part->size) {
            return element->loads[n].load;
        }
    }
    return NULL;
}

static kv_status reject_as_no_end(const kv_value *name, kv_context *context) {
    return kv_reject(context, name,
                     "this pressure does not end at '%s', so there is nothing to close",
                     name->text);
}

/* A closure tilts with its rim, and its thrust with it. If the rim moves by w along that thrust,
 * the force -p w on each length of rim, outwards in the closure's plane, adds up to just that. */
static void add_tilt_term(const application *load, element *element, size_t row, size_t column,
                          double stiffness) {
    if (load->part->follows && stiffness != 0) {
        *KV_APPEND(load->structure->context, element->tilt_terms, element->tilt_term_count) =
            (tilt_term){load->part->load, row, column, stiffness};
    }
}

/* ---- On a meridian ---- */

/* The closure goes on from the wall to the axis, so its thrust is p pi r^2, and upwards where the
 * wall arrives. The part that is cut off pulls on the middle of the wall. */
static kv_status close_ring(const application *load, const kv_value *name, size_t node,
                            kv_context *context) {
    structure *structure = load->structure;
    const mesh_node *at = &structure->mesh->nodes[node];
    element *wall = NULL;
    size_t count = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        element *next = &structure->elements[at->cells[i]];
        if (cell_is_line(next->cell) && pressure_of(load, next)) {
            wall = next;
            count++;
        }
    }
    if (count != 1 || !wall || at->position[KV_R] == 0) {
        return reject_as_no_end(name, context);
    }
    const size_t end = wall->cell->nodes[1] == node;
    const kv_load *pressure = pressure_of(load, wall);
    const kv_meridian_point rim = kv_meridian_locate(wall->cell, (double)end);
    const closure added = {
        .load_number = load->part->load,
        .ur = dofs_local(wall, dofs_find(structure, node, "ur")),
        .uz = dofs_local(wall, dofs_find(structure, node, "uz")),
        .rot = dofs_local(wall, dofs_find(structure, node, "rot")),
        .arm = middle_distance(wall, (double)end) * rim.normal[KV_R],
        .radius =
            rim.position[KV_R] + face_distance(wall, pressure, (double)end) * rim.normal[KV_R],
        .thrust = (end ? KV_PI : -KV_PI) * pressure_at_end(structure, wall, pressure, end)};
    const double thrust = added.thrust * added.radius * added.radius;
    load->into->nodal[wall->dofs[added.uz]] += thrust;
    load->into->nodal[wall->dofs[added.rot]] += added.arm * thrust;
    /* Without waves the thrust grows by 2 F ur/r. With n waves a rim that keeps its length has
     * n ut = ur, so the second term turns that into the tilt's. */
    add_tilt_term(load, wall, added.uz, added.ur, -2 * thrust / rim.position[KV_R]);
    add_tilt_term(load, wall, KV_NONE, added.uz, 4 * thrust / rim.position[KV_R]);
    if (pressure->follower) {
        *KV_APPEND(structure->context, wall->closures, wall->closure_count) = added;
    }
    return KV_OK;
}

/* ---- On a mesh ---- */

/* A side of a loaded cell, in the cell's own sense, that no other loaded cell has. */
typedef struct rim_side {
    element *element;
    size_t nodes[3]; /* its ends, and its middle or KV_NONE */
} rim_side;

typedef struct rim {
    const kv_mesh *mesh;
    rim_side *sides;
    size_t count;
} rim;

static bool is_shared(const application *load, const element *element, size_t from, size_t to) {
    const mesh_node *start = &load->structure->mesh->nodes[from];
    for (size_t i = 0; i < start->cell_count; i++) {
        const struct element *other = &load->structure->elements[start->cells[i]];
        if (other != element && pressure_of(load, other) &&
            facet_side_direction(other->cell, from, to) != 0) {
            return true;
        }
    }
    return false;
}

static rim find_rim(const application *load, const place *edge, kv_context *context) {
    const structure *structure = load->structure;
    bool *is_on_edge = KV_ARRAY(context, bool, structure->mesh->node_count);
    rim found = {.mesh = structure->mesh};
    mesh_mark_nodes(structure->mesh, edge, is_on_edge);
    for (size_t e = 0; e < structure->element_count; e++) {
        element *element = &structure->elements[e];
        const size_t corners = pressure_of(load, element) ? facet_corner_count(element->cell) : 0;
        for (size_t k = 0; k < corners; k++) {
            const size_t *nodes = element->cell->nodes;
            const rim_side side = {
                element,
                {nodes[k], nodes[(k + 1) % corners],
                 element->cell->node_count > corners ? nodes[corners + k] : KV_NONE}};
            if (is_on_edge[side.nodes[0]] && is_on_edge[side.nodes[1]] &&
                !is_shared(load, element, side.nodes[0], side.nodes[1])) {
                *KV_APPEND(context, found.sides, found.count) = side;
            }
        }
    }
    return found;
}

static void subtract(const double a[3], const double b[3], double difference[3]) {
    for (size_t i = 0; i < 3; i++) {
        difference[i] = a[i] - b[i];
    }
}

static const double *position_of(const rim *rim, size_t side, size_t which) {
    return rim->mesh->nodes[rim->sides[side].nodes[which]].position;
}

/* Adds a factor times the vector area of the triangle abc. */
static void add_triangle(const double *a, const double *b, const double *c, double factor,
                         double area[3]) {
    double arms[2][3];
    double product[3];
    subtract(b, a, arms[0]);
    subtract(c, a, arms[1]);
    kv_cross(arms[0], arms[1], product);
    kv_add_scaled(3, area, factor / 2, product);
}

/* The closure has each side the other way round. A parabola has 4/3 of its triangle's area. */
static void find_sector(const rim *rim, size_t side, const double centre[3], double area[3]) {
    add_triangle(centre, position_of(rim, side, 1), position_of(rim, side, 0), 1, area);
    if (rim->sides[side].nodes[2] != KV_NONE) {
        add_triangle(position_of(rim, side, 1), position_of(rim, side, 2),
                     position_of(rim, side, 0), 4.0 / 3, area);
    }
}

/* Gives the number of chains that do not close, and the ends of the last. */
static size_t find_loose_ends(const rim *rim, kv_context *context, const double *ends[2]) {
    int *balance = KV_ARRAY(context, int, rim->mesh->node_count);
    size_t count = 0;
    for (size_t i = 0; i < 2 * rim->count; i++) {
        balance[rim->sides[i / 2].nodes[i % 2]] += i % 2 == 0 ? 1 : -1;
    }
    for (size_t node = 0; node < rim->mesh->node_count; node++) {
        if (balance[node] != 0) {
            ends[balance[node] < 0] = rim->mesh->nodes[node].position;
            count += balance[node] > 0;
        }
    }
    return count;
}

/* From there, the sectors' thrusts on their sides have the closure's line of action. */
static void find_centroid(const rim *rim, double centre[3]) {
    const double *origin = position_of(rim, 0, 0);
    double whole[3] = {0};
    for (size_t side = 0; side < rim->count; side++) {
        find_sector(rim, side, origin, whole);
    }
    for (size_t side = 0; side < rim->count; side++) {
        double area[3] = {0};
        find_sector(rim, side, origin, area);
        const double share = kv_dot(3, area, whole) / kv_dot(3, whole, whole) / 3;
        kv_add_scaled(3, centre, share, origin);
        kv_add_scaled(3, centre, share, position_of(rim, side, 0));
        kv_add_scaled(3, centre, share, position_of(rim, side, 1));
    }
}

/* Of the circle through the two ends and the node farthest from them. False if others miss it. */
static bool find_arc_centre(const rim *rim, const double *const ends[2], double centre[3]) {
    const double *apex = ends[0];
    for (size_t side = 0; side < rim->count; side++) {
        const double *next = position_of(rim, side, rim->sides[side].nodes[2] == KV_NONE ? 0 : 2);
        if (mesh_distance(next, ends[0]) * mesh_distance(next, ends[1]) >
            mesh_distance(apex, ends[0]) * mesh_distance(apex, ends[1])) {
            apex = next;
        }
    }
    double a[3];
    double b[3];
    double normal[3];
    double mixed[3] = {0};
    subtract(ends[0], apex, a);
    subtract(ends[1], apex, b);
    kv_cross(a, b, normal);
    kv_add_scaled(3, mixed, kv_dot(3, a, a) / (2 * kv_dot(3, normal, normal)), b);
    kv_add_scaled(3, mixed, -kv_dot(3, b, b) / (2 * kv_dot(3, normal, normal)), a);
    kv_cross(mixed, normal, centre);
    kv_add_scaled(3, centre, 1, apex);
    const double radius = mesh_distance(centre, apex);
    bool is_round = radius < 100 * mesh_distance(ends[0], ends[1]);
    for (size_t side = 0; side < rim->count; side++) {
        is_round = is_round && fabs(mesh_distance(centre, position_of(rim, side, 0)) / radius - 1) <
                                   out_of_round;
    }
    return is_round;
}

/* A face at f from the drawn wall makes the opening larger, by f times the side turned with the
 * normal. */
static void add_face_strip(const rim *rim, size_t side, const kv_load *pressure, double area[3]) {
    const kv_cell *cell = rim->sides[side].element->cell;
    const kv_section_offset *offset = kv_offset_of(cell->section);
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    if (offset && wall) {
        const void *self = kv_instance_self(cell->section);
        double normal[3];
        double along[3];
        double strip[3];
        facet_normal(rim->mesh, cell, normal);
        subtract(position_of(rim, side, 1), position_of(rim, side, 0), along);
        kv_cross(along, normal, strip);
        kv_add_scaled(3, area,
                      offset->offset(self, 0.5) + pressure->face * wall->thickness(self, 0.5) / 2,
                      strip);
    }
}

/* The thrust acts on the middle of the wall, so about the drawn side it has a moment. */
static void find_lever(const rim *rim, size_t side, const double area[3], double lever[3]) {
    const kv_cell *cell = rim->sides[side].element->cell;
    const kv_section_offset *offset = kv_offset_of(cell->section);
    double normal[3];
    double unit[3];
    facet_normal(rim->mesh, cell, normal);
    kv_cross(normal, area, unit);
    kv_add_scaled(3, lever, offset ? offset->offset(kv_instance_self(cell->section), 0.5) : 0,
                  unit);
}

static void add_side_thrust(const application *load, const rim *rim, size_t side,
                            const double centre[3]) {
    const rim_side *own = &rim->sides[side];
    const bool is_curved = own->nodes[2] != KV_NONE;
    const char *const *names[2] = {rim->mesh->names->translations, rim->mesh->names->rotations};
    double per_pressure[2][3] = {{0}};
    find_sector(rim, side, centre, per_pressure[0]);
    add_face_strip(rim, side, pressure_of(load, own->element), per_pressure[0]);
    find_lever(rim, side, per_pressure[0], per_pressure[1]);
    for (size_t k = 0; k < (is_curved ? 3 : 2); k++) {
        const kv_spot spot = spot_at_position(rim->mesh, position_of(rim, side, k));
        const double share = !is_curved ? 0.5 : k == 2 ? 2.0 / 3 : 1.0 / 6;
        for (size_t i = 0; i < 6; i++) {
            const size_t number = dofs_find(load->structure, own->nodes[k], names[i / 3][i % 3]);
            if (number != KV_NONE) {
                load->into->nodal[number] +=
                    share * load_pressure_at(load->part, &spot) * per_pressure[i / 3][i % 3];
            }
        }
    }
}

/* `axis` is the closure's unit normal, and `pressure` is per drawn area of it. */
static void add_side_tilt(const application *load, const rim *rim, size_t side,
                          const double axis[3], double pressure) {
    enum { POINTS = 3 };
    static const double places[3] = {0, 1, 0.5};
    const rim_side *own = &rim->sides[side];
    const size_t count = own->nodes[2] == KV_NONE ? 2 : 3;
    const char *const *names = rim->mesh->names->translations;
    double points[POINTS];
    double weights[POINTS];
    double block[9][9] = {{0}};
    kv_gauss_rule(POINTS, points, weights);
    for (size_t g = 0; g < POINTS; g++) {
        double values[3];
        double slopes[3];
        double tangent[3] = {0};
        double outwards[3];
        kv_lagrange(count, places, points[g], values, slopes);
        for (size_t k = 0; k < count; k++) {
            kv_add_scaled(3, tangent, slopes[k], position_of(rim, side, k));
        }
        kv_cross(axis, tangent, outwards);
        for (size_t i = 0; i < 3 * count; i++) {
            for (size_t j = 0; j < 3 * count; j++) {
                block[i][j] += pressure * weights[g] * values[i / 3] * outwards[i % 3] *
                               values[j / 3] * axis[j % 3];
            }
        }
    }
    size_t unknowns[9];
    for (size_t i = 0; i < 3 * count; i++) {
        unknowns[i] =
            dofs_local(own->element, dofs_find(load->structure, own->nodes[i / 3], names[i % 3]));
    }
    for (size_t i = 0; i < 3 * count; i++) {
        for (size_t j = 0; j < 3 * count; j++) {
            add_tilt_term(load, own->element, unknowns[i], unknowns[j], block[i][j]);
        }
    }
}

static void add_tilt(const application *load, const rim *rim, const double centre[3]) {
    double drawn[3] = {0};
    double wetted[3] = {0};
    for (size_t side = 0; side < rim->count; side++) {
        find_sector(rim, side, centre, drawn);
        find_sector(rim, side, centre, wetted);
        add_face_strip(rim, side, pressure_of(load, rim->sides[side].element), wetted);
    }
    const double area = sqrt(kv_dot(3, drawn, drawn));
    double axis[3] = {0};
    kv_add_scaled(3, axis, 1 / area, drawn);
    for (size_t side = 0; side < rim->count; side++) {
        const kv_spot spot = spot_at_position(rim->mesh, position_of(rim, side, 0));
        add_side_tilt(load, rim, side, axis,
                      load_pressure_at(load->part, &spot) * kv_dot(3, wetted, axis) / area);
    }
}

static kv_status close_rim(const application *load, const kv_value *name, const place *edge,
                           kv_context *context) {
    const rim found = find_rim(load, edge, context);
    const double *ends[2] = {NULL, NULL};
    double centre[3] = {0};
    if (found.count == 0) {
        return reject_as_no_end(name, context);
    }
    const size_t chains = find_loose_ends(&found, context, ends);
    if (chains == 0) {
        find_centroid(&found, centre);
    } else if (chains > 1 || !ends[0] || !ends[1] || !find_arc_centre(&found, ends, centre)) {
        centre[0] = NAN;
    }
    if (isnan(centre[0])) {
        return kv_reject(context, name,
                         "'%s' is neither the whole rim of one opening nor an arc of a circle, so "
                         "its closure is not known; add the thrust as a 'force'",
                         name->text);
    }
    for (size_t side = 0; side < found.count; side++) {
        add_side_thrust(load, &found, side, centre);
    }
    add_tilt(load, &found, centre);
    return KV_OK;
}

kv_status closures_apply(const application *load, kv_context *context) {
    const kv_mesh *mesh = load->structure->mesh;
    const kv_value *names = load->part->closed;
    bool is_flag = false;
    if (kv_count(names) == 1 && !mesh_place_named(mesh, kv_item(names, 0)->text) &&
        flag_parse(kv_item(names, 0)->text, &is_flag)) {
        return kv_reject(context, names, "name the points or edges that are closed");
    }
    for (size_t i = 0; i < kv_count(names); i++) {
        const kv_value *name = kv_item(names, i);
        const place *at = mesh_find_place(mesh, name->text, name, context);
        if (!at) {
            return KV_INVALID;
        }
        for (size_t k = 0; k < i; k++) {
            if (mesh_place_named(mesh, kv_item(names, k)->text) == at) {
                return kv_reject(context, name, "'%s' is listed twice", name->text);
            }
        }
        if (at->node_count == 0) {
            return kv_reject(context, name, "'%s' is not a point or an edge", name->text);
        }
        if (same_text(mesh->names->shape, KV_SHAPE_MERIDIAN)) {
            for (size_t k = 0; k < at->node_count; k++) {
                KV_TRY(close_ring(load, name, at->nodes[k].node, context));
            }
        } else if (facet_corner_count(mesh->cells) > 0) {
            KV_TRY(close_rim(load, name, at, context));
        } else {
            return kv_reject(context, names, "only a meridian or a mesh has ends to close");
        }
    }
    return KV_OK;
}
