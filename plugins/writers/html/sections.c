#include "sections.h"

#include "thinning.h"

#include <string.h>

enum { MOST_ENTRIES = 30, LONGEST_INPUT = 1 << 20 };

static const kv_value *analyses_of(const page *page) {
    return kv_get(page->run->results, "analyses");
}

static const char *file_name(const page *page) {
    const char *slash = strrchr(page->run->input.path, '/');
    return slash ? slash + 1 : page->run->input.path;
}

void write_title(page *page) {
    const char *title = kv_text(page->run->results, "title");
    kv_write_escaped(page->out, title ? title : file_name(page));
}

void write_byline(page *page) {
    const kv_value *units = kv_get(page->run->results, "units");
    kv_write_escaped(page->out,
                     kv_format(page->context, "%s \xC2\xB7 Kevalas %s \xC2\xB7 %s", file_name(page),
                               kv_text(page->run->results, "version"),
                               units ? kv_format(page->context, "Units: %s and %s",
                                                 kv_text(units, "length"), kv_text(units, "force"))
                                     : "In the model's own consistent units"));
}

/* Beside its analysis, a warning need not name it. */
static void write_warnings(page *page, const kv_value *owner) {
    const kv_value *texts = kv_get(owner, "warnings");
    const char *path =
        kv_format(page->context, "analyses.%s: ", kv_key(owner) ? kv_key(owner) : "");
    for (size_t i = 0; i < kv_count(texts); i++) {
        const char *text = kv_as_text(kv_item(texts, i));
        write_element(page->out, "p class=\"warning\"",
                      strstr(text, path) == text ? text + strlen(path) : text);
    }
}

static void write_named(page *page, const char *lead, const kv_value *map) {
    kv_buffer text = {.context = page->context};
    for (size_t i = 0; i < kv_count(map) && i < MOST_ENTRIES; i++) {
        const kv_value *entry = kv_item(map, i);
        const bool is_long = kv_kind(entry) == KV_LIST && kv_count(entry) > 4;
        kv_print(&text, "%s%s%s %s", i == 0 ? lead : " \xC2\xB7 ", kv_key(entry),
                 kv_kind(entry) == KV_NUMBER ? " =" : ":",
                 is_long ? kv_format(page->context, "%zu parts", kv_count(entry))
                         : label_of_value(page, entry));
    }
    if (text.length > 0) {
        write_element(page->out, "p", kv_written(&text));
    }
}

/* Of a design: the first thing that each says of itself, such as its profile. */
static void write_sections(page *page, const kv_value *sections) {
    kv_value *chosen = kv_map_create(page->context);
    for (size_t i = 0; i < kv_count(sections); i++) {
        const kv_value *first = kv_item(kv_item(sections, i), 0);
        const kv_value *moment = kv_get(kv_item(sections, i), "plastic_moment");
        kv_put_text(chosen, kv_key(kv_item(sections, i)),
                    kv_format(page->context, "%s %s%s%s", first ? kv_key(first) : "",
                              label_of_value(page, first), moment ? ", plastic moment " : "",
                              label_of_value(page, moment)));
    }
    write_named(page, "Sections \xE2\x80\x94 ", chosen);
}

/* In an envelope, each has a list of combinations. */
static void write_slack(page *page, const kv_value *slack) {
    kv_buffer text = {.context = page->context};
    for (size_t i = 0; i < kv_count(slack); i++) {
        const kv_value *member = kv_item(slack, i);
        kv_write(&text, i == 0 ? "Slack \xE2\x80\x94 " : " \xC2\xB7 ");
        if (kv_key(member)) {
            kv_print(&text, "%s under ", kv_key(member));
        }
        kv_write(&text, label_of_value(page, member));
    }
    if (text.length > 0) {
        write_element(page->out, "p", kv_written(&text));
    }
}

static void write_heading(page *page, const kv_value *analysis) {
    kv_write_escaped(page->out, kv_key(analysis));
    kv_write(page->out, " ");
    write_element(page->out, "small", kv_text(analysis, "type"));
}

