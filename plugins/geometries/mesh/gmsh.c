/* Gmsh's formats 2.2 and 4.1. Nothing is allocated by a count that the file gives, so a wrong one
 * only runs into the end of its section. */
#include "cursor.h"

#include <stdlib.h>
#include <string.h>

enum { DIMENSIONS = 4 };

/* The physical groups of a point, curve or surface. A minus sign before its tag in a group turns
 * it over. Where its groups disagree the first decides, as it does in the old format. */
typedef struct entity {
    size_t *groups;
    size_t count;
    bool is_reversed;
} entity;

typedef struct reader {
    cursor *cursor;
    raw_mesh *mesh;
    bool is_old;
    number_index group_of[DIMENSIONS];
    number_index entity_of[DIMENSIONS];
    entity *entities;
    size_t entity_count;
} reader;

static size_t read_dimension(cursor *cursor) {
    const long long dimension = read_int(cursor);
    if (dimension < 0 || dimension >= DIMENSIONS) {
        cursor_fail(cursor, kv_format(cursor->context, "%lld is no dimension", dimension));
        return 0;
    }
    return (size_t)dimension;
}

/* A group without a name goes by its number. */
static size_t group_for(reader *reader, size_t dimension, long long signed_tag) {
    raw_mesh *mesh = reader->mesh;
    const long long tag = signed_tag < 0 && signed_tag > INT32_MIN ? -signed_tag : signed_tag;
    if (index_add(&reader->group_of[dimension], tag, mesh->group_count, mesh->context)) {
        *KV_APPEND(mesh->context, mesh->groups, mesh->group_count) = (raw_group){
            .name = kv_format(mesh->context, "%lld", tag), .from = cursor_origin(reader->cursor)};
    }
    return index_find(&reader->group_of[dimension], tag);
}

static void add_member(raw_mesh *mesh, size_t index, long long element) {
    raw_group *group = &mesh->groups[index];
    *KV_APPEND(mesh->context, group->members, group->count) = element;
}

static void note_opposed(raw_mesh *mesh, size_t group) {
    mesh->groups[group].caveat = "is turned over against another group with the same elements, "
                                 "and their normals follow that one; check the sign of a pressure";
}

static void read_names(reader *reader) {
    cursor *cursor = reader->cursor;
    cursor->reads_bytes = false;
    for (long long left = read_count_line(cursor); left > 0 && cursor->is_sound; left--) {
        const size_t dimension = read_dimension(cursor);
        const size_t group = group_for(reader, dimension, read_int(cursor));
        const char *name = read_line(cursor);
        name += *name == '"';
        if (strcspn(name, "\"") > 0) {
            reader->mesh->groups[group].name =
                kv_format(cursor->context, "%.*s", (int)strcspn(name, "\""), name);
        }
    }
}

static void read_entity(reader *reader, size_t dimension) {
    cursor *cursor = reader->cursor;
    index_add(&reader->entity_of[dimension], read_int(cursor), reader->entity_count,
              cursor->context);
    entity *added = KV_APPEND(cursor->context, reader->entities, reader->entity_count);
    for (size_t i = 0; i < (dimension == 0 ? 3 : 6); i++) {
        read_real(cursor);
    }
    for (long long left = read_size(cursor); left > 0 && cursor->is_sound; left--) {
        const long long tag = read_int(cursor);
        const size_t group = group_for(reader, dimension, tag);
        if (added->count == 0) {
            added->is_reversed = tag < 0;
        } else if (dimension == SURFACE && added->is_reversed != (tag < 0)) {
            note_opposed(reader->mesh, group);
        }
        *KV_APPEND(cursor->context, added->groups, added->count) = group;
    }
    for (long long left = dimension > 0 ? read_size(cursor) : 0; left > 0 && cursor->is_sound;
         left--) {
        read_int(cursor);
    }
}

static void read_entities(reader *reader) {
    long long counts[DIMENSIONS];
    for (size_t dimension = 0; dimension < DIMENSIONS; dimension++) {
        counts[dimension] = read_size(reader->cursor);
    }
    for (size_t dimension = 0; dimension < DIMENSIONS; dimension++) {
        for (long long left = counts[dimension]; left > 0 && reader->cursor->is_sound; left--) {
            read_entity(reader, dimension);
        }
    }
}

/* ---- Nodes ---- */

static raw_node *add_node(const reader *reader, long long number) {
    raw_node *added =
        KV_APPEND(reader->mesh->context, reader->mesh->nodes, reader->mesh->node_count);
    added->number = number;
    return added;
}

