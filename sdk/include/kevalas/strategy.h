/* Strategy plugins: how to take the next step along an equilibrium path.
 *
 * The analysis asks for one step at a time. It looks at the step, locates what happened inside it
 * (a limit point, first yield, the goal), commits it and decides whether to go on. So a strategy
 * may overshoot the goal, and never commits. path.h has the building blocks. */
#ifndef KEVALAS_STRATEGY_H
#define KEVALAS_STRATEGY_H

#include <kevalas/system.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum kv_goal_kind {
    KV_GOAL_LOAD,    /* the load factor reaches `value` */
    KV_GOAL_UNKNOWN, /* the unknown of `equation` reaches `value` */
    KV_GOAL_OTHER    /* collapse, or something else that only the analysis can tell */
} kv_goal_kind;

/* One leg of a load history. */
typedef struct kv_leg {
    kv_goal_kind goal;
    size_t equation;
    double value;

    double direction;       /* +1 or -1: the way the load factor sets out */
    const double *response; /* d(unknowns)/d(load factor) at the start */
    /* The size of the response, or of the motion that temperatures and displacements stand for if
     * that is more: a heated wall that is held does not move at all. */
    double softness;
    /* Nothing but those is scaled, and displacements are small, so the load factor has no limit and
     * can lead all the way. */
    bool is_imposed;
    /* A change of load factor over which the response stays nearly linear; always positive. */
    double linear_range;
    /* Or NULL. With small displacements, the scaled forces, in such a size that their work on their
     * own elastic response is its norm. See kv_leg_dot. */
    const double *forces;
    bool is_unseen; /* only its end is reported, so it needs no more steps than accuracy does */
} kv_leg;

#define KV_STRATEGY "strategy.step", 1

typedef struct kv_strategy {
    /* Starts a leg from the committed state, whose tangent is factorized. The leg and the context
     * outlive the walk. */
    kv_status (*begin)(const void *self, kv_system *system, const kv_leg *leg, kv_context *context,
                       void **walk);

    /* Leaves the end of the next step as the trial state, with a recent tangent factorized. It
     * retries smaller steps itself, and returns KV_FAILED with the reason when none works. */
    kv_status (*step)(void *walk, kv_context *context);

    /* The equilibrium error that its steps are held to; INFINITY if they are not checked. */
    double (*tolerance)(const void *self);
} kv_strategy;

#ifdef __cplusplus
}
#endif

#endif
