/* The thrust of a pressure on the ends of a vessel that are not drawn. */
#ifndef FRAMEWORK_STRUCTURE_CLOSURES_H
#define FRAMEWORK_STRUCTURE_CLOSURES_H

#include "structure/load_places.h"

/* For the places in the part's `closed`, once its pressure is on the elements. */
kv_status closures_apply(const application *load, kv_context *context);

#endif
