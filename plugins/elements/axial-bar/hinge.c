/* A bar in the analyses of hinges: elastic, or flowing at its capacity in tension or compression.
 *
 * With n the reciprocal of a site's capacity, and T the force if nothing flowed, an active site has
 *
 *     flow = (n T - 1)/(1 + softness)     n N = 1 + softness flow,
 *
 * where the flow is in units of the elastic lengthening at yield.
 *
 * A bar that carries one force only has a third site, which is never active. It is reached where
 * the elastic strain changes its sign, and opening it switches the bar between taut and slack.
 *
 * These analyses take every element for a beam, with N, Ma and Mb. So each end of the bar has a
 * `turn` of its own, on a spring to nothing else, whose equilibrium makes that moment zero. */
#include "bar.h"

#include <math.h>
#include <string.h>

enum { TENSION, COMPRESSION, SITES, SWITCH = SITES };
enum { PLASTIC_STRAIN, TOTAL_FLOW, IS_SLACK, IS_ACTIVE, SLACK_TURN = IS_ACTIVE + SITES };
enum { HISTORY = SLACK_TURN + ENDS, TURN = 2 };

/* As for a beam's hinges: it keeps a mechanism's tangent from being exactly singular. */
static const double softness = 1e-10;
static const double slack_softness = 1e-12;

/* The program of a design knows only capacities, so for it a slack bar has this share of one. Less
 * would upset the optimiser, and the design is checked without. */
static const double slack_capacity = 1e-4;

typedef struct hinge {
    kv_member member;      /* with a token inertia, that of a stub */
    double normals[SITES]; /* n; 0 where the surface has no limit */
    size_t site_count;     /* as many as a beam has; the rest never yield */
} hinge;

void hinge_open(bar *bar, const kv_yield_set *surface, kv_element_layout *layout,
                kv_context *context) {
    hinge *hinge = KV_NEW(context, struct hinge);
    hinge->member = *bar->member;
    hinge->member.inertia = bar->member->area * bar->length * bar->length;
    hinge->site_count = kv_hinge_site_count(surface);
    for (size_t row = 0; row < surface->cone_count; row++) {
        const double normal = kv_member_row_of(bar->member, surface, row).axial;
        hinge->normals[TENSION] = fmax(hinge->normals[TENSION], normal);
        hinge->normals[COMPRESSION] = fmin(hinge->normals[COMPRESSION], normal);
    }
    if (bar->only != 0) {
        hinge->normals[bar->only > 0 ? COMPRESSION : TENSION] = 0;
        hinge->member.yield_stress *= bar->only > 0 ? 1 : slack_capacity;
        hinge->member.reduction *= bar->only > 0 ? slack_capacity : 1 / slack_capacity;
    }
    bar->hinge = hinge;
    layout->history_size = HISTORY;
    layout->has_hinges = true;
}

static double axial_stiffness(const bar *bar) {
    return bar->member->modulus * bar->member->area;
}

typedef struct axial_step {
    size_t active; /* or KV_NONE */
    double force;
    double flow;
    double tangent_share; /* of the elastic stiffness */
} axial_step;

static axial_step take_step(const bar *bar, const double *committed, double strain) {
    const double trial = axial_stiffness(bar) * (strain - committed[PLASTIC_STRAIN]);
    if (committed[IS_SLACK] != 0) {
        return (axial_step){KV_NONE, slack_softness * trial, 0, slack_softness};
    }
    for (size_t site = 0; site < SITES; site++) {
        if (committed[IS_ACTIVE + site] != 0) {
            const double normal = bar->hinge->normals[site];
            const double flow = (normal * trial - 1) / (1 + softness);
            return (axial_step){site, (1 + softness * flow) / normal, flow,
                                softness / (1 + softness)};
        }
    }
    return (axial_step){KV_NONE, trial, 0, 1};
}

void hinge_respond(const bar *bar, const kv_element_state *state, double strain,
                   kv_material_response *response) {
    const kv_member *member = bar->member;
    const double *normals = bar->hinge->normals;
    const axial_step step = take_step(bar, state->committed, strain);
    double *trial = memcpy(state->trial, state->committed, HISTORY * sizeof(double));
    if (step.active != KV_NONE) {
        trial[PLASTIC_STRAIN] = strain - step.force / axial_stiffness(bar);
        trial[TOTAL_FLOW] += fmax(step.flow, 0);
    }
    const double utilisation = step.force * normals[step.force > 0 ? TENSION : COMPRESSION];
    const bool flows = utilisation > 1 - 1e-3 && trial[TOTAL_FLOW] > 0;
    response->stress[0] = step.force / member->area;
    response->tangent[0][0] = step.tangent_share * member->modulus;
    response->yielding.yield_ratio = flows ? 1 + trial[TOTAL_FLOW] : utilisation;
    response->yielding.plastic_strain = fabs(trial[PLASTIC_STRAIN]);
}