static void write_answer(page *page, const kv_value *analysis, size_t number) {
    const bool is_ok = strcmp(kv_text(analysis, "status"), "ok") == 0;
    kv_print(page->out, "<div class=\"answer%s\"><h3><a href=\"#analysis-%zu\">",
             is_ok ? "" : " failed", number);
    write_heading(page, analysis);
    kv_write(page->out, "</a></h3>");
    if (!is_ok) {
        write_element(page->out, "p class=\"lead\"",
                      kv_format(page->context, "No answer: %s.", kv_text(analysis, "message")));
    } else if (kv_text(analysis, "summary")) {
        write_element(page->out, "p class=\"lead\"", kv_text(analysis, "summary"));
    }
    const kv_value *bifurcation = kv_get(analysis, "bifurcation");
    if (is_ok && kv_get(bifurcation, "loads") && !kv_flag(bifurcation, "after_limit_point")) {
        write_named(page, "Loads at the bifurcation \xE2\x80\x94 ", kv_get(bifurcation, "loads"));
        write_named(page, "Probes there \xE2\x80\x94 ", kv_get(bifurcation, "probes"));
    } else if (is_ok && kv_get(analysis, "load_factor")) {
        write_named(page,
                    kv_format(page->context, "Loads at the factor %.5g \xE2\x80\x94 ",
                              kv_number(analysis, "load_factor")),
                    kv_get(analysis, "loads"));
    }
    write_sections(page, is_ok ? kv_get(analysis, "sections") : NULL);
    write_named(page,
                kv_get(bifurcation, "loads") ? "Probes at the end \xE2\x80\x94 "
                                             : "Probes \xE2\x80\x94 ",
                is_ok ? kv_get(analysis, "probes") : NULL);
    write_slack(page, is_ok ? kv_get(analysis, "slack") : NULL);
    write_warnings(page, analysis);
    kv_write(page->out, "</div>\n");
}

static size_t count_missed(const kv_value *expectations) {
    size_t count = 0;
    for (size_t i = 0; i < kv_count(expectations); i++) {
        count += !kv_flag(kv_item(expectations, i), "met");
    }
    return count;
}

void write_answers(page *page) {
    const size_t missed = count_missed(kv_get(page->run->results, "expectations"));
    kv_write(page->out, page->run->is_solved
                            ? ""
                            : "<p class=\"lead\">The model has been checked, but not solved.</p>");
    if (missed > 0) {
        kv_print(page->out,
                 "<p class=\"warning\">The run misses %zu of the model's expectations; see the "
                 "checks.</p>",
                 missed);
    }
    write_warnings(page, page->run->results);
    for (size_t i = 0; i < kv_count(analyses_of(page)); i++) {
        write_answer(page, kv_item(analyses_of(page), i), i + 1);
    }
}

static void write_row(page *page, const char *name, const char *text) {
    kv_write(page->out, "<tr>");
    write_element(page->out, "th", name);
    write_element(page->out, "td", text);
    kv_write(page->out, "</tr>\n");
}

static void write_entries(page *page, const char *caption, const kv_value *map) {
    if (kv_count(map) == 0) {
        return;
    }
    kv_print(page->out, "<table><caption>%s%s</caption><tbody>", caption,
             kv_count(map) > MOST_ENTRIES ? ", the first ones" : "");
    for (size_t i = 0; i < kv_count(map) && i < MOST_ENTRIES; i++) {
        const kv_value *entry = kv_item(map, i);
        write_row(page, kv_key(entry),
                  kv_count(entry) > MOST_ENTRIES ? "see the input" : label_of_value(page, entry));
    }
    kv_write(page->out, "</tbody></table>\n");
}

void write_model(page *page) {
    static const char *const keys[][2] = {
        {"materials", "Materials"},       {"sections", "Sections"}, {"supports", "Supports"},
        {"constraints", "Constraints"},   {"springs", "Springs"},   {"loads", "Loads"},
        {"combinations", "Combinations"}, {"analyses", "Analyses"}};
    const kv_field *model = kv_field_of(page->run->results, page->context);
    if (model) {
        page_add_overview(page, model);
    }
    kv_write(page->out, "<div class=\"facts\">");
    write_named(page, "Parameters \xE2\x80\x94 ", kv_get(page->run->results, "parameters"));
    for (size_t i = 0; i < KV_LENGTH(keys); i++) {
        write_entries(page, keys[i][1], kv_get(page->run->model, keys[i][0]));
    }
    kv_write(page->out, "</div>");
}

static void add_plots(page *page, const subject *subject) {
    if (subject->exhibit->kind == KV_CURVE) {
        page_add_curves(page, subject);
    } else if (subject->exhibit->kind == KV_RECORDS &&
               strcmp(kv_key(subject->exhibit->value), "rows") == 0) {
        page_add_study(page, subject);
    } else if (subject->exhibit->kind == KV_PLACES &&
               strcmp(kv_key(subject->exhibit->value), "points") == 0 &&
               strchr(subject->title, ',')) {
        page_add_contact(page, subject);
    }
}

