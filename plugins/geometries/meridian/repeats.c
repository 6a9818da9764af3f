/* A chain of segments that is drawn once and laid end to end, as the convolutions of a bellows. */
#include "reader.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const kv_value *written_segment(const reader *reader, const kv_value *repeat, size_t link) {
    const kv_value *name = kv_item(kv_get(repeat, "segments"), link);
    return kv_resolve(kv_get(reader->parameters, "segments"), kv_as_text(name), name, "segment",
                      reader->context);
}

/* Puts the numbers of the drawn points in `chain`. */
static kv_status read_chain(const reader *reader, const kv_value *repeat, size_t *chain) {
    const kv_value *names = kv_get(repeat, "segments");
    for (size_t link = 0; link < kv_count(names); link++) {
        const kv_value *written = written_segment(reader, repeat, link);
        size_t from = 0;
        if (!written) {
            return KV_INVALID;
        }
        if (kv_get(reader->repeated, kv_key(written))) {
            return kv_reject(reader->context, kv_item(names, link), "'%s' is repeated already",
                             kv_key(written));
        }
        kv_put_flag(reader->repeated, kv_key(written), true);
        KV_TRY(claim_name(reader, kv_key(written), "a segment", written));
        KV_TRY(find_point(reader, kv_get(written, "from"), &from));
        KV_TRY(find_point(reader, kv_get(written, "to"), &chain[link + 1]));
        if (link > 0 && from != chain[link]) {
            return kv_reject(reader->context, kv_item(names, link),
                             "'%s' must start at '%s', where the segment before it ends",
                             kv_key(written), reader->outline->points[chain[link]].name);
        }
        chain[link] = from;
    }
    return chain[0] == chain[kv_count(names)]
               ? kv_reject(reader->context, names,
                           "these end where they start, so there is no pitch")
               : KV_OK;
}

/* Continues the chain to `total` links. */
static kv_status copy_points(const reader *reader, const kv_value *repeat, size_t links,
                             size_t total, size_t *chain) {
    outline *outline = reader->outline;
    const char *last_name = kv_format(reader->context, "%s-end", kv_key(repeat));
    double pitch[2] = {0};
    kv_add_scaled(2, pitch, 1, outline->points[chain[links]].position);
    kv_add_scaled(2, pitch, -1, outline->points[chain[0]].position);
    for (size_t i = links; i < total; i++) {
        const size_t copy = i / links;
        point moved = outline->points[chain[i % links + 1]];
        kv_add_scaled(2, moved.position, (double)copy, pitch);
        const char *name =
            i + 1 == total ? last_name : kv_format(reader->context, "%s-%zu", moved.name, copy + 1);
        KV_TRY(add_point(reader, name, moved.position, repeat, &chain[i + 1]));
        outline->extent =
            fmax(outline->extent, hypot(moved.position[KV_R], (double)(copy + 1) * pitch[KV_Z]));
    }
    return total == links ? add_alias(reader, last_name, chain[total], repeat) : KV_OK;
}

static kv_status copy_segments(const reader *reader, const kv_value *repeat, size_t links,
                               size_t total, const size_t *chain) {
    for (size_t i = 0; i < total; i++) {
        const kv_value *written = written_segment(reader, repeat, i % links);
        const char *name = kv_format(reader->context, "%s-%zu", kv_key(written), i / links + 1);
        segment *piece = NULL;
        KV_TRY(add_segment(reader, name, &chain[i], written, kv_get(written, "section"), &piece));
        piece->groups[0] = kv_key(repeat);
        piece->groups[1] = kv_key(written);
        if (i < links) {
            KV_TRY(bend_segment(written, &piece->shape, reader->context));
        } else {
            curve moved = (piece - links)->shape;
            memcpy(moved.ends, piece->shape.ends, sizeof moved.ends);
            piece->shape = moved;
        }
    }
    return KV_OK;
}

kv_status read_repeat(const reader *reader, const kv_value *written) {
    const size_t links = kv_count(kv_get(written, "segments"));
    const size_t total = links * kv_integer(written, "count");
    size_t *chain = KV_ARRAY(reader->context, size_t, total + 1);
    KV_TRY(claim_name(reader, kv_key(written), "a repeat", written));
    KV_TRY(read_chain(reader, written, chain));
    KV_TRY(copy_points(reader, written, links, total, chain));
    double *numbers = kv_put_numbers(reader->repeats, kv_key(written), total + 1, NULL);
    for (size_t i = 0; i <= total; i++) {
        numbers[i] = (double)chain[i];
    }
    return copy_segments(reader, written, links, total, chain);
}

void warn_of_early_joint(const reader *reader, const kv_value *repeat) {
    const kv_value *chain = kv_get(reader->repeats, kv_key(repeat));
    const point *points = reader->outline->points;
    const point *drawn = &points[(size_t)kv_number_at(chain, kv_count(kv_get(repeat, "segments")))];
    const point *last = &points[(size_t)kv_number_at(chain, kv_count(chain) - 1)];
    if (drawn->segment_count > 2 && last->segment_count == 1) {
        kv_warn(reader->context, repeat,
                "another wall joins at '%s', which ends only the first copy; the last ends at '%s'",
                drawn->name, last->name);
    }
}