void hinge_hold_turns(const bar *bar, const kv_element_state *state,
                      const kv_element_response *response) {
    const double stiffness = axial_stiffness(bar) * bar->length;
    for (size_t end = 0; end < ENDS; end++) {
        const size_t i = end * bar->second_end + TURN;
        response->force[i] = stiffness * (state->unknowns[i] - state->committed[SLACK_TURN + end]);
        if (response->tangent) {
            response->tangent[i * bar->unknown_count + i] = stiffness;
        }
    }
}

/* The rate at which a slack bar shortens counts as a flow, by which a mechanism is recognised. */
static kv_hinge_site inspect_switch(const bar *bar, const double *committed, double strain,
                                    double strain_rate) {
    const double per_strain = bar->only * bar->member->modulus / bar->member->yield_stress;
    const double tautness = per_strain * (strain - committed[PLASTIC_STRAIN]);
    const double rate = per_strain * strain_rate;
    return committed[IS_SLACK] != 0
               ? (kv_hinge_site){.excess = tautness, .excess_rate = rate, .flow_rate = -rate}
               : (kv_hinge_site){.excess = -tautness, .excess_rate = -rate};
}

static kv_status inspect(const void *element, const kv_element_state *state, const double *motion,
                         kv_hinge_site *sites, kv_context *context) {
    (void)context;
    const bar *bar = element;
    const pose now = pose_of(bar, state);
    const axial_step step = take_step(bar, state->committed, now.strain);
    const double strain_rate =
        motion ? kv_dot(KV_BEAM_ENDS, now.along, motion) / bar->length + now.strain_rate : 0;
    const double trial_rate = axial_stiffness(bar) * strain_rate;
    for (size_t site = 0; site < bar->hinge->site_count; site++) {
        const double normal = site < SITES ? bar->hinge->normals[site] : 0;
        sites[site] = (kv_hinge_site){.excess = normal * step.force - 1,
                                      .excess_rate = normal * step.tangent_share * trial_rate};
        if (site == step.active) {
            sites[site].active = true;
            sites[site].flow = step.flow;
            sites[site].flow_rate = normal * trial_rate / (1 + softness);
        }
    }
    if (bar->only != 0) {
        sites[SWITCH] = inspect_switch(bar, state->committed, now.strain,
                                       step.active == KV_NONE ? strain_rate : 0);
    }
    return KV_OK;
}

static void activate(const void *element, size_t site, bool active, double *history) {
    (void)element;
    if (site < SITES) {
        history[IS_ACTIVE + site] = active;
    } else if (site == SWITCH && active) {
        history[IS_SLACK] = history[IS_SLACK] == 0;
    }
}

static kv_status describe(const void *element, const kv_element_state *state, kv_beam_piece *piece,
                          kv_context *context) {
    (void)context;
    const bar *bar = element;
    const pose now = pose_of(bar, state);
    *piece = (kv_beam_piece){.member = &bar->hinge->member,
                             .length = bar->length,
                             .chord = {now.chord[0], now.chord[1]},
                             .forces = {take_step(bar, state->committed, now.strain).force}};
    return KV_OK;
}

static kv_status impose(const void *element, const kv_element_state *state,
                        const double forces[KV_BEAM_FORCES], double *history,
                        double plastic[KV_BEAM_FORCES], kv_context *context) {
    (void)context;
    const bar *bar = element;
    history[PLASTIC_STRAIN] =
        pose_of(bar, state).strain - forces[KV_BEAM_LENGTHENING] / axial_stiffness(bar);
    plastic[KV_BEAM_LENGTHENING] = history[PLASTIC_STRAIN] * bar->length;
    for (size_t end = 0; end < ENDS; end++) {
        history[SLACK_TURN + end] = state->unknowns[end * bar->second_end + TURN];
        plastic[KV_BEAM_TURN_A + end] = 0;
    }
    return KV_OK;
}

static void note_kink(const void *element, double position, double rotation, double *history) {
    (void)element;
    (void)position;
    (void)rotation;
    (void)history;
}

const kv_element_hinges bar_hinges = {inspect, activate, describe, impose, note_kink};
