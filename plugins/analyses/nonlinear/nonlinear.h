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
    double duration; /* of its leg; 0 if no time passes */
} goal;

/* Things that happen inside a step. Each has a reading that passes through zero when it does. */
typedef enum event {
    LIMIT_POINT,   /* the stiffness over that at the start, with the sign of the load's change */
    GOAL,          /* the distance from it */
    REACTION_PEAK, /* the stiffness against prescribed displacements, over that at the start */
    FIRST_YIELD,   /* the largest yield ratio, less 1 */
    FIRST_PLY_FAILURE,   /* the largest failure ratio, less 1 */
    FIRST_FIBRE_FAILURE, /* the same along the fibres */
    TWICE_ELASTIC_SLOPE, /* the displacement over twice the elastic one, less 1 */
    EVENTS
} event;

/* A state in equilibrium, within the current step. */
typedef struct waypoint {
    double share; /* from 0 to 1 along the step's chord */
    double load_factor;
    double time;
    double *increment;
    double readings[EVENTS];
} waypoint;

/* A point of a spring, or a member, that acts one way. */
typedef struct contact {
    double force; /* 0 while it is open or slack */
    double motion;
} contact;

typedef struct contacts {
    contact *items;
    size_t count;
} contacts;

typedef enum descent_end {
    COMES_TO_REST,
    RUNS_AWAY,
    RUNS_AWAY_LATER, /* of a leap: not under a little more load, but under a few percent more */
    UNDECIDED
} descent_end;

typedef struct record {
    kv_value *results;
    kv_value *load_factors;
    kv_value *times; /* NULL unless some leg takes time */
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
    goal *ends;                /* the load factors at which the legs ended, up to a limit point */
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
    double furthest;     /* the largest norm of the unknowns so far */
    double largest_load; /* the largest size of the load factor so far, if anything acts one way */
    contacts contacts;   /* of the committed state */
    size_t steps;
    size_t planned_steps; /* without the parts that the materials ask for */
    bool is_inaccurate;   /* even the shortest part was too long for a material */

    /* The current leg and step. */
    goal aim;
    kv_leg leg;
    double start_time; /* of the leg */
    double heading;    /* the sign of the load's change */
    kv_corrector *corrector;
    double *chord_normal; /* its product with an increment, with the next one's, is the share */
    double load_normal;
    double level_load; /* the load has stayed at this over `level_way`: see locate.c */
    double level_way;
    const waypoint *on_trial; /* the one that is the system's trial state, if any */
} path;

/* nonlinear.c */
kv_status path_open(path *path, const kv_system_options *options, kv_context *context);
/* The constant loads, and then the goals. */
kv_status path_start(path *path, kv_value *results, kv_context *context);
kv_status path_follow_goals(path *path, kv_value *results, kv_context *context);

/* follow.c: takes the committed state to the goal. */
kv_status follow_leg(path *path, goal aim, kv_context *context);

/* substeps.c: a strategy's step that is too long for the materials is taken again in parts. */
typedef struct substeps {
    double *increment; /* of the whole step */
    double load_change;
    double *normal; /* of the planes on which the parts end */
    double load_normal;
    double left;  /* the share of the step that is still to go */
    double share; /* of the next part */
} substeps;

/* Checks the trial state, which the strategy has left. If it will do, nothing is `left`. */
kv_status substeps_begin(path *path, substeps *parts, kv_context *context);
/* Leaves the end of the next part as the trial state, with its tangent factorized. */
kv_status substeps_take(path *path, substeps *parts, kv_context *context);

/* time_steps.c: a leg that takes time needs no strategy, since time leads. */
typedef struct time_steps time_steps;
time_steps *time_steps_begin(const path *path, kv_context *context);
/* Leaves the end of the next step as the trial state, with its tangent factorized. */
kv_status time_steps_take(path *path, time_steps *steps, kv_context *context);

/* locate.c */
waypoint *waypoint_create(const path *path, kv_context *context);
void waypoint_copy(path *path, waypoint *to, const waypoint *from);
/* Finds the state halfway between two, and leaves it as the trial state. */
kv_status waypoint_between(path *path, const waypoint *a, const waypoint *b, waypoint *found,
                           kv_context *context);
