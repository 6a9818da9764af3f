/* Nakas's triangle: quadratic shape functions for five unknowns on the unrolled cylinder,
 * integrated at seven points. The SDK's surface has its strains and its stress stiffness. The
 * points are made afresh for each call, since keeping them would take far more memory than the
 * matrices. */
#include <kevalas/cylinder.h>
#include <kevalas/material_update.h>
#include <kevalas/numeric.h>
#include <kevalas/surface.h>

#include <math.h>
#include <string.h>

enum { NODES = 6, UNKNOWNS = NODES * KV_FIELDS, GAUSS_POINTS = 7, POINTS = GAUSS_POINTS + NODES };
enum { AXIAL, HOOP };

static const char *const names[KV_FIELDS] = {"u", "v", "w", "g1", "g2"};
static const size_t fields[KV_FIELDS] = {KV_FIELD_UZ, KV_FIELD_UT, KV_FIELD_UR, KV_FIELD_ROT,
                                         KV_FIELD_TWIST};

typedef struct triangle {
    kv_wall wall;
    const kv_cylinder_cell *shape;
    double area;
    double gradients[3][2]; /* of the area coordinates */
    kv_station stations[NODES];
} triangle;

/* A part of a cell: the area coordinates of its corners, and its share of the area. */
typedef struct piece {
    double corners[3][3];
    double share;
} piece;

static const piece whole = {{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, 1};

typedef struct sampling {
    kv_surface surface;
    kv_surface_point points[POINTS];
    kv_summand summands[POINTS][3 * UNKNOWNS];
} sampling;

/* Gives the weight: Radon's rule, exact to the fifth degree, and then the nodes with none. */
static double locate_point(size_t point, double coordinates[3]) {
    const size_t corner = point % 3;
    if (point < GAUSS_POINTS) {
        const double root = point < 3 ? sqrt(15) : -sqrt(15);
        const double near = point == 6 ? 1.0 / 3 : (6 + root) / 21;
        for (size_t i = 0; i < 3; i++) {
            coordinates[i] = i == corner ? 1 - 2 * near : near;
        }
        return point == 6 ? 9.0 / 40 : (155 + root) / 1200;
    }
    const size_t node = point - GAUSS_POINTS;
    memset(coordinates, 0, 3 * sizeof *coordinates);
    coordinates[node % 3] += 0.5;
    coordinates[(node + node / 3) % 3] += 0.5;
    return 0;
}

/* A node's shape function, and its slopes along the axis and round the hoop. */
static void shape_of(const triangle *element, const double coordinates[3], size_t node,
                     double shape[3]) {
    const size_t a = node % 3;
    const size_t b = (a + 1) % 3;
    shape[0] =
        node < 3 ? coordinates[a] * (2 * coordinates[a] - 1) : 4 * coordinates[a] * coordinates[b];
    for (size_t axis = AXIAL; axis <= HOOP; axis++) {
        const double slope = element->gradients[a][axis];
        shape[1 + axis] =
            node < 3 ? (4 * coordinates[a] - 1) * slope
                     : 4 * (coordinates[b] * slope + coordinates[a] * element->gradients[b][axis]);
    }
}

static kv_surface_point sample_point(const triangle *element, const piece *part, size_t point,
                                     kv_summand *summands) {
    const kv_cylinder_cell *cell = element->shape;
    double in_piece[3];
    double coordinates[3] = {0};
    const double weight = part->share * locate_point(point, in_piece);
    for (size_t i = 0; i < 3; i++) {
        kv_add_scaled(3, coordinates, in_piece[i], part->corners[i]);
    }
    double height = 0;
    for (size_t i = 0; i < 3; i++) {
        height += coordinates[i] * cell->corners[i][AXIAL];
    }
    kv_summand *next = summands;
    for (size_t node = 0; node < NODES; node++) {
        double shape[3];
        shape_of(element, coordinates, node, shape);
        for (size_t k = 0; k < 3 * KV_FIELDS; k++) {
            *next++ = (kv_summand){KV_FIELDS * node + k / 3, KV_FIELDS * (k % 3) + fields[k / 3], 0,
                                   shape[k % 3]};
        }
    }
    const kv_meridian_point at = {.position = {cell->radius, height},
                                  .tangent = {0, 1},
                                  .normal = {1, 0},
                                  .along =
                                      (height - cell->zone[0]) / (cell->zone[1] - cell->zone[0])};
    return (kv_surface_point){at, weight * element->area, 3 * UNKNOWNS, summands};
}

static const kv_surface *sample(const triangle *element, const piece *part, size_t point_count,
                                sampling *room) {
    for (size_t point = 0; point < point_count; point++) {
        room->points[point] = sample_point(element, part, point, room->summands[point]);
    }
    room->surface = (kv_surface){element->wall, UNKNOWNS, point_count, room->points, NULL};
    return &room->surface;
}

static void measure(triangle *element) {
    const double(*corners)[2] = element->shape->corners;
    const double twice_area =
        (corners[1][AXIAL] - corners[0][AXIAL]) * (corners[2][HOOP] - corners[0][HOOP]) -
        (corners[2][AXIAL] - corners[0][AXIAL]) * (corners[1][HOOP] - corners[0][HOOP]);
    element->area = fabs(twice_area) / 2;
    for (size_t i = 0; i < 3; i++) {
        const double *next = corners[(i + 1) % 3];
        const double *last = corners[(i + 2) % 3];
        element->gradients[i][AXIAL] = (next[HOOP] - last[HOOP]) / twice_area;
        element->gradients[i][HOOP] = (last[AXIAL] - next[AXIAL]) / twice_area;
    }
}

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    triangle *element = KV_NEW(context, triangle);
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, UNKNOWNS);
    KV_TRY(kv_wall_open(setup, context, &element->wall, layout));
    element->shape = setup->cell->detail;
    measure(element);
    for (size_t i = 0; i < UNKNOWNS; i++) {
        unknowns[i] = (kv_unknown){names[i % KV_FIELDS], i / KV_FIELDS,
                                   i % KV_FIELDS < 3 ? KV_TRANSLATION : KV_ROTATION, true, false};
    }
    for (size_t node = 0; node < NODES; node++) {
        element->stations[node].node = node;
        memcpy(element->stations[node].position,
               kv_mesh_position(setup->mesh, setup->cell->nodes[node]), 3 * sizeof(double));
    }
    layout->element = element;
    layout->unknown_count = UNKNOWNS;
    layout->unknowns = unknowns;
    layout->history_size = POINTS * element->wall.law->history_size;
    layout->station_count = setup->formulation == KV_MODES ? 0 : NODES;
    layout->stations = element->stations;
    layout->wave_terms = 1;
    return KV_OK;
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    sampling room;
    return kv_surface_respond(sample(element, &whole, GAUSS_POINTS, &room), state, response,
                              context);
}

