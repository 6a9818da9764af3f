/* The quantities of a shell, from the stresses in a solid ring: at both ends and in the middle.
 *
 * The meridional strain is constant along the element, so by itself it would miss the peak at an
 * edge. As for shells, equilibrium gives the meridional forces at the ends, and elastic strains
 * that make up the difference correct the stresses there. */
#include "material_sites.h"
#include "solid.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A meridional stress that is linear through the wall, as a strain of each component. */
typedef struct correction {
    double middle;
    double slope;
    double strain_per_stress[KV_COMPONENTS];
} correction;

typedef struct column_sums {
    double values[QUANTITIES];
    /* With the weights of the meridional force. A material that may be hot or creep counts with
     * the share of its first stiffness that it has now. */
    double moments_of_area[3];
} column_sums;

static double at_column(size_t column, double first, double second) {
    return first + (1 + column_xi[column]) / 2 * (second - first);
}

static double column_thickness(const solid *element, size_t column) {
    return at_column(column, element->spines[0].wall.thickness, element->spines[1].wall.thickness);
}

static double spine_radius(const spine *spine) {
    double lever[2];
    spine_lever(spine, lever);
    return spine->wall.at.position[KV_R] + lever[KV_R];
}

static double middle_radius(const solid *element, size_t column) {
    return at_column(column, spine_radius(&element->spines[0]), spine_radius(&element->spines[1]));
}

static double middle_curvature(const wall_end *wall) {
    return wall->at.curvature / (1 + wall->offset * wall->at.curvature);
}

static double mises_of(const double *stress) {
    double squared = 3 * stress[KV_13] * stress[KV_13];
    for (size_t i = KV_11; i <= KV_33; i++) {
        squared += pow(stress[i] - stress[(i + 1) % 3], 2) / 2;
    }
    return sqrt(squared);
}

/* The hoop stress is principal, and the other two lie in the meridian's plane. */
static void find_principal_stresses(const double *stress, double *largest, double *smallest) {
    const double centre = (stress[KV_11] + stress[KV_33]) / 2;
    const double radius = hypot(stress[KV_11] - centre, stress[KV_13]);
    *largest = fmax(centre + radius, stress[KV_22]);
    *smallest = fmin(centre - radius, stress[KV_22]);
}

static void note_face(size_t face, const double *stress, double *values) {
    static const size_t slots[] = {KV_WALL_MERIDIONAL_STRESS, KV_WALL_HOOP_STRESS,
                                   KV_WALL_MISES_STRESS,      TRESCA_STRESS,
                                   MAX_PRINCIPAL_STRESS,      MIN_PRINCIPAL_STRESS};
    double largest = 0;
    double smallest = 0;
    find_principal_stresses(stress, &largest, &smallest);
    const double found[] = {stress[KV_11],      stress[KV_22], mises_of(stress),
                            largest - smallest, largest,       smallest};
    /* With an even number of layers, two points lie on the middle and share it. */
    const double share = values[KV_WALL_MISES_STRESS + face] == 0 ? 1 : 0.5;
    for (size_t i = 0; i < KV_LENGTH(slots); i++) {
        values[slots[i] + face] += share * (found[i] - values[slots[i] + face]);
    }
}

static void note_faces(double height, const double *stress, double *values) {
    for (size_t face = 0; face < KV_FACES; face++) {
        if (fabs(height - ((double)face - 1) / 2) < 1e-12) {
            note_face(face, stress, values);
        }
    }
}

/* A layer's change of volume is linear through it, so under creep its pressure is too, where the
 * true one is not. The error shows as the part of the normal stress that is not linear, and is
 * taken off all three direct stresses. It has no force and no moment. */
static void remove_spurious_pressure(const kv_solid_wall *rule, double stresses[][KV_COMPONENTS]) {
    double mean = 0;
    double slope = 0;
    for (size_t p = 0; p < rule->point_count; p++) {
        mean += rule->weights[p] * stresses[p][KV_33];
        slope += 12 * rule->weights[p] * rule->heights[p] * stresses[p][KV_33];
    }
    for (size_t p = 0; p < rule->point_count; p++) {
        const double error = stresses[p][KV_33] - mean - slope * rule->heights[p];
        kv_add_scaled(3, stresses[p], -error, (double[3]){1, 1, 1});
    }
}

static void note_layer(const solid *element, size_t layer, double stresses[][KV_COMPONENTS],
                       double *values) {
    const bool has_hoop_stress = element->space.count > 3;
    if (element->sees_site && has_hoop_stress) {
        remove_spurious_pressure(&element->wall, stresses);
    }
    for (size_t point = 0; point < element->wall.point_count; point++) {
        note_faces(site_height(element, (site){layer, 0, point}), stresses[point], values);
    }
}

