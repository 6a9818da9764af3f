/* A leg of the path, while it is followed. */
#ifndef NONLINEAR_LEG_H
#define NONLINEAR_LEG_H

#include "nonlinear.h"

#include <math.h>

typedef struct leg_state {
    waypoint *start;
    waypoint *end;
    waypoint *turn;
    waypoint *arrival;
    waypoint *other;
    substeps parts;
    time_steps *time_steps; /* NULL unless the leg takes time */
    void *walk;             /* the strategy's, in any other leg */
    bool arrived;
    bool has_changed;   /* to a far softer or stiffer structure, which needs new measures */
    bool is_first;      /* the measures of the path are still to be taken */
    bool may_have_play; /* only on a stable path: a descent would leave any other */
    bool has_heading;   /* from taking up the play */
} leg_state;

static inline bool is_on_plateau(const leg_state *leg) {
    return fabs(leg->start->readings[LIMIT_POINT]) <= PLATEAU;
}

/* ---- follow.c ---- */

void describe_goal(path *path);
/* `rate` is the change of the goal's reading with the load factor, and `offset` that reading. */
kv_status choose_direction(path *path, double rate, double offset, kv_context *context);
/* Leaves the end of the next step as the trial state. */
kv_status advance(path *path, leg_state *leg, kv_context *context);
kv_status examine_step(path *path, leg_state *leg, kv_context *context);
/* Makes the end of the step the trial state again, with its tangent. */
kv_status return_to_end(path *path, const leg_state *leg, kv_context *context);
/* Goes over the step to `leg->end`, and commits as much of it as lies before the goal. */
kv_status pass_step(path *path, leg_state *leg, kv_context *context);

/* ---- one_way.c ---- */

/* The tangent at a leg's start may be that of contacts which open at once, or of a mechanism. So
 * the leg begins with a small step that needs no tangent, and sets out from there. */
kv_status take_up_play(path *path, leg_state *leg, kv_context *context);
kv_status take_step_with_contacts(path *path, leg_state *leg, kv_context *context);

#endif
