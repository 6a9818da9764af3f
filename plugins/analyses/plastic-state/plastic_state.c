/* Liepa and Karkauskas's quadratic program: of the residual forces that keep the elastic ones
 * within the yield surface, those with the least complementary energy. Its multipliers are the
 * residual displacements. In second order the elastic state is nonlinear, and the residual forces
 * balance on its displaced nodes. */
#include "member_cells.h"
#include "other_failures.h"

#include <kevalas/frame.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double on_surface = 1e-6;

typedef struct job {
    const kv_value *parameters;
    kv_plastic_method method;
    kv_system_options options;
    kv_system *system;
    kv_beam_piece *pieces;
    size_t piece_count;
    double *forces; /* residual: three for each piece */
    double *displacements;
} job;

/* Residual forces add to elastic ones only where those are linear. */
static kv_status refuse_slack_members(const kv_system *system, kv_context *context) {
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const kv_element_view *view = kv_system_element(system, e);
        if (view->layout->is_one_way) {
            return kv_reject(context, view->cell->where,
                             "'plastic-state' takes no member that goes slack; use 'nonlinear'");
        }
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *work = KV_NEW(context, job);
    *result = work;
    work->parameters = parameters;
    KV_TRY(kv_frame_read(parameters, problem, context, &work->method, &work->options));
    KV_TRY(kv_system_open(problem, &work->options, context, &work->system));
    KV_TRY(refuse_slack_members(work->system, context));
    return kv_frame_refuse_beds(work->system, context);
}

/* The left-hand side of the surface at one of a piece's sites, and where that is. */
static double ratio_at_site(const job *work, const kv_beam_piece *piece, size_t site,
                            double *position) {
    const kv_member_row row = kv_member_row_of(piece->member, work->method.surface, site / 2);
    *position = kv_piece_site(piece, row, site % 2);
    return row.axial * kv_piece_axial_force(piece, *position) +
           row.moment * kv_piece_moment(piece, *position);
}

static bool stays_elastic(const job *work) {
    for (size_t e = 0; e < work->piece_count; e++) {
        for (size_t site = 0; site < 2 * work->method.surface->cone_count; site++) {
            double position = 0;
            if (ratio_at_site(work, &work->pieces[e], site, &position) > 1) {
                return false;
            }
        }
    }
    return true;
}

/* The shear force is (Ma + Mb)/L, so shear adds 1/(G As L) to all four flexibilities of the
 * moments. */
static double shear_flexibility(const kv_cell *cell, const kv_beam_piece *piece) {
    const kv_section_shear *shear = kv_instance_query(cell->section, KV_SECTION_SHEAR);
    const kv_section_member *section = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    const void *self = kv_instance_self(cell->section);
    return shear && cell->length > 0 ? section->describe(self)->modulus / piece->member->modulus /
                                           (shear->stiffness(self, piece->member) * piece->length)
                                     : 0;
}

static void add_flexibility(kv_frame_program *built, const kv_beam_piece *piece, double shear,
                            size_t first) {
    const kv_member *member = piece->member;
    const double bending = piece->length / (6 * member->modulus * member->inertia);
    kv_rows *rows = &built->program.quadratic;
    kv_rows_begin(rows, 0, built->context);
    kv_rows_add(rows, first, piece->length / (member->modulus * member->area), built->context);
    kv_rows_begin(rows, 0, built->context);
    kv_rows_add(rows, first + KV_BEAM_TURN_A, 2 * bending + shear, built->context);
    kv_rows_add(rows, first + KV_BEAM_TURN_B, shear - bending, built->context);
    kv_rows_begin(rows, 0, built->context);
    kv_rows_add(rows, first + KV_BEAM_TURN_B, 2 * bending + shear, built->context);
}

static kv_status find_residual_state(job *work, kv_context *context) {
    const size_t equations = kv_system_describe(work->system)->equation_count;
    kv_frame_program built = {.context = context};
    kv_frame_add_variables(&built, KV_BEAM_FORCES * work->piece_count);
    for (size_t e = 0; e < work->piece_count; e++) {
        add_flexibility(
            &built, &work->pieces[e],
            shear_flexibility(kv_system_element(work->system, e)->cell, &work->pieces[e]),
            KV_BEAM_FORCES * e);
    }
    const size_t *springs = kv_frame_add_springs(&built, work->system);
    for (size_t i = 0; i < equations; i++) {
        if (springs[i] != KV_NONE) {
            kv_rows_begin(&built.program.quadratic, 0, context);
            kv_rows_add(&built.program.quadratic, springs[i], 1 / kv_system_spring(work->system, i),
                        context);
        }
    }
    kv_frame_add_equilibrium(&built, work->system, work->pieces, 0, springs,
                             KV_ARRAY(context, double, equations));
    for (size_t e = 0; e < work->piece_count; e++) {
        kv_frame_add_yield(&built, &work->pieces[e], work->method.surface, KV_BEAM_FORCES * e,
                           KV_NONE);
    }
    kv_optimum optimum;
    KV_TRY(kv_frame_solve_program(&built, &work->method, 0, NULL, &optimum));
    if (optimum.outcome != KV_OPTIMAL) {
        return kv_fail(context, "no residual forces keep the frame within its yield surface");
    }
    work->forces = optimum.x;
    kv_add_scaled(equations, work->displacements, -1, optimum.y);
    return KV_OK;
}

