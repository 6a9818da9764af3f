/* The search over the numbers of waves.
 *
 * The load of the last mode wanted is a threshold. One factorization tells whether a number of
 * waves has anything below it, and only those that do are solved. The elements say how many waves
 * can buckle at all under that load, so no dip in the curve is passed over. */
#include "search.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double largest_strain = 0.3;

/* The elements' bound on the waves is a flat wall's, so it gets a margin. */
static const double wave_margin = 1.05;
static const double most_waves = 1e5;

static const double guess_growth = 2.5;
static const double same_factor = 1e-6;

/* Near its minimum a buckling load changes by about twice the square of the waves' relative change.
 * So a screen whose numbers grow by an eighth misses less than 1% of it. */
enum { SCREEN_GROWTH = 8 };

/* So many modes below the threshold, for each one wanted, show that it is far too high. */
static const size_t far_too_many = 6;

kv_status kv_wave_range_read(const kv_value *written, const kv_modes *modes, kv_context *context,
                             kv_wave_range *range) {
    *range = (kv_wave_range){0, kv_modes_have_waves(modes) ? KV_NONE : 0};
    if (!written) {
        return KV_OK;
    }
    if (!kv_modes_have_waves(modes)) {
        return kv_reject(context, written, "only the modes of a meridian go by their waves");
    }
    *range = (kv_wave_range){(size_t)kv_number_at(written, 0), (size_t)kv_number_at(written, 1)};
    if (range->last < range->first) {
        return kv_reject(context, written, "the last number of waves is below the first");
    }
    return KV_OK;
}

static kv_status survey_all(kv_system *base, kv_modes *modes, kv_context *context,
                            kv_survey *worst) {
    const size_t count = kv_system_describe(base)->element_count;
    kv_context *scratch = kv_context_open(context);
    kv_survey *surveys = KV_ARRAY(scratch, kv_survey, count);
    const kv_status status = kv_modes_survey(modes, false, surveys, context);
    *worst = (kv_survey){0};
    for (size_t e = 0; e < count; e++) {
        worst->strain = fmax(worst->strain, surveys[e].strain);
        worst->waves = fmax(worst->waves, surveys[e].waves);
    }
    kv_context_close(scratch);
    return status;
}

kv_status kv_wave_range_end(kv_wave_range range, kv_system *base, kv_modes *modes,
                            kv_context *context, size_t *last) {
    kv_survey worst = {0};
    if (range.last != range.first) {
        KV_TRY(survey_all(base, modes, context, &worst));
    }
    const size_t bound = (size_t)fmin(wave_margin * worst.waves + 2, most_waves);
    *last = range.last != range.first && bound < range.last ? bound : range.last;
    return KV_OK;
}

static kv_status count_below(const search *search, size_t waves, double factor, size_t *below,
                             kv_context *context) {
    kv_pencil *pencil = NULL;
    KV_TRY(kv_modes_select(search->modes, waves, context, &pencil));
    return kv_pencil_shift(pencil, factor, below, context);
}

/* ---- The state before buckling ---- */

static kv_status solve_for(const search *search, const double *loads, kv_context *context,
                           const double **unknowns) {
    const size_t count = kv_system_describe(search->system)->equation_count;
    kv_system_set_loading(search->system,
                          KV_ARRAY(context, double, kv_problem_load_count(search->problem)), loads);
    KV_TRY(kv_system_solve_linear(search->system, context));
    *unknowns = memcpy(KV_ARRAY(context, double, count), kv_system_trial(search->system)->unknowns,
                       count * sizeof(double));
    return KV_OK;
}

static kv_status check_constant_loads(const search *search, kv_context *context) {
    size_t last = 0;
    KV_TRY(kv_wave_range_end(search->range, search->system, search->modes, context, &last));
    for (size_t waves = search->range.first; waves <= last; waves++) {
        size_t unstable = 0;
        KV_TRY(count_below(search, waves, 0, &unstable, context));
        if (unstable > 0) {
            return kv_fail(
                context, "the constant loads alone buckle the structure%s",
                kv_system_describe(search->system)->one_way
                    ? kv_format(context,
                                " if it has only the contacts of the load factor %.4g, so this "
                                "needs a nonlinear analysis with 'bifurcation: true'",
                                search->contact_factor)
                    : "");
        }
    }
    return KV_OK;
}

