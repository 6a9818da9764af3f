#include "recovery/fields.h"

#include "core/pack.h"
#include "recovery/samples.h"

#include <string.h>

/* When a path has so many frames, every other one goes, and later ones are taken half as often. */
enum { MOST_FRAMES = 16, LEAST_FRAMES = 3 };

static const char *const framed[] = {"mises_stress", KV_PLASTIC_FRACTION, "moment", NULL};

static void put_frame(recovery *recovery, kv_value *frame) {
    const assembly *assembly = recovery->assembly;
    kv_put_number(frame, "step", (double)assembly->steps, NULL);
    kv_put_number(frame, "load_factor", assembly->trial.view.load_factor, NULL);
    samples_put_motion(recovery, assembly->trial.unknowns, true, frame, "motion");
    samples_put_values(recovery, framed, frame);
}

static void thin_frames(animation *animation) {
    for (size_t i = 0; i < animation->count; i++) {
        if (i % 2 == 0) {
            animation->frames[i / 2] = animation->frames[i];
        } else {
            kv_context_close(animation->frames[i]->context);
        }
    }
    animation->count /= 2;
    animation->skipped = 2 * animation->skipped + 1;
}

void animation_note_step(recovery *recovery, animation *animation) {
    const structure *structure = recovery->structure;
    if (!kv_problem_is_drawn(structure->problem) || recovery->assembly->steps == 0 ||
        ++animation->waited <= animation->skipped) {
        return;
    }
    animation->waited = 0;
    if (animation->count == MOST_FRAMES) {
        thin_frames(animation);
    }
    kv_value *frame = kv_map_create(kv_context_open(structure->context));
    *KV_APPEND(structure->context, animation->frames, animation->count) = frame;
    put_frame(recovery, frame);
}

/* Hands over the frames since the last report, and ends with the trial state. */
static void put_frames(recovery *recovery, animation *animation, kv_value *field) {
    kv_value *frames = animation->count >= LEAST_FRAMES ? kv_put_list(field, "frames") : NULL;
    for (size_t i = 0; i < animation->count; i++) {
        if (frames &&
            kv_number(animation->frames[i], "step") + 1 < (double)recovery->assembly->steps) {
            value_copy_items(animation->frames[i], true, kv_put_map(frames, NULL));
        }
        kv_context_close(animation->frames[i]->context);
    }
    memset(animation, 0, sizeof *animation);
    if (frames) {
        put_frame(recovery, kv_put_map(frames, NULL));
    }
}

void fields_draw_state(recovery *recovery, animation *animation, kv_value *results) {
    const structure *structure = recovery->structure;
    if (kv_problem_is_drawn(structure->problem)) {
        kv_value *field = sketch_report(samples_of(recovery)->shape, results);
        samples_put_motion(recovery, recovery->assembly->trial.unknowns, true, field, "motion");
        samples_put_values(recovery, NULL, field);
        put_frames(recovery, animation, field);
    }
}

void fields_draw_shape(recovery *recovery, const double *unknowns, kv_value *table) {
    const structure *structure = recovery->structure;
    if (kv_problem_is_drawn(structure->problem)) {
        kv_value *field = sketch_report(samples_of(recovery)->shape, table);
        kv_put_flag(field, "is_relative", structure->options.formulation == KV_KINEMATIC);
        samples_put_motion(recovery, unknowns, false, field, "motion");
    }
}

void fields_draw_mode(recovery *recovery, size_t waves, bool is_quadrature, kv_value *shape) {
    const structure *structure = recovery->structure;
    if (!kv_problem_is_drawn(structure->problem)) {
        return;
    }
    kv_value *field =
        is_quadrature ? shape->drawn->items[0] : sketch_report(samples_of(recovery)->shape, shape);
    kv_put_flag(field, "is_relative", true);
    kv_put_number(field, "waves", (double)waves, NULL);
    samples_put_motion(recovery, recovery->assembly->trial.unknowns, true, field,
                       is_quadrature ? "quadrature" : "motion");
}
