/* The keys that several sections of members have. */
#ifndef COMMON_MEMBER_INPUT_H
#define COMMON_MEMBER_INPUT_H

#include <kevalas/plugin.h>

/* The imperfection factors of Eurocode 3's buckling curves. */
#define CURVE_A0 0.13
#define CURVE_A 0.21
#define CURVE_B 0.34
#define CURVE_C 0.49
#define CURVE_D 0.76

/* Leaves `imperfection` as it is unless there is a `buckling_curve`. */
kv_status member_read_curve(const kv_value *parameters, kv_context *context, double *imperfection);

/* G of the `material` with `shear_deformation: true`; otherwise INFINITY. */
kv_status member_read_shear_modulus(const kv_value *parameters, kv_context *context,
                                    double *modulus);

bool member_numbers_vary(const kv_value *parameters);

/* For a section that varies. */
kv_status member_refuse_buckling_length(const kv_value *parameters, kv_context *context);

#endif
