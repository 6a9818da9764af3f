#include "cli/terminal.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

/* Seconds. A quick run shows no progress at all. */
static const double terminal_delay = 0.5;
static const double terminal_interval = 0.1;
static const double log_delay = 2;
static const double longest_log_interval = 60;

static bool is_terminal(void) {
    const char *name = getenv("TERM");
    return isatty(STDERR_FILENO) && !(name && strcmp(name, "dumb") == 0);
}

/* Lines that quote the model start with a space. */
static void print_in_colour(const char *line, size_t length) {
    static const char *const words[] = {" error:", " warning:"};
    static const char *const colours[] = {"\033[1;31m", "\033[1;35m"};
    for (size_t i = 0; i < 2 && line[0] != ' '; i++) {
        const char *word = memmem(line, length, words[i], strlen(words[i]));
        if (word) {
            (void)fprintf(stderr, "%.*s%s%s\033[0m", (int)(word - line), line, colours[i],
                          words[i]);
            length -= (size_t)(word - line) + strlen(words[i]);
            line = word + strlen(words[i]);
            break;
        }
    }
    (void)fwrite(line, 1, length, stderr);
}

kevalas_status shown(const kevalas *session, kevalas_status status) {
    const char *text = kevalas_is_leader() ? kevalas_messages(session) : "";
    const char *refusal = getenv("NO_COLOR");
    if (!is_terminal() || (refusal && refusal[0])) {
        (void)fputs(text, stderr);
        return status;
    }
    while (*text) {
        const size_t length = strcspn(text, "\n") + (strchr(text, '\n') != NULL);
        print_in_colour(text, length);
        text += length;
    }
    return status;
}

static double seconds_now(void) {
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static int terminal_width(void) {
    struct winsize size;
    return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 20 ? size.ws_col : 80;
}

static void listen(void *data, int is_detail, const char *line) {
    (void)is_detail;
    progress *meter = data;
    const double elapsed = seconds_now() - meter->start;
    if (meter->is_verbose) {
        (void)fprintf(stderr, "[%8.3f s] %s\n", elapsed, line);
    } else if (elapsed >= meter->next && meter->is_on_terminal) {
        const int room = terminal_width() - 11;
        (void)fprintf(stderr, "\r[%5.0f s] %-*.*s", elapsed, room, room, line);
        meter->has_open_line = true;
        meter->next = elapsed + terminal_interval;
    } else if (elapsed >= meter->next) {
        (void)fprintf(stderr, "[%5.0f s] %s\n", elapsed, line);
        meter->next = elapsed + (elapsed < longest_log_interval ? elapsed : longest_log_interval);
    }
}

void progress_begin(progress *meter, kevalas *session, bool is_verbose) {
    *meter = (progress){is_verbose, is_terminal(), false, seconds_now(),
                        is_terminal() ? terminal_delay : log_delay};
    kevalas_set_listener(session, listen, meter, is_verbose);
}

void progress_end(progress *meter) {
    if (meter->has_open_line) {
        (void)fprintf(stderr, "\r%*s\r", terminal_width() - 1, "");
    }
    meter->has_open_line = false;
}
