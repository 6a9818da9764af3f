#include "model/placement.h"

#include "config/formula.h"
#include "model/spots.h"
#include "registry/instance.h"

enum { CHECKS_ALONG_A_TRACK = 64 };

static kv_status check_numbers(const kv_value *tree, const kv_spot *spot, kv_context *context) {
    double unused = 0;
    KV_TRY(kv_varies(tree) ? formula_check(tree, spot, context, &unused) : KV_OK);
    for (size_t i = 0; i < kv_count(tree); i++) {
        KV_TRY(check_numbers(kv_item(tree, i), spot, context));
    }
    return KV_OK;
}

static bool has_formula(const kv_value *tree) {
    bool has_one = kv_varies(tree);
    for (size_t i = 0; !has_one && i < kv_count(tree); i++) {
        has_one = has_formula(kv_item(tree, i));
    }
    return has_one;
}

static kv_status place_on(const kv_instance *section, kv_track track, size_t intervals,
                          kv_context *context, const kv_instance **placed) {
    *placed = section;
    if (section->is_placed) {
        return KV_OK;
    }
    const bool varies = has_formula(section->parameters);
    for (size_t i = 0; varies && i <= intervals; i++) {
        const kv_spot spot =
            track.spot_at(track.data, intervals ? (double)i / (double)intervals : 0);
        KV_TRY(check_numbers(section->parameters, &spot, context));
    }
    const kv_section_varying *table =
        varies ? kv_instance_require(section, KV_SECTION_VARYING, "a number that varies", context)
               : kv_instance_query(section, KV_SECTION_VARYING);
    if (!table) {
        return varies ? KV_INVALID : KV_OK;
    }
    const void *self = NULL;
    KV_TRY(table->place(section->self, track, context, &self));
    if (self != section->self) {
        kv_instance *copy = KV_NEW(context, kv_instance);
        *copy = *section;
        copy->self = self;
        copy->is_placed = true;
        *placed = copy;
    }
    return KV_OK;
}

kv_status kv_section_place(const kv_instance *section, kv_track track, kv_context *context,
                           const kv_instance **placed) {
    return place_on(section, track, CHECKS_ALONG_A_TRACK, context, placed);
}

static kv_spot same_spot(const void *data, double along) {
    (void)along;
    return *(const kv_spot *)data;
}

kv_status placement_complete(kv_mesh *mesh, kv_context *context) {
    const kv_instance *uniform = NULL;
    for (kv_cell *cell = mesh->cells; cell < &mesh->cells[mesh->cell_count]; cell++) {
        const kv_instance *section = cell->section;
        if (!section || section == uniform || section->is_placed) {
            continue;
        }
        kv_spot *centre = KV_NEW(context, kv_spot);
        *centre = spot_at_centre(mesh, cell);
        KV_TRY(place_on(section, (kv_track){centre, same_spot}, 0, context, &cell->section));
        uniform = cell->section == section ? section : uniform;
    }
    return KV_OK;
}
