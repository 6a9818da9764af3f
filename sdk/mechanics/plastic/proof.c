/* Bounds that do not rest on the optimiser's word. A stress field is put in equilibrium and its
 * yield ratio measured; a mechanism's dissipation is bounded from its own velocities. */
#include "model.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_CORRECTIONS = 6 };
/* Constant loads with this much reserve need only a rough solution to show it. */
static const double ample_reserve = 1.2;
static const double rough_tolerance = 0.05;

static const double negligible_error = 1e-11;
static const double unacceptable_error = 1e-7;

/* The stresses of one corner in full. */
static void combine(const kv_plastic_model *model, const kv_plastic_task *task,
                    const kv_plastic_solution *solution, size_t corner, double *parameters) {
    memcpy(parameters, solution->parameters, model->parameter_count * sizeof(double));
    kv_add_scaled(model->parameter_count, parameters, solution->load_factor,
                  task->corners[corner].parameters);
    kv_add_scaled(model->parameter_count, parameters, 1, task->constant.parameters);
}

static void find_residual(const kv_plastic_model *model, const kv_plastic_task *task,
                          const kv_plastic_solution *solution, double *residual) {
    memcpy(residual, task->constant.forces, model->equation_count * sizeof(double));
    kv_add_scaled(model->equation_count, residual, solution->load_factor, task->corners[0].forces);
    kvi_add_forces(model, solution->parameters, -1, residual);
    for (size_t i = 0; i < model->equation_count; i++) {
        residual[i] = kv_system_spring(model->system, i) == 0 ? residual[i] : 0;
    }
}

/* Adds the elastic stresses of some displacements, and gives the largest that it added to a check.
 */
static double add_elastic(const kv_plastic_model *model, const double *displacements,
                          double *change, double *parameters) {
    double largest = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const size_t count = element->view->layout->unknown_count;
        double unknowns[count];
        for (size_t i = 0; i < count; i++) {
            unknowns[i] =
                kv_terms_sum(kv_system_terms(model->system, element->view, i), displacements);
        }
        kv_form_parameters(element->form, count, unknowns, (kv_temperature){0},
                           &change[element->first_parameter]);
        for (size_t check = 0; check < element->form->check_count; check++) {
            double stress[KV_SMALL_ORDER];
            kvi_stress_at_check(element, check, change, stress);
            const double size = kv_largest(element->form->stress_count, stress);
            largest = size > largest || isnan(size) ? size : largest;
        }
    }
    for (size_t b = 0; b < model->bearings->count; b++) {
        const bearing *next = &model->bearings->items[b];
        change[model->bearings->first_parameter + b] =
            next->stiffness > 0 ? next->stiffness * kvi_bearing_work(model, next, displacements)
                                : 0;
    }
    kv_add_scaled(model->parameter_count, parameters, 1, change);
    return largest;
}

/* The error is the stress, relative to the capacity, that the last unbalanced forces caused. */
static kv_status restore_equilibrium(kv_plastic_model *model, const kv_plastic_task *task,
                                     kv_plastic_solution *solution, kv_context *context,
                                     double *error) {
    double *residual = KV_ARRAY(context, double, model->equation_count);
    double *change = KV_ARRAY(context, double, model->parameter_count);
    KV_TRY(kv_plastic_start(model, context));
    *error = INFINITY;
    for (int pass = 0; pass<MOST_CORRECTIONS && * error> negligible_error; pass++) {
        find_residual(model, task, solution, residual);
        KV_TRY(kv_system_solve(model->system, 1, residual, context));
        *error = add_elastic(model, residual, change, solution->parameters);
    }
    if (!(*error <= unacceptable_error)) {
        return kv_fail(context,
                       "rounding keeps the stresses out of equilibrium by %.1e of the capacity; "
                       "the mesh is too fine",
                       *error);
    }
    return KV_OK;
}

/* The optimiser's inner variables, with whatever they lack of the stress spread elastically. */
static double ratio_at_check(const kv_plastic_model *model, const kv_plastic_solution *solution,
                             size_t check, double *stress) {
    const kv_yield_set *surface = model->method->surface;
    const size_t inner = surface->inner_count;
    double variables[KV_SMALL_ORDER] = {0};
    if (inner > 0) {
        memcpy(variables, &solution->internals[check * inner], inner * sizeof(double));
        for (size_t i = 0; i < surface->stress_count; i++) {
            stress[i] -= kv_dot(inner, &surface->sum[i * inner], variables);
        }
    }
    kv_yield_set_spread(surface, 1, stress, variables);
    return kv_yield_set_ratio(surface, variables);
}

