/* The instances of an Abaqus assembly: where they stand, and whose a number is. */
#include "inp.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_INSTANCES = 100000 };

static kv_status read_numbers(const inp_reader *reader, const deck_row *row, size_t count,
                              const char *meaning, double *numbers) {
    if (row->count != count) {
        return reject_at(row->from, reader->context, "expected %zu numbers, %s, but found %zu",
                         count, meaning, row->count);
    }
    for (size_t i = 0; i < count; i++) {
        KV_TRY(row_real(row, i, "a number", reader->context, &numbers[i]));
    }
    return KV_OK;
}

/* About the axis n through a: x -> a + R (x - a), with R = c I + s [n]x + (1 - c) n n' (Rodrigues).
 */
static kv_status read_turn(inp_reader *reader, const deck_row *row) {
    double given[7];
    KV_TRY(read_numbers(reader, row, 7, "two points on an axis and an angle", given));
    const double *point = given;
    double *axis = &given[3];
    kv_add_scaled(3, axis, -1, point);
    const double length = sqrt(kv_dot(3, axis, axis));
    if (!(length > 0)) {
        return reject_at(row->from, reader->context, "the two points of this axis are the same");
    }
    const double n[3] = {axis[0] / length, axis[1] / length, axis[2] / length};
    const double cross[3][3] = {{0, -n[2], n[1]}, {n[2], 0, -n[0]}, {-n[1], n[0], 0}};
    const double c = cos(given[6] * KV_PI / 180);
    const double s = sin(given[6] * KV_PI / 180);
    placement *placed = &reader->placement;
    double arm[3] = {placed->shift[0], placed->shift[1], placed->shift[2]};
    kv_add_scaled(3, arm, -1, point);
    for (size_t i = 0; i < 3; i++) {
        for (size_t k = 0; k < 3; k++) {
            placed->turn[i][k] = c * (i == k) + s * cross[i][k] + (1 - c) * n[i] * n[k];
        }
        placed->shift[i] = point[i] + kv_dot(3, placed->turn[i], arm);
    }
    return KV_OK;
}

kv_status instance_open(inp_reader *reader, const deck_card *card) {
    raw_mesh *mesh = reader->mesh;
    const char *name = card_name(card, "name", reader->context);
    if (!name || kv_get(reader->instances, name)) {
        return reject_at(card->from, reader->context, "this %s needs a name of its own",
                         card->title);
    }
    if (mesh->instance_count == MOST_INSTANCES) {
        return reject_at(card->from, reader->context, "there are more than %d instances",
                         MOST_INSTANCES);
    }
    *KV_APPEND(reader->context, mesh->instances, mesh->instance_count) = name;
    reader->instance = mesh->instance_count;
    kv_put_number(reader->instances, name, (double)reader->instance, NULL);
    reader->placement = (placement){.turn = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
    if (card->row_count > 2) {
        return reject_at(card->rows[2].from, reader->context,
                         "an instance has at most two rows: a shift, and then a turn");
    }
    if (card->row_count > 0) {
        KV_TRY(read_numbers(reader, &card->rows[0], 3, "a shift", reader->placement.shift));
    }
    return card->row_count > 1 ? read_turn(reader, &card->rows[1]) : KV_OK;
}

void instance_close(inp_reader *reader) {
    reader->instance = 0;
}

void instance_place(const inp_reader *reader, double position[3]) {
    const double local[3] = {position[0], position[1], position[2]};
    for (size_t i = 0; reader->instance > 0 && i < 3; i++) {
        position[i] = reader->placement.shift[i] + kv_dot(3, reader->placement.turn[i], local);
    }
}

bool instance_number(const inp_reader *reader, size_t instance, const char *field,
                     long long *number) {
    const char *dot = strrchr(field, '.');
    if (!deck_is_whole(dot ? dot + 1 : field, number)) {
        return false;
    }
    if (dot) {
        const char *name = kv_format(reader->context, "%.*s", (int)(dot - field), field);
        instance = kv_integer(reader->instances, deck_name(name, reader->context));
    }
    *number = number_in(instance, *number);
    return !dot || instance > 0;
}

long long instance_fallback(const inp_reader *reader, const number_index *index, long long number) {
    return reader->mesh->instance_count == 1 && number < NUMBERS_PER_INSTANCE &&
                   index_find(index, number) == KV_NONE
               ? number_in(1, number)
               : number;
}
