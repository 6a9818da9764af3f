#include "structure/load_checks.h"

#include "model/cells.h"

#include <kevalas/numeric.h>
#include <kevalas/shell.h>

#include <math.h>

/* For each place, cell and node, the name in an `at` that last covered it. */
typedef struct coverage {
    const kv_mesh *mesh;
    const kv_value **places;
    const kv_value **cells;
    const kv_value **nodes;
} coverage;

bool load_acts_on_marked(const kv_mesh *mesh, const load_part *part) {
    int dimension = 0;
    for (size_t i = 0; part->is_total && i < kv_count(part->places); i++) {
        const place *at = mesh_place_named(mesh, kv_as_text(kv_item(part->places, i)));
        at = at && at->marked ? at->marked : at;
        if (!at || (i > 0 && at->dimension != dimension)) {
            return false;
        }
        dimension = at->dimension;
    }
    return dimension > 0;
}

static bool is_covered(const kv_value *value, const kv_value *places) {
    return value && value->parent == places;
}

static kv_status cover(const kv_value **by, const kv_value *name, kv_context *context) {
    if (is_covered(*by, name->parent)) {
        return kv_reject(context, name,
                         "'%s' overlaps '%s', which would be loaded twice; list only one of them",
                         name->text, (*by)->text);
    }
    *by = name;
    return KV_OK;
}

static kv_status list_once(const coverage *marks, const place *at, const kv_value *name,
                           kv_context *context) {
    const kv_value **whole = &marks->places[at - marks->mesh->places];
    if (is_covered(*whole, name->parent)) {
        return kv_reject(context, name, "'%s' is listed twice", at->name);
    }
    *whole = name;
    return KV_OK;
}

/* Edges share their ends, and each loads its own side of them. */
static kv_status cover_place(const coverage *marks, const place *at, const kv_value *name,
                             kv_context *context) {
    for (size_t i = 0; i < at->cell_count; i++) {
        KV_TRY(cover(&marks->cells[at->cells[i]], name, context));
    }
    for (size_t i = 0; at->dimension == 0 && i < at->node_count; i++) {
        KV_TRY(cover(&marks->nodes[at->nodes[i].node], name, context));
    }
    return KV_OK;
}

/* Where just two loaded lines meet, one should end and the other start. */
static void warn_of_reversal(const coverage *marks, size_t node, const kv_value *places,
                             kv_context *context) {
    const mesh_node *at = &marks->mesh->nodes[node];
    const kv_cell *lines[2];
    size_t count = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &marks->mesh->cells[at->cells[i]];
        if (cell->node_count == 2 && is_covered(marks->cells[at->cells[i]], places)) {
            lines[count++ % 2] = cell;
        }
    }
    if (count == 2 && (lines[0]->nodes[0] == node) == (lines[1]->nodes[0] == node)) {
        kv_warn(context, places,
                "'%s' and '%s' face opposite ways, so this acts on one from each side; if that is "
                "not meant, swap 'from' and 'to' of one",
                lines[0]->part, lines[1]->part);
    }
}

/* Where a rib or another wall meets a side, its elements cannot tell which cells go on from each
 * other. Those are the only two that are loaded, or two that are nearly in one plane. */
static const kv_cell *find_reversed_across_rib(const coverage *marks, const kv_cell *cell,
                                               size_t corner, const kv_value *places) {
    const kv_mesh *mesh = marks->mesh;
    const size_t from = cell->nodes[corner];
    const size_t to = cell->nodes[(corner + 1) % facet_corner_count(cell)];
    const kv_cell *reversed = NULL;
    size_t sharing = 0;
    size_t loaded = 0;
    double cosine = 1;
    for (size_t i = 0; i < mesh->nodes[from].cell_count; i++) {
        const size_t number = mesh->nodes[from].cells[i];
        const int direction = facet_side_direction(&mesh->cells[number], from, to);
        const bool is_loaded = direction != 0 && is_covered(marks->cells[number], places);
        sharing += direction != 0;
        loaded += is_loaded;
        if (is_loaded && direction > 0 && &mesh->cells[number] != cell) {
            double normals[2][3];
            facet_normal(mesh, cell, normals[0]);
            facet_normal(mesh, &mesh->cells[number], normals[1]);
            reversed =
                kv_dot(3, normals[0], normals[1]) <= cosine ? &mesh->cells[number] : reversed;
            cosine = fmin(cosine, kv_dot(3, normals[0], normals[1]));
        }
    }
    return sharing > 2 && (loaded == 2 || cosine < -0.85) ? reversed : NULL;
}

