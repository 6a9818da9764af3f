/* Buckling modes: the eigenproblem (K - lambda G) x = 0 at a state of another structure, the base.
 * The modes have a structure of their own on the same mesh. See stability.h. */
#ifndef FRAMEWORK_MODES_MODES_H
#define FRAMEWORK_MODES_MODES_H

#include "recovery/recovery.h"
#include "structure/rigid_motions.h"

enum { REAL, IMAGINARY };

/* A Hermitian matrix on the modes' pattern, as a polynomial in the number of waves. The
 * hoopwise unknowns are counted a quarter of a wave on, which makes it real unless the wall or its
 * state twists. */
typedef struct wave_polynomial {
    double *coefficients[KV_WAVE_TERMS][2];
    bool is_scaled; /* without waves it is scaled in place, and is the pencil's own matrix */
} wave_polynomial;

struct kv_modes {
    assembly *base;
    const recovery *base_recovery;
    const structure *structure;
    sparsity *sparsity; /* NULL until a matrix is wanted, since checking a model does without */
    assembly *shape;    /* its trial state is the mode that is being reported */
    recovery *recovery; /* of that */
    const kv_instance *solver;
    bool membrane;
    bool borrows;       /* the base's pattern and factorization, since the equations are the same */
    bool has_prestress; /* in the stiffness, which is then not the base's */
    size_t term_count;
    size_t entry_count;
    wave_polynomial matrices[2]; /* by kv_mode_matrix */
    bool twists[2];

    free_motions loose[2]; /* with no wave, and with one */
    bool *is_hoopwise;     /* by dof */
    size_t *only_waves;    /* by equation, as in an element's layout */

    /* Room for one element. */
    double *unknowns;
    double *terms;
    double *reduced; /* for stencil_reduce */
    double *spare_history;
    kv_acting_load *loads;

    /* The selected number of waves. */
    size_t waves;
    kv_pencil pencils[2]; /* real, and complex */
    kv_pencil *selected;
    double *scale; /* 0 for an unknown that is held */
    double *values[2];
};

/* The structure of a base's modes; with other supports, unless those are NULL. */
kv_status mode_structure_create(const structure *base, const kv_value *supports,
                                kv_context *context, structure **result);

/* As kv_modes_open. */
kv_status modes_create(assembly *base, const recovery *base_recovery, const kv_value *supports,
                       bool membrane, kv_context *context, kv_modes **result);

static inline bool modes_have_waves(const kv_modes *modes) {
    return modes->structure->mesh->names->hoopwise != NULL;
}

#endif
