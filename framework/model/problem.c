#include "model/problem.h"

#include <kevalas/stability.h>

#include <string.h>

static const char *const load_kinds[] = {"pressure",     "liquid",  "force",      "moment",
                                         "displacement", "gravity", "temperature"};

const kv_value *problem_get(const kv_problem *problem, const char *key) {
    return problem->is_restated && same_text(key, "probes") ? NULL
                                                            : kv_get(problem->model->root, key);
}

const kv_value *load_part_size(const kv_value *part) {
    for (size_t i = 0; i < KV_LENGTH(load_kinds); i++) {
        if (kv_get(part, load_kinds[i])) {
            return kv_get(part, load_kinds[i]);
        }
    }
    return NULL;
}

static kv_status check_load_part(const kv_value *part, kv_context *context) {
    const kv_value *size = load_part_size(part);
    if (!size) {
        const name_list kinds = {context, (const char **)load_kinds, KV_LENGTH(load_kinds)};
        return kv_reject(context, part, "a load needs one of %s", names_join(&kinds));
    }
    for (size_t i = 0; i < KV_LENGTH(load_kinds); i++) {
        const kv_value *other = kv_get(part, load_kinds[i]);
        if (other && other != size) {
            return kv_reject(context, other,
                             "this part has '%s' already; make the load a list of parts",
                             size->key);
        }
    }
    if (kv_get(part, "follower") && !kv_get(part, "pressure") && !kv_get(part, "liquid")) {
        return kv_reject(context, kv_get(part, "follower"), "only a pressure can follow the wall");
    }
    if (kv_get(part, "total") && !kv_get(part, "force") && !kv_get(part, "moment")) {
        return kv_reject(context, kv_get(part, "total"), "only a force or a moment has a total");
    }
    return KV_OK;
}

static kv_status check_loads(const kv_value *loads, kv_context *context) {
    for (size_t i = 0; i < kv_count(loads); i++) {
        const kv_value *parts = kv_item(loads, i);
        for (size_t k = 0; k < kv_count(parts); k++) {
            KV_TRY(check_load_part(kv_item(parts, k), context));
        }
    }
    return KV_OK;
}

/* An analysis within another inherits the host's keys that it does not have itself. */
static const kv_value *setting(const kv_problem *problem, const char *key) {
    for (const kv_value *level = problem->analysis->parameters; level; level = level->parent) {
        const kv_value *found = level->instance ? kv_get(level->instance->settings, key) : NULL;
        if (found) {
            return found;
        }
    }
    return NULL;
}

static const char *outermost_name(const kv_value *analysis) {
    while (analysis->parent && analysis->parent->instance) {
        analysis = analysis->parent;
    }
    return analysis->key;
}

/* Adds the factors of a load or a combination. */
static kv_status add_named(const kv_problem *problem, const kv_value *name, double *factors,
                           kv_context *context) {
    const kv_value *loads = problem_get(problem, "loads");
    const kv_value *combinations = problem_get(problem, "combinations");
    const kv_value *combination = kv_get(combinations, name->text);
    if (kv_get(loads, name->text)) {
        factors[kv_index(loads, name->text)] += 1;
        return KV_OK;
    }
    if (!combination) {
        name_list known = {.context = context};
        for (size_t i = 0; i < kv_count(loads) + kv_count(combinations); i++) {
            names_add(&known,
                      kv_key(i < kv_count(loads) ? kv_item(loads, i)
                                                 : kv_item(combinations, i - kv_count(loads))));
        }
        return kv_reject(context, name, "unknown load '%s'%s", name->text,
                         suggest(&known, name->text));
    }
    for (size_t i = 0; i < kv_count(combination); i++) {
        factors[kv_index(loads, kv_key(kv_item(combination, i)))] += kv_number_at(combination, i);
    }
    return KV_OK;
}

static kv_status check_combinations(const kv_problem *problem, kv_context *context) {
    const kv_value *loads = problem_get(problem, "loads");
    const kv_value *combinations = problem_get(problem, "combinations");
    for (size_t i = 0; i < kv_count(combinations); i++) {
        const kv_value *combination = kv_item(combinations, i);
        if (kv_get(loads, combination->key)) {
            return kv_reject(context, combination, "a load has this name already");
        }
        for (size_t k = 0; k < kv_count(combination); k++) {
            const kv_value *entry = kv_item(combination, k);
            if (!kv_resolve(loads, entry->key, entry, "load", context)) {
                return KV_INVALID;
            }
        }
    }
    return KV_OK;
}

