/* The words of an expression, as people spell them. */
#ifndef FRAMEWORK_CONFIG_SPELLING_H
#define FRAMEWORK_CONFIG_SPELLING_H

#include <kevalas/context.h>

/* With plain signs for a word processor's minus signs, products, powers and degrees. */
const char *in_plain_letters(const char *text, kv_context *context);

/* The bytes of the name that starts the text: letters of any alphabet, '_' and later digits. */
size_t name_length(const char *text);

/* The same for the symbol of a unit, without its power. */
size_t symbol_length(const char *text);

/* A whole number and a fraction of a drawing, such as "1 3/8" or "1-3/8". */
typedef struct mixed_number {
    size_t length; /* 0 if the text does not start with one */
    bool has_hyphen;
    double whole;
    double part;
    char fraction[8]; /* as written */
} mixed_number;

mixed_number mixed_number_at(const char *text);

bool starts_with_inches_or_feet(const char *text);

/* Whether a sign within a text is the hyphen of "5 ft-6 in". */
bool joins_feet_and_inches(const char *text, const char *sign);

#endif
