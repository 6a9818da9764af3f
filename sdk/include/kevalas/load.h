/* The loads that elements integrate themselves. The host applies forces, moments, springs and
 * prescribed displacements. */
#ifndef KEVALAS_LOAD_H
#define KEVALAS_LOAD_H

#include <kevalas/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum kv_load_kind {
    KV_PRESSURE, /* along the normal */
    KV_GRAVITY,  /* the element's own weight */
    KV_HEATING,  /* acts through the internal forces: see kv_heating */
    KV_TRACTION  /* a spread force, which the host applies; only a kv_base_state has it */
} kv_load_kind;

typedef struct kv_load {
    kv_load_kind kind;
    const kv_value *where; /* the load in the model, for messages */

    /* Pressure is pressure + unit_weight (level - height) below the level, and `pressure` above.
     * The level stays where it is. A follower takes the heights of the deformed wall, so its
     * stiffness has a term from kv_pressure_gradient; any other load takes the undeformed ones. */
    double pressure;
    double unit_weight;
    double level;
    bool follower; /* acts on the deformed wall; only set with large displacements */

    bool has_gradient; /* heating differs between the faces */
    double vector[3];  /* gravity or traction, in the order of the geometry's translations */

    /* Or NULL: a further pressure at each sample of the cell; see varying.h. */
    const double *pressures;
    /* With a wall's offset: the face that a pressure acts on; -1 is the inner, 1 the outer. */
    int face;
} kv_load;

static inline double kv_pressure_at(const kv_load *load, double height) {
    const double depth = load->level - height;
    return load->pressure + (depth > 0 ? load->unit_weight * depth : 0);
}

/* The derivative of that by the height. */
static inline double kv_pressure_gradient(const kv_load *load, double height) {
    return height <= load->level ? -load->unit_weight : 0;
}

/* A rise in temperature that varies linearly through a wall. */
typedef struct kv_temperature {
    double middle;
    double difference; /* outer face minus inner face */
} kv_temperature;

typedef struct kv_heating {
    kv_temperature now;
    kv_temperature rate; /* per unit load factor */
} kv_heating;

#ifdef __cplusplus
}
#endif

#endif
