/* The mesh of Nakas's thesis: rectangles on the unrolled cylinder, each cut into two triangles,
 * with the cut changing its direction from one row to the next. The axis is z, and the hoop
 * direction is that of a meridian model, clockwise seen from above. */
#include <kevalas/cylinder.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>
#include <kevalas/varying.h>

#include <math.h>
#include <string.h>

enum { AT_A_POINT, PER_LENGTH, PER_AREA };

static const double cell_size = 0.5; /* of the bending length, where the model leaves it open */
static const double fewest_cells = 8;
static const double most_cells = 2e5;
static const double noticeable_stiffening = 0.04;

typedef struct zone {
    const char *name;
    const kv_instance *section;
    double heights[2];
    size_t first_row; /* of rectangles */
    size_t row_count;
} zone;

typedef struct cylinder {
    double radius;
    double angle; /* in radians */
    bool closed;
    size_t around;
    zone *zones;
    size_t zone_count;
    size_t row_count;
    double *heights; /* of each line of nodes */
} cylinder;

/* Lines and columns of nodes count half rectangles. */
static size_t node_at(const cylinder *shape, size_t line, size_t column) {
    const size_t per_line = 2 * shape->around + !shape->closed;
    return line * per_line + (column == per_line ? 0 : column);
}

static double angle_at(const cylinder *shape, size_t column) {
    return shape->angle * (double)column / (double)(2 * shape->around);
}

static void add_nodes(const cylinder *shape, kv_mesh *mesh) {
    for (size_t line = 0; line <= 2 * shape->row_count; line++) {
        for (size_t column = 0; column < 2 * shape->around + !shape->closed; column++) {
            const double angle = angle_at(shape, column);
            kv_mesh_add_node(mesh, (double[3]){shape->radius * cos(angle),
                                               -shape->radius * sin(angle), shape->heights[line]});
        }
    }
}

typedef struct triangle {
    kv_cylinder_cell detail;
    size_t nodes[6];
} triangle;

/* `corners` are offsets in lines and columns from the rectangle's first node. */
static size_t add_triangle(const cylinder *shape, const zone *zone, size_t line, size_t column,
                           const size_t corners[3][2], triangle *cell, kv_mesh *mesh) {
    cell->detail =
        (kv_cylinder_cell){.radius = shape->radius, .zone = {zone->heights[0], zone->heights[1]}};
    for (size_t i = 0; i < 3; i++) {
        const size_t *next = corners[(i + 1) % 3];
        cell->nodes[i] = node_at(shape, line + corners[i][0], column + corners[i][1]);
        cell->nodes[3 + i] = node_at(shape, line + (corners[i][0] + next[0]) / 2,
                                     column + (corners[i][1] + next[1]) / 2);
        cell->detail.corners[i][0] = shape->heights[line + corners[i][0]];
        cell->detail.corners[i][1] = shape->radius * angle_at(shape, column + corners[i][1]);
    }
    const double height = shape->heights[line + 2] - shape->heights[line];
    return kv_mesh_add_cell(mesh,
                            &(kv_cell){.size = sizeof(kv_cell),
                                       .shape = KV_SHAPE_CYLINDER_TRIANGLE,
                                       .topology = KV_TRIANGLE,
                                       .part = zone->name,
                                       .node_count = 6,
                                       .nodes = cell->nodes,
                                       .section = zone->section,
                                       .length = sqrt(height * shape->radius * angle_at(shape, 2)),
                                       .span = {0, 1},
                                       .detail = &cell->detail});
}

static void add_cells(const cylinder *shape, const zone *zone, kv_mesh *mesh, kv_context *context) {
    static const size_t cuts[2][2][3][2] = {{{{0, 0}, {2, 0}, {2, 2}}, {{0, 0}, {2, 2}, {0, 2}}},
                                            {{{0, 0}, {2, 0}, {0, 2}}, {{2, 0}, {2, 2}, {0, 2}}}};
    const size_t place = kv_mesh_add_place(mesh, zone->name, PER_AREA);
    triangle *cell = KV_ARRAY(context, triangle, 2 * zone->row_count * shape->around);
    for (size_t row = zone->first_row; row < zone->first_row + zone->row_count; row++) {
        for (size_t half = 0; half < 2 * shape->around; half++) {
            kv_mesh_place_cell(mesh, place,
                               add_triangle(shape, zone, 2 * row, half - half % 2,
                                            cuts[row % 2][half % 2], cell++, mesh));
        }
    }
}

/* A quadratic side shares a load as 1/6, 4/6 and 1/6. */
static void add_ring(const cylinder *shape, const char *name, size_t line, kv_mesh *mesh) {
    const size_t place = kv_mesh_add_place(mesh, name, PER_LENGTH);
    const double sixth = shape->radius * angle_at(shape, 2) / 6;
    for (size_t column = 0; column < 2 * shape->around + !shape->closed; column++) {
        const bool is_end = !shape->closed && (column == 0 || column == 2 * shape->around);
        kv_mesh_place_node(mesh, place, node_at(shape, line, column),
                           sixth * (column % 2 ? 4
                                    : is_end   ? 1
                                               : 2));
    }
}

