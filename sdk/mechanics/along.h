/* Loads and offsets at a point along a wall or a member. */
#ifndef SDK_ALONG_H
#define SDK_ALONG_H

#include <kevalas/varying.h>
#include <kevalas/wall.h>

/* Of a cell's length, at a position along its part. */
static inline double kvi_fraction_of(const kv_cell *cell, double along) {
    return (along - cell->span[0]) / (cell->span[1] - cell->span[0]);
}

static inline double kvi_pressure_along(const kv_load *load, double height, double fraction) {
    double weights[KV_LINE_SAMPLES];
    if (!load->pressures) {
        return kv_pressure_at(load, height);
    }
    kv_line_weights(fraction, weights);
    return kv_pressure_within(load, height, KV_LINE_SAMPLES, weights);
}

static inline kv_heating kvi_heating_along(const kv_element_state *state, double fraction) {
    double weights[KV_LINE_SAMPLES];
    if (!kv_conditions_of(state)->scaled_heat) {
        return state->heating;
    }
    kv_line_weights(fraction, weights);
    return kv_heating_within(state, KV_LINE_SAMPLES, weights);
}

/* wall/offset.c */

/* Makes the wall's law one about the drawn surface, if that is not its middle. */
void kvi_offset_open(kv_wall *wall, bool large_displacements, kv_context *context);
const kv_wall_law *kvi_wall_elastic_law(const kv_wall *wall);

/* From the drawn surface to a face as in a kv_load, or with 0 to the middle; 0 without an offset.
 */
double kvi_offset_distance(const kv_wall *wall, double position, int face);

/* Gives the section's own law, and takes the point's strains to the middle of the wall. */
const kv_wall_law *kvi_offset_remove(const kv_wall *wall, kv_wall_point *point);

/* Takes the meridional force and moment and the shear force among some results to the middle. */
void kvi_offset_shift_results(const kv_wall *wall, const kv_wall_point *point, double *values);

#endif
