/* Any material in any stress space, with or without its yielding. */
#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

const kv_stress_space kv_solid_stress = {6, {KV_11, KV_22, KV_33, KV_12, KV_13, KV_23}};
const kv_stress_space kv_plane_stress = {3, {KV_11, KV_22, KV_12}};
const kv_stress_space kv_uniaxial_stress = {1, {KV_11}};

enum { MOST_ITERATIONS = 40, EARLY_ITERATIONS = 8 };
static const double stress_tolerance = 1e-13;
/* A law with an iteration of its own may not be able to give that, however long one tries. */
static const double late_stress_tolerance = 1e-9;

/* No material yields at this strain, so its yield ratio there is in proportion to the strain. */
static const double harmless_strain = 1e-12;

static bool is_sound(const kv_material_response *response) {
    double sum = 0;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        sum +=
            response->stress[i] + kv_dot(KV_COMPONENTS, response->tangent[i], response->tangent[i]);
    }
    return isfinite(sum);
}

/* ---- A solid material with some of its stresses held at zero ---- */

/* Its history is the six strains, which start the next iteration, and then the material's own. */
typedef struct condensed {
    const void *self;
    const kv_material_solid *solid;
    kv_stress_space kept;
    kv_stress_space freed;
    double first_tangent[KV_COMPONENTS][KV_COMPONENTS];
    double first_inverse[KV_COMPONENTS][KV_COMPONENTS]; /* of its freed part, or zeros */
} condensed;

/* Shear is often coupled to nothing, which leaves a much smaller matrix to invert. */
static bool invert_freed(const condensed *law, double tangent[KV_COMPONENTS][KV_COMPONENTS],
                         double inverse[KV_COMPONENTS][KV_COMPONENTS]) {
    size_t coupled = 0;
    for (size_t i = 0; i < law->freed.count; i++) {
        for (size_t j = 0; j < law->freed.count; j++) {
            inverse[i][j] = tangent[law->freed.components[i]][law->freed.components[j]];
        }
        for (size_t j = 0; j < i; j++) {
            coupled = inverse[i][j] != 0 || inverse[j][i] != 0 ? i + 1 : coupled;
        }
    }
    for (size_t i = coupled; i < law->freed.count; i++) {
        if (!isnormal(inverse[i][i])) {
            return false;
        }
        inverse[i][i] = 1 / inverse[i][i];
    }
    return kv_invert(coupled, KV_COMPONENTS, &inverse[0][0]);
}

/* Changes the free strains so that `stress` would vanish in them. */
static void relieve(const condensed *law, const double *inverse, const double *stress,
                    double *strain) {
    for (size_t i = 0; i < law->freed.count; i++) {
        for (size_t j = 0; j < law->freed.count; j++) {
            strain[law->freed.components[i]] -=
                inverse[i * KV_COMPONENTS + j] * stress[law->freed.components[j]];
        }
    }
}

static void guess_strain(const condensed *law, const kv_material_point *point, double *strain) {
    double stress_change[KV_COMPONENTS] = {0};
    memcpy(strain, point->committed, KV_COMPONENTS * sizeof *strain);
    for (size_t i = 0; i < law->kept.count; i++) {
        const size_t component = law->kept.components[i];
        for (size_t row = 0; row < KV_COMPONENTS; row++) {
            stress_change[row] +=
                (point->strain[i] - strain[component]) * law->first_tangent[row][component];
        }
        strain[component] = point->strain[i];
    }
    relieve(law, &law->first_inverse[0][0], stress_change, strain);
}

static bool is_relieved(const condensed *law, const double *strain, const double *stress,
                        double tolerance) {
    const double scale = law->first_tangent[0][0] * kv_largest(KV_COMPONENTS, strain) +
                         kv_largest(KV_COMPONENTS, stress);
    for (size_t i = 0; i < law->freed.count; i++) {
        if (!(fabs(stress[law->freed.components[i]]) <= tolerance * scale)) {
            return false;
        }
    }
    return true;
}

