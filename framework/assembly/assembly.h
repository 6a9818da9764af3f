/* What changes from step to step: the states of a structure, its loading and its tangent matrix. */
#ifndef FRAMEWORK_ASSEMBLY_ASSEMBLY_H
#define FRAMEWORK_ASSEMBLY_ASSEMBLY_H

#include "assembly/sparsity.h"
#include "structure/materials.h"

typedef struct state {
    kv_state view;
    double *unknowns; /* by dof, as are the next two */
    double *residual;
    double *load_rate;
    double *history;
    double load_norm; /* the largest so far */
} state;

typedef struct tangent_matrix {
    double *scale; /* gives the first tangent a unit diagonal */
    /* Factorizing scales the tangent in place and swaps these two, so a model that has only one
     * tangent never touches the memory of the other. */
    double *tangent;
    double *scaled; /* as the solver has it */
    enum { TANGENT_FRESH, TANGENT_SCALED, TANGENT_GONE } stage;
    double shift; /* of the diagonal in `scaled` */
    const kv_solver *solver;
    void *factorization;
    bool factorized; /* the factorization is that of the latest tangent */
} tangent_matrix;

/* Room for one element's vectors and matrices. */
typedef struct workspace {
    double *unknowns;
    double *force;
    double *tangent;
    double *rate;
    double *applied;
    double *load;
    double *derivative;
    double *reduced; /* for stencil_reduce */
} workspace;

typedef struct assembly {
    const structure *structure;
    kv_system_info info;

    /* The loads are fixed + load_factor scaled. */
    load_set fixed;
    load_set scaled;
    double *fixed_factors;
    double *scaled_factors;

    state committed;
    state trial;
    double next_time;       /* of the trial states to come */
    size_t checked_steps;   /* `steps` when a step was last checked, plus one */
    size_t trial_count;     /* it changes whenever the trial state does */
    size_t steps;           /* commits so far */
    double *applied;        /* by dof: the forces on the trial state */
    double *end_forces;     /* local */
    double *imposed_forces; /* by dof: they stand for heating and prescribed displacements */
    double *springs;        /* by dof: the model's, and those that hold a free spin */
    workspace work;

    /* NULL while contacts are free. Otherwise 1 for closed and -1 for open: for each point of the
     * beds, and after those for each element. */
    signed char *engagements;

    /* From assembly_start on. */
    sparsity *sparsity;
    tangent_matrix matrix;
    struct thread_pool *threads; /* NULL without threads */
    double
        rounding_share; /* what the matrix may be off by in its softest motion; 0 if negligible */
} assembly;

/* Unloaded, with the problem's scaled loads as those that the load factor multiplies. */
assembly *assembly_create(const structure *structure);

/* As kv_system_set_loading. */
void assembly_set_loading(assembly *assembly, const double *fixed, const double *scaled);

/* The factor with which one of the model's loads acts on the trial state. */
double assembly_load_factor(const assembly *assembly, size_t load_number);

/* An element's part of the trial state, with its unknowns in the caller's array. */
kv_element_state assembly_element_state(const assembly *assembly, const element *element,
                                        double *unknowns);

/* From the committed state to the trial state. */
period assembly_period(const assembly *assembly);

void assembly_commit(assembly *assembly);

#endif
