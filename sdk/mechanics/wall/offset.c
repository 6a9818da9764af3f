/* A wall whose middle lies at e along the normal from the drawn surface. Lengths there are
 * a = 1 + e curvature times as long, so along each axis its strains are T times the drawn ones:
 *
 *     stretch_m = (stretch + e bend)/a        bend_m = bend/a        shear_m = shear/a
 *
 * By virtual work the drawn surface has the forces a1 a2 T'f and the tangent a1 a2 T'D T. On a mesh
 * the curvatures are not known, and a = 1. */
#include "along.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

typedef struct offset_wall {
    kv_wall_law law; /* about the drawn surface */
    const kv_wall_law *own;
    const kv_cell *cell;
    const kv_section_offset *table;
    const kv_wall_law *elastic;
    bool is_on_meridian;
} offset_wall;

typedef struct shift {
    double offset;
    double stretches[3]; /* along axes 1 and 2, and their mean for the shear between them */
} shift;

static shift shift_at(const offset_wall *wall, double position) {
    shift at = {wall->table->offset(kv_instance_self(wall->cell->section), position), {1, 1, 1}};
    if (wall->is_on_meridian) {
        const double fraction = fmin(fmax(kvi_fraction_of(wall->cell, position), 0), 1);
        const kv_meridian_point point = kv_meridian_locate(wall->cell, fraction);
        kv_meridian_stretches(&point, at.offset, at.stretches);
        at.stretches[2] = (at.stretches[0] + at.stretches[1]) / 2;
    }
    return at;
}

static void shift_strains(const shift *at, double strain[KV_WALL_STRAINS]) {
    for (size_t i = 0; i < 3; i++) {
        strain[KV_STRETCH_1 + i] += at->offset * strain[KV_BEND_1 + i];
    }
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        strain[i] /= at->stretches[i % 3];
    }
}

/* forces = factor T' forces, for entries that are `stride` apart. */
static void shift_forces(const shift *at, double factor, size_t stride, double *forces) {
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        forces[i * stride] *= factor / at->stretches[i % 3];
    }
    for (size_t i = 0; i < 3; i++) {
        forces[(KV_BEND_1 + i) * stride] += at->offset * forces[(KV_STRETCH_1 + i) * stride];
    }
}

static kv_status respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context) {
    const offset_wall *wall = data;
    const shift at = shift_at(wall, point->position);
    if (!(fmin(at.stretches[0], at.stretches[1]) > 0)) {
        return kv_reject(context, wall->cell->where, "the offset of '%s' is larger than its radius",
                         wall->cell->part);
    }
    kv_wall_point middle = *point;
    shift_strains(&at, middle.strain);
    KV_TRY(wall->own->respond(wall->own->data, &middle, response, stresses, context));
    const double area = at.stretches[0] * at.stretches[1];
    double *tangent = (double *)response->tangent;
    shift_forces(&at, area, 1, response->force);
    shift_forces(&at, area, 1, response->force_rate);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        shift_forces(&at, area, KV_WALL_STRAINS, &tangent[i]);
    }
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        shift_forces(&at, 1, 1, response->tangent[i]);
    }
    return KV_OK;
}

static offset_wall *wrap(const kv_wall *wall, const kv_wall_law *own, kv_context *context) {
    offset_wall *wrapped = KV_NEW(context, offset_wall);
    *wrapped = (offset_wall){.law = {.data = wrapped,
                                     .history_size = own->history_size,
                                     .respond = respond,
                                     .quantity_count = own->quantity_count,
                                     .quantities = own->quantities},
                             .own = own,
                             .cell = wall->cell,
                             .table = kv_offset_of(wall->cell->section),
                             .elastic = &wrapped->law,
                             .is_on_meridian = strcmp(wall->cell->shape, KV_SHAPE_MERIDIAN) == 0};
    return wrapped;
}

void kvi_offset_open(kv_wall *wall, kv_context *context) {
    if (!kv_offset_of(wall->cell->section)) {
        return;
    }
    const kv_wall_law *elastic = wall->section->law(wall->self, true);
    offset_wall *wrapped = wrap(wall, wall->law, context);
    if (elastic != wall->law) {
        wrapped->elastic = &wrap(wall, elastic, context)->law;
    }
    wall->law = &wrapped->law;
}

static const offset_wall *offset_of(const kv_wall *wall) {
    return wall->law->respond == respond ? wall->law->data : NULL;
}

const kv_wall_law *kvi_wall_elastic_law(const kv_wall *wall) {
    return offset_of(wall) ? offset_of(wall)->elastic : wall->section->law(wall->self, true);
}

const kv_wall_law *kvi_offset_remove(const kv_wall *wall, kv_wall_point *point) {
    if (!offset_of(wall)) {
        return wall->law;
    }
    const shift at = shift_at(offset_of(wall), point->position);
    shift_strains(&at, point->strain);
    return offset_of(wall)->own;
}

void kvi_offset_shift_results(const kv_wall *wall, double position, double *values) {
    if (offset_of(wall)) {
        const shift at = shift_at(offset_of(wall), position);
        values[KV_WALL_MERIDIONAL_MOMENT] -= at.offset * values[KV_WALL_MERIDIONAL_FORCE];
        values[KV_WALL_MERIDIONAL_MOMENT] /= at.stretches[1];
        values[KV_WALL_MERIDIONAL_FORCE] /= at.stretches[1];
        values[KV_WALL_SHEAR_FORCE] /= at.stretches[1];
    }
}
