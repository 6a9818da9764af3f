/* The kevalas command: a thin client of libkevalas. */
#include "cli/options.h"

#include <kevalas/kevalas.h>

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Kevalas finds how much load a shell or frame will carry.\n"
    "\n"
    "Usage:\n"
    "  kevalas run MODEL        solve a model, print a summary and write the results\n"
    "  kevalas check MODEL      validate a model without solving it\n"
    "  kevalas plugins          list the installed plugins\n"
    "  kevalas describe NAME    show a plugin's parameters\n"
    "  kevalas new KIND NAME    start a plugin project in ./NAME\n"
    "  kevalas verify NAME      run the conformance checks on a plugin\n"
    "\n"
    "Options of run and check:\n"
    "  --set NAME=VALUE         replace a parameter of the model; may be repeated\n"
    "  --only ANALYSIS          skip the other analyses; may be repeated\n"
    "  --solver NAME            use this solver, whatever the model says\n"
    "  --jobs N                 use at most N processes or threads (default: one for each core)\n"
    "Options of run:\n"
    "  -o, --output DIR         where the results go (default: the model's name plus .out)\n"
    "  --json                   print the results as JSON; write files only with -o\n"
    "Options of all commands:\n"
    "  --plugin-path DIR        look for plugins here too, as in KEVALAS_PLUGIN_PATH\n"
    "  -h, --help               show this text\n"
    "  --version                show the version\n"
    "\n"
    "Exit status: 0 done; 1 an analysis, expectation or check failed; 2 bad usage or model.\n";

/* Passes on a call's status, after printing what it had to say. */
static kevalas_status shown(const kevalas *session, kevalas_status status) {
    if (kevalas_is_leader()) {
        (void)fputs(kevalas_messages(session), stderr);
    }
    return status;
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

static kevalas_status run(kevalas *session, const command_line *line) {
    char buffer[PATH_MAX];
    const char *folder = output_folder(line, buffer);
    kevalas_status status = load_model(session, line);
    if (status == KEVALAS_OK) {
        status = shown(session, kevalas_set_output(session, folder));
    }
    if (status != KEVALAS_OK) {
        return status;
    }
    status = shown(session, kevalas_run(session));
    if (!kevalas_is_leader()) {
        return status;
    }
    const bool as_json = options_find(line, OPTION_JSON) != NULL;
    const char *text = NULL;
    if ((as_json ? kevalas_get_json : kevalas_get_summary)(session, &text) != KEVALAS_OK) {
        return status == KEVALAS_OK ? shown(session, KEVALAS_FAILED) : status;
    }
    (void)fputs(text, stdout);
    if (!as_json && status == KEVALAS_OK) {
        printf("Results: %s/results.json\n", folder);
    }
    return status;
}

static kevalas_status check(kevalas *session, const command_line *line) {
    kevalas_status status = load_model(session, line);
    if (status == KEVALAS_OK) {
        status = shown(session, kevalas_check(session));
    }
    if (status == KEVALAS_OK && kevalas_is_leader()) {
        printf("%s: ok\n", line->words[1]);
    }
    return status;
}

static kevalas_status print_report(const kevalas *session, kevalas_status status,
                                   const char *const *report) {
    (void)fputs(*report, stdout);
    return shown(session, status);
}

static kevalas_status plugins(kevalas *session, const command_line *line) {
    (void)line;
    const char *report = "";
    return print_report(session, kevalas_list_plugins(session, &report), &report);
}

static kevalas_status describe(kevalas *session, const command_line *line) {
    const char *report = "";
    return print_report(session, kevalas_describe_plugin(session, line->words[1], &report),
                        &report);
}

static kevalas_status create(kevalas *session, const command_line *line) {
    const char *report = "";
    return print_report(session,
                        kevalas_new_plugin(session, line->words[1], line->words[2], ".", &report),
                        &report);
}

static kevalas_status verify(kevalas *session, const command_line *line) {
    const char *report = "";
    return print_report(session, kevalas_verify_plugin(session, line->words[1], &report), &report);
}

typedef struct command {
    const char *name;
    const char *arguments;
    size_t argument_count;
    unsigned options;
    kevalas_status (*perform)(kevalas *session, const command_line *line);
} command;

enum { MODEL_OPTIONS = OPTION_SET | OPTION_ONLY | OPTION_SOLVER | OPTION_JOBS };

static const command commands[] = {
    {"run", " MODEL", 1, MODEL_OPTIONS | OPTION_OUTPUT | OPTION_JSON, run},
    {"check", " MODEL", 1, MODEL_OPTIONS, check},
    {"plugins", "", 0, 0, plugins},
    {"describe", " NAME", 1, 0, describe},
    {"new", " KIND NAME", 2, 0, create},
    {"verify", " NAME", 1, 0, verify},
};

static kevalas_status perform(const command *chosen, const command_line *line) {
    kevalas *session = kevalas_open();
    kevalas_status status = session ? KEVALAS_OK : shown(NULL, KEVALAS_FAILED);
    for (size_t i = 0; status == KEVALAS_OK && i < line->option_count; i++) {
        if (line->options[i].id == OPTION_PLUGIN_PATH) {
            status = shown(session, kevalas_add_plugin_path(session, line->options[i].value));
        }
    }
    if (status == KEVALAS_OK) {
        status = chosen->perform(session, line);
    }
    kevalas_close(session);
    return status;
}

static int dispatch(const command_line *line) {
    const command *chosen = NULL;
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        if (strcmp(commands[i].name, line->words[0]) == 0) {
            chosen = &commands[i];
        }
    }
    if (!chosen) {
        return usage_error("unknown command '%s'", line->words[0]);
    }
    if (line->word_count != chosen->argument_count + 1) {
        return usage_error("expected 'kevalas %s%s'", chosen->name, chosen->arguments);
    }
    for (size_t i = 0; i < line->option_count; i++) {
        if (!(line->options[i].id & (chosen->options | OPTION_PLUGIN_PATH))) {
            return usage_error("'%s' does not take --%s", chosen->name, line->options[i].name);
        }
    }
    /* More BLAS threads gain nothing on these matrices, and change the last bits of results. This
     * works because BLAS is loaded later, with a solver. */
    setenv("OPENBLAS_NUM_THREADS", "1", options_find(line, OPTION_JOBS) != NULL);
    return (int)perform(chosen, line);
}

static int respond(const command_line *line) {
    if (options_find(line, OPTION_HELP)) {
        (void)fputs(help, stdout);
        return KEVALAS_OK;
    }
    if (options_find(line, OPTION_VERSION)) {
        printf("kevalas %s\n", kevalas_version());
        return KEVALAS_OK;
    }
    if (line->word_count == 0) {
        (void)fputs(help, stderr);
        return KEVALAS_INVALID;
    }
    return dispatch(line);
}

int main(int count, char **arguments) {
    command_line line;
    const int status = options_parse(count, arguments, &line) ? respond(&line) : KEVALAS_INVALID;
    free(line.options);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        perror("kevalas: error: cannot write the output");
        return status == KEVALAS_OK ? KEVALAS_FAILED : status;
    }
    return status;
}
