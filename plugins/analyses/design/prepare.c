/* Reading a design problem: its groups, loadings and limits. */
#include "design.h"
#include "section_details.h"

#include <math.h>
#include <string.h>

/* In second order, for sections without a buckling length. The program would otherwise make a wire
 * of a member that it has little use for. */
static const double wire_slenderness = 400;

static size_t group_for(design *design, const kv_instance *placed, kv_context *context) {
    const kv_instance *section = kv_as_instance(kv_instance_parameters(placed));
    for (size_t g = 0; g < design->group_count; g++) {
        if (design->groups[g].section == section) {
            return g;
        }
    }
    const kv_section_member *table = kv_instance_query(section, KV_SECTION_MEMBER);
    const kv_member *member = table->describe(kv_instance_self(placed));
    const bool varies = section_varies(placed);
    *KV_APPEND(context, design->groups, design->group_count) =
        (group){.section = section,
                .table = table,
                .is_sized = !kv_get(design->parameters, "sections") && !varies &&
                            isfinite(member->plastic_moment),
                .varies = varies,
                .member = varies ? (kv_member){.material = member->material} : *member};
    return design->group_count - 1;
}

static void add_cell(group *group, const kv_cell *cell) {
    group->length += cell->length;
    group->longest = fmax(group->longest, cell->length / (cell->span[1] - cell->span[0]));
    if (group->varies) {
        const double area = group->table->describe(kv_instance_self(cell->section))->area;
        group->member.area += (area - group->member.area) * cell->length / group->length;
    }
}

static kv_status find_groups(design *design, const kv_system *system, kv_context *context) {
    const size_t count = kv_system_describe(system)->element_count;
    design->group_of = KV_ARRAY(context, size_t, count);
    for (size_t e = 0; e < count; e++) {
        const kv_cell *cell = kv_system_element(system, e)->cell;
        design->group_of[e] = group_for(design, cell->section, context);
        if (!kv_system_element(system, e)->layout->is_connector) {
            add_cell(&design->groups[design->group_of[e]], cell);
        }
    }
    const kv_value *names = kv_get(design->parameters, "sections");
    const size_t used = design->group_count;
    for (size_t i = 0; i < kv_count(names); i++) {
        size_t g = 0;
        while (g < used && design->groups[g].section != kv_as_instance(kv_item(names, i))) {
            g++;
        }
        if (g == used) {
            return kv_reject(context, kv_item(names, i), "no member has this section");
        }
        if (design->groups[g].varies) {
            return kv_reject(context, kv_item(names, i),
                             "'%s' varies along its members, so it cannot be sized; leave it out "
                             "here, and it stays as it is written",
                             kv_as_text(kv_item(names, i)));
        }
        design->groups[g].is_sized = true;
    }
    const group *varying = NULL;
    for (size_t g = 0; g < used; g++) {
        if (design->groups[g].is_sized) {
            return KV_OK;
        }
        varying = design->groups[g].varies ? &design->groups[g] : varying;
    }
    if (varying) {
        return kv_reject(context, design->parameters,
                         "no section can be sized; '%s' varies along its members",
                         kv_key(kv_instance_parameters(varying->section)));
    }
    return kv_reject(context, design->parameters,
                     "no section can be sized, since none has a plastic moment");
}

static double slenderness_of(const kv_member *member, double length) {
    return length / sqrt(member->inertia / member->area);
}

/* By halving, between sections a million times weaker and stronger than the given one. */
static kv_status find_least_moment(group *sized, double length, double most, kv_context *context) {
    double ends[2] = {1e-6 * sized->member.plastic_moment, 1e6 * sized->member.plastic_moment};
    group trial = *sized;
    group_resize(&trial, ends[1]);
    if (slenderness_of(&trial.member, length) > most) {
        return kv_reject(context, kv_instance_parameters(sized->section),
                         "its slenderness of %.4g stays above 'max_slenderness'",
                         slenderness_of(&trial.member, length));
    }
    while (ends[1] > ends[0] * (1 + 1e-12)) {
        const double middle = sqrt(ends[0] * ends[1]);
        group_resize(&trial, middle);
        ends[slenderness_of(&trial.member, length) <= most] = middle;
    }
    group_resize(&trial, ends[1]); /* a table's sections have a smallest */
    sized->least_moment = trial.member.plastic_moment;
    return KV_OK;
}

