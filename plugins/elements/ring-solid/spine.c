/* The spines at the nodes: their direction, their unknowns, and how those move the corners.
 *
 * Where two walls of one thickness and offset meet at a kink, they share a mitred spine. At a
 * branch or a step each wall ends square, and they share only ur, uz and rot, as shells do.
 * Sections stay plane at the ends of a segment, which is where supports and ring loads act. */
#include "solid.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A mitre may take this much of a cell's length on the inside of the kink. */
static const double deepest_mitre = 0.85;
static const double noticeable_kink = 0.05; /* the tangent of half of it */

static const double alike = 1e-6; /* as a share of the thickness */

/* A section may have a step at the node, so it is read just inside the cell, and extrapolated. */
static double value_at_end(double (*value)(const void *self, double along), const kv_cell *cell,
                           size_t end) {
    const void *self = kv_instance_self(cell->section);
    const double step = 1e-4 * (cell->span[1 - end] - cell->span[end]);
    return 2 * value(self, cell->span[end] + step) - value(self, cell->span[end] + 2 * step);
}

static wall_end wall_at_end(const kv_cell *cell, size_t end) {
    const kv_section_wall *wall = kv_instance_query(cell->section, KV_SECTION_WALL);
    const kv_section_offset *offset = kv_offset_of(cell->section);
    return (wall_end){kv_meridian_locate(cell, (double)end),
                      value_at_end(wall->thickness, cell, end),
                      offset ? value_at_end(offset->offset, cell, end) : 0, offset != NULL};
}

static void find_neighbour(const kv_element_setup *setup, size_t end, spine *own) {
    const size_t node = setup->cell->nodes[end];
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(setup->mesh, node, &cells);
    const kv_cell *other = NULL;
    size_t walls = 0;
    for (size_t i = 0; i < count; i++) {
        const kv_cell *cell = kv_mesh_cell(setup->mesh, cells[i]);
        if (cell != setup->cell && cell->node_count == 2) {
            other = cell;
            walls++;
        }
    }
    own->is_free = walls == 0;
    if (walls == 1) {
        const size_t other_end = other->nodes[1] == node;
        own->next = (neighbour){other, wall_at_end(other, other_end), other_end == end ? -1 : 1};
    }
}

static bool is_flush(const wall_end *own, const neighbour *next) {
    return next->cell && fabs(next->wall.thickness - own->thickness) <= alike * own->thickness &&
           fabs(next->way * next->wall.offset - own->offset) <= alike * own->thickness;
}

static void try_mitre(const kv_element_setup *setup, size_t end, kv_context *context, spine *own) {
    const kv_cell *cell = setup->cell;
    const kv_meridian_point *here = &own->wall.at;
    const kv_meridian_point *there = &own->next.wall.at;
    const double thickness = own->wall.thickness;
    const double way = own->next.way;
    const double cosine = way * kv_dot(2, here->normal, there->normal);
    const double half_tangent = sqrt(fmax(1 - cosine, 0) / fmax(1 + cosine, 1e-12));
    const bool is_convex = (end == 0 ? -way : way) * kv_dot(2, here->tangent, there->normal) > 0;
    const double depth = thickness / 2 + (is_convex ? -own->wall.offset : own->wall.offset);
    if (half_tangent * fmax(depth, thickness / 2) >
        deepest_mitre * fmin(cell->length, own->next.cell->length)) {
        return;
    }
    if (half_tangent > noticeable_kink && cell->length < thickness / 2 && !setup->elastic) {
        kv_warn(context, NULL,
                "in '%s' the solid ring beside a kink is shorter than half its thickness, which "
                "makes it too soft once it yields",
                cell->part);
    }
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        own->reach[axis] =
            thickness / 2 * (here->normal[axis] + way * there->normal[axis]) / (1 + cosine);
    }
    own->is_shared = true;
}

typedef struct declaring {
    kv_unknown *unknowns;
    size_t *count;
    size_t end;
    bool shared;
    bool reversed; /* the neighbour numbers the corners from the other face */
    kv_context *context;
} declaring;

static size_t declare_extra(const declaring *into, const char *name, size_t index) {
    into->unknowns[*into->count] = (kv_unknown){kv_format(into->context, "%s%zu", name, index),
                                                into->end, KV_ROTATION, into->shared, false};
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
        const size_t number = is_paired ? below : into->reversed ? layers - j : j;
        next->slide =
            is_paired && j == above ? corners[below].slide : declare_extra(into, "slide", number);
        if (warps && !is_paired) {
            next->warp = j == above ? corners[below].warp : declare_extra(into, "warp", j);
        }
    }
}

void spine_create(const kv_element_setup *setup, size_t end, size_t layers, kv_unknown *unknowns,
                  size_t *count, kv_context *context, spine *created) {
    const wall_end wall = wall_at_end(setup->cell, end);
    const double half = wall.thickness / 2;
    const bool on_axis = wall.at.position[KV_R] == 0;
    *created = (spine){.wall = wall,
                       .reach = {half * wall.at.normal[KV_R], half * wall.at.normal[KV_Z]},
                       .first = *count,
                       .corners = KV_ARRAY(context, corner, layers + 1)};
    if (on_axis) { /* a mitre with the wall's mirror image */
        created->reach[KV_R] = 0;
        created->reach[KV_Z] = half / wall.at.normal[KV_Z];
    } else {
        find_neighbour(setup, end, created);
    }
    if (is_flush(&wall, &created->next)) {
        try_mitre(setup, end, context, created);
    }
    declaring into = {.end = end, .shared = created->is_shared, .context = context};
    into.reversed = created->is_shared && created->next.way < 0 && created->next.cell < setup->cell;
    into.unknowns = unknowns;
    into.count = count;
    kv_ring_declare_node(end, on_axis, &unknowns[*count]);
    *count += KV_RING_MOTIONS;
    const bool ends_segment = fabs(setup->cell->span[end] - (double)end) < 1e-12;
    declare_corners(&into, layers, created->is_shared && !ends_segment, created->corners);
    for (size_t j = 0; j <= layers; j++) {
        created->corners[j].height += wall.offset / half;
    }
}

void spine_lever(const spine *spine, double lever[2]) {
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        lever[axis] = 2 * spine->wall.offset / spine->wall.thickness * spine->reach[axis];
    }
}

void corner_position(const spine *spine, size_t index, double position[2]) {
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        position[axis] =
            spine->wall.at.position[axis] + spine->corners[index].height * spine->reach[axis];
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
