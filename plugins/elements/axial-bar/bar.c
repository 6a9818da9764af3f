/* Making a bar for a cell. */
#include "bar.h"

#include "member_cells.h"

#include <math.h>

/* A node inside a bar would be a mechanism. */
static void advise_mesh(const void *self, kv_mesh_request *request) {
    (void)self;
    request->keeps_members_whole = true;
}

static void place(bar *bar, const kv_mesh *mesh) {
    for (size_t end = 0; end < ENDS; end++) {
        const double *position = kv_mesh_position(mesh, bar->cell->nodes[end]);
        bar->stations[end] = (kv_station){end, {position[0], position[1]}};
    }
    for (size_t axis = 0; axis < 2; axis++) {
        bar->chord[axis] = bar->stations[1].position[axis] - bar->stations[0].position[axis];
    }
    bar->length = hypot(bar->chord[0], bar->chord[1]);
}

/* The analyses of hinges expect a beam's six unknowns: see hinge.c. */
static kv_unknown *declare_unknowns(bar *bar, kv_context *context) {
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, KV_BEAM_ENDS);
    bar->unknown_count = bar->formulation == KV_HINGES ? KV_BEAM_ENDS : TRANSLATIONS;
    bar->second_end = bar->unknown_count / ENDS;
    for (size_t i = 0; i < bar->unknown_count; i++) {
        unknowns[i] = (kv_unknown){"turn", KV_INTERIOR, KV_ROTATION, false, false};
    }
    for (size_t i = 0; i < TRANSLATIONS; i++) {
        unknowns[unknown_of(bar, i)] =
            (kv_unknown){i % 2 ? "uy" : "ux", i / 2, KV_TRANSLATION, true, false};
    }
    return unknowns;
}

static kv_status open_law(bar *bar, bool elastic, kv_element_layout *layout, kv_context *context) {
    KV_TRY((elastic ? kv_law_open_elastic : kv_law_open)(bar->member->material, &kv_uniaxial_stress,
                                                         context, &bar->law));
    layout->history_size = bar->law.history_size + (bar->only != 0 && bar->law.history_size > 0);
    if (!elastic && bar->member->buckling_length > 0 && bar->only <= 0) {
        kv_warn(context, kv_instance_parameters(bar->cell->section),
                "in a nonlinear analysis a bar takes no account of 'buckling_length'; use a beam "
                "element, with 'release' for its pinned ends");
    }
    return KV_OK;
}

static bool limits_axial_force(const bar *bar, const kv_yield_set *surface) {
    for (size_t row = 0; row < surface->cone_count; row++) {
        if (surface->cones[row].rows > 1 ||
            kv_member_row_of(bar->member, surface, row).axial != 0) {
            return true;
        }
    }
    return false;
}

static kv_status check_capacity(const bar *bar, const kv_yield_set *surface, kv_context *context) {
    const kv_value *section = kv_instance_parameters(bar->cell->section);
    if (!isfinite(bar->member->yield_stress)) {
        return kv_reject(context, section,
                         "this bar has no plastic capacity; give it a material that yields, such "
                         "as 'flow-plasticity'");
    }
    if (surface && !limits_axial_force(bar, surface)) {
        return kv_reject(
            context, section,
            "the analysis's yield surface does not limit axial forces, so bars of this section "
            "would never yield; use 'moment-axial'");
    }
    return KV_OK;
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    const kv_cell *cell = setup->cell;
    const kv_section_member *section =
        kv_instance_require(cell->section, KV_SECTION_MEMBER, "a bar", context);
    if (!section) {
        return KV_INVALID;
    }
    if (cell->span[1] - cell->span[0] < 1) {
        return kv_reject(context, cell->where, "a bar cannot be divided; remove 'elements'");
    }
    if (kv_number(cell->where, "bow") != 0) {
        return kv_reject(context, kv_get(cell->where, "bow"),
                         "a bar stays straight; use a beam, with 'release' for its pinned ends");
    }
    bar *bar = KV_NEW(context, struct bar);
    bar->cell = cell;
    bar->member =
        setup->stand_in ? setup->stand_in : section->describe(kv_instance_self(cell->section));
    bar->formulation = setup->formulation;
    bar->large_displacements = setup->large_displacements;
    bar->bulk = kv_material_bulk_of(bar->member->material);
    layout->is_one_way = strcmp(cell->shape, SHAPE_ONE_WAY) == 0;
    bar->only = layout->is_one_way ? ((const one_way_cell *)cell->detail)->sign : 0;
    layout->takes_shear = true; /* it has no shear force */
    place(bar, setup->mesh);
    kv_unknown *unknowns = declare_unknowns(bar, context);
    layout->element = bar;
    layout->unknown_count = bar->unknown_count;
    layout->unknowns = unknowns;
    layout->station_count = ENDS;
    layout->stations = bar->stations;
    list_quantities(bar, layout);
    if (bar->formulation == KV_STIFFNESS || bar->formulation == KV_MODES) {
        return open_law(bar, setup->elastic, layout, context);
    }
    KV_TRY(check_capacity(bar, setup->surface, context));
    if (bar->formulation == KV_HINGES) {
        /* No sequence of hinges tells an elastic bar when it is slack. */
        KV_TRY(setup->elastic && bar->only != 0 ? open_law(bar, true, layout, context) : KV_OK);
        hinge_open(bar, setup->surface ? setup->surface : kv_member_surface(true), layout, context);
    } else {
        form_open(bar, unknowns, layout, context);
    }
    return KV_OK;
}

static const kv_element element = {prepare, advise_mesh};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &bar_force},
          {KV_ELEMENT_LARGE_FORCE, &bar_force}, {KV_ELEMENT_LOAD, &bar_load},
          {KV_ELEMENT_INTERPOLATION, &bar_interpolation}, {KV_ELEMENT_SAMPLING, &bar_sampling},
          {KV_ELEMENT_RECOVERY, &bar_recovery}, {KV_ELEMENT_STABILITY, &bar_stability},
          {KV_ELEMENT_EQUILIBRIUM, &bar_equilibrium}, {KV_ELEMENT_HINGES, &bar_hinges});
