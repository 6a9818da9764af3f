/* The nodes and the surface elements, with the checks of each by itself. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* The area at a corner, as a share of the square of the longest side. */
static const double least_area = 1e-9;

static kv_status index_nodes(builder *builder) {
    const raw_mesh *raw = builder->raw;
    builder->node_of = KV_ARRAY(raw->context, size_t, raw->node_count);
    for (size_t i = 0; i < raw->node_count; i++) {
        const raw_node *node = &raw->nodes[i];
        builder->node_of[i] = KV_NONE;
        if (!index_add(&builder->node_index, node->number, i, raw->context)) {
            return reject_at(node->from, raw->context, "there are two nodes with the number %s",
                             raw_label(raw, node->number));
        }
        if (!(kv_largest(3, node->position) < 1e100)) {
            return reject_at(node->from, raw->context,
                             "node %s has a coordinate that is no usable number",
                             raw_label(raw, node->number));
        }
    }
    return KV_OK;
}

static kv_status index_element(builder *builder, size_t place) {
    kv_context *context = builder->raw->context;
    const raw_element *element = &builder->raw->elements[place];
    if (!index_add(&builder->element_index, element->number, place, context)) {
        return reject_at(element->from, context, "there are two elements with the number %s",
                         raw_label(builder->raw, element->number));
    }
    for (size_t i = 0; i < element->node_count; i++) {
        const size_t node = index_find(&builder->node_index, element->nodes[i]);
        if (node == KV_NONE) {
            return reject_at(element->from, context, "element %s has the node %s, which is missing",
                             raw_label(builder->raw, element->number),
                             raw_label(builder->raw, element->nodes[i]));
        }
        if (element->dimension == SURFACE) {
            builder->node_of[node] = 0;
        }
    }
    builder->built->facet_count += element->dimension == SURFACE;
    return KV_OK;
}

/* In the file's order. */
static void keep_used_nodes(builder *builder) {
    surface *built = builder->built;
    double low[3] = {INFINITY, INFINITY, INFINITY};
    double high[3] = {-INFINITY, -INFINITY, -INFINITY};
    built->positions = kv_alloc(built->context, builder->raw->node_count, sizeof *built->positions);
    builder->node_numbers = KV_ARRAY(builder->raw->context, long long, builder->raw->node_count);
    for (size_t i = 0; i < builder->raw->node_count; i++) {
        if (builder->node_of[i] == KV_NONE) {
            continue;
        }
        const double *position = builder->raw->nodes[i].position;
        builder->node_of[i] = built->node_count;
        builder->node_numbers[built->node_count] = builder->raw->nodes[i].number;
        memcpy(built->positions[built->node_count++], position, sizeof *built->positions);
        for (size_t axis = 0; axis < 3; axis++) {
            low[axis] = fmin(low[axis], position[axis]);
            high[axis] = fmax(high[axis], position[axis]);
        }
    }
    kv_add_scaled(3, high, -1, low);
    built->extent = sqrt(kv_dot(3, high, high));
}

/* At a corner, along the side that starts or ends there. */
static void find_tangent(const surface *surface, const facet *facet, size_t corner, bool is_ahead,
                         double tangent[3]) {
    const size_t corners = corner_count(facet);
    const size_t other = (corner + (is_ahead ? 1 : corners - 1)) % corners;
    const bool is_curved = facet->cell.node_count > corners;
    memset(tangent, 0, 3 * sizeof *tangent);
    kv_add_scaled(3, tangent, is_curved ? -3 : -1, surface->positions[facet->nodes[corner]]);
    kv_add_scaled(3, tangent, is_curved ? -1 : 1, surface->positions[facet->nodes[other]]);
    if (is_curved) {
        kv_add_scaled(3, tangent, 4,
                      surface->positions[facet->nodes[corners + (is_ahead ? corner : other)]]);
    }
}

/* Sets its length, and gives whether it has an area at every corner, and on the same side. */
static bool measure(const surface *surface, facet *facet) {
    const size_t corners = corner_count(facet);
    double normals[4][3];
    double mean[3] = {0};
    double longest = 0;
    for (size_t corner = 0; corner < corners; corner++) {
        double ahead[3];
        double back[3];
        find_tangent(surface, facet, corner, true, ahead);
        find_tangent(surface, facet, corner, false, back);
        kv_cross(ahead, back, normals[corner]);
        kv_add_scaled(3, mean, 1 / (double)corners, normals[corner]);
        longest = fmax(longest, kv_dot(3, ahead, ahead));
    }
    const double size = sqrt(kv_dot(3, mean, mean));
    facet->cell.length = sqrt(corners == 3 ? size / 2 : size);
    for (size_t corner = 0; corner < corners; corner++) {
        if (!(kv_dot(3, normals[corner], mean) > least_area * longest * size)) {
            return false;
        }
    }
    return true;
}

static kv_status make_facet(const builder *builder, const raw_element *element, facet *facet) {
    *facet = (struct facet){.cell = {.size = sizeof(kv_cell),
                                     .shape = KV_SHELL_CELL,
                                     .node_count = element->node_count,
                                     .nodes = facet->nodes,
                                     .span = {0.5, 0.5},
                                     .detail = &facet->detail},
                            .detail = {.number = raw_number(builder->raw, element->number)}};
    facet->cell.topology = corner_count(facet) == 3 ? KV_TRIANGLE : KV_QUADRILATERAL;
    for (size_t i = 0; i < element->node_count; i++) {
        facet->nodes[i] = builder->node_of[index_find(&builder->node_index, element->nodes[i])];
        for (size_t k = 0; k < i; k++) {
            if (facet->nodes[k] == facet->nodes[i]) {
                return reject_at(element->from, builder->raw->context,
                                 "element %s is degenerate: it has the node %s twice",
                                 raw_label(builder->raw, element->number),
                                 raw_label(builder->raw, element->nodes[i]));
            }
        }
    }
    return measure(builder->built, facet)
               ? KV_OK
               : reject_at(element->from, builder->raw->context,
                           "element %s is degenerate: it has no area, or is folded or concave at "
                           "a corner; check the order of its nodes",
                           raw_label(builder->raw, element->number));
}

kv_status facets_build(builder *builder) {
    const raw_mesh *raw = builder->raw;
    surface *built = builder->built;
    KV_TRY(index_nodes(builder));
    for (size_t e = 0; e < raw->element_count; e++) {
        KV_TRY(index_element(builder, e));
    }
    if (built->facet_count == 0) {
        return kv_reject(raw->context, built->file,
                         "this file has no surface elements; Gmsh saves only those that are in a "
                         "physical group, if there is any");
    }
    keep_used_nodes(builder);
    built->facets = KV_ARRAY(built->context, facet, built->facet_count);
    builder->facet_of = KV_ARRAY(raw->context, size_t, raw->element_count);
    builder->sources = KV_ARRAY(raw->context, const raw_element *, built->facet_count);
    for (size_t e = 0, count = 0; e < raw->element_count; e++) {
        if (raw->elements[e].dimension == SURFACE) {
            builder->facet_of[e] = count;
            builder->sources[count] = &raw->elements[e];
            KV_TRY(make_facet(builder, &raw->elements[e], &built->facets[count++]));
        }
    }
    return KV_OK;
}

void facet_turn_over(facet *facet) {
    const struct facet given = *facet;
    for (size_t i = 0; i < facet->cell.node_count; i++) {
        facet->nodes[i] = given.nodes[turned_over(facet->cell.node_count, i)];
    }
}