static void report_residual_state(const job *work, kv_value *results) {
    kv_value *shape = kv_put_map(results, "residual_displacements");
    kv_value *by_member = kv_put_map(results, "residual_forces");
    kv_mark_detail(shape);
    kv_mark_detail(by_member);
    kv_system_report_shape(work->system, work->displacements, shape);
    kv_value *columns[5] = {0};
    for (size_t e = 0; e < work->piece_count; e++) {
        const kv_cell *cell = kv_system_element(work->system, e)->cell;
        if (joint_of(cell)) {
            continue;
        }
        if (cell->span[0] == 0) {
            kv_value *table = kv_put_map(by_member, cell->part);
            columns[0] = kv_put_list(table, "position");
            columns[1] = kv_put_list(table, "axial_force");
            columns[2] = kv_put_list(table, "moment");
            columns[3] = kv_put_list(table, "x");
            columns[4] = kv_put_list(table, "y");
        }
        const double *forces = &work->forces[KV_BEAM_FORCES * e];
        for (size_t end = 0; end < 2; end++) {
            kv_put_number(columns[0], NULL, cell->span[end], NULL);
            kv_put_number(columns[1], NULL, forces[KV_BEAM_LENGTHENING], "force");
            kv_put_number(columns[2], NULL,
                          end == 0 ? -forces[KV_BEAM_TURN_A] : forces[KV_BEAM_TURN_B], "moment");
            const kv_element_layout *layout = kv_system_element(work->system, e)->layout;
            const double *position = layout->stations[end * (layout->station_count - 1)].position;
            kv_put_number(columns[3], NULL, position[0], "length");
            kv_put_number(columns[4], NULL, position[1], "length");
        }
    }
}

/* Each hinge turns the ends of its piece in proportion to how near it is to them. */
static void report_hinges(const job *work, size_t e, const double plastic[KV_BEAM_FORCES],
                          kv_value *list) {
    const kv_element_view *view = kv_system_element(work->system, e);
    const kv_element_hinges *table = kv_instance_query(view->instance, KV_ELEMENT_HINGES);
    const kv_cell *cell = view->cell;
    const kv_member_cell *detail = cell->detail;
    const joint_cell *joint = joint_of(cell);
    const kv_beam_piece *piece = &work->pieces[e];
    double places[3] = {0, 0, 1};
    double turns[3] = {-plastic[KV_BEAM_TURN_A], 0, plastic[KV_BEAM_TURN_B]};
    bool yields[3] = {false};
    for (size_t site = 0; site < 2 * work->method.surface->cone_count; site++) {
        double x = 0;
        if (ratio_at_site(work, piece, site, &x) > 1 - on_surface) {
            const size_t slot = x == 0 ? 0 : x == 1 ? 2 : 1;
            yields[slot] = true;
            places[slot] = x;
        }
    }
    yields[2] = yields[2] && !joint; /* which turns at its first end */
    if (yields[1] && !(yields[0] && yields[2])) {
        turns[1] = yields[0] ? turns[2] / places[1] : turns[0] / (1 - places[1]);
        turns[0] -= turns[1] * (1 - places[1]);
        turns[2] -= turns[1] * places[1];
    }
    for (size_t slot = 0; slot < 3; slot++) {
        if (yields[slot]) {
            kv_value *entry = kv_put_map(list, NULL);
            kv_put_text(entry, "point", slot == 1 ? NULL : detail->points[slot / 2]);
            kv_put_text(entry, "member", joint ? joint->member : cell->part);
            kv_put_number(entry, "position",
                          cell->span[0] + places[slot] * (cell->span[1] - cell->span[0]), NULL);
            kv_put_number(entry, "rotation", turns[slot], "rotation");
            if (joint) {
                kv_put_flag(entry, "joint", true);
            }
            table->note_kink(view->layout->element, places[slot], turns[slot],
                             kv_system_element_history(work->system, e));
        }
    }
}

