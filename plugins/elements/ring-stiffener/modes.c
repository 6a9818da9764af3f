/* A ring in a mode with waves: a thin-walled curved beam whose section warps and distorts.
 *
 * A prime is a derivative by the angle, R the node's radius and r a fibre's. The fibre shifts by
 * (u, w) in the section's plane and turns by t, as strips.h says. No strip shears in its plane, so
 * the fibre moves round the hoop by v = r (ut/R - warping'). Its strain and rate of twist are
 *
 *     (u + v')/r    and    (t' - w'/r)/r,
 *
 * and its stress works on the slopes (u' - v)/r and w'/r. */
#include "material_sites.h"
#include "stiffener.h"
#include "strips.h"

#include <math.h>
#include <string.h>

enum { ORDERS = 3, GAUSS_POINTS = 4 };

/* What a strip stands on gives way too, as if the strip were longer by this share of its thickness.
 * It is the value for a cantilever on a half plane, after O'Donnell (from memory). */
static const double root_flexibility = 0.44;

typedef struct mode_section {
    strip_tree tree;
    size_t unknown_count;
    double shear_modulus;
    double plate_modulus; /* E/(1 - nu^2), across the fibres */
    double poisson;
    double modulus; /* of a fibre at first */
} mode_section;

kv_status open_mode(stiffener *ring, const kv_element_setup *setup, kv_element_layout *layout,
                    kv_context *context) {
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
    KV_TRY(kv_law_open(ring->section->material, &kv_plane_stress, context, &law));
    KV_TRY(kv_law_stiffness(&law, context, stiffness));
    mode_section *mode = KV_NEW(context, mode_section);
    *mode = (mode_section){.tree = strip_tree_grow(setup, ring->section, context),
                           .shear_modulus = stiffness[2][2],
                           .plate_modulus = stiffness[1][1],
                           .poisson = stiffness[0][1] / stiffness[1][1]};
    KV_TRY(kv_law_stiffness(&ring->law, context, stiffness));
    mode->modulus = stiffness[0][0];
    mode->unknown_count = mode->tree.motion_count + 1;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, mode->unknown_count);
    memcpy(unknowns, layout->unknowns, UNKNOWNS * sizeof *unknowns);
    for (size_t i = UNKNOWNS; i < mode->unknown_count; i++) {
        unknowns[i] = (kv_unknown){"distortion", KV_INTERIOR, KV_TRANSLATION, false, false};
    }
    ring->mode = mode;
    layout->unknown_count = mode->unknown_count;
    layout->unknowns = unknowns;
    layout->wave_terms = KV_WAVE_TERMS;
    layout->station_count = 0;
    return KV_OK;
}

/* The stiffness for the variables, which are the unknowns and their two derivatives. */
typedef struct assembly {
    const mode_section *mode;
    placing at;
    size_t size; /* the number of variables */
    double *matrix;
    section_point point;
    double *rows; /* room for some linear forms of the variables */
} assembly;

enum { STRAIN, TWIST, RADIAL_SLOPE, AXIAL_SLOPE, CROSS_BEND, ROWS };

static double *row_of(const assembly *sum, size_t row) {
    return &sum->rows[row * sum->size];
}

/* The hoop displacement stands between the node's motions and the strips'. */
static size_t variable_of(const assembly *sum, size_t motion, size_t order) {
    return order * sum->mode->unknown_count + motion + (motion >= HOOP);
}

static size_t hoop_variable(const assembly *sum, size_t order) {
    return order * sum->mode->unknown_count + HOOP;
}

static void add_product(const assembly *sum, double factor, const double *a, const double *b) {
    for (size_t v = 0; factor != 0 && v < sum->size; v++) {
        if (a[v] != 0) {
            kv_add_scaled(sum->size, &sum->matrix[v * sum->size], factor * a[v], b);
        }
    }
}

static void add_square(const assembly *sum, double factor, size_t row) {
    add_product(sum, factor, row_of(sum, row), row_of(sum, row));
}

