#include "recovery/extremes.h"

#include "model/spots.h"
#include "recovery/contacts.h"
#include "structure/distributed.h"
#include "structure/dofs.h"
#include "structure/drilling.h"

#include <math.h>

static size_t quantity_named(const element *element, const char *name) {
    for (size_t q = 0; q < element->layout.quantity_count; q++) {
        if (same_text(element->layout.quantities[q].name, name)) {
            return q;
        }
    }
    return KV_NONE;
}

bool extreme_watch(const recovery *recovery, const place *at, probe *probe) {
    const structure *structure = recovery->structure;
    const probe_request *request = probe->request;
    const kv_geometry_names *names = structure->mesh->names;
    const bool is_one_point = at->node_count == 1;
    const bool is_known = at->cell_count > 0 && quantity_named(&structure->elements[at->cells[0]],
                                                               request->quantity) != KV_NONE;
    if (is_known || request->face || request->part ||
        (request->take == TAKE_NONE && !is_one_point)) {
        return false;
    }
    if (same_text(request->quantity, "contact_pressure") && contacts_find(structure, at)) {
        probe->contact = contacts_find(structure, at);
        probe->view.dimension = contact_dimension(probe->contact, structure->context);
    } else if (same_text(request->quantity, "displacement") ||
               (!is_one_point && is_among(names->translations, request->quantity))) {
        probe->view.dimension = "length";
    } else if (!is_one_point && is_among(names->rotations, request->quantity)) {
        probe->view.dimension = "rotation";
    } else {
        return false;
    }
    probe->over = at;
    return true;
}

/* A point of the structure: a node, a station, or a point of an element's interpolation. */
typedef struct moving_point {
    const element *element;
    enum { AT_NODE, AT_STATION, INTERPOLATED } kind;
    size_t number;
} moving_point;

static double motion_of(const recovery *recovery, moving_point at, const char *name) {
    const double *unknowns = recovery->assembly->trial.unknowns;
    if (at.kind == AT_NODE) {
        const size_t number = dofs_find(recovery->structure, at.number, name);
        return number == KV_NONE ? 0 : dof_value(recovery->structure, unknowns, number);
    }
    if (at.kind == AT_STATION) {
        const size_t quantity = quantity_named(at.element, name);
        return quantity == KV_NONE ? NAN : station_value(recovery, at.element, at.number, quantity);
    }
    double shape[at.element->layout.unknown_count];
    double sum = 0;
    (void)distributed_point(at.element, at.number, name, shape);
    for (size_t i = 0; i < at.element->layout.unknown_count; i++) {
        sum += shape[i] * unknowns[at.element->dofs[i]];
    }
    return sum;
}

static double nearer_extreme(const probe *probe, double a, double b) {
    return probe->request->take == TAKE_MIN ? fmin(a, b) : fmax(a, b);
}

static void offer(const recovery *recovery, const probe *probe, moving_point at, double *extreme) {
    const char *const *names = recovery->structure->mesh->names->translations;
    const bool is_size = same_text(probe->request->quantity, "displacement");
    double value = is_size ? 0 : motion_of(recovery, at, probe->request->quantity);
    for (; is_size && *names; names++) {
        value = hypot(value, motion_of(recovery, at, *names));
    }
    *extreme = nearer_extreme(probe, *extreme, value);
}

/* A line's largest motion can lie between its nodes. */
static void offer_element(const recovery *recovery, const probe *probe, const element *element,
                          double *extreme) {
    for (size_t k = 0; k < element->cell->node_count; k++) {
        offer(recovery, probe, (moving_point){element, AT_NODE, element->cell->nodes[k]}, extreme);
    }
    const bool has_stations =
        quantity_named(element, recovery->structure->mesh->names->translations[0]) != KV_NONE;
    const size_t count = has_stations ? element->layout.station_count
                         : cell_is_line(element->cell) && element->type->interpolation
                             ? distributed_point_count(element)
                             : 0;
    for (size_t i = 0; i < count; i++) {
        offer(recovery, probe, (moving_point){element, has_stations ? AT_STATION : INTERPOLATED, i},
              extreme);
    }
}

double extreme_read(const recovery *recovery, const probe *probe, kv_context *context) {
    const place *at = probe->over;
    double extreme = NAN;
    if (probe->contact) {
        kv_context *scratch = kv_context_open(context);
        contact_point *points = NULL;
        for (size_t i = contacts_list(recovery, probe->contact, scratch, &points); i-- > 0;) {
            extreme = nearer_extreme(probe, extreme, points[i].pressure);
        }
        kv_context_close(scratch);
        return extreme;
    }
    for (size_t i = 0; i < at->node_count; i++) {
        offer(recovery, probe, (moving_point){NULL, AT_NODE, at->nodes[i].node}, &extreme);
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        offer_element(recovery, probe, &recovery->structure->elements[at->cells[i]], &extreme);
    }
    return extreme;
}
