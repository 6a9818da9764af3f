/* A ply that is wound along the geodesics of a surface of revolution. */
#ifndef LAMINATE_GEODESIC_H
#define LAMINATE_GEODESIC_H

#include <kevalas/value.h>

typedef struct geodesic {
    double opening_radius;
    double band_width;
    double reference_spread; /* of the band's angles, at the reference radius */
} geodesic;

kv_status geodesic_read(const kv_value *ply, geodesic *winding, kv_context *context);

/* From the meridian, in degrees. */
double geodesic_angle(const geodesic *winding, double radius);

/* The thickness over that at the reference radius; 0 within the opening. */
double geodesic_build_up(const geodesic *winding, double radius);

#endif