/* Resultants are per length of the mid-surface, and a fibre off it is longer or shorter. */
static void add_resultants(const solid *element, site at, const double *stress,
                           double stiffness_share, column_sums *sums) {
    const layer *layer = &element->layers[at.layer];
    const double eta = site_eta(element, at);
    const double thickness = column_thickness(element, at.column);
    const double height = thickness * site_height(element, at);
    const double depth = thickness * element->wall.weights[at.point] / (double)element->layer_count;
    const double radius = middle_radius(element, at.column);
    const double round = depth * layer_radius(layer, column_xi[at.column], eta) / radius;
    const double curvature =
        (middle_curvature(&element->spines[0].wall) + middle_curvature(&element->spines[1].wall)) /
        2;
    const double along = depth * (1 + height * curvature);
    sums->values[KV_WALL_MERIDIONAL_FORCE] += round * stress[KV_11];
    sums->values[KV_WALL_MERIDIONAL_MOMENT] += round * stress[KV_11] * height;
    sums->values[KV_WALL_SHEAR_FORCE] += round * stress[KV_13];
    sums->values[KV_WALL_HOOP_FORCE] += along * stress[KV_22];
    sums->values[KV_WALL_HOOP_MOMENT] += along * stress[KV_22] * height;
    for (size_t power = 0; power < KV_LENGTH(sums->moments_of_area); power++) {
        sums->moments_of_area[power] += stiffness_share * round * pow(height, (double)power);
    }
}

static kv_status stress_site(const solid *element, site at, const layer_state *deformed,
                             const kv_element_state *state, const column_heating *heating,
                             const correction *added, kv_material_response *material,
                             kv_context *context) {
    kv_material_point point = site_point(element, at, deformed, state, heating);
    const double height = column_thickness(element, at.column) * site_height(element, at);
    kv_add_scaled(element->space.count, point.strain, added->middle + added->slope * height,
                  added->strain_per_stress);
    material->yielding = (kv_yielding){0};
    return site_respond(element, at, &point, heating, material, context);
}

static kv_status sum_column(const solid *element, size_t column, const kv_element_state *state,
                            const correction *added, column_sums *sums, kv_context *context) {
    *sums = (column_sums){0};
    const column_heating heating = heating_of_columns(state);
    kv_yielding worst = {0};
    double ratio_below = 0;
    double height_below = -0.5;
    for (size_t index = 0; index < element->layer_count; index++) {
        const layer_state deformed = layer_deform(element, index, state->unknowns);
        double stresses[element->wall.point_count][KV_COMPONENTS];
        memset(stresses, 0, sizeof stresses);
        for (size_t point = 0; point < element->wall.point_count; point++) {
            const site at = {index, column, point};
            kv_material_response material;
            KV_TRY(stress_site(element, at, &deformed, state, &heating, added, &material, context));
            double *stress = stresses[point];
            for (size_t i = 0; i < element->space.count; i++) {
                stress[element->space.components[i]] = material.stress[i];
            }
            const double height = site_height(element, at);
            add_resultants(
                element, at, stress,
                element->sees_site ? kv_dot(2, material.tangent[0], added->strain_per_stress) : 1,
                sums);
            kv_yielding_include(&worst, &material.yielding);
            sums->values[KV_WALL_PLASTIC_FRACTION] +=
                (height - height_below) *
                kv_yielded_share(ratio_below, material.yielding.yield_ratio);
            ratio_below = material.yielding.yield_ratio;
            height_below = height;
        }
        note_layer(element, index, stresses, sums->values);
    }
    sums->values[KV_WALL_YIELD_RATIO] = worst.yield_ratio;
    sums->values[KV_WALL_PLASTIC_STRAIN] = worst.plastic_strain;
    sums->values[KV_WALL_UNLOADING] = worst.unloading;
    return KV_OK;
}

/* The space begins with 11 and 33. The wall is free to thin, but its hoop strain is given. */
static correction no_correction(const solid *element) {
    const double thinning = -element->stiffness[1][0] / element->stiffness[1][1];
    const double modulus = element->stiffness[0][0] + thinning * element->stiffness[0][1];
    return (correction){0, 0, {1 / modulus, thinning / modulus}};
}

