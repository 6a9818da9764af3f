/* The corner of a box that lies furthest out of a cone, by branch and bound on the largest swings
 * first. A flat side needs no search: its worst corner is the sum that makes an envelope. */
#include "domain.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_BRANCHES = 1000000 };

/* A branch must promise this much more than the best so far. */
static const double least_gain = 1e-6;

typedef struct search {
    const cone_box *box;
    const size_t *order;
    range_end *trial;
    range_end *worst;
    double largest;
    size_t branches;
} search;

static double length_beyond_first(size_t rows, const double *point) {
    return sqrt(kv_dot(rows - 1, &point[1], &point[1]));
}

double ratio_at_corner(const cone_box *box, const range_end *corner) {
    double point[box->rows];
    memcpy(point, box->centre, sizeof point);
    for (size_t i = 0; i < box->swing_count; i++) {
        kv_add_scaled(box->rows, point, corner[i], &box->swings[i * box->rows]);
    }
    return point[0] + length_beyond_first(box->rows, point);
}

/* No swing that is still open can add more than its parts along the point and across it. */
static double upper_bound(const search *search, size_t depth, const double *point) {
    const size_t rows = search->box->rows;
    const double length = length_beyond_first(rows, point);
    double flat = point[0];
    double along = length;
    double across = 0;
    for (size_t k = depth; k < search->box->swing_count; k++) {
        const double *swing = &search->box->swings[search->order[k] * rows];
        const double part = length > 0 ? kv_dot(rows - 1, &swing[1], &point[1]) / length : 0;
        flat += fabs(swing[0]);
        along += fabs(part);
        across += sqrt(fmax(kv_dot(rows - 1, &swing[1], &swing[1]) - part * part, 0));
    }
    return flat + hypot(along, across);
}

/* NOLINTNEXTLINE(misc-no-recursion): as deep as there are varying loads */
static void branch(search *search, size_t depth, const double *point) {
    const size_t rows = search->box->rows;
    const double bound = upper_bound(search, depth, point);
    if (!(bound > search->largest + least_gain * fabs(bound)) ||
        ++search->branches > MOST_BRANCHES) {
        return;
    }
    if (depth == search->box->swing_count) {
        search->largest = bound;
        memcpy(search->worst, search->trial, depth);
        return;
    }
    const double *swing = &search->box->swings[search->order[depth] * rows];
    const double length = length_beyond_first(rows, point);
    const double slope =
        swing[0] + (length > 0 ? kv_dot(rows - 1, &swing[1], &point[1]) / length : 0);
    for (int turn = 0; turn < 2; turn++) {
        const range_end end = (range_end)((slope >= 0) == (turn == 0) ? 1 : -1);
        double next[rows];
        memcpy(next, point, sizeof next);
        kv_add_scaled(rows, next, end, swing);
        search->trial[search->order[depth]] = end;
        branch(search, depth + 1, next);
    }
}

static void sort_by_size(const cone_box *box, size_t *order) {
    double sizes[box->swing_count + 1];
    for (size_t i = 0; i < box->swing_count; i++) {
        const double *swing = &box->swings[i * box->rows];
        size_t place = i;
        sizes[i] = kv_dot(box->rows, swing, swing);
        for (; place > 0 && sizes[order[place - 1]] < sizes[i]; place--) {
            order[place] = order[place - 1];
        }
        order[place] = i;
    }
}

static double worst_on_flat_side(const cone_box *box, double floor, range_end *corner) {
    double ratio = box->centre[0];
    for (size_t i = 0; i < box->swing_count; i++) {
        corner[i] = (range_end)(box->swings[i] >= 0 ? 1 : -1);
        ratio += fabs(box->swings[i]);
    }
    return fmax(ratio, floor);
}

double find_worst_corner(const cone_box *box, double floor, range_end *corner, bool *is_complete) {
    if (box->rows == 1) {
        return worst_on_flat_side(box, floor, corner);
    }
    size_t order[box->swing_count + 1];
    range_end trial[box->swing_count + 1];
    sort_by_size(box, order);
    search search = {box, order, trial, corner, floor, 0};
    branch(&search, 0, box->centre);
    *is_complete = *is_complete && search.branches <= MOST_BRANCHES;
    return search.largest;
}
