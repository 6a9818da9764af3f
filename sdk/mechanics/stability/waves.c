/* The curve of the buckling load against the number of waves, for reports.
 *
 * It must cost far less than the answer. Just below the critical load every matrix is definite, so
 * one factorization and a few steps of Lanczos's method give each point, from above. */
#include "search.h"

#include <kevalas/numeric.h>

#include <math.h>

/* Of the critical load: the shift, and where the curve is cut off. */
static const double shift_share = 0.99;
static const double highest_multiple = 4;

/* Equations times points: a fine mesh gets fewer points. */
static const double most_work = 8000;
enum { MOST_POINTS = 25, FEWEST_POINTS = 6, STEPS = 10 };

/* The largest eigenvalue of the operator that multiplies a mode by 1/(factor - shift). */
static kv_status largest_gain(const kv_pencil *pencil, kv_context *context, double *gain) {
    const size_t order = pencil->pattern.order;
    double *vectors = KV_ARRAY(context, double, (STEPS + 1) * order);
    double *force = KV_ARRAY(context, double, order);
    double projection[STEPS][STEPS] = {{0}};
    double mixtures[STEPS][STEPS];
    kv_pencil_start(pencil, force);
    KV_TRY(kv_pencil_apply(pencil, force, vectors, context));
    size_t size = 0;
    for (; size < STEPS && size < order / 2; size++) {
        double *own = &vectors[size * order];
        kv_pattern_multiply(&pencil->pattern, pencil->shifted, own, force);
        const double length = sqrt(kv_dot(order, own, force));
        if (!(length > 0)) {
            break;
        }
        for (size_t i = 0; i < order; i++) {
            own[i] /= length;
        }
        KV_TRY(kv_pencil_apply(pencil, own, &own[order], context));
        projection[size][size] = kv_dot(order, &own[order], force) / length;
        kv_add_scaled(order, &own[order], -projection[size][size], own);
        if (size > 0) {
            projection[size][size - 1] = length;
            projection[size - 1][size] = length;
            kv_add_scaled(order, &own[order], -length, own - order);
        }
    }
    kv_diagonalise(size, STEPS, &projection[0][0], &mixtures[0][0]);
    for (size_t i = 0; i < size; i++) {
        *gain = fmax(*gain, projection[i][i]);
    }
    return KV_OK;
}

/* Infinite if it cannot be found; the answer does not depend on it. */
static double estimate(const search *search, size_t waves, kv_context *context) {
    kv_pencil *pencil = NULL;
    size_t below = 0;
    double gain = 0;
    if (kv_modes_select(search->modes, waves, context, &pencil) != KV_OK ||
        kv_pencil_shift(pencil, shift_share * search->found[0].factor, &below, context) != KV_OK ||
        below > 0 || largest_gain(pencil, context, &gain) != KV_OK) {
        return INFINITY;
    }
    return pencil->shift + 1 / gain;
}

void kvi_search_draw_waves(const search *search, kv_value *table, kv_context *context) {
    const found_mode *critical = &search->found[0];
    const size_t reach =
        search->last_waves > critical->waves + 2 ? search->last_waves : critical->waves + 2;
    const size_t last = reach < search->range.last ? reach : search->range.last;
    const double affordable =
        most_work / (double)kv_system_describe(search->system)->equation_count;
    const size_t stride = 1 + (last - search->range.first) /
                                  (size_t)fmax(fmin(affordable, MOST_POINTS), FEWEST_POINTS);
    kv_value *numbers = kv_put_list(table, "waves");
    kv_value *factors = kv_put_list(table, "load_factor");
    kv_mark_detail(table);
    for (size_t waves = search->range.first; waves <= last; waves++) {
        if (waves % stride != critical->waves % stride) {
            continue;
        }
        kv_context *scratch = kv_context_open(context);
        const double factor =
            waves == critical->waves ? critical->factor : estimate(search, waves, scratch);
        kv_context_close(scratch);
        if (factor < highest_multiple * critical->factor) {
            kv_put_number(numbers, NULL, (double)waves, NULL);
            kv_put_number(factors, NULL, factor, NULL);
        }
    }
}
