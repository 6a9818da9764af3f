#include "results/writers.h"

#include "core/log.h"
#include "core/monitor.h"
#include "drawing/overview.h"
#include "results/output.h"

#include <string.h>

kv_status writers_choose(const model *owner, kv_context *context, writer_list *chosen) {
    const kv_value *own = kv_get(owner->root, "outputs");
    const kv_value *list = own ? own : kv_get(owner->installed->defaults, "outputs");
    const kv_value where = {.where = owner->root->where, .key = "outputs", .parent = owner->root};
    *chosen = (writer_list){KV_ARRAY(context, const kv_instance *, kv_count(list)), kv_count(list)};
    for (size_t i = 0; i < chosen->count; i++) {
        const kv_value *entry = kv_item(list, i);
        chosen->instances[i] = kv_as_instance(entry);
        KV_TRY(own ? instances_activate(entry, context)
                   : model_add_plugin(owner, "writer", entry, &where, &chosen->instances[i]));
        if (!kv_instance_require(chosen->instances[i], KV_WRITER, "an output", context)) {
            return KV_INVALID;
        }
    }
    return KV_OK;
}

typedef struct writing {
    const kv_instance *writer;
    const kv_run *run;
    kv_context *context;
    kv_status status;
} writing;

static void call_writer(void *data) {
    writing *job = data;
    const kv_writer *table = kv_instance_query(job->writer, KV_WRITER);
    job->status = table->write(kv_instance_self(job->writer), job->run, job->context);
}

static kv_status run_writer(const kv_instance *writer, const kv_run *run, kv_context *context) {
    const double start = monitor_clock();
    writing job = {writer, run, kv_context_open(context), KV_OK};
    const bool had_memory = context_guard(call_writer, &job);
    kv_context_close(job.context);
    kv_progress(context, true, "the writer '%s' took %.3f s", kv_instance_type(writer),
                monitor_clock() - start);
    if (had_memory && (job.status == KV_OK || output_has_failed(run->output))) {
        return job.status;
    }
    return kv_reject(context, NULL, "the writer '%s' failed: %s", kv_instance_type(writer),
                     had_memory ? kv_last_failure(context) : "out of memory");
}

kv_status writers_run(const writer_list *chosen, const model *owner, kv_value *results,
                      bool is_solved, checkpoint *saved, const char *folder, kv_context *context,
                      const kv_value **names) {
    const source *input = owner->root->where.source;
    const char *text = input->text ? input->text : "";
    kv_run run = {results, is_solved, {input->name, text, strlen(text)}, owner->root, NULL};
    /* Whatever this could complain of has been said. */
    kv_context *quiet = kv_context_open_private(context);
    (void)overview_report(owner, results, quiet);
    kv_context_close(quiet);
    if (output_open(folder, is_solved, context, &run.output) != KV_OK) {
        return KV_FAILED;
    }
    bool all_wrote = true;
    for (size_t i = 0; i < chosen->count && !output_has_failed(run.output); i++) {
        all_wrote &= run_writer(chosen->instances[i], &run, context) == KV_OK;
    }
    checkpoint_withdraw(saved);
    if (output_has_failed(run.output) || output_commit(run.output, context, names) != KV_OK) {
        return KV_FAILED;
    }
    return all_wrote ? KV_OK : KV_FAILED;
}
