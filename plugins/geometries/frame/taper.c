/* Members whose section varies, as a row of prismatic pieces.
 *
 * A piece is as stiff as its middle, which errs by the square of the change along it. Its hinges
 * have the strength of its stronger end. They then form at nodes, in the piece on the weaker side,
 * with the strength that the member has just there; that too errs only by a square. Where there is
 * no weaker side, a short piece has the strength of its weaker end.
 *
 * Fibres cannot be stronger than they are stiff, so with them all pieces change only a little. */
#include "division.h"

#include <math.h>

/* Changes within a piece, as logarithms. */
static const double stiffness_step = 0.08;
static const double fibre_strength_step = 0.0055;
static const double weak_end_step = 0.003;
static const double no_step = 1e-9;

/* Of the member. A hinge that lies between two nodes then costs at most 0.2%. */
static const double longest = 1.0 / 32;
/* Of the frame; shorter pieces would add more rounding than accuracy. */
static const double shortest = 5e-4;
/* Of a piece: its end sections are taken this far within it, and so on its own side of a step. */
static const double inset = 1e-6;

typedef struct taper {
    const layout *layout;
    const member *bar;
    const kv_value *kinks;
    bool has_fibres;
    double shortest; /* of the member */
    kv_context *context;
} taper;

static double change(double from, double to) {
    return isfinite(from) ? fabs(log(to / from)) : 0;
}

static double strength_change(const kv_member *from, const kv_member *to) {
    return fmax(change(from->plastic_moment, to->plastic_moment), change(from->area, to->area));
}

static kv_status place_piece(const taper *taper, double from, double to, piece *piece) {
    *piece = (struct piece){.span = {from, to}};
    for (size_t end = 0; end < 2; end++) {
        const kv_instance *section = NULL;
        const double along = from + (end == 0 ? inset : 1 - inset) * (to - from);
        KV_TRY(member_section_at(taper->layout, taper->bar, along, taper->context, &section));
        piece->end_sections[end] = properties_of(section);
    }
    piece->hinge_end =
        piece->end_sections[1]->plastic_moment > piece->end_sections[0]->plastic_moment;
    return member_section_at(taper->layout, taper->bar, (from + to) / 2, taper->context,
                             &piece->section);
}

static bool is_rigid(const taper *taper, const piece *piece) {
    return zone_share_at(taper->bar, (piece->span[0] + piece->span[1]) / 2) > 0;
}

/* Into how many equal parts a piece must go. */
static size_t count_parts(const taper *taper, const piece *piece) {
    const kv_member *middle = properties_of(piece->section);
    const double length = piece->span[1] - piece->span[0];
    double stiffness = 0;
    double strength = 0;
    for (size_t end = 0; end < 2; end++) {
        stiffness += change(middle->inertia, piece->end_sections[end]->inertia);
        strength += strength_change(middle, piece->end_sections[end]);
    }
    if (is_rigid(taper, piece) || stiffness + strength < no_step) {
        return 1;
    }
    const double for_strength =
        strength / (taper->has_fibres ? fibre_strength_step : stiffness_step);
    const double wanted = fmax(fmax(stiffness / stiffness_step, for_strength), length / longest);
    return (size_t)fmax(fmin(ceil(wanted - 0.2), floor(length / taper->shortest)), 1);
}

static double place_between(const double span[2], double share) {
    return share == 1 ? span[1] : span[0] + share * (span[1] - span[0]);
}

/* Divides each piece once. */
static kv_status refine(const taper *taper, division *division) {
    const struct division coarse = *division;
    *division = (struct division){0};
    for (const piece *whole = coarse.pieces; whole < &coarse.pieces[coarse.count]; whole++) {
        const size_t count = count_parts(taper, whole);
        for (size_t i = 0; i < count; i++) {
            piece *part = KV_APPEND(taper->context, division->pieces, division->count);
            *part = *whole;
            if (count > 1) {
                KV_TRY(place_piece(taper, place_between(whole->span, (double)i / (double)count),
                                   place_between(whole->span, (double)(i + 1) / (double)count),
                                   part));
            }
        }
    }
    return KV_OK;
}

static bool is_kink(const taper *taper, double place) {
    for (size_t i = 0; i < kv_count(taper->kinks); i++) {
        if (fabs(kv_number_at(taper->kinks, i) - place) < taper->shortest) {
            return true;
        }
    }
    return false;
}

/* Whether the neighbour at a piece's weaker end has hinges of the strength there, and the same
 * forces; at a kink, a point load may make those jump. */
static bool is_covered(const taper *taper, const division *division, size_t index) {
    const piece *own = &division->pieces[index];
    const size_t weak = !own->hinge_end;
    if (is_rigid(taper, own)) {
        return true;
    }
    if (own->span[weak] == face_of(taper->bar, weak) || is_kink(taper, own->span[weak])) {
        return false;
    }
    const piece *next = weak == 0 ? own - 1 : own + 1;
    return next->end_sections[next->hinge_end]->plastic_moment <
           (1 + weak_end_step / 10) * own->end_sections[weak]->plastic_moment;
}

static kv_status add_with_weak_end(const taper *taper, const piece *whole, division *division) {
    const size_t weak = !whole->hinge_end;
    const double step = strength_change(whole->end_sections[0], whole->end_sections[1]);
    const double share = fmax(weak_end_step / fmax(step, no_step),
                              taper->shortest / (whole->span[1] - whole->span[0]));
    const size_t count = share > 0.5 ? 1 : 2;
    const double cut = place_between(whole->span, weak == 0 ? share : 1 - share);
    for (size_t i = 0; i < count; i++) {
        piece *part = KV_APPEND(taper->context, division->pieces, division->count);
        KV_TRY(place_piece(taper, i == 0 ? whole->span[0] : cut,
                           i + 1 == count ? whole->span[1] : cut, part));
        part->hinge_end = count == 1 || i == weak ? weak : part->hinge_end;
    }
    return KV_OK;
}

static kv_status cover_weak_ends(const taper *taper, division *division) {
    const struct division coarse = *division;
    *division = (struct division){0};
    for (size_t i = 0; i < coarse.count; i++) {
        if (is_covered(taper, &coarse, i)) {
            *KV_APPEND(taper->context, division->pieces, division->count) = coarse.pieces[i];
        } else {
            KV_TRY(add_with_weak_end(taper, &coarse.pieces[i], division));
        }
    }
    return KV_OK;
}

kv_status follow_taper(const layout *layout, const kv_mesh_request *request, const member *bar,
                       kv_context *context, division *division) {
    const bool may_yield = request->plastic && request->formulation == KV_STIFFNESS;
    const taper taper = {layout,
                         bar,
                         kv_get(request->kinks, bar->name),
                         may_yield && bar->properties->fibre_count > 0,
                         shortest * layout_extent(layout) / member_length(layout, bar),
                         context};
    for (piece *next = division->pieces; next < &division->pieces[division->count]; next++) {
        KV_TRY(place_piece(&taper, next->span[0], next->span[1], next));
    }
    for (size_t before = 0; before < division->count;) {
        before = division->count;
        KV_TRY(refine(&taper, division));
    }
    const bool has_hinges = request->formulation == KV_HINGES || (may_yield && !taper.has_fibres);
    return has_hinges && isfinite(bar->properties->plastic_moment)
               ? cover_weak_ends(&taper, division)
               : KV_OK;
}
