/* The cone program of a plastic task. Its variables are the load factor, the parameters that are
 * not given, and, where the surface has variables of its own, those at each check point. */
#include "model.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { LOAD_FACTOR };

typedef struct builder {
    const kv_plastic_model *model;
    const kv_plastic_task *task;
    const kv_yield_set *surface;
    kv_context *context;
    kv_program program;
    size_t *cone_sizes;
    size_t *variable_of;   /* by parameter; KV_NONE for one that is none */
    size_t first_inner;    /* KV_NONE if the cones act on the parameters directly */
    size_t *row_of;        /* by equation */
    double *coefficients;  /* room for a row over one element's parameters */
    double *at_corners;    /* room for the surface's variables at each corner */
    size_t *multiplier_of; /* by row of the conditions: its place in the solution's multipliers */
} builder;

static void number_variables(builder *build) {
    const kv_plastic_model *model = build->model;
    size_t count = 1;
    build->variable_of = KV_ARRAY(build->context, size_t, model->parameter_count);
    for (size_t p = 0; p < model->parameter_count; p++) {
        const size_t first = model->bearings->first_parameter;
        const bool is_elastic = p >= first && model->bearings->items[p - first].stiffness > 0;
        build->variable_of[p] =
            build->task->pointwise || model->given_by[p] != KV_NONE || is_elastic ? KV_NONE
                                                                                  : count++;
    }
    build->first_inner = KV_NONE;
    if (build->task->pointwise || build->surface->inner_count > 0) {
        build->first_inner = count;
        count += model->check_count * kv_yield_set_width(build->surface);
    }
    double *cost = KV_ARRAY(build->context, double, count);
    cost[LOAD_FACTOR] = -1;
    build->program =
        (kv_program){.variable_count = count,
                     .linking_count = 1,
                     .cost = cost,
                     .tolerance = fmax(model->method->tolerance, build->task->tolerance)};
}

static void add_parameters(builder *build, kv_rows *rows, size_t first, size_t count,
                           const double *coefficients) {
    for (size_t p = 0; p < count; p++) {
        const size_t variable = build->variable_of[first + p];
        if (variable != KV_NONE && coefficients[p] != 0) {
            kv_rows_add(rows, variable, coefficients[p], build->context);
        }
    }
}

/* The part of an element, or of a bearing, in an equation. */
typedef struct share {
    size_t first_parameter;
    size_t count;
    double *coefficients;
    struct share *next;
} share;

/* A constraint can bring several unknowns of an element into one equation. `forces` are by unknown
 * and parameter. */
static void add_shares(const builder *build, const kv_element_view *view, size_t first_parameter,
                       size_t count, const double *forces, share **first) {
    for (size_t i = 0; i < view->layout->unknown_count; i++) {
        const kv_terms terms = kv_system_terms(build->model->system, view, i);
        for (size_t k = 0; k < terms.count; k++) {
            share **head = &first[terms.equations[k]];
            if (!*head || (*head)->first_parameter != first_parameter) {
                share *added = kv_alloc(build->context, 1, sizeof(share) + count * sizeof(double));
                *added = (share){first_parameter, count, (double *)(added + 1), *head};
                *head = added;
            }
            kv_add_scaled(count, (*head)->coefficients, terms.factors[k], &forces[i * count]);
        }
    }
}

static void add_equilibrium(builder *build) {
    const kv_plastic_model *model = build->model;
    share **first = KV_ARRAY(build->context, share *, model->equation_count);
    for (size_t b = model->bearings->count; b-- > 0;) {
        const bearing *next = &model->bearings->items[b];
        if (next->stiffness == 0) {
            add_shares(build, model->elements[next->element].view,
                       model->bearings->first_parameter + b, 1, next->forces, first);
        }
    }
    for (size_t e = model->element_count; e-- > 0;) {
        const kv_plastic_element *element = &model->elements[e];
        add_shares(build, element->view, element->first_parameter, element->form->parameter_count,
                   element->form->forces, first);
    }
    kv_rows *rows = &build->program.equalities;
    for (size_t equation = 0; equation < model->equation_count; equation++) {
        if (!model->is_row[equation]) {
            continue;
        }
        build->row_of[equation] = rows->count;
        kv_rows_begin(rows, build->task->constant.forces[equation], build->context);
        kv_rows_add(rows, LOAD_FACTOR, -build->task->corners[0].forces[equation], build->context);
        for (const share *part = first[equation]; part; part = part->next) {
            add_parameters(build, rows, part->first_parameter, part->count, part->coefficients);
        }
    }
}

