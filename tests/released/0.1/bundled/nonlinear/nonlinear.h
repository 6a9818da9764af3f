/* What the parts of the nonlinear analysis share. */
#ifndef NONLINEAR_H
#define NONLINEAR_H

#include <kevalas/buckling.h>
#include <kevalas/path.h>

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
} record;

typedef struct path {
    const kv_value *parameters;
    const kv_problem *problem;
    kv_system *system;
    const kv_strategy *strategy;
    const void *strategy_self;
    goal *goals;
    size_t goal_count;
    size_t slope_probe; /* or KV_NONE */
    kv_modes *modes;    /* NULL unless a bifurcation is looked for */
    kv_wave_range wave_range;
    kv_buckling *imperfection; /* or NULL */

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
    const waypoint *on_trial; /* the one that is the system's trial state, if any */
} path;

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
