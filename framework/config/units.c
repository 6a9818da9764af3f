#include "config/units.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define INCH 0.0254
#define FOOT (12 * INCH)
#define POUND 0.45359237
#define GRAVITY 9.80665
#define POUND_FORCE (POUND * GRAVITY)
/* The conventional weights of a cubic metre, for heads of liquid. */
#define WATER (1000 * GRAVITY)
#define MERCURY (13595.1 * GRAVITY)

/* clang-format off */
#define A_LENGTH {{[LENGTH] = 1}}
#define A_FORCE {{[FORCE] = 1}}
#define A_STRESS {{[FORCE] = 1, [LENGTH] = -2}}
#define A_MOMENT {{[FORCE] = 1, [LENGTH] = 1}}
#define A_LINE_LOAD {{[FORCE] = 1, [LENGTH] = -1}}
#define A_UNIT_WEIGHT {{[FORCE] = 1, [LENGTH] = -3}}
#define A_MASS {{[FORCE] = 1, [LENGTH] = -1, [TIME] = 2}}
/* clang-format on */

/* Results are given in these. */
static const unit known_units[] = {
    {"m", 1, A_LENGTH},
    {"mm", 1e-3, A_LENGTH},
    {"cm", 1e-2, A_LENGTH},
    {"dm", 0.1, A_LENGTH},
    {"um", 1e-6, A_LENGTH},
    {"km", 1e3, A_LENGTH},
    {"in", INCH, A_LENGTH},
    {"ft", FOOT, A_LENGTH},
    {"N", 1, A_FORCE},
    {"daN", 10, A_FORCE},
    {"kN", 1e3, A_FORCE},
    {"MN", 1e6, A_FORCE},
    {"kgf", GRAVITY, A_FORCE},
    {"tf", 1e3 * GRAVITY, A_FORCE},
    {"lbf", POUND_FORCE, A_FORCE},
    {"kip", 1e3 * POUND_FORCE, A_FORCE},
    {"Pa", 1, A_STRESS},
    {"kPa", 1e3, A_STRESS},
    {"MPa", 1e6, A_STRESS},
    {"GPa", 1e9, A_STRESS},
    {"mbar", 100, A_STRESS},
    {"bar", 1e5, A_STRESS},
    {"atm", 101325, A_STRESS},
    {"psi", POUND_FORCE / (INCH * INCH), A_STRESS},
    {"ksi", 1e3 * POUND_FORCE / (INCH * INCH), A_STRESS},
    {"Msi", 1e6 * POUND_FORCE / (INCH * INCH), A_STRESS},
    {"psf", POUND_FORCE / (FOOT * FOOT), A_STRESS},
    {"ksf", 1e3 * POUND_FORCE / (FOOT * FOOT), A_STRESS},
    {"Nm", 1, A_MOMENT},
    {"Nmm", 1e-3, A_MOMENT},
    {"kNm", 1e3, A_MOMENT},
    {"kNcm", 10, A_MOMENT},
    {"MNm", 1e6, A_MOMENT},
    {"g", 1e-3, A_MASS},
    {"kg", 1, A_MASS},
    {"t", 1e3, A_MASS},
    {"lb", POUND, A_MASS},
    {"s", 1, {{[TIME] = 1}}},
    {"K", 1, {{[TEMPERATURE] = 1}}},
    {"degC", 1, {{[TEMPERATURE] = 1}}},
    {"degF", 5.0 / 9, {{[TEMPERATURE] = 1}}},
    {"deg", 1, {{[ANGLE] = 1}}},
    {"rad", 180 / KV_PI, {{[ANGLE] = 1}}},
    {"%", 0.01, {{0}}},
};

