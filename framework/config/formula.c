#include "config/formula.h"

#include "config/units.h"

#include <kevalas/buffer.h>

#include <math.h>

const char *const spot_names[SPOT_NAMES] = {"x", "y", "z", "r", "theta", "s", "position"};

/* A table holds its end values over this share of its range, as an imperfection moves the ends. */
static const double table_margin = 0.02;

size_t spot_name_index(const char *name) {
    size_t index = 0;
    while (index < SPOT_NAMES && !same_text(spot_names[index], name)) {
        index++;
    }
    return index;
}

static double coordinate_of(const kv_spot *spot, size_t name) {
    return (double[]){
        spot->x, spot->y, spot->z, spot->r, spot->theta, spot->s, spot->position}[name];
}

static void note_choice(uint64_t *branch, double choice) {
    *branch = *branch * 1000003 + (uint64_t)(int64_t)fmin(fmax(choice, -1e15), 1e15);
}

static double call(const function *called, double a, double b, uint64_t *branch) {
    const double result = called->of_two ? called->of_two(a, b) : called->of_one(a);
    if (called->corners != SMOOTH) {
        note_choice(branch, called->corners == STEPS ? result : result == a);
    }
    /* min and max would hide a value that is missing. */
    return isnan(a) || isnan(b) ? NAN : result;
}

static double operate(const operation *next, double a, double b, uint64_t *branch) {
    switch (next->kind) {
    case NEGATE:
        return -a;
    case ADD:
        return a + b;
    case SUBTRACT:
        return a - b;
    case MULTIPLY:
        return a * b;
    case DIVIDE:
        return a / b;
    case RAISE:
        return pow(a, b);
    default:
        return call(next->called, a, b, branch);
    }
}

static double run(const formula *formula, const kv_spot *spot, uint64_t *branch) {
    double stack[formula->operation_count + 1];
    size_t top = 0;
    stack[0] = 0;
    for (size_t i = 0; i < formula->operation_count; i++) {
        const operation *next = &formula->operations[i];
        if (next->kind == PUSH_NUMBER || next->kind == PUSH_POSITION) {
            stack[++top] =
                next->kind == PUSH_NUMBER ? next->number : coordinate_of(spot, next->name);
            continue;
        }
        const bool takes_two =
            next->kind == CALL ? next->called->of_two != NULL : next->kind != NEGATE;
        const double second = takes_two && top > 0 ? stack[top--] : 0;
        stack[top] = operate(next, stack[top], second, branch);
    }
    return stack[top];
}

static double look_up(const formula *table, double at, uint64_t *branch) {
    const double first = table->rows[0][0];
    const double last = table->rows[table->row_count - 1][0];
    const double margin = table_margin * (last - first);
    if (!(at >= first - margin && at <= last + margin)) {
        return NAN;
    }
    size_t low = 0;
    size_t high = table->row_count - 1;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(table->rows[middle][0] <= at ? &low : &high) = middle;
    }
    note_choice(branch, (double)low);
    const double *a = table->rows[low];
    const double *b = table->rows[high];
    return a[1] + (b[1] - a[1]) * fmin(fmax((at - a[0]) / (b[0] - a[0]), 0), 1);
}

static double evaluate(const formula *formula, const kv_spot *spot, uint64_t *branch) {
    const double result = run(formula, spot, branch);
    return formula->rows ? look_up(formula, result, branch) : result;
}

/* The table takes the dimension of those of its values that have a unit. */
static kv_status merge_dimension(const kv_value *entry, kv_context *context, quantity *table) {
    if (entry->quantity.certain && table->certain &&
        !dimension_equal(entry->quantity.dimension, table->dimension)) {
        return kv_reject(context, entry, "this table mixes %s with %s",
                         dimension_describe(table->dimension, context),
                         dimension_describe(entry->quantity.dimension, context));
    }
    *table = entry->quantity.certain ? entry->quantity : *table;
    return KV_OK;
}

