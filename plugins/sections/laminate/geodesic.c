/* A fibre that turns round at the radius c has the angle a with sin a = c/r, by Clairaut's rule. It
 * crosses every parallel circle outside c equally often, so it adds a thickness in proportion to
 * 1/(r cos a), which is unbounded at c.
 *
 * A band of the width b is taken as fibres whose c is spread evenly from the opening r0 to r0 + b.
 * Since dc/(r cos a) = da, their sum is bounded, and spread evenly over the angles:
 *
 *     t ~ a2 - a1        sin a1 = r0/r        sin a2 = min(1, (r0 + b)/r)
 *
 * The ply takes the mean of these angles. */
#include "geodesic.h"

#include <kevalas/numeric.h>

#include <math.h>

/* So that a wall which is drawn up to the opening has no sliver of the ply there. */
static const double rounding = 1e-8;

static double fibre_angle(double turning_radius, double radius) {
    return radius <= (1 + rounding) * turning_radius ? KV_PI / 2 : asin(turning_radius / radius);
}

static double spread_at(const geodesic *winding, double radius) {
    return fibre_angle(winding->opening_radius + winding->band_width, radius) -
           fibre_angle(winding->opening_radius, radius);
}

double geodesic_angle(const geodesic *winding, double radius) {
    return (fibre_angle(winding->opening_radius, radius) + spread_at(winding, radius) / 2) * 180 /
           KV_PI;
}

double geodesic_build_up(const geodesic *winding, double radius) {
    return spread_at(winding, radius) / winding->reference_spread;
}

kv_status geodesic_read(const kv_value *ply, geodesic *winding, kv_context *context) {
    const kv_value *written = kv_get(ply, "geodesic");
    const kv_value *reference = kv_get(written, "reference_radius");
    winding->opening_radius = kv_number(written, "opening_radius");
    winding->band_width = kv_number(written, "band_width");
    winding->reference_spread = spread_at(winding, kv_as_number(reference));
    if (kv_number(ply, "angle") != 0) {
        return kv_reject(
            context, kv_get(ply, "angle"),
            "a 'geodesic' ply takes its angle from its 'opening_radius'; leave this out");
    }
    if (isnan(kv_number(ply, "thickness"))) {
        return kv_reject(context, kv_get(ply, "thickness"),
                         "a 'geodesic' ply builds up by itself; give its thickness at the "
                         "'reference_radius' as one number");
    }
    if (kv_as_number(reference) < winding->opening_radius + winding->band_width) {
        return kv_reject(context, reference,
                         "the band turns round between the radii %g and %g, so the ply's thickness "
                         "must be given further out, such as on the barrel",
                         winding->opening_radius, winding->opening_radius + winding->band_width);
    }
    if (winding->band_width < 1e-6 * kv_as_number(reference)) {
        return kv_reject(
            context, kv_get(written, "band_width"),
            "this is under a millionth of the 'reference_radius'; give the real width");
    }
    return KV_OK;
}
