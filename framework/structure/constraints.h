/* From the model's constraints to constraint rows. */
#ifndef FRAMEWORK_STRUCTURE_CONSTRAINTS_H
#define FRAMEWORK_STRUCTURE_CONSTRAINTS_H

#include "structure/structure.h"

kv_status constraints_apply(structure *structure, kv_context *context);

/* Rejects what the analysis would ignore. It needs the stencils. */
kv_status constraints_check_analysis(const structure *structure, kv_context *context);

#endif
