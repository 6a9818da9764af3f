/* Checks of elements, on each cell of the specimen that they take. */
#include "core/context.h"
#include "structure/structure.h"
#include "system/system.h"
#include "verify/checks.h"

#include <kevalas/equilibrium.h>
#include <kevalas/numeric.h>

#include <math.h>

static const double largest_strain = 0.03;
static const double rigid_tolerance = 1e-9;
static const double spin_tolerance = 1e-2;
static const double derivative_tolerance = 1e-5;
enum { RANDOM_MOTIONS = 16 };

static kv_status respond_element(const void *data, const double *deformation,
                                 const double *committed, double *trial, double *force,
                                 double *tangent, kv_context *context) {
    const element *element = data;
    kv_element_state at = {.unknowns = deformation, .committed = committed};
    kv_element_response into = {0};
    at.trial = trial;
    into.force = force;
    into.tangent = tangent;
    return element->type->force->respond(element->layout.element, &at, &into, context);
}

static double *scales_of(const element *element, kv_context *context) {
    double *scale = KV_ARRAY(context, double, element->layout.unknown_count);
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        /* Small enough that the nodes of a high-order element do not overtake each other. */
        const double length = element->cell->length > 0 ? element->cell->length / 5 : 1;
        scale[i] = element->layout.unknowns[i].kind == KV_TRANSLATION ? length : 1;
    }
    return scale;
}

/* NAN for an unknown that the geometry does not determine. */
static double rigid_value(const structure *structure, const element *element,
                          const kv_unknown *unknown, size_t motion) {
    if (unknown->node == KV_INTERIOR) {
        return NAN;
    }
    const double *position = kv_mesh_position(structure->mesh, element->cell->nodes[unknown->node]);
    return structure->mesh->geometry->rigid_motion(structure->mesh->geometry_self, motion,
                                                   unknown->name, position);
}

static bool move_rigidly(const structure *structure, const element *element, size_t motion,
                         const double *tangent, double *unknowns, kv_context *context) {
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        unknowns[i] = rigid_value(structure, element, &element->layout.unknowns[i], motion);
    }
    return balance_own_unknowns(&element->layout, tangent, unknowns, context);
}

static kv_status check_rigid_motions(inspection *inspection, const structure *structure,
                                     const element *element) {
    kv_context *context = inspection->context;
    const size_t count = element->layout.unknown_count;
    double *unknowns = KV_ARRAY(context, double, count);
    double *tangent = KV_ARRAY(context, double, count *count);
    KV_TRY(respond_element(element, unknowns,
                           KV_ARRAY(context, double, element->layout.history_size),
                           KV_ARRAY(context, double, element->layout.history_size),
                           KV_ARRAY(context, double, count), tangent, context));
    for (size_t motion = 0; motion < structure->mesh->geometry->rigid_motion_count; motion++) {
        if (structure->mesh->geometry->rigid_motions[motion].waves > 0) {
            continue;
        }
        const bool moved = move_rigidly(structure, element, motion, tangent, unknowns, context);
        double largest_force = moved ? 0 : NAN;
        double largest_motion = 0;
        for (size_t i = 0; i < count; i++) {
            /* In units of the root of energy, forces and motions compare with each other. */
            const double root = sqrt(fabs(tangent[i * count + i]));
            const double force = root > 0 ? kv_dot(count, &tangent[i * count], unknowns) / root : 0;
            largest_force = fabs(force) > largest_force ? fabs(force) : largest_force;
            largest_motion = fmax(largest_motion, fabs(unknowns[i]) * root);
        }
        const double error = largest_force == 0 ? 0 : largest_force / largest_motion;
        if (structure->hoopwise) {
            measure(inspection, "a spin takes no force, but for the error of interpolating it",
                    error, spin_tolerance);
        } else {
            measure(inspection, "rigid-body motions take no force", error, rigid_tolerance);
        }
    }
    return KV_OK;
}

static void check_follower(inspection *inspection, const element *element, const double *scale) {
    const kv_load load = {.kind = KV_PRESSURE, .pressure = 1, .follower = true};
    kv_context *context = kv_context_open_private(inspection->context);
    const kv_element_load *table = element->type->load;
    if (!table || table->accept(element->layout.element, &load, context) != KV_OK) {
        return;
    }
    const size_t count = element->layout.unknown_count;
    double *unknowns = KV_ARRAY(context, double, count);
    double *force = KV_ARRAY(context, double, count);
    double *derivative = KV_ARRAY(context, double, count *count);
    for (size_t i = 0; i < count; i++) {
        unknowns[i] = largest_strain * scale[i] * kv_random(&inspection->seed);
    }
    table->apply(element->layout.element, &load, unknowns, force, derivative);
    double work = 0;
    for (size_t i = 0; i < count; i++) {
        work += fabs(force[i]) * scale[i];
    }
    for (size_t j = 0; work > 0 && j < count; j++) {
        const double step = 1e-6 * scale[j];
        double *ahead = KV_ARRAY(context, double, count);
        double *behind = KV_ARRAY(context, double, count);
        unknowns[j] += step;
        table->apply(element->layout.element, &load, unknowns, ahead, NULL);
        unknowns[j] -= 2 * step;
        table->apply(element->layout.element, &load, unknowns, behind, NULL);
        unknowns[j] += step;
        for (size_t i = 0; i < count; i++) {
            const double error = derivative[i * count + j] - (ahead[i] - behind[i]) / (2 * step);
            measure(inspection, "the load stiffness agrees with finite differences",
                    fabs(error) * scale[i] * scale[j] / work, derivative_tolerance);
        }
    }
}

