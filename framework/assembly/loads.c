/* Turning the model's loads into forces, prescribed values, temperatures and follower pressures. */
#include "assembly/system.h"
#include "core/context.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

/* One part of a load at one of its places. */
typedef struct application {
    kv_system *system;
    size_t load_number;
    load_set *into;
    const kv_value *part;
    const kv_value *size;
    const kv_value *place_name;
    const place *at;
    bool on_marked;   /* the part acts on the edges or surfaces that its node sets mark */
    double *measures; /* of all the part's places, by component; 0 until it is needed */
} application;

typedef kv_status (*visitor)(const application *load, kv_context *context);

load_set load_set_create(const kv_system *system) {
    kv_context *context = system->context;
    return (load_set){.nodal = KV_ARRAY(context, double, system->dof_count),
                      .local = KV_ARRAY(context, double, system->local_count),
                      .prescribed = KV_ARRAY(context, double, system->dof_count),
                      .heating = KV_ARRAY(context, kv_temperature, system->element_count)};
}

static const place *marked_by(const place *at) {
    return at && at->marked ? at->marked : at;
}

/* A total on node sets goes by length or area, if they all mark edges or all mark surfaces. */
bool load_acts_on_marked(const kv_mesh *mesh, const kv_value *part) {
    const kv_value *places = kv_get(part, "at");
    int dimension = 0;
    for (size_t i = 0; kv_flag(part, "total") && i < kv_count(places); i++) {
        const place *at = marked_by(mesh_place_named(mesh, kv_as_text(kv_item(places, i))));
        if (!at || (i > 0 && at->dimension != dimension)) {
            return false;
        }
        dimension = at->dimension;
    }
    return dimension > 0;
}

static const place *find_place(const application *load, const kv_value *name, kv_context *context) {
    const place *at = mesh_find_place(load->system->mesh, name->text, name, context);
    return load->on_marked ? marked_by(at) : at;
}

static kv_status visit_places(application *load, visitor visit, kv_context *context) {
    const kv_value *places = kv_get(load->part, "at");
    for (size_t i = 0; i < kv_count(places); i++) {
        load->place_name = kv_item(places, i);
        load->at = find_place(load, load->place_name, context);
        if (!load->at) {
            return KV_INVALID;
        }
        if (load->system->problem->roles[load->load_number] != KV_LOAD_UNUSED) {
            KV_TRY(visit(load, context));
        }
    }
    return KV_OK;
}

static kv_status visit_loads(kv_system *system, visitor visit, kv_context *context) {
    const kv_value *loads = problem_get(system->problem, "loads");
    kv_status status = KV_OK;
    for (size_t number = 0; number < kv_count(loads); number++) {
        const kv_value *parts = kv_item(loads, number);
        for (size_t i = 0; i < kv_count(parts); i++) {
            application load = {.system = system,
                                .load_number = number,
                                .into = &system->loads[number],
                                .part = kv_item(parts, i),
                                .size = load_part_size(kv_item(parts, i)),
                                .on_marked = load_acts_on_marked(system->mesh, kv_item(parts, i)),
                                .measures = (double[3]){0}};
            if (visit_places(&load, visit, context) != KV_OK) {
                status = KV_INVALID;
            }
        }
    }
    return status;
}

static kv_status reject_held(const application *load, const kv_value *entry, const char *unknown,
                             kv_context *context) {
    return kv_reject(context, entry, "symmetry keeps %s at zero at '%s', so nothing can act on it",
                     unknown, load->at->name);
}

static bool follows_wall(const application *load) {
    return !kv_get(load->part, "follower") || kv_flag(load->part, "follower");
}

/* ---- Prescribed displacements ---- */

static kv_status mark_prescribed(const application *load, kv_context *context) {
    const kv_value *values = kv_get(load->part, "displacement");
    for (size_t i = 0; i < kv_count(values); i++) {
        const kv_value *entry = kv_item(values, i);
        const dof_list list = dofs_at(load->system, load->at, entry->key, context);
        if (list.count == 0) {
            return dofs_reject_name(load->system, load->at, entry->key, entry, context);
        }
        for (size_t k = 0; k < list.count; k++) {
            dof *unknown = &load->system->dofs[list.dofs[k]];
            if (unknown->held && kv_as_number(entry) != 0) {
                return reject_held(load, entry, entry->key, context);
            }
            unknown->prescribed = true;
        }
        restraint_add(load->system, load->at, entry->key);
        restraint_note_place(load->system, load->at, entry);
    }
    return KV_OK;
}

