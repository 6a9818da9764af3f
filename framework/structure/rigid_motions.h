/* The rigid-body motions that the restraints leave free, found from the geometry alone. An element
 * on a curved shell only approximates some of them, so the stiffness matrix cannot be asked. */
#ifndef FRAMEWORK_STRUCTURE_RIGID_MOTIONS_H
#define FRAMEWORK_STRUCTURE_RIGID_MOTIONS_H

#include "structure/structure.h"

typedef struct free_motion {
    size_t motion; /* of the geometry's, the one that it is most like */
    size_t pin;    /* holding this dof removes it */
} free_motion;

typedef struct free_motions {
    free_motion *motions;
    size_t count;
} free_motions;

/* On a meridian, those with so many waves; elsewhere all. */
free_motions rigid_motions_find_free(const structure *structure, size_t waves, kv_context *context);

#endif
