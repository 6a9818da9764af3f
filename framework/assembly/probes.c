/* Probes: named unknowns and quantities that results keep track of. */
#include "assembly/system.h"
#include "core/context.h"

#include <math.h>
#include <string.h>

/* Two sides of a point that differ by more than this share have no one value. */
static const double noticeable_jump = 0.02;

static kv_status watch_unknown(const kv_system *system, const place *at, const char *unknown,
                               probe *result, kv_context *context) {
    if (at->node_count != 1) {
        return kv_reject(context, result->where,
                         "an unknown is read at a point, and '%s' is not one", at->name);
    }
    result->dof = dofs_find(system, at->nodes[0].node, unknown);
    if (result->dof == KV_NONE) {
        return dofs_reject_name(system, at, unknown, result->where, context);
    }
    const bool is_rotation = system->dofs[result->dof].kind == KV_ROTATION;
    result->view.is_unknown = !(is_rotation && system->idle_axes[at->nodes[0].node]);
    result->view.dimension = is_rotation ? "rotation" : "length";
    if (result->view.is_unknown && result->dof < system->info.equation_count) {
        result->view.equation = result->dof;
    }
    return KV_OK;
}

static kv_status read_short_form(const kv_system *system, probe *result, kv_context *context) {
    char *name = copy_text(context, result->where->text);
    char *dot = strrchr(name, '.');
    if (!dot) {
        return kv_reject(context, result->where,
                         "expected point.unknown, or a map with 'at' and 'quantity'");
    }
    *dot = '\0';
    const place *at = mesh_find_place(system->mesh, name, result->where, context);
    return at ? watch_unknown(system, at, dot + 1, result, context) : KV_INVALID;
}

static size_t find_quantity(const element *item, const kv_value *written) {
    for (size_t q = 0; q < item->layout.quantity_count; q++) {
        const kv_quantity *quantity = &item->layout.quantities[q];
        if (same_text(quantity->name, kv_text(written, "quantity")) &&
            same_text(quantity->face, kv_text(written, "face"))) {
            return q;
        }
    }
    return KV_NONE;
}

static kv_status reject_quantity(const element *item, const kv_value *written,
                                 kv_context *context) {
    if (!kv_instance_require(item->type->instance, KV_ELEMENT_RECOVERY,
                             kv_format(context, "the probe '%s'", written->key), context)) {
        return KV_INVALID;
    }
    const kv_value *name = kv_get(written, "quantity");
    const kv_value *face = kv_get(written, "face");
    name_list names = {.context = context};
    name_list faces = {.context = context};
    bool known = false;
    for (size_t q = 0; q < item->layout.quantity_count; q++) {
        const kv_quantity *quantity = &item->layout.quantities[q];
        names_add(&names, quantity->name);
        known = known || same_text(quantity->name, name->text);
        if (same_text(quantity->name, name->text) && quantity->face) {
            names_add(&faces, quantity->face);
        }
    }
    if (!known) {
        return kv_reject(context, name, "unknown quantity '%s'%s", name->text,
                         suggest(&names, name->text));
    }
    if (faces.count == 0) {
        return kv_reject(context, face, "'%s' has no faces", name->text);
    }
    if (!face) {
        return kv_reject(context, written, "'%s' needs a 'face': %s", name->text,
                         names_join(&faces));
    }
    return kv_reject(context, face, "unknown face '%s'%s", face->text, suggest(&faces, face->text));
}

