/* A cross-section as its width at each height, and the exact integrals over it. Heights are along
 * the member's normal. */
#ifndef OUTLINE_H
#define OUTLINE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct circle {
    double centre; /* its height */
    double radius; /* 0 for none */
} circle;

typedef enum piece_role { WEB, FLANGE, CORNER } piece_role;

/* Between two heights: a constant width, plus the chord of one circle, less that of another. Plates
 * that lie side by side, as a box's webs do, are one piece. */
typedef struct piece {
    piece_role role;
    double bottom;
    double top;
    double width;
    circle added;
    circle removed;
} piece;

enum { MOST_PIECES = 9 };

typedef struct outline {
    piece pieces[MOST_PIECES];
    size_t count;

    /* From outline_finish, about the centroid. */
    double faces[2];
    double area;
    double inertia;
    double plastic_axis; /* it halves the area */
    double plastic_modulus;
    double web_modulus; /* the part of that which the webs give */
} outline;

/* A piece without height is left out. */
void outline_add(outline *outline, piece added);

/* Also adds its mirror image about the height 0. */
void outline_add_pair(outline *outline, piece added);

void outline_flip(outline *outline);

/* Moves the centroid to the height 0, and finds the properties. */
void outline_finish(outline *outline);

/* The integrals of 1, z - origin and (z - origin)^2 over the part between two heights. */
void piece_moments(const piece *piece, double from, double to, double origin, double moments[3]);

/* The least yield stress with which the section carries these forces. */
double outline_needed_stress(const outline *outline, double axial_force, double moment);

#endif
