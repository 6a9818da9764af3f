/* Both bounds rest on Bernstein's polynomials B, which are positive. Statically a bed pushes with a
 * sum of them, so it pulls nowhere if none of their factors does. Kinematically the velocity is
 * such a sum, so it enters the bed nowhere if none of its coefficients does. Nodes may bear too, as
 * a rigid-plastic wall rests on the lines where it bends. */
#include "bearings.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { HIGHEST_DEGREE = 4, TERMS = HIGHEST_DEGREE + 1 };

/* Of a load and of a velocity along an element, by whether it is a member. */
static const size_t load_degrees[2] = {4, 0};
static const size_t velocity_degrees[2] = {3, 1};

static const double negligible_share = 1e-10;

typedef struct opener {
    const kv_plastic_model *model;
    kvi_bearings *bearings;
    kv_context *context;
    unsigned char *senses; /* by equation: a bit for each sense in which its node bears already */
} opener;

static double bernstein(size_t degree, size_t k, double x) {
    double value = pow(x, (double)k) * pow(1 - x, (double)(degree - k));
    for (size_t i = 0; i < k; i++) {
        value *= (double)(degree - i) / (double)(i + 1);
    }
    return value;
}

/* Scales it to the element's own forces, and leaves it out if it meets only supports. `size` is
 * that of the factors from which the forces were added up, whose rounding they may be. */
static void add_variable(const opener *job, size_t e, int sense, double size, double *forces) {
    const kv_plastic_element *element = &job->model->elements[e];
    const size_t parameters = element->form->parameter_count;
    const size_t count = element->view->layout->unknown_count;
    size_t leader = KV_NONE;
    for (size_t i = 0; i < count; i++) {
        const kv_terms terms = kv_system_terms(job->model->system, element->view, i);
        forces[i] = terms.count > 0 && fabs(forces[i]) > negligible_share * size ? forces[i] : 0;
        leader = forces[i] != 0 && (leader == KV_NONE || fabs(forces[i]) > fabs(forces[leader]))
                     ? i
                     : leader;
        for (size_t k = 0; forces[i] != 0 && k < terms.count; k++) {
            job->bearings->bears[terms.equations[k]] = true;
        }
    }
    if (leader == KV_NONE) {
        return;
    }
    const double own = kv_largest(parameters, &element->form->forces[leader * parameters]);
    const double scale = (sense < 0 ? -1 : 1) * (own > 0 ? own : 1) / fabs(forces[leader]);
    for (size_t i = 0; i < count; i++) {
        forces[i] *= scale;
    }
    *KV_APPEND(job->context, job->bearings->items, job->bearings->count) =
        (bearing){e, forces, sense != 0, 0};
}

static void add_sum(const opener *job, size_t e, const kv_bed *bed, const double *weights) {
    const size_t count = job->model->elements[e].view->layout->unknown_count;
    double *forces = KV_ARRAY(job->context, double, count);
    for (size_t point = 0; point < bed->point_count; point++) {
        kv_add_scaled(count, forces, weights[point], &bed->shapes[point * count]);
    }
    add_variable(job, e, bed->sense,
                 kv_largest(bed->point_count, weights) *
                     kv_largest(bed->point_count * count, bed->shapes),
                 forces);
}

/* A ring's load is a polynomial per length of the meridian, so the radius is left out of the
 * weights: those of Gauss's rule remain. */
static void add_pressures(const opener *job, size_t e, const kv_bed *bed, size_t degree) {
    double *rule = KV_ARRAY(job->context, double, 3 * bed->point_count);
    double *weights = &rule[2 * bed->point_count];
    kv_gauss_rule(bed->point_count, rule, &rule[bed->point_count]);
    for (size_t k = 0; k <= degree; k++) {
        for (size_t point = 0; point < bed->point_count; point++) {
            weights[point] = rule[bed->point_count + point] * bernstein(degree, k, rule[point]);
        }
        add_sum(job, e, bed, weights);
    }
}

/* The coefficients follow from the velocity at so many of the points. */
static void add_coefficients(const opener *job, size_t e, const kv_bed *bed, size_t degree) {
    double inverse[TERMS][TERMS] = {{0}};
    size_t chosen[TERMS] = {0};
    for (size_t j = 0; j <= degree; j++) {
        chosen[j] = degree == 0 ? 0 : j * (bed->point_count - 1) / degree;
        for (size_t k = 0; k <= degree; k++) {
            inverse[j][k] = bernstein(degree, k, bed->fractions[chosen[j]]);
        }
    }
    (void)kv_invert(degree + 1, TERMS, &inverse[0][0]);
    for (size_t k = 0; k <= degree; k++) {
        double *weights = KV_ARRAY(job->context, double, bed->point_count);
        for (size_t j = 0; j <= degree; j++) {
            weights[chosen[j]] = inverse[k][j];
        }
        add_sum(job, e, bed, weights);
    }
}

static void add_end(const opener *job, size_t e, int sense, size_t unknown) {
    const kv_element_view *view = job->model->elements[e].view;
    const size_t equation = view->equations[unknown];
    const unsigned char bit = (unsigned char)(1U << (unsigned)(sense + 1));
    if (equation < job->model->equation_count) {
        if (job->senses[equation] & bit) {
            return;
        }
        job->senses[equation] |= bit;
    }
    double *forces = KV_ARRAY(job->context, double, view->layout->unknown_count);
    forces[unknown] = 1;
    add_variable(job, e, sense, 1, forces);
}

static void add_bed(const opener *job, size_t e, const kv_bed *bed) {
    const kv_plastic_element *element = &job->model->elements[e];
    const bool is_member = strcmp(element->form->resultants, KV_MEMBER_RESULTANTS) == 0;
    const bool is_static = job->model->formulation == KV_STATIC;
    const size_t wanted = (is_static ? load_degrees : velocity_degrees)[is_member];
    if (bed->fractions) {
        (is_static ? add_pressures : add_coefficients)(
            job, e, bed, wanted < bed->point_count ? wanted : bed->point_count - 1);
    } else {
        add_sum(job, e, bed, bed->sizes);
    }
    for (size_t end = 0; end < 2; end++) {
        if (bed->ends[end] != KV_NONE) {
            add_end(job, e, bed->sense, bed->ends[end]);
        }
    }
    for (size_t point = 0; is_static && bed->stiffness > 0 && point < bed->point_count; point++) {
        *KV_APPEND(job->context, job->bearings->items, job->bearings->count) =
            (bearing){e, &bed->shapes[point * element->view->layout->unknown_count], false,
                      bed->stiffness * bed->sizes[point]};
    }
}

void kvi_bearings_open(kv_plastic_model *model, kv_context *context) {
    const opener job = {model, KV_NEW(context, kvi_bearings), context,
                        KV_ARRAY(context, unsigned char, model->equation_count)};
    job.bearings->bears = KV_ARRAY(context, bool, model->equation_count);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_bed *beds = NULL;
        for (size_t i = kv_system_beds(model->system, e, &beds); i-- > 0;) {
            add_bed(&job, e, &beds[i]);
        }
    }
    job.bearings->first_parameter = model->parameter_count;
    model->parameter_count += job.bearings->count;
    model->bearings = job.bearings;
}

double kvi_bearing_work(const kv_plastic_model *model, const bearing *bearing,
                        const double *motion) {
    const kv_element_view *view = model->elements[bearing->element].view;
    double work = 0;
    for (size_t i = 0; i < view->layout->unknown_count; i++) {
        work += bearing->forces[i] * kv_terms_sum(kv_system_terms(model->system, view, i), motion);
    }
    return work;
}
