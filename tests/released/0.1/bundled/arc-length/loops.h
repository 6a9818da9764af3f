/* Telling when a path has closed on itself.
 *
 * Yielding changes the structure as the path goes on, and can leave it on an unstable loop that
 * leads nowhere. Such a loop keeps turning back at the same displacement and load. */
#ifndef ARC_LENGTH_LOOPS_H
#define ARC_LENGTH_LOOPS_H

#include <kevalas/context.h>

typedef struct turning_point {
    double progress;
    double load_factor;
    double nearest; /* the least progress since the turn before */
} turning_point;

/* Start one with {.context = context}. */
typedef struct loop_watch {
    kv_context *context;
    turning_point last;
    bool retreating;
    turning_point *turns;
    size_t turn_count;
    double furthest; /* of the turns since the one that has just come round again */
} loop_watch;

/* Notes a step's end. `progress` is a displacement from the start, positive the way it set out.
 * True if the path has just turned back at the far end of a loop that it has been round before. */
bool loop_closes(loop_watch *watch, double progress, double load_factor, double load_scale);

#endif
