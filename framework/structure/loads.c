#include "structure/loads.h"

#include "config/formula.h"
#include "core/context.h"
#include "model/spots.h"
#include "structure/closures.h"
#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/element_loads.h"
#include "structure/load_checks.h"
#include "structure/restraint_map.h"
#include "structure/supports.h"
#include "structure/wall_faces.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

typedef kv_status (*visitor)(const application *load, kv_context *context);

load_set load_set_create(const structure *structure, kv_context *context) {
    return (load_set){.nodal = KV_ARRAY(context, double, structure->dof_count),
                      .local = KV_ARRAY(context, double, structure->local_count),
                      .prescribed = KV_ARRAY(context, double, structure->dof_count),
                      .heating = KV_ARRAY(context, kv_temperature, structure->element_count),
                      .uneven = KV_ARRAY(context, kv_temperature,
                                         structure->element_count * structure->heat_samples)};
}

static kv_status visit_places(application *load, visitor visit, kv_context *context) {
    const kv_value *places = load->part->places;
    for (size_t i = 0; i < kv_count(places); i++) {
        load->place_name = kv_item(places, i);
        load->at = load_find_place(load, load->place_name, context);
        if (!load->at) {
            return KV_INVALID;
        }
        if (load->structure->problem->roles[load->part->load] != KV_LOAD_UNUSED) {
            KV_TRY(visit(load, context));
        }
    }
    return KV_OK;
}

static kv_status visit_loads(structure *structure, visitor visit, kv_context *context) {
    kv_status status = KV_OK;
    for (size_t i = 0; i < structure->model->loads.part_count; i++) {
        const load_part *part = &structure->model->loads.parts[i];
        application load = {.structure = structure,
                            .into = &structure->loads[part->load],
                            .part = part,
                            .on_marked = load_acts_on_marked(structure->mesh, part),
                            .measures = (double[3]){0}};
        if (visit_places(&load, visit, context) != KV_OK ||
            (load.into->nodal && closures_apply(&load, context) != KV_OK)) {
            status = KV_INVALID;
        }
    }
    return status;
}

static kv_status reject_held(const application *load, const kv_value *entry, const char *unknown,
                             kv_context *context) {
    return kv_reject(context, entry, "symmetry keeps %s at zero at '%s', so nothing can act on it",
                     unknown, load->at->name);
}

/* ---- Prescribed displacements ---- */

static kv_status mark_prescribed(const application *load, kv_context *context) {
    const kv_value *values = load->part->kind == LOAD_DISPLACEMENT ? load->part->size : NULL;
    for (size_t i = 0; i < kv_count(values); i++) {
        const kv_value *entry = kv_item(values, i);
        const dof_list list = dofs_at(load->structure, load->at, entry->key, context);
        if (list.count == 0) {
            return dofs_reject_name(load->structure, load->at, entry->key, entry, context);
        }
        for (size_t k = 0; k < list.count; k++) {
            dof *unknown = &load->structure->dofs[list.dofs[k]];
            if (unknown->held && kv_as_number(entry) != 0) {
                return reject_held(load, entry, entry->key, context);
            }
            unknown->prescribed = true;
        }
        restraint_add(load->structure, load->at, entry->key);
        restraint_note_place(load->structure, load->at, entry);
    }
    return KV_OK;
}

kv_status loads_prescribe(structure *structure, kv_context *context) {
    structure->loads = KV_ARRAY(context, load_set, structure->model->loads.count);
    KV_TRY(visit_loads(structure, mark_prescribed, context));
    return loads_check_places(structure, context);
}

static kv_status apply_displacement(const application *load, kv_context *context) {
    for (size_t i = 0; i < kv_count(load->part->size); i++) {
        const kv_value *entry = kv_item(load->part->size, i);
        const dof_list list = dofs_at(load->structure, load->at, entry->key, context);
        for (size_t k = 0; k < list.count; k++) {
            const bool is_length = load->structure->dofs[list.dofs[k]].kind == KV_TRANSLATION;
            double value = 0;
            KV_TRY(kv_as_quantity(entry, is_length ? "length" : "rotation", context, &value));
            /* Places that touch share nodes, where a displacement must not count twice. */
            double *prescribed = &load->into->prescribed[list.dofs[k]];
            if (*prescribed != 0 && *prescribed != value) {
                return kv_reject(context, entry, "this load gives %s two values at '%s'",
                                 entry->key, load->at->name);
            }
            *prescribed = value;
        }
    }
    return KV_OK;
}

