/* A wall whose middle lies at e along the normal from the drawn surface. Lengths there are
 * a = 1 + e curvature times as long, so along each axis its strains are T times the drawn ones:
 *
 *     stretch_m = (stretch + e bend)/a        bend_m = bend/a        shear_m = shear/a
 *
 * By virtual work the drawn surface has the forces a1 a2 T'f and the tangent a1 a2 T'D T. On a mesh
 * the curvatures are not known, and a = 1.
 *
 * With large displacements the stretches are logarithms, and at a hinge the drawn one is far from
 * small. Then stretch_m = ln(1 + (exp(stretch) - 1 + e bend)/a). */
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
    bool is_logarithmic;
} offset_wall;

/* The strains of the middle, with their derivatives T. */
typedef struct shift {
    double strain[KV_WALL_STRAINS];
    double by_itself[KV_WALL_STRAINS];
    double by_bend[3]; /* of the two stretches and the shear between them */
    double area;       /* a1 a2 */
} shift;

static shift shift_at(const offset_wall *wall, const kv_wall_point *point) {
    const double offset =
        wall->table->offset(kv_instance_self(wall->cell->section), point->position);
    double stretches[3] = {1, 1, 1};
    if (wall->is_on_meridian) {
        const double fraction = fmin(fmax(kvi_fraction_of(wall->cell, point->position), 0), 1);
        const kv_meridian_point drawn = kv_meridian_locate(wall->cell, fraction);
        kv_meridian_stretches(&drawn, offset, stretches);
        stretches[2] = (stretches[0] + stretches[1]) / 2;
    }
    shift at = {.area = fmin(stretches[0], stretches[1]) > 0 ? stretches[0] * stretches[1] : 0};
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        at.by_itself[i] = 1 / stretches[i % 3];
        at.strain[i] = point->strain[i] / stretches[i % 3];
    }
    for (size_t i = 0; i < 3; i++) {
        at.by_bend[i] = offset / stretches[i];
        at.strain[i] += at.by_bend[i] * point->strain[KV_BEND_1 + i];
    }
    for (size_t i = 0; wall->is_logarithmic && i < 2; i++) {
        const double drawn = expm1(point->strain[i]);
        const double middle = (drawn + offset * point->strain[KV_BEND_1 + i]) / stretches[i];
        at.strain[i] = log1p(middle);
        at.by_itself[i] *= (1 + drawn) / (1 + middle);
        at.by_bend[i] /= 1 + middle;
    }
    return at;
}

/* forces = factor T' forces, for entries that are `stride` apart. */
static void shift_forces(const shift *at, double factor, size_t stride, double *forces) {
    for (size_t i = KV_WALL_STRAINS; i-- > 0;) {
        const bool is_moment = i >= KV_BEND_1 && i <= KV_TWIST;
        const double lever =
            is_moment ? at->by_bend[i - KV_BEND_1] * forces[(i - KV_BEND_1) * stride] : 0;
        forces[i * stride] = factor * (at->by_itself[i] * forces[i * stride] + lever);
    }
}

/* The membrane forces of the middle, times the second derivatives of the logarithms. */
static void add_stress_stiffness(const shift *at, const double forces[2],
                                 kv_wall_response *response) {
    for (size_t i = 0; i < 2; i++) {
        const double force = at->area * forces[i];
        const size_t bend = KV_BEND_1 + i;
        response->tangent[i][i] += force * at->by_itself[i] * (1 - at->by_itself[i]);
        response->tangent[i][bend] -= force * at->by_itself[i] * at->by_bend[i];
        response->tangent[bend][i] -= force * at->by_itself[i] * at->by_bend[i];
        response->tangent[bend][bend] -= force * at->by_bend[i] * at->by_bend[i];
    }
}

