/* A bar in equilibrium form, for limit and shakedown loads. It has a member's stresses, with no
 * moment: N/N0 for tension and N/(chi N0) for compression, where N0 = fy A.
 *
 * Statically its one parameter is N/N0. Kinematically its parameters are the stresses, and an
 * unknown of its own ties the two measures of N together. */
#include "bar.h"

enum { STRESSES = KV_MEMBER_STRESSES, TIE = TRANSLATIONS, REPORTS = 3 };

/* The analyses read a member's forces in this order. */
static const kv_quantity reported[REPORTS] = {
    {"axial_force", NULL, "force"}, {"moment", NULL, "moment"}, {"shear_force", NULL, "force"}};

typedef struct static_form {
    double forces[TRANSLATIONS];
    double stresses[ENDS][STRESSES];
    double reports[ENDS][REPORTS];
    double elastic[TRANSLATIONS];
    double thermal[2];
} static_form;

static void open_static(bar *bar, const pose *heated, kv_context *context) {
    const kv_member *member = bar->member;
    const double squash = member->yield_stress * member->area;
    const double yield_strain = member->yield_stress / member->modulus;
    static_form *form = KV_NEW(context, static_form);
    kv_add_scaled(TRANSLATIONS, form->forces, squash, heated->along);
    kv_add_scaled(TRANSLATIONS, form->elastic, 1 / (yield_strain * bar->length), heated->along);
    form->thermal[0] = heated->strain / yield_strain;
    for (size_t end = 0; end < ENDS; end++) {
        form->stresses[end][KV_MEMBER_TENSION] = 1;
        form->stresses[end][KV_MEMBER_COMPRESSION] = 1 / member->reduction;
        form->reports[end][0] = squash;
    }
    bar->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                      .stress_count = STRESSES,
                                      .parameter_count = 1,
                                      .forces = form->forces,
                                      .check_count = 1,
                                      .checks = form->stresses[0],
                                      .stations = (const double *)form->stresses,
                                      .report_count = REPORTS,
                                      .reports = (const double *)form->reports,
                                      .elastic = form->elastic,
                                      .thermal = form->thermal};
}

static void open_kinematic(bar *bar, const pose *rest, kv_context *context) {
    const double squash = bar->member->yield_stress * bar->member->area;
    double(*forces)[STRESSES] = kv_alloc(context, TIE + 1, sizeof *forces);
    for (size_t i = 0; i < TRANSLATIONS; i++) {
        forces[i][KV_MEMBER_TENSION] = squash * rest->along[i];
    }
    forces[TIE][KV_MEMBER_TENSION] = squash;
    forces[TIE][KV_MEMBER_COMPRESSION] = -bar->member->reduction * squash;
    bar->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                      .stress_count = STRESSES,
                                      .parameter_count = STRESSES,
                                      .forces = (const double *)forces,
                                      .check_count = 1};
}

void form_open(bar *bar, kv_unknown *unknowns, kv_element_layout *layout, kv_context *context) {
    const kv_element_state one_degree = {.unknowns = (double[TRANSLATIONS]){0},
                                         .heating.now.middle = 1};
    const pose held = pose_of(bar, &one_degree);
    layout->quantity_count = REPORTS;
    layout->quantities = reported;
    layout->first_sign = (int)bar->only;
    if (bar->formulation == KV_STATIC) {
        open_static(bar, &held, context);
        return;
    }
    unknowns[TIE] = (kv_unknown){"slip", KV_INTERIOR, KV_TRANSLATION, false, false};
    layout->unknown_count = bar->unknown_count = TIE + 1;
    open_kinematic(bar, &held, context);
}

static const kv_equilibrium_form *form_of(const void *element) {
    return &((const bar *)element)->form;
}

const kv_element_equilibrium bar_equilibrium = {form_of, true};
