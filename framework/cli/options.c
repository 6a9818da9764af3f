#include "cli/options.h"

#include <kevalas/kevalas.h>

#include <getopt.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Keeps the ids apart from the letters and signs that getopt_long returns. */
enum { ID_SHIFT = 8 };

static const struct option known[] = {
    {"output", required_argument, NULL, OPTION_OUTPUT << ID_SHIFT},
    {"json", no_argument, NULL, OPTION_JSON << ID_SHIFT},
    {"set", required_argument, NULL, OPTION_SET << ID_SHIFT},
    {"only", required_argument, NULL, OPTION_ONLY << ID_SHIFT},
    {"solver", required_argument, NULL, OPTION_SOLVER << ID_SHIFT},
    {"jobs", required_argument, NULL, OPTION_JOBS << ID_SHIFT},
    {"plugin-path", required_argument, NULL, OPTION_PLUGIN_PATH << ID_SHIFT},
    {"quiet", no_argument, NULL, OPTION_QUIET << ID_SHIFT},
    {"verbose", no_argument, NULL, OPTION_VERBOSE << ID_SHIFT},
    {"resume", no_argument, NULL, OPTION_RESUME << ID_SHIFT},
    {"help", no_argument, NULL, OPTION_HELP << ID_SHIFT},
    {"version", no_argument, NULL, OPTION_VERSION << ID_SHIFT},
    {NULL, 0, NULL, 0},
};

int usage_error(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)fputs("kevalas: error: ", stderr);
    (void)vfprintf(stderr, format, arguments);
    (void)fputs("\nSee 'kevalas --help'.\n", stderr);
    va_end(arguments);
    return KEVALAS_INVALID;
}

static given_option identify(int code) {
    static const char letters[] = "ohqv";
    static const int lettered[] = {OPTION_OUTPUT, OPTION_HELP, OPTION_QUIET, OPTION_VERBOSE};
    if (code < 1 << ID_SHIFT) {
        code = lettered[strchr(letters, code) - letters] << ID_SHIFT;
    }
    const struct option *entry = known;
    while (entry->name && entry->val != code) {
        entry++;
    }
    return (given_option){(option_id)(code >> ID_SHIFT), entry->name, optarg};
}

static bool is_well_formed(const given_option *option) {
    if (option->id == OPTION_SET && !strchr(option->value, '=')) {
        usage_error("--set takes NAME=VALUE, not '%s'", option->value);
        return false;
    }
    char *end = NULL;
    if (option->id == OPTION_JOBS && (strtol(option->value, &end, 10) < 1 || *end != '\0')) {
        usage_error("--jobs takes a whole number from 1, not '%s'", option->value);
        return false;
    }
    return true;
}

bool options_parse(int count, char **arguments, command_line *line) {
    *line = (command_line){.options = calloc((size_t)count + 1, sizeof(given_option))};
    if (!line->options) {
        usage_error("out of memory");
        return false;
    }
    for (;;) {
        const int code = getopt_long(count, arguments, ":o:hqv", known, NULL);
        if (code == -1) {
            break;
        }
        if (code == ':' || code == '?') {
            usage_error(code == ':' ? "'%s' needs a value" : "unknown option '%s'",
                        arguments[optind - 1]);
            return false;
        }
        line->options[line->option_count] = identify(code);
        if (!is_well_formed(&line->options[line->option_count++])) {
            return false;
        }
    }
    line->words = &arguments[optind];
    line->word_count = (size_t)(count - optind);
    return true;
}

const given_option *options_find(const command_line *line, option_id id) {
    for (size_t i = line->option_count; i-- > 0;) {
        if (line->options[i].id == id) {
            return &line->options[i];
        }
    }
    return NULL;
}
