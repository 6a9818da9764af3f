/* summary.md: the answer and the single values of each analysis, as Markdown.
 *
 * The writer knows no analysis by name. exhibit.h sorts all results by their shape, so those of
 * other people's plugins are written too. Curves and records come as tables of many rows. */
#include <kevalas/exhibit.h>

#include <math.h>

/* A bar would end a cell, and a new line the row. */
static void write_cell(kv_buffer *page, const char *text) {
    kv_write(page, "| ");
    for (; *text; text++) {
        kv_write(page, *text == '|' ? "\\" : "");
        kv_write_bytes(page, *text == '\n' ? " " : text, 1);
    }
    kv_write(page, " ");
}

/* Single values come as a table of one row, with a column for each. */
static void write_scalars(kv_buffer *page, const kv_table *table, const kv_run *run, int digits) {
    kv_context *context = page->context;
    kv_write(page, "\n| Result | Value | Unit |\n|---|--:|---|\n");
    for (size_t i = 0; i < table->column_count; i++) {
        const kv_column *column = &table->columns[i];
        if (!isnan(column->numbers[0])) {
            write_cell(page, column->name);
            write_cell(page, kv_format(context, "%.*g", digits, column->numbers[0]));
            write_cell(page, column->dimension
                                 ? kv_unit_symbol(run->model, column->dimension, context)
                                 : "");
            kv_write(page, "|\n");
        }
    }
}

static void write_analysis(kv_buffer *page, const kv_value *analysis, const kv_run *run,
                           int digits) {
    kv_print(page, "\n## %s\n", kv_key(analysis));
    if (kv_text(analysis, "summary")) {
        kv_print(page, "\n%s\n", kv_text(analysis, "summary"));
    }
    const kv_exhibits exhibits = kv_exhibits_of(run, analysis, page->context);
    for (size_t i = 0; i < exhibits.count; i++) {
        if (exhibits.items[i].kind == KV_SCALARS) {
            write_scalars(page, exhibits.items[i].table, run, digits);
        }
    }
}

/* A writer builds its text in memory and opens no file. The host writes the files of all writers
 * at the end, so a run that fails leaves none half written. */
static kv_status write_page(const void *parameters, const kv_run *run, kv_context *context) {
    if (!run->is_solved) {
        return KV_OK; /* the model was only checked */
    }
    const char *title = kv_text(run->model, "title");
    const kv_value *analyses = kv_get(run->results, "analyses");
    kv_buffer page = {.context = context};
    kv_print(&page, "# %s\n", title ? title : "Results");
    for (size_t i = 0; i < kv_count(analyses); i++) {
        write_analysis(&page, kv_item(analyses, i), run, (int)kv_integer(parameters, "digits"));
    }
    return kv_output_write(run->output, kv_output_name(run->output, "summary", ".md"), &page,
                           context);
}

static const kv_writer writer = {write_page};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