static kv_status respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context) {
    const offset_wall *wall = data;
    const shift at = shift_at(wall, point);
    if (at.area == 0) {
        return kv_reject(context, wall->cell->where, "the offset of '%s' is larger than its radius",
                         wall->cell->part);
    }
    kv_wall_point middle = *point;
    memcpy(middle.strain, at.strain, sizeof at.strain);
    if (isnan(at.strain[KV_STRETCH_1] + at.strain[KV_STRETCH_2])) {
        return kv_retry(context, "the wall of '%s' is bent inside out", wall->cell->part);
    }
    KV_TRY(wall->own->respond(wall->own->data, &middle, response, stresses, context));
    const double membrane[2] = {response->force[KV_STRETCH_1], response->force[KV_STRETCH_2]};
    double *tangent = (double *)response->tangent;
    shift_forces(&at, at.area, 1, response->force);
    shift_forces(&at, at.area, 1, response->force_rate);
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        shift_forces(&at, at.area, KV_WALL_STRAINS, &tangent[i]);
    }
    for (size_t i = 0; i < KV_WALL_STRAINS; i++) {
        shift_forces(&at, 1, 1, response->tangent[i]);
    }
    if (wall->is_logarithmic) {
        add_stress_stiffness(&at, membrane, response);
    }
    return KV_OK;
}

static offset_wall *wrap(const kv_wall *wall, const kv_wall_law *own, bool is_logarithmic,
                         kv_context *context) {
    offset_wall *wrapped = KV_NEW(context, offset_wall);
    *wrapped = (offset_wall){.law = {.data = wrapped,
                                     .history_size = own->history_size,
                                     .respond = respond,
                                     .quantity_count = own->quantity_count,
                                     .quantities = own->quantities},
                             .own = own,
                             .is_logarithmic = is_logarithmic,
                             .cell = wall->cell,
                             .table = kv_offset_of(wall->cell->section),
                             .elastic = &wrapped->law,
                             .is_on_meridian = strcmp(wall->cell->shape, KV_SHAPE_MERIDIAN) == 0};
    return wrapped;
}

void kvi_offset_open(kv_wall *wall, bool large_displacements, kv_context *context) {
    if (!kv_offset_of(wall->cell->section)) {
        return;
    }
    const kv_wall_law *elastic = wall->section->law(wall->self, true);
    offset_wall *wrapped = wrap(wall, wall->law, large_displacements, context);
    if (elastic != wall->law) {
        wrapped->elastic = &wrap(wall, elastic, large_displacements, context)->law;
    }
    wall->law = &wrapped->law;
}

static const offset_wall *offset_of(const kv_wall *wall) {
    return wall->law->respond == respond ? wall->law->data : NULL;
}

const kv_wall_law *kvi_wall_elastic_law(const kv_wall *wall) {
    return offset_of(wall) ? offset_of(wall)->elastic : wall->section->law(wall->self, true);
}

double kvi_offset_distance(const kv_wall *wall, double position, int face) {
    return offset_of(wall) ? offset_of(wall)->table->offset(wall->self, position) +
                                 face * wall->section->thickness(wall->self, position) / 2
                           : 0;
}

const kv_wall_law *kvi_offset_remove(const kv_wall *wall, kv_wall_point *point) {
    if (!offset_of(wall)) {
        return wall->law;
    }
    const shift at = shift_at(offset_of(wall), point);
    memcpy(point->strain, at.strain, sizeof at.strain);
    return offset_of(wall)->own;
}

void kvi_offset_shift_results(const kv_wall *wall, const kv_wall_point *point, double *values) {
    if (offset_of(wall)) {
        const shift at = shift_at(offset_of(wall), point);
        const double force =
            values[KV_WALL_MERIDIONAL_FORCE] / (at.area * at.by_itself[KV_STRETCH_1]);
        values[KV_WALL_MERIDIONAL_FORCE] = force;
        values[KV_WALL_MERIDIONAL_MOMENT] =
            (values[KV_WALL_MERIDIONAL_MOMENT] / at.area - at.by_bend[0] * force) /
            at.by_itself[KV_BEND_1];
        values[KV_WALL_SHEAR_FORCE] /= at.area * at.by_itself[KV_SHEAR_13];
    }
}
