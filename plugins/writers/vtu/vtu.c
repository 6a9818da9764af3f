/* A VTU file for each field, and a PVD series where a field has the way there. */
#include "budget.h"
#include "grid.h"
#include "thinning.h"

/* All files go through one buffer, which saves fetching fresh memory for each. */
static kv_status write_grid(const kv_run *run, const grid *shape, const kv_value *frame,
                            const char *name, kv_buffer *out) {
    kv_context *lasting = out->context;
    out->length = 0;
    kv_write(out, "");
    out->context = kv_context_open(lasting);
    grid_write(shape, frame, out);
    kv_context_close(out->context);
    out->context = lasting;
    return kv_output_write(run->output, name, out, lasting);
}

/* The time is the step, since the load factor may fall. */
static kv_status write_series(const kv_run *run, const grid *shape, const char *stem,
                              kv_context *context) {
    const kv_value *frames = shape->field->frames;
    const char *folder = kv_output_name(run->output, stem, ".steps");
    kv_buffer file = {.context = context};
    kv_buffer out = {.context = context};
    kv_write(&out, "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"Collection\" "
                   "version=\"1.0\">\n<Collection>\n");
    for (size_t i = 0; i < kv_count(frames); i++) {
        const size_t step = kv_integer(kv_item(frames, i), "step");
        const char *name = kv_format(context, "%s/%04zu.vtu", folder, step);
        KV_TRY(write_grid(run, shape, kv_item(frames, i), name, &file));
        kv_print(&out, "<DataSet timestep=\"%zu\" file=\"%s\"/>\n", step, name);
    }
    kv_write(&out, "</Collection>\n</VTKFile>\n");
    return kv_output_write(run->output, kv_output_name(run->output, stem, ".pvd"), &out, context);
}

static kv_status write_field(const kv_run *run, const kv_field *whole, resolution fineness,
                             const char *stem, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    const kv_field *field = field_thinned(whole, fineness.rings, scratch);
    const grid shape = grid_create(field, turns_of(whole, fineness, false), scratch);
    KV_TRY(write_grid(run, &shape, NULL, kv_output_name(run->output, stem, ".vtu"),
                      &(kv_buffer){.context = scratch}));
    if (field->frames) {
        const grid lighter = grid_create(field, turns_of(whole, fineness, true), scratch);
        KV_TRY(write_series(run, &lighter, stem, scratch));
    }
    kv_context_close(scratch);
    return KV_OK;
}

typedef struct field_list {
    const kv_field **fields;
    const char **stems;
    size_t count;
} field_list;

static void add_field(field_list *list, const kv_field *field, const char *stem,
                      kv_context *context) {
    *KV_APPEND(context, list->fields, list->count) = field;
    list->stems = kv_grow(context, list->stems, list->count, sizeof *list->stems);
    list->stems[list->count - 1] = stem;
}

static field_list list_fields(const kv_run *run, kv_context *context) {
    field_list list = {0};
    const kv_field *model = run->is_solved ? NULL : kv_field_of(run->results, context);
    if (model) {
        add_field(&list, model, "model", context);
    }
    const kv_value *analyses = run->is_solved ? kv_get(run->results, "analyses") : NULL;
    for (size_t i = 0; i < kv_count(analyses); i++) {
        const kv_value *analysis = kv_item(analyses, i);
        const kv_exhibits exhibits = kv_exhibits_of(run, analysis, context);
        for (const kv_exhibit *next = exhibits.items; next < &exhibits.items[exhibits.count];
             next++) {
            if (next->field) {
                add_field(&list, next->field, kv_exhibit_stem(analysis, next, context), context);
            }
        }
    }
    return list;
}

static kv_status write_files(const void *parameters, const kv_run *run, kv_context *context) {
    const field_list list = list_fields(run, context);
    const resolution fineness =
        resolution_for(list.fields, list.count, kv_integer(parameters, "segments"));
    for (size_t i = 0; i < list.count; i++) {
        KV_TRY(write_field(run, list.fields[i], fineness, list.stems[i], context));
    }
    return KV_OK;
}

static const kv_writer writer = {write_files};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
