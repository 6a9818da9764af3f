#include "imperfection.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double cells_per_half_wave = 4;
static const double size_growth = 0.25;

typedef enum flaw_shape { SINE, DENT, TABLE } flaw_shape;

struct imperfection {
    flaw_shape shape;
    double amplitude;
    double half_wave; /* in the parameter; for a table, the spacing of its values */
    double middle;    /* of a dent */
    const kv_value *values;
    double *curvatures; /* of the table's spline, by its index */
};

/* Each key belongs to one shape, and that shape needs it unless it has a default. */
static kv_status check_keys(const kv_value *written, kv_context *context) {
    static const char *const owners[][2] = {
        {"half_waves", "sine"}, {"position", "dent"}, {"width", "dent"}, {"values", "table"}};
    const char *shape = kv_text(written, "shape");
    for (size_t i = 0; i < KV_LENGTH(owners); i++) {
        const kv_value *given = kv_get(written, owners[i][0]);
        const bool belongs = strcmp(shape, owners[i][1]) == 0;
        if (given && !belongs) {
            return kv_reject(context, given, "only the shape '%s' has this, not '%s'", owners[i][1],
                             shape);
        }
        if (!given && belongs) {
            return kv_reject(context, written, "the shape '%s' needs '%s'", shape, owners[i][0]);
        }
    }
    return KV_OK;
}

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

kv_status imperfection_read(const kv_value *written, double length, const bool on_axis[2],
                            kv_context *context, const imperfection **result) {
    KV_TRY(check_keys(written, context));
    imperfection *flaw = KV_NEW(context, imperfection);
    flaw->amplitude = kv_number(written, "amplitude");
    flaw->values = kv_get(written, "values");
    if (flaw->values) {
        flaw->shape = TABLE;
        fit_spline(flaw, on_axis, context);
    } else if (kv_get(written, "width")) {
        flaw->shape = DENT;
        flaw->half_wave = kv_number(written, "width") / length / 2;
        flaw->middle = kv_number(written, "position");
    } else {
        flaw->half_wave = 1 / kv_number(written, "half_waves");
    }
    *result = flaw;
    return KV_OK;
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
    const offset unit = unit_shape_at(flaw, (parameter - flaw->middle) / flaw->half_wave);
    return (offset){flaw->amplitude * unit.value, flaw->amplitude * unit.slope / flaw->half_wave,
                    flaw->amplitude * unit.curvature / (flaw->half_wave * flaw->half_wave)};
}

double imperfection_amplitude(const imperfection *flaw) {
    return fabs(flaw->amplitude);
}

double imperfection_cell_size(const imperfection *flaw, double parameter) {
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
