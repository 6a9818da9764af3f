/* Numbering the unknowns that elements declare, and finding them again by place and name. */
#ifndef FRAMEWORK_STRUCTURE_DOFS_H
#define FRAMEWORK_STRUCTURE_DOFS_H

#include "structure/structure.h"

void dofs_create(structure *structure);

/* For dofs that no element declares. Both give the new number. */
size_t dofs_add(structure *structure, const dof *added);
size_t dofs_add_slack(structure *structure);

/* Gives the new number of each dof. */
const size_t *dofs_put_free_first(structure *structure);
void dofs_renumber(size_t *dofs, size_t count, const size_t *new_numbers);

static inline bool dof_is_free(const dof *dof) {
    return !dof->held && !dof->drilling && !dof->supported && !dof->prescribed && !dof->dependent;
}

/* KV_NONE if the node has no such unknown. */
size_t dofs_find(const structure *structure, size_t node, const char *name);
/* Its place among the element's unknowns, or KV_NONE. */
size_t dofs_local(const element *element, size_t number);
dof_list dofs_at(const structure *structure, const place *at, const char *name,
                 kv_context *context);

/* The shared unknowns that there are at a place. */
name_list dofs_names_at(const structure *structure, const place *at, kv_context *context);
kv_status dofs_reject_name(const structure *structure, const place *at, const char *name,
                           const kv_value *where, kv_context *context);

/* The factor that makes a dof a length. */
static inline double dof_length(const structure *structure, size_t number) {
    return structure->dofs[number].kind == KV_TRANSLATION ? 1 : structure->rotation_length;
}

#endif
