/* Preparing and running a model's analyses. */
#ifndef FRAMEWORK_RUN_JOBS_H
#define FRAMEWORK_RUN_JOBS_H

#include "model/problem.h"
#include "results/checkpoint.h"

typedef struct job {
    const kv_instance *analysis;
    const kv_analysis *table;
    kv_context *context;
    void *data;
} job;

typedef struct run_plan {
    const model *model;
    job *jobs;
    size_t job_count;
} run_plan;

kv_status job_prepare(const kv_problem *problem, kv_context *context, job *prepared);

/* Fills in the analysis's results, with its status, and releases the job. */
kv_status job_run(const job *prepared, kv_value *results);

/* Prepares the analyses named in `only`, or all of them if it is empty. */
kv_status run_prepare(const model *owner, const name_list *only, kv_context *context,
                      run_plan *plan);

/* Puts all that results have before any solving, and gives the map of analyses. */
kv_value *run_begin_results(const run_plan *plan, kv_value *results, kv_context *context);

/* Runs every job, even after one has failed, and judges the expectations. */
kv_status run_execute(const run_plan *plan, checkpoint *saved, kv_value *results,
                      kv_context *context);

#endif
