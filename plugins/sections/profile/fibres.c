/* Each strip has two fibres, at its centroid plus and minus its radius of gyration. No strip
 * crosses the plastic axis, so they give the exact area, inertia and plastic moment.
 *
 * Residual stresses are linear, and balance within each plate: tension where flanges and webs meet,
 * and as much compression furthest from there. */
#include "fibres.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum {
    ROLLED_WEB_STRIPS = 6,
    WEB_STRIPS = 12, /* other shapes owe more of their moment to the web */
    ACROSS_FLANGE = 5,
    MOST_FIBRES = MOST_PIECES * 2 * (WEB_STRIPS + 1) + 4
};

typedef struct fibre_list {
    const outline *outline;
    double residual;
    size_t web_strips;
    size_t count;
    kv_member_fibre fibres[MOST_FIBRES];
} fibre_list;

bool fibres_take_residual_stress(const shape *shape) {
    return shape->kind == ROLLED_I || shape->kind == WELDED_I || shape->kind == WELDED_BOX;
}

static void add_fibre(fibre_list *list, double height, double area, double stress) {
    list->fibres[list->count++] = (kv_member_fibre){height, area, stress};
}

/* In a flange with residual stresses, a layer is several fibres side by side. */
static void add_layer(fibre_list *list, const piece *piece, double height, double area) {
    if (piece->role == FLANGE && list->residual > 0) {
        double across[ACROSS_FLANGE];
        double weights[ACROSS_FLANGE];
        kv_gauss_rule(ACROSS_FLANGE, across, weights);
        for (size_t i = 0; i < ACROSS_FLANGE; i++) {
            add_fibre(list, height, area * weights[i], list->residual * (1 - 2 * across[i]));
        }
        return;
    }
    const double from_middle =
        fabs(2 * height - piece->bottom - piece->top) / (piece->top - piece->bottom);
    add_fibre(list, height, area, piece->role == WEB ? list->residual * (2 * from_middle - 1) : 0);
}

static void add_strip(fibre_list *list, const piece *piece, double from, double to) {
    double moments[3];
    piece_moments(piece, from, to, from, moments);
    if (moments[0] > 1e-11 * list->outline->area) {
        const double mean = moments[1] / moments[0];
        const double gyration = sqrt(fmax(moments[2] / moments[0] - mean * mean, 0));
        add_layer(list, piece, from + mean - gyration, moments[0] / 2);
        add_layer(list, piece, from + mean + gyration, moments[0] / 2);
    }
}

static void add_piece(fibre_list *list, const piece *piece) {
    const size_t strips = piece->role == WEB ? list->web_strips : 1;
    const double step = (piece->top - piece->bottom) / (double)strips;
    for (size_t i = 0; i < strips; i++) {
        const double from = piece->bottom + (double)i * step;
        const double cut = fmin(fmax(list->outline->plastic_axis, from), from + step);
        add_strip(list, piece, from, cut);
        add_strip(list, piece, cut, from + step);
    }
}

void fibres_make(const shape *shape, double residual, kv_context *context, kv_member *member) {
    const outline outline = shape_outline(shape);
    fibre_list list = {.outline = &outline,
                       .residual = residual,
                       .web_strips = shape->kind == ROLLED_I ? ROLLED_WEB_STRIPS : WEB_STRIPS};
    for (size_t i = 0; i < outline.count; i++) {
        add_piece(&list, &outline.pieces[i]);
    }
    for (size_t face = 0; face < 2; face++) { /* without area, to show the first yield */
        add_fibre(&list, outline.faces[face], 0, residual);
        if (residual > 0) {
            add_fibre(&list, outline.faces[face], 0, -residual);
        }
    }
    member->fibre_count = list.count;
    member->fibres = memcpy(KV_ARRAY(context, kv_member_fibre, list.count), list.fibres,
                            list.count * sizeof *list.fibres);
}
