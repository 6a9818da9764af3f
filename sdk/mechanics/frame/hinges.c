/* Plastic hinges within an element, at its ends or anywhere between.
 *
 * The forces S follow from the basic deformations less the plastic ones p. With the normal n and
 * the flow y of each active site, a step must have
 *
 *     p - committed p = sum of y n(S)        excess(S) = softness y.
 *
 * The trace of softness keeps this solvable where two sites say the same, and keeps the frame's
 * tangent from being exactly singular at a joint whose members all have hinges. */
#include "beam.h"

#include <math.h>
#include <string.h>

enum { COUNT = KV_BEAM_DEFORMATIONS, MOST_ACTIVE = 6, ORDER = COUNT + MOST_ACTIVE };
enum { FREE_ITERATIONS = 2, MOST_ITERATIONS = 30, MOST_CHANGES = 24 };

/* Relative to the elastic stiffness. Newton's method needs more than an analysis that picks the
 * hinges itself. */
static const double set_softness = 1e-10;
static const double free_softness = 1e-7;

static const double tolerance = 1e-12;
static const double rounding_tolerance = 1e-8;
static const double least_excess = 1e-8;

typedef struct site {
    size_t number;
    double flow;
    double position;
    double normal[COUNT];
    double stiffness; /* the elastic one, along the normal */
    bool moves;
} site;

typedef struct step {
    const beam *element;
    const kv_element_state *state;
    const double *basic;
    double softness;
    kv_beam_piece loads;

    size_t active_count;
    site active[MOST_ACTIVE];
    double plastic[COUNT]; /* since the committed state */
    basic_response *elastic;
    kv_beam_piece piece;

    double curving[COUNT][COUNT]; /* d(the sum of y n)/dS, as moving sites follow the forces */
    double inverse[ORDER][ORDER];
    double scale[ORDER];
} step;

static kv_member_row row_of(const step *step, size_t number) {
    return step->element->rows[number / 2];
}

/* The axial force bends a member further by its own bow. */
static kv_status find_forces(step *step, kv_context *context) {
    double elastic[BASIC];
    memcpy(elastic, step->basic, sizeof elastic);
    for (size_t i = 0; step->element->behaves != ELASTIC && i < KV_BEAM_FORCES; i++) {
        elastic[i] -= step->state->committed[PLASTIC + i] + step->plastic[i];
    }
    KV_TRY(kvi_beam_integrate(step->element, step->state, elastic, step->elastic, context));
    step->piece = step->loads;
    memcpy(step->piece.forces, step->elastic->force, sizeof step->piece.forces);
    if (step->element->large_displacements) {
        step->piece.bulge += step->piece.forces[KV_BEAM_LENGTHENING] * step->element->length *
                             (elastic[KV_BEAM_TURN_A] - elastic[KV_BEAM_TURN_B]) / 2;
    }
    return KV_OK;
}

static const site *find_active(const step *step, size_t number) {
    for (size_t a = 0; a < step->active_count; a++) {
        if (step->active[a].number == number) {
            return &step->active[a];
        }
    }
    return NULL;
}

/* While a peak is handed from one half of the element to the other, both sites flow at the peak.
 * A hair's breadth apart, they would hold it in place with huge opposite flows. */
static double place_of(const step *step, size_t number) {
    const kv_member_row row = row_of(step, number);
    const double x = kv_piece_site(&step->piece, row, number % 2);
    const size_t twin = number ^ 1;
    const bool is_shared =
        x == 0.5 && step->element->behaves == SET_HINGES && find_active(step, twin);
    return is_shared ? kv_piece_site(&step->piece, row, twin % 2) : x;
}