/* ---- Forces and moments ---- */

static double total_measure(const application *load, const char *unknown, kv_context *context) {
    const kv_value *places = load->part->places;
    double measure = 0;
    for (size_t i = 0; i < kv_count(places); i++) {
        const kv_value *name = kv_item(places, i);
        const place *at = load_find_place(load, name, context);
        if (!at || distributed_check(load->structure, at, unknown, name, context) != KV_OK) {
            return 0;
        }
        if (at->dimension != load->at->dimension) {
            kv_report(context, KV_INVALID, name,
                      "a total cannot be shared between points, edges and surfaces");
            return 0;
        }
        measure += distributed_measure(load->structure, at, unknown);
    }
    return measure;
}

/* Checks a component, and gives what it is to be divided by: 1, or for a total the places' size. */
static kv_status find_divisor(const application *load, size_t component, const char *unknown,
                              kv_context *context, double *divisor) {
    const kv_value *entry = kv_item(load->part->size, component);
    const bool is_total = load->part->is_total;
    const char *dimension_name =
        dimension_per_place(load->part->size->key, is_total ? 0 : load->at->dimension, context);
    double size = 0;
    KV_TRY(kv_as_quantity(entry, dimension_name, context, &size));
    ((kv_value *)entry)->dimension_name = copy_text(entry->context, dimension_name);
    *divisor = 1;
    if (size == 0) {
        return KV_OK;
    }
    KV_TRY(distributed_check(load->structure, load->at, unknown, entry, context));
    double *measure = &load->measures[component];
    if (*measure == 0) {
        *measure = is_total ? total_measure(load, unknown, context) : 1;
    }
    *divisor = *measure;
    return *measure == 0 ? KV_INVALID : KV_OK;
}

static kv_status apply_at_node(const application *load, const kv_value *entry, const char *unknown,
                               place_node at, kv_context *context) {
    structure *structure = load->structure;
    const mesh_node *node = &structure->mesh->nodes[at.node];
    const size_t number = dofs_find(structure, at.node, unknown);
    if (number == KV_NONE) {
        return dofs_reject_name(structure, load->at, unknown, entry, context);
    }
    const kv_spot spot = spot_at_position(structure->mesh, node->position);
    double intensity = 0;
    KV_TRY(formula_check(entry, &spot, context, &intensity));
    if (structure->dofs[number].held && intensity != 0) {
        return reject_held(load, entry, unknown, context);
    }
    load->into->nodal[number] += intensity * at.weight;
    const kv_cell *cell = structure->elements[structure->dofs[number].element].cell;
    if (load->at->dimension == 0 && !structure->point_load && node->cell_count > 0 &&
        kv_instance_query(cell->section, KV_SECTION_WALL)) {
        structure->point_load = entry;
    }
    return KV_OK;
}

static kv_status check_vector(const application *load, const char *const *unknowns, size_t fewest,
                              kv_context *context) {
    const size_t most = count_names(unknowns);
    if (kv_count(load->part->size) < fewest || kv_count(load->part->size) > most) {
        const name_list names = {context, (const char **)unknowns, most};
        return kv_reject(context, load->part->size, "expected components along [%s], but found %zu",
                         names_join(&names), kv_count(load->part->size));
    }
    return KV_OK;
}

static kv_status apply_vector(const application *load, const char *const *unknowns, size_t fewest,
                              kv_context *context) {
    const place *at = load->at;
    double divisors[3] = {1, 1, 1};
    KV_TRY(check_vector(load, unknowns, fewest, context));
    if (load->part->is_projected && at->cell_count == 0) {
        return kv_reject(
            context, load->place_name,
            "a projected force acts on a segment, a member or a surface, and '%s' is not one",
            at->name);
    }
    for (size_t i = 0; i < kv_count(load->part->size); i++) {
        const kv_value *entry = kv_item(load->part->size, i);
        KV_TRY(find_divisor(load, i, unknowns[i], context, &divisors[i]));
        for (size_t k = 0; kv_as_number(entry) != 0 && k < at->node_count; k++) {
            const place_node share = {at->nodes[k].node, at->nodes[k].weight / divisors[i]};
            KV_TRY(apply_at_node(load, entry, unknowns[i], share, context));
        }
    }
    return element_loads_spread(load, unknowns, divisors, context);
}