static void fit_correction(const column_sums *sums, double force, double moment,
                           correction *added) {
    const double *area = sums->moments_of_area;
    const double missing_force = force - sums->values[KV_WALL_MERIDIONAL_FORCE];
    const double missing_moment = moment - sums->values[KV_WALL_MERIDIONAL_MOMENT];
    const double determinant = area[0] * area[2] - area[1] * area[1];
    added->middle = (area[2] * missing_force - area[1] * missing_moment) / determinant;
    added->slope = (area[0] * missing_moment - area[1] * missing_force) / determinant;
}

static kv_status report_end(const solid *element, size_t end, const kv_element_state *state,
                            const double *end_forces, double *values, kv_context *context) {
    const spine *spine = &element->spines[end];
    const size_t column = end * (COLUMNS - 1);
    column_sums sums;
    correction added = no_correction(element);
    kv_context_site(context)->station = UNREPORTED_STATION;
    KV_TRY(sum_column(element, column, state, &added, &sums, context));
    const double per_length = (end == 0 ? -1 : 1) / (2 * KV_PI * spine_radius(spine));
    const double turn = element->finite ? state->unknowns[spine->first + KV_RING_ROT] : 0;
    const double *force = &end_forces[spine->first];
    const double turned_back[2] = {cos(turn) * force[KV_R] + sin(turn) * force[KV_Z],
                                   cos(turn) * force[KV_Z] - sin(turn) * force[KV_R]};
    double lever[2];
    spine_lever(spine, lever);
    const double meridional = per_length * kv_dot(2, turned_back, spine->wall.at.tangent);
    const double moment = per_length * (force[KV_RING_ROT] - lever[KV_R] * turned_back[KV_Z] +
                                        lever[KV_Z] * turned_back[KV_R]);
    fit_correction(&sums, meridional, moment, &added);
    kv_context_site(context)->station = end * (STATIONS - 1);
    KV_TRY(sum_column(element, column, state, &added, &sums, context));
    sums.values[KV_WALL_MERIDIONAL_FORCE] = meridional;
    sums.values[KV_WALL_MERIDIONAL_MOMENT] = moment;
    sums.values[KV_WALL_SHEAR_FORCE] = per_length * kv_dot(2, turned_back, spine->wall.at.normal);
    memcpy(values, sums.values, sizeof sums.values);
    return KV_OK;
}

/* Results are level at a pole, so those of the element's middle hold there, but for the shear. */
static kv_status report_pole(const solid *element, size_t end, const kv_element_state *state,
                             const double *middle, double *values, kv_context *context) {
    memcpy(values, middle, QUANTITIES * sizeof *values);
    values[KV_WALL_SHEAR_FORCE] = 0;
    if (!element->sees_site) {
        return KV_OK;
    }
    /* The nearer Gauss points give the state variables. */
    column_sums unused;
    kv_context_site(context)->station = end * (STATIONS - 1);
    return sum_column(element, 1 + end, state, &(correction){0}, &unused, context);
}

static kv_status recover(const void *data, const kv_element_state *state, const double *end_forces,
                         double *values, kv_context *context) {
    const solid *element = data;
    kv_context_site(context)->station = 1;
    for (size_t end = 0; end < 2; end++) {
        column_sums sums;
        KV_TRY(sum_column(element, 1 + end, state, &(correction){0}, &sums, context));
        kv_add_scaled(QUANTITIES, &values[QUANTITIES], 0.5, sums.values);
    }
    for (size_t end = 0; end < 2; end++) {
        double *at_end = &values[end * (STATIONS - 1) * QUANTITIES];
        if (element->spines[end].wall.at.position[KV_R] > 0) {
            KV_TRY(report_end(element, end, state, end_forces, at_end, context));
        } else {
            KV_TRY(report_pole(element, end, state, &values[QUANTITIES], at_end, context));
        }
    }
    return KV_OK;
}

const kv_element_recovery solid_recovery = {recover};

const kv_quantity *list_quantities(kv_context *context) {
    static const char *const names[] = {"tresca_stress", "max_principal_stress",
                                        "min_principal_stress"};
    static const char *const faces[KV_FACES] = {"inner", "middle", "outer"};
    kv_quantity *quantities = KV_ARRAY(context, kv_quantity, QUANTITIES);
    memcpy(quantities, kv_wall_quantities, KV_WALL_QUANTITIES * sizeof *quantities);
    for (size_t i = 0; i < KV_LENGTH(names) * KV_FACES; i++) {
        quantities[TRESCA_STRESS + i] =
            (kv_quantity){names[i / KV_FACES], faces[i % KV_FACES], "stress"};
    }
    return quantities;
}