static void place_sites(step *step) {
    const kv_member *member = step->element->member;
    const double length = step->element->length;
    memset(step->curving, 0, sizeof step->curving);
    for (site *next = step->active; next < &step->active[step->active_count]; next++) {
        const kv_member_row row = row_of(step, next->number);
        const double x = place_of(step, next->number);
        *next = (site){next->number,
                       next->flow,
                       x,
                       {row.axial, -row.moment * (1 - x), row.moment * x},
                       0,
                       x != 0 && x != 0.5 && x != 1};
        next->stiffness =
            member->modulus / length *
            (member->area * row.axial * row.axial + 4 * member->inertia * row.moment * row.moment);
        for (size_t i = KV_BEAM_TURN_A; next->moves && i <= KV_BEAM_TURN_B; i++) {
            const double curving = fmax(next->flow, 0) * row.moment / (2 * step->piece.bulge);
            step->curving[i][KV_BEAM_TURN_A] += curving;
            step->curving[i][KV_BEAM_TURN_B] += curving;
        }
    }
}

/* Inverts [1 + k curving, k n; n', -softness], which takes the changes of S and of y. */
static kv_status invert(step *step, kv_context *context) {
    const kv_member *member = step->element->member;
    const size_t order = COUNT + step->active_count;
    double(*matrix)[ORDER] = step->inverse;
    memset(step->inverse, 0, sizeof step->inverse);
    for (size_t i = 0; i < COUNT; i++) {
        const double *stiffness = step->elastic->tangent[i];
        step->scale[i] = sqrt(member->modulus * (i == 0 ? member->area : member->inertia) /
                              step->element->length);
        for (size_t j = 0; j < COUNT; j++) {
            matrix[i][j] = (i == j) + kv_dot(COUNT, stiffness, step->curving[j]);
        }
        for (size_t a = 0; a < step->active_count; a++) {
            matrix[i][COUNT + a] = kv_dot(COUNT, stiffness, step->active[a].normal);
            matrix[COUNT + a][i] = step->active[a].normal[i];
        }
    }
    double column_scale[ORDER];
    memcpy(column_scale, step->scale, COUNT * sizeof(double));
    for (size_t a = 0; a < step->active_count; a++) {
        matrix[COUNT + a][COUNT + a] = -step->softness * step->active[a].stiffness;
        step->scale[COUNT + a] = sqrt(step->active[a].stiffness);
        column_scale[COUNT + a] = 1 / step->scale[COUNT + a];
    }
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < order; j++) {
            matrix[i][j] *= column_scale[j] / step->scale[i];
        }
    }
    if (!kv_invert(order, ORDER, &matrix[0][0])) {
        return kv_retry(context, "the hinges of '%s' have no solution", step->element->cell->part);
    }
    for (size_t i = 0; i < order; i++) {
        for (size_t j = 0; j < order; j++) {
            matrix[i][j] *= column_scale[i] / step->scale[j];
        }
    }
    return KV_OK;
}

static void solve(const step *step, const double *given, double *changes) {
    for (size_t i = 0; i < COUNT + step->active_count; i++) {
        changes[i] = kv_dot(COUNT + step->active_count, step->inverse[i], given);
    }
}

/* Gives the largest residual, as a share of the capacity. */
static double find_residuals(const step *step, double missing[COUNT], double given[ORDER]) {
    double largest = 0;
    memcpy(missing, step->plastic, sizeof step->plastic);
    for (size_t a = 0; a < step->active_count; a++) {
        const site *next = &step->active[a];
        kv_add_scaled(COUNT, missing, -next->flow, next->normal);
        given[COUNT + a] =
            1 + step->softness * next->stiffness * next->flow -
            kvi_piece_row_at(&step->piece, row_of(step, next->number), next->position);
        largest = fmax(largest, fabs(given[COUNT + a]));
    }
    for (size_t i = 0; i < COUNT; i++) {
        given[i] = kv_dot(COUNT, step->elastic->tangent[i], missing);
    }
    const double moments = fabs(given[KV_BEAM_TURN_A]) + fabs(given[KV_BEAM_TURN_B]);
    return fmax(largest, moments / step->element->member->plastic_moment);
}

/* In a short element the moment is nearly flat, so the least flow at one end of a site's range
 * sends its peak to the other end, and back. The answer then lies between two such iterates. This
 * goes to where the peak is midway, and gives whether there was a leap. */
