/* The spines at the nodes: their direction, their unknowns, and how those move the corners.
 *
 * Where two walls of one thickness meet at a kink, they share a mitred spine. At a branch or a step
 * each wall ends square, and they share only ur, uz and rot, as shells do. Sections stay plane at
 * the ends of a segment, which is where supports and ring loads act. */
#include "solid.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A mitre may take this much of a cell's length on the inside of the kink. */
static const double deepest_mitre = 0.85;
static const double noticeable_kink = 0.05; /* the tangent of half of it */

static double thickness_at(const kv_cell *cell, const kv_meridian_point *at) {
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    return wall->thickness(kv_instance_self(cell->section), at->along);
}

/* The one other piece of wall at a node, or NULL. */
static const kv_cell *only_neighbour(const kv_element_setup *setup, size_t node) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(setup->mesh, node, &cells);
    const kv_cell *neighbour = NULL;
    size_t walls = 0;
    for (size_t i = 0; i < count; i++) {
        const kv_cell *cell = kv_mesh_cell(setup->mesh, cells[i]);
        if (cell != setup->cell && cell->node_count == 2) {
            neighbour = cell;
            walls++;
        }
    }
    return walls == 1 ? neighbour : NULL;
}

typedef struct joint {
    bool shared;   /* the spine is the neighbour's too */
    bool reversed; /* and it numbers the corners from the other face */
} joint;

static joint join_neighbour(const kv_element_setup *setup, size_t end, kv_context *context,
                            spine *own) {
    const kv_cell *cell = setup->cell;
    const kv_cell *other = only_neighbour(setup, cell->nodes[end]);
    if (!other) {
        return (joint){0};
    }
    const size_t other_end = other->nodes[1] == cell->nodes[end];
    const kv_meridian_point there = kv_meridian_locate(other, (double)other_end);
    const double thickness = thickness_at(cell, &own->at);
    const double way = other_end == end ? -1 : 1; /* -1 if the two run against each other */
    const double cosine = way * kv_dot(2, own->at.normal, there.normal);
    const double half_tangent = sqrt(fmax(1 - cosine, 0) / fmax(1 + cosine, 1e-12));
    const double shortest = fmin(cell->length, other->length);
    if (fabs(thickness_at(other, &there) - thickness) > 1e-9 * thickness ||
        half_tangent * thickness / 2 > deepest_mitre * shortest) {
        return (joint){0};
    }
    if (half_tangent > noticeable_kink && cell->length < thickness / 2 && !setup->elastic) {
        kv_warn(context, NULL,
                "in '%s' the solid ring beside a kink is shorter than half its thickness, which "
                "makes it too soft once it yields",
                cell->part);
    }
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        own->reach[axis] =
            thickness / 2 * (own->at.normal[axis] + way * there.normal[axis]) / (1 + cosine);
    }
    return (joint){true, way < 0 && other < cell};
}

typedef struct declaring {
    kv_unknown *unknowns;
    size_t *count;
    size_t end;
    joint with;
    kv_context *context;
} declaring;

static size_t declare_extra(const declaring *into, const char *name, size_t index) {
    into->unknowns[*into->count] = (kv_unknown){kv_format(into->context, "%s%zu", name, index),
                                                into->end, KV_ROTATION, into->with.shared, false};
    return (*into->count)++;
}

/* The two corners nearest the middle define the spine, and so have fewer unknowns than the rest.
 * A slide is positive away from the middle, which means the same from either side. */
static void declare_corners(const declaring *into, size_t layers, bool warps, corner *corners) {
    const size_t below = (layers - 1) / 2;
    const size_t above = layers - below;
    const bool has_middle = layers % 2 == 0;
    for (size_t j = 0; j <= layers; j++) {
        corner *next = &corners[j];
        *next = (corner){2 * (double)j / (double)layers - 1, KV_NONE, j > below ? 1 : -1, KV_NONE};
        if (2 * j == layers) {
            continue;
        }
        const bool is_paired = !has_middle && (j == below || j == above);
        const size_t number = is_paired ? below : into->with.reversed ? layers - j : j;
        next->slide =
            is_paired && j == above ? corners[below].slide : declare_extra(into, "slide", number);
        if (warps && !is_paired) {
            next->warp = j == above ? corners[below].warp : declare_extra(into, "warp", j);
        }
    }
}