/* With k the kept components and f the freed: D = D_kk - D_kf inverse(D_ff) D_fk. */
static void keep_components(const condensed *law, const kv_material_response *full,
                            double inverse[KV_COMPONENTS][KV_COMPONENTS],
                            kv_material_response *response) {
    for (size_t j = 0; j < law->kept.count; j++) {
        /* The strains that go with a unit strain in this component. */
        const size_t component = law->kept.components[j];
        double strain[KV_COMPONENTS] = {0};
        double column[KV_COMPONENTS];
        strain[component] = 1;
        for (size_t row = 0; row < KV_COMPONENTS; row++) {
            column[row] = full->tangent[row][component];
        }
        relieve(law, &inverse[0][0], column, strain);
        for (size_t i = 0; i < law->kept.count; i++) {
            response->tangent[i][j] =
                kv_dot(KV_COMPONENTS, full->tangent[law->kept.components[i]], strain);
        }
        response->stress[j] = full->stress[component];
    }
    response->yielding = full->yielding;
}

static kv_status respond_condensed(const void *data, const kv_material_point *point,
                                   kv_material_response *response, kv_context *context) {
    const condensed *law = data;
    kv_material_point solid_point = {.committed = point->committed + KV_COMPONENTS,
                                     .trial = point->trial + KV_COMPONENTS};
    guess_strain(law, point, solid_point.strain);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        kv_material_response full = {0};
        double inverse[KV_COMPONENTS][KV_COMPONENTS];
        KV_TRY(law->solid->respond(law->self, &solid_point, &full, context));
        if (!is_sound(&full)) {
            response->stress[0] = NAN; /* for the host, which knows the element, to report */
            return KV_OK;
        }
        if (!invert_freed(law, full.tangent, inverse)) {
            break;
        }
        if (is_relieved(law, solid_point.strain, full.stress,
                        iteration < EARLY_ITERATIONS ? stress_tolerance : late_stress_tolerance)) {
            keep_components(law, &full, inverse, response);
            memcpy(point->trial, solid_point.strain, sizeof solid_point.strain);
            return KV_OK;
        }
        relieve(law, &inverse[0][0], full.stress, solid_point.strain);
    }
    return kv_retry(context, "a material's stresses outside its stress space would not vanish");
}

static kv_stress_space complement_of(const kv_stress_space *space) {
    kv_stress_space rest = {0};
    for (size_t component = 0; component < KV_COMPONENTS; component++) {
        bool is_kept = false;
        for (size_t i = 0; i < space->count; i++) {
            is_kept = is_kept || space->components[i] == component;
        }
        if (!is_kept) {
            rest.components[rest.count++] = component;
        }
    }
    return rest;
}

static kv_status open_unmonitored(const kv_instance *material, const kv_stress_space *space,
                                  kv_context *context, kv_law *law) {
    *law = (kv_law){0};
    const void *self = kv_instance_self(material);
    const kv_material_solid *solid = kv_instance_query(material, KV_MATERIAL_SOLID);
    if (!solid || kv_instance_query(material, KV_MATERIAL_LAW)) {
        const kv_material_law *direct =
            kv_instance_require(material, KV_MATERIAL_LAW, "a section", context);
        return direct ? direct->open(self, space, context, law) : KV_INVALID;
    }
    condensed *wrapper = KV_NEW(context, condensed);
    *wrapper = (condensed){self, solid, *space, complement_of(space), {{0}}, {{0}}};
    const kv_law whole = {self, solid->history_size, false, solid->respond};
    kv_material_response unstrained = {0};
    KV_TRY(kv_law_stiffness(&whole, context, unstrained.tangent));
    if (!is_sound(&unstrained)) {
        return kv_fail(context, "the material '%s' gave stiffnesses that are not numbers",
                       kv_instance_type(material));
    }
    memcpy(wrapper->first_tangent, unstrained.tangent, sizeof unstrained.tangent);
    if (!invert_freed(wrapper, unstrained.tangent, wrapper->first_inverse)) {
        memset(wrapper->first_inverse, 0, sizeof wrapper->first_inverse);
    }
    *law = (kv_law){wrapper, KV_COMPONENTS + solid->history_size, false, respond_condensed};
    return KV_OK;
}

