/* Reads tables of rolled sections, as spreadsheets save them. */
#include "european_sections.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAME, FAMILY, FIRST_SIZE, COLUMNS = FIRST_SIZE + 5, MOST_PROFILES = 10000 };

static const char *const headings[COLUMNS] = {"name",  "family", "h_mm", "b_mm",
                                              "tw_mm", "tf_mm",  "r_mm"};

typedef struct row {
    const char **fields;
    size_t count;
    bool is_blank;
    const char *next; /* where the next row starts */
} row;

typedef struct reader {
    const kv_file *file;
    kv_context *context;
    const char *position;
    size_t line;
    char separator;
    size_t column_of[COLUMNS];
    size_t field_count;
    double millimetre;
} reader;

/* Gives the field without the spaces and quotes round it, and leaves `text` at its end. */
static const char *take_field(const char **text, char separator, kv_context *context) {
    const char *next = *text + strspn(*text, " ");
    const char *start = next;
    const bool has_quotes = *next == '"';
    for (bool is_inside = false; *next && (is_inside || (*next != separator && *next != '\n'));
         next++) {
        is_inside = is_inside != (has_quotes && *next == '"');
    }
    *text = next;
    start += strspn(start, has_quotes ? "\" " : "");
    while (next > start && strchr(has_quotes ? "\" \t" : " \t", next[-1])) {
        next--;
    }
    return kv_format(context, "%.*s", next > start ? (int)(next - start) : 0, start);
}

static row split_row(const char *text, char separator, kv_context *context) {
    row split = {.is_blank = true};
    do {
        const char *field = take_field(&text, separator, context);
        *KV_APPEND(context, split.fields, split.count) = field;
        split.is_blank = split.is_blank && *field == '\0';
    } while (*text && *text++ == separator);
    split.is_blank = split.is_blank || *split.fields[0] == '#';
    split.next = text;
    return split;
}

static row take_row(reader *reader) {
    const row taken = split_row(reader->position, reader->separator, reader->context);
    for (; reader->position < taken.next; reader->position++) {
        reader->line += reader->position == reader->file->text || reader->position[-1] == '\n';
    }
    return taken;
}

/* Gives how many of the headings a row holds. */
static size_t find_columns(const row *heading, size_t column_of[COLUMNS]) {
    size_t found = 0;
    for (size_t column = 0; column < COLUMNS; column++) {
        size_t field = 0;
        while (field < heading->count &&
               strcasecmp(heading->fields[field], headings[column]) != 0) {
            field++;
        }
        column_of[column] = field;
        found += field < heading->count;
    }
    return found;
}

/* The heading is the first row with two known names; a title may stand above it. */
static bool choose_separator(reader *reader) {
    for (const char *separator = ",;\t|"; *separator; separator++) {
        const row tried = split_row(reader->position, *separator, reader->context);
        if (!tried.is_blank && find_columns(&tried, reader->column_of) > 1) {
            reader->separator = *separator;
            return true;
        }
    }
    return false;
}

static kv_status read_heading(reader *reader) {
    static const char needs[] = "a table has name, family, h_mm, b_mm, tw_mm, tf_mm and r_mm";
    while (!choose_separator(reader)) {
        if (*take_row(reader).next == '\0') {
            return kv_reject_line(reader->file, 1, reader->context, "no row names the columns; %s",
                                  needs);
        }
    }
    reader->field_count = take_row(reader).count;
    for (size_t column = 0; column < COLUMNS; column++) {
        if (reader->column_of[column] == reader->field_count) {
            return kv_reject_line(reader->file, reader->line, reader->context,
                                  "there is no column '%s'; %s", headings[column], needs);
        }
    }
    return KV_OK;
}

