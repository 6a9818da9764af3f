/* The fields that writers draw: of a static state and the steps to it, of a shape, and of a mode.
 *
 * These do nothing unless the problem is drawn. All but a shape need the stations. */
#ifndef FRAMEWORK_RECOVERY_FIELDS_H
#define FRAMEWORK_RECOVERY_FIELDS_H

#include "recovery/recovery.h"

/* Some of the committed states, as they are drawn. */
typedef struct animation {
    kv_value **frames;
    size_t count;
    size_t skipped; /* steps between two frames */
    size_t waited;
} animation;

/* For the trial state, just before it is committed. */
void animation_note_step(recovery *recovery, animation *animation);

/* Hands over the animation's frames so far. */
void fields_draw_state(recovery *recovery, animation *animation, kv_value *results);
void fields_draw_shape(recovery *recovery, const double *unknowns, kv_value *table);
void fields_draw_mode(recovery *recovery, size_t waves, bool is_quadrature, kv_value *shape);

#endif
