/* Models that several tests use. */
#ifndef TESTS_MODELS_H
#define TESTS_MODELS_H

#include "support/support.h"

#define PI 3.14159265358979323846

/* E = 2e5, nu = 0.3, and for the second a yield stress of 250. */
#define ELASTIC_STEEL "{type: elastic, E: 2e5, nu: 0.3}"
#define PLASTIC_STEEL "{type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}"

/* One segment, `wall`, from the point `start` to the point `end`. The strings are YAML. */
typedef struct shell {
    const char *material; /* elastic steel if NULL */
    double thickness;
    const char *section; /* further keys of the section, after a comma */
    double start[2];
    double end[2];
    const char *segment; /* further keys of the segment, after a comma */
    const char *supports;
    const char *loads; /* a pressure of 1 if NULL */
    const char *probes;
    const char *analysis; /* it is called `a` */
} shell;

const char *shell_model(shell with);

/* A spherical cap of base radius 100 and thickness 1 under outside pressure, in units of `unit`.
 * The load factor is q a^4/(E t^4), and the probe `sag` is the apex's uz. */
typedef struct cap {
    double rise;
    double yield_stress; /* 0 for an elastic cap */
    bool pinned;
    double unit; /* 1 if 0 */
    const char *segment;
    const char *analysis; /* further keys of a large-displacement analysis, after a comma */
} cap;

const char *cap_model(cap with);

/* One member, `bar`, from the point `start` at the origin to the point `end`. */
typedef struct bar {
    const char *material; /* E = 1 if NULL */
    const char *section;  /* its keys but the material; a beam with EA = 1e6 and EI = 1 if NULL */
    double end[2];
    const char *member; /* further keys, after a comma */
    const char *supports;
    const char *loads;
    const char *probes;
    const char *analysis; /* it is called `a` */
} bar;

/* In metres and kilonewtons. */
const char *bar_model(bar with);

#endif
