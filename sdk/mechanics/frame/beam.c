/* Making a beam element for a cell, and spreading loads over it. */
#include "beam.h"

#include "along.h"

#include <math.h>
#include <string.h>

static const char *const names[] = {"ux", "uy", "rot"};

/* The share of the axial capacity that is cut off, in first and second order: more than the noise.
 */
static const double bluntness[2] = {3e-7, 3e-4};

static const kv_unknown *declare_unknowns(const beam *element, kv_context *context) {
    const kv_member_cell *detail = element->cell->detail;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, MOST_UNKNOWNS);
    for (size_t i = 0; i < MOST_UNKNOWNS; i++) {
        const bool turns = i % 3 == 2;
        unknowns[i] = i < KV_BEAM_ENDS
                          ? (kv_unknown){names[i % 3], i / 3, turns ? KV_ROTATION : KV_TRANSLATION,
                                         !(turns && detail->released[i / 3]), false}
                          : (kv_unknown){"shape", KV_INTERIOR, KV_ROTATION, false, false};
    }
    return unknowns;
}

/* The yield ratio of a unit shortening and of a unit stretch, which may differ. */
static kv_status open_fibres(beam *element, kv_context *context) {
    const kv_member *member = element->member;
    kv_law elastic;
    KV_TRY(kv_law_open(member->material, &kv_uniaxial_stress, context, &element->law));
    KV_TRY(kv_law_open_elastic(member->material, &kv_uniaxial_stress, context, &elastic));
    for (size_t stretched = 0; stretched < 2; stretched++) {
        const kv_material_point point = {.strain = {stretched ? 1 : -1}};
        kv_material_response response = {0};
        KV_TRY(elastic.respond(elastic.data, &point, &response, context));
        element->yield_per_strain[stretched] = response.yielding.yield_ratio;
    }
    element->no_history = KV_ARRAY(context, double, element->law.history_size);
    element->point_history = 1 + member->fibre_count * element->law.history_size;
    kvi_fibres_find_corners(element, context);
    element->basic_count = KV_BEAM_DEFORMATIONS + MODES;
    element->unknown_count = KV_BEAM_ENDS + MODES;
    element->points = kvi_beam_points(LOBATTO);
    if (member->buckling_length > 0) {
        kv_warn(
            context, kv_instance_parameters(element->cell->section),
            "fibres take no account of 'buckling_length'; for the buckling of a member, give it "
            "an imperfection and 'large_displacements: true'");
    }
    return KV_OK;
}

static kv_status warn_of_hardening(const beam *element, kv_context *context) {
    const kv_member *member = element->member;
    double yield_stress = 0; /* the material's; a tapered member scales its own */
    KV_TRY(kv_material_yield_stress(member->material, context, &yield_stress));
    if (!isfinite(yield_stress)) {
        return KV_OK;
    }
    kv_law law;
    KV_TRY(kv_law_open(member->material, &kv_uniaxial_stress, context, &law));
    const kv_material_point point = {.strain = {50 * yield_stress / member->modulus},
                                     .committed = KV_ARRAY(context, double, law.history_size),
                                     .trial = KV_ARRAY(context, double, law.history_size)};
    kv_material_response response = {0};
    KV_TRY(law.respond(law.data, &point, &response, context));
    if (response.stress[0] > 1.001 * yield_stress) {
        kv_warn(context, kv_instance_parameters(element->cell->section),
                "hinges are perfectly plastic, so the hardening of this section's material is left "
                "out; a 'profile' in a nonlinear analysis has it");
    }
    return KV_OK;
}

static kv_status choose_behaviour(beam *element, const kv_element_setup *setup,
                                  kv_context *context) {
    const kv_member *member = element->member;
    const bool is_plastic = setup->formulation != KV_STIFFNESS && setup->formulation != KV_MODES;
    const bool can_yield = isfinite(member->yield_stress) || isfinite(member->plastic_moment);
    const kv_value *section = kv_instance_parameters(element->cell->section);
    element->has_update =
        member->fibre_count > 0 && kv_material_traits_of(member->material)->update;
    if (!is_plastic && (setup->elastic || !(can_yield || element->has_update))) {
        return KV_OK;
    }
    if (!is_plastic && member->fibre_count > 0) {
        element->behaves = FIBRES;
        return open_fibres(element, context);
    }
    if (!isfinite(member->plastic_moment)) {
        return kv_reject(
            context, section, "this section has no plastic moment; give %s",
            member->depth > 0 && !can_yield ? "it a material that yields, such as 'flow-plasticity'"
            : is_plastic                    ? "'plastic_moment', or use a 'profile'"
                         : "'plastic_moment', use a 'profile', or set 'elastic: true'");
    }
    if (setup->formulation != KV_STATIC && setup->formulation != KV_KINEMATIC) {
        element->behaves = setup->formulation == KV_HINGES ? SET_HINGES : FREE_HINGES;
        kvi_stiff_temper(element, setup->mesh, context);
    }
    return element->cell->span[0] == 0 ? warn_of_hardening(element, context) : KV_OK;
}

