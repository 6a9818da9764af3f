/* The kevalas command: a thin client of libkevalas. */
#include "cli/models.h"
#include "cli/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char help[] =
    "Kevalas finds how much load a shell or frame will carry.\n"
    "\n"
    "Usage:\n"
    "  kevalas run MODEL        solve a model, print a summary and write the results\n"
    "  kevalas check MODEL      validate a model without solving it; with -o, draw it\n"
    "  kevalas examples [NAME]  list the examples, or copy one here\n"
    "  kevalas plugins          list the installed plugins\n"
    "  kevalas describe NAME    show a plugin's parameters\n"
    "  kevalas reference        print all keys of models and plugins, as Markdown\n"
    "  kevalas schema           print a JSON Schema of models, for editors\n"
    "  kevalas new KIND NAME    start a plugin project in ./NAME\n"
    "  kevalas verify NAME      run the conformance checks on a plugin\n"
    "\n"
    "Options of run and check:\n"
    "  --set NAME=VALUE         replace a parameter of the model; may be repeated\n"
    "  --only ANALYSIS          skip the other analyses; may be repeated\n"
    "  --solver NAME            use this solver, whatever the model says\n"
    "  --jobs N                 use at most N processes or threads (default: one for each core)\n"
    "  -o, --output DIR         where the files go (default for run: the model's name plus .out)\n"
    "  -q, --quiet              print only what goes wrong\n"
    "Options of run:\n"
    "  -v, --verbose            show iterations and timings\n"
    "  --resume                 finish a sweep that was interrupted\n"
    "  --json                   print the results as JSON; write files only with -o\n"
    "Options of all commands:\n"
    "  --plugin-path DIR        look for plugins here too, as in KEVALAS_PLUGIN_PATH\n"
    "  -h, --help               show this text\n"
    "  --version                show the version\n"
    "\n"
    "Exit status: 0 done; 1 an analysis, expectation or check failed; 2 bad usage or model;\n"
    "128 plus the signal if interrupted.\n";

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

static kevalas_status schema(kevalas *session, const command_line *line) {
    (void)line;
    const char *report = "";
    return print_report(session, kevalas_get_schema(session, &report), &report);
}

static kevalas_status reference(kevalas *session, const command_line *line) {
    (void)line;
    const char *report = "";
    return print_report(session, kevalas_get_reference(session, &report), &report);
}

static kevalas_status examples(kevalas *session, const command_line *line) {
    const given_option *output = options_find(line, OPTION_OUTPUT);
    const char *report = "";
    const kevalas_status status =
        line->word_count == 1
            ? kevalas_list_examples(session, &report)
            : kevalas_copy_example(session, line->words[1], output ? output->value : ".", &report);
    return print_report(session, status, &report);
}

typedef struct command {
    const char *name;
    const char *arguments;
    size_t fewest_arguments;
    size_t most_arguments;
    unsigned options;
    kevalas_status (*perform)(kevalas *session, const command_line *line);
} command;

enum {
    MODEL_OPTIONS =
        OPTION_SET | OPTION_ONLY | OPTION_SOLVER | OPTION_JOBS | OPTION_OUTPUT | OPTION_QUIET
};

static const command commands[] = {
    {"run", " MODEL", 1, 1, MODEL_OPTIONS | OPTION_JSON | OPTION_VERBOSE | OPTION_RESUME,
     command_run},
    {"check", " MODEL", 1, 1, MODEL_OPTIONS, command_check},
    {"examples", " [NAME]", 0, 1, OPTION_OUTPUT, examples},
    {"plugins", "", 0, 0, 0, plugins},
    {"describe", " NAME", 1, 1, 0, describe},
    {"reference", "", 0, 0, 0, reference},
    {"schema", "", 0, 0, 0, schema},
    {"new", " KIND NAME", 2, 2, 0, create},
    {"verify", " NAME", 1, 1, 0, verify},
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
    if (line->word_count <= chosen->fewest_arguments ||
        line->word_count > chosen->most_arguments + 1) {
        return usage_error("expected 'kevalas %s%s'", chosen->name, chosen->arguments);
    }
    for (size_t i = 0; i < line->option_count; i++) {
        if (!(line->options[i].id & (chosen->options | OPTION_PLUGIN_PATH))) {
            return usage_error("'%s' does not take --%s", chosen->name, line->options[i].name);
        }
    }
    if (options_find(line, OPTION_QUIET) && options_find(line, OPTION_VERBOSE)) {
        return usage_error("give --quiet or --verbose, not both");
    }
    /* More BLAS threads gain nothing on these matrices, and change the last bits of results. This
     * works because BLAS is loaded later, with a solver. */
    setenv("OPENBLAS_NUM_THREADS", "1", options_find(line, OPTION_JOBS) != NULL);
    const kevalas_status status = perform(chosen, line);
    return status == KEVALAS_FAILED && command_signal() != 0 ? 128 + command_signal() : (int)status;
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
