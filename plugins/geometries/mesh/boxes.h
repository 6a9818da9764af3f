/* A tree of bounding boxes, which finds those near a point in logarithmic time however the mesh is
 * graded. */
#ifndef MESH_BOXES_H
#define MESH_BOXES_H

#include <kevalas/plugin.h>

typedef struct box {
    double low[3];
    double high[3];
} box;

typedef struct box_tree box_tree;

box box_at(const double point[3]);
void box_include(box *bounds, const double point[3]);
void box_widen(box *bounds, double margin);

/* Keeps `boxes`, of which there is at least one. */
box_tree *box_tree_create(const box *boxes, size_t count, kv_context *context);

/* Gives how many boxes meet `bounds`. Their numbers last until the next search. */
size_t box_tree_search(box_tree *tree, const box *bounds, const size_t **found);

#endif
