/* The middle surface of an element, and the axes of its wall. */
#include "shell.h"

#include <math.h>

static const double least_projection = 1e-3;

bool lacks_axis(const shell *element, const double normal[3]) {
    double across[3];
    kv_cross(normal, element->detail->axis, across);
    return kv_dot(3, across, across) < least_projection * least_projection;
}

double normalise(double vector[3]) {
    const double length = sqrt(kv_dot(3, vector, vector));
    for (size_t i = 0; i < 3; i++) {
        vector[i] /= length;
    }
    return length;
}

surface_point surface_at(const shell *element, const shapes *at) {
    surface_point point;
    blend(element, at->value, element->positions, point.position);
    blend(element, at->slope[0], element->positions, point.tangents[0]);
    blend(element, at->slope[1], element->positions, point.tangents[1]);
    kv_cross(point.tangents[0], point.tangents[1], point.normal);
    point.area = normalise(point.normal);

    const bool faces_x = fabs(point.normal[0]) > 0.9;
    const double spare_axis[3] = {!faces_x, faces_x, 0};
    kv_cross(point.normal, lacks_axis(element, point.normal) ? spare_axis : element->detail->axis,
             point.axes[1]);
    normalise(point.axes[1]);
    kv_cross(point.axes[1], point.normal, point.axes[0]);
    point.inverse[0][0] = kv_dot(3, point.tangents[1], point.axes[1]) / point.area;
    point.inverse[0][1] = -kv_dot(3, point.tangents[0], point.axes[1]) / point.area;
    point.inverse[1][0] = -kv_dot(3, point.tangents[1], point.axes[0]) / point.area;
    point.inverse[1][1] = kv_dot(3, point.tangents[0], point.axes[0]) / point.area;
    return point;
}