static double ratio_in_element(const kv_plastic_model *model, const kv_plastic_element *element,
                               const kv_plastic_solution *solution, const double *parameters) {
    const kv_equilibrium_form *form = element->form;
    const kv_yield_set *surface = model->method->surface;
    double stress[KV_SMALL_ORDER];
    double worst = 0;
    for (size_t check = 0; check < form->check_count; check++) {
        kvi_stress_at_check(element, check, parameters, stress);
        worst = fmax(worst, ratio_at_check(model, solution, element->first_check + check, stress));
    }
    /* Where the checks are meant to bound the stresses, the field itself is looked at too. */
    const bool audit = model->gives_bounds && surface->inner_count == 0;
    for (size_t s = 0; audit && s < element->view->layout->station_count; s++) {
        for (size_t i = 0; i < form->stress_count; i++) {
            stress[i] =
                kv_dot(form->parameter_count,
                       &form->stations[(s * form->stress_count + i) * form->parameter_count],
                       &parameters[element->first_parameter]);
        }
        worst = fmax(worst, kv_yield_set_ratio(surface, stress));
    }
    return worst;
}

/* Removes what is left of the solution's equilibrium error, and then measures it. */
static kv_status prove(kv_plastic_model *model, const kv_plastic_task *task,
                       kv_plastic_solution *solution, kv_context *context, kv_static_proof *proof) {
    KV_TRY(restore_equilibrium(model, task, solution, context, &proof->equilibrium_error));
    double *parameters = KV_ARRAY(context, double, model->parameter_count);
    proof->yield_ratio = 0;
    for (size_t corner = 0; corner < task->corner_count; corner++) {
        combine(model, task, solution, corner, parameters);
        for (size_t e = 0; e < model->element_count; e++) {
            proof->yield_ratio =
                fmax(proof->yield_ratio,
                     ratio_in_element(model, &model->elements[e], solution, parameters));
        }
    }
    if (!isfinite(proof->yield_ratio + kv_largest(model->parameter_count, parameters))) {
        return kv_fail(context, "the optimiser gave stresses that are not numbers");
    }
    return KV_OK;
}

/* share `solution` + (1 - share) `other`, which may be NULL for no stress at all. */
static void blend(const kv_plastic_model *model, double share, const kv_plastic_solution *other,
                  kv_plastic_solution *solution) {
    solution->load_factor *= share;
    for (size_t p = 0; p < model->parameter_count; p++) {
        solution->parameters[p] =
            share * solution->parameters[p] + (other ? (1 - share) * other->parameters[p] : 0);
    }
    for (size_t i = 0; i < model->check_count * model->method->surface->inner_count; i++) {
        solution->internals[i] =
            share * solution->internals[i] + (other ? (1 - share) * other->internals[i] : 0);
    }
}

kv_status kv_plastic_solve_safely(kv_plastic_model *model, const kv_plastic_task *task,
                                  const kv_plastic_reserve *reserve, kv_context *context,
                                  kv_plastic_solution *solution, kv_static_proof *proof) {
    KV_TRY(kv_plastic_solve(model, task, context, solution));
    if (solution->outcome == KV_INFEASIBLE) {
        return kv_fail(context,
                       "the optimiser finds no stresses that carry the loads at any factor");
    }
    if (solution->outcome == KV_UNBOUNDED) {
        return KV_OK;
    }
    KV_TRY(prove(model, task, solution, context, proof));
    /* The ratio is convex, so between two states it stays below the line through theirs. Beyond
     * them that holds only for the line through no stress at all. Stresses far below yield are
     * the noise of a load factor of zero. */
    const double start = reserve ? reserve->yield_ratio : 0;
    if (proof->yield_ratio > 1 || (!reserve && proof->yield_ratio > 0.5)) {
        blend(model, (1 - start) / (proof->yield_ratio - start),
              reserve ? &reserve->solution : NULL, solution);
        proof->yield_ratio = 1;
    }
    return KV_OK;
}

