/* The lowest collapse load among the corners of the domain.
 *
 * Where there are too many to try, a mechanism leads to the corner that does most work on it, and
 * that corner to a mechanism with a load no higher. This descent is started from the mechanism of
 * shakedown, which finds the corner if collapse governs, from all loads low and all high,
 * and from the mechanism of each load alone. */
#include "domain.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_TO_TRY_ALL = 8 };

typedef struct descent {
    const elastic_domain *domain;
    kv_load_case constant;
    corner_list tried;
    double lowest;
    kv_context *context;
} descent;

/* The elastic stresses balance their load, so their work on the plastic strains is the load's. */
static double work_on_mechanism(const kv_plastic_model *model, size_t corner_count,
                                const double *multipliers, const double *parameters) {
    const kv_yield_set *surface = model->method->surface;
    const size_t width = kv_yield_set_width(surface);
    double work = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        for (size_t check = 0; check < model->elements[e].form->check_count; check++) {
            double variables[KV_SMALL_ORDER];
            variables_at_check(model, &model->elements[e], check, parameters, variables);
            for (size_t k = 0; k < corner_count * surface->cone_count; k++) {
                const kv_cone *cone = &surface->cones[k % surface->cone_count];
                for (size_t row = 0; row < cone->rows; row++) {
                    work += *multipliers++ * kv_dot(width, &cone->matrix[row * width], variables);
                }
            }
        }
    }
    return work;
}

static void choose_corner(const elastic_domain *domain, size_t corner_count,
                          const double *multipliers, range_end *corner) {
    for (size_t i = 0; i < domain->loads->varying_count; i++) {
        const double work = work_on_mechanism(domain->model, corner_count, multipliers,
                                              domain->swings[i].parameters);
        corner[i] = (range_end)(work >= 0 ? 1 : -1);
    }
}

/* Leaves the corner that does most work on the mechanism in `next`, unless that is NULL. */
static kv_status collapse_under(const descent *descent, const double *factors, double *load_factor,
                                range_end *next) {
    const kv_plastic_model *model = descent->domain->model;
    kv_context *scratch = kv_context_open(descent->context);
    const kv_load_case alone = kv_plastic_total_case(model, factors, scratch);
    kv_plastic_solution solution;
    KV_TRY(kv_plastic_solve(model, &(kv_plastic_task){1, &alone, descent->constant, false, 0},
                            scratch, &solution));
    *load_factor = solution.load_factor;
    if (next && solution.outcome == KV_OPTIMAL) {
        choose_corner(descent->domain, 1, solution.multipliers, next);
    }
    kv_context_close(scratch);
    return KV_OK;
}

static kv_status try_corner(descent *descent, const range_end *corner, range_end *next) {
    double load_factor = 0;
    KV_TRY(collapse_under(descent, domain_factors(descent->domain->loads, corner, descent->context),
                          &load_factor, next));
    descent->lowest = fmin(descent->lowest, load_factor);
    return KV_OK;
}

static kv_status descend(descent *descent, range_end *corner) {
    while (corner_list_add(&descent->tried, descent->domain->loads, corner, descent->context)) {
        KV_TRY(try_corner(descent, corner, corner));
    }
    return KV_OK;
}

/* From the corner that drives the mechanism of one load alone, and from the opposite one. */
static kv_status descend_from_load(descent *descent, size_t varying) {
    const load_domain *loads = descent->domain->loads;
    double *factors = KV_ARRAY(descent->context, double, kv_problem_load_count(loads->problem));
    double load_factor = 0;
    range_end corner[loads->varying_count];
    range_end opposite[loads->varying_count];
    factors[loads->varying[varying]] = loads->half_ranges[varying];
    memset(corner, 1, sizeof corner);
    KV_TRY(collapse_under(descent, factors, &load_factor, corner));
    for (size_t i = 0; i < loads->varying_count; i++) {
        opposite[i] = (range_end)-corner[i];
    }
    KV_TRY(descend(descent, corner));
    return descend(descent, opposite);
}

kv_status find_lowest_collapse(const elastic_domain *domain, const envelope_solution *shakedown,
                               kv_context *context, lowest_collapse *lowest) {
    const size_t count = domain->loads->varying_count;
    const double unbeatable =
        shakedown->solution.load_factor * (1 + 10 * domain->model->method->tolerance);
    descent descent = {domain, shakedown->task.constant, {0}, INFINITY, context};
    if (count <= MOST_TO_TRY_ALL) {
        const corner_list all = all_corners(domain->loads, context);
        for (size_t k = 0; k < all.count; k++) {
            KV_TRY(try_corner(&descent, all.corners[k], NULL));
        }
        *lowest = (lowest_collapse){descent.lowest, 0};
        return KV_OK;
    }
    range_end corner[count];
    choose_corner(domain, shakedown->task.corner_count, shakedown->solution.multipliers, corner);
    KV_TRY(descend(&descent, corner));
    for (int end = -1; end <= 1 && descent.lowest > unbeatable; end += 2) {
        memset(corner, end, sizeof corner);
        KV_TRY(descend(&descent, corner));
    }
    for (size_t i = 0; i < count && descent.lowest > unbeatable; i++) {
        KV_TRY(descend_from_load(&descent, i));
    }
    *lowest =
        (lowest_collapse){descent.lowest, descent.lowest > unbeatable ? descent.tried.count : 0};
    return KV_OK;
}
