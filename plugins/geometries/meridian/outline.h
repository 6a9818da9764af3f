/* A meridian as the model draws it, checked but not yet meshed. */
#ifndef MERIDIAN_OUTLINE_H
#define MERIDIAN_OUTLINE_H

#include "curve.h"

#include <kevalas/section.h>

typedef struct point {
    const char *name;
    double position[2];
    bool stiffened;
    size_t segment_count;
    size_t segments[2]; /* the first two that end here */
} point;

typedef struct segment {
    const char *name;
    const char *head; /* that it is a part of, or NULL */
    const kv_value *where;
    size_t ends[2];
    const kv_instance *section;
    const kv_section_wall *wall;
    size_t elements; /* 0 for a graded mesh */
    curve shape;
} segment;

typedef struct stiffener {
    const char *name;
    size_t point;
    const kv_instance *section;
} stiffener;

typedef struct outline {
    point *points;
    size_t point_count;
    segment *segments;
    size_t segment_count;
    stiffener *rings;
    size_t ring_count;
    double refine;
    double extent;
} outline;

kv_status outline_read(const kv_value *parameters, kv_context *context, outline *outline);

static inline double segment_thickness(const segment *piece, double along) {
    return piece->wall->thickness(kv_instance_self(piece->section), along);
}

#endif
