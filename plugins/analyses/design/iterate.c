/* Liepa and Karkauskas's iterated linear program. With the sections' ratios of moment to axial
 * capacity frozen, and in second order the displaced nodes, it finds the least plastic moments for
 * which some forces balance each loading. Its first variables are the factors on the groups'
 * present plastic moments. */
#include "design.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double settled = 1e-7;
static const double nearly_settled = 1e-4;
static const double difference_step = 1e-4;

/* A group that nothing needs keeps this share of the largest sized plastic moment, so that it still
 * has some stiffness. */
static const double least_share = 1e-4;

/* A displacement is held this share within its limit. */
static const double limit_margin = 1e-6;

enum { MOST_ITERATIONS = 60, PATIENCE = 7 };

static kv_status add_case(const design *design, const double *loading, kv_frame_program *built) {
    kv_context *context = built->context;
    kv_system *system = NULL;
    kv_beam_piece *pieces = NULL;
    double reached = 0;
    KV_TRY(kv_system_open(design->method.problem, &design->options, context, &system));
    KV_TRY(kv_frame_solve_elastic(system, design->method.problem, loading, context, &reached));
    if (reached < 1) {
        /* Sections that are still far too weak say nothing about the final shape. */
        KV_TRY(kv_system_open(design->method.problem, &design->options, context, &system));
        kv_system_set_loading(
            system, KV_ARRAY(context, double, kv_problem_load_count(design->method.problem)),
            loading);
        KV_TRY(kv_system_start(system, context));
        KV_TRY(kv_system_move(system, NULL, 1, false, context));
    }
    KV_TRY(kv_frame_describe(system, context, &pieces));
    const kv_system_info *info = kv_system_describe(system);
    double *loads = KV_ARRAY(context, double, info->equation_count);
    kv_system_load_forces(system, loading, loads);
    const size_t first = kv_frame_add_variables(built, KV_BEAM_FORCES * info->element_count);
    kv_frame_add_equilibrium(built, system, pieces, first, kv_frame_add_springs(built, system),
                             loads);
    for (size_t e = 0; e < info->element_count; e++) {
        const size_t g = design->group_of[e];
        const bool is_sized =
            design->groups[g].is_sized && !kv_system_element(system, e)->layout->is_connector;
        memset(pieces[e].forces, 0, sizeof pieces[e].forces);
        kv_frame_add_yield(built, &pieces[e], design->method.surface, first + KV_BEAM_FORCES * e,
                           is_sized ? g : KV_NONE);
    }
    return KV_OK;
}

/* Adds a variable that is at least the reciprocal of another. */
static size_t add_reciprocal(kv_frame_program *built, size_t variable) {
    const size_t reciprocal = kv_frame_add_variables(built, 1);
    kv_rows *rows = &built->program.conditions;
    kv_frame_add_cone(built, 3);
    for (size_t row = 0; row < 2; row++) {
        kv_rows_begin(rows, 0, built->context);
        kv_rows_add(rows, variable, -1, built->context);
        kv_rows_add(rows, reciprocal, row == 0 ? -1 : 1, built->context);
    }
    kv_rows_begin(rows, 2, built->context);
    return reciprocal;
}

/* A displacement is nearly linear in the reciprocals of the sizes that reduce it (Fleury's convex
 * linearisation). */
static kv_status add_limit(design *design, const displacement_limit *limit,
                           kv_frame_program *built) {
    kv_context *context = built->context;
    double *slopes = KV_ARRAY(context, double, design->group_count);
    size_t *variables = KV_ARRAY(context, size_t, design->group_count);
    double now = 0;
    KV_TRY(design_displacement(design, limit, context, &now));
    double spare = 1 - limit_margin - now / limit->largest;
    for (size_t g = 0; g < design->group_count; g++) {
        group *next = &design->groups[g];
        const kv_member kept = next->member;
        double changed = now;
        if (next->is_sized) {
            group_resize(next, kept.plastic_moment * (1 + difference_step));
            KV_TRY(design_displacement(design, limit, context, &changed));
            next->member = kept;
        }
        slopes[g] = (changed - now) / difference_step / limit->largest;
        variables[g] = slopes[g] < 0 ? add_reciprocal(built, g) : g;
        spare += fabs(slopes[g]);
    }
    kv_frame_add_cone(built, 1);
    /* From far outside, the line may not reach the limit at all, so it asks for a part of the way.
     */
    double reach = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        reach += fabs(slopes[g]);
    }
    kv_rows_begin(&built->program.conditions, reach > 0 ? fmax(spare, 0.3 * reach) : spare,
                  context);
    for (size_t g = 0; g < design->group_count; g++) {
        kv_rows_add(&built->program.conditions, variables[g], fabs(slopes[g]), context);
    }
    return KV_OK;
}

