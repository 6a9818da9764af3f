#include "recovery/state_variables.h"

#include <math.h>
#include <string.h>

typedef struct watcher {
    const element *element;
    double *values;
} watcher;

/* A point that does not tell its height stands for all faces. */
static bool is_at_face(double height, const char *face) {
    if (!face || isnan(height)) {
        return true;
    }
    const double wanted = same_text(face, "inner") ? -0.5 : same_text(face, "outer") ? 0.5 : 0;
    return fabs(height - wanted) < 1e-9;
}

/* A point that does not tell its station stands for all. At one that does, the latest call counts
 * for a face, since an element may correct a station's strain. */
static void note_value(const watcher *watcher, const kv_site *site, size_t quantity, double value) {
    const kv_element_layout *layout = &watcher->element->layout;
    const bool is_exact =
        site->station != KV_NONE && layout->quantities[quantity].face && !isnan(site->height);
    for (size_t s = 0; s < layout->station_count; s++) {
        double *kept = &watcher->values[s * layout->quantity_count + quantity];
        if ((site->station == KV_NONE || site->station == s) &&
            (is_exact || !(fabs(*kept) >= fabs(value)))) {
            *kept = value;
        }
    }
}

static void observe(void *data, const kv_site *site, const kv_material_traits *traits,
                    const double *history) {
    const watcher *watcher = data;
    const kv_element_layout *layout = &watcher->element->layout;
    for (size_t q = layout->quantity_count - watcher->element->variable_count;
         q < layout->quantity_count; q++) {
        for (size_t i = 0; i < traits->variable_count; i++) {
            if (same_text(traits->variables[i].name, layout->quantities[q].name) &&
                is_at_face(site->height, layout->quantities[q].face)) {
                note_value(watcher, site, q, history[traits->variables[i].index]);
            }
        }
    }
}

/* An element whose results come from its end forces calls no law for them, so it is asked for its
 * forces again. */
static kv_status watch_laws(const element *element, const kv_element_state *state,
                            const double *end_forces, double *own, const material_site *site,
                            kv_context *context) {
    KV_TRY(
        element->type->recovery->recover(element->layout.element, state, end_forces, own, context));
    if (element->variable_count == 0 || site->update_count > 0) {
        return KV_OK;
    }
    double force[element->layout.unknown_count];
    memset(force, 0, sizeof force);
    return element->type->force->respond(element->layout.element, state,
                                         &(kv_element_response){.force = force}, context);
}

kv_status element_recover(const assembly *assembly, const element *element, double *values,
                          kv_context *context) {
    const kv_element_layout *layout = &element->layout;
    const double *end_forces = &assembly->end_forces[element->first_local];
    double unknowns[layout->unknown_count];
    const kv_element_state state = assembly_element_state(assembly, element, unknowns);
    if (!element->materials) {
        return element->type->recovery->recover(layout->element, &state, end_forces, values,
                                                context);
    }
    const size_t own_count = layout->quantity_count - element->variable_count;
    kv_context *scratch = kv_context_open(context);
    double *own = KV_ARRAY(scratch, double, layout->station_count *own_count);
    for (size_t i = 0; i < layout->station_count * layout->quantity_count; i++) {
        values[i] = NAN; /* where no point has the variable, as at the face of another ply */
    }
    material_site *site =
        site_enter(assembly->structure, element, &state, assembly_period(assembly), context);
    site->observe = observe;
    site->observer = &(watcher){element, values};
    const kv_status status = watch_laws(element, &state, end_forces, own, site, context);
    site_leave(site);
    for (size_t s = 0; s < layout->station_count; s++) {
        memcpy(&values[s * layout->quantity_count], &own[s * own_count], own_count * sizeof *own);
    }
    kv_context_close(scratch);
    return status;
}
