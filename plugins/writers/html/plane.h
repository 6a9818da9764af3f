/* Drawings of a plane structure or a meridian, to scale. */
#ifndef HTML_PLANE_H
#define HTML_PLANE_H

#include "page.h"

typedef struct plane {
    svg drawing;
    const kv_field *field;
    double scale;
    spot origin;
} plane;

bool is_plane(const kv_field *field);
double field_extent(const kv_field *field);

/* The longest of a field's vectors. */
double longest_vector(const kv_field *field, const double *vectors);

/* With room for the structure, for `moved` points if given, and a margin round them. */
plane plane_create(const page *page, const kv_field *field, const double *moved, double margin);

spot plane_spot(const plane *plane, const double *position);

/* A vector of the model, as one of this length in the drawing. */
spot plane_way(const double *vector, double length);

/* The structure's lines through these points. */
void plane_draw_lines(plane *plane, const double *points, const char *colour, double width);

#endif
