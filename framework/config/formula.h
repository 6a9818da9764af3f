/* A number that varies with position: a compiled expression, or a table. */
#ifndef FRAMEWORK_CONFIG_FORMULA_H
#define FRAMEWORK_CONFIG_FORMULA_H

#include "config/functions.h"
#include "config/spec.h"

#include <kevalas/varying.h>

/* In the order of kv_spot. */
enum { SPOT_X, SPOT_Y, SPOT_Z, SPOT_R, SPOT_THETA, SPOT_S, SPOT_POSITION, SPOT_NAMES };
extern const char *const spot_names[SPOT_NAMES];

/* SPOT_NAMES for any other name. */
size_t spot_name_index(const char *name);

typedef enum operation_kind {
    PUSH_NUMBER,
    PUSH_POSITION,
    NEGATE,
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    RAISE,
    CALL
} operation_kind;

typedef struct operation {
    operation_kind kind;
    double number;
    size_t name;
    const function *called;
} operation;

enum { MOST_OPERATIONS = 1000 };

typedef struct formula {
    operation *operations; /* in postfix order */
    size_t operation_count;
    /* Rows of a table of what the operations give, which rises; a repeated entry is a step. */
    double (*rows)[2];
    size_t row_count;
    const spec *description; /* has the range of its values */
} formula;

/* Makes `target` the number that varies as these checked rows say. Their key is the position. */
kv_status formula_of_table(const kv_value *rows, const spec *description, kv_context *context,
                           kv_value *target);

/* Two spots have the same branch if no table row, and no switch of min, max, abs or a rounding,
 * lies between them. */
uint64_t formula_branch(const kv_value *value, const kv_spot *spot);

/* As kv_value_at, but rejects a value that is missing there or out of its range. */
kv_status formula_check(const kv_value *value, const kv_spot *spot, kv_context *context,
                        double *number);

/* The numbers that vary in a tree of parameters, appended to a list. */
typedef struct value_list {
    const kv_value **values;
    size_t count;
} value_list;
void formulas_collect(const kv_value *tree, kv_context *context, value_list *list);

#endif
