/* One analysis's view of a model: its solver, its elements and the roles of the loads. */
#ifndef FRAMEWORK_MODEL_PROBLEM_H
#define FRAMEWORK_MODEL_PROBLEM_H

#include "model/model.h"

#include <kevalas/system.h>

struct kv_problem {
    const model *model;
    const kv_instance *analysis;
    const char *title; /* "the analysis 'collapse'", for messages */
    const kv_instance *solver;
    bool names_solver;          /* the model or the command does, rather than the defaults */
    const kv_instance *element; /* the analysis's own choice, or NULL */
    const kv_value *elements;   /* or NULL: its choices by place */
    kv_load_role *roles;
    double *weights;           /* of each load: 1, or its factor in a combination */
    const kv_value *load_case; /* or NULL: the name that an outer analysis gives for `loads` */
    bool *used_within; /* by load: an inner analysis has it in a load case; NULL without such */
    probe_list probes;
    bool is_restated;
    kv_restatement restatement;
};

kv_status problem_open(const model *owner, const kv_instance *analysis, const kv_value *load_case,
                       kv_context *context, kv_problem **result);

/* The solver for the buckling modes of a geometry with this shape of cell. */
kv_status problem_mode_solver(const kv_problem *problem, const char *shape,
                              const kv_instance **solver);

#endif
