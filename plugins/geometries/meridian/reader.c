#include "reader.h"

#include <math.h>
#include <string.h>

static const char *list_shapes(const shape_key *key, kv_context *context) {
    const char *list = kv_format(context, "'%s'", key->shapes[0]);
    for (size_t i = 1; i < KV_LENGTH(key->shapes) && key->shapes[i]; i++) {
        list = kv_format(context, "%s or '%s'", list, key->shapes[i]);
    }
    return list;
}

static bool goes_with(const shape_key *key, const char *shape) {
    bool goes = false;
    for (size_t i = 0; i < KV_LENGTH(key->shapes) && key->shapes[i]; i++) {
        goes = goes || strcmp(key->shapes[i], shape) == 0;
    }
    return goes;
}

kv_status check_shape_keys(const kv_value *written, const shape_key *keys, size_t count,
                           kv_context *context) {
    const char *shape = kv_text(written, "shape");
    for (const shape_key *key = keys; key < &keys[count]; key++) {
        const kv_value *given = kv_get(written, key->key);
        if (given && !goes_with(key, shape)) {
            return kv_reject(context, given, "only the shape %s has this, not '%s'",
                             list_shapes(key, context), shape);
        }
        if (!given && key->is_needed && goes_with(key, shape)) {
            return kv_reject(context, written, "the shape '%s' needs '%s'", shape, key->key);
        }
    }
    return KV_OK;
}

kv_status claim_name(const reader *reader, const char *name, const char *what,
                     const kv_value *where) {
    const char *owner = kv_text(reader->names, name);
    if (owner) {
        return kv_reject(reader->context, where, "'%s' is the name of %s already", name, owner);
    }
    kv_put_text(reader->names, name, what);
    return KV_OK;
}

static kv_status name_point(const reader *reader, const char *name, size_t number,
                            const kv_value *where) {
    KV_TRY(claim_name(reader, name, "a point", where));
    kv_put_number(reader->point_numbers, name, (double)number, NULL);
    return KV_OK;
}

kv_status add_point(const reader *reader, const char *name, const double position[2],
                    const kv_value *where, size_t *number) {
    outline *outline = reader->outline;
    const double r = fabs(position[KV_R]) <= negligible * outline->extent ? 0 : position[KV_R];
    const point added = {.name = name, .position = {r, position[KV_Z]}};
    *number = outline->point_count;
    KV_TRY(name_point(reader, name, *number, where));
    *KV_APPEND(reader->context, outline->points, outline->point_count) = added;
    return r < 0 ? kv_reject(reader->context, where, "the radius %g is negative", r) : KV_OK;
}

kv_status add_alias(const reader *reader, const char *name, size_t number, const kv_value *where) {
    point *named = &reader->outline->points[number];
    if (named->alias) {
        return kv_reject(reader->context, where, "'%s' would be the same point as '%s'", name,
                         named->alias);
    }
    named->alias = name;
    return name_point(reader, name, number, where);
}

kv_status find_point(const reader *reader, const kv_value *name, size_t *number) {
    const kv_value *found =
        kv_resolve(reader->point_numbers, kv_as_text(name), name, "point", reader->context);
    *number = (size_t)kv_as_number(found);
    return found && *number < reader->outline->point_count ? KV_OK : KV_INVALID;
}

kv_status add_segment(const reader *reader, const char *name, const size_t ends[2],
                      const kv_value *written, const kv_value *section, segment **added) {
    outline *outline = reader->outline;
    const size_t number = outline->segment_count;
    KV_TRY(claim_name(reader, name, "a segment", written));
    kv_put_number(reader->segment_numbers, name, (double)number, NULL);
    segment *piece = KV_APPEND(reader->context, outline->segments, outline->segment_count);
    *piece = (segment){.name = name,
                       .where = written,
                       .ends = {ends[0], ends[1]},
                       .named_section = kv_as_instance(section),
                       .elements = kv_integer(written, "elements")};
    for (size_t end = 0; end < 2; end++) {
        point *joint = &outline->points[ends[end]];
        if (joint->segment_count < KV_LENGTH(joint->segments)) {
            joint->segments[joint->segment_count] = number;
        }
        joint->segment_count++;
    }
    const point *from = &outline->points[ends[0]];
    const point *to = &outline->points[ends[1]];
    curve_set_line(&piece->shape, from->position, to->position);
    if (piece->shape.length <= negligible * outline->extent) {
        return kv_reject(reader->context, written,
                         "it has no length: '%s' and '%s' are the same spot", from->name, to->name);
    }
    *added = piece;
    piece->wall =
        kv_instance_require(piece->named_section, KV_SECTION_WALL, "a meridian", reader->context);
    return piece->wall ? KV_OK : KV_INVALID;
}
