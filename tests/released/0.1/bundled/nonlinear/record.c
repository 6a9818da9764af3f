/* The results of a path. */
#include "nonlinear.h"

#include <math.h>
#include <string.h>

static const double noticeable_unloading = 0.05; /* of the yield strain */
static const double absurd_error = 1e3;

void record_begin(path *along, kv_value *results, kv_context *context) {
    /* Entries keep their first place, so the answers come first although they are known last. */

    kv_put_number(results, "load_factor", 0, NULL);
    kv_put_number(results, "max_load_factor", 0, NULL);
    kv_problem_report_loads(along->problem, 0, results);
    if (along->modes) {
        kv_put_text(results, "bifurcation", NULL);
    }
    kv_put_map(results, "probes");

    const size_t probe_count = kv_system_describe(along->system)->probe_count;
    kv_value *table = kv_put_map(results, "path");
    kv_mark_detail(table);
    along->record = (record){.results = results,
                             .load_factors = kv_put_list(table, "load_factor"),
                             .probes = KV_ARRAY(context, kv_value *, probe_count),
                             .limit_points = kv_put_list(results, "limit_points"),
                             .first_limit = NAN,
                             .unstable_from = NAN,
                             .unstable_at = NAN};
    along->record.displacements = kv_put_list(table, "largest_displacement");
    kv_value *probes = kv_put_map(table, "probes");
    for (size_t i = 0; i < probe_count; i++) {
        along->record.probes[i] = kv_put_list(probes, kv_system_probe(along->system, i)->name);
    }
}

kv_status record_point(path *along, kv_context *context) {
    record *kept = &along->record;
    const double load_factor = kv_system_trial(along->system)->load_factor;
    if (along->preloading) {
        return KV_OK;
    }
    kept->max_load_factor = fmax(kept->max_load_factor, load_factor);
    kv_put_number(kept->load_factors, NULL, load_factor, NULL);
    kv_put_number(kept->displacements, NULL, kv_system_trial(along->system)->largest_translation,
                  "length");
    for (size_t i = 0; i < kv_system_describe(along->system)->probe_count; i++) {
        double value = 0;
        KV_TRY(kv_system_read_probe(along->system, i, &value, context));
        kv_put_number(kept->probes[i], NULL, value, kv_system_probe(along->system, i)->dimension);
    }
    return KV_OK;
}

static kv_status describe_damage(const path *along, event which, kv_value *entry,
                                 kv_context *context) {
    if (which == YIELDING) {
        kv_peak peak;
        KV_TRY(kv_system_find_peak(along->system, KV_YIELD_RATIO, &peak, context));
        kv_system_report_station(along->system, peak.station, entry);
    } else {
        KV_TRY(kv_system_report_weakest(along->system, entry, context));
        kv_warn(context, NULL,
                "ply %g of '%s' breaks at a load factor of %.5g; beyond that the path takes it as "
                "whole",
                kv_number(entry, "ply"), kv_text(entry, "place"),
                along->preloading ? 0 : kv_number(entry, "load_factor"));
    }
    if (along->preloading) {
        kv_put_number(entry, "load_factor", 0, NULL);
        kv_put_number(entry, "share_of_constant_loads", kv_system_trial(along->system)->load_factor,
                      NULL);
    }
    return KV_OK;
}

