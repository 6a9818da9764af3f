/* Cuthill and McKee's ordering, from a start that George and Liu's search finds far out. Reversing
 * it would shrink the profile but not the band, so it is not reversed. */
#include "ordering.h"

#include <stdlib.h>

enum { START_SEARCHES = 2 };

typedef struct neighbour {
    size_t degree;
    size_t equation;
} neighbour;

typedef struct graph {
    size_t *start;
    neighbour *neighbours; /* by rising degree */
    size_t *queue;
    size_t *visited; /* the number of the latest search that got there */
    size_t search;
} graph;

static int by_degree(const void *first, const void *second) {
    const neighbour *a = first;
    const neighbour *b = second;
    if (a->degree != b->degree) {
        return a->degree < b->degree ? -1 : 1;
    }
    return (a->equation > b->equation) - (a->equation < b->equation);
}

static graph graph_of(const kv_pattern *pattern, kv_context *context) {
    const size_t order = pattern->order;
    size_t *degree = KV_ARRAY(context, size_t, order);
    size_t *filled = KV_ARRAY(context, size_t, order);
    const graph links = {KV_ARRAY(context, size_t, order + 1),
                         KV_ARRAY(context, neighbour, 2 * pattern->row_start[order]),
                         KV_ARRAY(context, size_t, order), KV_ARRAY(context, size_t, order), 0};
    for (size_t row = 0; row < order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            degree[row] += column > row;
            degree[column] += column > row;
        }
        links.start[row + 1] = links.start[row] + degree[row];
    }
    for (size_t row = 0; row < order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            if (column > row) {
                links.neighbours[links.start[row] + filled[row]++] =
                    (neighbour){degree[column], column};
                links.neighbours[links.start[column] + filled[column]++] =
                    (neighbour){degree[row], row};
            }
        }
        qsort(&links.neighbours[links.start[row]], degree[row], sizeof(neighbour), by_degree);
    }
    return links;
}

/* Puts the equations that `first` is connected to into the queue, nearest first; gives how many. */
static size_t search_from(graph *links, size_t first) {
    links->search++;
    links->queue[0] = first;
    links->visited[first] = links->search;
    size_t count = 1;
    for (size_t next = 0; next < count; next++) {
        const size_t equation = links->queue[next];
        for (size_t k = links->start[equation]; k < links->start[equation + 1]; k++) {
            const size_t other = links->neighbours[k].equation;
            if (links->visited[other] != links->search) {
                links->visited[other] = links->search;
                links->queue[count++] = other;
            }
        }
    }
    return count;
}

/* With `positions` NULL, for the order as it is. */
static size_t half_bandwidth(const kv_pattern *pattern, const size_t *positions) {
    size_t widest = 0;
    for (size_t row = 0; row < pattern->order; row++) {
        for (size_t slot = pattern->row_start[row]; slot < pattern->row_start[row + 1]; slot++) {
            const size_t column = (size_t)pattern->columns[slot];
            const size_t a = positions ? positions[row] : row;
            const size_t b = positions ? positions[column] : column;
            const size_t width = a > b ? a - b : b - a;
            widest = width > widest ? width : widest;
        }
    }
    return widest;
}

size_t order_for_band(const kv_pattern *pattern, size_t *positions, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    graph links = graph_of(pattern, scratch);
    size_t placed = 0;
    for (size_t seed = 0; seed < pattern->order; seed++) {
        if (links.visited[seed] != 0) {
            continue;
        }
        size_t count = search_from(&links, seed);
        for (int attempt = 0; attempt < START_SEARCHES; attempt++) {
            count = search_from(&links, links.queue[count - 1]);
        }
        for (size_t i = 0; i < count; i++) {
            positions[links.queue[i]] = placed++;
        }
    }
    kv_context_close(scratch);
    if (half_bandwidth(pattern, NULL) <= half_bandwidth(pattern, positions)) {
        for (size_t i = 0; i < pattern->order; i++) {
            positions[i] = i;
        }
    }
    return half_bandwidth(pattern, positions);
}
