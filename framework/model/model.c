#include "model/model.h"

#include "config/yaml.h"
#include "core/files.h"
#include "model/names.h"

#include <string.h>

enum { FORMAT_VERSION = 1 };

kv_status environment_open(kv_context *context, environment *installed) {
    const kv_value *format = NULL;
    KV_TRY(yaml_read_file(installed_path("share/kevalas/format.yaml", context), context, &format));
    KV_TRY(spec_read_record(kv_get(format, "model"), context, &installed->model_keys));
    KV_TRY(spec_read_record(kv_get(format, "host_keys"), context, &installed->host_keys));
    KV_TRY(yaml_read_file(installed_path("share/kevalas/defaults.yaml", context), context,
                          &installed->defaults));
    installed->plugins = registry_open(context);
    return KV_OK;
}

static kv_status check_version(const kv_value *written, kv_context *context) {
    const kv_value *version = keyword_get(written, "kevalas");
    if (!version) {
        return kv_reject(context, written,
                         "this is not a Kevalas model; a model starts with 'kevalas: %d'",
                         FORMAT_VERSION);
    }
    if (!same_text(version->text, kv_format(context, "%d", FORMAT_VERSION)) &&
        !same_text(version->text, kv_format(context, "%d.0", FORMAT_VERSION))) {
        return kv_reject(context, version, "this Kevalas reads model format %d, not '%s'",
                         FORMAT_VERSION, version->text ? version->text : "");
    }
    return KV_OK;
}

static kv_status read_unit(const kv_value *symbol, dimension of, kv_context *context,
                           const unit **result) {
    const name_list symbols = unit_symbols(&of, context);
    *result = unit_find(symbol->text, strlen(symbol->text));
    if (*result && names_hold(&symbols, (*result)->symbol)) {
        return KV_OK;
    }
    return kv_reject(context, symbol, "'%s' is not a unit of %s; choose from %s", symbol->text,
                     symbol->key, names_join(&symbols));
}

/* Checks one top-level key ahead of the others, into a tree of its own. */
static kv_status check_ahead(const model *built, const char *key, kv_value **result) {
    const validator *checker = &built->checker;
    kv_value *root = kv_map_create(checker->context);
    root->where = built->root->where;
    const kv_value *written = keyword_get(checker->written, key);
    if (written) {
        const spec *description = spec_field(&built->installed->model_keys, key);
        KV_TRY(validate(checker, description, written, root, key));
        *result = root->items[0];
    }
    return KV_OK;
}

static kv_status read_units(model *built, kv_context *context) {
    kv_value *units = NULL;
    KV_TRY(check_ahead(built, "units", &units));
    if (!units) {
        return KV_OK;
    }
    unit_system *system = &built->checker.numbers.units;
    KV_TRY(
        read_unit(kv_get(units, "length"), (dimension){{[LENGTH] = 1}}, context, &system->length));
    return read_unit(kv_get(units, "force"), (dimension){{[FORCE] = 1}}, context, &system->force);
}

static kv_status evaluate_parameter(const model *built, kv_value *parameter, kv_context *context) {
    if (!expression_name_is_free(parameter->key)) {
        return kv_reject(context, parameter,
                         "a parameter's name has only letters, digits and '_', does not start "
                         "with a digit, and is not 'pi'");
    }
    const char *text = kv_text(built->chosen.parameters, parameter->key);
    if (text) {
        /* The fault would not be in the file. */
        source *origin = KV_NEW(context, source);
        origin->name = kv_format(context, "setting %s=%s", parameter->key, text);
        parameter->where = (location){.source = origin};
    } else if (parameter->kind != KV_TEXT) {
        return kv_reject(context, parameter, "expected a number");
    }
    return expression_evaluate(text ? text : parameter->text, &built->checker.numbers, parameter,
                               context);
}

static kv_status read_parameters(model *built, kv_context *context) {
    kv_value *declared = NULL;
    KV_TRY(check_ahead(built, "parameters", &declared));
    kv_value *evaluated = kv_map_create(context);
    built->checker.numbers.declared = declared;
    built->checker.numbers.parameters = evaluated;
    kv_status status = KV_OK;
    for (size_t i = 0; declared && i < declared->count; i++) {
        kv_value *parameter = declared->items[i];
        if (evaluate_parameter(built, parameter, context) != KV_OK) {
            status = KV_INVALID;
        }
        value_attach(evaluated, parameter->key, parameter);
    }
    return status;
}

/* Solvers and elements are activated by the analyses that use them. */
static kv_status activate_plugins(const model *built, kv_context *context) {
    static const char *const keys[] = {"materials", "sections", "geometry", "analyses"};
    kv_status status = KV_OK;
    for (size_t i = 0; i < KV_LENGTH(keys); i++) {
        const kv_value *value = kv_get(built->root, keys[i]);
        if (value && instances_activate(value, context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

/* Reports the faults of all together. */
static kv_status read_types(model *built, kv_context *context) {
    const kv_value *root = built->root;
    built->geometry = kv_as_instance(kv_get(root, "geometry"));
    built->springs = springs_read(kv_get(root, "springs"), context);
    const kv_status supports = supports_read(kv_get(root, "supports"), context, &built->supports);
    const kv_status loads = load_list_read(kv_get(root, "loads"), context, &built->loads);
    const kv_status constraints =
        constraint_list_read(kv_get(root, "constraints"), context, &built->constraints);
    KV_TRY(probe_list_read(kv_get(root, "probes"), context, &built->probes));
    KV_TRY(supports);
    KV_TRY(constraints);
    return loads;
}

kv_status model_build(const environment *installed, const kv_value *written, overrides chosen,
                      kv_context *context, model **result) {
    KV_TRY(check_version(written, context));
    model *built = KV_NEW(context, model);
    built->installed = installed;
    built->chosen = chosen;
    built->rules = (plugin_rules){installed->plugins, &installed->host_keys};
    built->root = kv_map_create(context);
    built->root->where = written->where;
    built->checker = (validator){.context = context,
                                 .written = written,
                                 .checked = built->root,
                                 .check_plugin = instance_check,
                                 .plugin_data = &built->rules};
    KV_TRY(read_units(built, context));
    const kv_status parameters = read_parameters(built, context);
    const kv_status fields =
        validate_fields(&built->checker, &installed->model_keys, written, NULL, built->root);
    if (fields != KV_OK || parameters != KV_OK || activate_plugins(built, context) != KV_OK) {
        places_check_names(built->root, keyword_get(written, "geometry"), context);
        return KV_INVALID;
    }
    KV_TRY(unknowns_fold_case(built->root, context));
    KV_TRY(read_types(built, context));
    *result = built;
    return KV_OK;
}

kv_status model_add_plugin(const model *owner, const char *kind, const kv_value *written,
                           const kv_value *where, const kv_instance **instance) {
    kv_context *context = owner->checker.context;
    kv_value *checked = value_create(context, KV_MAP);
    if (where) {
        checked->where = where->where;
        checked->parent = where->parent;
        checked->key = where->key;
    }
    KV_TRY(instance_check(&owner->checker, kind, written, checked));
    KV_TRY(instances_activate(checked, context));
    *instance = checked->instance;
    return KV_OK;
}

void model_report_parameters(const model *owner, kv_value *results) {
    const kv_value *values = owner->checker.numbers.parameters;
    kv_value *parameters = kv_put_map(results, "parameters");
    for (size_t i = 0; i < kv_count(values); i++) {
        kv_put_number(parameters, kv_key(kv_item(values, i)), kv_number_at(values, i), NULL);
    }
}