/* From the trial state, which is the response to the scaled loads alone. */
static kv_status find_softening(search *search, const double *constant, const double *scaled,
                                kv_context *context) {
    KV_TRY(kv_modes_linearise(search->modes, KV_MODE_SOFTENING, KV_LOAD_PARTS, context));
    kv_survey worst;
    KV_TRY(survey_all(search->system, search->modes, context, &worst));
    search->ceiling = largest_strain / worst.strain;
    kv_system_set_loading(search->system, constant, scaled);
    return KV_OK;
}

/* With the contacts held, the response is linear again. The gaps belong to its constant part. */
static kv_status prepare_with_contacts(search *search, const double *constant, const double *scaled,
                                       kv_context *context) {
    const size_t load_count = kv_problem_load_count(search->problem);
    const size_t count = kv_system_describe(search->system)->equation_count;
    double *loads = KV_ARRAY(context, double, load_count);
    const double *settled = NULL;
    kv_add_scaled(load_count, loads, 1, constant);
    kv_add_scaled(load_count, loads, search->contact_factor, scaled);
    KV_TRY(solve_for(search, loads, context, &settled));
    KV_TRY(kvi_hold_leaning(search->system, context));
    KV_TRY(solve_for(search, loads, context, &settled));
    KV_TRY(solve_for(search, constant, context, &search->line.fixed));
    KV_TRY(kv_modes_linearise(search->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
    KV_TRY(check_constant_loads(search, context));
    double *rate = KV_ARRAY(context, double, count);
    kv_add_scaled(count, rate, 1 / search->contact_factor, settled);
    kv_add_scaled(count, rate, -1 / search->contact_factor, search->line.fixed);
    search->line.rate = rate;
    kv_system_set_loading(search->system, KV_ARRAY(context, double, load_count), scaled);
    KV_TRY(kv_system_move(search->system, rate, 1, false, context));
    return find_softening(search, constant, scaled, context);
}

kv_status kvi_search_prepare(search *search, kv_context *context) {
    const double *constant = kv_problem_loads_in_role(search->problem, KV_LOAD_CONSTANT, context);
    const double *scaled = kv_problem_loads_in_role(search->problem, KV_LOAD_SCALED, context);
    KV_TRY(kv_system_start(search->system, context));
    if (kv_system_describe(search->system)->one_way) {
        return prepare_with_contacts(search, constant, scaled, context);
    }
    if (kv_largest(kv_problem_load_count(search->problem), constant) > 0) {
        KV_TRY(solve_for(search, constant, context, &search->line.fixed));
        KV_TRY(kv_modes_linearise(search->modes, KV_MODE_STIFFNESS, KV_ALL_PARTS, context));
        KV_TRY(check_constant_loads(search, context));
    } else {
        search->line.fixed =
            KV_ARRAY(context, double, kv_system_describe(search->system)->equation_count);
        KV_TRY(kv_modes_linearise(search->modes, KV_MODE_STIFFNESS, KV_MATERIAL_PART, context));
    }
    KV_TRY(solve_for(search, scaled, context, &search->line.rate));
    return find_softening(search, constant, scaled, context);
}

/* ---- The modes ---- */

static double threshold_of(const search *search) {
    return search->found_count < search->wanted
               ? search->ceiling
               : search->found[search->wanted - 1].factor * (1 - same_factor);
}

static kv_status last_waves_at(const search *search, double factor, size_t *last,
                               kv_context *context) {
    if (search->range.last != search->range.first) {
        KV_TRY(kv_system_move_along(search->system, &search->line, factor, context));
    }
    return kv_wave_range_end(search->range, search->system, search->modes, context, last);
}

kv_status kvi_search_screen(const search *search, double factor, bool *has_mode,
                            kv_context *context) {
    size_t last = 0;
    size_t below = 0;
    KV_TRY(last_waves_at(search, factor, &last, context));
    for (size_t waves = search->range.first; waves <= last && below == 0;
         waves += 1 + waves / SCREEN_GROWTH) {
        KV_TRY(count_below(search, waves, factor, &below, context));
    }
    *has_mode = below > 0;
    return KV_OK;
}

static void keep(search *search, found_mode mode) {
    size_t place = search->found_count;
    for (; place > 0 && search->found[place - 1].factor > mode.factor; place--) {
        search->found[place] = search->found[place - 1];
    }
    search->found[place] = mode;
    search->found_count += search->found_count < search->wanted;
}

static kv_status solve_waves(search *search, size_t waves, double below, kv_context *context) {
    kv_pencil *pencil = NULL;
    kv_eigenpair *pairs = NULL;
    size_t count = 0;
    KV_TRY(kv_modes_select(search->modes, waves, context, &pencil));
    KV_TRY(kv_pencil_solve(pencil, search->eigensolver, below, search->wanted, context, &pairs,
                           &count));
    for (size_t i = 0; i < count; i++) {
        keep(search, (found_mode){pairs[i].factor, waves, pairs[i].vector});
    }
    return KV_OK;
}

/* Raises a trial load until a half or a quarter of the waves that it allows are unstable. That
 * gives a threshold near the answer for a few factorizations. Without such a load, `solved` is left
 * alone. */
static kv_status make_first_guess(search *search, size_t *solved, kv_context *context) {
    size_t last = 0;
    KV_TRY(last_waves_at(search, search->ceiling, &last, context));
    double factor = search->ceiling * fmin(pow(10 / (double)(last + 1), 2), 1e-4);
    while (factor < search->ceiling && search->range.last > search->range.first) {
        KV_TRY(last_waves_at(search, factor, &last, context));
        for (size_t divisor = 2; divisor <= (last < 16 ? 2 : 4); divisor *= 2) {
            const size_t waves =
                last / divisor > search->range.first ? last / divisor : search->range.first;
            size_t below = 0;
            KV_TRY(count_below(search, waves, factor, &below, context));
            if (below > 0) {
                *solved = waves;
                return solve_waves(search, waves, search->wanted == 1 ? factor : search->ceiling,
                                   context);
            }
        }
        factor *= guess_growth;
    }
    return KV_OK;
}

/* Solving the middle one of the suspects lowers the threshold, which clears most of the others. */
static kv_status clear_suspects(search *search, size_t *suspects, size_t count,
                                kv_context *context) {
    while (count > 0) {
        const size_t middle = count / 2;
        KV_TRY(solve_waves(search, suspects[middle], threshold_of(search), context));
        size_t left = 0;
        for (size_t i = 0; i < count; i++) {
            size_t below = 0;
            if (i != middle) {
                KV_TRY(count_below(search, suspects[i], threshold_of(search), &below, context));
            }
            suspects[left] = suspects[i];
            left += below > 0;
        }
        count = left;
    }
    return KV_OK;
}

static kv_status scan_waves(search *search, size_t solved, kv_context *context) {
    size_t *suspects = NULL;
    size_t suspect_count = 0;
    KV_TRY(last_waves_at(search, threshold_of(search), &search->last_waves, context));
    for (size_t waves = search->range.first; waves <= search->last_waves; waves++) {
        size_t below = KV_NONE;
        if (waves == solved) {
            continue;
        }
        if (search->found_count == search->wanted) {
            KV_TRY(count_below(search, waves, threshold_of(search), &below, context));
        }
        if (below > far_too_many * search->wanted) {
            const double before = threshold_of(search);
            KV_TRY(solve_waves(search, waves, before, context));
            if (threshold_of(search) < before) {
                KV_TRY(last_waves_at(search, threshold_of(search), &search->last_waves, context));
            }
        } else if (below > 0) {
            *KV_APPEND(context, suspects, suspect_count) = waves;
        }
    }
    return clear_suspects(search, suspects, suspect_count, context);
}

kv_status kvi_search_run(search *search, kv_context *context) {
    search->found = KV_ARRAY(context, found_mode, search->wanted + 1);
    if (!isfinite(search->ceiling)) {
        return KV_OK;
    }
    size_t solved = KV_NONE;
    KV_TRY(make_first_guess(search, &solved, context));
    return scan_waves(search, solved, context);
}
