/* Tables as RFC 4180 has them, with units in the heading. */
#include "ranges.h"

#include <kevalas/exhibit.h>

#include <math.h>
#include <string.h>

/* A spreadsheet would run a text that starts like a formula, so that gets an apostrophe. */
static void write_text(kv_buffer *out, const char *text) {
    const bool is_quoted = strpbrk(text, ",;\"\r\n") != NULL;
    kv_write(out, is_quoted ? "\"" : "");
    kv_write(out, text[0] && strchr("=+-@\t\r", text[0]) ? "'" : "");
    for (; *text; text++) {
        kv_write(out, *text == '"' ? "\"" : "");
        kv_write_bytes(out, text, 1);
    }
    kv_write(out, is_quoted ? "\"" : "");
}

static void write_name(const kv_run *run, const char *name, const char *dimension, kv_buffer *out) {
    const char *unit = kv_unit_symbol(run->model, dimension, out->context);
    write_text(out, unit[0] ? kv_format(out->context, "%s [%s]", name, unit) : name);
}

static void write_ranges(const kv_run *run, range_list ranges, kv_buffer *out) {
    static const char *const keys[] = {"max", "max_under", "min", "min_under"};
    kv_write(out, "name,max,max_under,min,min_under\n");
    for (const named_range *next = ranges.items; next < &ranges.items[ranges.count]; next++) {
        write_name(run, next->path, kv_dimension(kv_get(next->range, "max")), out);
        for (size_t k = 0; k < KV_LENGTH(keys); k++) {
            const kv_value *value = kv_get(next->range, keys[k]);
            kv_write(out, ",");
            if (kv_kind(value) == KV_TEXT) {
                write_text(out, kv_as_text(value));
            } else if (kv_kind(value) == KV_NUMBER && isfinite(kv_as_number(value))) {
                kv_write_number(out, kv_as_number(value));
            }
        }
        kv_write(out, "\n");
    }
}

static void write_table(const kv_run *run, const kv_table *table, kv_buffer *out) {
    for (size_t k = 0; k < table->column_count; k++) {
        write_name(run, table->columns[k].name, table->columns[k].dimension, out);
        kv_write(out, k + 1 < table->column_count ? "," : "\n");
    }
    for (size_t row = 0; row < table->row_count; row++) {
        for (size_t k = 0; k < table->column_count; k++) {
            const kv_column *column = &table->columns[k];
            if (column->texts && column->texts[row]) {
                write_text(out, column->texts[row]);
            } else if (isfinite(column->numbers[row])) {
                kv_write_number(out, column->numbers[row]);
            }
            kv_write(out, k + 1 < table->column_count ? "," : "\n");
        }
    }
}

/* The values all over a mesh are better looked at in its VTU file. But that has no points of
 * contact, and an envelope has none. */
static bool is_wanted(const kv_run *run, const kv_exhibit *exhibit) {
    if (exhibit->kind != KV_PLACES) {
        return exhibit->kind == KV_RECORDS || exhibit->kind == KV_CURVE;
    }
    const kv_value *coordinates = kv_get(kv_get(kv_drawn(run->results), "field"), "coordinates");
    return kv_count(coordinates) < 3 || strcmp(kv_key(exhibit->value), "points") == 0 ||
           kv_get(exhibit->owner, "extremes");
}

static kv_status write_analysis(const kv_run *run, const kv_value *analysis, kv_context *context) {
    const kv_exhibits exhibits = kv_exhibits_of(run, analysis, context);
    for (const kv_exhibit *next = exhibits.items; next < &exhibits.items[exhibits.count]; next++) {
        if (is_wanted(run, next) && next->table->column_count > 0) {
            kv_buffer out = {.context = context};
            const range_list ranges = ranges_within(next->value, context);
            if (ranges.count > 0) {
                write_ranges(run, ranges, &out);
            } else {
                write_table(run, next->table, &out);
            }
            const char *name =
                kv_output_name(run->output, kv_exhibit_stem(analysis, next, context), ".csv");
            KV_TRY(kv_output_write(run->output, name, &out, context));
        }
    }
    return KV_OK;
}

static kv_status write_files(const void *self, const kv_run *run, kv_context *context) {
    (void)self;
    const kv_value *analyses = kv_get(run->results, "analyses");
    for (size_t i = 0; i < kv_count(analyses); i++) {
        kv_context *scratch = kv_context_open(context);
        KV_TRY(write_analysis(run, kv_item(analyses, i), scratch));
        kv_context_close(scratch);
    }
    return KV_OK;
}

static const kv_writer writer = {write_files};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
