/* The equilibrium form of a tapered beam. Its capacities are parabolas through those of its ends
 * and its middle, which is exact where a depth is linear. A moment whose Bernstein coefficients are
 * within those of the plastic moment is within it everywhere. */
#include "nonuniform.h"

enum { STRESSES = KV_MEMBER_STRESSES };

static double capacity_of(const kv_member *member, size_t stress) {
    return stress == KV_MEMBER_MOMENT ? member->plastic_moment : member->area;
}

/* Over that of the middle. `parabola` is x (1 - x), or its Bernstein coefficient. */
static double capacity_at(const kv_member *const sections[3], size_t stress, double x,
                          double parabola) {
    const double middle = capacity_of(sections[1], stress);
    const double first = capacity_of(sections[0], stress) / middle;
    const double second = capacity_of(sections[2], stress) / middle;
    return (1 - x) * first + x * second + parabola * (4 - 2 * first - 2 * second);
}

/* Of [point][stress][parameter], at even points. The k-th Bernstein coefficient of x (1 - x), of
 * the degree n, is its value at k/n times n/(n - 1). */
static const double *taper_stresses(const kv_member *const sections[3], const double *stresses,
                                    size_t points, size_t parameters, bool is_bernstein,
                                    kv_context *context) {
    const double degree = (double)points - 1;
    double *tapered = KV_ARRAY(context, double, points *STRESSES *parameters);
    for (size_t i = 0; i < points * STRESSES * parameters; i++) {
        const size_t point = i / parameters / STRESSES;
        const double x = (double)point / degree;
        const double parabola = x * (1 - x) * (is_bernstein ? degree / (degree - 1) : 1);
        tapered[i] = stresses[i] / capacity_at(sections, i / parameters % STRESSES, x, parabola);
    }
    return tapered;
}

void taper_form(const kv_member *const sections[3], const kv_element_layout *layout,
                kv_context *context, kv_equilibrium_form *form) {
    const size_t parameters = form->parameter_count;
    if (form->checks) {
        form->checks =
            taper_stresses(sections, form->checks, form->check_count, parameters, true, context);
        form->stations = taper_stresses(sections, form->stations, layout->station_count, parameters,
                                        false, context);
        return;
    }
    /* Kinematic parameters are the stresses at the two ends. */
    double *forces = KV_ARRAY(context, double, layout->unknown_count *parameters);
    for (size_t i = 0; i < layout->unknown_count * parameters; i++) {
        const size_t end = i % parameters / STRESSES;
        forces[i] = form->forces[i] * capacity_at(sections, i % STRESSES, (double)end, 0);
    }
    form->forces = forces;
}
