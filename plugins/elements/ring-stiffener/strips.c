/* Finding from their sizes alone how the rectangles of a section hang together. */
#include "strips.h"

#include <kevalas/numeric.h>
#include <kevalas/ring.h>

#include <math.h>

static const double least_slenderness = 3; /* the length of a thin strip over its thickness */
static const double slack = 0.1;           /* of a thickness: a gap that a weld fills */
static const double parallel = 0.9;        /* a cosine */

/* A section of more strips than this stays rigid, like one with a closed cell. */
enum { MOST_STRIPS = 12 };

static double length_of(const strip *own) {
    return own->rectangle.size[own->axis];
}

static double thickness_of(const strip *own) {
    return own->rectangle.size[1 - own->axis];
}

/* Gives the gap between two rectangles, and the middle of where they meet or come nearest. */
static double find_contact(const section_rectangle *a, const section_rectangle *b,
                           double contact[2]) {
    double gaps[2];
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        const double low =
            fmax(a->center[axis] - a->size[axis] / 2, b->center[axis] - b->size[axis] / 2);
        const double high =
            fmin(a->center[axis] + a->size[axis] / 2, b->center[axis] + b->size[axis] / 2);
        contact[axis] = (low + high) / 2;
        gaps[axis] = fmax(low - high, 0);
    }
    return hypot(gaps[KV_R], gaps[KV_Z]);
}

static double half_extent(const section_rectangle *rectangle, const double direction[2]) {
    return (rectangle->size[KV_R] * fabs(direction[KV_R]) +
            rectangle->size[KV_Z] * fabs(direction[KV_Z])) /
           2;
}

typedef enum footing { OFF_THE_WALL, ON_THE_WALL, ALONG_THE_WALL } footing;

static footing footing_on(const strip *own, const kv_cell *wall, size_t node) {
    const kv_section_wall *section = kv_instance_query(wall->section, KV_SECTION_WALL);
    if (!section || wall->node_count != 2) {
        return OFF_THE_WALL;
    }
    const kv_meridian_point at = kv_meridian_locate(wall, wall->nodes[0] == node ? 0 : 1);
    const section_rectangle *rectangle = &own->rectangle;
    const double thickness = section->thickness(kv_instance_self(wall->section), at.along);
    const double away =
        (wall->nodes[0] == node ? 1 : -1) * kv_dot(2, rectangle->center, at.tangent);
    const double overlap = away + half_extent(rectangle, at.tangent);
    const kv_section_offset *drawn = kv_offset_of(wall->section);
    const double middle = drawn ? drawn->offset(kv_instance_self(wall->section), at.along) : 0;
    const double gap =
        fabs(kv_dot(2, rectangle->center, at.normal) - middle) - half_extent(rectangle, at.normal);
    if (gap > (0.5 + slack) * thickness || overlap < 0) {
        return OFF_THE_WALL;
    }
    const bool is_along = fabs(at.tangent[own->axis]) > parallel && overlap > length_of(own) / 4;
    return is_along ? ALONG_THE_WALL : ON_THE_WALL;
}

static footing footing_of(const strip *own, const kv_element_setup *setup) {
    const size_t node = setup->cell->nodes[0];
    const size_t *cells = NULL;
    footing best = OFF_THE_WALL;
    for (size_t i = kv_mesh_cells_at(setup->mesh, node, &cells); i-- > 0;) {
        const footing next = footing_on(own, kv_mesh_cell(setup->mesh, cells[i]), node);
        best = next > best ? next : best;
    }
    return best;
}

/* Prim's rule: of the strips from `first` on, joins the one nearest to the wall or to the tree. */
static void join_nearest(strip_tree *tree, size_t first, const kv_element_setup *setup) {
    static const section_rectangle node = {0};
    double least = INFINITY;
    size_t chosen = first;
    strip joined = tree->strips[first];
    for (size_t i = first; i < tree->count; i++) {
        for (size_t other = 0; other <= first; other++) {
            strip next = tree->strips[i];
            next.parent = other == 0 ? KV_NONE : other - 1;
            double gap = find_contact(&next.rectangle,
                                      other == 0 ? &node : &tree->strips[next.parent].rectangle,
                                      next.contact);
            gap = other == 0 && footing_of(&next, setup) != OFF_THE_WALL ? -1 : gap;
            if (gap < least) {
                least = gap;
                chosen = i;
                joined = next;
            }
        }
    }
    tree->strips[chosen] = tree->strips[first];
    tree->strips[first] = joined;
}