/* Gives whether it has warned. */
static bool warn_of_reversal_at_ribs(const coverage *marks, const kv_cell *cell,
                                     const kv_value *places, kv_context *context) {
    for (size_t corner = 0; corner < facet_corner_count(cell); corner++) {
        const kv_cell *other = find_reversed_across_rib(marks, cell, corner, places);
        if (other) {
            kv_warn(
                context, places,
                "the elements %lld of '%s' and %lld of '%s' face opposite ways across a rib, so "
                "this acts on one from each side; orient the normals of the mesh consistently",
                ((const kv_shell_cell *)cell->detail)->number, cell->part,
                ((const kv_shell_cell *)other->detail)->number, other->part);
            return true;
        }
    }
    return false;
}

static bool has_side(const load_part *part) {
    return load_is_pressure(part) || load_has_gradient(part);
}

/* Whether a set of points, which has just been covered, has two nodes of one surface element. */
static bool has_neighbours(const coverage *marks, const place *at, const kv_value *places) {
    for (size_t i = 0; at->dimension == 0 && at->node_count > 2 && i < at->node_count; i++) {
        const mesh_node *node = &marks->mesh->nodes[at->nodes[i].node];
        for (size_t c = 0; c < node->cell_count; c++) {
            const kv_cell *cell = &marks->mesh->cells[node->cells[c]];
            size_t covered = 0;
            for (size_t k = 0; cell->node_count > 2 && k < cell->node_count; k++) {
                covered += is_covered(marks->nodes[cell->nodes[k]], places);
            }
            if (covered > 1) {
                return true;
            }
        }
    }
    return false;
}

static kv_status check_part(const coverage *marks, const load_part *part, kv_context *context) {
    const kv_value *places = part->places;
    const bool on_marked = load_acts_on_marked(marks->mesh, part);
    for (size_t i = 0; i < kv_count(places); i++) {
        const kv_value *name = kv_item(places, i);
        const place *at = mesh_place_named(marks->mesh, name->text);
        KV_TRY(list_once(marks, at, name, context));
        /* Displacements do not add up, so their places may overlap. */
        if (part->kind != LOAD_DISPLACEMENT) {
            KV_TRY(cover_place(marks, on_marked && at->marked ? at->marked : at, name, context));
        }
        if (part->is_total && !on_marked && has_neighbours(marks, at, places)) {
            kv_warn(context, name,
                    "the total is shared equally among the nodes of '%s', as they are not just an "
                    "edge or a surface; to spread it evenly, give each a set of its own",
                    at->name);
        }
    }
    for (size_t i = 0; has_side(part) && i < kv_count(places); i++) {
        const place *at = mesh_place_named(marks->mesh, kv_as_text(kv_item(places, i)));
        for (size_t c = 0; c < at->cell_count; c++) {
            const kv_cell *cell = &marks->mesh->cells[at->cells[c]];
            for (size_t end = 0; cell->node_count == 2 && end < 2; end++) {
                warn_of_reversal(marks, cell->nodes[end], places, context);
            }
            if (warn_of_reversal_at_ribs(marks, cell, places, context)) {
                return KV_OK;
            }
        }
    }
    return KV_OK;
}

kv_status loads_check_places(const structure *structure, kv_context *context) {
    const kv_mesh *mesh = structure->mesh;
    kv_context *scratch = kv_context_open(context);
    const coverage marks = {mesh, KV_ARRAY(scratch, const kv_value *, mesh->place_count),
                            KV_ARRAY(scratch, const kv_value *, mesh->cell_count),
                            KV_ARRAY(scratch, const kv_value *, mesh->node_count)};
    for (size_t i = 0; i < structure->model->loads.part_count; i++) {
        KV_TRY(check_part(&marks, &structure->model->loads.parts[i], scratch));
    }
    kv_context_close(scratch);
    return KV_OK;
}
