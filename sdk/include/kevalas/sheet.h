/* Helpers for anisotropic elastic materials that make up walls. */
#ifndef KEVALAS_SHEET_H
#define KEVALAS_SHEET_H

#include <kevalas/material.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_sheet {
    double plane[3][3];      /* 11, 22, 12 in plane stress */
    double transverse[2][2]; /* 13, 23 */
} kv_sheet;

typedef struct kv_ply_constants {
    double e1;
    double e2;
    double nu12;
    double g12;
    double g13;
    double g23;
} kv_ply_constants;

kv_sheet kv_sheet_of_ply(kv_ply_constants ply);

/* Gives the strains along axes that are turned by some degrees from axis 1 towards axis 2. Its
 * transpose brings the stresses back. */
typedef struct kv_turn {
    double plane[3][3];
    double transverse[2][2];
} kv_turn;

kv_turn kv_turn_by(double degrees);

/* Adds `weight` times the stiffness of a sheet whose own axes are turned. */
void kv_sheet_add(kv_sheet *sum, double weight, const kv_sheet *sheet, const kv_turn *turn);

/* The elastic stiffness of any material. */
kv_status kv_sheet_of_material(const kv_instance *material, kv_context *context, kv_sheet *sheet);

/* Makes the `self` for the two tables below. It reads the parameters `density`, `expansion` (along
 * axes 1 and 2) and `strength` (Xt, Xc, Yt, Yc, S and interaction), all optional. */
kv_status kv_sheet_material_create(const kv_value *parameters, const kv_sheet *sheet,
                                   kv_context *context, const void **self);

extern const kv_material_law kv_sheet_law;
extern const kv_material_bulk kv_sheet_bulk;

#ifdef __cplusplus
}
#endif

#endif
