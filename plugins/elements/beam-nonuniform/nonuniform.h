/* An ordinary beam, which is given other properties or unknowns than its cell would give it. */
#ifndef BEAM_NONUNIFORM_H
#define BEAM_NONUNIFORM_H

#include "member_cells.h"

#include <kevalas/beam.h>

typedef struct nonuniform {
    kv_element_layout beam;
    bool is_rigid;
    /* Where the section varies, or else NULL: the beam with the section of each end, for results.
     */
    const void *end_beams[2];
    kv_equilibrium_form form;
} nonuniform;

/* form.c: makes a beam's form check each point against the section there. `sections` are those of
 * the first end, the middle and the second end. */
void taper_form(const kv_member *const sections[3], const kv_element_layout *layout,
                kv_context *context, kv_equilibrium_form *form);

/* results.c */
extern const kv_element_recovery nonuniform_recovery;

/* delegates.c */
extern const kv_element_force nonuniform_force;
extern const kv_element_load nonuniform_load;
extern const kv_element_interpolation nonuniform_interpolation;
extern const kv_element_sampling nonuniform_sampling;
extern const kv_element_stability nonuniform_stability;
extern const kv_element_hinges nonuniform_hinges;

#endif
