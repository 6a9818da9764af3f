/* Asking the geometry for the mesh that the analysis and its elements need. */
#ifndef FRAMEWORK_STRUCTURE_MESHING_H
#define FRAMEWORK_STRUCTURE_MESHING_H

#include "structure/structure.h"

/* Sets `mesh` and `chosen`. */
kv_status meshing_run(structure *structure, kv_context *context);

#endif
