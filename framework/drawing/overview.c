#include "drawing/overview.h"

#include "drawing/sketch.h"
#include "model/problem.h"

#include <kevalas/numeric.h>

#include <math.h>

/* Marks on a line or a surface lie about this share of the extent apart. */
static const double line_spacing = 1.0 / 16;
static const double surface_spacing = 1.0 / 9;
enum { LINE_POINTS = 7, MOST_SPOTS = 400 };

typedef struct painter {
    sketch *shape;
    double extent;
    kv_value *marks;
    kv_context *context;
} painter;

typedef struct spots {
    size_t *points;
    size_t count;
} spots;

static void offer_spot(const painter *with, size_t point, double spacing, spots *chosen) {
    const sketch_point *points = with->shape->points;
    if (point == KV_NONE || chosen->count == MOST_SPOTS) {
        return;
    }
    for (size_t i = chosen->count; i-- > 0;) {
        double gap[3] = {0};
        kv_add_scaled(3, gap, 1, points[point].position);
        kv_add_scaled(3, gap, -1, points[chosen->points[i]].position);
        if (kv_dot(3, gap, gap) < pow(spacing * with->extent, 2)) {
            return;
        }
    }
    *KV_APPEND(with->context, chosen->points, chosen->count) = point;
}

static spots spots_of(const painter *with, const place *at) {
    const sketch *shape = with->shape;
    spots chosen = {0};
    for (size_t i = 0; i < at->node_count; i++) {
        offer_spot(with, shape->point_of_node[at->nodes[i].node] - 1, line_spacing, &chosen);
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &shape->mesh->cells[at->cells[i]];
        const double spacing = sketch_is_surface(shape, cell) ? surface_spacing : line_spacing;
        for (size_t k = shape->starts[at->cells[i]]; k < shape->starts[at->cells[i] + 1]; k++) {
            offer_spot(with, shape->members[k], spacing, &chosen);
        }
        if (cell->node_count == 1) {
            offer_spot(with, shape->point_of_node[cell->nodes[0]] - 1, spacing, &chosen);
        }
    }
    return chosen;
}

/* NULL if there is no such place. */
static kv_value *add_mark(const painter *with, const char *kind, const char *name,
                          const char *where) {
    const place *at = mesh_place_named(with->shape->mesh, where);
    const spots chosen = at ? spots_of(with, at) : (spots){0};
    if (chosen.count == 0) {
        return NULL;
    }
    kv_value *mark = kv_put_map(with->marks, NULL);
    kv_put_text(mark, "kind", kind);
    kv_put_text(mark, "name", name);
    kv_put_text(mark, "place", where);
    double *points = kv_put_numbers(mark, "points", chosen.count, NULL);
    for (size_t i = 0; i < chosen.count; i++) {
        points[i] = (double)chosen.points[i];
    }
    return mark;
}

static void add_names(const painter *with) {
    const kv_mesh *mesh = with->shape->mesh;
    for (const place *at = mesh->places; at < &mesh->places[mesh->place_count]; at++) {
        if (at->node_count == 1) {
            add_mark(with, "point", at->name, at->name);
        } else if (at->cell_count == 1 && mesh->cells[at->cells[0]].node_count == 1) {
            add_mark(with, "ring", at->name, at->name);
        }
    }
}

static bool holds(const kv_value *entries, const char *unknown, bool is_translation) {
    bool found = kv_get(entries, unknown) != NULL;
    for (size_t i = 0; kv_kind(entries) == KV_LIST && i < kv_count(entries); i++) {
        const char *entry = kv_as_text(kv_item(entries, i));
        found = found || same_text(entry, unknown) || same_text(entry, "clamped") ||
                (is_translation && same_text(entry, "pinned"));
    }
    return found;
}

static void add_restraints(const painter *with, const char *kind, const kv_value *by_place) {
    const kv_geometry_names *names = with->shape->geometry->names;
    for (size_t i = 0; i < kv_count(by_place); i++) {
        const kv_value *entries = kv_item(by_place, i);
        kv_value *mark = add_mark(with, kind, entries->key, entries->key);
        if (!mark) {
            continue;
        }
        double *held = kv_put_numbers(mark, "held", 4, NULL);
        for (size_t k = 0; k < 3 && names->translations[k]; k++) {
            held[k] = holds(entries, names->translations[k], true);
        }
        held[3] = names->rotations[0] && holds(entries, names->rotations[0], false);
    }
}

