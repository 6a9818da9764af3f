/* What the files of the wrapper share. None of them needs changing for another UMAT. */
#ifndef UMAT_H
#define UMAT_H

#include <kevalas/material_update.h>

enum { NAME_LENGTH = 80, MESSAGE_SIZE = 512 };

/* The history. The clock is the sum of all DTIME so far. */
enum { INCREMENTS, CLOCK, SSE, SPD, SCD, STATEV };

/* The UMAT may write so far beyond STATEV, or read beyond PROPS, and be caught at it. */
enum { SPARE = 1024 };

typedef struct umat {
    const kv_value *parameters;
    char name[NAME_LENGTH]; /* CMNAME, padded with blanks */
    double *constants;
    int constant_count;
    int state_count;
    const kv_stress_space *space; /* the components that it works in */
    double transverse_shear[2];
    double element_length;
    double time_unit; /* 0 if it does not depend on time */
    bool is_thread_safe;
    bool differentiates; /* its DDSDDE is not exact, so finite differences replace it */
    char *first_warning; /* written under kv_lock */

    double modulus;
    double yield_stress;   /* INFINITY if it does not yield */
    size_t plastic_strain; /* in the history, or KV_NONE */
} umat;

/* call.c: a kv_material_traits's `update`. */
kv_status umat_update(const void *data, const kv_increment *increment, kv_update *result,
                      kv_context *context);

/* The same with a tangent from finite differences. */
kv_status umat_differentiate(const umat *law, const kv_increment *increment, kv_update *result,
                             kv_context *context);

/* For the utility routines, while the UMAT runs. The second does not return to it. */
void umat_note(const char *message, bool is_warning);
_Noreturn void umat_abandon(const char *reason);

/* trials.c: finds the modulus, and checks what the parameters say of the UMAT. */
kv_status umat_try_out(umat *law, const kv_material_traits *traits, kv_context *context);

/* utilities.c */
double umat_von_mises(const double stress[KV_COMPONENTS]);

#endif
