#include "cli/models.h"

#include "cli/terminal.h"

#include <limits.h>
#include <sched.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static kevalas *volatile running;
static volatile sig_atomic_t caught;

static void note_signal(int number) {
    caught = number;
    kevalas_interrupt(running); /* NOLINT(bugprone-signal-handler): it only sets a flag */
}

int command_signal(void) {
    return caught;
}

/* A second Ctrl-C ends the process at once. What the parent ignores, as nohup does, stays ignored.
 */
static void catch_signals(kevalas *session) {
    static const int numbers[] = {SIGINT, SIGTERM, SIGHUP};
    running = session;
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) {
        struct sigaction action;
        if (sigaction(numbers[i], NULL, &action) == 0 &&
            (action.sa_handler != SIG_IGN || numbers[i] != SIGHUP)) {
            action = (struct sigaction){.sa_handler = note_signal,
                                        .sa_flags = numbers[i] == SIGINT ? (int)SA_RESETHAND : 0};
            (void)sigaction(numbers[i], &action, NULL);
        }
    }
    /* So that a limit on the size of files is an error like a full disk. */
    (void)signal(SIGXFSZ, SIG_IGN);
}

static kevalas_status apply_option(kevalas *session, const given_option *option) {
    if (option->id == OPTION_SET) {
        char *equals = strchr(option->value, '=');
        *equals = '\0';
        return shown(session, kevalas_set_parameter(session, option->value, equals + 1));
    }
    if (option->id == OPTION_ONLY) {
        return shown(session, kevalas_select_analysis(session, option->value));
    }

    return KEVALAS_OK;
}

static size_t job_count(const command_line *line) {
    cpu_set_t cores;
    const given_option *chosen = options_find(line, OPTION_JOBS);
    if (chosen) {
        return strtoul(chosen->value, NULL, 10);
    }
    return sched_getaffinity(0, sizeof cores, &cores) == 0 ? (size_t)CPU_COUNT(&cores) : 1;
}

static kevalas_status load_model(kevalas *session, const command_line *line) {
    kevalas_set_jobs(session, job_count(line));
    const given_option *solver = options_find(line, OPTION_SOLVER);
    kevalas_status status =
        shown(session, kevalas_set_solver(session, solver ? solver->value : NULL));
    if (status == KEVALAS_OK) {
        status = shown(session, kevalas_load_file(session, line->words[1]));
    }
    for (size_t i = 0; status == KEVALAS_OK && i < line->option_count; i++) {
        status = apply_option(session, &line->options[i]);
    }
    return status;
}

/* NULL if nothing is to be written. */
static const char *output_folder(const command_line *line, char buffer[PATH_MAX]) {
    const given_option *chosen = options_find(line, OPTION_OUTPUT);
    if (chosen || options_find(line, OPTION_JSON)) {
        return chosen ? chosen->value : NULL;
    }
    const char *slash = strrchr(line->words[1], '/');
    const char *name = slash ? slash + 1 : line->words[1];
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot > name ? (size_t)(dot - name) : strlen(name);
    (void)snprintf(buffer, PATH_MAX, "%.*s.out", (int)length, name);
    return buffer;
}

static void name_files(const kevalas *session, const char *folder) {
    size_t count = 0;
    for (; kevalas_output_file(session, count); count++) {
        const char *name = kevalas_output_file(session, count);
        const char *dot = strrchr(name, '.');
        if (dot && (strcmp(dot, ".json") == 0 || strcmp(dot, ".html") == 0)) {
            printf("%s: %s/%s\n", dot[1] == 'j' ? "Results" : "Report", folder, name);
        }
    }
}

static kevalas_status solve(kevalas *session, const command_line *line) {
    progress meter = {0};
    if (!options_find(line, OPTION_QUIET)) {
        progress_begin(&meter, session, options_find(line, OPTION_VERBOSE) != NULL);
    }
    kevalas_set_resume(session, options_find(line, OPTION_RESUME) != NULL);
    catch_signals(session);
    const kevalas_status status = kevalas_run(session);
    running = NULL;
    progress_end(&meter);
    kevalas_set_listener(session, NULL, NULL, 0);
    return shown(session, status);
}

kevalas_status command_run(kevalas *session, const command_line *line) {
    char buffer[PATH_MAX];
    const char *folder = output_folder(line, buffer);
    kevalas_status status = load_model(session, line);
    if (status == KEVALAS_OK) {
        status = shown(session, kevalas_set_output(session, folder));
    }
    if (status != KEVALAS_OK) {
        return status;
    }
    status = solve(session, line);
    const bool as_json = options_find(line, OPTION_JSON) != NULL;
    if (!kevalas_is_leader() ||
        (options_find(line, OPTION_QUIET) && !as_json && status == KEVALAS_OK)) {
        return status;
    }
    const char *text = NULL;
    if ((as_json ? kevalas_get_json : kevalas_get_summary)(session, &text) != KEVALAS_OK) {
        return status == KEVALAS_OK ? shown(session, KEVALAS_FAILED) : status;
    }
    (void)fputs(text, stdout);
    if (!as_json) {
        name_files(session, folder);
    }
    return status;
}

kevalas_status command_check(kevalas *session, const command_line *line) {
    const given_option *output = options_find(line, OPTION_OUTPUT);
    kevalas_status status = load_model(session, line);
    if (status == KEVALAS_OK) {
        status = shown(session, kevalas_set_output(session, output ? output->value : NULL));
    }
    if (status == KEVALAS_OK) {
        status = shown(session, output ? kevalas_draw(session) : kevalas_check(session));
    }
    if (status == KEVALAS_OK && kevalas_is_leader() && !options_find(line, OPTION_QUIET)) {
        printf("%s: ok\n", line->words[1]);
        name_files(session, output ? output->value : "");
    }
    return status;
}
