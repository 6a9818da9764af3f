#include "structure/loads.h"

#include "core/context.h"
#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/load_checks.h"
#include "structure/restraint_map.h"
#include "structure/supports.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

/* One part of a load at one of its places. */
typedef struct application {
    structure *structure;
    load_set *into;
    const load_part *part;
    const kv_value *place_name;
    const place *at;
    bool on_marked;   /* the part acts on the edges or surfaces that its node sets mark */
    double *measures; /* of all the part's places, by component; 0 until it is needed */
} application;

typedef kv_status (*visitor)(const application *load, kv_context *context);

load_set load_set_create(const structure *structure, kv_context *context) {
    return (load_set){.nodal = KV_ARRAY(context, double, structure->dof_count),
                      .local = KV_ARRAY(context, double, structure->local_count),
                      .prescribed = KV_ARRAY(context, double, structure->dof_count),
                      .heating = KV_ARRAY(context, kv_temperature, structure->element_count)};
}

static const place *find_place(const application *load, const kv_value *name, kv_context *context) {
    const place *at = mesh_find_place(load->structure->mesh, name->text, name, context);
    return at && load->on_marked && at->marked ? at->marked : at;
}

static kv_status visit_places(application *load, visitor visit, kv_context *context) {
    const kv_value *places = load->part->places;
    for (size_t i = 0; i < kv_count(places); i++) {
        load->place_name = kv_item(places, i);
        load->at = find_place(load, load->place_name, context);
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
        if (visit_places(&load, visit, context) != KV_OK) {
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
        const place *at = find_place(load, name, context);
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

static kv_status read_intensity(const application *load, size_t component, const char *unknown,
                                kv_context *context, double *intensity) {
    const kv_value *entry = kv_item(load->part->size, component);
    const bool is_total = load->part->is_total;
    const char *dimension_name =
        dimension_per_place(load->part->size->key, is_total ? 0 : load->at->dimension, context);
    KV_TRY(kv_as_quantity(entry, dimension_name, context, intensity));
    ((kv_value *)entry)->dimension_name = copy_text(entry->context, dimension_name);
    if (*intensity == 0) {
        return KV_OK;
    }
    KV_TRY(distributed_check(load->structure, load->at, unknown, entry, context));
    double *measure = &load->measures[component];
    if (*measure == 0) {
        *measure = is_total ? total_measure(load, unknown, context) : 1;
    }
    if (*measure == 0) {
        return KV_INVALID;
    }
    *intensity /= *measure;
    return KV_OK;
}

static void note_spread_load(const application *load, element *element, const kv_load *described) {
    *KV_APPEND(load->structure->context, element->loads, element->load_count) =
        (element_load){described, load->part->load, load->part->follows};
}

static kv_status apply_component(const application *load, const kv_value *entry,
                                 const char *unknown, double intensity, kv_context *context) {
    const structure *structure = load->structure;
    const place *at = load->at;

    for (size_t i = 0; intensity != 0 && i < at->node_count; i++) {
        const size_t number = dofs_find(structure, at->nodes[i].node, unknown);
        if (number == KV_NONE) {
            return dofs_reject_name(structure, at, unknown, entry, context);
        }
        if (structure->dofs[number].held) {
            return reject_held(load, entry, unknown, context);
        }
        load->into->nodal[number] += intensity * at->nodes[i].weight;
        const kv_cell *cell = structure->elements[structure->dofs[number].element].cell;
        if (at->dimension == 0 && !structure->point_load &&
            structure->mesh->nodes[at->nodes[i].node].cell_count > 0 &&
            kv_instance_query(cell->section, KV_SECTION_WALL)) {
            load->structure->point_load = entry;
        }
    }
    for (size_t i = 0; intensity != 0 && i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        double shape[element->layout.unknown_count];
        for (size_t point = 0; point < distributed_point_count(element); point++) {
            const double weight = distributed_point(element, point, unknown, shape);
            kv_add_scaled(element->layout.unknown_count, &load->into->local[element->first_local],
                          intensity * weight, shape);
        }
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
    KV_TRY(check_vector(load, unknowns, fewest, context));
    kv_load *traction = KV_NEW(load->structure->context, kv_load);
    *traction = (kv_load){.kind = KV_TRACTION, .where = load->part->size};
    for (size_t i = 0; i < kv_count(load->part->size); i++) {
        const kv_value *entry = kv_item(load->part->size, i);
        KV_TRY(read_intensity(load, i, unknowns[i], context, &traction->vector[i]));
        KV_TRY(apply_component(load, entry, unknowns[i], traction->vector[i], context));
    }
    for (size_t i = 0; load->part->kind == LOAD_FORCE && i < load->at->cell_count; i++) {
        note_spread_load(load, &load->structure->elements[load->at->cells[i]], traction);
    }
    return KV_OK;
}

/* ---- Loads that the elements integrate ---- */

static const kv_load *describe_load(const application *load) {
    const kv_system_options *options = &load->structure->options;
    const load_part *part = load->part;
    kv_load *described = KV_NEW(load->structure->context, kv_load);
    *described = (kv_load){.kind = load_is_pressure(part)       ? KV_PRESSURE
                                   : part->kind == LOAD_GRAVITY ? KV_GRAVITY
                                                                : KV_HEATING,
                           .where = part->size,
                           .pressure = part->pressure,
                           .unit_weight = part->unit_weight,
                           .level = part->level,
                           .follower = part->follows && options->large_displacements &&
                                       options->formulation != KV_HINGES,
                           .has_gradient = part->heating.difference != 0};
    memcpy(described->vector, part->vector, sizeof part->vector);
    return described;
}

/* A bare 9.81 in a model in millimetres is a thousandth of what is meant. */
static void warn_of_odd_gravity(const kv_load *load, kv_context *context) {
    const double in_g =
        sqrt(kv_dot(3, load->vector, load->vector)) / (9.81 * kv_unit(load->where, "m"));
    if (in_g > 0 && (in_g < 0.02 || in_g > 500)) {
        kv_warn(context, load->where,
                "this is %.3g times the earth's gravity; a bare number is in the model's units, so "
                "write '9.81 m/s2'",
                in_g);
    }
}

static kv_status apply_to_elements(const application *load, kv_context *context) {
    if (load->at->cell_count == 0) {
        return kv_reject(context, load->place_name,
                         "'%s' acts on a segment, a member or a surface, and '%s' is not one",
                         load->part->size->key, load->at->name);
    }
    const kv_load *described = describe_load(load);
    if (described->kind == KV_GRAVITY) {
        warn_of_odd_gravity(described, context);
    }
    if (load->part->follows && load->structure->options.large_displacements &&
        !described->follower) {
        kv_warn(context, load->part->size,
                "in an analysis of hinges this pressure keeps its direction, which can overrate an "
                "arch; write 'follower: false' if that will do");
    }
    if (described->kind == KV_PRESSURE) {
        KV_TRY(distributed_require_surface(load->structure, load->at, load->place_name, context));
    }
    if (load->part->kind == LOAD_PRESSURE) {
        double unused = 0;
        KV_TRY(kv_as_quantity(load->part->size,
                              dimension_per_place("force", load->at->dimension, context), context,
                              &unused));
        ((kv_value *)load->part->size)->dimension_name =
            load->at->dimension == 1 ? "force/length" : "stress";
    }
    const char *user = kv_format(context, "the %s at '%s'", load->part->size->key, load->at->name);
    for (size_t i = 0; i < load->at->cell_count; i++) {
        element *element = &load->structure->elements[load->at->cells[i]];
        if (!kv_instance_require(element->type->instance, KV_ELEMENT_LOAD, user, context)) {
            return KV_INVALID;
        }
        KV_TRY(element->type->load->accept(element->layout.element, described, context));
        if (described->kind == KV_HEATING) {
            load->into->heating[load->at->cells[i]].middle += load->part->heating.middle;
            load->into->heating[load->at->cells[i]].difference += load->part->heating.difference;
            continue;
        }
        note_spread_load(load, element, described);
        if (!described->follower) {
            element->type->load->apply(element->layout.element, described, NULL,
                                       &load->into->local[element->first_local], NULL);
        }
    }
    return KV_OK;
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
        return apply_to_elements(load, context);
    default:
        return apply_to_elements(load, context);
    }
}

kv_status loads_create(structure *structure, kv_context *context) {
    const size_t count = structure->model->loads.count;
    for (size_t number = 0; number < count; number++) {
        if (structure->problem->roles[number] != KV_LOAD_UNUSED) {
            structure->loads[number] = load_set_create(structure, structure->context);
        }
    }
    return visit_loads(structure, apply_part, context);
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
