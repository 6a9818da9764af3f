/* The nodes, elements and sets of an Abaqus or CalculiX file. */
#include "raw.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_INCLUDE = 16, MOST_INCLUDES = 1000, MOST_GENERATED = 20000000 };

typedef enum block { IGNORED, NODES, ELEMENTS, SET, GENERATED_SET, INSTANCE } block;

typedef struct reader {
    raw_mesh *mesh;
    origin at;
    size_t includes;
    size_t instances;
    size_t generated;
    kv_value *sets[2]; /* of elements and of nodes: name -> group */
    kv_value *unread;

    block within;
    size_t group; /* that takes what the block defines, or KV_NONE */
    const char *type;
    raw_element element; /* as far as it is read, since it may span lines */
    size_t element_fields;
} reader;

#define reject(with, ...) reject_at((with)->at, (with)->mesh->context, __VA_ARGS__)

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* Cuts the next field off a line, without the spaces and quotes round it; NULL after the last. */
static char *next_field(char **line) {
    char *field = *line + strspn(*line, " \t\"");
    if (*field == '\0') {
        return NULL;
    }
    char *end = field + strcspn(field, ",");
    *line = *end ? end + 1 : end;
    while (end > field && strchr(" \t\"", end[-1])) {
        end--;
    }
    *end = '\0';
    return field;
}

static char *lowered(char *text) {
    for (char *next = text; *next; next++) {
        *next = (char)tolower((unsigned char)*next);
    }
    return text;
}

static bool is_whole(const char *field, long long *number) {
    char *end = NULL;
    errno = 0;
    *number = field ? strtoll(field, &end, 10) : 0;
    return field && end != field && *end == '\0' && errno == 0 && *number >= 0;
}

static kv_status read_whole(const reader *with, const char *field, long long *number) {
    return is_whole(field, number)
               ? KV_OK
               : reject(with, "expected a whole number, but found '%s'", field ? field : "");
}

static void add_member(const reader *with, long long number) {
    if (with->group != KV_NONE) {
        raw_group *to = &with->mesh->groups[with->group];
        *KV_APPEND(with->mesh->context, to->members, to->count) = number;
    }
}

/* ---- Lines of data ---- */

static kv_status read_node(const reader *with, char *line) {
    raw_node node = {.from = with->at};
    const bool has_points = strchr(line, '.') != NULL;
    KV_TRY(read_whole(with, next_field(&line), &node.number));
    for (size_t axis = 0; axis < 3; axis++) {
        char *field = next_field(&line);
        char *exponent = field ? strpbrk(field, "dD") : NULL;
        if (exponent) {
            *exponent = 'e';
        }
        char *end = NULL;
        node.position[axis] = field ? strtod(field, &end) : 0;
        if (field ? *end != '\0' : axis < 2) {
            return reject(with, "expected a coordinate, but found '%s'", field ? field : "");
        }
    }
    /* Abaqus would take three more for a normal, but so many whole numbers are split decimals. */
    if (next_field(&line) && !has_points) {
        return reject(
            with,
            "node %lld has more than three coordinates; write decimals with a point, not a comma",
            node.number);
    }
    *KV_APPEND(with->mesh->context, with->mesh->nodes, with->mesh->node_count) = node;
    add_member(with, node.number);
    return KV_OK;
}

static void finish_element(reader *with) {
    raw_element *element = &with->element;
    if (element->dimension == 1 && element->node_count == 3) {
        const long long middle = element->nodes[1];
        element->nodes[1] = element->nodes[2];
        element->nodes[2] = middle;
    }
    *KV_APPEND(with->mesh->context, with->mesh->elements, with->mesh->element_count) = *element;
    add_member(with, element->number);
    with->element_fields = 0;
}

static kv_status read_element(reader *with, char *line) {
    raw_element *element = &with->element;
    if (with->element_fields == 0) {
        element->from = with->at;
    }
    for (char *field = next_field(&line); field; field = next_field(&line)) {
        const size_t place = with->element_fields++;
        KV_TRY(read_whole(with, field, place == 0 ? &element->number : &element->nodes[place - 1]));
        if (place == element->node_count) {
            finish_element(with);
            /* A beam may name one more node, which turns its section. */
            return element->dimension == SURFACE && next_field(&line)
                       ? reject(with, "element %lld has too many nodes for the type '%s'",
                                element->number, with->type)
                       : KV_OK;
        }
    }
    return KV_OK;
}

static kv_status count_generated(reader *with, size_t count) {
    with->generated += count;
    return with->generated <= MOST_GENERATED
               ? KV_OK
               : reject(with, "the sets grow beyond %d members", MOST_GENERATED);
}

static kv_status read_members(reader *with, char *line) {
    const raw_group *groups = with->mesh->groups;
    for (char *field = next_field(&line); field; field = next_field(&line)) {
        long long number = 0;
        if (is_whole(field, &number)) {
            add_member(with, number);
            continue;
        }
        const kv_value *other = kv_get(with->sets[groups[with->group].holds_nodes], lowered(field));
        if (!other && *field) {
            return reject(with, "'%s' is neither a number nor an earlier set", field);
        }
        const raw_group *from = &groups[(size_t)kv_as_number(other)];
        const size_t count = other ? from->count : 0;
        KV_TRY(count_generated(with, count));
        for (size_t i = 0; i < count; i++) {
            add_member(with, from->members[i]);
        }
    }
    return KV_OK;
}

