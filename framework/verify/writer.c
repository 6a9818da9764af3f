/* The check of a writer: it is given the specimen's results, solved and not, in a folder that goes.
 */
#include "core/files.h"
#include "results/writers.h"
#include "run/jobs.h"
#include "verify/checks.h"

#include <kevalas/writer.h>

#include <errno.h>
#include <stdlib.h>

static kv_status write_once(inspection *inspection, const model *drawn, kv_value *results,
                            bool is_solved, const kv_value **names) {
    const char *root = getenv("TMPDIR");
    char *folder = kv_format(inspection->context, "%s/kevalas-XXXXXX", root ? root : "/tmp");
    if (!mkdtemp(folder)) {
        return file_refuse(inspection->context, folder, "make the folder", errno);
    }
    kv_defer(inspection->context, folder_remove, folder);
    return writers_run(&(writer_list){&inspection->subject, 1}, drawn, results, is_solved, NULL,
                       folder, inspection->context, names);
}

kv_status check_writer(inspection *inspection) {
    kv_context *context = inspection->context;
    if (!kv_instance_require(inspection->subject, KV_WRITER, "a writer", context)) {
        return KV_INVALID;
    }
    model *drawn = KV_NEW(context, model);
    *drawn = *inspection->specimen;
    drawn->chosen.is_drawn = true;
    run_plan plan;
    const kv_value *names = NULL;
    kv_value *results = kv_map_create(context);
    KV_TRY(run_prepare(drawn, &(name_list){0}, context, &plan));
    (void)run_begin_results(&plan, results, context);
    confirm(inspection, "a model that is not solved is no failure",
            write_once(inspection, drawn, results, false, &names) == KV_OK);
    KV_TRY(run_execute(&plan, NULL, results, context));
    KV_TRY(write_once(inspection, drawn, results, true, &names));
    confirm(inspection, "a run's results give at least one file", kv_count(names) > 0);
    return KV_OK;
}
