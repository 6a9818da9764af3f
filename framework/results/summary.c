#include "results/summary.h"

enum { MOST_ITEMS = 8, LABEL_WIDTH = 36 };

typedef struct printer {
    kv_buffer out;
    const unit_system *units;
} printer;

static void add_scalar(printer *to, const kv_value *value) {
    if (value->kind == KV_NUMBER) {
        const char *symbol = units_symbol(to->units, value->dimension_name, to->out.context);
        kv_print(&to->out, "%.6g%s%s", kv_as_number(value) + 0.0, symbol[0] ? " " : "", symbol);
    } else if (value->kind == KV_FLAG) {
        kv_write(&to->out, value->flag ? "true" : "false");
    } else {
        kv_write(&to->out, value->text ? value->text : "none");
    }
}

static bool is_container(const kv_value *value) {
    return value->kind == KV_MAP || value->kind == KV_LIST;
}

static void add_line(printer *to, const char *label, const kv_value *value) {
    kv_print(&to->out, "    %-*s ", LABEL_WIDTH, label);
    if (!is_container(value)) {
        add_scalar(to, value);
    }
    for (size_t i = 0; i < value->count && i < MOST_ITEMS; i++) {
        kv_write(&to->out, i > 0 ? ", " : "");
        add_scalar(to, kv_item(value, i));
    }
    kv_write(&to->out, value->count > MOST_ITEMS ? ", ...\n" : "\n");
}

static void add_figures(printer *to, const char *label, const kv_value *value) {
    if (value->detail || (is_container(value) && value->count == 0)) {
        return;
    }
    const bool is_list = value->kind == KV_LIST;
    if (!is_container(value) || (is_list && !is_container(kv_item(value, 0)))) {
        add_line(to, label, value);
        return;
    }
    for (size_t i = 0; i < value->count; i++) {
        if (is_list && i == MOST_ITEMS) {
            kv_print(&to->out, "    %s: %zu more\n", label, value->count - i);
            return;
        }
        const kv_value *item = value->items[i];
        add_figures(to,
                    is_list ? kv_format(to->out.context, "%s.%zu", label, i)
                            : kv_format(to->out.context, "%s.%s", label, item->key),
                    item);
    }
}

static bool is_in_heading(const char *key) {
    return same_text(key, "type") || same_text(key, "status") || same_text(key, "message") ||
           same_text(key, "summary") || same_text(key, "warnings");
}

static void add_analysis(printer *to, const kv_value *analysis) {
    kv_print(&to->out, "%s (%s)\n", analysis->key, kv_text(analysis, "type"));
    if (kv_text(analysis, "message")) {
        const bool is_cut_short = same_text(kv_text(analysis, "status"), "interrupted");
        kv_print(&to->out, "  %s: %s\n", is_cut_short ? "UNFINISHED" : "FAILED",
                 kv_text(analysis, "message"));
    }
    if (kv_text(analysis, "summary")) {
        kv_print(&to->out, "  %s\n", kv_text(analysis, "summary"));
    }
    for (size_t i = 0; i < analysis->count; i++) {
        if (!is_in_heading(analysis->items[i]->key)) {
            add_figures(to, analysis->items[i]->key, analysis->items[i]);
        }
    }
    kv_write(&to->out, "\n");
}

static void add_expectations(printer *to, const kv_value *expectations) {
    size_t met = 0;
    for (size_t i = 0; i < kv_count(expectations); i++) {
        const kv_value *expectation = kv_item(expectations, i);
        met += kv_flag(expectation, "met");
        if (!kv_flag(expectation, "met")) {
            kv_print(&to->out, "MISSED %s: %s\n", expectation->key,
                     kv_text(expectation, "message"));
        }
    }
    if (kv_count(expectations) > 0) {
        kv_print(&to->out, "Expectations: %zu of %zu met\n", met, kv_count(expectations));
    }
}

const char *summary_text(const kv_value *results, const unit_system *units, kv_context *context) {
    printer to = {{.context = context}, units};
    if (kv_text(results, "title")) {
        kv_print(&to.out, "%s\n\n", kv_text(results, "title"));
    }
    const kv_value *analyses = kv_get(results, "analyses");
    for (size_t i = 0; i < kv_count(analyses); i++) {
        add_analysis(&to, kv_item(analyses, i));
    }
    add_expectations(&to, kv_get(results, "expectations"));
    return to.out.data ? text_disarm(to.out.data) : "";
}
