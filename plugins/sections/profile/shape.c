/* The clauses are those of EN 1993-1-1. */
#include "shape.h"

#include "member_input.h"

#include <kevalas/numeric.h>

#include <math.h>

static bool is_box(const shape *shape) {
    return shape->kind == WELDED_BOX || shape->kind == HOLLOW_BOX;
}

static double all_webs(const shape *shape) {
    return is_box(shape) ? 2 * shape->web : shape->web;
}

const char *shape_fault(const shape *shape) {
    if (shape->kind == TUBE) {
        return 2 * shape->web < shape->depth ? NULL : "its wall leaves no hole";
    }
    if (shape->kind == HOLLOW_BOX &&
        2 * (shape->web + shape->inner_radius) > fmin(shape->depth, shape->width)) {
        return "its wall is too thick for its corners";
    }
    if ((shape->kind == ANGLE ? 1 : 2) * shape->flange >= shape->depth) {
        return "its depth leaves no room for a web";
    }
    return shape->web > 0 && all_webs(shape) >= shape->width ? "its web fills its whole width"
                                                             : NULL;
}

shape shape_scaled(const shape *original, double factor) {
    shape scaled = *original;
    scaled.name = NULL;
    scaled.depth *= factor;
    scaled.width *= factor;
    scaled.web *= factor;
    scaled.flange *= factor;
    scaled.radius *= factor;
    scaled.inner_radius *= factor;
    scaled.haunch *= factor;
    return scaled;
}

bool shape_is_symmetric(const shape *shape) {
    return shape->kind != ANGLE && shape->haunch == 0;
}

/* ---- Outlines ---- */

static piece plate(piece_role role, double bottom, double top, double width) {
    return (piece){.role = role, .bottom = bottom, .top = top, .width = width};
}

/* The two fillets below a flange, as far down as `lowest`. */
static piece fillets(double flange_face, double lowest, double radius) {
    return (piece){CORNER, fmax(flange_face - radius, lowest), flange_face, 2 * radius,
                   .removed = {flange_face - radius, radius}};
}

static void add_flanged(outline *outline, const shape *shape) {
    const double inside = shape->depth / 2 - shape->flange;
    outline_add_pair(outline, plate(FLANGE, inside, shape->depth / 2, shape->width));
    outline_add(outline, plate(WEB, -inside, inside, all_webs(shape)));
    outline_add_pair(outline, fillets(inside, 0, shape->radius));
}

/* Towards its tip the cutting loses its web, and then its flange. */
static void add_haunch(outline *outline, const shape *shape) {
    const double joint = shape->depth / 2;
    const double inside = joint + fmax(shape->haunch - shape->flange, 0);
    outline_add(outline, plate(FLANGE, inside, joint + shape->haunch, shape->width));
    outline_add(outline, plate(WEB, joint, inside, shape->web));
    outline_add(outline, fillets(inside, joint, shape->radius));
}

/* From the face inwards: the flange, the corners until the outer arc ends, the rest of the inner
 * arc, and the straight webs. */
static void add_hollow_box(outline *outline, const shape *shape) {
    const double face = shape->depth / 2;
    const double wall = shape->web;
    const circle outer = {face - shape->radius, shape->radius};
    const circle inner = {face - wall - shape->inner_radius, shape->inner_radius};
    const double beside_hole = 2 * (wall + inner.radius);
    outline_add_pair(outline, (piece){FLANGE, face - wall, face, shape->width - 2 * outer.radius,
                                      .added = outer});
    outline_add_pair(outline, (piece){CORNER, outer.centre, face - wall,
                                      beside_hole - 2 * outer.radius, outer, inner});
    outline_add_pair(outline,
                     (piece){CORNER, inner.centre, outer.centre, beside_hole, .removed = inner});
    outline_add(outline, plate(WEB, -inner.centre, inner.centre, 2 * wall));
}

static double bore_radius(const shape *shape) {
    return shape->kind == TUBE ? shape->depth / 2 - shape->web : 0;
}

outline shape_outline(const shape *shape) {
    const double face = shape->depth / 2;
    outline outline = {0};
    switch (shape->kind) {
    case HOLLOW_BOX:
        add_hollow_box(&outline, shape);
        break;
    case TUBE:
    case ROUND:
        outline_add(&outline, (piece){WEB, -face, face, 0, {0, face}, {0, bore_radius(shape)}});
        break;
    case RECTANGLE:
        outline_add(&outline, plate(WEB, -face, face, shape->width));
        break;
    case ANGLE:
        outline_add(&outline, plate(FLANGE, face - shape->flange, face, shape->width));
        outline_add(&outline, plate(WEB, -face, face - shape->flange, shape->web));
        break;
    default:
        add_flanged(&outline, shape);
        add_haunch(&outline, shape);
    }
    if (shape->is_flipped) {
        outline_flip(&outline);
    }
    outline_finish(&outline);
    return outline;
}