static size_t point_count(const void *element) {
    (void)element;
    return GAUSS_POINTS;
}

static double interpolate(const void *data, size_t point, const char *unknown, double *shape) {
    const triangle *element = data;
    double coordinates[3];
    const double weight = locate_point(point, coordinates);
    for (size_t i = 0; i < UNKNOWNS; i++) {
        if (strcmp(names[i % KV_FIELDS], unknown) == 0) {
            double values[3];
            shape_of(element, coordinates, i / KV_FIELDS, values);
            shape[i] = values[0];
        }
    }
    return weight * element->area;
}

static kv_status accept_load(const void *data, const kv_load *load, kv_context *context) {
    const kv_wall *wall = &((const triangle *)data)->wall;
    if (load->kind == KV_GRAVITY && (load->vector[1] != 0 || load->vector[2] != 0)) {
        return kv_reject(context, load->where,
                         "on a cylinder gravity must act along the axis, as in [-g, 0, 0]");
    }
    return kv_check_bulk_load(load, wall->cell->part, !isnan(wall->section->mass(wall->self, 0)),
                              wall->section->expands(wall->self), context);
}

/* At a liquid's level the pressure has a kink and its stiffness a step, so a cell is split there.
 * Gives the number of pieces. */
static size_t split_at_level(const triangle *element, const kv_load *load, piece pieces[3]) {
    double depths[3];
    for (size_t i = 0; i < 3; i++) {
        depths[i] = load->level - element->shape->corners[i][AXIAL];
    }
    for (size_t tip = 0; load->unit_weight != 0 && tip < 3; tip++) {
        const size_t next = (tip + 1) % 3;
        const size_t last = (tip + 2) % 3;
        if (depths[tip] * depths[next] < 0 && depths[tip] * depths[last] <= 0) {
            const double a = depths[tip] / (depths[tip] - depths[next]);
            const double b = depths[tip] / (depths[tip] - depths[last]);
            const piece from_tip[3] = {{{{1, 0, 0}, {1 - a, a, 0}, {1 - b, 0, b}}, a * b},
                                       {{{1 - a, a, 0}, {0, 1, 0}, {1 - b, 0, b}}, (1 - a) * b},
                                       {{{1 - b, 0, b}, {0, 1, 0}, {0, 0, 1}}, 1 - b}};
            for (size_t i = 0; i < 3; i++) {
                pieces[i].share = from_tip[i].share;
                for (size_t k = 0; k < 9; k++) {
                    pieces[i].corners[k / 3][(tip + k) % 3] = from_tip[i].corners[k / 3][k % 3];
                }
            }
            return 3;
        }
    }
    pieces[0] = whole;
    return 1;
}