/* Gives the elements the plastic deformations of the solution, so that the system reports it. */
static kv_status adopt_state(job *work, kv_value *results, kv_context *context) {
    kv_value *hinges = kv_put_list(results, "hinges");
    KV_TRY(kv_system_move(work->system, work->displacements, 1, false, context));
    for (size_t e = 0; e < work->piece_count; e++) {
        const kv_element_view *view = kv_system_element(work->system, e);
        const kv_element_hinges *table = kv_instance_query(view->instance, KV_ELEMENT_HINGES);
        double plastic[KV_BEAM_FORCES];
        kv_add_scaled(KV_BEAM_FORCES, work->pieces[e].forces, 1, &work->forces[KV_BEAM_FORCES * e]);
        KV_TRY(table->impose(view->layout->element, kv_system_element_state(work->system, e),
                             work->pieces[e].forces, kv_system_element_history(work->system, e),
                             plastic, context));
        report_hinges(work, e, plastic, hinges);
    }
    KV_TRY(kv_system_move(work->system, work->displacements, 1, false, context));
    return kv_system_report(work->system, results, context);
}

/* The program takes no account of the order of the loads, nor of the P-Delta of the plastic sway.
 */
static kv_status find_collapse(const job *work, double factor, kv_value *results,
                               kv_context *context) {
    const kv_problem *problem = work->method.problem;
    double *scaled = KV_ARRAY(context, double, kv_problem_load_count(problem));
    double collapse = 0;
    kv_add_scaled(kv_problem_load_count(problem), scaled, copysign(1, factor),
                  kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context));
    KV_TRY(kv_frame_collapse_factor(&work->method, &work->options, scaled, INFINITY, context,
                                    &collapse));
    kv_put_number(results, "collapse_factor", copysign(collapse, factor), NULL);
    if (collapse >= fabs(factor)) {
        return KV_OK;
    }
    if (!work->options.large_displacements) {
        return kv_fail(context,
                       "the frame collapses at a load factor of %.6g, before it reaches %g",
                       copysign(collapse, factor), factor);
    }
    kv_warn(context, NULL,
            "the frame really fails at a load factor of %.5g; this state leaves out the "
            "second-order effect of its plastic sway",
            copysign(collapse, factor));
    return KV_OK;
}

static const char *answer(const kv_value *results, kv_context *context) {
    const double collapse = kv_number(results, "collapse_factor");
    return kv_format(
        context, "At a load factor of %g the frame %s. %s", kv_number(results, "load_factor"),
        kv_count(kv_get(results, "hinges")) > 0 ? "has plastic hinges" : "is still elastic",
        isfinite(collapse) ? kv_format(context, "It fails at %.5g.", collapse)
                           : "These loads cannot make it collapse.");
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    job *work = data;
    const kv_problem *problem = work->method.problem;
    const kv_system_info *info = kv_system_describe(work->system);
    const double factor = kv_number(work->parameters, "load_factor");
    double *loading = kv_problem_loads_in_role(problem, KV_LOAD_CONSTANT, context);
    kv_add_scaled(kv_problem_load_count(problem), loading, factor,
                  kv_problem_loads_in_role(problem, KV_LOAD_SCALED, context));
    kv_put_text(results, "summary", NULL);
    kv_put_number(results, "load_factor", factor, NULL);
    KV_TRY(find_collapse(work, factor, results, context));

    double reached = 0;
    KV_TRY(kv_frame_solve_elastic(work->system, problem, loading, context, &reached));
    if (reached < 1) {
        return kv_fail(context, "the elastic frame buckles at %.3g of these loads", reached);
    }
    KV_TRY(kv_system_report_probes(work->system, kv_put_map(results, "elastic"), context));
    KV_TRY(kv_frame_describe(work->system, context, &work->pieces));
    work->piece_count = info->element_count;
    work->forces = KV_ARRAY(context, double, KV_BEAM_FORCES * work->piece_count);
    work->displacements = KV_ARRAY(context, double, info->equation_count);
    if (!stays_elastic(work)) {
        KV_TRY(find_residual_state(work, context));
    }
    report_residual_state(work, results);
    kv_problem_report_loads(problem, factor, results);
    kv_frame_report_method(&work->method, work->system, results, context);
    KV_TRY(adopt_state(work, results, context));
    kv_put_text(results, "summary", answer(results, context));
    /* The state has its forces, and the collapse factor is a claim of its own. */
    capacity_claim claim = {.problem = problem,
                            .system = work->system,
                            .load_factor = factor,
                            .forces = kv_get(results, "stations"),
                            .is_second_order = work->options.large_displacements};
    KV_TRY(check_other_failures(&claim, results, context));
    claim.load_factor = kv_number(results, "collapse_factor");
    claim.forces = NULL;
    return check_other_failures(&claim, results, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