kv_status loads_prescribe(kv_system *system, kv_context *context) {
    system->loads = KV_ARRAY(context, load_set, kv_problem_load_count(system->problem));
    KV_TRY(visit_loads(system, mark_prescribed, context));
    return loads_check_places(system, context);
}

static kv_status apply_displacement(const application *load, kv_context *context) {
    for (size_t i = 0; i < kv_count(load->size); i++) {
        const kv_value *entry = kv_item(load->size, i);
        const dof_list list = dofs_at(load->system, load->at, entry->key, context);
        for (size_t k = 0; k < list.count; k++) {
            const bool is_length = load->system->dofs[list.dofs[k]].kind == KV_TRANSLATION;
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
    const kv_value *places = kv_get(load->part, "at");
    double measure = 0;
    for (size_t i = 0; i < kv_count(places); i++) {
        const kv_value *name = kv_item(places, i);
        const place *at = find_place(load, name, context);
        if (!at || spread_check(load->system, at, unknown, name, context) != KV_OK) {
            return 0;
        }
        if (at->dimension != load->at->dimension) {
            kv_report(context, KV_INVALID, name,
                      "a total cannot be shared between points, edges and surfaces");
            return 0;
        }
        measure += spread_measure(load->system, at, unknown);
    }
    return measure;
}

static kv_status read_intensity(const application *load, size_t component, const char *unknown,
                                kv_context *context, double *intensity) {
    const kv_value *entry = kv_item(load->size, component);
    const bool is_total = kv_flag(load->part, "total");
    const char *dimension_name =
        dimension_per_place(load->size->key, is_total ? 0 : load->at->dimension, context);
    KV_TRY(kv_as_quantity(entry, dimension_name, context, intensity));
    ((kv_value *)entry)->dimension_name = copy_text(entry->context, dimension_name);
    if (*intensity == 0) {
        return KV_OK;
    }
    KV_TRY(spread_check(load->system, load->at, unknown, entry, context));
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

static void note_spread_load(const application *load, element *item, const kv_load *described) {
    *KV_APPEND(load->system->context, item->loads, item->load_count) = (spread_load){
        described, load->load_number, described->kind == KV_PRESSURE && follows_wall(load)};
}

static kv_status apply_component(const application *load, const kv_value *entry,
                                 const char *unknown, double intensity, kv_context *context) {
    const kv_system *system = load->system;
    const place *at = load->at;

    for (size_t i = 0; intensity != 0 && i < at->node_count; i++) {
        const size_t number = dofs_find(system, at->nodes[i].node, unknown);
        if (number == KV_NONE) {
            return dofs_reject_name(system, at, unknown, entry, context);
        }
        if (system->dofs[number].held) {
            return reject_held(load, entry, unknown, context);
        }
        load->into->nodal[number] += intensity * at->nodes[i].weight;
        const kv_cell *cell = system->elements[system->dofs[number].element].cell;
        if (at->dimension == 0 && !system->info.point_load &&
            kv_instance_query(cell->section, KV_SECTION_WALL)) {
            load->system->info.point_load = entry;
        }
    }
    for (size_t i = 0; intensity != 0 && i < at->cell_count; i++) {
        const element *item = &system->elements[at->cells[i]];
        for (size_t point = 0; point < spread_point_count(item); point++) {
            const double weight = spread_point(system, item, point, unknown);
            kv_add_scaled(item->layout.unknown_count, &load->into->local[item->first_local],
                          intensity * weight, system->work.load);
        }
    }
    return KV_OK;
}

static kv_status check_vector(const application *load, const char *const *unknowns, size_t fewest,
                              kv_context *context) {
    const size_t most = count_names(unknowns);
    if (kv_count(load->size) < fewest || kv_count(load->size) > most) {
        const name_list names = {context, (const char **)unknowns, most};
        return kv_reject(context, load->size, "expected components along [%s], but found %zu",
                         names_join(&names), kv_count(load->size));
    }
    return KV_OK;
}

static kv_status apply_vector(const application *load, const char *const *unknowns, size_t fewest,
                              kv_context *context) {
    KV_TRY(check_vector(load, unknowns, fewest, context));
    kv_load *traction = KV_NEW(load->system->context, kv_load);
    *traction = (kv_load){.kind = KV_TRACTION, .where = load->size};
    for (size_t i = 0; i < kv_count(load->size); i++) {
        const kv_value *entry = kv_item(load->size, i);
        KV_TRY(read_intensity(load, i, unknowns[i], context, &traction->vector[i]));
        KV_TRY(apply_component(load, entry, unknowns[i], traction->vector[i], context));
    }
    for (size_t i = 0; kv_get(load->part, "force") && i < load->at->cell_count; i++) {
        note_spread_load(load, &load->system->elements[load->at->cells[i]], traction);
    }
    return KV_OK;
}

/* ---- Loads that the elements integrate ---- */

static const kv_load *describe_load(const application *load) {
    const kv_system *system = load->system;

    kv_load *described = KV_NEW(system->context, kv_load);
    described->where = load->size;
    if (kv_get(load->part, "gravity")) {
        described->kind = KV_GRAVITY;
        for (size_t i = 0; i < KV_LENGTH(described->vector); i++) {
            described->vector[i] = kv_number_at(load->size, i);
        }
    } else if (kv_get(load->part, "temperature")) {
        described->kind = KV_HEATING;
        described->has_gradient = kv_number(load->size, "inner") != kv_number(load->size, "outer");
    } else {
        described->kind = KV_PRESSURE;
        described->pressure = kv_number(load->part, "pressure");
        described->unit_weight = kv_number(load->size, "unit_weight");
        described->level = kv_number(load->size, "level");
        described->follower = system->options.large_displacements &&
                              system->options.formulation != KV_HINGES && follows_wall(load);
    }
    return described;
}

static void add_heating(const kv_value *size, kv_temperature *heating) {
    const bool uniform = kv_kind(size) == KV_NUMBER;
    const double inner = uniform ? kv_as_number(size) : kv_number(size, "inner");
    const double outer = uniform ? kv_as_number(size) : kv_number(size, "outer");
    heating->middle += (inner + outer) / 2;
    heating->difference += outer - inner;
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
                         load->size->key, load->at->name);
    }
    const kv_load *described = describe_load(load);
    if (described->kind == KV_GRAVITY) {
        warn_of_odd_gravity(described, context);
    }
    if (described->kind == KV_PRESSURE && load->system->options.large_displacements &&
        follows_wall(load) && !described->follower) {
        kv_warn(context, load->size,
                "in an analysis of hinges this pressure keeps its direction, which can overrate an "
                "arch; write 'follower: false' if that will do");
    }
    if (described->kind == KV_PRESSURE) {
        KV_TRY(spread_require_surface(load->system, load->at, load->place_name, context));
    }
    if (kv_get(load->part, "pressure")) {
        double unused = 0;
        KV_TRY(kv_as_quantity(load->size,
                              dimension_per_place("force", load->at->dimension, context), context,
                              &unused));
        ((kv_value *)load->size)->dimension_name =
            load->at->dimension == 1 ? "force/length" : "stress";
    }
    const char *user = kv_format(context, "the %s at '%s'", load->size->key, load->at->name);
    for (size_t i = 0; i < load->at->cell_count; i++) {
        element *item = &load->system->elements[load->at->cells[i]];
        if (!kv_instance_require(item->type->instance, KV_ELEMENT_LOAD, user, context)) {
            return KV_INVALID;
        }
        KV_TRY(item->type->load->accept(item->layout.element, described, context));
        if (described->kind == KV_HEATING) {
            add_heating(load->size, &load->into->heating[load->at->cells[i]]);
            continue;
        }
        note_spread_load(load, item, described);
        if (!described->follower) {
            item->type->load->apply(item->layout.element, described, NULL,
                                    &load->into->local[item->first_local], NULL);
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
    if (kv_flag(load->part, "total") && load->at->dimension == 1 &&
        !is_straight(load->system->mesh, load->at)) {
        kv_warn(context, load->size,
                "this is spread as moments all along '%s', which bend the wall there; to bend a "
                "whole tube or girder, apply forces",
                load->at->name);
    }
}

static kv_status apply_part(const application *load, kv_context *context) {
    const kv_geometry_names *names = load->system->geometry->names;
    const size_t space = count_names(names->coordinates);
    if (kv_get(load->part, "displacement")) {
        return apply_displacement(load, context);
    }
    if (kv_get(load->part, "force")) {
        return apply_vector(load, names->translations, space, context);
    }
    if (kv_get(load->part, "moment")) {
        warn_of_section_moment(load, context);
        return apply_vector(load, names->rotations, 1, context);
    }
    if (kv_get(load->part, "gravity")) {
        KV_TRY(check_vector(load, names->translations, space, context));
    }
    return apply_to_elements(load, context);
}

kv_status loads_create(kv_system *system, kv_context *context) {
    const size_t count = kv_problem_load_count(system->problem);
    for (size_t number = 0; number < count; number++) {
        if (system->problem->roles[number] != KV_LOAD_UNUSED) {
            system->loads[number] = load_set_create(system);
        }
    }
    return visit_loads(system, apply_part, context);
}
