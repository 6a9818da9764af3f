/* The 1.18 rule lies a little outside the exact curve of N and M of a rolled I section. It lies
 * further outside that of an angle, or of wide flanges on a thin web. */
#include "interaction.h"

#include "member_cells.h"
#include "section_details.h"

#include <kevalas/buffer.h>

#include <math.h>

static const double tolerated_overload = 1.05; /* about that of a rolled H section */
static const double least_utilisation = 0.7;   /* no shape is overloaded below this */

typedef struct overloaded {
    const kv_cell *cell;
    double overload;
    double axial_force;
    double moment;
} overloaded;

/* Forces beyond the rule do not come from it, but from another surface that the user has chosen. */
static bool is_near_rule(const kv_member *member, double axial_force, double moment) {
    const kv_yield_set *surface = kv_member_surface(true);
    double utilisation = 0;
    for (size_t i = 0; i < surface->cone_count; i++) {
        const kv_member_row row = kv_member_row_of(member, surface, i);
        utilisation = fmax(utilisation, row.axial * axial_force + row.moment * moment);
    }
    return utilisation > least_utilisation && utilisation < 1.01;
}

/* A table without positions has the stations of each element in turn, from `first` for this one. */
static bool is_within(const kv_element_view *view, const kv_value *positions, size_t first,
                      size_t station) {
    const double *span = view->cell->span;
    return positions ? fabs(2 * kv_number_at(positions, station) - span[0] - span[1]) <
                           span[1] - span[0] + 1e-9
                     : station >= first && station < first + view->layout->station_count;
}

/* The hinges in a piece of a taper have the strength of one of its ends. */
static const kv_member *strength_of(const kv_element_view *view, const kv_member *middle) {
    const nonuniform_cell *piece = view->cell->detail;
    return view->layout->has_hinges && strcmp(view->cell->shape, SHAPE_NONUNIFORM) == 0 &&
                   piece->end_sections[0]
               ? piece->end_sections[piece->hinge_end]
               : middle;
}

static void check_element(const capacity_claim *claim, const kv_element_view *view, size_t first,
                          overloaded *worst) {
    const kv_cell *cell = view->cell;
    const section_family *family = kv_instance_query(cell->section, SECTION_FAMILY);
    const bool has_fibres = view->layout->history_size > 0 && !view->layout->has_hinges;
    if (!family || !family->overload || has_fibres || is_rigid_zone(cell)) {
        return;
    }
    const kv_member *member = member_in_claim(claim, cell->section);
    const kv_member *strength = strength_of(view, member);
    const kv_value *table = kv_get(claim->forces, cell->part);
    const kv_value *axial_forces = kv_get(table, "axial_force");
    const kv_value *moments = kv_get(table, "moment");
    const kv_value *positions = kv_get(table, "position");
    const double factor = claim->force_factor > 0 ? claim->force_factor : 1;
    for (size_t s = 0; s < kv_count(moments); s++) {
        overloaded next = {cell, 0, factor * kv_number_at(axial_forces, s),
                           factor * kv_number_at(moments, s)};
        if (is_within(view, positions, first, s) &&
            is_near_rule(strength, next.axial_force, next.moment)) {
            next.overload =
                family->overload(kv_instance_self(cell->section), member,
                                 next.axial_force * member->area / strength->area,
                                 next.moment * member->plastic_moment / strength->plastic_moment);
            *worst = next.overload > worst->overload ? next : *worst;
        }
    }
}

void warn_of_interaction(const capacity_claim *claim, kv_context *context) {
    if (!claim->forces || claim->is_imperfect) { /* only `nonlinear` is that, and it has fibres */
        return;
    }
    overloaded worst = {.overload = tolerated_overload};
    size_t first = 0;
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        const kv_element_view *view = kv_system_element(claim->system, e);
        if (!view->layout->is_connector) {
            first = view->cell->span[0] == 0 ? 0 : first;
            check_element(claim, view, first, &worst);
            first += view->layout->station_count;
        }
    }
    if (worst.cell) {
        const kv_value *section = kv_instance_parameters(worst.cell->section);
        kv_warn(context, NULL,
                "'%s' has an axial force of %s with a moment of %s, which is %.0f%% more than its "
                "shape carries; the yield surface of hinges is made for rolled I sections, so "
                "check this with the fibres of a 'nonlinear' analysis",
                worst.cell->part, kv_quantity_text(section, worst.axial_force, "force", context),
                kv_quantity_text(section, worst.moment, "moment", context),
                100 * (worst.overload - 1));
    }
}
