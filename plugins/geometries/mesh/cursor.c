#include "cursor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

origin cursor_origin(const cursor *cursor) {
    return (origin){cursor->file, cursor->has_bytes ? 0 : cursor->line};
}

void cursor_fail(cursor *cursor, const char *text) {
    if (cursor->is_sound) {
        kv_report_line(cursor->file, cursor_origin(cursor).line, cursor->context, text);
    }
    cursor->is_sound = false;
}

static bool has_left(cursor *cursor, size_t bytes) {
    if ((size_t)(cursor->file->text + cursor->file->size - cursor->next) < bytes) {
        cursor_fail(cursor,
                    kv_format(cursor->context, "the file is cut short in %s", cursor->section));
    }
    return cursor->is_sound;
}

static void skip_space(cursor *cursor) {
    for (; isspace((unsigned char)*cursor->next); cursor->next++) {
        cursor->line += *cursor->next == '\n';
    }
}

static void take_bytes(cursor *cursor, void *value, size_t bytes) {
    if (has_left(cursor, bytes)) {
        memcpy(value, cursor->next, bytes);
        cursor->next += bytes;
    }
}

static bool starts_word(cursor *cursor) {
    skip_space(cursor);
    return has_left(cursor, 1);
}

static bool ends_word(cursor *cursor, const char *end, const char *what) {
    if (end == cursor->next || (*end != '\0' && !isspace((unsigned char)*end))) {
        const size_t length = strcspn(cursor->next, " \t\r\n");
        cursor_fail(cursor,
                    kv_format(cursor->context, "expected %s in %s, but found '%.*s'%s", what,
                              cursor->section, length < 30 ? (int)length : 30, cursor->next,
                              *end == ',' ? "; write decimals with a point, not a comma" : ""));
    }
    cursor->next = end;
    return cursor->is_sound;
}

static long long read_whole_word(cursor *cursor) {
    if (!starts_word(cursor)) {
        return 0;
    }
    char *end = NULL;
    const long long value = strtoll(cursor->next, &end, 10);
    return ends_word(cursor, end, "a whole number") ? value : 0;
}

long long read_int(cursor *cursor) {
    int32_t value = 0;
    if (!cursor->reads_bytes) {
        return read_whole_word(cursor);
    }
    take_bytes(cursor, &value, sizeof value);
    return value;
}

long long read_size(cursor *cursor) {
    int64_t value = 0;
    if (!cursor->reads_bytes) {
        return read_whole_word(cursor);
    }
    take_bytes(cursor, &value, sizeof value);
    return value;
}

double read_real(cursor *cursor) {
    double value = 0;
    if (cursor->reads_bytes) {
        take_bytes(cursor, &value, sizeof value);
    } else if (starts_word(cursor)) {
        char *end = NULL;
        value = strtod(cursor->next, &end);
        value = ends_word(cursor, end, "a number") ? value : 0;
    }
    return value;
}

const char *read_line(cursor *cursor) {
    skip_space(cursor);
    const size_t length = strcspn(cursor->next, "\n");
    size_t kept = length;
    while (kept > 0 && isspace((unsigned char)cursor->next[kept - 1])) {
        kept--;
    }
    const char *line =
        kv_format(cursor->context, "%.*s", kept < 1000 ? (int)kept : 1000, cursor->next);
    cursor->next += length;
    if (*cursor->next == '\n') {
        cursor->next++;
        cursor->line++;
    }
    return line;
}

long long read_count_line(cursor *cursor) {
    const long long count = read_whole_word(cursor);
    cursor->next += strspn(cursor->next, " \r");
    if (*cursor->next == '\n') {
        cursor->next++;
        cursor->line++;
    }
    return count;
}
