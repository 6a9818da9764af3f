/* What the parts of the design analysis share. */
#ifndef DESIGN_H
#define DESIGN_H

#include <kevalas/frame.h>

/* The members that share a section. */
typedef struct group {
    const kv_instance *section; /* as the model has it, before it is placed */
    const kv_section_member *table;
    double length;
    double longest; /* of its members */
    bool is_sized;
    bool varies;         /* then `member` has only its material and its mean area */
    double least_moment; /* from its slenderness, or 0 */
    kv_member member;
} group;

typedef struct displacement_limit {
    size_t probe;
    double largest;
    const double *scaled; /* the loads, beside the constant ones */
} displacement_limit;

typedef struct design {
    const kv_value *parameters;
    kv_plastic_method method;
    kv_system_options options; /* with the groups' members standing in for the sections */
    bool by_volume;
    group *groups;
    size_t group_count;
    size_t *group_of; /* by element */
    const double **cases;
    size_t case_count;
    displacement_limit *limits;
    size_t limit_count;
    kv_value *iterations;
} design;

/* prepare.c */
kv_status design_prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result);

/* trials.c: each makes a frame of the members as they are now. */
void group_resize(group *group, double plastic_moment);
double design_volume(const design *design);
double design_objective(const design *design);
/* The constant loads, and `factor` times the scaled ones. */
double *design_loading(const design *design, const double *scaled, double factor,
                       kv_context *context);
kv_status design_displacement(const design *design, const displacement_limit *limit,
                              kv_context *context, double *value);
/* The lowest of all cases, or `enough` if that is less. */
kv_status design_collapse_factor(const design *design, double enough, kv_context *context,
                                 double *factor);
void design_report_sections(const design *design, kv_value *results);

/* iterate.c: sizes the groups for `factor` times the scaled loads. */
kv_status design_iterate(design *design, double factor, kv_context *context);

/* checks.c: of what the linear program and the hinges leave out. */
kv_status design_check(const design *design, const kv_system *system, kv_value *results,
                       kv_context *context);

/* catalog.c */
kv_status design_choose_profiles(design *design, kv_context *context);

#endif