static void add_side(const cylinder *shape, const char *name, size_t column, kv_mesh *mesh,
                     kv_context *context) {
    const size_t last = 2 * shape->row_count;
    const size_t place = kv_mesh_add_place(mesh, name, PER_LENGTH);
    for (size_t line = 0; line <= last; line++) {
        const double reach =
            shape->heights[line + (line < last)] - shape->heights[line - (line > 0)];
        kv_mesh_place_node(mesh, place, node_at(shape, line, column),
                           reach * (line % 2 ? 2 : 1) / 3);
    }
    for (size_t end = 0; end < 2; end++) {
        const char *corner = kv_format(context, "%s-%s", end == 0 ? "bottom" : "top", name);
        kv_mesh_place_node(mesh, kv_mesh_add_place(mesh, corner, AT_A_POINT),
                           node_at(shape, end * last, column), 1);
    }
}

/* Polynomials cannot shift a circle sideways without straining it. Against Euler's load of a
 * cantilever, that makes a tube too stiff by about 1.5e-4 (angle of a cell x length/radius)^4. */
static void warn_of_long_tube(const cylinder *shape, const kv_value *where, kv_context *context) {
    const double slenderness = shape->heights[2 * shape->row_count] / shape->radius;
    const double excess = 1.5e-4 * pow(angle_at(shape, 2) * slenderness, 4);
    if (shape->angle > 0.99 * KV_PI && excess > noticeable_stiffening) {
        kv_warn(context, where,
                "on this mesh, so long a tube is too stiff if it bends or buckles as a beam; give "
                "an 'around' of %.0f, or use a meridian",
                ceil((double)shape->around * pow(excess / noticeable_stiffening, 0.25)));
    }
}

static kv_status make_mesh(const void *self, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    (void)request;
    const cylinder *shape = self;
    add_nodes(shape, mesh);
    add_ring(shape, "bottom", 0, mesh);
    add_ring(shape, "top", 2 * shape->row_count, mesh);
    add_side(shape, "left", 0, mesh, context);
    add_side(shape, "right", 2 * shape->around, mesh, context);
    for (const zone *zone = shape->zones; zone < &shape->zones[shape->zone_count]; zone++) {
        add_cells(shape, zone, mesh, context);
        add_ring(shape, kv_format(context, "%s-bottom", zone->name), 2 * zone->first_row, mesh);
        add_ring(shape, kv_format(context, "%s-top", zone->name),
                 2 * (zone->first_row + zone->row_count), mesh);
    }
    return KV_OK;
}

static double extent_of(const void *self) {
    const cylinder *shape = self;
    return fmax(shape->heights[2 * shape->row_count], shape->radius * fmin(shape->angle, 2));
}

static const kv_rigid_motion rigid_motions[] = {{"a shift along the axis", 0},
                                                {"a spin about the axis", 0},
                                                {"a shift across the axis", 1},
                                                {"a shift across the axis", 1},
                                                {"a tilt", 1},
                                                {"a tilt", 1}};

static double rigid_motion(const void *self, size_t motion, const char *unknown,
                           const double position[3]) {
    static const char *const unknowns[] = {"u", "v", "w", "g1", "g2"};
    const double radius = ((const cylinder *)self)->radius;
    const double angle = atan2(-position[1], position[0]) + (motion % 2 ? KV_PI / 2 : 0);
    const double c = cos(angle);
    const double s = sin(angle);
    const double height = position[2];
    const double values[][KV_LENGTH(unknowns)] = {{1, 0, 0, 0, 0},
                                                  {0, radius, 0, 0, 1},
                                                  {0, -s, c, 0, 0},
                                                  {radius * c, height * s, -height * c, c, 0}};
    for (size_t i = 0; i < KV_LENGTH(unknowns); i++) {
        if (strcmp(unknown, unknowns[i]) == 0) {
            return values[motion < 2 ? motion : 1 + motion / 2][i];
        }
    }
    return NAN;
}

static size_t cell_count(const kv_value *given, double length, double bending_length) {
    const double needed = fmax(ceil(length / (cell_size * bending_length)), fewest_cells);
    return (size_t)(given ? kv_as_number(given) : fmin(needed, most_cells));
}

static kv_status check_name(const kv_value *written, kv_context *context) {
    static const char *const taken[] = {"bottom", "top", "left", "right"};
    const char *dash = strrchr(kv_key(written), '-');
    for (size_t i = 0; i < KV_LENGTH(taken); i++) {
        if (strcmp(dash ? dash + 1 : kv_key(written), taken[i]) == 0) {
            return kv_reject(context, written,
                             "names that end in '%s' are kept for edges; call the zone otherwise",
                             taken[i]);
        }
    }
    return KV_OK;
}

/* A zone's wall is measured along its diagonal, so that a change in either direction shows. */
typedef struct diagonal {
    const cylinder *shape;
    double bottom;
    double length;
} diagonal;

