/* Built on libyaml's events, which are faster than its document loader and leave duplicate keys,
 * aliases and merges to us. */
#include "config/yaml.h"

#include "core/decode.h"
#include "core/files.h"
#include "core/log.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>
#include <yaml.h>

enum { DEEPEST_NESTING = 64, MOST_VALUES = 1000000 };

typedef struct anchor {
    const kv_value *value;
    size_t value_count; /* with its aliases expanded */
    size_t text_size;
} anchor;

typedef struct reader {
    kv_context *context;
    const source *source;
    yaml_parser_t parser;
    yaml_event_t event;
    kv_value *anchor_index; /* name -> position in `anchors` */
    anchor *anchors;
    size_t anchor_count;
    size_t value_count; /* counts aliases in full, because later stages walk them */
    size_t text_size;   /* likewise */
    bool has_faults;    /* that reading could go on after */
} reader;

static kv_status read_value(reader *in, size_t depth, kv_value **value);

static location location_of(const reader *in, yaml_mark_t mark) {
    return (location){in->source, mark.line + 1, mark.column + 1};
}

static kv_status refuse(const reader *in, location where, const char *text) {
    log_error_at(in->context, where, text);
    return KV_INVALID;
}

static kv_status refuse_event(const reader *in, const char *text) {
    return refuse(in, location_of(in, in->event.start_mark), text);
}

static void note_fault(reader *in, location where, const char *text) {
    log_error_at(in->context, where, text);
    in->has_faults = true;
}

/* For a bad byte libyaml gives only the offset. */
static location location_of_byte(const reader *in, size_t offset) {
    location where = {in->source, 1, 1};
    const char *text = in->source->text;
    for (size_t i = 0; text && i < offset; i++) {
        where.line += text[i] == '\n';
        where.column = text[i] == '\n' ? 1 : where.column + 1;
    }
    return where;
}

static bool is_indented_by_tab(const char *text, size_t line) {
    const char *start = text_find_line(text, line);
    return start && start[strspn(start, " ")] == '\t';
}

static kv_status refuse_syntax(const reader *in) {
    const yaml_parser_t *parser = &in->parser;
    if (parser->error == YAML_MEMORY_ERROR) {
        context_out_of_memory();
    }
    if (parser->error == YAML_READER_ERROR) {
        return refuse(
            in, location_of_byte(in, parser->problem_offset),
            kv_format(in->context, "%s; this must be a file of plain text", parser->problem));
    }
    kv_buffer text = {.context = in->context};
    kv_write(&text, parser->problem);
    if (parser->context && parser->context_mark.index != parser->problem_mark.index) {
        kv_print(&text, " (%s that starts on line %zu)", parser->context,
                 parser->context_mark.line + 1);
    }
    if (is_indented_by_tab(in->source->text, parser->problem_mark.line + 1)) {
        kv_write(&text, "; indent with spaces, not tabs");
    }
    return refuse(in, location_of(in, parser->problem_mark), kv_written(&text));
}

static kv_status advance(reader *in) {
    yaml_event_delete(&in->event);
    return yaml_parser_parse(&in->parser, &in->event) ? KV_OK : refuse_syntax(in);
}

static kv_status read_scalar(reader *in, kv_value *value) {
    const char *text = (const char *)in->event.data.scalar.value;
    if (strlen(text) != in->event.data.scalar.length) {
        return refuse_event(in, "this text holds a NUL character");
    }
    value->quoted = in->event.data.scalar.style != YAML_PLAIN_SCALAR_STYLE;
    value->text = copy_text(in->context, text);
    const bool is_null = text[0] == '\0' || same_text(text, "~") || strcasecmp(text, "null") == 0;
    in->text_size += in->event.data.scalar.length;
    value->kind = is_null && !value->quoted ? KV_NULL : KV_TEXT;
    return KV_OK;
}

static kv_status read_alias(reader *in, kv_value *value) {
    const char *name = (const char *)in->event.data.alias.anchor;
    const kv_value *index = kv_get(in->anchor_index, name);
    if (!index || !in->anchors) {
        const name_list known = names_of_keys(in->anchor_index, in->context);
        return refuse_event(in, kv_format(in->context, "no anchor '%s' ends before this alias%s",
                                          name, suggest(&known, name)));
    }
    const anchor *target = &in->anchors[(size_t)kv_as_number(index)];
    *value = *target->value;
    in->value_count += target->value_count;
    in->text_size += target->text_size;
    return KV_OK;
}

/* Whether nothing but a comma stands between two items. */
static bool are_tight(const kv_value *first, const kv_value *second) {
    return first->text && !first->quoted && first->where.line == second->where.line &&
           first->where.column + strlen(first->text) + 1 == second->where.column;
}

