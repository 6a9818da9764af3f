/* Rings in equilibrium form. With A the forces and D the flexibility of the parameters, the force
 * method has D x = A'u less the thermal strains, so the stiffness is A inverse(D) A'. */
#include "ring_wall.h"
#include "uneven_heat.h"

#include <kevalas/numeric.h>
#include <kevalas/ring_form.h>
#include <kevalas/yield.h>

#include <math.h>
#include <string.h>

enum { COUNT = KV_RING_RESULTANTS, HEATS = 2 * KV_LINE_SAMPLES };

/* The von Mises stress at which the material first yields under a plane stress in this proportion.
 */
static kv_status strength_under(const kv_law *law, double first, double second, kv_context *context,
                                double *strength) {
    double compliance[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_law_stiffness(law, context, compliance));
    (void)kv_invert(3, KV_COMPONENTS, &compliance[0][0]);
    const kv_material_point point = {
        .strain = {first * compliance[0][0] + second * compliance[0][1],
                   first * compliance[1][0] + second * compliance[1][1]}};
    kv_material_response response = {0};
    KV_TRY(law->respond(law->data, &point, &response, context));
    *strength =
        sqrt(first * first - first * second + second * second) / response.yielding.yield_ratio;
    return KV_OK;
}

/* Whether a surface limits the membrane stresses as the material does, in every direction. */
static kv_status agrees_with(const kv_yield_set *surface, const kv_law *law, double yield_stress,
                             kv_context *context, bool *agrees) {
    enum { DIRECTIONS = 24 };
    *agrees = surface && strcmp(surface->resultants, KV_WALL_RESULTANTS) == 0;
    for (size_t i = 0; *agrees && i < DIRECTIONS; i++) {
        const double angle = 2 * KV_PI * (double)i / DIRECTIONS;
        const double stress[COUNT] = {cos(angle), sin(angle)};
        const double mises = sqrt(1 - stress[0] * stress[1]);
        double variables[KV_SMALL_ORDER] = {0};
        double strength = 0;
        KV_TRY(strength_under(law, stress[0], stress[1], context, &strength));
        kv_yield_set_spread(surface, strength / (mises * yield_stress), stress, variables);
        *agrees = fabs(kv_yield_set_ratio(surface, variables) - 1) < 1e-6;
    }
    return KV_OK;
}

/* A von Mises material takes any surface. Another needs an analysis that has its own. */
static kv_status find_yield_stress(const kv_element_setup *setup, kv_context *context,
                                   double *yield_stress) {
    const kv_cell *cell = setup->cell;
    const kv_section_solid *solid =
        kv_instance_require(cell->section, KV_SECTION_SOLID, "a plastic capacity", context);
    if (!solid) {
        return KV_INVALID;
    }
    const kv_instance *material = solid->describe(kv_instance_self(cell->section)).material;
    kv_law law;
    KV_TRY(kv_law_open_elastic(material, &kv_plane_stress, context, &law));
    KV_TRY(strength_under(&law, 1, 0, context, yield_stress));
    if (!isfinite(*yield_stress)) {
        return kv_reject(
            context, kv_instance_parameters(material),
            "this material never yields, so '%s' has no plastic capacity; use 'flow-plasticity'",
            cell->part);
    }
    static const double others[][2] = {{0, 1}, {-1, 0}, {1, 1}, {1, -1}};
    for (size_t i = 0; i < KV_LENGTH(others); i++) {
        double strength = 0;
        KV_TRY(strength_under(&law, others[i][0], others[i][1], context, &strength));
        if (!(fabs(strength / *yield_stress - 1) < 1e-6)) {
            bool agrees = false;
            KV_TRY(agrees_with(setup->surface, &law, *yield_stress, context, &agrees));
            return agrees
                       ? KV_OK
                       : kv_reject(
                             context, kv_instance_parameters(material),
                             "limit and shakedown loads take only a yield stress from the "
                             "material, and would ignore "
                             "its yield surface; give it 'von-mises', or use a nonlinear analysis");
        }
    }
    return KV_OK;
}

