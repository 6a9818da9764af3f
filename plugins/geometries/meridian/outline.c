#include "outline.h"

#include "input_checks.h"

#include <math.h>
#include <string.h>

/* Lengths below this share of the structure's size are rounding. */
static const double negligible = 1e-10;
/* The share of an imperfection's amplitude by which segments may miss each other. */
static const double tear = 1e-3;
enum { AXIS_SAMPLES = 64 };

typedef struct reader {
    outline *outline;
    kv_context *context;
    kv_value *point_numbers; /* by name */
    kv_value *names;         /* of all places: what each is */
} reader;

static kv_status claim_name(const reader *reader, const char *name, const char *what,
                            const kv_value *where) {
    const char *owner = kv_text(reader->names, name);
    if (owner) {
        return kv_reject(reader->context, where, "'%s' is the name of %s already", name, owner);
    }
    kv_put_text(reader->names, name, what);
    return KV_OK;
}

static kv_status add_point(const reader *reader, const char *name, double r, double z,
                           const kv_value *where) {
    outline *outline = reader->outline;
    KV_TRY(claim_name(reader, name, "a point", where));
    r = fabs(r) <= negligible * outline->extent ? 0 : r;
    kv_put_number(reader->point_numbers, name, (double)outline->point_count, NULL);
    *KV_APPEND(reader->context, outline->points, outline->point_count) =
        (point){.name = name, .position = {r, z}};
    return r < 0 ? kv_reject(reader->context, where, "the radius %g is negative", r) : KV_OK;
}

static kv_status find_point(const reader *reader, const kv_value *name, size_t *number) {
    const kv_value *found =
        kv_resolve(reader->point_numbers, kv_as_text(name), name, "point", reader->context);
    *number = (size_t)kv_as_number(found);
    return found && *number < reader->outline->point_count ? KV_OK : KV_INVALID;
}

/* Starts a straight segment, with the section and elements that `written` gives. */
static kv_status add_segment(const reader *reader, const char *name, size_t from, size_t to,
                             const kv_value *written, segment **added) {
    outline *outline = reader->outline;
    KV_TRY(claim_name(reader, name, "a segment", written));
    segment *piece = KV_APPEND(reader->context, outline->segments, outline->segment_count);
    *piece = (segment){.name = name,
                       .where = written,
                       .ends = {from, to},
                       .section = kv_as_instance(kv_get(written, "section")),
                       .elements = kv_integer(written, "elements")};
    for (size_t end = 0; end < 2; end++) {
        point *joint = &outline->points[piece->ends[end]];
        if (joint->segment_count < KV_LENGTH(joint->segments)) {
            joint->segments[joint->segment_count] = outline->segment_count - 1;
        }
        joint->segment_count++;
    }
    curve_set_line(&piece->shape, outline->points[from].position, outline->points[to].position);
    if (piece->shape.length <= negligible * outline->extent) {
        return kv_reject(reader->context, written,
                         "it has no length: '%s' and '%s' are the same spot",
                         outline->points[from].name, outline->points[to].name);
    }
    *added = piece;
    piece->wall =
        kv_instance_require(piece->section, KV_SECTION_WALL, "a meridian", reader->context);
    return piece->wall ? KV_OK : KV_INVALID;
}

static kv_status bend_segment(const kv_value *written, curve *shape, kv_context *context) {
    const char *kind = kv_text(written, "shape");
    const kv_value *center = kv_get(written, "center");
    const kv_value *axes = kv_get(written, "semi_axes");
    if (axes && strcmp(kind, "ellipse") != 0) {
        return kv_reject(context, axes, "only an ellipse has semi-axes; add 'shape: ellipse'");
    }
    if (strcmp(kind, "line") == 0) {
        return center ? kv_reject(context, center,
                                  "a line has no center; add 'shape: arc' or 'shape: ellipse'")
                      : KV_OK;
    }
    if (!center) {
        return kv_reject(context, written, "an %s needs a 'center'", kind);
    }
    const double middle[2] = {kv_number_at(center, KV_R), kv_number_at(center, KV_Z)};
    const double semi_axes[2] = {kv_number_at(axes, KV_R), kv_number_at(axes, KV_Z)};
    if (strcmp(kind, "arc") == 0) {
        return curve_bend_to_arc(shape, middle, written, context);
    }
    return curve_bend_to_ellipse(shape, middle, axes ? semi_axes : NULL, written, context);
}

