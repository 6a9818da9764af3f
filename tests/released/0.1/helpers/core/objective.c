/* What the analyses that run another have in common. */
#include <kevalas/analysis.h>

#include <string.h>

bool kv_variant_failed(const kv_value *results) {
    return !kv_text(results, "status") || strcmp(kv_text(results, "status"), "ok") != 0;
}

kv_status kv_objective_read(const kv_value *parameters, kv_context *context,
                            kv_objective *objective) {
    const char *most = kv_text(parameters, "maximize");
    if (most && kv_get(parameters, "minimize")) {
        return kv_reject(context, kv_get(parameters, "maximize"),
                         "give 'maximize' or 'minimize', not both");
    }
    *objective =
        most ? (kv_objective){most, 1} : (kv_objective){kv_text(parameters, "minimize"), -1};
    return KV_OK;
}

kv_value *kv_objective_begin_rows(const kv_objective *objective, const kv_value *varied,
                                  kv_value *results) {
    kv_value *names = kv_put_list(results, "varied");
    for (size_t i = 0; i < kv_count(varied); i++) {
        kv_put_text(names, NULL, kv_key(kv_item(varied, i)));
    }
    if (objective->path) {
        kv_put_text(results, "objective", objective->path);
    }
    kv_value *rows = kv_put_list(results, "rows");
    kv_mark_detail(rows);
    return rows;
}

void kv_objective_report(const kv_objective *objective, double value, const kv_value *best,
                         kv_value *results, kv_context *context) {
    const char *text =
        kv_format(context, "The %s %s is %.5g, at", objective->sign > 0 ? "largest" : "smallest",
                  objective->path, value);
    for (size_t i = 0; i < kv_count(best); i++) {
        text = kv_format(context, "%s %s = %.5g%s", text, kv_key(kv_item(best, i)),
                         kv_number_at(best, i), i + 1 < kv_count(best) ? "," : ".");
    }
    kv_put_number(results, "value", value, NULL);
    kv_put_text(results, "summary", text);
}
