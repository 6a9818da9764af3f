#include "model/mesh.h"

#include "core/text.h"
#include "model/spots.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>
#include <strings.h>

size_t kv_mesh_add_node(kv_mesh *mesh, const double position[3]) {
    mesh_node *node = KV_APPEND(mesh->context, mesh->nodes, mesh->node_count);
    memcpy(node->position, position, sizeof node->position);
    return mesh->node_count - 1;
}

size_t kv_mesh_add_cell(kv_mesh *mesh, const kv_cell *cell) {
    kv_cell *kept = KV_APPEND(mesh->context, mesh->cells, mesh->cell_count);
    memcpy(kept, cell, cell->size < sizeof *kept ? cell->size : sizeof *kept);
    kept->size = sizeof *kept;
    return mesh->cell_count - 1;
}

size_t kv_mesh_add_place(kv_mesh *mesh, const char *name, int dimension) {
    kv_put_number(mesh->place_index, name, (double)mesh->place_count, NULL);
    *KV_APPEND(mesh->context, mesh->places, mesh->place_count) =
        (place){.name = name, .dimension = dimension};
    return mesh->place_count - 1;
}

void kv_mesh_place_node(kv_mesh *mesh, size_t place_number, size_t node, double weight) {
    place *into = &mesh->places[place_number];
    *KV_APPEND(mesh->context, into->nodes, into->node_count) = (place_node){node, weight};
}

void kv_mesh_place_cell(kv_mesh *mesh, size_t place_number, size_t cell) {
    place *into = &mesh->places[place_number];
    *KV_APPEND(mesh->context, into->cells, into->cell_count) = cell;
}

static place *marked_place(kv_mesh *mesh, size_t place_number, int dimension) {
    place *points = &mesh->places[place_number];
    if (!points->marked) {
        points->marked = KV_NEW(mesh->context, place);
        *points->marked = (place){.name = points->name, .dimension = dimension};
    }
    return points->marked;
}

void kv_mesh_mark_edge(kv_mesh *mesh, size_t place_number, size_t node, double length) {
    place *edge = marked_place(mesh, place_number, 1);
    *KV_APPEND(mesh->context, edge->nodes, edge->node_count) = (place_node){node, length};
}

void kv_mesh_mark_surface(kv_mesh *mesh, size_t place_number, size_t cell) {
    place *surface = marked_place(mesh, place_number, 2);
    *KV_APPEND(mesh->context, surface->cells, surface->cell_count) = cell;
}

size_t kv_mesh_cell_count(const kv_mesh *mesh) {
    return mesh->cell_count;
}

const kv_cell *kv_mesh_cell(const kv_mesh *mesh, size_t cell) {
    return &mesh->cells[cell];
}

const double *kv_mesh_position(const kv_mesh *mesh, size_t node) {
    return mesh->nodes[node].position;
}

size_t kv_mesh_cells_at(const kv_mesh *mesh, size_t node, const size_t **cells) {
    *cells = mesh->nodes[node].cells;
    return mesh->nodes[node].cell_count;
}

double mesh_distance(const double *a, const double *b) {
    return hypot(hypot(a[0] - b[0], a[1] - b[1]), a[2] - b[2]);
}

/* In a surface, the node after the corners is the middle of the first side. */
static bool follows_first_side(const kv_mesh *mesh, const kv_cell *cell, size_t corners) {
    const double *first = mesh->nodes[cell->nodes[0]].position;
    const double *next = mesh->nodes[cell->nodes[corners]].position;
    double middle[3] = {0};
    kv_add_scaled(3, middle, 0.5, first);
    kv_add_scaled(3, middle, 0.5, mesh->nodes[cell->nodes[1]].position);
    return mesh_distance(next, middle) < mesh_distance(next, first);
}

/* For a geometry that does not declare it. */
static kv_topology guess_topology(const kv_mesh *mesh, const kv_cell *cell) {
    const size_t count = cell->node_count;
    if (count < 3 || count_names(mesh->names->coordinates) < 3) {
        return count == 1 ? KV_POINT : KV_LINE;
    }
    if (count == 20 || count == 27 || (count == 8 && !follows_first_side(mesh, cell, 4))) {
        return KV_HEXAHEDRON;
    }
    if (count == 15 || (count == 6 && !follows_first_side(mesh, cell, 3))) {
        return KV_WEDGE;
    }
    return count == 10 ? KV_TETRAHEDRON : count == 3 || count == 6 ? KV_TRIANGLE : KV_QUADRILATERAL;
}

static bool fits_topology(const kv_cell *cell) {
    static const size_t counts[][3] = {
        [KV_POINT] = {1},           [KV_TRIANGLE] = {3, 6}, [KV_QUADRILATERAL] = {4, 8, 9},
        [KV_TETRAHEDRON] = {4, 10}, [KV_WEDGE] = {6, 15},   [KV_HEXAHEDRON] = {8, 20, 27}};
    bool fits = cell->topology == KV_LINE && cell->node_count >= 2;
    for (size_t i = 0; cell->topology < KV_LENGTH(counts) && i < 3; i++) {
        fits = fits || (cell->node_count > 0 && cell->node_count == counts[cell->topology][i]);
    }
    return fits;
}

static void add_place_all(kv_mesh *mesh) {
    int dimension =
        mesh->cells->topology == KV_TRIANGLE || mesh->cells->topology == KV_QUADRILATERAL ? 2 : 0;
    for (size_t i = 0; i < mesh->place_count; i++) {
        if (mesh->places[i].cell_count > 0 && mesh->places[i].dimension > dimension) {
            dimension = mesh->places[i].dimension;
        }
    }
    const size_t all = kv_mesh_add_place(mesh, "all", dimension);
    for (size_t cell = 0; cell < mesh->cell_count; cell++) {
        kv_mesh_place_cell(mesh, all, cell);
    }
}

