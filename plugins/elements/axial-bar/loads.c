/* Loads that are spread over a bar. They go to its ends by the lever rule. */
#include "bar.h"

#include <kevalas/wall.h>

#include <math.h>
#include <string.h>

/* A gradient of temperature would only bend the bar between its pins, so its mean alone counts. */
static kv_status accept(const void *element, const kv_load *load, kv_context *context) {
    const bar *bar = element;
    if (load->kind == KV_PRESSURE) {
        return kv_reject(context, load->where,
                         "the bar '%s' takes no pressure; give a 'force' per length",
                         bar->cell->part);
    }
    return kv_check_bulk_load(load, bar->cell->part, !isnan(bar->bulk.density),
                              !isnan(bar->bulk.expansion), context);
}

static void apply(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    (void)unknowns;
    (void)derivative;
    const bar *bar = element;
    const double mass = bar->bulk.density * bar->member->area * bar->length;
    for (size_t i = 0; i < TRANSLATIONS; i++) {
        force[unknown_of(bar, i)] += mass / ENDS * load->vector[i % 2];
    }
}

const kv_element_load bar_load = {accept, apply};

/* Its points are the samples of a varying load, which are Gauss's. */
static size_t point_count(const void *element) {
    (void)element;
    return KV_LINE_SAMPLES;
}

static double interpolate(const void *element, size_t point, const char *unknown, double *shape) {
    const bar *bar = element;
    double positions[KV_LINE_SAMPLES];
    double weights[KV_LINE_SAMPLES];
    kv_gauss_rule(KV_LINE_SAMPLES, positions, weights);
    const double x = positions[point];
    for (size_t i = 0; i < TRANSLATIONS; i++) {
        if (strcmp(unknown, i % 2 ? "uy" : "ux") == 0) {
            shape[unknown_of(bar, i)] = i < 2 ? 1 - x : x;
        }
    }
    return bar->length * weights[point];
}

const kv_element_interpolation bar_interpolation = {point_count, interpolate};

static void weigh(const void *element, size_t point, double *weights) {
    (void)element;
    kv_line_weights(kv_line_samples[point], weights);
}

const kv_element_sampling bar_sampling = {.weigh = weigh};