static kv_status check_group(const design *design, group *sized, kv_context *context) {
    const kv_value *where = kv_instance_parameters(sized->section);
    if (!sized->table->resize || !isfinite(sized->member.plastic_moment)) {
        return kv_reject(context, where, "this kind of section cannot be sized");
    }
    const kv_member *profiles = NULL;
    if (kv_flag(design->parameters, "catalog") &&
        !(sized->table->list_profiles &&
          sized->table->list_profiles(kv_instance_self(sized->section), &profiles) > 0)) {
        return kv_reject(context, where,
                         "'catalog' needs a section with a table, such as a 'profile' by name or a "
                         "'profile-family'; leave others out of the design's 'sections'");
    }
    group larger = *sized;
    group_resize(&larger, 2 * sized->member.plastic_moment);
    if (design->by_volume && !(larger.member.area > sized->member.area)) {
        return kv_reject(context, where,
                         "the area of this section does not follow from its plastic moment; use "
                         "'profile-family', or 'minimize: moment-length'");
    }
    const double most = kv_number(design->parameters, "max_slenderness");
    if (sized->member.buckling_length == 0 && design->options.large_displacements &&
        larger.member.inertia / larger.member.area > sized->member.inertia / sized->member.area) {
        return find_least_moment(sized, sized->longest, fmax(most, wire_slenderness), context);
    }
    return find_least_moment(sized, sized->member.buckling_length, most, context);
}

static kv_status read_cases(design *design, kv_context *context) {
    const kv_value *names = kv_get(design->parameters, "combinations");
    design->case_count = names ? kv_count(names) : 1;
    design->cases = KV_ARRAY(context, const double *, design->case_count);
    design->cases[0] = kv_problem_loads_in_role(design->method.problem, KV_LOAD_SCALED, context);
    for (size_t i = 0; i < kv_count(names); i++) {
        double *factors = NULL;
        KV_TRY(
            kv_problem_loads_named(design->method.problem, kv_item(names, i), context, &factors));
        design->cases[i] = factors;
    }
    return KV_OK;
}

static kv_status read_limit(design *design, const kv_system *system, const kv_value *written,
                            kv_context *context) {
    displacement_limit limit = {0};
    while (strcmp(kv_system_probe(system, limit.probe)->name, kv_text(written, "probe")) != 0) {
        limit.probe++;
    }
    KV_TRY(kv_as_quantity(kv_get(written, "max"), kv_system_probe(system, limit.probe)->dimension,
                          context, &limit.largest));
    double *under = NULL;
    if (kv_get(written, "under")) {
        KV_TRY(kv_problem_loads_named(design->method.problem, kv_get(written, "under"), context,
                                      &under));
    }
    for (size_t i = 0; i < (under ? 1 : design->case_count); i++) {
        limit.scaled = under ? under : design->cases[i];
        *KV_APPEND(context, design->limits, design->limit_count) = limit;
    }
    return KV_OK;
}

kv_status design_prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    design *design = KV_NEW(context, struct design);
    kv_system *system = NULL;
    *result = design;
    design->parameters = parameters;
    design->by_volume = strcmp(kv_text(parameters, "minimize"), "volume") == 0;
    KV_TRY(kv_frame_read(parameters, problem, context, &design->method, &design->options));
    KV_TRY(kv_system_open(problem, &design->options, context, &system));
    KV_TRY(kv_frame_refuse_beds(system, context));
    KV_TRY(find_groups(design, system, context));
    kv_stand_in *stand_ins = KV_ARRAY(context, kv_stand_in, design->group_count);
    design->options.stand_in_count = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        if (!design->groups[g].varies) {
            stand_ins[design->options.stand_in_count++] =
                (kv_stand_in){design->groups[g].section, &design->groups[g].member};
        }
        if (design->groups[g].is_sized) {
            KV_TRY(check_group(design, &design->groups[g], context));
        }
    }
    design->options.stand_ins = stand_ins;
    const kv_value *limits = kv_get(parameters, "displacement_limits");
    KV_TRY(read_cases(design, context));
    for (size_t i = 0; i < kv_count(limits); i++) {
        KV_TRY(read_limit(design, system, kv_item(limits, i), context));
    }
    return KV_OK;
}
