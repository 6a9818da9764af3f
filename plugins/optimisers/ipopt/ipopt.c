/* Cone programs through Ipopt, as smooth convex ones. With (t, v) a cone's entries, its constraint
 * is (v.v - t^2)/(2 t) <= 0 where t is a constant, and otherwise |v| - t <= 0, rounded at the
 * vertex. Ipopt factorizes with its own MUMPS, not with the analysis's solver.
 *
 * Its types Number, Index and Int are deprecated from 3.14 on, and their successors are missing
 * before, so they are written as the double and int that they are. */
#include "blas_memory.h"

#include <kevalas/numeric.h>
#include <kevalas/scaled_program.h>

#include <IpStdCInterface.h>
#include <math.h>
#include <string.h>

static const double vertex_rounding = 1e-7;
static const double no_bound = 1e20;
static const double diverged = 1e9;
enum { QAMD = 6 };

typedef struct problem {
    kv_scaled_program program;
    kv_context *context;
    double *slack;  /* h - G x */
    double *normal; /* room for one cone's variables */
} problem;

typedef struct cone_state {
    double value;
    double length; /* what v is divided by in the gradient */
    bool is_round; /* the form with |v| */
} cone_state;

static void find_slack(const problem *posed, const double *x) {
    memset(posed->slack, 0, posed->program.condition_count * sizeof(double));
    kv_scaled_add_conditions(&posed->program, x, posed->slack);
    for (size_t i = 0; i < posed->program.condition_count; i++) {
        posed->slack[i] = posed->program.limits[i] - posed->slack[i];
    }
}

/* Leaves the gradient of the part in v in `normal`. */
static cone_state inspect(const problem *posed, const kv_scaled_cone *cone) {
    const double *slack = &posed->slack[cone->first];
    const double squared = kv_dot(cone->size - 1, &slack[1], &slack[1]);
    cone_state state = {-slack[0], 1, false};
    if (cone->size > 1 && slack[0] > 0 && kv_largest(cone->width, cone->matrix) == 0) {
        state = (cone_state){(squared - slack[0] * slack[0]) / (2 * slack[0]), slack[0], false};
    } else if (cone->size > 1) {
        const double length = sqrt(squared + vertex_rounding * vertex_rounding);
        state = (cone_state){length - slack[0], length, true};
    }
    memset(posed->normal, 0, cone->width * sizeof(double));
    for (size_t row = 1; row < cone->size; row++) {
        kv_add_scaled(cone->width, posed->normal, -slack[row] / state.length,
                      &cone->matrix[row * cone->width]);
    }
    return state;
}

static Bool objective(int count, double *x, Bool is_new, double *value, UserDataPtr data) {
    (void)is_new;
    const kv_scaled_program *program = &((const problem *)data)->program;
    *value = kv_dot((size_t)count, program->cost, x);
    for (size_t row = 0; row < program->quadratic.count; row++) {
        for (size_t entry = program->quadratic.start[row];
             entry < program->quadratic.start[row + 1]; entry++) {
            const size_t column = program->quadratic.columns[entry];
            *value +=
                (column == row ? 0.5 : 1) * program->quadratic.values[entry] * x[row] * x[column];
        }
    }
    return true;
}

static Bool gradient(int count, double *x, Bool is_new, double *values, UserDataPtr data) {
    (void)is_new;
    const problem *posed = data;
    memcpy(values, posed->program.cost, (size_t)count * sizeof(double));
    kv_scaled_add_quadratic(&posed->program, x, values);
    return true;
}

static Bool constraints(int count, double *x, Bool is_new, int row_count, double *values,
                        UserDataPtr data) {
    (void)count;
    (void)is_new;
    const problem *posed = data;
    memset(values, 0, (size_t)row_count * sizeof(double));
    kv_scaled_add_equalities(&posed->program, x, values);
    find_slack(posed, x);
    for (size_t k = 0; k < posed->program.cone_count; k++) {
        values[posed->program.equalities.count + k] =
            inspect(posed, &posed->program.cones[k]).value;
    }
    return true;
}

/* Ipopt asks first for where the entries are, and later for their values. */
typedef struct triplets {
    int *rows;
    int *columns;
    double *values;
    size_t count;
} triplets;

static void put(triplets *list, size_t row, size_t column, double value) {
    if (list->values) {
        list->values[list->count] = value;
    } else {
        list->rows[list->count] = (int)row;
        list->columns[list->count] = (int)column;
    }
    list->count++;
}

