#include "imperfection.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double cells_per_half_wave = 4;
static const double size_growth = 0.25;
static const double vanished = 37; /* exp(-37) is lost in rounding */

typedef enum flaw_shape { ONLY_WELDS, SINE, DENT, TABLE } flaw_shape;

struct imperfection {
    flaw_shape shape;
    double amplitude;
    double half_wave; /* in the parameter; for a table, the spacing of its values */
    double middle;    /* of a dent */
    const kv_value *values;
    double *curvatures; /* of the table's spline, by its index */
    weld *welds;        /* added to the shape */
    size_t weld_count;
};

/* A cubic spline, level on the axis and straight at other ends, by the tridiagonal algorithm. */
static void fit_spline(imperfection *flaw, const bool on_axis[2], kv_context *context) {
    const size_t last = kv_count(flaw->values) - 1;
    double *upper = KV_ARRAY(context, double, last + 1);
    double *curvatures = KV_ARRAY(context, double, last + 1);
    for (size_t i = 0; i <= last; i++) {
        if ((i == 0 && !on_axis[0]) || (i == last && !on_axis[1])) {
            continue;
        }
        /* Beyond the axis the values are mirrored. */
        const double before = kv_number_at(flaw->values, i == 0 ? 1 : i - 1);
        const double after = kv_number_at(flaw->values, i == last ? last - 1 : i + 1);
        const double lower = i == last ? 2 : 1;
        const double pivot = 4 - (i == 0 ? 0 : lower * upper[i - 1]);
        const double bend = 6 * (before - 2 * kv_number_at(flaw->values, i) + after);
        upper[i] = (i == 0 ? 2 : 1) / pivot;
        curvatures[i] = (bend - (i == 0 ? 0 : lower * curvatures[i - 1])) / pivot;
    }
    for (size_t i = last; i-- > 0;) {
        curvatures[i] -= upper[i] * curvatures[i + 1];
    }
    flaw->curvatures = curvatures;
    flaw->half_wave = 1 / (double)last;
}

imperfection *imperfection_read(const kv_value *written, double length, const bool on_axis[2],
                                kv_context *context) {
    imperfection *flaw = KV_NEW(context, imperfection);
    flaw->amplitude = kv_number(written, "amplitude");
    flaw->values = kv_get(written, "values");
    if (flaw->values) {
        flaw->shape = TABLE;
        fit_spline(flaw, on_axis, context);
    } else if (kv_get(written, "width")) {
        flaw->shape = DENT;
        flaw->half_wave = kv_number(written, "width") / length / 2;
        flaw->middle = kv_number_at(kv_get(written, "position"), 0);
    } else {
        flaw->shape = SINE;
        flaw->half_wave = 1 / kv_number(written, "half_waves");
    }
    return flaw;
}

void imperfection_add_weld(imperfection **flaw, weld added, kv_context *context) {
    *flaw = *flaw ? *flaw : KV_NEW(context, imperfection);
    *KV_APPEND(context, (*flaw)->welds, (*flaw)->weld_count) = added;
}

/* By the parameter, with the sign of the side that the parameter is on. */
static double phase_rate(const weld *seam, double parameter) {
    const bool is_after = seam->origin == 0 || (seam->origin < 1 && parameter > seam->origin);
    return is_after ? KV_PI / seam->half_waves[1] : -KV_PI / seam->half_waves[0];
}

double weld_phase(const weld *seam, double parameter) {
    return seam->phase + phase_rate(seam, parameter) * (parameter - seam->origin);
}

/* w = amplitude exp(-x) (cos x + k sin x) */
static void add_depression(const weld *seam, double parameter, offset *sum) {
    const double x = weld_phase(seam, parameter);
    if (x > vanished) {
        return;
    }
    const double rate = phase_rate(seam, parameter);
    const double envelope = seam->amplitude * exp(-x);
    const double cosine = envelope * cos(x);
    const double sine = envelope * sin(x);
    sum->value += cosine + seam->k * sine;
    sum->slope += rate * ((seam->k - 1) * cosine - (seam->k + 1) * sine);
    sum->curvature += rate * rate * 2 * (sine - seam->k * cosine);
}

