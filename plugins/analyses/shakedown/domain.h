/* The loads that vary, and the corners of their domain that matter.
 *
 * With n varying loads the domain has 2^n corners, but each element is near its yield surface in
 * only a few. So each has a list of its own, and corner k of a program is every element's k-th. */
#ifndef SHAKEDOWN_DOMAIN_H
#define SHAKEDOWN_DOMAIN_H

#include <kevalas/plastic.h>

typedef struct load_domain {
    const kv_problem *problem;
    double *middle; /* a factor for each load */
    size_t varying_count;
    size_t *varying;     /* their numbers among the loads */
    double *half_ranges; /* by varying load */
} load_domain;

/* -1 or 1 for each varying load: the low or the high end of its range. */
typedef signed char range_end;

typedef struct corner_list {
    size_t count;
    const range_end **corners;
} corner_list;

/* The elastic stresses on one mesh: at the middle, and for half of each range. */
typedef struct elastic_domain {
    const load_domain *loads;
    kv_plastic_model *model;
    kv_load_case middle;
    kv_load_case *swings;
} elastic_domain;

/* ---- domain.c ---- */

kv_status domain_read(const kv_value *ranges, const kv_problem *problem, kv_context *context,
                      load_domain *domain);
const double *domain_factors(const load_domain *domain, const range_end *corner,
                             kv_context *context);

/* Copies the corner, unless it is there. Gives whether it was new. */
bool corner_list_add(corner_list *list, const load_domain *domain, const range_end *corner,
                     kv_context *context);
corner_list all_corners(const load_domain *domain, kv_context *context);

kv_status elastic_domain_open(const load_domain *loads, kv_plastic_model *model,
                              kv_context *context, elastic_domain *domain);

/* Writes one element's parameters among those of the whole model. */
void parameters_at_corner(const elastic_domain *domain, const kv_plastic_element *element,
                          const range_end *corner, double *parameters);

/* `rows` is [count][parameter of the element], and `parameters` are of the whole model. */
void apply_rows(const kv_plastic_element *element, size_t count, const double *rows,
                const double *parameters, double *values);

/* The yield surface's variables at a check point, where all is elastic. */
void variables_at_check(const kv_plastic_model *model, const kv_plastic_element *element,
                        size_t check, const double *parameters, double *variables);

/* ---- worst_corner.c ---- */

/* The points centre + the sum of ±swing, of which each has the ratio x[0] + |x[1...]|. */
typedef struct cone_box {
    size_t rows;
    size_t swing_count;
    const double *centre;
    const double *swings; /* [swing][row] */
} cone_box;

double ratio_at_corner(const cone_box *box, const range_end *corner);

/* Gives the largest ratio and its corner; or `floor`, if none is above that. A search that has to
 * be cut short clears `is_complete`. */
double find_worst_corner(const cone_box *box, double floor, range_end *corner, bool *is_complete);

/* ---- envelope.c ---- */

typedef struct envelope_solution {
    kv_plastic_task task; /* with the corners that were needed */
    kv_plastic_solution solution;
    kv_static_proof proof;
    bool is_complete; /* no corner is left outside the yield surface */
} envelope_solution;

/* Solves the task of `found`, which has no corners yet, for all the corners of the domain. */
kv_status solve_for_all_corners(const elastic_domain *domain, const kv_plastic_reserve *reserve,
                                kv_context *context, envelope_solution *found);

/* ---- collapse.c ---- */

typedef struct lowest_collapse {
    double load_factor;
    size_t corners_tried; /* 0 if that is all of them */
} lowest_collapse;

kv_status find_lowest_collapse(const elastic_domain *domain, const envelope_solution *shakedown,
                               kv_context *context, lowest_collapse *lowest);

/* ---- warnings.c ---- */

/* Warns of what the yield surface and small displacements leave out. */
kv_status check_shakedown(const elastic_domain *domain, const envelope_solution *shakedown,
                          kv_value *results, kv_context *context);

#endif
