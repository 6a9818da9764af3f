/* The places of each part of a load must not overlap, and should face one way. */
#ifndef FRAMEWORK_STRUCTURE_LOAD_CHECKS_H
#define FRAMEWORK_STRUCTURE_LOAD_CHECKS_H

#include "structure/structure.h"

/* A total on node sets goes by length or area, if they all mark edges or all mark surfaces. */
bool load_acts_on_marked(const kv_mesh *mesh, const load_part *part);

kv_status loads_check_places(const structure *structure, kv_context *context);

#endif