/* Adds weights.stress at a check point to the latest row. */
static void add_stress(builder *build, kv_rows *rows, const kv_plastic_element *element,
                       size_t check, const double *weights) {
    const kv_equilibrium_form *form = element->form;
    const size_t count = form->parameter_count;
    build->coefficients = kv_grow(build->context, build->coefficients, count, sizeof(double));
    memset(build->coefficients, 0, count * sizeof(double));
    for (size_t i = 0; i < form->stress_count; i++) {
        const size_t row = check * form->stress_count + i;
        if (!form->checks) {
            build->coefficients[row] = weights[i];
        } else if (weights[i] != 0) {
            kv_add_scaled(count, build->coefficients, weights[i], &form->checks[row * count]);
        }
    }
    add_parameters(build, rows, element->first_parameter, count, build->coefficients);
}

static void add_inner(builder *build, kv_rows *rows, size_t check, const double *weights) {
    const size_t width = kv_yield_set_width(build->surface);
    for (size_t i = 0; i < width; i++) {
        kv_rows_add(rows, build->first_inner + check * width + i, weights[i], build->context);
    }
}

/* The inner variables add up to the stresses. */
static void tie_inner(builder *build, const kv_plastic_element *element, size_t check) {
    const kv_yield_set *surface = build->surface;
    kv_rows *rows = &build->program.equalities;
    for (size_t i = 0; i < surface->stress_count; i++) {
        double weights[KV_SMALL_ORDER] = {0};
        weights[i] = -1;
        kv_rows_begin(rows, 0, build->context);
        add_stress(build, rows, element, check, weights);
        add_inner(build, rows, element->first_check + check,
                  &surface->sum[i * surface->inner_count]);
    }
}

static void variables_of_case(const builder *build, const kv_plastic_element *element, size_t check,
                              const kv_load_case *loads, double *variables) {
    double stress[KV_SMALL_ORDER];
    kvi_stress_at_check(element, check, loads->parameters, stress);
    memset(variables, 0, kv_yield_set_width(build->surface) * sizeof(double));
    kv_yield_set_spread(build->surface, 1, stress, variables);
}

/* Whether another corner asks as much of a cone: any that is further out of a flat side, or else an
 * earlier one that is the same. */
static bool is_covered(const builder *build, const kv_cone *cone, size_t corner) {
    const size_t width = kv_yield_set_width(build->surface);
    const double *own = &build->at_corners[corner * width];
    const double ratio = kv_dot(width, cone->matrix, own);
    for (size_t other = 0; other < (cone->rows == 1 ? build->task->corner_count : corner);
         other++) {
        const double *rival = &build->at_corners[other * width];
        const double lead = cone->rows == 1 ? kv_dot(width, cone->matrix, rival) - ratio : 0;
        if (cone->rows == 1 ? lead > 0 || (lead == 0 && other < corner)
                            : memcmp(own, rival, width * sizeof(double)) == 0) {
            return true;
        }
    }
    return false;
}

static void add_cones(builder *build, const kv_plastic_element *element, size_t check,
                      size_t corner) {
    const size_t width = kv_yield_set_width(build->surface);
    const double *scaled = &build->at_corners[corner * width];
    kv_rows *rows = &build->program.conditions;
    double constant[KV_SMALL_ORDER];
    variables_of_case(build, element, check, &build->task->constant, constant);
    size_t first = ((element->first_check + check) * build->task->corner_count + corner) *
                   kv_yield_set_rows(build->surface);
    for (size_t k = 0; k < build->surface->cone_count; first += build->surface->cones[k++].rows) {
        const kv_cone *cone = &build->surface->cones[k];
        if (is_covered(build, cone, corner)) {
            continue;
        }
        *KV_APPEND(build->context, build->cone_sizes, build->program.cone_count) = cone->rows;
        for (size_t row = 0; row < cone->rows; row++) {
            const double *weights = &cone->matrix[row * width];
            build->multiplier_of[rows->count] = first + row;
            kv_rows_begin(rows, (row == 0 ? 1 : 0) - kv_dot(width, weights, constant),
                          build->context);
            kv_rows_add(rows, LOAD_FACTOR, kv_dot(width, weights, scaled), build->context);
            if (build->first_inner == KV_NONE) {
                add_stress(build, rows, element, check, weights);
            } else {
                add_inner(build, rows, element->first_check + check, weights);
            }
        }
    }
}

