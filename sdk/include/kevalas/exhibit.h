/* Results sorted into the general kinds that writers know, by their shape alone. So whatever an
 * outside analysis or element puts is written and drawn too. */
#ifndef KEVALAS_EXHIBIT_H
#define KEVALAS_EXHIBIT_H

#include <kevalas/geometry.h>
#include <kevalas/writer.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_column {
    const char *name; /* a dotted path */
    const char *dimension;
    double *numbers;    /* NAN where there is none */
    const char **texts; /* NULL where there is none; or NULL for all */
} kv_column;

typedef struct kv_table {
    size_t row_count;
    size_t column_count;
    kv_column *columns;
} kv_table;

/* Or NULL. */
const kv_column *kv_table_column(const kv_table *table, const char *name);

typedef struct kv_field_cell {
    bool is_surface; /* with the nodes of shell.h; otherwise a line through any number of points */
    size_t part;
    size_t point_count;
    const size_t *points;
} kv_field_cell;

typedef struct kv_field_solid {
    kv_topology topology;
    size_t part;
    size_t point_count;
    const size_t *points;
} kv_field_solid;

/* The structure, with a motion and values at its points. Vectors have three numbers for each point,
 * along the coordinates. If it is revolved those are r, z and the hoop direction r x z, and at the
 * angle t the motion is motion cos(waves t) + quadrature sin(waves t), but round the hoop
 * motion sin(waves t) - quadrature cos(waves t), or without waves motion - quadrature. */
typedef struct kv_field {
    const kv_value *coordinates; /* their names */
    bool is_revolved;
    size_t point_count;
    const double *points;
    const double *normals;
    const double *along; /* from 0 to 1 along a line's part; or NULL */
    size_t cell_count;
    const kv_field_cell *cells;
    const kv_value *parts; /* a map from their names to those of their sections */

    const double *motion;     /* or NULL */
    const double *quadrature; /* or NULL */
    bool is_relative;         /* only the shape of the motion means anything */
    bool is_mode;
    size_t waves;
    const kv_value *values; /* by quantity: a list, or a map of lists by face */

    /* Or NULL: the way there, as maps of `step`, `load_factor`, `motion` and `values`. */
    const kv_value *frames;

    /* Only of the model: maps of `kind`, `name`, `place` and the indices of `points`. The kinds are
     * point, ring, support, spring, coupling (from its first point to the others) and those of
     * loads. Loads have `arrows`, a vector for each point; supports and springs have `held`, for
     * three translations and the first rotation, and `along`, a vector for each other direction. */
    const kv_value *marks;

    /* The last `face_count` cells are the outer faces of the solids. */
    size_t solid_count;
    const kv_field_solid *solids;
    size_t face_count;
} kv_field;

/* The field that is drawn of a container, such as the model's for a run's results; or NULL. */
const kv_field *kv_field_of(const kv_value *container, kv_context *context);

typedef enum kv_exhibit_kind {
    KV_SCALARS, /* all single values, as a table of one row */
    KV_RECORDS, /* a list or a map of maps, each a row */
    KV_CURVE,   /* a map of lists of one length, each a column */
    KV_PLACES,  /* the same with the coordinates among them; or a map of such, by part */
    KV_FIELD
} kv_exhibit_kind;

typedef struct kv_exhibit {
    kv_exhibit_kind kind;
    const char *path; /* within the analysis; "" for itself */
    const kv_value *value;
    const kv_value *owner; /* the nearest map with a `load_factor`, or else the analysis */
    const kv_table *table;
    const kv_field *field; /* in place of the table */
} kv_exhibit;

typedef struct kv_exhibits {
    kv_exhibit *items;
    size_t count;
} kv_exhibits;

kv_exhibits kv_exhibits_of(const kv_run *run, const kv_value *analysis, kv_context *context);

/* A name for the exhibit's file: the analysis's name and its path. */
const char *kv_exhibit_stem(const kv_value *analysis, const kv_exhibit *exhibit,
                            kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
