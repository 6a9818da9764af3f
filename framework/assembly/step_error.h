/* The materials' integration error in the step from the committed state to the trial state. */
#ifndef FRAMEWORK_ASSEMBLY_STEP_ERROR_H
#define FRAMEWORK_ASSEMBLY_STEP_ERROR_H

#include "assembly/assembly.h"

/* As kv_system_check_step. */
kv_status step_check(assembly *assembly, double tolerance, double *share, kv_context *context);

/* Before a commit: warns of a step that is far too long, unless the analysis has checked it. */
kv_status warn_of_unchecked_step(assembly *assembly, kv_context *context);

#endif
