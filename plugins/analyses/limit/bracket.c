#include "bracket.h"
#include "section_details.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double aimed_share = 0.5; /* of the gap, so that one more round is usually the last */
static const double most_pieces = 5;
static const double shortest_in_member = 1e-3;

static const double *constant_factors(const kv_plastic_model *model, loading loads,
                                      kv_context *context) {
    return loads.constant
               ? loads.constant
               : KV_ARRAY(context, double, kv_problem_load_count(model->method->problem));
}

static kv_plastic_task task_for(const kv_plastic_model *model, loading loads, kv_context *context) {
    kv_load_case *scaled = KV_NEW(context, kv_load_case);
    *scaled = kv_plastic_total_case(model, loads.scaled, context);
    return (kv_plastic_task){
        .corner_count = 1,
        .corners = scaled,
        .constant = kv_plastic_total_case(model, constant_factors(model, loads, context), context)};
}

kv_status find_lower_bound(bracket *bounds, loading loads, kv_context *context) {
    kv_plastic_model *model = bounds->statics;
    KV_TRY(kv_plastic_start(model, context));
    const kv_plastic_task task = task_for(model, loads, context);
    kv_plastic_reserve reserve;
    if (loads.constant) {
        KV_TRY(kv_plastic_find_reserve(model, &task.constant, context, &reserve));
    }
    kv_plastic_solution solution;
    KV_TRY(kv_plastic_solve_safely(model, &task, loads.constant ? &reserve : NULL, context,
                                   &solution, &bounds->proof));
    bounds->lower = solution.load_factor;
    bounds->iterations += solution.iterations;
    bounds->stresses = solution.parameters;
    bounds->multipliers = solution.multipliers;
    kv_add_scaled(model->parameter_count, bounds->stresses, bounds->lower,
                  task.corners[0].parameters);
    kv_add_scaled(model->parameter_count, bounds->stresses, 1, task.constant.parameters);
    return KV_OK;
}

kv_status find_upper_bound(bracket *bounds, loading loads, kv_context *context) {
    const kv_plastic_model *model = bounds->kinematics;
    const kv_plastic_task task = task_for(model, loads, context);
    KV_TRY(kv_plastic_solve(model, &task, context, &bounds->mechanism));
    bounds->iterations += bounds->mechanism.iterations;
    bounds->dissipation = KV_ARRAY(context, double, model->element_count);
    kv_plastic_dissipation(model, &bounds->mechanism, bounds->dissipation, context);

    const double *velocities = bounds->mechanism.velocities;
    const double work = kv_dot(model->equation_count, task.corners[0].forces, velocities);
    double spare = -kv_dot(model->equation_count, task.constant.forces, velocities);
    for (size_t e = 0; e < model->element_count; e++) {
        spare += bounds->dissipation[e];
    }
    bounds->upper = bounds->mechanism.outcome == KV_OPTIMAL && work > 0 ? spare / work : INFINITY;
    return KV_OK;
}

static double velocity_of(const bracket *bounds, const kv_element_view *view, size_t unknown) {
    return kv_terms_sum(kv_system_terms(bounds->kinematics->system, view, unknown),
                        bounds->mechanism.velocities);
}

static double velocity_like(const bracket *bounds, const kv_element_view *view,
                            const kv_unknown *wanted) {
    for (size_t i = 0; wanted->shared && i < view->layout->unknown_count; i++) {
        const kv_unknown *unknown = &view->layout->unknowns[i];
        if (unknown->shared && unknown->node == wanted->node &&
            strcmp(unknown->name, wanted->name) == 0) {
            return velocity_of(bounds, view, i);
        }
    }
    return 0;
}

/* What the mechanism dissipates in an element beyond the work that the safe stresses do on it. That
 * work is found from the element's end forces and loads, and the shares add up to the gap. */
static double share_of_gap(const bracket *bounds, size_t e, const double *factors) {
    const kv_plastic_element *stressed = &bounds->statics->elements[e];
    const kv_element_view *moving = bounds->kinematics->elements[e].view;
    const size_t count = stressed->form->parameter_count;
    double loads[stressed->view->layout->unknown_count + moving->layout->unknown_count];
    double work = 0;
    kv_system_element_loads(bounds->statics->system, e, factors, loads);
    for (size_t i = 0; i < stressed->view->layout->unknown_count; i++) {
        const double force = kv_dot(count, &stressed->form->forces[i * count],
                                    &bounds->stresses[stressed->first_parameter]);
        work += (force - loads[i]) *
                velocity_like(bounds, moving, &stressed->view->layout->unknowns[i]);
    }
    kv_system_element_loads(bounds->kinematics->system, e, factors, loads);
    for (size_t i = 0; i < moving->layout->unknown_count; i++) {
        work += loads[i] * velocity_of(bounds, moving, i);
    }
    return fmax(bounds->dissipation[e] - work, 0);
}

/* A prismatic member without a load along it is exact as it is. Otherwise the check between its
 * ends may hold the lower bound down where the mechanism has no hinge at all. */
static double share_in_member(const bracket *bounds, size_t e, const double *factors) {
    const kv_plastic_element *element = &bounds->statics->elements[e];
    const size_t count = element->view->layout->unknown_count;
    const size_t rows = kv_yield_set_rows(bounds->statics->method->surface);
    const double *span = element->view->cell->span;
    double loads[count];
    kv_system_element_loads(bounds->statics->system, e, factors, loads);
    const bool is_bar = element->form->check_count < 3;
    const bool is_exact =
        kv_largest(count, loads) == 0 && !section_varies(element->view->cell->section);
    if (is_bar || is_exact || span[1] - span[0] < shortest_in_member) {
        return 0;
    }
    const double holding = kv_largest((element->form->check_count - 2) * rows,
                                      &bounds->multipliers[(element->first_check + 1) * rows]);
    return share_of_gap(bounds, e, factors) +
           holding / bounds->upper * (bounds->upper - bounds->lower);
}

/* Cutting an element into n pieces leaves about 1/n^2 of its share. The fewest elements reach the
 * aim when n is in proportion to the cube root of the share. */
const size_t *plan_refinement(const bracket *bounds, loading loads, double gap,
                              kv_context *context) {
    const kv_plastic_model *model = bounds->statics;
    const size_t load_count = kv_problem_load_count(model->method->problem);
    double *factors = KV_ARRAY(context, double, load_count);
    kv_add_scaled(load_count, factors, bounds->lower, loads.scaled);
    kv_add_scaled(load_count, factors, 1, constant_factors(model, loads, context));

    double *roots = KV_ARRAY(context, double, model->element_count);
    const bool is_frame = strcmp(model->method->surface->resultants, KV_MEMBER_RESULTANTS) == 0;
    double sum = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        roots[e] = cbrt((is_frame ? share_in_member : share_of_gap)(bounds, e, factors));
        sum += roots[e];
    }
    const double per_root = fmax(sqrt(sum / (aimed_share * gap * bounds->upper)),
                                 2 / kv_largest(model->element_count, roots));
    size_t *pieces = KV_ARRAY(context, size_t, model->element_count);
    for (size_t e = 0; e < model->element_count; e++) {
        pieces[e] = (size_t)fmin(fmax(floor(per_root * roots[e] + 0.7), 1), most_pieces);
    }
    return pieces;
}
