/* Elements and loads, for analyses that assemble something of their own. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <string.h>

const kv_element_view *kv_system_element(const kv_system *system, size_t number) {
    return &system->elements[number].view;
}

const kv_element_state *kv_system_element_state(kv_system *system, size_t number) {
    system->work.state = element_trial_state(system, &system->elements[number]);
    return &system->work.state;
}

double *kv_system_element_history(kv_system *system, size_t number) {
    return &system->committed.history[system->elements[number].first_history];
}

void kv_system_element_motion(const kv_system *system, size_t number, const double *response,
                              double *motion) {
    const element *item = &system->elements[number];
    for (size_t i = 0; i < item->layout.unknown_count; i++) {
        const bool is_free = item->dofs[i] < system->info.equation_count;
        motion[i] = (is_free ? response : system->scaled.prescribed)[item->dofs[i]];
    }
}

void kv_system_element_loads(const kv_system *system, size_t number, const double *factors,
                             double *forces) {
    const element *item = &system->elements[number];
    memset(forces, 0, item->layout.unknown_count * sizeof *forces);
    for (size_t load = 0; load < kv_problem_load_count(system->problem); load++) {
        if (system->loads[load].local) {
            kv_add_scaled(item->layout.unknown_count, forces, factors[load],
                          &system->loads[load].local[item->first_local]);
        }
    }
}

void kv_system_load_forces(const kv_system *system, const double *factors, double *forces) {
    const size_t count = system->info.equation_count;
    memset(forces, 0, count * sizeof *forces);
    for (size_t load = 0; load < kv_problem_load_count(system->problem); load++) {
        if (system->loads[load].nodal) {
            kv_add_scaled(count, forces, factors[load], system->loads[load].nodal);
        }
    }
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        kv_system_element_loads(system, e, factors, system->work.load);
        for (size_t i = 0; i < item->layout.unknown_count; i++) {
            if (item->dofs[i] < count) {
                forces[item->dofs[i]] += system->work.load[i];
            }
        }
    }
}

double kv_system_spring(const kv_system *system, size_t equation) {
    return system->dofs[equation].spring;
}
