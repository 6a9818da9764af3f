#include "recovery/probes.h"

#include "recovery/extremes.h"
#include "recovery/recovery.h"
#include "structure/dofs.h"
#include "structure/drilling.h"
#include "structure/materials.h"

#include <math.h>

/* Two sides of a point that differ by more than this share have no one value. */
static const double noticeable_jump = 0.02;

/* The node of a point, or of a place that is one ring stiffener; otherwise KV_NONE. */
static size_t only_node(const kv_mesh *mesh, const place *at) {
    if (at->cell_count == 1 && mesh->cells[at->cells[0]].topology == KV_POINT) {
        return mesh->cells[at->cells[0]].nodes[0];
    }
    return at->node_count == 1 ? at->nodes[0].node : KV_NONE;
}

static kv_status watch_unknown(const recovery *recovery, const place *at, const char *unknown,
                               probe *probe, kv_context *context) {
    const structure *structure = recovery->structure;
    const size_t node = only_node(structure->mesh, at);
    if (node == KV_NONE) {
        return kv_reject(context, probe->request->where,
                         "an unknown is read at a point, and '%s' is not one", at->name);
    }
    probe->dof = dofs_find(structure, node, unknown);
    if (probe->dof == KV_NONE) {
        return dofs_reject_name(structure, at, unknown, probe->request->where, context);
    }
    const bool is_rotation = structure->dofs[probe->dof].kind == KV_ROTATION;
    probe->view.is_unknown = !(is_rotation && structure->drilling_axes[node]);
    probe->view.dimension = is_rotation ? "rotation" : "length";
    if (probe->view.is_unknown && probe->dof < structure->equation_count) {
        probe->view.equation = probe->dof;
    }
    return KV_OK;
}

static size_t find_quantity(const element *element, const probe_request *request) {
    for (size_t q = 0; q < element->layout.quantity_count; q++) {
        const kv_quantity *quantity = &element->layout.quantities[q];
        if (same_text(quantity->name, request->quantity) &&
            same_text(quantity->face, request->face)) {
            return q;
        }
    }
    return KV_NONE;
}

static kv_status reject_quantity(const element *element, const probe_request *request,
                                 kv_context *context) {
    if (!kv_instance_require(element->type->instance, KV_ELEMENT_RECOVERY,
                             kv_format(context, "the probe '%s'", request->where->key), context)) {
        return KV_INVALID;
    }
    const char *name = request->quantity;
    name_list names = {.context = context};
    name_list faces = {.context = context};
    bool known = false;
    for (size_t q = 0; q < element->layout.quantity_count; q++) {
        const kv_quantity *quantity = &element->layout.quantities[q];
        names_add(&names, quantity->name);
        known = known || same_text(quantity->name, name);
        if (same_text(quantity->name, name) && quantity->face) {
            names_add(&faces, quantity->face);
        }
    }
    if (!known && same_text(name, "contact_pressure")) {
        return kv_reject(context, request->quantity_where,
                         "this needs a spring with 'when' at just this place, and 'take' unless "
                         "that is a point");
    }
    if (!known) {
        return kv_reject(context, request->quantity_where, "unknown quantity '%s'%s", name,
                         suggest(&names, name));
    }
    if (faces.count == 0) {
        return kv_reject(context, request->face_where, "'%s' has no faces", name);
    }
    if (!request->face) {
        return kv_reject(context, request->where, "'%s' needs a 'face': %s", name,
                         names_join(&faces));
    }
    return kv_reject(context, request->face_where, "unknown face '%s'%s", request->face,
                     suggest(&faces, request->face));
}

/* A model's probes serve all its analyses, also those in which a law and its state lie idle. */
static kv_status watch_nothing(const structure *structure, const element *element, probe *probe,
                               kv_context *context) {
    const kv_state_variable *variable =
        materials_find_variable(structure, element, probe->request->quantity);
    if (!variable || element->runs_updates ||
        !(structure->options.elastic || structure->options.formulation == KV_HINGES)) {
        return reject_quantity(element, probe->request, context);
    }
    probe->view.dimension = variable->dimension;
    probe->is_idle = true;
    return KV_OK;
}

/* Watches an element's stations: those at `node`, or all of them if that is KV_NONE. */
static void watch_stations(const recovery *recovery, const element *element, size_t node,
                           probe *probe) {
    const kv_element_layout *layout = &element->layout;
    const size_t quantity = find_quantity(element, probe->request);
    for (size_t s = 0; quantity != KV_NONE && s < layout->station_count; s++) {
        const size_t local = layout->stations[s].node;
        if (node == KV_NONE || (local != KV_INTERIOR && element->cell->nodes[local] == node)) {
            probe->view.dimension = layout->quantities[quantity].dimension;
            *KV_APPEND(recovery->structure->context, probe->values, probe->value_count) =
                element->first_value + s * layout->quantity_count + quantity;
        }
    }
}

static bool holds_cell(const place *in, size_t cell) {
    for (size_t i = 0; i < in->cell_count; i++) {
        if (in->cells[i] == cell) {
            return true;
        }
    }
    return false;
}

