#include "block.h"

#include <kevalas/numeric.h>

#include <string.h>

KV_VECTORISED static void multiply(const kv_pattern *pattern, const double *values,
                                   const lane *block, lane *product) {
    for (size_t row = 0; row < pattern->order; row++) {
        const size_t first = pattern->row_start[row];
        const size_t end = pattern->row_start[row + 1];
        const lane own = block[row];
        lane sum = values[first] * own;
        for (size_t slot = first + 1; slot < end; slot++) {
            const double value = values[slot];
            const int32_t column = pattern->columns[slot];
            sum += value * block[column];
            product[column] += value * own;
        }
        product[row] += sum;
    }
}

void block_multiply(const kv_pattern *pattern, const double *values, const lane *block,
                    lane *product) {
    memset(product, 0, pattern->order * sizeof *product);
    multiply(pattern, values, block, product);
    if (pattern->team) {
        pattern->team->sum(WIDTH * pattern->order, (double *)product);
    }
}

KV_VECTORISED static void sum_products(size_t order, const lane *first, const lane *second,
                                       lane products[WIDTH]) {
    lane sums[WIDTH] = {{0}};
    for (size_t row = 0; row < order; row++) {
        for (size_t i = 0; i < WIDTH; i++) {
            sums[i] += first[row][i] * second[row];
        }
    }
    memcpy(products, sums, sizeof sums);
}

void block_products(size_t order, const lane *first, const lane *second, lane products[WIDTH]) {
    sum_products(order, first, second, products);
}

KV_VECTORISED static void add(size_t order, lane *sum, const lane *block, const lane *factors) {
    const lane kept[WIDTH] = {factors[0], factors[1], factors[2], factors[3]};
    for (size_t row = 0; row < order; row++) {
        lane added = sum[row];
        for (size_t i = 0; i < WIDTH; i++) {
            added += block[row][i] * kept[i];
        }
        sum[row] = added;
    }
}

void block_add(size_t order, lane *sum, const lane *block, const lane factors[WIDTH]) {
    add(order, sum, block, factors);
}

void block_split(size_t order, const lane *block, double *vectors) {
    for (size_t row = 0; row < order; row++) {
        for (size_t i = 0; i < WIDTH; i++) {
            vectors[i * order + row] = block[row][i];
        }
    }
}

void block_join(size_t order, const double *vectors, lane *block) {
    for (size_t row = 0; row < order; row++) {
        for (size_t i = 0; i < WIDTH; i++) {
            block[row][i] = vectors[i * order + row];
        }
    }
}
