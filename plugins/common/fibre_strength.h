/* The failure of a ply's fibres, apart from that of its matrix. */
#ifndef COMMON_FIBRE_STRENGTH_H
#define COMMON_FIBRE_STRENGTH_H

#include <kevalas/element.h>

/* A material's `strength` along axis 1; zeros if it has none. */
typedef struct fibre_strength {
    double tension;
    double compression;
} fibre_strength;

fibre_strength fibre_strength_of(const kv_instance *material);

static inline bool has_fibres(fibre_strength strength) {
    return strength.tension > 0 && strength.compression > 0;
}

/* A stress along the fibres, over their strength. */
static inline double fibre_ratio(fibre_strength strength, double stress) {
    return stress >= 0 ? stress / strength.tension : -stress / strength.compression;
}

enum { FIBRE_RATIO, FIBRE_PLY, FIBRE_QUANTITIES };
extern const kv_quantity fibre_quantities[FIBRE_QUANTITIES];

/* Keeps the largest ratio in those quantities, with its ply, which counts from 1. */
void note_fibre_ratio(double ratio, size_t ply, double values[FIBRE_QUANTITIES]);

#endif
