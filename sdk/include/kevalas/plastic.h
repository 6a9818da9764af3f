/* The cone programs of limit and shakedown analysis, and the rechecking of their solutions. */
#ifndef KEVALAS_PLASTIC_H
#define KEVALAS_PLASTIC_H

#include <kevalas/equilibrium.h>
#include <kevalas/optimiser.h>
#include <kevalas/system.h>
#include <kevalas/yield.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What an analysis has chosen. */
typedef struct kv_plastic_method {
    const kv_problem *problem;
    const kv_instance *yield;
    const kv_yield_set *surface;
    const kv_instance *optimiser;
    double gap;
    double tolerance; /* of the optimiser */
} kv_plastic_method;

/* Reads the parameters `yield`, `optimiser` and `gap`. */
kv_status kv_plastic_method_read(const kv_value *parameters, const kv_problem *problem,
                                 kv_context *context, kv_plastic_method *method);

typedef struct kv_plastic_element {
    const kv_element_view *view;
    const kv_equilibrium_form *form;
    size_t first_parameter;
    size_t first_check;
} kv_plastic_element;

/* A mesh of elements in equilibrium form. */
typedef struct kv_plastic_model {
    const kv_plastic_method *method;
    kv_formulation formulation;
    kv_system *system;
    bool gives_bounds;
    bool started;
    size_t equation_count;
    size_t element_count;
    kv_plastic_element *elements;
    size_t parameter_count;
    size_t check_count;
    size_t *given_by; /* by parameter: the equation that alone decides it, or KV_NONE */
    bool *is_row;     /* by equation: it is neither such a one, nor held by a spring */
    /* The reactions of beds are further parameters, after those of the elements. */
    const struct kvi_bearings *bearings;
} kv_plastic_model;

/* `cuts` is as in kv_mesh_request. */
kv_status kv_plastic_open(const kv_plastic_method *method, kv_formulation formulation,
                          const kv_value *cuts, kv_context *context, kv_plastic_model **model);

/* Factorizes the elastic stiffness of a static model, once. A mechanism fails. */
kv_status kv_plastic_start(kv_plastic_model *model, kv_context *context);

/* Cuts that divide each cell into so many equal pieces. */
const kv_value *kv_plastic_cuts(const kv_plastic_model *model, const size_t *pieces,
                                kv_context *context);

/* A combination of the loads: stresses that come with it, and the forces that they leave over. */
typedef struct kv_load_case {
    double *parameters;
    double *forces; /* by equation */
} kv_load_case;

/* With no more stresses than the elements' own loads decide. `factors` has one for each load. */
kv_load_case kv_plastic_total_case(const kv_plastic_model *model, const double *factors,
                                   kv_context *context);

/* With the elastic stresses, which leave nothing over. */
kv_status kv_plastic_elastic_case(kv_plastic_model *model, const double *factors,
                                  kv_context *context, kv_load_case *result);

/* The largest factor on each of the corners for which one set of further stresses keeps them all,
 * with the constant loads, within the yield surface. The corners must leave the same forces over.
 */
typedef struct kv_plastic_task {
    size_t corner_count;
    const kv_load_case *corners;
    kv_load_case constant;
    bool pointwise;   /* the further stresses need not be in equilibrium */
    double tolerance; /* if a rougher one than the method's will do */
} kv_plastic_task;

typedef struct kv_plastic_solution {
    kv_outcome outcome;
    double load_factor;
    double *parameters;  /* of the further stresses */
    double *internals;   /* [check][variable of the surface]: the same at the check points */
    double *velocities;  /* by equation; the scaled loads do unit work on them */
    double *multipliers; /* [check][corner][row of the surface's cones] */
    size_t iterations;
} kv_plastic_solution;

kv_status kv_plastic_solve(const kv_plastic_model *model, const kv_plastic_task *task,
                           kv_context *context, kv_plastic_solution *solution);

/* What can be proved of a static solution, whatever the optimiser has said. */
typedef struct kv_static_proof {
    double yield_ratio; /* the largest, at the check points and the stations */
    double equilibrium_error;
} kv_static_proof;

/* Solves, proves, and scales the solution back until it is within the yield surface. `reserve` is a
 * proved solution for the constant loads alone, from kv_plastic_find_reserve; NULL if there are
 * none. */
typedef struct kv_plastic_reserve {
    kv_plastic_solution solution;
    double yield_ratio;
} kv_plastic_reserve;

kv_status kv_plastic_solve_safely(kv_plastic_model *model, const kv_plastic_task *task,
                                  const kv_plastic_reserve *reserve, kv_context *context,
                                  kv_plastic_solution *solution, kv_static_proof *proof);

/* The lowest yield ratio at which the constant loads can be carried, with its stresses. Fails if
 * they cannot be. */
kv_status kv_plastic_find_reserve(kv_plastic_model *model, const kv_load_case *constant,
                                  kv_context *context, kv_plastic_reserve *reserve);

/* What each element of a kinematic model dissipates, at most, in the solution's mechanism. */
void kv_plastic_dissipation(const kv_plastic_model *model, const kv_plastic_solution *solution,
                            double *by_element, kv_context *context);

/* Puts a table of forces and moments for each segment or member. */
void kv_plastic_report_forces(const kv_plastic_model *model, const double *parameters,
                              kv_value *results, const char *key);

/* Puts `yield`, `assumptions` and `mesh`. */
void kv_plastic_report_method(const kv_plastic_model *model, kv_value *results,
                              kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
