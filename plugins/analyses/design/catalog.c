/* From continuous sizes to real profiles: round up, strengthen where that helps most until the
 * frame passes its checks, and then lighten one group at a time while it still does.
 *
 * Among W shapes and hollow sections, a heavier profile is often the weaker one. So a step up goes
 * to one that is no worse in any way, and a step down passes over those that are no better in any
 * way than one that has failed. */
#include "design.h"

#include <math.h>

static const double ample_margin = 1.001; /* a trial need not be followed further */

typedef struct choice {
    group *group;
    const kv_member *profiles; /* those that are stocky enough */
    size_t count;
    size_t index;
    bool *is_ruled_out; /* by profile */
} choice;

static bool is_no_worse(const kv_member *a, const kv_member *b) {
    return a->area >= b->area && a->plastic_moment >= b->plastic_moment &&
           a->inertia >= b->inertia && a->reduction * a->area >= b->reduction * b->area;
}

/* The present one, if that is the heaviest. */
static size_t step_up(const choice *among) {
    for (size_t i = among->index + 1; i < among->count; i++) {
        if (is_no_worse(&among->profiles[i], &among->profiles[among->index])) {
            return i;
        }
    }
    return among->index + (among->index + 1 < among->count);
}

/* The present one, if no lighter one is left. */
static size_t step_down(const choice *among) {
    for (size_t i = among->index; i-- > 0;) {
        if (!among->is_ruled_out[i] && among->profiles[i].area < among->group->member.area) {
            return i;
        }
    }
    return among->index;
}

static void choose(choice *among, size_t index) {
    among->index = index;
    among->group->member = among->profiles[index];
}

/* At least 1 if the frame carries its loads and keeps its displacement limits. */
static kv_status find_margin(const design *design, kv_context *context, double *margin) {
    KV_TRY(design_collapse_factor(design, ample_margin, context, margin));
    for (size_t i = 0; i < design->limit_count; i++) {
        double value = 0;
        KV_TRY(design_displacement(design, &design->limits[i], context, &value));
        *margin = fmin(*margin, design->limits[i].largest / value);
    }
    return KV_OK;
}

static kv_status round_up(const design *design, group *sized, choice *among, kv_context *context) {
    const kv_member *all = NULL;
    const size_t count = sized->table->list_profiles(kv_instance_self(sized->section), &all);
    kv_member *stocky = KV_ARRAY(context, kv_member, count);
    *among = (choice){sized, stocky, 0, 0, KV_ARRAY(context, bool, count)};
    for (size_t i = 0; i < count; i++) {
        if (all[i].buckling_length <=
            kv_number(design->parameters, "max_slenderness") * sqrt(all[i].inertia / all[i].area)) {
            stocky[among->count++] = all[i];
        }
    }
    if (among->count == 0) {
        return kv_fail(context, "the table has no profile for '%s' within 'max_slenderness'",
                       kv_key(kv_instance_parameters(sized->section)));
    }
    size_t index = 0;
    while (index + 1 < among->count &&
           stocky[index].plastic_moment < sized->member.plastic_moment) {
        index++;
    }
    choose(among, index);
    return KV_OK;
}

/* If no single group helps, as where two mechanisms tie, all of them grow. */
static kv_status strengthen(const design *design, choice *choices, size_t count, double *margin,
                            kv_context *context) {
    choice *best = NULL;
    double best_gain = 1e-6 / design_volume(design);
    bool any = false;
    for (choice *next = choices; next < &choices[count]; next++) {
        if (next->index + 1 == next->count) {
            continue;
        }
        const double volume = design_volume(design);
        const size_t kept = next->index;
        double tried = 0;
        choose(next, step_up(next));
        KV_TRY(find_margin(design, context, &tried));
        const double gain = (fmin(tried, 1) - *margin) / (design_volume(design) - volume);
        choose(next, kept);
        best = gain > best_gain ? next : best;
        best_gain = fmax(best_gain, gain);
        any = true;
    }
    if (!any) {
        return kv_fail(context,
                       "even the heaviest profiles of the table reach only %.3g of what is needed",
                       *margin);
    }
    for (choice *next = choices; next < &choices[count]; next++) {
        choose(next, !best || next == best ? step_up(next) : next->index);
    }
    return find_margin(design, context, margin);
}

static double saving_of(const choice *next) {
    return next->group->length * (next->group->member.area - next->profiles[step_down(next)].area);
}

static kv_status try_lighter(const design *design, choice *among, kv_context *context) {
    const size_t kept = among->index;
    double margin = 0;
    choose(among, step_down(among));
    KV_TRY(find_margin(design, context, &margin));
    if (margin < 1) {
        for (size_t i = 0; i <= among->index; i++) {
            among->is_ruled_out[i] |= is_no_worse(&among->group->member, &among->profiles[i]);
        }
        choose(among, kept);
    }
    return KV_OK;
}

static kv_status lighten(const design *design, choice *choices, size_t count, kv_context *context) {
    for (;;) {
        size_t best = KV_NONE;
        for (size_t i = 0; i < count; i++) {
            if (saving_of(&choices[i]) > (best == KV_NONE ? 0 : saving_of(&choices[best]))) {
                best = i;
            }
        }
        if (best == KV_NONE) {
            return KV_OK;
        }
        KV_TRY(try_lighter(design, &choices[best], context));
    }
}

kv_status design_choose_profiles(design *design, kv_context *context) {
    choice *choices = KV_ARRAY(context, choice, design->group_count);
    size_t count = 0;
    for (size_t g = 0; g < design->group_count; g++) {
        if (design->groups[g].is_sized) {
            KV_TRY(round_up(design, &design->groups[g], &choices[count++], context));
        }
    }
    double margin = 0;
    KV_TRY(find_margin(design, context, &margin));
    while (margin < 1) {
        KV_TRY(strengthen(design, choices, count, &margin, context));
    }
    return lighten(design, choices, count, context);
}
