/* Where one-way springs press and lift, and which elements are slack. */
#ifndef FRAMEWORK_RECOVERY_CONTACTS_H
#define FRAMEWORK_RECOVERY_CONTACTS_H

#include "recovery/recovery.h"

typedef struct contact_point {
    const element *element;
    const kv_bed *bed;
    const bed_source *source;
    size_t point;
    double penetration; /* negative across a gap */
    double pressure;    /* per area or length of its place; not negative */
} contact_point;

/* Those of one restraint, in the order of the cells. Gives their number. */
size_t contacts_list(const recovery *recovery, const restraint *spring, kv_context *context,
                     contact_point **points);

/* The one-way spring at a place, or NULL. */
const restraint *contacts_find(const structure *structure, const place *at);
const char *contact_dimension(const restraint *spring, kv_context *context);

/* Puts `contact` and `slack`, as far as there are such. */
void contacts_report(const recovery *recovery, kv_value *results, kv_context *context);

#endif
