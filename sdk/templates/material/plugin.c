/* Von Mises plasticity by the radial return. With q the von Mises stress of the elastic trial, a
 * step's equivalent inelastic strain `flow` solves
 *
 *     q - 3 G flow = flow_stress(flow).
 *
 * For another law of hardening or creep, change flow_stress. The law is written for all six
 * components, and the host reduces it to plane or uniaxial stress. */
#include <kevalas/isotropic.h>
#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <math.h>

enum { N = KV_COMPONENTS, MOST_ITERATIONS = 200 };

/* The history: the equivalent inelastic strain, and the flow stress. */
enum { STRAIN, STRENGTH, HISTORY_SIZE };

typedef struct material {
    kv_elasticity elastic;
    double modulus;
    double shear_modulus;
    double stress;
    double scale;
    double exponent;
} material;

/* The von Mises stress at the end of a step with this much flow, and its derivative by the flow. */
static double flow_stress(const material *law, const kv_increment *step, double flow,
                          double *slope) {
    /* Swift's law: stress (1 + strain/scale)^exponent. */
    const double strain = step->committed[STRAIN] + flow;
    const double stress = law->stress * pow(1 + strain / law->scale, law->exponent);
    *slope = law->exponent * stress / (law->scale + strain);
    return stress;
}

/* Newton's method within a bracket, which lets flow_stress be infinitely steep at 0. */
static kv_status find_flow(const material *law, const kv_increment *step, double trial,
                           double *flow, double *slope, kv_context *context) {
    const double stiffness = 3 * law->shear_modulus;
    double low = 0;
    double high = trial / stiffness;
    *flow = high;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double excess = trial - stiffness * *flow - flow_stress(law, step, *flow, slope);
        if (fabs(excess) <= 1e-14 * trial) {
            return KV_OK;
        }
        *(excess > 0 ? &low : &high) = *flow;
        const double next = *flow + excess / (stiffness + *slope);
        *flow = next > low && next < high ? next : low + (high - low) / 8;
    }
    return kv_retry(context, "the flow stress was not found");
}

/* Gives the von Mises stress. */
static double find_deviator(const double *stress, double *deviator) {
    const double mean = (stress[KV_11] + stress[KV_22] + stress[KV_33]) / 3;
    double square = 0;
    for (size_t i = 0; i < N; i++) {
        deviator[i] = i < KV_12 ? stress[i] - mean : stress[i];
        square += (i < KV_12 ? 1.5 : 3) * deviator[i] * deviator[i];
    }
    return sqrt(square);
}

/* The deviatoric part of Hooke's law, over G. Shear strains are engineering strains. */
static double projection(size_t i, size_t j) {
    return i < KV_12 && j < KV_12 ? 2 * (i == j) - 2.0 / 3 : i == j;
}

/* The deviator s loses the share r = 3 G flow/q. With h the slope of the flow stress,
 *
 *     tangent = D - r G projection + 3 G (r - 3 G/(3 G + h)) s s'/q^2. */
static void relax(const material *law, const double *deviator, double trial, double flow,
                  double slope, kv_update *result) {
    const double shear = law->shear_modulus;
    const double lost = 3 * shear * flow / trial;
    const double along = 3 * shear * (lost - 3 * shear / (3 * shear + slope)) / (trial * trial);
    for (size_t i = 0; i < N; i++) {
        result->stress[i] -= lost * deviator[i];
        for (size_t j = 0; j < N; j++) {
            result->tangent[i][j] +=
                along * deviator[i] * deviator[j] - lost * shear * projection(i, j);
        }
    }
}

/* For first yield, plastic zones and limit analyses. The ratio stays above 1 after yielding. */
static kv_yielding yielding_of(const material *law, double stress, double strain) {
    const double reached = strain > 0 ? law->stress + law->modulus * strain : stress;
    return (kv_yielding){.yield_ratio = reached / law->stress, .plastic_strain = strain};
}

static kv_status update(const void *data, const kv_increment *step, kv_update *result,
                        kv_context *context) {
    const material *law = data;
    for (size_t i = 0; i < N; i++) {
        const double *row = law->elastic.stiffness[i];
        kv_add_scaled(N, result->tangent[i], 1, row);
        result->stress[i] =
            step->old_stress[i] + kv_dot(N, row, step->strain) - kv_dot(N, row, step->old_strain);
    }
    double deviator[N];
    double flow = 0;
    double slope = 0;
    const double trial = find_deviator(result->stress, deviator);
    /* The margin lets a point on the surface start to unload with the elastic tangent. */
    if (trial > (1 + 1e-10) * flow_stress(law, step, 0, &slope)) {
        KV_TRY(find_flow(law, step, trial, &flow, &slope, context));
        relax(law, deviator, trial, flow, slope, result);
        step->trial[STRAIN] += flow;
        step->trial[STRENGTH] = trial - 3 * law->shear_modulus * flow;
    }
    result->yielding = yielding_of(law, trial, step->trial[STRAIN]);
    return KV_OK;
}

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    static const kv_state_variable variables[] = {{"inelastic_strain", STRAIN, NULL},
                                                  {"flow_stress", STRENGTH, "stress"}};
    material *law = KV_NEW(context, material);
    KV_TRY(kv_elasticity_read(parameters, &kv_solid_stress, context, &law->elastic));
    law->modulus = kv_number(parameters, "E");
    law->shear_modulus = law->elastic.stiffness[KV_12][KV_12];
    law->stress = kv_number(parameters, "stress");
    law->scale = kv_number(parameters, "scale");
    law->exponent = kv_number(parameters, "exponent");
    traits->data = law;
    traits->update = update;
    traits->history_size = HISTORY_SIZE;
    traits->variable_count = KV_LENGTH(variables);
    traits->variables = variables;
    return KV_OK;
}

static const kv_material_update table = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_UPDATE, &table}, {KV_MATERIAL_BULK, &kv_bulk_of_parameters});