static double pressure_of(const kv_value *size, const sketch_point *point, size_t vertical) {
    if (size->kind == KV_NUMBER) {
        return kv_as_number(size);
    }
    return kv_number(size, "unit_weight") *
           fmax(kv_number(size, "level") - point->position[vertical], 0);
}

static void find_arrow(const painter *with, const kv_value *size, const sketch_point *point,
                       double arrow[3]) {
    const kv_geometry *geometry = with->shape->geometry;
    const char *const *translations = geometry->names->translations;
    if (same_text(size->key, "pressure") || same_text(size->key, "liquid")) {
        const double length = sqrt(kv_dot(3, point->normal, point->normal));
        const size_t vertical = geometry->names->coordinates[2] ? 2 : 1;
        kv_add_scaled(3, arrow, length > 0 ? pressure_of(size, point, vertical) / length : 0,
                      point->normal);
        return;
    }
    if (same_text(size->key, "moment")) {
        arrow[2] = kv_number_at(size, 0);
        return;
    }
    for (size_t k = 0; !same_text(size->key, "temperature") && k < 3 && translations[k]; k++) {
        arrow[k] = size->kind == KV_MAP ? kv_number(size, translations[k]) : kv_number_at(size, k);
    }
    if (geometry->to_coordinates) {
        geometry->to_coordinates(point->position, arrow);
    }
}

static void add_load(const painter *with, const char *name, const kv_value *part) {
    const kv_value *size = load_part_size(part);
    const kv_value *places = kv_get(part, "at");
    for (size_t i = 0; size && i < kv_count(places); i++) {
        kv_value *mark = add_mark(with, size->key, name, kv_as_text(kv_item(places, i)));
        const kv_value *points = kv_get(mark, "points");
        double *arrows = mark ? kv_put_numbers(mark, "arrows", 3 * kv_count(points), NULL) : NULL;
        for (size_t k = 0; arrows && k < kv_count(points); k++) {
            find_arrow(with, size, &with->shape->points[(size_t)kv_number_at(points, k)],
                       &arrows[3 * k]);
        }
    }
}

/* Of the drawing itself: the geometry's own would count a ring's radius. */
static double extent_of(const sketch *shape) {
    double extent = 0;
    for (size_t axis = 0; axis < 3; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t i = 0; i < shape->point_count; i++) {
            low = fmin(low, shape->points[i].position[axis]);
            high = fmax(high, shape->points[i].position[axis]);
        }
        extent = fmax(extent, high - low);
    }
    return extent;
}

kv_status overview_report(const model *owner, kv_value *results, kv_context *context) {
    const kv_instance *chosen = kv_as_instance(kv_get(owner->root, "geometry"));
    const kv_geometry *geometry = kv_instance_require(chosen, KV_GEOMETRY, "drawing", context);
    if (!geometry) {
        return KV_INVALID;
    }
    kv_mesh *mesh = NULL;
    KV_TRY(mesh_build(chosen, &(kv_mesh_request){.refinement = 1}, context, &mesh));
    painter with = {sketch_create(mesh, geometry, context), 0, NULL, context};
    double fractions[LINE_POINTS];
    for (size_t i = 0; i < LINE_POINTS; i++) {
        fractions[i] = (double)i / (LINE_POINTS - 1);
    }
    for (size_t c = 0; c < mesh->cell_count; c++) {
        sketch_add_cell(with.shape, LINE_POINTS, fractions);
    }
    with.extent = extent_of(with.shape);
    with.marks = kv_put_list(sketch_report(with.shape, results), "marks");
    add_names(&with);
    add_restraints(&with, "support", kv_get(owner->root, "supports"));
    add_restraints(&with, "spring", kv_get(owner->root, "springs"));
    const kv_value *loads = kv_get(owner->root, "loads");
    for (size_t load = 0; load < kv_count(loads); load++) {
        const kv_value *parts = kv_item(loads, load);
        for (size_t i = 0; i < kv_count(parts); i++) {
            add_load(&with, parts->key, kv_item(parts, i));
        }
    }
    return KV_OK;
}
