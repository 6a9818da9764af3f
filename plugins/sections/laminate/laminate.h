/* A wall of plies. Strains vary linearly through it, and each ply is in plane stress. */
#ifndef LAMINATE_H
#define LAMINATE_H

#include <kevalas/section.h>
#include <kevalas/sheet.h>

enum { PLANE = 3, TRANSVERSE = 2 };

/* Lobatto's rule in each half of a ply, which carries its plastic moment exactly. */
enum { PLY_POINTS = 9 };

/* A ply, or one of the two directions of a balanced ply. */
typedef struct layer {
    size_t ply;
    double middle; /* its height */
    double thickness;
    double share; /* of the ply */
    kv_turn turn;
    kv_sheet sheet; /* in its own axes */
    kv_bulk bulk;
    kv_law laws[2]; /* with its yielding, and without */
    size_t first_history;
    bool sees_site; /* its material has an `update` */
    bool has_varying_modulus;
} layer;

typedef struct laminate laminate;

typedef struct behaviour {
    const laminate *section;
    bool elastic;
    /* Of the layers that are linear, with the transverse shear of all. */
    double stiffness[KV_WALL_STRAINS][KV_WALL_STRAINS];
    double per_degree[2][KV_WALL_STRAINS]; /* their forces from the mean rise and the difference */
    kv_wall_law law;
} behaviour;

struct laminate {
    layer *layers;
    size_t layer_count;
    size_t ply_count;
    double thickness;
    double shear_factor;
    double heights[PLY_POINTS];
    double weights[PLY_POINTS];
    behaviour behaviours[2]; /* as `laws` */
};

/* response.c */
void behaviour_prepare(const laminate *section, bool elastic, behaviour *behaviour);
kv_status laminate_respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                           kv_wall_stresses *stresses, kv_context *context);
/* The state of a layer at one of its points, in its own axes. */
kv_status layer_respond(const behaviour *behaviour, const layer *part, size_t index,
                        const kv_wall_point *point, kv_material_response *response,
                        kv_context *context);

#endif
