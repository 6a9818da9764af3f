/* The matrices of buckling. The membrane forces work on the slopes of all three displacements. */
#include "shell.h"

#include <math.h>

/* The radians of a buckle that one cell resolves well. */
static const double linear_phase = 0.8;
static const double quadratic_phase = 1.8;

/* The base state at an element's points. */
typedef struct prestress {
    surface_point surfaces[MOST_POINTS];
    kv_wall_point points[MOST_POINTS];
    kv_wall_response walls[MOST_POINTS];
} prestress;

static kv_status find_prestress(const shell *element, const kv_base_state *base, prestress *found,
                                kv_context *context) {
    const kv_wall_law *law = element->wall.law;
    if (base->membrane) {
        return kv_fail(context, "the element 'shell' has no membrane theory; solve the prestress");
    }
    tied_strains tied;
    strains_at_ties(element, &tied);
    for (size_t p = 0; p < element->family->point_count; p++) {
        point_strains strains;
        strains_at(element, &tied, &element->family->points[p], &strains);
        found->surfaces[p] = strains.surface;
        found->points[p] = wall_point_of(element, &base->state, &strains, p);
        KV_TRY(law->respond(law->data, &found->points[p], &found->walls[p], NULL, context));
    }
    return KV_OK;
}

static void add_prestress(const shell *element, const site *at, const surface_point *point,
                          const double *forces, double *matrix) {
    const size_t nodes = element->family->node_count;
    const double area = at->weight * point->area;
    double slopes[MOST_NODES][2];
    for (size_t i = 0; i < nodes; i++) {
        slopes_along(point, &at->shapes, i, slopes[i]);
    }
    for (size_t i = 0; i < nodes; i++) {
        const double pull[2] = {
            forces[KV_STRETCH_1] * slopes[i][0] + forces[KV_SHEAR_12] * slopes[i][1],
            forces[KV_SHEAR_12] * slopes[i][0] + forces[KV_STRETCH_2] * slopes[i][1]};
        for (size_t j = 0; j < nodes; j++) {
            for (size_t k = 0; k < 3; k++) {
                matrix[(PER_NODE * i + k) * element->unknown_count + PER_NODE * j + k] +=
                    area * kv_dot(2, pull, slopes[j]);
            }
        }
    }
}

static kv_status add_stress_part(const shell *element, const kv_base_state *base, double *matrix,
                                 kv_context *context) {
    prestress at;
    KV_TRY(find_prestress(element, base, &at, context));
    for (size_t p = 0; p < element->family->point_count; p++) {
        add_prestress(element, &element->family->points[p], &at.surfaces[p], at.walls[p].force,
                      matrix);
    }
    return KV_OK;
}

static void add_follower_part(const shell *element, const kv_base_state *base, double *matrix) {
    double unused[MOST_UNKNOWNS] = {0};
    for (const kv_acting_load *next = base->loads; next < &base->loads[base->load_count]; next++) {
        if (next->follows) {
            kv_load opposed = *next->load;
            opposed.pressure *= -next->factor;
            opposed.unit_weight *= -next->factor;
            shell_load.apply(element, &opposed, NULL, unused, matrix);
        }
    }
}

static kv_status linearise(const void *data, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const shell *element = data;
    if (parts & KV_MATERIAL_PART) {
        double unused[MOST_UNKNOWNS] = {0};
        const kv_element_response response = {unused, terms, NULL};
        KV_TRY(shell_force.respond(element, &base->state, &response, context));
    }
    if (parts & KV_FOLLOWER_PART) {
        add_follower_part(element, base, terms);
    }
    return parts & KV_STRESS_PART ? add_stress_part(element, base, terms, context) : KV_OK;
}

static void find_curvatures(const shell *element, const shapes *at, const surface_point *point,
                            double curvatures[3]) {
    for (size_t i = 0; i < element->family->node_count; i++) {
        double slopes[2];
        slopes_along(point, at, i, slopes);
        const double tilts[2] = {kv_dot(3, element->normals[i], point->axes[0]),
                                 kv_dot(3, element->normals[i], point->axes[1])};
        curvatures[0] += slopes[0] * tilts[0];
        curvatures[1] += slopes[1] * tilts[1];
        curvatures[2] += slopes[0] * tilts[1] + slopes[1] * tilts[0];
    }
}

/* The most radians of a buckle that lie along one of the cell's own two directions. */
static double phase_across(const shell *element, const kv_wall_prestress *at,
                           const surface_point *point) {
    double largest = 0;
    for (size_t side = 0; side < 2; side++) {
        const double way[2] = {kv_dot(3, point->tangents[side], point->axes[0]),
                               kv_dot(3, point->tangents[side], point->axes[1])};
        const double length = hypot(way[0], way[1]);
        largest = fmax(largest, length * kv_wall_wavenumber(at, way[0] / length, way[1] / length));
    }
    return largest / (element->family->node_count > 4 ? quadratic_phase : linear_phase);
}

static kv_status survey(const void *data, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    const shell *element = data;
    const family *of = element->family;
    prestress all;
    double cells = INFINITY;
    KV_TRY(find_prestress(element, base, &all, context));
    for (size_t p = 0; p < of->point_count; p++) {
        kv_wall_prestress at = {.response = &all.walls[p],
                                .strain = all.points[p].strain,
                                .thickness =
                                    element->wall.section->thickness(element->wall.self, 0.5)};
        found->strain = fmax(found->strain, kv_wall_largest_strain(&at));
        if (thorough && cells > 2) {
            find_curvatures(element, &of->points[p].shapes, &all.surfaces[p], at.curvatures);
            cells = fmin(cells, phase_across(element, &at, &all.surfaces[p]));
        }
    }
    /* A mesh cannot be refined here, so only a cell that is far too long throughout speaks up. */
    found->cells = thorough && cells > 2 ? cells : 0;
    return KV_OK;
}

const kv_element_stability shell_stability = {linearise, survey};
