/* Members are divided as finely as the analysis needs. Cells end at the faces of rigid zones and at
 * the kinks of loads and sections, and are equal between those. */
#include "division.h"

#include "section_details.h"

#include <math.h>
#include <string.h>

/* Elements in a member. One is exact in first order, and more only add places for results. */
enum {
    LOADED = 4,
    SECOND_ORDER_HINGES = 4,
    LARGE_ELASTIC = 8,
    FIBRES = 2,
    LOADED_FIBRES = 8,
    CURVED = 16,
    LIFTING = 32
};

/* Of a wave on an elastic bed, in one element; and on a bed that the member may lift off. */
static const double bed_phase = 0.4;
static const double lifting_phase = 0.2;

/* A sliver is so stiff that rounding spoils the solution. So a kink gives way to a node that is
 * this near, and a break, which need not be exact, to one that is further off. */
static const double same_kink = 1e-4;
static const double same_break = 2e-3;

enum { PLACES = 2 + MOST_GROUPS };

/* The entry of a map for one of the places that a member is in, or NULL. */
static const kv_value *entry_for(const kv_value *map, const member *bar, size_t place) {
    const char *name = place == 0 ? bar->name : place == 1 ? "all" : bar->groups[place - 2];
    return name ? kv_get(map, name) : NULL;
}

static bool is_loaded(const kv_mesh_request *request, const member *bar) {
    for (size_t place = 0; place < PLACES; place++) {
        if (entry_for(request->disturbed, bar, place)) {
            return true;
        }
    }
    return kv_get(request->kinks, bar->name) != NULL;
}

static double stiffness_of(const kv_value *spring, bool *is_one_way) {
    *is_one_way |= kv_get(spring, "when") != NULL;
    return kv_kind(spring) == KV_MAP ? kv_number(spring, "stiffness") : kv_as_number(spring);
}

static size_t count_for_bed(const layout *layout, const kv_mesh_request *request,
                            const member *bar) {
    double stiffness = 0;
    bool may_lift = false;
    for (size_t place = 0; place < PLACES; place++) {
        const kv_value *springs = entry_for(request->springs, bar, place);
        stiffness += fmax(stiffness_of(kv_get(springs, "ux"), &may_lift),
                          stiffness_of(kv_get(springs, "uy"), &may_lift));
    }
    if (stiffness == 0) {
        return 0;
    }
    const double phase =
        member_length(layout, bar) *
        pow(stiffness / (bar->properties->modulus * bar->properties->inertia), 0.25);
    return (size_t)fmin(ceil(may_lift ? fmax(phase / lifting_phase, LIFTING) : phase / bed_phase),
                        1e4);
}

static size_t count_for_analysis(const kv_mesh_request *request, const member *bar) {
    const bool has_load = is_loaded(request, bar);
    const bool has_fibres = request->plastic && bar->properties->fibre_count > 0;
    if (bar->is_rigid && bar->bow == 0 && !has_fibres && !has_load) {
        return 1;
    }
    if (bar->bow != 0 || request->distortion) {
        return CURVED;
    }
    if (request->formulation == KV_HINGES) {
        /* Only an element that is a whole member has stations enough for a load. */
        const bool is_whole =
            !kv_get(request->kinks, bar->name) && bar->zones[0] + bar->zones[1] == 0;
        return request->large_displacements ? SECOND_ORDER_HINGES
               : has_load && !is_whole      ? LOADED
                                            : 1;
    }
    if (request->formulation != KV_STIFFNESS) {
        return has_load ? LOADED : 1;
    }
    if (has_fibres) {
        return has_load || request->wavy ? LOADED_FIBRES : FIBRES;
    }
    if (request->large_displacements || request->wavy) {
        return LARGE_ELASTIC;
    }
    /* Nodes inside a bar that yields all along it would have nothing to hold them. */
    const bool has_hinges = request->plastic && isfinite(bar->properties->plastic_moment);
    return has_hinges && !has_load ? 1 : LOADED;
}

static bool stays_whole(const kv_mesh_request *request, const member *bar) {
    return bar->only != 0 || request->keeps_members_whole ||
           kv_get(request->whole_parts, bar->name);
}

/* Or 0. The bounds of a limit load only suffer from a fixed division, so they make their own. */
static size_t fixed_count(const kv_mesh_request *request, const member *bar) {
    if (bar->elements > 0 && !request->ignores_divisions && request->formulation != KV_STATIC &&
        request->formulation != KV_KINEMATIC) {
        return bar->elements;
    }
    return stays_whole(request, bar);
}

