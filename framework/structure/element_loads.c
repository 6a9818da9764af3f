#include "structure/element_loads.h"

#include "core/context.h"
#include "structure/distributed.h"
#include "structure/wall_faces.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>
#include <string.h>

static const double noticeable_bending = 0.1;

/* Neighbours share a description while it is the same for them. */
static const kv_load *keep(const application *load, const kv_load *described,
                           const kv_load **last) {
    const kv_load *old = *last;
    if (!old || old->pressure != described->pressure || old->pressures != described->pressures ||
        old->face != described->face || old->vector[0] != described->vector[0] ||
        old->vector[1] != described->vector[1] || old->vector[2] != described->vector[2]) {
        kv_load *kept = KV_NEW(load->structure->context, kv_load);
        *kept = *described;
        *last = kept;
    }
    return *last;
}

static void note_load(const application *load, element *element, const kv_load *described) {
    *KV_APPEND(load->structure->context, element->loads, element->load_count) =
        (element_load){described, load->part->load, load->part->follows};
}

/* ---- Forces and moments ---- */

/* Gives its mean. */
static kv_status spread_component(const application *load, const element *element, size_t component,
                                  const char *unknown, double divisor, kv_context *context,
                                  double *mean) {
    const size_t count = element->layout.unknown_count;
    samples force = {0};
    KV_TRY(samples_read(load->structure, element, load->part->numbers[component], context, &force));
    KV_TRY(load->part->is_projected ? samples_project(load, element, component, context, &force)
                                    : KV_OK);
    KV_TRY(samples_check(load, element, &force, context));
    double shape[count];
    for (size_t point = 0; point < distributed_point_count(element); point++) {
        const double weight = distributed_point(element, point, unknown, shape);
        kv_add_scaled(count, &load->into->local[element->first_local],
                      samples_at_point(element, &force, point) / divisor * weight, shape);
    }
    *mean = samples_mean(load->structure, element, &force) / divisor;
    return KV_OK;
}

/* A bar passes a load across it on to its ends, and so hides the moment q L^2/8. Gives whether it
 * has warned. */
static bool warn_of_bent_bar(const application *load, const element *element,
                             const kv_load *traction, kv_context *context) {
    const kv_cell *cell = element->cell;
    const kv_section_member *section = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    bool bends = false;
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        bends = bends || element->layout.unknowns[i].kind == KV_ROTATION;
    }
    if (bends || !section || cell->node_count != 2) {
        return false;
    }
    const double *a = load->structure->mesh->nodes[cell->nodes[0]].position;
    const double *b = load->structure->mesh->nodes[cell->nodes[1]].position;
    const double moment =
        fabs(traction->vector[0] * (b[1] - a[1]) - traction->vector[1] * (b[0] - a[0])) *
        cell->length / 8;
    const kv_member *member = section->describe(kv_instance_self(cell->section));
    const double share = member->plastic_moment > 0 ? moment / member->plastic_moment : 0;
    if (share > noticeable_bending) {
        kv_warn(context, traction->where,
                "'%s' is a bar, which takes no account of bending, but this load bends it by %.2g "
                "times its plastic moment",
                cell->part, share);
    }
    return share > noticeable_bending;
}

kv_status element_loads_spread(const application *load, const char *const *unknowns,
                               const double divisors[3], kv_context *context) {
    const kv_load *last = NULL;
    bool has_warned = false;
    for (size_t c = 0; c < load->at->cell_count; c++) {
        element *element = &load->structure->elements[load->at->cells[c]];
        kv_load traction = {.kind = KV_TRACTION, .where = load->part->size};
        for (size_t i = 0; i < kv_count(load->part->size); i++) {
            if (kv_as_number(load->part->numbers[i]) != 0) {
                KV_TRY(spread_component(load, element, i, unknowns[i], divisors[i], context,
                                        &traction.vector[i]));
            }
        }
        if (load->part->kind == LOAD_FORCE) {
            note_load(load, element, keep(load, &traction, &last));
            has_warned = has_warned || warn_of_bent_bar(load, element, &traction, context);
        }
    }
    warn_of_coarse_samples(load, context);
    return KV_OK;
}

/* ---- Temperatures ---- */

static kv_status heat(const application *load, element *element, kv_context *context) {
    const structure *structure = load->structure;
    const size_t number = (size_t)(element - structure->elements);
    samples faces[2] = {{0}};
    double means[2];
    for (size_t face = 0; face < 2; face++) {
        KV_TRY(samples_read(structure, element, load->part->numbers[face], context, &faces[face]));
        KV_TRY(samples_check(load, element, &faces[face], context));
        means[face] = samples_mean(structure, element, &faces[face]);
    }
    load->into->heating[number].middle += (means[0] + means[1]) / 2;
    load->into->heating[number].difference += means[1] - means[0];
    if (element->cell->length == 0 ||
        (samples_are_even(&faces[0]) && samples_are_even(&faces[1]))) {
        return KV_OK;
    }
    element->is_unevenly_heated = true;
    for (size_t k = 0; k < faces[0].count; k++) {
        const double inner = faces[0].values[k] - means[0];
        const double outer = faces[1].values[k] - means[1];
        kv_temperature *sample = &load->into->uneven[number * structure->heat_samples + k];
        sample->middle += (inner + outer) / 2;
        sample->difference += outer - inner;
    }
    return KV_OK;
}

/* ---- Pressures ---- */