/* A row just inside the tip that two mirrored rows make on one side; or one that never counts. */
static kv_member_row blunt_tip(const beam *element, size_t count, double side) {
    const kv_member_row *rows = element->rows;
    double furthest = 0;
    bool is_tip = false;
    for (size_t i = 0; i < count; i++) {
        furthest = fmax(furthest, side * rows[i].axial);
    }
    for (size_t i = 0; i < count * count; i++) {
        const kv_member_row *a = &rows[i / count];
        const kv_member_row *b = &rows[i % count];
        is_tip = is_tip ||
                 (side * a->axial == furthest && b->axial == a->axial && a->moment * b->moment < 0);
    }
    /* A squashed strut does buckle, so in second order it keeps its tip. */
    if (!is_tip || (element->large_displacements && side < 0)) {
        return (kv_member_row){0};
    }
    return (kv_member_row){.axial =
                               side * furthest * (1 + bluntness[element->large_displacements])};
}

static void read_rows(beam *element, const kv_yield_set *surface, kv_context *context) {
    const size_t count = surface->cone_count;
    if (!isfinite(element->member->plastic_moment)) {
        return;
    }
    element->row_count = kv_hinge_site_count(surface) / 2;
    element->rows = KV_ARRAY(context, kv_member_row, element->row_count);
    for (size_t row = 0; row < count; row++) {
        element->rows[row] = kv_member_row_of(element->member, surface, row);
    }
    element->rows[count] = blunt_tip(element, count, 1);
    element->rows[count + 1] = blunt_tip(element, count, -1);
}

static const kv_station *place(beam *element, const kv_element_setup *setup, kv_context *context) {
    const kv_cell *cell = element->cell;
    const double *start = kv_mesh_position(setup->mesh, cell->nodes[0]);
    const bool is_whole =
        element->behaves == SET_HINGES && cell->span[0] == 0 && cell->span[1] == 1;
    const size_t count = is_whole ? MOST_STATIONS : POINTS;
    kv_station *stations = KV_ARRAY(context, kv_station, count);
    element->station_count = count;
    element->station_points = kvi_beam_points(element->behaves == FIBRES ? LOBATTO
                                              : is_whole                 ? DENSE
                                                                         : EVEN);
    for (size_t s = 0; s < count; s++) {
        const double x = element->station_points[s].position;
        stations[s] = (kv_station){
            KV_INTERIOR, {start[0] + x * element->chord[0], start[1] + x * element->chord[1]}};
    }
    stations[0].node = 0;
    stations[count - 1].node = 1;
    return stations;
}

/* Only fibres that span the depth can say that the centroid is not half way. */
static void find_faces(const kv_member *member, double faces[2]) {
    for (size_t f = 0; f < member->fibre_count; f++) {
        faces[0] = fmin(faces[0], member->fibres[f].height);
        faces[1] = fmax(faces[1], member->fibres[f].height);
    }
    if (fabs(faces[1] - faces[0] - member->depth) > 1e-9 * member->depth) {
        faces[0] = -member->depth / 2;
        faces[1] = member->depth / 2;
    }
}

/* A stand-in with another modulus has its shear modulus changed alike. */
static double find_shear_stiffness(const beam *element, const kv_section_member *section) {
    const kv_section_shear *shear = kv_instance_query(element->cell->section, KV_SECTION_SHEAR);
    const void *self = kv_instance_self(element->cell->section);
    return shear ? shear->stiffness(self, element->member) * element->member->modulus /
                       section->describe(self)->modulus
                 : INFINITY;
}

