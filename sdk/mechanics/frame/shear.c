/* Timoshenko's shear deformation. The shear strain g is constant along an element. It adds g P2 to
 * the slope and g P2' to the curvature, which leaves the rotations of the end sections alone, and
 * it has the energy G As L g^2/2. Without fibres it is known in advance:
 *
 *     g = -phi/(1 + phi) (ta + tb)/2        phi = 12 E I/(G As L^2) */
#include "beam.h"

#include <math.h>

static const beam_point *with_shear(const beam *element, size_t count, const beam_point *plain,
                                    kv_context *context) {
    beam_point *points = KV_ARRAY(context, beam_point, count);
    for (size_t p = 0; p < count; p++) {
        points[p] = plain[p];
        for (size_t i = KV_BEAM_TURN_A; i <= KV_BEAM_TURN_B; i++) {
            points[p].slope[i] += element->shear_strain[i] * plain[p].slope[SHEAR];
            points[p].curvature[i] += element->shear_strain[i] * plain[p].curvature[SHEAR];
            points[p].deflection[i] += element->shear_strain[i] * plain[p].deflection[SHEAR];
        }
    }
    return points;
}

void kvi_shear_open(beam *element, kv_context *context) {
    if (isinf(element->shear_stiffness)) {
        return;
    }
    if (element->behaves == FIBRES) {
        element->basic_count++;
        element->unknown_count++;
        element->shear_strain[SHEAR] = 1;
        return;
    }
    const double phi = 12 * element->member->modulus * element->member->inertia /
                       (element->shear_stiffness * element->length * element->length);
    element->shear_strain[KV_BEAM_TURN_A] = element->shear_strain[KV_BEAM_TURN_B] =
        -phi / (1 + phi) / 2;
    element->points = with_shear(element, POINTS, element->points, context);
    element->station_points =
        with_shear(element, element->station_count, element->station_points, context);
}

void kvi_shear_add(const beam *element, const double *basic, basic_response *response) {
    const double stiffness = element->shear_stiffness * element->length;
    const double *gradient = element->shear_strain;
    for (size_t i = 0; isfinite(stiffness) && i < element->basic_count; i++) {
        response->force[i] +=
            stiffness * gradient[i] * kv_dot(element->basic_count, gradient, basic);
        kv_add_scaled(element->basic_count, response->tangent[i], stiffness * gradient[i],
                      gradient);
    }
}