static size_t multiplier_count(const builder *build) {
    const kv_plastic_model *model = build->model;
    return kvi_first_sign_multiplier(model, build->task->corner_count) + model->element_count +
           model->bearings->count;
}

/* -sign x <= 0, as a cone of one row. */
static void add_sign(builder *build, size_t parameter, int sign, size_t multiplier) {
    kv_rows *rows = &build->program.conditions;
    if (sign != 0 && build->variable_of[parameter] != KV_NONE) {
        *KV_APPEND(build->context, build->cone_sizes, build->program.cone_count) = 1;
        build->multiplier_of[rows->count] = multiplier;
        kv_rows_begin(rows, 0, build->context);
        kv_rows_add(rows, build->variable_of[parameter], -sign, build->context);
    }
}

static void add_signs(builder *build) {
    const kv_plastic_model *model = build->model;
    size_t multiplier = kvi_first_sign_multiplier(model, build->task->corner_count);
    for (size_t e = 0; e < model->element_count; e++) {
        add_sign(build, model->elements[e].first_parameter,
                 model->elements[e].view->layout->first_sign, multiplier++);
    }
    for (size_t b = 0; b < model->bearings->count; b++) {
        add_sign(build, model->bearings->first_parameter + b, model->bearings->items[b].is_one_way,
                 multiplier++);
    }
}

static void add_checks(builder *build) {
    const kv_plastic_task *task = build->task;
    const size_t width = kv_yield_set_width(build->surface);
    build->at_corners = KV_ARRAY(build->context, double, task->corner_count *width);
    build->multiplier_of = KV_ARRAY(build->context, size_t, multiplier_count(build));
    for (size_t e = 0; e < build->model->element_count; e++) {
        const kv_plastic_element *element = &build->model->elements[e];
        for (size_t check = 0; check < element->form->check_count; check++) {
            if (build->surface->inner_count > 0 && !task->pointwise) {
                tie_inner(build, element, check);
            }
            for (size_t corner = 0; corner < task->corner_count; corner++) {
                variables_of_case(build, element, check, &task->corners[corner],
                                  &build->at_corners[corner * width]);
            }
            for (size_t corner = 0; corner < task->corner_count; corner++) {
                add_cones(build, element, check, corner);
            }
        }
    }
    add_signs(build);
    build->program.cone_sizes = build->cone_sizes;
}

static void read_optimum(const builder *build, const kv_optimum *optimum, kv_context *context,
                         kv_plastic_solution *solution) {
    const kv_plastic_model *model = build->model;
    *solution = (kv_plastic_solution){
        .outcome = optimum->outcome,
        .load_factor = optimum->outcome == KV_UNBOUNDED ? INFINITY : optimum->x[LOAD_FACTOR],
        .parameters = KV_ARRAY(context, double, model->parameter_count),
        .internals = build->first_inner == KV_NONE ? NULL : &optimum->x[build->first_inner],
        .velocities = KV_ARRAY(context, double, model->equation_count),
        .multipliers = KV_ARRAY(context, double, multiplier_count(build)),
        .iterations = optimum->iterations};
    for (size_t row = 0; row < build->program.conditions.count; row++) {
        solution->multipliers[build->multiplier_of[row]] = optimum->z[row];
    }
    for (size_t p = 0; p < model->parameter_count; p++) {
        solution->parameters[p] =
            build->variable_of[p] == KV_NONE ? 0 : optimum->x[build->variable_of[p]];
    }
    for (size_t i = 0; !build->task->pointwise && i < model->equation_count; i++) {
        solution->velocities[i] = model->is_row[i] ? -optimum->y[build->row_of[i]] : 0;
    }
}

kv_status kv_plastic_solve(const kv_plastic_model *model, const kv_plastic_task *task,
                           kv_context *context, kv_plastic_solution *solution) {
    const kv_plastic_method *method = model->method;
    builder build = {.model = model,
                     .task = task,
                     .surface = method->surface,
                     .context = kv_context_open(context)};
    build.row_of = KV_ARRAY(build.context, size_t, model->equation_count);
    number_variables(&build);
    if (!task->pointwise) {
        add_equilibrium(&build);
    }
    add_checks(&build);
    const kv_optimiser *optimiser = kv_instance_query(method->optimiser, KV_OPTIMISER);
    kv_optimum optimum = kv_optimum_create(&build.program, context);
    KV_TRY(optimiser->solve(kv_instance_self(method->optimiser), &build.program,
                            kv_problem_solver(method->problem), &optimum, build.context));
    read_optimum(&build, &optimum, context, solution);
    kv_context_close(build.context);
    return KV_OK;
}
