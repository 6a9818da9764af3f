/* The fields that writers draw: of a static state and the steps to it, of a shape, and of a mode.
 */
#include "assembly/samples.h"
#include "core/pack.h"

#include <kevalas/numeric.h>

/* When a path has so many frames, every other one goes, and later ones are taken half as often. */
enum { MOST_FRAMES = 16, LEAST_FRAMES = 3 };

static const char *const framed[] = {"mises_stress", KV_PLASTIC_FRACTION, "moment", NULL};

static void put_frame(kv_system *system, kv_value *frame) {
    kv_put_number(frame, "step", (double)system->steps, NULL);
    kv_put_number(frame, "load_factor", system->trial.view.load_factor, NULL);
    samples_put_motion(system, system->trial.unknowns, system->dof_count, true, frame, "motion");
    samples_put_values(system, framed, frame);
}

static void thin_frames(film *kept) {
    for (size_t i = 0; i < kept->count; i++) {
        if (i % 2 == 0) {
            kept->frames[i / 2] = kept->frames[i];
        } else {
            kv_context_close(kept->frames[i]->context);
        }
    }
    kept->count /= 2;
    kept->skipped = 2 * kept->skipped + 1;
}

void fields_note_step(kv_system *system) {
    film *kept = &system->film;
    if (!kv_problem_is_drawn(system->problem) || system->steps == 0 ||
        ++kept->waited <= kept->skipped) {
        return;
    }
    kept->waited = 0;
    if (kept->count == MOST_FRAMES) {
        thin_frames(kept);
    }
    kv_value *frame = kv_map_create(kv_context_open(system->context));
    *KV_APPEND(system->context, kept->frames, kept->count) = frame;
    put_frame(system, frame);
}

/* Hands over the frames since the last report, and ends with the trial state. */
static void put_frames(kv_system *system, kv_value *field) {
    film *kept = &system->film;
    kv_value *frames = kept->count >= LEAST_FRAMES ? kv_put_list(field, "frames") : NULL;
    for (size_t i = 0; i < kept->count; i++) {
        if (frames && kv_number(kept->frames[i], "step") + 1 < (double)system->steps) {
            value_copy_items(kept->frames[i], true, kv_put_map(frames, NULL));
        }
        kv_context_close(kept->frames[i]->context);
    }
    *kept = (film){0};
    if (frames) {
        put_frame(system, kv_put_map(frames, NULL));
    }
}

void fields_draw_state(kv_system *system, kv_value *results) {
    if (kv_problem_is_drawn(system->problem)) {
        kv_value *field = sketch_report(samples_of(system)->shape, results);
        samples_put_motion(system, system->trial.unknowns, system->dof_count, true, field,
                           "motion");
        samples_put_values(system, NULL, field);
        put_frames(system, field);
    }
}

void fields_draw_shape(kv_system *system, const double *unknowns, kv_value *table) {
    if (kv_problem_is_drawn(system->problem)) {
        kv_value *field = sketch_report(samples_of(system)->shape, table);
        kv_put_flag(field, "is_relative", system->options.formulation == KV_KINEMATIC);
        samples_put_motion(system, unknowns, system->info.equation_count, false, field, "motion");
    }
}

void fields_draw_mode(kv_system *system, size_t waves, bool is_quadrature, kv_value *shape) {
    if (!kv_problem_is_drawn(system->problem)) {
        return;
    }
    kv_value *field =
        is_quadrature ? shape->drawn->items[0] : sketch_report(samples_of(system)->shape, shape);
    kv_put_flag(field, "is_relative", true);
    kv_put_number(field, "waves", (double)waves, NULL);
    samples_put_motion(system, system->trial.unknowns, system->dof_count, true, field,
                       is_quadrature ? "quadrature" : "motion");
}
