/* A ring in a mode with waves: a curved beam whose rigid section stays normal to it, and which
 * twists with Saint-Venant's stiffness.
 *
 * With ' a derivative by the angle and R the node's radius, the ring's tangent turns by
 * b1 = (ur' - ut)/R towards r and by b2 = uz'/R towards z. A fibre at (p, q) from the node moves by
 * ur - q rot, uz + p rot and ut - p b1 - q b2, and the rate of twist is (rot' - b2)/R. */
#include "stiffener.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A variable is an unknown, or its first or second derivative. */
enum { UR, UZ, ROT, UT, FIRST = UNKNOWNS, SECOND = 2 * UNKNOWNS, VARIABLES = 3 * UNKNOWNS };

typedef double variable_matrix[VARIABLES][VARIABLES];

kv_status open_mode(stiffener *ring, kv_element_layout *layout, kv_context *context) {
    static const kv_stress_space shear = {1, {KV_12}};
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_law_open(ring->section->material, &shear, context, &law));
    KV_TRY(kv_law_stiffness(&law, context, stiffness));
    ring->torsional_stiffness = stiffness[0][0] * ring->section->torsion_constant;
    layout->wave_terms = KV_WAVE_TERMS;
    layout->station_count = 0;
    return KV_OK;
}

static void add_product(variable_matrix matrix, double factor, const double *a, const double *b) {
    for (size_t v = 0; v < VARIABLES; v++) {
        kv_add_scaled(VARIABLES, matrix[v], factor * a[v], b);
    }
}

/* The node's radius and a fibre's offset from it, in the base state. */
typedef struct placing {
    double radius;
    double p;
    double q;
} placing;

static placing place_fibre(const stiffener *ring, const kv_fibre *fibre, const double *motion) {
    const double *arm = fibre->offset;
    const double turn = ring->large_displacements ? motion[ROT] : 0;
    const double shift = ring->large_displacements ? motion[UR] : 0;
    return (placing){ring->station.position[KV_R] + shift,
                     cos(turn) * arm[KV_R] - sin(turn) * arm[KV_Z],
                     sin(turn) * arm[KV_R] + cos(turn) * arm[KV_Z]};
}

static void add_fibre(placing at, double stiffness, double force, variable_matrix matrix) {
    const double radius = at.radius + at.p;
    const double widening = radius / at.radius;
    const double lean = at.q / at.radius;
    const double stretch[VARIABLES] = {[UR] = 1,
                                       [ROT] = -at.q,
                                       [FIRST + UT] = widening,
                                       [SECOND + UR] = 1 - widening,
                                       [SECOND + UZ] = -lean};
    const double radial_slope[VARIABLES] = {
        [UT] = -widening, [FIRST + UR] = widening, [FIRST + UZ] = lean, [FIRST + ROT] = -at.q};
    const double axial_slope[VARIABLES] = {[FIRST + UZ] = 1, [FIRST + ROT] = at.p};
    add_product(matrix, stiffness / (radius * radius), stretch, stretch);
    add_product(matrix, force / (radius * radius), radial_slope, radial_slope);
    add_product(matrix, force / (radius * radius), axial_slope, axial_slope);

    /* A turning section draws its fibres in, by the square of the turn. */
    const double b1[VARIABLES] = {[UT] = -1 / at.radius, [FIRST + UR] = 1 / at.radius};
    const double b2[VARIABLES] = {[FIRST + UZ] = 1 / at.radius};
    add_product(matrix, -force * at.p / radius, b1, b1);
    add_product(matrix, -force * at.q / radius, b1, b2);
    matrix[ROT][ROT] -= force * at.p / radius;
}

static kv_status stress_base(const stiffener *ring, size_t index, const kv_base_state *base,
                             kv_material_response *material, kv_context *context) {
    const double strain =
        strain_of(ring, &ring->section->fibres[index], base->state.unknowns).value;
    return stress_fibre(ring, index, &base->state, strain, material, context);
}

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const stiffener *ring = element;
    variable_matrix matrix = {{0}};
    /* Membrane theory has the wall carry all the load, as if the ring were not there. */
    const bool stressed = (parts & KV_STRESS_PART) && !base->membrane;
    for (size_t f = 0; f < ring->section->count; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        const double volume = fibre_volume(ring, fibre);
        kv_material_response material;
        KV_TRY(stress_base(ring, f, base, &material, context));
        add_fibre(place_fibre(ring, fibre, base->state.unknowns),
                  parts & KV_MATERIAL_PART ? volume * material.tangent[0][0] : 0,
                  stressed ? volume * material.stress[0] : 0, matrix);
    }
    if (parts & KV_MATERIAL_PART) {
        const double radius = ring->station.position[KV_R];
        const double twist[VARIABLES] = {[FIRST + ROT] = 1, [FIRST + UZ] = -1 / radius};
        add_product(matrix, 2 * KV_PI * ring->torsional_stiffness / radius, twist, twist);
    }
    kv_summand summands[VARIABLES];
    for (size_t v = 0; v < VARIABLES; v++) {
        summands[v] = (kv_summand){v % UNKNOWNS, v, v / UNKNOWNS, 1};
    }
    kv_spread_stiffness(VARIABLES, summands, VARIABLES, (const double *)matrix, UNKNOWNS, terms);
    return KV_OK;
}

static double least_gyration_squared(const kv_fibres *section) {
    double moments[3][3] = {{0}};
    for (size_t f = 0; f < section->count; f++) {
        const kv_fibre *fibre = &section->fibres[f];
        const double arm[3] = {1, fibre->offset[KV_R], fibre->offset[KV_Z]};
        for (size_t i = 0; i < 3; i++) {
            kv_add_scaled(3, moments[i], fibre->area * arm[i], arm);
        }
    }
    for (size_t i = 1; i < 3; i++) {
        kv_add_scaled(3, moments[i], -moments[i][0] / moments[0][0], moments[0]);
    }
    const double spread = hypot((moments[1][1] - moments[2][2]) / 2, moments[1][2]);
    return ((moments[1][1] + moments[2][2]) / 2 - spread) / moments[0][0];
}

/* The waves are bounded by Euler's load about the weak axis, halved for the coupling with twist. */
static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    (void)thorough;
    const stiffener *ring = element;
    double shortening = 0;
    double modulus = 0;
    for (size_t f = 0; f < ring->section->count; f++) {
        kv_material_response material;
        KV_TRY(stress_base(ring, f, base, &material, context));
        modulus = fmax(modulus, material.tangent[0][0]);
        shortening = fmax(shortening, -material.stress[0]);
        found->strain = fmax(found->strain, fabs(material.stress[0]) / modulus);
    }
    const double strain = fmin(shortening / modulus, 1);
    found->waves =
        ring->station.position[KV_R] * sqrt(2 * strain / least_gyration_squared(ring->section));
    return KV_OK;
}

const kv_element_stability stability = {linearise, survey};
