/* The matrices of buckling, and whether a cell can resolve the buckles. */
#include "shell.h"

#include <math.h>

/* The radians of a buckle that one cell resolves well. */
static const double linear_phase = 0.8;
static const double quadratic_phase = 1.8;

/* The base state at an element's points. */
typedef struct prestress {
    cell_strains strains;
    kv_wall_point points[MOST_POINTS];
    kv_wall_response walls[MOST_POINTS];
} prestress;

static kv_status find_prestress(const shell *element, const kv_base_state *base, prestress *found,
                                kv_context *context) {
    const kv_wall_law *law = element->wall.law;
    if (base->membrane) {
        return kv_fail(context, "the element 'shell' has no membrane theory; solve the prestress");
    }
    strains_find(element, &found->strains);
    for (size_t p = 0; p < element->family->point_count; p++) {
        found->points[p] = wall_point_of(element, &base->state, &found->strains.points[p], p);
        tell_site(&found->strains.points[p].surface, KV_NONE, context);
        KV_TRY(law->respond(law->data, &found->points[p], &found->walls[p], NULL, context));
    }
    return KV_OK;
}

/* The arms of an offset turn under the wall's own forces, and under the loads. */
static void add_arms(const shell *element, const kv_base_state *base, const prestress *at,
                     double *matrix) {
    double internal[MOST_UNKNOWNS] = {0};
    for (size_t p = 0; p < element->family->point_count; p++) {
        const point_strains *point = &at->strains.points[p];
        for (size_t k = 0; k < KV_WALL_STRAINS; k++) {
            kv_add_scaled(element->unknown_count, internal, point->area * at->walls[p].force[k],
                          point->rows[k]);
        }
    }
    add_arm_stiffness(element, KV_MIDDLE, 1, internal, matrix);
    for (const kv_acting_load *next = base->loads; next < &base->loads[base->load_count]; next++) {
        if (next->load->kind != KV_TRACTION) {
            double applied[MOST_UNKNOWNS] = {0};
            load_face(element, next->load, NULL, applied, NULL);
            add_arm_stiffness(element, loaded_face(next->load), -next->factor, applied, matrix);
        }
    }
}

static kv_status add_stress_part(const shell *element, const kv_base_state *base, double *matrix,
                                 kv_context *context) {
    prestress at;
    KV_TRY(find_prestress(element, base, &at, context));
    if (!element->offsets) {
        add_stress_stiffness(element, &at.strains, at.walls, base->state.unknowns, matrix);
        return KV_OK;
    }
    double unknowns[MOST_UNKNOWNS];
    double own[MOST_UNKNOWNS * MOST_UNKNOWNS] = {0};
    offsets_move(element, KV_MIDDLE, base->state.unknowns, unknowns);
    add_stress_stiffness(element, &at.strains, at.walls, unknowns, own);
    offsets_carry_matrix(element, KV_MIDDLE, own);
    add_arms(element, base, &at, own);
    kv_add_scaled(element->unknown_count * element->unknown_count, matrix, 1, own);
    return KV_OK;
}

static void add_follower_part(const shell *element, const kv_base_state *base, double *matrix) {
    for (const kv_acting_load *next = base->loads; next < &base->loads[base->load_count]; next++) {
        if (next->follows) {
            double unused[MOST_UNKNOWNS] = {0};
            double derivative[MOST_UNKNOWNS * MOST_UNKNOWNS] = {0};
            shell_load.apply(element, next->load, NULL, unused, derivative);
            kv_add_scaled(element->unknown_count * element->unknown_count, matrix, -next->factor,
                          derivative);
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

static void find_curvatures(const point_strains *point, double curvatures[3]) {
    const double(*axes)[3] = point->surface.axes;
    curvatures[0] = kv_dot(3, point->curving[0], axes[0]);
    curvatures[1] = kv_dot(3, point->curving[1], axes[1]);
    curvatures[2] = kv_dot(3, point->curving[0], axes[1]) + kv_dot(3, point->curving[1], axes[0]);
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
    const family *family = element->family;
    prestress all;
    double cells = INFINITY;
    KV_TRY(find_prestress(element, base, &all, context));
    for (size_t p = 0; p < family->point_count; p++) {
        kv_wall_prestress at = {.response = &all.walls[p],
                                .strain = all.points[p].strain,
                                .thickness =
                                    element->wall.section->thickness(element->wall.self, 0.5)};
        found->strain = fmax(found->strain, kv_wall_largest_strain(&at));
        if (thorough && cells > 2) {
            find_curvatures(&all.strains.points[p], at.curvatures);
            cells = fmin(cells, phase_across(element, &at, &all.strains.points[p].surface));
        }
    }
    /* A mesh cannot be refined here, so only a cell that is far too long throughout speaks up. */
    found->cells = thorough && cells > 2 ? cells : 0;
    return KV_OK;
}

const kv_element_stability shell_stability = {linearise, survey};
