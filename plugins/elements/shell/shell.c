/* A shell of any shape, with three translations and three global rotations at each node.
 *
 * An eight-node cell gets a ninth node of its own, since no element on eight nodes is both free of
 * locking and indifferent to distortion. */
#include "shell.h"

#include "material_sites.h"

#include <math.h>

const char *const unknown_names[PER_NODE] = {"ux", "uy", "uz", "rx", "ry", "rz"};

/* The rotation about the normal is tied to the wall's own with this many times the bending
 * stiffness. Much less would make a hinge between cells at an angle, and much more would lock. */
static const double drill_factor = 10;

/* Lyly, Stenberg and Vihinen's softening of the shear, which keeps a linear triangle from locking.
 */
static const double shear_softening = 0.1;

static const double flatness = 1e-8; /* an angle between normals */
static const double negligible_anisotropy = 1e-6;
static const double steep_axis = 0.95; /* its cosine with the normal */

/* A ninth node that the cell lacks holds the rotation nearest to its idle axis, if it has one. */
enum { HOLDS_NONE = 3 };

/* What elements with the same number of nodes share. */
typedef struct kind {
    family family;
    size_t unknown_count;
    kv_unknown unknowns[HOLDS_NONE + 1][MOST_UNKNOWNS];
} kind;

typedef struct kinds {
    const kind *by_nodes[MOST_NODES + 1];
    family_table families;
} kinds;

static size_t list_unknowns(size_t cell_nodes, size_t nodes, size_t held, kv_unknown *unknowns) {
    size_t count = 0;
    for (size_t i = 0; i < PER_NODE * nodes; i++) {
        const bool is_shared = i / PER_NODE < cell_nodes;
        unknowns[count++] =
            (kv_unknown){unknown_names[i % PER_NODE], is_shared ? i / PER_NODE : KV_INTERIOR,
                         i % PER_NODE < TURNS ? KV_TRANSLATION : KV_ROTATION, is_shared,
                         !is_shared && i % PER_NODE == TURNS + held};
    }
    for (size_t i = 0; cell_nodes == 4 && i < BUBBLES; i++) {
        unknowns[count++] = (kv_unknown){"bubble", KV_INTERIOR, KV_TRANSLATION, false, false};
    }
    for (size_t i = 0; cell_nodes == 3 && i < 3 * PER_SIDE; i++) {
        unknowns[count++] = (kv_unknown){"side", KV_INTERIOR, KV_ROTATION, false, false};
    }
    return count;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    static const size_t counts[] = {3, 4, 6, 8, 9};
    kinds *all = KV_NEW(context, kinds);
    for (size_t i = 0; i < KV_LENGTH(counts); i++) {
        kind *next = KV_NEW(context, kind);
        family_create(counts[i] == 8 ? 9 : counts[i], &next->family);
        for (size_t held = 0; held <= HOLDS_NONE; held++) {
            next->unknown_count =
                list_unknowns(counts[i], next->family.node_count, held, next->unknowns[held]);
        }
        all->by_nodes[counts[i]] = next;
        all->families[counts[i]] = &next->family;
    }
    *self = all;
    return KV_OK;
}

static size_t held_rotation(const double idle_axis[3]) {
    const double largest = kv_largest(3, idle_axis);
    size_t held = 0;
    while (held < HOLDS_NONE && !(largest > 0 && fabs(idle_axis[held]) == largest)) {
        held++;
    }
    return held;
}

/* About the largest angle between the normals at its nodes. */
static double largest_tilt(const shell *element) {
    double largest = 0;
    for (size_t i = 1; i < element->family->node_count; i++) {
        double tilt[3];
        kv_cross(element->normals[0], element->normals[i], tilt);
        largest = fmax(largest, sqrt(kv_dot(3, tilt, tilt)));
    }
    return largest;
}

static bool has_directions(const kv_wall *wall, const kv_wall_response *elastic) {
    const double(*stiffness)[KV_WALL_STRAINS] = elastic->tangent;
    double anisotropy =
        fabs(stiffness[KV_SHEAR_13][KV_SHEAR_13] / stiffness[KV_SHEAR_23][KV_SHEAR_23] - 1);
    for (size_t k = KV_STRETCH_1; k <= KV_BEND_1; k += KV_BEND_1) {
        const double isotropic = stiffness[k][k + 1] + 2 * stiffness[k + 2][k + 2];
        anisotropy += fabs(stiffness[k + 1][k + 1] / stiffness[k][k] - 1) +
                      fabs(isotropic / stiffness[k][k] - 1);
    }
    return wall->twists || wall->breaks || anisotropy > negligible_anisotropy;
}

/* Whether the wall is another one when it is seen from its other side. */
static bool has_sides(const kv_wall *wall, const kv_wall_response *elastic) {
    bool couples = wall->twists;
    for (size_t k = KV_STRETCH_1; k <= KV_SHEAR_12; k++) {
        const size_t bend = KV_BEND_1 + k;
        couples = couples || fabs(elastic->tangent[k][bend]) >
                                 negligible_anisotropy *
                                     sqrt(elastic->tangent[k][k] * elastic->tangent[bend][bend]);
    }
    return couples;
}

