/* The results that limit and shakedown analyses have in common. */
#include <kevalas/numeric.h>
#include <kevalas/plastic.h>

/* Ends and every third station between them are plenty for a diagram. */
enum { STRIDE = 3 };

void kv_plastic_report_forces(const kv_plastic_model *model, const double *parameters,
                              kv_value *results, const char *key, kv_context *context) {
    const char *const *coordinates = kv_system_describe(model->system)->coordinates;
    const size_t stress_count = model->method->surface->stress_count;
    kv_value *by_part = kv_put_map(results, key);
    kv_value **columns = KV_ARRAY(context, kv_value *, stress_count + 3);
    kv_mark_detail(by_part);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        const kv_element_layout *layout = element->view->layout;
        const kv_equilibrium_form *form = element->form;
        if (layout->station_count > 0 && !kv_get(by_part, element->view->cell->part)) {
            kv_value *table = kv_put_map(by_part, element->view->cell->part);
            for (size_t axis = 0; coordinates[axis]; axis++) {
                columns[stress_count + axis] = kv_put_list(table, coordinates[axis]);
            }
            for (size_t i = 0; i < stress_count; i++) {
                columns[i] = kv_put_list(table, layout->quantities[i].name);
            }
        }
        for (size_t s = 0; s < layout->station_count; s++) {
            if (s % STRIDE != 1 && layout->stations[s].node == KV_INTERIOR) {
                continue;
            }
            for (size_t axis = 0; coordinates[axis]; axis++) {
                kv_put_number(columns[stress_count + axis], NULL,
                              layout->stations[s].position[axis], NULL);
            }
            for (size_t row = s * stress_count; row < (s + 1) * stress_count; row++) {
                const double relative =
                    kv_dot(form->parameter_count, &form->stations[row * form->parameter_count],
                           &parameters[element->first_parameter]);
                kv_put_number(columns[row % stress_count], NULL, form->capacities[row] * relative,
                              NULL);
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
