/* kv_system: a structure, its assembly and their recovery, as one object for analyses and
 * strategies. The functions of this folder only pass each service of system.h on to its owner. */
#ifndef FRAMEWORK_SYSTEM_SYSTEM_H
#define FRAMEWORK_SYSTEM_SYSTEM_H

#include "recovery/fields.h"

struct kv_system {
    const structure *structure;
    assembly *assembly;
    recovery *recovery;
    animation animation;
    kv_element_state element_state; /* the latest that was asked for */
};

#endif
