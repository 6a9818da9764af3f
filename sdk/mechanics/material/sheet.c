/* The stiffness of anisotropic sheets, and turning it in their plane. */
#include <kevalas/numeric.h>
#include <kevalas/sheet.h>

#include <math.h>
#include <string.h>

kv_sheet kv_sheet_of_ply(kv_ply_constants ply) {
    const double restraint = 1 - ply.nu12 * ply.nu12 * ply.e2 / ply.e1;
    const double across = ply.e2 / restraint;
    return (kv_sheet){{{ply.e1 / restraint, ply.nu12 * across, 0},
                       {ply.nu12 * across, across, 0},
                       {0, 0, ply.g12}},
                      {{ply.g13, 0}, {0, ply.g23}}};
}

kv_turn kv_turn_by(double degrees) {
    /* Exact zeros at right angles keep a cross-ply wall free of coupling. */
    const double c = fabs(remainder(degrees, 180)) == 90 ? 0 : cos(degrees * KV_PI / 180);
    const double s = remainder(degrees, 180) == 0 ? 0 : sin(degrees * KV_PI / 180);
    return (kv_turn){
        {{c * c, s * s, c * s}, {s * s, c * c, -c * s}, {-2 * c * s, 2 * c * s, c * c - s * s}},
        {{c, s}, {-s, c}}};
}

/* sum += weight turn' stiffness turn */
static void add_turned(size_t order, double sum[order][order], double weight,
                       const double stiffness[order][order], const double turn[order][order]) {
    for (size_t k = 0; k < order; k++) {
        for (size_t m = 0; m < order; m++) {
            for (size_t i = 0; i < order; i++) {
                kv_add_scaled(order, sum[i], weight * turn[k][i] * stiffness[k][m], turn[m]);
            }
        }
    }
}

void kv_sheet_add(kv_sheet *sum, double weight, const kv_sheet *sheet, const kv_turn *turn) {
    add_turned(3, sum->plane, weight, sheet->plane, turn->plane);
    add_turned(2, sum->transverse, weight, sheet->transverse, turn->transverse);
}

static kv_status read_stiffness(const kv_instance *material, const kv_stress_space *space,
                                kv_context *context, double *rows) {
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_law_open(material, space, context, &law));
    KV_TRY(kv_law_stiffness(&law, context, stiffness));
    for (size_t i = 0; i < space->count; i++) {
        memcpy(&rows[i * space->count], stiffness[i], space->count * sizeof(double));
    }
    return KV_OK;
}

kv_status kv_sheet_of_material(const kv_instance *material, kv_context *context, kv_sheet *sheet) {
    static const kv_stress_space transverse_shear = {2, {KV_13, KV_23}};
    KV_TRY(read_stiffness(material, &kv_plane_stress, context, (double *)sheet->plane));
    return read_stiffness(material, &transverse_shear, context, (double *)sheet->transverse);
}
