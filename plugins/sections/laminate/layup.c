/* Reading the plies of a laminate. */
#include "laminate.h"
#include "material_sites.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Its matrix has failed already, so both criteria are left with the fibres. */
static kv_status respond_cracked(const void *data, const kv_material_point *point,
                                 kv_material_response *response, kv_context *context) {
    (void)context;
    const ply *ply = data;
    for (size_t i = 0; i < PLANE; i++) {
        response->stress[i] = kv_dot(PLANE, ply->sheet.plane[i], point->strain);
        memcpy(response->tangent[i], ply->sheet.plane[i], sizeof ply->sheet.plane[i]);
    }
    response->yielding.max_stress = fibre_ratio(ply->fibres, response->stress[0]);
    response->yielding.tsai_wu = response->yielding.max_stress;
    return KV_OK;
}

/* The ply discount: E2 and G12 fall to a share, and E1, nu12 and the transverse shear stay. */
static void crack_matrix(ply *ply, double share) {
    const kv_sheet intact = ply->sheet;
    const double nu12 = intact.plane[0][1] / intact.plane[1][1];
    const double e2 = intact.plane[1][1] - pow(intact.plane[0][1], 2) / intact.plane[0][0];
    ply->sheet =
        kv_sheet_of_ply((kv_ply_constants){.e1 = intact.plane[0][0] - nu12 * intact.plane[0][1],
                                           .e2 = share * e2,
                                           .nu12 = nu12,
                                           .g12 = share * intact.plane[2][2],
                                           .g13 = intact.transverse[0][0],
                                           .g23 = intact.transverse[1][1]});
    ply->laws[false] = (kv_law){.data = ply, .linear = true, .respond = respond_cracked};
    ply->laws[true] = ply->laws[false];
}

static kv_status read_material(const kv_instance *material, ply *ply, kv_context *context) {
    ply->bulk = kv_material_bulk_of(material);
    ply->fibres = fibre_strength_of(material);
    ply->sees_site = kv_material_traits_of(material)->update != NULL;
    ply->has_varying_modulus = has_varying_modulus(material);
    KV_TRY(kv_sheet_of_material(material, context, &ply->sheet));
    KV_TRY(kv_law_open(material, &kv_plane_stress, context, &ply->laws[false]));
    return kv_law_open_elastic(material, &kv_plane_stress, context, &ply->laws[true]);
}

static kv_status read_ply(const kv_value *parameters, const kv_value *written, ply *ply,
                          kv_context *context) {
    const kv_value *material =
        kv_get(kv_get(written, "material") ? written : parameters, "material");
    if (!material) {
        return kv_reject(context, written, "neither this ply nor its laminate names a 'material'");
    }
    ply->thickness = kv_get(written, "thickness");
    ply->angle = kv_get(written, "angle");
    if (kv_get(written, "geodesic")) {
        geodesic *winding = KV_NEW(context, geodesic);
        KV_TRY(geodesic_read(written, winding, context));
        ply->winding = winding;
    }
    ply->directions = ply->winding || kv_flag(written, "balanced") ? 2 : 1;
    return read_material(kv_as_instance(material), ply, context);
}

static kv_status crack_plies(const kv_value *share, layup *layup, kv_context *context) {
    if (!layup->has_fibres) {
        return kv_reject(context, share,
                         "only plies whose material has a 'strength' crack, and there are none");
    }
    for (ply *ply = layup->plies; ply < &layup->plies[layup->ply_count]; ply++) {
        if (has_fibres(ply->fibres) && !ply->laws[false].linear) {
            return kv_reject(context, share, "this is for elastic plies, and ply %zu is not one",
                             ply->number);
        }
        if (has_fibres(ply->fibres)) {
            crack_matrix(ply, kv_as_number(share));
        }
    }
    return KV_OK;
}

kv_status layup_read(const kv_value *parameters, layup *layup, kv_context *context) {
    layup->where = kv_get(parameters, "plies");
    layup->ply_count = kv_count(layup->where);
    layup->plies = KV_ARRAY(context, ply, layup->ply_count);
    layup->is_linear = true;
    for (size_t i = 0; i < layup->ply_count; i++) {
        ply *ply = &layup->plies[i];
        ply->number = i + 1;
        KV_TRY(read_ply(parameters, kv_item(layup->where, i), ply, context));
        layup->layer_count += ply->directions;
        layup->history_size += ply->directions * PLY_POINTS * ply->laws[false].history_size;
        layup->has_fibres |= has_fibres(ply->fibres);
        layup->is_linear &= ply->laws[false].linear;
        layup->varies |= ply->winding || kv_varies(ply->thickness) || kv_varies(ply->angle);
    }
    layup->position = wall_position_read(parameters);
    layup->shear_factor = kv_number(parameters, "shear_factor");
    kv_halves_rule(PLY_POINTS, layup->heights, layup->weights);
    layup_name_quantities(layup, context);
    const kv_value *cracked = kv_get(parameters, "cracked_matrix");
    return cracked && kv_as_number(cracked) < 1 ? crack_plies(cracked, layup, context) : KV_OK;
}
