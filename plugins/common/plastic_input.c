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

/* In the two stresses of a shell of revolution. NULL stands for von Mises's. */
static bool are_alike(const kv_quadric *first, const kv_quadric *second) {
    static const kv_quadric von_mises = {.quadratic = {{1, -0.5}, {-0.5, 1}}};
    const kv_quadric *a = first ? first : &von_mises;
    const kv_quadric *b = second ? second : &von_mises;
    double difference = 0;
    for (size_t i = KV_11; i <= KV_22; i++) {
        difference += fabs(a->linear[i] - b->linear[i]) +
                      fabs(a->quadratic[i][KV_11] - b->quadratic[i][KV_11]) +
                      fabs(a->quadratic[i][KV_22] - b->quadratic[i][KV_22]);
    }
    return difference < rounding;
}

/* The parameters of a wall's material; or NULL. */
static const kv_value *material_of(const kv_cell *cell) {
    const kv_section_solid *solid = kv_instance_query(cell->section, KV_SECTION_SOLID);
    return solid ? kv_instance_parameters(solid->describe(kv_instance_self(cell->section)).material)
                 : NULL;
}

static const kv_quadric *quadric_in(const kv_value *parameters) {
    const kv_value *yield = kv_get(parameters, "yield");
    return yield ? quadric_of(kv_as_instance(yield)) : NULL;
}

/* An elastic system shows the cells; or NULL. Where the analysis's own elements do not take them,
 * the restated problem has the usual ones. */
static const kv_system *open_elastic(const kv_problem *problem, kv_context *context) {
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    kv_system *system = NULL;
    if (kv_system_open(problem, &options, context, &system) == KV_OK) {
        return system;
    }
    const kv_restatement same_loads = {
        .size = sizeof same_loads,
        .constant = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context),
        .scaled = kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context)};
    const kv_problem *restated = kv_problem_restate(problem, &same_loads, context);
    return kv_system_open(restated, &options, context, &system) == KV_OK ? system : NULL;
}

/* The first material of a wall whose surface is not von Mises's, and the first that has another
 * surface than that; or NULL. */
typedef struct wall_materials {
    const kv_value *special;
    const kv_value *other;
    bool has_other_shapes; /* than those of meridians and frames */
} wall_materials;

static wall_materials survey_walls(const kv_problem *problem, kv_context *context) {
    kv_context *aside = kv_context_open_private(context);
    const kv_system *system = open_elastic(problem, aside);
    const size_t count = system ? kv_system_describe(system)->element_count : 0;
    wall_materials found = {0};
    for (size_t e = 0; e < count && !found.special; e++) {
        const kv_cell *cell = kv_system_element(system, e)->cell;
        found.special = are_alike(quadric_in(material_of(cell)), NULL) ? NULL : material_of(cell);
        found.has_other_shapes |= !has_shape(cell, KV_SHAPE_MERIDIAN) &&
                                  !has_shape(cell, KV_SHAPE_MERIDIAN_POINT) &&
                                  !has_shape(cell, KV_SHAPE_MEMBER);
    }
    for (size_t e = 0; e < count && found.special && !found.other; e++) {
        const kv_value *material = material_of(kv_system_element(system, e)->cell);
        found.other = are_alike(quadric_in(material), quadric_in(found.special)) ? NULL : material;
    }
    kv_context_close(aside);
    return found;
}

/* `layered` asks for a solid wall, which a quadric is too, if it has as many layers. */
static bool contradicts(const kv_plastic_method *named, const kv_plastic_method *own) {
    if (strcmp(kv_instance_type(named->yield), "layered") == 0) {
        return named->surface->cone_count != own->surface->cone_count;
    }
    return !are_alike(quadric_of(named->yield), quadric_of(own->yield));
}

static kv_status adopt_surface(const wall_materials *walls, const kv_value *parameters,
                               kv_context *context, kv_plastic_method *method) {
    if (walls->other) {
        return kv_reject(context, walls->other,
                         "this material and '%s' have different yield surfaces, but limit and "
                         "shakedown analyses take one for all walls; use a 'nonlinear' analysis",
                         kv_key(walls->special));
    }
    /* A material has its surface under the same key as an analysis. */
    kv_plastic_method own;
    KV_TRY(kv_plastic_method_read(walls->special, method->problem, context, &own));
    if (kv_get(parameters, "yield") && contradicts(method, &own)) {
        return kv_reject(context, kv_get(parameters, "yield"),
                         "this is not the surface of the material '%s', which is '%s' at %zu "
                         "points through the wall; leave it out, and the material's is used",
                         kv_key(walls->special), kv_instance_type(own.yield),
                         own.surface->cone_count);
    }
    method->yield = own.yield;
    method->surface = own.surface;
    return KV_OK;
}

kv_status open_plastic_input(const kv_value *parameters, const kv_problem *problem,
                             kv_context *context, kv_plastic_method *method,
                             kv_plastic_model **model) {
    if (lacks_surface(parameters, problem, context)) {
        return reject_geometry(parameters, context);
    }
    KV_TRY(kv_plastic_method_read(parameters, problem, context, method));
    const bool has_walls = strcmp(method->surface->resultants, KV_WALL_RESULTANTS) == 0;
    const wall_materials walls = has_walls ? survey_walls(problem, context) : (wall_materials){0};
    if (walls.special && !walls.has_other_shapes) {
        KV_TRY(adopt_surface(&walls, parameters, context, method));
    }
    const kv_status status = kv_plastic_open(method, KV_STATIC, NULL, context, model);
    /* The host has said what the element lacks, but cannot know what this analysis takes. */
    if (status == KV_INVALID && survey_walls(problem, context).has_other_shapes) {
        return reject_geometry(parameters, context);
    }
    return status;
}