static triplets begin_with(const kv_rows *matrix, double factor, int *rows, int *columns,
                           double *values) {
    triplets list = {0};
    list.rows = rows;
    list.columns = columns;
    list.values = values;
    for (size_t row = 0; row < matrix->count; row++) {
        for (size_t entry = matrix->start[row]; entry < matrix->start[row + 1]; entry++) {
            put(&list, row, matrix->columns[entry], factor * matrix->values[entry]);
        }
    }
    return list;
}

static Bool jacobian(int count, double *x, Bool is_new, int row_count, int entries, int *rows,
                     int *columns, double *values, UserDataPtr data) {
    (void)count;
    (void)is_new;
    (void)row_count;
    const problem *posed = data;
    triplets list = begin_with(&posed->program.equalities, 1, rows, columns, values);
    if (values) {
        find_slack(posed, x);
    }
    for (size_t k = 0; k < posed->program.cone_count; k++) {
        const kv_scaled_cone *cone = &posed->program.cones[k];
        (void)inspect(posed, cone);
        for (size_t j = 0; j < cone->width; j++) {
            put(&list, posed->program.equalities.count + k, cone->columns[j],
                cone->matrix[j] + posed->normal[j]);
        }
    }
    return list.count == (size_t)entries;
}

static Bool hessian(int count, double *x, Bool is_new, double objective_factor, int row_count,
                    double *multipliers, Bool are_new, int entries, int *rows, int *columns,
                    double *values, UserDataPtr data) {
    (void)count;
    (void)is_new;
    (void)row_count;
    (void)are_new;
    const problem *posed = data;
    triplets list = begin_with(&posed->program.quadratic, objective_factor, rows, columns, values);
    if (values) {
        find_slack(posed, x);
    }
    for (size_t k = 0; k < posed->program.cone_count; k++) {
        const kv_scaled_cone *cone = &posed->program.cones[k];
        const cone_state state = inspect(posed, cone);
        const double factor =
            values ? multipliers[posed->program.equalities.count + k] / state.length : 0;
        for (size_t a = 0; cone->size > 1 && a < cone->width; a++) {
            for (size_t b = 0; b <= a; b++) {
                double entry = state.is_round ? -posed->normal[a] * posed->normal[b] : 0;
                for (size_t row = 1; row < cone->size; row++) {
                    entry +=
                        cone->matrix[row * cone->width + a] * cone->matrix[row * cone->width + b];
                }
                put(&list, cone->columns[a], cone->columns[b], factor * entry);
            }
        }
    }
    return list.count == (size_t)entries;
}

/* After each iteration. */
static Bool may_go_on(int mode, int iteration, double objective_value, double primal_error,
                      double dual_error, double barrier, double step, double regularization,
                      double dual_share, double primal_share, int trials, UserDataPtr data) {
    (void)mode, (void)objective_value, (void)primal_error, (void)dual_error, (void)barrier;
    (void)step, (void)regularization, (void)dual_share, (void)primal_share, (void)trials;
    const problem *posed = data;
    kv_progress(posed->context, false, "iteration %d of the optimiser", iteration);
    return kv_check_interrupt(posed->context) == KV_OK;
}

static double *filled(size_t count, double value, kv_context *context) {
    double *vector = KV_ARRAY(context, double, count);
    for (size_t i = 0; i < count; i++) {
        vector[i] = value;
    }
    return vector;
}

static IpoptProblem describe(const kv_scaled_program *program, kv_context *context) {
    const size_t rows = program->equalities.count + program->cone_count;
    double *lower = filled(rows, -no_bound, context);
    double *upper = filled(rows, 0, context);
    for (size_t row = 0; row < program->equalities.count; row++) {
        lower[row] = program->equalities.right[row];
        upper[row] = lower[row];
    }
    size_t jacobian_entries = kv_rows_entries(&program->equalities);
    size_t hessian_entries = kv_rows_entries(&program->quadratic);
    for (size_t k = 0; k < program->cone_count; k++) {
        const size_t width = program->cones[k].width;
        jacobian_entries += width;
        hessian_entries += program->cones[k].size > 1 ? width * (width + 1) / 2 : 0;
    }
    return CreateIpoptProblem((int)program->variable_count,
                              filled(program->variable_count, -no_bound, context),
                              filled(program->variable_count, no_bound, context), (int)rows, lower,
                              upper, (int)jacobian_entries, (int)hessian_entries, 0, objective,
                              constraints, gradient, jacobian, hessian);
}

