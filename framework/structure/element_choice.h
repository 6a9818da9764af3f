/* Which element plugin each cell gets. The first of these that there is decides: the analysis's
 * `elements` for a place, its `element`, the default for the cell's section, and that for its
 * shape. */
#ifndef FRAMEWORK_STRUCTURE_ELEMENT_CHOICE_H
#define FRAMEWORK_STRUCTURE_ELEMENT_CHOICE_H

#include "structure/structure.h"

typedef struct element_chooser element_chooser;

element_chooser *element_chooser_create(const kv_problem *problem, kv_context *context);

/* For a cell of this shape, whatever its place and section. */
kv_status element_choose_for_shape(element_chooser *chooser, const char *shape,
                                   const kv_instance **element);

/* An array by cell. */
kv_status elements_choose(element_chooser *chooser, const kv_mesh *mesh,
                          const kv_instance ***chosen);

#endif
