/* Springs at nodes, and elastic beds under elements. */
#ifndef FRAMEWORK_STRUCTURE_SPRINGS_H
#define FRAMEWORK_STRUCTURE_SPRINGS_H

#include "structure/structure.h"

kv_status springs_apply(structure *structure, kv_context *context);

#endif
