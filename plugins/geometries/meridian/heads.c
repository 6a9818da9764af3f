/* Heads: from the rim, perhaps a knuckle, then the crown, and then perhaps a nozzle. Their heights
 * are worked out over the rim, for a head that points up. */
#include "conics.h"
#include "reader.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double usual_ratio = 2;

static const shape_key keys[] = {{"crown_radius", {"torispherical"}, true},
                                 {"knuckle_radius", {"torispherical", "conical", "flat"}, false},
                                 {"ratio", {"ellipsoidal"}, false},
                                 {"half_angle", {"conical"}, false},
                                 {"height", {"conical"}, false}};

typedef struct head {
    const reader *reader;
    const kv_value *written;
    bool is_up;
    double rim[2];
    double knuckle;       /* its radius, or 0 */
    double opening;       /* the nozzle's radius, or 0 */
    double normal[2];     /* at the blend, where the crown starts */
    double crown_axes[2]; /* the semi-axes of a curved crown, or zeros */
    double crown_center;  /* its height */
    double top;           /* the height of the apex or the opening */
} head;

static double blend_radius(const head *lid) {
    return lid->rim[KV_R] - lid->knuckle * (1 - lid->normal[KV_R]);
}

static void set_curved_crown(head *lid, double width, double depth, double center) {
    lid->crown_axes[KV_R] = width;
    lid->crown_axes[KV_Z] = depth;
    lid->crown_center = center;
    lid->top = center + depth * sqrt(1 - pow(lid->opening / width, 2));
}

/* The two arcs touch on the line through their centers. */
static kv_status shape_torisphere(head *lid) {
    const double radius = lid->rim[KV_R];
    const double crown = kv_number(lid->written, "crown_radius");
    if (lid->knuckle == 0) {
        return kv_reject(lid->reader->context, lid->written,
                         "the shape 'torispherical' needs 'knuckle_radius'");
    }
    if (!(lid->knuckle < radius && radius < crown)) {
        return kv_reject(lid->reader->context, lid->written,
                         "the rim's radius, %g, must lie between the knuckle radius and the crown "
                         "radius",
                         radius);
    }
    lid->normal[KV_R] = (radius - lid->knuckle) / (crown - lid->knuckle);
    lid->normal[KV_Z] = sqrt(1 - lid->normal[KV_R] * lid->normal[KV_R]);
    set_curved_crown(lid, crown, crown, -(crown - lid->knuckle) * lid->normal[KV_Z]);
    return KV_OK;
}

/* A cone of the half angle a has the normal n = (cos a, sin a). It touches the knuckle, so
 * n . d = knuckle, where d leads from the knuckle's center to the top. */
static kv_status shape_cone(head *lid, bool is_flat) {
    const kv_value *height = kv_get(lid->written, "height");
    const kv_value *half_angle = kv_get(lid->written, "half_angle");
    const double inwards = lid->opening - (lid->rim[KV_R] - lid->knuckle);
    if (!is_flat && !height == !half_angle) {
        return kv_reject(lid->reader->context, lid->written,
                         "a conical head needs either 'half_angle' or 'height'");
    }
    if (height && kv_as_number(height) <= lid->knuckle) {
        return kv_reject(lid->reader->context, height, "this must exceed the knuckle radius, %g",
                         lid->knuckle);
    }
    const double rise = kv_as_number(height);
    const double angle = height ? atan2(rise, inwards) - acos(lid->knuckle / hypot(rise, inwards))
                                : kv_as_number(half_angle) * KV_PI / 180;
    lid->normal[KV_R] = is_flat ? 0 : cos(angle);
    lid->normal[KV_Z] = is_flat ? 1 : sin(angle);
    lid->top = height ? rise : (lid->knuckle - inwards * lid->normal[KV_R]) / lid->normal[KV_Z];
    return KV_OK;
}

static kv_status shape_head(head *lid) {
    const char *shape = kv_text(lid->written, "shape");
    const double radius = lid->rim[KV_R];
    if (strcmp(shape, "torispherical") == 0) {
        return shape_torisphere(lid);
    }
    if (lid->knuckle >= radius) {
        return kv_reject(lid->reader->context, lid->written, "the rim's radius, %g, must exceed %s",
                         radius, lid->knuckle > 0 ? "the knuckle radius" : "zero");
    }
    if (strcmp(shape, "conical") == 0 || strcmp(shape, "flat") == 0) {
        return shape_cone(lid, strcmp(shape, "flat") == 0);
    }
    const kv_value *given = kv_get(lid->written, "ratio");
    const double ratio = given                               ? kv_as_number(given)
                         : strcmp(shape, "ellipsoidal") == 0 ? usual_ratio
                                                             : 1;
    set_curved_crown(lid, radius, radius / ratio, 0);
    return KV_OK;
}

