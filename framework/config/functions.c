#include "config/functions.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double degree = KV_PI / 180;

/* Exact at multiples of 90 degrees, so that R*cos(90) puts a point on the axis. */
static double sine(double degrees) {
    const double turn = remainder(degrees, 360);
    return sin((fabs(turn) > 90 ? copysign(180, turn) - turn : turn) * degree);
}

static double cosine(double degrees) {
    return sine(90 - degrees);
}

static double tangent(double degrees) {
    return sine(degrees) / cosine(degrees);
}

static double arc_sine(double x) {
    return asin(x) / degree;
}

static double arc_cosine(double x) {
    return acos(x) / degree;
}

static double arc_tangent(double x) {
    return atan(x) / degree;
}

static double direction(double y, double x) {
    return atan2(y, x) / degree;
}

static const function functions[] = {
    {"sin", sine, NULL, TAKES_ANGLE, SMOOTH, 0},
    {"cos", cosine, NULL, TAKES_ANGLE, SMOOTH, 0},
    {"tan", tangent, NULL, TAKES_ANGLE, SMOOTH, 0},
    {"asin", arc_sine, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"acos", arc_cosine, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"atan", arc_tangent, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"atan2", NULL, direction, TAKES_ANYTHING, SMOOTH, 0},
    {"sinh", sinh, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"cosh", cosh, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"tanh", tanh, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"exp", exp, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"ln", log, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"log", log, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"log10", log10, NULL, TAKES_NUMBER, SMOOTH, 0},
    {"sqrt", sqrt, NULL, TAKES_ANYTHING, SMOOTH, 0.5},
    {"cbrt", cbrt, NULL, TAKES_ANYTHING, SMOOTH, 1.0 / 3},
    {"abs", fabs, NULL, TAKES_ANYTHING, SWITCHES, 1},
    {"floor", floor, NULL, TAKES_ANYTHING, STEPS, 1},
    {"ceil", ceil, NULL, TAKES_ANYTHING, STEPS, 1},
    {"round", round, NULL, TAKES_ANYTHING, STEPS, 1},
    {"min", NULL, fmin, TAKES_ANYTHING, SWITCHES, 1},
    {"max", NULL, fmax, TAKES_ANYTHING, SWITCHES, 1},
    {"hypot", NULL, hypot, TAKES_ANYTHING, SMOOTH, 1},
};

const function *function_find(const char *name) {
    for (size_t i = 0; i < KV_LENGTH(functions); i++) {
        if (same_text(functions[i].name, name)) {
            return &functions[i];
        }
    }
    return NULL;
}

name_list function_names(kv_context *context) {
    name_list names = {.context = context};
    for (size_t i = 0; i < KV_LENGTH(functions); i++) {
        names_add(&names, functions[i].name);
    }
    return names;
}
