#include <kevalas/numeric.h>
#include <kevalas/stability.h>

#include <string.h>

void kv_spread_stiffness(size_t summand_count, const kv_summand *summands, size_t variable_count,
                         const double *stiffness, size_t unknown_count, double *terms) {
    size_t orders = 1;
    for (size_t i = 0; i < summand_count; i++) {
        orders = summands[i].order < orders ? orders : summands[i].order + 1;
    }
    /* First the force on each variable from each unknown. */
    double forces[variable_count][orders][unknown_count];
    memset(forces, 0, sizeof forces);
    for (size_t i = 0; i < summand_count; i++) {
        const kv_summand *right = &summands[i];
        for (size_t v = 0; v < variable_count; v++) {
            forces[v][right->order][right->unknown] +=
                stiffness[v * variable_count + right->variable] * right->value;
        }
    }
    for (size_t i = 0; i < summand_count; i++) {
        /* The left factor is conjugated, which turns the sign of an odd power of i n. */
        const kv_summand *left = &summands[i];
        const double weight = left->order % 2 ? -left->value : left->value;
        for (size_t order = 0; order < orders; order++) {
            const size_t row = (left->order + order) * unknown_count + left->unknown;
            kv_add_scaled(unknown_count, &terms[row * unknown_count], weight,
                          forces[left->variable][order]);
        }
    }
}
