/* A wall of plies, by classical lamination theory with first-order transverse shear. */
#ifndef LAMINATE_H
#define LAMINATE_H

#include "fibre_strength.h"
#include "geodesic.h"
#include "wall_position.h"

#include <kevalas/section.h>
#include <kevalas/sheet.h>

enum { PLANE = 3, TRANSVERSE = 2 };

/* Lobatto's rule in each half of a ply, which carries its plastic moment exactly. */
enum { PLY_POINTS = 9 };

/* ---- layup.c: what is the same wherever the section is placed ---- */

typedef struct ply {
    size_t number; /* from 1 */
    const kv_value *thickness;
    const kv_value *angle;
    const geodesic *winding; /* or NULL */
    size_t directions;       /* 2 if it is balanced */
    kv_sheet sheet;          /* in its own axes */
    kv_bulk bulk;
    fibre_strength fibres;
    kv_law laws[2]; /* with its yielding, and without */
    bool sees_site; /* its material has an `update` */
    bool has_varying_modulus;
} ply;

typedef struct layup {
    const kv_value *where;
    ply *plies;
    size_t ply_count;
    size_t layer_count;
    size_t history_size;
    wall_position position;
    double shear_factor;
    double heights[PLY_POINTS];
    double weights[PLY_POINTS];
    size_t quantity_count;
    const kv_quantity *quantities;
    bool has_fibres; /* some ply has a strength */
    bool is_linear;  /* all plies are */
    bool varies;     /* some ply does */
} layup;

kv_status layup_read(const kv_value *parameters, layup *layup, kv_context *context);

/* ---- stack.c: the plies at one place ---- */

/* A ply, or one of the two directions of a balanced ply. */
typedef struct layer {
    const ply *ply;
    double middle;    /* its height */
    double thickness; /* 0 where the ply is absent */
    double share;     /* of the ply */
    kv_turn turn;
    size_t first_history;
} layer;

typedef struct stack {
    const layup *layup;
    double thickness;
    const layer *layers;
} stack;

double ply_thickness(const ply *ply, const kv_spot *spot);
double layup_thickness(const layup *layup, const kv_spot *spot);

/* `room` takes the layup's layers. */
stack stack_lay(const layup *layup, const kv_spot *spot, layer *room);

/* ---- response.c ---- */

/* Of the layers that are linear, with the transverse shear of all. */
typedef struct linear_part {
    double stiffness[KV_WALL_STRAINS][KV_WALL_STRAINS];
    double per_degree[2][KV_WALL_STRAINS]; /* their forces from the mean rise and the difference */
} linear_part;

void stack_sum(const stack *stack, bool elastic, linear_part *sum);
void linear_part_respond(const linear_part *sum, const kv_wall_point *point,
                         kv_wall_response *response);
/* Adds the layers that are not linear. */
kv_status stack_integrate(const stack *stack, const kv_wall_point *point,
                          kv_wall_response *response, kv_context *context);

/* The state of a layer at one of its points, in its own axes. */
kv_status layer_respond(const stack *stack, const layer *part, bool elastic, size_t index,
                        const kv_wall_point *point, kv_material_response *response,
                        kv_context *context);
double layer_height(const stack *stack, const layer *part, size_t index);
/* From a layer's axes to the wall's. */
void layer_turn_back(const layer *part, const double *own, double stress[PLANE]);

/* ---- results.c ---- */

kv_status stack_find_stresses(const stack *stack, bool elastic, const kv_wall_point *point,
                              kv_wall_stresses *stresses, kv_context *context);
void layup_name_quantities(layup *layup, kv_context *context);
kv_status stack_report(const stack *stack, bool elastic, const kv_wall_point *point, double *values,
                       kv_context *context);

#endif
