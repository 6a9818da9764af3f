/* Building the cone programs of frames. */
#include <kevalas/frame.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double tolerance = 1e-9;
static const double rough_tolerance = 2e-6; /* where rounding defeats that */
static const double least_bulge = 1e-7;

size_t kv_frame_add_variables(kv_frame_program *built, size_t count) {
    built->program.variable_count += count;
    return built->program.variable_count - count;
}

void kv_frame_add_cone(kv_frame_program *built, size_t rows) {
    *KV_APPEND(built->context, built->cone_sizes, built->program.cone_count) = rows;
}

kv_status kv_frame_refuse_beds(const kv_system *system, kv_context *context) {
    const kv_value *spread = kv_system_describe(system)->spread_restraint;
    for (size_t e = 0; e < kv_system_describe(system)->element_count; e++) {
        const kv_bed *beds = NULL;
        if (kv_system_beds(system, e, &beds) > 0) {
            return kv_reject(context, kv_system_describe(system)->one_way,
                             "this analysis cannot take springs that act one way; use 'limit', "
                             "'hinges' or 'nonlinear'");
        }
    }
    return spread ? kv_reject(context, spread,
                              "for this analysis, supports and springs must be at points")
                  : KV_OK;
}

const size_t *kv_frame_add_springs(kv_frame_program *built, const kv_system *system) {
    const size_t count = kv_system_describe(system)->equation_count;
    size_t *variables = KV_ARRAY(built->context, size_t, count);
    for (size_t i = 0; i < count; i++) {
        variables[i] = kv_system_spring(system, i) > 0 ? kv_frame_add_variables(built, 1) : KV_NONE;
    }
    return variables;
}

/* One element's part in an equation. */
typedef struct share {
    size_t element;
    double factors[KV_BEAM_FORCES];
    struct share *next;
} share;

/* A constraint can bring several unknowns of an element into one equation. */
static void add_shares(size_t element, kv_terms terms, const double factors[KV_BEAM_FORCES],
                       share **lists, kv_context *context) {
    for (size_t k = 0; k < terms.count; k++) {
        share **head = &lists[terms.equations[k]];
        if (!*head || (*head)->element != element) {
            share *added = KV_NEW(context, share);
            *added = (share){.element = element, .next = *head};
            *head = added;
        }
        kv_add_scaled(KV_BEAM_FORCES, (*head)->factors, terms.factors[k], factors);
    }
}

void kv_frame_add_equilibrium(kv_frame_program *built, const kv_system *system,
                              const kv_beam_piece *pieces, size_t first, const size_t *springs,
                              const double *loads) {
    const kv_system_info *info = kv_system_describe(system);
    share **lists = KV_ARRAY(built->context, share *, info->equation_count);
    for (size_t e = info->element_count; e-- > 0;) {
        const kv_element_view *view = kv_system_element(system, e);
        kv_beam_motion motion;
        kv_beam_move_linearly(pieces[e].chord, (double[KV_BEAM_ENDS]){0}, &motion);
        for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
            const double factors[] = {motion.gradient[0][i], motion.gradient[1][i],
                                      motion.gradient[2][i]};
            add_shares(e, kv_system_terms(system, view, i), factors, lists, built->context);
        }
    }
    kv_rows *rows = &built->program.equalities;
    for (size_t equation = 0; equation < info->equation_count; equation++) {
        kv_rows_begin(rows, loads[equation], built->context);
        for (const share *part = lists[equation]; part; part = part->next) {
            for (size_t k = 0; k < KV_BEAM_FORCES; k++) {
                kv_rows_add(rows, first + KV_BEAM_FORCES * part->element + k, part->factors[k],
                            built->context);
            }
        }
        if (springs[equation] != KV_NONE) {
            kv_rows_add(rows, springs[equation], 1, built->context);
        }
    }
}