kv_status formula_of_table(const kv_value *rows, const spec *description, kv_context *context,
                           kv_value *target) {
    const size_t count = kv_count(rows);
    const bool falls =
        kv_number_at(kv_item(rows, 0), 0) > kv_number_at(kv_item(rows, count - 1), 0);
    formula *table = KV_NEW(target->context, formula);
    *table = (formula){.rows = kv_alloc(target->context, count, sizeof *table->rows),
                       .row_count = count,
                       .description = description};
    *KV_APPEND(target->context, table->operations, table->operation_count) =
        (operation){.kind = PUSH_POSITION, .name = spot_name_index(rows->key)};
    for (size_t i = 0; i < count; i++) {
        const kv_value *row = kv_item(rows, falls ? count - 1 - i : i);
        const double at = table->rows[i][0] = kv_number_at(row, 0);
        table->rows[i][1] = kv_number_at(row, 1);
        const bool may_step = i > 1 && i + 1 < count && at > table->rows[i - 2][0];
        if (i > 0 && (at < table->rows[i - 1][0] || (at == table->rows[i - 1][0] && !may_step))) {
            return kv_reject(context, row,
                             "the rows must be in order of '%s'; only two inner rows may have the "
                             "same, for a step",
                             rows->key);
        }
        KV_TRY(merge_dimension(kv_item(row, 1), context, &target->quantity));
    }
    target->kind = KV_NUMBER;
    target->text = kv_format(target->context, "table over %s", rows->key);
    target->quantity.number = NAN;
    target->formula = table;
    return KV_OK;
}

bool kv_varies(const kv_value *value) {
    return value && value->formula;
}

double kv_value_at(const kv_value *value, const kv_spot *spot) {
    return kv_varies(value) ? evaluate(value->formula, spot, &(uint64_t){0}) : kv_as_number(value);
}

uint64_t formula_branch(const kv_value *value, const kv_spot *spot) {
    uint64_t branch = 0;
    if (kv_varies(value)) {
        (void)evaluate(value->formula, spot, &branch);
    }
    return branch;
}

/* "r = 500, z = 20", with those names that the formula uses. */
static const char *spot_text(const formula *formula, const kv_spot *spot, kv_context *context) {
    kv_buffer out = {.context = context};
    bool is_told[SPOT_NAMES] = {false};
    for (size_t i = 0; i < formula->operation_count; i++) {
        const size_t name = formula->operations[i].name;
        if (formula->operations[i].kind == PUSH_POSITION && !is_told[name]) {
            kv_print(&out, "%s%s = %.6g", out.length > 0 ? ", " : "", spot_names[name],
                     coordinate_of(spot, name));
            is_told[name] = true;
        }
    }
    return kv_written(&out);
}

static kv_status check_names(const kv_value *value, const kv_spot *spot, kv_context *context) {
    for (size_t i = 0; i < value->formula->operation_count; i++) {
        const operation *next = &value->formula->operations[i];
        if (next->kind != PUSH_POSITION || !isnan(coordinate_of(spot, next->name))) {
            continue;
        }
        name_list known = {.context = context};
        for (size_t name = 0; name < SPOT_NAMES; name++) {
            if (!isnan(coordinate_of(spot, name))) {
                names_add(&known, spot_names[name]);
            }
        }
        return kv_reject(context, value,
                         "'%s' is neither a parameter nor a position where this is used; the "
                         "positions there are %s",
                         spot_names[next->name], names_join(&known));
    }
    return KV_OK;
}

kv_status formula_check(const kv_value *value, const kv_spot *spot, kv_context *context,
                        double *number) {
    *number = kv_value_at(value, spot);
    const formula *formula = value ? value->formula : NULL;
    if (!formula || (fabs(*number) < 1e30 && spec_allows(formula->description, *number))) {
        return KV_OK;
    }
    KV_TRY(check_names(value, spot, context));
    const char *where = spot_text(formula, spot, context);
    if (formula->rows) {
        return kv_reject(context, value, "this table goes from %g to %g, but it is needed at %s",
                         formula->rows[0][0], formula->rows[formula->row_count - 1][0], where);
    }
    if (!(fabs(*number) < 1e30)) {
        return kv_reject(context, value, "'%s' has no finite value at %s", value->text, where);
    }
    return kv_reject(context, value, "'%s' is %g at %s; it must be %s", value->text, *number, where,
                     spec_range(formula->description, context));
}

void formulas_collect(const kv_value *tree, kv_context *context, value_list *list) {
    if (kv_varies(tree)) {
        *KV_APPEND(context, list->values, list->count) = tree;
    }
    for (size_t i = 0; i < kv_count(tree); i++) {
        formulas_collect(kv_item(tree, i), context, list);
    }
}
