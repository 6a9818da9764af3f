/* A plugin is tried with each set of parameters under `samples` in its manifest, inside a small
 * model, the specimen, which supplies whatever else it needs. */
#include "verify/verify.h"

#include "config/yaml.h"
#include "core/files.h"
#include "verify/checks.h"

#include <math.h>

static const struct {
    const char *kind;
    kv_status (*check)(inspection *inspection);
} checks[] = {
    {"material", check_material},   {"section", check_section},
    {"yield", check_yield},         {"element", check_element},
    {"solver", check_solver},       {"strategy", check_strategy},
    {"analysis", check_analysis},   {"geometry", check_geometry},
    {"optimiser", check_optimiser}, {"eigensolver", check_eigensolver},
    {"writer", check_writer},
};

finding *measure(inspection *inspection, const char *claim, double error, double tolerance) {
    finding *known = NULL;
    for (size_t i = 0; i < inspection->finding_count; i++) {
        known = same_text(inspection->findings[i].claim, claim) ? &inspection->findings[i] : known;
    }
    if (known && !isnan(error) && !(error > known->worst)) {
        return NULL;
    }
    known = known ? known
                  : KV_APPEND(inspection->context, inspection->findings, inspection->finding_count);
    *known = (finding){claim, error, tolerance, inspection->sample, NULL};
    return known;
}

void confirm(inspection *inspection, const char *claim, bool holds) {
    measure(inspection, claim, holds ? 0 : 1, 0);
}

kv_status specimen_problem(const inspection *inspection, kv_problem **problem) {
    const kv_value *first = kv_item(kv_get(inspection->specimen->root, "analyses"), 0);
    return problem_open(inspection->specimen, kv_as_instance(first), NULL, inspection->context,
                        problem);
}

static kv_status read_specimen(const environment *installed, const manifest *about,
                               kv_context *context, const kv_value **written) {
    const char *usual =
        kv_text(kv_get(installed->defaults, "specimens"), kv_as_text(kv_item(about->shapes, 0)));
    const char *name = about->specimen ? about->specimen : usual ? usual : "meridian.yaml";
    const char *own = kv_format(context, "%s/%s", about->folder, name);
    const char *path =
        about->specimen && file_exists(own)
            ? own
            : installed_path(kv_format(context, "share/kevalas/specimens/%s", name), context);
    if (!file_exists(path)) {
        return kv_fail(context,
                       "there is no specimen %s; name it under FILES in kevalas_add_plugin", own);
    }
    return yaml_read_file(path, context, written);
}

static kv_value *shallow_copy(const kv_value *map, kv_context *context) {
    kv_value *copy = kv_map_create(context);
    copy->where = map ? map->where : (location){0};
    for (size_t i = 0; i < kv_count(map); i++) {
        kv_value *entry = value_create(context, KV_NULL);
        *entry = *kv_item(map, i);
        value_attach(copy, entry->key, entry);
    }
    return copy;
}

/* An analysis takes the place of the specimen's own. Other kinds are made beside the specimen. */
static kv_status make_subject(inspection *inspection, const environment *installed,
                              const manifest *about, const kv_value *sample) {
    const kv_value *original = NULL;
    KV_TRY(read_specimen(installed, about, inspection->context, &original));
    kv_value *written = shallow_copy(original, inspection->context);
    kv_value *subject = shallow_copy(sample, inspection->context);
    kv_put_text(subject, "type", about->name);
    if (!keyword_get(written, "initial_temperature")) {
        kv_put_text(written, "initial_temperature", "20");
    }
    const bool is_analysis = same_text(about->kind, "analysis");
    if (is_analysis) {
        value_attach(kv_put_map(written, "analyses"), about->name, subject);
    }
    model *specimen = NULL;
    KV_TRY(model_build(installed, written, (overrides){0}, inspection->context, &specimen));
    inspection->specimen = specimen;
    inspection->subject = kv_as_instance(kv_item(kv_get(specimen->root, "analyses"), 0));
    const kv_value where = {.where = subject->where, .key = about->name, .parent = specimen->root};
    return is_analysis
               ? KV_OK
               : model_add_plugin(specimen, about->kind, subject, &where, &inspection->subject);
}

static kv_status check_subject(inspection *inspection, const manifest *about) {
    confirm(inspection, "the library loads and takes the sample parameters", true);
    for (size_t i = 0; i < KV_LENGTH(checks); i++) {
        if (same_text(checks[i].kind, about->kind)) {
            return checks[i].check(inspection);
        }
    }
    kv_warn(inspection->context, NULL, "there are no further checks for the kind '%s'",
            about->kind);
    return KV_OK;
}

static kv_status check_samples(inspection *inspection, const environment *installed,
                               const manifest *about) {
    do {
        KV_TRY(make_subject(inspection, installed, about,
                            kv_item(about->samples, inspection->sample)));
        KV_TRY(check_subject(inspection, about));
    } while (++inspection->sample < kv_count(about->samples));
    return KV_OK;
}

static void write_sample(const manifest *about, size_t number, kv_buffer *out) {
    const kv_value *sample = kv_item(about->samples, number);
    if (sample) {
        kv_print(out, "         with sample %zu, on line %zu of the manifest\n", number + 1,
                 sample->where.line);
    }
}

static bool write_finding(const manifest *about, const finding *finding, kv_buffer *out) {
    const bool passed = finding->worst <= finding->tolerance;
    kv_print(out, "  %-6s %s", passed ? "ok" : "FAILED", finding->claim);
    if (isinf(finding->tolerance)) {
        kv_print(out, " (off by %.1e)", finding->worst);
    } else if (finding->tolerance > 0) {
        kv_print(out, " (off by %.1e, allowed %.0e)", finding->worst, finding->tolerance);
    }
    kv_write(out, "\n");
    if (!passed && finding->detail) {
        kv_print(out, "         %s\n", finding->detail);
    }
    if (!passed) {
        write_sample(about, finding->sample, out);
    }
    return passed;
}

kv_status verify_plugin(const environment *installed, manifest *about, kv_context *context,
                        const char **report) {
    inspection inspection = {.seed = 1, .context = context};
    const kv_status status = check_samples(&inspection, installed, about);
    kv_buffer out = {.context = context};
    size_t failures = status != KV_OK;
    for (size_t i = 0; i < inspection.finding_count; i++) {
        failures += !write_finding(about, &inspection.findings[i], &out);
    }
    if (status != KV_OK) {
        kv_print(&out, "  FAILED the checks could not go on: %s\n", kv_last_failure(context));
        write_sample(about, inspection.sample, &out);
        if (inspection.finding_count == 0 && !about->samples && about->parameters.field_count > 0) {
            kv_write(&out, "         (parameters to try go under 'samples' in the manifest)\n");
        }
    }
    *report = kv_format(context, "%s (%s)\n%s%zu passed, %zu failed\n", about->name, about->kind,
                        kv_written(&out), inspection.finding_count + (status != KV_OK) - failures,
                        failures);
    return failures == 0 ? KV_OK : KV_FAILED;
}