static bool split_leap(const step *before, step *step) {
    for (size_t a = 0; a < step->active_count; a++) {
        const site *was = &before->active[a];
        const site *is = &step->active[a];
        if (was->moves || is->moves || was->position == is->position) {
            continue;
        }
        const kv_member_row row = row_of(step, is->number);
        const double midway = (was->position + is->position - 1) * row.moment * step->piece.bulge;
        const double now = kvi_piece_row_slope(&step->piece, row);
        const double back = (midway - now) / (kvi_piece_row_slope(&before->piece, row) - now);
        if (back > 0 && back < 1) {
            for (size_t i = 0; i < COUNT; i++) {
                step->plastic[i] += back * (before->plastic[i] - step->plastic[i]);
            }
            for (size_t b = 0; b < step->active_count; b++) {
                step->active[b].flow += back * (before->active[b].flow - step->active[b].flow);
            }
            return true;
        }
    }
    return false;
}

static kv_status return_to_sites(step *step, kv_context *context) {
    /* Hinges that pick themselves may be far from any answer, and then need a shorter step. */
    const bool splits_leaps = step->element->behaves == SET_HINGES;
    struct step before;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        KV_TRY(find_forces(step, context));
        if (step->active_count == 0) {
            return KV_OK;
        }
        double missing[COUNT];
        double given[ORDER];
        double changes[ORDER] = {0};
        place_sites(step);
        if (splits_leaps && iteration > FREE_ITERATIONS && split_leap(&before, step)) {
            KV_TRY(find_forces(step, context));
            place_sites(step);
        }
        if (splits_leaps && iteration >= FREE_ITERATIONS) {
            before = *step;
        }
        KV_TRY(invert(step, context));
        if (find_residuals(step, missing, given) <=
            (iteration < 4 ? tolerance : rounding_tolerance)) {
            return KV_OK;
        }
        solve(step, given, changes);
        for (size_t i = 0; i < KV_BEAM_FORCES; i++) {
            step->plastic[i] += kv_dot(COUNT, step->curving[i], changes) - missing[i];
        }
        for (size_t a = 0; a < step->active_count; a++) {
            step->active[a].flow += changes[COUNT + a];
            kv_add_scaled(COUNT, step->plastic, changes[COUNT + a], step->active[a].normal);
        }
    }
    return kv_retry(context, "the hinges of '%s' do not settle", step->element->cell->part);
}

static double excess_at(const step *step, size_t number, double *position) {
    *position = kv_piece_site(&step->piece, row_of(step, number), number % 2);
    return kvi_piece_row_at(&step->piece, row_of(step, number), *position) - 1;
}

/* Drops the site that flows backwards most, or else adds the one that is most exceeded. Gives
 * whether there was either. */
static bool change_sites(step *step) {
    site *backwards = NULL;
    for (site *next = step->active; next < &step->active[step->active_count]; next++) {
        if (next->flow * next->stiffness <
            (backwards ? backwards->flow * backwards->stiffness : 0)) {
            backwards = next;
        }
    }
    size_t worst = KV_NONE;
    double largest = least_excess;
    for (size_t number = 0; !backwards && number < 2 * step->element->row_count; number++) {
        double position = 0;
        const double excess = excess_at(step, number, &position);
        if (excess > largest && !find_active(step, number)) {
            worst = number;
            largest = excess;
        }
    }
    if (backwards) {
        *backwards = step->active[--step->active_count];
        memset(step->plastic, 0, sizeof step->plastic);
        for (size_t a = 0; a < step->active_count; a++) {
            step->active[a].flow = 0;
        }
    } else if (worst != KV_NONE && step->active_count < MOST_ACTIVE) {
        step->active[step->active_count++] = (site){.number = worst};
    }
    return backwards || worst != KV_NONE;
}

