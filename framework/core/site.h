/* The host's side of kv_site: what an element's evaluation tells its materials, and what they tell
 * back. It travels in the context, so it passes through any element and section, however old. */
#ifndef FRAMEWORK_CORE_SITE_H
#define FRAMEWORK_CORE_SITE_H

#include <kevalas/material_update.h>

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

    size_t call_count;
    double step_share;   /* the least that a law has asked for */
    double latest_share; /* of the latest update, which may be only an iterate of a reduction */
} material_site;

/* Shared with the context's parent, unless it is private. */
material_site *context_site(const kv_context *context);

#endif