static void read_position(cursor *cursor, raw_node *node) {
    for (size_t axis = 0; axis < 3; axis++) {
        node->position[axis] = read_real(cursor);
    }
    node->from = cursor_origin(cursor);
}

static void read_old_nodes(reader *reader) {
    for (long long left = read_count_line(reader->cursor); left > 0 && reader->cursor->is_sound;
         left--) {
        read_position(reader->cursor, add_node(reader, read_int(reader->cursor)));
    }
}

/* Gives the number of blocks, and passes the totals. */
static long long read_heading(cursor *cursor) {
    const long long blocks = read_size(cursor);
    for (int i = 0; i < 3; i++) {
        read_size(cursor);
    }
    return blocks;
}

static void read_nodes(reader *reader) {
    cursor *cursor = reader->cursor;
    for (long long blocks = read_heading(cursor); blocks > 0 && cursor->is_sound; blocks--) {
        const size_t dimension = read_dimension(cursor);
        read_int(cursor);
        const size_t parameters = read_int(cursor) ? dimension : 0;
        const size_t first = reader->mesh->node_count;
        for (long long left = read_size(cursor); left > 0 && cursor->is_sound; left--) {
            add_node(reader, read_size(cursor));
        }
        for (size_t i = first; i < reader->mesh->node_count; i++) {
            read_position(cursor, &reader->mesh->nodes[i]);
            for (size_t k = 0; k < parameters; k++) {
                read_real(cursor);
            }
        }
    }
}

/* ---- Elements ---- */

static raw_element element_of_type(cursor *cursor, long long type, long long number) {
    static const struct {
        int type;
        int dimension;
        size_t node_count;
    } known[] = {{15, 0, 1}, {1, 1, 2}, {8, 1, 3},  {2, 2, 3},
                 {3, 2, 4},  {9, 2, 6}, {16, 2, 8}, {10, 2, 9}};
    for (size_t i = 0; i < KV_LENGTH(known); i++) {
        if (known[i].type == type) {
            return (raw_element){.number = number,
                                 .dimension = known[i].dimension,
                                 .node_count = known[i].node_count,
                                 .from = cursor_origin(cursor)};
        }
    }
    const bool is_solid = (type >= 4 && type <= 7) || (type >= 11 && type <= 19);
    cursor_fail(
        cursor,
        is_solid
            ? kv_format(cursor->context, "element %lld is a solid; mesh the middle surface instead",
                        number)
            : kv_format(cursor->context,
                        "element %lld has the type %lld; only the first and second order are read",
                        number, type));
    return (raw_element){0};
}

static void turn_over(raw_element *element) {
    const raw_element given = *element;
    for (size_t i = 0; i < element->node_count; i++) {
        element->nodes[i] = given.nodes[turned_over(element->node_count, i)];
    }
}

static bool has_nodes_of(const raw_element *a, const raw_element *b) {
    size_t found = 0;
    for (size_t i = 0; i < b->node_count; i++) {
        bool has = false;
        for (size_t k = 0; k < a->node_count; k++) {
            has = has || a->nodes[k] == b->nodes[i];
        }
        found += has;
    }
    return found == b->node_count;
}

static bool has_same_nodes(const raw_element *a, const raw_element *b) {
    return a->dimension == b->dimension && has_nodes_of(a, b) && has_nodes_of(b, a);
}

/* The old format repeats an element for each of its groups. */
static void read_old_element(reader *reader, long long number, long long type, long long tags) {
    cursor *cursor = reader->cursor;
    raw_mesh *mesh = reader->mesh;
    raw_element next = element_of_type(cursor, type, number);
    const long long group = tags > 0 ? read_int(cursor) : 0;
    for (; tags > 1 && cursor->is_sound; tags--) {
        read_int(cursor);
    }
    for (size_t i = 0; i < next.node_count; i++) {
        next.nodes[i] = read_int(cursor);
    }
    if (mesh->element_count == 0 ||
        !has_same_nodes(&next, &mesh->elements[mesh->element_count - 1])) {
        *KV_APPEND(mesh->context, mesh->elements, mesh->element_count) = next;
    }
    if (group == 0) {
        return;
    }
    const raw_element *kept = &mesh->elements[mesh->element_count - 1];
    const size_t place = group_for(reader, (size_t)next.dimension, group);
    add_member(mesh, place, kept->number);
    if (next.dimension == SURFACE && next.nodes[0] == kept->nodes[0] &&
        next.nodes[1] != kept->nodes[1]) {
        note_opposed(mesh, place);
    }
}