static kv_status check_clear_of_axis(const segment *piece, kv_context *context) {
    for (int i = 1; i < AXIS_SAMPLES; i++) {
        const double radius = curve_point(&piece->shape, (double)i / AXIS_SAMPLES).position[KV_R];
        if (radius <= 0) {
            return kv_reject(context, piece->where, "it %s the axis; only its ends may lie on it",
                             radius < 0 ? "crosses" : "runs along");
        }
    }
    return KV_OK;
}

static kv_status add_imperfection(const kv_value *written, curve *shape, kv_context *context) {
    if (!written) {
        return KV_OK;
    }
    const bool on_axis[2] = {shape->ends[0][KV_R] == 0, shape->ends[1][KV_R] == 0};
    const imperfection *flaw = NULL;
    KV_TRY(imperfection_read(written, shape->length, on_axis, context, &flaw));
    for (size_t end = 0; end < 2; end++) {
        const double sideways =
            imperfection_at(flaw, (double)end).value * curve_point(shape, (double)end).normal[KV_R];
        if (on_axis[end] && fabs(sideways) > tear * imperfection_amplitude(flaw)) {
            return kv_reject(context, written, "it would pull the tip off the axis");
        }
    }
    curve_add_imperfection(shape, flaw);
    return KV_OK;
}

/* An imperfection may move a point, if it moves all the segments there alike. */
static kv_status follow_imperfections(outline *outline, kv_context *context) {
    double *allowed = KV_ARRAY(context, double, outline->point_count);
    for (size_t i = 0; i < 2 * outline->segment_count; i++) {
        const segment *piece = &outline->segments[i / 2];
        if (piece->shape.flaw) {
            const kv_meridian_point end = curve_point(&piece->shape, (double)(i % 2));
            memcpy(outline->points[piece->ends[i % 2]].position, end.position, sizeof end.position);
            allowed[piece->ends[i % 2]] = tear * imperfection_amplitude(piece->shape.flaw);
        }
    }
    for (size_t i = 0; i < 2 * outline->segment_count; i++) {
        const segment *piece = &outline->segments[i / 2];
        const point *joint = &outline->points[piece->ends[i % 2]];
        const kv_meridian_point end = curve_point(&piece->shape, (double)(i % 2));
        const double gap = hypot(end.position[KV_R] - joint->position[KV_R],
                                 end.position[KV_Z] - joint->position[KV_Z]);
        if (gap > allowed[piece->ends[i % 2]] + negligible * outline->extent) {
            return kv_reject(context, piece->where,
                             "imperfections open a gap of %g at '%s'; each must vanish there, or "
                             "all the segments there must have the same offset",
                             gap, joint->name);
        }
    }
    return KV_OK;
}

static kv_status read_ring(const reader *reader, const kv_value *written) {
    outline *outline = reader->outline;
    size_t at = 0;
    KV_TRY(claim_name(reader, kv_key(written), "a ring", written));
    KV_TRY(find_point(reader, kv_get(written, "at"), &at));
    if (outline->points[at].segment_count == 0 || outline->points[at].position[KV_R] == 0) {
        return kv_reject(reader->context, kv_get(written, "at"),
                         "a ring must lie at the end of a segment, off the axis");
    }
    outline->points[at].stiffened = true;
    *KV_APPEND(reader->context, outline->rings, outline->ring_count) =
        (stiffener){kv_key(written), at, kv_as_instance(kv_get(written, "section"))};
    return KV_OK;
}

static kv_status read_segment(const reader *reader, const kv_value *written) {
    size_t from = 0;
    size_t to = 0;
    segment *piece = NULL;
    KV_TRY(find_point(reader, kv_get(written, "from"), &from));
    KV_TRY(find_point(reader, kv_get(written, "to"), &to));
    KV_TRY(add_segment(reader, kv_key(written), from, to, written, &piece));
    KV_TRY(bend_segment(written, &piece->shape, reader->context));
    KV_TRY(add_imperfection(kv_get(written, "imperfection"), &piece->shape, reader->context));
    return check_clear_of_axis(piece, reader->context);
}