/* ---- Shear ---- */

/* 6.2.6(3), with eta = 1. It has no rule for an angle, which is given its upright leg. */
double shape_plastic_shear_area(const shape *shape, double area) {
    const double haunch_web = fmax(shape->haunch - shape->flange, 0) * shape->web;
    switch (shape->kind) {
    case ROLLED_I: /* A - 2 b tf + (tw + 2 r) tf */
        return (shape->depth - shape->flange) * shape->web + haunch_web +
               shape->radius * (2 * shape->flange + (4 - KV_PI) * shape->radius);
    case WELDED_I:
    case WELDED_BOX:
        return (shape->depth - 2 * shape->flange) * all_webs(shape) + haunch_web;
    case CHANNEL:
        return (shape->depth - shape->flange) * shape->web;
    case HOLLOW_BOX:
        return area * shape->depth / (shape->depth + shape->width);
    case TUBE:
        return 2 * area / KV_PI;
    case ANGLE:
        return shape->depth * shape->web;
    default:
        return area;
    }
}

/* By the energy of the shear flow in a thin-walled channel, As = I^2/(integral of Q^2/t ds), with
 * the first moment Q of what lies beyond s. Lengths are along the middles of the plates. */
static double channel_shear_area(const shape *shape, double outstand) {
    const double h = shape->depth - shape->flange;
    const double tw = shape->web;
    const double at_root = outstand * shape->flange * h / 2;
    const double inertia = tw * h * h * h / 12 + at_root * h;
    const double in_flanges = 2 * at_root * at_root * outstand / (3 * shape->flange);
    const double in_web =
        at_root * at_root * h / tw + at_root * h * h * h / 6 + tw * pow(h, 5) / 120;
    return inertia * inertia / (in_flanges + in_web);
}

/* Cowper's factor without Poisson's effect: from 6/7 for a solid round to 1/2 for a thin tube. */
static double tube_shear_area(const shape *shape) {
    const double radius = shape->depth / 2;
    const double bore = pow(bore_radius(shape) / radius, 2);
    return KV_PI * radius * radius * (1 - bore) * 6 / (7 + 20 * bore / pow(1 + bore, 2));
}

double shape_elastic_shear_area(const shape *shape) {
    switch (shape->kind) {
    case WELDED_BOX:
    case HOLLOW_BOX: /* two channels, toe to toe */
        return 2 * channel_shear_area(shape, (shape->width - shape->web) / 2);
    case CHANNEL:
        return channel_shear_area(shape, shape->width - shape->web / 2);
    case TUBE:
    case ROUND:
        return tube_shear_area(shape);
    case RECTANGLE:
        return 5 * shape->depth * shape->width / 6;
    case ANGLE:
        return 5 * shape->depth * shape->web / 6;
    default:
        return (shape->depth + shape->haunch) * shape->web;
    }
}

/* ---- Buckling ---- */

/* Table 6.2, for steels below S460. A tube of unknown make counts as cold-formed. */
double shape_imperfection(const shape *shape, double millimetre) {
    const bool is_thick = shape->flange > 40 * millimetre;
    switch (shape->haunch > 0 ? WELDED_I : shape->kind) {
    case ROLLED_I:
        return shape->flange > 100 * millimetre                 ? CURVE_D
               : is_thick || shape->depth <= 1.2 * shape->width ? CURVE_B
                                                                : CURVE_A;
    case WELDED_I:
        return is_thick ? CURVE_C : CURVE_B;
    case HOLLOW_BOX:
    case TUBE:
        return shape->is_cold_formed ? CURVE_C : CURVE_A;
    case WELDED_BOX:
    case ANGLE:
        return CURVE_B;
    default:
        return CURVE_C;
    }
}

/* Table 5.2. */
bool shape_can_form_hinge(const shape *shape, double epsilon) {
    if (shape->kind == TUBE) {
        return shape->depth <= 50 * epsilon * epsilon * shape->web;
    }
    if (shape->kind == HOLLOW_BOX) {
        return shape->width / shape->web - 3 <= 33 * epsilon &&
               shape->depth / shape->web - 3 <= 72 * epsilon;
    }
    return (shape->width - shape->web) / 2 - shape->radius <= 9 * epsilon * shape->flange &&
           shape->depth - 2 * (shape->flange + shape->radius) <= 72 * epsilon * shape->web;
}
