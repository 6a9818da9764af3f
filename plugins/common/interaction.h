#ifndef COMMON_INTERACTION_H
#define COMMON_INTERACTION_H

#include "other_failures.h"

/* Warns if the yield surface of hinges has allowed a section more than its shape carries. */
void warn_of_interaction(const capacity_claim *claim, kv_context *context);

#endif
