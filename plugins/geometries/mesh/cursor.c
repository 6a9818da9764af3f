#include "cursor.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

origin cursor_origin(const cursor *in) {
    return (origin){in->file, in->has_bytes ? 0 : in->line};
}

void cursor_fail(cursor *in, const char *text) {
    if (in->is_sound) {
        kv_report_line(in->file, cursor_origin(in).line, in->context, text);
    }
    in->is_sound = false;
}

static bool has_left(cursor *in, size_t bytes) {
    if ((size_t)(in->file->text + in->file->size - in->at) < bytes) {
        cursor_fail(in, kv_format(in->context, "the file is cut short in %s", in->section));
    }
    return in->is_sound;
}

static void skip_space(cursor *in) {
    for (; isspace((unsigned char)*in->at); in->at++) {
        in->line += *in->at == '\n';
    }
}

static void take_bytes(cursor *in, void *value, size_t bytes) {
    if (has_left(in, bytes)) {
        memcpy(value, in->at, bytes);
        in->at += bytes;
    }
}

static bool starts_word(cursor *in) {
    skip_space(in);
    return has_left(in, 1);
}

static bool ends_word(cursor *in, const char *end, const char *what) {
    if (end == in->at || (*end != '\0' && !isspace((unsigned char)*end))) {
        const size_t length = strcspn(in->at, " \t\r\n");
        cursor_fail(in, kv_format(in->context, "expected %s in %s, but found '%.*s'%s", what,
                                  in->section, length < 30 ? (int)length : 30, in->at,
                                  *end == ',' ? "; write decimals with a point, not a comma" : ""));
    }
    in->at = end;
    return in->is_sound;
}

static long long read_whole_word(cursor *in) {
    if (!starts_word(in)) {
        return 0;
    }
    char *end = NULL;
    const long long value = strtoll(in->at, &end, 10);
    return ends_word(in, end, "a whole number") ? value : 0;
}

long long read_int(cursor *in) {
    int32_t value = 0;
    if (!in->reads_bytes) {
        return read_whole_word(in);
    }
    take_bytes(in, &value, sizeof value);
    return value;
}

long long read_size(cursor *in) {
    int64_t value = 0;
    if (!in->reads_bytes) {
        return read_whole_word(in);
    }
    take_bytes(in, &value, sizeof value);
    return value;
}

double read_real(cursor *in) {
    double value = 0;
    if (in->reads_bytes) {
        take_bytes(in, &value, sizeof value);
    } else if (starts_word(in)) {
        char *end = NULL;
        value = strtod(in->at, &end);
        value = ends_word(in, end, "a number") ? value : 0;
    }
    return value;
}

const char *read_line(cursor *in) {
    skip_space(in);
    const size_t length = strcspn(in->at, "\n");
    size_t kept = length;
    while (kept > 0 && isspace((unsigned char)in->at[kept - 1])) {
        kept--;
    }
    const char *line = kv_format(in->context, "%.*s", kept < 1000 ? (int)kept : 1000, in->at);
    in->at += length;
    if (*in->at == '\n') {
        in->at++;
        in->line++;
    }
    return line;
}

long long read_count_line(cursor *in) {
    const long long count = read_whole_word(in);
    in->at += strspn(in->at, " \r");
    if (*in->at == '\n') {
        in->at++;
        in->line++;
    }
    return count;
}