/* Fills in the rows before CROSS_BEND for a point of a strip, and gives its radius. */
static double visit_point(assembly *sum, size_t strip, const double offset[2]) {
    double placed[2];
    place_offset(sum->at, offset, placed);
    const double radius = sum->at.radius + placed[KV_R];
    memcpy(sum->point.offset, offset, sizeof sum->point.offset);
    strip_tree_move(&sum->mode->tree, sum->at, strip, &sum->point);
    memset(sum->rows, 0, CROSS_BEND * sum->size * sizeof(double));
    row_of(sum, STRAIN)[hoop_variable(sum, 1)] = 1 / sum->at.radius;
    row_of(sum, RADIAL_SLOPE)[hoop_variable(sum, 0)] = -1 / sum->at.radius;
    for (size_t k = 0; k < sum->mode->tree.motion_count; k++) {
        const point_motion *motion = &sum->point.motions[k];
        const size_t slope = variable_of(sum, k, 1);
        row_of(sum, STRAIN)[variable_of(sum, k, 0)] = motion->shift[KV_R] / radius;
        row_of(sum, STRAIN)[variable_of(sum, k, 2)] = -motion->warping;
        row_of(sum, TWIST)[slope] = (motion->turn - motion->shift[KV_Z] / radius) / radius;
        row_of(sum, RADIAL_SLOPE)[slope] = motion->shift[KV_R] / radius + motion->warping;
        row_of(sum, AXIAL_SLOPE)[slope] = motion->shift[KV_Z] / radius;
    }
    return radius;
}

/* A turning section draws its fibres in, by the square of the turn: in its plane, and by
 * b1 = (ur' - ut)/R and b2 = uz'/R out of it. `pull` is the fibre's force per radial shift. */
static void add_drawing_in(const assembly *sum, const kv_fibre *fibre, double pull) {
    const size_t count = sum->mode->tree.motion_count;
    for (size_t i = 0; i < count * count; i++) {
        sum->matrix[variable_of(sum, i / count, 0) * sum->size + variable_of(sum, i % count, 0)] -=
            pull * sum->point.drawing_in[i];
    }
    double placed[2];
    place_offset(sum->at, fibre->offset, placed);
    double *b1 = memset(sum->rows, 0, 2 * sum->size * sizeof(double));
    double *b2 = &b1[sum->size];
    b1[hoop_variable(sum, 0)] = -1 / sum->at.radius;
    b1[variable_of(sum, KV_RING_UR, 1)] = 1 / sum->at.radius;
    b2[variable_of(sum, KV_RING_UZ, 1)] = 1 / sum->at.radius;
    add_product(sum, -pull * placed[KV_R], b1, b1);
    add_product(sum, -pull * placed[KV_Z], b1, b2);
}

/* The fibres hold the energy of a plate's hoop curvature k2. With k1 along the strip, that leaves
 * D (k1 + nu k2)^2. It is taken at the face that a positive deflection moves forward, where the
 * strain along the strip is -k1 t/2. */
static void add_cross_bending(assembly *sum, size_t number, size_t side, double modulus) {
    const strip *own = &sum->mode->tree.strips[number];
    const double sign = side == 0 ? -1 : 1;
    const double length = own->overhangs[side];
    const double thickness = own->rectangle.size[1 - own->axis];
    const double tip = own->rectangle.center[own->axis] + sign * own->rectangle.size[own->axis] / 2;
    double fractions[GAUSS_POINTS];
    double weights[GAUSS_POINTS];
    kv_gauss_rule(GAUSS_POINTS, fractions, weights);
    for (size_t g = 0; g < GAUSS_POINTS; g++) {
        double *bend = memset(row_of(sum, CROSS_BEND), 0, sum->size * sizeof(double));
        double offset[2];
        double radius = 0;
        offset[own->axis] = tip - sign * length * (1 - fractions[g]);
        for (int face = -1; face <= 1; face += 2) {
            offset[1 - own->axis] = own->rectangle.center[1 - own->axis] +
                                    face * (own->axis == KV_R ? sign : -sign) * thickness / 2;
            radius += visit_point(sum, number, offset) / 2;
            kv_add_scaled(sum->size, bend, face * sum->mode->poisson / 2, row_of(sum, STRAIN));
        }
        for (size_t shape = 0; shape < STRIP_SHAPES; shape++) {
            bend[variable_of(sum, own->first_motions[side] + shape, 0)] -=
                thickness / 2 * bending_shape(shape, fractions[g], length).curvature;
        }
        const double volume = 2 * KV_PI * radius * weights[g] * length * thickness;
        add_square(sum, modulus * volume / 3, CROSS_BEND);
    }
    /* Only the first shape turns at the root. */
    const size_t turning = variable_of(sum, own->first_motions[side], 0);
    const double bending = modulus * pow(thickness, 3) / 12;
    sum->matrix[turning * sum->size + turning] += 2 * KV_PI *
                                                  (sum->at.radius + own->contact[KV_R]) * bending /
                                                  (root_flexibility * thickness * length * length);
}

