#include "model/problem.h"

#include <kevalas/geometry.h>

#include <string.h>

static const kv_value *problem_get(const kv_problem *problem, const char *key) {
    return kv_get(problem->model->root, key);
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
    if (problem->load_case) {
        kv_value *only = (kv_value *)problem->load_case;
        const kv_value names = {.kind = KV_LIST, .items = &only, .count = 1};
        if (scaled) {
            return kv_reject(context, scaled,
                             "the load cases take the place of 'loads' here; leave it out");
        }
        return give_role(problem, &names, KV_LOAD_SCALED, context);
    }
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

kv_status problem_open(const model *owner, const kv_instance *analysis, const kv_value *load_case,
                       kv_context *context, kv_problem **result) {
    kv_problem *problem = KV_NEW(context, kv_problem);
    problem->model = owner;
    problem->analysis = analysis;
    problem->probes = owner->probes;
    problem->load_case = load_case;
    problem->title = kv_format(context, "the analysis '%s'", outermost_name(analysis->parameters));
    KV_TRY(choose_loads(problem, context));
    KV_TRY(choose_solver(problem));
    const kv_value *element = setting(problem, "element");
    if (element) {
        KV_TRY(instances_activate(element, owner->checker.context));
        problem->element = element->instance;
    }
    problem->elements = setting(problem, "elements");
    KV_TRY(problem->elements ? instances_activate(problem->elements, owner->checker.context)
                             : KV_OK);
    *result = problem;
    return KV_OK;
}

const kv_problem *kv_problem_restate(const kv_problem *problem, const kv_restatement *restatement,
                                     kv_context *context) {
    const size_t count = kv_problem_load_count(problem);
    kv_problem *restated = KV_NEW(context, kv_problem);
    *restated = *problem;
    restated->is_restated = true;
    restated->probes = (probe_list){0};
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

const kv_value *kv_problem_load_cases(const kv_problem *problem, kv_context *context) {
    const kv_value *combinations = problem_get(problem, "combinations");
    const kv_value *cases =
        kv_count(combinations) > 0 ? combinations : problem_get(problem, "loads");
    kv_value *names = value_create(context, KV_LIST);
    for (size_t i = 0; i < kv_count(cases); i++) {
        if (cases == combinations || problem->roles[i] != KV_LOAD_CONSTANT) {
            kv_value *name = value_create(context, KV_TEXT);
            value_attach(names, NULL, name);
            name->text = kv_item(cases, i)->key;
            name->where = kv_item(cases, i)->key_where;
            name->parent = cases;
            name->key = name->text;
        }
    }
    return names;
}

size_t kv_problem_load_count(const kv_problem *problem) {
    return problem->model->loads.count;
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
    const kv_geometry *geometry =
        kv_instance_require(problem->model->geometry, KV_GEOMETRY, problem->title, context);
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

void kv_problem_report_loads(const kv_problem *problem, double load_factor, kv_value *results) {
    const load_list *loads = &problem->model->loads;
    kv_value *report = kv_put_map(results, "loads");
    kv_value *list = NULL;
    for (size_t i = 0; i < loads->part_count; i++) {
        const load_part *part = &loads->parts[i];
        const kv_value *named = kv_item(loads->written, part->load);
        const kv_load_role role = problem->roles[part->load];
        if (role == KV_LOAD_UNUSED) {
            continue;
        }
        if (!kv_get(report, named->key)) {
            list = named->count > 1 ? kv_put_list(report, named->key) : report;
        }
        load_part_report(part,
                         problem->weights[part->load] * (role == KV_LOAD_SCALED ? load_factor : 1),
                         kv_put_map(list, named->key));
    }
}