/* In [0, 2,5] the spaces show that one comma is not like the others. */
static void check_commas(reader *in, const kv_value *list) {
    const kv_value *split = NULL;
    bool has_spaces = false;
    for (size_t i = 1; i < list->count; i++) {
        const kv_value *first = list->items[i - 1];
        const kv_value *second = list->items[i];
        const size_t length = first->text ? strlen(first->text) : 0;
        if (!are_tight(first, second)) {
            has_spaces = has_spaces || first->where.line == second->where.line;
        } else if (length > 0 && isdigit((unsigned char)first->text[length - 1]) &&
                   !strchr(first->text, '.') && second->text && !second->quoted &&
                   isdigit((unsigned char)second->text[0]) && !strchr(second->text, '.')) {
            split = split ? split : first;
        }
    }
    if (split && has_spaces) {
        note_fault(in, split->where,
                   "this looks like a decimal comma; write decimals with a point, or put a space "
                   "after a comma that parts two items");
    }
}

static kv_status read_list(reader *in, size_t depth, kv_value *list) {
    list->kind = KV_LIST;
    KV_TRY(advance(in));
    while (in->event.type != YAML_SEQUENCE_END_EVENT) {
        kv_value *item = NULL;
        KV_TRY(read_value(in, depth + 1, &item));
        value_attach(list, NULL, item);
        KV_TRY(advance(in));
    }
    check_commas(in, list);
    return KV_OK;
}

/* `<<`: takes the entries of a map, or of a list of maps, that are not there yet. */
static kv_status merge(const reader *in, kv_value *map, const kv_value *from) {
    if (from->kind != KV_MAP && from->kind != KV_LIST) {
        return refuse(in, from->where, "'<<' takes a map or a list of maps");
    }
    for (size_t i = 0; i < from->count; i++) {
        const kv_value *item = from->items[i];
        if (from->kind == KV_LIST) {
            KV_TRY(merge(in, map, item));
        } else if (!kv_get(map, item->key)) {
            kv_value *copy = value_create(in->context, item->kind);
            *copy = *item;
            value_attach(map, item->key, copy);
        }
    }
    return KV_OK;
}

/* Takes `a:1` for `a: 1` after saying so, so that nothing else is reported of it. */
static void mend_colon(reader *in, kv_value *key, kv_value *value) {
    const char *colon = strchr(key->text, ':');
    if (value->kind == KV_NULL && !key->quoted && colon) {
        note_fault(in, key->where,
                   kv_format(in->context, "'%s' needs a space after the colon", key->text));
        value->kind = KV_TEXT;
        value->text = colon + 1;
        value->where = key->where;
        key->text = kv_format(in->context, "%.*s", (int)(colon - key->text), key->text);
    }
}

static kv_status check_key(reader *in, const kv_value *written, kv_value *key, kv_value *value) {
    if (!key->text) {
        return refuse(in, key->where, "a key must be a name, not a list or a map");
    }
    mend_colon(in, key, value);
    const kv_value *earlier = kv_get(written, key->text);
    if (earlier) {
        note_fault(in, key->where,
                   kv_format(in->context,
                             "duplicate key '%s'; it is also on line %g; remove or rename one",
                             key->text, kv_as_number(earlier)));
    }
    return KV_OK;
}

static kv_status read_map(reader *in, size_t depth, kv_value *map) {
    /* A written key may replace a merged one, but not another written one. */
    kv_context *scratch = kv_context_open(in->context);
    kv_value *written = kv_map_create(scratch);
    map->kind = KV_MAP;
    KV_TRY(advance(in));
    while (in->event.type != YAML_MAPPING_END_EVENT) {
        kv_value *key = NULL;
        kv_value *value = NULL;
        KV_TRY(read_value(in, depth + 1, &key));
        KV_TRY(advance(in));
        KV_TRY(read_value(in, depth + 1, &value));
        KV_TRY(check_key(in, written, key, value));
        if (!key->quoted && same_text(key->text, "<<")) {
            KV_TRY(merge(in, map, value));
        } else {
            kv_put_number(written, key->text, (double)key->where.line, NULL);
            value->key_where = key->where;
            value_attach(map, key->text, value);
        }
        KV_TRY(advance(in));
    }
    kv_context_close(scratch);
    return KV_OK;
}

static const char *anchor_name(const reader *in) {
    const yaml_char_t *name = NULL;
    if (in->event.type == YAML_SCALAR_EVENT) {
        name = in->event.data.scalar.anchor;
    } else if (in->event.type == YAML_SEQUENCE_START_EVENT) {
        name = in->event.data.sequence_start.anchor;
    } else if (in->event.type == YAML_MAPPING_START_EVENT) {
        name = in->event.data.mapping_start.anchor;
    }
    return name ? copy_text(in->context, (const char *)name) : NULL;
}

