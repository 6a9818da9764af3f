/* Loads at the samples of an element: see varying.h. */
#ifndef FRAMEWORK_STRUCTURE_LOAD_SAMPLES_H
#define FRAMEWORK_STRUCTURE_LOAD_SAMPLES_H

#include "structure/load_places.h"

typedef struct samples {
    size_t count;
    double values[KV_MOST_SAMPLES];
} samples;

kv_status samples_read(const structure *structure, const element *element, const kv_value *number,
                       kv_context *context, samples *read);

/* Multiplies by the share of the element that is seen along one of the translations. */
kv_status samples_project(const application *load, const element *element, size_t axis,
                          kv_context *context, samples *force);

bool samples_are_even(const samples *samples);

/* Rejects samples that are not even, if the element takes no others. */
kv_status samples_check(const application *load, const element *element, const samples *samples,
                        kv_context *context);

/* At a point of the element's interpolation, and over all of those. */
double samples_at_point(const element *element, const samples *samples, size_t point);
double samples_mean(const structure *structure, const element *element, const samples *samples);

/* Warns if the samples miss much of a number that varies. */
void warn_of_coarse_samples(const application *load, kv_context *context);

#endif
