/* The lowest buckling modes on one mesh. */
#ifndef SDK_STABILITY_SEARCH_H
#define SDK_STABILITY_SEARCH_H

#include <kevalas/buckling.h>

typedef struct found_mode {
    double factor;
    size_t waves;
    const double *vector;
} found_mode;

typedef struct search {
    const kv_problem *problem;
    const kv_instance *eigensolver;
    size_t wanted;
    kv_system *system;
    kv_modes *modes;
    kv_wave_range range;

    double contact_factor; /* what acts one way is held as it is at this load factor */
    kv_linear_response line;
    double ceiling;    /* beyond it, strains are too large for a factor to mean anything */
    found_mode *found; /* ascending, and at most `wanted` */
    size_t found_count;
    size_t last_waves; /* that can have a mode below the last one found */
} search;

/* Solves the state before buckling. The other functions need it. */
kv_status kvi_search_prepare(search *search, kv_context *context);

/* Whether a sample of the numbers of waves has a mode below a factor. */
kv_status kvi_search_screen(const search *search, double factor, bool *has_mode,
                            kv_context *context);

kv_status kvi_search_run(search *search, kv_context *context);

/* After that: the lowest factor for some numbers of waves round the critical one, as a table. */
void kvi_search_draw_waves(const search *search, kv_value *table, kv_context *context);

/* lean.c: as kv_system_hold_contacts, but any free play is first taken up. A frame between slack
 * rods then buckles as if one of them were taut. */
kv_status kvi_hold_leaning(kv_system *system, kv_context *context);

#endif