kv_status kv_ring_form_open(const kv_element_setup *setup, size_t parameter_count,
                            size_t check_count, size_t station_count, kv_context *context,
                            kv_element_layout *layout, kv_ring_form **result) {
    kv_ring_form *ring = KV_NEW(context, kv_ring_form);
    const size_t unknown_count = layout->unknown_count;
    KV_TRY(kv_wall_open(setup, context, &ring->wall, layout));
    layout->lacks_hoopwise = ring->wall.twists;
    if (setup->formulation == KV_STIFFNESS && ring->wall.law->history_size > 0) {
        return kv_reject(context, kv_instance_parameters(ring->wall.cell->section),
                         "an equilibrium element cannot follow this wall's yielding step by step; "
                         "use a 'limit' analysis, or another element");
    }
    ring->yield_stress = 1;
    if (setup->formulation != KV_STIFFNESS) {
        KV_TRY(find_yield_stress(setup, context, &ring->yield_stress));
    }
    const bool is_static = setup->formulation != KV_KINEMATIC;
    const size_t field_size = is_static ? KV_RING_STRAINS * parameter_count : 0;
    ring->unknown_count = unknown_count;
    ring->forces = KV_ARRAY(context, double, unknown_count *parameter_count);
    ring->checks =
        is_static ? KV_ARRAY(context, double, check_count *COUNT *parameter_count) : NULL;
    ring->form = (kv_equilibrium_form){.resultants = KV_WALL_RESULTANTS,
                                       .stress_count = COUNT,
                                       .parameter_count = parameter_count,
                                       .forces = ring->forces,
                                       .check_count = check_count,
                                       .checks = ring->checks};
    ring->station_count = station_count;
    ring->stations = KV_ARRAY(context, kv_form_station, station_count);
    double *room = KV_ARRAY(context, double, station_count *(field_size + 2 * unknown_count));
    for (size_t s = 0; s < station_count; s++, room += field_size + 2 * unknown_count) {
        ring->stations[s].field = room;
        ring->stations[s].shape[KV_R] = room + field_size;
        ring->stations[s].shape[KV_Z] = room + field_size + unknown_count;
    }
    layout->element = ring;
    *result = ring;
    return KV_OK;
}

double kv_ring_form_capacity(const kv_ring_form *ring, double along, size_t resultant) {
    const double thickness = ring->wall.section->thickness(ring->wall.self, along);
    return ring->yield_stress * thickness * (resultant < KV_RING_BEND ? 1 : thickness / 4);
}

typedef struct compliance {
    double matrix[COUNT][COUNT];
    double thermal[2][COUNT]; /* the strains of a unit of each part of a kv_temperature */
} compliance;

static kv_status find_compliance(const kv_ring_form *ring, double along, bool with_heat,
                                 kv_context *context, compliance *result) {
    const kv_wall_law *law = kvi_wall_elastic_law(&ring->wall);
    const size_t parts = with_heat && ring->wall.section->expands(ring->wall.self) ? 2 : 0;
    kv_wall_response wall;
    *result = (compliance){0};
    KV_TRY(law->respond(law->data, &(kv_wall_point){.position = along}, &wall, NULL, context));
    for (size_t i = 0; i < COUNT * COUNT; i++) {
        result->matrix[i / COUNT][i % COUNT] =
            wall.tangent[kvi_wall_strain_of[i / COUNT]][kvi_wall_strain_of[i % COUNT]];
    }
    (void)kv_invert(COUNT, COUNT, &result->matrix[0][0]);
    for (size_t part = 0; part < parts; part++) {
        const kv_wall_point heated = {.position = along, .heating.now = {part == 0, part == 1}};
        KV_TRY(law->respond(law->data, &heated, &wall, NULL, context));
        for (size_t i = 0; i < COUNT; i++) {
            kv_add_scaled(COUNT, result->thermal[part], -wall.force[kvi_wall_strain_of[i]],
                          result->matrix[i]);
        }
    }
    return KV_OK;
}

