#include <kevalas/analysis.h>

static kv_status prepare(const void *self, const kv_problem *problem, kv_context *context,
                         void **job) {
    (void)problem;
    (void)context;
    *job = (void *)self;
    return KV_OK;
}

static void echo(const kv_value *value, const char *key, kv_value *into) {
    const kv_value_kind kind = kv_kind(value);
    if (kind == KV_NUMBER) {
        kv_put_number(into, key, kv_as_number(value), NULL);
    } else if (kind == KV_FLAG) {
        kv_put_flag(into, key, kv_as_flag(value));
    } else if (kind == KV_TEXT) {
        kv_put_text(into, key, kv_as_text(value));
    } else if (kind != KV_NULL) {
        kv_value *copy = kind == KV_MAP ? kv_put_map(into, key) : kv_put_list(into, key);
        for (size_t i = 0; i < kv_count(value); i++) {
            echo(kv_item(value, i), kind == KV_MAP ? kv_key(kv_item(value, i)) : NULL, copy);
        }
    }
}

static kv_status run(void *job, kv_value *results, kv_context *context) {
    (void)context;
    echo(kv_get(job, "sizes"), "sizes", results);
    echo(kv_get(job, "forms"), "forms", results);
    kv_put_text(results, "helper", kv_instance_type(kv_as_instance(kv_get(job, "helper"))));
    return KV_OK;
}

static const kv_analysis analysis = {.prepare = prepare, .run = run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