/* Sets `chord_normal` and `load_normal` for the step to the trial state, and gives its increment.
 */
kv_status find_chord(path *path, double *increment, kv_context *context);
/* Takes the trial state, which the strategy has left, as the end of a step. */
kv_status step_adopt(path *path, waypoint *end, kv_context *context);
/* How fast the work of the reactions on prescribed displacements grows. */
double reaction_stiffness(const path *path, const double *response);
/* How far the trial state is from the goal. */
kv_status read_arrival(path *path, double *reading, kv_context *context);
/* The readings of the trial state, with the latest factorization. */
kv_status waypoint_read(path *path, waypoint *point, kv_context *context);
/* Makes a waypoint the trial state. */
kv_status waypoint_visit(path *path, const waypoint *point, kv_context *context);
/* Both find an event whose reading changes sign between two waypoints. */
kv_status locate_event(path *path, event which, const waypoint *before, const waypoint *after,
                       waypoint *found, kv_context *context);
kv_status locate_goal(path *path, const waypoint *before, const waypoint *after, waypoint *found,
                      kv_context *context);

/* bifurcation.c: looks between two waypoints of a step. This changes the trial state. */
kv_status watch_bifurcation(path *path, const waypoint *from, const waypoint *to,
                            bool at_limit_point, kv_context *context);
/* Whether the trial state has an unstable mode among a sample of the numbers of waves. */
kv_status has_unstable_mode(const path *path, bool at_limit_point, bool *unstable,
                            kv_context *context);

/* screen.c: the first takes the trial state at the end of a leg, or at the first limit point. */
kv_status screen_state(path *path, bool at_limit_point, kv_context *context);
/* Whether a negative pivot of the trial state is more than two yielded sections trading their flow.
 */
kv_status confirm_instability(path *path, bool *is_unstable, kv_context *context);
kv_status screen_path(const path *path, kv_value *results, kv_context *context);

/* level.c: needs the response at the step's end, which is the trial state, and changes that state.
 */
kv_status examine_level(path *path, const waypoint *start, const waypoint *end, bool *carries_on,
                        kv_context *context);

/* contacts.c: of the trial state. */
kv_status contacts_read(kv_system *system, contacts *found, kv_context *context);
bool contacts_differ(const contacts *a, const contacts *b);

/* descent.c: from the committed state. A state of rest is left as the trial state, with its tangent
 * factorized. */
kv_status descend(kv_system *system, double load_factor, double *increment, descent_end *end,
                  kv_context *context);
/* In the latest factorization, and with large displacements: otherwise it is only rounding. */
kv_status has_negative_pivot(kv_system *system, bool *has_one, kv_context *context);
/* The largest entry of a vector of unknowns, as a length. */
double leading_motion(const kv_system *system, const double *vector);

/* play.c: two descents that serve as steps. The first is a leg's first, to a small load. The second
 * replaces a step that has lost its stiffness at `end`, the trial state, or has failed (NULL). */
kv_status play_take_up(path *path, double heading, descent_end *end, kv_context *context);
kv_status play_leap(path *path, const waypoint *start, const waypoint *end, descent_end *outcome,
                    kv_context *context);

/* plateau.c */
kv_status warn_of_yield_plateau(const path *path, kv_context *context);

/* imperfection.c */
kv_status imperfection_prepare(path *path, kv_context *context);
kv_status imperfection_find(const path *path, kv_system_options *options, kv_value *results,
                            kv_context *context);

/* record.c: all but the first take the trial state. */
void record_begin(path *path, kv_value *results, kv_context *context);
void record_time(const path *path, kv_value *results); /* if any leg takes time */
kv_status record_point(path *path, kv_context *context);
kv_status record_event(path *path, event which, kv_context *context);
kv_status record_stage(path *path, kv_value *stage, kv_context *context);
kv_status record_end(path *path, bool arrived, kv_context *context);

/* warnings.c: once the last state is in the results. */
void warn_of_path(const path *path, kv_context *context);

#endif
