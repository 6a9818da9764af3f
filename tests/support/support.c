#include "support/support.h"

#include <stdio.h>
#include <stdlib.h>

enum { LONGEST_PATH = 256 };

typedef struct kept {
    struct kept *next;
    char *text;
    kevalas *session;
} kept;

static kept *everything;

__attribute__((destructor)) static void release_everything(void) {
    while (everything) {
        kept *next = everything->next;
        free(everything->text);
        kevalas_close(everything->session);
        free(everything);
        everything = next;
    }
}

static void keep(char *text, kevalas *session) {
    kept *entry = malloc(sizeof *entry);
    if (!entry) {
        abort();
    }
    entry->next = everything;
    entry->text = text;
    entry->session = session;
    everything = entry;
}

const char *format(const char *pattern, ...) {
    char *text = NULL;
    va_list arguments;
    va_start(arguments, pattern);
    assert_true(vasprintf(&text, pattern, arguments) >= 0);
    va_end(arguments);
    keep(text, NULL);
    return text;
}

const char *replaced(const char *text, const char *old, const char *new) {
    assert_contains(text, old);
    const char *found = strstr(text, old);
    return format("%.*s%s%s", (int)(found - text), text, new, found + strlen(old));
}

const char *project_file(const char *path) {
    FILE *file = fopen(format("%s/%s", getenv("KEVALAS_SOURCE"), path), "r");
    assert_non_null(file);
    char *text = NULL;
    size_t size = 0;
    assert_true(getdelim(&text, &size, '\0', file) > 0);
    assert_int_equal(fclose(file), 0);
    keep(text, NULL);
    return text;
}

const char *without_expectations(const char *model) {
    assert_contains(model, "\nexpect:");
    return format("%.*s\n", (int)(strstr(model, "\nexpect:") - model), model);
}

static kevalas *open_session(void) {
    kevalas *session = kevalas_open();
    assert_non_null(session);
    keep(NULL, session);
    const char *fixtures = getenv("KEVALAS_FIXTURES");
    if (fixtures) {
        (void)kevalas_add_plugin_path(session, fixtures);
    }
    return session;
}

static void expect_status(const kevalas *session, kevalas_status status, kevalas_status expected) {
    if (status != expected) {
        fail_msg("status %d, not %d:\n%s", status, expected, kevalas_messages(session));
    }
}

kevalas *loaded(const char *model) {
    kevalas *session = open_session();
    expect_status(session, kevalas_load_text(session, "model.yaml", model), KEVALAS_OK);
    return session;
}

kevalas *solved(const char *model) {
    kevalas *session = loaded(model);
    expect_status(session, kevalas_run(session), KEVALAS_OK);
    return session;
}

kevalas *failed(const char *model, const char *fragment) {
    kevalas *session = loaded(model);
    expect_status(session, kevalas_run(session), KEVALAS_FAILED);
    assert_contains(kevalas_messages(session), fragment);
    return session;
}

void assert_rejected(const char *model, const char *fragment) {
    kevalas *session = open_session();
    kevalas_status status = kevalas_load_text(session, "model.yaml", model);
    if (status == KEVALAS_OK) {
        status = kevalas_check(session);
    }
    expect_status(session, status, KEVALAS_INVALID);
    assert_contains(kevalas_messages(session), fragment);
}

static void full_path(char full[LONGEST_PATH], const char *path, va_list arguments) {
    const int start = snprintf(full, LONGEST_PATH, "analyses.");
    (void)vsnprintf(full + start, LONGEST_PATH - (size_t)start, path, arguments);
}

double number_at(kevalas *session, const char *path, ...) {
    char full[LONGEST_PATH];
    va_list arguments;
    va_start(arguments, path);
    full_path(full, path, arguments);
    va_end(arguments);
    double number = NAN;
    expect_status(session, kevalas_get_number(session, full, &number), KEVALAS_OK);
    return number;
}

size_t count_at(kevalas *session, const char *path, ...) {
    char full[LONGEST_PATH];
    va_list arguments;
    va_start(arguments, path);
    full_path(full, path, arguments);
    va_end(arguments);
    size_t count = 0;
    expect_status(session, kevalas_get_count(session, full, &count), KEVALAS_OK);
    return count;
}

const char *text_at(kevalas *session, const char *path, ...) {
    char full[LONGEST_PATH];
    va_list arguments;
    va_start(arguments, path);
    full_path(full, path, arguments);
    va_end(arguments);
    const char *text = NULL;
    expect_status(session, kevalas_get_text(session, full, &text), KEVALAS_OK);
    return format("%s", text);
}

void check_near(double actual, double expected, double margin, const char *what, const char *file,
                int line) {
    if (!(fabs(actual - expected) <= margin)) {
        print_error("%s is %.10g, not %.10g within %.3g\n", what, actual, expected, margin);
        _fail(file, line);
    }
}

void check_contains(const char *text, const char *fragment, const char *file, int line) {
    if (!strstr(text, fragment)) {
        print_error("\"%s\" is not in:\n%s\n", fragment, text);
        _fail(file, line);
    }
}

bool is_sanitized(void) {
    const char *flag = getenv("KEVALAS_SANITIZED");
    return flag && *flag == '1';
}

unsigned family_size(unsigned all) {
    return is_sanitized() ? all / 10 : getenv("KEVALAS_THOROUGH") ? all : all / 5;
}
