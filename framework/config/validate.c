#include "config/validate.h"

#include "config/formula.h"
#include "core/log.h"

#include <math.h>
#include <string.h>

static const double largest_integer = 1e15;

/* No real quantity is beyond these in any units, and products of such would overflow. */
static const double largest_number = 1e30;
static const double smallest_size = 1e-30;

static kv_status check_value(const validator *validator, const spec *description,
                             const kv_value *written, kv_value *result);

static kv_status worse(kv_status a, kv_status b) {
    return a != KV_OK ? a : b;
}

static bool is_worth_going_on(const validator *validator, kv_status status) {
    return status == KV_OK || !log_is_full(context_log(validator->context));
}

static const char *field_names(const spec *record, kv_context *context) {
    name_list names = {.context = context};
    for (size_t i = 0; i < record->field_count; i++) {
        names_add(&names, record->fields[i].name);
    }
    return names_join(&names);
}

static name_list choice_names(const spec *choice, kv_context *context) {
    name_list names = {.context = context};
    for (size_t i = 0; i < kv_count(choice->choices); i++) {
        names_add(&names, kv_as_text(kv_item(choice->choices, i)));
    }
    return names;
}

static const char *expectation(const spec *description, kv_context *context) {
    switch (description->type) {
    case SPEC_NUMBER:
        return description->varies
                   ? "a number, an expression, or a table such as {z: [[0, 1], [5, 2]]}"
                   : "a number";
    case SPEC_INTEGER:
        return "a whole number";
    case SPEC_FLAG:
        return "true or false";
    case SPEC_CHOICE: {
        const name_list names = choice_names(description, context);
        return kv_format(context, "%s%s", names.count > 1 ? "one of " : "", names_join(&names));
    }
    case SPEC_LIST:
        return "a list in [brackets]";
    case SPEC_TUPLE:
        return kv_format(context, "[%s]", field_names(description, context));
    case SPEC_RECORD:
        return kv_format(context, "a map with the keys {%s}", field_names(description, context));
    case SPEC_MAP:
        return "a map from names to values";
    case SPEC_EITHER: {
        kv_buffer out = {.context = context};
        for (size_t i = 0; i < description->field_count; i++) {
            kv_print(&out, "%s%s", i > 0 ? ", or " : "",
                     expectation(&description->fields[i], context));
        }
        return kv_written(&out);
    }
    default:
        return "a name or text";
    }
}

static kv_status reject_shape(const validator *validator, const spec *description,
                              const kv_value *written, const kv_value *result) {
    const char *found = "a map";
    if (written->kind == KV_NULL) {
        found = "nothing";
    } else if (written->kind == KV_TEXT) {
        const char *colon = strchr(written->text, ':');
        found = kv_format(validator->context, "'%.200s'%s", written->text,
                          colon && colon[1] != ' ' ? "; put a space after a colon" : "");
    } else if (written->kind == KV_LIST) {
        found =
            kv_format(validator->context, "a list of %zu%s", written->count,
                      description->type == SPEC_TUPLE && written->count > description->field_count
                          ? "; write decimals with a point, not a comma"
                          : "");
    }
    return kv_reject(validator->context, result, "expected %s, but found %s",
                     expectation(description, validator->context), found);
}

static bool is_table(const kv_value *written) {
    return written->kind == KV_MAP && written->count == 1 &&
           spot_name_index(written->items[0]->key) < SPOT_NAMES;
}

static bool has_shape(const spec *description, const kv_value *written) {
    switch (description->type) {
    case SPEC_LIST:
        return written->kind == KV_LIST ||
               (description->single && has_shape(description->items, written));
    case SPEC_TUPLE:
        return written->kind == KV_LIST && written->count == description->field_count;
    case SPEC_RECORD:
        return written->kind == KV_MAP;
    case SPEC_MAP:
        return written->kind == KV_MAP || written->kind == KV_NULL;
    case SPEC_PLUGIN:
        return written->kind == KV_MAP || written->kind == KV_TEXT;
    case SPEC_EITHER:
        for (size_t i = 0; i < description->field_count; i++) {
            if (has_shape(&description->fields[i], written)) {
                return true;
            }
        }
        return false;
    case SPEC_ANY:
        return true;
    case SPEC_NUMBER:
        return written->kind == KV_TEXT || (description->varies && is_table(written));
    default:
        return written->kind == KV_TEXT;
    }
}

