/* A mesh of elements in equilibrium form, and the load cases on it. */
#include "model.h"

#include "layers.h"
#include "uneven_heat.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>
#include <kevalas/varying.h>

#include <math.h>
#include <string.h>

/* Thermal stresses below this share of those under full restraint are the elements' own error. */
static const double free_expansion = 1e-5;

void kv_form_parameters(const kv_equilibrium_form *form, size_t unknown_count,
                        const double *unknowns, kv_temperature temperature, double *parameters) {
    for (size_t p = 0; p < form->parameter_count; p++) {
        parameters[p] = kv_dot(unknown_count, &form->elastic[p * unknown_count], unknowns) +
                        form->thermal[2 * p] * temperature.middle +
                        form->thermal[2 * p + 1] * temperature.difference;
    }
}

void kv_form_respond(const kv_equilibrium_form *form, size_t unknown_count,
                     const kv_element_state *state, const kv_element_response *response) {
    const size_t count = form->parameter_count;
    static const double at_rest[KV_SMALL_ORDER] = {0};
    double parameters[KV_SMALL_ORDER];
    double rates[KV_SMALL_ORDER];
    kv_form_parameters(form, unknown_count, state->unknowns, state->heating.now, parameters);
    kv_form_parameters(form, unknown_count, at_rest, state->heating.rate, rates);
    for (size_t i = 0; i < unknown_count; i++) {
        const double *forces = &form->forces[i * count];
        response->force[i] = kv_dot(count, forces, parameters);
        if (response->force_rate) {
            response->force_rate[i] = kv_dot(count, forces, rates);
        }
        for (size_t p = 0; response->tangent && p < count; p++) {
            kv_add_scaled(unknown_count, &response->tangent[i * unknown_count], forces[p],
                          &form->elastic[p * unknown_count]);
        }
    }
}

static const kv_instance *chosen_or_default(const kv_value *parameters, const char *kind,
                                            const kv_problem *problem, kv_context *context) {
    const kv_instance *chosen = kv_as_instance(kv_get(parameters, kind));
    return chosen ? chosen : kv_problem_default(problem, kind, context);
}

/* A plugin's own cones come before those that follow from its quadric. */
static kv_status read_surface(const kv_instance *yield, const char *user, kv_context *context,
                              const kv_yield_set **surface) {
    const kv_yield_quadric *quadric = kv_instance_query(yield, KV_YIELD_QUADRIC);
    if (quadric && !kv_instance_query(yield, KV_YIELD_CONES)) {
        return kvi_layered_surface(yield, quadric->describe(kv_instance_self(yield)), context,
                                   surface);
    }
    const kv_yield_cones *cones = kv_instance_require(yield, KV_YIELD_CONES, user, context);
    if (!cones) {
        return KV_INVALID;
    }
    *surface = cones->describe(kv_instance_self(yield));
    return KV_OK;
}

kv_status kv_plastic_method_read(const kv_value *parameters, const kv_problem *problem,
                                 kv_context *context, kv_plastic_method *method) {
    const char *user =
        kv_format(context, "a %s analysis", kv_instance_type(kv_as_instance(parameters)));
    *method = (kv_plastic_method){.problem = problem,
                                  .yield = chosen_or_default(parameters, "yield", problem, context),
                                  .optimiser =
                                      chosen_or_default(parameters, "optimiser", problem, context),
                                  .gap = kv_number(parameters, "gap")};
    if (!method->yield || !method->optimiser) {
        return KV_INVALID;
    }
    KV_TRY(read_surface(method->yield, user, context, &method->surface));
    if (!kv_instance_require(method->optimiser, KV_OPTIMISER, user, context)) {
        return KV_INVALID;
    }
    /* A frame's programs are small and linear, so they can be solved far more closely. */
    const bool is_frame = strcmp(method->surface->resultants, KV_MEMBER_RESULTANTS) == 0;
    method->gap = method->gap > 0 ? method->gap : is_frame ? 1e-5 : 1e-3;
    method->tolerance = is_frame ? 1e-9 : fmin(0.01 * method->gap, 1e-5);
    if (kv_yield_set_width(method->surface) > KV_SMALL_ORDER) {
        return kv_reject(context, kv_instance_parameters(method->yield),
                         "a yield surface may have at most %d variables", KV_SMALL_ORDER);
    }
    return KV_OK;
}

