/* What Melan's theorem in stress resultants leaves out: the faces of a wall, buckling and shear. */
#include "domain.h"
#include "other_failures.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { WALL_STRESSES = 4, FACE_ROWS = 3, MOST_BUCKLING_CORNERS = 32 };

/* A member's first quantities. A wall's first two are its membrane forces. */
enum { AXIAL_FORCE, MOMENT, SHEAR_FORCE };

static const double noticeable_share = 0.01;

static bool is_wall(const kv_plastic_model *model) {
    return strcmp(model->method->surface->resultants, KV_WALL_RESULTANTS) == 0;
}

/* ---- The faces of a wall ---- */

/* The amplitude s of a stress fits into the yield surface if |L s| <= 1, with L upper triangular.
 */
typedef struct amplitude_norm {
    double l11;
    double l12;
    double l22;
} amplitude_norm;

/* A residual stress can centre a cycle in the surface. For a quadric that is an ellipse with
 * Q = P - aa', so L'L = Q/(1 + a' inverse(Q) a), where the divisor is det P/det Q. Other surfaces
 * stand for von Mises's. */
static amplitude_norm amplitude_norm_of(const kv_instance *yield) {
    const kv_yield_quadric *table = kv_instance_query(yield, KV_YIELD_QUADRIC);
    if (!table) {
        return (amplitude_norm){1, -0.5, sqrt(0.75)};
    }
    const kv_quadric *quadric = table->describe(kv_instance_self(yield));
    const double(*p)[KV_COMPONENTS] = quadric->quadratic;
    const double *a = quadric->linear;
    const double q11 = p[KV_11][KV_11] - a[KV_11] * a[KV_11];
    const double q12 = p[KV_11][KV_22] - a[KV_11] * a[KV_22];
    const double q22 = p[KV_22][KV_22] - a[KV_22] * a[KV_22];
    const double det_q = q11 * q22 - q12 * q12;
    const double det_p = p[KV_11][KV_11] * p[KV_22][KV_22] - p[KV_11][KV_22] * p[KV_11][KV_22];
    const double scale = sqrt(det_q / det_p / q11);
    return (amplitude_norm){scale * q11, scale * q12, scale * sqrt(det_q)};
}

/* The largest norm of the amplitude of n ± 1.5 m, the elastic stress at a face, if that is above
 * `floor`. */
static double face_amplitude(const elastic_domain *domain, const kv_plastic_element *element,
                             size_t station, double floor, bool *is_complete) {
    const amplitude_norm norm = amplitude_norm_of(domain->model->method->yield);
    const size_t count = domain->loads->varying_count;
    const double *rows =
        &element->form->stations[station * WALL_STRESSES * element->form->parameter_count];
    double swings[count + 1][FACE_ROWS];
    range_end corner[count + 1];
    for (int face = -1; face <= 1; face += 2) {
        for (size_t i = 0; i < count; i++) {
            double stress[WALL_STRESSES];
            apply_rows(element, WALL_STRESSES, rows, domain->swings[i].parameters, stress);
            const double first = stress[0] + 1.5 * face * stress[2];
            const double second = stress[1] + 1.5 * face * stress[3];
            swings[i][0] = 0;
            swings[i][1] = norm.l11 * first + norm.l12 * second;
            swings[i][2] = norm.l22 * second;
        }
        const cone_box box = {FACE_ROWS, count, (double[FACE_ROWS]){0}, &swings[0][0]};
        floor = find_worst_corner(&box, floor, corner, is_complete);
    }
    return floor;
}

/* A surface in resultants takes a section as elastic until all of it yields, but its faces yield to
 * and fro well before. */
static void check_faces(const elastic_domain *domain, double load_factor, bool *is_complete,
                        kv_value *results, kv_context *context) {
    const kv_plastic_model *model = domain->model;
    double largest = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        for (size_t s = 0; s < model->elements[e].view->layout->station_count; s++) {
            largest = face_amplitude(domain, &model->elements[e], s, largest, is_complete);
        }
    }
    kv_put_number(results, "face_alternating_factor", 1 / largest, NULL);
    if (1 / largest < load_factor * (1 - noticeable_share)) {
        kv_warn(context, NULL,
                "the faces of the wall yield to and fro from a load factor of %.5g, which the "
                "surface '%s' does not see; 'yield: layered' does",
                1 / largest, kv_instance_type(model->method->yield));
    }
}

