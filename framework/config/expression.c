/* A recursive-descent evaluator.
 *
 *     sum     = product {("+" | "-") product}
 *     product = signed {("*" | "/") signed | " " unit}
 *     signed  = ("+" | "-") signed | primary ["^" signed]
 *     primary = number | mixed number | name | name "(" sum {"," sum} ")" | "(" sum ")"
 *
 * A unit applies to the product before it, so "1/4 in" is a quarter of an inch and "R + 5 mm" adds
 * five millimetres.
 *
 * A number that may depend on position is also compiled, as it is evaluated. */
#include "config/expression.h"

#include "config/formula.h"
#include "config/spelling.h"

#include <kevalas/numeric.h>

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_BRACKETS = 100, HIGHEST_POWER = 24 };

typedef struct parser {
    const char *text;
    const char *next;
    const number_scope *scope;
    const kv_value *where;
    kv_context *context;
    size_t depth;
    size_t pi_count;
    formula program;
    bool varies; /* a position has been read, so the numbers mean nothing */
} parser;

static const dimension pure = {{0}};
static const dimension angle = {{[ANGLE] = 1}};

static kv_status parse_sum(parser *in, quantity *result);
static kv_status parse_signed(parser *in, quantity *result);

#define refuse(in, ...) kv_reject((in)->context, (in)->where, __VA_ARGS__)

static void emit(parser *in, operation next) {
    if (in->scope->varying) {
        *KV_APPEND(in->where->context, in->program.operations, in->program.operation_count) = next;
    }
}

static void emit_number(parser *in, double number) {
    emit(in, (operation){.kind = PUSH_NUMBER, .number = number});
}

static bool is_digit(char letter) {
    return isdigit((unsigned char)letter) != 0;
}

static char peek(parser *in) {
    while (isspace((unsigned char)*in->next)) {
        in->next++;
    }
    return *in->next;
}

static bool take(parser *in, char expected) {
    const bool found = peek(in) == expected;
    in->next += found;
    return found;
}

static kv_status refuse_syntax(parser *in, const char *expected) {
    if (peek(in) == '\0') {
        return refuse(in, "'%s' ends where %s should follow", in->text, expected);
    }
    if (in->next[0] == ',' && is_digit(in->next[1])) {
        return refuse(in, "'%s' has a comma in a number; write decimals with a point", in->text);
    }
    if (in->next > in->text + 1 && is_digit(*in->next) && in->next[-1] == ' ' &&
        in->next[-2] >= 'a') {
        return refuse(in, "expected %s at '%s'; to add two quantities, write '+' between them",
                      expected, in->next);
    }
    if (in->next > in->text && strchr("0123456789'", *in->next) &&
        is_digit(in->next[in->next[0] == '\''])) {
        return refuse(in, "expected %s at '%s'; write numbers without groups of digits", expected,
                      in->next);
    }
    return refuse(in, "expected %s at '%s'", expected, in->next);
}

/* At every level, because min() or a division could hide it later. */
static kv_status check_finite(parser *in, double number) {
    return isfinite(number) || in->varies
               ? KV_OK
               : refuse(in, "'%s' %s", in->text,
                        isnan(number) ? "has no real value" : "is too large");
}

/* "1 3/8" can only be a mixed number. So can "1-3/8" in inches or feet, as drawings write it, but
 * it also reads as a subtraction. */
static bool parse_mixed_number(parser *in, quantity *result) {
    const mixed_number found = mixed_number_at(in->next);
    if (found.length == 0) {
        return false;
    }
    const char *rest = in->next + found.length;
    const unit *own = in->scope->units.length;
    const bool is_whole_text = in->next - (in->text[0] == '-') == in->text && *rest == '\0';
    const bool is_mixed = !found.has_hyphen || starts_with_inches_or_feet(rest) ||
                          (is_whole_text && own && starts_with_inches_or_feet(own->symbol));
    if (found.has_hyphen) {
        kv_warn(
            in->context, in->where,
            "'%.*s' is read as %g; write '%g %s' for a whole number and a fraction, or '%g - %s' "
            "for a subtraction",
            (int)found.length, in->next, found.whole + (is_mixed ? found.part : -found.part),
            found.whole, found.fraction, found.whole, found.fraction);
    }
    if (is_mixed) {
        *result = (quantity){.number = found.whole + found.part};
        in->next = rest;
    }
    return is_mixed;
}

