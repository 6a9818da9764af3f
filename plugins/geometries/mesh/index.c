/* A hash table with open addressing, since a file's numbers may have any gaps. */
#include "raw.h"

struct numbered {
    long long number;
    size_t place; /* plus one; 0 in a free entry */
};

static struct numbered *entry_for(const number_index *index, long long number) {
    size_t at = (size_t)(((uint64_t)number * 0x9E3779B97F4A7C15U) >> 32) % index->capacity;
    while (index->entries[at].place != 0 && index->entries[at].number != number) {
        at = (at + 1) % index->capacity;
    }
    return &index->entries[at];
}

size_t index_find(const number_index *index, long long number) {
    const size_t place = index->capacity > 0 ? entry_for(index, number)->place : 0;
    return place > 0 ? place - 1 : KV_NONE;
}

static void enlarge(number_index *index, kv_context *context) {
    const number_index old = *index;
    index->capacity = old.capacity > 0 ? 4 * old.capacity : 64;
    index->entries = KV_ARRAY(context, struct numbered, index->capacity);
    for (size_t i = 0; i < old.capacity; i++) {
        if (old.entries[i].place != 0) {
            *entry_for(index, old.entries[i].number) = old.entries[i];
        }
    }
}

bool index_add(number_index *index, long long number, size_t place, kv_context *context) {
    if (2 * index->count >= index->capacity) {
        enlarge(index, context);
    }
    struct numbered *entry = entry_for(index, number);
    if (entry->place != 0) {
        return false;
    }
    *entry = (struct numbered){number, place + 1};
    index->count++;
    return true;
}
