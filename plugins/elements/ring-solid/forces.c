/* Internal forces and their tangent: from the material points to the strain coefficients, from
 * those to the modes, and from the modes to the unknowns. With the strains S c at a point, the
 * coefficients' gradient G by the modes, and the modes' gradient L by the unknowns:
 *
 *     f = L'G' (sum of S's dV)        K = L'G' (sum of S'C S dV) G L
 *
 * Large displacements add to K the forces times the second derivatives of each of these maps. */
#include "solid.h"

#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <string.h>

const double column_xi[COLUMNS] = {-1, -0.57735026918962576, 0.57735026918962576, 1};

/* The modes, and then the layer's own unknowns. */
enum { FREEDOMS = MODES + OWN_UNKNOWNS };

layer_state layer_deform(const solid *element, size_t index, const double *unknowns) {
    const layer *layer = &element->layers[index];
    layer_state state = {0};
    for (size_t k = 0; k < 4; k++) {
        state.corners[k] =
            corner_move(&element->spines[k % 2], index + k / 2, unknowns, element->finite);
    }
    for (size_t mode = 0; mode < MODES; mode++) {
        for (size_t k = 0; k < 4; k++) {
            state.modes[mode] +=
                mode_share(mode, k) * state.corners[k].displacement[mode_axis(mode)];
        }
    }
    for (size_t m = 0; m < MOMENTS; m++) {
        const quadratic_form *form = &layer->moments[m];
        state.green[m] = kv_dot(MODES, form->linear, state.modes);
        for (size_t i = 0; element->finite && i < MODES; i++) {
            state.green[m] += state.modes[i] * kv_dot(MODES, form->quadratic[i], state.modes) / 2;
        }
    }
    memcpy(&state.green[MOMENTS], &unknowns[layer->first_own_unknown],
           OWN_UNKNOWNS * sizeof(double));
    if (element->finite) {
        take_logarithms(state.green, state.coefficients);
    } else {
        memcpy(state.coefficients, state.green, sizeof state.green);
    }
    return state;
}

double site_eta(const solid *element, site at) {
    return 2 * element->wall.heights[at.point];
}

double site_height(const solid *element, site at) {
    return ((double)at.layer + 0.5 + element->wall.heights[at.point]) /
               (double)element->layer_count -
           0.5;
}

double site_volume(const solid *element, site at) {
    const layer *layer = &element->layers[at.layer];
    const double xi = column_xi[at.column];
    const double eta = site_eta(element, at);
    return 2 * KV_PI * layer_radius(layer, xi, eta) * layer_jacobian(layer, xi, eta) * 2 *
           element->wall.weights[at.point];
}

kv_material_point site_point(const solid *element, site at, const layer_state *deformed,
                             const kv_element_state *state, const column_heating *heating) {
    const size_t number = (at.layer * COLUMNS + at.column) * element->wall.point_count + at.point;
    kv_material_point point = {.committed = state->committed + number * element->law.history_size,
                               .trial = state->trial + number * element->law.history_size};
    for (size_t i = 0; i < element->space.count; i++) {
        const size_t component = element->space.components[i];
        double factors[COEFFICIENTS];
        strain_factors(&element->layers[at.layer], component, column_xi[at.column],
                       site_eta(element, at), factors);
        point.strain[i] = kv_dot(COEFFICIENTS, factors, deformed->coefficients) -
                          thermal_strain(element, at, component, heating, false);
    }
    return point;
}

static void tell_site(const solid *element, site at, kv_temperature temperature,
                      kv_context *context) {
    kv_site *told = kv_context_site(context);
    told->height = site_height(element, at);
    told->temperature_rise = temperature.middle + told->height * temperature.difference;
    memset(told->position, 0, sizeof told->position);
    for (size_t k = 0; k < 4; k++) {
        const double along = 1 + (k % 2 ? 1 : -1) * column_xi[at.column];
        const double through = 1 + (k / 2 ? 1 : -1) * site_eta(element, at);
        double position[2];
        corner_position(&element->spines[k % 2], at.layer + k / 2, position);
        kv_add_scaled(2, told->position, along * through / 4, position);
    }
}

