/* Numbering the unknowns that elements declare, and finding them again by place and name. */
#include "assembly/system.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

size_t count_names(const char *const *names) {
    size_t count = 0;
    while (names[count]) {
        count++;
    }
    return count;
}

bool is_among(const char *const *names, const char *name) {
    while (*names && !same_text(*names, name)) {
        names++;
    }
    return *names != NULL;
}

size_t dofs_find(const kv_system *system, size_t node, const char *name) {
    const dof_list *list = &system->node_dofs[node];
    for (size_t i = 0; i < list->count; i++) {
        if (same_text(system->dofs[list->dofs[i]].name, name)) {
            return list->dofs[i];
        }
    }
    return KV_NONE;
}

static size_t dof_for(kv_system *system, size_t element_number, const kv_unknown *unknown) {
    const kv_cell *cell = system->elements[element_number].cell;
    const bool shared = unknown->shared && unknown->node != KV_INTERIOR;
    const size_t node = shared ? cell->nodes[unknown->node] : KV_INTERIOR;
    size_t number = shared ? dofs_find(system, node, unknown->name) : KV_NONE;
    if (number == KV_NONE) {
        number = system->dof_count;
        system->dofs[system->dof_count++] = (dof){.name = unknown->name,
                                                  .kind = unknown->kind,
                                                  .node = node,
                                                  .element = element_number,
                                                  .hoopwise = is_hoopwise(system, unknown->name)};
        if (shared) {
            dof_list *list = &system->node_dofs[node];
            *KV_APPEND(system->context, list->dofs, list->count) = number;
        }
    }
    system->dofs[number].held |= unknown->held;
    return number;
}

void dofs_create(kv_system *system) {
    system->node_dofs = KV_ARRAY(system->context, dof_list, system->mesh->node_count);
    system->numbering = kv_context_open(system->context);
    system->dofs = KV_ARRAY(system->numbering, dof, system->local_count);
    size_t *locals = KV_ARRAY(system->context, size_t, system->local_count);
    double total_length = 0;
    for (size_t e = 0; e < system->element_count; e++) {
        element *item = &system->elements[e];
        item->dofs = &locals[item->first_local];
        for (size_t k = 0; k < item->layout.unknown_count; k++) {
            item->dofs[k] = dof_for(system, e, &item->layout.unknowns[k]);
        }
        item->view = (kv_element_view){item->cell, item->type->instance, &item->layout, item->dofs};
        total_length += item->cell->length;
    }
    system->rotation_length = total_length > 0 ? total_length / (double)system->element_count : 1;
    idle_hold(system);
}

static bool is_free(const dof *unknown) {
    return !unknown->held && !unknown->idle && !unknown->supported && !unknown->prescribed;
}

static void renumber(size_t *dofs, size_t count, const size_t *new_numbers) {
    for (size_t i = 0; i < count; i++) {
        dofs[i] = new_numbers[dofs[i]];
    }
}

void dofs_put_free_first(kv_system *system) {
    size_t free_count = 0;
    for (size_t i = 0; i < system->dof_count; i++) {
        free_count += is_free(&system->dofs[i]);
    }
    size_t *new_numbers = KV_ARRAY(system->numbering, size_t, system->dof_count);
    dof *reordered = KV_ARRAY(system->context, dof, system->dof_count);
    size_t next_free = 0;
    size_t next_bound = free_count;
    for (size_t i = 0; i < system->dof_count; i++) {
        new_numbers[i] = is_free(&system->dofs[i]) ? next_free++ : next_bound++;
        reordered[new_numbers[i]] = system->dofs[i];
    }
    system->dofs = reordered;
    system->info.equation_count = free_count;
    for (size_t e = 0; e < system->element_count; e++) {
        renumber(system->elements[e].dofs, system->elements[e].layout.unknown_count, new_numbers);
    }
    for (size_t node = 0; node < system->mesh->node_count; node++) {
        renumber(system->node_dofs[node].dofs, system->node_dofs[node].count, new_numbers);
    }
    for (size_t i = 0; i < system->restraint_count; i++) {
        renumber(system->restraints[i].list.dofs, system->restraints[i].list.count, new_numbers);
    }
    kv_context_close(system->numbering);
}

static int compare_numbers(const void *first, const void *second) {
    const size_t a = *(const size_t *)first;
    const size_t b = *(const size_t *)second;
    return (a > b) - (a < b);
}

static void drop_repeats(dof_list *list) {
    if (!list->dofs) {
        return;
    }
    qsort(list->dofs, list->count, sizeof *list->dofs, compare_numbers);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (list->dofs[i] != list->dofs[kept - 1]) {
            list->dofs[kept++] = list->dofs[i];
        }
    }
    list->count = kept;
}

dof_list dofs_at(const kv_system *system, const place *at, const char *name, kv_context *context) {
    dof_list list = {0};
    for (size_t i = 0; i < at->node_count; i++) {
        const size_t number = dofs_find(system, at->nodes[i].node, name);
        if (number != KV_NONE) {
            *KV_APPEND(context, list.dofs, list.count) = number;
        }
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *item = &system->elements[at->cells[i]];
        for (size_t k = 0; k < item->layout.unknown_count; k++) {
            if (same_text(item->layout.unknowns[k].name, name)) {
                *KV_APPEND(context, list.dofs, list.count) = item->dofs[k];
            }
        }
    }
    drop_repeats(&list);
    return list;
}

name_list dofs_names_at(const kv_system *system, const place *at, kv_context *context) {
    name_list names = {.context = context};
    if (at->node_count + at->cell_count == 0) {
        return names;
    }
    const size_t node =
        at->node_count > 0 ? at->nodes[0].node : system->mesh->cells[at->cells[0]].nodes[0];
    for (size_t i = 0; i < system->node_dofs[node].count; i++) {
        /* Elements number the unknowns that they share along their sides, as in `along-17`. */
        const char *name = system->dofs[system->node_dofs[node].dofs[i]].name;
        const char *hyphen = strrchr(name, '-');
        if (!hyphen || !isdigit((unsigned char)hyphen[1])) {
            names_add(&names, name);
        }
    }
    return names;
}

kv_status dofs_reject_name(const kv_system *system, const place *at, const char *name,
                           const kv_value *where, kv_context *context) {
    const name_list names = dofs_names_at(system, at, context);
    return kv_reject(context, where,
                     "with the element '%s' there is no unknown '%s' at '%s'; it has %s",
                     kv_instance_type(system->types[0]->instance), name, at->name,
                     names.count > 0 ? names_join(&names) : "none");
}

double dof_length(const kv_system *system, size_t number) {
    return system->dofs[number].kind == KV_TRANSLATION ? 1 : system->rotation_length;
}
