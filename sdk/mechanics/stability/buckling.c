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
static const double settled_change = 1e-3;
enum { MOST_MESHES = 12, MOST_SETTLINGS = 12 };

struct kv_buckling {
    kv_buckling_request request;
    search search;
    kv_survey *surveys;
    kv_value *modes;
    size_t most_waves;
};

static kv_status open_mesh(kv_buckling *job, const kv_value *cuts, kv_context *context,
                           search *search) {
    const kv_value *parameters = job->request.parameters;
    const char *prestress = kv_text(parameters, "prestress");
    const kv_system_options options = {.size = sizeof options, .elastic = true, .cuts = cuts};
    *search = (struct search){.problem = job->search.problem,
                              .eigensolver = job->search.eigensolver,
                              .contact_factor = job->search.contact_factor,
                              .wanted = job->request.mode_count};
    KV_TRY(kv_system_open(search->problem, &options, context, &search->system));
    KV_TRY(kv_modes_open(search->system, kv_get(parameters, "mode_supports"),
                         prestress && strcmp(prestress, "membrane") == 0, context, &search->modes));
    if (job->request.axisymmetric) {
        return KV_OK;
    }
    return kv_wave_range_read(kv_get(parameters, "waves"), search->modes, context, &search->range);
}

kv_status kv_buckling_open(const kv_problem *problem, const kv_buckling_request *request,
                           kv_context *context, kv_buckling **buckling) {
    const kv_value *chosen = kv_get(request->parameters, "eigensolver");
    kv_buckling *job = KV_NEW(context, kv_buckling);
    job->request = *request;
    job->search.problem = problem;
    job->search.contact_factor = 1;
    job->search.eigensolver =
        chosen ? kv_as_instance(chosen) : kv_problem_default(problem, "eigensolver", context);
    if (!job->search.eigensolver ||
        !kv_instance_require(job->search.eigensolver, KV_EIGENSOLVER, "buckling", context)) {
        return KV_INVALID;
    }
    *buckling = job;
    return open_mesh(job, NULL, context, &job->search);
}

/* Gives NULL if the mesh will do. */
static const kv_value *finer_cuts(const kv_buckling *job, double excess, kv_context *context) {
    const kv_system *system = job->search.system;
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
    const search *search = &job->search;
    const double factor = search->found[0].factor;
    const double knockdown = job->surveys[leader].knockdown;
    const double whole = job->surveys[leader].axial_share;
    const bool is_column = search->found[0].waves == 1 && whole < knockdown / 2;
    if (knockdown == 0 || is_column) {
        return KV_OK;
    }
    kv_survey *unloaded =
        KV_ARRAY(context, kv_survey, kv_system_describe(search->system)->element_count);
    KV_TRY(kv_system_move_along(search->system, &search->line, 0, context));
    KV_TRY(kv_modes_survey(search->modes, false, unloaded, context));
    const double constant = unloaded[leader].axial_share;
    const double left = knockdown * whole - constant;
    kv_value *entry = kv_put_map(results, "knockdown");
    kv_put_number(entry, "factor", knockdown, NULL);
    kv_put_number(entry, "load_factor", left > 0 ? factor * left / (whole - constant) : 0, NULL);
    if (left <= 0) {
        kv_warn(context, NULL, "by NASA SP-8007's knockdown the constant loads alone buckle it");
    }
    return kv_system_move_along(search->system, &search->line, factor, context);
}

static kv_status report_first_mode(const kv_buckling *job, size_t leader, kv_value *results,
                                   kv_context *context) {
    const search *search = &job->search;
    kv_put_number(results, "load_factor", search->found[0].factor, NULL);
    kv_problem_report_loads(search->problem, search->found[0].factor, results);
    KV_TRY(report_knockdown(job, leader, results, context));
    KV_TRY(kv_system_report_probes(search->system, results, context));
    KV_TRY(kv_system_report_peak(search->system, "mises_stress", "stress", results, "peak_stress",
                                 context));
    kv_put_number(results, "equilibrium_error", kv_system_trial(search->system)->error, NULL);
    KV_TRY(kv_modes_report(search->modes, results, context));
    kv_system_report_mesh(search->system, results);
    return kv_system_describe(search->system)->one_way
               ? KV_OK
               : kv_system_report_strength(search->system, &search->line, results, context);
}

