/* Which of the springs and members that act one way carry something, and how much. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>

static void add_beds(kv_system *system, size_t element, contacts *found, kv_context *context) {
    const size_t count = kv_system_element(system, element)->layout->unknown_count;
    const kv_bed *beds = NULL;
    const size_t bed_count = kv_system_beds(system, element, &beds);
    for (const kv_bed *bed = beds; bed_count > 0 && bed < &beds[bed_count]; bed++) {
        const double *unknowns = kv_system_element_state(system, element)->unknowns;
        for (size_t point = 0; point < bed->point_count; point++) {
            const double motion = bed->sense * kv_dot(count, &bed->shapes[point * count], unknowns);
            const double force = bed->stiffness * bed->sizes[point] * fmax(motion - bed->gap, 0);
            *KV_APPEND(context, found->items, found->count) = (contact){force, motion};
        }
    }
}

/* How far a bar's ends have moved against each other, which bounds its stretch. */
static double motion_of_ends(kv_system *system, size_t element) {
    const size_t half = kv_system_element(system, element)->layout->unknown_count / 2;
    const double *unknowns = kv_system_element_state(system, element)->unknowns;
    double motion = 0;
    for (size_t i = 0; i < half; i++) {
        motion = hypot(motion, unknowns[half + i] - unknowns[i]);
    }
    return motion;
}

kv_status contacts_read(kv_system *system, contacts *found, kv_context *context) {
    const kv_system_info *info = kv_system_describe(system);
    double *forces = NULL;
    size_t station = 0;
    *found = (contacts){0};
    for (size_t e = 0; e < info->element_count; e++) {
        const kv_element_layout *layout = kv_system_element(system, e)->layout;
        add_beds(system, e, found, context);
        if (layout->is_one_way && !forces) {
            forces = KV_ARRAY(context, double, info->station_count);
            KV_TRY(kv_system_read_stations(system, "axial_force", forces, context));
        }
        if (layout->is_one_way && layout->station_count > 0) {
            *KV_APPEND(context, found->items, found->count) =
                (contact){fabs(forces[station]), motion_of_ends(system, e)};
        }
        station += layout->station_count;
    }
    return KV_OK;
}

bool contacts_differ(const contacts *a, const contacts *b) {
    for (size_t i = 0; i < a->count; i++) {
        if ((a->items[i].force > 0) != (b->items[i].force > 0)) {
            return true;
        }
    }
    return false;
}
