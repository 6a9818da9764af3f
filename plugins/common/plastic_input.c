#include "plastic_input.h"

#include <kevalas/member.h>
#include <kevalas/meridian.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

static const double rounding = 1e-6;

static const kv_quadric *quadric_of(const kv_instance *yield) {
    const kv_yield_quadric *table = yield ? kv_instance_query(yield, KV_YIELD_QUADRIC) : NULL;
    return table ? table->describe(kv_instance_self(yield)) : NULL;
}

static bool has_shape(const kv_cell *cell, const char *shape) {
    return strcmp(cell->shape, shape) == 0;
}

static kv_status reject_geometry(const kv_value *parameters, kv_context *context) {
    return kv_reject(context, parameters,
                     "limit and shakedown analyses take only meridians and frames; for the "
                     "collapse load of this geometry, use a 'nonlinear' analysis");
}

/* Only meridians and frames have a default surface. */
static bool lacks_surface(const kv_value *parameters, const kv_problem *problem,
                          kv_context *context) {
    kv_context *aside = kv_context_open_private(context);
    const bool lacks = !kv_get(parameters, "yield") && !kv_problem_default(problem, "yield", aside);
    kv_context_close(aside);
    return lacks;
}

/* In the two stresses of a shell of revolution. */
static bool is_von_mises(const kv_quadric *quadric) {
    const double(*p)[KV_COMPONENTS] = quadric->quadratic;
    return fabs(p[KV_11][KV_11] - 1) + fabs(p[KV_11][KV_22] + 0.5) + fabs(p[KV_22][KV_22] - 1) +
               fabs(quadric->linear[KV_11]) + fabs(quadric->linear[KV_22]) <
           rounding;
}

/* The `yield` of a wall's material, if that is a quadric other than von Mises's. */
static const kv_value *special_yield_of(const kv_cell *cell) {
    const kv_section_solid *solid = kv_instance_query(cell->section, KV_SECTION_SOLID);
    if (!solid) {
        return NULL;
    }
    const kv_instance *material = solid->describe(kv_instance_self(cell->section)).material;
    const kv_value *yield = kv_get(kv_instance_parameters(material), "yield");
    const kv_quadric *quadric = yield ? quadric_of(kv_as_instance(yield)) : NULL;
    return quadric && !is_von_mises(quadric) ? yield : NULL;
}

/* An elastic system, which any model has, shows the cells; or NULL. */
static const kv_system *open_elastic(const kv_problem *problem, kv_context *context) {
    const kv_restatement same_loads = {
        .size = sizeof same_loads,
        .constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context),
        .scaled = kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context)};
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    kv_system *system = NULL;
    const kv_problem *restated = kv_problem_restate(problem, &same_loads, context);
    return kv_system_open(restated, &options, context, &system) == KV_OK ? system : NULL;
}

/* Gives whether this cell is a reason for a refusal. */
static bool advise_on(const kv_cell *cell, const kv_value *parameters, kv_context *context) {
    if (!has_shape(cell, KV_SHAPE_MERIDIAN) && !has_shape(cell, KV_SHAPE_MERIDIAN_POINT) &&
        !has_shape(cell, KV_SHAPE_MEMBER)) {
        (void)reject_geometry(parameters, context);
        return true;
    }
    const kv_value *yield = special_yield_of(cell);
    if (yield) {
        kv_report(context, KV_INVALID, yield,
                  "to use this surface, move it from the material to the analysis, with its "
                  "parameters: {type: %s, yield: {type: %s, ...}}",
                  kv_instance_type(kv_as_instance(parameters)),
                  kv_instance_type(kv_as_instance(yield)));
    }
    return yield != NULL;
}

/* The host and the elements have said what they lack, but cannot know what this analysis offers. */
static void advise(const kv_value *parameters, const kv_problem *problem, kv_context *context) {
    kv_context *aside = kv_context_open_private(context);
    const kv_system *system = open_elastic(problem, aside);
    const size_t count = system ? kv_system_describe(system)->element_count : 0;
    for (size_t e = 0; e < count; e++) {
        if (advise_on(kv_system_element(system, e)->cell, parameters, context)) {
            break;
        }
    }
    kv_context_close(aside);
}

/* A ring's fibres are checked as hoop stresses, but elsewhere they run along axis 1. */
static void warn_of_rings(const kv_plastic_model *model, kv_context *context) {
    const kv_instance *yield = model->method->yield;
    const kv_quadric *quadric = quadric_of(yield);
    const double hoop_strength =
        quadric ? 1 / (sqrt(quadric->quadratic[KV_22][KV_22]) + quadric->linear[KV_22]) : 1;
    for (size_t e = 0; fabs(hoop_strength - 1) > rounding && e < model->element_count; e++) {
        const kv_cell *cell = model->elements[e].view->cell;
        if (has_shape(cell, KV_SHAPE_MERIDIAN_POINT)) {
            kv_warn(context, kv_instance_parameters(yield),
                    "this surface gives the ring '%s' %.4g times its yield stress, as it does the "
                    "walls round the hoop; if the ring is isotropic, divide its yield stress by "
                    "that",
                    cell->part, hoop_strength);
        }
    }
}

kv_status open_plastic_input(const kv_value *parameters, const kv_problem *problem,
                             kv_context *context, kv_plastic_method *method,
                             kv_plastic_model **model) {
    if (lacks_surface(parameters, problem, context)) {
        return reject_geometry(parameters, context);
    }
    KV_TRY(kv_plastic_method_read(parameters, problem, context, method));
    const kv_status status = kv_plastic_open(method, KV_STATIC, NULL, context, model);
    if (status == KV_INVALID) {
        advise(parameters, problem, context);
    } else if (status == KV_OK) {
        warn_of_rings(*model, context);
    }
    return status;
}