static kv_status report_mode(kv_buckling *job, kv_value *results, kv_context *context) {
    const search *search = &job->search;
    const size_t number = kv_count(job->modes);
    const found_mode *mode = &search->found[number];
    /* A finer mesh can put a mode a trace below its neighbour from a coarser one. */
    const double previous =
        number > 0 ? kv_number(kv_item(job->modes, number - 1), "load_factor") : 0;
    kv_value *entry = kv_put_map(job->modes, NULL);
    kv_put_number(entry, "load_factor", fmax(mode->factor, previous), NULL);
    if (kv_modes_have_waves(search->modes)) {
        kv_put_number(entry, "waves", (double)mode->waves, NULL);
    }
    kv_pencil *pencil = NULL;
    size_t leader = 0;
    KV_TRY(kv_modes_select(search->modes, mode->waves, context, &pencil));
    kv_value *shape = kv_put_map(entry, "shape");
    kv_mark_detail(shape);
    KV_TRY(kv_modes_report_shape(search->modes, mode->vector, shape, &leader, context));
    kv_put_text(entry, "place", kv_system_element(search->system, leader)->cell->part);
    job->most_waves = search->last_waves > job->most_waves ? search->last_waves : job->most_waves;
    return number == 0 ? report_first_mode(job, leader, results, context) : KV_OK;
}

/* Elements that had nothing to say of their size under the first mode have none under the next. */
static bool asks_for_cells(const kv_buckling *job) {
    bool asks = kv_modes_have_waves(job->search.modes);
    for (size_t e = 0; e < kv_system_describe(job->search.system)->element_count; e++) {
        asks = asks || job->surveys[e].cells > 0;
    }
    return asks;
}

/* Surveys the state at a load factor, and takes a finer mesh if its cells are more than `excess`
 * times too long and the model allows it. */
static kv_status resolve_at(kv_buckling *job, double factor, double excess, bool *refined,
                            kv_context *context) {
    search *search = &job->search;
    const size_t count = kv_system_describe(search->system)->element_count;
    job->surveys = KV_ARRAY(context, kv_survey, count);
    KV_TRY(kv_system_move_along(search->system, &search->line, factor, context));
    KV_TRY(kv_modes_survey(search->modes, true, job->surveys, context));
    const kv_value *cuts = finer_cuts(job, excess, context);
    struct search finer = *search;
    if (cuts) {
        KV_TRY(open_mesh(job, cuts, context, &finer));
    }
    *refined = kv_system_describe(finer.system)->element_count > count;
    if (!*refined) {
        return KV_OK;
    }
    *search = finer;
    return kvi_search_prepare(search, context);
}

