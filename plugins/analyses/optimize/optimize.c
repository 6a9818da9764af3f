/* A bounded search. Samples over the whole box find the most promising region, on all cores, and
 * Powell's COBYLA goes on from the best of them. It needs no derivatives, which suits a buckling
 * load with its corners where the mode changes. The answer is always a point that was run and that
 * meets the constraints. */
#include <kevalas/analysis.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <nlopt.h>
#include <string.h>

enum { SAMPLES_PER_PARAMETER = 10, MOST_RESTARTS = 3 };

/* COBYLA nears a constraint from either side, so it aims this share inside. */
static const double constraint_margin = 1e-6;

typedef struct limit {
    const char *path;
    double value;
    double sign; /* +1 for a maximum */
} limit;

/* One run. Its place is in the unit box. */
typedef struct trial {
    double *place;
    bool failed;
    double objective; /* to be minimized */
    double *excesses; /* over each limit, relative to it */
    double worst_excess;
} trial;

typedef struct job {
    const kv_value *parameters;
    const kv_problem *problem;
    const kv_value *vary;
    size_t dimension;
    kv_objective objective;
    limit *limits;
    size_t limit_count;

    kv_context *context;
    kv_value *rows;
    trial *trials; /* one for each row */
    size_t trial_count;
    size_t best;
    double scale; /* of the objective */
    kv_status status;
    nlopt_opt search;
} job;

static double bound_of(const kv_value *range, size_t end) {
    return kv_kind(range) == KV_LIST ? kv_number_at(range, end)
                                     : kv_number(range, end == 0 ? "from" : "to");
}

