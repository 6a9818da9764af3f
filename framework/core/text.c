#include "core/text.h"

#include <ctype.h>
#include <string.h>

enum { LONGEST_COMPARED = 64, MOST_LISTED = 20 };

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

bool names_hold(const name_list *list, const char *name) {
    for (size_t i = 0; list && i < list->count; i++) {
        if (same_text(list->names[i], name)) {
            return true;
        }
    }
    return false;
}

void names_add(name_list *list, const char *name) {
    if (!names_hold(list, name)) {
        *KV_APPEND(list->context, list->names, list->count) = name;
    }
}

name_list names_of_keys(const kv_value *map, kv_context *context) {
    name_list list = {context, KV_ARRAY(context, const char *, kv_count(map)), kv_count(map)};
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
    for (size_t i = 0; i < list->count; i++) {
        const size_t distance = edit_distance(wrong, list->names[i]);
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
