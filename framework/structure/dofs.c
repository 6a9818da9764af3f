#include "structure/dofs.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

size_t dofs_find(const structure *structure, size_t node, const char *name) {
    const dof_list *list = &structure->node_dofs[node];
    for (size_t i = 0; i < list->count; i++) {
        if (same_text(structure->dofs[list->dofs[i]].name, name)) {
            return list->dofs[i];
        }
    }
    return KV_NONE;
}

size_t dofs_local(const element *element, size_t number) {
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        if (element->dofs[i] == number) {
            return i;
        }
    }
    return KV_NONE;
}

size_t dofs_add(structure *structure, const dof *added) {
    *KV_APPEND(structure->numbering, structure->dofs, structure->dof_count) = *added;
    if (added->node != KV_INTERIOR) {
        dof_list *list = &structure->node_dofs[added->node];
        *KV_APPEND(structure->context, list->dofs, list->count) = structure->dof_count - 1;
    }
    return structure->dof_count - 1;
}

size_t dofs_add_slack(structure *structure) {
    return dofs_add(
        structure,
        &(dof){.name = "slack", .kind = KV_TRANSLATION, .node = KV_INTERIOR, .held = true});
}

static size_t dof_for(structure *structure, size_t element_number, const kv_unknown *unknown) {
    const kv_cell *cell = structure->elements[element_number].cell;
    const bool shared = unknown->shared && unknown->node != KV_INTERIOR;
    const size_t node = shared ? cell->nodes[unknown->node] : KV_INTERIOR;
    size_t number = shared ? dofs_find(structure, node, unknown->name) : KV_NONE;
    if (number == KV_NONE) {
        number = dofs_add(structure, &(dof){.name = unknown->name,
                                            .kind = unknown->kind,
                                            .node = node,
                                            .element = element_number});
    }
    structure->dofs[number].held |= unknown->held;
    return number;
}

void dofs_create(structure *structure) {
    structure->node_dofs = KV_ARRAY(structure->context, dof_list, structure->mesh->node_count);
    structure->numbering = kv_context_open(structure->context);
    structure->dofs = KV_ARRAY(structure->numbering, dof, structure->local_count);
    size_t *locals = KV_ARRAY(structure->context, size_t, structure->local_count);
    double total_length = 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        element *element = &structure->elements[e];
        element->dofs = &locals[element->first_local];
        for (size_t k = 0; k < element->layout.unknown_count; k++) {
            element->dofs[k] = dof_for(structure, e, &element->layout.unknowns[k]);
        }
        element->view = (kv_element_view){element->cell, element->type->instance, &element->layout,
                                          element->dofs};
        total_length += element->cell->length;
    }
    structure->rotation_length =
        total_length > 0 ? total_length / (double)structure->element_count : 1;
}

void dofs_renumber(size_t *dofs, size_t count, const size_t *new_numbers) {
    for (size_t i = 0; i < count; i++) {
        dofs[i] = new_numbers[dofs[i]];
    }
}

const size_t *dofs_put_free_first(structure *structure) {
    size_t free_count = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        free_count += dof_is_free(&structure->dofs[i]);
    }
    size_t *new_numbers = KV_ARRAY(structure->numbering, size_t, structure->dof_count);
    dof *reordered = KV_ARRAY(structure->context, dof, structure->dof_count);
    size_t next_free = 0;
    size_t next_bound = free_count;
    for (size_t i = 0; i < structure->dof_count; i++) {
        new_numbers[i] = dof_is_free(&structure->dofs[i]) ? next_free++ : next_bound++;
        reordered[new_numbers[i]] = structure->dofs[i];
    }
    structure->dofs = reordered;
    structure->equation_count = free_count;
    for (size_t e = 0; e < structure->element_count; e++) {
        dofs_renumber(structure->elements[e].dofs, structure->elements[e].layout.unknown_count,
                      new_numbers);
    }
    for (size_t node = 0; node < structure->mesh->node_count; node++) {
        dofs_renumber(structure->node_dofs[node].dofs, structure->node_dofs[node].count,
                      new_numbers);
    }
    for (size_t i = 0; i < structure->restraint_count; i++) {
        dofs_renumber(structure->restraints[i].list.dofs, structure->restraints[i].list.count,
                      new_numbers);
    }
    return new_numbers;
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

dof_list dofs_at(const structure *structure, const place *at, const char *name,
                 kv_context *context) {
    dof_list list = {0};
    for (size_t i = 0; i < at->node_count; i++) {
        const size_t number = dofs_find(structure, at->nodes[i].node, name);
        if (number != KV_NONE) {
            *KV_APPEND(context, list.dofs, list.count) = number;
        }
    }
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        for (size_t k = 0; k < element->layout.unknown_count; k++) {
            if (same_text(element->layout.unknowns[k].name, name)) {
                *KV_APPEND(context, list.dofs, list.count) = element->dofs[k];
            }
        }
    }
    drop_repeats(&list);
    return list;
}

name_list dofs_names_at(const structure *structure, const place *at, kv_context *context) {
    name_list names = {.context = context};
    if (at->node_count + at->cell_count == 0) {
        return names;
    }
    const size_t node =
        at->node_count > 0 ? at->nodes[0].node : structure->mesh->cells[at->cells[0]].nodes[0];
    for (size_t i = 0; i < structure->node_dofs[node].count; i++) {
        /* Elements number the unknowns that they share along their sides, as in `along-17`. */
        const char *name = structure->dofs[structure->node_dofs[node].dofs[i]].name;
        const char *hyphen = strrchr(name, '-');
        if (!hyphen || !isdigit((unsigned char)hyphen[1])) {
            names_add(&names, name);
        }
    }
    return names;
}

/* One that the place has, or else any. */
static const element *element_at(const structure *structure, const place *at) {
    const mesh_node *node = at->node_count > 0 ? &structure->mesh->nodes[at->nodes[0].node] : NULL;
    return &structure->elements[at->cell_count > 0             ? at->cells[0]
                                : node && node->cell_count > 0 ? node->cells[0]
                                                               : 0];
}

kv_status dofs_reject_name(const structure *structure, const place *at, const char *name,
                           const kv_value *where, kv_context *context) {
    const name_list names = dofs_names_at(structure, at, context);
    return kv_reject(context, where,
                     "with the element '%s' there is no unknown '%s' at '%s'; it has %s",
                     kv_instance_type(element_at(structure, at)->type->instance), name, at->name,
                     names.count > 0 ? names_join(&names) : "none");
}
