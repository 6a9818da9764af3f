/* The curve of the buckling load against the number of waves, for reports. */
#include "search.h"

#include <math.h>

static const double highest_multiple =
    4; /* of the critical load, beyond which the curve is cut off */
enum { SAMPLES = 16, NEIGHBOURS = 1 };

/* A point that cannot be found is left out; the answer does not depend on it. */
static void add_point(const search *on, size_t waves, kv_value *columns[2], kv_context *context) {
    const double ceiling = fmin(highest_multiple * on->found[0].factor, on->ceiling);
    kv_pencil *pencil = NULL;
    kv_eigenpair *pairs = NULL;
    size_t count = 0;
    kv_context *scratch = kv_context_open(context);
    if (kv_modes_select(on->modes, waves, context, &pencil) == KV_OK &&
        kv_pencil_solve(pencil, on->eigensolver, ceiling, 1, scratch, &pairs, &count) == KV_OK &&
        count > 0) {
        kv_put_number(columns[0], NULL, (double)waves, NULL);
        kv_put_number(columns[1], NULL, pairs[0].factor, NULL);
    }
    kv_context_close(scratch);
}

void search_draw_waves(const search *on, kv_value *table, kv_context *context) {
    const size_t critical = on->found[0].waves;
    const size_t reach = on->last_waves > critical + 2 ? on->last_waves : critical + 2;
    const size_t last = reach < on->range.last ? reach : on->range.last;
    const size_t stride = 1 + (last - on->range.first) / SAMPLES;
    kv_value *columns[2] = {kv_put_list(table, "waves"), NULL};
    columns[1] = kv_put_list(table, "load_factor");
    kv_mark_detail(table);
    for (size_t waves = on->range.first; waves <= last; waves++) {
        if (waves % stride == 0 ||
            (waves + NEIGHBOURS >= critical && waves <= critical + NEIGHBOURS)) {
            add_point(on, waves, columns, context);
        }
    }
}
