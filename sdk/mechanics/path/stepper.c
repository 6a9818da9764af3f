/* Continuation in the load factor or in one displacement, after Maksymyuk.
 *
 * Under automatic control the load factor leads until the structure has grown soft. Then the
 * displacement that changes most leads, until the structure is stiff again. A step that fails is
 * halved, and later steps grow back. */
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

/* Shares of the stiffness at the start. */
static const double soft = 0.3;
static const double stiff = 0.5;

/* A step that moves this many times further than the tangents at both its ends say has jumped. */
static const double jump = 2;

/* A plateau has a trace of slope, and so an equilibrium above it: beyond the structure's size, and
 * this many times further than the tangent at the step's start says. */
static const double runaway = 1e4;

static const double growth = 1.5;
enum { MOST_CUTS = 24, CUTS_BEFORE_SWITCH = 3, EASY_ITERATIONS = 5 };

typedef struct stepper {
    kv_step_scheme scheme;
    kv_system *system;
    const kv_leg *leg;
    kv_corrector *corrector;
    bool automatic;
    double steps;

    /* The leading parameter: an equation, or KV_NONE for the load factor. */
    size_t leader;
    double stride;  /* its signed change in a whole step */
    double share;   /* of a whole step, after cuts */
    double start;   /* of the parameter that the goal is in */
    bool exploring; /* the way is not known, so easy steps may grow */

    /* At the committed state. */
    double *response;
    double *leftover; /* what would remove the residual, for KV_ONE_SOLVE */
    double *last_increment;
    double last_load_change;
    bool has_stepped;
    double stiffness; /* of the last step, as a share of the first */
    double earlier_stiffness;
} stepper;

static size_t goal_equation(const kv_leg *leg) {
    return leg->goal == KV_GOAL_UNKNOWN ? leg->equation : KV_NONE;
}

static double value_of(const kv_state *state, size_t equation) {
    return equation == KV_NONE ? state->load_factor : state->unknowns[equation];
}

static bool leads_to_goal(const stepper *walk) {
    return walk->leg->goal != KV_GOAL_OTHER && walk->leader == goal_equation(walk->leg);
}

static double goal_stride(const stepper *walk) {
    return (walk->leg->value - walk->start) / walk->steps;
}

static void choose_first_leader(stepper *walk, const char *control) {
    const kv_leg *leg = walk->leg;
    const bool by_load =
        strcmp(control, "load") == 0 || (walk->automatic && leg->goal != KV_GOAL_UNKNOWN);
    walk->leader = by_load ? KV_NONE : goal_equation(leg);
    if (!by_load && walk->leader == KV_NONE) {
        walk->leader = kv_path_leading_equation(walk->system, leg->response);
    }
    walk->exploring = !leads_to_goal(walk);
    if (leads_to_goal(walk)) {
        walk->stride = goal_stride(walk);
        return;
    }
    const double load_stride = leg->direction * leg->linear_range * 5 / fmax(walk->steps, 5);
    walk->stride = load_stride * (by_load ? 1 : leg->response[walk->leader]);
}

kv_status kv_stepper_begin(kv_step_scheme scheme, const kv_value *parameters, kv_system *system,
                           const kv_leg *leg, kv_context *context, void **result) {
    const size_t count = kv_system_describe(system)->equation_count;
    const char *control = kv_text(parameters, "control");
    if (strcmp(control, "displacement") == 0 && kv_largest(count, leg->response) == 0) {
        return kv_fail(context, "the loads move no free unknown, so none can lead; remove "
                                "'control: displacement'");
    }
    stepper *walk = KV_NEW(context, stepper);
    *walk = (stepper){.scheme = scheme,
                      .system = system,
                      .leg = leg,
                      .corrector = kv_corrector_create(system, context),
                      .automatic = strcmp(control, "automatic") == 0,
                      .steps = kv_number(parameters, "steps"),

                      .share = 1,
                      .start = value_of(kv_system_committed(system), goal_equation(leg)),
                      .response = KV_ARRAY(context, double, count),
                      .leftover = KV_ARRAY(context, double, count),
                      .last_increment = KV_ARRAY(context, double, count),
                      .stiffness = 1};
    memcpy(walk->response, leg->response, count * sizeof(double));
    walk->corrector->tolerance = kv_tolerance_of_parameters(parameters);
    walk->corrector->most_iterations = (int)kv_number(parameters, "iterations");
    walk->corrector->line_search = kv_flag(parameters, "line_search");
    walk->corrector->keep_factorization = scheme == KV_NEWTON_KANTOROVICH;
    choose_first_leader(walk, control);
    *result = walk;
    return KV_OK;
}