static kv_status parse_number(parser *in, quantity *result) {
    if (parse_mixed_number(in, result)) {
        return KV_OK;
    }
    char *end = NULL;
    errno = 0;
    *result = (quantity){.number = strtod(in->next, &end)};
    const size_t length = (size_t)(end - in->next);
    if (length == 0 || strspn(in->next, "0123456789.eE+-") < length) {
        return refuse_syntax(in, "a number");
    }
    if (errno == ERANGE) {
        return refuse(in, "'%s' is too %s", in->text, isinf(result->number) ? "large" : "small");
    }
    if (*end == '_' && is_digit(end[1])) {
        return refuse(in, "in '%s', write the number without groups of digits", in->text);
    }
    if (name_length(end) > 0 || *end == '%') {
        return refuse(in, "in '%s', put a space before a unit, or '*' before a name", in->text);
    }
    in->next = end;
    return KV_OK;
}

/* The position that a name stands for, or SPOT_NAMES. A parameter of the same name wins. */
static size_t position_named(const parser *in, const char *name) {
    return kv_get(in->scope->declared, name) ? SPOT_NAMES : spot_name_index(name);
}

static void read_position(parser *in, size_t name, quantity *result) {
    emit(in, (operation){.kind = PUSH_POSITION, .name = name});
    in->varies = true;
    *result = (quantity){.number = 1,
                         .dimension.power[LENGTH] = name != SPOT_THETA && name != SPOT_POSITION};
}

static kv_status read_parameter(parser *in, const char *name, quantity *result) {
    const kv_value *parameter = kv_get(in->scope->parameters, name);
    if (parameter) {
        *result = parameter->quantity;
        /* A parameter that is not a number has had its own message. */
        return parameter->kind == KV_NUMBER ? KV_OK : KV_INVALID;
    }
    if ((same_keyword(name, "pi") || same_text(name, "\u03C0")) &&
        !kv_get(in->scope->declared, name)) {
        in->pi_count++;
        *result = (quantity){.number = KV_PI};
        return KV_OK;
    }
    if (kv_get(in->scope->declared, name)) {
        return refuse(in,
                      "'%s' is not defined yet; a parameter may use only earlier ones, so none can "
                      "be circular",
                      name);
    }
    if (position_named(in, name) < SPOT_NAMES) {
        return refuse(in, "unknown parameter '%s'; this number cannot vary with position", name);
    }
    const name_list known = names_of_keys(in->scope->declared, in->context);
    if (known.count == 0) {
        return refuse(in, "'%s' is not a number, and the model has no parameters", name);
    }
    return refuse(in, "unknown parameter '%s'%s", name, suggest(&known, name));
}

/* Gives `a` the dimension that it must share with `b`. */
static kv_status match_dimensions(parser *in, quantity *a, const quantity *b) {
    if (a->certain && b->certain && !dimension_equal(a->dimension, b->dimension)) {
        return refuse(in, "'%s' mixes %s with %s", in->text,
                      dimension_describe(a->dimension, in->context),
                      dimension_describe(b->dimension, in->context));
    }
    if (!a->certain && (b->certain || dimension_equal(a->dimension, pure))) {
        a->dimension = b->dimension;
        a->certain = b->certain;
    }
    return KV_OK;
}

static void raise_dimension(quantity *base, double exponent) {
    quantity raised = {base->number, pure, base->certain && exponent != 0, base->gravity};
    for (size_t i = 0; i < BASE_DIMENSIONS; i++) {
        const double power = base->dimension.power[i] * exponent;
        if (fabs(power - round(power)) > 1e-9 || !(fabs(power) <= HIGHEST_POWER)) {
            raised = (quantity){.number = base->number};
            break;
        }
        raised.dimension.power[i] = (int)round(power);
    }
    *base = raised;
}

