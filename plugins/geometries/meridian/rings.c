/* Ring stiffeners: one at a point, a row along a segment, or one in each copy of a repeat. */
#include "reader.h"

/* `number` counts from 1 in a family, and is 0 for a single ring. */
static kv_status add_ring(const reader *reader, const kv_value *written, size_t number,
                          stiffener ring) {
    outline *outline = reader->outline;
    ring.section = kv_as_instance(kv_get(written, "section"));
    ring.name = kv_key(written);
    if (number > 0) {
        ring.family = ring.name;
        ring.name = kv_format(reader->context, "%s-%zu", ring.family, number);
        KV_TRY(claim_name(reader, ring.name, "a ring", written));
    }
    if (ring.point != KV_NONE) {
        point *at = &outline->points[ring.point];
        if (at->segment_count == 0 || at->position[KV_R] == 0) {
            return kv_reject(reader->context, number > 0 ? written : kv_get(written, "at"),
                             "a ring must lie at the end of a segment, off the axis");
        }
        at->stiffened = true;
    }
    *KV_APPEND(reader->context, outline->rings, outline->ring_count) = ring;
    return KV_OK;
}

static stiffener at_point(size_t point_number) {
    return (stiffener){.point = point_number, .segment = KV_NONE};
}

static kv_status add_row(const reader *reader, const kv_value *written, const kv_value *along) {
    const kv_value *found =
        kv_resolve(reader->segment_numbers, kv_as_text(along), along, "segment", reader->context);
    if (!found) {
        return KV_INVALID;
    }
    const size_t number = (size_t)kv_as_number(found);
    const segment *piece = &reader->outline->segments[number];
    double *distances = NULL;
    size_t count = 0;
    KV_TRY(read_row(written, piece, reader->context, &distances, &count));
    for (size_t i = 0; i < count; i++) {
        const double parameter = curve_parameter(&piece->shape, distances[i]);
        const stiffener within = {.point = KV_NONE, .segment = number, .parameter = parameter};
        KV_TRY(add_ring(reader, written, i + 1,
                        parameter > 0 && parameter < 1 ? within
                                                       : at_point(piece->ends[parameter > 0])));
    }
    return KV_OK;
}

static kv_status add_copies(const reader *reader, const kv_value *written, const kv_value *name,
                            size_t drawn) {
    const kv_value *repeat = kv_resolve(kv_get(reader->parameters, "repeats"), kv_as_text(name),
                                        name, "repeat", reader->context);
    if (!repeat) {
        return KV_INVALID;
    }
    const kv_value *chain = kv_get(reader->repeats, kv_key(repeat));
    const size_t links = kv_count(kv_get(repeat, "segments"));
    size_t link = 0;
    while (link <= links && (size_t)kv_number_at(chain, link) != drawn) {
        link++;
    }
    if (link > links) {
        return kv_reject(reader->context, kv_get(written, "at"),
                         "this is not a point of the segments that '%s' repeats", kv_key(repeat));
    }
    for (size_t copy = 0; copy < kv_integer(repeat, "count"); copy++) {
        KV_TRY(add_ring(reader, written, copy + 1,
                        at_point((size_t)kv_number_at(chain, link + copy * links))));
    }
    return KV_OK;
}

kv_status read_ring(const reader *reader, const kv_value *written) {
    const kv_value *at = kv_get(written, "at");
    const kv_value *along = kv_get(written, "along");
    const kv_value *repeat = kv_get(written, "repeat");
    const bool has_row =
        kv_get(written, "spacing") || kv_get(written, "count") || kv_get(written, "first");
    KV_TRY(claim_name(reader, kv_key(written), "a ring", written));
    if (!at == !along || (at && has_row) || (along && repeat)) {
        return kv_reject(reader->context, written,
                         "give either 'at', perhaps with 'repeat'; or 'along', with 'spacing' or "
                         "'count'");
    }
    if (along) {
        return add_row(reader, written, along);
    }
    size_t number = 0;
    KV_TRY(find_point(reader, at, &number));
    return repeat ? add_copies(reader, written, repeat, number)
                  : add_ring(reader, written, 0, at_point(number));
}