static void add_load(const kv_surface *surface, const kv_load *load, double *force) {
    const kv_wall *wall = &surface->wall;
    const bool is_weight = load->kind == KV_GRAVITY;
    for (size_t point = 0; point < GAUSS_POINTS; point++) {
        const kv_meridian_point *at = &surface->points[point].at;
        const double traction = is_weight
                                    ? load->vector[0] * wall->section->mass(wall->self, at->along)
                                    : kv_pressure_at(load, at->position[KV_Z]);
        double shape[UNKNOWNS] = {0};
        const double area =
            kv_surface_interpolate(surface, point, is_weight ? KV_FIELD_UZ : KV_FIELD_UR, shape);
        kv_add_scaled(UNKNOWNS, force, traction * area, shape);
    }
}

static void apply_load(const void *element, const kv_load *load, const double *unknowns,
                       double *force, double *derivative) {
    (void)unknowns;
    (void)derivative;
    sampling room;
    piece pieces[3];
    const size_t count = split_at_level(element, load, pieces);
    for (size_t i = 0; i < count; i++) {
        add_load(sample(element, &pieces[i], GAUSS_POINTS, &room), load, force);
    }
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    sampling room;
    const kv_surface *surface = sample(element, &whole, POINTS, &room);
    kv_site *site = kv_context_site(context);
    for (size_t node = 0; node < NODES; node++) {
        /* Round the hoop it stays mid-cell, as it does for the forces. */
        site->position[2] = surface->points[GAUSS_POINTS + node].at.position[KV_Z];
        site->station = node;
        kv_surface_strains strains;
        kv_surface_strain(surface, GAUSS_POINTS + node, state->unknowns, &strains);
        const kv_wall_point at =
            kv_surface_wall_point(surface, GAUSS_POINTS + node, state, strains.value);
        KV_TRY(kv_wall_report(&surface->wall, &at, &values[node * surface->wall.quantity_count],
                              context));
    }
    return KV_OK;
}

/* One load at a time, since each may have a level of its own. */
static kv_status add_followers(const triangle *element, const kv_base_state *base, double *terms,
                               kv_context *context) {
    kv_base_state single = *base;
    single.load_count = 1;
    for (; single.loads < &base->loads[base->load_count]; single.loads++) {
        sampling room;
        piece pieces[3];
        const size_t count =
            single.loads->follows ? split_at_level(element, single.loads->load, pieces) : 0;
        for (size_t i = 0; i < count; i++) {
            KV_TRY(kv_surface_linearise(sample(element, &pieces[i], GAUSS_POINTS, &room), &single,
                                        KV_FOLLOWER_PART, terms, context));
        }
    }
    return KV_OK;
}

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    bool has_liquid = false;
    for (size_t i = 0; i < base->load_count; i++) {
        has_liquid = has_liquid || base->loads[i].load->unit_weight != 0;
    }
    const unsigned apart = has_liquid ? parts & KV_FOLLOWER_PART : 0;
    sampling room;
    KV_TRY(kv_surface_linearise(sample(element, &whole, GAUSS_POINTS, &room), base, parts - apart,
                                terms, context));
    return apart ? add_followers(element, base, terms, context) : KV_OK;
}

/* One point tells all that is asked of a mesh that is not refined. */
static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    sampling room;
    KV_TRY(kv_surface_survey(sample(element, &whole, 1, &room), base, thorough, found, context));
    found->cells = 0;
    return KV_OK;
}

static const kv_element element = {.prepare = prepare};
static const kv_element_force force = {respond};
static const kv_element_load load = {accept_load, apply_load};
static const kv_element_interpolation interpolation = {point_count, interpolate};
static const kv_element_recovery recovery = {recover};
static const kv_element_stability stability = {linearise, survey};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force}, {KV_ELEMENT_LOAD, &load},
          {KV_ELEMENT_INTERPOLATION, &interpolation}, {KV_ELEMENT_RECOVERY, &recovery},
          {KV_ELEMENT_STABILITY, &stability});
