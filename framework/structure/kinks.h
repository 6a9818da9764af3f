/* Where cells must end, so that they follow the loads and sections that vary along lines. */
#ifndef FRAMEWORK_STRUCTURE_KINKS_H
#define FRAMEWORK_STRUCTURE_KINKS_H

#include "model/loads.h"
#include "model/mesh.h"

/* Sets the request's `kinks` and `breaks` from a first mesh, unless nothing varies. */
kv_status kinks_find(const kv_mesh *mesh, const load_list *loads, kv_mesh_request *request,
                     kv_context *context);

#endif