static kv_status read_range(reader *with, char *line) {
    long long first = 0;
    long long last = 0;
    long long stride = 1;
    KV_TRY(read_whole(with, next_field(&line), &first));
    KV_TRY(read_whole(with, next_field(&line), &last));
    const char *field = next_field(&line);
    if (field) {
        KV_TRY(read_whole(with, field, &stride));
    }
    if (stride < 1 || last < first) {
        return reject(with, "a range must rise, in steps of at least 1");
    }
    const long long steps = (last - first) / stride;
    KV_TRY(count_generated(with, (size_t)steps + 1));
    for (long long i = 0; i <= steps; i++) {
        add_member(with, first + i * stride);
    }
    return KV_OK;
}

static kv_status read_data(reader *with, char *line) {
    switch (with->within) {
    case NODES:
        return read_node(with, line);
    case ELEMENTS:
        return read_element(with, line);
    case SET:
        return read_members(with, line);
    case GENERATED_SET:
        return read_range(with, line);
    case INSTANCE:
        return reject(with, "an instance that is moved is not read; write the file without parts");
    default:
        return KV_OK;
    }
}

/* ---- Keywords ---- */

/* The digit after the family's letters tells the nodes, but for STRI65 and the beams. */
static kv_status read_type(reader *with, const char *type) {
    static const char *const surfaces[] = {"stri", "s",   "cps", "cpeg", "cpe",
                                           "cax",  "m3d", "ds",  "r3d",  "sfm3d"};
    static const char *const edges[] = {"t3d", "t2d", "b2", "b3"};
    with->type = type;
    for (size_t i = 0; i < KV_LENGTH(surfaces); i++) {
        const char *digit = starts_with(type, surfaces[i]) ? &type[strlen(surfaces[i])] : "";
        if (*digit && strchr("34689", *digit)) {
            with->element =
                (raw_element){.dimension = SURFACE, .node_count = (size_t)(*digit - '0')};
            return KV_OK;
        }
    }
    for (size_t i = 0; i < KV_LENGTH(edges); i++) {
        if (starts_with(type, edges[i])) {
            const bool is_curved = type[strlen(edges[i])] == (type[0] == 'b' ? '2' : '3');
            with->element = (raw_element){.dimension = 1, .node_count = is_curved ? 3 : 2};
            return KV_OK;
        }
    }
    return strstr(type, "c3d") || starts_with(type, "sc")
               ? reject(with,
                        "elements of the type '%s' are solids; mesh the middle surface instead",
                        type)
               : reject(with, "the element type '%s' is neither a shell nor an edge", type);
}

static void open_set(reader *with, bool holds_nodes, const char *written) {
    raw_mesh *mesh = with->mesh;
    if (!written) {
        return;
    }
    const char *name = lowered(kv_format(mesh->context, "%s", written));
    if (!kv_get(with->sets[holds_nodes], name)) {
        kv_put_number(with->sets[holds_nodes], name, (double)mesh->group_count, NULL);
        *KV_APPEND(mesh->context, mesh->groups, mesh->group_count) =
            (raw_group){.name = name, .holds_nodes = holds_nodes, .from = with->at};
    }
    with->group = (size_t)kv_number(with->sets[holds_nodes], name);
}

static kv_value *read_options(char *line, kv_context *context) {
    kv_value *options = kv_map_create(context);
    for (char *field = next_field(&line); field; field = next_field(&line)) {
        char *value = field + strcspn(field, "=");
        value += *value == '=';
        field[strcspn(field, " \t=")] = '\0';
        const char *given = next_field(&value);
        kv_put_text(options, lowered(field), given ? given : "");
    }
    return options;
}

static kv_status open_members(reader *with, const char *keyword, const kv_value *options) {
    const bool holds_nodes = keyword[0] == 'n';
    if (!kv_get(options, keyword)) {
        return reject(with, "this set has no name");
    }
    if (holds_nodes && kv_get(options, "elset")) {
        return reject(with, "a node set made from an element set is not read; use that set itself");
    }
    open_set(with, holds_nodes, kv_text(options, keyword));
    with->within = kv_get(options, "generate") ? GENERATED_SET : SET;
    return KV_OK;
}

/* Leaving these out would give another mesh than the one that was meant. */
static bool changes_mesh(const char *keyword, const kv_value *options) {
    static const char *const keywords[] = {"system", "ngen",  "nfill", "ncopy",
                                           "nmap",   "elgen", "elcopy"};
    for (size_t i = 0; i < KV_LENGTH(keywords); i++) {
        if (strcmp(keyword, keywords[i]) == 0) {
            return true;
        }
    }
    const char *system = kv_text(options, "system");
    return strcmp(keyword, "node") == 0 && system && tolower((unsigned char)*system) != 'r';
}

