/* Sections whose numbers vary, as they are on one segment or one cell. */
#ifndef FRAMEWORK_MODEL_PLACEMENT_H
#define FRAMEWORK_MODEL_PLACEMENT_H

#include "model/mesh.h"

/* Places each section that the geometry has not, at the centre of its cell. */
kv_status placement_complete(kv_mesh *mesh, kv_context *context);

#endif
