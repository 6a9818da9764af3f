/* Elements and loads, for analyses that assemble something of their own. */
#include "assembly/assembly.h"
#include "structure/loads.h"
#include "structure/restraint_map.h"
#include "system/system.h"

const kv_element_view *kv_system_element(const kv_system *system, size_t number) {
    return &system->structure->elements[number].view;
}

kv_terms kv_system_terms(const kv_system *system, const kv_element_view *element, size_t unknown) {
    return restraint_map_terms(system->structure, &element->equations[unknown]);
}

const kv_element_state *kv_system_element_state(kv_system *system, size_t number) {
    system->element_state = assembly_element_state(
        system->assembly, &system->structure->elements[number], system->assembly->work.unknowns);
    return &system->element_state;
}

double *kv_system_element_history(kv_system *system, size_t number) {
    return &system->assembly->committed.history[system->structure->elements[number].first_history];
}

void kv_system_element_motion(const kv_system *system, size_t number, const double *response,
                              double *motion) {
    const element *element = &system->structure->elements[number];
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        const kv_terms terms = restraint_map_terms(system->structure, &element->dofs[i]);
        motion[i] =
            kv_terms_sum(terms, response) + system->assembly->scaled.prescribed[element->dofs[i]];
    }
}

void kv_system_element_loads(const kv_system *system, size_t number, const double *factors,
                             double *forces) {
    loads_on_element(system->structure, &system->structure->elements[number], factors, forces);
}

void kv_system_load_forces(const kv_system *system, const double *factors, double *forces) {
    loads_on_equations(system->structure, factors, forces);
}

double kv_system_spring(const kv_system *system, size_t equation) {
    return system->assembly->springs[equation];
}

size_t kv_system_beds(const kv_system *system, size_t number, const kv_bed **beds) {
    *beds = system->structure->elements[number].beds;
    return system->structure->elements[number].bed_count;
}
