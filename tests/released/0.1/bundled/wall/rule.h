/* Integration through the thickness of a wall. */
#ifndef WALL_RULE_H
#define WALL_RULE_H

#include <kevalas/section.h>

/* Heights ascend from -1/2 to 1/2, and the weights add up to 1. The faces and the middle are always
 * among the points, if need be without weight, so that their stresses have a true history. */
typedef struct wall_rule {
    size_t count;
    double *heights;
    double *weights;
    size_t faces[KV_FACES];
} wall_rule;

kv_status wall_rule_read(const kv_value *parameters, kv_context *context, wall_rule *rule);

#endif