static void configure(IpoptProblem ipopt, const kv_value *parameters, const kv_program *program) {
    /* Without these it prints a banner and obeys a file in the current folder. */
    AddIpoptStrOption(ipopt, "sb", "yes");
    AddIpoptStrOption(ipopt, "option_file_name", "");
    AddIpoptIntOption(ipopt, "print_level", 0);
    AddIpoptIntOption(ipopt, "mumps_permuting_scaling", 0); /* it costs far more than it gains */
    /* For a large program MUMPS would choose Scotch, which starts threads, and can give an order in
     * which one factorization takes many minutes. QAMD is made for the load factor's dense row. */
    AddIpoptIntOption(ipopt, "mumps_pivot_order", QAMD);
    AddIpoptIntOption(ipopt, "mumps_mem_percent", 100); /* not 1000; it doubles as needed */
    AddIpoptIntOption(ipopt, "max_iter", (int)kv_number(parameters, "iterations"));
    AddIpoptStrOption(ipopt, "mu_strategy", "adaptive");
    /* Its tolerance is for each cone, and the gap is their sum. */
    AddIpoptNumOption(ipopt, "tol",
                      fmax(program->tolerance / (double)(program->cone_count + 1), 1e-10));
    AddIpoptNumOption(ipopt, "diverging_iterates_tol", diverged);
    SetIntermediateCallback(ipopt, may_go_on);
}

static void read_solution(const problem *posed, const double *multipliers, kv_optimum *optimum) {
    const kv_scaled_program *program = &posed->program;
    find_slack(posed, optimum->x);
    for (size_t k = 0; k < program->cone_count; k++) {
        const kv_scaled_cone *cone = &program->cones[k];
        const double multiplier = multipliers[program->equalities.count + k];
        const double length = inspect(posed, cone).length;
        for (size_t row = cone->first; row < cone->first + cone->size; row++) {
            optimum->z[row] = program->z_scale[row] * multiplier *
                              (row == cone->first ? 1 : -posed->slack[row] / length);
        }
    }
    for (size_t row = 0; row < program->equalities.count; row++) {
        optimum->y[row] = program->y_scale[row] * multipliers[row];
    }
    for (size_t j = 0; j < program->variable_count; j++) {
        optimum->x[j] *= program->x_scale[j];
    }
}

static kv_status explain(enum ApplicationReturnStatus status, const kv_value *parameters,
                         kv_context *context) {
    switch (status) {
    case User_Requested_Stop:
        return kv_check_interrupt(context);
    case Maximum_Iterations_Exceeded:
        return kv_fail(context, "Ipopt has not converged in %zu iterations; try 'conic'",
                       kv_integer(parameters, "iterations"));
    case Insufficient_Memory:
        return kv_fail(context, "Ipopt ran out of memory");
    default:
        return kv_fail(context, "Ipopt finds no way forward (its status %d)%s; try 'conic'",
                       (int)status, memory_is_limited() ? ", perhaps for lack of memory" : "");
    }
}

static kv_status solve(const void *parameters, const kv_program *program, const kv_instance *solver,
                       kv_optimum *optimum, kv_context *context) {
    (void)solver;
    KV_TRY(blas_reserve_buffer("Ipopt", context));
    problem posed = {.program = kv_program_scale(program, context), .context = context};
    posed.slack = KV_ARRAY(context, double, program->conditions.count);
    posed.normal = KV_ARRAY(context, double, posed.program.widest_cone);
    double *multipliers =
        KV_ARRAY(context, double, program->equalities.count + program->cone_count);
    IpoptProblem ipopt = describe(&posed.program, context);
    if (!ipopt) {
        return kv_fail(context, "Ipopt refused the program");
    }
    configure(ipopt, parameters, program);
    kv_lock(); /* its MUMPS is the solver plugin's */
    const enum ApplicationReturnStatus status =
        IpoptSolve(ipopt, optimum->x, NULL, NULL, multipliers, NULL, NULL, &posed);
    FreeIpoptProblem(ipopt);
    kv_unlock();
    if (status == Infeasible_Problem_Detected || status == Diverging_Iterates) {
        optimum->outcome = status == Diverging_Iterates ? KV_UNBOUNDED : KV_INFEASIBLE;
        return KV_OK;
    }
    if (status != Solve_Succeeded && status != Solved_To_Acceptable_Level) {
        return explain(status, parameters, context);
    }
    optimum->outcome = KV_OPTIMAL;
    read_solution(&posed, multipliers, optimum);
    return KV_OK;
}

static const kv_optimiser optimiser = {solve};

KV_PLUGIN(NULL, {KV_OPTIMISER, &optimiser});
