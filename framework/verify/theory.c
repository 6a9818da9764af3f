/* Checks that an elastic element has the theories that it offers: large displacements, and
 * buckling. */
#include "modes/modes.h"
#include "structure/structure.h"
#include "verify/checks.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double trial_strain = 1e-3;
static const double agreement = 1e-8;

typedef struct trial {
    inspection *inspection;
    const element *element;
    size_t size; /* of its matrices together */
    double *direction;
} trial;

static kv_element_state state_at(const trial *trial, double amount) {
    kv_context *context = trial->inspection->context;
    const kv_element_layout *layout = &trial->element->layout;
    double *unknowns = KV_ARRAY(context, double, layout->unknown_count);
    kv_add_scaled(layout->unknown_count, unknowns, amount, trial->direction);
    return (kv_element_state){.unknowns = unknowns,
                              .committed = KV_ARRAY(context, double, layout->history_size),
                              .trial = KV_ARRAY(context, double, layout->history_size)};
}

static kv_status tangent_at(const trial *trial, double amount, double **tangent) {
    kv_context *context = trial->inspection->context;
    const kv_element_state at = state_at(trial, amount);
    *tangent = KV_ARRAY(context, double, trial->size);
    const kv_element_response into = {
        KV_ARRAY(context, double, trial->element->layout.unknown_count), *tangent, NULL};
    return trial->element->type->force->respond(trial->element->layout.element, &at, &into,
                                                context);
}

static kv_status terms_at(const trial *trial, double amount, unsigned parts, double **terms) {
    const kv_base_state base = {.state = state_at(trial, amount)};
    *terms = KV_ARRAY(trial->inspection->context, double, trial->size);
    return trial->element->type->stability->linearise(trial->element->layout.element, &base, parts,
                                                      *terms, trial->inspection->context);
}

/* Of the second from a multiple of the first, which it overwrites. */
static double departure(const trial *trial, double *first, double multiple, const double *second) {
    kv_add_scaled(trial->size, first, -1 / multiple, second);
    const double largest = kv_largest(trial->size, first);
    return largest == 0 && trial->element->layout.is_connector
               ? 0
               : largest / kv_largest(trial->size, second);
}

static kv_status check_large(const trial *trial) {
    double *at_rest = NULL;
    double *moved = NULL;
    KV_TRY(tangent_at(trial, 0, &at_rest));
    KV_TRY(tangent_at(trial, 1, &moved));
    confirm(trial->inspection, "with large displacements the tangent changes with the shape",
            trial->element->layout.is_connector || departure(trial, at_rest, 1, moved) > 1e-12);
    return KV_OK;
}

static kv_status check_buckling(const trial *trial, bool has_waves) {
    double *once = NULL;
    double *twice = NULL;
    KV_TRY(terms_at(trial, 1, KV_STRESS_PART, &once));
    KV_TRY(terms_at(trial, 2, KV_STRESS_PART, &twice));
    if (!trial->element->layout.is_connector) {
        measure(trial->inspection,
                "buckling has a stiffness from the stresses, in proportion to them",
                departure(trial, once, 2, twice), agreement);
    }
    if (has_waves) {
        return KV_OK;
    }
    double *material = NULL;
    double *tangent = NULL;
    KV_TRY(terms_at(trial, 0, KV_MATERIAL_PART, &material));
    KV_TRY(tangent_at(trial, 0, &tangent));
    measure(trial->inspection, "buckling has the same material stiffness as a static state",
            departure(trial, material, 1, tangent), agreement);
    return KV_OK;
}

static trial trial_of(inspection *inspection, const element *element) {
    const size_t count = element->layout.unknown_count;
    const trial made = {inspection, element, element->layout.wave_terms * count * count,
                        KV_ARRAY(inspection->context, double, count)};
    for (size_t i = 0; i < count; i++) {
        const bool is_length =
            element->layout.unknowns[i].kind == KV_TRANSLATION && element->cell->length > 0;
        made.direction[i] =
            trial_strain * kv_random(&inspection->seed) * (is_length ? element->cell->length : 1);
    }
    return made;
}

kv_status check_element_theory(inspection *inspection, const kv_problem *problem,
                               bool large_displacements) {
    if (!large_displacements && !kv_instance_query(inspection->subject, KV_ELEMENT_STABILITY)) {
        return KV_OK;
    }
    const kv_system_options options = {
        .size = sizeof options, .elastic = true, .large_displacements = large_displacements};
    const structure_request request = {
        .problem = problem, .options = options, .supports = &problem->model->supports};
    structure *structure = NULL;
    KV_TRY(structure_create(&request, inspection->context, &structure));
    if (!large_displacements) {
        KV_TRY(mode_structure_create(structure, NULL, inspection->context, &structure));
    }
    for (size_t e = 0; e < structure->element_count; e++) {
        if (structure->elements[e].type->instance == inspection->subject) {
            const trial trial = trial_of(inspection, &structure->elements[e]);
            KV_TRY(large_displacements ? check_large(&trial)
                                       : check_buckling(&trial, structure->mesh->names->hoopwise));
        }
    }
    return KV_OK;
}