/* ---- Who leads ---- */

/* Near a maximum the square of the stiffness falls in proportion to the load. */
static bool goal_is_below_maximum(const stepper *walk) {
    if (walk->leg->goal != KV_GOAL_LOAD) {
        return false;
    }
    const double way = walk->leg->value - kv_system_committed(walk->system)->load_factor;
    const double squared = walk->stiffness * walk->stiffness;
    const double fall = walk->earlier_stiffness * walk->earlier_stiffness - squared;
    return squared > fall * way / walk->last_load_change;
}

static void lead_by_displacement(stepper *walk) {
    const double *motion = walk->has_stepped ? walk->last_increment : walk->response;
    const size_t leader = kv_path_leading_equation(walk->system, motion);
    if (leader == walk->leader) {
        return;
    }
    const double last_lead =
        walk->leader == KV_NONE ? walk->last_load_change : motion[walk->leader];
    walk->stride *= walk->has_stepped ? motion[leader] / last_lead : motion[leader];
    walk->leader = leader;
    walk->exploring = true;
}

static void lead_by_load(stepper *walk) {
    walk->leader = KV_NONE;
    walk->exploring = !leads_to_goal(walk);
    walk->stride = leads_to_goal(walk) ? goal_stride(walk) : walk->last_load_change;
    walk->share = fmin(1, fabs(walk->last_load_change / walk->stride));
}

static void choose_leader(stepper *walk) {
    if (!walk->automatic || !walk->has_stepped || walk->leg->goal == KV_GOAL_UNKNOWN ||
        walk->leg->is_imposed) {
        return;
    }
    if (walk->leader != KV_NONE && walk->stiffness > stiff) {
        lead_by_load(walk);
    } else if (walk->leader != KV_NONE ||
               (walk->stiffness < soft && !goal_is_below_maximum(walk))) {
        lead_by_displacement(walk);
    }
}

/* ---- One try ---- */

/* Steps towards the goal end on the points that divide the way, even after cuts. */
static double next_target(const stepper *walk) {
    const double now = value_of(kv_system_committed(walk->system), walk->leader);
    if (walk->exploring) {
        return now + walk->share * walk->stride;
    }
    const double done = (now - walk->start) / walk->stride;
    const double next_whole = floor(done + 1e-9) + 1;
    if (done + walk->share < next_whole - 1e-9) {
        return now + walk->share * walk->stride;
    }
    return next_whole == walk->steps ? walk->leg->value : walk->start + next_whole * walk->stride;
}

static void predict(const stepper *walk, double target) {
    kv_corrector *corrector = walk->corrector;
    const kv_state *committed = kv_system_committed(walk->system);
    const bool extrapolate = walk->scheme == KV_NEWTON_KANTOROVICH && walk->has_stepped;
    const double *direction = extrapolate ? walk->last_increment : walk->response;
    const double load_direction = extrapolate ? walk->last_load_change : 1;
    const double change = target - value_of(committed, walk->leader);
    const double length = walk->leader == KV_NONE
                              ? change / load_direction
                              : (change - walk->leftover[walk->leader]) / direction[walk->leader];
    memcpy(corrector->increment, walk->leftover, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->increment, length, direction);
    corrector->load_factor =
        walk->leader == KV_NONE ? target : committed->load_factor + length * load_direction;
    kv_corrector_fix(corrector, walk->leader);
}