/* One row of a surface along one piece. What is left of the capacity at its two ends is `spare`. */
typedef struct condition {
    kv_frame_program *built;
    kv_member_row row;
    size_t first;
    size_t capacity;
    double spare[2]; /* with the variables at zero */
} condition;

/* Begins a row whose slack is a combination of the two ends' spare capacities, plus a constant. */
static void begin_row(const condition *of, double first_end, double second_end, double constant) {
    kv_rows *rows = &of->built->program.conditions;
    kv_context *context = of->built->context;
    kv_rows_begin(rows, first_end * of->spare[0] + second_end * of->spare[1] + constant, context);
    if (of->capacity != KV_NONE) {
        kv_rows_add(rows, of->capacity, -(first_end + second_end), context);
    }
    kv_rows_add(rows, of->first + KV_BEAM_LENGTHENING, (first_end + second_end) * of->row.axial,
                context);
    kv_rows_add(rows, of->first + KV_BEAM_TURN_A, -first_end * of->row.moment, context);
    kv_rows_add(rows, of->first + KV_BEAM_TURN_B, second_end * of->row.moment, context);
}

/* A parabola with the Bernstein coefficients b0, b1 and b2 is nowhere negative if, and only if,
 * some s has s^2 <= b0 b2 and b1 + s >= 0. So a hinge inside a span needs no search. */
static void add_parabola(const condition *of, double bulge) {
    kv_frame_program *built = of->built;
    kv_rows *rows = &built->program.conditions;
    const size_t root = kv_frame_add_variables(built, 1);
    kv_frame_add_cone(built, 3);
    begin_row(of, 0.5, 0.5, 0);
    begin_row(of, 0.5, -0.5, 0);
    kv_rows_begin(rows, 0, built->context);
    kv_rows_add(rows, root, -1, built->context);
    kv_frame_add_cone(built, 1);
    begin_row(of, 0.5, 0.5, -bulge / 2);
    kv_rows_add(rows, root, -1, built->context);
}

void kv_frame_add_yield(kv_frame_program *built, const kv_beam_piece *piece,
                        const kv_yield_set *surface, size_t first, size_t capacity) {
    for (size_t k = 0; k < surface->cone_count; k++) {
        condition of = {built, kv_member_row_of(piece->member, surface, k), first, capacity, {0}};
        for (size_t end = 0; end < 2; end++) {
            of.spare[end] = (capacity == KV_NONE) -
                            of.row.axial * kv_piece_axial_force(piece, (double)end) -
                            of.row.moment * kv_piece_moment(piece, (double)end);
        }
        if (of.row.moment * piece->bulge > least_bulge) {
            add_parabola(&of, of.row.moment * piece->bulge);
            continue;
        }
        for (size_t end = 0; end < 2; end++) {
            kv_frame_add_cone(built, 1);
            begin_row(&of, end == 0, end == 1, 0);
        }
    }
}

kv_status kv_frame_solve_program(kv_frame_program *built, const kv_plastic_method *method,
                                 size_t cost_count, const double *cost, kv_optimum *optimum) {
    kv_program *program = &built->program;
    double *all_costs = KV_ARRAY(built->context, double, program->variable_count);
    kv_add_scaled(cost_count, all_costs, 1, cost);
    program->cost = all_costs;
    program->cone_sizes = built->cone_sizes;
    program->has_unit_cones = true;
    program->tolerance = tolerance;
    while (program->quadratic.count > 0 && program->quadratic.count < program->variable_count) {
        kv_rows_begin(&program->quadratic, 0, built->context);
    }
    *optimum = kv_optimum_create(program, built->context);
    const kv_optimiser *optimiser = kv_instance_query(method->optimiser, KV_OPTIMISER);
    const void *self = kv_instance_self(method->optimiser);
    const kv_instance *solver = kv_problem_solver(method->problem);
    if (optimiser->solve(self, program, solver, optimum, built->context) == KV_OK) {
        return KV_OK;
    }
    program->tolerance = rough_tolerance;
    return optimiser->solve(self, program, solver, optimum, built->context);
}
