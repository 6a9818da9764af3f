/* What a result says of its modes, and the warnings that they earn. */
#include "modes/base_state.h"
#include "recovery/warnings.h"
#include "structure/stencils.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double negligible_asymmetry = 1e-2;
static const double noticeable_rounding = 5e-3;
static const double noticeable_lift = 0.2; /* of the mode's largest motion */
enum { FURTHEST_PAIR = 15 }; /* an element numbers the unknowns of a node close together */

/* Tells the pairs of one node's unknowns apart; KV_NONE for other pairs and for repeats. */
static size_t pair_number(const structure *structure, size_t first, size_t second) {
    const size_t node = structure->dofs[first].node;
    const bool is_pair = first < second && second < structure->equation_count &&
                         second - first <= FURTHEST_PAIR && structure->dofs[second].node == node;
    return is_pair ? FURTHEST_PAIR * first + second - first - 1 : KV_NONE;
}

/* Sums, by pair, the asymmetry between two unknowns of one node and its size. */
static void add_asymmetry(const kv_modes *modes, const stencil *stencil, double *sums,
                          double *sizes) {
    const size_t count = stencil->count;
    const double *matrix = stencil_reduce(stencil, modes->terms, modes->reduced);
    for (size_t i = 0; i < count; i++) {
        const size_t node = modes->structure->dofs[stencil->dofs[i]].node;
        const bool counts = node != KV_INTERIOR && modes->only_waves[stencil->dofs[i]] == KV_NONE;
        for (size_t j = 0; counts && j < count; j++) {
            const size_t slot = pair_number(modes->structure, stencil->dofs[i], stencil->dofs[j]);
            if (slot != KV_NONE) {
                const double part = matrix[i * count + j] - matrix[j * count + i];
                sums[slot] += part;
                sizes[slot] += fabs(part);
            }
        }
    }
}

/* A follower pressure is unsymmetric along the edges of each element, and that cancels between
 * neighbours with the same pressure. */
static kv_status is_conservative(const kv_modes *modes, kv_context *context, bool *conservative) {
    const structure *structure = modes->structure;
    const size_t pairs = FURTHEST_PAIR * structure->equation_count;
    double *sums = KV_ARRAY(context, double, pairs);
    double *sizes = KV_ARRAY(context, double, pairs);
    for (size_t e = 0; e < structure->element_count; e++) {
        const kv_base_state base = base_state_of(modes, e, GOES_ON);
        bool any = false;
        for (size_t i = 0; i < base.load_count; i++) {
            any = any || base.loads[i].follows;
        }
        if (any) {
            KV_TRY(linearise_element(modes, &structure->elements[e], &base, KV_FOLLOWER_PART,
                                     context));
            add_asymmetry(modes, &structure->stencils[e], sums, sizes);
        }
    }
    const double negligible = negligible_asymmetry * kv_largest(pairs, sizes);
    *conservative = true;
    for (size_t slot = 0; slot < pairs; slot++) {
        *conservative = *conservative && fabs(sums[slot]) <= fmax(sizes[slot] / 4, negligible);
    }
    return KV_OK;
}

/* A mode is too small to lift off, but an imperfect structure does, at a far lower load. */
static void warn_of_lifting(const kv_modes *modes, kv_context *context) {
    const structure *structure = modes->structure;
    const double *mode = modes->shape->trial.unknowns;
    double largest = 0;
    for (size_t i = 0; i < structure->dof_count; i++) {
        const bool moves = structure->dofs[i].kind == KV_TRANSLATION;
        largest = moves ? fmax(largest, fabs(mode[i])) : largest;
    }
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        const size_t count = element->layout.unknown_count;
        for (size_t n = 0; n < element->bed_count; n++) {
            const kv_base_state base = base_state_of(modes, e, GOES_ON);
            const restraint *source = &structure->restraints[element->bed_sources[n].restraint];
            for (size_t point = 0; point < element->beds[n].point_count; point++) {
                double motion = 0;
                for (size_t i = 0; i < count; i++) {
                    motion += element->beds[n].shapes[point * count + i] * mode[element->dofs[i]];
                }
                if (source->kind == KV_TRANSLATION && fabs(motion) > noticeable_lift * largest &&
                    mode_contact_presses(modes, element, &base, n, point)) {
                    kv_warn(context, source->where,
                            "this spring holds the mode both ways, as long as it is pressed; an "
                            "imperfect structure can lift off it and buckle far earlier, which a "
                            "nonlinear analysis shows");
                    return;
                }
            }
        }
    }
}

kv_status kv_modes_report(kv_modes *modes, kv_value *results, kv_context *context) {
    kv_put_text(results, "mode_solver", kv_instance_type(modes->solver));
    kv_value *removed = kv_put_list(results, "removed_motions");
    for (size_t waves = 0; waves < 2; waves++) {
        for (size_t i = 0; i < modes->loose[waves].count; i++) {
            const size_t motion = modes->loose[waves].motions[i].motion;
            kv_put_text(removed, NULL,
                        modes->structure->mesh->geometry->rigid_motions[motion].name);
        }
    }
    if (modes->waves > 0 && modes->structure->supports == modes->base->structure->supports) {
        warn_of_idle_ring(modes->base_recovery, context);
    }
    if (modes->base->rounding_share > noticeable_rounding) {
        kv_warn(
            context, NULL,
            "rounding may have moved this load by about %.1f%%: the elements are too many or too "
            "short, or their stiffnesses differ too much",
            100 * modes->base->rounding_share);
    }
    if (modes->structure->contact_count > 0 && modes->shape) {
        warn_of_lifting(modes, context);
    }
    bool conservative = true;
    KV_TRY(is_conservative(modes, context, &conservative));
    if (!conservative) {
        kv_warn(context, NULL,
                "a follower pressure ends or changes at an edge that can move in the mode, so it "
                "has no potential; only the symmetric part of its stiffness is used");
    }
    return KV_OK;
}
