/* Ties: nodes that move as others do. A place may follow one point, or another place that it lies
 * on, whose mesh need not match along an edge. */
#ifndef FRAMEWORK_STRUCTURE_TIES_H
#define FRAMEWORK_STRUCTURE_TIES_H

#include "structure/structure.h"

kv_status tie_apply(structure *structure, const constraint *tie, kv_context *context);

#endif
