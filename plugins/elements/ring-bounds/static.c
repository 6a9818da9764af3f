/* The lower bound. With F the force on a cut and W its moment, both times the radius r,
 *
 *     F' = hoop force along r - r load        W' = hoop moment t_r + F.n
 *
 * The hoop force and moment are quadratics, and F and W follow by integration from their values at
 * the start, so equilibrium is exact. The load is a polynomial too, whose coefficients are
 * parameters that equations of the element's own set to the real load's. */
#include "bounds.h"

#include <kevalas/numeric.h>

#include <string.h>

enum { HOOP_TERMS = 3, LOAD_TERMS = 5 };
enum {
    START_ALONG,
    START_ACROSS,
    START_MOMENT,
    HOOP_FORCE,
    HOOP_MOMENT = HOOP_FORCE + HOOP_TERMS,
    LOAD = HOOP_MOMENT + HOOP_TERMS, /* along r, and then along z */
    PARAMETERS = LOAD + 2 * LOAD_TERMS
};

/* After the nodes' unknowns come the load's, and then two for each end on the axis. */
enum {
    FIRST_POLE_UNKNOWN = NODAL_UNKNOWNS + 2 * LOAD_TERMS,
    MOST_UNKNOWNS = FIRST_POLE_UNKNOWN + 4
};

/* What each parameter gives at one place. */
typedef struct cut {
    kv_meridian_point at;
    double legendre[LOAD_TERMS + 1];
    double force[2][PARAMETERS];
    double moment[PARAMETERS];
    double hoop_force[PARAMETERS];
    double hoop_moment[PARAMETERS];
} cut;

typedef struct fields {
    const rules *rules;
    const kv_cell *cell;
    kv_meridian_point start;
    double moment_slopes[GAUSS_POINTS][PARAMETERS];
} fields;

static void find_legendre(double fraction, double values[LOAD_TERMS + 1]) {
    const double x = 2 * fraction - 1;
    values[0] = 1;
    values[1] = x;
    for (size_t k = 1; k < LOAD_TERMS; k++) {
        const double n = (double)k;
        values[k + 1] = ((2 * n + 1) * x * values[k] - n * values[k - 1]) / (n + 1);
    }
}

/* Everything but the moment. */
static void find_forces(const fields *fields, double fraction, cut *here) {
    memset(here, 0, sizeof *here);
    here->at = kv_meridian_locate(fields->cell, fraction);
    find_legendre(fraction, here->legendre);
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        here->force[axis][START_ALONG] = fields->start.tangent[axis];
        here->force[axis][START_ACROSS] = fields->start.normal[axis];
    }
    for (size_t k = 0; k < LOAD_TERMS; k++) {
        const double integral =
            fields->cell->length *
            (k == 0 ? fraction
                    : (here->legendre[k + 1] - here->legendre[k - 1]) / (4 * (double)k + 2));
        here->force[KV_R][LOAD + k] = -integral;
        here->force[KV_Z][LOAD + LOAD_TERMS + k] = -integral;
        if (k < HOOP_TERMS) {
            here->force[KV_R][HOOP_FORCE + k] = integral;
            here->hoop_force[HOOP_FORCE + k] = here->legendre[k];
            here->hoop_moment[HOOP_MOMENT + k] = here->legendre[k];
        }
    }
}

static void project_force(const cut *here, const double direction[2], double factor, double *row) {
    kv_add_scaled(PARAMETERS, row, factor * direction[KV_R], here->force[KV_R]);
    kv_add_scaled(PARAMETERS, row, factor * direction[KV_Z], here->force[KV_Z]);
}

static void find_moment(const fields *fields, const double integration[GAUSS_POINTS], cut *here) {
    here->moment[START_MOMENT] = 1;
    for (size_t g = 0; g < GAUSS_POINTS; g++) {
        kv_add_scaled(PARAMETERS, here->moment, fields->cell->length * integration[g],
                      fields->moment_slopes[g]);
    }
}

/* Adds the factor times r times each resultant to its row. */
static void add_resultants(const cut *here, double factor, double *rows) {
    const double radius = here->at.position[KV_R];
    project_force(here, here->at.tangent, factor, &rows[KV_RING_STRETCH * PARAMETERS]);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_HOOP_STRETCH * PARAMETERS], factor * radius,
                  here->hoop_force);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_BEND * PARAMETERS], factor, here->moment);
    kv_add_scaled(PARAMETERS, &rows[KV_RING_HOOP_BEND * PARAMETERS], factor * radius,
                  here->hoop_moment);
}

