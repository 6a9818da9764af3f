/* A plane bar with two nodes and pinned ends.
 *
 * The strain is (l - L)/L, and the force acts along the chord as it is now, so rotations of any
 * size strain nothing. The stress comes from the section's material, which may yield. */
#include <kevalas/member.h>
#include <kevalas/numeric.h>
#include <kevalas/stability.h>

#include <math.h>

enum { ENDS = 2, UNKNOWNS = 2 * ENDS };

/* Names make the joints: `supports`, `loads` and other elements all find the unknowns by them. */
static const kv_unknown unknowns[UNKNOWNS] = {
    {"ux", 0, KV_TRANSLATION, true, false},
    {"uy", 0, KV_TRANSLATION, true, false},
    {"ux", 1, KV_TRANSLATION, true, false},
    {"uy", 1, KV_TRANSLATION, true, false},
};

enum { AXIAL_FORCE, STRESS, YIELD_RATIO, PLASTIC_FRACTION, QUANTITIES };

static const kv_quantity quantities[QUANTITIES] = {{"axial_force", NULL, "force"},
                                                   {"mises_stress", NULL, "stress"},
                                                   {KV_YIELD_RATIO, NULL, NULL},
                                                   {KV_PLASTIC_FRACTION, NULL, NULL}};

typedef struct truss {
    double chord[2];
    double length;
    double area;
    kv_law law;
    bool large_displacements;
    kv_station stations[ENDS];
} truss;

/* A bar in one state. With small displacements its length and direction stay the first ones. */
typedef struct pose {
    double length;
    double strain;
    double along[UNKNOWNS];  /* the gradient of the length */
    double across[UNKNOWNS]; /* that of the chord's angle, times the length */
    kv_material_response material;
} pose;

/* ---- Setting up ---- */

/* A node inside a bar would be a mechanism. */
static void advise_mesh(const void *self, kv_mesh_request *request) {
    (void)self;
    request->keeps_members_whole = true;
}

static kv_status read_section(const kv_element_setup *setup, kv_context *context, truss *bar) {
    const kv_cell *cell = setup->cell;
    const kv_section_member *section =
        kv_instance_require(cell->section, KV_SECTION_MEMBER, "a truss", context);
    if (!section) {
        return KV_INVALID;
    }
    const kv_member *member = section->describe(kv_instance_self(cell->section));
    bar->area = member->area;
    if (setup->elastic) {
        return kv_law_open_elastic(member->material, &kv_uniaxial_stress, context, &bar->law);
    }
    return kv_law_open(member->material, &kv_uniaxial_stress, context, &bar->law);
}

static void place(truss *bar, const kv_element_setup *setup) {
    for (size_t end = 0; end < ENDS; end++) {
        const double *position = kv_mesh_position(setup->mesh, setup->cell->nodes[end]);
        bar->stations[end] = (kv_station){end, {position[0], position[1], 0}};
    }
    for (size_t axis = 0; axis < 2; axis++) {
        bar->chord[axis] = bar->stations[1].position[axis] - bar->stations[0].position[axis];
    }
    bar->length = hypot(bar->chord[0], bar->chord[1]);
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    if (setup->cell->span[1] - setup->cell->span[0] < 1) {
        return kv_reject(context, setup->cell->where,
                         "a truss bar cannot be divided; remove 'elements'");
    }
    truss *bar = KV_NEW(context, truss);
    KV_TRY(read_section(setup, context, bar));
    place(bar, setup);
    bar->large_displacements = setup->large_displacements;

    layout->element = bar;
    layout->unknown_count = UNKNOWNS;
    layout->unknowns = unknowns;
    layout->history_size = bar->law.history_size;
    layout->quantity_count = QUANTITIES;
    layout->quantities = quantities;
    layout->station_count = ENDS;
    layout->stations = bar->stations;
    return KV_OK;
}

/* ---- Mechanics ---- */

static pose pose_along(double x, double y) {
    const double length = hypot(x, y);
    const double c = x / length;
    const double s = y / length;
    return (pose){.length = length, .along = {-c, -s, c, s}, .across = {s, -c, -s, c}};
}

static pose shape_of(const truss *bar, const double *u) {
    const double *chord = bar->chord;
    if (!bar->large_displacements) {
        pose fixed = pose_along(chord[0], chord[1]);
        fixed.strain = kv_dot(UNKNOWNS, fixed.along, u) / bar->length;
        return fixed;
    }
    const double dx = u[2] - u[0];
    const double dy = u[3] - u[1];
    pose moved = pose_along(chord[0] + dx, chord[1] + dy);
    /* From l^2 - L^2, since l - L loses the digits of a small strain. */
    const double squares = dx * (2 * chord[0] + dx) + dy * (2 * chord[1] + dy);
    moved.strain = squares / (moved.length + bar->length) / bar->length;
    return moved;
}

/* The host keeps the history, so the bar only passes it on to the material. */
static kv_status find_pose(const truss *bar, const kv_element_state *state, kv_context *context,
                           pose *now) {
    *now = shape_of(bar, state->unknowns);
    if (now->length == 0) {
        return kv_retry(context, "a truss bar is squashed to a point");
    }
    const kv_material_point point = {{now->strain}, state->committed, state->trial};
    return bar->law.respond(bar->law.data, &point, &now->material, context);
}

static double axial_force(const truss *bar, const pose *now) {
    return bar->area * now->material.stress[0];
}

static void add_outer_product(double *matrix, double factor, const double *vector) {
    for (size_t i = 0; i < UNKNOWNS; i++) {
        kv_add_scaled(UNKNOWNS, &matrix[i * UNKNOWNS], factor * vector[i], vector);
    }
}

static void add_stiffness(const truss *bar, const pose *now, unsigned parts, double *matrix) {
    if (parts & KV_MATERIAL_PART) {
        add_outer_product(matrix, bar->area * now->material.tangent[0][0] / bar->length,
                          now->along);
    }
    if (parts & KV_STRESS_PART) {
        add_outer_product(matrix, axial_force(bar, now) / now->length, now->across);
    }
}

/* ---- The interfaces ---- */

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const truss *bar = element;
    pose now;
    KV_TRY(find_pose(bar, state, context, &now));
    kv_add_scaled(UNKNOWNS, response->force, axial_force(bar, &now), now.along);
    if (response->tangent) {
        add_stiffness(bar, &now, bar->large_displacements ? KV_ALL_PARTS : KV_MATERIAL_PART,
                      response->tangent);
    }
    return KV_OK;
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    pose now;
    KV_TRY(find_pose(element, state, context, &now));
    for (size_t end = 0; end < ENDS; end++, values += QUANTITIES) {
        values[AXIAL_FORCE] = axial_force(element, &now);
        values[STRESS] = fabs(now.material.stress[0]);
        values[YIELD_RATIO] = now.material.yielding.yield_ratio;
        values[PLASTIC_FRACTION] = now.material.yielding.plastic_strain > 0;
    }
    return KV_OK;
}

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    pose now;
    KV_TRY(find_pose(element, &base->state, context, &now));
    add_stiffness(element, &now, parts, terms);
    return KV_OK;
}

static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    (void)thorough;
    (void)context;
    found->strain = fabs(shape_of(element, base->state.unknowns).strain);
    return KV_OK;
}

static const kv_element element = {prepare, advise_mesh};
static const kv_element_force force = {respond};
static const kv_element_recovery recovery = {recover};
static const kv_element_stability stability = {linearise, survey};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_LARGE_FORCE, &force}, {KV_ELEMENT_RECOVERY, &recovery},
          {KV_ELEMENT_STABILITY, &stability});