static kv_status read_content(reader *in, size_t depth, kv_value *value) {
    switch (in->event.type) {
    case YAML_SCALAR_EVENT:
        return read_scalar(in, value);
    case YAML_ALIAS_EVENT:
        return read_alias(in, value);
    case YAML_SEQUENCE_START_EVENT:
        return read_list(in, depth, value);
    default:
        return read_map(in, depth, value);
    }
}

/* Starts at the value's first event and stops at its last. */
static kv_status read_value(reader *in, size_t depth, kv_value **value) {
    if (depth > DEEPEST_NESTING) {
        return refuse_event(
            in, kv_format(in->context, "nested more than %d levels deep", DEEPEST_NESTING));
    }
    const char *name = anchor_name(in);
    const size_t values_before = in->value_count++;
    const size_t text_before = in->text_size;
    *value = value_create(in->context, KV_NULL);
    (*value)->where = location_of(in, in->event.start_mark);
    KV_TRY(read_content(in, depth, *value));
    if (in->value_count > MOST_VALUES) {
        return refuse_event(
            in, kv_format(in->context, "more than %d values, with aliases expanded", MOST_VALUES));
    }
    if (in->text_size > (size_t)MODEL_MEGABYTES << 20U) {
        return refuse_event(in,
                            kv_format(in->context, "more than %d MB of text, with aliases expanded",
                                      MODEL_MEGABYTES));
    }
    if (name) {
        kv_put_number(in->anchor_index, name, (double)in->anchor_count, NULL);
        *KV_APPEND(in->context, in->anchors, in->anchor_count) =
            (anchor){*value, in->value_count - values_before, in->text_size - text_before};
    }
    return KV_OK;
}

/* Documents with nothing in them, as a marker at the end makes one, are passed over. */
static kv_status read_documents(reader *in, kv_value **root) {
    KV_TRY(advance(in)); /* the start of the stream */
    KV_TRY(advance(in));
    while (in->event.type != YAML_STREAM_END_EVENT) {
        const location start = location_of(in, in->event.start_mark);
        kv_value *document = NULL;
        KV_TRY(advance(in));
        KV_TRY(read_value(in, 0, &document));
        if (document->kind != KV_NULL && *root) {
            note_fault(in, start,
                       "a second document starts here; a file holds only one, so remove the '---' "
                       "or move the rest to another file");
            return KV_OK;
        }
        *root = document->kind != KV_NULL ? document : *root;
        KV_TRY(advance(in)); /* the end of the document */
        KV_TRY(advance(in));
    }
    return *root ? KV_OK : refuse(in, (location){in->source, 1, 1}, "the file is empty");
}

static void release_reader(void *data) {
    reader *in = data;
    yaml_event_delete(&in->event);
    yaml_parser_delete(&in->parser);
}

void yaml_warn_of_code_page(const source *origin, kv_context *context) {
    if (origin->doubtful_line > 0) {
        const kv_value line = {.where = {origin, origin->doubtful_line, 1}};
        kv_warn(context, &line,
                "this file is not in UTF-8, and its code page is guessed as Windows-1252, which "
                "may garble this line; save it as UTF-8");
    }
}

kv_status yaml_read_text(const char *name, const char *bytes, size_t size, kv_context *context,
                         const kv_value **root) {
    const kv_buffer text = text_decode(bytes, size, false, context);
    source *origin = KV_NEW(context, source);
    *origin = (source){name, text.data, text_find_doubtful_line(bytes, size)};

    kv_context *scratch = kv_context_open(context);
    reader *in = KV_NEW(scratch, reader);
    in->context = context;
    in->source = origin;
    in->anchor_index = kv_map_create(scratch);
    kv_defer(scratch, release_reader, in);
    if (!yaml_parser_initialize(&in->parser)) {
        context_out_of_memory();
    }
    yaml_parser_set_input_string(&in->parser, (const unsigned char *)text.data, text.length);
    yaml_parser_set_encoding(&in->parser, YAML_UTF8_ENCODING);

    kv_value *tree = NULL;
    const kv_status status = read_documents(in, &tree);
    const bool has_faults = in->has_faults;
    kv_context_close(scratch);
    if (status != KV_OK) {
        yaml_warn_of_code_page(origin, context);
    }
    *root = status == KV_OK ? tree : NULL;
    return has_faults ? KV_INVALID : status;
}

kv_status yaml_read_file(const char *path, kv_context *context, const kv_value **root) {
    kv_context *scratch = kv_context_open(context);
    kv_buffer bytes;
    *root = NULL;
    KV_TRY(file_read(path, MODEL_MEGABYTES, scratch, &bytes));
    const kv_status status =
        yaml_read_text(copy_text(context, path), bytes.data, bytes.length, context, root);
    kv_context_close(scratch);
    return status;
}
