/* Placing a laminate. What does not vary is worked out once; the rest, in each call. */
#include "laminate.h"

#include <math.h>

typedef struct laminate laminate;

/* The laminate with its yielding, or without. */
typedef struct behaviour {
    const laminate *section;
    bool elastic;
    const linear_part *sum; /* NULL if it varies along the track */
    kv_wall_law law;
} behaviour;

struct laminate {
    const layup *layup;
    kv_track track;
    /* Without layers if the plies vary: for each cell of a mesh they would take too much memory. */
    stack stack;
    behaviour behaviours[2]; /* as a ply's `laws` */
};

static double thickness_at(const void *self, double position) {
    const laminate *section = self;
    if (section->behaviours[true].sum) {
        return section->stack.thickness;
    }
    const kv_spot spot = track_spot(section->track, position);
    return layup_thickness(section->layup, &spot);
}

static kv_status reject_gap(const laminate *section, double position, kv_context *context) {
    bool is_wound = false;
    for (size_t i = 0; i < section->layup->ply_count; i++) {
        is_wound |= section->layup->plies[i].winding != NULL;
    }
    return kv_reject(context, section->layup->where, "no ply has any thickness%s%s",
                     track_describe(section->track, position, context),
                     is_wound ? "; a wound ply ends at its 'opening_radius', so end the wall "
                                "further out, at the boss, or give it a liner"
                              : "");
}

static stack stack_at(const laminate *section, double position, layer *room) {
    if (section->stack.layers) {
        return section->stack;
    }
    const kv_spot spot = track_spot(section->track, position);
    return stack_lay(section->layup, &spot, room);
}

static kv_status respond_by_layers(const behaviour *behaviour, const kv_wall_point *point,
                                   kv_wall_response *response, kv_wall_stresses *stresses,
                                   kv_context *context) {
    layer room[behaviour->section->layup->layer_count];
    const stack stack = stack_at(behaviour->section, point->position, room);
    if (!(stack.thickness > 0)) {
        return reject_gap(behaviour->section, point->position, context);
    }
    linear_part sum;
    if (!behaviour->sum) {
        stack_sum(&stack, behaviour->elastic, &sum);
    }
    linear_part_respond(behaviour->sum ? behaviour->sum : &sum, point, response);
    if (!behaviour->elastic) {
        KV_TRY(stack_integrate(&stack, point, response, context));
    }
    return stresses ? stack_find_stresses(&stack, behaviour->elastic, point, stresses, context)
                    : KV_OK;
}

static kv_status respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context) {
    const behaviour *behaviour = data;
    if (behaviour->sum && behaviour->elastic && !stresses) {
        linear_part_respond(behaviour->sum, point, response);
        return KV_OK;
    }
    return respond_by_layers(behaviour, point, response, stresses, context);
}

static kv_status report(const void *data, const kv_wall_point *point, double *values,
                        kv_context *context) {
    const behaviour *behaviour = data;
    layer room[behaviour->section->layup->layer_count];
    const stack stack = stack_at(behaviour->section, point->position, room);
    return stack_report(&stack, behaviour->elastic, point, values, context);
}

/* For a laminate that is the same all along its track. */
static void sum_once(laminate *section, kv_context *context) {
    const layup *layup = section->layup;
    layer room[layup->layer_count];
    const kv_spot spot = track_spot(section->track, 0);
    const stack stack = stack_lay(
        layup, &spot, layup->varies ? room : KV_ARRAY(context, layer, layup->layer_count));
    for (size_t elastic = layup->is_linear; elastic < 2; elastic++) {
        linear_part *sum = KV_NEW(context, linear_part);
        stack_sum(&stack, elastic, sum);
        section->behaviours[elastic].sum = sum;
    }
    section->stack = (struct stack){layup, stack.thickness, layup->varies ? NULL : stack.layers};
}

static laminate *lay_laminate(const layup *layup, kv_track track, kv_context *context) {
    laminate *section = KV_NEW(context, laminate);
    section->layup = layup;
    section->track = track;
    for (size_t elastic = 0; elastic < 2; elastic++) {
        behaviour *behaviour = &section->behaviours[elastic];
        behaviour->section = section;
        behaviour->elastic = elastic;
        behaviour->law = (kv_wall_law){.data = behaviour,
                                       .history_size = elastic ? 0 : layup->history_size,
                                       .respond = respond,
                                       .quantity_count = layup->quantity_count,
                                       .quantities = layup->quantities,
                                       .report = report};
    }
    if (!layup->varies || track_is_spot(track)) {
        sum_once(section, context);
    }
    return section;
}

static kv_status check_thickness(const laminate *section, kv_context *context) {
    const double gap = track_find_gap(section->track, thickness_at, section);
    return isnan(gap) ? KV_OK : reject_gap(section, gap, context);
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    layup *layup = KV_NEW(context, struct layup);
    KV_TRY(layup_read(parameters, layup, context));
    *self = lay_laminate(layup, (kv_track){0}, context);
    return layup->varies ? KV_OK : check_thickness(*self, context);
}

static kv_status place(const void *self, kv_track track, kv_context *context, const void **placed) {
    const layup *layup = ((const laminate *)self)->layup;
    *placed = layup->varies || kv_varies(layup->position.offset)
                  ? lay_laminate(layup, track, context)
                  : self;
    return *placed == self ? KV_OK : check_thickness(*placed, context);
}

static double mass_at(const void *self, double position) {
    const laminate *section = self;
    const kv_spot spot = track_spot(section->track, position);
    double mass = 0;
    for (size_t i = 0; i < section->layup->ply_count; i++) {
        const ply *ply = &section->layup->plies[i];
        mass += ply->bulk.density * ply_thickness(ply, &spot);
    }
    return mass;
}

static bool expands(const void *self) {
    const layup *layup = ((const laminate *)self)->layup;
    bool is_known = true;
    for (size_t i = 0; i < layup->ply_count; i++) {
        is_known &= !isnan(layup->plies[i].bulk.expansion + layup->plies[i].bulk.cross_expansion);
    }
    return is_known;
}

static const kv_wall_law *law_of(const void *self, bool elastic) {
    const laminate *section = self;
    return &section->behaviours[elastic || section->layup->is_linear].law;
}

static bool is_offset_given(const void *self) {
    const laminate *section = self;
    return section->layup->position.is_given;
}

static double offset_at(const void *self, double position) {
    const laminate *section = self;
    const kv_spot spot = track_spot(section->track, position);
    return wall_position_middle(&section->layup->position, thickness_at(self, position), &spot);
}

static const kv_section_wall wall_table = {thickness_at, mass_at, expands, law_of};
static const kv_section_offset offset_table = {is_offset_given, offset_at};
static const kv_section_varying varying_table = {place};

KV_PLUGIN(create, {KV_SECTION_WALL, &wall_table}, {KV_SECTION_OFFSET, &offset_table},
          {KV_SECTION_VARYING, &varying_table});
