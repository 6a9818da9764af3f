/* Fewer points for a meridian that is to be revolved or drawn. */
#ifndef COMMON_THINNING_H
#define COMMON_THINNING_H

#include <kevalas/exhibit.h>

/* A revolved field with at most about `most` points; any other, or one that has no more, as it is.
 *
 * The ends of the parts stay, and so do the extremes of every quantity, also in the frames. More
 * than `most` stay if the shape or the motion would otherwise be off by over 5%. Marks are dropped.
 */
const kv_field *field_thinned(const kv_field *field, size_t most, kv_context *context);

#endif