static kv_status take_step(const beam *element, const kv_element_state *state, const double *basic,
                           basic_response *elastic, step *step, kv_context *context) {
    step->element = element;
    step->state = state;
    step->basic = basic;
    step->softness =
        element->behaves == SET_HINGES ? set_softness : element->softness_share * free_softness;
    step->loads = kvi_piece_of_loads(element, state, false);
    step->elastic = elastic;
    step->active_count = 0;
    memset(step->plastic, 0, sizeof step->plastic);
    uint64_t flags = element->behaves == SET_HINGES ? (uint64_t)state->committed[ACTIVE_SITES] : 0;
    for (size_t number = 0; flags != 0 && step->active_count < MOST_ACTIVE; number++, flags /= 2) {
        if (flags % 2) {
            step->active[step->active_count++] = (site){.number = number};
        }
    }
    for (int changes = 0; changes < MOST_CHANGES; changes++) {
        KV_TRY(return_to_sites(step, context));
        if (element->behaves != FREE_HINGES || !change_sites(step)) {
            return KV_OK;
        }
    }
    return kv_retry(context, "the hinges of '%s' keep changing", element->cell->part);
}

/* The changes of S and of y, from the change that S would have if no site flowed. */
static void find_rates(const step *step, const kv_beam_piece *load_rates, double given[ORDER],
                       double changes[ORDER]) {
    if (step->active_count == 0) {
        memcpy(changes, given, COUNT * sizeof *changes);
        return;
    }
    for (size_t a = 0; a < step->active_count; a++) {
        const site *next = &step->active[a];
        const kv_member_row row = row_of(step, next->number);
        given[COUNT + a] = load_rates ? -kvi_piece_row_at(load_rates, row, next->position) : 0;
        if (load_rates && next->moves) {
            const double slope = kvi_piece_row_slope(load_rates, row) +
                                 row.moment * load_rates->bulge * (1 - 2 * next->position);
            const double turning = fmax(next->flow, 0) * slope / (2 * step->piece.bulge);
            for (size_t i = 0; i < COUNT; i++) {
                const double *stiffness = step->elastic->tangent[i];
                given[i] -= turning * (stiffness[KV_BEAM_TURN_A] + stiffness[KV_BEAM_TURN_B]);
            }
        }
    }
    solve(step, given, changes);
}

static void note_kink(const void *element, double position, double rotation, double *history) {
    const size_t last = ((const beam *)element)->station_count - 1;
    double(*stations)[PER_STATION] = (double(*)[PER_STATION]) & history[AT_STATIONS];
    stations[lround(position * (double)last)][KINK] += rotation;
    for (size_t s = 0; s <= last; s++) {
        const double x = (double)s / (double)last;
        stations[s][SAG] += rotation * fmin(x * (1 - position), position * (1 - x));
    }
}

kv_status kvi_hinges_respond(const beam *element, const kv_element_state *state,
                             const double *basic, basic_response *response, kv_context *context) {
    step step;
    KV_TRY(take_step(element, state, basic, response, &step, context));
    memcpy(state->trial, state->committed,
           (AT_STATIONS + PER_STATION * element->station_count) * sizeof(double));
    if (step.active_count == 0) {
        return KV_OK;
    }
    kv_add_scaled(KV_BEAM_FORCES, &state->trial[PLASTIC], 1, step.plastic);
    for (size_t a = 0; a < step.active_count; a++) {
        const site *next = &step.active[a];
        state->trial[TOTAL_FLOW] += fmax(next->flow, 0) * next->stiffness;
        note_kink(element, next->position, next->flow * row_of(&step, next->number).moment,
                  state->trial);
    }
    const kv_beam_piece load_rates = kvi_piece_of_loads(element, state, true);
    double changes[COUNT + 1][ORDER];
    for (size_t j = 0; j <= COUNT; j++) {
        double given[ORDER];
        memcpy(given, j < COUNT ? response->tangent[j] : response->rate, COUNT * sizeof(double));
        find_rates(&step, j < COUNT ? NULL : &load_rates, given, changes[j]);
    }
    for (size_t i = 0; i < COUNT; i++) {
        for (size_t j = 0; j < COUNT; j++) {
            response->tangent[i][j] = (changes[i][j] + changes[j][i]) / 2;
        }
        response->rate[i] = changes[COUNT][i];
    }
    return KV_OK;
}

