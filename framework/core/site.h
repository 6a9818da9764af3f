/* The host's side of kv_site: what an element's evaluation tells its materials, and what they tell
 * back. It travels in the context, so it passes through any element and section, however old. */
#ifndef FRAMEWORK_CORE_SITE_H
#define FRAMEWORK_CORE_SITE_H

#include <kevalas/material_update.h>

/* Sums over points, for the relative error of a step: see material_monitor.c. */
typedef struct step_estimate {
    double errors;
    double changes;
    double least_share; /* that a law has asked for */
} step_estimate;

typedef struct material_site {
    kv_site view;
    double time;
    double time_step;
    /* The trial history of the element that is being evaluated; empty between evaluations. */
    const double *history;
    size_t history_size;

    /* Or NULL: is shown the law's history after each call. */
    void (*observe)(void *observer, const kv_site *site, const kv_material_traits *traits,
                    const double *history);
    void *observer;

    size_t update_count;     /* calls of laws with KV_MATERIAL_UPDATE */
    double latest_share;     /* as such a law's latest result has it */
    step_estimate *estimate; /* or NULL: each law adds to it */
} material_site;

/* Shared with the context's parent, unless it is private. */
material_site *context_site(const kv_context *context);

/* Whether a call is for a point of the structure, and not for a property of the material. */
static inline bool site_holds(const material_site *site, const kv_material_point *point) {
    return (uintptr_t)point->trial - (uintptr_t)site->history < site->history_size * sizeof(double);
}

#endif