kv_status kv_plastic_find_reserve(kv_plastic_model *model, const kv_load_case *constant,
                                  kv_context *context, kv_plastic_reserve *reserve) {
    const kv_load_case nothing = {KV_ARRAY(context, double, model->parameter_count),
                                  KV_ARRAY(context, double, model->equation_count)};
    kv_plastic_task alone = {
        .corner_count = 1, .corners = constant, .constant = nothing, .tolerance = rough_tolerance};
    kv_static_proof proof = {0};
    KV_TRY(kv_plastic_solve_safely(model, &alone, NULL, context, &reserve->solution, &proof));
    if (reserve->solution.load_factor < ample_reserve) {
        alone.tolerance = 0;
        KV_TRY(kv_plastic_solve_safely(model, &alone, NULL, context, &reserve->solution, &proof));
    }
    if (reserve->solution.outcome == KV_UNBOUNDED) {
        blend(model, 0, NULL, &reserve->solution); /* they need no stress */
        reserve->yield_ratio = 0;
        return KV_OK;
    }
    if (!(reserve->solution.load_factor > 1)) {
        return kv_fail(context,
                       "the constant loads alone exceed the capacity: the structure carries only "
                       "%.4g times them",
                       reserve->solution.load_factor);
    }
    reserve->yield_ratio = 1 / reserve->solution.load_factor;
    blend(model, reserve->yield_ratio, NULL, &reserve->solution);
    return KV_OK;
}

/* A strain that the cones' normals add up to costs no more than their multipliers. What they miss
 * of it is charged at the surface's reach. */
static double dissipation_at_check(const kv_yield_set *surface, const double *strain,
                                   const double *multipliers) {
    const size_t width = kv_yield_set_width(surface);
    double missing[KV_SMALL_ORDER] = {0};
    if (surface->inner_count == 0) {
        memcpy(missing, strain, width * sizeof(double));
    }
    for (size_t i = 0; surface->inner_count > 0 && i < surface->stress_count; i++) {
        kv_add_scaled(width, missing, strain[i], &surface->sum[i * width]);
    }
    double dissipation = 0;
    for (size_t k = 0; k < surface->cone_count; multipliers += surface->cones[k++].rows) {
        const kv_cone *cone = &surface->cones[k];
        const double size =
            fmax(multipliers[0], sqrt(kv_dot(cone->rows - 1, &multipliers[1], &multipliers[1])));
        for (size_t row = 0; row < cone->rows; row++) {
            kv_add_scaled(width, missing, row == 0 ? -size : -multipliers[row],
                          &cone->matrix[row * width]);
        }
        dissipation += size;
    }
    for (size_t i = 0; i < width; i++) {
        dissipation += surface->reach * fabs(missing[i]);
    }
    return dissipation;
}

void kv_plastic_dissipation(const kv_plastic_model *model, const kv_plastic_solution *solution,
                            double *by_element, kv_context *context) {
    const kv_yield_set *surface = model->method->surface;
    const size_t rows = kv_yield_set_rows(surface);
    double *strains = KV_ARRAY(context, double, model->parameter_count);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const size_t count = element->form->parameter_count;
        double *strain = &strains[element->first_parameter];
        for (size_t i = 0; i < element->view->layout->unknown_count; i++) {
            const kv_terms terms = kv_system_terms(model->system, element->view, i);
            kv_add_scaled(count, strain, kv_terms_sum(terms, solution->velocities),
                          &element->form->forces[i * count]);
        }
        /* What goes the way in which an element is slack costs nothing. */
        strain[0] += element->view->layout->first_sign *
                     fmax(solution->multipliers[kvi_first_sign_multiplier(model, 1) + e], 0);
        by_element[e] = 0;
        for (size_t check = 0; check < element->form->check_count; check++) {
            by_element[e] +=
                dissipation_at_check(surface, &strain[check * surface->stress_count],
                                     &solution->multipliers[(element->first_check + check) * rows]);
        }
    }
    /* Rounding lets the mechanism enter its beds by a trace, which is charged at their reactions.
     */
    for (size_t b = 0; b < model->bearings->count; b++) {
        const bearing *next = &model->bearings->items[b];
        const double work = kvi_bearing_work(model, next, solution->velocities);
        by_element[next->element] +=
            fabs(solution->parameters[model->bearings->first_parameter + b]) *
            (next->is_one_way ? fmax(work, 0) : fabs(work));
    }
}
