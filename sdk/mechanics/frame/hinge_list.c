/* Telling the user's hinges from the sites that are active. */
#include "sequence.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double same_place = 5e-3; /* of a member's length */

static const kv_cell *cell_of(const sequence *sequence, size_t site) {
    return kv_system_element(sequence->system, site / sequence->per_element)->cell;
}

/* A truss bar's rotations are its own, and belong to no node. */
static const kv_unknown *rotation_at(const sequence *sequence, size_t element, size_t end) {
    return &kv_system_element(sequence->system, element)->layout->unknowns[3 * end + 2];
}

/* A bar yields all along its length, so it is listed at its middle. */
static double place_in_cell(const sequence *sequence, size_t site) {
    const bool is_bar = rotation_at(sequence, site / sequence->per_element, 0)->node == KV_INTERIOR;
    return is_bar ? 0.5 : sequence->sites[site].position;
}

static double position_of(const sequence *sequence, size_t site) {
    const kv_cell *cell = cell_of(sequence, site);
    const double x = place_in_cell(sequence, site);
    return (1 - x) * cell->span[0] + x * cell->span[1];
}

/* KV_NONE inside a cell. */
static size_t end_of(const sequence *sequence, size_t site) {
    const double x = place_in_cell(sequence, site);
    return x == 0 ? 0 : x == 1 ? 1 : KV_NONE;
}

void kvi_list_begin(sequence *sequence, kv_value *results, kv_context *context) {
    const kv_system_info *info = kv_system_describe(sequence->system);
    sequence->list = kv_put_list(results, "hinges");
    sequence->hinge_of = KV_ARRAY(context, size_t, sequence->site_count);
    memset(sequence->hinge_of, -1, sequence->site_count * sizeof(size_t));
    sequence->cells_at = KV_ARRAY(context, size_t, 2 * info->element_count);
    for (size_t e = 0; e < info->element_count; e++) {
        const kv_cell *cell = kv_system_element(sequence->system, e)->cell;
        for (size_t end = 0; end < 2; end++) {
            sequence->cells_at[cell->nodes[end]] += rotation_at(sequence, e, end)->shared;
        }
    }
    sequence->at_stations = KV_ARRAY(context, double, info->station_count);
    kv_value *path = kv_put_map(results, "path");
    kv_mark_detail(path);
    sequence->path_factors = kv_put_list(path, "load_factor");
    sequence->path_displacements = kv_put_list(path, "largest_displacement");
    sequence->path_probes = KV_ARRAY(context, kv_value *, info->probe_count);
    kv_value *probes = kv_put_map(path, "probes");
    for (size_t i = 0; i < info->probe_count; i++) {
        sequence->path_probes[i] = kv_put_list(probes, kv_system_probe(sequence->system, i)->name);
    }
}

/* In first order a beam's only nodes may be its supports. */
static kv_status find_largest_displacement(const sequence *sequence, kv_context *context,
                                           double *largest) {
    *largest = 0;
    for (size_t axis = 0; axis < 2; axis++) {
        KV_TRY(kv_system_read_stations(sequence->system, axis == 0 ? "ux" : "uy",
                                       sequence->at_stations, context));
        *largest = fmax(*largest, kv_largest(kv_system_describe(sequence->system)->station_count,
                                             sequence->at_stations));
    }
    return KV_OK;
}

kv_status kvi_list_add_point(sequence *sequence, kv_context *context) {
    double largest = 0;
    if (sequence->preloading || sequence->is_unseen) {
        return KV_OK;
    }
    KV_TRY(find_largest_displacement(sequence, context, &largest));
    kv_put_number(sequence->path_factors, NULL, kv_system_trial(sequence->system)->load_factor,
                  NULL);
    kv_put_number(sequence->path_displacements, NULL, largest, "length");
    for (size_t i = 0; i < kv_system_describe(sequence->system)->probe_count; i++) {
        double value = 0;
        KV_TRY(kv_system_read_probe(sequence->system, i, &value, context));
        kv_put_number(sequence->path_probes[i], NULL, value,
                      kv_system_probe(sequence->system, i)->dimension);
    }
    return KV_OK;
}