static kv_status integrate_flexibility(const kv_ring_form *ring, double *flexibility,
                                       double *thermal_work, kv_context *context) {
    const size_t count = ring->form.parameter_count;
    for (size_t s = 1; s + 1 < ring->station_count; s++) {
        const kv_form_station *station = &ring->stations[s];
        compliance wall;
        double weights[KV_LINE_SAMPLES];
        KV_TRY(find_compliance(ring, station->at.along, true, context, &wall));
        kv_line_weights(kvi_fraction_of(ring->wall.cell, station->at.along), weights);
        for (size_t i = 0; i < COUNT; i++) {
            double strain[KV_SMALL_ORDER] = {0};
            double heats[HEATS];
            for (size_t k = 0; k < HEATS; k++) {
                heats[k] = weights[k / 2] * wall.thermal[k % 2][i];
            }
            for (size_t j = 0; j < COUNT; j++) {
                kv_add_scaled(count, strain, wall.matrix[i][j], &station->field[j * count]);
            }
            for (size_t p = 0; p < count; p++) {
                const double stress = station->area * station->field[i * count + p];
                if (stress != 0) {
                    kv_add_scaled(count, &flexibility[p * count], stress, strain);
                    kv_add_scaled(HEATS, &thermal_work[HEATS * p], stress, heats);
                }
            }
        }
    }
    return KV_OK;
}

/* Scaled to a unit diagonal first, as forces and moments differ by many orders. */
static bool invert_flexibility(size_t count, double *matrix) {
    double scale[KV_SMALL_ORDER];
    for (size_t i = 0; i < count; i++) {
        scale[i] = 1 / sqrt(matrix[i * count + i]);
    }
    bool regular = true;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < count; i++) {
            for (size_t j = 0; j < count; j++) {
                matrix[i * count + j] *= scale[i] * scale[j];
            }
        }
        regular = regular && (pass == 1 || kv_invert(count, count, matrix));
    }
    return regular;
}

static kv_status apply_force_method(kv_ring_form *ring, kv_context *context) {
    const size_t count = ring->form.parameter_count;
    const size_t unknowns = ring->unknown_count;
    double *flexibility = KV_ARRAY(context, double, count *count);
    double thermal_work[HEATS * KV_SMALL_ORDER] = {0};
    KV_TRY(integrate_flexibility(ring, flexibility, thermal_work, context));
    if (!invert_flexibility(count, flexibility)) {
        return kv_fail(context, "an element of '%s' has no flexibility", ring->wall.cell->part);
    }
    double *elastic = KV_ARRAY(context, double, count *unknowns);
    double *thermal = KV_ARRAY(context, double, 2 * count);
    double *by_sample = KV_ARRAY(context, double, HEATS *count);
    for (size_t p = 0; p < count; p++) {
        for (size_t q = 0; q < count; q++) {
            kv_add_scaled(HEATS, &by_sample[HEATS * p], -flexibility[p * count + q],
                          &thermal_work[HEATS * q]);
        }
        for (size_t k = 0; k < HEATS; k++) {
            thermal[2 * p + k % 2] += by_sample[HEATS * p + k];
        }
        for (size_t i = 0; i < unknowns; i++) {
            elastic[p * unknowns + i] =
                kv_dot(count, &flexibility[p * count], &ring->forces[i * count]);
        }
    }
    ring->form.elastic = elastic;
    ring->form.thermal = thermal;
    ring->thermal = by_sample;
    return KV_OK;
}