/* Searches again on a finer mesh if the next mode needs one. */
static kv_status refine(kv_buckling *job, bool may_refine, bool *refined, kv_context *context) {
    search *search = &job->search;
    const size_t count = kv_system_describe(search->system)->element_count;
    if (kv_count(job->modes) > 0 && !asks_for_cells(job)) {
        return KV_OK;
    }
    KV_TRY(resolve_at(job, search->found[kv_count(job->modes)].factor,
                      may_refine ? small_excess : INFINITY, refined, context));
    if (*refined) {
        return kvi_search_run(search, context);
    }
    for (size_t e = 0; e < count && kv_count(job->modes) == 0; e++) {
        const kv_cell *cell = kv_system_element(search->system, e)->cell;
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
    const kv_wave_range range = job->search.range;
    kv_value *proof = kv_put_map(results, "proof");
    const char *scope = "";
    if (kv_modes_have_waves(job->search.modes)) {
        scope = range.last == KV_NONE
                    ? kv_format(context, " with up to %zu waves, and more cannot buckle",
                                job->most_waves)
                    : kv_format(context, " with %zu to %zu waves; others were not tried",
                                range.first, range.last);
    }
    kv_put_number(proof, "missed_modes", 0, NULL);
    kv_put_text(proof, "statement",
                kv_format(context, "Counts of negative pivots show no lower mode%s.", scope));
    kv_put_text(proof, "eigensolver", kv_instance_type(job->search.eigensolver));
}

static kv_status explain_no_mode(const kv_buckling *job, kv_context *context) {
    const search *search = &job->search;
    if (!isfinite(search->ceiling)) {
        return kv_fail(context, "these loads cannot cause buckling: they stress nothing");
    }
    if (job->request.axisymmetric && kv_modes_have_waves(search->modes)) {
        return kv_fail(
            context,
            "the path of a meridian can take only an axisymmetric mode, and these loads "
            "cause none; 'bifurcation: true' finds modes with waves, for the perfect shape");
    }
    const bool is_restricted = kv_modes_have_waves(search->modes) && search->range.last != KV_NONE;
    return kv_fail(context,
                   "these loads cannot cause buckling%s: there is no mode up to the load factor "
                   "%.3g, where the strains reach 30%%; check their signs",
                   is_restricted ? kv_format(context, " in %zu to %zu waves", search->range.first,
                                             search->range.last)
                                 : "",
                   search->ceiling);
}

/* Once the modes are done with the held contacts. */
static kv_status report_free_strength(const search *search, kv_value *results,
                                      kv_context *context) {
    kv_system_free_contacts(search->system);
    KV_TRY(kv_system_move_along(search->system, &search->line, search->found[0].factor, context));
    return kv_system_report_strength(search->system, &search->line, results, context);
}

/* Which contacts are closed depends on the load, so it is taken at the critical one. */
static kv_status settle_contacts(kv_buckling *job, kv_context *context) {
    search *search = &job->search;
    for (int round = 0; round < MOST_SETTLINGS; round++) {
        const double held = search->contact_factor;
        const double factor = search->found_count > 0 ? search->found[0].factor : held;
        if (fabs(factor / held - 1) < settled_change) {
            return KV_OK;
        }
        search->contact_factor = round < 2 ? factor : sqrt(factor * held);
        KV_TRY(open_mesh(job, NULL, context, search));
        KV_TRY(kvi_search_prepare(search, context));
        KV_TRY(kvi_search_run(search, context));
    }
    return kv_fail(
        context,
        "near the load factor %.4g a spring or member that acts one way opens or closes, "
        "and the structure buckles on one side of that only; use a nonlinear analysis",
        search->contact_factor);
}

static kv_status find_modes(kv_buckling *job, kv_value *results, kv_context *context) {
    KV_TRY(kvi_search_run(&job->search, context));
    KV_TRY(kv_system_describe(job->search.system)->one_way ? settle_contacts(job, context) : KV_OK);
    if (job->search.found_count == 0) {
        return explain_no_mode(job, context);
    }
    kv_put_number(results, "load_factor", job->search.found[0].factor, NULL);
    job->modes = kv_put_list(results, "modes");
    for (size_t meshes = 1; kv_count(job->modes) < job->search.found_count;) {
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
    if (kv_problem_is_drawn(job->search.problem) &&
        job->search.range.last != job->search.range.first) {
        kvi_search_draw_waves(&job->search, kv_put_map(kv_put_drawn(results), "by_waves"), context);
    }
    return kv_system_describe(job->search.system)->one_way
               ? report_free_strength(&job->search, results, context)
               : KV_OK;
}

const kv_system *kv_buckling_base(const kv_buckling *job) {
    return job->search.system;
}

kv_status kv_buckling_solve(kv_buckling *job, kv_value *results, kv_context *context) {
    KV_TRY(kvi_search_prepare(&job->search, context));
    return find_modes(job, results, context);
}

/* A mode on a coarse mesh is proof enough. Its absence is not, until the mesh resolves that load.
 */
kv_status kv_buckling_solve_below(kv_buckling *job, double load_factor, kv_value *results,
                                  kv_context *context) {
    job->search.contact_factor = isnormal(load_factor) ? load_factor : 1;
    KV_TRY(kvi_search_prepare(&job->search, context));
    bool has_mode = false;
    bool refined = true;
    for (size_t meshes = 1; refined && !has_mode; meshes++) {
        const double factor = fmin(load_factor, job->search.ceiling);
        KV_TRY(kvi_search_screen(&job->search, factor, &has_mode, context));
        if (!has_mode) {
            KV_TRY(resolve_at(job, factor, meshes < MOST_MESHES ? screen_excess : INFINITY,
                              &refined, context));
        }
    }
    return has_mode ? find_modes(job, results, context) : KV_OK;
}
