/* The results of a path. */
#include "nonlinear.h"

#include <kevalas/buffer.h>

#include <math.h>
#include <string.h>

static const double noticeable_unloading = 0.05; /* of the yield strain */
static const double absurd_error = 1e3;

void record_time(const path *path, kv_value *results) {
    if (path->options.is_timed) {
        kv_put_number(results, "time", kv_system_trial(path->system)->time, "time");
    }
}

void record_begin(path *path, kv_value *results, kv_context *context) {
    /* Entries keep their first place, so the answers come first although they are known last. */
    if (path->modes) {
        kv_put_text(results, "bifurcation", NULL);
    }
    kv_put_number(results, "load_factor", 0, NULL);
    record_time(path, results);
    kv_put_number(results, "max_load_factor", 0, NULL);
    kv_problem_report_loads(path->problem, 0, results);
    kv_put_map(results, "probes");

    const size_t probe_count = kv_system_describe(path->system)->probe_count;
    kv_value *table = kv_put_map(results, "path");
    kv_mark_detail(table);
    path->record = (record){.results = results,
                            .load_factors = kv_put_list(table, "load_factor"),
                            .probes = KV_ARRAY(context, kv_value *, probe_count),
                            .limit_points = kv_put_list(results, "limit_points"),
                            .first_limit = NAN,
                            .unstable_from = NAN,
                            .unstable_at = NAN};
    path->record.times = path->options.is_timed ? kv_put_list(table, "time") : NULL;
    path->record.displacements = kv_put_list(table, "largest_displacement");
    kv_value *probes = kv_put_map(table, "probes");
    for (size_t i = 0; i < probe_count; i++) {
        path->record.probes[i] = kv_put_list(probes, kv_system_probe(path->system, i)->name);
    }
}

kv_status record_point(path *path, kv_context *context) {
    record *record = &path->record;
    const double load_factor = kv_system_trial(path->system)->load_factor;
    if (path->preloading) {
        return KV_OK;
    }
    record->max_load_factor = fmax(record->max_load_factor, load_factor);
    kv_put_number(record->load_factors, NULL, load_factor, NULL);
    if (record->times) {
        kv_put_number(record->times, NULL, kv_system_trial(path->system)->time, "time");
    }
    kv_put_number(record->displacements, NULL, kv_system_trial(path->system)->largest_translation,
                  "length");
    for (size_t i = 0; i < kv_system_describe(path->system)->probe_count; i++) {
        double value = 0;
        KV_TRY(kv_system_read_probe(path->system, i, &value, context));
        kv_put_number(record->probes[i], NULL, value, kv_system_probe(path->system, i)->dimension);
    }
    return KV_OK;
}

static kv_status describe_broken_fibres(kv_system *system, kv_value *entry, kv_context *context) {
    double *plies = KV_ARRAY(context, double, kv_system_describe(system)->station_count);
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, KV_FIBRE_RATIO, &peak, context));
    KV_TRY(kv_system_read_stations(system, KV_FIBRE_PLY, plies, context));
    kv_system_report_station(system, peak.station, entry);
    kv_put_number(entry, "ply", plies[peak.station], NULL);
    return KV_OK;
}

static kv_status describe_damage(const path *path, event which, kv_value *entry,
                                 kv_context *context) {
    if (which == FIRST_YIELD) {
        kv_peak peak;
        KV_TRY(kv_system_find_peak(path->system, KV_YIELD_RATIO, &peak, context));
        kv_system_report_station(path->system, peak.station, entry);
    } else if (which == FIRST_FIBRE_FAILURE) {
        KV_TRY(describe_broken_fibres(path->system, entry, context));
    } else {
        KV_TRY(kv_system_report_weakest(path->system, entry, context));
        kv_warn(context, NULL,
                "ply %g of '%s' breaks at a load factor of %.5g; beyond that the path takes it as "
                "whole",
                kv_number(entry, "ply"), kv_text(entry, "place"),
                path->preloading ? 0 : kv_number(entry, "load_factor"));
    }
    if (path->preloading) {
        kv_put_number(entry, "load_factor", 0, NULL);
        kv_put_number(entry, "share_of_constant_loads", kv_system_trial(path->system)->load_factor,
                      NULL);
    }
    return KV_OK;
}

