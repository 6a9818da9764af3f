/* Eigen solver plugins: the factors at which stiffness - factor softening is singular. */
#ifndef KEVALAS_EIGEN_H
#define KEVALAS_EIGEN_H

#include <kevalas/solver.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_eigenpair {
    double factor;
    double *vector; /* its product with the stiffness and itself is 1 */
    double *force;  /* the stiffness times the vector */
} kv_eigenpair;

/* Two symmetric matrices, scaled so that the stiffness has a unit diagonal. The host allocates it.
 */
typedef struct kv_pencil {
    kv_pattern pattern;
    double *stiffness;
    double *softening;
    /* 2 if the unknowns are the real and imaginary parts of complex ones, in turn. Every mode then
     * has a copy that is turned by a quarter of a wave. */
    size_t copies;

    /* The functions below treat the modes that have been found as if they were not there. */
    kv_eigenpair *known;
    size_t known_count;

    const kv_solver *solver;
    void *factorization;
    double *shifted;
    double shift; /* of the latest factorization */
    /* The factorization came with the pencil, and is still that of the stiffness alone. Nothing is
     * known of the modes yet, and an eigen solver may find none. */
    bool is_unshifted;
} kv_pencil;

/* Factorizes stiffness - shift softening, and counts its negative pivots: if the stiffness is
 * definite, that is how many modes have a factor between 0 and the shift. */
kv_status kv_pencil_shift(kv_pencil *pencil, double shift, size_t *below, kv_context *context);

/* No mode lies below bracket[0], and one lies below bracket[1]. The first function shifts the
 * pencil and moves one of these ends there. The second goes down until the lower end is above zero.
 */
kv_status kv_pencil_try_shift(kv_pencil *pencil, double shift, double bracket[2],
                              kv_context *context);
kv_status kv_pencil_shift_below_all(kv_pencil *pencil, double bracket[2], kv_context *context);

void kv_pencil_remove_known(const kv_pencil *pencil, double *vector);

/* result = (stiffness - shift softening)^-1 softening vector. That multiplies each mode by
 * 1/(its factor - shift). */
kv_status kv_pencil_apply(const kv_pencil *pencil, const double *vector, double *result,
                          kv_context *context);

/* Rayleigh's quotient. */
double kv_pencil_factor(const kv_pencil *pencil, const double *vector, double *work);

/* A repeatable vector that has a part of every mode. */
void kv_pencil_start(const kv_pencil *pencil, double *vector);

typedef struct kv_eigen_request {
    double ceiling; /* at least `count` modes lie below it, unless the pencil `is_unshifted` */
    size_t count;
} kv_eigen_request;

#define KV_EIGENSOLVER "eigensolver.lowest", 1

typedef struct kv_eigensolver {
    /* Finds some of the modes with the lowest positive factors: at least one, and at most `count`,
     * one after another in `vectors`. The stiffness is definite. */
    kv_status (*find)(const void *self, kv_pencil *pencil, const kv_eigen_request *request,
                      double *vectors, size_t *found, kv_context *context);
} kv_eigensolver;

/* Calls an eigen solver until the pencil knows its `wanted` lowest modes below the ceiling, or all
 * that there are, and a count of pivots shows that none is missing. Gives them in ascending order,
 * without copies. */
kv_status kv_pencil_solve(kv_pencil *pencil, const kv_instance *eigensolver, double ceiling,
                          size_t wanted, kv_context *context, kv_eigenpair **modes, size_t *count);

#ifdef __cplusplus
}
#endif

#endif
