/* Linear buckling on ever finer meshes, and its results.
 *
 * Each mode is taken from the first mesh that resolves it, and each mesh is made for the first mode
 * that the last one did not. So a factor does not depend on how many modes follow it. */
#include "search.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double most_pieces = 6; /* a coarse mesh overestimates the load, and so the need */
static const double small_excess = 1.02;
static const double screen_excess = 2.5; /* cells this much longer overrate a load by under 1% */
enum { MOST_MESHES = 12 };

struct kv_buckling {
    kv_buckling_request request;
    search on;
    kv_survey *surveys;
    kv_value *modes;
    size_t most_waves;
};

static kv_status open_mesh(kv_buckling *job, const kv_value *cuts, kv_context *context,
                           search *on) {
    const kv_value *parameters = job->request.parameters;
    const char *prestress = kv_text(parameters, "prestress");
    const kv_system_options options = {.size = sizeof options, .elastic = true, .cuts = cuts};
    *on = (search){.problem = job->on.problem,
                   .eigensolver = job->on.eigensolver,
                   .wanted = job->request.mode_count};
    KV_TRY(kv_system_open(on->problem, &options, context, &on->system));
    KV_TRY(kv_modes_open(on->system, kv_get(parameters, "mode_supports"),
                         prestress && strcmp(prestress, "membrane") == 0, context, &on->modes));
    if (job->request.axisymmetric) {
        return KV_OK;
    }
    return kv_wave_range_read(kv_get(parameters, "waves"), on->modes, context, &on->range);
}

kv_status kv_buckling_open(const kv_problem *problem, const kv_buckling_request *request,
                           kv_context *context, kv_buckling **buckling) {
    const kv_value *chosen = kv_get(request->parameters, "eigensolver");
    kv_buckling *job = KV_NEW(context, kv_buckling);
    job->request = *request;
    job->on.problem = problem;
    job->on.eigensolver =
        chosen ? kv_as_instance(chosen) : kv_problem_default(problem, "eigensolver", context);
    if (!job->on.eigensolver ||
        !kv_instance_require(job->on.eigensolver, KV_EIGENSOLVER, "buckling", context)) {
        return KV_INVALID;
    }
    *buckling = job;
    return open_mesh(job, NULL, context, &job->on);
}

/* Gives NULL if the mesh will do. */
static const kv_value *finer_cuts(const kv_buckling *job, double excess, kv_context *context) {
    const kv_system *system = job->on.system;
    kv_value *cuts = kv_map_create(context);
    kv_value *list = NULL;
    bool is_finer = false;
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const kv_cell *cell = kv_system_element(system, e)->cell;
        if (cell->length == 0) {
            continue;
        }
        list = list && cell->span[0] > 0 ? list : kv_put_list(cuts, cell->part);
        const size_t pieces =
            (size_t)fmax(fmin(ceil(job->surveys[e].cells / excess), most_pieces), 1);
        for (size_t i = 1; i <= pieces; i++) {
            const double share = (double)i / (double)pieces;
            kv_put_number(list, NULL, (1 - share) * cell->span[0] + share * cell->span[1], NULL);
        }
        is_finer = is_finer || pieces > 1;
    }
    return is_finer ? cuts : NULL;
}

/* The knockdown is on the whole axial force, of which constant loads may give a part. */
static kv_status report_knockdown(const kv_buckling *job, size_t leader, kv_value *results,
                                  kv_context *context) {
    const search *on = &job->on;
    const double factor = on->found[0].factor;
    const double knockdown = job->surveys[leader].knockdown;
    const double whole = job->surveys[leader].axial_share;
    const bool is_column = on->found[0].waves == 1 && whole < knockdown / 2;
    if (knockdown == 0 || is_column) {
        return KV_OK;
    }
    kv_survey *unloaded =
        KV_ARRAY(context, kv_survey, kv_system_describe(on->system)->element_count);
    KV_TRY(kv_system_move_along(on->system, &on->line, 0, context));
    KV_TRY(kv_modes_survey(on->modes, false, unloaded, context));
    const double constant = unloaded[leader].axial_share;
    const double left = knockdown * whole - constant;
    kv_value *entry = kv_put_map(results, "knockdown");
    kv_put_number(entry, "factor", knockdown, NULL);
    kv_put_number(entry, "load_factor", left > 0 ? factor * left / (whole - constant) : 0, NULL);
    if (left <= 0) {
        kv_warn(context, NULL, "by NASA SP-8007's knockdown the constant loads alone buckle it");
    }
    return kv_system_move_along(on->system, &on->line, factor, context);
}