static void make_relative(capacity wall, double *rows) {
    kv_add_scaled(2 * PARAMETERS, &rows[KV_RING_BEND * PARAMETERS], -wall.offset, rows);
    for (size_t i = 0; i < KV_RING_RESULTANTS * PARAMETERS; i++) {
        rows[i] /= wall.of[i / PARAMETERS];
    }
}

/* r times the relative stress is a polynomial, or on a curve all but one. Its coefficients over
 * those of r are the checks. On the axis both vanish, and there is none. */
static kv_status set_checks(const fields *fields, const kv_ring_form *ring, size_t first,
                            kv_context *context) {
    enum { SIZE = KV_RING_RESULTANTS * PARAMETERS };
    double sampled[SAMPLES][SIZE] = {{0}};
    double radii[SAMPLES];
    for (size_t k = 0; k < SAMPLES; k++) {
        cut here;
        find_forces(fields, fields->rules->samples[k], &here);
        find_moment(fields, fields->rules->to_sample[k], &here);
        add_resultants(&here, 1, sampled[k]);
        make_relative(capacity_at(ring, &here.at), sampled[k]);
        radii[k] = here.at.position[KV_R];
    }
    for (size_t check = 0; check < ring->form.check_count; check++) {
        const double *coefficient = fields->rules->bernstein[first + check];
        const double radius = kv_dot(SAMPLES, coefficient, radii);
        if (!(radius > 0)) {
            return kv_reject(context, kv_instance_parameters(fields->cell->section),
                             "an element of '%s' is too long for how close it comes to the axis",
                             fields->cell->part);
        }
        for (size_t k = 0; k < SAMPLES; k++) {
            kv_add_scaled(SIZE, &ring->checks[check * SIZE], coefficient[k] / radius, sampled[k]);
        }
    }
    return KV_OK;
}

static void set_station(const fields *fields, const cut *here, size_t number,
                        const kv_ring_form *ring) {
    kv_form_station *station = &ring->stations[number];
    const double radius = here->at.position[KV_R];
    station->at = here->at;
    station->area = 2 * KV_PI * radius * fields->rules->weights[number] * fields->cell->length;
    memcpy(&station->shape[KV_R][NODAL_UNKNOWNS], here->legendre, LOAD_TERMS * sizeof(double));
    memcpy(&station->shape[KV_Z][NODAL_UNKNOWNS + LOAD_TERMS], here->legendre,
           LOAD_TERMS * sizeof(double));
    if (radius > 0) {
        add_resultants(here, 1 / radius, station->field);
        project_force(here, here->at.normal, 1 / radius,
                      &station->field[KV_RING_SHEAR * PARAMETERS]);
        return;
    }
    /* The limit at the axis is the nearest check. */
    const size_t check = number == 0 ? 0 : ring->form.check_count - 1;
    const capacity wall = capacity_at(ring, &here->at);
    for (size_t i = 0; i < KV_RING_RESULTANTS; i++) {
        kv_add_scaled(PARAMETERS, &station->field[i * PARAMETERS], wall.of[i],
                      &ring->checks[(check * KV_RING_RESULTANTS + i) * PARAMETERS]);
    }
    kv_add_scaled(2 * PARAMETERS, &station->field[KV_RING_BEND * PARAMETERS], wall.offset,
                  station->field);
}

