/* Meshing the model, and giving each cell its element. */
#ifndef FRAMEWORK_STRUCTURE_ELEMENTS_H
#define FRAMEWORK_STRUCTURE_ELEMENTS_H

#include "structure/structure.h"

/* Makes the mesh too, unless the structure has one. */
kv_status elements_create(structure *structure, kv_context *context);

#endif
