#include "assembly/contacts.h"

#include "structure/beds.h"
#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Of the largest displacement, and of the loads. */
static const double negligible_share = 1e-9;

bool contact_is_closed(const assembly *assembly, const bed_source *source, size_t point,
                       double penetration) {
    return assembly->engagements ? assembly->engagements[source->first_contact + point] > 0
                                 : penetration >= 0;
}

bool contact_presses(const assembly *assembly, const bed_source *source, size_t point,
                     double penetration) {
    const structure *structure = assembly->structure;
    const bool turns = structure->restraints[source->restraint].kind == KV_ROTATION;
    const double noise = negligible_share * assembly->trial.view.largest_translation /
                         (turns ? structure->rotation_length : 1);
    return contact_is_closed(assembly, source, point, penetration) &&
           (assembly->engagements || penetration > noise);
}

/* Its end forces and its own loads add up to its internal forces. */
bool element_is_slack(const assembly *assembly, const element *element) {
    double largest = 0;
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        const size_t local = element->first_local + i;
        const double force = assembly->end_forces[local] + assembly->fixed.local[local] +
                             assembly->trial.view.load_factor * assembly->scaled.local[local];
        largest = fmax(largest, fabs(force) / dof_length(assembly->structure, element->dofs[i]));
    }
    return element->layout.is_one_way && largest <= negligible_share * assembly->trial.load_norm;
}

static void add_bed(assembly *assembly, const element *element, size_t number, bool with_tangent) {
    const workspace *work = &assembly->work;
    const size_t count = element->layout.unknown_count;
    const kv_bed *bed = &element->beds[number];
    const bed_source *source = &element->bed_sources[number];
    for (size_t point = 0; point < bed->point_count; point++) {
        const double penetration = bed_penetration(element, bed, point, work->unknowns);
        if (!contact_is_closed(assembly, source, point, penetration)) {
            continue;
        }
        const double *shape = &bed->shapes[point * count];
        const double stiffness = bed->stiffness * bed->sizes[point];
        for (size_t i = 0; i < count; i++) {
            const double force = stiffness * bed->sense * penetration * shape[i];
            if (source->node == KV_NONE) {
                work->force[i] += force;
            } else {
                assembly->trial.residual[element->dofs[i]] -= force;
            }
            if (with_tangent && shape[i] != 0) {
                kv_add_scaled(count, &work->tangent[i * count], stiffness * shape[i], shape);
            }
        }
    }
}

void contacts_add(assembly *assembly, const element *element, bool with_tangent) {
    for (size_t i = 0; !structure_is_form(assembly->structure) && i < element->bed_count; i++) {
        add_bed(assembly, element, i, with_tangent);
    }
}

void contacts_close(assembly *assembly) {
    const structure *structure = assembly->structure;
    const size_t count = structure->contact_count + structure->element_count;
    assembly->engagements = memset(kv_alloc(structure->context, count, 1), 1, count);
}

void contacts_hold(assembly *assembly) {
    const structure *structure = assembly->structure;
    signed char *held =
        kv_alloc(structure->context, structure->contact_count + structure->element_count, 1);
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        const double *unknowns =
            assembly_element_state(assembly, element, assembly->work.unknowns).unknowns;
        held[structure->contact_count + e] = element_is_slack(assembly, element) ? -1 : 1;
        for (size_t i = 0; i < element->bed_count; i++) {
            const bed_source *source = &element->bed_sources[i];
            for (size_t point = 0; point < element->beds[i].point_count; point++) {
                const double penetration =
                    bed_penetration(element, &element->beds[i], point, unknowns);
                held[source->first_contact + point] =
                    contact_presses(assembly, source, point, penetration) ? 1 : -1;
            }
        }
    }
    assembly->engagements = held;
}