kv_status record_event(path *along, event which, kv_context *context) {
    record *kept = &along->record;
    const double load_factor = kv_system_trial(along->system)->load_factor;
    static const char *const keys[EVENTS] = {[YIELDING] = "first_yield",
                                             [BREAKING] = "first_ply_failure",
                                             [TWICE_SOFT] = "twice_elastic_slope"};
    kv_value *entry =
        kv_put_map(which == TURNING ? kept->limit_points : kept->results, keys[which]);
    kv_put_number(entry, "load_factor", load_factor, NULL);
    if (which == TURNING) {
        kv_put_text(entry, "kind", along->heading > 0 ? "maximum" : "minimum");
        kept->first_limit = isnan(kept->first_limit) ? load_factor : kept->first_limit;
    } else if (which != TWICE_SOFT) {
        KV_TRY(describe_damage(along, which, entry, context));
    }
    return kv_system_report_probes(along->system, entry, context);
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

static kv_status record_state(const path *along, kv_value *results, kv_context *context) {
    kv_system *system = along->system;
    kv_put_number(results, "load_factor", kv_system_trial(system)->load_factor, NULL);
    kv_problem_report_loads(along->problem, kv_system_trial(system)->load_factor, results);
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

kv_status record_stage(path *along, kv_value *stage, kv_context *context) {
    kv_put_number(stage, "load_factor", kv_system_trial(along->system)->load_factor, NULL);
    KV_TRY(kv_system_report_probes(along->system, stage, context));
    kv_value *state = kv_put_map(stage, "state");
    kv_mark_detail(state);
    KV_TRY(warn_of_unloading(along->system, context));
    return record_state(along, state, context);
}

static const char *describe_path(const path *along, kv_context *context) {
    const double reached = kv_system_trial(along->system)->load_factor;
    const double first_limit = along->record.first_limit;
    if (along->aim.kind == UNTIL_COLLAPSE) {
        return kv_format(context, "Collapses at a load factor of %.5g, where the %s.", reached,
                         !isnan(first_limit)           ? "load has its first maximum"
                         : isnan(along->first_holding) ? "load levels off"
                                                       : "reaction stops growing");
    }
    if (along->goal_count > 1) {
        return kv_format(context, "Follows the load history, and ends at a load factor of %.5g.",
                         reached);
    }
    if (isnan(first_limit)) {
        return kv_format(context, "Carries a load factor of %.5g.", reached);
    }
    return kv_format(context, "Passes a limit point at a load factor of %.5g, and ends at %.5g.",
                     first_limit, reached);
}

static const char *answer(const path *along, kv_context *context) {
    const kv_value *bifurcation = along->record.bifurcation;
    if (!bifurcation || kv_flag(bifurcation, "after_limit_point")) {
        const char *none = along->modes ? " It does not buckle off the path first." : "";
        return kv_format(context, "%s%s", describe_path(along, context), none);
    }
    const kv_value *waves = kv_get(bifurcation, "waves");
    return kv_format(
        context, "Buckles%s at a load factor of %.5g.%s%s",
        kv_as_number(waves) > 0 ? kv_format(context, " in %g waves", kv_as_number(waves)) : "",
        kv_number(bifurcation, "load_factor"), along->cut_short ? "" : " If it did not: ",
        along->cut_short ? "" : describe_path(along, context));
}

kv_status record_end(path *along, bool arrived, kv_context *context) {
    kv_value *results = along->record.results;
    kv_put_text(results, "summary", arrived ? answer(along, context) : NULL);
    kv_put_number(results, "max_load_factor", along->record.max_load_factor, NULL);
    KV_TRY(record_state(along, results, context));
    kv_put_text(results, "assumptions",
                kv_format(context, "%s displacements; %s; %s",
                          kv_flag(along->parameters, "large_displacements") ? "large" : "small",
                          kv_system_describe(along->system)->path_dependent
                              ? "yielding at small strains"
                              : "elastic materials",
                          along->modes ? "buckling off the path is looked for"
                                       : "only modes that the mesh itself can take"));
    kv_put_number(results, "steps", (double)along->steps, NULL);
    kv_put_number(results, "factorizations",
                  (double)kv_system_describe(along->system)->factorizations, NULL);
    warn_of_doubts(along, context);
    const double error = kv_system_trial(along->system)->error;
    if (arrived && error > absurd_error) {
        kv_put_text(results, "summary", NULL);
        return kv_fail(context, "the last state is nowhere near equilibrium; take more steps, or a "
                                "strategy that iterates");
    }
    return warn_of_unloading(along->system, context);
}