/* These are only read. All pressures are differences across a wall, so gauge pressures. */
static const unit trade_units[] = {
    {"\u00B5m", 1e-6, A_LENGTH},
    {"\u03BCm", 1e-6, A_LENGTH},
    {"min", 60, {{[TIME] = 1}}},
    {"h", 3600, {{[TIME] = 1}}},
    {"day", 86400, {{[TIME] = 1}}},
    {"year", 365.25 * 86400, {{[TIME] = 1}}},
    {"kips", 1e3 * POUND_FORCE, A_FORCE},
    {"hPa", 100, A_STRESS},
    {"Pag", 1, A_STRESS},
    {"kPag", 1e3, A_STRESS},
    {"MPag", 1e6, A_STRESS},
    {"mbarg", 100, A_STRESS},
    {"barg", 1e5, A_STRESS},
    {"psig", POUND_FORCE / (INCH * INCH), A_STRESS},
    {"mmH2O", 1e-3 * WATER, A_STRESS},
    {"mmWC", 1e-3 * WATER, A_STRESS},
    {"mmWG", 1e-3 * WATER, A_STRESS},
    {"cmH2O", 1e-2 * WATER, A_STRESS},
    {"mH2O", WATER, A_STRESS},
    {"mWC", WATER, A_STRESS},
    {"inH2O", WATER *INCH, A_STRESS},
    {"inWC", WATER *INCH, A_STRESS},
    {"inWG", WATER *INCH, A_STRESS},
    {"ftH2O", WATER *FOOT, A_STRESS},
    {"mmHg", 1e-3 * MERCURY, A_STRESS},
    {"inHg", MERCURY *INCH, A_STRESS},
    {"plf", POUND_FORCE / FOOT, A_LINE_LOAD},
    {"klf", 1e3 * POUND_FORCE / FOOT, A_LINE_LOAD},
    {"pcf", POUND_FORCE / (FOOT * FOOT * FOOT), A_UNIT_WEIGHT},
    {"kcf", 1e3 * POUND_FORCE / (FOOT * FOOT * FOOT), A_UNIT_WEIGHT},
    {"pci", POUND_FORCE / (INCH * INCH * INCH), A_UNIT_WEIGHT},
};

enum { UNIT_COUNT = KV_LENGTH(known_units) + KV_LENGTH(trade_units) };

static const unit *unit_at(size_t index) {
    return index < KV_LENGTH(known_units) ? &known_units[index]
                                          : &trade_units[index - KV_LENGTH(known_units)];
}

bool unit_is_for_results(const unit *unit) {
    for (size_t i = 0; i < KV_LENGTH(known_units); i++) {
        if (unit == &known_units[i]) {
            return true;
        }
    }
    return false;
}

typedef struct named_dimension {
    const char *name;
    dimension dimension;
} named_dimension;

/* The base dimensions come first, in their own order. A `rotation` is an angle in radians. */
static const named_dimension known_dimensions[] = {
    {"length", A_LENGTH},
    {"force", A_FORCE},
    {"time", {{[TIME] = 1}}},
    {"temperature", {{[TEMPERATURE] = 1}}},
    {"angle", {{[ANGLE] = 1}}},
    {"rotation", {{[ANGLE] = 1}}},
    {"1", {{0}}},
    {"area", {{[LENGTH] = 2}}},
    {"volume", {{[LENGTH] = 3}}},
    {"stress", A_STRESS},
    {"moment", A_MOMENT},
    {"mass", A_MASS},
    {"density", {{[FORCE] = 1, [LENGTH] = -4, [TIME] = 2}}},
    {"acceleration", {{[LENGTH] = 1, [TIME] = -2}}},
};

static bool spells(const char *name, const char *text, size_t length) {
    return strlen(name) == length && memcmp(name, text, length) == 0;
}

/* In another case a symbol is taken too, unless it is a single letter or could be another prefix's.
 */
const unit *unit_find(const char *symbol, size_t length) {
    static const char *const others[] = {"mPa", "mN",  "mn",   "Mm",  "nm",   "NM",
                                         "mNm", "mnm", "Mbar", "mSi", "mPag", "Mbarg"};
    const unit *alike = NULL;
    for (size_t i = 0; i < UNIT_COUNT; i++) {
        const unit *known = unit_at(i);
        if (spells(known->symbol, symbol, length)) {
            return known;
        }
        if (length > 1 && strlen(known->symbol) == length &&
            strncasecmp(known->symbol, symbol, length) == 0) {
            alike = known;
        }
    }
    for (size_t i = 0; i < KV_LENGTH(others); i++) {
        alike = spells(others[i], symbol, length) ? NULL : alike;
    }
    return alike;
}

const char *unit_advice(const char *symbol) {
    static const char absolute[] = "a wall feels the difference between its sides, so subtract the "
                                   "atmosphere from an absolute pressure and give the gauge one";
    static const char head[] = "write a head of liquid as one word, such as 'mmH2O' or 'inHg'";
    static const char time[] = "the units of time are s, min, h, day and year";
    static const char *const advice[][2] = {
        {"bara", absolute}, {"mbara", absolute}, {"psia", absolute}, {"kPaa", absolute},
        {"MPaa", absolute}, {"torr", absolute},  {"H2O", head},      {"WC", head},
        {"WG", head},       {"Hg", head},        {"hr", time},       {"hrs", time},
        {"hour", time},     {"hours", time},     {"days", time},     {"years", time},
        {"yr", time},       {"sec", time}};
    for (size_t i = 0; i < KV_LENGTH(advice); i++) {
        if (same_keyword(symbol, advice[i][0])) {
            return advice[i][1];
        }
    }
    return NULL;
}