double imperfection_next_weld(const imperfection *flaw, double parameter) {
    double next = 1;
    for (size_t i = 0; i < flaw->weld_count; i++) {
        next = flaw->welds[i].origin > parameter ? fmin(next, flaw->welds[i].origin) : next;
    }
    return next;
}

/* Derivatives are by the number of half waves. */
static offset spline_at(const imperfection *flaw, double waves) {
    const double last = (double)(kv_count(flaw->values) - 1);
    const size_t i = (size_t)fmax(fmin(floor(waves), last - 1), 0);
    const double x = waves - (double)i;
    const double first = flaw->curvatures[i];
    const double second = flaw->curvatures[i + 1];
    const double start = kv_number_at(flaw->values, i);
    const double slope = kv_number_at(flaw->values, i + 1) - start - (2 * first + second) / 6;
    return (offset){start + x * (slope + x * (first / 2 + x * (second - first) / 6)),
                    slope + x * (first + x * (second - first) / 2), first + x * (second - first)};
}

static offset unit_shape_at(const imperfection *flaw, double waves) {
    const double angle = KV_PI * waves;
    if (flaw->shape == TABLE) {
        return spline_at(flaw, waves);
    }
    if (flaw->shape == SINE) {
        return (offset){sin(angle), KV_PI * cos(angle), -KV_PI * KV_PI * sin(angle)};
    }
    if (fabs(waves) >= 1) {
        return (offset){0};
    }
    return (offset){(1 + cos(angle)) / 2, -KV_PI * sin(angle) / 2, -KV_PI * KV_PI * cos(angle) / 2};
}

offset imperfection_at(const imperfection *flaw, double parameter) {
    offset sum = {0};
    if (flaw->shape != ONLY_WELDS) {
        const offset unit = unit_shape_at(flaw, (parameter - flaw->middle) / flaw->half_wave);
        sum = (offset){flaw->amplitude * unit.value, flaw->amplitude * unit.slope / flaw->half_wave,
                       flaw->amplitude * unit.curvature / (flaw->half_wave * flaw->half_wave)};
    }
    for (size_t i = 0; i < flaw->weld_count; i++) {
        add_depression(&flaw->welds[i], parameter, &sum);
    }
    return sum;
}

double imperfection_amplitude(const imperfection *flaw) {
    double largest = fabs(flaw->amplitude);
    for (size_t i = 0; i < flaw->weld_count; i++) {
        largest = fmax(largest, fabs(flaw->welds[i].amplitude));
    }
    return largest;
}

static double size_for_shape(const imperfection *flaw, double parameter) {
    if (flaw->shape == TABLE) {
        return flaw->half_wave / 2;
    }
    /* A dent's curvature jumps at its rim, so it needs finer cells, but only nearby. */
    if (flaw->shape == DENT) {
        const double outside = fmax(fabs(parameter - flaw->middle) - flaw->half_wave, 0);
        return flaw->half_wave / (2 * cells_per_half_wave) + size_growth * outside;
    }
    return flaw->half_wave / cells_per_half_wave;
}

/* Beyond one half wave from a weld, only 4% of its depression is left. */
double imperfection_cell_size(const imperfection *flaw, double parameter) {
    double size = flaw->shape == ONLY_WELDS ? INFINITY : size_for_shape(flaw, parameter);
    for (const weld *seam = flaw->welds; seam && seam < &flaw->welds[flaw->weld_count]; seam++) {
        const double half_wave = KV_PI / fabs(phase_rate(seam, parameter));
        const double outside = fmax(weld_phase(seam, parameter) / KV_PI - 1, 0);
        size = fmin(size, half_wave * (1 / (2 * cells_per_half_wave) + size_growth * outside));
    }
    return size;
}
