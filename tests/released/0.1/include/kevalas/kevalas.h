/* libkevalas: load a model, set its parameters, run it and read the results.
 *
 *     kevalas *session = kevalas_open();
 *     double pressure;
 *     if (kevalas_load_file(session, "head.yaml") || kevalas_set_number(session, "t", 0.3) ||
 *         kevalas_run(session) ||
 *         kevalas_get_number(session, "analyses.collapse.max_load_factor", &pressure)) {
 *         fputs(kevalas_messages(session), stderr);
 *     }
 *     kevalas_close(session);
 *
 * The library never prints or exits. A session belongs to one thread at a time; separate sessions
 * may run side by side. It copies the strings that it is given. Those that it gives out last until
 * the next call on the session that returns a kevalas_status. */
#ifndef KEVALAS_KEVALAS_H
#define KEVALAS_KEVALAS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define KEVALAS_API __attribute__((visibility("default")))

typedef struct kevalas kevalas;

/* These are the command's exit statuses too. */
typedef enum kevalas_status {
    KEVALAS_OK = 0,
    KEVALAS_FAILED = 1, /* an analysis failed, an expectation was missed, or memory ran out */
    KEVALAS_INVALID = 2 /* a bad model or a bad request */
} kevalas_status;

KEVALAS_API const char *kevalas_version(void);

/* NULL if there is no memory. */
KEVALAS_API kevalas *kevalas_open(void);
KEVALAS_API void kevalas_close(kevalas *session);

/* The errors and warnings of the latest call, as `file:line:column: error: ...`; "" for none. */
KEVALAS_API const char *kevalas_messages(const kevalas *session);

/* Adds to the installed plugins and those in KEVALAS_PLUGIN_PATH. */
KEVALAS_API kevalas_status kevalas_add_plugin_path(kevalas *session, const char *folder);

/* ---- The model ---- */

/* Reads the YAML, in place of any earlier model and of its parameters, selection and results.
 * `name` is what messages call the text. The rest is checked by kevalas_check and kevalas_run. */
KEVALAS_API kevalas_status kevalas_load_file(kevalas *session, const char *path);
KEVALAS_API kevalas_status kevalas_load_text(kevalas *session, const char *name, const char *text);

/* Replaces one of the model's `parameters`, by an expression such as "12 mm" or by a number. */
KEVALAS_API kevalas_status kevalas_set_parameter(kevalas *session, const char *name,
                                                 const char *expression);
KEVALAS_API kevalas_status kevalas_set_number(kevalas *session, const char *name, double value);

/* Overrides every choice of solver in the model; NULL leaves it to the model again. */
KEVALAS_API kevalas_status kevalas_set_solver(kevalas *session, const char *name);

/* Adds an analysis to those that are run; NULL goes back to running all of them. */
KEVALAS_API kevalas_status kevalas_select_analysis(kevalas *session, const char *name);

/* Under mpirun, once the solver is set, all processes must make the same calls, and all get the
 * results. This is 1 for the one that is to print them, and for any process that is on its own. */
KEVALAS_API int kevalas_is_leader(void);

/* How many processes a sweep may use, and how many threads an assembly; at first 1. With more,
 * kevalas_run forks. */
KEVALAS_API void kevalas_set_jobs(kevalas *session, size_t jobs);

/* Where runs write their outputs; NULL, as at first, for nowhere. */
KEVALAS_API kevalas_status kevalas_set_output(kevalas *session, const char *folder);

/* With 1, studies take the rows that an interrupted run has left in the output folder. */
KEVALAS_API void kevalas_set_resume(kevalas *session, int resumes);

/* Gets a line at every step of a run, from the thread that runs it. Details are iterations and
 * timings. */
typedef void (*kevalas_listener)(void *data, int is_detail, const char *line);
KEVALAS_API void kevalas_set_listener(kevalas *session, kevalas_listener listener, void *data,
                                      int with_details);

/* Makes kevalas_run end soon, with what it has reached and the status "interrupted". It may be
 * called from a signal handler, a listener or another thread. */
KEVALAS_API void kevalas_interrupt(kevalas *session);

/* Validates all that can be without solving. */
KEVALAS_API kevalas_status kevalas_check(kevalas *session);

/* Checks, and draws the model into the output folder. It leaves the files of a run there alone. */
KEVALAS_API kevalas_status kevalas_draw(kevalas *session);

/* Checks and runs. After KEVALAS_FAILED there are results too: all that was reached. */
KEVALAS_API kevalas_status kevalas_run(kevalas *session);

/* ---- Results ---- */

/* Paths are dotted, with list items by index from 0: "analyses.snap.limit_points.0.load_factor".
 * True and false read as the numbers 1 and 0. */
KEVALAS_API kevalas_status kevalas_get_number(kevalas *session, const char *path, double *number);
KEVALAS_API kevalas_status kevalas_get_text(kevalas *session, const char *path, const char **text);

/* The length of a list or map, and the keys of a map. */
KEVALAS_API kevalas_status kevalas_get_count(kevalas *session, const char *path, size_t *count);
KEVALAS_API kevalas_status kevalas_get_key(kevalas *session, const char *path, size_t index,
                                           const char **key);

KEVALAS_API kevalas_status kevalas_get_json(kevalas *session, const char **json);
KEVALAS_API kevalas_status kevalas_get_summary(kevalas *session, const char **summary);

/* The files that the latest run or drawing wrote, relative to the output folder; NULL after the
 * last. */
KEVALAS_API const char *kevalas_output_file(const kevalas *session, size_t index);

/* ---- Plugins and examples ---- */

/* The JSON Schema of a model, and the reference of models and plugins as Markdown. */
KEVALAS_API kevalas_status kevalas_get_schema(kevalas *session, const char **schema);
KEVALAS_API kevalas_status kevalas_get_reference(kevalas *session, const char **reference);

KEVALAS_API kevalas_status kevalas_list_examples(kevalas *session, const char **report);

/* Copies an example, and the files that it needs, into a folder. It overwrites nothing. */
KEVALAS_API kevalas_status kevalas_copy_example(kevalas *session, const char *name,
                                                const char *folder, const char **report);

KEVALAS_API kevalas_status kevalas_list_plugins(kevalas *session, const char **report);
KEVALAS_API kevalas_status kevalas_describe_plugin(kevalas *session, const char *name,
                                                   const char **report);

/* KEVALAS_FAILED, with a report, if the plugin fails a check. */
KEVALAS_API kevalas_status kevalas_verify_plugin(kevalas *session, const char *name,
                                                 const char **report);

/* Starts a plugin project in the new folder `parent`/`name`. */
KEVALAS_API kevalas_status kevalas_new_plugin(kevalas *session, const char *kind, const char *name,
                                              const char *parent, const char **report);

#ifdef __cplusplus
}
#endif

#endif