static kv_status set_result_dimension(parser *in, const function *called, quantity *argument) {
    if (called->takes == TAKES_ANYTHING) {
        raise_dimension(argument, called->power);
        return KV_OK;
    }
    const bool fits = dimension_equal(argument->dimension, pure) ||
                      (called->takes == TAKES_ANGLE && dimension_equal(argument->dimension, angle));
    if (argument->certain && !fits) {
        return refuse(in, "'%s' cannot take a value of dimension %s", called->name,
                      dimension_describe(argument->dimension, in->context));
    }
    *argument = (quantity){.number = argument->number};
    return KV_OK;
}

static kv_status parse_call(parser *in, const char *name, quantity *result) {
    const function *called = function_find(lower_case(name, in->context));
    if (!called) {
        const name_list known = function_names(in->context);
        return refuse(in, "unknown function '%s'%s", name, suggest(&known, name));
    }
    const size_t pi_before = in->pi_count;
    KV_TRY(parse_sum(in, result));
    quantity second = {0};
    if (called->of_two) {
        KV_TRY(take(in, ',') ? parse_sum(in, &second) : refuse_syntax(in, "a second argument"));
        KV_TRY(match_dimensions(in, result, &second));
    }
    if (!take(in, ')')) {
        return refuse_syntax(in, "')'");
    }
    if (called->takes == TAKES_ANGLE && in->pi_count > pi_before && !result->certain) {
        kv_warn(in->context, in->where, "'%s' takes degrees, but its argument uses pi", name);
    }
    result->number = called->of_two ? called->of_two(result->number, second.number)
                                    : called->of_one(result->number);
    emit(in, (operation){.kind = CALL, .called = called});
    return set_result_dimension(in, called, result);
}

static kv_status parse_primary(parser *in, quantity *result) {
    if (take(in, '(')) {
        KV_TRY(parse_sum(in, result));
        return take(in, ')') ? KV_OK : refuse_syntax(in, "')'");
    }
    const size_t length = name_length(in->next);
    if (length == 0) {
        KV_TRY(parse_number(in, result));
        emit_number(in, result->number);
        return KV_OK;
    }
    const char *name = kv_format(in->context, "%.*s", (int)length, in->next);
    in->next += length;
    if (take(in, '(')) {
        return parse_call(in, name, result);
    }
    if (in->scope->varying && position_named(in, name) < SPOT_NAMES) {
        read_position(in, position_named(in, name), result);
        return KV_OK;
    }
    KV_TRY(read_parameter(in, name, result));
    emit_number(in, result->number);
    return KV_OK;
}

static kv_status parse_power(parser *in, quantity *result) {
    KV_TRY(parse_primary(in, result));
    if (take(in, '^')) {
        quantity exponent = {0};
        KV_TRY(parse_signed(in, &exponent));
        if (exponent.certain && !dimension_equal(exponent.dimension, pure)) {
            return refuse(in, "the exponent in '%s' has a unit", in->text);
        }
        result->number = pow(result->number, exponent.number);
        raise_dimension(result, exponent.number);
        emit(in, (operation){.kind = RAISE});
    }
    return KV_OK;
}

static kv_status parse_signed(parser *in, quantity *result) {
    if (++in->depth > DEEPEST_BRACKETS) {
        return refuse(in, "the expression is nested more than %d deep", DEEPEST_BRACKETS);
    }
    const bool negative = take(in, '-');
    KV_TRY(negative || take(in, '+') ? parse_signed(in, result) : parse_power(in, result));
    if (negative) {
        result->number = -result->number;
        emit(in, (operation){.kind = NEGATE});
    }
    in->depth--;
    return KV_OK;
}

/* The power after a symbol: "2", "^2" or "^-1". */
static int parse_unit_power(parser *in) {
    const char *digit = in->next + (*in->next == '^');
    const bool negative = digit > in->next && *digit == '-';
    digit += negative;
    if (!is_digit(*digit)) {
        return 1;
    }
    in->next = digit + 1;
    return negative ? '0' - *digit : *digit - '0';
}

/* A parameter or a function gives way only to a unit that results are given in, spelt exactly. So
 * more units can be read without changing what a model means. */