static kv_status prepare(const void *theory, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    const kv_cell *cell = setup->cell;
    const kv_section_member *section =
        kv_instance_require(cell->section, KV_SECTION_MEMBER, "a frame's member", context);
    if (!section) {
        return KV_INVALID;
    }
    if (section->describe(kv_instance_self(cell->section))->inertia == 0) {
        return kv_reject(
            context, kv_instance_parameters(cell->section),
            "a beam needs an inertia; use a 'beam' section, and 'release' for pinned ends");
    }
    const double *start = kv_mesh_position(setup->mesh, cell->nodes[0]);
    const double *end = kv_mesh_position(setup->mesh, cell->nodes[1]);
    beam *element = KV_NEW(context, beam);
    *element =
        (beam){.theory = theory,
               .cell = cell,
               .member = setup->stand_in ? setup->stand_in
                                         : section->describe(kv_instance_self(cell->section)),
               .formulation = setup->formulation,
               .large_displacements = setup->large_displacements,
               .start = {start[0], start[1]},
               .chord = {end[0] - start[0], end[1] - start[1]},
               .length = hypot(end[0] - start[0], end[1] - start[1]),
               .basic_count = KV_BEAM_DEFORMATIONS,
               .unknown_count = KV_BEAM_ENDS,
               .points = kvi_beam_points(GAUSS)};
    element->bulk = kv_material_bulk_of(element->member->material);
    find_faces(element->member, element->faces);
    element->shear_stiffness = find_shear_stiffness(element, section);
    KV_TRY(choose_behaviour(element, setup, context));
    read_rows(element,
              setup->surface && setup->formulation == KV_HINGES
                  ? setup->surface
                  : kv_member_surface(isfinite(element->member->yield_stress)),
              context);
    layout->stations = place(element, setup, context);
    kvi_shear_open(element, context);
    layout->element = element;
    layout->takes_shear = true;
    layout->unknown_count = element->unknown_count;
    layout->unknowns = declare_unknowns(element, context);
    layout->history_size = element->behaves == FIBRES ? POINTS * element->point_history
                           : element->behaves == ELASTIC
                               ? 0
                               : AT_STATIONS + PER_STATION * element->station_count;
    layout->has_hinges = layout->history_size > 0 && element->behaves != FIBRES;
    layout->feels_loads = layout->has_hinges;
    layout->station_count = element->station_count;
    layout->wave_terms = 1;
    kvi_beam_list_quantities(element, layout);
    const bool is_form = setup->formulation == KV_STATIC || setup->formulation == KV_KINEMATIC;
    return is_form ? kvi_form_open(element, layout, context) : KV_OK;
}

const kv_element kv_beam_element = {.prepare = prepare};

static size_t point_count(const void *data) {
    (void)data;
    return POINTS;
}

/* The factors of the displacements along and across the member, and of the rotation. */
static double find_shapes(const beam *element, size_t index, double shapes[3][MOST_UNKNOWNS]) {
    memset(shapes, 0, 3 * sizeof *shapes);
    const beam_point *point =
        &(element->behaves == FIBRES ? kvi_beam_points(GAUSS) : element->points)[index];
    if (element->form.forces) {
        kvi_form_shapes(element, point->position, shapes);
        return point->weight * element->length;
    }
    const double c = element->chord[0] / element->length;
    const double s = element->chord[1] / element->length;
    kv_beam_motion motion;
    kv_beam_move_linearly(element->chord, shapes[0], &motion);
    for (size_t end = 0; end < 2; end++) {
        const double share = end == 0 ? 1 - point->position : point->position;
        kv_add_scaled(2, &shapes[0][3 * end], share, (double[2]){c, s});
        kv_add_scaled(2, &shapes[1][3 * end], share, (double[2]){-s, c});
    }
    for (size_t k = 0; k < KV_BEAM_DEFORMATIONS; k++) {
        kv_add_scaled(KV_BEAM_ENDS, shapes[1], element->length * point->deflection[k],
                      motion.gradient[k]);
        kv_add_scaled(KV_BEAM_ENDS, shapes[2], point->slope[k] - element->shear_strain[k],
                      motion.gradient[k]);
    }
    for (size_t i = KV_BEAM_ENDS; i < element->unknown_count; i++) {
        const size_t k = KV_BEAM_DEFORMATIONS + i - KV_BEAM_ENDS;
        shapes[0][i] = element->length * point->shift[k];
        shapes[1][i] = element->length * point->deflection[k];
        shapes[2][i] = point->slope[k] - element->shear_strain[k];
    }
    return point->weight * element->length;
}

static double interpolate(const void *data, size_t point, const char *unknown, double *shape) {
    const beam *element = data;
    const double c = element->chord[0] / element->length;
    const double s = element->chord[1] / element->length;
    const double mixes[3][3] = {{c, -s, 0}, {s, c, 0}, {0, 0, 1}};
    double shapes[3][MOST_UNKNOWNS];
    const double weight = find_shapes(element, point, shapes);
    for (size_t i = 0; i < 3; i++) {
        for (size_t k = 0; strcmp(unknown, names[i]) == 0 && k < 3; k++) {
            kv_add_scaled(element->unknown_count, shape, mixes[i][k], shapes[k]);
        }
    }
    return weight;
}

const kv_element_interpolation kv_beam_interpolation = {point_count, interpolate};