kv_status kv_problem_loads_named(const kv_problem *problem, const kv_value *name,
                                 kv_context *context, double **factors) {
    *factors = KV_ARRAY(context, double, kv_problem_load_count(problem));
    KV_TRY(add_named(problem, name, *factors, context));
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        if ((*factors)[load] != 0 && problem->roles[load] != KV_LOAD_SCALED) {
            return kv_reject(context, name, "'%s' is not among this analysis's scaled loads",
                             kv_problem_load_name(problem, load));
        }
    }
    return KV_OK;
}

static kv_status give_role(kv_problem *problem, const kv_value *names, kv_load_role role,
                           kv_context *context) {
    const size_t count = kv_problem_load_count(problem);
    for (size_t i = 0; i < kv_count(names); i++) {
        double *factors = KV_ARRAY(context, double, count);
        KV_TRY(add_named(problem, kv_item(names, i), factors, context));
        for (size_t load = 0; load < count; load++) {
            if (factors[load] == 0) {
                continue;
            }
            if (problem->roles[load] != KV_LOAD_UNUSED) {
                return kv_reject(context, kv_item(names, i),
                                 "the load '%s' is named twice in this analysis",
                                 kv_problem_load_name(problem, load));
            }
            problem->roles[load] = role;
            problem->weights[load] = factors[load];
        }
    }
    return KV_OK;
}

static kv_status choose_loads(kv_problem *problem, kv_context *context) {
    const kv_value *scaled = setting(problem, "loads");
    const size_t count = kv_problem_load_count(problem);
    problem->roles = KV_ARRAY(context, kv_load_role, count);
    problem->weights = KV_ARRAY(context, double, count);
    KV_TRY(check_combinations(problem, context));
    KV_TRY(give_role(problem, setting(problem, "constant"), KV_LOAD_CONSTANT, context));
    KV_TRY(give_role(problem, scaled, KV_LOAD_SCALED, context));
    for (size_t load = 0; !scaled && load < count; load++) {
        if (problem->roles[load] == KV_LOAD_UNUSED) {
            problem->roles[load] = KV_LOAD_SCALED;
            problem->weights[load] = 1;
        }
    }
    return KV_OK;
}

static kv_status choose_solver(kv_problem *problem) {
    const model *owner = problem->model;
    const kv_value *named = setting(problem, "solver");
    named = named ? named : problem_get(problem, "solver");
    const char *forced = owner->chosen.solver;
    problem->names_solver = named || forced;
    /* Forcing the solver that the model has anyway keeps its parameters. */
    if (named && (!forced || same_text(forced, kv_instance_type(named->instance)))) {
        problem->solver = named->instance;
        return instances_activate(named, owner->checker.context);
    }
    const kv_value name = {.kind = KV_TEXT, .text = forced};
    const kv_value *written = forced ? &name : kv_get(owner->installed->defaults, "solver");
    if (!written) {
        return kv_reject(owner->checker.context, NULL, "defaults.yaml names no solver");
    }
    return model_add_plugin(owner, "solver", written, NULL, &problem->solver);
}

kv_status problem_open(const model *owner, const kv_instance *analysis, kv_context *context,
                       kv_problem **result) {
    kv_problem *problem = KV_NEW(context, kv_problem);
    problem->model = owner;
    problem->analysis = analysis;
    problem->title = kv_format(context, "the analysis '%s'", outermost_name(analysis->parameters));
    KV_TRY(check_loads(problem_get(problem, "loads"), context));
    KV_TRY(choose_loads(problem, context));
    KV_TRY(choose_solver(problem));
    const kv_value *element = setting(problem, "element");
    if (element) {
        KV_TRY(instances_activate(element, owner->checker.context));
        problem->element = element->instance;
    }
    *result = problem;
    return KV_OK;
}

const kv_problem *kv_problem_restate(const kv_problem *problem, const kv_restatement *restatement,
                                     kv_context *context) {
    const size_t count = kv_problem_load_count(problem);
    kv_problem *restated = KV_NEW(context, kv_problem);
    *restated = *problem;
    restated->is_restated = true;
    memcpy(&restated->restatement, restatement,
           restatement->size < sizeof *restatement ? restatement->size : sizeof *restatement);
    restated->roles = KV_ARRAY(context, kv_load_role, count);
    restated->weights = KV_ARRAY(context, double, count);
    for (size_t load = 0; load < count; load++) {
        /* A prescribed displacement holds its unknowns even at a factor of 0. */
        const bool is_scaled = restatement->scaled[load] != 0;
        restated->roles[load] = is_scaled                                ? KV_LOAD_SCALED
                                : problem->roles[load] == KV_LOAD_UNUSED ? KV_LOAD_UNUSED
                                                                         : KV_LOAD_CONSTANT;
        restated->weights[load] = (is_scaled ? restatement->scaled : restatement->constant)[load];
    }
    if (problem->element && !kv_instance_query(problem->element, KV_ELEMENT_STABILITY)) {
        restated->element = NULL;
    }
    return restated;
}

