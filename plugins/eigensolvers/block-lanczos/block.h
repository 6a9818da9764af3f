/* Blocks of four vectors. The four entries of a row lie together, and are worked on as one. */
#ifndef BLOCK_LANCZOS_BLOCK_H
#define BLOCK_LANCZOS_BLOCK_H

#include <kevalas/solver.h>

enum { WIDTH = 4 };

typedef double lane __attribute__((vector_size(WIDTH * sizeof(double)), aligned(sizeof(double))));

void block_multiply(const kv_pattern *pattern, const double *values, const lane *block,
                    lane *product);

/* products[i][j] is vector i of the first block times vector j of the second. */
void block_products(size_t order, const lane *first, const lane *second, lane products[WIDTH]);

/* Adds factors[i][j] times vector i of the block to vector j of the sum. */
void block_add(size_t order, lane *sum, const lane *block, const lane factors[WIDTH]);

/* To and from vectors that follow one another. */
void block_split(size_t order, const lane *block, double *vectors);
void block_join(size_t order, const double *vectors, lane *block);

#endif
