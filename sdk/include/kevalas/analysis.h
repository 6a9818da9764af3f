/* Analysis plugins: one question about a model, and its results. */
#ifndef KEVALAS_ANALYSIS_H
#define KEVALAS_ANALYSIS_H

#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The model as one analysis sees it: with its choice of element, solver and loads. */
typedef struct kv_problem kv_problem;

typedef enum kv_load_role {
    KV_LOAD_UNUSED,
    KV_LOAD_SCALED,  /* multiplied by the load factor */
    KV_LOAD_CONSTANT /* acts at full value */
} kv_load_role;

/* The model's named loads, in the order written. */
size_t kv_problem_load_count(const kv_problem *problem);
kv_load_role kv_problem_load_role(const kv_problem *problem, size_t load);

const char *kv_problem_load_name(const kv_problem *problem, size_t load);

/* For each load in this role 1, or its factor in a combination, and 0 for the others. */
double *kv_problem_loads_in_role(const kv_problem *problem, kv_load_role role, kv_context *context);

/* The factors of a load or a combination that the analysis names, in place of its scaled loads. */
kv_status kv_problem_loads_named(const kv_problem *problem, const kv_value *name,
                                 kv_context *context, double **factors);

const kv_instance *kv_problem_solver(const kv_problem *problem);

/* The plugin of a kind that defaults.yaml names for this geometry; NULL after reporting none. */
const kv_instance *kv_problem_default(const kv_problem *problem, const char *kind,
                                      kv_context *context);

/* Whether the results will be drawn, so that it pays to add to kv_put_drawn. */
bool kv_problem_is_drawn(const kv_problem *problem);

/* Puts `loads`: the size of each load in use at this load factor. */
void kv_problem_report_loads(const kv_problem *problem, double load_factor, kv_value *results);

/* ---- For analyses that run another, which is their parameter `key` ---- */

/* Checks that the keys of `varied` are parameters of the model, and prepares the inner analysis
 * once, with the model as it is, so that its faults are found before any solving. */
kv_status kv_problem_check_variants(const kv_problem *problem, const char *key,
                                    const kv_value *varied, kv_context *context);

/* Runs the inner analysis with these values of some parameters. It takes the outer one's element,
 * solver and loads unless it has its own. Its results, status and messages go into `results`,
 * with all the model's `parameters`. */
kv_status kv_problem_run_variant(const kv_problem *problem, const char *key, const kv_value *values,
                                 bool with_details, kv_value *results, kv_context *context);

/* The same with the model's own parameters, and with the load or combination of this name as the
 * scaled loads. Without `results` it only prepares the inner analysis, to find its faults. */
kv_status kv_problem_run_under(const kv_problem *problem, const char *key, const kv_value *name,
                               kv_value *results, kv_context *context);

/* The model's combinations; or if it has none, its loads that are not constant. A list of names. */
const kv_value *kv_problem_load_cases(const kv_problem *problem, kv_context *context);

bool kv_variant_failed(const kv_value *results);

/* From the parameters `maximize` and `minimize`. */
typedef struct kv_objective {
    const char *path; /* NULL if there is neither */
    double sign;      /* +1 to maximize */
} kv_objective;

kv_status kv_objective_read(const kv_value *parameters, kv_context *context,
                            kv_objective *objective);

/* Puts `varied`, the keys of that map; the `objective`'s path; and `rows`, which it gives. */
kv_value *kv_objective_begin_rows(const kv_objective *objective, const kv_value *varied,
                                  kv_value *results);

/* Puts `value`, and a `summary` with the `best` parameters. */
void kv_objective_report(const kv_objective *objective, double value, const kv_value *best,
                         kv_value *results, kv_context *context);

/* The number at a dotted path in some results. Fails, with the nearest match, if there is none. */
kv_status kv_read_result(const kv_value *results, const char *path, kv_context *context,
                         double *number);

/* Appends a map to `list` for each of `count` tasks, and has them fill those in, on all cores. A
 * task may run in another process, so its map is all that it can leave behind. If the run is
 * interrupted this fails, and the list has the finished ones; --resume does not do those again. */
typedef void (*kv_task)(const void *data, size_t index, kv_value *results, kv_context *context);
kv_status kv_problem_run_tasks(const kv_problem *problem, size_t count, kv_task task,
                               const void *data, kv_value *list, kv_context *context);

#define KV_ANALYSIS "analysis.run", 1

typedef struct kv_analysis {
    /* Sets up all that can be checked without solving. Every analysis of a model is prepared
     * before the first one runs. The context lasts until `run` returns. */
    kv_status (*prepare)(const void *self, const kv_problem *problem, kv_context *context,
                         void **job);

    /* Fills in `results`. What it has put there is kept if it fails. A text under `summary` is
     * printed as the answer. */
    kv_status (*run)(void *job, kv_value *results, kv_context *context);
} kv_analysis;

#ifdef __cplusplus
}
#endif

#endif
