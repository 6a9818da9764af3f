/* Parts that touch but are not joined: a node lies on a facet that does not have it.
 *
 * Within one connected body the node must lie on the middle surface, so that slits and sharp
 * corners pass. Separate bodies also touch if their walls do, or if one pierces the other. */
#include "patches.h"
#include "vector.h"

#include <strings.h>

enum { MOST_WARNINGS = 5, BISECTIONS = 20 };

static const double same_spot = 2e-4;    /* of the width of the narrower facet */
static const double sag_allowance = 1.5; /* times the estimate */
static const double least_piercing_sine = 0.3;

typedef struct contact_search {
    const builder *builder;
    patch_list list;
    size_t *bodies; /* by facet */
    bool has_several_bodies;
    wall_layer *walls;                  /* by facet; measured only if there are several bodies */
    bool *is_constrained;               /* by node: a constraint may join it to what it touches */
    const char *told[MOST_WARNINGS][2]; /* the pairs of groups that were warned of */
    size_t told_count;
} contact_search;

/* ---- Bodies ---- */

static size_t root_of(size_t *parents, size_t f) {
    while (parents[f] != f) {
        f = parents[f] = parents[parents[f]];
    }
    return f;
}

static void find_bodies(contact_search *search) {
    const builder *builder = search->builder;
    const surface *built = builder->built;
    size_t *parents = KV_ARRAY(builder->raw->context, size_t, built->facet_count);
    for (size_t f = 0; f < built->facet_count; f++) {
        parents[f] = f;
    }
    for (size_t node = 0; node < built->node_count; node++) {
        for (size_t i = builder->first_facet[node] + 1; i < builder->first_facet[node + 1]; i++) {
            const size_t root = root_of(parents, builder->node_facets[i - 1]);
            parents[root_of(parents, builder->node_facets[i])] = root;
        }
    }
    for (size_t f = 0; f < built->facet_count; f++) {
        parents[f] = root_of(parents, f);
        search->has_several_bodies |= parents[f] != parents[0];
    }
    search->bodies = parents;
}

/* ---- Warnings ---- */

static bool is_told(const contact_search *search, size_t own, size_t other) {
    const char *a = search->builder->owners[own];
    const char *b = search->builder->owners[other];
    for (size_t i = 0; i < search->told_count; i++) {
        const char *const *pair = search->told[i];
        if ((pair[0] == a && pair[1] == b) || (pair[0] == b && pair[1] == a)) {
            return true;
        }
    }
    return search->told_count == MOST_WARNINGS;
}

static const char *describe_facet(const builder *builder, size_t f) {
    return builder->owners[f]
               ? kv_format(builder->raw->context, "element %s of '%s'", facet_label(builder, f),
                           builder->owners[f])
               : kv_format(builder->raw->context, "element %s", facet_label(builder, f));
}

static void tell(contact_search *search, size_t own, size_t other, const double point[3],
                 const char *fault) {
    const builder *builder = search->builder;
    double shown[3];
    for (size_t i = 0; i < 3; i++) {
        shown[i] = fabs(point[i]) > 1e-7 * builder->built->extent ? point[i] : 0;
    }
    search->told[search->told_count][0] = builder->owners[own];
    search->told[search->told_count++][1] = builder->owners[other];
    kv_warn(builder->raw->context, builder->built->file, "%s touches %s at [%.7g, %.7g, %.7g]: %s",
            describe_facet(builder, own), describe_facet(builder, other), shown[0], shown[1],
            shown[2], fault);
}

static const char *describe_fault(const builder *builder, size_t node, size_t other,
                                  double tolerance) {
    const facet *cell = &builder->built->facets[other];
    for (size_t k = 0; k < cell->cell.node_count; k++) {
        if (distance_between(builder->built->positions[node],
                             builder->built->positions[cell->nodes[k]]) <= tolerance) {
            return kv_format(builder->raw->context,
                             "the nodes %s and %s are at the same spot but not joined, so the "
                             "shell is cut there",
                             node_label(builder, node), node_label(builder, cell->nodes[k]));
        }
    }
    return kv_format(builder->raw->context,
                     "they are not joined, so no force passes at node %s; parts must share their "
                     "nodes where they meet",
                     node_label(builder, node));
}

/* ---- A node on a facet ---- */