/* Gives the description its mean pressure, what the samples add to that, and its face. */
static kv_status sample_pressure(const application *load, const element *element,
                                 kv_context *context, kv_load *described) {
    samples further = {0};
    KV_TRY(samples_read(load->structure, element, load->part->numbers[0], context, &further));
    KV_TRY(samples_check(load, element, &further, context));
    described->pressure = samples_mean(load->structure, element, &further);
    described->face = described->pressure + described->unit_weight < 0 ? 1 : -1;
    for (size_t k = 0; k < further.count; k++) {
        further.values[k] -= described->pressure;
    }
    face_add_pressure(load, element, described, &further);
    if (element->cell->length > 0 && kv_largest(further.count, further.values) > 0) {
        double *kept = KV_ARRAY(load->structure->context, double, further.count);
        memcpy(kept, further.values, further.count * sizeof *kept);
        described->pressures = kept;
    }
    const bool misses_face = kv_offset_of(element->cell->section) && !element->type->sampling &&
                             !element->layout.loads_faces;
    return misses_face ? kv_reject(context, load->part->size,
                                   "the element '%s' cannot put this on the real face of '%s'",
                                   kv_instance_type(element->type->instance), element->cell->part)
                       : KV_OK;
}

static kv_status check_width(const application *load, kv_context *context) {
    const kv_value *width = kv_get(load->part->size, "width");
    if (width && load->at->dimension != 1) {
        return kv_reject(context, width, "only a member has a width, and '%s' is not one",
                         load->at->name);
    }
    if (!width && load->at->dimension == 1 &&
        kv_get(load->part->size, "unit_weight")->quantity.certain) {
        return kv_reject(context, load->part->size, "give the 'width' of wall that '%s' carries",
                         load->at->name);
    }
    return KV_OK;
}

static kv_status check_pressure(const application *load, const kv_load *described,
                                kv_context *context) {
    if (load->part->follows && load->structure->options.large_displacements &&
        !described->follower) {
        kv_warn(context, load->part->size,
                "in an analysis of hinges this pressure keeps its direction, which can overrate an "
                "arch; write 'follower: false' if that will do");
    }
    KV_TRY(distributed_require_surface(load->structure, load->at, load->place_name, context));
    if (load->part->kind == LOAD_LIQUID) {
        return check_width(load, context);
    }
    double unused = 0;
    KV_TRY(kv_as_quantity(load->part->size,
                          dimension_per_place("force", load->at->dimension, context), context,
                          &unused));
    ((kv_value *)load->part->size)->dimension_name =
        load->at->dimension == 1 ? "force/length" : "stress";
    return KV_OK;
}

/* ---- All three ---- */

static kv_load describe_load(const application *load) {
    const kv_system_options *options = &load->structure->options;
    const load_part *part = load->part;
    kv_load described = {.kind = load_is_pressure(part)       ? KV_PRESSURE
                                 : part->kind == LOAD_GRAVITY ? KV_GRAVITY
                                                              : KV_HEATING,
                         .where = part->size,
                         .unit_weight = part->unit_weight,
                         .level = part->level,
                         .follower = part->follows && options->large_displacements &&
                                     options->formulation != KV_HINGES,
                         .has_gradient = load_has_gradient(part)};
    for (size_t i = 0; described.kind == KV_GRAVITY && i < KV_LENGTH(part->numbers); i++) {
        described.vector[i] = kv_as_number(part->numbers[i]);
    }
    return described;
}

/* A bare 9.81 in a model in millimetres is a thousandth of what is meant. */
static void warn_of_odd_gravity(const kv_load *load, kv_context *context) {
    const double in_g =
        sqrt(kv_dot(3, load->vector, load->vector)) / (9.81 * kv_unit(load->where, "m"));
    if (in_g > 0 && (in_g < 0.02 || in_g > 500)) {
        kv_warn(context, load->where,
                "this is %.3g times the earth's gravity; a bare number is in the model's units, so "
                "write '9.81 m/s2'",
                in_g);
    }
}

static kv_status apply_to_element(const application *load, element *element, kv_load described,
                                  const kv_load **last, kv_context *context) {
    KV_TRY(described.kind == KV_PRESSURE ? sample_pressure(load, element, context, &described)
                                         : KV_OK);
    const kv_load *kept = keep(load, &described, last);
    KV_TRY(element->type->load->accept(element->layout.element, kept, context));
    if (kept->kind == KV_HEATING) {
        return heat(load, element, context);
    }
    note_load(load, element, kept);
    if (kept->kind == KV_GRAVITY) {
        middle_add_weight(load, element, kept);
    }
    if (!kept->follower) {
        element->type->load->apply(element->layout.element, kept, NULL,
                                   &load->into->local[element->first_local], NULL);
    }
    return KV_OK;
}

kv_status element_loads_apply(const application *load, kv_context *context) {
    if (load->at->cell_count == 0) {
        return kv_reject(context, load->place_name,
                         "'%s' acts on a segment, a member or a surface, and '%s' is not one",
                         load->part->size->key, load->at->name);
    }
    const kv_load described = describe_load(load);
    if (described.kind == KV_GRAVITY) {
        warn_of_odd_gravity(&described, context);
    }
    KV_TRY(described.kind == KV_PRESSURE ? check_pressure(load, &described, context) : KV_OK);
    const char *user = kv_format(context, "the %s at '%s'", load->part->size->key, load->at->name);
    const kv_load *last = NULL;
    for (size_t i = 0; i < load->at->cell_count; i++) {
        element *element = &load->structure->elements[load->at->cells[i]];
        if (!kv_instance_require(element->type->instance, KV_ELEMENT_LOAD, user, context)) {
            return KV_INVALID;
        }
        KV_TRY(apply_to_element(load, element, described, &last, context));
    }
    warn_of_coarse_samples(load, context);
    return KV_OK;
}