/* A gap has no stiffness at first, so its sign shows only in motions that close it. */
static kv_status check_resistance(inspection *inspection, const element *element,
                                  const double *scale) {
    kv_context *context = inspection->context;
    const size_t count = element->layout.unknown_count;
    double *motion = KV_ARRAY(context, double, count);
    for (int attempt = 0; attempt < RANDOM_MOTIONS; attempt++) {
        double *force = KV_ARRAY(context, double, count);
        for (size_t i = 0; i < count; i++) {
            motion[i] = largest_strain * scale[i] * kv_random(&inspection->seed);
        }
        const kv_status status = respond_element(
            element, motion, KV_ARRAY(context, double, element->layout.history_size),
            KV_ARRAY(context, double, element->layout.history_size), force, NULL, context);
        KV_TRY(status == KV_RETRY ? KV_OK : status);
        confirm(inspection, "its forces resist the motion of its nodes",
                status == KV_RETRY || kv_dot(count, force, motion) >= 0);
    }
    return KV_OK;
}

static kv_status check_one(inspection *inspection, const structure *structure,
                           const element *element) {
    const double *scale = scales_of(element, inspection->context);
    KV_TRY(check_response(inspection, &(response){.count = element->layout.unknown_count,
                                                  .history_size = element->layout.history_size,
                                                  .scale = scale,
                                                  .largest_strain = largest_strain,
                                                  .unsymmetric = element->layout.unsymmetric,
                                                  .data = (void *)element,
                                                  .respond = respond_element}));
    if (structure->options.large_displacements) {
        check_follower(inspection, element, scale);
    }
    KV_TRY(element->layout.is_connector ? check_resistance(inspection, element, scale) : KV_OK);
    return check_rigid_motions(inspection, structure, element);
}

/* Prepares the elements again, with the hoopwise unknowns if they have any. */
static kv_status check_twisting(inspection *inspection, const structure *plain) {
    const structure_request request = {plain->problem, plain->options, plain->supports, plain,
                                       .hoopwise = true};
    structure *structure = NULL;
    KV_TRY(structure_create(&request, inspection->context, &structure));
    for (size_t e = 0; structure->local_count > plain->local_count && e < structure->element_count;
         e++) {
        if (structure->elements[e].type->instance == inspection->subject) {
            KV_TRY(check_one(inspection, structure, &structure->elements[e]));
        }
    }
    return KV_OK;
}

static void check_standing(inspection *inspection, kv_system *system) {
    const bool stands = kv_system_start(system, inspection->context) == KV_OK;
    confirm(inspection,
            "a supported mesh has no motion without strain energy, as it is not declared "
            "`is_connector`",
            stands);
    if (!stands) {
        kv_warn(inspection->context, NULL, "in the specimen, %s",
                kv_last_failure(inspection->context));
    }
}

static kv_status check_theory(inspection *inspection, bool large_displacements) {
    kv_problem *problem = NULL;
    KV_TRY(specimen_problem(inspection, &problem));
    problem->element = inspection->subject;
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        problem->roles[load] = KV_LOAD_UNUSED; /* an element need not take loads */
    }
    /* An element that only serves limit analysis cannot follow yielding. */
    const bool is_elastic = kv_instance_query(inspection->subject, KV_ELEMENT_EQUILIBRIUM) &&
                            !kv_instance_query(inspection->subject, KV_ELEMENT_STABILITY);
    const kv_system_options options = {
        .size = sizeof options, .elastic = is_elastic, .large_displacements = large_displacements};
    kv_system *system = NULL;
    KV_TRY(kv_system_open(problem, &options, inspection->context, &system));
    const structure *structure = system->structure;
    bool may_be_slack = false;
    for (size_t e = 0; e < structure->element_count; e++) {
        if (structure->elements[e].type->instance == inspection->subject) {
            KV_TRY(check_one(inspection, structure, &structure->elements[e]));
            may_be_slack |= structure->elements[e].layout.is_connector;
        }
    }
    if (!may_be_slack) {
        check_standing(inspection, system);
    }
    KV_TRY(check_element_theory(inspection, problem, large_displacements));
    KV_TRY(check_recovery(inspection, problem, large_displacements));
    return check_twisting(inspection, structure);
}

kv_status check_element(inspection *inspection) {
    const bool large = kv_instance_query(inspection->subject, KV_ELEMENT_LARGE_FORCE) != NULL;
    if (!large || kv_instance_query(inspection->subject, KV_ELEMENT_FORCE)) {
        KV_TRY(check_theory(inspection, false));
    }
    return large ? check_theory(inspection, true) : KV_OK;
}