static kv_status check_orientation(const shell *element, const kv_wall_response *elastic,
                                   kv_context *context) {
    const kv_wall *wall = &element->wall;
    const kv_value *section = kv_instance_parameters(wall->cell->section);
    const surface_point centre = surface_at(element, &element->family->stations[0].shapes);
    if (lacks_axis(element, centre.normal) && has_directions(wall, elastic)) {
        return kv_reject(
            context, section,
            "the geometry's 'axis' is normal to element %lld of '%s', so it gives this "
            "wall no direction; choose another 'axis', or one for the group in 'axes'",
            element->detail->number, wall->cell->part);
    }
    if (fabs(kv_dot(3, element->detail->axis, centre.normal)) > steep_axis &&
        has_directions(wall, elastic)) {
        kv_warn(context, section,
                "the geometry's 'axis' is nearly normal to parts of '%s'; plies at 0 degrees "
                "follow its projection there, so check that it is the one meant",
                wall->cell->part);
    }
    if (element->detail->reversed_neighbour && has_sides(wall, elastic)) {
        return kv_reject(
            context, section,
            "the neighbouring elements %lld and %lld face opposite ways, which would "
            "turn this wall over; orient the mesh consistently, as with 'reverse_normals'",
            element->detail->number, element->detail->reversed_neighbour->number);
    }
    return KV_OK;
}

static kv_status read_stiffness(shell *element, double tilt, kv_context *context) {
    const kv_wall *wall = &element->wall;
    const kv_value *section = kv_instance_parameters(wall->cell->section);
    if (wall->section->thickness(wall->self, 0) != wall->section->thickness(wall->self, 1)) {
        return kv_reject(context, section,
                         "a wall on a mesh cannot taper along a segment; write its thickness as an "
                         "expression of x, y and z");
    }
    kv_wall_response elastic;
    KV_TRY(respond_elastically(element, (double[KV_WALL_STRAINS]){0}, &elastic, context));
    KV_TRY(check_orientation(element, &elastic, context));
    const double area = wall->cell->length * wall->cell->length;
    const double bending =
        sqrt(elastic.tangent[KV_BEND_1][KV_BEND_1] * elastic.tangent[KV_BEND_2][KV_BEND_2]);
    element->drill_stiffness =
        fmin(drill_factor * bending / area, elastic.tangent[KV_SHEAR_12][KV_SHEAR_12]);
    const double thickness = wall->section->thickness(wall->self, 0.5);
    if (tilt * thickness > sqrt(2 * area) / KV_LEAST_SLENDERNESS) {
        kv_warn(context, section,
                "this wall is too thick for shell theory where '%s' curves most: its radius should "
                "be at least %g thicknesses",
                wall->cell->part, KV_LEAST_SLENDERNESS);
    }
    element->modulus = elastic.tangent[KV_SHEAR_12][KV_SHEAR_12] / thickness;
    const double softening = wall->cell->node_count == 3 ? shear_softening * 4 * area : 0;
    element->shear_share = thickness / sqrt(thickness * thickness + softening);
    return KV_OK;
}

static void add_stations(shell *element, kv_element_layout *layout, kv_context *context) {
    element->station_count = 1 + element->wall.cell->node_count;
    kv_station *stations = KV_ARRAY(context, kv_station, element->station_count);
    for (size_t s = 0; s < element->station_count; s++) {
        stations[s].node = s == 0 ? KV_INTERIOR : s - 1;
        blend(element, element->family->stations[s].shapes.value, drawn_positions(element),
              stations[s].position);
    }
    layout->station_count = element->station_count;
    layout->stations = stations;
    layout->listed_stations = 1;
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    const size_t nodes = setup->cell->node_count;
    const kinds *all = self;
    const kind *own = nodes <= MOST_NODES ? all->by_nodes[nodes] : NULL;
    if (!own) {
        return kv_fail(context, "the element 'shell' takes 3, 4, 6, 8 or 9 nodes, not %zu", nodes);
    }
    shell *element = KV_NEW(context, shell);
    element->family = &own->family;
    element->detail = setup->cell->detail;
    element->unknown_count = own->unknown_count;
    KV_TRY(kv_wall_open(setup, context, &element->wall, layout));
    /* The element goes to the middle of an offset wall itself, so it wants the law there. */
    element->wall.law = element->wall.section->law(element->wall.self, setup->elastic);
    element->is_unsymmetric =
        element->wall.law->history_size > 0 &&
        has_unsymmetric_material(kv_instance_parameters(setup->cell->section));
    joints_place(element, all->families, setup);
    KV_TRY(offsets_apply(element, all->families, setup, context));
    const double tilt = largest_tilt(element);
    element->ties_membrane = own->family.tie_counts[MEMBRANE] > 0 && tilt > flatness;
    KV_TRY(read_stiffness(element, tilt, context));
    if (setup->formulation != KV_MODES) {
        add_stations(element, layout, context);
    }
    layout->element = element;
    layout->takes_offset = true;
    layout->unknown_count = own->unknown_count;
    layout->unknowns = own->unknowns[held_rotation(element->idle_axes[CENTRE])];
    if (nodes == 3) {
        layout->unknowns = enhanced_join_sides(element, setup, layout->unknowns, context);
    }
    layout->idle_axes = ((const shell *)element)->idle_axes;
    layout->history_size = (own->family.point_count + 1 + nodes) * element->wall.law->history_size;
    return KV_OK;
}

static const kv_element element_layout = {.prepare = prepare};

KV_PLUGIN(create, {KV_ELEMENT, &element_layout}, {KV_ELEMENT_FORCE, &shell_force},
          {KV_ELEMENT_LOAD, &shell_load}, {KV_ELEMENT_INTERPOLATION, &shell_interpolation},
          {KV_ELEMENT_SAMPLING, &shell_sampling}, {KV_ELEMENT_RECOVERY, &shell_recovery},
          {KV_ELEMENT_STABILITY, &shell_stability});
