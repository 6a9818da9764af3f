/* The resultants of a laminate. With a ply's tangent C in its own axes, and T, which turns the
 * wall's strains into those axes:
 *
 *     [N; M] = integral of [1; z] T's dz     [A, B; B, D] = integral of [1, z; z, z^2] T'C T dz
 *
 * Linear layers are summed in closed form; the others are integrated point by point. */
#include "laminate.h"
#include "material_sites.h"

#include <kevalas/numeric.h>

#include <string.h>

double layer_height(const stack *stack, const layer *part, size_t index) {
    return part->middle + part->thickness * stack->layup->heights[index];
}

/* The rise in temperature at a height. */
static double rise_at(const stack *stack, kv_temperature temperature, double height) {
    return temperature.middle + temperature.difference * height / stack->thickness;
}

void layer_turn_back(const layer *part, const double *own, double stress[PLANE]) {
    memset(stress, 0, PLANE * sizeof *stress);
    for (size_t k = 0; k < PLANE; k++) {
        kv_add_scaled(PLANE, stress, own[k], part->turn.plane[k]);
    }
}

/* In this file, `moments` are the integrals of 1, z and perhaps z^2 over a piece of the wall. */
static void add_resultants(const layer *part, const double *own_stress, const double moments[2],
                           double *forces) {
    double stress[PLANE];
    layer_turn_back(part, own_stress, stress);
    kv_add_scaled(PLANE, forces, moments[0], stress);
    kv_add_scaled(PLANE, &forces[KV_BEND_1], moments[1], stress);
}

/* Adds the forces of a rise in temperature at fixed strain. */
static void add_heating(const layer *part, const kv_sheet *own, double rise,
                        const double moments[2], double *forces) {
    double stress[PLANE];
    for (size_t i = 0; i < PLANE; i++) {
        stress[i] = -rise * (own->plane[i][0] * part->ply->bulk.expansion +
                             own->plane[i][1] * part->ply->bulk.cross_expansion);
    }
    add_resultants(part, stress, moments, forces);
}

static kv_sheet turn_sheet(const layer *part, const kv_sheet *own) {
    kv_sheet turned = {0};
    kv_sheet_add(&turned, 1, own, &part->turn);
    return turned;
}

static void add_stiffness(const kv_sheet *turned, const double moments[3],
                          double tangent[KV_WALL_STRAINS][KV_WALL_STRAINS]) {
    for (size_t i = 0; i < PLANE; i++) {
        kv_add_scaled(PLANE, tangent[i], moments[0], turned->plane[i]);
        kv_add_scaled(PLANE, &tangent[i][KV_BEND_1], moments[1], turned->plane[i]);
        kv_add_scaled(PLANE, tangent[KV_BEND_1 + i], moments[1], turned->plane[i]);
        kv_add_scaled(PLANE, &tangent[KV_BEND_1 + i][KV_BEND_1], moments[2], turned->plane[i]);
    }
}

static void add_transverse_shear(const kv_sheet *turned, double thickness,
                                 double tangent[KV_WALL_STRAINS][KV_WALL_STRAINS]) {
    for (size_t i = 0; i < TRANSVERSE; i++) {
        kv_add_scaled(TRANSVERSE, &tangent[KV_SHEAR_13 + i][KV_SHEAR_13], thickness,
                      turned->transverse[i]);
    }
}

void stack_sum(const stack *stack, bool elastic, linear_part *sum) {
    memset(sum, 0, sizeof *sum);
    for (size_t i = 0; i < stack->layup->layer_count; i++) {
        const layer *part = &stack->layers[i];
        const kv_sheet *own = &part->ply->sheet;
        const kv_sheet turned = turn_sheet(part, own);
        const double volume = part->share * part->thickness;
        const double squared = part->middle * part->middle + part->thickness * part->thickness / 12;
        const double moments[3] = {volume, volume * part->middle, volume * squared};
        add_transverse_shear(&turned, stack->layup->shear_factor * volume, sum->stiffness);
        if (part->ply->laws[elastic].linear) {
            add_stiffness(&turned, moments, sum->stiffness);
            add_heating(part, own, 1, moments, sum->per_degree[0]);
            add_heating(part, own, 1 / stack->thickness, &moments[1], sum->per_degree[1]);
        }
    }
}

static void add_linear_heating(const linear_part *sum, kv_temperature temperature, double *forces) {
    if (temperature.middle != 0 || temperature.difference != 0) {
        kv_add_scaled(KV_WALL_STRAINS, forces, temperature.middle, sum->per_degree[0]);
        kv_add_scaled(KV_WALL_STRAINS, forces, temperature.difference, sum->per_degree[1]);
    }
}

