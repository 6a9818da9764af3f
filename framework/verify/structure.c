/* Checks of the plugins that work on a whole structure: strategies, analyses and geometries. */
#include "model/mesh.h"
#include "run/jobs.h"
#include "verify/checks.h"

#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

enum { MOST_STEPS = 500 };

/* The specimen's loads at a factor of 1 take it well into yielding. */
static const double goal_load_factor = 1;

static kv_status check_step(inspection *inspection, kv_system *system, const kv_strategy *strategy,
                            void *walk) {
    kv_context *context = inspection->context;
    const size_t count = kv_system_describe(system)->equation_count;
    const kv_state *committed = kv_system_committed(system);
    const kv_state *trial = kv_system_trial(system);
    const double before = committed->load_factor;
    KV_TRY(strategy->step(walk, context));
    confirm(inspection, "a step leaves the committed state alone",
            committed->load_factor == before);

    /* Evaluated again, so that the verdict is not the strategy's own. */
    double *increment = KV_ARRAY(context, double, count);
    memcpy(increment, trial->unknowns, count * sizeof(double));
    kv_add_scaled(count, increment, -1, committed->unknowns);
    confirm(inspection, "each step goes the way that the loads push",
            kv_dot(count, increment, committed->load_rate) > 0);
    KV_TRY(kv_system_move(system, increment, trial->load_factor, false, context));
    const double tolerance = strategy->tolerance(kv_instance_self(inspection->subject));
    confirm(inspection, "each step is in equilibrium, to the tolerance claimed",
            trial->error <= tolerance + trial->rounding);
    return kv_system_commit(system, context);
}

kv_status check_strategy(inspection *inspection) {
    kv_context *context = inspection->context;
    const kv_strategy *strategy =
        kv_instance_require(inspection->subject, KV_STRATEGY, "a strategy", context);
    if (!strategy) {
        return KV_INVALID;
    }
    kv_problem *problem = NULL;
    kv_system *system = NULL;
    KV_TRY(specimen_problem(inspection, &problem));
    KV_TRY(kv_system_open(problem, &(kv_system_options){.size = sizeof(kv_system_options)}, context,
                          &system));
    KV_TRY(kv_system_start(system, context));
    kv_leg leg = {.goal = KV_GOAL_LOAD, .value = goal_load_factor, .direction = 1};
    void *walk = NULL;
    KV_TRY(kv_leg_find_response(system, &leg, context));
    KV_TRY(kv_leg_find_range(system, &leg, context));
    KV_TRY(strategy->begin(kv_instance_self(inspection->subject), system, &leg, context, &walk));
    bool arrived = false;
    for (int step = 0; !arrived && step < MOST_STEPS; step++) {
        KV_TRY(check_step(inspection, system, strategy, walk));
        arrived = kv_system_committed(system)->load_factor > goal_load_factor * (1 - 1e-9);
    }
    confirm(inspection, "the goal is reached", arrived);
    return KV_OK;
}

static kv_status run_once(const inspection *inspection, const char **json) {
    kv_problem *problem = NULL;
    job prepared;
    KV_TRY(problem_open(inspection->specimen, inspection->subject, NULL, inspection->context,
                        &problem));
    KV_TRY(job_prepare(problem, inspection->context, &prepared));
    kv_value *results = kv_map_create(inspection->context);
    KV_TRY(job_run(&prepared, results));
    *json = kv_json(results, inspection->context);
    return KV_OK;
}

kv_status check_analysis(inspection *inspection) {
    const char *first = NULL;
    const char *second = NULL;
    KV_TRY(run_once(inspection, &first));
    KV_TRY(run_once(inspection, &second));
    confirm(inspection, "two runs give the same results", same_text(first, second));
    return KV_OK;
}

static void check_mesh(inspection *inspection, const kv_mesh *mesh) {
    for (size_t i = 0; i < mesh->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[i];
        confirm(inspection, "every cell has a shape, a part, a section and a size",
                cell->shape && cell->part && cell->section &&
                    (cell->length > 0 || cell->node_count == 1));
    }
    for (size_t i = 0; i < mesh->node_count; i++) {
        confirm(inspection, "every node has a position and belongs to a cell",
                isfinite(kv_largest(3, mesh->nodes[i].position)) && mesh->nodes[i].cell_count > 0);
    }
    confirm(inspection, "places have distinct names",
            kv_count(mesh->place_index) == mesh->place_count);
}

kv_status check_geometry(inspection *inspection) {
    if (!kv_instance_require(inspection->subject, KV_GEOMETRY, "a geometry", inspection->context)) {
        return KV_INVALID;
    }
    const kv_mesh_request request = {.refinement = 1, .plastic = true};
    kv_mesh *mesh = NULL;
    KV_TRY(mesh_build(inspection->subject, &request, inspection->context, &mesh));
    check_mesh(inspection, mesh);
    return KV_OK;
}