static kv_status open_block(reader *with, const char *keyword, const kv_value *options) {
    with->within = IGNORED;
    with->group = KV_NONE;
    if (changes_mesh(keyword, options)) {
        return reject(with, "this is not read; write the nodes and elements out, in global axes");
    }
    if (strcmp(keyword, "node") == 0) {
        with->within = NODES;
        open_set(with, true, kv_text(options, "nset"));
    } else if (strcmp(keyword, "element") == 0) {
        const char *type = kv_get(options, "type") ? kv_text(options, "type") : "";
        with->within = ELEMENTS;
        open_set(with, false, kv_text(options, "elset"));
        return read_type(with, lowered(kv_format(with->mesh->context, "%s", type)));
    } else if (strcmp(keyword, "nset") == 0 || strcmp(keyword, "elset") == 0) {
        return open_members(with, keyword, options);
    } else if (strcmp(keyword, "instance") == 0) {
        with->within = INSTANCE;
        return with->instances++ == 0
                   ? KV_OK
                   : reject(with, "only one instance is read; write the file without parts");
    } else if (strcmp(keyword, "heading") != 0 && !starts_with(keyword, "end ")) {
        kv_put_flag(with->unread, keyword, true);
    }
    return KV_OK;
}

static kv_status check_complete(const reader *with) {
    return with->element_fields == 0
               ? KV_OK
               : reject_at(with->element.from, with->mesh->context,
                           "element %lld is cut short: the type '%s' has %zu nodes",
                           with->element.number, with->type, with->element.node_count);
}

static kv_status read_lines(reader *with, const kv_file *file, size_t depth);

static kv_status include(reader *with, const char *name, size_t depth) {
    kv_context *context = with->mesh->context;
    if (depth == DEEPEST_INCLUDE || with->includes++ == MOST_INCLUDES) {
        return reject(with,
                      "files are included more than %d deep or %d times; does one include itself?",
                      DEEPEST_INCLUDE, MOST_INCLUDES);
    }
    kv_file *file = KV_NEW(context, kv_file);
    if (!name ||
        kv_file_open(kv_path_beside(with->at.file->path, name, context), context, file) != KV_OK) {
        return reject(with, "the file to include cannot be read");
    }
    return read_lines(with, file, depth + 1);
}

static kv_status read_keyword(reader *with, char *line, size_t depth) {
    char *field = next_field(&line);
    const char *keyword = field ? lowered(field) : "";
    const kv_value *options = read_options(line, with->mesh->context);
    if (strcmp(keyword, "include") == 0) {
        return include(with, kv_text(options, "input"), depth);
    }
    KV_TRY(check_complete(with));
    KV_TRY(open_block(with, keyword, options));
    return with->within != IGNORED && kv_get(options, "input")
               ? include(with, kv_text(options, "input"), depth)
               : KV_OK;
}

/* A keyword's line goes on after a comma at its end, if options follow. */
static bool goes_on(const char *line, const char *end) {
    const char *last = end;
    while (last > line && isspace((unsigned char)last[-1])) {
        last--;
    }
    return line[0] == '*' && line[1] != '*' && last[-1] == ',' && *end &&
           isalpha((unsigned char)end[1 + strspn(end + 1, " \t")]);
}

static kv_status read_lines(reader *with, const kv_file *file, size_t depth) {
    if (strlen(file->text) != file->size) {
        return kv_reject_line(file, 0, with->mesh->context, "this is not plain text");
    }
    char *rest =
        memcpy(KV_ARRAY(with->mesh->context, char, file->size + 1), file->text, file->size);
    for (size_t number = 1; *rest; number++) {
        char *line = rest + strspn(rest, " \t");
        char *end = line + strcspn(line, "\n");
        with->at = (origin){file, number};
        for (; goes_on(line, end); number++) {
            *end = ' ';
            end += strcspn(end, "\n");
        }
        rest = *end ? end + 1 : end;
        *end = '\0';
        if (line[strspn(line, " \t")] != '\0' && !starts_with(line, "**")) {
            KV_TRY(line[0] == '*' ? read_keyword(with, line + 1, depth) : read_data(with, line));
        }
    }
    return KV_OK;
}

kv_status inp_read(const kv_file *file, const kv_value *where, raw_mesh *mesh) {
    kv_context *context = mesh->context;
    reader with = {.mesh = mesh,
                   .sets = {kv_map_create(context), kv_map_create(context)},
                   .unread = kv_map_create(context)};
    KV_TRY(read_lines(&with, file, 0));
    KV_TRY(check_complete(&with));
    const char *list = NULL;
    for (size_t i = 0; i < kv_count(with.unread) && i < 100; i++) {
        list = kv_format(context, "%s%s*%s", list ? list : "", list ? ", " : "",
                         kv_key(kv_item(with.unread, i)));
    }
    if (list) {
        kv_warn(context, where, "only nodes, elements and sets are read, and not %s", list);
    }
    return KV_OK;
}