void linear_part_respond(const linear_part *sum, const kv_wall_point *point,
                         kv_wall_response *response) {
    memcpy(response->tangent, sum->stiffness, sizeof sum->stiffness);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        response->force[i] = kv_dot(KV_WALL_STRAINS, sum->stiffness[i], point->strain);
        response->force_rate[i] = 0;
    }
    add_linear_heating(sum, point->heating.now, response->force);
    add_linear_heating(sum, point->heating.rate, response->force_rate);
}

static void tell_site(const stack *stack, const kv_wall_point *point, double height,
                      kv_context *context) {
    kv_site *site = kv_context_site(context);
    site->height = height / stack->thickness;
    site->temperature_rise = rise_at(stack, point->heating.now, height);
}

kv_status layer_respond(const stack *stack, const layer *part, bool elastic, size_t index,
                        const kv_wall_point *point, kv_material_response *response,
                        kv_context *context) {
    const kv_law *law = &part->ply->laws[elastic];
    const double height = layer_height(stack, part, index);
    const double rise = rise_at(stack, point->heating.now, height);
    const size_t first = law->history_size ? part->first_history + index * law->history_size : 0;
    kv_material_point at = {.committed = point->committed + first, .trial = point->trial + first};
    for (size_t i = 0; i < PLANE; i++) {
        at.strain[i] = kv_dot(PLANE, part->turn.plane[i], point->strain) +
                       height * kv_dot(PLANE, part->turn.plane[i], &point->strain[KV_BEND_1]);
    }
    if (rise != 0) {
        at.strain[0] -= rise * part->ply->bulk.expansion;
        at.strain[1] -= rise * part->ply->bulk.cross_expansion;
    }
    if (part->ply->sees_site) {
        tell_site(stack, point, height, context);
    }
    *response = (kv_material_response){0};
    return law->respond(law->data, &at, response, context);
}

/* Adds what a layer's transverse shear stiffness has gained over its first one. */
static kv_status adjust_shear(const stack *stack, const layer *part, const kv_wall_point *point,
                              kv_wall_response *response, kv_context *context) {
    double share = 1;
    tell_site(stack, point, part->middle, context);
    KV_TRY(find_modulus_share(&part->ply->laws[false], 2, part->ply->sheet.plane[2][2],
                              &point->trial[part->first_history], context, &share));
    const double gain = (share - 1) * stack->layup->shear_factor * part->share * part->thickness;
    const kv_sheet turned = turn_sheet(part, &part->ply->sheet);
    add_transverse_shear(&turned, gain, response->tangent);
    for (size_t i = 0; i < TRANSVERSE; i++) {
        response->force[KV_SHEAR_13 + i] +=
            gain * kv_dot(TRANSVERSE, turned.transverse[i], &point->strain[KV_SHEAR_13]);
    }
    return KV_OK;
}

static kv_status integrate_layer(const stack *stack, const layer *part, const kv_wall_point *point,
                                 kv_wall_response *response, kv_context *context) {
    if (part->ply->has_varying_modulus) {
        KV_TRY(adjust_shear(stack, part, point, response, context));
    }
    for (size_t k = 0; k < PLY_POINTS; k++) {
        const double height = layer_height(stack, part, k);
        const double volume = part->share * part->thickness * stack->layup->weights[k];
        const double moments[3] = {volume, volume * height, volume * height * height};
        const double rate = rise_at(stack, point->heating.rate, height);
        kv_material_response at;
        KV_TRY(layer_respond(stack, part, false, k, point, &at, context));
        kv_sheet tangent = {0};
        for (size_t i = 0; i < PLANE; i++) {
            memcpy(tangent.plane[i], at.tangent[i], sizeof tangent.plane[i]);
        }
        const kv_sheet turned = turn_sheet(part, &tangent);
        add_resultants(part, at.stress, moments, response->force);
        add_stiffness(&turned, moments, response->tangent);
        if (rate != 0) {
            add_heating(part, &tangent, rate, moments, response->force_rate);
        }
    }
    return KV_OK;
}

kv_status stack_integrate(const stack *stack, const kv_wall_point *point,
                          kv_wall_response *response, kv_context *context) {
    for (size_t i = 0; i < stack->layup->layer_count; i++) {
        const layer *part = &stack->layers[i];
        const kv_law *law = &part->ply->laws[false];
        if (!law->linear && part->thickness > 0) {
            KV_TRY(integrate_layer(stack, part, point, response, context));
        } else if (law->history_size > 0) { /* an absent ply stays as new */
            memset(&point->trial[part->first_history], 0,
                   PLY_POINTS * law->history_size * sizeof(double));
        }
    }
    return KV_OK;
}