/* A station's field is about the drawn meridian: see offset.c. `rows` arrive zeroed. */
static void find_middle_resultants(const kv_ring_form *ring, const kv_form_station *station,
                                   double *rows) {
    const size_t count = ring->form.parameter_count;
    const kv_section_offset *table = kv_offset_of(ring->wall.cell->section);
    const double offset = table ? table->offset(ring->wall.self, station->at.along) : 0;
    double stretches[2];
    kv_meridian_stretches(&station->at, offset, stretches);
    for (size_t i = 0; i < COUNT; i++) {
        kv_add_scaled(count, &rows[i * count], 1 / stretches[1 - i % 2],
                      &station->field[i * count]);
    }
    kv_add_scaled(2 * count, &rows[KV_RING_BEND * count], -offset, rows);
}

kv_status kv_ring_form_finish(kv_ring_form *ring, kv_context *context, kv_element_layout *layout) {
    const size_t count = ring->form.parameter_count;
    kv_station *list = KV_ARRAY(context, kv_station, ring->station_count);
    double *relative = KV_ARRAY(context, double, ring->station_count *COUNT *count);
    double *reports = KV_ARRAY(context, double, ring->station_count *COUNT *count);
    for (size_t s = 0; s < ring->station_count; s++) {
        const kv_form_station *station = &ring->stations[s];
        list[s] =
            (kv_station){KV_INTERIOR, {station->at.position[KV_R], station->at.position[KV_Z]}};
        double *report = &reports[s * COUNT * count];
        find_middle_resultants(ring, station, report);
        for (size_t i = 0; i < COUNT; i++) {
            kv_add_scaled(count, &relative[(s * COUNT + i) * count],
                          1 / kv_ring_form_capacity(ring, station->at.along, i),
                          &report[i * count]);
        }
    }
    list[0].node = 0;
    list[ring->station_count - 1].node = 1;
    ring->form.stations = relative;
    ring->form.report_count = COUNT;
    ring->form.reports = reports;
    layout->station_count = ring->station_count;
    layout->stations = list;
    return apply_force_method(ring, context);
}

const kv_equilibrium_form *kv_ring_form_of(const void *element) {
    const kv_ring_form *ring = element;
    return &ring->form;
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    (void)context;
    const kv_ring_form *ring = element;
    kv_form_respond(&ring->form, ring->unknown_count, state, response);
    kvi_add_uneven_forces(&ring->form, ring->thermal, ring->unknown_count, state, response);
    return KV_OK;
}

const kv_element_force kv_ring_form_force = {respond};

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    const kv_ring_form *ring = element;
    const size_t count = ring->form.parameter_count;
    double parameters[KV_SMALL_ORDER];
    kv_form_parameters(&ring->form, ring->unknown_count, state->unknowns, state->heating.now,
                       parameters);
    kvi_add_uneven_heat(&ring->form, ring->thermal, state, parameters);
    kv_wall elastic = ring->wall;
    elastic.law = kvi_wall_elastic_law(&ring->wall);
    for (size_t s = 0; kv_largest(count, parameters) != 0 && s < ring->station_count; s++) {
        const kv_form_station *station = &ring->stations[s];
        double resultants[KV_RING_STRAINS];
        for (size_t i = 0; i < KV_RING_STRAINS; i++) {
            resultants[i] = kv_dot(count, &station->field[i * count], parameters);
        }
        compliance wall;
        KV_TRY(find_compliance(ring, station->at.along, false, context, &wall));
        kv_wall_point point = {.position = station->at.along};
        for (size_t i = 0; i < COUNT; i++) {
            point.strain[kvi_wall_strain_of[i]] = kv_dot(COUNT, wall.matrix[i], resultants);
        }
        double *row = &values[s * elastic.quantity_count];
        KV_TRY(kv_wall_report(&elastic, &point, row, context));
        row[KV_WALL_SHEAR_FORCE] = resultants[KV_RING_SHEAR];
    }
    return KV_OK;
}

const kv_element_recovery kv_ring_form_recovery = {recover};