static kv_status stress_base(const stiffener *ring, size_t index, const kv_base_state *base,
                             kv_material_response *material, kv_context *context) {
    const double strain =
        strain_of(ring, &ring->section->fibres[index], base->state.unknowns).value;
    return stress_fibre(ring, index, &base->state, strain, material, context);
}

/* Torsion and distortion stay elastic, with the moduli that a strip's middle fibre has now. */
static kv_status find_strip_share(const stiffener *ring, const strip *own,
                                  const kv_base_state *base, kv_context *context, double *share) {
    const size_t middle = own->rectangle.first_fibre + own->rectangle.fibre_count / 2;
    *share = 1;
    if (ring->law.linear || !has_varying_modulus(ring->section->material)) {
        return KV_OK;
    }
    tell_site(ring, &ring->section->fibres[middle], context);
    return find_modulus_share(&ring->law, 0, ring->mode->modulus,
                              &base->state.trial[middle * ring->law.history_size], context, share);
}

static kv_status add_strip(assembly *sum, const stiffener *ring, size_t number,
                           const kv_base_state *base, unsigned parts, kv_context *context) {
    const strip *own = &sum->mode->tree.strips[number];
    const size_t end = own->rectangle.first_fibre + own->rectangle.fibre_count;
    double share = 1;
    KV_TRY(find_strip_share(ring, own, base, context, &share));
    const double shear_modulus = share * sum->mode->shear_modulus;
    double area = 0;
    for (size_t f = own->rectangle.first_fibre; f < end; f++) {
        area += ring->section->fibres[f].area;
    }
    for (size_t f = own->rectangle.first_fibre; f < end; f++) {
        const kv_fibre *fibre = &ring->section->fibres[f];
        const double volume = fibre_volume(ring, fibre);
        kv_material_response material;
        KV_TRY(stress_base(ring, f, base, &material, context));
        const double radius = visit_point(sum, number, fibre->offset);
        if (parts & KV_MATERIAL_PART) {
            add_square(sum, volume * material.tangent[0][0], STRAIN);
            add_square(sum, volume * shear_modulus * own->rectangle.torsion_constant / area, TWIST);
        }
        /* Membrane theory has the wall carry all the load, as if the ring were not there. */
        if ((parts & KV_STRESS_PART) && !base->membrane) {
            add_square(sum, volume * material.stress[0], RADIAL_SLOPE);
            add_square(sum, volume * material.stress[0], AXIAL_SLOPE);
            add_drawing_in(sum, fibre, volume * material.stress[0] / radius);
        }
    }
    for (size_t side = 0; (parts & KV_MATERIAL_PART) && side < 2; side++) {
        if (own->overhangs[side] > 0) {
            add_cross_bending(sum, number, side, share * sum->mode->plate_modulus);
        }
    }
    return KV_OK;
}