static bool has_gradient(const kv_value *loads) {
    const kv_value *temperature = kv_get(loads, "temperature");
    bool found = kv_number(temperature, "inner") != kv_number(temperature, "outer");
    for (size_t i = 0; i < kv_count(loads); i++) {
        found = found || has_gradient(kv_item(loads, i));
    }
    return found;
}

static void warn_of_gradient(const kv_plastic_method *method, const kv_value *results,
                             kv_context *context) {
    if (method->surface->inner_count == 0 && has_gradient(kv_get(results, "loads"))) {
        kv_warn(context, NULL,
                "under a thermal gradient a wall can ratchet by yielding near its faces, which the "
                "surface '%s' does not see, so this factor may be too high; use 'yield: layered'",
                kv_instance_type(method->yield));
    }
}

/* ---- Buckling and shear ---- */

/* The state in which the structure has shaken down. */
typedef struct steady_state {
    const elastic_domain *domain;
    double load_factor;
    double *middle; /* the parameters at the middle of the domain, with the residual ones */
} steady_state;

static double quantity_of(const kv_plastic_element *element, size_t station, size_t quantity,
                          const double *parameters) {
    const kv_equilibrium_form *form = element->form;
    return kv_dot(form->parameter_count,
                  &form->reports[(station * form->report_count + quantity) * form->parameter_count],
                  &parameters[element->first_parameter]);
}

static double quantity_at_corner(const steady_state *state, const kv_plastic_element *element,
                                 size_t station, size_t quantity, const range_end *corner) {
    double value = quantity_of(element, station, quantity, state->middle);
    for (size_t i = 0; i < state->domain->loads->varying_count; i++) {
        value += corner[i] * state->load_factor *
                 quantity_of(element, station, quantity, state->domain->swings[i].parameters);
    }
    return value;
}

/* Gives the quantity at the corner where `way` times it is largest. */
static double extreme_of(const steady_state *state, const kv_plastic_element *element,
                         size_t station, size_t quantity, double way, range_end *corner) {
    for (size_t i = 0; i < state->domain->loads->varying_count; i++) {
        const double swing =
            quantity_of(element, station, quantity, state->domain->swings[i].parameters);
        corner[i] = (range_end)(way * swing >= 0 ? 1 : -1);
    }
    return quantity_at_corner(state, element, station, quantity, corner);
}

/* By member: the most compression, and the most shear with the moment that goes with it. */
static const kv_value *envelope_of_forces(const steady_state *state, kv_context *context) {
    const kv_plastic_model *model = state->domain->model;
    kv_value *by_part = kv_map_create(context);
    kv_value *lists[SHEAR_FORCE + 1] = {0};
    range_end corner[state->domain->loads->varying_count + 1];
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const kv_element_layout *layout = element->view->layout;
        const char *part = element->view->cell->part;
        kv_value *table = kv_get(by_part, part) ? NULL : kv_put_map(by_part, part);
        for (size_t q = 0; table && q < KV_LENGTH(lists); q++) {
            lists[q] = kv_put_list(table, layout->quantities[q].name);
        }
        for (size_t s = 0; s < layout->station_count; s++) {
            const double way = quantity_of(element, s, SHEAR_FORCE, state->middle) < 0 ? -1 : 1;
            kv_put_number(lists[AXIAL_FORCE], NULL,
                          extreme_of(state, element, s, AXIAL_FORCE, -1, corner), NULL);
            kv_put_number(lists[SHEAR_FORCE], NULL,
                          extreme_of(state, element, s, SHEAR_FORCE, way, corner), NULL);
            kv_put_number(lists[MOMENT], NULL,
                          quantity_at_corner(state, element, s, MOMENT, corner), NULL);
        }
    }
    return by_part;
}