static kv_spot spot_on_diagonal(const void *data, double along) {
    const diagonal *line = data;
    const double radius = line->shape->radius;
    const double angle = line->shape->angle * along;
    return (kv_spot){.x = radius * cos(angle),
                     .y = -radius * sin(angle),
                     .z = line->bottom + along * line->length,
                     .r = radius,
                     .theta = fmod(360 - angle * 180 / KV_PI, 360),
                     .s = NAN,
                     .position = NAN};
}

static kv_status find_mean_thickness(const kv_instance *section, const diagonal *line,
                                     kv_context *context, double *thickness) {
    enum { POINTS = 8 };
    const kv_section_wall *wall = kv_instance_require(section, KV_SECTION_WALL, "a zone", context);
    if (!wall) {
        return KV_INVALID;
    }
    const kv_instance *placed = NULL;
    KV_TRY(kv_section_place(section, (kv_track){line, spot_on_diagonal}, context, &placed));
    const double middle = wall->thickness(kv_instance_self(placed), 0.5);
    *thickness = middle;
    for (size_t i = 0; placed != section && i < POINTS; i++) {
        const double along = ((double)i + 0.5) / POINTS;
        *thickness += (wall->thickness(kv_instance_self(placed), along) - middle) / POINTS;
    }
    return KV_OK;
}

static kv_status read_zone(const kv_value *written, cylinder *shape, double *bending_length,
                           kv_context *context) {
    const kv_instance *section = kv_as_instance(kv_get(written, "section"));
    const double bottom = shape->heights[2 * shape->row_count];
    const double length = kv_number(written, "length");
    double thickness = 0;
    KV_TRY(find_mean_thickness(section, &(diagonal){shape, bottom, length}, context, &thickness));
    KV_TRY(check_name(written, context));
    const double own = sqrt(shape->radius * thickness);
    if (shape->radius < KV_LEAST_SLENDERNESS * thickness) {
        kv_warn(
            context, written,
            "this wall is too thick for shell theory: the radius should be at least %g thicknesses",
            KV_LEAST_SLENDERNESS);
    }
    const size_t rows = cell_count(kv_get(written, "elements"), length, own);
    *KV_APPEND(context, shape->zones, shape->zone_count) =
        (zone){kv_key(written), section, {bottom, bottom + length}, shape->row_count, rows};
    shape->heights =
        kv_grow(context, shape->heights, 2 * (shape->row_count + rows) + 1, sizeof(double));
    for (size_t line = 1; line <= 2 * rows; line++) {
        shape->heights[2 * shape->row_count + line] =
            bottom + length * (double)line / (double)(2 * rows);
    }
    shape->row_count += rows;
    *bending_length = fmin(*bending_length, own);
    return KV_OK;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_value *zones = kv_get(parameters, "zones");
    cylinder *shape = KV_NEW(context, cylinder);
    shape->radius = kv_number(parameters, "radius");
    shape->angle = kv_number(parameters, "angle") * KV_PI / 180;
    shape->closed = kv_number(parameters, "angle") > 360 - 1e-9;
    shape->heights = KV_ARRAY(context, double, 1);
    double bending_length = INFINITY;
    for (size_t i = 0; i < kv_count(zones); i++) {
        KV_TRY(read_zone(kv_item(zones, i), shape, &bending_length, context));
        if ((double)shape->row_count > most_cells) {
            break; /* it is refused below */
        }
    }
    shape->around =
        cell_count(kv_get(parameters, "around"), shape->radius * shape->angle, bending_length);
    if (shape->closed && shape->around < 3) {
        return kv_reject(context, kv_get(parameters, "around"),
                         "a closed cylinder needs at least 3");
    }
    if ((double)shape->around * (double)shape->row_count > most_cells) {
        return kv_reject(context, parameters,
                         "%zu by %zu rectangles are more than the %.0f allowed; give smaller "
                         "'around' and 'elements', or use a meridian",
                         shape->row_count, shape->around, most_cells);
    }
    warn_of_long_tube(shape, parameters, context);
    *self = shape;
    return KV_OK;
}

/* The hoop direction is clockwise about z, so that u, v and w are right-handed. */
static void to_coordinates(const double position[3], double vector[3]) {
    const double radius = hypot(position[0], position[1]);
    const double axial = vector[0];
    const double hoop = vector[1];
    vector[0] = (vector[2] * position[0] + hoop * position[1]) / radius;
    vector[1] = (vector[2] * position[1] - hoop * position[0]) / radius;
    vector[2] = axial;
}

static const char *const coordinates[] = {"x", "y", "z", NULL};
static const char *const translations[] = {"u", "v", "w", NULL};
static const char *const rotations[] = {"g1", "g2", NULL};
static const kv_geometry_names names = {
    KV_SHAPE_CYLINDER_TRIANGLE, coordinates, translations, rotations, NULL, false};
static const kv_geometry geometry = {
    &names,        make_mesh,    extent_of, KV_LENGTH(rigid_motions),
    rigid_motions, rigid_motion, NULL,      to_coordinates};

KV_PLUGIN(create, {KV_GEOMETRY, &geometry});