kv_status problem_mode_solver(const kv_problem *problem, const char *shape,
                              const kv_instance **solver) {
    const kv_value *written =
        kv_get(kv_get(problem->model->installed->defaults, "mode_solver"), shape);
    *solver = problem->solver;
    return written && !problem->names_solver
               ? model_add_plugin(problem->model, "solver", written, NULL, solver)
               : KV_OK;
}

kv_status problem_element(const kv_problem *problem, const char *shape, kv_context *context,
                          const kv_instance **element) {
    if (problem->element && manifest_lists(problem->element->manifest->shapes, shape)) {
        *element = problem->element;
        return KV_OK;
    }
    const kv_value *where = problem->analysis->parameters;
    const kv_value *defaults = problem->model->installed->defaults;
    const kv_value *special = problem->is_restated ? NULL : kv_get(defaults, "analysis_elements");
    const kv_value *written = kv_get(kv_get(special, kv_instance_type(problem->analysis)), shape);
    written = written ? written : kv_get(kv_get(defaults, "elements"), shape);
    if (!written) {
        return kv_reject(context, where,
                         "there is no default element for cells of the shape '%s'; name one with "
                         "'element'",
                         shape);
    }
    return model_add_plugin(problem->model, "element", written, where, element);
}

size_t kv_problem_load_count(const kv_problem *problem) {
    return kv_count(problem_get(problem, "loads"));
}

kv_load_role kv_problem_load_role(const kv_problem *problem, size_t load) {
    return problem->roles[load];
}

const char *kv_problem_load_name(const kv_problem *problem, size_t load) {
    return kv_key(kv_item(problem_get(problem, "loads"), load));
}

double *kv_problem_loads_in_role(const kv_problem *problem, kv_load_role role,
                                 kv_context *context) {
    double *factors = KV_ARRAY(context, double, kv_problem_load_count(problem));
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        factors[load] = problem->roles[load] == role ? problem->weights[load] : 0;
    }
    return factors;
}

const kv_instance *kv_problem_solver(const kv_problem *problem) {
    return problem->solver;
}

bool kv_problem_is_drawn(const kv_problem *problem) {
    return problem->model->chosen.is_drawn && !problem->is_restated;
}

const kv_instance *kv_problem_default(const kv_problem *problem, const char *kind,
                                      kv_context *context) {
    const kv_value *where = problem->analysis->parameters;
    const kv_geometry *geometry = kv_instance_require(
        kv_as_instance(problem_get(problem, "geometry")), KV_GEOMETRY, problem->title, context);
    if (!geometry) {
        return NULL;
    }
    const kv_value *written = kv_get(problem->model->installed->defaults, kind);
    if (kv_kind(written) == KV_MAP) {
        const kv_value *own = kv_get(written, geometry->names->shape);
        written = own ? own : kv_get(written, "any");
    }
    const kv_instance *instance = NULL;
    if (!written) {
        kv_report(context, KV_INVALID, where,
                  "this analysis has no default %s for this geometry; name one, if the elements "
                  "suit it at all",
                  kind);
        return NULL;
    }
    return model_add_plugin(problem->model, kind, written, where, &instance) == KV_OK ? instance
                                                                                      : NULL;
}

static void put_scaled(kv_value *results, const kv_value *size, double factor) {
    if (size->kind == KV_NUMBER) {
        kv_put_number(results, size->key, factor * kv_as_number(size), size->dimension_name);
        return;
    }
    kv_value *entries =
        size->kind == KV_MAP ? kv_put_map(results, size->key) : kv_put_list(results, size->key);
    for (size_t i = 0; i < size->count; i++) {
        const kv_value *entry = size->items[i];
        const bool is_level = same_text(size->key, "liquid") && same_text(entry->key, "level");
        put_scaled(entries, entry, is_level ? 1 : factor);
    }
}

void kv_problem_report_loads(const kv_problem *problem, double load_factor, kv_value *results) {
    const kv_value *loads = problem_get(problem, "loads");
    kv_value *report = kv_put_map(results, "loads");
    for (size_t load = 0; load < kv_count(loads); load++) {
        if (problem->roles[load] == KV_LOAD_UNUSED) {
            continue;
        }
        const kv_value *parts = kv_item(loads, load);
        const double factor =
            problem->weights[load] * (problem->roles[load] == KV_LOAD_SCALED ? load_factor : 1);
        kv_value *list = parts->count > 1 ? kv_put_list(report, parts->key) : report;
        for (size_t i = 0; i < parts->count; i++) {
            put_scaled(kv_put_map(list, parts->key), load_part_size(parts->items[i]), factor);
        }
    }
}
