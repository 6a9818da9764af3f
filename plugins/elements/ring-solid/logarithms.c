/* From Green's strains to logarithmic ones.
 *
 * The paper stops at Green's, which is the same while strains are small. But a yield stress that
 * works on them makes a stretched wall stronger instead of thinner, so that a tube under pressure
 * would never burst. Each stretch e becomes ln(1 + 2 e)/2, and its slopes follow. */
#include "solid.h"

#include <math.h>

/* The stretch that each coefficient is a slope of; a stretch has itself. */
static const size_t stretch_of[COEFFICIENTS] = {[MERIDIONAL] = MERIDIONAL,
                                                [MERIDIONAL_ETA] = MERIDIONAL,
                                                [NORMAL] = NORMAL,
                                                [NORMAL_XI] = NORMAL,
                                                [HOOP] = HOOP,
                                                [HOOP_XI] = HOOP,
                                                [HOOP_ETA] = HOOP,
                                                [SHEAR] = KV_NONE,
                                                [OWN_NORMAL_ETA] = KV_NONE,
                                                [OWN_NORMAL_XI] = KV_NONE};

void take_logarithms(const double green[COEFFICIENTS], double logarithmic[COEFFICIENTS]) {
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        const size_t base = stretch_of[k];
        if (base == k) {
            logarithmic[k] = log1p(2 * green[k]) / 2;
        } else {
            logarithmic[k] = base == KV_NONE ? green[k] : green[k] / (1 + 2 * green[base]);
        }
    }
}

/* From what works on the logarithmic coefficients to what works on Green's, in place. */
static void pull_back(const double green[COEFFICIENTS], size_t stride, double *vector) {
    /* A stretch comes before its slopes, so it has its own share before they add theirs. */
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        const size_t base = stretch_of[k];
        if (base == KV_NONE) {
            continue;
        }
        const double shrinking = 1 / (1 + 2 * green[base]);
        vector[k * stride] *= shrinking;
        if (base != k) {
            vector[base * stride] -= 2 * green[k] * shrinking * vector[k * stride];
        }
    }
}

void pull_back_conjugates(const double green[COEFFICIENTS], conjugates *sums) {
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        pull_back(green, 1, sums->tangent[k]);
    }
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        pull_back(green, COEFFICIENTS, (double *)sums->tangent + k);
    }
    for (size_t k = 0; k < COEFFICIENTS; k++) {
        const size_t base = stretch_of[k];
        if (base == KV_NONE) {
            continue;
        }
        const double shrinking = 1 / (1 + 2 * green[base]);
        const double mixed = -2 * sums->force[k] * shrinking * shrinking;
        sums->tangent[k][base] += mixed;
        if (base != k) {
            sums->tangent[base][k] += mixed;
            sums->tangent[base][base] -= 4 * green[k] * shrinking * mixed;
        }
    }
    pull_back(green, 1, sums->force);
    pull_back(green, 1, sums->rate);
}
