#include "loops.h"

#include <math.h>

static const double same_place = 0.02;

static bool comes_round_again(loop_watch *watch, turning_point turn, double load_scale) {
    double nearest = turn.nearest;
    watch->furthest = turn.progress;
    for (size_t i = watch->turn_count; i-- > 0;) {
        const turning_point *earlier = &watch->turns[i];
        watch->furthest = fmax(watch->furthest, earlier->progress);
        if (turn.progress < (1 - same_place) * watch->furthest) {
            return false;
        }
        if (fabs(earlier->progress - turn.progress) < same_place * turn.progress &&
            fabs(earlier->load_factor - turn.load_factor) < same_place * load_scale) {
            /* A mere wiggle does not count: the path must have been well away in between. */
            return nearest < (1 - 10 * same_place) * turn.progress;
        }
        nearest = fmin(nearest, earlier->nearest);
    }
    return false;
}

bool loop_closes(loop_watch *watch, double progress, double load_factor, double load_scale) {
    const turning_point turn = watch->last;
    const bool turns_back = progress < turn.progress && !watch->retreating;
    watch->retreating = progress < turn.progress;
    watch->last = (turning_point){progress, load_factor, fmin(turn.nearest, progress)};
    if (!turns_back) {
        return false;
    }
    const bool closes = comes_round_again(watch, turn, load_scale);
    *KV_APPEND(watch->context, watch->turns, watch->turn_count) = turn;
    watch->last.nearest = progress;
    return closes;
}
