#include "drawing/overview.h"

#include "core/pack.h"
#include "drawing/sketch.h"
#include "model/spots.h"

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
    const constraint_list *constraints;
    kv_context *context;
    size_t *own_points; /* by constraint, or KV_NONE */
} painter;

typedef struct spots {
    size_t *points;
    size_t count;
} spots;

static void offer_spot(const painter *painter, size_t point, double spacing, spots *chosen) {
    const sketch_point *points = painter->shape->points;
    if (point == KV_NONE || chosen->count == MOST_SPOTS) {
        return;
    }
    for (size_t i = chosen->count; i-- > 0;) {
        double gap[3] = {0};
        kv_add_scaled(3, gap, 1, points[point].position);
        kv_add_scaled(3, gap, -1, points[chosen->points[i]].position);
        if (kv_dot(3, gap, gap) < pow(spacing * painter->extent, 2)) {
            return;
        }
    }
    *KV_APPEND(painter->context, chosen->points, chosen->count) = point;
}

static spots spots_of(const painter *painter, const place *at) {
    const sketch *shape = painter->shape;
    spots chosen = {0};
    for (size_t i = 0; i < at->node_count; i++) {
        offer_spot(painter, shape->point_of_node[at->nodes[i].node] - 1, line_spacing, &chosen);
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const kv_cell *cell = &shape->mesh->cells[at->cells[i]];
        const double spacing = sketch_is_nodal(cell) ? surface_spacing : line_spacing;
        for (size_t k = shape->starts[at->cells[i]]; k < shape->starts[at->cells[i] + 1]; k++) {
            offer_spot(painter, shape->members[k], spacing, &chosen);
        }
        if (cell->node_count == 1) {
            offer_spot(painter, shape->point_of_node[cell->nodes[0]] - 1, spacing, &chosen);
        }
    }
    return chosen;
}

/* A coupling's own point is no place of the geometry. */
static spots spots_named(const painter *painter, const char *name) {
    for (size_t i = 0; i < painter->constraints->count; i++) {
        if (painter->own_points[i] != KV_NONE &&
            same_text(painter->constraints->items[i].where->key, name)) {
            return (spots){&painter->own_points[i], 1};
        }
    }
    const place *at = mesh_place_named(painter->shape->mesh, name);
    return at ? spots_of(painter, at) : (spots){0};
}

static kv_value *put_mark(const painter *painter, const char *kind, const char *name,
                          const char *where, spots chosen) {
    kv_value *mark = kv_put_map(painter->marks, NULL);
    kv_put_text(mark, "kind", kind);
    kv_put_text(mark, "name", name);
    kv_put_text(mark, "place", where);
    double *points = kv_put_numbers(mark, "points", chosen.count, NULL);
    for (size_t i = 0; i < chosen.count; i++) {
        points[i] = (double)chosen.points[i];
    }
    return mark;
}

/* NULL if there is no such place. */
static kv_value *add_mark(const painter *painter, const char *kind, const char *name,
                          const char *where) {
    const spots chosen = spots_named(painter, where);
    return chosen.count > 0 ? put_mark(painter, kind, name, where, chosen) : NULL;
}

static void add_coupled_spots(const painter *painter, const constraint *coupling, spots *all) {
    for (size_t i = 0; i < kv_count(coupling->places); i++) {
        const spots own = spots_named(painter, kv_as_text(kv_item(coupling->places, i)));
        for (size_t k = 0; k < own.count; k++) {
            *KV_APPEND(painter->context, all->points, all->count) = own.points[k];
        }
    }
}

/* Halfway between the extremes of the coupled nodes, which is near enough for a drawing. */
static void find_middle(const painter *painter, const constraint *coupling, double middle[3]) {
    const kv_mesh *mesh = painter->shape->mesh;
    bool *is_coupled = KV_ARRAY(painter->context, bool, mesh->node_count);
    for (size_t i = 0; i < kv_count(coupling->places); i++) {
        const place *at = mesh_place_named(mesh, kv_as_text(kv_item(coupling->places, i)));
        if (at) {
            mesh_mark_nodes(mesh, at, is_coupled);
        }
    }
    for (size_t axis = 0; axis < 3; axis++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (size_t node = 0; node < mesh->node_count; node++) {
            low = is_coupled[node] ? fmin(low, mesh->nodes[node].position[axis]) : low;
            high = is_coupled[node] ? fmax(high, mesh->nodes[node].position[axis]) : high;
        }
        middle[axis] = low <= high ? (low + high) / 2 : 0;
    }
}

