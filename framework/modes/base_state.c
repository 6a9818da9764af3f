#include "modes/base_state.h"

#include "assembly/contacts.h"
#include "structure/beds.h"
#include "structure/nonfinite.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A state is taken this share of its step further, so that what has yielded goes on yielding, with
 * the tangent of the material itself rather than that of the step. */
static const double onward_share = 1e-5;

static void go_onward(const kv_modes *modes, const element *element, double share, double *unknowns,
                      kv_element_state *at) {
    const assembly *base = modes->base;
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        unknowns[i] += share * (unknowns[i] - base->committed.unknowns[element->dofs[i]]);
    }
    const double step = share * (base->trial.view.load_factor - base->committed.view.load_factor);
    at->heating.now.middle += step * at->heating.rate.middle;
    at->heating.now.difference += step * at->heating.rate.difference;
    at->load_factor += step;
    at->committed = at->trial;
}

kv_base_state base_state_of(const kv_modes *modes, size_t number, loading_sense sense) {
    const assembly *base = modes->base;
    const element *element = &base->structure->elements[number];
    double *unknowns = modes->unknowns;
    memset(unknowns, 0, modes->structure->largest_element * sizeof *unknowns);
    kv_base_state state = {.state = assembly_element_state(base, element, unknowns),
                           .load_count = element->load_count,
                           .loads = modes->loads,
                           .membrane = modes->membrane};
    if (element->layout.history_size > 0) {
        go_onward(modes, element, sense == GOES_ON ? onward_share : -onward_share, unknowns,
                  &state.state);
    }
    state.state.trial = modes->spare_history;
    for (size_t i = 0; i < element->load_count; i++) {
        const element_load *load = &element->loads[i];
        modes->loads[i] = (kv_acting_load){
            load->load, assembly_load_factor(base, load->load_number), load->follows};
    }
    return state;
}

/* A mode takes no time, so a material that creeps shows its instantaneous stiffness. */
static material_site *enter_site(const kv_modes *modes, const element *element,
                                 const kv_base_state *base, kv_context *context) {
    const period instant = {modes->base->trial.view.time, 0};
    return element->materials
               ? site_enter(modes->structure, element, &base->state, instant, context)
               : context_site(context);
}

bool mode_contact_presses(const kv_modes *modes, const element *element, const kv_base_state *base,
                          size_t bed, size_t point) {
    return contact_presses(
        modes->base, &element->bed_sources[bed], point,
        bed_penetration(element, &element->beds[bed], point, base->state.unknowns));
}

static void add_pressing_beds(const kv_modes *modes, const element *element,
                              const kv_base_state *base) {
    const size_t count = element->layout.unknown_count;
    for (size_t n = 0; n < element->bed_count; n++) {
        const kv_bed *bed = &element->beds[n];
        for (size_t point = 0; point < bed->point_count; point++) {
            const double *shape = &bed->shapes[point * count];
            const bool presses = mode_contact_presses(modes, element, base, n, point);
            for (size_t i = 0; presses && i < count; i++) {
                kv_add_scaled(count, &modes->terms[i * count],
                              bed->stiffness * bed->sizes[point] * shape[i], shape);
            }
        }
    }
}

static size_t hoop_unknown_beside(const element *element, size_t other) {
    const kv_unknown *unknowns = element->layout.unknowns;
    for (size_t i = 0; element->layout.wave_terms > 1 && i < element->layout.unknown_count; i++) {
        if (unknowns[i].node == unknowns[other].node && same_text(unknowns[i].name, "ut")) {
            return i;
        }
    }
    return KV_NONE;
}

static void add_closures(const kv_modes *modes, const element *element) {
    const struct element *loaded =
        &modes->base->structure->elements[element - modes->structure->elements];
    const size_t count = element->layout.unknown_count;
    for (size_t i = 0; i < loaded->tilt_term_count; i++) {
        const tilt_term *term = &loaded->tilt_terms[i];
        const size_t power = term->row == KV_NONE;
        const size_t row = power == 0 ? term->row : hoop_unknown_beside(element, term->column);
        if (row != KV_NONE) {
            modes->terms[(power * count + row) * count + term->column] +=
                assembly_load_factor(modes->base, term->load_number) * term->stiffness;
        }
    }
}

kv_status linearise_element(const kv_modes *modes, const element *element,
                            const kv_base_state *base, unsigned parts, kv_context *context) {
    const size_t size = element->layout.unknown_count * element->layout.unknown_count;
    memset(modes->terms, 0, element->layout.wave_terms * size * sizeof(double));
    material_site *site = enter_site(modes, element, base, context);
    const kv_status status = element->type->stability->linearise(element->layout.element, base,
                                                                 parts, modes->terms, context);
    site_leave(site);
    KV_TRY(status);
    if (!isfinite(kv_dot(element->layout.wave_terms * size, modes->terms, modes->terms))) {
        return element_report_nonfinite(modes->structure, element, "matrices of buckling", context);
    }
    if (element->springs && (parts & KV_MATERIAL_PART)) {
        kv_add_scaled(size, modes->terms, 1, element->springs);
    }
    if (parts & KV_FOLLOWER_PART) {
        add_closures(modes, element);
    }
    if (parts & KV_MATERIAL_PART) {
        add_pressing_beds(modes, element, base);
    }
    return KV_OK;
}

kv_status kv_modes_survey(kv_modes *modes, bool thorough, kv_survey *surveys, kv_context *context) {
    for (size_t e = 0; e < modes->structure->element_count; e++) {
        const element *element = &modes->structure->elements[e];
        const kv_base_state base = base_state_of(modes, e, GOES_ON);
        surveys[e] = (kv_survey){0};
        material_site *site = enter_site(modes, element, &base, context);
        const kv_status status = element->type->stability->survey(element->layout.element, &base,
                                                                  thorough, &surveys[e], context);
        site_leave(site);
        KV_TRY(status);
    }
    return KV_OK;
}
