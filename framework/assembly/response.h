/* One element's internal forces and tangent in the trial state. */
#ifndef FRAMEWORK_ASSEMBLY_RESPONSE_H
#define FRAMEWORK_ASSEMBLY_RESPONSE_H

#include "assembly/assembly.h"

/* Leaves its unknowns, forces, tangent and rate of forces in `work`. Thread-safe. */
kv_status element_evaluate(const assembly *assembly, const element *element, bool with_tangent,
                           const workspace *work, kv_context *context);

#endif