void spine_create(const kv_element_setup *setup, size_t end, size_t layers, kv_unknown *unknowns,
                  size_t *count, kv_context *context, spine *created) {
    const kv_meridian_point at = kv_meridian_locate(setup->cell, (double)end);
    const double half = thickness_at(setup->cell, &at) / 2;
    const bool on_axis = at.position[KV_R] == 0;
    *created = (spine){at,
                       {half * at.normal[KV_R], half * at.normal[KV_Z]},
                       *count,
                       KV_ARRAY(context, corner, layers + 1)};
    declaring into = {.end = end, .context = context};
    into.unknowns = unknowns;
    into.count = count;
    if (on_axis) { /* a mitre with the wall's mirror image */
        created->reach[KV_R] = 0;
        created->reach[KV_Z] = half / at.normal[KV_Z];
    } else {
        into.with = join_neighbour(setup, end, context, created);
    }
    kv_ring_declare_node(end, on_axis, &unknowns[*count]);
    *count += KV_RING_MOTIONS;
    const bool ends_segment = at.along < 1e-12 || at.along > 1 - 1e-12;
    declare_corners(&into, layers, !ends_segment, created->corners);
}

void corner_position(const spine *spine, size_t index, double position[2]) {
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        position[axis] =
            spine->at.position[axis] + spine->corners[index].height * spine->reach[axis];
    }
}

static void add_lever(corner_motion *motion, size_t unknown, double r, double z) {
    if (unknown != KV_NONE) {
        motion->unknowns[motion->count] = unknown;
        motion->levers[motion->count][KV_R] = r;
        motion->levers[motion->count][KV_Z] = z;
        motion->count++;
    }
}

corner_motion corner_move(const spine *spine, size_t index, const double *unknowns, bool finite) {
    const corner *moved = &spine->corners[index];
    const double *reach = spine->reach;
    const double across[2] = {-reach[KV_Z], reach[KV_R]};
    const double turn = unknowns[spine->first + KV_RING_ROT];
    const double slide = moved->slide == KV_NONE ? 0 : moved->slide_sign * unknowns[moved->slide];
    const double warp = moved->warp == KV_NONE ? 0 : unknowns[moved->warp];
    const double sine = finite ? sin(turn) : 0;
    const double versine = finite ? 2 * pow(sin(turn / 2), 2) : 0;

    corner_motion motion = {0};
    double turned[2];
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        const double swing = (finite ? sine : turn) * across[axis] - versine * reach[axis];
        turned[axis] = reach[axis] + (finite ? swing : 0);
        motion.displacement[axis] =
            unknowns[spine->first + axis] + moved->height * swing + slide * turned[axis];
    }
    motion.displacement[KV_R] -= warp * turned[KV_Z];
    motion.displacement[KV_Z] += warp * turned[KV_R];

    const double out = moved->height + (finite ? slide : 0);
    const double aside = finite ? warp : 0;
    add_lever(&motion, spine->first + KV_RING_UR, 1, 0);
    add_lever(&motion, spine->first + KV_RING_UZ, 0, 1);
    add_lever(&motion, spine->first + KV_RING_ROT, -out * turned[KV_Z] - aside * turned[KV_R],
              out * turned[KV_R] - aside * turned[KV_Z]);
    add_lever(&motion, moved->slide, moved->slide_sign * turned[KV_R],
              moved->slide_sign * turned[KV_Z]);
    add_lever(&motion, moved->warp, -turned[KV_Z], turned[KV_R]);
    return motion;
}

/* Every lever but those of ur and uz turns with the spine, and changes in no other way that is not
 * the mirror of this. */
void corner_add_curvature(const corner_motion *motion, const double force[2], double factor,
                          size_t order, double *matrix) {
    const size_t rotation = motion->unknowns[KV_RING_ROT];
    for (size_t k = KV_RING_ROT; k < motion->count; k++) {
        const double *lever = motion->levers[k];
        const double entry = factor * (force[KV_Z] * lever[KV_R] - force[KV_R] * lever[KV_Z]);
        matrix[rotation * order + motion->unknowns[k]] += entry;
        if (k != KV_RING_ROT) {
            matrix[motion->unknowns[k] * order + rotation] += entry;
        }
    }
}
