/* A bar's forces, tangent and results. With the lengths L at first and l now, the gradient b of l,
 * and c that of the chord's angle times l:
 *
 *     strain = (l - L)/L - alpha T     f = N b     K = (A Et/L) b b' + (N/l) c c'
 *
 * N is the first area times the law's stress, as in a beam's fibres. */
#include "bar.h"

#include <math.h>

enum {
    POSITION,
    UX,
    UY,
    MOTION_QUANTITIES,
    AXIAL_FORCE = MOTION_QUANTITIES,
    STRESS,
    YIELD_RATIO,
    PLASTIC_STRAIN,
    PLASTIC_FRACTION,
    UNLOADING,
    QUANTITIES
};

static const kv_quantity quantities[QUANTITIES] = {
    {"position", NULL, NULL},         {"ux", NULL, "length"},
    {"uy", NULL, "length"},           {"axial_force", NULL, "force"},
    {"mises_stress", NULL, "stress"}, {KV_YIELD_RATIO, NULL, NULL},
    {KV_PLASTIC_STRAIN, NULL, NULL},  {KV_PLASTIC_FRACTION, NULL, NULL},
    {KV_UNLOADING, NULL, NULL}};

/* A bar has no spurious modes at large strains, and models in made-up units reach them. */
static const double strain_weight = 1e-2;

void list_quantities(const bar *bar, kv_element_layout *layout) {
    layout->quantity_count = bar->formulation == KV_MODES ? MOTION_QUANTITIES : QUANTITIES;
    layout->quantities = quantities;
}

pose pose_of(const bar *bar, const kv_element_state *state) {
    const double *u = state->unknowns;
    const double change[2] = {u[bar->second_end] - u[0], u[bar->second_end + 1] - u[1]};
    const double expansion = isnan(bar->bulk.expansion) ? 0 : bar->bulk.expansion;
    pose now = {.chord = {bar->chord[0], bar->chord[1]},
                .strain_rate = -expansion * state->heating.rate.middle};
    kv_add_scaled(2, now.chord, bar->large_displacements, change);
    now.length = hypot(now.chord[0], now.chord[1]);
    /* From l^2 - L^2, since l - L loses the digits of a small strain. */
    const double squares = kv_dot(2, change, bar->chord) + kv_dot(2, change, now.chord);
    now.strain =
        squares / (now.length + bar->length) / bar->length - expansion * state->heating.now.middle;
    const double normal[2] = {-now.chord[1], now.chord[0]};
    for (size_t i = 0; i < TRANSLATIONS; i++) {
        const double factor = (i < 2 ? -1 : 1) / now.length;
        now.along[unknown_of(bar, i)] = factor * now.chord[i % 2];
        now.across[unknown_of(bar, i)] = factor * normal[i % 2];
    }
    return now;
}

/* The host's site, which is the middle of the element, is right for its one point. */
static kv_status find_stress(const bar *bar, const kv_element_state *state, const pose *now,
                             kv_material_response *material, kv_context *context) {
    *material = (kv_material_response){0};
    if (now->length == 0) {
        return kv_retry(context, "the bar '%s' is squashed to a point", bar->cell->part);
    }
    if (bar->hinge && !bar->law.respond) {
        hinge_respond(bar, state, now->strain, material);
        return KV_OK;
    }
    if (bar->only != 0) {
        return slack_respond(bar, state, now->strain, material, context);
    }
    const kv_material_point point = {{now->strain}, state->committed, state->trial};
    return bar->law.respond(bar->law.data, &point, material, context);
}

static void add_outer_product(size_t count, double *matrix, double factor, const double *vector) {
    for (size_t i = 0; i < count; i++) {
        kv_add_scaled(count, &matrix[i * count], factor * vector[i], vector);
    }
}

static void add_stiffness(const bar *bar, const pose *now, const kv_material_response *material,
                          unsigned parts, double *matrix) {
    const double area = bar->member->area;
    if (parts & KV_MATERIAL_PART) {
        add_outer_product(bar->unknown_count, matrix, area * material->tangent[0][0] / bar->length,
                          now->along);
    }
    if (parts & KV_STRESS_PART) {
        add_outer_product(bar->unknown_count, matrix, area * material->stress[0] / now->length,
                          now->across);
    }
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const bar *bar = element;
    const size_t count = bar->unknown_count;
    if (bar->formulation == KV_STATIC) {
        kv_form_respond(&bar->form, count, state, response);
        return KV_OK;
    }
    const pose now = pose_of(bar, state);
    const double area = bar->member->area;
    kv_material_response material;
    KV_TRY(find_stress(bar, state, &now, &material, context));
    kv_add_scaled(count, response->force, area * material.stress[0], now.along);
    if (response->force_rate) {
        kv_add_scaled(count, response->force_rate, area * material.tangent[0][0] * now.strain_rate,
                      now.along);
    }
    if (response->tangent) {
        add_stiffness(bar, &now, &material,
                      bar->large_displacements ? KV_ALL_PARTS : KV_MATERIAL_PART,
                      response->tangent);
    }
    if (bar->hinge) {
        hinge_hold_turns(bar, state, response);
    }
    return KV_OK;
}

const kv_element_force bar_force = {respond};

static void report_motion(const bar *bar, const double *unknowns, size_t end, double *values) {
    values[POSITION] = (double)end;
    values[UX] = unknowns[end * bar->second_end];
    values[UY] = unknowns[end * bar->second_end + 1];
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    const bar *bar = element;
    if (bar->form.forces) {
        return KV_OK;
    }
    if (bar->formulation == KV_MODES) {
        report_motion(bar, state->unknowns, 0, values);
        report_motion(bar, state->unknowns, 1, &values[MOTION_QUANTITIES]);
        return KV_OK;
    }
    const pose now = pose_of(bar, state);
    kv_material_response material;
    KV_TRY(find_stress(bar, state, &now, &material, context));
    if (bar->hinge && bar->only * material.stress[0] < 0) {
        material.stress[0] = 0; /* the trace that holds a slack bar */
    }
    for (size_t end = 0; end < ENDS; end++, values += QUANTITIES) {
        report_motion(bar, state->unknowns, end, values);
        values[AXIAL_FORCE] = bar->member->area * material.stress[0];
        values[STRESS] = fabs(material.stress[0]);
        values[YIELD_RATIO] = material.yielding.yield_ratio;
        values[PLASTIC_STRAIN] = material.yielding.plastic_strain;
        values[PLASTIC_FRACTION] = material.yielding.yield_ratio > 1;
        values[UNLOADING] = material.yielding.unloading;
    }
    return KV_OK;
}

const kv_element_recovery bar_recovery = {recover};

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const pose now = pose_of(element, &base->state);
    kv_material_response material;
    KV_TRY(find_stress(element, &base->state, &now, &material, context));
    add_stiffness(element, &now, &material, parts, terms);
    return KV_OK;
}

static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    (void)thorough;
    (void)context;
    found->strain = strain_weight * fabs(pose_of(element, &base->state).strain);
    return KV_OK;
}

const kv_element_stability bar_stability = {linearise, survey};