static const char *part_name(const head *lid, const char *part) {
    return kv_format(lid->reader->context, "%s-%s", kv_key(lid->written), part);
}

static double level_of(const head *lid, double height) {
    return lid->rim[KV_Z] + (lid->is_up ? height : -height);
}

/* Goes on from the point `reached` to a new one. The normal points out if the walk goes upwards. */
static kv_status add_part(const head *lid, const char *part, const kv_value *section,
                          const char *point_name, const double radius_and_height[2],
                          size_t *reached, curve **shape) {
    const double position[2] = {radius_and_height[0], level_of(lid, radius_and_height[1])};
    size_t ends[2] = {*reached, *reached};
    segment *piece = NULL;
    KV_TRY(add_point(lid->reader, part_name(lid, point_name), position, lid->written, reached));
    ends[lid->is_up] = *reached;
    KV_TRY(add_segment(lid->reader, part_name(lid, part), ends, lid->written,
                       section ? section : kv_get(lid->written, "section"), &piece));
    piece->groups[0] = kv_key(lid->written);
    *shape = &piece->shape;
    return KV_OK;
}

static kv_status add_knuckle(const head *lid, size_t *reached) {
    const double blend[2] = {blend_radius(lid), lid->knuckle * lid->normal[KV_Z]};
    const double center[2] = {lid->rim[KV_R] - lid->knuckle, lid->rim[KV_Z]};
    curve *shape = NULL;
    KV_TRY(add_part(lid, "knuckle", NULL, "blend", blend, reached, &shape));
    return curve_bend_to_arc(shape, center, lid->written, lid->reader->context);
}

static kv_status add_crown(const head *lid, size_t *reached) {
    const double center[2] = {0, level_of(lid, lid->crown_center)};
    kv_context *context = lid->reader->context;
    curve *shape = NULL;
    KV_TRY(add_part(lid, "crown", NULL, lid->opening > 0 ? "opening" : "apex",
                    (double[]){lid->opening, lid->top}, reached, &shape));
    if (lid->crown_axes[KV_R] != lid->crown_axes[KV_Z]) {
        return curve_bend_to_ellipse(shape, center, lid->crown_axes, lid->written, context);
    }
    return lid->crown_axes[KV_R] > 0 ? curve_bend_to_arc(shape, center, lid->written, context)
                                     : KV_OK;
}

static kv_status add_nozzle(const head *lid, const kv_value *nozzle, size_t opening) {
    const double length = kv_number(nozzle, "length");
    curve *shape = NULL;
    return length > 0 ? add_part(lid, "nozzle", kv_get(nozzle, "section"), "end",
                                 (double[]){lid->opening, lid->top + length}, &opening, &shape)
                      : add_alias(lid->reader, part_name(lid, "end"), opening, nozzle);
}

kv_status read_head(const reader *reader, const kv_value *written) {
    const kv_value *nozzle = kv_get(written, "nozzle");
    head lid = {.reader = reader,
                .written = written,
                .is_up = strcmp(kv_text(written, "direction"), "up") == 0,
                .knuckle = kv_number(written, "knuckle_radius"),
                .opening = kv_number(nozzle, "radius")};
    size_t reached = 0;
    KV_TRY(claim_name(reader, kv_key(written), "a head", written));
    KV_TRY(check_shape_keys(written, keys, KV_LENGTH(keys), reader->context));
    KV_TRY(find_point(reader, kv_get(written, "at"), &reached));
    memcpy(lid.rim, reader->outline->points[reached].position, sizeof lid.rim);
    KV_TRY(shape_head(&lid));
    if (nozzle && lid.opening >= blend_radius(&lid)) {
        return kv_reject(reader->context, kv_get(nozzle, "radius"),
                         "the nozzle must fit into the crown, whose edge has the radius %g",
                         blend_radius(&lid));
    }
    KV_TRY(lid.knuckle > 0 ? add_knuckle(&lid, &reached) : KV_OK);
    KV_TRY(add_crown(&lid, &reached));
    return nozzle ? add_nozzle(&lid, nozzle, reached) : KV_OK;
}