static void read_old_elements(reader *reader) {
    cursor *cursor = reader->cursor;
    for (long long left = read_count_line(cursor); left > 0 && cursor->is_sound;) {
        const long long first = read_int(cursor);
        const long long second = read_int(cursor);
        const long long tags = read_int(cursor);
        if (!cursor->reads_bytes) {
            read_old_element(reader, first, second, tags);
            left--;
        }
        /* As bytes, those were the type and the count of a block. */
        for (long long i = 0; cursor->reads_bytes && i < second && cursor->is_sound; i++, left--) {
            read_old_element(reader, read_int(cursor), first, tags);
        }
    }
}

static void read_elements(reader *reader) {
    cursor *cursor = reader->cursor;
    raw_mesh *mesh = reader->mesh;
    for (long long blocks = read_heading(cursor); blocks > 0 && cursor->is_sound; blocks--) {
        const size_t dimension = read_dimension(cursor);
        const size_t place = index_find(&reader->entity_of[dimension], read_int(cursor));
        const entity owner = place < reader->entity_count ? reader->entities[place] : (entity){0};
        const long long type = read_int(cursor);
        for (long long left = read_size(cursor); left > 0 && cursor->is_sound; left--) {
            raw_element next = element_of_type(cursor, type, read_size(cursor));
            for (size_t i = 0; i < next.node_count; i++) {
                next.nodes[i] = read_size(cursor);
            }
            if (owner.is_reversed && next.dimension == SURFACE) {
                turn_over(&next);
            }
            *KV_APPEND(mesh->context, mesh->elements, mesh->element_count) = next;
            for (size_t i = 0; i < owner.count; i++) {
                add_member(mesh, owner.groups[i], next.number);
            }
        }
    }
}

/* ---- Sections ---- */

static void read_format(reader *reader) {
    cursor *cursor = reader->cursor;
    const double version = read_real(cursor);
    const bool has_bytes = read_int(cursor) != 0;
    const long long word = read_count_line(cursor);
    reader->is_old = version >= 2 && version < 3;
    if (!reader->is_old && version != 4.1) {
        cursor_fail(cursor, kv_format(cursor->context,
                                      "this is Gmsh's format %g; save it as 4.1 or 2.2", version));
    }
    cursor->has_bytes = has_bytes;
    cursor->reads_bytes = has_bytes;
    if (has_bytes && (read_int(cursor) != 1 || word != 8)) {
        cursor_fail(cursor, "these bytes are from another kind of machine; save the mesh as text");
    }
}

static void skip_to(cursor *cursor, const char *ending) {
    const char *end = cursor->file->text + cursor->file->size;
    const size_t length = strlen(ending);
    for (; cursor->next < end && strncmp(cursor->next, ending, length) != 0; cursor->next++) {
        cursor->line += *cursor->next == '\n';
    }
}

static void read_section(reader *reader, const char *name) {
    cursor *cursor = reader->cursor;
    const char *ending = kv_format(cursor->context, "$End%s", name + 1);
    cursor->section = name;
    cursor->reads_bytes = cursor->has_bytes;
    if (strcmp(name, "$MeshFormat") == 0) {
        read_format(reader);
    } else if (strcmp(name, "$PhysicalNames") == 0) {
        read_names(reader);
    } else if (strcmp(name, "$Entities") == 0) {
        read_entities(reader);
    } else if (strcmp(name, "$Nodes") == 0) {
        (reader->is_old ? read_old_nodes : read_nodes)(reader);
    } else if (strcmp(name, "$Elements") == 0) {
        (reader->is_old ? read_old_elements : read_elements)(reader);
    } else if (strcmp(name, "$PartitionedEntities") == 0 || strcmp(name, "$ParametricNodes") == 0) {
        cursor_fail(cursor,
                    kv_format(cursor->context, "%s is not read; save the mesh without", name));
    } else {
        skip_to(cursor, ending);
    }
    const char *found = read_line(cursor);
    if (strcmp(found, ending) != 0) {
        cursor_fail(cursor,
                    kv_format(cursor->context,
                              *found ? "%s holds more than it says" : "the file is cut short in %s",
                              name));
    }
}

kv_status gmsh_read(const kv_file *file, raw_mesh *mesh) {
    cursor cursor = {.file = file,
                     .next = strchr(file->text, '$'),
                     .line = 1,
                     .is_sound = true,
                     .context = mesh->context};
    reader reader = {.cursor = &cursor, .mesh = mesh};
    for (const char *name = read_line(&cursor); *name && cursor.is_sound;
         name = read_line(&cursor)) {
        if (*name != '$') {
            cursor_fail(&cursor, "expected a section, such as $Nodes");
        }
        read_section(&reader, name);
    }
    return cursor.is_sound ? KV_OK : KV_INVALID;
}
