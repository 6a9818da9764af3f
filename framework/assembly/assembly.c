#include "assembly/assembly.h"

#include "structure/dofs.h"
#include "structure/loads.h"

#include <kevalas/numeric.h>

#include <string.h>

/* A node's rotation jumps when a hinge moves across it, which is no turn of the path. */
static const double hinged_rotation_weight = 0.01;

static bool has_hinges(const assembly *assembly) {
    const structure *structure = assembly->structure;
    for (size_t e = 0; e < structure->element_count; e++) {
        if (structure->elements[e].layout.has_hinges) {
            return true;
        }
    }
    return false;
}

static void describe_equations(assembly *assembly) {
    const structure *structure = assembly->structure;
    const double rotation_weight = has_hinges(assembly) ? hinged_rotation_weight : 1;
    const size_t count = structure->equation_count;
    double *lengths = KV_ARRAY(structure->context, double, count);
    kv_unknown_kind *kinds = KV_ARRAY(structure->context, kv_unknown_kind, count);
    for (size_t i = 0; i < count; i++) {
        kinds[i] = structure->dofs[i].kind;
        lengths[i] = dof_length(structure, i) * (kinds[i] == KV_ROTATION ? rotation_weight : 1);
    }
    assembly->info = (kv_system_info){.equation_count = count,
                                      .lengths = lengths,
                                      .kinds = kinds,
                                      .extent = structure->mesh->extent,
                                      .large_displacements = structure->options.large_displacements,
                                      .path_dependent = structure->history_size > 0,
                                      .station_count = structure->station_count,
                                      .element_count = structure->element_count,
                                      .coordinates = structure->mesh->names->coordinates,
                                      .point_load = structure->point_load,
                                      .spread_restraint = structure->spread_restraint,
                                      .one_way = structure->one_way};
    for (size_t i = 0; i < structure->material_set_count; i++) {
        assembly->info.depends_on_time |= structure->material_sets[i]->any.depends_on_time;
    }
}

static void state_create(const assembly *assembly, state *created) {
    const structure *structure = assembly->structure;
    kv_context *context = structure->context;
    created->unknowns = KV_ARRAY(context, double, structure->dof_count);
    created->residual = KV_ARRAY(context, double, structure->dof_count);
    created->load_rate = KV_ARRAY(context, double, structure->dof_count);
    created->history = KV_ARRAY(context, double, structure->history_size);
    created->view = (kv_state){.unknowns = created->unknowns,
                               .residual = created->residual,
                               .load_rate = created->load_rate};
}

static void states_create(assembly *assembly) {
    const structure *structure = assembly->structure;
    kv_context *context = structure->context;
    const size_t count = structure->largest_element;
    state_create(assembly, &assembly->committed);
    state_create(assembly, &assembly->trial);
    assembly->applied = KV_ARRAY(context, double, structure->dof_count);
    assembly->imposed_forces = KV_ARRAY(context, double, structure->dof_count);
    assembly->end_forces = KV_ARRAY(context, double, structure->local_count);
    assembly->springs = KV_ARRAY(context, double, structure->dof_count);
    for (size_t i = 0; i < structure->dof_count; i++) {
        assembly->springs[i] = structure->dofs[i].spring;
    }
    assembly->work =
        (workspace){.unknowns = KV_ARRAY(context, double, count),
                    .force = KV_ARRAY(context, double, count),
                    .tangent = KV_ARRAY(context, double, count *count),
                    .rate = KV_ARRAY(context, double, count),
                    .applied = KV_ARRAY(context, double, count),
                    .load = KV_ARRAY(context, double, count),
                    .derivative = KV_ARRAY(context, double, count *count),
                    .reduced = KV_ARRAY(context, double,
                                        structure->largest_stencil * structure->largest_stencil)};
}

static void add_temperatures(size_t count, kv_temperature *sum, double factor,
                             const kv_temperature *terms) {
    for (size_t i = 0; i < count; i++) {
        sum[i].middle += factor * terms[i].middle;
        sum[i].difference += factor * terms[i].difference;
    }
}

static void sum_loads(const assembly *assembly, const double *factors, const load_set *sum) {
    const structure *structure = assembly->structure;
    memset(sum->nodal, 0, structure->dof_count * sizeof(double));
    memset(sum->local, 0, structure->local_count * sizeof(double));
    memset(sum->prescribed, 0, structure->dof_count * sizeof(double));
    const size_t samples = structure->element_count * structure->heat_samples;
    memset(sum->uneven, 0, samples * sizeof *sum->uneven);
    memset(sum->heating, 0, structure->element_count * sizeof *sum->heating);
    for (size_t number = 0; number < structure->model->loads.count; number++) {
        const load_set *load = &structure->loads[number];
        if (!load->nodal) {
            continue;
        }
        kv_add_scaled(structure->dof_count, sum->nodal, factors[number], load->nodal);
        kv_add_scaled(structure->local_count, sum->local, factors[number], load->local);
        kv_add_scaled(structure->dof_count, sum->prescribed, factors[number], load->prescribed);
        add_temperatures(structure->element_count, sum->heating, factors[number], load->heating);
        add_temperatures(samples, sum->uneven, factors[number], load->uneven);
    }
}