/* The normal points outward if the walk goes upwards. */
static kv_status add_head_arc(const reader *reader, const kv_value *head, const char *part,
                              const size_t rim_to_apex[2], const double center[2]) {
    const bool up = strcmp(kv_text(head, "direction"), "up") == 0;
    segment *piece = NULL;
    KV_TRY(add_segment(reader, kv_format(reader->context, "%s-%s", kv_key(head), part),
                       rim_to_apex[!up], rim_to_apex[up], head, &piece));
    piece->head = kv_key(head);
    return curve_bend_to_arc(&piece->shape, center, head, reader->context);
}

static kv_status read_head(const reader *reader, const kv_value *head) {
    size_t rim = 0;
    KV_TRY(claim_name(reader, kv_key(head), "a head", head));
    KV_TRY(find_point(reader, kv_get(head, "at"), &rim));
    const double radius = reader->outline->points[rim].position[KV_R];
    const double base = reader->outline->points[rim].position[KV_Z];
    const double crown = kv_number(head, "crown_radius");
    const double knuckle = kv_number(head, "knuckle_radius");
    if (!(knuckle < radius && radius < crown)) {
        return kv_reject(reader->context, head,
                         "the rim's radius, %g, must lie between the knuckle radius and the crown "
                         "radius",
                         radius);
    }
    /* The two arcs touch on the line through their centers. */
    const double up = strcmp(kv_text(head, "direction"), "up") == 0 ? 1 : -1;
    const double cosine = (radius - knuckle) / (crown - knuckle);
    const double sine = up * sqrt(1 - cosine * cosine);
    const double crown_center[2] = {0, base - (crown - knuckle) * sine};
    const size_t blend = reader->outline->point_count;
    KV_TRY(add_point(reader, kv_format(reader->context, "%s-blend", kv_key(head)), crown * cosine,
                     base + knuckle * sine, head));
    KV_TRY(add_point(reader, kv_format(reader->context, "%s-apex", kv_key(head)), 0,
                     crown_center[KV_Z] + up * crown, head));
    KV_TRY(add_head_arc(reader, head, "knuckle", (size_t[]){rim, blend},
                        (double[]){radius - knuckle, base}));
    return add_head_arc(reader, head, "crown", (size_t[]){blend, blend + 1}, crown_center);
}

static kv_status read_point(const reader *reader, const kv_value *written) {
    return add_point(reader, kv_key(written), kv_number_at(written, KV_R),
                     kv_number_at(written, KV_Z), written);
}

static kv_status read_all(const reader *reader, const kv_value *map,
                          kv_status (*read)(const struct reader *, const kv_value *written)) {
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(map); i++) {
        if (read(reader, kv_item(map, i)) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

static double extent_of(const kv_value *points) {
    double widest = 0;
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < kv_count(points); i++) {
        widest = fmax(widest, kv_number_at(kv_item(points, i), KV_R));
        lowest = fmin(lowest, kv_number_at(kv_item(points, i), KV_Z));
        highest = fmax(highest, kv_number_at(kv_item(points, i), KV_Z));
    }
    return hypot(widest, highest - lowest);
}

kv_status outline_read(const kv_value *parameters, kv_context *context, outline *outline) {
    const kv_value *points = kv_get(parameters, "points");
    const reader reader = {outline, context, kv_map_create(context), kv_map_create(context)};
    kv_put_text(reader.names, "all", "the whole structure");
    outline->refine = kv_number(parameters, "refine");
    outline->extent = extent_of(points);
    KV_TRY(read_all(&reader, points, read_point));
    KV_TRY(read_all(&reader, kv_get(parameters, "heads"), read_head));
    KV_TRY(read_all(&reader, kv_get(parameters, "segments"), read_segment));
    KV_TRY(read_all(&reader, kv_get(parameters, "rings"), read_ring));
    KV_TRY(follow_imperfections(outline, context));
    if (outline->segment_count == 0) {
        return kv_reject(context, parameters, "a meridian needs 'segments' or 'heads'");
    }
    for (size_t i = 0; i < kv_count(points); i++) {
        if (outline->points[i].segment_count == 0) {
            kv_warn(context, kv_item(points, i), "no segment ends here, so the point is left out");
        }
    }
    return outline_check_joints(parameters, outline, context);
}
