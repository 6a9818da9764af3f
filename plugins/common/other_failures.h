/* Before an analysis announces a capacity: does something that it leaves out fail first?
 *
 * These checks warn, and never change the analysis's own numbers. */
#ifndef COMMON_OTHER_FAILURES_H
#define COMMON_OTHER_FAILURES_H

#include <kevalas/member.h>
#include <kevalas/system.h>

/* That the structure carries its constant loads and `load_factor` times some scaled ones. */
typedef struct capacity_claim {
    const kv_problem *problem;
    const kv_system *system; /* any of the analysis's, for its members and stand-ins */
    const double *scaled;    /* a factor for each load; NULL for the problem's */
    double load_factor;      /* of either sign */
    const kv_value *forces;  /* or NULL: by member, lists of axial_force, shear_force and moment */
    double force_factor;     /* multiplies those; 0 stands for 1 */
    size_t stand_in_count;
    const kv_stand_in *stand_ins;
    bool is_second_order; /* the analysis sees the buckling of members by itself */
    bool is_imperfect;    /* it has given the whole structure an imperfection */
} capacity_claim;

/* All the checks that apply: elastic buckling, and in a frame shear and the strength of struts. */
kv_status check_other_failures(const capacity_claim *claim, kv_value *results, kv_context *context);

/* The same for several sets of scaled loads, in place of the claim's, with the envelope as
 * `forces`.
 */
kv_status check_load_cases(const capacity_claim *claim, size_t case_count,
                           const double *const *cases, kv_value *results, kv_context *context);

/* ---- Its parts ---- */

typedef struct buckling_mode {
    double load_factor; /* INFINITY if there is none; 0 if the constant loads are enough */
    double waves;       /* NAN unless the modes go by their waves */
    const char *place;  /* or NULL */
} buckling_mode;

/* Its loads, of which the scaled ones act the way that its load factor does. */
kv_restatement restate_claim(const capacity_claim *claim, kv_context *context);
kv_status solve_elastically(const capacity_claim *claim, kv_context *context, kv_system **system);

/* Whether all its elements offer KV_ELEMENT_STABILITY. */
bool shows_modes(const kv_system *system);

/* The lowest elastic mode, if it is below `margin` times the claim. */
kv_status find_lower_mode(const capacity_claim *claim, double margin, kv_context *context,
                          buckling_mode *mode);

/* Warns, adds a sentence to the `summary` and puts `buckles_first`, unless a lower mode is there.
 */
void report_lower_mode(const buckling_mode *mode, const char *advice, kv_value *results,
                       kv_context *context);

/* A frame's member, with its forces in the claim. */
typedef struct member_forces {
    const kv_cell *cell;     /* its first */
    const kv_member *member; /* where its area is least */
    double length;
    const kv_value *table;
    double factor;
    bool is_bar; /* its element stays straight, so no mode shows it buckling */
    size_t first_element;
} member_forces;

/* None, unless the claim is of a frame and has its forces. */
size_t list_member_forces(const capacity_claim *claim, kv_context *context,
                          member_forces **members);
const kv_member *member_in_claim(const capacity_claim *claim, const kv_instance *section);
double largest_compression(const member_forces *forces);

void warn_of_shear(const capacity_claim *claim, kv_context *context);

/* bars.c */
bool is_bar(const kv_element_view *view);

/* Says whether it has warned. */
bool warn_of_buckled_bar(const member_forces *members, size_t count, bool trusts_buckling_length,
                         kv_context *context);

/* The same under the elastic forces at a buckling load. */
kv_status check_bars_in_mode(const capacity_claim *claim, kv_context *context);

/* struts.c */
double euler_load(const kv_member *member, double length);
bool may_have_weak_struts(const member_forces *members, size_t count);
void warn_of_weak_strut(const capacity_claim *claim, const member_forces *members, size_t count,
                        const buckling_mode *mode, kv_context *context);
kv_status stiffen_buckled_struts(const capacity_claim *claim, kv_restatement *restated,
                                 kv_context *context);
double stiffening_of(const capacity_claim *claim, const kv_restatement *restated, const char *part);
kv_status warn_of_shedding_struts(const capacity_claim *claim, size_t case_count,
                                  const double *const *cases, kv_context *context);

#endif