/* The most nodes that a facet has in common with one of those at a node. */
static size_t count_shared(const builder *builder, size_t node, size_t f) {
    const facet *cell = &builder->built->facets[f];
    size_t most = 0;
    for (size_t i = builder->first_facet[node]; i < builder->first_facet[node + 1] && most < 2;
         i++) {
        const facet *facet = &builder->built->facets[builder->node_facets[i]];
        size_t shared = 0;
        for (size_t a = 0; a < corner_count(facet); a++) {
            for (size_t b = 0; b < corner_count(cell); b++) {
                shared += facet->nodes[a] == cell->nodes[b];
            }
        }
        most = shared > most ? shared : most;
    }
    return most;
}

static bool has_node(const facet *cell, size_t node) {
    for (size_t k = 0; k < cell->cell.node_count; k++) {
        if (cell->nodes[k] == node) {
            return true;
        }
    }
    return false;
}

static bool lies_on_free_side(const contact_search *search, size_t f, const double point[3],
                              double tolerance) {
    for (size_t side = 4 * f; side < 4 * f + 4; side++) {
        if (search->list.is_free[side]) {
            const arc curve = side_arc(&search->list, side);
            if (arc_clearance(&curve, point) <= tolerance) {
                return true;
            }
        }
    }
    return false;
}

/* How far from a facet's middle surface a node of another body may be while their walls touch. */
static double wall_reach(const contact_search *search, size_t own, size_t other) {
    const patch *patches = search->list.patches;
    const double cosine = fabs(kv_dot(3, patches[own].normal, patches[other].normal));
    return 0.505 * (search->walls[other].thickness + cosine * search->walls[own].thickness);
}

/* The height over a facet at which the middles of the two walls would meet. */
static double wall_shift(const contact_search *search, size_t own, size_t other) {
    const patch *patches = search->list.patches;
    return search->walls[other].offset -
           kv_dot(3, patches[own].normal, patches[other].normal) * search->walls[own].offset;
}

static bool touches(const contact_search *search, size_t own, size_t node, size_t other,
                    double tolerance) {
    const builder *builder = search->builder;
    const double *point = builder->built->positions[node];
    const size_t shared = count_shared(builder, node, other);
    if (shared > 1) {
        return false;
    }
    const foot spot = patch_foot(&search->list, other, point);
    /* Walls that branch at a tangent are within the sag of each other beside their joint. */
    const double sag = shared == 0 ? sag_allowance * spot.sag : 0;
    double gap = fabs(spot.height - sag / 2);
    if (search->bodies[own] != search->bodies[other]) {
        gap = fmin(gap, fabs(spot.height - sag / 2 - wall_shift(search, own, other)) -
                            wall_reach(search, own, other));
    }
    return (spot.aside <= tolerance && gap <= fabs(sag) / 2 + spot.doubt + tolerance) ||
           lies_on_free_side(search, other, point, tolerance);
}

static void check_node(contact_search *search, box_tree *tree, size_t node, bool is_across_bodies) {
    const builder *builder = search->builder;
    const patch *patches = search->list.patches;
    const double *point = builder->built->positions[node];
    if (search->is_constrained[node]) {
        return;
    }
    size_t own = builder->node_facets[builder->first_facet[node]];
    for (size_t i = builder->first_facet[node]; i < builder->first_facet[node + 1]; i++) {
        own = patches[builder->node_facets[i]].width < patches[own].width ? builder->node_facets[i]
                                                                          : own;
    }
    box bounds = box_at(point);
    box_widen(&bounds, is_across_bodies
                           ? search->walls[own].thickness + fabs(search->walls[own].offset)
                           : 0);
    const size_t *found = NULL;
    const size_t count = box_tree_search(tree, &bounds, &found);
    for (size_t i = 0; i < count; i++) {
        const size_t other = found[i];
        const double tolerance = same_spot * fmin(patches[own].width, patches[other].width);
        if ((search->bodies[own] != search->bodies[other]) == is_across_bodies &&
            !has_node(&builder->built->facets[other], node) && !is_told(search, own, other) &&
            touches(search, own, node, other, tolerance)) {
            tell(search, own, other, point, describe_fault(builder, node, other, tolerance));
        }
    }
}

/* ---- A side through a facet ---- */

