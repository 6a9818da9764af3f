/* A VTU file for each field, and a PVD series where a field has the way there. */
#include "grid.h"

/* Beyond so many points, the frames of a series get down to a third of the segments. */
enum { FRAME_POINTS = 2500 };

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

static kv_status write_field(const kv_value *parameters, const kv_run *run, const kv_field *field,
                             const char *stem, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    const size_t segments = kv_integer(parameters, "segments");
    const grid shape = grid_create(field, segments, scratch);
    KV_TRY(write_grid(run, &shape, NULL, kv_output_name(run->output, stem, ".vtu"),
                      &(kv_buffer){.context = scratch}));
    if (field->frames) {
        const size_t affordable = FRAME_POINTS / field->point_count;
        const size_t fewer = affordable > segments / 3 ? affordable : segments / 3;
        const grid lighter =
            grid_create(field, fewer >= 3 && fewer < segments ? fewer : segments, scratch);
        KV_TRY(write_series(run, &lighter, stem, scratch));
    }
    kv_context_close(scratch);
    return KV_OK;
}

static kv_status write_files(const void *parameters, const kv_run *run, kv_context *context) {
    if (!run->is_solved) {
        const kv_field *model = kv_field_of(run->results, context);
        return model ? write_field(parameters, run, model, "model", context) : KV_OK;
    }
    const kv_value *analyses = kv_get(run->results, "analyses");
    for (size_t i = 0; i < kv_count(analyses); i++) {
        const kv_value *analysis = kv_item(analyses, i);
        kv_context *scratch = kv_context_open(context);
        const kv_exhibits exhibits = kv_exhibits_of(run, analysis, scratch);
        for (const kv_exhibit *next = exhibits.items; next < &exhibits.items[exhibits.count];
             next++) {
            if (next->field) {
                KV_TRY(write_field(parameters, run, next->field,
                                   kv_exhibit_stem(analysis, next, scratch), scratch));
            }
        }
        kv_context_close(scratch);
    }
    return KV_OK;
}

static const kv_writer writer = {write_files};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
