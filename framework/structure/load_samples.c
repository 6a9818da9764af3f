#include "structure/load_samples.h"

#include "config/formula.h"
#include "model/cells.h"
#include "model/spots.h"
#include "structure/distributed.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>

#include <math.h>

/* The share of a load that may lie between it and its interpolation. */
static const double noticeable_misfit = 0.03;
enum { LINE_PROBES = 16 };

kv_status samples_read(const structure *structure, const element *element, const kv_value *number,
                       kv_context *context, samples *read) {
    const size_t count = spot_sample_count(element->cell);
    read->count = count < KV_MOST_SAMPLES ? count : KV_MOST_SAMPLES;
    for (size_t k = 0; k < read->count; k++) {
        read->values[k] = kv_as_number(number);
        if (kv_varies(number)) {
            const kv_spot spot = spot_of_sample(structure->mesh, element->cell, k);
            KV_TRY(formula_check(number, &spot, context, &read->values[k]));
        }
    }
    return KV_OK;
}

/* On a facet, its mean. False if the cell has none along the geometry's translations. */
static bool find_normal(const structure *structure, const element *element, size_t sample,
                        double normal[3]) {
    const kv_mesh *mesh = structure->mesh;
    const kv_cell *cell = element->cell;
    if (same_text(cell->shape, KV_SHAPE_MERIDIAN)) {
        const kv_meridian_point at = kv_meridian_locate(cell, kv_line_samples[sample]);
        kv_add_scaled(2, normal, 1, at.normal);
    } else if (facet_corner_count(cell) > 0) {
        double whole[3];
        double area = 0;
        for (size_t point = 0; point < distributed_point_count(element); point++) {
            area += distributed_weight(structure, element, point);
        }
        facet_vector_area(mesh, cell, whole);
        kv_add_scaled(3, normal, 1 / area, whole);
    } else if (cell_is_line(cell) && count_names(mesh->names->coordinates) == 2) {
        const double *a = mesh->nodes[cell->nodes[0]].position;
        const double *b = mesh->nodes[cell->nodes[1]].position;
        kv_add_scaled(2, normal, 1 / hypot(b[0] - a[0], b[1] - a[1]),
                      (double[2]){b[1] - a[1], a[0] - b[0]});
    } else {
        return cell->length == 0;
    }
    return true;
}

kv_status samples_project(const application *load, const element *element, size_t axis,
                          kv_context *context, samples *force) {
    const kv_mesh *mesh = load->structure->mesh;
    for (size_t k = 0; k < force->count; k++) {
        double normal[3] = {0};
        if (axis >= count_names(mesh->names->coordinates) ||
            !find_normal(load->structure, element, k, normal)) {
            return kv_reject(context, load->part->numbers[axis],
                             "a force along %s cannot be projected on '%s'",
                             mesh->names->translations[axis], load->at->name);
        }
        force->values[k] *= fabs(normal[axis]);
    }
    return KV_OK;
}

bool samples_are_even(const samples *samples) {
    bool are_even = true;
    for (size_t k = 1; k < samples->count; k++) {
        are_even = are_even && samples->values[k] == samples->values[0];
    }
    return are_even;
}

kv_status samples_check(const application *load, const element *element, const samples *samples,
                        kv_context *context) {
    if (samples_are_even(samples) || element->cell->length == 0 ||
        (element->type->sampling && element->type->interpolation)) {
        return KV_OK;
    }
    return kv_reject(context, load->part->size,
                     "this varies within '%s', and the element '%s' takes only uniform loads",
                     element->cell->part, kv_instance_type(element->type->instance));
}

double samples_at_point(const element *element, const samples *samples, size_t point) {
    double weights[KV_MOST_SAMPLES] = {0};
    if (samples_are_even(samples) || !element->type->sampling) {
        return samples->values[0];
    }
    element->type->sampling->weigh(element->layout.element, point, weights);
    return kv_dot(samples->count, weights, samples->values);
}

double samples_mean(const structure *structure, const element *element, const samples *samples) {
    if (samples_are_even(samples) || element->cell->length == 0) {
        return samples->values[0];
    }
    double sum = 0;
    double measure = 0;
    for (size_t point = 0; point < distributed_point_count(element); point++) {
        const double weight = distributed_weight(structure, element, point);
        sum += weight * samples_at_point(element, samples, point);
        measure += weight;
    }
    return sum / measure;
}

/* A point between the samples, with their weights there. Gives its share of the cell's size. */
static double probe_line(const structure *structure, const element *element, size_t probe,
                         kv_spot *spot, double *weights) {
    const double fraction = ((double)probe + 0.5) / LINE_PROBES;
    kv_line_weights(fraction, weights);
    *spot = spot_on_line(structure->mesh, element->cell, fraction);
    return element->cell->length / LINE_PROBES;
}

static double probe_facet(const structure *structure, const element *element, size_t probe,
                          kv_spot *spot, double *weights) {
    const kv_cell *cell = element->cell;
    double position[3] = {0};
    element->type->sampling->weigh(element->layout.element, probe, weights);
    for (size_t k = 0; k < cell->node_count; k++) {
        kv_add_scaled(3, position, weights[k], structure->mesh->nodes[cell->nodes[k]].position);
    }
    *spot = spot_at_position(structure->mesh, position);
    return distributed_weight(structure, element, probe);
}

static double find_misfit(const application *load, const kv_value *number, kv_context *context) {
    double misfit = 0;
    double size = 0;
    for (size_t i = 0; i < load->at->cell_count; i++) {
        const element *element = &load->structure->elements[load->at->cells[i]];
        const bool can_weigh = element->type->sampling && element->type->interpolation;
        const bool is_line = cell_is_line(element->cell);
        const size_t probes = is_line     ? LINE_PROBES
                              : can_weigh ? distributed_point_count(element)
                                          : 0;
        samples read = {0};
        (void)samples_read(load->structure, element, number, context, &read);
        for (size_t probe = 0; probe < probes; probe++) {
            double weights[KV_MOST_SAMPLES] = {0};
            kv_spot spot;
            const double share = (is_line ? probe_line : probe_facet)(load->structure, element,
                                                                      probe, &spot, weights);
            const double exact = kv_value_at(number, &spot);
            const double sampled = kv_dot(read.count, weights, read.values);
            misfit += isnan(exact) ? 0 : share * fabs(sampled - exact);
            size += share * fmax(fabs(exact), fabs(sampled));
        }
    }
    return size > 0 ? misfit / size : 0;
}

void warn_of_coarse_samples(const application *load, kv_context *context) {
    for (size_t i = 0; i < KV_LENGTH(load->part->numbers); i++) {
        const kv_value *number = load->part->numbers[i];
        const double misfit = kv_varies(number) ? find_misfit(load, number, context) : 0;
        if (misfit > noticeable_misfit) {
            kv_warn(context, number,
                    "the elements of '%s' are too large to follow this, and misplace about %.0f%% "
                    "of it; refine them, or put their edges on its steps",
                    load->at->name, 100 * misfit);
            return;
        }
    }
}
