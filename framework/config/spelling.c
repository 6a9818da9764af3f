#include "config/spelling.h"

#include "core/decode.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char digits[] = "0123456789";

const char *in_plain_letters(const char *text, kv_context *context) {
    static const char *const forms[][2] = {
        {"\u2212", "-"},     {"\u2013", "-"},   {"\u2010", "-"},     {"\u2011", "-"},
        {"\u00D7", "*"},     {"\u00B7", "*"},   {"\u22C5", "*"},     {"\u00B2", "^2"},
        {"\u00B3", "^3"},    {"\u2074", "^4"},  {"H\u2082O", "H2O"}, {"\u00A0", " "},
        {"/\u00B0", "/deg"}, {"\u00B0", " deg"}};
    const char *first = text;
    while (*first && (unsigned char)*first < 0x80) {
        first++;
    }
    kv_buffer out = {.context = context};
    for (const char *next = text; *first && *next;) {
        size_t form = 0;
        while (form < KV_LENGTH(forms) &&
               strncmp(next, forms[form][0], strlen(forms[form][0])) != 0) {
            form++;
        }
        const bool is_found = form < KV_LENGTH(forms);
        kv_write_bytes(&out, is_found ? forms[form][1] : next,
                       is_found ? strlen(forms[form][1]) : 1);
        next += is_found ? strlen(forms[form][0]) : 1;
    }
    return *first ? kv_written(&out) : text;
}

/* By Unicode's blocks: those of alphabets and ideographs, with their accents and subscripts. */
static bool is_letter(uint32_t code) {
    static const uint32_t blocks[][2] = {{'A', 'Z'},       {'a', 'z'},       {0xB5, 0xB5},
                                         {0xC0, 0xD6},     {0xD8, 0xF6},     {0xF8, 0x1FFF},
                                         {0x2080, 0x2089}, {0x2090, 0x209C}, {0x2113, 0x2113},
                                         {0x2126, 0x2126}, {0x3041, 0xD7FF}, {0x1D400, 0x1D7CB}};
    for (size_t i = 0; i < KV_LENGTH(blocks); i++) {
        if (code >= blocks[i][0] && code <= blocks[i][1]) {
            return true;
        }
    }
    return false;
}

/* The bytes of the letter that starts the text, or 0. */
static size_t letter_length(const char *text) {
    const size_t length = kv_character_length(text, 4);
    return length > 0 && is_letter(utf8_code(text, length)) ? length : 0;
}

size_t name_length(const char *text) {
    size_t length = 0;
    for (size_t step = 1; step > 0; length += step) {
        const bool is_digit = length > 0 && isdigit((unsigned char)text[length]);
        step = is_digit || text[length] == '_' ? 1 : letter_length(&text[length]);
    }
    return length;
}

size_t symbol_length(const char *text) {
    size_t length = 0;
    while (letter_length(&text[length]) > 0) {
        length += letter_length(&text[length]);
    }
    const bool is_water = length > 0 && strncasecmp(&text[length - 1], "H2O", 3) == 0;
    return text[0] == '%' ? 1 : is_water ? length + 2 : length;
}

/* Drawings halve an inch, up to 128 parts; any other fraction is arithmetic. */
mixed_number mixed_number_at(const char *text) {
    const char *joint = text + strspn(text, digits);
    if (joint == text || (*joint != '-' && *joint != ' ') || joint[1] == '0') {
        return (mixed_number){0};
    }
    const char *slash = joint + 1 + strspn(joint + 1, digits);
    if (slash == joint + 1 || *slash != '/') {
        return (mixed_number){0};
    }
    const char *end = slash + 1 + strspn(slash + 1, digits);
    const unsigned long above = strtoul(joint + 1, NULL, 10);
    const unsigned long below = strtoul(slash + 1, NULL, 10);
    mixed_number found = {.has_hyphen = *joint == '-', .whole = strtod(text, NULL)};
    const size_t length = (size_t)(end - joint - 1);
    if (length < sizeof found.fraction && above < below && below <= 128 &&
        (below & (below - 1)) == 0 && *end != '.' && *end != '^' && name_length(end) == 0) {
        found.length = (size_t)(end - text);
        found.part = (double)above / (double)below;
        memcpy(found.fraction, joint + 1, length);
    }
    return found;
}

bool starts_with_inches_or_feet(const char *text) {
    text += strspn(text, " ");
    return name_length(text) == 2 &&
           (strncasecmp(text, "in", 2) == 0 || strncasecmp(text, "ft", 2) == 0);
}

bool joins_feet_and_inches(const char *text, const char *sign) {
    return sign - text >= 3 && strncasecmp(sign - 3, " ft-", 4) == 0 &&
           starts_with_inches_or_feet(sign + strspn(sign, "-/. 0123456789"));
}