/* Under load control Newton's method can land on another branch, as if nothing had happened. */
static kv_status check_continuity(const stepper *walk, kv_context *context) {
    const kv_system *system = walk->system;
    const kv_corrector *corrector = walk->corrector;
    const double change = corrector->load_factor - kv_system_committed(system)->load_factor;
    const double softness =
        fmax(kv_path_norm(system, walk->response), kv_path_norm(system, corrector->response));
    if (kv_path_norm(system, corrector->increment) < 1e-3 * walk->leg->softness * fabs(change)) {
        return KV_OK; /* as when a wall that is held is heated */
    }
    const bool too_far =
        kv_path_norm(system, corrector->increment) > jump * softness * fabs(change);
    const bool over_the_top =
        change * kv_path_dot(system, corrector->increment, corrector->response) < 0;
    const bool runs_away =
        kv_system_trial(system)->largest_translation > kv_system_describe(system)->extent &&
        kv_path_norm(system, corrector->increment) >
            runaway * kv_path_norm(system, walk->response) * fabs(change);
    if (too_far || over_the_top || runs_away) {
        return kv_retry(context, "the load has passed a maximum");
    }
    return KV_OK;
}

static kv_status try_step(const stepper *walk, kv_context *context) {
    predict(walk, next_target(walk));
    /* One solve has an infinite tolerance, so this only evaluates and factorizes. */
    KV_TRY(kv_correct(walk->corrector, context));
    return walk->leader == KV_NONE && !walk->leg->is_imposed ? check_continuity(walk, context)
                                                             : KV_OK;
}

/* ---- One step ---- */

static kv_status remember_step(stepper *walk, kv_context *context) {
    const kv_corrector *corrector = walk->corrector;
    const size_t bytes = corrector->count * sizeof(double);
    memcpy(walk->response, corrector->response, bytes);
    memcpy(walk->last_increment, corrector->increment, bytes);
    walk->last_load_change =
        corrector->load_factor - kv_system_committed(walk->system)->load_factor;
    walk->has_stepped = true;
    walk->earlier_stiffness = walk->stiffness;
    walk->stiffness = walk->leg->direction * walk->last_load_change * walk->leg->softness /
                      kv_path_norm(walk->system, corrector->increment);
    if (walk->scheme != KV_ONE_SOLVE) {
        return KV_OK;
    }
    memcpy(walk->leftover, kv_system_trial(walk->system)->residual, bytes);
    return kv_system_solve(walk->system, 1, walk->leftover, context);
}

/* Without a known way, steps grow to a share of the way so far. */
static void let_steps_grow(stepper *walk) {
    const int easy = EASY_ITERATIONS * (walk->corrector->keep_factorization ? 3 : 1);
    if (walk->corrector->iterations > easy) {
        return;
    }
    const double so_far = fabs(value_of(kv_system_trial(walk->system), walk->leader));
    if (walk->share < 1) {
        walk->share = fmin(2 * walk->share, 1);
    } else if (walk->exploring && growth * fabs(walk->stride) < 2 * so_far / walk->steps) {
        walk->stride *= growth;
    }
}

kv_status kv_stepper_step(void *data, kv_context *context) {
    stepper *walk = data;
    choose_leader(walk);
    kv_status status = try_step(walk, context);
    while (status == KV_RETRY && walk->share > ldexp(1, -MOST_CUTS)) {
        walk->share /= 2;
        if (walk->automatic && walk->leader == KV_NONE && !walk->leg->is_imposed &&
            walk->share <= ldexp(1, -CUTS_BEFORE_SWITCH) && walk->has_stepped) {
            lead_by_displacement(walk);
        }
        status = try_step(walk, context);
    }
    if (status == KV_RETRY) {
        return kv_fail(context,
                       "%s, however small the step in %s; the strategy 'arc-length' may "
                       "get further",
                       kv_last_failure(context), walk->leader == KV_NONE ? "load" : "displacement");
    }
    KV_TRY(status);
    let_steps_grow(walk);
    return remember_step(walk, context);
}