void assembly_set_loading(assembly *assembly, const double *fixed, const double *scaled) {
    const structure *structure = assembly->structure;
    const size_t bytes = structure->model->loads.count * sizeof(double);
    memmove(assembly->fixed_factors, fixed, bytes);
    memmove(assembly->scaled_factors, scaled, bytes);
    sum_loads(assembly, fixed, &assembly->fixed);
    sum_loads(assembly, scaled, &assembly->scaled);
    assembly->committed.view.load_factor = 0;
    assembly->info.softens_with_heat = false;
    assembly->info.has_forces = kv_largest(structure->dof_count, assembly->scaled.nodal) > 0 ||
                                kv_largest(structure->local_count, assembly->scaled.local) > 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        const kv_temperature rate = assembly->scaled.heating[e];
        assembly->info.softens_with_heat |= element->runs_updates &&
                                            element->materials->any.depends_on_temperature &&
                                            (rate.middle != 0 || rate.difference != 0);
        for (size_t i = 0; i < element->load_count; i++) {
            assembly->info.has_forces |=
                element->loads[i].load->follower && scaled[element->loads[i].load_number] != 0;
        }
    }
}

assembly *assembly_create(const structure *structure) {
    kv_context *context = structure->context;
    assembly *created = KV_NEW(context, assembly);
    *created = (assembly){
        .structure = structure,
        .fixed = load_set_create(structure, context),
        .scaled = load_set_create(structure, context),
        .fixed_factors = KV_ARRAY(context, double, structure->model->loads.count),
        .scaled_factors = kv_problem_loads_in_role(structure->problem, KV_LOAD_SCALED, context)};
    describe_equations(created);
    states_create(created);
    assembly_set_loading(created, created->fixed_factors, created->scaled_factors);
    return created;
}

double assembly_load_factor(const assembly *assembly, size_t load_number) {
    return assembly->fixed_factors[load_number] +
           assembly->trial.view.load_factor * assembly->scaled_factors[load_number];
}

/* Of the state that this thread made last, which is known by its loads. */
static _Thread_local struct {
    const double *fixed_loads;
    kv_conditions conditions;
} latest;

const kv_conditions *kv_conditions_of(const kv_element_state *state) {
    static const kv_conditions none = {0};
    return state->fixed_loads == latest.fixed_loads ? &latest.conditions : &none;
}

static kv_conditions conditions_of(const assembly *assembly, size_t number) {
    const structure *structure = assembly->structure;
    const element *element = &structure->elements[number];
    kv_conditions conditions = {0};
    if (element->is_unevenly_heated) {
        conditions.fixed_heat = &assembly->fixed.uneven[number * structure->heat_samples];
        conditions.scaled_heat = &assembly->scaled.uneven[number * structure->heat_samples];
    }
    if (assembly->engagements && element->layout.is_one_way) {
        conditions.engagement =
            assembly->engagements[structure->contact_count + number] > 0 ? 1 : -1;
    }
    return conditions;
}

kv_element_state assembly_element_state(const assembly *assembly, const element *element,
                                        double *unknowns) {
    const structure *structure = assembly->structure;
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        unknowns[i] = assembly->trial.unknowns[element->dofs[i]];
    }
    const double factor = assembly->trial.view.load_factor;
    const kv_temperature fixed = assembly->fixed.heating[element - structure->elements];
    const kv_temperature rate = assembly->scaled.heating[element - structure->elements];
    const kv_temperature now = {fixed.middle + factor * rate.middle,
                                fixed.difference + factor * rate.difference};
    latest.fixed_loads = &assembly->fixed.local[element->first_local];
    latest.conditions = conditions_of(assembly, (size_t)(element - structure->elements));
    return (kv_element_state){.unknowns = unknowns,
                              .heating = {now, rate},
                              .committed = &assembly->committed.history[element->first_history],
                              .trial = &assembly->trial.history[element->first_history],
                              .fixed_loads = &assembly->fixed.local[element->first_local],
                              .scaled_loads = &assembly->scaled.local[element->first_local],
                              .load_factor = factor};
}

period assembly_period(const assembly *assembly) {
    const double end = assembly->trial.view.time;
    return (period){end, end - assembly->committed.view.time};
}

void assembly_commit(assembly *assembly) {
    const structure *structure = assembly->structure;
    const state *trial = &assembly->trial;
    state *committed = &assembly->committed;
    const size_t bytes = structure->dof_count * sizeof(double);
    memcpy(committed->unknowns, trial->unknowns, bytes);
    memcpy(committed->residual, trial->residual, bytes);
    memcpy(committed->load_rate, trial->load_rate, bytes);
    memcpy(committed->history, trial->history, structure->history_size * sizeof(double));
    committed->load_norm = trial->load_norm;
    committed->view.load_factor = trial->view.load_factor;
    committed->view.time = trial->view.time;
    committed->view.error = trial->view.error;
    committed->view.rounding = trial->view.rounding;
    committed->view.largest_translation = trial->view.largest_translation;
    assembly->steps++;
}
