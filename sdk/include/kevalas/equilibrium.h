/* Elements in equilibrium form, for limit and shakedown loads.
 *
 * The element's stresses are a combination of parameters. Its forces on its unknowns are linear in
 * them, and so are the stresses at its check points, which must stay within the yield surface.
 * Unknowns that it does not share stand for equilibrium within it.
 *
 * With KV_STATIC, equilibrium is exact and the checks bound the stresses everywhere, which gives a
 * lower bound. With KV_KINEMATIC the unknowns are velocities and the parameters are the checked
 * stresses themselves, which gives an upper bound. */
#ifndef KEVALAS_EQUILIBRIUM_H
#define KEVALAS_EQUILIBRIUM_H

#include <kevalas/element.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Stresses are relative to their plastic capacity. Matrices are stored by rows. */
typedef struct kv_equilibrium_form {
    const char *resultants; /* which stresses these are, such as KV_WALL_RESULTANTS */
    size_t stress_count;
    size_t parameter_count;
    const double *forces; /* [unknown][parameter] */
    size_t check_count;

    /* The rest is for KV_STATIC only. */
    const double *checks;   /* [check][stress][parameter] */
    const double *stations; /* [station][stress][parameter] */
    size_t report_count;
    const double *reports; /* [station][quantity][parameter]: the layout's first quantities */
    const double *elastic; /* [parameter][unknown]: the elastic parameters from the unknowns */
    const double *thermal; /* [parameter][2]: and from the two parts of a kv_temperature */
} kv_equilibrium_form;

#define KV_ELEMENT_EQUILIBRIUM "element.equilibrium", 1

/* The element also offers KV_ELEMENT_FORCE, which is used only with KV_STATIC. */
typedef struct kv_element_equilibrium {
    const kv_equilibrium_form *(*form)(const void *element);
    bool gives_bounds; /* if not, it is only asked for KV_STATIC, and its loads are estimates */
} kv_element_equilibrium;

/* The elastic parameters in a state. */
void kv_form_parameters(const kv_equilibrium_form *form, size_t unknown_count,
                        const double *unknowns, kv_temperature temperature, double *parameters);

/* The elastic forces and tangent of a static form, as in kv_element_force. */
void kv_form_respond(const kv_equilibrium_form *form, size_t unknown_count,
                     const kv_element_state *state, const kv_element_response *response);

#ifdef __cplusplus
}
#endif

#endif