static kv_status report_first_mode(const kv_buckling *job, size_t leader, kv_value *results,
                                   kv_context *context) {
    const search *on = &job->on;
    kv_put_number(results, "load_factor", on->found[0].factor, NULL);
    kv_problem_report_loads(on->problem, on->found[0].factor, results);
    KV_TRY(report_knockdown(job, leader, results, context));
    KV_TRY(kv_system_report_probes(on->system, results, context));
    KV_TRY(kv_system_report_peak(on->system, "mises_stress", "stress", results, "peak_stress",
                                 context));
    kv_put_number(results, "equilibrium_error", kv_system_trial(on->system)->error, NULL);
    KV_TRY(kv_modes_report(on->modes, results, context));
    kv_system_report_mesh(on->system, results);
    return kv_system_report_strength(on->system, &on->line, results, context);
}

static kv_status report_mode(kv_buckling *job, kv_value *results, kv_context *context) {
    const search *on = &job->on;
    const size_t number = kv_count(job->modes);
    const found_mode *mode = &on->found[number];
    /* A finer mesh can put a mode a trace below its neighbour from a coarser one. */
    const double previous =
        number > 0 ? kv_number(kv_item(job->modes, number - 1), "load_factor") : 0;
    kv_value *entry = kv_put_map(job->modes, NULL);
    kv_put_number(entry, "load_factor", fmax(mode->factor, previous), NULL);
    if (kv_modes_have_waves(on->modes)) {
        kv_put_number(entry, "waves", (double)mode->waves, NULL);
    }
    kv_pencil *pencil = NULL;
    size_t leader = 0;
    KV_TRY(kv_modes_select(on->modes, mode->waves, context, &pencil));
    kv_value *shape = kv_put_map(entry, "shape");
    kv_mark_detail(shape);
    KV_TRY(kv_modes_report_shape(on->modes, mode->vector, shape, &leader, context));
    kv_put_text(entry, "place", kv_system_element(on->system, leader)->cell->part);
    job->most_waves = on->last_waves > job->most_waves ? on->last_waves : job->most_waves;
    return number == 0 ? report_first_mode(job, leader, results, context) : KV_OK;
}

/* Elements that had nothing to say of their size under the first mode have none under the next. */
static bool asks_for_cells(const kv_buckling *job) {
    bool asks = kv_modes_have_waves(job->on.modes);
    for (size_t e = 0; e < kv_system_describe(job->on.system)->element_count; e++) {
        asks = asks || job->surveys[e].cells > 0;
    }
    return asks;
}

/* Surveys the state at a load factor, and takes a finer mesh if its cells are more than `excess`
 * times too long and the model allows it. */
static kv_status resolve_at(kv_buckling *job, double factor, double excess, bool *refined,
                            kv_context *context) {
    search *on = &job->on;
    const size_t count = kv_system_describe(on->system)->element_count;
    job->surveys = KV_ARRAY(context, kv_survey, count);
    KV_TRY(kv_system_move_along(on->system, &on->line, factor, context));
    KV_TRY(kv_modes_survey(on->modes, true, job->surveys, context));
    const kv_value *cuts = finer_cuts(job, excess, context);
    search finer = *on;
    if (cuts) {
        KV_TRY(open_mesh(job, cuts, context, &finer));
    }
    *refined = kv_system_describe(finer.system)->element_count > count;
    if (!*refined) {
        return KV_OK;
    }
    *on = finer;
    return kvi_search_prepare(on, context);
}

/* Searches again on a finer mesh if the next mode needs one. */
static kv_status refine(kv_buckling *job, bool may_refine, bool *refined, kv_context *context) {
    search *on = &job->on;
    const size_t count = kv_system_describe(on->system)->element_count;
    if (kv_count(job->modes) > 0 && !asks_for_cells(job)) {
        return KV_OK;
    }
    KV_TRY(resolve_at(job, on->found[kv_count(job->modes)].factor,
                      may_refine ? small_excess : INFINITY, refined, context));
    if (*refined) {
        return kvi_search_run(on, context);
    }
    for (size_t e = 0; e < count && kv_count(job->modes) == 0; e++) {
        const kv_cell *cell = kv_system_element(on->system, e)->cell;
        if (job->surveys[e].cells > 2) {
            kv_warn(context, NULL,
                    "the elements of '%s' are too long for the buckles that this load can cause, "
                    "so the factor may be too high or too low; %s",
                    cell->part,
                    cell->node_count > 2 ? "refine the mesh to be sure"
                                         : "give more 'elements', or leave that key out");
            break;
        }
    }
    return KV_OK;
}

