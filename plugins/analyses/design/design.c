/* Least-volume plastic design. The linear program leaves out the second-order effect of the plastic
 * sway, so every design is checked from hinge to hinge, and strengthened if it falls short. */
#include "design.h"

#include <kevalas/buffer.h>

#include <math.h>

/* The collapse factor of a safe design lies between these. */
static const double least_safe = 1 - 2e-5;
static const double most_safe = 1.002;
static const double aimed_factor = 1.0005;

static const double steel_density = 7850; /* kg/m3 */
enum { MOST_TRIES = 25 };

/* A way to strengthen a design by a factor, and the safe design that it has led to so far. */
typedef struct strengthening {
    design *of;
    bool redesigns; /* for larger loads; otherwise all plastic moments grow alike */
    const kv_member *start;
    kv_member *safe; /* NULL while there is none */
    double safe_collapse;
} strengthening;

static kv_member *copy_members(const design *of, kv_context *context) {
    kv_member *members = KV_ARRAY(context, kv_member, of->group_count);
    for (size_t g = 0; g < of->group_count; g++) {
        members[g] = of->groups[g].member;
    }
    return members;
}

static kv_status try_factor(strengthening *by, double factor, double *collapse,
                            kv_context *context) {
    design *of = by->of;
    if (by->redesigns) {
        KV_TRY(design_iterate(of, factor, context));
    }
    for (size_t g = 0; !by->redesigns && g < of->group_count; g++) {
        if (of->groups[g].is_sized) {
            group_resize(&of->groups[g], factor * by->start[g].plastic_moment);
        }
    }
    KV_TRY(design_collapse_factor(of, INFINITY, context, collapse));
    if (*collapse >= least_safe) {
        by->safe = copy_members(of, context);
        by->safe_collapse = *collapse;
    }
    return KV_OK;
}

/* By secants, kept within a bracket once there is one. It gives up if the factor stops helping, as
 * when a member buckles that the linear program has no use for. */
static kv_status search(strengthening *by, double collapse, kv_context *context) {
    double low[2] = {1, collapse};
    double high[2] = {INFINITY, INFINITY};
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        double factor = low[0] * fmin(aimed_factor / low[1], 2);
        if (isfinite(high[0])) {
            const double share = (aimed_factor - low[1]) / (high[1] - low[1]);
            factor = low[0] + fmin(fmax(share, 0.1), 0.9) * (high[0] - low[0]);
        }
        KV_TRY(try_factor(by, factor, &collapse, context));
        const bool is_stuck =
            !isfinite(high[0]) && collapse - low[1] < 0.05 * (factor / low[0] - 1) * low[1];
        double *end = collapse >= least_safe ? high : low;
        end[0] = factor;
        end[1] = collapse;
        if ((end == high && collapse <= most_safe) || high[0] < low[0] * (1 + 1e-4) || is_stuck) {
            break;
        }
    }
    return KV_OK;
}

static kv_status make_safe(design *of, double *collapse, kv_context *context) {
    strengthening by = {.of = of, .redesigns = true, .start = copy_members(of, context)};
    if (search(&by, *collapse, context) != KV_OK || !by.safe) {
        by.redesigns = false;
        KV_TRY(search(&by, *collapse, context));
    }
    if (!by.safe) {
        return kv_fail(context,
                       "the frame fails at a load factor of %.4g, and strengthening the sized "
                       "sections does not make it safe",
                       *collapse);
    }
    for (size_t g = 0; g < of->group_count; g++) {
        of->groups[g].member = by.safe[g];
    }
    *collapse = by.safe_collapse;
    return KV_OK;
}

/* NAN in a model without units or densities. */
static double mass_of(const design *of) {
    const double usual =
        steel_density * kv_unit(of->parameters, "kg") / pow(kv_unit(of->parameters, "m"), 3);
    double mass = 0;
    for (const group *next = of->groups; next < &of->groups[of->group_count]; next++) {
        const double density = kv_material_bulk_of(next->member.material).density;
        mass += (isnan(density) ? usual : density) * next->length * next->member.area;
    }
    return mass;
}

static kv_status report_displacements(const design *of, kv_value *results, kv_context *context) {
    kv_value *list = of->limit_count > 0 ? kv_put_list(results, "displacements") : NULL;
    for (size_t i = 0; i < of->limit_count; i++) {
        double value = 0;
        KV_TRY(design_displacement(of, &of->limits[i], context, &value));
        kv_value *entry = kv_put_map(list, NULL);
        kv_put_number(entry, "value", value, NULL);
        kv_put_number(entry, "max", of->limits[i].largest, NULL);
        if (value < 1e-6 * of->limits[i].largest) {
            kv_warn(context, kv_get(of->parameters, "displacement_limits"),
                    "a probe reads zero, so its limit has no effect; a sag is negative, and needs "
                    "'take: min'");
        }
        if (value > of->limits[i].largest * (1 + 1e-4)) {
            return kv_fail(context, "a displacement stays at %.5g, above its limit of %.5g", value,
                           of->limits[i].largest);
        }
    }
    return KV_OK;
}

static void report(const design *of, double collapse, kv_value *results, kv_context *context) {
    const double kilograms = mass_of(of) / kv_unit(of->parameters, "kg");
    const char *weight = isnan(kilograms) || !of->by_volume
                             ? ""
                             : kv_format(context, " and weighs %.5g kg", kilograms);
    kv_put_text(results, "summary",
                kv_format(context,
                          "The design has a volume of %s%s. It fails at a load factor of %.5g.",
                          kv_quantity_text(of->parameters, design_volume(of), "volume", context),
                          weight, collapse));
    design_report_sections(of, results);
    kv_put_number(results, "collapse_factor", collapse, NULL);
    if (!isnan(mass_of(of))) {
        kv_put_number(results, "mass", mass_of(of), "mass");
    }
    kv_put_text(results, "minimize", kv_text(of->parameters, "minimize"));
    if (collapse < 1 - 1e-4) {
        kv_warn(
            context, NULL,
            "this design really fails at a load factor of %.4g; 'safe: true' would strengthen it",
            collapse);
    }
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    design *of = data;
    kv_put_text(results, "summary", NULL);
    of->iterations = kv_put_list(results, "iterations");
    kv_mark_detail(of->iterations);
    double collapse = 0;
    KV_TRY(design_iterate(of, 1, context));
    KV_TRY(design_collapse_factor(of, INFINITY, context, &collapse));
    if (collapse < least_safe && kv_flag(of->parameters, "safe")) {
        KV_TRY(make_safe(of, &collapse, context));
    }
    if (kv_flag(of->parameters, "catalog")) {
        design_report_sections(of, kv_put_map(results, "continuous"));
        KV_TRY(design_choose_profiles(of, context));
        KV_TRY(design_collapse_factor(of, INFINITY, context, &collapse));
    }
    report(of, collapse, results, context);
    kv_system *system = NULL;
    KV_TRY(kv_system_open(of->method.problem, &of->options, context, &system));
    kv_frame_report_method(&of->method, system, results, context);
    kv_system_report_mesh(system, results);
    KV_TRY(design_check(of, system, results, context));
    return report_displacements(of, results, context);
}

static const kv_analysis analysis = {design_prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