static bool is_straight(const kv_mesh *mesh, const place *edge) {
    double first[3] = {0};
    for (size_t i = 1; i < edge->node_count; i++) {
        double arm[3];
        double area[3];
        memcpy(arm, mesh->nodes[edge->nodes[i].node].position, sizeof arm);
        kv_add_scaled(3, arm, -1, mesh->nodes[edge->nodes[0].node].position);
        kv_add_scaled(3, first, i == 1, arm);
        kv_cross(first, arm, area);
        if (kv_dot(3, area, area) > 1e-4 * kv_dot(3, first, first) * kv_dot(3, arm, arm)) {
            return false;
        }
    }
    return true;
}

static void warn_of_section_moment(const application *load, kv_context *context) {
    if (load->part->is_total && load->at->dimension == 1 &&
        !is_straight(load->structure->mesh, load->at)) {
        kv_warn(context, load->part->size,
                "this is spread as moments all along '%s', which bend the wall there; to bend a "
                "whole tube or girder, apply it to the point of a 'distributing' constraint",
                load->at->name);
    }
}

static kv_status apply_part(const application *load, kv_context *context) {
    const kv_geometry_names *names = load->structure->mesh->names;
    const size_t space = count_names(names->coordinates);
    switch (load->part->kind) {
    case LOAD_DISPLACEMENT:
        return apply_displacement(load, context);
    case LOAD_FORCE:
        return apply_vector(load, names->translations, space, context);
    case LOAD_MOMENT:
        warn_of_section_moment(load, context);
        return apply_vector(load, names->rotations, 1, context);
    case LOAD_GRAVITY:
        KV_TRY(check_vector(load, names->translations, space, context));
        return element_loads_apply(load, context);
    default:
        return element_loads_apply(load, context);
    }
}

static size_t count_heat_samples(const structure *structure) {
    const load_list *loads = &structure->model->loads;
    bool varies = false;
    for (size_t i = 0; i < loads->part_count; i++) {
        varies =
            varies || (loads->parts[i].kind == LOAD_TEMPERATURE && load_varies(&loads->parts[i]));
    }
    size_t most = 0;
    for (size_t e = 0; varies && e < structure->element_count; e++) {
        most = larger(most, spot_sample_count(structure->elements[e].cell));
    }
    return most;
}

kv_status loads_create(structure *structure, kv_context *context) {
    const size_t count = structure->model->loads.count;
    structure->heat_samples = count_heat_samples(structure);
    for (size_t number = 0; number < count; number++) {
        if (structure->problem->roles[number] != KV_LOAD_UNUSED) {
            structure->loads[number] = load_set_create(structure, structure->context);
        }
    }
    KV_TRY(visit_loads(structure, apply_part, context));
    for (size_t number = 0; structure->mesh->names->hoopwise && number < count; number++) {
        if (structure->loads[number].nodal) {
            faces_add_ledges(structure, number);
        }
    }
    return KV_OK;
}

void loads_on_element(const structure *structure, const element *element, const double *factors,
                      double *forces) {
    memset(forces, 0, element->layout.unknown_count * sizeof *forces);
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        if (structure->loads[load].local) {
            kv_add_scaled(element->layout.unknown_count, forces, factors[load],
                          &structure->loads[load].local[element->first_local]);
        }
    }
}

void loads_on_equations(const structure *structure, const double *factors, double *forces) {
    kv_context *scratch = kv_context_open(structure->context);
    double *by_dof = KV_ARRAY(scratch, double, structure->dof_count);
    double *own = KV_ARRAY(scratch, double, structure->largest_element);
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        if (structure->loads[load].nodal) {
            kv_add_scaled(structure->dof_count, by_dof, factors[load],
                          structure->loads[load].nodal);
        }
    }
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        loads_on_element(structure, element, factors, own);
        for (size_t i = 0; i < element->layout.unknown_count; i++) {
            by_dof[element->dofs[i]] += own[i];
        }
    }
    restraint_map_condense(structure, by_dof);
    memcpy(forces, by_dof, structure->equation_count * sizeof *forces);
    kv_context_close(scratch);
}