kv_status record_event(path *path, event which, kv_context *context) {
    record *record = &path->record;
    const double load_factor = kv_system_trial(path->system)->load_factor;
    static const char *const keys[EVENTS] = {[FIRST_YIELD] = "first_yield",
                                             [FIRST_PLY_FAILURE] = "first_ply_failure",
                                             [FIRST_FIBRE_FAILURE] = "first_fibre_failure",
                                             [TWICE_ELASTIC_SLOPE] = "twice_elastic_slope"};
    kv_value *entry =
        kv_put_map(which == LIMIT_POINT ? record->limit_points : record->results, keys[which]);
    kv_put_number(entry, "load_factor", load_factor, NULL);
    record_time(path, entry);
    if (which == LIMIT_POINT) {
        kv_put_text(entry, "kind", path->heading > 0 ? "maximum" : "minimum");
        record->first_limit = isnan(record->first_limit) ? load_factor : record->first_limit;
    } else if (which != TWICE_ELASTIC_SLOPE) {
        KV_TRY(describe_damage(path, which, entry, context));
    }
    return kv_system_report_probes(path->system, entry, context);
}

/* Each run of neighbouring stations that have yielded, with the deepest share of the wall. */
static kv_status record_plastic_zone(kv_system *system, kv_value *results, kv_context *context) {
    const size_t count = kv_system_describe(system)->station_count;
    double *fractions = KV_ARRAY(context, double, count);
    KV_TRY(kv_system_read_stations(system, KV_PLASTIC_FRACTION, fractions, context));
    kv_value *zones = kv_put_list(results, "plastic_zone");
    kv_mark_detail(zones);
    for (size_t first = 0, last = 0; first < count; first = ++last) {
        if (!(fractions[first] > 0)) {
            continue;
        }
        const char *part = kv_system_station_part(system, first);
        double deepest = fractions[first];
        while (last + 1 < count && fractions[last + 1] > 0 &&
               strcmp(kv_system_station_part(system, last + 1), part) == 0) {
            deepest = fmax(deepest, fractions[++last]);
        }
        kv_value *zone = kv_put_map(zones, NULL);
        kv_put_text(zone, "place", part);
        kv_put_number(zone, "plastic_fraction", deepest, NULL);
        kv_system_report_station(system, first, kv_put_map(zone, "from"));
        kv_system_report_station(system, last, kv_put_map(zone, "to"));
    }
    return KV_OK;
}

static kv_status record_state(const path *path, kv_value *results, kv_context *context) {
    kv_system *system = path->system;
    kv_put_number(results, "load_factor", kv_system_trial(system)->load_factor, NULL);
    record_time(path, results);
    kv_problem_report_loads(path->problem, kv_system_trial(system)->load_factor, results);
    KV_TRY(kv_system_report(system, results, context));
    KV_TRY(
        kv_system_report_peak(system, "mises_stress", "stress", results, "peak_stress", context));
    if (!kv_system_describe(system)->path_dependent) {
        return KV_OK;
    }
    KV_TRY(kv_system_report_peak(system, KV_PLASTIC_STRAIN, NULL, results, "peak_plastic_strain",
                                 context));
    return record_plastic_zone(system, results, context);
}

static kv_status warn_of_unloading(kv_system *system, kv_context *context) {
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, KV_UNLOADING, &peak, context));
    if (peak.value > noticeable_unloading) {
        kv_warn(context, NULL,
                "a point in '%s' unloads, where deformation theory does not hold: it gives plastic "
                "strain back; use 'flow-plasticity'",
                kv_system_station_part(system, peak.station));
    }
    return KV_OK;
}

kv_status record_stage(path *path, kv_value *stage, kv_context *context) {
    kv_put_number(stage, "load_factor", kv_system_trial(path->system)->load_factor, NULL);
    record_time(path, stage);
    KV_TRY(kv_system_report_probes(path->system, stage, context));
    kv_value *state = kv_put_map(stage, "state");
    kv_mark_detail(state);
    KV_TRY(warn_of_unloading(path->system, context));
    return record_state(path, state, context);
}

static const char *describe_collapse(const path *path) {
    const kv_system_info *info = kv_system_describe(path->system);
    if (!isnan(path->record.first_limit)) {
        return "the load has its first maximum";
    }
    if (info->one_way && !info->large_displacements &&
        !kv_get(path->record.results, "first_yield")) {
        return "it lifts off, tips over or goes slack";
    }
    return isnan(path->first_holding) ? "the load levels off" : "the reaction stops growing";
}