static void link_nodes_to_cells(kv_mesh *mesh) {
    for (size_t cell = 0; cell < mesh->cell_count; cell++) {
        for (size_t k = 0; k < mesh->cells[cell].node_count; k++) {
            mesh_node *node = &mesh->nodes[mesh->cells[cell].nodes[k]];
            *KV_APPEND(mesh->context, node->cells, node->cell_count) = cell;
        }
    }
}

kv_status mesh_build(const kv_instance *geometry, const kv_mesh_request *request,
                     kv_context *context, kv_mesh **result) {
    const kv_geometry *table = kv_instance_query(geometry, KV_GEOMETRY);
    kv_mesh *mesh = KV_NEW(context, kv_mesh);
    mesh->context = context;
    mesh->geometry = table;
    mesh->geometry_self = kv_instance_self(geometry);
    mesh->names = table->names;
    mesh->extent = table->extent(mesh->geometry_self);
    mesh->ignores_case = table->names->places_ignore_case;
    mesh->place_index = kv_map_create(context);
    KV_TRY(table->mesh(kv_instance_self(geometry), request, mesh, context));
    if (mesh->cell_count == 0) {
        return kv_reject(context, kv_instance_parameters(geometry), "the geometry has no cells");
    }
    for (kv_cell *cell = mesh->cells; cell < &mesh->cells[mesh->cell_count]; cell++) {
        cell->where = cell->where ? cell->where : kv_instance_parameters(geometry);
        if (cell->topology == KV_UNDECLARED) {
            cell->topology = guess_topology(mesh, cell);
        } else if (!fits_topology(cell)) {
            return kv_reject(
                context, cell->where,
                "the geometry '%s' gives a cell %zu nodes, which its topology cannot have",
                kv_instance_type(geometry), cell->node_count);
        }
    }
    add_place_all(mesh);
    link_nodes_to_cells(mesh);
    spots_measure_parts(mesh);
    *result = mesh;
    return KV_OK;
}

/* NULL unless exactly one matches. Some mesh files do not keep the case of names. */
static const place *place_in_any_case(const kv_mesh *mesh, const char *name) {
    const place *found = NULL;
    for (size_t i = 0; mesh->ignores_case && i < mesh->place_count; i++) {
        if (strcasecmp(mesh->places[i].name, name) == 0) {
            if (found) {
                return NULL;
            }
            found = &mesh->places[i];
        }
    }
    return found;
}

const place *mesh_place_named(const kv_mesh *mesh, const char *name) {
    const kv_value *index = kv_get(mesh->place_index, name);
    index = !index && same_keyword(name, "all") ? kv_get(mesh->place_index, "all") : index;
    return index ? &mesh->places[(size_t)kv_as_number(index)] : place_in_any_case(mesh, name);
}

const place *mesh_find_place(const kv_mesh *mesh, const char *name, const kv_value *where,
                             kv_context *context) {
    const place *found = mesh_place_named(mesh, name);
    if (!found) {
        (void)kv_resolve(mesh->place_index, name, where, "place", context);
    }
    return found;
}

const place *mesh_find_place_of_key(const kv_mesh *mesh, const kv_value *entry,
                                    kv_context *context) {
    kv_value at_key = *entry->parent;
    at_key.where = entry->key_where;
    return mesh_find_place(mesh, entry->key, &at_key, context);
}

static const place *place_of_point(const kv_mesh *mesh, size_t node) {
    for (const place *at = mesh->places; at < &mesh->places[mesh->place_count]; at++) {
        if (at->node_count == 1 && at->nodes[0].node == node) {
            return at;
        }
    }
    return NULL;
}

const place *mesh_member_of_group(const kv_mesh *mesh, const place *group, size_t number) {
    bool is_group = group->dimension == 0 && group->node_count > 1 &&
                    same_text(mesh->names->shape, KV_SHAPE_MEMBER);
    for (size_t i = 0; is_group && i < group->node_count; i++) {
        is_group = place_of_point(mesh, group->nodes[i].node) != NULL;
    }
    if (!is_group) {
        return number == 0 ? group : NULL;
    }
    return number < group->node_count ? place_of_point(mesh, group->nodes[number].node) : NULL;
}

void mesh_mark_nodes(const kv_mesh *mesh, const place *place, bool *marks) {
    for (size_t i = 0; place && i < place->node_count; i++) {
        marks[place->nodes[i].node] = true;
    }
    for (size_t i = 0; place && i < place->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[place->cells[i]];
        for (size_t k = 0; k < cell->node_count; k++) {
            marks[cell->nodes[k]] = true;
        }
    }
}

double mesh_height(const kv_mesh *mesh, size_t node) {
    return mesh->nodes[node].position[count_names(mesh->names->coordinates) - 1];
}

const char *mesh_vertical_translation(const kv_mesh *mesh) {
    const size_t up = count_names(mesh->names->coordinates) - 1;
    for (size_t axis = 0; mesh->names->translations[axis]; axis++) {
        double direction[3] = {0};
        direction[axis] = 1;
        if (mesh->geometry->to_coordinates) {
            mesh->geometry->to_coordinates(mesh->nodes[0].position, direction);
        }
        if (direction[up] > 0.5) {
            return mesh->names->translations[axis];
        }
    }
    return "";
}
