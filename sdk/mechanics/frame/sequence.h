/* The path from hinge to hinge, shared by sequence.c, collapse.c and hinge_list.c. */
#ifndef SDK_FRAME_SEQUENCE_H
#define SDK_FRAME_SEQUENCE_H

#include <kevalas/frame.h>
#include <kevalas/path.h>

/* As the user sees it: it may take in several sites, at a joint or as it moves. */
typedef struct hinge {
    kv_value *entry;
    double rotation;
    size_t site_count;
} hinge;

/* Sites are numbered through all the elements. */
typedef struct sequence {
    kv_system *system;
    const kv_element_hinges **tables; /* by element */
    size_t per_element;
    size_t site_count;
    kv_hinge_site *sites;       /* of the committed state, with their rates */
    kv_hinge_site *trial_sites; /* without */
    bool preloading;
    bool is_unseen;            /* only the last load factor is wanted */
    double first_order_factor; /* for a path in second order, that of collapse; else INFINITY */

    kv_corrector *corrector;
    double *response;
    double tolerance;  /* a site this near the surface is on it */
    double step;       /* the longest to try */
    double first_step; /* the scale of the load factor: the way to the first site */
    bool has_set_out;
    size_t newest; /* the site that was activated last, or KV_NONE */
    const char *ending;

    kv_value *list;
    hinge *hinges;
    size_t hinge_count;
    size_t *hinge_of; /* by site, or KV_NONE */
    size_t *cells_at; /* by node */
    double *at_stations;
    kv_value *path_factors;
    kv_value *path_displacements;
    kv_value **path_probes;
} sequence;

/* sequence.c */
/* Goes on until the load factor is at the goal, or there is an ending. */
kv_status kvi_sequence_follow(sequence *sequence, double goal, kv_context *context);
void kvi_sequence_set_site(sequence *sequence, size_t site, bool active);

/* gaps.c */
/* A cell that moves towards an open spring, with the response or against it; or NULL. */
const kv_cell *kvi_gap_that_closes(const sequence *sequence, double way);
bool kvi_is_lifting_off(const sequence *sequence);

/* hinge_list.c */
void kvi_list_begin(sequence *sequence, kv_value *results, kv_context *context);
/* These take the trial state. */
kv_status kvi_list_add_point(sequence *sequence, kv_context *context);
kv_status kvi_list_update(sequence *sequence, kv_context *context);
/* Adds the rotations of the step that is about to be committed. */
void kvi_list_add_rotations(sequence *sequence);

#endif
