/* A sandwich wall: two thin faces in plane stress, on an elastic core that carries only shear.
 *
 * A section turns a wall's strains into forces and moments per length. With faces of thickness f at
 * the heights z = -d/2 and d/2, and a core of thickness c = d - f and shear modulus G,
 *
 *     N = sum of f s(e + z k),    M = sum of f z s(e + z k),    Q = (G d^2/c) g,
 *
 * where e, k and g are the stretch, the curvature and the transverse shear. The stress s comes from
 * the material, so the faces may yield. Wrinkling and failure of the core are left out. */
#include <kevalas/material_update.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

enum { PLANE = 3, SHEETS = 2 };

typedef struct sandwich sandwich;

/* The wall with its yielding, or without. */
typedef struct behaviour {
    const sandwich *section;
    kv_law material;
    kv_wall_law law;
} behaviour;

struct sandwich {
    double face;
    double distance; /* d, between the middles of the faces */
    double shear_stiffness;
    double mass;
    behaviour real;
    behaviour elastic;
};

/* A face adds f [1 z; z z^2] times its tangent to that of the wall. */
static void add_face(const kv_material_response *face, double thickness, double height,
                     kv_wall_response *response) {
    for (size_t i = 0; i < PLANE; i++) {
        response->force[i] += thickness * face->stress[i];
        response->force[KV_BEND_1 + i] += thickness * height * face->stress[i];
        for (size_t j = 0; j < PLANE; j++) {
            const double stiffness = thickness * face->tangent[i][j];
            response->tangent[i][j] += stiffness;
            response->tangent[i][KV_BEND_1 + j] += stiffness * height;
            response->tangent[KV_BEND_1 + i][j] += stiffness * height;
            response->tangent[KV_BEND_1 + i][KV_BEND_1 + j] += stiffness * height * height;
        }
    }
}

/* What probes, plots and `first_yield` see. The middle is the core, which has no such stress. */
static void note_face(const kv_material_response *face, size_t sheet, kv_wall_stresses *stresses) {
    memcpy(stresses->stress[sheet == 0 ? KV_INNER : KV_OUTER], face->stress,
           PLANE * sizeof(double));
    kv_yielding_include(&stresses->yielding, &face->yielding);
    stresses->plastic_fraction += face->yielding.plastic_strain > 0 ? 1.0 / SHEETS : 0;
}

/* The host keeps the history, and the section hands each face its share. */
static kv_status respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context) {
    const behaviour *behaviour = data;
    const sandwich *section = behaviour->section;
    const kv_law *material = &behaviour->material;
    memset(response, 0, sizeof *response);
    if (stresses) {
        memset(stresses, 0, sizeof *stresses);
    }
    for (size_t sheet = 0; sheet < SHEETS; sheet++) {
        const double height = (sheet == 0 ? -0.5 : 0.5) * section->distance;
        const size_t first = sheet * material->history_size;
        kv_material_point state = {.committed = point->committed + first,
                                   .trial = point->trial + first};
        for (size_t i = 0; i < PLANE; i++) {
            state.strain[i] = point->strain[i] + height * point->strain[KV_BEND_1 + i];
        }
        /* So that the material's state variables are reported for this face. */
        kv_context_site(context)->height = sheet == 0 ? -0.5 : 0.5;
        kv_material_response face = {0};
        KV_TRY(material->respond(material->data, &state, &face, context));
        add_face(&face, section->face, height, response);
        if (stresses) {
            note_face(&face, sheet, stresses);
        }
    }
    for (size_t i = KV_SHEAR_13; i <= KV_SHEAR_23; i++) {
        response->force[i] = section->shear_stiffness * point->strain[i];
        response->tangent[i][i] = section->shear_stiffness;
    }
    return KV_OK;
}

static void complete(const sandwich *section, behaviour *behaviour) {
    behaviour->section = section;
    behaviour->law = (kv_wall_law){.data = behaviour,
                                   .history_size = SHEETS * behaviour->material.history_size,
                                   .respond = respond};
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_instance *material = kv_as_instance(kv_get(parameters, "material"));
    const double core = kv_number(parameters, "core");
    sandwich *section = KV_NEW(context, sandwich);
    section->face = kv_number(parameters, "face");
    section->distance = core + section->face;
    section->shear_stiffness =
        kv_number(parameters, "core_modulus") * pow(section->distance, 2) / core;
    section->mass = SHEETS * section->face * kv_material_bulk_of(material).density +
                    core * kv_number(parameters, "core_density");
    KV_TRY(kv_law_open(material, &kv_plane_stress, context, &section->real.material));
    KV_TRY(kv_law_open_elastic(material, &kv_plane_stress, context, &section->elastic.material));
    complete(section, &section->real);
    complete(section, &section->elastic);
    *self = section;
    return KV_OK;
}

/* `position` runs from 0 to 1 along a segment, for walls that taper. */
static double thickness(const void *self, double position) {
    (void)position;
    const sandwich *section = self;
    return section->distance + section->face;
}

static double mass(const void *self, double position) {
    (void)position;
    const sandwich *section = self;
    return section->mass;
}

/* `respond` ignores point->heating, so temperature loads must be refused. */
static bool expands(const void *self) {
    (void)self;
    return false;
}

static const kv_wall_law *law(const void *self, bool elastic) {
    const sandwich *section = self;
    return elastic ? &section->elastic.law : &section->real.law;
}

static const kv_section_wall wall = {thickness, mass, expands, law};

KV_PLUGIN(create, {KV_SECTION_WALL, &wall});