static kv_status watch_point(const recovery *recovery, const place *at, probe *probe,
                             kv_context *context) {
    const structure *structure = recovery->structure;
    const kv_value *in_name = probe->request->part;
    const place *in =
        in_name ? mesh_find_place(structure->mesh, in_name->text, in_name, context) : NULL;
    if (in_name && !in) {
        return KV_INVALID;
    }
    /* At a ring's name, the ring's own quantities come before those of the wall. */
    if (!in && at->cell_count == 1 &&
        find_quantity(&structure->elements[at->cells[0]], probe->request) != KV_NONE) {
        in = at;
    }
    const size_t number = only_node(structure->mesh, at);
    const mesh_node *node = &structure->mesh->nodes[number];
    const element *sample = NULL;
    name_list parts = {.context = context};
    for (size_t i = 0; i < node->cell_count; i++) {
        const element *element = &structure->elements[node->cells[i]];
        names_add(&parts, element->cell->part);
        if (!in || holds_cell(in, node->cells[i])) {
            sample = sample ? sample : element;
            watch_stations(recovery, element, number, probe);
        }
    }
    if (!sample) {
        return kv_reject(context, in_name ? in_name : probe->request->where,
                         "nothing there reaches '%s'; what does is %s", at->name,
                         names_join(&parts));
    }
    probe->averaged = probe->request->take == TAKE_NONE && (in || parts.count == 1) &&
                      at->cell_count == 0; /* the wall's forces jump at a ring */
    if (probe->value_count > 2 && probe->request->take == TAKE_NONE && !probe->averaged) {
        return kv_reject(context, probe->request->where, "%s meet at '%s'; choose one with 'in'",
                         names_join(&parts), at->name);
    }
    return probe->value_count > 0 ? KV_OK : watch_nothing(structure, sample, probe, context);
}

static kv_status watch_cells(const recovery *recovery, const place *at, probe *probe,
                             kv_context *context) {
    const structure *structure = recovery->structure;
    if (probe->request->take == TAKE_NONE || probe->request->part || at->cell_count == 0) {
        return kv_reject(context, probe->request->place_where,
                         "'%s' is not a point; name a point, or for the extreme over a segment add "
                         "'take: max' or 'take: min' and no 'in'",
                         at->name);
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        watch_stations(recovery, &structure->elements[at->cells[i]], KV_NONE, probe);
    }
    if (probe->value_count == 0) {
        return watch_nothing(structure, &structure->elements[at->cells[0]], probe, context);
    }
    return KV_OK;
}

static kv_status watch(const recovery *recovery, probe *probe, kv_context *context) {
    const structure *structure = recovery->structure;
    const probe_request *request = probe->request;
    const place *at =
        mesh_find_place(structure->mesh, request->place, request->place_where, context);
    if (!at) {
        return KV_INVALID;
    }
    if (extreme_watch(recovery, at, probe)) {
        return KV_OK;
    }
    const size_t node = only_node(structure->mesh, at);
    const bool is_plain =
        node != KV_NONE && !request->face && !request->part && request->take == TAKE_NONE;
    if (request->is_short ||
        (is_plain && dofs_find(structure, node, request->quantity) != KV_NONE)) {
        return watch_unknown(recovery, at, request->quantity, probe, context);
    }
    return (node != KV_NONE ? watch_point : watch_cells)(recovery, at, probe, context);
}

kv_status probes_create(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    const probe_list *probes = &structure->problem->probes;
    const kv_formulation formulation = structure->options.formulation;
    recovery->probe_count =
        formulation == KV_STIFFNESS || formulation == KV_HINGES ? probes->count : 0;
    recovery->probes = KV_ARRAY(context, probe, recovery->probe_count);
    kv_status status = KV_OK;
    for (size_t i = 0; i < recovery->probe_count; i++) {
        probe *next = &recovery->probes[i];
        next->request = &probes->requests[i];
        next->view = (kv_probe){.name = next->request->where->key, .equation = KV_NONE};
        if (watch(recovery, next, context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

kv_status probe_read(recovery *recovery, size_t number, double *value, kv_context *context) {
    const structure *structure = recovery->structure;
    const probe *probe = &recovery->probes[number];
    if (probe->over) {
        KV_TRY(stations_recover(recovery, context));
        *value = extreme_read(recovery, probe, context);
        return KV_OK;
    }
    if (probe->value_count == 0) {
        *value = probe->is_idle
                     ? NAN
                     : dof_value(structure, recovery->assembly->trial.unknowns, probe->dof);
        return KV_OK;
    }
    KV_TRY(stations_recover(recovery, context));
    *value = recovery->values[probe->values[0]];
    for (size_t i = 1; i < probe->value_count; i++) {
        const double other = recovery->values[probe->values[i]];
        if (probe->averaged) {
            *value += (other - *value) / (double)(i + 1);
        } else if (probe->request->take == TAKE_MAX
                       ? other > *value
                       : probe->request->take == TAKE_MIN && other < *value) {
            *value = other;
        }
    }
    return KV_OK;
}

kv_status probes_report(recovery *recovery, kv_value *results, kv_context *context) {
    kv_value *report = kv_put_map(results, "probes");
    for (size_t i = 0; i < recovery->probe_count; i++) {
        double value = 0;
        KV_TRY(probe_read(recovery, i, &value, context));
        kv_put_number(report, recovery->probes[i].view.name, value,
                      recovery->probes[i].view.dimension);
    }
    return KV_OK;
}

void probes_warn_of_jumps(const recovery *recovery, kv_context *context) {
    for (size_t i = 0; i < recovery->probe_count; i++) {
        const probe *probe = &recovery->probes[i];
        if (probe->request->take != TAKE_NONE || probe->averaged || probe->value_count != 2) {
            continue;
        }
        const double first = recovery->values[probe->values[0]];
        const double second = recovery->values[probe->values[1]];
        if (fabs(first - second) > noticeable_jump * fmax(fabs(first), fabs(second))) {
            kv_warn(context, probe->request->where,
                    "the two sides of the point give %g and %g, and the first is reported; choose "
                    "a side with 'in', or the greater or less with 'take'",
                    first, second);
        }
    }
}
