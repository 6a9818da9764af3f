/* The results that limit and shakedown analyses have in common. */
#include <kevalas/numeric.h>
#include <kevalas/plastic.h>

/* Of many stations, the ends and every third between them are plenty for a diagram. */
enum { FEW_STATIONS = 5, STRIDE = 3 };

static void append(kv_value *table, const char *name, double value, const char *dimension) {
    const size_t index = kv_index(table, name);
    kv_put_number(index == KV_NONE ? kv_put_list(table, name) : (kv_value *)kv_item(table, index),
                  NULL, value, dimension);
}

static void report_station(const kv_plastic_model *model, const kv_plastic_element *element,
                           size_t station, const double *parameters, kv_value *table) {
    const char *const *coordinates = kv_system_describe(model->system)->coordinates;
    const kv_yield_set *surface = model->method->surface;
    const kv_element_layout *layout = element->view->layout;
    const kv_equilibrium_form *form = element->form;
    const size_t count = form->parameter_count;
    for (size_t axis = 0; coordinates[axis]; axis++) {
        append(table, coordinates[axis], layout->stations[station].position[axis], "length");
    }
    for (size_t i = 0; i < form->report_count; i++) {
        const double *row = &form->reports[(station * form->report_count + i) * count];
        append(table, layout->quantities[i].name, kv_dot(count, row, parameters),
               layout->quantities[i].dimension);
    }
    if (surface->inner_count == 0) {
        double stress[KV_SMALL_ORDER];
        for (size_t i = 0; i < form->stress_count; i++) {
            stress[i] = kv_dot(count, &form->stations[(station * form->stress_count + i) * count],
                               parameters);
        }
        append(table, "utilisation", kv_yield_set_ratio(surface, stress), NULL);
    }
}

void kv_plastic_report_forces(const kv_plastic_model *model, const double *parameters,
                              kv_value *results, const char *key) {
    kv_value *by_part = kv_put_map(results, key);
    kv_value *table = NULL;
    kv_mark_detail(by_part);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const kv_element_layout *layout = element->view->layout;
        if (layout->station_count > 0 && !kv_get(by_part, element->view->cell->part)) {
            table = kv_put_map(by_part, element->view->cell->part);
        }
        for (size_t s = 0; s < layout->station_count; s++) {
            if (layout->station_count <= FEW_STATIONS || s % STRIDE == 1 ||
                layout->stations[s].node != KV_INTERIOR) {
                report_station(model, element, s, &parameters[element->first_parameter], table);
            }
        }
    }
}

void kv_plastic_report_method(const kv_plastic_model *model, kv_value *results,
                              kv_context *context) {
    const char *yield = kv_instance_type(model->method->yield);
    kv_put_text(results, "yield", yield);
    kv_put_text(results, "assumptions",
                kv_format(context,
                          "small displacements, so no buckling; perfect plasticity at the first "
                          "yield stress; the surface '%s'; no yielding in shear",
                          yield));
    kv_system_report_mesh(model->system, results);
}
