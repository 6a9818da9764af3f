/* Building blocks for following an equilibrium path, for strategies and analyses. */
#ifndef KEVALAS_PATH_H
#define KEVALAS_PATH_H

#include <kevalas/strategy.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The scalar product of two vectors of unknowns, with every entry made a length, and its norm. */
double kv_path_dot(const kv_system *system, const double *a, const double *b);
double kv_path_norm(const kv_system *system, const double *vector);

/* The equation that changes most in a vector of unknowns; a translation where there is one. */
size_t kv_path_leading_equation(const kv_system *system, const double *vector);

/* d(unknowns)/d(load factor), from the latest factorization. */
kv_status kv_path_response(kv_system *system, double *response, kv_context *context);

/* These two complete a leg that starts from the committed state, whose tangent must be the latest.
 * The second needs the leg's response, goal and direction. */
kv_status kv_leg_find_response(kv_system *system, kv_leg *leg, kv_context *context);
kv_status kv_leg_find_range(kv_system *system, kv_leg *leg, kv_context *context);

/* The scalar product that measures the way along a leg, and its gradient by the second vector times
 * a factor. Where the leg has `forces` it counts only the motion that they work on: a wall that has
 * yielded right through has other motions without stiffness, whose size is mere noise. */
double kv_leg_dot(const kv_system *system, const kv_leg *leg, const double *a, const double *b);
void kv_leg_normal(const kv_system *system, const kv_leg *leg, const double *vector, double factor,
                   double *normal);

/* ---- Newton's method ---- */

typedef struct kv_corrector {
    kv_system *system;
    size_t count;

    /* Settings, with defaults. */
    double tolerance;
    int most_iterations;
    bool line_search;
    bool keep_factorization; /* factorize once, at the prediction */

    /* The prediction on the way in, and the solution on the way out. */
    double *increment; /* from the committed state */
    double load_factor;

    /* Corrections keep normal.increment + load_normal load_factor as the prediction has it. */
    double *normal;
    double load_normal;

    double *response; /* d(unknowns)/d(load factor), from the latest factorization */
    int iterations;
    double *work;
} kv_corrector;

kv_corrector *kv_corrector_create(kv_system *system, kv_context *context);

/* Sets the constraint to a fixed load factor (equation KV_NONE) or a fixed unknown. */
void kv_corrector_fix(kv_corrector *corrector, size_t equation);

/* Iterates to equilibrium, and leaves the solution as the trial state. Unless the factorization is
 * kept, it and `response` are those of the solution. KV_RETRY if it does not converge. */
kv_status kv_correct(kv_corrector *corrector, kv_context *context);

/* ---- Steps in the load factor or in one displacement ---- */

typedef enum kv_step_scheme {
    KV_NEWTON_RAPHSON,     /* tangent predictor; factorizes in every iteration */
    KV_NEWTON_KANTOROVICH, /* extrapolates the last step; factorizes once a step */
    KV_ONE_SOLVE           /* one solve a step, which takes in the last step's residual */
} kv_step_scheme;

/* A strategy's `begin` and `step`. It reads the parameters `steps` and `control`, and those of
 * `tolerance`, `iterations` and `line_search` that there are. */
kv_status kv_stepper_begin(kv_step_scheme scheme, const kv_value *parameters, kv_system *system,
                           const kv_leg *leg, kv_context *context, void **walk);
kv_status kv_stepper_step(void *walk, kv_context *context);

/* A strategy's `tolerance`, for a plugin whose `self` is its parameters. */
double kv_tolerance_of_parameters(const void *parameters);

#ifdef __cplusplus
}
#endif

#endif