static placing place_section(const stiffener *ring, const double *motion) {
    const double turn = ring->large_displacements ? motion[KV_RING_ROT] : 0;
    const double shift = ring->large_displacements ? motion[KV_RING_UR] : 0;
    return (placing){ring->station.position[KV_R] + shift, cos(turn), sin(turn)};
}

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const stiffener *ring = element;
    const size_t count = ring->mode->unknown_count;
    const size_t size = ORDERS * count;
    kv_context *scratch = kv_context_open(context);
    assembly sum = {
        ring->mode,
        place_section(ring, base->state.unknowns),
        size,
        KV_ARRAY(scratch, double, size *size),
        {{0}, KV_ARRAY(scratch, point_motion, count), KV_ARRAY(scratch, double, count *count)},
        KV_ARRAY(scratch, double, ROWS *size)};
    for (size_t number = 0; number < ring->mode->tree.count; number++) {
        KV_TRY(add_strip(&sum, ring, number, base, parts, context));
    }
    kv_summand *summands = KV_ARRAY(scratch, kv_summand, size);
    for (size_t v = 0; v < size; v++) {
        summands[v] = (kv_summand){v % count, v, v / count, 1};
    }
    kv_spread_stiffness(size, summands, size, sum.matrix, count, terms);
    kv_context_close(scratch);
    return KV_OK;
}

static double least_gyration_squared(const kv_fibres *section) {
    double moments[3][3] = {{0}};
    for (size_t f = 0; f < section->count; f++) {
        const kv_fibre *fibre = &section->fibres[f];
        const double arm[3] = {1, fibre->offset[KV_R], fibre->offset[KV_Z]};
        for (size_t i = 0; i < 3; i++) {
            kv_add_scaled(3, moments[i], fibre->area * arm[i], arm);
        }
    }
    for (size_t i = 1; i < 3; i++) {
        kv_add_scaled(3, moments[i], -moments[i][0] / moments[0][0], moments[0]);
    }
    const double spread = hypot((moments[1][1] - moments[2][2]) / 2, moments[1][2]);
    return ((moments[1][1] + moments[2][2]) / 2 - spread) / moments[0][0];
}

/* The same for the section as a whole, or for a strip that bends by itself. */
static double weakest_gyration_squared(const stiffener *ring) {
    const strip_tree *tree = &ring->mode->tree;
    double least = least_gyration_squared(ring->section);
    for (const strip *own = tree->strips; own < &tree->strips[tree->count]; own++) {
        const double thickness = own->rectangle.size[1 - own->axis];
        least = own->is_thin ? fmin(least, thickness * thickness / 12) : least;
    }
    return least;
}

/* A long plate between hinged edges buckles at the strain 4 pi^2 (t/b)^2/(12 (1 - nu^2)). */
static void warn_of_rigid_plates(const stiffener *ring, double strain, kv_context *context) {
    const strip_tree *tree = &ring->mode->tree;
    for (size_t i = 0; tree->is_closed && i < tree->count; i++) {
        const strip *own = &tree->strips[i];
        const double ratio = own->rectangle.size[1 - own->axis] / own->rectangle.size[own->axis];
        if (strain > KV_PI * KV_PI * ratio * ratio / (3 * (1 - pow(ring->mode->poisson, 2)))) {
            kv_warn(context, NULL,
                    "the ring '%s' is taken to have a rigid section, but its plates are slender "
                    "enough to buckle below this load; draw it as segments",
                    ring->name);
        }
    }
}

/* The waves are bounded by Euler's load about the weak axis, halved for the coupling with twist. */
static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    const stiffener *ring = element;
    double shortening = 0;
    double modulus = 0;
    for (size_t f = 0; f < ring->section->count; f++) {
        kv_material_response material;
        KV_TRY(stress_base(ring, f, base, &material, context));
        modulus = fmax(modulus, material.tangent[0][0]);
        shortening = fmax(shortening, -material.stress[0]);
        found->strain = fmax(found->strain, fabs(material.stress[0]) / modulus);
    }
    const double strain = fmin(shortening / modulus, 1);
    found->waves = ring->station.position[KV_R] * sqrt(2 * strain / weakest_gyration_squared(ring));
    if (thorough) {
        warn_of_rigid_plates(ring, strain, context);
    }
    return KV_OK;
}

const kv_element_stability stability = {linearise, survey};