static kv_status check_number(const validator *validator, const spec *description,
                              const kv_value *written, kv_value *result) {
    double *number = &result->quantity.number;
    result->text = written->text;
    number_scope scope = validator->numbers;
    scope.varying = description->varies ? description : NULL;
    KV_TRY(expression_evaluate(written->text, &scope, result, validator->context));
    if (description->dimension) {
        result->dimension_name = description->dimension;
        KV_TRY(kv_as_quantity(result, description->dimension, validator->context, number));
    }
    if (result->formula) {
        return KV_OK; /* it is checked where it is used */
    }
    if (description->type == SPEC_INTEGER) {
        if (fabs(*number - round(*number)) > 1e-9 || fabs(*number) > largest_integer) {
            return kv_reject(validator->context, result, "expected a whole number, but this is %g",
                             *number);
        }
        *number = round(*number);
    }
    const bool is_size = description->lower.strict && description->lower.value == 0;
    if (fabs(*number) > largest_number || (is_size && *number > 0 && *number < smallest_size)) {
        return kv_reject(validator->context, result, "%g is out of range; sizes go from %g to %g",
                         *number, smallest_size, largest_number);
    }
    if (!spec_allows(description, *number)) {
        return kv_reject(validator->context, result, "%g is out of range; it must be %s", *number,
                         spec_range(description, validator->context));
    }
    return KV_OK;
}

/* The rows of a table, as a list of pairs, in a value that stands in the table's place. */
static kv_status check_rows(const validator *validator, const spec *description,
                            const kv_value *written, kv_value *holder) {
    const size_t name = spot_name_index(written->key);
    spec columns[2] = {{.type = SPEC_NUMBER,
                        .name = written->key,
                        .dimension = name == SPOT_THETA      ? "angle"
                                     : name == SPOT_POSITION ? "1"
                                                             : "length"},
                       *description};
    columns[1].name = "value";
    columns[1].varies = false;
    const spec row = {.type = SPEC_TUPLE, .fields = columns, .field_count = 2};
    const spec rows = {.type = SPEC_LIST, .items = &row, .lower = {true, false, 2}};
    return validate(validator, &rows, written, holder, written->key);
}

static kv_status check_table(const validator *validator, const spec *description,
                             const kv_value *written, kv_value *result) {
    kv_value *holder = value_create(result->context, KV_MAP);
    *holder = *result;
    holder->kind = KV_MAP;
    KV_TRY(check_rows(validator, description, written->items[0], holder));
    result->dimension_name = description->dimension;
    return formula_of_table(holder->items[0], description, validator->context, result);
}

static kv_status check_choice(const validator *validator, const spec *description,
                              kv_value *result) {
    const name_list names = choice_names(description, validator->context);
    const char *chosen = names_find_keyword(&names, result->text);
    if (chosen) {
        result->text = chosen;
        return KV_OK;
    }
    return kv_reject(validator->context, result, "unknown value '%s'%s", result->text,
                     suggest(&names, result->text));
}

static kv_status check_name(const validator *validator, const spec *description, kv_value *result) {
    /* "materials" holds things called "material". */
    const char *what = kv_format(validator->context, "%.*s", (int)strlen(description->target) - 1,
                                 description->target);
    const kv_value *written = keyword_get(validator->written, description->target);
    if (!kv_resolve(kv_kind(written) == KV_MAP ? written : NULL, result->text, result, what,
                    validator->context)) {
        return KV_INVALID;
    }
    const kv_value *entry = kv_get(kv_get(validator->checked, description->target), result->text);
    const kv_value *ancestor = result;
    while (ancestor && ancestor != entry) {
        ancestor = ancestor->parent;
    }
    if (!entry || ancestor) {
        return kv_reject(validator->context, result, "the %s '%s' must be defined before this one",
                         what, result->text);
    }
    result->instance = entry->instance;
    return KV_OK;
}

static kv_status check_length(const validator *validator, const spec *description, size_t count,
                              const kv_value *result) {
    if (!spec_allows(description, (double)count)) {
        return kv_reject(validator->context, result, "there are %zu entries; there must be %s",
                         count, spec_range(description, validator->context));
    }
    return KV_OK;
}

/* Lists, tuples and maps. */
static kv_status check_items(const validator *validator, const spec *description,
                             const kv_value *written, kv_value *result) {
    result->kind = description->type == SPEC_MAP ? KV_MAP : KV_LIST;
    if (result->kind == KV_LIST && written->kind != KV_LIST) {
        KV_TRY(check_length(validator, description, 1, result));
        return validate(validator, description->items, written, result, NULL);
    }
    kv_status status = check_length(validator, description, written->count, result);
    for (size_t i = 0; i < written->count && is_worth_going_on(validator, status); i++) {
        const kv_value *item = written->items[i];
        const spec *of_item = description->items ? description->items : &description->fields[i];
        status = worse(status, validate(validator, of_item, item, result, item->key));
    }
    return status;
}

static kv_status check_either(const validator *validator, const spec *description,
                              const kv_value *written, kv_value *result) {
    const spec *option = description->fields;
    while (!has_shape(option, written)) {
        option++;
    }
    return check_value(validator, option, written, result);
}