static bool pierces(const contact_search *search, const arc *curve, size_t f, double point[3]) {
    const patch *face = &search->list.patches[f];
    if (fabs(kv_dot(3, curve->chord, face->normal)) <
        least_piercing_sine * vector_length(curve->chord)) {
        return false;
    }
    arc_point(curve, 1, point);
    const bool starts_above = patch_foot(&search->list, f, curve->start).height > 0;
    foot spot = patch_foot(&search->list, f, point);
    if ((spot.height > 0) == starts_above) {
        return false;
    }
    double ends[2] = {0, 1};
    for (size_t i = 0; i < BISECTIONS; i++) {
        const double middle = (ends[0] + ends[1]) / 2;
        arc_point(curve, middle, point);
        spot = patch_foot(&search->list, f, point);
        ends[(spot.height > 0) != starts_above] = middle;
    }
    return hypot(spot.aside, spot.height) <= same_spot * face->width;
}

static void check_side(contact_search *search, box_tree *tree, size_t side) {
    const facet *own = &search->builder->built->facets[side / 4];
    if (search->is_constrained[own->cell.nodes[side % 4]] ||
        search->is_constrained[own->cell.nodes[(side % 4 + 1) % corner_count(own)]]) {
        return;
    }
    const arc curve = side_arc(&search->list, side);
    double point[3];
    arc_point(&curve, 1, point);
    box bounds = box_at(curve.start);
    box_include(&bounds, point);
    box_widen(&bounds, vector_length(curve.bulge));
    const size_t *found = NULL;
    const size_t count = box_tree_search(tree, &bounds, &found);
    for (size_t i = 0; i < count; i++) {
        if (search->bodies[side / 4] != search->bodies[found[i]] &&
            !is_told(search, side / 4, found[i]) && pierces(search, &curve, found[i], point)) {
            tell(search, side / 4, found[i], point,
                 "they cross but are not joined; parts must share their nodes where they meet");
        }
    }
}

static box_tree *index_facets(const contact_search *search, bool with_walls) {
    const size_t count = search->builder->built->facet_count;
    box *boxes = KV_ARRAY(search->builder->raw->context, box, count);
    for (size_t f = 0; f < count; f++) {
        boxes[f] = patch_bounds(&search->list, f);
        box_widen(
            &boxes[f],
            same_spot * search->list.patches[f].width +
                (with_walls ? wall_reach(search, f, f) / 2 + fabs(search->walls[f].offset) : 0));
    }
    return box_tree_create(boxes, count, search->builder->raw->context);
}

/* Names are matched in any case, as the host does for these files. */
static bool *find_constrained(const builder *builder) {
    const surface *built = builder->built;
    const kv_value *places = kv_constrained_places(built->file, builder->raw->context);
    bool *marks = KV_ARRAY(builder->raw->context, bool, built->node_count);
    for (size_t n = 0; n < built->group_count * kv_count(places); n++) {
        const group *group = &built->groups[n / kv_count(places)];
        const bool is_named =
            strcasecmp(group->name, kv_key(kv_item(places, n % kv_count(places)))) == 0;
        for (size_t i = 0; is_named && i < group->count; i++) {
            const kv_cell *cell =
                group->dimension == SURFACE ? &built->facets[group->members[i]].cell : NULL;
            for (size_t k = 0; k < (cell ? cell->node_count : 1); k++) {
                marks[cell ? cell->nodes[k] : group->members[i]] = true;
            }
        }
    }
    return marks;
}

kv_status contacts_warn(const builder *builder) {
    const surface *built = builder->built;
    contact_search search = {.builder = builder,
                             .list = patches_create(builder),
                             .walls =
                                 KV_ARRAY(builder->raw->context, wall_layer, built->facet_count),
                             .is_constrained = find_constrained(builder)};
    find_bodies(&search);
    box_tree *tree = index_facets(&search, false);
    for (size_t node = 0; node < built->node_count; node++) {
        check_node(&search, tree, node, false);
    }
    if (!search.has_several_bodies) {
        return KV_OK;
    }
    KV_TRY(sections_measure(builder, search.walls));
    box_tree *walls = index_facets(&search, true);
    for (size_t node = 0; node < built->node_count; node++) {
        check_node(&search, walls, node, true);
    }
    for (size_t side = 0; side < 4 * built->facet_count; side++) {
        if (side % 4 < corner_count(&built->facets[side / 4]) && builder->next_side[side] <= side) {
            check_side(&search, tree, side);
        }
    }
    return KV_OK;
}