/* Two strips close a cell if they touch, and neither stands on the other nor both on one. */
static bool has_cell(const strip_tree *tree) {
    for (size_t i = 0; i < tree->count; i++) {
        for (size_t k = 0; k < i; k++) {
            const strip *a = &tree->strips[i];
            const strip *b = &tree->strips[k];
            double contact[2];
            if (a->parent != k && a->parent != b->parent &&
                find_contact(&a->rectangle, &b->rectangle, contact) <=
                    slack * fmin(thickness_of(a), thickness_of(b))) {
                return true;
            }
        }
    }
    return false;
}

static void free_to_bend(strip_tree *tree, strip *own) {
    const double start = own->contact[own->axis] - own->rectangle.center[own->axis];
    for (size_t side = 0; side < 2; side++) {
        const double overhang =
            fmin(length_of(own) / 2 + (side == 0 ? start : -start), length_of(own));
        if (overhang >= least_slenderness * thickness_of(own)) {
            own->overhangs[side] = overhang;
            own->first_motions[side] = tree->motion_count;
            tree->motion_count += STRIP_SHAPES;
        }
    }
}

static strip_tree loose_strips(const kv_instance *section, const kv_fibres *fibres,
                               kv_context *context) {
    const section_rectangles *table = kv_instance_query(section, SECTION_RECTANGLES);
    const section_rectangle whole = {.fibre_count = fibres->count,
                                     .torsion_constant = fibres->torsion_constant};
    const section_rectangle *rectangles = &whole;
    const size_t count = table ? table->describe(kv_instance_self(section), &rectangles) : 1;
    const strip_tree tree = {KV_ARRAY(context, strip, count), count, KV_RING_MOTIONS, false};
    for (size_t i = 0; i < count; i++) {
        const double *size = rectangles[i].size;
        tree.strips[i] = (strip){.rectangle = rectangles[i],
                                 .axis = size[KV_Z] > size[KV_R] ? KV_Z : KV_R,
                                 .parent = KV_NONE};
    }
    return tree;
}

strip_tree strip_tree_grow(const kv_element_setup *setup, const kv_fibres *fibres,
                           kv_context *context) {
    const kv_instance *section = setup->cell->section;
    strip_tree tree = loose_strips(section, fibres, context);
    for (size_t i = 0; i < tree.count && tree.count <= MOST_STRIPS; i++) {
        join_nearest(&tree, i, setup);
    }
    if (tree.count > MOST_STRIPS || has_cell(&tree)) {
        tree = loose_strips(section, fibres, context);
        tree.is_closed = true;
        return tree;
    }
    for (strip *own = tree.strips; own < &tree.strips[tree.count]; own++) {
        own->is_thin = length_of(own) > least_slenderness * thickness_of(own) &&
                       footing_of(own, setup) != ALONG_THE_WALL;
        if (own->is_thin) {
            free_to_bend(&tree, own);
        }
    }
    return tree;
}

/* A flange of the overhang b keeps 85% of its area at b = 0.78 sqrt(r t), and ever less beyond. A
 * plate ring is 17% softer than a rigid one where its radii are as 3 to 2. */
void strip_tree_warn_of_size(const strip_tree *tree, const kv_cell *ring, double radius,
                             kv_context *context) {
    for (const strip *own = tree->strips; own < &tree->strips[tree->count]; own++) {
        const double middle = radius + own->rectangle.center[KV_R];
        const double overhang = fmax(own->overhangs[0], own->overhangs[1]);
        if (own->axis == KV_Z ? overhang > 0.78 * sqrt(middle * thickness_of(own))
                              : overhang > 0.4 * middle) {
            kv_warn(context, kv_instance_parameters(ring->section),
                    "as the ring '%s', this has a %s too wide to keep its shape, so its stiffness "
                    "and stresses are overrated; draw it as segments",
                    ring->part, own->axis == KV_Z ? "flange" : "web");
        }
    }
}
