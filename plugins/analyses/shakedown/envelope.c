/* Melan's program over all the corners of a domain, by cutting planes.
 *
 * Each check point starts with the corners of its elastic envelope. Where the surface has flat
 * sides, no others can matter. Where it is curved, the worst corner depends on the residual
 * stresses, so the program is solved again with those that its solution leaves outside, until there
 * are none. */
#include "domain.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* So few loads simply get all their corners. */
enum { FEW_VARYING = 3, MOST_ROUNDS = 30 };

/* Of the analysis's gap: how far outside the surface a corner may be left. */
static const double allowed_share = 0.1;

/* A corner that is added anyway takes along those that are nearly outside, which saves rounds. */
static const double nearly_outside = 0.98;

typedef struct envelope {
    const elastic_domain *domain;
    const kv_yield_set *surface;
    corner_list *lists; /* by element */
    envelope_solution *found;
    bool is_solved;
    double worst_ratio; /* of the corners that the program did not have */
    kv_context *context;
} envelope;

/* The surface's variables at the middle of the domain. Before a solution, nothing: the range alone
 * chooses the corners. */
static void find_centre(const envelope *envelope, const kv_plastic_element *element, size_t check,
                        double *centre) {
    const kv_plastic_model *model = envelope->domain->model;
    const kv_plastic_solution *solution = &envelope->found->solution;
    const size_t width = kv_yield_set_width(envelope->surface);
    double part[KV_SMALL_ORDER];
    if (!envelope->is_solved) {
        memset(centre, 0, width * sizeof(double));
        return;
    }
    if (solution->internals) {
        memcpy(centre, &solution->internals[(element->first_check + check) * width],
               width * sizeof(double));
    } else {
        variables_at_check(model, element, check, solution->parameters, centre);
    }
    variables_at_check(model, element, check, envelope->found->task.constant.parameters, part);
    kv_add_scaled(width, centre, 1, part);
    variables_at_check(model, element, check, envelope->domain->middle.parameters, part);
    kv_add_scaled(width, centre, solution->load_factor, part);
}

static void add_worst_corner(envelope *envelope, const cone_box *box, corner_list *list) {
    const load_domain *loads = envelope->domain->loads;
    range_end corner[loads->varying_count];
    double floor = envelope->is_solved ? nearly_outside : -INFINITY;
    for (size_t k = 0; k < list->count; k++) {
        const double ratio = ratio_at_corner(box, list->corners[k]);
        floor = fmax(floor, ratio + envelope->domain->model->method->tolerance * fabs(ratio));
    }
    const double ratio = find_worst_corner(box, floor, corner, &envelope->found->is_complete);
    if (ratio > floor && corner_list_add(list, loads, corner, envelope->context)) {
        envelope->worst_ratio = fmax(envelope->worst_ratio, ratio);
        for (size_t i = 0; !envelope->is_solved && i < loads->varying_count; i++) {
            corner[i] = (range_end)-corner[i];
        }
        corner_list_add(list, loads, corner, envelope->context);
    }
}

/* `variables` are the centre's and then each swing's; `points` is room for the same in a cone. */
static void search_check(envelope *envelope, size_t e, size_t check, double *variables,
                         double *points) {
    const kv_plastic_model *model = envelope->domain->model;
    const size_t count = envelope->domain->loads->varying_count;
    const size_t width = kv_yield_set_width(envelope->surface);
    const double factor = envelope->is_solved ? envelope->found->solution.load_factor : 1;
    find_centre(envelope, &model->elements[e], check, variables);
    for (size_t i = 0; i < count; i++) {
        variables_at_check(model, &model->elements[e], check,
                           envelope->domain->swings[i].parameters, &variables[(i + 1) * width]);
    }
    for (size_t k = 0; k < envelope->surface->cone_count; k++) {
        const kv_cone *cone = &envelope->surface->cones[k];
        for (size_t i = 0; i < (count + 1) * cone->rows; i++) {
            points[i] =
                (i < cone->rows ? 1 : factor) * kv_dot(width, &cone->matrix[i % cone->rows * width],
                                                       &variables[i / cone->rows * width]);
        }
        add_worst_corner(envelope, &(cone_box){cone->rows, count, points, &points[cone->rows]},
                         &envelope->lists[e]);
    }
}

static void add_worst_corners(envelope *envelope) {
    const kv_plastic_model *model = envelope->domain->model;
    const size_t count = envelope->domain->loads->varying_count + 1;
    double *variables =
        KV_ARRAY(envelope->context, double, count *kv_yield_set_width(envelope->surface));
    double *points =
        KV_ARRAY(envelope->context, double, count *kv_yield_set_rows(envelope->surface));
    envelope->worst_ratio = 0;
    envelope->found->is_complete = true;
    for (size_t e = 0; e < model->element_count; e++) {
        for (size_t check = 0; check < model->elements[e].form->check_count; check++) {
            search_check(envelope, e, check, variables, points);
        }
    }
}

/* An element with a shorter list repeats its last corner, which the program leaves out. */
static void set_corners(const envelope *envelope, kv_plastic_task *task) {
    const kv_plastic_model *model = envelope->domain->model;
    task->corner_count = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        task->corner_count = envelope->lists[e].count > task->corner_count
                                 ? envelope->lists[e].count
                                 : task->corner_count;
    }
    kv_load_case *corners = KV_ARRAY(envelope->context, kv_load_case, task->corner_count);
    for (size_t k = 0; k < task->corner_count; k++) {
        corners[k] = (kv_load_case){KV_ARRAY(envelope->context, double, model->parameter_count),
                                    envelope->domain->middle.forces};
        for (size_t e = 0; e < model->element_count; e++) {
            const corner_list *list = &envelope->lists[e];
            parameters_at_corner(envelope->domain, &model->elements[e],
                                 list->corners[k < list->count ? k : list->count - 1],
                                 corners[k].parameters);
        }
    }
    task->corners = corners;
}

static kv_status solve(envelope *envelope, const kv_plastic_reserve *reserve) {
    envelope_solution *found = envelope->found;
    set_corners(envelope, &found->task);
    envelope->is_solved = true;
    return found->task.pointwise
               ? kv_plastic_solve(envelope->domain->model, &found->task, envelope->context,
                                  &found->solution)
               : kv_plastic_solve_safely(envelope->domain->model, &found->task, reserve,
                                         envelope->context, &found->solution, &found->proof);
}

kv_status solve_for_all_corners(const elastic_domain *domain, const kv_plastic_reserve *reserve,
                                kv_context *context, envelope_solution *found) {
    const kv_plastic_model *model = domain->model;
    envelope envelope = {.domain = domain,
                         .surface = model->method->surface,
                         .lists = KV_ARRAY(context, corner_list, model->element_count),
                         .found = found,
                         .context = context};
    if (domain->loads->varying_count <= FEW_VARYING) {
        const corner_list all = all_corners(domain->loads, context);
        for (size_t e = 0; e < model->element_count; e++) {
            envelope.lists[e] = all;
        }
        found->is_complete = true;
        return solve(&envelope, reserve);
    }
    add_worst_corners(&envelope);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        KV_TRY(solve(&envelope, reserve));
        if (found->solution.outcome != KV_OPTIMAL) {
            return KV_OK;
        }
        add_worst_corners(&envelope);
        if (envelope.worst_ratio <= 1 + allowed_share * model->method->gap) {
            return KV_OK;
        }
    }
    found->is_complete = false;
    return KV_OK;
}
