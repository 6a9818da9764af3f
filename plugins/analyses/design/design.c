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
    design *design;
    bool redesigns; /* for larger loads; otherwise all plastic moments grow alike */
    const kv_member *start;
    kv_member *safe; /* NULL while there is none */
    double safe_collapse;
} strengthening;

static kv_member *copy_members(const design *design, kv_context *context) {
    kv_member *members = KV_ARRAY(context, kv_member, design->group_count);
    for (size_t g = 0; g < design->group_count; g++) {
        members[g] = design->groups[g].member;
    }
    return members;
}

static kv_status try_factor(strengthening *strengthening, double factor, double *collapse,
                            kv_context *context) {
    design *design = strengthening->design;
    if (strengthening->redesigns) {
        KV_TRY(design_iterate(design, factor, context));
    }
    for (size_t g = 0; !strengthening->redesigns && g < design->group_count; g++) {
        if (design->groups[g].is_sized) {
            group_resize(&design->groups[g], factor * strengthening->start[g].plastic_moment);
        }
    }
    KV_TRY(design_collapse_factor(design, INFINITY, context, collapse));
    if (*collapse >= least_safe) {
        strengthening->safe = copy_members(design, context);
        strengthening->safe_collapse = *collapse;
    }
    return KV_OK;
}

/* By secants, kept within a bracket once there is one. It gives up if the factor stops helping, as
 * when a member buckles that the linear program has no use for. */
static kv_status search(strengthening *strengthening, double collapse, kv_context *context) {
    double low[2] = {1, collapse};
    double high[2] = {INFINITY, INFINITY};
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        double factor = low[0] * fmin(aimed_factor / low[1], 2);
        if (isfinite(high[0])) {
            const double share = (aimed_factor - low[1]) / (high[1] - low[1]);
            factor = low[0] + fmin(fmax(share, 0.1), 0.9) * (high[0] - low[0]);
        }
        KV_TRY(try_factor(strengthening, factor, &collapse, context));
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

static kv_status make_safe(design *design, double *collapse, kv_context *context) {
    strengthening strengthening = {
        .design = design, .redesigns = true, .start = copy_members(design, context)};
    if (search(&strengthening, *collapse, context) != KV_OK || !strengthening.safe) {
        strengthening.redesigns = false;
        KV_TRY(search(&strengthening, *collapse, context));
    }
    if (!strengthening.safe) {
        return kv_fail(context,
                       "the frame fails at a load factor of %.4g, and strengthening the sized "
                       "sections does not make it safe",
                       *collapse);
    }
    for (size_t g = 0; g < design->group_count; g++) {
        design->groups[g].member = strengthening.safe[g];
    }
    *collapse = strengthening.safe_collapse;
    return KV_OK;
}

/* NAN in a model without units or densities. */
static double mass_of(const design *design) {
    const double usual = steel_density * kv_unit(design->parameters, "kg") /
                         pow(kv_unit(design->parameters, "m"), 3);
    double mass = 0;
    for (const group *next = design->groups; next < &design->groups[design->group_count]; next++) {
        const double density = kv_material_bulk_of(next->member.material).density;
        mass += (isnan(density) ? usual : density) * next->length * next->member.area;
    }
    return mass;
}

static kv_status report_displacements(const design *design, kv_value *results,
                                      kv_context *context) {
    kv_value *list = design->limit_count > 0 ? kv_put_list(results, "displacements") : NULL;
    for (size_t i = 0; i < design->limit_count; i++) {
        double value = 0;
        KV_TRY(design_displacement(design, &design->limits[i], context, &value));
        kv_value *entry = kv_put_map(list, NULL);
        kv_put_number(entry, "value", value, NULL);
        kv_put_number(entry, "max", design->limits[i].largest, NULL);
        if (value < 1e-6 * design->limits[i].largest) {
            kv_warn(context, kv_get(design->parameters, "displacement_limits"),
                    "a probe reads zero, so its limit has no effect; a sag is negative, and needs "
                    "'take: min'");
        }
        if (value > design->limits[i].largest * (1 + 1e-4)) {
            return kv_fail(context, "a displacement stays at %.5g, above its limit of %.5g", value,
                           design->limits[i].largest);
        }
    }
    return KV_OK;
}

static const char *unsized_text(const design *design, kv_context *context) {
    const char *text = "";
    for (const group *next = design->groups; next < &design->groups[design->group_count]; next++) {
        if (next->varies) {
            text = kv_format(context, "%s '%s' varies, and is not sized.", text,
                             kv_key(kv_instance_parameters(next->section)));
        }
    }
    return text;
}

static void report(const design *design, double collapse, kv_value *results, kv_context *context) {
    const double kilograms = mass_of(design) / kv_unit(design->parameters, "kg");
    const char *weight = isnan(kilograms) || !design->by_volume
                             ? ""
                             : kv_format(context, " and weighs %.5g kg", kilograms);
    kv_put_text(
        results, "summary",
        kv_format(context, "The design has a volume of %s%s. It fails at a load factor of %.5g.%s",
                  kv_quantity_text(design->parameters, design_volume(design), "volume", context),
                  weight, collapse, unsized_text(design, context)));
    design_report_sections(design, results);
    kv_put_number(results, "collapse_factor", collapse, NULL);
    if (!isnan(mass_of(design))) {
        kv_put_number(results, "mass", mass_of(design), "mass");
    }
    kv_put_text(results, "minimize", kv_text(design->parameters, "minimize"));
    if (collapse < 1 - 1e-4) {
        kv_warn(
            context, NULL,
            "this design really fails at a load factor of %.4g; 'safe: true' would strengthen it",
            collapse);
    }
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    design *design = data;
    kv_put_text(results, "summary", NULL);
    design->iterations = kv_put_list(results, "iterations");
    kv_mark_detail(design->iterations);
    double collapse = 0;
    KV_TRY(design_iterate(design, 1, context));
    KV_TRY(design_collapse_factor(design, INFINITY, context, &collapse));
    if (collapse < least_safe && kv_flag(design->parameters, "safe")) {
        KV_TRY(make_safe(design, &collapse, context));
    }
    if (kv_flag(design->parameters, "catalog")) {
        design_report_sections(design, kv_put_map(results, "continuous"));
        KV_TRY(design_choose_profiles(design, context));
        KV_TRY(design_collapse_factor(design, INFINITY, context, &collapse));
    }
    report(design, collapse, results, context);
    kv_system *system = NULL;
    KV_TRY(kv_system_open(design->method.problem, &design->options, context, &system));
    kv_frame_report_method(&design->method, system, results, context);
    kv_system_report_mesh(system, results);
    KV_TRY(design_check(design, system, results, context));
    return report_displacements(design, results, context);
}

static const kv_analysis analysis = {design_prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
