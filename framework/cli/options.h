/* The command line. */
#ifndef FRAMEWORK_CLI_OPTIONS_H
#define FRAMEWORK_CLI_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

/* The values double as bits in a command's set of accepted options. */
typedef enum option_id {
    OPTION_OUTPUT = 1 << 0,
    OPTION_JSON = 1 << 1,
    OPTION_SET = 1 << 2,
    OPTION_ONLY = 1 << 3,
    OPTION_SOLVER = 1 << 4,
    OPTION_JOBS = 1 << 5,
    OPTION_PLUGIN_PATH = 1 << 6,
    OPTION_HELP = 1 << 7,
    OPTION_VERSION = 1 << 8,
    OPTION_QUIET = 1 << 9,
    OPTION_VERBOSE = 1 << 10,
    OPTION_RESUME = 1 << 11
} option_id;

typedef struct given_option {
    option_id id;
    const char *name;
    char *value;
} given_option;

typedef struct command_line {
    given_option *options;
    size_t option_count;
    char **words; /* the command, and then its arguments */
    size_t word_count;
} command_line;

/* Prints what is wrong and gives false. The caller frees `options` either way. */
bool options_parse(int count, char **arguments, command_line *line);

/* The latest use of an option, or NULL. */
const given_option *options_find(const command_line *line, option_id id);

/* Prints "kevalas: error: ..." and where to find help. Gives the exit status for bad usage. */
int usage_error(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
