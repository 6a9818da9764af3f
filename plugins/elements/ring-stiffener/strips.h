/* A ring's section as a tree of strips that grows from the wall, and how it moves in a mode.
 *
 * A slender rectangle bends across its length as a plate does, and carries along the rectangles
 * that stand on it. No strip stretches in the section's plane, or shears in its own. */
#ifndef RING_STIFFENER_STRIPS_H
#define RING_STIFFENER_STRIPS_H

#include "section_details.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

/* On each side of its root a strip may bend in so many shapes. */
enum { STRIP_SHAPES = 4 };

typedef struct strip {
    section_rectangle rectangle;
    size_t axis;       /* of its long sides */
    size_t parent;     /* KV_NONE for the wall */
    double contact[2]; /* where it meets that */
    bool is_thin;      /* so it warps along its middle line */
    /* Before and beyond the contact: the length that bends and its first motion, or zeros. */
    double overhangs[2];
    size_t first_motions[2];
} strip;

typedef struct strip_tree {
    strip *strips; /* parents first */
    size_t count;
    size_t motion_count; /* ur, uz and rot of the node, and then the strips' shapes */
    bool is_closed;      /* it has a cell, and is taken as rigid */
} strip_tree;

/* strips.c */
strip_tree strip_tree_grow(const kv_element_setup *setup, const kv_fibres *fibres,
                           kv_context *context);
/* Of parts that are too large to keep their shape under axisymmetric loads, as the ring takes them
 * to. */
void strip_tree_warn_of_size(const strip_tree *tree, const kv_cell *ring, double radius,
                             kv_context *context);

/* What one unit motion does to a point. */
typedef struct point_motion {
    double shift[2];
    double turn;
    double warping; /* the integral of shift . dx / r^2 along the strips, from the node */
} point_motion;

/* The section as the base state has placed it. */
typedef struct placing {
    double radius; /* of the node */
    double cosine; /* of its turn */
    double sine;
} placing;

/* A point of the section, with an entry for each motion. */
typedef struct section_point {
    double offset[2]; /* from the node, as the section is drawn */
    point_motion *motions;
    double *drawing_in; /* a matrix: the integral of turn turn dr along the strips */
} section_point;

/* distortion.c */
/* The deflections y, y^2, y^3 and y^4 at a fraction y of an overhang. */
kv_cubic bending_shape(size_t shape, double y, double length);
void place_offset(placing at, const double offset[2], double placed[2]);
/* Fills in the motions of the point of a strip that lies at its `offset`. */
void strip_tree_move(const strip_tree *tree, placing at, size_t strip, section_point *point);

#endif