static const unit *find_unit(const parser *in, const char *text) {
    const unit *found = unit_find(text, symbol_length(text));
    if (!found ||
        (unit_is_for_results(found) && strncmp(found->symbol, text, symbol_length(text)) == 0)) {
        return found;
    }
    const char *name = kv_format(in->context, "%.*s", (int)name_length(text), text);
    const char *after = &text[name_length(text)];
    const bool is_call = function_find(name) && after[strspn(after, " ")] == '(';
    return is_call || kv_get(in->scope->declared, name) ? NULL : found;
}

/* Whether "*x", ".x" or "/x" follows, with x a unit. In "2 kN/m2*s" that is the distance. */
static bool unit_continues(const parser *in, const char *text) {
    if (in->scope->varying && strncmp(text, "*s", 2) == 0 && name_length(text + 1) == 1) {
        return false;
    }
    return *text != '\0' && strchr("*./", *text) && find_unit(in, text + 1);
}

static kv_status refuse_symbol(parser *in) {
    const char *symbol = kv_format(in->context, "%.*s", (int)name_length(in->next), in->next);
    if (kv_get(in->scope->declared, symbol) && unit_find(symbol, strlen(symbol))) {
        return refuse(in,
                      "'%s' is a parameter here, so '%s' needs '*' before it; for the unit, rename "
                      "the parameter",
                      symbol, in->text);
    }
    if (kv_get(in->scope->declared, symbol) || same_text(symbol, "pi") || function_find(symbol) ||
        (in->scope->varying && position_named(in, symbol) < SPOT_NAMES)) {
        return refuse(in, "'%s' needs '*' before '%s'", in->text, symbol);
    }
    if (unit_advice(symbol)) {
        return refuse(in, "'%s' is not taken as a unit: %s", symbol, unit_advice(symbol));
    }
    const name_list known = unit_symbols(NULL, in->context);
    return refuse(in, "unknown unit '%s'%s", symbol, suggest(&known, symbol));
}

static kv_status parse_unit(parser *in, unit *written, double *gravity) {
    *written = (unit){.size = 1};
    int sign = 1;
    if (*in->next == '/') {
        sign = -1;
        in->next++;
    }
    for (;; in->next++) {
        const size_t length = symbol_length(in->next);
        const unit *factor = find_unit(in, in->next);
        if (!factor) {
            return refuse_symbol(in);
        }
        in->next += length;
        const int power = sign * parse_unit_power(in);
        *gravity = fmax(*gravity, unit_gravity(factor, &in->scope->units));
        written->size *= pow(factor->size, power);
        written->dimension = dimension_times(written->dimension, factor->dimension, power);
        if (!unit_continues(in, in->next)) {
            return KV_OK;
        }
        sign = *in->next == '/' ? -1 : 1;
    }
}

static kv_status apply_unit(parser *in, quantity *result) {
    unit written;
    KV_TRY(parse_unit(in, &written, &result->gravity));
    if (!units_cover(&in->scope->units, written.dimension)) {
        return refuse(in, "'%s' has a unit, so the model needs `units: {length: ..., force: ...}`",
                      in->text);
    }
    if (!dimension_equal(result->dimension, pure)) {
        return refuse(in, "'%s' gives a unit to something that has one already", in->text);
    }
    const double size = written.size / units_size(&in->scope->units, written.dimension);
    emit_number(in, size);
    emit(in, (operation){.kind = MULTIPLY});
    result->number *= size;
    result->dimension = written.dimension;
    result->certain = true;
    return KV_OK;
}

/* A name here can only be a unit. So can "/K" after a space, unless K is a parameter. */
static bool unit_follows(parser *in) {
    const char letter = peek(in);
    if (letter != '/' || !isspace((unsigned char)in->next[-1])) {
        return name_length(in->next) > 0 || letter == '%';
    }
    const char *name = kv_format(in->context, "%.*s", (int)name_length(in->next + 1), in->next + 1);
    return unit_continues(in, in->next) && !kv_get(in->scope->declared, name);
}