static void report_proof(const kv_buckling *job, kv_value *results, kv_context *context) {
    const kv_wave_range range = job->on.range;
    kv_value *proof = kv_put_map(results, "proof");
    const char *scope = "";
    if (kv_modes_have_waves(job->on.modes)) {
        scope = range.last == KV_NONE
                    ? kv_format(context, " with up to %zu waves, and more cannot buckle",
                                job->most_waves)
                    : kv_format(context, " with %zu to %zu waves; others were not tried",
                                range.first, range.last);
    }
    kv_put_number(proof, "missed_modes", 0, NULL);
    kv_put_text(proof, "statement",
                kv_format(context, "Counts of negative pivots show no lower mode%s.", scope));
    kv_put_text(proof, "eigensolver", kv_instance_type(job->on.eigensolver));
}

static kv_status explain_no_mode(const kv_buckling *job, kv_context *context) {
    const search *on = &job->on;
    if (!isfinite(on->ceiling)) {
        return kv_fail(context, "these loads cannot cause buckling: they stress nothing");
    }
    if (job->request.axisymmetric && kv_modes_have_waves(on->modes)) {
        return kv_fail(
            context,
            "the path of a meridian can take only an axisymmetric mode, and these loads "
            "cause none; 'bifurcation: true' finds modes with waves, for the perfect shape");
    }
    const bool is_restricted = kv_modes_have_waves(on->modes) && on->range.last != KV_NONE;
    return kv_fail(context,
                   "these loads cannot cause buckling%s: there is no mode up to the load factor "
                   "%.3g, where the strains reach 30%%; check their signs",
                   is_restricted
                       ? kv_format(context, " in %zu to %zu waves", on->range.first, on->range.last)
                       : "",
                   on->ceiling);
}

static kv_status find_modes(kv_buckling *job, kv_value *results, kv_context *context) {
    KV_TRY(kvi_search_run(&job->on, context));
    if (job->on.found_count == 0) {
        return explain_no_mode(job, context);
    }
    kv_put_number(results, "load_factor", job->on.found[0].factor, NULL);
    job->modes = kv_put_list(results, "modes");
    for (size_t meshes = 1; kv_count(job->modes) < job->on.found_count;) {
        bool refined = false;
        KV_TRY(refine(job, meshes < MOST_MESHES, &refined, context));
        meshes += refined;
        if (!refined) {
            KV_TRY(report_mode(job, results, context));
        }
    }
    if (kv_count(job->modes) == 0) {
        return explain_no_mode(job, context);
    }
    if (kv_count(job->modes) < job->request.mode_count) {
        kv_warn(context, NULL, "only %zu of the modes asked for come before the strains reach 30%%",
                kv_count(job->modes));
    }
    report_proof(job, results, context);
    if (kv_problem_is_drawn(job->on.problem) && job->on.range.last != job->on.range.first) {
        kvi_search_draw_waves(&job->on, kv_put_map(kv_put_drawn(results), "by_waves"), context);
    }
    return KV_OK;
}

kv_status kv_buckling_solve(kv_buckling *job, kv_value *results, kv_context *context) {
    KV_TRY(kvi_search_prepare(&job->on, context));
    return find_modes(job, results, context);
}

/* A mode on a coarse mesh is proof enough. Its absence is not, until the mesh resolves that load.
 */
kv_status kv_buckling_solve_below(kv_buckling *job, double load_factor, kv_value *results,
                                  kv_context *context) {
    KV_TRY(kvi_search_prepare(&job->on, context));
    bool has_mode = false;
    bool refined = true;
    for (size_t meshes = 1; refined && !has_mode; meshes++) {
        const double factor = fmin(load_factor, job->on.ceiling);
        KV_TRY(kvi_search_screen(&job->on, factor, &has_mode, context));
        if (!has_mode) {
            KV_TRY(resolve_at(job, factor, meshes < MOST_MESHES ? screen_excess : INFINITY,
                              &refined, context));
        }
    }
    return has_mode ? find_modes(job, results, context) : KV_OK;
}