kv_status kv_law_open(const kv_instance *material, const kv_stress_space *space,
                      kv_context *context, kv_law *law) {
    KV_TRY(open_unmonitored(material, space, context, law));
    kv_law_monitor(material, space, context, law);
    return KV_OK;
}

kv_status kv_law_stiffness(const kv_law *law, kv_context *context,
                           double stiffness[KV_COMPONENTS][KV_COMPONENTS]) {
    const kv_material_point point = {.committed = KV_ARRAY(context, double, law->history_size),
                                     .trial = KV_ARRAY(context, double, law->history_size)};
    kv_material_response response = {0};
    KV_TRY(law->respond(law->data, &point, &response, context));
    memcpy(stiffness, response.tangent, sizeof response.tangent);
    return KV_OK;
}

/* ---- A material that stays elastic ---- */

typedef struct linearised {
    kv_law real;
    size_t count;
    const double *virgin_history;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
} linearised;

static kv_status respond_linearised(const void *data, const kv_material_point *point,
                                    kv_material_response *response, kv_context *context) {
    const linearised *law = data;
    const double shrink = harmless_strain / kv_largest(law->count, point->strain);
    if (isfinite(shrink)) {
        double discarded[law->real.history_size + 1];
        kv_material_point small = {.committed = law->virgin_history, .trial = discarded};
        kv_add_scaled(law->count, small.strain, shrink, point->strain);
        KV_TRY(law->real.respond(law->real.data, &small, response, context));
        if (isnan(response->stress[0])) {
            return KV_OK;
        }
        response->yielding = (kv_yielding){.yield_ratio = response->yielding.yield_ratio / shrink};
    }
    memcpy(response->tangent, law->stiffness, sizeof law->stiffness);
    for (size_t i = 0; i < law->count; i++) {
        response->stress[i] = kv_dot(law->count, law->stiffness[i], point->strain);
    }
    return KV_OK;
}

kv_status kv_law_open_elastic(const kv_instance *material, const kv_stress_space *space,
                              kv_context *context, kv_law *law) {
    KV_TRY(kv_law_open(material, space, context, law));
    if (law->linear) {
        return KV_OK;
    }
    linearised *wrapper = KV_NEW(context, linearised);
    wrapper->real = *law;
    wrapper->count = space->count;
    wrapper->virgin_history = KV_ARRAY(context, double, law->history_size);
    *law = (kv_law){.data = wrapper, .linear = true, .respond = respond_linearised};
    return kv_law_stiffness(&wrapper->real, context, wrapper->stiffness);
}

kv_status kv_material_yield_stress(const kv_instance *material, kv_context *context,
                                   double *stress) {
    kv_law law;
    KV_TRY(kv_law_open_elastic(material, &kv_uniaxial_stress, context, &law));
    const kv_material_point point = {.strain = {1}};
    kv_material_response response = {0};
    KV_TRY(law.respond(law.data, &point, &response, context));
    *stress = response.stress[0] / response.yielding.yield_ratio;
    return KV_OK;
}

kv_bulk kv_material_bulk_of(const kv_instance *material) {
    const kv_material_bulk *bulk = kv_instance_query(material, KV_MATERIAL_BULK);
    return bulk ? bulk->get(kv_instance_self(material)) : (kv_bulk){NAN, NAN, NAN};
}

void kv_yielding_include(kv_yielding *worst, const kv_yielding *point) {
    worst->yield_ratio = fmax(worst->yield_ratio, point->yield_ratio);
    worst->plastic_strain = fmax(worst->plastic_strain, point->plastic_strain);
    worst->unloading = fmax(worst->unloading, point->unloading);
    worst->tsai_wu = fmax(worst->tsai_wu, point->tsai_wu);
    worst->max_stress = fmax(worst->max_stress, point->max_stress);
}