static const kv_value *cuts_of(const kv_mesh_request *request, const member *bar) {
    return fixed_count(request, bar) == 0 ? kv_get(request->cuts, bar->name) : NULL;
}

size_t count_pieces(const layout *layout, const kv_mesh_request *request, const member *bar) {
    if (fixed_count(request, bar) > 0) {
        return fixed_count(request, bar);
    }
    if (cuts_of(request, bar)) {
        return kv_count(cuts_of(request, bar));
    }
    const size_t for_analysis = count_for_analysis(request, bar);
    const size_t for_bed = count_for_bed(layout, request, bar);
    return for_bed > for_analysis ? for_bed : for_analysis;
}

/* The places where cells must end, in rising order from 0 to 1. */
typedef struct marks {
    double *places;
    size_t count;
} marks;

static void mark(marks *marks, double place, double clearance, kv_context *context) {
    size_t after = 1;
    while (after + 1 < marks->count && marks->places[after] < place) {
        after++;
    }
    if (place - marks->places[after - 1] > clearance && marks->places[after] - place > clearance) {
        (void)KV_APPEND(context, marks->places, marks->count);
        memmove(&marks->places[after + 1], &marks->places[after],
                (marks->count - after - 1) * sizeof place);
        marks->places[after] = place;
    }
}

static void mark_all(marks *marks, const kv_value *places, double clearance, kv_context *context) {
    for (size_t i = 0; i < kv_count(places); i++) {
        mark(marks, kv_number_at(places, i), clearance, context);
    }
}

static marks find_marks(const layout *layout, const kv_mesh_request *request, const member *bar,
                        kv_context *context) {
    marks marks = {0};
    *KV_APPEND(context, marks.places, marks.count) = 0;
    *KV_APPEND(context, marks.places, marks.count) = 1;
    for (size_t end = 0; end < 2; end++) {
        mark(&marks, face_of(bar, end), 0, context);
    }
    if (stays_whole(request, bar)) {
        return marks;
    }
    mark_all(&marks, kv_get(request->kinks, bar->name), same_kink, context);
    for (size_t end = 0; end < 2; end++) {
        const double haunch = section_haunch_length(bar->section, end) / member_length(layout, bar);
        mark(&marks, end == 0 ? haunch : 1 - haunch, same_break, context);
    }
    mark_all(&marks, kv_get(request->breaks, bar->name), same_break, context);
    return marks;
}

static void end_piece(division *division, const member *bar, double end, kv_context *context) {
    const double start = division->count > 0 ? division->pieces[division->count - 1].span[1] : 0;
    *KV_APPEND(context, division->pieces, division->count) =
        (piece){.span = {start, end}, .section = bar->section};
}

/* These two end the pieces inside an interval between marks. */
static void cut_evenly(division *division, const member *bar, const double interval[2],
                       size_t in_member, kv_context *context) {
    const double length = interval[1] - interval[0];
    const double clear_span = face_of(bar, 1) - face_of(bar, 0);
    const size_t count = (size_t)ceil((double)in_member * length / clear_span - 0.01);
    for (size_t i = 1; i < count; i++) {
        end_piece(division, bar, interval[0] + length * (double)i / (double)count, context);
    }
}

static void cut_at(division *division, const member *bar, const double interval[2],
                   const kv_value *cuts, kv_context *context) {
    for (size_t i = 0; i < kv_count(cuts); i++) {
        const double cut = kv_number_at(cuts, i);
        if (cut > interval[0] + same_kink && cut < interval[1] - same_kink) {
            end_piece(division, bar, cut, context);
        }
    }
}

kv_status divide(const layout *layout, const kv_mesh_request *request, const member *bar,
                 kv_context *context, division *division) {
    if (stays_whole(request, bar) && kv_count(kv_get(request->kinks, bar->name)) > 0) {
        return kv_reject(context, bar->where,
                         "a load on '%s' has a step, a corner or a point within it, but a bar has "
                         "nodes only at its ends; use a beam, with 'release' for its pinned ends",
                         bar->name);
    }
    const marks marks = find_marks(layout, request, bar, context);
    const kv_value *cuts = cuts_of(request, bar);
    const size_t count = count_pieces(layout, request, bar);
    *division = (struct division){0};
    for (const double *interval = marks.places; interval[0] < 1; interval++) {
        const bool bends = zone_share_at(bar, (interval[0] + interval[1]) / 2) == 0;
        if (bends && cuts) {
            cut_at(division, bar, interval, cuts, context);
        } else if (bends) {
            cut_evenly(division, bar, interval, count, context);
        }
        end_piece(division, bar, interval[1], context);
    }
    return bar->varies ? follow_taper(layout, request, bar, context, division) : KV_OK;
}
