/* What the host does for the materials of an element: it tells them the site, and lists their state
 * variables. */
#ifndef FRAMEWORK_STRUCTURE_MATERIALS_H
#define FRAMEWORK_STRUCTURE_MATERIALS_H

#include "core/site.h"
#include "structure/structure.h"

/* For an element that has just been prepared. It may add to the layout. */
kv_status materials_attach(structure *structure, element *element, kv_context *context);

/* An interval of time, by its end and its length. */
typedef struct period {
    double end;
    double length;
} period;

/* These two go round each call of an element that has `materials`. */
material_site *site_enter(const structure *structure, const element *element,
                          const kv_element_state *state, period period, kv_context *context);
void site_leave(material_site *site);

/* A state variable of one of the element's materials, or NULL. */
const kv_state_variable *materials_find_variable(const structure *structure, const element *element,
                                                 const char *name);

#endif