static double cost_of(const design *design, const group *next) {
    const double moment = next->member.plastic_moment;
    if (!design->by_volume) {
        return next->length * moment;
    }
    const kv_member larger =
        next->table->resize(kv_instance_self(next->section), moment * (1 + difference_step));
    return next->length * (larger.area - next->member.area) / difference_step;
}

static void add_groups(const design *design, kv_frame_program *built, double *cost) {
    double largest = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        largest =
            fmax(largest, design->groups[g].is_sized ? design->groups[g].member.plastic_moment : 0);
    }
    built->program.linking_count = design->group_count;
    kv_frame_add_variables(built, design->group_count);
    for (size_t g = 0; g < design->group_count; g++) {
        const group *next = &design->groups[g];
        const double least_factor =
            next->is_sized
                ? fmax(next->least_moment, least_share * largest) / next->member.plastic_moment
                : 1;
        cost[g] = next->is_sized ? cost_of(design, next) / design_objective(design) : 1;
        kv_frame_add_cone(built, 1);
        kv_rows_begin(&built->program.conditions, -least_factor, built->context);
        kv_rows_add(&built->program.conditions, g, -1, built->context);
    }
}

/* How a group goes towards the size that the program asks for. Going only a share of the way calms
 * an iteration that swings, as when a member is by turns too slender and too stout. */
typedef struct approach {
    double share;
    double last_way; /* the logarithm of the factor last asked for */
} approach;

static double share_of(approach *approach, double way) {
    if (way * approach->last_way < 0 && fabs(way) > fabs(approach->last_way) / 2) {
        approach->share /= 2;
    } else if (way * approach->last_way > 0) {
        approach->share = fmin(1.2 * approach->share, 1);
    }
    approach->last_way = way;
    return approach->share;
}

/* Gives the largest relative change of a plastic moment. */
static kv_status resize_once(design *design, double factor, approach *approaches,
                             kv_context *context, double *change) {
    kv_frame_program built = {.context = context};
    double *cost = KV_ARRAY(context, double, design->group_count);
    add_groups(design, &built, cost);
    for (size_t i = 0; i < design->case_count; i++) {
        KV_TRY(add_case(design, design_loading(design, design->cases[i], factor, context), &built));
    }
    for (size_t i = 0; i < design->limit_count; i++) {
        KV_TRY(add_limit(design, &design->limits[i], &built));
    }
    kv_optimum optimum;
    KV_TRY(kv_frame_solve_program(&built, &design->method, design->group_count, cost, &optimum));
    if (optimum.outcome != KV_OPTIMAL) {
        return kv_fail(
            context, "no sizes will do: the sections that are not sized are too weak%s",
            design->limit_count > 0 ? ", or the sized ones cannot meet a displacement limit" : "");
    }
    *change = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        group *next = &design->groups[g];
        if (next->is_sized) {
            const double before = next->member.plastic_moment;
            group_resize(next,
                         before * pow(optimum.x[g], share_of(&approaches[g], log(optimum.x[g]))));
            *change = fmax(*change, fabs(next->member.plastic_moment / before - 1));
        }
    }
    return KV_OK;
}

kv_status design_iterate(design *design, double factor, kv_context *context) {
    approach *approaches = KV_ARRAY(context, approach, design->group_count);
    for (size_t g = 0; g < design->group_count; g++) {
        approaches[g].share = 1;
    }
    double change = INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        kv_context *scratch = kv_context_open(context);
        KV_TRY(resize_once(design, factor, approaches, scratch, &change));
        kv_context_close(scratch);
        kv_value *row = kv_put_map(design->iterations, NULL);
        kv_put_number(row, "design_factor", factor, NULL);
        kv_put_number(row, "change", change, NULL);
        design_report_sections(design, row);
        if (change <= (iteration < PATIENCE ? settled : nearly_settled / 10)) {
            return KV_OK;
        }
    }
    if (change > nearly_settled) {
        kv_warn(context, NULL,
                "the sizes still change by %.2g%% from one iteration to the next, so this may not "
                "be the lightest design",
                100 * change);
    }
    return KV_OK;
}