static const char *describe_path(const path *path, kv_context *context) {
    const double reached = kv_system_trial(path->system)->load_factor;
    const double first_limit = path->record.first_limit;
    if (path->aim.kind == UNTIL_COLLAPSE) {
        return kv_format(context, "Collapses at a load factor of %.5g, where %s.", reached,
                         describe_collapse(path));
    }
    if (path->options.is_timed) {
        return kv_format(
            context,
            "Follows the load history, and ends at a load factor of %.5g after a time of %s.",
            reached,
            kv_quantity_text(path->parameters, kv_system_trial(path->system)->time, "time",
                             context));
    }
    if (path->goal_count > 1) {
        return kv_format(context, "Follows the load history, and ends at a load factor of %.5g.",
                         reached);
    }
    if (isnan(first_limit)) {
        return kv_format(context, "Carries a load factor of %.5g.", reached);
    }
    const double highest = path->record.max_load_factor;
    const char *peak = fabs(highest) > fmax(fabs(first_limit), fabs(reached)) * (1 + 1e-3)
                           ? kv_format(context, " has its highest at %.5g,", highest)
                           : "";
    return kv_format(context, "Passes a limit point at a load factor of %.5g,%s and ends at %.5g.",
                     first_limit, peak, reached);
}

static const char *answer(const path *path, kv_context *context) {
    const kv_value *bifurcation = path->record.bifurcation;
    if (!bifurcation || kv_flag(bifurcation, "after_limit_point")) {
        const char *none = path->modes ? " It does not buckle off the path first." : "";
        const bool skips_creep =
            kv_system_describe(path->system)->depends_on_time && !path->options.is_timed;
        return kv_format(context, "%s%s%s", describe_path(path, context), none,
                         skips_creep ? " No time passes, so nothing creeps." : "");
    }
    const kv_value *waves = kv_get(bifurcation, "waves");
    return kv_format(
        context, "Buckles%s at a load factor of %.5g.%s%s",
        kv_as_number(waves) > 0 ? kv_format(context, " in %g wave%s", kv_as_number(waves),
                                            kv_as_number(waves) == 1 ? "" : "s")
                                : "",
        kv_number(bifurcation, "load_factor"), path->cut_short ? "" : " If it did not: ",
        path->cut_short ? "" : describe_path(path, context));
}

/* Broken fibres end a laminate, whatever the path does afterwards. */
static const char *answer_with_fibres(const path *path, kv_context *context) {
    const kv_value *fibres = kv_get(path->record.results, "first_fibre_failure");
    if (!fibres) {
        return answer(path, context);
    }
    const double factor = kv_number(fibres, "load_factor");
    const double cracking =
        kv_number(kv_get(path->record.results, "first_ply_failure"), "load_factor");
    if (fabs(cracking) < 0.99 * fabs(factor)) {
        kv_warn(context, NULL,
                "the matrix cracks first, so the fibres break earlier than at %.5g; for the burst "
                "load, give the laminate 'cracked_matrix'",
                factor);
    }
    return kv_format(
        context, "The fibres of ply %g in '%s' break at a load factor of %.5g. If they did not: %s",
        kv_number(fibres, "ply"), kv_text(fibres, "place"), factor, answer(path, context));
}

kv_status record_end(path *path, bool arrived, kv_context *context) {
    kv_value *results = path->record.results;
    kv_put_text(results, "summary", arrived ? answer_with_fibres(path, context) : NULL);
    kv_put_number(results, "max_load_factor", path->record.max_load_factor, NULL);
    KV_TRY(record_state(path, results, context));
    kv_put_text(results, "assumptions",
                kv_format(context, "%s displacements; %s; %s",
                          kv_flag(path->parameters, "large_displacements") ? "large" : "small",
                          kv_system_describe(path->system)->path_dependent
                              ? "yielding at small strains"
                              : "elastic materials",
                          path->modes ? "buckling off the path is looked for"
                                      : "only modes that the mesh itself can take"));
    kv_put_number(results, "steps", (double)path->steps, NULL);
    kv_put_number(results, "factorizations",
                  (double)kv_system_describe(path->system)->factorizations, NULL);
    warn_of_path(path, context);
    const double error = kv_system_trial(path->system)->error;
    if (arrived && error > absurd_error) {
        kv_put_text(results, "summary", NULL);
        return kv_fail(context, "the last state is nowhere near equilibrium; take more steps, or a "
                                "strategy that iterates");
    }
    KV_TRY(arrived ? warn_of_yield_plateau(path, context) : KV_OK);
    return warn_of_unloading(path->system, context);
}