/* How near an element's worst compression comes to buckling it, up to a common factor: N L²/EI in a
 * beam, the strain in a bar, and the force itself in a wall. */
static double compression_in(const steady_state *state, const capacity_claim *claim, size_t e,
                             size_t quantity, range_end *corner) {
    const kv_plastic_element *element = &state->domain->model->elements[e];
    const kv_cell *cell = element->view->cell;
    const kv_member *member = member_in_claim(claim, cell->section);
    const size_t stations = element->view->layout->station_count;
    if (stations == 0 || (member && quantity != AXIAL_FORCE)) {
        return 0;
    }
    const double force = -extreme_of(state, element, stations / 2, quantity, -1, corner);
    if (member && member->inertia == 0) {
        return force / (member->modulus * member->area);
    }
    return member ? force * pow(cell->length / (cell->span[1] - cell->span[0]), 2) /
                        (member->modulus * member->inertia)
                  : force;
}

/* All the corners; or, of many, those that compress some element most, the worst first. */
static corner_list corners_that_compress(const steady_state *state, const capacity_claim *claim,
                                         kv_context *context) {
    const load_domain *loads = state->domain->loads;
    if (pow(2, (double)loads->varying_count) <= MOST_BUCKLING_CORNERS) {
        return all_corners(loads, context);
    }
    const size_t count = 2 * state->domain->model->element_count;
    double *compression = KV_ARRAY(context, double, count);
    range_end corner[loads->varying_count];
    for (size_t i = 0; i < count; i++) {
        compression[i] = compression_in(state, claim, i / 2, i % 2, corner);
    }
    corner_list list = {0};
    memset(corner, 1, sizeof corner);
    corner_list_add(&list, loads, corner, context);
    while (list.count < MOST_BUCKLING_CORNERS) {
        size_t worst = 0;
        for (size_t i = 0; i < count; i++) {
            worst = compression[i] > compression[worst] ? i : worst;
        }
        if (!(compression[worst] > 0)) {
            break;
        }
        compression[worst] = 0;
        compression_in(state, claim, worst / 2, worst % 2, corner);
        corner_list_add(&list, loads, corner, context);
    }
    return list;
}

static kv_status check_corners(const steady_state *state, kv_value *results, kv_context *context) {
    const kv_plastic_model *model = state->domain->model;
    const load_domain *loads = state->domain->loads;
    const capacity_claim claim = {.problem = loads->problem,
                                  .system = model->system,
                                  .load_factor = state->load_factor,
                                  .forces =
                                      is_wall(model) ? NULL : envelope_of_forces(state, context)};
    const corner_list list = corners_that_compress(state, &claim, context);
    const double **cases = KV_ARRAY(context, const double *, list.count);
    for (size_t k = 0; k < list.count; k++) {
        cases[k] = domain_factors(loads, list.corners[k], context);
    }
    return check_load_cases(&claim, list.count, cases, results, context);
}

kv_status check_shakedown(const elastic_domain *domain, const envelope_solution *shakedown,
                          kv_value *results, kv_context *context) {
    const kv_plastic_model *model = domain->model;
    const size_t count = model->parameter_count;
    const steady_state state = {domain, shakedown->solution.load_factor,
                                KV_ARRAY(context, double, count)};
    bool is_complete = shakedown->is_complete;
    if (is_wall(model)) {
        check_faces(domain, state.load_factor, &is_complete, results, context);
        warn_of_gradient(model->method, results, context);
    }
    if (!is_complete) {
        kv_warn(context, NULL,
                "the search for the worst combination of the loads was cut short, so the factors "
                "may be too high; let fewer loads vary, or use 'yield: tresca', which needs none");
    }
    kv_add_scaled(count, state.middle, 1, shakedown->solution.parameters);
    kv_add_scaled(count, state.middle, 1, shakedown->task.constant.parameters);
    kv_add_scaled(count, state.middle, state.load_factor, domain->middle.parameters);
    return check_corners(&state, results, context);
}