static kv_status parse_product(parser *in, quantity *result) {
    KV_TRY(parse_signed(in, result));
    for (;;) {
        if (unit_follows(in)) {
            KV_TRY(apply_unit(in, result));
            continue;
        }
        const bool divide = take(in, '/');
        if (!divide && !take(in, '*')) {
            return KV_OK;
        }
        quantity factor = {0};
        KV_TRY(parse_signed(in, &factor));
        emit(in, (operation){.kind = divide ? DIVIDE : MULTIPLY});
        if (divide && factor.number == 0 && !in->varies) {
            return refuse(in, "'%s' divides by zero", in->text);
        }
        result->number = divide ? result->number / factor.number : result->number * factor.number;
        KV_TRY(check_finite(in, factor.number));
        result->dimension = dimension_times(result->dimension, factor.dimension, divide ? -1 : 1);
        result->certain = result->certain && factor.certain;
        result->gravity = fmax(result->gravity, factor.gravity);
        raise_dimension(result, 1); /* forgets a dimension whose powers have run away */
    }
}

static kv_status parse_sum(parser *in, quantity *result) {
    KV_TRY(parse_product(in, result));
    while (peek(in) == '+' || peek(in) == '-') {
        if (joins_feet_and_inches(in->text, in->next)) {
            kv_warn(in->context, in->where,
                    "'%s' subtracts the inches from the feet; write '+' to add them", in->text);
        }
        const double sign = *in->next++ == '+' ? 1 : -1;
        quantity term = {0};
        KV_TRY(parse_product(in, &term));
        KV_TRY(match_dimensions(in, result, &term));
        result->number += sign * term.number;
        emit(in, (operation){.kind = sign > 0 ? ADD : SUBTRACT});
        result->gravity = fmax(result->gravity, term.gravity);
    }
    return check_finite(in, result->number);
}

kv_status expression_evaluate(const char *text, const number_scope *scope, kv_value *target,
                              kv_context *context) {
    text = in_plain_letters(text, context);
    parser in = {.text = text, .next = text, .scope = scope, .where = target, .context = context};
    KV_TRY(parse_sum(&in, &target->quantity));
    if (peek(&in) != '\0') {
        return refuse_syntax(&in, "an operator");
    }
    target->kind = KV_NUMBER;
    if (in.varies) {
        formula *program = KV_NEW(target->context, formula);
        *program = in.program;
        program->description = scope->varying;
        target->formula = program;
        target->quantity.number = NAN;
    }
    return in.varies && in.program.operation_count > MOST_OPERATIONS
               ? refuse(&in, "this expression is too long; use a table")
               : KV_OK;
}

kv_status kv_as_quantity(const kv_value *value, const char *dimension_name, kv_context *context,
                         double *number) {
    const quantity *given = &value->quantity;
    dimension wanted = pure;
    (void)dimension_parse(dimension_name ? dimension_name : "1", &wanted);
    /* Rotations are in radians, so "per angle" of a stiffness against them is per radian. */
    const dimension per_angle = dimension_times(wanted, (dimension){{[ANGLE] = 1}}, -1);
    if (wanted.power[FORCE] == 1 && given->certain &&
        dimension_equal(given->dimension, per_angle)) {
        *number = given->number * 180 / KV_PI;
        return KV_OK;
    }
    const dimension weight = dimension_times(wanted, (dimension){{[LENGTH] = 1, [TIME] = -2}}, 1);
    if (given->gravity > 0 && dimension_equal(given->dimension, weight)) {
        *number = given->number / given->gravity;
        return KV_OK;
    }
    if (given->certain && !dimension_equal(given->dimension, wanted)) {
        return kv_reject(context, value, "wrong dimension: this is %s, but %s is needed",
                         dimension_describe(given->dimension, context),
                         dimension_describe(wanted, context));
    }
    *number = given->number;
    if (same_text(dimension_name, "rotation") && given->dimension.power[ANGLE] != 0) {
        if (!given->certain) {
            return kv_reject(context, value,
                             "it is unclear whether this is in degrees or radians; give a number "
                             "in radians, or one with the unit 'deg'");
        }
        *number *= KV_PI / 180;
    }
    return KV_OK;
}

bool expression_name_is_free(const char *name) {
    return name[0] != '\0' && name[name_length(name)] == '\0' && !same_text(name, "pi") &&
           !same_text(name, "\u03C0");
}
