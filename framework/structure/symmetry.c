#include "structure/symmetry.h"

#include "structure/dofs.h"
#include "structure/restraint_map.h"

#include <kevalas/numeric.h>

#include <math.h>

/* Below this, what is left of a load stiffness's asymmetry is quadrature error. */
static const double negligible_asymmetry = 1e-7;

/* a'Db - b'Da for the load stiffness D of one pressure on one element. */
static double load_asymmetry(const structure *structure, const element *element,
                             const kv_load *load, const double *a, const double *b) {
    const size_t count = element->layout.unknown_count;
    kv_context *scratch = kv_context_open(structure->context);
    double *derivative = KV_ARRAY(scratch, double, count *count);
    element->type->load->apply(element->layout.element, load, KV_ARRAY(scratch, double, count),
                               KV_ARRAY(scratch, double, count), derivative);
    double asymmetry = 0;
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            const size_t row = element->dofs[i];
            const size_t column = element->dofs[j];
            asymmetry += derivative[i * count + j] * (a[row] * b[column] - b[row] * a[column]);
        }
    }
    kv_context_close(scratch);
    return asymmetry;
}

/* A follower pressure is unsymmetric on each element, but the terms cancel between neighbours
 * unless it ends at an edge that can move. Two random motions show whether they do. */
static bool follower_is_symmetric(const structure *structure, size_t load_number, const double *a,
                                  const double *b) {
    double sum = 0;
    double sum_of_sizes = 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        for (size_t i = 0; i < element->load_count; i++) {
            if (element->loads[i].load->follower && element->loads[i].load_number == load_number) {
                const double part =
                    load_asymmetry(structure, element, element->loads[i].load, a, b);
                sum += part;
                sum_of_sizes += fabs(part);
            }
        }
        for (size_t i = 0; i < element->closure_count; i++) {
            const closure *end = &element->closures[i];
            const size_t row = element->dofs[end->uz];
            const size_t column = element->dofs[end->ur];
            if (end->load_number == load_number) {
                sum += 2 * end->thrust * end->radius * (a[row] * b[column] - b[row] * a[column]);
            }
        }
    }
    return fabs(sum) <= negligible_asymmetry * sum_of_sizes;
}

static bool is_symmetric(const structure *structure, kv_context *scratch) {
    for (size_t e = 0; e < structure->element_count; e++) {
        if (structure->elements[e].layout.unsymmetric) {
            return false;
        }
    }
    double *a = KV_ARRAY(scratch, double, structure->dof_count);
    double *b = KV_ARRAY(scratch, double, structure->dof_count);
    uint64_t seed = 1;
    for (size_t i = 0; i < structure->equation_count; i++) {
        a[i] = kv_random(&seed) / dof_length(structure, i);
        b[i] = kv_random(&seed) / dof_length(structure, i);
    }
    restraint_map_expand(structure, a);
    restraint_map_expand(structure, b);
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        if (!follower_is_symmetric(structure, load, a, b)) {
            return false;
        }
    }
    return true;
}

bool structure_is_symmetric(const structure *structure) {
    kv_context *scratch = kv_context_open(structure->context);
    const bool symmetric = is_symmetric(structure, scratch);
    kv_context_close(scratch);
    return symmetric;
}
