/* A meridian as the model draws it, checked but not yet meshed. */
#ifndef MERIDIAN_OUTLINE_H
#define MERIDIAN_OUTLINE_H

#include "curve.h"

#include <kevalas/section.h>

typedef struct point {
    const char *name;
    const char *alias; /* a second name, or NULL */
    double position[2];
    bool stiffened;
    size_t segment_count;
    size_t segments[2]; /* the first two that end here */
} point;

typedef struct segment {
    const char *name;
    /* Further places that it is in, up to a NULL: its head; or its repeat, and its fellow copies.
     */
    const char *groups[2];
    const kv_value *where;
    size_t ends[2];
    const kv_instance *named_section;
    const kv_instance *section; /* that one, placed on the curve */
    const kv_section_wall *wall;
    size_t elements; /* 0 for a graded mesh */
    curve shape;
} segment;

typedef struct stiffener {
    const char *name;
    const char *family; /* the place of all in its row, or NULL */
    const kv_instance *section;
    size_t point;     /* KV_NONE for a ring within a segment, which has the next two */
    size_t segment;   /* or KV_NONE */
    double parameter; /* of the segment's curve */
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

/* Whether a map has one of the point's names as a key. */
static inline bool point_is_in(const kv_value *map, const point *at) {
    return kv_get(map, at->name) || (at->alias && kv_get(map, at->alias));
}

/* The cosine of the angle by which the wall turns where just two segments meet, or at a tip. */
double outline_alignment(const outline *outline, size_t point_number);

#endif