static kv_status check_value(const validator *validator, const spec *description,
                             const kv_value *written, kv_value *result) {
    if (!has_shape(description, written)) {
        return reject_shape(validator, description, written, result);
    }
    switch (description->type) {
    case SPEC_NUMBER:
    case SPEC_INTEGER:
        return written->kind == KV_MAP ? check_table(validator, description, written, result)
                                       : check_number(validator, description, written, result);
    case SPEC_FLAG:
        result->kind = KV_FLAG;
        return flag_parse(written->text, &result->flag)
                   ? KV_OK
                   : reject_shape(validator, description, written, result);
    case SPEC_PLUGIN:
        return validator->check_plugin(validator, description->target, written, result);
    case SPEC_LIST:
    case SPEC_TUPLE:
    case SPEC_MAP:
        return check_items(validator, description, written, result);
    case SPEC_RECORD:
        return validate_fields(validator, description, written, NULL, result);
    case SPEC_EITHER:
        return check_either(validator, description, written, result);
    default:
        break;
    }
    result->kind = written->kind;
    result->text = written->text;
    result->items = written->items;
    result->count = written->count;
    if (description->type == SPEC_CHOICE) {
        return check_choice(validator, description, result);
    }
    return description->type == SPEC_NAME ? check_name(validator, description, result) : KV_OK;
}

/* A node for a written value, in its place in the tree but as yet without content. */
static kv_value *placeholder(const kv_value *written, kv_value *parent, const char *key) {
    kv_value *result = value_create(parent->context, KV_NULL);
    /* A default is written in a manifest; the user knows it by the place that left it out. */
    const bool is_default = written->where.source != parent->where.source;
    result->where = is_default ? parent->where : written->where;
    result->key_where = is_default ? parent->where : written->key_where;
    value_attach(parent, key, result);
    return result;
}

kv_status validate(const validator *validator, const spec *description, const kv_value *written,
                   kv_value *parent, const char *key) {
    return check_value(validator, description, written, placeholder(written, parent, key));
}

static name_list known_keys(const spec *record, const name_list *others, kv_context *context) {
    name_list known = {.context = context};
    for (size_t i = 0; i < record->field_count; i++) {
        names_add(&known, record->fields[i].name);
    }
    for (size_t i = 0; others && i < others->count; i++) {
        names_add(&known, others->names[i]);
    }
    return known;
}

/* The field that a key stands for, or NULL. */
static const spec *field_for(const spec *record, const char *key) {
    const spec *found = spec_field(record, key);
    for (size_t i = 0; !found && i < record->field_count; i++) {
        found = same_keyword(record->fields[i].name, key) ? &record->fields[i] : NULL;
    }
    return found;
}

static const kv_value *written_for(const spec *record, const spec *field, const kv_value *written) {
    const kv_value *found = keyword_get(written, field->name);
    return found && field_for(record, found->key) == field ? found : NULL;
}

/* NULL, or what is wrong with a key. */
static const char *fault_of_key(const spec *record, const name_list *others,
                                const kv_value *written, const kv_value *item,
                                kv_context *context) {
    const spec *field = field_for(record, item->key);
    const char *name = field ? field->name : names_find_keyword(others, item->key);
    if (name) {
        const kv_value *first = keyword_get(written, name);
        return first == item
                   ? NULL
                   : kv_format(context,
                               "duplicate key '%s'; it is also on line %zu, as '%s'; remove one",
                               item->key, first->key_where.line, first->key);
    }
    const name_list known = known_keys(record, others, context);
    const bool split_number = item->kind == KV_NULL && item->key[0] >= '0' && item->key[0] <= '9';
    return kv_format(context, "unknown key '%s'%s", item->key,
                     split_number ? "; write decimals with a point, not a comma"
                                  : suggest(&known, item->key));
}

static kv_status reject_unknown_keys(const validator *validator, const spec *record,
                                     const kv_value *written, const name_list *others,
                                     const kv_value *result) {
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(written) && is_worth_going_on(validator, status); i++) {
        const char *fault =
            fault_of_key(record, others, written, kv_item(written, i), validator->context);
        if (fault) {
            reject_key(validator->context, result, kv_item(written, i), fault);
            status = KV_INVALID;
        }
    }
    return status;
}

kv_status validate_fields(const validator *validator, const spec *record, const kv_value *written,
                          const name_list *others, kv_value *result) {
    result->kind = KV_MAP;
    const kv_status keys = reject_unknown_keys(validator, record, written, others, result);
    kv_status status = keys;
    for (size_t i = 0; i < record->field_count; i++) {
        const spec *field = &record->fields[i];
        const kv_value *given = written_for(record, field, written);
        given = given ? given : field->fallback;
        if (given) {
            status = worse(status, validate(validator, field, given, result, field->name));
        } else if (!field->optional && keys == KV_OK) { /* else it is likely the misspelt key */
            status = kv_reject(validator->context, result, "'%s' is missing%s%s", field->name,
                               field->help ? ". " : "", field->help ? field->help : "");
        }
    }
    return status;
}