kv_status site_respond(const solid *element, site at, const kv_material_point *point,
                       const column_heating *heating, kv_material_response *material,
                       kv_context *context) {
    if (element->sees_site) {
        tell_site(element, at, heating->at[at.column].now, context);
    }
    return element->law.respond(element->law.data, point, material, context);
}

static void add_site(const solid *element, site at, const kv_material_response *material,
                     const column_heating *heating, conjugates *sums) {
    const size_t count = element->space.count;
    const double volume = site_volume(element, at);
    double factors[KV_COMPONENTS][COEFFICIENTS];
    double expanding[KV_COMPONENTS];
    for (size_t i = 0; i < count; i++) {
        const size_t component = element->space.components[i];
        strain_factors(&element->layers[at.layer], component, column_xi[at.column],
                       site_eta(element, at), factors[i]);
        expanding[i] = thermal_strain(element, at, component, heating, true);
    }
    for (size_t i = 0; i < count; i++) {
        double stress_gradient[COEFFICIENTS] = {0};
        for (size_t j = 0; j < count; j++) {
            kv_add_scaled(COEFFICIENTS, stress_gradient, material->tangent[i][j], factors[j]);
        }
        const double stress_rate = -kv_dot(count, material->tangent[i], expanding);
        for (size_t k = 0; k < COEFFICIENTS; k++) {
            const double weight = volume * factors[i][k];
            if (weight != 0) {
                sums->force[k] += weight * material->stress[i];
                sums->rate[k] += weight * stress_rate;
                kv_add_scaled(COEFFICIENTS, sums->tangent[k], weight, stress_gradient);
            }
        }
    }
}

static kv_status integrate_layer(const solid *element, size_t index, const layer_state *deformed,
                                 const kv_element_state *state, conjugates *sums,
                                 kv_context *context) {
    const column_heating heating = heating_of_columns(state);
    for (size_t column = 1; column + 1 < COLUMNS; column++) {
        for (size_t point = 0; point < element->wall.point_count; point++) {
            const site at = {index, column, point};
            const kv_material_point strained = site_point(element, at, deformed, state, &heating);
            kv_material_response material;
            KV_TRY(site_respond(element, at, &strained, &heating, &material, context));
            add_site(element, at, &material, &heating, sums);
        }
    }
    return KV_OK;
}

/* The derivatives of the coefficients by the freedoms. */
static void find_gradients(const solid *element, const layer *layer, const layer_state *deformed,
                           double gradients[COEFFICIENTS][FREEDOMS]) {
    for (size_t m = 0; m < MOMENTS; m++) {
        for (size_t i = 0; i < MODES; i++) {
            const quadratic_form *form = &layer->moments[m];
            gradients[m][i] =
                form->linear[i] +
                (element->finite ? kv_dot(MODES, form->quadratic[i], deformed->modes) : 0);
        }
    }
    for (size_t i = 0; i < OWN_UNKNOWNS; i++) {
        gradients[MOMENTS + i][MODES + i] = 1;
    }
}

static void to_freedoms(double gradients[COEFFICIENTS][FREEDOMS], const double *on_coefficients,
                        double on_freedoms[FREEDOMS]) {
    for (size_t i = 0; i < FREEDOMS; i++) {
        on_freedoms[i] = 0;
    }
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        kv_add_scaled(FREEDOMS, on_freedoms, on_coefficients[k], gradients[k]);
    }
}

static void corner_force(const double on_freedoms[FREEDOMS], size_t corner_number,
                         double force[2]) {
    force[KV_R] = 0;
    force[KV_Z] = 0;
    for (size_t mode = 0; mode < MODES; mode++) {
        force[mode_axis(mode)] += mode_share(mode, corner_number) * on_freedoms[mode];
    }
}

/* Adds to the entries of `vector`, which are `stride` apart. */
static void to_unknowns(const layer *layer, const layer_state *deformed,
                        const double on_freedoms[FREEDOMS], size_t stride, double *vector) {
    for (size_t k = 0; k < 4; k++) {
        const corner_motion *motion = &deformed->corners[k];
        double force[2];
        corner_force(on_freedoms, k, force);
        for (size_t i = 0; i < motion->count; i++) {
            vector[motion->unknowns[i] * stride] += kv_dot(2, force, motion->levers[i]);
        }
    }
    for (size_t i = 0; i < OWN_UNKNOWNS; i++) {
        vector[(layer->first_own_unknown + i) * stride] += on_freedoms[MODES + i];
    }
}

