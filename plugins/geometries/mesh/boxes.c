#include "boxes.h"

enum { LEAF_SIZE = 4, DEEPEST_SPLIT = 64 };

/* Its first child follows it. */
typedef struct branch {
    box bounds;
    size_t first; /* its boxes, in `order` */
    size_t end;
    size_t after; /* the first branch that is not below it */
} branch;

struct box_tree {
    const box *boxes;
    size_t *order;
    branch *branches;
    size_t branch_count;
    size_t *found;
    kv_context *context;
};

box box_at(const double point[3]) {
    return (box){{point[0], point[1], point[2]}, {point[0], point[1], point[2]}};
}

void box_include(box *bounds, const double point[3]) {
    for (size_t i = 0; i < 3; i++) {
        bounds->low[i] = point[i] < bounds->low[i] ? point[i] : bounds->low[i];
        bounds->high[i] = point[i] > bounds->high[i] ? point[i] : bounds->high[i];
    }
}

void box_widen(box *bounds, double margin) {
    for (size_t i = 0; i < 3; i++) {
        bounds->low[i] -= margin;
        bounds->high[i] += margin;
    }
}

static bool boxes_meet(const box *a, const box *b) {
    for (size_t i = 0; i < 3; i++) {
        if (a->low[i] > b->high[i] || b->low[i] > a->high[i]) {
            return false;
        }
    }
    return true;
}

/* Parts the boxes by their low corners, across the direction in which those spread most. Gives
 * where the second part starts. */
static size_t split(const box_tree *tree, size_t first, size_t end) {
    box corners = box_at(tree->boxes[tree->order[first]].low);
    for (size_t i = first; i < end; i++) {
        box_include(&corners, tree->boxes[tree->order[i]].low);
    }
    size_t axis = 0;
    for (size_t i = 1; i < 3; i++) {
        axis = corners.high[i] - corners.low[i] > corners.high[axis] - corners.low[axis] ? i : axis;
    }
    size_t middle = first;
    for (size_t i = first; i < end; i++) {
        const size_t number = tree->order[i];
        if (2 * tree->boxes[number].low[axis] < corners.low[axis] + corners.high[axis]) {
            tree->order[i] = tree->order[middle];
            tree->order[middle++] = number;
        }
    }
    return middle;
}

static void grow(box_tree *tree, size_t first, size_t end, size_t depth) {
    box bounds = tree->boxes[tree->order[first]];
    for (size_t i = first; i < end; i++) {
        box_include(&bounds, tree->boxes[tree->order[i]].low);
        box_include(&bounds, tree->boxes[tree->order[i]].high);
    }
    const size_t own = tree->branch_count;
    *KV_APPEND(tree->context, tree->branches, tree->branch_count) = (branch){bounds, first, end, 0};
    if (end - first > LEAF_SIZE) {
        size_t middle = depth < DEEPEST_SPLIT ? split(tree, first, end) : first;
        middle = middle > first && middle < end ? middle : (first + end) / 2;
        grow(tree, first, middle, depth + 1);
        grow(tree, middle, end, depth + 1);
    }
    tree->branches[own].after = tree->branch_count;
}

box_tree *box_tree_create(const box *boxes, size_t count, kv_context *context) {
    box_tree *tree = KV_NEW(context, box_tree);
    *tree = (box_tree){.boxes = boxes,
                       .order = KV_ARRAY(context, size_t, count),
                       .found = KV_ARRAY(context, size_t, count),
                       .context = context};
    for (size_t i = 0; i < count; i++) {
        tree->order[i] = i;
    }
    grow(tree, 0, count, 0);
    return tree;
}

size_t box_tree_search(box_tree *tree, const box *bounds, const size_t **found) {
    size_t count = 0;
    for (size_t next = 0; next < tree->branch_count;) {
        const branch *limb = &tree->branches[next];
        const bool meets = boxes_meet(&limb->bounds, bounds);
        for (size_t i = limb->first; meets && limb->after == next + 1 && i < limb->end; i++) {
            if (boxes_meet(&tree->boxes[tree->order[i]], bounds)) {
                tree->found[count++] = tree->order[i];
            }
        }
        next = meets ? next + 1 : limb->after;
    }
    *found = tree->found;
    return count;
}