static void add_each(page *page, const kv_value *analysis, kv_exhibits all, bool of_fields,
                     void (*add)(struct page *, const subject *)) {
    for (const kv_exhibit *next = all.items; next < &all.items[all.count]; next++) {
        if ((next->kind == KV_FIELD) == of_fields) {
            add(page, &(subject){analysis, next, label_of_path(next->path, page->context),
                                 kv_exhibit_stem(analysis, next, page->context)});
        }
    }
}

/* No drawing could show more points of a meridian. */
static void thin_fields(kv_exhibits all, kv_context *context) {
    enum { MOST_POINTS = 800 };
    for (kv_exhibit *next = all.items; next < &all.items[all.count]; next++) {
        next->field = next->field ? field_thinned(next->field, MOST_POINTS, context) : NULL;
    }
}

void write_analyses(page *page) {
    kv_context *lasting = page->context;
    for (size_t i = 0; i < kv_count(analyses_of(page)); i++) {
        const kv_value *analysis = kv_item(analyses_of(page), i);
        page->context = kv_context_open(lasting);
        const kv_exhibits all = kv_exhibits_of(page->run, analysis, page->context);
        thin_fields(all, page->context);
        kv_print(page->out, "<section id=\"analysis-%zu\"><h2>", i + 1);
        write_heading(page, analysis);
        kv_write(page->out, "</h2>\n");
        write_element(page->out, kv_text(analysis, "message") ? "p class=\"warning\"" : "p",
                      kv_text(analysis, kv_text(analysis, "message") ? "message" : "summary"));
        kv_write(page->out, "<div class=\"figures\">");
        add_each(page, analysis, all, false, add_plots);
        add_each(page, analysis, all, true, page_add_shapes);
        add_each(page, analysis, all, true, page_add_diagrams);
        kv_write(page->out, "</div>\n");
        add_each(page, analysis, all, false, page_add_table);
        kv_write(page->out, "</section>\n");
        kv_context_close(page->context);
    }
    page->context = lasting;
}

static void write_expectations(page *page) {
    const kv_value *expectations = kv_get(page->run->results, "expectations");
    kv_write(page->out,
             kv_count(expectations) > 0 ? "<table><caption>Expectations</caption><tbody>" : "");
    for (size_t i = 0; i < kv_count(expectations); i++) {
        const kv_value *entry = kv_item(expectations, i);
        write_row(page, kv_key(entry),
                  kv_flag(entry, "met")
                      ? kv_format(page->context, "Met: %s, for %s",
                                  label_of_value(page, kv_get(entry, "actual")),
                                  label_of_value(page, kv_get(kv_get(page->run->model, "expect"),
                                                              kv_key(entry))))
                      : kv_format(page->context, "MISSED: %s", kv_text(entry, "message")));
    }
    kv_write(page->out, kv_count(expectations) > 0 ? "</tbody></table>\n" : "");
}

void write_checks(page *page) {
    const kv_value *analyses = analyses_of(page);
    kv_write(page->out,
             kv_count(analyses) > 0
                 ? "<table><thead><tr><th>Analysis</th><th>Assumptions</th><th>Warnings</th>"
                   "<th class=\"number\">Equilibrium error</th></tr></thead><tbody>\n"
                 : "");
    for (size_t i = 0; i < kv_count(analyses); i++) {
        const kv_value *analysis = kv_item(analyses, i);
        const kv_value *speaker = analysis;
        while (kv_count(kv_get(speaker, "rows")) > 0) {
            speaker = kv_item(kv_get(speaker, "rows"), 0);
        }
        const kv_value *error = kv_get(analysis, "equilibrium_error");
        kv_write(page->out, "<tr>");
        write_element(page->out, "th", kv_key(analysis));
        write_element(page->out, "td", kv_text(speaker, "assumptions"));
        write_element(page->out, "td",
                      kv_count(kv_get(analysis, "warnings")) > 0
                          ? label_of_value(page, kv_get(analysis, "warnings"))
                          : "None");
        write_element(page->out, "td class=\"number\"",
                      error ? kv_format(page->context, "%.1e", kv_as_number(error)) : "");
        kv_write(page->out, "</tr>\n");
    }
    kv_write(page->out, kv_count(analyses) > 0 ? "</tbody></table>\n" : "");
    write_expectations(page);
    if (kv_text(page->run->model, "source")) {
        write_element(page->out, "p",
                      kv_format(page->context, "Source of the expected values: %s.",
                                kv_text(page->run->model, "source")));
    }
    write_element(page->out, "p",
                  kv_format(page->context, "Plugins: %s.",
                            label_of_value(page, kv_get(page->run->results, "plugins"))));
}

void write_input(page *page) {
    const kv_file *input = &page->run->input;
    kv_write_escaped(page->out, input->size > LONGEST_INPUT
                                    ? "The model is too long to repeat here."
                                    : input->text);
}
