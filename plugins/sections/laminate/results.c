/* The stresses of a laminate, at its faces and in its plies. An absent ply has none. */
#include "laminate.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { PLY_FACES = 2, PER_PLY = PLANE * PLY_FACES };

/* A face of the wall takes the layer that holds it; the middle, the one above a joint. */
static void note_faces(const stack *stack, const layer *part, const double below[PLANE],
                       const double above[PLANE], const double heights[2],
                       kv_wall_stresses *stresses) {
    for (size_t face = 0; face < KV_FACES; face++) {
        const double nudge = face == KV_OUTER ? -1e-12 : 1e-12;
        const double height = stack->thickness * ((double)face / 2 - 0.5 + nudge);
        if (heights[0] <= height && height < heights[1]) {
            const double blend = (height - heights[0]) / (heights[1] - heights[0]);
            kv_add_scaled(PLANE, stresses->stress[face], part->share * (1 - blend), below);
            kv_add_scaled(PLANE, stresses->stress[face], part->share * blend, above);
        }
    }
}

static kv_status note_layer(const stack *stack, const layer *part, bool elastic,
                            const kv_wall_point *point, kv_wall_stresses *stresses,
                            kv_context *context) {
    const size_t stride = part->ply->laws[elastic].linear ? PLY_POINTS - 1 : 1;
    double below[PLANE] = {0};
    double ratio_below = 0;
    for (size_t k = 0; k < PLY_POINTS; k += stride) {
        kv_material_response at;
        double stress[PLANE];
        KV_TRY(layer_respond(stack, part, elastic, k, point, &at, context));
        layer_turn_back(part, at.stress, stress);
        if (kv_failure_ratio(&at.yielding) > kv_failure_ratio(&stresses->yielding)) {
            stresses->weakest_ply = part->ply->number;
        }
        kv_yielding_include(&stresses->yielding, &at.yielding);
        if (k > 0) {
            const double heights[2] = {layer_height(stack, part, k - stride),
                                       layer_height(stack, part, k)};
            note_faces(stack, part, below, stress, heights, stresses);
            if (stride == 1) {
                stresses->plastic_fraction +=
                    part->share * (heights[1] - heights[0]) / stack->thickness *
                    kv_yielded_share(ratio_below, at.yielding.yield_ratio);
            }
        }
        memcpy(below, stress, sizeof below);
        ratio_below = at.yielding.yield_ratio;
    }
    return KV_OK;
}

kv_status stack_find_stresses(const stack *stack, bool elastic, const kv_wall_point *point,
                              kv_wall_stresses *stresses, kv_context *context) {
    memset(stresses, 0, sizeof *stresses);
    for (size_t i = 0; i < stack->layup->layer_count; i++) {
        if (stack->layers[i].thickness > 0) {
            KV_TRY(note_layer(stack, &stack->layers[i], elastic, point, stresses, context));
        }
    }
    return KV_OK;
}

/* The stresses of each ply, and then the fibres' quantities. */
void layup_name_quantities(layup *layup, kv_context *context) {
    static const char *const components[PLANE] = {"fiber", "transverse", "shear"};
    const size_t stress_count = PER_PLY * layup->ply_count;
    kv_quantity *quantities = KV_ARRAY(context, kv_quantity, stress_count + FIBRE_QUANTITIES);
    for (size_t ply = 0; ply < layup->ply_count; ply++) {
        for (size_t i = 0; i < PLANE; i++) {
            const char *name = kv_format(context, "ply%zu_%s_stress", ply + 1, components[i]);
            kv_quantity *faces = &quantities[PER_PLY * ply + PLY_FACES * i];
            faces[0] = (kv_quantity){name, "inner", "stress"};
            faces[1] = (kv_quantity){name, "outer", "stress"};
        }
    }
    memcpy(&quantities[stress_count], fibre_quantities, sizeof fibre_quantities);
    layup->quantities = quantities;
    layup->quantity_count = stress_count + (layup->has_fibres ? FIBRE_QUANTITIES : 0);
}

/* Of the two directions of a balanced ply, the larger stress counts. */
static void note_ply_face(const layup *layup, const ply *ply, size_t face, const double *stress,
                          double *values) {
    for (size_t k = 0; k < PLANE; k++) {
        double *value = &values[PER_PLY * (ply->number - 1) + PLY_FACES * k + face];
        *value = fabs(stress[k]) > (1 + 1e-9) * fabs(*value) ? stress[k] : *value;
    }
    if (has_fibres(ply->fibres)) {
        note_fibre_ratio(fibre_ratio(ply->fibres, stress[0]), ply->number,
                         &values[PER_PLY * layup->ply_count]);
    }
}

kv_status stack_report(const stack *stack, bool elastic, const kv_wall_point *point, double *values,
                       kv_context *context) {
    for (size_t i = 0; i < stack->layup->layer_count; i++) {
        const layer *part = &stack->layers[i];
        for (size_t face = 0; part->thickness > 0 && face < PLY_FACES; face++) {
            kv_material_response at;
            KV_TRY(
                layer_respond(stack, part, elastic, face * (PLY_POINTS - 1), point, &at, context));
            note_ply_face(stack->layup, part->ply, face, at.stress, values);
        }
    }
    return KV_OK;
}
