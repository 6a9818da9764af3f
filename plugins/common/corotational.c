#include "corotational.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static void move(const double chord[2], const double *unknowns, kv_beam_motion *motion) {
    const double change[2] = {unknowns[3] - unknowns[0], unknowns[4] - unknowns[1]};
    const double now[2] = {chord[0] + change[0], chord[1] + change[1]};
    const double length = sqrt(kv_dot(2, now, now));
    kv_beam_move_linearly(now, unknowns, motion);

    /* The chord has made as many full turns as its ends. */
    double turn = atan2(chord[0] * change[1] - chord[1] * change[0], kv_dot(2, chord, now));
    turn += 2 * KV_PI * round(((unknowns[2] + unknowns[5]) / 2 - turn) / (2 * KV_PI));
    motion->value[KV_BEAM_LENGTHENING] =
        (2 * kv_dot(2, chord, change) + kv_dot(2, change, change)) /
        (length + sqrt(kv_dot(2, chord, chord)));
    motion->value[KV_BEAM_TURN_A] = unknowns[2] - turn;
    motion->value[KV_BEAM_TURN_B] = unknowns[5] - turn;
    motion->value[KV_BEAM_TILT] = 0;

    const double *along = motion->gradient[KV_BEAM_LENGTHENING];
    const double *tilt = motion->gradient[KV_BEAM_TILT];
    for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
        for (size_t j = 0; j < KV_BEAM_ENDS; j++) {
            const double swinging = (along[i] * tilt[j] + tilt[i] * along[j]) / length;
            motion->hessian[KV_BEAM_LENGTHENING][i][j] = length * tilt[i] * tilt[j];
            motion->hessian[KV_BEAM_TURN_A][i][j] = swinging;
            motion->hessian[KV_BEAM_TURN_B][i][j] = swinging;
        }
    }
    memset(motion->gradient[KV_BEAM_TILT], 0, sizeof motion->gradient[KV_BEAM_TILT]);
}

const kv_beam_theory corotational_theory = {move, true, 0};
