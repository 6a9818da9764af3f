/* What the parts of the nonlinear analysis share. */
#ifndef NONLINEAR_H
#define NONLINEAR_H

#include <kevalas/buckling.h>
#include <kevalas/path.h>

/* The share of its first stiffness at which a path counts as level. */
#define PLATEAU 1e-4

typedef enum goal_kind { UNTIL_COLLAPSE, UNTIL_LOAD, UNTIL_PROBE } goal_kind;

typedef struct goal {
    goal_kind kind;
    size_t probe;
    double value;
} goal;

/* Things that happen inside a step. Each has a reading that passes through zero when it does. */
typedef enum event {
    TURNING,    /* the stiffness over that at the start, with the sign of the load's change */
    ARRIVING,   /* at the goal */
    HOLDING,    /* the stiffness against prescribed displacements, over that at the start */
    YIELDING,   /* for the first time */
    BREAKING,   /* the first ply */
    TWICE_SOFT, /* as the elastic structure */
    EVENTS
} event;

/* A state in equilibrium, within the current step. */
typedef struct waypoint {
    double share; /* from 0 to 1 along the step's chord */
    double load_factor;
    double *increment;
    double readings[EVENTS];
} waypoint;

typedef struct record {
    kv_value *results;
    kv_value *load_factors;
    kv_value *displacements;
    kv_value **probes;
    kv_value *limit_points;
    double max_load_factor;
    double first_limit;   /* NAN until there is one */
    double unstable_from; /* the path turned unstable between these two, or they are NAN */
    double unstable_at;
    const kv_value *bifurcation; /* NULL until there is one */
    const char *neck;            /* or NULL: where a mode has shown the wall to neck, and when */
    double neck_factor;
} record;

typedef struct path {
    const kv_value *parameters;
    const kv_problem *problem;
    kv_system_options options;
    kv_system *system;
    const kv_strategy *strategy;
    const void *strategy_self;
    goal *goals;
    size_t goal_count;
    size_t slope_probe; /* or KV_NONE */
    kv_modes *modes;    /* NULL unless a bifurcation is looked for */
    kv_wave_range wave_range;
    bool frees_modes;          /* the screen's modes have no supports, since those are idle */
    kv_modes *own_modes;       /* or NULL: for confirm_instability */
    kv_buckling *imperfection; /* or NULL */
    bool is_screen;            /* it is followed only to find a bifurcation: see screen.c */
    bool may_buckle;           /* off the path, as a look at the end of a leg has shown */
    double *ends;              /* the load factors at which the legs ended, up to a limit point */
    size_t end_count;

    record record;
    bool cut_short;  /* a bifurcation stands in for a collapse that does not come */
    bool preloading; /* the constant loads are being applied */
    bool watched[EVENTS];
    const double *forces;  /* for the legs */
    double first_softness; /* displacement per load factor at the start */
    double first_holding;  /* NAN unless displacements are all that is scaled */
    size_t slope_equation;
    double slope_origin;
    double elastic_slope;
    size_t steps;

    /* The current leg and step. */
    goal aim;
    kv_leg leg;
    double heading; /* the sign of the load's change */
    kv_corrector *corrector;
    double *chord_normal; /* its product with an increment, with the next one's, is the share */
    double load_normal;
    double level_load; /* the load has stayed at this over `level_way`: see locate.c */
    double level_way;
    const waypoint *on_trial; /* the one that is the system's trial state, if any */
} path;

/* nonlinear.c */
kv_status path_open(path *along, const kv_system_options *options, kv_context *context);
/* The constant loads, and then the goals. */
kv_status path_start(path *along, kv_value *results, kv_context *context);
kv_status path_follow_goals(path *along, kv_value *results, kv_context *context);

/* follow.c: takes the committed state to the goal. */
kv_status follow_leg(path *along, goal aim, kv_context *context);

/* locate.c */
waypoint *waypoint_create(const path *along, kv_context *context);
void waypoint_copy(path *along, waypoint *to, const waypoint *from);
/* Finds the state halfway between two, and leaves it as the trial state. */
kv_status waypoint_between(path *along, const waypoint *a, const waypoint *b, waypoint *found,
                           kv_context *context);
/* Takes the trial state, which the strategy has left, as the end of a step. */
kv_status step_adopt(path *along, waypoint *end, kv_context *context);
/* How fast the work of the reactions on prescribed displacements grows. */
double holding_stiffness(const path *along, const double *response);
/* The readings of the trial state, with the latest factorization. */
kv_status waypoint_read(path *along, waypoint *point, kv_context *context);
/* Makes a waypoint the trial state. */
kv_status waypoint_visit(path *along, const waypoint *point, kv_context *context);
/* Both find an event whose reading changes sign between two waypoints. */
kv_status locate_event(path *along, event which, const waypoint *before, const waypoint *after,
                       waypoint *found, kv_context *context);
kv_status locate_goal(path *along, const waypoint *before, const waypoint *after, waypoint *found,
                      kv_context *context);

/* bifurcation.c: looks between two waypoints of a step. This changes the trial state. */
kv_status watch_bifurcation(path *along, const waypoint *from, const waypoint *to,
                            bool at_limit_point, kv_context *context);
/* Whether the trial state has an unstable mode among a sample of the numbers of waves. */
kv_status has_unstable_mode(const path *along, bool at_limit_point, bool *unstable,
                            kv_context *context);

/* screen.c: the first takes the trial state at the end of a leg, or at the first limit point. */
kv_status screen_state(path *along, bool at_limit_point, kv_context *context);
/* Whether a negative pivot of the trial state is more than two yielded sections trading their flow.
 */
kv_status confirm_instability(path *along, bool *is_unstable, kv_context *context);
kv_status screen_path(const path *along, kv_value *results, kv_context *context);

/* plateau.c */
kv_status warn_of_yield_plateau(const path *along, kv_context *context);

/* imperfection.c */
kv_status imperfection_prepare(path *along, kv_context *context);
kv_status imperfection_find(const path *along, kv_system_options *options, kv_value *results,
                            kv_context *context);

/* record.c: all but the first take the trial state. */
void record_begin(path *along, kv_value *results, kv_context *context);
kv_status record_point(path *along, kv_context *context);
kv_status record_event(path *along, event which, kv_context *context);
kv_status record_stage(path *along, kv_value *stage, kv_context *context);
kv_status record_end(path *along, bool arrived, kv_context *context);

/* doubts.c: once the last state is in the results. */
void warn_of_doubts(const path *along, kv_context *context);

#endif
