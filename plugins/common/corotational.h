/* A beam whose deformations are measured from its displaced chord, so only they need be small. */
#ifndef COMMON_COROTATIONAL_H
#define COMMON_COROTATIONAL_H

#include <kevalas/beam.h>

extern const kv_beam_theory corotational_theory;

#endif
