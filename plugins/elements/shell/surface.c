/* The middle surface of an element, and the axes of its wall. */
#include "shell.h"

#include <math.h>
#include <string.h>

static const double least_projection = 1e-3;

/* Of the centre itself, in a fit to the other nodes. It decides where those lie on a circle. */
static const double centre_weight = 1e-2;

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

void facing_at(const shell *element, const double positions[][3], const shapes *at,
               double facing[3]) {
    double tangents[2][3];
    blend(element, at->slope[0], positions, tangents[0]);
    blend(element, at->slope[1], positions, tangents[1]);
    kv_cross(tangents[0], tangents[1], facing);
}

/* The eight-node shape functions put the centre of a distorted cell off the surface, by as much as
 * they miss a quadratic of the true lengths x and y. Such a dent causes false bending. So this fits
 * a quadratic to the heights of the nodes, and adds what the shape functions miss of it. */
void surface_lift_centre(shell *element) {
    enum { TERMS = 6 };
    const surface_point centre = surface_at(element, &element->family->stations[0].shapes);
    const double size = sqrt(centre.area);
    double matrix[TERMS][TERMS] = {{centre_weight}};
    double sums[TERMS] = {0};
    double missed[TERMS] = {1};
    for (size_t i = 0; i < CENTRE; i++) {
        double arm[3];
        from_to(centre.position, element->positions[i], arm);
        const double x = kv_dot(3, arm, centre.axes[0]) / size;
        const double y = kv_dot(3, arm, centre.axes[1]) / size;
        const double terms[TERMS] = {1, x, y, x * x, y * y, sqrt(2) * x * y};
        kv_add_scaled(TERMS, sums, kv_dot(3, arm, centre.normal), terms);
        kv_add_scaled(TERMS, missed, -centre_share(i), terms);
        for (size_t k = 0; k < TERMS; k++) {
            kv_add_scaled(TERMS, matrix[k], terms[k], terms);
        }
    }
    const bool is_fitted = kv_invert(TERMS, TERMS, &matrix[0][0]);
    for (size_t k = 0; is_fitted && k < TERMS; k++) {
        kv_add_scaled(3, element->positions[CENTRE], missed[k] * kv_dot(TERMS, matrix[k], sums),
                      centre.normal);
    }
}

void carry(const double vector[3], const double from[3], const double to[3], double carried[3]) {
    const double rise = kv_dot(3, vector, to) / (1 + kv_dot(3, from, to));
    for (size_t i = 0; i < 3; i++) {
        carried[i] = vector[i] - rise * (from[i] + to[i]);
    }
}

void angle_from_centre(const surface_point *centre, const surface_point *point, double angle[2]) {
    double axis[3];
    carry(centre->axes[0], centre->normal, point->normal, axis);
    angle[0] = kv_dot(3, axis, point->axes[0]);
    angle[1] = kv_dot(3, axis, point->axes[1]);
}

void strain_rotation(double cosine, double sine, double rotation[3][3]) {
    const double cc = cosine * cosine;
    const double ss = sine * sine;
    const double cs = cosine * sine;
    memcpy(rotation, (double[3][3]){{cc, ss, -cs}, {ss, cc, cs}, {2 * cs, -2 * cs, cc - ss}},
           3 * sizeof *rotation);
}
