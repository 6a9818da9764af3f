/* From a model as written to one that is checked and whose plugins are running. */
#ifndef FRAMEWORK_MODEL_MODEL_H
#define FRAMEWORK_MODEL_MODEL_H

#include "model/constraints.h"
#include "model/loads.h"
#include "model/probes.h"
#include "model/supports.h"
#include "registry/instance.h"

/* What an installation brings to every model. */
typedef struct environment {
    registry *plugins;
    spec model_keys;
    spec host_keys;
    const kv_value *defaults;
} environment;

kv_status environment_open(kv_context *context, environment *installed);

/* What the user has chosen outside the model. */
typedef struct overrides {
    const kv_value *parameters; /* name -> expression */
    const char *solver;
    size_t jobs; /* the most processes at once; 0 means 1 */
    bool is_drawn;
    struct journal *rows; /* or NULL: keeps the finished tasks of studies */
} overrides;

typedef struct model {
    const environment *installed;
    overrides chosen;
    plugin_rules rules;
    validator checker;
    kv_value *root; /* checked */
    const kv_instance *geometry;
    restraint_list supports;
    restraint_list springs;
    constraint_list constraints;
    load_list loads;
    probe_list probes;
} model;

kv_status model_build(const environment *installed, const kv_value *written, overrides chosen,
                      kv_context *context, model **result);

/* Checks and activates a plugin that the model does not name itself. Errors point at `where`. */
kv_status model_add_plugin(const model *owner, const char *kind, const kv_value *written,
                           const kv_value *where, const kv_instance **instance);

/* Puts `parameters`. */
void model_report_parameters(const model *owner, kv_value *results);

#endif