/* A comma within a field is a decimal sign, but in "1,200" it could part the thousands. */
static kv_status read_size(const reader *reader, const row *cells, size_t column, double *size) {
    const char *text = cells->fields[reader->column_of[column]];
    char *plain = kv_format(reader->context, "%s", text);
    char *comma = strchr(plain, ',');
    if (comma && strlen(comma + 1) == 3 && plain[0] != '0') {
        return kv_reject_line(reader->file, reader->line, reader->context,
                              "in '%s', the comma of '%s' could mark decimals or thousands; write "
                              "a decimal point, or leave the comma out",
                              headings[column], text);
    }
    if (comma) {
        *comma = '.';
    }
    char *end = NULL;
    *size = strtod(plain, &end) * reader->millimetre;
    if (end == plain || *end != '\0' || !(*size >= 0 && isfinite(*size))) {
        return kv_reject_line(reader->file, reader->line, reader->context,
                              "'%s' must be a size, not '%s'", headings[column], text);
    }
    return KV_OK;
}

/* Spreadsheets pad rows with empty fields, or leave those at the end out. */
static kv_status check_length(const reader *reader, const row *cells) {
    bool fits = true;
    for (size_t column = 0; column < COLUMNS; column++) {
        fits = fits && reader->column_of[column] < cells->count;
    }
    for (size_t field = reader->field_count; field < cells->count; field++) {
        fits = fits && *cells->fields[field] == '\0';
    }
    if (!fits) {
        return kv_reject_line(reader->file, reader->line, reader->context,
                              "this row has %zu fields, and the heading %zu%s", cells->count,
                              reader->field_count,
                              cells->count > reader->field_count && reader->separator == ','
                                  ? "; write decimals with a point"
                                  : "");
    }
    return KV_OK;
}

static kv_status read_profile(const reader *reader, const row *cells, kv_profile *profile) {
    double sizes[COLUMNS] = {0};
    KV_TRY(check_length(reader, cells));
    for (size_t column = FIRST_SIZE; column < COLUMNS; column++) {
        KV_TRY(read_size(reader, cells, column, &sizes[column - FIRST_SIZE]));
    }
    *profile = (kv_profile){cells->fields[reader->column_of[NAME]],
                            cells->fields[reader->column_of[FAMILY]],
                            sizes[0],
                            sizes[1],
                            sizes[2],
                            sizes[3],
                            sizes[4]};
    const double root = profile->root_radius;
    if (!(profile->web > 0 && profile->flange > 0 &&
          profile->height > 2 * (profile->flange + root) &&
          profile->width >= profile->web + 2 * root)) {
        return kv_reject_line(reader->file, reader->line, reader->context,
                              "these sizes make no I section");
    }
    return KV_OK;
}

static kv_status check_last(const reader *reader, const kv_profile *profiles, size_t count) {
    if (count > MOST_PROFILES) {
        return kv_reject_line(reader->file, reader->line, reader->context,
                              "a table may have %d sections at most", MOST_PROFILES);
    }
    for (size_t i = 0; i + 1 < count; i++) {
        if (strcasecmp(profiles[i].name, profiles[count - 1].name) == 0) {
            return kv_reject_line(reader->file, reader->line, reader->context,
                                  "an earlier row is called '%s' too", profiles[i].name);
        }
    }
    return KV_OK;
}

kv_status kv_profiles_read(const kv_value *parameters, kv_context *context,
                           const kv_profile **profiles, size_t *count) {
    kv_file file = {.path = "european-sections.csv", .text = european_sections};
    reader reader = {.file = &file,
                     .context = context,
                     .separator = ',',
                     .millimetre = kv_unit(parameters, "mm")};
    if (isnan(reader.millimetre)) {
        return kv_reject(context, parameters,
                         "a table is in millimetres, so the model needs 'units'");
    }
    if (kv_get(parameters, "table")) {
        KV_TRY(kv_file_read(kv_get(parameters, "table"), context, &file));
    }
    reader.position = file.text;
    KV_TRY(read_heading(&reader));
    kv_profile *rows = NULL;
    *count = 0;
    while (*reader.position) {
        const row cells = take_row(&reader);
        if (!cells.is_blank) {
            KV_TRY(read_profile(&reader, &cells, KV_APPEND(context, rows, *count)));
            KV_TRY(check_last(&reader, rows, *count));
        }
    }
    *profiles = rows;
    return *count > 0 ? KV_OK : kv_reject_line(&file, 0, context, "this table has no sections");
}
