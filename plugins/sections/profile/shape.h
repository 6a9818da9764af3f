/* The shapes of steel sections, and the constants that depend on the kind of shape. */
#ifndef SHAPE_H
#define SHAPE_H

#include "outline.h"

typedef enum shape_kind {
    ROLLED_I,
    WELDED_I,
    WELDED_BOX,
    HOLLOW_BOX, /* a square or rectangular hollow section, with round corners */
    TUBE,
    ROUND,
    RECTANGLE,
    CHANNEL,
    ANGLE
} shape_kind;

/* The depth and the webs lie in the plane of the frame. What a kind does not have is 0. */
typedef struct shape {
    shape_kind kind;
    const char *name; /* or NULL */
    double depth;     /* overall; the diameter of a tube or a round */
    double width;
    double web; /* the thickness of each; a tube's wall */
    double flange;
    double radius; /* of an I's roots, or outside a hollow box's corners */
    double inner_radius;
    double haunch; /* the depth that a cutting of the same I adds */
    bool is_cold_formed;
    bool is_flipped; /* a haunch, or an angle's flange, lies away from the normal */
} shape;

/* Says what is wrong with its proportions, or gives NULL. */
const char *shape_fault(const shape *shape);

shape shape_scaled(const shape *original, double factor);
outline shape_outline(const shape *shape);
bool shape_is_symmetric(const shape *shape); /* about its axis of bending */

/* Av, which yields in shear; and As, which gives the stiffness G As. */
double shape_plastic_shear_area(const shape *shape, double area);
double shape_elastic_shear_area(const shape *shape);

/* The imperfection factor of its buckling curve. `millimetre` is NAN in a model without units. */
double shape_imperfection(const shape *shape, double millimetre);

/* Whether a rolled or hollow section is of class 1 in bending, with epsilon^2 = 235 MPa/fy. */
bool shape_can_form_hinge(const shape *shape, double epsilon);

#endif
