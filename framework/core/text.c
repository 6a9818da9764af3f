#include "core/text.h"

#include "core/log.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_COMPARED = 64, MOST_COMPARED = 20000, MOST_LISTED = 20 };

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count) {
    hash ^= 14695981039346656037U;
    for (size_t i = 0; i < count; i++) {
        hash = (hash ^ ((const unsigned char *)bytes)[i]) * 1099511628211U;
    }
    return hash;
}

uint64_t hash_text(uint64_t hash, const char *text) {
    return hash_bytes(hash, text, text ? strlen(text) : 0);
}

bool same_text(const char *a, const char *b) {
    return a == b || (a && b && strcmp(a, b) == 0);
}

bool same_keyword(const char *a, const char *b) {
    return a && b && strcasecmp(a, b) == 0;
}

char *lower_case(const char *text, kv_context *context) {
    char *copy = copy_text(context, text);
    for (char *letter = copy; *letter; letter++) {
        *letter = (char)tolower((unsigned char)*letter);
    }
    return copy;
}

const char *text_find_line(const char *text, size_t line) {
    for (size_t number = 1; text && number < line; number++) {
        text = strchr(text, '\n');
        text = text ? text + 1 : NULL;
    }
    return text;
}

const kv_value *keyword_get(const kv_value *map, const char *key) {
    const kv_value *found = kv_get(map, key);
    for (size_t i = 0; !found && kv_kind(map) == KV_MAP && i < map->count; i++) {
        found = same_keyword(map->items[i]->key, key) ? map->items[i] : NULL;
    }
    return found;
}

bool names_hold(const name_list *list, const char *name) {
    for (size_t i = 0; list && i < list->count; i++) {
        if (same_text(list->names[i], name)) {
            return true;
        }
    }
    return false;
}

const char *names_find_keyword(const name_list *list, const char *keyword) {
    const char *found = NULL;
    for (size_t i = 0; list && i < list->count; i++) {
        if (same_keyword(list->names[i], keyword) &&
            (!found || same_text(list->names[i], keyword))) {
            found = list->names[i];
        }
    }
    return found;
}

void names_add(name_list *list, const char *name) {
    if (!names_hold(list, name)) {
        *KV_APPEND(list->context, list->names, list->count) = name;
    }
}

name_list names_of_keys(const kv_value *map, kv_context *context) {
    const size_t count = log_is_full(context_log(context)) && kv_count(map) > MOST_LISTED
                             ? MOST_LISTED
                             : kv_count(map);
    name_list list = {context, KV_ARRAY(context, const char *, count), count};
    for (size_t i = 0; i < list.count; i++) {
        list.names[i] = kv_key(kv_item(map, i));
    }
    return list;
}

const char *names_join(const name_list *list) {
    kv_buffer out = {.context = list->context};
    for (size_t i = 0; i < list->count && i < MOST_LISTED; i++) {
        kv_print(&out, "%s%s", i > 0 ? ", " : "", list->names[i]);
    }
    if (list->count > MOST_LISTED) {
        kv_write(&out, ", ...");
    }
    return kv_written(&out);
}

static bool same_letter(char a, char b) {
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t least(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Edits from one word to the other, ignoring case; swapping two neighbours counts as one. */
static size_t edit_distance(const char *a, const char *b) {
    const size_t rows = least(strlen(a), LONGEST_COMPARED);
    const size_t columns = least(strlen(b), LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            size_t best = cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]);
            best = least(best, least(cost[i - 1][j], cost[i][j - 1]) + 1);
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1])) {
                best = least(best, cost[i - 2][j - 2] + 1);
            }
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

static const char *nearest_name(const name_list *list, const char *wrong) {
    const size_t length = strlen(wrong);
    size_t best = (length + 1) / 3 + 1;
    const char *nearest = NULL;
    for (size_t i = 0; i < list->count && i < MOST_COMPARED; i++) {
        const size_t other = strlen(list->names[i]);
        const bool is_far = other >= length + best || length >= other + best;
        const size_t distance = is_far ? best : edit_distance(wrong, list->names[i]);
        if (distance < best) {
            best = distance;
            nearest = list->names[i];
        }
    }
    /* Failing that, part of a name: 'mises' for 'von-mises'. */
    for (size_t i = 0; !nearest && length > 3 && i < list->count; i++) {
        if (list->names[i] && strstr(list->names[i], wrong)) {
            nearest = list->names[i];
        }
    }
    return nearest;
}

const char *suggest(const name_list *list, const char *wrong) {
    const char *nearest = nearest_name(list, wrong);
    if (nearest) {
        return kv_format(list->context, "; did you mean '%s'?", nearest);
    }
    if (list->count == 0) {
        return "; there are none";
    }
    return kv_format(list->context, "; choose from %s", names_join(list));
}

char *text_disarm(char *text) {
    char *out = text;
    for (const unsigned char *in = (const unsigned char *)text; *in; in++) {
        const bool is_high = in[0] == 0xC2 && in[1] >= 0x80 && in[1] < 0xA0;
        const bool is_low = (*in < ' ' && *in != '\n' && *in != '\t') || *in == 0x7F;
        *out++ = (char)(is_high || is_low ? '?' : *in);
        in += is_high;
    }
    *out = '\0';
    return text;
}

size_t count_names(const char *const *names) {
    size_t count = 0;
    while (names[count]) {
        count++;
    }
    return count;
}

size_t index_among(const char *const *names, const char *name) {
    for (size_t index = 0; names[index]; index++) {
        if (same_text(names[index], name)) {
            return index;
        }
    }
    return KV_NONE;
}

bool is_among(const char *const *names, const char *name) {
    return index_among(names, name) != KV_NONE;
}
