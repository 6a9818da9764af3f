/* How finely a run's meridians are revolved, so that its files stay small. */
#ifndef VTU_BUDGET_H
#define VTU_BUDGET_H

#include <kevalas/exhibit.h>

typedef struct resolution {
    size_t segments; /* round the axis, as the model asks */
    size_t rings;    /* the most points along a meridian */
} resolution;

/* The finest that keeps the files of all these fields within the budget. */
resolution resolution_for(const kv_field *const *fields, size_t count, size_t segments);

/* The copies of a field's points round the axis, in its own file or in the frames of its series. */
size_t turns_of(const kv_field *field, resolution fineness, bool is_frame);

#endif
