/* The results of the load cases, and what is made of them. */
#ifndef ENVELOPE_H
#define ENVELOPE_H

#include <kevalas/analysis.h>

/* The same result in every case. */
typedef struct cases {
    size_t count;
    const char *const *names;
    const kv_value **values; /* NULL where a case does not have it */
    const char *path;        /* within a case's results */
    kv_context *context;
} cases;

/* ---- cases.c ---- */

cases cases_below(const cases *all, const char *key);

/* A map with the keys that any of them has. */
const kv_value *cases_keys(const cases *all);

/* The case with the largest number, or for a `sign` of -1 the smallest; of equal ones the first.
 * KV_NONE if none has a number. */
size_t cases_governing(const cases *all, double sign);

/* Copies any value under its own key. */
void copy_result(const kv_value *value, bool with_details, kv_value *into);

/* ---- governing.c: results that are taken whole from one case ---- */

/* The lowest capacities and the highest peaks. */
void report_governing(const cases *all, kv_value *results);

/* A short row for each case. */
void report_cases(const cases *all, kv_value *results);

/* ---- states.c ---- */

bool share_a_load_factor(const cases *all);

/* The largest and smallest values of the probes, reactions, contacts and tables. */
void report_states(const cases *all, kv_value *results);

#endif
