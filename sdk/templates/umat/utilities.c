/* The utility routines that UMATs call, and Fortran's STOP. */
#include "umat.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

/* A UMAT that brings its own version of one keeps that. */
#define UTILITY __attribute__((weak)) void

UTILITY xit_(void);
UTILITY sinv_(const double *stress, double *mean, double *mises, const int *ndi, const int *nshr);
UTILITY sprinc_(const double *vector, double *values, const int *lstr, const int *ndi,
                const int *nshr);
UTILITY sprind_(const double *vector, double *values, double *directions, const int *lstr,
                const int *ndi, const int *nshr);
UTILITY rotsig_(const double *vector, const double *rotation, double *rotated, const int *lstr,
                const int *ndi, const int *nshr);
UTILITY stdb_abqerr_(const int *lop, const char *text, const int *integers, const double *reals,
                     const char *words, size_t text_length, size_t word_length);

/* In place of gfortran's own, which would end the whole program, and as if all were well. */
void stop_with_text(void) __asm__("_gfortran_stop_string");
void stop_with_number(void) __asm__("_gfortran_stop_numeric");

enum { STRESS = 1 }; /* LSTR; 2 is a strain, whose shears are twice the tensor's */

static const size_t shear_axes[3][2] = {{0, 1}, {0, 2}, {1, 2}};

static void to_tensor(const double *vector, int lstr, int ndi, int nshr, double tensor[3][3]) {
    memset(tensor, 0, 9 * sizeof(double));
    for (int i = 0; i < ndi && i < 3; i++) {
        tensor[i][i] = vector[i];
    }
    for (int i = 0; i < nshr && i < 3; i++) {
        const size_t *axes = shear_axes[i];
        tensor[axes[0]][axes[1]] = vector[ndi + i] / (lstr == STRESS ? 1 : 2);
        tensor[axes[1]][axes[0]] = tensor[axes[0]][axes[1]];
    }
}

void sinv_(const double *stress, double *mean, double *mises, const int *ndi, const int *nshr) {
    double tensor[3][3];
    double square = 0;
    to_tensor(stress, STRESS, *ndi, *nshr, tensor);
    *mean = (tensor[0][0] + tensor[1][1] + tensor[2][2]) / 3;
    for (size_t i = 0; i < 3; i++) {
        tensor[i][i] -= *mean;
        square += kv_dot(3, tensor[i], tensor[i]);
    }
    *mises = sqrt(1.5 * square);
}

double umat_von_mises(const double stress[KV_COMPONENTS]) {
    const int three = 3;
    double mean = 0;
    double mises = 0;
    sinv_(stress, &mean, &mises, &three, &three);
    return mises;
}

/* AN(K, I) is component I of the direction of PS(K). */
void sprind_(const double *vector, double *values, double *directions, const int *lstr,
             const int *ndi, const int *nshr) {
    double tensor[3][3];
    double rows[3][3];
    to_tensor(vector, *lstr, *ndi, *nshr, tensor);
    kv_diagonalise(3, 3, &tensor[0][0], &rows[0][0]);
    for (size_t k = 0; k < 3; k++) {
        values[k] = tensor[k][k];
        for (size_t i = 0; i < 3; i++) {
            directions[k + 3 * i] = rows[k][i];
        }
    }
}

void sprinc_(const double *vector, double *values, const int *lstr, const int *ndi,
             const int *nshr) {
    double directions[9];
    sprind_(vector, values, directions, lstr, ndi, nshr);
}

/* An entry of R S R', with R by columns. */
static double turned(double tensor[3][3], const double *rotation, size_t i, size_t j) {
    double sum = 0;
    for (size_t k = 0; k < 3; k++) {
        for (size_t m = 0; m < 3; m++) {
            sum += rotation[i + 3 * k] * tensor[k][m] * rotation[j + 3 * m];
        }
    }
    return sum;
}

void rotsig_(const double *vector, const double *rotation, double *rotated, const int *lstr,
             const int *ndi, const int *nshr) {
    double tensor[3][3];
    to_tensor(vector, *lstr, *ndi, *nshr, tensor);
    for (int i = 0; i < *ndi && i < 3; i++) {
        rotated[i] = turned(tensor, rotation, (size_t)i, (size_t)i);
    }
    for (int i = 0; i < *nshr && i < 3; i++) {
        rotated[*ndi + i] = (*lstr == STRESS ? 1 : 2) *
                            turned(tensor, rotation, shear_axes[i][0], shear_axes[i][1]);
    }
}

/* LOP is 1 for a note, -1 for a warning, and less for an error. In the text, %I, %R and %S stand
 * for the next integer, real and word of 8 letters. */
void stdb_abqerr_(const int *lop, const char *text, const int *integers, const double *reals,
                  const char *words, size_t text_length, size_t word_length) {
    enum { WORD = 8, LONGEST_ITEM = 32 };
    (void)word_length;
    char message[MESSAGE_SIZE] = "";
    for (size_t i = 0; i < text_length && strlen(message) + LONGEST_ITEM < MESSAGE_SIZE; i++) {
        char *end = message + strlen(message);
        const int code = text[i] == '%' && i + 1 < text_length ? text[++i] : 0;
        if (code == 'I') {
            (void)snprintf(end, LONGEST_ITEM, "%d", *integers++);
        } else if (code == 'R') {
            (void)snprintf(end, LONGEST_ITEM, "%g", *reals++);
        } else if (code == 'S') {
            memcpy(end, words, WORD);
            words += WORD;
        } else {
            end[0] = (char)(code ? '%' : text[i]);
            end[1] = (char)code;
        }
    }
    umat_note(message, *lop < 0);
    if (*lop < -1) {
        umat_abandon("reports an error");
    }
}

void xit_(void) {
    umat_abandon("has called XIT");
}

void stop_with_text(void) {
    umat_abandon("has reached a STOP");
}

void stop_with_number(void) {
    stop_with_text();
}
