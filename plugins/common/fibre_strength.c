#include "fibre_strength.h"

const kv_quantity fibre_quantities[FIBRE_QUANTITIES] = {{KV_FIBRE_RATIO, NULL, NULL},
                                                        {"fibre_ply", NULL, NULL}};

fibre_strength fibre_strength_of(const kv_instance *material) {
    const kv_value *strength = kv_get(kv_instance_parameters(material), "strength");
    return (fibre_strength){kv_number(strength, "Xt"), kv_number(strength, "Xc")};
}

void note_fibre_ratio(double ratio, size_t ply, double values[FIBRE_QUANTITIES]) {
    if (values[FIBRE_PLY] == 0 || ratio > values[FIBRE_RATIO]) {
        values[FIBRE_RATIO] = ratio;
        values[FIBRE_PLY] = (double)ply;
    }
}
