#include "registry/material_monitor.h"

#include "core/site.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A step counts as changing the stress by at least this share of it. Otherwise creep under constant
 * stress, or flow without hardening, would be allowed no error at all. */
static const double least_change = 0.01;

/* An unloaded point may still recover. It counts as having this share of its highest stress. */
static const double least_stress = 0.25;

/* An error across the direction of flow only moves the stress round the yield surface, and later
 * steps take it back. It counts with this weight. */
static const double sideways_weight = 0.05;

/* Its history is the rise in temperature, the highest stress, the strains, and then the law's own.
 */
typedef struct monitored {
    const kv_material_traits *traits;
    kv_law law;
    size_t count;
    double compliance[KV_COMPONENTS][KV_COMPONENTS]; /* of the unloaded material, or zeros */
} monitored;

enum { OLD_RISE, PEAK_STRESS, OLD_STRAIN };

static double distance(size_t count, const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return sqrt(sum);
}

/* Takes the step again in two halves, and gives the stresses after each. */
static kv_status take_halves(const monitored *monitor, const kv_material_point *whole,
                             const double *old, kv_material_response halves[2],
                             kv_context *context) {
    const size_t size = monitor->law.history_size;
    material_site *site = context_site(context);
    const material_site end = *site;
    double histories[2 * size + 1];
    kv_material_point point = {.committed = whole->committed, .trial = histories};
    for (size_t i = 0; i < monitor->count; i++) {
        point.strain[i] = (old[OLD_STRAIN + i] + whole->strain[i]) / 2;
    }
    *site = (material_site){end.view, end.time - end.time_step / 2, end.time_step / 2,
                            .history = histories, .history_size = 2 * size};
    site->view.temperature_rise = (old[OLD_RISE] + end.view.temperature_rise) / 2;
    kv_status status = monitor->law.respond(monitor->law.data, &point, &halves[0], context);
    if (status == KV_OK) {
        point = *whole;
        point.committed = histories;
        point.trial = &histories[size];
        site->view = end.view;
        site->time = end.time;
        status = monitor->law.respond(monitor->law.data, &point, &halves[1], context);
    }
    *site = end;
    return status;
}

/* The size of the difference between one step and two halves. The direction of flow is that of the
 * second half's inelastic strain. */
static double weighted_difference(const monitored *monitor, const kv_material_point *point,
                                  const double *old, const double *stress,
                                  const kv_material_response halves[2]) {
    const size_t count = monitor->count;
    double flow[KV_COMPONENTS];
    for (size_t i = 0; i < count; i++) {
        flow[i] = (point->strain[i] - old[OLD_STRAIN + i]) / 2 -
                  kv_dot(count, monitor->compliance[i], halves[1].stress) +
                  kv_dot(count, monitor->compliance[i], halves[0].stress);
    }
    const double whole = distance(count, halves[1].stress, stress);
    const double along = fabs(kv_dot(count, flow, halves[1].stress) - kv_dot(count, flow, stress)) /
                         sqrt(kv_dot(count, flow, flow));
    return along <= whole ? fmax(along, sideways_weight * whole) : whole;
}

/* For a first-order scheme, the error of one step is twice its difference from two halves. That is
 * set against the step's change of stress, so the bound holds for a whole path, however many steps
 * it has. Points count in proportion to their errors, so elastic ones do not hide a plastic zone:
 *
 *     relative error = sum of error^2 / sum of (error times change). */
static kv_status estimate_error(const monitored *monitor, const kv_material_point *point,
                                const double *old, const double *stress, step_estimate *estimate,
                                kv_context *context) {
    const size_t count = monitor->count;
    kv_material_response halves[2] = {0};
    KV_TRY(take_halves(monitor, point, old, halves, context));
    const double error = 2 * weighted_difference(monitor, point, old, stress, halves);
    const double change =
        2 * distance(count, halves[1].stress, halves[0].stress) +
        least_change * fmax(sqrt(kv_dot(count, stress, stress)), least_stress * old[PEAK_STRESS]);
    estimate->errors += error * error;
    estimate->changes += error * change;
    return KV_OK;
}

static kv_status respond(const void *data, const kv_material_point *outer,
                         kv_material_response *response, kv_context *context) {
    const monitored *monitor = data;
    const kv_material_traits *traits = monitor->traits;
    material_site *site = context_site(context);
    kv_material_point point = *outer;
    point.committed += OLD_STRAIN + monitor->count;
    point.trial += OLD_STRAIN + monitor->count;
    site->latest_share = 1;
    KV_TRY(monitor->law.respond(monitor->law.data, &point, response, context));
    const bool is_at_site = site_holds(site, outer);
    outer->trial[OLD_RISE] = is_at_site ? site->view.temperature_rise : 0;
    outer->trial[PEAK_STRESS] =
        fmax(outer->committed[PEAK_STRESS],
             sqrt(kv_dot(monitor->count, response->stress, response->stress)));
    memcpy(&outer->trial[OLD_STRAIN], outer->strain, monitor->count * sizeof(double));
    if (!is_at_site || site->view.is_aside) {
        return KV_OK;
    }
    site->update_count += traits->update != NULL;
    if (site->observe) {
        site->observe(site->observer, &site->view, traits,
                      &point.trial[monitor->law.history_size - traits->history_size]);
    }
    if (!site->estimate) {
        return KV_OK;
    }
    site->estimate->least_share = fmin(site->estimate->least_share, site->latest_share);
    return traits->takes_any_step ? KV_OK
                                  : estimate_error(monitor, &point, outer->committed,
                                                   response->stress, site->estimate, context);
}

void material_monitor(const kv_instance *material, const kv_stress_space *space,
                      kv_context *context, kv_law *law) {
    monitored *monitor = KV_NEW(context, monitored);
    *monitor = (monitored){&material->traits, *law, space->count, {{0}}};
    kv_context *quiet = kv_context_open_private(context);
    if (kv_law_stiffness(law, quiet, monitor->compliance) != KV_OK ||
        !kv_invert(space->count, KV_COMPONENTS, &monitor->compliance[0][0])) {
        memset(monitor->compliance, 0, sizeof monitor->compliance);
    }
    kv_context_close(quiet);
    *law = (kv_law){.data = monitor,
                    .history_size = OLD_STRAIN + space->count + law->history_size,
                    .respond = respond};
    ((kv_instance *)material)->is_monitored = true;
}

/* The adapter has seen to its own laws. A law without history has no steps. */
void kv_law_monitor(const kv_instance *material, const kv_stress_space *space, kv_context *context,
                    kv_law *law) {
    if (!material->adapted && !material->traits.takes_any_step && !law->linear &&
        law->history_size > 0) {
        material_monitor(material, space, context, law);
    }
}