/* An element's own equation with one parameter in it says what that parameter is. */
static void find_given(kv_plastic_model *model, const kv_plastic_element *element) {
    const size_t count = element->form->parameter_count;
    for (size_t i = 0; i < element->view->layout->unknown_count; i++) {
        const size_t equation = element->view->equations[i];
        size_t entries = 0;
        size_t last = 0;
        for (size_t p = 0; p < count; p++) {
            if (element->form->forces[i * count + p] != 0) {
                entries++;
                last = element->first_parameter + p;
            }
        }
        if (entries == 1 && !element->view->layout->unknowns[i].shared &&
            equation < model->equation_count && model->given_by[last] == KV_NONE &&
            !model->bearings->bears[equation]) {
            model->given_by[last] = equation;
            model->is_row[equation] = false;
        }
    }
}

static kv_status collect_elements(kv_plastic_model *model, kv_context *context) {
    const kv_yield_set *surface = model->method->surface;
    model->elements = KV_ARRAY(context, kv_plastic_element, model->element_count);
    model->gives_bounds = true;
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_element_view *view = kv_system_element(model->system, e);
        const kv_element_equilibrium *table =
            kv_instance_query(view->instance, KV_ELEMENT_EQUILIBRIUM);
        const kv_equilibrium_form *form = table->form(view->layout->element);
        if (strcmp(form->resultants, surface->resultants) != 0 ||
            form->stress_count != surface->stress_count) {
            return kv_reject(
                context, kv_instance_parameters(model->method->yield),
                "'%s' is a surface in the resultants of a %s, but '%s' has those of a %s",
                kv_instance_type(model->method->yield), surface->resultants, view->cell->part,
                form->resultants);
        }
        model->elements[e] =
            (kv_plastic_element){view, form, model->parameter_count, model->check_count};
        model->parameter_count += form->parameter_count;
        model->check_count += form->check_count;
        model->gives_bounds = model->gives_bounds && table->gives_bounds;
    }
    return KV_OK;
}

kv_status kv_plastic_open(const kv_plastic_method *method, kv_formulation formulation,
                          const kv_value *cuts, kv_context *context, kv_plastic_model **result) {
    const kv_system_options options = {.size = sizeof options,
                                       .elastic = true,
                                       .formulation = formulation,
                                       .cuts = cuts,
                                       .surface = method->surface,
                                       .takes_constraints = true,
                                       .takes_beds = true};
    kv_plastic_model *model = KV_NEW(context, kv_plastic_model);
    model->method = method;
    model->formulation = formulation;
    KV_TRY(kv_system_open(method->problem, &options, context, &model->system));
    const kv_system_info *info = kv_system_describe(model->system);
    model->equation_count = info->equation_count;
    model->element_count = info->element_count;
    KV_TRY(collect_elements(model, context));
    kvi_bearings_open(model, context);

    /* A spring never yields, so it can take any force, as a support does. */
    model->is_row = KV_ARRAY(context, bool, model->equation_count);
    for (size_t i = 0; i < model->equation_count; i++) {
        model->is_row[i] = kv_system_spring(model->system, i) == 0;
    }
    model->given_by = KV_ARRAY(context, size_t, model->parameter_count);
    for (size_t p = 0; p < model->parameter_count; p++) {
        model->given_by[p] = KV_NONE;
    }
    for (size_t e = 0; formulation == KV_STATIC && e < model->element_count; e++) {
        find_given(model, &model->elements[e]);
    }
    *result = model;
    return KV_OK;
}

kv_status kv_plastic_start(kv_plastic_model *model, kv_context *context) {
    if (!model->started) {
        KV_TRY(kv_system_start(model->system, context));
        model->started = true;
    }
    return KV_OK;
}

const kv_value *kv_plastic_cuts(const kv_plastic_model *model, const size_t *pieces,
                                kv_context *context) {
    kv_value *cuts = kv_map_create(context);
    kv_value *list = NULL;
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_cell *cell = model->elements[e].view->cell;
        if (!list || strcmp(kv_key(list), cell->part) != 0) {
            list = kv_put_list(cuts, cell->part);
        }
        for (size_t left = pieces[e]; left-- > 0;) {
            kv_put_number(list, NULL,
                          cell->span[1] -
                              (cell->span[1] - cell->span[0]) * (double)left / (double)pieces[e],
                          NULL);
        }
    }
    return cuts;
}

