#include "rigid_parts.h"

#include "member_cells.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Ratios of strengths. */
static const double wide_gap = 300;
static const double ample = 100;

/* A member's plastic moment and squash load, or the yield stress of a wall or ring for both. */
typedef struct strength {
    const kv_instance *section;
    double bending;
    double axial;
    bool limits_axial;
} strength;

static kv_status strength_of(const kv_instance *section, kv_context *context, strength *found) {
    const kv_section_member *table = kv_instance_query(section, KV_SECTION_MEMBER);
    const kv_section_solid *solid = kv_instance_query(section, KV_SECTION_SOLID);
    *found = (strength){section, INFINITY, INFINITY, false};
    if (table) {
        const kv_member *member = table->describe(kv_instance_self(section));
        found->bending = member->plastic_moment;
        found->limits_axial = isfinite(member->yield_stress);
        found->axial = found->limits_axial
                           ? member->yield_stress * member->area
                           : member->plastic_moment / sqrt(member->inertia / member->area);
    } else if (solid) {
        KV_TRY(kv_material_yield_stress(solid->describe(kv_instance_self(section)).material,
                                        context, &found->bending));
        found->axial = found->bending;
    }
    return KV_OK;
}

static int weaker_first(const void *first, const void *second) {
    const double a = ((const strength *)first)->bending;
    const double b = ((const strength *)second)->bending;
    return (a > b) - (a < b);
}

/* Each cell of a member that tapers has a copy of its section. */
static bool is_same_section(const kv_instance *a, const kv_instance *b) {
    return kv_instance_parameters(a) == kv_instance_parameters(b);
}

static kv_status list_strengths(const kv_plastic_model *model, kv_context *context,
                                strength **strengths, size_t *count) {
    *strengths = KV_ARRAY(context, strength, model->element_count);
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_instance *section = model->elements[e].view->cell->section;
        size_t known = *count;
        while (known > 0 && !is_same_section((*strengths)[known - 1].section, section)) {
            known--;
        }
        if (known == 0) {
            KV_TRY(strength_of(section, context, &(*strengths)[*count]));
            *count += isfinite((*strengths)[*count].bending) != 0;
        }
    }
    qsort(*strengths, *count, sizeof **strengths, weaker_first);
    return KV_OK;
}

kv_status find_rigid_parts(const kv_plastic_model *model, kv_context *context, rigid_parts *parts) {
    strength *strengths = NULL;
    size_t count = 0;
    KV_TRY(list_strengths(model, context, &strengths, &count));
    *parts = (rigid_parts){0};
    double bending = INFINITY;
    double axial = 0;
    for (const strength *next = strengths; next < strengths + count; next++) {
        if (next->bending <= wide_gap * bending) {
            bending = next->bending;
            axial = fmax(axial, next->axial);
            continue;
        }
        const double excess = next->bending / (ample * bending);
        *KV_APPEND(context, parts->sections, parts->count) =
            (rigid_section){next->section, excess,
                            next->limits_axial ? fmax(next->axial / (ample * axial), 1) : excess};
    }
    return KV_OK;
}

static const rigid_section *rigid_section_of(const rigid_parts *parts,
                                             const kv_plastic_element *element) {
    const joint_cell *joint = joint_of(element->view->cell);
    const bool has_own_strength = joint && isfinite(joint->plastic_moment);
    for (size_t i = 0; !has_own_strength && i < parts->count; i++) {
        if (is_same_section(parts->sections[i].section, element->view->cell->section)) {
            return &parts->sections[i];
        }
    }
    return NULL;
}

/* A wall's two excesses are the same, so a member's order of stresses does for both. */
static double excess_of(const rigid_section *rigid, size_t stress) {
    return stress == KV_MEMBER_MOMENT ? rigid->bending_excess : rigid->axial_excess;
}

/* Static checks grow, and kinematic parameters, which are the checked stresses, give less force. */
static const kv_equilibrium_form *weakened(const kv_plastic_element *element,
                                           const rigid_section *rigid, kv_context *context) {
    kv_equilibrium_form *form = KV_NEW(context, kv_equilibrium_form);
    *form = *element->form;
    const size_t width = form->parameter_count;
    const size_t size = width * (form->checks ? form->check_count * form->stress_count
                                              : element->view->layout->unknown_count);
    double *matrix = KV_ARRAY(context, double, size);
    for (size_t i = 0; i < size; i++) {
        matrix[i] = form->checks
                        ? form->checks[i] * excess_of(rigid, i / width % form->stress_count)
                        : form->forces[i] / excess_of(rigid, i % form->stress_count);
    }
    *(form->checks ? &form->checks : &form->forces) = matrix;
    return form;
}

kv_status open_with_rigid_parts(const rigid_parts *parts, const kv_plastic_method *method,
                                kv_formulation formulation, const kv_value *cuts,
                                kv_context *context, kv_plastic_model **model) {
    KV_TRY(kv_plastic_open(method, formulation, cuts, context, model));
    for (size_t e = 0; e < (*model)->element_count; e++) {
        kv_plastic_element *element = &(*model)->elements[e];
        const rigid_section *rigid = rigid_section_of(parts, element);
        element->form = rigid ? weakened(element, rigid, context) : element->form;
    }
    return KV_OK;
}

/* Of one section, or of all for NULL. */
static double dissipation_in(const kv_instance *section, const kv_plastic_model *model,
                             size_t corner_count, const double *multipliers) {
    const size_t per_check = corner_count * kv_yield_set_rows(model->method->surface);
    double sum = 0;
    for (size_t e = 0; e < model->element_count; e++) {
        const kv_plastic_element *element = &model->elements[e];
        if (!section || is_same_section(element->view->cell->section, section)) {
            sum += kv_largest(element->form->check_count * per_check,
                              &multipliers[element->first_check * per_check]);
        }
    }
    return sum;
}

bool strengthen_rigid_parts(rigid_parts *parts, const kv_plastic_model *model, size_t corner_count,
                            const double *multipliers) {
    const size_t count = parts->count;
    if (!multipliers || count == 0) {
        parts->count = 0;
        return count > 0;
    }
    const double noise =
        100 * model->method->tolerance * dissipation_in(NULL, model, corner_count, multipliers);
    bool has_changed = false;
    for (size_t n = 0; n < count; n++) {
        rigid_section *rigid = &parts->sections[n];
        if (fmax(rigid->bending_excess, rigid->axial_excess) > 1 &&
            dissipation_in(rigid->section, model, corner_count, multipliers) > noise) {
            rigid->bending_excess = fmax(rigid->bending_excess / ample, 1);
            rigid->axial_excess = fmax(rigid->axial_excess / ample, 1);
            has_changed = true;
        }
    }
    return has_changed;
}
