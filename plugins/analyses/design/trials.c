/* Measuring a design as it stands. */
#include "design.h"
#include "section_details.h"

#include <kevalas/numeric.h>

#include <math.h>

void group_resize(group *group, double plastic_moment) {
    group->member = group->table->resize(kv_instance_self(group->section), plastic_moment);
}

double design_volume(const design *design) {
    double volume = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        volume += design->groups[g].length * design->groups[g].member.area;
    }
    return volume;
}

double design_objective(const design *design) {
    double sum = 0;
    for (const group *next = design->groups; next < &design->groups[design->group_count]; next++) {
        const double size = design->by_volume ? next->member.area : next->member.plastic_moment;
        sum += next->is_sized ? next->length * size : 0;
    }
    return sum;
}

double *design_loading(const design *design, const double *scaled, double factor,
                       kv_context *context) {
    double *loading = kv_problem_loads_in_role(design->method.problem, KV_LOAD_CONSTANT, context);
    kv_add_scaled(kv_problem_load_count(design->method.problem), loading, factor, scaled);
    return loading;
}

/* A frame that buckles first has its displacement so far, in proportion to the whole load. */
kv_status design_displacement(const design *design, const displacement_limit *limit,
                              kv_context *context, double *value) {
    kv_context *scratch = kv_context_open(context);
    kv_system *system = NULL;
    double reached = 0;
    kv_system_options options = design->options;
    options.elastic = true; /* so that bars go slack by themselves */
    KV_TRY(kv_system_open(design->method.problem, &options, scratch, &system));
    KV_TRY(kv_frame_solve_elastic(system, design->method.problem,
                                  design_loading(design, limit->scaled, 1, scratch), scratch,
                                  &reached));
    KV_TRY(kv_system_read_probe(system, limit->probe, value, scratch));
    *value = fabs(*value) / fmax(reached, 1e-3);
    kv_context_close(scratch);
    return KV_OK;
}

kv_status design_collapse_factor(const design *design, double enough, kv_context *context,
                                 double *factor) {
    *factor = enough;
    for (size_t i = 0; *factor > 0 && i < design->case_count; i++) {
        double own = 0;
        KV_TRY(kv_frame_collapse_factor(&design->method, &design->options, design->cases[i],
                                        *factor, context, &own));
        *factor = fmin(*factor, own);
    }
    return KV_OK;
}

void design_report_sections(const design *design, kv_value *results) {
    kv_put_number(results, "objective", design_objective(design),
                  design->by_volume ? "volume" : "force*length^2");
    kv_put_number(results, "volume", design_volume(design), "volume");
    kv_value *sections = kv_put_map(results, "sections");
    for (const group *next = design->groups; next < &design->groups[design->group_count]; next++) {
        kv_value *entry = kv_put_map(sections, kv_key(kv_instance_parameters(next->section)));
        const section_family *family = kv_instance_query(next->section, SECTION_FAMILY);
        if (next->varies) {
            kv_put_flag(entry, "varies", true);
        } else if (next->member.name) {
            kv_put_text(entry, "profile", next->member.name);
        } else if (next->is_sized && family && family->report_size) {
            family->report_size(kv_instance_self(next->section), &next->member, entry);
        }
        kv_put_number(entry, "area", next->member.area, "area");
        if (next->member.inertia > 0) {
            kv_put_number(entry, "plastic_moment", next->member.plastic_moment, "moment");
            kv_put_number(entry, "inertia", next->member.inertia, "length^4");
        }
        kv_put_number(entry, "length", next->length, "length");
        if (next->member.buckling_length > 0) {
            kv_put_number(entry, "buckling_reduction", next->member.reduction, NULL);
        }
    }
}
