/* Where a linear response first yields, or first breaks a ply. */
#include "settle.h"

#include <kevalas/numeric.h>
#include <kevalas/system.h>

#include <math.h>
#include <string.h>

static const double tolerance = 1e-10;
static const double noticeable_error = 1e-2;
static const double settled_error = 1e-7; /* also of a ratio, where contacts have to settle */
enum { MOST_TRIES = 100 };

kv_status kv_system_report_weakest(kv_system *system, kv_value *results, kv_context *context) {
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, KV_FAILURE_RATIO, &peak, context));
    if (peak.station == KV_NONE) {
        return KV_OK;
    }
    double *plies = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    KV_TRY(kv_system_read_stations(system, KV_WEAKEST_PLY, plies, context));
    kv_system_report_station(system, peak.station, results);
    kv_put_number(results, "ply", plies[peak.station], NULL);
    return KV_OK;
}

kv_status kv_system_move_along(kv_system *system, const kv_linear_response *line,
                               double load_factor, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    kv_context *scratch = kv_context_open(context);
    double *unknowns = KV_ARRAY(scratch, double, count);
    memcpy(unknowns, line->fixed, count * sizeof *unknowns);
    kv_add_scaled(count, unknowns, load_factor, line->rate);
    const kv_status status = kv_system_move(system, unknowns, load_factor, false, context);
    kv_context_close(scratch);
    return status;
}

static kv_status ratio_at(kv_system *system, const kv_linear_response *line, const char *quantity,
                          double load_factor, kv_peak *peak, kv_context *context) {
    const kv_state *state = kv_system_trial(system);
    KV_TRY(kv_system_move_along(system, line, load_factor, context));
    /* Gaps bend the line. Where there is no equilibrium at all, the state stays off it. */
    if (kv_system_describe(system)->one_way &&
        state->error > fmax(settled_error, state->rounding)) {
        kv_context *quiet = kv_context_open_private(context);
        const kv_status status = kvi_settle_contacts(system, load_factor, state->unknowns, quiet);
        kv_context_close(quiet);
        KV_TRY(status == KV_OK ? KV_OK : kv_system_move_along(system, line, load_factor, context));
    }
    return kv_system_find_peak(system, quantity, peak, context);
}

/* The load factor at which a ratio reaches 1, and that state; INFINITY if it never does. The ratio
 * is convex in the factor, so secants through two points that are both beyond 1 close in on it. */
static kv_status find_limit(kv_system *system, const kv_linear_response *line, const char *quantity,
                            double *factor, kv_peak *peak, kv_context *context) {
    /* The ratio of a material without such a limit is zero in the state at hand, as in any. */
    KV_TRY(kv_system_find_peak(system, quantity, peak, context));
    if (!(peak->value > 0)) {
        *factor = INFINITY;
        return KV_OK;
    }
    KV_TRY(ratio_at(system, line, quantity, 0, peak, context));
    double previous[2] = {0, peak->value};
    *factor = peak->value >= 1 ? 0 : 1;
    for (int attempt = 0; attempt < MOST_TRIES && isnormal(*factor); attempt++) {
        KV_TRY(ratio_at(system, line, quantity, *factor, peak, context));
        const double slope = (peak->value - previous[1]) / (*factor - previous[0]);
        if (fabs(peak->value - 1) <=
            (kv_system_describe(system)->one_way ? settled_error : tolerance)) {
            return KV_OK;
        }
        previous[0] = *factor;
        previous[1] = peak->value;
        const double next = *factor + (1 - peak->value) / slope;
        *factor = peak->value == 0 ? INFINITY : slope > 0 && next > 0 ? next : 10 * *factor;
    }
    *factor = *factor == 0 ? 0 : INFINITY;
    return KV_OK;
}

/* The trial state, which is on the line, is in equilibrium unless a contact has changed. */
static bool is_off_line(const kv_system *system, double factor, kv_context *context) {
    const kv_state *state = kv_system_trial(system);
    const bool is_off =
        isnormal(factor) && state->error > fmax(noticeable_error, 100 * state->rounding);
    if (is_off) {
        kv_warn(
            context, NULL,
            "the response is not in proportion to the loads, as when a contact opens or closes, "
            "so the load at first yield or failure needs a nonlinear analysis");
    }
    return is_off;
}

static kv_status report_fibres(kv_system *system, const kv_linear_response *line, kv_value *results,
                               kv_context *context) {
    double factor = 0;
    kv_peak peak;
    KV_TRY(find_limit(system, line, KV_FIBRE_RATIO, &factor, &peak, context));
    if (!isfinite(factor) || is_off_line(system, factor, context)) {
        return KV_OK;
    }
    double *plies = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    KV_TRY(kv_system_read_stations(system, KV_FIBRE_PLY, plies, context));
    kv_value *entry = kv_put_map(results, "first_fibre_failure");
    kv_put_number(entry, "load_factor", factor, NULL);
    kv_system_report_station(system, peak.station, entry);
    kv_put_number(entry, "ply", plies[peak.station], NULL);
    return KV_OK;
}

kv_status kv_system_report_strength(kv_system *system, const kv_linear_response *line,
                                    kv_value *results, kv_context *context) {
    double factor = 0;
    kv_peak peak;
    KV_TRY(find_limit(system, line, KV_YIELD_RATIO, &factor, &peak, context));
    if (isfinite(factor) && !is_off_line(system, factor, context)) {
        kv_value *entry = kv_put_map(results, "first_yield");
        kv_put_number(entry, "load_factor", factor, NULL);
        kv_system_report_station(system, peak.station, entry);
    }
    KV_TRY(report_fibres(system, line, results, context));
    KV_TRY(find_limit(system, line, KV_FAILURE_RATIO, &factor, &peak, context));
    if (!isfinite(factor) || is_off_line(system, factor, context)) {
        return KV_OK;
    }
    kv_value *entry = kv_put_map(results, "first_ply_failure");
    kv_put_number(entry, "load_factor", factor, NULL);
    KV_TRY(kv_system_report_weakest(system, entry, context));
    static const char *const criteria[] = {KV_TSAI_WU, KV_MAX_STRESS};
    for (size_t i = 0; i < KV_LENGTH(criteria); i++) {
        KV_TRY(find_limit(system, line, criteria[i], &factor, &peak, context));
        kv_put_number(entry, criteria[i], factor, NULL);
    }
    return KV_OK;
}