static void add_own_points(painter *painter) {
    painter->own_points = KV_ARRAY(painter->context, size_t, painter->constraints->count);
    for (size_t i = 0; i < painter->constraints->count; i++) {
        painter->own_points[i] = KV_NONE;
    }
    for (size_t i = 0; i < painter->constraints->count; i++) {
        const constraint *next = &painter->constraints->items[i];
        if (!constraint_is_coupling(next) || next->point_name) {
            continue;
        }
        double position[3];
        find_middle(painter, next, position);
        for (size_t k = 0; next->position && k < 3; k++) {
            position[k] = kv_number_at(next->position, k);
        }
        painter->own_points[i] = sketch_add_lone_point(painter->shape, position);
    }
}

static void add_couplings(const painter *painter) {
    for (size_t i = 0; i < painter->constraints->count; i++) {
        const constraint *next = &painter->constraints->items[i];
        const char *point = next->point_name ? next->point_name->text : next->where->key;
        const spots hub = constraint_is_coupling(next) ? spots_named(painter, point) : (spots){0};
        if (hub.count != 1) {
            continue;
        }
        spots all = {0};
        *KV_APPEND(painter->context, all.points, all.count) = hub.points[0];
        add_coupled_spots(painter, next, &all);
        put_mark(painter, "coupling", next->where->key, point, all);
        if (!next->point_name) {
            put_mark(painter, "point", point, point, hub);
        }
    }
}

static void add_names(const painter *painter) {
    const kv_mesh *mesh = painter->shape->mesh;
    for (const place *at = mesh->places; at < &mesh->places[mesh->place_count]; at++) {
        if (at->node_count == 1) {
            add_mark(painter, "point", at->name, at->name);
        } else if (at->cell_count == 1 && mesh->cells[at->cells[0]].node_count == 1) {
            add_mark(painter, "ring", at->name, at->name);
        }
    }
}

static bool holds(const restrained_place *place, const char *unknown, bool is_translation) {
    bool found = false;
    for (size_t i = 0; i < place->spring_count; i++) {
        found = found || same_text(place->springs[i].unknown, unknown);
    }
    for (size_t i = 0; i < place->support_count; i++) {
        const support *support = &place->supports[i];
        found = found || same_text(support->unknown, unknown) || support->kind == SUPPORT_CLAMPED ||
                (is_translation && support->kind == SUPPORT_PINNED);
    }
    return found;
}

static void add_restraints(const painter *painter, const char *kind, const restraint_list *list) {
    const kv_geometry_names *names = painter->shape->geometry->names;
    for (size_t i = 0; i < list->count; i++) {
        const restrained_place *place = &list->places[i];
        kv_value *mark = add_mark(painter, kind, place->where->key, place->where->key);
        if (!mark) {
            continue;
        }
        double *held = kv_put_numbers(mark, "held", 4, NULL);
        for (size_t k = 0; k < 3 && names->translations[k]; k++) {
            held[k] = holds(place, names->translations[k], true);
        }
        held[3] = names->rotations[0] && holds(place, names->rotations[0], false);
        kv_value *along = kv_put_list(mark, "along");
        for (size_t k = 0; k < 3 * place->support_count; k++) {
            if (place->supports[k / 3].kind == SUPPORT_ALONG) {
                kv_put_number(along, NULL, place->supports[k / 3].direction[k % 3], NULL);
            }
        }
    }
}

static kv_spot spot_of(const painter *painter, const sketch_point *point) {
    const kv_mesh *mesh = painter->shape->mesh;
    const kv_cell *cell = point->cell < mesh->cell_count ? &mesh->cells[point->cell] : NULL;
    return cell && cell_is_line(cell) ? spot_on_line(mesh, cell, point->fraction)
                                      : spot_at_position(mesh, point->position);
}

static void find_arrow(const painter *painter, const load_part *part, const sketch_point *point,
                       double arrow[3]) {
    const kv_geometry *geometry = painter->shape->geometry;
    const char *const *translations = geometry->names->translations;
    const kv_spot spot = spot_of(painter, point);
    if (load_is_pressure(part)) {
        const double length = sqrt(kv_dot(3, point->normal, point->normal));
        kv_add_scaled(3, arrow, length > 0 ? load_pressure_at(part, &spot) / length : 0,
                      point->normal);
        return;
    }
    if (part->kind == LOAD_MOMENT) {
        arrow[2] = kv_value_at(part->numbers[0], &spot);
        return;
    }
    for (size_t k = 0; part->kind != LOAD_TEMPERATURE && k < 3 && translations[k]; k++) {
        arrow[k] = part->kind == LOAD_DISPLACEMENT ? kv_number(part->size, translations[k])
                                                   : kv_value_at(part->numbers[k], &spot);
    }
    if (geometry->to_coordinates) {
        geometry->to_coordinates(point->position, arrow);
    }
}

