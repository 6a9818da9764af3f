/* Trees of values: a plugin's parameters, and results.
 *
 * Parameters arrive checked against the manifest, with defaults filled in, expressions evaluated
 * and units converted. They outlive the plugin instance. Every reader accepts NULL, which is what
 * an optional parameter that was left out looks like, and then gives 0, false or NULL. */
#ifndef KEVALAS_VALUE_H
#define KEVALAS_VALUE_H

#include <kevalas/context.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef enum kv_value_kind { KV_NULL, KV_NUMBER, KV_FLAG, KV_TEXT, KV_LIST, KV_MAP } kv_value_kind;

kv_value_kind kv_kind(const kv_value *value);

/* Lists and maps. Maps keep the order in which they were written. */
size_t kv_count(const kv_value *container);
const kv_value *kv_item(const kv_value *container, size_t index);
const kv_value *kv_get(const kv_value *map, const char *key);
size_t kv_index(const kv_value *map, const char *key); /* KV_NONE without that key */
const char *kv_key(const kv_value *item);

double kv_as_number(const kv_value *value);
bool kv_as_flag(const kv_value *value);
const char *kv_as_text(const kv_value *value);

/* For a number of `dimension: any`, once it is known what it stands for: checks any unit that it
 * was written with. A `rotation` comes in radians. */
kv_status kv_as_quantity(const kv_value *value, const char *dimension, kv_context *context,
                         double *number);

static inline double kv_number(const kv_value *map, const char *key) {
    return kv_as_number(kv_get(map, key));
}

static inline size_t kv_integer(const kv_value *map, const char *key) {
    return (size_t)kv_number(map, key);
}

static inline bool kv_flag(const kv_value *map, const char *key) {
    return kv_as_flag(kv_get(map, key));
}

static inline const char *kv_text(const kv_value *map, const char *key) {
    return kv_as_text(kv_get(map, key));
}

double kv_number_at(const kv_value *container, size_t index);

/* For results: all of a list that holds nothing but numbers, or NULL; the dimension that a number
 * or such a list was put with; and whether kv_mark_detail was called. */
const double *kv_as_numbers(const kv_value *list);
const char *kv_dimension(const kv_value *value);
bool kv_is_detail(const kv_value *value);

/* The entry of `map` with this name. If there is none, reports an unknown `what` at `where`, with
 * the nearest match, and gives NULL. */
const kv_value *kv_resolve(const kv_value *map, const char *name, const kv_value *where,
                           const char *what, kv_context *context);

/* A unit, such as "mm" or "kg", in the units of a parameter's model; NAN if that has no `units`. */
double kv_unit(const kv_value *parameter, const char *symbol);

/* That model's unit of a dimension, such as "kN/m"; "" if it has none. */
const char *kv_unit_symbol(const kv_value *parameter, const char *dimension, kv_context *context);

typedef struct kv_file {
    const char *path;
    const char
        *text; /* with a NUL after its `size` bytes; UTF-8 with plain line ends, unless binary */
    size_t size;
} kv_file;

/* Reads the file that a parameter names, relative to the model. */
kv_status kv_file_read(const kv_value *name, kv_context *context, kv_file *file);

/* Reads a file that lies beside the manifest of the plugin with these parameters. */
kv_status kv_plugin_file(const kv_value *parameters, const char *name, kv_context *context,
                         kv_file *file);

/* For a file that another one names. */
const char *kv_path_beside(const char *file, const char *name, kv_context *context);
kv_status kv_file_open(const char *path, kv_context *context, kv_file *file);

/* Reports an error in a line of a file, or with 0 in the file as a whole. */
void kv_report_line(const kv_file *file, size_t line, kv_context *context, const char *text);
#define kv_reject_line(file, line, context, ...)                                                   \
    (kv_report_line(file, line, context, kv_format(context, __VA_ARGS__)), KV_INVALID)

/* An empty map in the context's memory. */
kv_value *kv_map_create(kv_context *context);

/* Writers set `key` in a map, replacing what was there, or append to a list when `key` is NULL.
 * Strings are copied. `dimension` is written as in a manifest ("force/length"), or NULL. */
kv_value *kv_put_map(kv_value *container, const char *key);
kv_value *kv_put_list(kv_value *container, const char *key);
void kv_put_number(kv_value *container, const char *key, double number, const char *dimension);
/* A list of so many numbers, for the caller to fill in. */
double *kv_put_numbers(kv_value *container, const char *key, size_t count, const char *dimension);
void kv_put_flag(kv_value *container, const char *key, bool flag);
void kv_put_text(kv_value *container, const char *key, const char *text); /* NULL puts null */

/* What is shown in reports but left out of results.json: a map beside a container's own items. The
 * host puts a `field` there (see exhibit.h), and an analysis may add tables. */
kv_value *kv_put_drawn(kv_value *container);
const kv_value *kv_drawn(const kv_value *container); /* or NULL */

/* Keeps a long result, such as a table, out of the printed summary. */
void kv_mark_detail(kv_value *container);

#ifdef __cplusplus
}
#endif

#endif
