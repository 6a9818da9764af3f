/* The loads that elements integrate themselves. The host applies forces, moments, springs and
 * prescribed displacements. */
#ifndef KEVALAS_LOAD_H
#define KEVALAS_LOAD_H

#include <kevalas/context.h>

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
     * Heights are those of the undeformed structure. */
    double pressure;
    double unit_weight;
    double level;
    bool follower; /* acts on the deformed wall; only set with large displacements */

    bool has_gradient; /* heating differs between the faces */
    double vector[3];  /* gravity or traction, in the order of the geometry's translations */
} kv_load;

static inline double kv_pressure_at(const kv_load *load, double height) {
    const double depth = load->level - height;
    return load->pressure + (depth > 0 ? load->unit_weight * depth : 0);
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

#endif
