/* Making the beam for a cell. */
#include "nonuniform.h"

#include "corotational.h"

#include <math.h>

/* A rigid zone is as flexible as this share of its member's length. More stiffness would only add
 * rounding, and more strength would drown the member's stresses in an optimiser's tolerance. */
static const double zone_flexibility = 1e-4;
static const double zone_strength = 100;

static kv_member *copy_without_fibres(const kv_member *member, kv_context *context) {
    kv_member *copy = memcpy(KV_NEW(context, kv_member), member, sizeof *copy);
    copy->fibre_count = 0;
    return copy;
}

/* The area stays, and so does the weight. */
static const kv_member *make_rigid(const kv_member *member, double share, kv_context *context) {
    kv_member *rigid = copy_without_fibres(member, context);
    rigid->modulus *= share / zone_flexibility;
    rigid->yield_stress *= zone_strength;
    rigid->plastic_moment *= zone_strength;
    rigid->buckling_length = 0;
    rigid->reduction = 1;
    return rigid;
}

static const kv_member *with_strength_of(const kv_member *member, const kv_member *other,
                                         kv_context *context) {
    kv_member *mixed = copy_without_fibres(member, context);
    mixed->plastic_moment = other->plastic_moment;
    mixed->yield_stress = other->yield_stress * other->area / member->area;
    return mixed;
}

static bool is_form(const kv_element_setup *setup) {
    return setup->formulation == KV_STATIC || setup->formulation == KV_KINEMATIC;
}

static bool has_fibres(const kv_element_setup *setup, const kv_member *member) {
    return setup->formulation != KV_HINGES && !setup->elastic && member->fibre_count > 0;
}

static kv_status open_beam(kv_element_setup setup, const kv_member *member, kv_context *context,
                           kv_element_layout *layout) {
    setup.stand_in = member;
    return kv_beam_element.prepare(&corotational_theory, &setup, context, layout);
}

static kv_status open_zone(nonuniform *element, kv_element_setup setup, const kv_member *member,
                           kv_context *context) {
    const nonuniform_cell *detail = setup.cell->detail;
    const bool may_yield = !setup.elastic && isfinite(member->yield_stress);
    element->is_rigid = true;
    setup.elastic = true;
    KV_TRY(
        open_beam(setup, make_rigid(member, detail->zone_share, context), context, &element->beam));
    /* The host takes an element without a history for one that has overlooked its yield stress. */
    element->beam.history_size += element->beam.history_size == 0 && may_yield;
    return KV_OK;
}

static kv_status open_taper(nonuniform *element, const kv_element_setup *setup,
                            const kv_member *middle, kv_context *context) {
    const nonuniform_cell *detail = setup->cell->detail;
    if (is_form(setup) || has_fibres(setup, middle)) {
        return open_beam(*setup, middle, context, &element->beam);
    }
    KV_TRY(open_beam(*setup,
                     with_strength_of(middle, detail->end_sections[detail->hinge_end], context),
                     context, &element->beam));
    for (size_t end = 0; end < 2 && setup->formulation != KV_MODES; end++) {
        kv_element_layout layout = {0};
        KV_TRY(open_beam(*setup, detail->end_sections[end], context, &layout));
        element->end_beams[end] = layout.element;
    }
    return KV_OK;
}

static void rename_rotations(const nonuniform_cell *detail, kv_element_layout *layout,
                             kv_context *context) {
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, layout->unknown_count);
    memcpy(unknowns, layout->unknowns, layout->unknown_count * sizeof *unknowns);
    for (size_t end = 0; end < 2; end++) {
        if (detail->rotations[end]) {
            unknowns[3 * end + 2].name = detail->rotations[end];
        }
    }
    layout->unknowns = unknowns;
}

/* One stand-in cannot replace a section that varies. */
static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    const kv_cell *cell = setup->cell;
    const nonuniform_cell *detail = cell->detail;
    const kv_section_member *section = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    const bool varies = detail->end_sections[0] != NULL;
    const kv_member *member = setup->stand_in && !varies
                                  ? setup->stand_in
                                  : section->describe(kv_instance_self(cell->section));
    nonuniform *element = KV_NEW(context, nonuniform);
    KV_TRY(detail->zone_share > 0 ? open_zone(element, *setup, member, context)
           : varies               ? open_taper(element, setup, member, context)
                                  : open_beam(*setup, member, context, &element->beam));
    element->form = *kv_beam_equilibrium.form(element->beam.element);
    if (is_form(setup) && varies && !element->is_rigid) {
        taper_form((const kv_member *[]){detail->end_sections[0], member, detail->end_sections[1]},
                   &element->beam, context, &element->form);
    }
    *layout = element->beam;
    layout->element = element;
    rename_rotations(detail, layout, context);
    return KV_OK;
}

static const kv_equilibrium_form *form_of(const void *element) {
    return &((const nonuniform *)element)->form;
}

static const kv_element element = {.prepare = prepare};
static const kv_element_equilibrium equilibrium = {form_of, true};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &nonuniform_force},
          {KV_ELEMENT_LARGE_FORCE, &nonuniform_force}, {KV_ELEMENT_LOAD, &nonuniform_load},
          {KV_ELEMENT_INTERPOLATION, &nonuniform_interpolation},
          {KV_ELEMENT_SAMPLING, &nonuniform_sampling}, {KV_ELEMENT_RECOVERY, &nonuniform_recovery},
          {KV_ELEMENT_STABILITY, &nonuniform_stability}, {KV_ELEMENT_EQUILIBRIUM, &equilibrium},
          {KV_ELEMENT_HINGES, &nonuniform_hinges});