/* The points of a load within a span, each on the line that holds it. */
static void add_span_points(const painter *painter, const load_part *part, size_t cell,
                            spots *chosen) {
    const kv_mesh *mesh = painter->shape->mesh;
    const line_distance *line = &mesh->distances[cell];
    for (size_t i = 0; i < kv_count(part->points); i++) {
        const double distance =
            fmin(load_point_distance(part, i, line->whole), (1 - 1e-9) * line->whole);
        const double fraction = (distance - line->start) / mesh->cells[cell].length;
        if (fraction >= 0 && fraction < 1) {
            double position[3] = {0};
            spot_locate(mesh, &mesh->cells[cell], fraction, position);
            *KV_APPEND(painter->context, chosen->points, chosen->count) =
                sketch_add_lone_point(painter->shape, position);
        }
    }
}

static spots spots_of_load(const painter *painter, const load_part *part, const char *name) {
    const sketch *shape = painter->shape;
    const place *at = part->between || part->points ? mesh_place_named(shape->mesh, name) : NULL;
    spots chosen = at ? (spots){0} : spots_named(painter, name);
    for (size_t i = 0; at && i < at->cell_count; i++) {
        const size_t cell = at->cells[i];
        if (!cell_is_line(&shape->mesh->cells[cell])) {
            continue;
        }
        add_span_points(painter, part, cell, &chosen);
        for (size_t k = shape->starts[cell]; part->between && k < shape->starts[cell + 1]; k++) {
            if (load_reaches(part, spot_of(painter, &shape->points[shape->members[k]]).s)) {
                offer_spot(painter, shape->members[k], line_spacing, &chosen);
            }
        }
    }
    return chosen;
}

static void add_load(const painter *painter, const char *name, const load_part *part) {
    for (size_t i = 0; i < kv_count(part->places); i++) {
        const char *where = kv_as_text(kv_item(part->places, i));
        const spots chosen = spots_of_load(painter, part, where);
        if (chosen.count == 0) {
            continue;
        }
        kv_value *mark = put_mark(painter, part->size->key, name, where, chosen);
        double *arrows = kv_put_numbers(mark, "arrows", 3 * chosen.count, NULL);
        for (size_t k = 0; k < chosen.count; k++) {
            find_arrow(painter, part, &painter->shape->points[chosen.points[k]], &arrows[3 * k]);
        }
        for (size_t k = 0; k < 3 * chosen.count; k++) {
            arrows[k] = isfinite(arrows[k]) ? arrows[k] : 0;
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
    const kv_instance *chosen = owner->geometry;
    const kv_geometry *geometry = kv_instance_require(chosen, KV_GEOMETRY, "drawing", context);
    if (!geometry) {
        return KV_INVALID;
    }
    kv_mesh *mesh = NULL;
    KV_TRY(mesh_build(chosen, &(kv_mesh_request){.refinement = 1}, context, &mesh));
    painter painter = {
        sketch_create(mesh, geometry, context), 0, NULL, &owner->constraints, context, NULL};
    double fractions[LINE_POINTS];
    for (size_t i = 0; i < LINE_POINTS; i++) {
        fractions[i] = (double)i / (LINE_POINTS - 1);
    }
    for (size_t c = 0; c < mesh->cell_count; c++) {
        sketch_add_cell(painter.shape, LINE_POINTS, fractions);
    }
    painter.extent = extent_of(painter.shape);
    add_own_points(&painter);
    painter.marks = kv_put_list(kv_map_create(context), "marks");
    add_names(&painter);
    add_couplings(&painter);
    add_restraints(&painter, "support", &owner->supports);
    add_restraints(&painter, "spring", &owner->springs);
    for (size_t i = 0; i < owner->loads.part_count; i++) {
        const load_part *part = &owner->loads.parts[i];
        add_load(&painter, kv_key(kv_item(owner->loads.written, part->load)), part);
    }
    /* Only now, as loads within a span have added points. */
    value_copy_items(painter.marks, true,
                     kv_put_list(sketch_report(painter.shape, results), "marks"));
    return KV_OK;
}
