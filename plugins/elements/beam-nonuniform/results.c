/* Stresses for the section that each station really has. A rigid zone has none. */
#include "nonuniform.h"

#include <math.h>

static bool is_relative_to_section(const kv_quantity *quantity) {
    return strcmp(quantity->name, "utilisation") == 0 ||
           strcmp(quantity->name, "mises_stress") == 0 ||
           strcmp(quantity->name, KV_YIELD_RATIO) == 0;
}

/* The stations are evenly spaced. */
static kv_status blend_end_sections(const nonuniform *element, const kv_element_state *state,
                                    const double *end_forces, double *values, kv_context *context) {
    const kv_element_layout *layout = &element->beam;
    const size_t width = layout->quantity_count;
    double by_end[2][layout->station_count * width];
    memset(by_end, 0, sizeof by_end);
    for (size_t end = 0; end < 2; end++) {
        KV_TRY(kv_beam_recovery.recover(element->end_beams[end], state, end_forces, by_end[end],
                                        context));
    }
    for (size_t q = 0; q < width; q++) {
        const size_t count =
            is_relative_to_section(&layout->quantities[q]) ? layout->station_count : 0;
        for (size_t s = 0; s < count; s++) {
            const double x = (double)s / (double)(count - 1);
            values[s * width + q] =
                (1 - x) * by_end[0][s * width + q] + x * by_end[1][s * width + q];
        }
    }
    return KV_OK;
}

static kv_status recover(const void *data, const kv_element_state *state, const double *end_forces,
                         double *values, kv_context *context) {
    const nonuniform *element = data;
    const kv_element_layout *layout = &element->beam;
    KV_TRY(kv_beam_recovery.recover(layout->element, state, end_forces, values, context));
    if (element->end_beams[0]) {
        return blend_end_sections(element, state, end_forces, values, context);
    }
    for (size_t i = 0; element->is_rigid && i < layout->station_count * layout->quantity_count;
         i++) {
        if (is_relative_to_section(&layout->quantities[i % layout->quantity_count]) &&
            !isnan(values[i])) {
            values[i] = 0;
        }
    }
    return KV_OK;
}

const kv_element_recovery nonuniform_recovery = {recover};
