/* The inside of kv_modes, shared by modes.c and pencils.c. */
#ifndef FRAMEWORK_ASSEMBLY_MODES_H
#define FRAMEWORK_ASSEMBLY_MODES_H

#include "assembly/system.h"

enum { REAL, IMAGINARY };

/* A Hermitian matrix on the mode system's pattern, as a polynomial in the number of waves. The
 * hoopwise unknowns are counted a quarter of a wave on, which makes it real unless the wall or its
 * state twists. */
typedef struct wave_polynomial {
    double *coefficients[KV_WAVE_TERMS][2];
    bool is_scaled; /* without waves it is scaled in place, and is the pencil's own matrix */
} wave_polynomial;

struct kv_modes {
    kv_system *base;
    kv_system *system;
    const kv_instance *solver;
    bool membrane;
    bool borrows;       /* the base's pattern and factorization, since the equations are the same */
    bool has_prestress; /* in the stiffness, which is then not the base's */
    size_t term_count;
    size_t entry_count;
    wave_polynomial matrices[2]; /* by kv_mode_matrix */
    bool twists[2];

    free_motions loose[2]; /* with no wave, and with one */
    size_t *only_waves;    /* by equation, as in an element's layout */

    /* Room for one element. */
    double *terms;
    double *spare_history;
    kv_acting_load *loads;

    /* The selected number of waves. */
    size_t waves;
    kv_pencil pencils[2]; /* real, and complex */
    kv_pencil *selected;
    double *scale; /* 0 for an unknown that is held */
    double *values[2];
};

#endif