static void add_force(const kv_plastic_model *model, const kv_element_view *view, size_t unknown,
                      double force, double *forces) {
    const kv_terms terms = kv_system_terms(model->system, view, unknown);
    for (size_t k = 0; k < terms.count; k++) {
        forces[terms.equations[k]] += terms.factors[k] * force;
    }
}

void kvi_add_forces(const kv_plastic_model *model, const double *parameters, double factor,
                    double *forces) {
    for (size_t b = 0; b < model->bearings->count; b++) {
        const bearing *next = &model->bearings->items[b];
        const kv_element_view *view = model->elements[next->element].view;
        for (size_t i = 0; i < view->layout->unknown_count; i++) {
            add_force(model, view, i,
                      factor * next->forces[i] * parameters[model->bearings->first_parameter + b],
                      forces);
        }
    }
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const size_t count = element->form->parameter_count;
        for (size_t i = 0; i < element->view->layout->unknown_count; i++) {
            add_force(model, element->view, i,
                      factor * kv_dot(count, &element->form->forces[i * count],
                                      &parameters[element->first_parameter]),
                      forces);
        }
    }
}

void kvi_stress_at_check(const kv_plastic_element *element, size_t check, const double *parameters,
                         double *stress) {
    const kv_equilibrium_form *form = element->form;
    const double *own = &parameters[element->first_parameter];
    for (size_t i = 0; i < form->stress_count; i++) {
        const size_t row = check * form->stress_count + i;
        stress[i] = form->checks ? kv_dot(form->parameter_count,
                                          &form->checks[row * form->parameter_count], own)
                                 : own[row];
    }
}

static kv_load_case empty_case(const kv_plastic_model *model, kv_context *context) {
    return (kv_load_case){KV_ARRAY(context, double, model->parameter_count),
                          KV_ARRAY(context, double, model->equation_count)};
}

/* The factor of a parameter in the equation that decides it. */
static double deciding_factor(const kv_plastic_element *element, size_t parameter,
                              size_t equation) {
    size_t i = 0;
    while (element->view->equations[i] != equation) {
        i++;
    }
    return element->form->forces[i * element->form->parameter_count + parameter];
}

kv_load_case kv_plastic_total_case(const kv_plastic_model *model, const double *factors,
                                   kv_context *context) {
    const kv_load_case result = empty_case(model, context);
    kv_system_load_forces(model->system, factors, result.forces);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        for (size_t p = 0; p < element->form->parameter_count; p++) {
            const size_t equation = model->given_by[element->first_parameter + p];
            if (equation != KV_NONE) {
                result.parameters[element->first_parameter + p] =
                    result.forces[equation] / deciding_factor(element, p, equation);
            }
        }
    }
    kvi_add_forces(model, result.parameters, -1, result.forces);
    return result;
}

kv_status kv_plastic_elastic_case(kv_plastic_model *model, const double *factors,
                                  kv_context *context, kv_load_case *result) {
    const kv_value *one_way = kv_system_describe(model->system)->one_way;
    if (one_way) {
        return kv_reject(
            context, one_way,
            "this acts one way, so elastic stresses cannot be added up, as this analysis needs");
    }
    KV_TRY(kv_plastic_start(model, context));
    kv_system_set_loading(model->system,
                          KV_ARRAY(context, double, kv_problem_load_count(model->method->problem)),
                          factors);
    KV_TRY(
        kv_system_move(model->system, NULL, 0, true, context)); /* for the scale of the new loads */
    KV_TRY(kv_system_solve_linear(model->system, context));
    *result = empty_case(model, context);
    double restrained = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const kv_element_state *state = kv_system_element_state(model->system, e);
        kv_form_parameters(element->form, element->view->layout->unknown_count, state->unknowns,
                           state->heating.now, &result->parameters[element->first_parameter]);
        const kv_element_sampling *sampling =
            kv_instance_query(element->view->instance, KV_ELEMENT_SAMPLING);
        if (sampling && sampling->thermal) {
            kvi_add_uneven_heat(element->form, sampling->thermal(element->view->layout->element),
                                state, &result->parameters[element->first_parameter]);
        }
        for (size_t p = 0; p < element->form->parameter_count; p++) {
            const double *thermal = &element->form->thermal[2 * p];
            restrained = fmax(restrained, fabs(thermal[0] * state->heating.now.middle +
                                               thermal[1] * state->heating.now.difference));
        }
    }
    if (kv_largest(model->parameter_count, result->parameters) < free_expansion * restrained) {
        memset(result->parameters, 0, model->parameter_count * sizeof(double));
    }
    return KV_OK;
}
