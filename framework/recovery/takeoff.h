/* The volume and the mass of a structure, by part. */
#ifndef FRAMEWORK_RECOVERY_TAKEOFF_H
#define FRAMEWORK_RECOVERY_TAKEOFF_H

#include "structure/structure.h"

/* Puts `takeoff`, unless the size of some section is not known. */
void takeoff_report(const structure *structure, kv_value *results);

#endif