static void find_freedom_tangent(const solid *element, const layer *layer, const conjugates *sums,
                                 double gradients[COEFFICIENTS][FREEDOMS],
                                 double tangent[FREEDOMS][FREEDOMS]) {
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        double force_gradient[FREEDOMS];
        to_freedoms(gradients, sums->tangent[k], force_gradient);
        for (size_t i = 0; i < FREEDOMS; i++) {
            kv_add_scaled(FREEDOMS, tangent[i], gradients[k][i], force_gradient);
        }
    }
    for (size_t m = 0; element->finite && m < MOMENTS; m++) {
        for (size_t i = 0; i < MODES; i++) {
            kv_add_scaled(MODES, tangent[i], sums->force[m], layer->moments[m].quadratic[i]);
        }
    }
}

static void add_tangent(const solid *element, const layer *layer, const layer_state *deformed,
                        double on_freedoms[FREEDOMS][FREEDOMS], double *tangent) {
    const size_t count = element->unknown_count;
    double half_way[count][FREEDOMS];
    for (size_t j = 0; j < count; j++) {
        for (size_t i = 0; i < FREEDOMS; i++) {
            half_way[j][i] = 0;
        }
    }
    for (size_t i = 0; i < FREEDOMS; i++) {
        to_unknowns(layer, deformed, on_freedoms[i], FREEDOMS, &half_way[0][i]);
    }
    /* Each pass gives a column. A symmetric tangent takes it as a row, which lies closer. */
    const size_t stride = element->unsymmetric ? count : 1;
    for (size_t j = 0; j < count; j++) {
        if (kv_largest(FREEDOMS, half_way[j]) != 0) { /* most unknowns are other layers' */
            to_unknowns(layer, deformed, half_way[j], stride,
                        &tangent[element->unsymmetric ? j : j * count]);
        }
    }
}

static kv_status add_layer(const solid *element, size_t index, const kv_element_state *state,
                           const kv_element_response *response, kv_context *context) {
    const layer *layer = &element->layers[index];
    const layer_state deformed = layer_deform(element, index, state->unknowns);
    /* Green's strains would let a layer turn inside out unnoticed. */
    struct layer moved;
    for (size_t mode = 0; mode < MODES; mode++) {
        moved.shape[mode] = layer->shape[mode] + deformed.modes[mode];
    }
    if (element->finite && !(layer_jacobian(&moved, 0, 0) > 0 && moved.shape[MIDDLE_R] > 0)) {
        return kv_retry(context, "a solid ring in '%s' turns inside out", element->cell->part);
    }
    conjugates sums = {0};
    double gradients[COEFFICIENTS][FREEDOMS] = {{0}};
    double on_freedoms[FREEDOMS];
    KV_TRY(integrate_layer(element, index, &deformed, state, &sums, context));
    if (element->finite) {
        pull_back_conjugates(deformed.green, &sums);
    }
    find_gradients(element, layer, &deformed, gradients);
    if (response->force_rate) {
        to_freedoms(gradients, sums.rate, on_freedoms);
        to_unknowns(layer, &deformed, on_freedoms, 1, response->force_rate);
    }
    to_freedoms(gradients, sums.force, on_freedoms);
    to_unknowns(layer, &deformed, on_freedoms, 1, response->force);
    if (!response->tangent) {
        return KV_OK;
    }
    double tangent[FREEDOMS][FREEDOMS] = {{0}};
    find_freedom_tangent(element, layer, &sums, gradients, tangent);
    add_tangent(element, layer, &deformed, tangent, response->tangent);
    for (size_t k = 0; element->finite && k < 4; k++) {
        double force[2];
        corner_force(on_freedoms, k, force);
        corner_add_curvature(&deformed.corners[k], force, 1, element->unknown_count,
                             response->tangent);
    }
    return KV_OK;
}

kv_status solid_respond(const void *data, const kv_element_state *state,
                        const kv_element_response *response, kv_context *context) {
    const solid *element = data;
    for (size_t index = 0; index < element->layer_count; index++) {
        KV_TRY(add_layer(element, index, state, response, context));
    }
    return KV_OK;
}