double unit_gravity(const unit *written, const unit_system *units) {
    const bool is_weight = dimension_equal(written->dimension, (dimension)A_UNIT_WEIGHT);
    return is_weight && units->length ? GRAVITY / units->length->size : 0;
}

name_list unit_symbols(const dimension *only, kv_context *context) {
    name_list symbols = {.context = context};
    for (size_t i = 0; i < (only ? KV_LENGTH(known_units) : UNIT_COUNT); i++) {
        if (!only || dimension_equal(*only, unit_at(i)->dimension)) {
            names_add(&symbols, unit_at(i)->symbol);
        }
    }
    return symbols;
}

bool units_cover(const unit_system *units, dimension of) {
    return units->length || (of.power[LENGTH] == 0 && of.power[FORCE] == 0);
}

double units_size(const unit_system *units, dimension of) {
    if (!units->length) {
        return 1;
    }
    return pow(units->length->size, of.power[LENGTH]) * pow(units->force->size, of.power[FORCE]);
}

bool dimension_equal(dimension a, dimension b) {
    return memcmp(a.power, b.power, sizeof a.power) == 0;
}

dimension dimension_times(dimension a, dimension b, int power) {
    for (size_t i = 0; i < BASE_DIMENSIONS; i++) {
        a.power[i] += power * b.power[i];
    }
    return a;
}

static const named_dimension *find_dimension(const char *name, size_t length) {
    for (size_t i = 0; i < KV_LENGTH(known_dimensions); i++) {
        if (spells(known_dimensions[i].name, name, length)) {
            return &known_dimensions[i];
        }
    }
    return NULL;
}

bool dimension_parse(const char *name, dimension *result) {
    *result = (dimension){{0}};
    for (int sign = 1;; name++) {
        const size_t length = strcspn(name, "*/^");
        const named_dimension *factor = find_dimension(name, length);
        if (!factor) {
            return false;
        }
        name += length;
        int power = 1;
        if (name[0] == '^' && name[1] >= '0' && name[1] <= '9') {
            power = name[1] - '0';
            name += 2;
        }
        *result = dimension_times(*result, factor->dimension, sign * power);
        if (*name != '*' && *name != '/') {
            return *name == '\0';
        }
        sign = *name == '*' ? 1 : -1;
    }
}

/* Writes a product of powers, such as N/mm^2. */
static const char *spell(dimension of, const char *const symbols[BASE_DIMENSIONS],
                         kv_context *context) {
    static const size_t order[] = {FORCE, LENGTH, TIME, TEMPERATURE, ANGLE};
    kv_buffer above = {.context = context};
    kv_buffer below = {.context = context};
    for (size_t i = 0; i < BASE_DIMENSIONS; i++) {
        const int power = of.power[order[i]];
        kv_buffer *side = power > 0 ? &above : &below;
        if (power != 0) {
            const char *joint = power < 0 ? "/" : above.length > 0 ? "*" : "";
            kv_print(side, "%s%s", joint, symbols[order[i]]);
        }
        if (abs(power) > 1) {
            kv_print(side, "^%d", abs(power));
        }
    }
    const char *first = above.length == 0 && below.length > 0 ? "1" : kv_written(&above);
    return kv_format(context, "%s%s", first, kv_written(&below));
}

const char *dimension_describe(dimension of, kv_context *context) {
    if (dimension_equal(of, (dimension){{0}})) {
        return "pure number";
    }
    for (size_t i = 0; i < KV_LENGTH(known_dimensions); i++) {
        if (dimension_equal(of, known_dimensions[i].dimension)) {
            return known_dimensions[i].name;
        }
    }
    const char *names[BASE_DIMENSIONS];
    for (size_t i = 0; i < BASE_DIMENSIONS; i++) {
        names[i] = known_dimensions[i].name;
    }
    return spell(of, names, context);
}

const char *units_symbol(const unit_system *units, const char *dimension_name,
                         kv_context *context) {
    dimension of;
    if (!dimension_name || !dimension_parse(dimension_name, &of) || !units_cover(units, of)) {
        return "";
    }
    if (same_text(dimension_name, "rotation")) {
        return "rad";
    }
    if (same_text(dimension_name, "moment/length")) { /* it would pass for a force */
        return kv_format(context, "%s/%s", units_symbol(units, "moment", context),
                         units->length->symbol);
    }
    const double size = units_size(units, of);
    for (size_t i = 0; i < KV_LENGTH(known_units); i++) {
        const unit *named = &known_units[i];
        if (dimension_equal(of, named->dimension) && fabs(named->size / size - 1) < 1e-12) {
            return named->symbol;
        }
    }
    const char *length = units->length ? units->length->symbol : "";
    const char *force = units->length ? units->force->symbol : "";
    return spell(of, (const char *[]){length, force, "s", "K", "deg"}, context);
}
