/* Helpers for elements whose section is a wall: its results, its loads and how it may buckle. */
#ifndef KEVALAS_WALL_H
#define KEVALAS_WALL_H

#include <kevalas/section.h>
#include <kevalas/stability.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The results that every wall begins with. "Meridional" is along axis 1 and "hoop" along axis 2. */
enum {
    KV_WALL_MERIDIONAL_FORCE,
    KV_WALL_HOOP_FORCE,
    KV_WALL_MERIDIONAL_MOMENT,
    KV_WALL_HOOP_MOMENT,
    KV_WALL_SHEAR_FORCE,
    KV_WALL_MERIDIONAL_STRESS, /* three faces each */
    KV_WALL_HOOP_STRESS = KV_WALL_MERIDIONAL_STRESS + KV_FACES,
    KV_WALL_MISES_STRESS = KV_WALL_HOOP_STRESS + KV_FACES,
    KV_WALL_YIELD_RATIO = KV_WALL_MISES_STRESS + KV_FACES,
    KV_WALL_PLASTIC_STRAIN,
    KV_WALL_PLASTIC_FRACTION,
    KV_WALL_UNLOADING,
    KV_WALL_QUANTITIES
};

extern const kv_quantity kv_wall_quantities[];

/* A cell's wall, as an element uses it. */
typedef struct kv_wall {
    const kv_cell *cell;
    const kv_section_wall *section;
    const void *self;
    const kv_wall_law *law;
    bool twists; /* stretching or bending it along its axes shears or twists it */
    bool breaks; /* its strength is known */
    size_t quantity_count;
} kv_wall;

/* Also gives the layout its quantities: those above, those of shear and twist, those of failure if
 * the wall breaks, the section's own, and the principal stresses. With an offset, the wall's `law`
 * is about the drawn surface, and its results about its middle. */
kv_status kv_wall_open(const kv_element_setup *setup, kv_context *context, kv_wall *wall,
                       kv_element_layout *layout);

/* Fills in all those quantities. */
kv_status kv_wall_report(const kv_wall *wall, const kv_wall_point *point, double *values,
                         kv_context *context);

/* Rejects gravity without a density, and heating without an expansion. */
kv_status kv_check_bulk_load(const kv_load *load, const char *part, bool has_mass, bool expands,
                             kv_context *context);

/* A point of a wall in the state whose stability is in question. */
typedef struct kv_wall_prestress {
    const kv_wall_response *response;
    const double *strain;
    double thickness;
    double curvatures[3]; /* along axes 1 and 2, and twice the twist */
    bool twists;          /* as in kv_wall */
} kv_wall_prestress;

/* The largest strain at either face, shear included. */
double kv_wall_largest_strain(const kv_wall_prestress *at);

/* No mode can have a larger wavenumber along axis 2: the stiffness in bending alone would exceed
 * what the membrane forces can overcome, whatever the mode does along axis 1. */
double kv_wall_wavenumber_across(const kv_wall_prestress *at);

/* The largest wavenumber of the plane waves in one direction that an endless wall with these forces
 * and curvatures would buckle in, or nearly so, by shallow-shell theory; 0 if there are none. */
double kv_wall_wavenumber(const kv_wall_prestress *at, double cosine, double sine);

/* The largest part along axis 1 of those in all directions. */
double kv_wall_wavenumber_along(const kv_wall_prestress *at);

/* The factor of NASA SP-8007 for a cylinder in axial compression. */
double kv_wall_knockdown(const kv_wall_response *wall, double radius);

#ifdef __cplusplus
}
#endif

#endif