static kv_status inspect(const void *data, const kv_element_state *state, const double *motion,
                         kv_hinge_site *sites, kv_context *context) {
    const beam *element = data;
    kv_beam_motion moved;
    double basic[BASIC];
    basic_response elastic;
    step step;
    kvi_beam_move(element, state->unknowns, &moved, basic);
    KV_TRY(take_step(element, state, basic, &elastic, &step, context));
    kv_beam_piece rates = {0};
    double changes[ORDER] = {0};
    if (motion) {
        double given[ORDER];
        rates = kvi_piece_of_loads(element, state, true);
        memcpy(given, elastic.rate, COUNT * sizeof(double));
        for (size_t k = 0; k < COUNT; k++) {
            kv_add_scaled(COUNT, given, kv_dot(KV_BEAM_ENDS, moved.gradient[k], motion),
                          elastic.tangent[k]);
        }
        find_rates(&step, &rates, given, changes);
        memcpy(rates.forces, changes, sizeof rates.forces);
    }
    for (size_t number = 0; number < 2 * element->row_count; number++) {
        const site *active = find_active(&step, number);
        kv_hinge_site *out = &sites[number];
        *out = (kv_hinge_site){.active = active != NULL};
        out->excess = excess_at(&step, number, &out->position);
        out->excess_rate =
            motion ? kvi_piece_row_at(&rates, row_of(&step, number), out->position) : 0;
        if (active) {
            out->flow_rate = changes[COUNT + (size_t)(active - step.active)] * active->stiffness;
            out->flow = active->flow * active->stiffness;
            out->rotation = active->flow * row_of(&step, number).moment;
            /* The site that a peak has left behind unloads. */
            if (out->excess_rate <
                    kvi_piece_row_at(&rates, row_of(&step, number), active->position) &&
                out->position != active->position) {
                out->flow_rate = -fabs(out->flow_rate);
            }
        }
    }
    return KV_OK;
}

static void activate(const void *element, size_t number, bool active, double *history) {
    (void)element;
    const uint64_t flag = (uint64_t)1 << number;
    const uint64_t flags = (uint64_t)history[ACTIVE_SITES];
    history[ACTIVE_SITES] = (double)(active ? flags | flag : flags & ~flag);
}

static kv_status describe(const void *element, const kv_element_state *state, kv_beam_piece *piece,
                          kv_context *context) {
    kv_beam_motion moved;
    double basic[BASIC];
    basic_response elastic;
    step step;
    kvi_beam_move(element, state->unknowns, &moved, basic);
    KV_TRY(take_step(element, state, basic, &elastic, &step, context));
    *piece = step.piece;
    return KV_OK;
}

static kv_status impose(const void *data, const kv_element_state *state,
                        const double forces[KV_BEAM_FORCES], double *history,
                        double plastic[KV_BEAM_FORCES], kv_context *context) {
    const beam *element = data;
    kv_beam_motion moved;
    double basic[BASIC];
    kvi_beam_move(element, state->unknowns, &moved, basic);
    memset(basic, 0, KV_BEAM_FORCES * sizeof *basic);
    for (int iteration = 0; iteration < (element->large_displacements ? 12 : 1); iteration++) {
        basic_response elastic;
        KV_TRY(kvi_beam_integrate(element, state, basic, &elastic, context));
        kv_add_scaled(KV_BEAM_FORCES, elastic.force, -1, forces);
        if (!kv_invert(KV_BEAM_FORCES, BASIC, &elastic.tangent[0][0])) {
            return kv_fail(context, "'%s' buckles under these forces", element->cell->part);
        }
        for (size_t i = 0; i < KV_BEAM_FORCES; i++) {
            basic[i] -= kv_dot(KV_BEAM_FORCES, elastic.tangent[i], elastic.force);
        }
    }
    for (size_t i = 0; i < KV_BEAM_FORCES; i++) {
        plastic[i] = moved.value[i] - basic[i];
        history[PLASTIC + i] = plastic[i];
    }
    return KV_OK;
}

const kv_element_hinges kv_beam_hinges = {inspect, activate, describe, impose, note_kink};