/* On the axis the meridional force and moment stay finite only if r times them vanishes. */
static void set_forces(const cut *ends[2], double length, double *forces) {
    double *pole_rows = &forces[FIRST_POLE_UNKNOWN * PARAMETERS];
    for (size_t end = 0; end < 2; end++) {
        const double factor = end == 0 ? -2 * KV_PI : 2 * KV_PI;
        double *rows = &forces[end * KV_RING_MOTIONS * PARAMETERS];
        kv_add_scaled(PARAMETERS, &rows[KV_RING_UR * PARAMETERS], factor, ends[end]->force[KV_R]);
        kv_add_scaled(PARAMETERS, &rows[KV_RING_UZ * PARAMETERS], factor, ends[end]->force[KV_Z]);
        kv_add_scaled(PARAMETERS, &rows[KV_RING_ROT * PARAMETERS], factor, ends[end]->moment);
        if (ends[end]->at.position[KV_R] == 0) {
            project_force(ends[end], ends[end]->at.tangent, factor, pole_rows);
            kv_add_scaled(PARAMETERS, &pole_rows[PARAMETERS], factor, ends[end]->moment);
            pole_rows += 2 * PARAMETERS;
        }
    }
    for (size_t k = 0; k < 2 * LOAD_TERMS; k++) {
        forces[(NODAL_UNKNOWNS + k) * PARAMETERS + LOAD + k] =
            2 * KV_PI * length / (double)(2 * (k % LOAD_TERMS) + 1);
    }
}

static void declare_unknowns(const kv_element_setup *setup, kv_context *context,
                             kv_element_layout *layout) {
    kv_unknown *unknowns = declare_nodes(setup, MOST_UNKNOWNS, context);
    size_t count = NODAL_UNKNOWNS;
    while (count < FIRST_POLE_UNKNOWN) {
        unknowns[count++] = (kv_unknown){"deflection", KV_INTERIOR, KV_TRANSLATION, false, false};
    }
    for (size_t end = 0; end < 2; end++) {
        if (is_on_axis(setup, end)) {
            unknowns[count++] = (kv_unknown){"slip", end, KV_TRANSLATION, false, false};
            unknowns[count++] = (kv_unknown){"kink", end, KV_ROTATION, false, false};
        }
    }
    layout->unknowns = unknowns;
    layout->unknown_count = count;
}

kv_status prepare_static(const rules *rules, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    const size_t first_check = is_on_axis(setup, 0);
    kv_ring_form *ring = NULL;
    declare_unknowns(setup, context, layout);
    KV_TRY(kv_ring_form_open(setup, PARAMETERS, SAMPLES - first_check - is_on_axis(setup, 1),
                             STATIONS, context, layout, &ring));

    fields fields = {rules, setup->cell, kv_meridian_locate(setup->cell, 0), {{0}}};
    cut cuts[STATIONS];
    for (size_t s = 0; s < STATIONS; s++) {
        find_forces(&fields, rules->stations[s], &cuts[s]);
    }
    for (size_t g = 0; g < GAUSS_POINTS; g++) {
        const cut *here = &cuts[g + 1];
        project_force(here, here->at.normal, 1, fields.moment_slopes[g]);
        kv_add_scaled(PARAMETERS, fields.moment_slopes[g], here->at.tangent[KV_R],
                      here->hoop_moment);
    }
    KV_TRY(set_checks(&fields, ring, first_check, context));
    for (size_t s = 0; s < STATIONS; s++) {
        find_moment(&fields, rules->to_station[s], &cuts[s]);
        set_station(&fields, &cuts[s], s, ring);
    }
    set_forces((const cut *[]){&cuts[0], &cuts[STATIONS - 1]}, setup->cell->length, ring->forces);
    return kv_ring_form_finish(ring, context, layout);
}

/* The rotation is -n.u'. The unknowns are the nodes' motions u0 and u1 and the Legendre
 * coefficients d of the deflection, so u' is taken by parts:
 *
 *     u' = sum of (2k + 1)/L P(k) (u1 - (-1)^k u0 - 2 d(k - 1) - 2 d(k - 3) - ...)
 *
 * That turns a spread moment into the forces that it is equivalent to in a thin wall. */
void static_rotation(const kv_cell *cell, double fraction, double *shape) {
    const kv_meridian_point at = kv_meridian_locate(cell, fraction);
    double legendre[LOAD_TERMS + 1];
    find_legendre(fraction, legendre);
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        for (size_t k = 0; k <= LOAD_TERMS; k++) {
            const double factor =
                -at.normal[axis] * (double)(2 * k + 1) / cell->length * legendre[k];
            shape[KV_RING_MOTIONS + axis] += factor;
            shape[axis] -= k % 2 == 0 ? factor : -factor;
            for (size_t j = 1 - k % 2; j < k; j += 2) {
                shape[NODAL_UNKNOWNS + axis * LOAD_TERMS + j] -= 2 * factor;
            }
        }
    }
}
