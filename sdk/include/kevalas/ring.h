/* Helpers for thin-walled ring elements: elements on a meridian whose section is a wall.
 *
 * For small displacements such an element is defined by its shape functions and strains alone. It
 * opens a kv_ring, fills in each station's `shape` and `gradient`, and offers the tables at the end
 * of this file. Its unknowns must include shared `ur`, `uz` and `rot` at both nodes. */
#ifndef KEVALAS_RING_H
#define KEVALAS_RING_H

#include <kevalas/element.h>
#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/varying.h>
#include <kevalas/wall.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { KV_RING_UR, KV_RING_UZ, KV_RING_ROT, KV_RING_MOTIONS };

/* KV_RING_MOTIONS for any other name than "ur", "uz" and "rot". */
size_t kv_ring_motion_named(const char *name);

/* Declares the three shared unknowns at an end of the cell. On the axis ur and rot are held. */
void kv_ring_declare_node(size_t end, bool on_axis, kv_unknown unknowns[KV_RING_MOTIONS]);

/* What a displacement of `shape` times `direction` does to a wall whose normals stay normal. */
typedef struct kv_ring_motion {
    double rotation;
    double stretch;
    double bend;
} kv_ring_motion;

kv_ring_motion kv_ring_thin_motion(const kv_meridian_point *at, kv_cubic shape,
                                   const double direction[2]);

/* With ' along the meridian, tangent t, normal n and displacement u, for small displacements: */
enum {
    KV_RING_STRETCH,      /* t.u' */
    KV_RING_HOOP_STRETCH, /* ur/r */
    KV_RING_BEND,         /* rot' */
    KV_RING_HOOP_BEND,    /* t_r rot/r */
    KV_RING_SHEAR,        /* n.u' + rot */
    KV_RING_STRAINS
};

typedef struct kv_ring_station {
    double fraction; /* of the cell's length */
    kv_meridian_point at;
    double area; /* its share of the surface; 0 at the two ends, which only give results */
    /* Each of these has an entry for every unknown. */
    double *shape[KV_RING_MOTIONS];
    double *gradient[KV_RING_STRAINS];
} kv_ring_station;

typedef struct kv_ring {
    kv_wall wall;
    bool large_displacements;
    bool shears; /* set by an element that has a shear strain */
    size_t unknown_count;
    size_t end_unknowns[2][KV_RING_MOTIONS];
    size_t station_count; /* the first end, the Gauss points, the second end */
    kv_ring_station *stations;
} kv_ring;

/* Call it from `prepare`, once `layout` has its unknowns. It fills in the rest of the layout, with
 * the ring as the element, and holds `ur` and `rot` on the axis. */
kv_status kv_ring_open(const kv_element_setup *setup, size_t gauss_count, kv_context *context,
                       kv_element_layout *layout, kv_ring **ring);

/* Fills in the hoop strains from the shapes, once those and the meridional strains are there. On
 * the axis they equal the meridional ones. */
void kv_ring_set_hoop_strains(const kv_ring *ring, const kv_ring_station *station);

/* The forces that work on the five strains at a station, multiplied by its area. */
typedef struct kv_ring_forces {
    double force[KV_RING_STRAINS];
    double tangent[KV_RING_STRAINS][KV_RING_STRAINS];
    double rate[KV_RING_STRAINS];
} kv_ring_forces;

kv_status kv_ring_section_forces(const kv_ring *ring, size_t station, const kv_element_state *state,
                                 const double strain[KV_RING_STRAINS], kv_context *context,
                                 kv_ring_forces *forces);

/* What equilibrium says of an end of the element, as totals for the whole ring. */
typedef struct kv_ring_end {
    double along; /* the meridional force */
    double shear;
    double moment;
} kv_ring_end;

/* Puts a ring's five strains in their places among the wall's eight. */
void kv_ring_widen(const double strain[KV_RING_STRAINS], double wall_strain[KV_WALL_STRAINS]);

/* The results at every station, from strains[station][KV_WALL_STRAINS]. At the ends, equilibrium is
 * far more accurate than the strains, so it gives the meridional forces and corrects the stresses.
 */
kv_status kv_ring_report(const kv_ring *ring, const kv_element_state *state, const double *strains,
                         const kv_ring_end ends[2], double *values, kv_context *context);

/* Rejects gravity without a density or across the axis, and heating without an expansion. */
kv_status kv_ring_check_load(const kv_load *load, const char *part, bool has_mass, bool expands,
                             kv_context *context);

extern const kv_element_force kv_ring_force;
extern const kv_element_load kv_ring_load; /* for loads that do not follow the wall */
extern const kv_element_interpolation kv_ring_interpolation;
extern const kv_element_sampling kv_ring_sampling;
extern const kv_element_recovery kv_ring_recovery;

#ifdef __cplusplus
}
#endif

#endif