static kv_status read_limits(job *job, kv_context *context) {
    const kv_value *constraints = kv_get(job->parameters, "constraints");
    for (size_t i = 0; i < kv_count(constraints); i++) {
        const kv_value *entry = kv_item(constraints, i);
        if (kv_count(entry) == 0) {
            return kv_reject(context, entry, "give 'min', 'max' or both");
        }
        for (size_t k = 0; k < kv_count(entry); k++) {
            const bool is_most = strcmp(kv_key(kv_item(entry, k)), "max") == 0;
            *KV_APPEND(context, job->limits, job->limit_count) =
                (limit){kv_key(entry), kv_number_at(entry, k), is_most ? 1 : -1};
        }
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *job = KV_NEW(context, struct job);
    *job = (struct job){
        .parameters = parameters, .problem = problem, .vary = kv_get(parameters, "vary")};
    *result = job;
    job->dimension = kv_count(job->vary);
    KV_TRY(kv_objective_read(parameters, context, &job->objective));
    if (!job->objective.path) {
        return kv_reject(context, parameters, "say what to 'maximize' or 'minimize'");
    }
    for (size_t i = 0; i < job->dimension; i++) {
        const kv_value *range = kv_item(job->vary, i);
        if (!(bound_of(range, 0) < bound_of(range, 1))) {
            return kv_reject(context, range, "the first bound must be below the second");
        }
    }
    KV_TRY(read_limits(job, context));
    return kv_problem_check_variants(problem, "run", job->vary, context);
}

static void put_parameters(const job *job, const double *place, kv_value *parameters) {
    for (size_t i = 0; i < job->dimension; i++) {
        const kv_value *range = kv_item(job->vary, i);
        kv_put_number(parameters, kv_key(range),
                      (1 - place[i]) * bound_of(range, 0) + place[i] * bound_of(range, 1), NULL);
    }
}

static void run_at(const job *job, const double *place, bool with_details, kv_value *results,
                   kv_context *context) {
    kv_value *values = kv_map_create(context);
    put_parameters(job, place, values);
    (void)kv_problem_run_variant(job->problem, "run", values, with_details, results, context);
}

static void run_sample(const void *data, size_t index, kv_value *results, kv_context *context) {
    const job *job = data;
    run_at(job, job->trials[index].place, false, results, context);
}

static bool is_better(const trial *a, const trial *b) {
    if (a->failed || b->failed) {
        return !a->failed;
    }
    if (a->worst_excess > 0 || b->worst_excess > 0) {
        return a->worst_excess < b->worst_excess;
    }
    return a->objective < b->objective;
}

static kv_status judge(job *job, size_t index) {
    const kv_value *row = kv_item(job->rows, index);
    trial *next = &job->trials[index];
    next->failed = kv_variant_failed(row);
    next->excesses = KV_ARRAY(job->context, double, job->limit_count);
    if (next->failed) {
        return KV_OK;
    }
    KV_TRY(kv_read_result(row, job->objective.path, job->context, &next->objective));
    next->objective *= -job->objective.sign;
    for (size_t i = 0; i < job->limit_count; i++) {
        const limit *bound = &job->limits[i];
        double value = 0;
        KV_TRY(kv_read_result(row, bound->path, job->context, &value));
        next->excesses[i] =
            bound->sign * (value - bound->value) / (bound->value == 0 ? 1 : fabs(bound->value));
        next->worst_excess = fmax(next->worst_excess, next->excesses[i]);
    }
    job->best = is_better(next, &job->trials[job->best]) ? index : job->best;
    return KV_OK;
}

static trial *add_trial(job *job) {
    trial *added = KV_APPEND(job->context, job->trials, job->trial_count);
    added->place = KV_ARRAY(job->context, double, job->dimension);
    return added;
}

/* Halton's sequence, which begins in a corner; the opposite corner follows it. */
static double spread_evenly(size_t index, size_t axis) {
    static const size_t primes[] = {2,  3,  5,  7,  11, 13, 17, 19, 23, 29,
                                    31, 37, 41, 43, 47, 53, 59, 61, 67, 71};
    double place = 0;
    double unit = 1;
    for (size_t rest = index - (index > 0); rest > 0; rest /= primes[axis]) {
        unit /= (double)primes[axis];
        place += unit * (double)(rest % primes[axis]);
    }
    return index == 1 ? 1 : place;
}

static kv_status take_samples(job *job) {
    const kv_value *asked = kv_get(job->parameters, "samples");
    const size_t count =
        asked ? (size_t)kv_as_number(asked) : SAMPLES_PER_PARAMETER * job->dimension;
    for (size_t index = 0; index < count; index++) {
        const trial *sample = add_trial(job);
        for (size_t axis = 0; axis < job->dimension; axis++) {
            sample->place[axis] = spread_evenly(index, axis);
        }
    }
    KV_TRY(kv_problem_run_tasks(job->problem, count, run_sample, job, job->rows, job->context));
    for (size_t index = 0; index < count; index++) {
        KV_TRY(judge(job, index));
        job->scale = fmax(job->scale, fabs(job->trials[index].objective));
    }
    if (job->trials[job->best].failed) {
        return kv_fail(job->context, "every sample failed, the first because %s",
                       kv_text(kv_item(job->rows, 0), "message"));
    }
    job->scale = job->scale > 0 ? job->scale : 1;
    return KV_OK;
}

/* NLopt asks for the objective and the constraints separately, at the same place. */
static const trial *trial_at(job *job, const double *place) {
    for (size_t index = job->trial_count; index-- > 0;) {
        if (memcmp(job->trials[index].place, place, job->dimension * sizeof *place) == 0) {
            return &job->trials[index];
        }
    }
    memcpy(add_trial(job)->place, place, job->dimension * sizeof *place);
    run_at(job, place, false, kv_put_map(job->rows, NULL), job->context);
    kv_progress(job->context, false, "run %zu", job->trial_count);
    if (judge(job, job->trial_count - 1) != KV_OK || kv_check_interrupt(job->context) != KV_OK) {
        job->status = KV_FAILED;
        nlopt_force_stop(job->search);
    }
    return &job->trials[job->trial_count - 1];
}

/* A run that fails counts as worse than any sample. */
static double objective_at(unsigned count, const double *place, double *gradient, void *data) {
    (void)count;
    (void)gradient;
    const trial *trial = trial_at(data, place);
    return trial->failed ? 2 : trial->objective / ((job *)data)->scale;
}

static void excesses_at(unsigned limits, double *excesses, unsigned count, const double *place,
                        double *gradient, void *data) {
    (void)count;
    (void)gradient;
    const trial *trial = trial_at(data, place);
    for (unsigned i = 0; i < limits; i++) {
        excesses[i] = trial->failed ? 1 : trial->excesses[i] + constraint_margin;
    }
}

static void release_search(void *search) {
    nlopt_destroy(search);
}

/* COBYLA can stall in a corner of the objective, so it starts again while that helps. */
static kv_status refine(job *job) {
    const double tolerance = kv_number(job->parameters, "tolerance");
    const size_t last_trial = job->trial_count + kv_integer(job->parameters, "max_evaluations");
    job->search = nlopt_create(NLOPT_LN_COBYLA, (unsigned)job->dimension);
    if (!job->search) {
        return kv_fail(job->context, "NLopt could not start");
    }
    kv_defer(job->context, release_search, job->search);
    nlopt_set_lower_bounds1(job->search, 0);
    nlopt_set_upper_bounds1(job->search, 1);
    nlopt_set_xtol_abs1(job->search, tolerance);
    nlopt_set_min_objective(job->search, objective_at, job);
    nlopt_add_inequality_mconstraint(job->search, (unsigned)job->limit_count, excesses_at, job,
                                     NULL);
    double *place = KV_ARRAY(job->context, double, job->dimension);
    for (int start = 0; start <= MOST_RESTARTS && job->status == KV_OK; start++) {
        const trial before = job->trials[job->best];
        double value = 0;
        memcpy(place, before.place, job->dimension * sizeof *place);
        nlopt_set_initial_step1(job->search, fmax(0.1 / pow(4, start), 4 * tolerance));
        nlopt_set_maxeval(job->search, (int)fmin((double)(last_trial - job->trial_count), 1e9));
        if (nlopt_optimize(job->search, place, &value) == NLOPT_MAXEVAL_REACHED ||
            job->trial_count >= last_trial) {
            kv_warn(job->context, NULL, "'max_evaluations' ran out before the search had settled");
            break;
        }
        const double gain = before.objective - job->trials[job->best].objective;
        if (before.worst_excess == 0 && gain <= tolerance * tolerance * job->scale) {
            break;
        }
    }
    return job->status;
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    job *job = data;
    job->context = context;
    kv_put_text(results, "summary", NULL);
    job->rows = kv_objective_begin_rows(&job->objective, job->vary, results);
    KV_TRY(take_samples(job));
    KV_TRY(refine(job));

    const trial *best = &job->trials[job->best];
    kv_value *chosen = kv_put_map(results, best->worst_excess > 0 ? "nearest" : "best");
    put_parameters(job, best->place, chosen);
    kv_put_number(results, "evaluations", (double)job->trial_count, NULL);
    for (size_t i = 0; i < job->limit_count; i++) {
        if (best->excesses[i] > 0) {
            return kv_fail(context,
                           "nothing that was tried meets the constraints; the nearest misses that "
                           "on '%s' by %.3g%%",
                           job->limits[i].path, 100 * best->excesses[i]);
        }
    }
    kv_objective_report(&job->objective, -job->objective.sign * best->objective, chosen, results,
                        context);
    kv_value *at_best = kv_put_map(results, "results");
    kv_mark_detail(at_best);
    run_at(job, best->place, true, at_best, context);
    for (size_t i = 0; i < kv_count(kv_get(at_best, "warnings")); i++) {
        kv_warn(context, NULL, "at the best values, %s",
                kv_as_text(kv_item(kv_get(at_best, "warnings"), i)));
    }
    return KV_OK;
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
