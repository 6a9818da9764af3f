/* Writer plugins: from a run's results to files. exhibit.h sorts those results into kinds. */
#ifndef KEVALAS_WRITER_H
#define KEVALAS_WRITER_H

#include <kevalas/buffer.h>
#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct kv_output kv_output;

/* The host allocates it. */
typedef struct kv_run {
    const kv_value *results; /* as in results.json; its kv_drawn has the model's `field` */
    bool is_solved;          /* if not, the model was only checked, and `analyses` is empty */
    kv_file input;           /* the model as written */
    const kv_value *model;   /* as checked; it serves kv_unit_symbol */
    kv_output *output;
} kv_run;

/* A name that is safe on any system and that no other file of the run has, made from any text.
 * The extension includes its dot. */
const char *kv_output_name(kv_output *output, const char *stem, const char *extension);

/* `name` comes from kv_output_name, or is "FOLDER/FILE" with a folder's name from there. Nothing
 * appears in the output folder until all writers are done. */
kv_status kv_output_write(kv_output *output, const char *name, const kv_buffer *contents,
                          kv_context *context);

#define KV_WRITER "writer.files", 1

typedef struct kv_writer {
    kv_status (*write)(const void *self, const kv_run *run, kv_context *context);
} kv_writer;

#ifdef __cplusplus
}
#endif

#endif
