/* What the cmocka tests share. They go through libkevalas's public functions, as a user would. */
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <kevalas/kevalas.h>

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

/* The strings and sessions below are released when the program ends. */

const char *format(const char *pattern, ...) __attribute__((format(printf, 1, 2)));

/* The text with the first `old` in it replaced; there must be one. */
const char *replaced(const char *text, const char *old, const char *new);

/* A file of the project, by its path from the top. */
const char *project_file(const char *path);

/* The model without its `expect`, which must come last. */
const char *without_expectations(const char *model);

/* A session that finds the fixture plugins too, with this model loaded as "model.yaml". */
kevalas *loaded(const char *model);

/* The same after a run that must succeed. */
kevalas *solved(const char *model);

/* The same after a run that must fail, with a message that holds `fragment`. */
kevalas *failed(const char *model, const char *fragment);

/* The model must be refused before solving, with a message that holds `fragment`. */
void assert_rejected(const char *model, const char *fragment);

/* Results by their path below `analyses`, as in `expect`. They must exist. */
double number_at(kevalas *session, const char *path, ...) __attribute__((format(printf, 2, 3)));
size_t count_at(kevalas *session, const char *path, ...) __attribute__((format(printf, 2, 3)));
const char *text_at(kevalas *session, const char *path, ...) __attribute__((format(printf, 2, 3)));

bool is_sanitized(void);

/* How many of a seeded family to try: a fifth, all with KEVALAS_THOROUGH set, and under the
 * slow sanitizers a tenth. */
unsigned family_size(unsigned all);

#define assert_close(actual, expected, relative)                                                   \
    check_near(actual, expected, fabs((double)(expected)) * (relative), #actual, __FILE__, __LINE__)
#define assert_near(actual, expected, absolute)                                                    \
    check_near(actual, expected, absolute, #actual, __FILE__, __LINE__)
#define assert_contains(text, fragment) check_contains(text, fragment, __FILE__, __LINE__)

void check_near(double actual, double expected, double margin, const char *what, const char *file,
                int line);
void check_contains(const char *text, const char *fragment, const char *file, int line);

/* Begins a test, and lists the tests of a program. */
#define TEST(name) static void name(__attribute__((unused)) void **state)
#define RUN_TESTS(...)                                                                             \
    int main(void) {                                                                               \
        const struct CMUnitTest tests[] = {__VA_ARGS__};                                           \
        return cmocka_run_group_tests(tests, NULL, NULL);                                          \
    }

#endif