/* At one spot of a member, or on the two sides of a joint of two. */
static bool are_one_hinge(const sequence *sequence, size_t a, size_t b) {
    const kv_cell *first = cell_of(sequence, a);
    const kv_cell *second = cell_of(sequence, b);
    if (first->part == second->part) {
        return fabs(position_of(sequence, a) - position_of(sequence, b)) < same_place;
    }
    if (end_of(sequence, a) == KV_NONE || end_of(sequence, b) == KV_NONE) {
        return false;
    }
    const size_t node = first->nodes[end_of(sequence, a)];
    return node == second->nodes[end_of(sequence, b)] && sequence->cells_at[node] == 2;
}

static double load_factor_now(const sequence *sequence) {
    return sequence->preloading ? 0 : kv_system_trial(sequence->system)->load_factor;
}

static kv_status add_hinge(sequence *sequence, size_t site, kv_context *context) {
    const kv_cell *cell = cell_of(sequence, site);
    const kv_member_cell *detail = cell->detail;
    const size_t end = end_of(sequence, site);
    kv_value *entry = kv_put_map(sequence->list, NULL);
    kv_put_text(entry, "point", end == KV_NONE ? NULL : detail->points[end]);
    kv_put_text(entry, "member", cell->part);
    kv_put_number(entry, "position", position_of(sequence, site), NULL);
    kv_put_number(entry, "load_factor", load_factor_now(sequence), NULL);
    kv_put_number(entry, "rotation", 0, "rotation");
    if (sequence->preloading) {
        kv_put_number(entry, "share_of_constant_loads",
                      kv_system_trial(sequence->system)->load_factor, NULL);
    }
    sequence->hinge_of[site] = sequence->hinge_count;
    *KV_APPEND(context, sequence->hinges, sequence->hinge_count) = (hinge){.entry = entry};
    return kv_system_report_probes(sequence->system, entry, context);
}

static kv_status join_or_add(sequence *sequence, size_t site, kv_context *context) {
    for (size_t other = 0; other < sequence->site_count; other++) {
        if (sequence->hinge_of[other] != KV_NONE && are_one_hinge(sequence, site, other)) {
            sequence->hinge_of[site] = sequence->hinge_of[other];
            return KV_OK;
        }
    }
    return add_hinge(sequence, site, context);
}

kv_status kvi_list_update(sequence *sequence, kv_context *context) {
    for (size_t site = 0; site < sequence->site_count; site++) {
        if (sequence->sites[site].active && sequence->hinge_of[site] == KV_NONE) {
            KV_TRY(join_or_add(sequence, site, context));
            sequence->hinges[sequence->hinge_of[site]].site_count++;
        }
    }
    for (size_t site = 0; site < sequence->site_count; site++) {
        if (sequence->hinge_of[site] == KV_NONE) {
            continue;
        }
        hinge *owner = &sequence->hinges[sequence->hinge_of[site]];
        if (!sequence->sites[site].active) {
            sequence->hinge_of[site] = KV_NONE;
            if (--owner->site_count == 0) {
                kv_put_number(owner->entry, "unloads_at", load_factor_now(sequence), NULL);
            }
        } else if (end_of(sequence, site) == KV_NONE) {
            kv_put_number(owner->entry, "last_position", position_of(sequence, site), NULL);
        }
    }
    return KV_OK;
}

void kvi_list_add_rotations(sequence *sequence) {
    for (size_t site = 0; site < sequence->site_count; site++) {
        if (sequence->hinge_of[site] != KV_NONE) {
            hinge *owner = &sequence->hinges[sequence->hinge_of[site]];
            const double turn = sequence->trial_sites[site].rotation;
            /* The two members at a joint may run opposite ways. */
            const bool is_own =
                strcmp(cell_of(sequence, site)->part, kv_text(owner->entry, "member")) == 0;
            owner->rotation += is_own ? turn : copysign(turn, owner->rotation);
            kv_put_number(owner->entry, "rotation", owner->rotation, "rotation");
        }
    }
}
