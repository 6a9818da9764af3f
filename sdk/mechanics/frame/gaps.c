/* How the frame's response to more load closes and opens the springs that act one way. */
#include "sequence.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A frame is lifting off if a spring lets go within the first share of the load, or has opened by
 * the second share of the frame's size. */
static const double lifting_share = 1e-5;
static const double tipped_share = 0.1;

/* How far a point of a bed is pressed in, which is negative while it is open, and its rate. */
typedef bool pressing_test(double pressed, double rate, double bound);

/* The first cell with a point of a bed that passes the test, or NULL. */
static const kv_cell *find_cell(const sequence *sequence, double way, pressing_test *passes,
                                double bound) {
    kv_system *system = sequence->system;
    for (size_t e = 0; e < sequence->site_count / sequence->per_element; e++) {
        const kv_bed *beds = NULL;
        double motion[KV_BEAM_ENDS];
        kv_system_element_motion(system, e, sequence->response, motion);
        for (size_t n = kv_system_beds(system, e, &beds); n-- > 0;) {
            const double *unknowns = kv_system_element_state(system, e)->unknowns;
            for (size_t point = 0; point < beds[n].point_count; point++) {
                const double *shape = &beds[n].shapes[point * KV_BEAM_ENDS];
                if (passes(beds[n].sense * kv_dot(KV_BEAM_ENDS, shape, unknowns) - beds[n].gap,
                           way * beds[n].sense * kv_dot(KV_BEAM_ENDS, shape, motion), bound)) {
                    return kv_system_element(system, e)->cell;
                }
            }
        }
    }
    return NULL;
}

static bool closes(double pressed, double rate, double least_rate) {
    return pressed < 0 && rate > least_rate;
}

static bool is_about_to_open(double pressed, double rate, double step) {
    return fabs(pressed) < -step * rate;
}

static bool is_wide_open(double pressed, double rate, double width) {
    return -pressed > width && rate < 0;
}

const kv_cell *kvi_gap_that_closes(const sequence *sequence, double way) {
    const double least_rate = 1e-4 * kv_largest(sequence->corrector->count, sequence->response);
    return find_cell(sequence, way, closes, least_rate);
}

bool kvi_is_lifting_off(const sequence *sequence) {
    const double step = lifting_share * kv_system_committed(sequence->system)->load_factor;
    const double width = tipped_share * kv_system_describe(sequence->system)->extent;
    return find_cell(sequence, 1, is_about_to_open, step) ||
           find_cell(sequence, 1, is_wide_open, width);
}