static void weigh(const void *data, size_t point, double *weights) {
    (void)data;
    kv_line_weights(kvi_beam_points(GAUSS)[point].position, weights);
}

/* A beam takes its mean temperature, so members are divided where that varies. */
const kv_element_sampling kv_beam_sampling = {weigh, NULL};

/* A stub whose section would be a slab many times wider than deep. A solid circle has A = 4 pi r^2.
 */
static bool has_token_area(const beam *element) {
    const double gyration = sqrt(element->member->inertia / element->member->area);
    const double length = element->length / (element->cell->span[1] - element->cell->span[0]);
    return element->member->area > 100 * gyration * gyration && length < 10 * gyration;
}

static kv_status accept(const void *data, const kv_load *load, kv_context *context) {
    const beam *element = data;
    if (load->has_gradient && element->member->depth == 0) {
        return kv_reject(context, load->where,
                         "a gradient needs the 'depth' of the section of '%s'",
                         element->cell->part);
    }
    if (load->kind == KV_GRAVITY && element->bulk.density > 0 && has_token_area(element)) {
        kv_warn(context, kv_instance_parameters(element->cell->section),
                "this section's area is far too large for its depth, and gravity gives it a weight "
                "to match; to make a member rigid, raise its material's modulus and not its area");
    }
    return kv_check_bulk_load(load, element->cell->part, !isnan(element->bulk.density),
                              !isnan(element->bulk.expansion), context);
}

/* What a point's pressure p(y) adds when it follows the chord c, beyond acting as drawn. Its force
 * is p (c_y, -c_x), and goes to the ends by the lever rule. */
static void add_following(const beam *element, const kv_load *load, const beam_point *point,
                          const double *unknowns, double *force, double *derivative) {
    const size_t count = element->unknown_count;
    const double shares[2] = {1 - point->position, point->position};
    const double drawn = element->start[1] + point->position * element->chord[1];
    /* The element bows from its chord by L x (1 - x) (ta - tb)/2, which ponding needs. */
    const double bow = shares[0] * shares[1] / 2;
    const double rises[KV_BEAM_ENDS] = {0, shares[0], bow * element->chord[0],
                                        0, shares[1], -bow * element->chord[0]};
    const double height = drawn + kv_dot(KV_BEAM_ENDS, rises, unknowns);
    const double gradient = kv_pressure_gradient(load, height);
    const double pressure = kvi_pressure_along(load, height, point->position);
    const double gain = kv_pressure_at(load, height) - kv_pressure_at(load, drawn);
    for (size_t i = 0; i < 4; i++) {
        const size_t row = 3 * (i / 2) + i % 2;
        const size_t other = 1 - i % 2;
        const double factor = (i % 2 == 0 ? 1 : -1) * point->weight * shares[i / 2];
        const double change = unknowns[3 + other] - unknowns[other];
        force[row] += factor * (pressure * change + gain * element->chord[other]);
        if (derivative) {
            derivative[row * count + other] -= factor * pressure;
            derivative[row * count + 3 + other] += factor * pressure;
            kv_add_scaled(KV_BEAM_ENDS, &derivative[row * count],
                          factor * gradient * (element->chord[other] + change), rises);
        }
    }
    for (size_t row = 2; row < KV_BEAM_ENDS; row += 3) {
        const double factor =
            (row == 2 ? -1 : 1) * point->weight * bow * element->length * element->length;
        force[row] += factor * gain;
        if (derivative) {
            kv_add_scaled(KV_BEAM_ENDS, &derivative[row * count], factor * gradient, rises);
        }
    }
}

static void apply(const void *data, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    const beam *element = data;
    const double *chord = element->chord;
    double traction[2] = {0};
    if (load->kind == KV_GRAVITY) {
        const double mass = element->bulk.density * element->member->area / element->length;
        traction[0] = mass * kv_dot(2, load->vector, chord);
        traction[1] = mass * (load->vector[1] * chord[0] - load->vector[0] * chord[1]);
    }
    for (size_t index = 0; index < POINTS; index++) {
        const beam_point *point = &kvi_beam_points(GAUSS)[index];
        const double height = element->start[1] + point->position * chord[1];
        double shapes[3][MOST_UNKNOWNS];
        const double weight = find_shapes(element, index, shapes);
        const double across = traction[1] - kvi_pressure_along(load, height, point->position);
        kv_add_scaled(element->unknown_count, force, weight * traction[0], shapes[0]);
        kv_add_scaled(element->unknown_count, force, weight * across, shapes[1]);
        if (load->follower) {
            add_following(element, load, point, unknowns, force, derivative);
        }
    }
}

const kv_element_load kv_beam_load = {accept, apply};
