/* Building an outline: what the readers of its keys share. */
#ifndef MERIDIAN_READER_H
#define MERIDIAN_READER_H

#include "outline.h"

/* Lengths below this share of the structure's size are rounding. */
static const double negligible = 1e-10;

typedef struct reader {
    outline *outline;
    kv_context *context;
    const kv_value *parameters;
    kv_value *names;           /* of all places: what each is */
    kv_value *point_numbers;   /* by name */
    kv_value *segment_numbers; /* by name */
    kv_value *repeats;         /* by name: the numbers of its points, from the first to the last */
    kv_value *repeated;        /* its keys are the written segments that they copy */
} reader;

/* A key that goes only with some shapes. */
typedef struct shape_key {
    const char *key;
    const char *shapes[3];
    bool is_needed;
} shape_key;

kv_status check_shape_keys(const kv_value *written, const shape_key *keys, size_t count,
                           kv_context *context);

kv_status claim_name(const reader *reader, const char *name, const char *what,
                     const kv_value *where);

kv_status add_point(const reader *reader, const char *name, const double position[2],
                    const kv_value *where, size_t *number);
kv_status add_alias(const reader *reader, const char *name, size_t number, const kv_value *where);
kv_status find_point(const reader *reader, const kv_value *name, size_t *number);

/* Starts a straight segment, with the elements that `written` gives. */
kv_status add_segment(const reader *reader, const char *name, const size_t ends[2],
                      const kv_value *written, const kv_value *section, segment **added);

/* The distances along a segment that `spacing`, `count` and `first` give: see rows.c. */
kv_status read_row(const kv_value *written, const segment *piece, kv_context *context,
                   double **distances, size_t *count);

/* Bends a line to the `shape` of a written segment. */
kv_status bend_segment(const kv_value *written, curve *shape, kv_context *context);

kv_status read_head(const reader *reader, const kv_value *head);
kv_status read_repeat(const reader *reader, const kv_value *written);
kv_status read_segment(const reader *reader, const kv_value *written);
kv_status read_ring(const reader *reader, const kv_value *written);

/* Warns of a wall that was meant to go on from the last copy. */
void warn_of_early_joint(const reader *reader, const kv_value *repeat);

/* Moves all segments and their points. Their sections must have been placed. */
kv_status read_imperfections(const reader *reader);

bool is_weld(const kv_value *written); /* of an imperfection, or NULL */

/* Adds the welds of one segment to `flaws`, which has an entry for each. */
kv_status read_welds(const outline *outline, size_t number, imperfection **flaws,
                     kv_context *context);

#endif
