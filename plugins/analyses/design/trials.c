/* Measuring a design as it stands. */
#include "design.h"

#include <kevalas/numeric.h>

#include <math.h>

void group_resize(group *of, double plastic_moment) {
    of->member = of->table->resize(kv_instance_self(of->section), plastic_moment);
}

double design_volume(const design *of) {
    double volume = 0;
    for (size_t g = 0; g < of->group_count; g++) {
        volume += of->groups[g].length * of->groups[g].member.area;
    }
    return volume;
}

double design_objective(const design *of) {
    double sum = 0;
    for (const group *next = of->groups; next < &of->groups[of->group_count]; next++) {
        const double size = of->by_volume ? next->member.area : next->member.plastic_moment;
        sum += next->is_sized ? next->length * size : 0;
    }
    return sum;
}

double *design_loading(const design *of, const double *scaled, double factor, kv_context *context) {
    double *loading = kv_problem_loads_in_role(of->method.problem, KV_LOAD_CONSTANT, context);
    kv_add_scaled(kv_problem_load_count(of->method.problem), loading, factor, scaled);
    return loading;
}

/* A frame that buckles first has its displacement so far, in proportion to the whole load. */
kv_status design_displacement(const design *of, const displacement_limit *limit,
                              kv_context *context, double *value) {
    kv_context *scratch = kv_context_open(context);
    kv_system *system = NULL;
    double reached = 0;
    KV_TRY(kv_system_open(of->method.problem, &of->options, scratch, &system));
    KV_TRY(kv_frame_solve_elastic(system, of->method.problem,
                                  design_loading(of, limit->scaled, 1, scratch), scratch,
                                  &reached));
    KV_TRY(kv_system_read_probe(system, limit->probe, value, scratch));
    *value = fabs(*value) / fmax(reached, 1e-3);
    kv_context_close(scratch);
    return KV_OK;
}

kv_status design_collapse_factor(const design *of, double enough, kv_context *context,
                                 double *factor) {
    *factor = enough;
    for (size_t i = 0; *factor > 0 && i < of->case_count; i++) {
        double own = 0;
        KV_TRY(kv_frame_collapse_factor(&of->method, &of->options, of->cases[i], *factor, context,
                                        &own));
        *factor = fmin(*factor, own);
    }
    return KV_OK;
}

void design_report_sections(const design *of, kv_value *results) {
    kv_put_number(results, "objective", design_objective(of),
                  of->by_volume ? "volume" : "force*length^2");
    kv_put_number(results, "volume", design_volume(of), "volume");
    kv_value *sections = kv_put_map(results, "sections");
    for (const group *next = of->groups; next < &of->groups[of->group_count]; next++) {
        kv_value *entry = kv_put_map(sections, kv_key(kv_instance_parameters(next->section)));
        if (next->member.name) {
            kv_put_text(entry, "profile", next->member.name);
        }
        kv_put_number(entry, "area", next->member.area, "area");
        kv_put_number(entry, "plastic_moment", next->member.plastic_moment, "moment");
        kv_put_number(entry, "inertia", next->member.inertia, "length^4");
        kv_put_number(entry, "length", next->length, "length");
        if (next->member.buckling_length > 0) {
            kv_put_number(entry, "buckling_reduction", next->member.reduction, NULL);
        }
    }
}