/* Watches an element's stations: those at `node`, or all of them if that is KV_NONE. */
static void watch_stations(const kv_system *system, const element *item, size_t node,
                           probe *result) {
    const kv_element_layout *layout = &item->layout;
    const size_t quantity = find_quantity(item, result->where);
    for (size_t s = 0; quantity != KV_NONE && s < layout->station_count; s++) {
        const size_t local = layout->stations[s].node;
        if (node == KV_NONE || (local != KV_INTERIOR && item->cell->nodes[local] == node)) {
            result->view.dimension = layout->quantities[quantity].dimension;
            *KV_APPEND(system->context, result->values, result->value_count) =
                item->first_value + s * layout->quantity_count + quantity;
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

static kv_status watch_point(const kv_system *system, const place *at, probe *result,
                             kv_context *context) {
    const kv_value *in_name = kv_get(result->where, "in");
    const place *in =
        in_name ? mesh_find_place(system->mesh, in_name->text, in_name, context) : NULL;
    if (in_name && !in) {
        return KV_INVALID;
    }
    const mesh_node *node = &system->mesh->nodes[at->nodes[0].node];
    const element *sample = NULL;
    name_list parts = {.context = context};
    for (size_t i = 0; i < node->cell_count; i++) {
        const element *item = &system->elements[node->cells[i]];
        names_add(&parts, item->cell->part);
        if (!in || holds_cell(in, node->cells[i])) {
            sample = sample ? sample : item;
            watch_stations(system, item, at->nodes[0].node, result);
        }
    }
    if (!sample) {
        return kv_reject(context, in_name ? in_name : result->where,
                         "nothing there reaches '%s'; what does is %s", at->name,
                         names_join(&parts));
    }
    result->averaged = result->take == 0 && (in || parts.count == 1);
    if (result->value_count > 2 && result->take == 0 && !result->averaged) {
        return kv_reject(context, result->where, "%s meet at '%s'; choose one with 'in'",
                         names_join(&parts), at->name);
    }
    return result->value_count > 0 ? KV_OK : reject_quantity(sample, result->where, context);
}

static kv_status watch_cells(const kv_system *system, const place *at, probe *result,
                             kv_context *context) {
    if (result->take == 0 || kv_get(result->where, "in") || at->cell_count == 0) {
        return kv_reject(context, kv_get(result->where, "at"),
                         "'%s' is not a point; name a point, or for the extreme over a segment add "
                         "'take: max' or 'take: min' and no 'in'",
                         at->name);
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        watch_stations(system, &system->elements[at->cells[i]], KV_NONE, result);
    }
    if (result->value_count == 0) {
        return reject_quantity(&system->elements[at->cells[0]], result->where, context);
    }
    return KV_OK;
}

static kv_status read_long_form(const kv_system *system, probe *result, kv_context *context) {
    const kv_value *written = result->where;
    const kv_value *name = kv_get(written, "at");
    const place *at = mesh_find_place(system->mesh, name->text, name, context);
    if (!at) {
        return KV_INVALID;
    }
    const char *take = kv_text(written, "take");
    result->take = same_text(take, "max") - same_text(take, "min");
    if (at->node_count != 1) {
        return watch_cells(system, at, result, context);
    }
    const char *quantity = kv_text(written, "quantity");
    if (kv_count(written) == 2 && dofs_find(system, at->nodes[0].node, quantity) != KV_NONE) {
        return watch_unknown(system, at, quantity, result, context);
    }
    return watch_point(system, at, result, context);
}

kv_status probes_create(kv_system *system, kv_context *context) {
    const kv_value *probes =
        system->options.formulation == KV_STIFFNESS || system->options.formulation == KV_HINGES
            ? problem_get(system->problem, "probes")
            : NULL;
    system->info.probe_count = kv_count(probes);
    system->probes = KV_ARRAY(context, probe, kv_count(probes));
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(probes); i++) {
        probe *next = &system->probes[i];
        next->where = kv_item(probes, i);
        next->view = (kv_probe){.name = next->where->key, .equation = KV_NONE};
        const bool is_short = next->where->kind == KV_TEXT;
        if ((is_short ? read_short_form : read_long_form)(system, next, context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

const kv_probe *kv_system_probe(const kv_system *system, size_t number) {
    return &system->probes[number].view;
}

kv_status kv_system_read_probe(kv_system *system, size_t number, double *value,
                               kv_context *context) {
    const probe *watched = &system->probes[number];
    if (watched->value_count == 0) {
        *value = dof_value(system, system->trial.unknowns, system->dof_count, watched->dof);
        return KV_OK;
    }
    KV_TRY(stations_recover(system, context));
    *value = system->values[watched->values[0]];
    for (size_t i = 1; i < watched->value_count; i++) {
        const double other = system->values[watched->values[i]];
        if (watched->averaged) {
            *value += (other - *value) / (double)(i + 1);
        } else if (watched->take * (other - *value) > 0) {
            *value = other;
        }
    }
    return KV_OK;
}

kv_status kv_system_report_probes(kv_system *system, kv_value *results, kv_context *context) {
    kv_value *report = kv_put_map(results, "probes");
    for (size_t i = 0; i < system->info.probe_count; i++) {
        double value = 0;
        KV_TRY(kv_system_read_probe(system, i, &value, context));
        kv_put_number(report, system->probes[i].view.name, value, system->probes[i].view.dimension);
    }
    return KV_OK;
}

void probes_warn_of_jumps(const kv_system *system, kv_context *context) {
    for (size_t i = 0; i < system->info.probe_count; i++) {
        const probe *watched = &system->probes[i];
        if (watched->take != 0 || watched->averaged || watched->value_count != 2) {
            continue;
        }
        const double first = system->values[watched->values[0]];
        const double second = system->values[watched->values[1]];
        if (fabs(first - second) > noticeable_jump * fmax(fabs(first), fabs(second))) {
            kv_warn(context, watched->where,
                    "the two sides of the point give %g and %g, and the first is reported; choose "
                    "a side with 'in'",
                    first, second);
        }
    }
}
