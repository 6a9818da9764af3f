#include "names.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_SIZES = 3, W_COLUMNS = 5 };

/* Spaces, dashes and case do not count, a multiplication sign is an X,
 * and "HE 200 B" is "HEB200". */
static const char *plain_name(const char *name, kv_context *context) {
    static const char times[] = "\u00d7";
    char *plain = kv_format(context, "%s", name);
    char *next = plain;
    while (*name) {
        const bool is_times = strncmp(name, times, strlen(times)) == 0;
        *next = (char)(is_times ? 'X' : toupper((unsigned char)*name));
        next += *name != ' ' && *name != '-';
        name += is_times ? strlen(times) : 1;
    }
    *next = '\0';
    const int digits = strncmp(plain, "HE", 2) == 0 ? (int)strspn(plain + 2, "0123456789") : 0;
    return digits > 0 ? kv_format(context, "HE%s%.*s", plain + 2 + digits, digits, plain + 2)
                      : plain;
}

/* The position of the name that the section has, among these. */
static kv_status look_up(const kv_value *parameters, const char *const *names, size_t count,
                         kv_context *context, size_t *position) {
    kv_value *index = kv_map_create(context);
    for (size_t i = 0; i < count; i++) {
        const char *name = plain_name(names[i], context);
        if (kv_get(index, name)) {
            return kv_reject(context, kv_get(parameters, "table"), "this table has '%s' twice",
                             name);
        }
        kv_put_number(index, name, (double)i, NULL);
    }
    const kv_value *row = kv_resolve(index, plain_name(kv_text(parameters, "name"), context),
                                     kv_get(parameters, "name"), "profile", context);
    *position = (size_t)kv_as_number(row);
    return row ? KV_OK : KV_INVALID;
}

/* The lines of a bundled file, after its heading. */
static kv_status read_lines(const kv_value *parameters, const char *name, kv_context *context,
                            char ***lines, size_t *count) {
    kv_file file;
    KV_TRY(kv_plugin_file(parameters, name, context, &file));
    char *text = kv_format(context, "%s", file.text);
    for (char *end = strchr(text, '\n'); end; end = strchr(end + 1, '\n')) {
        *end = '\0';
        if (end[1]) {
            *KV_APPEND(context, *lines, *count) = end + 1;
        }
    }
    return *lines ? KV_OK : kv_reject_line(&file, 0, context, "this table has no sections");
}

/* ---- Rolled sections ---- */

static kv_status find_in_table(const kv_value *parameters, kv_context *context,
                               named_shape *found) {
    const kv_profile *rows = NULL;
    size_t count = 0;
    size_t position = 0;
    KV_TRY(kv_profiles_read(parameters, context, &rows, &count));
    const char **names = KV_ARRAY(context, const char *, count);
    for (size_t i = 0; i < count; i++) {
        names[i] = rows[i].name;
    }
    KV_TRY(look_up(parameters, names, count, context, &position));
    const kv_profile *row = found->row = &rows[position];
    found->shape = (shape){ROLLED_I,
                           row->name,
                           row->height,
                           row->width,
                           row->web,
                           row->flange,
                           .radius = row->root_radius};
    return KV_OK;
}

/* A line is the name, d, bf, tw, tf and k, which reaches from the face to the toe of the fillet.
 * This cuts it off after the name. */
static shape read_w_shape(char *line, double inch) {
    char *next = line + strcspn(line, ",");
    char *name_end = next;
    double sizes[W_COLUMNS] = {0};
    for (size_t i = 0; i < W_COLUMNS && *next; i++) {
        sizes[i] = strtod(next + 1, &next) * inch;
    }
    *name_end = '\0';
    return (shape){
        ROLLED_I, line, sizes[0], sizes[1], sizes[2], sizes[3], .radius = sizes[4] - sizes[3]};
}

static kv_status find_w_shape(const kv_value *parameters, kv_context *context, named_shape *found) {
    char **lines = NULL;
    size_t position = 0;
    KV_TRY(read_lines(parameters, "w-shapes.csv", context, &lines, &found->family_count));
    shape *family = KV_ARRAY(context, shape, found->family_count);
    const double inch = kv_unit(parameters, "in");
    for (size_t i = 0; i < found->family_count; i++) {
        family[i] = read_w_shape(lines[i], inch);
    }
    KV_TRY(
        look_up(parameters, (const char *const *)lines, found->family_count, context, &position));
    found->shape = family[position];
    found->family = family;
    return KV_OK;
}

/* ---- Hollow sections ---- */

/* What a name such as "RHS 200x100x8" says. A tube's width is its diameter. */
typedef struct hollow_name {
    char letter; /* S, R or C */
    double depth;
    double width;
    double wall;
} hollow_name;

/* The three letters may stand before the sizes or after them. Gives NULL for any other name. */
static const char *hollow_letters(const char *plain) {
    const size_t length = strlen(plain);
    const char *letters = isdigit((unsigned char)*plain) && length > 3 ? &plain[length - 3] : plain;
    return length >= 3 && strchr("SRC", *letters) && strncmp(letters + 1, "HS", 2) == 0 ? letters
                                                                                        : NULL;
}

static const double least_size = 1; /* a thinner wall has been written in inches or metres */

/* Gives how many there are, or 0 if the text holds anything else. */
static size_t read_sizes(char *text, double sizes[MOST_SIZES]) {
    for (char *next = text; *next; next++) {
        *next = (char)(*next == ',' ? '.' : strchr("X*/", *next) ? ' ' : *next);
    }
    size_t count = 0;
    for (; *text && count < MOST_SIZES; count++) {
        const size_t length = strspn(text, "0123456789.");
        char *end = NULL;
        sizes[count] = strtod(text, &end);
        if (end != text + length || !(sizes[count] >= least_size && sizes[count] < 1e6)) {
            return 0;
        }
        text = end + (*end == ' ');
    }
    return *text ? 0 : count;
}

static bool parse_hollow(const char *plain, kv_context *context, hollow_name *parsed) {
    const char *letters = hollow_letters(plain);
    double sizes[MOST_SIZES] = {0};
    const size_t count = !letters ? 0
                                  : read_sizes(kv_format(context, "%.*s", (int)strlen(plain) - 3,
                                                         letters == plain ? plain + 3 : plain),
                                               sizes);
    if (count < 2) {
        return false;
    }
    *parsed = (hollow_name){*letters, sizes[0], sizes[count - 2], sizes[count - 1]};
    return *letters == 'R' ? count == 3 : *letters == 'C' ? count == 2 : sizes[0] == parsed->width;
}

/* The corner radii for calculation, in walls: 1.5 and 1 by EN 10210-2; by EN 10219-2, 2, 2.5 or 3
 * outside, as the wall passes 6 and 10 mm, and one less inside. */
static shape hollow_shape(hollow_name sizes, bool is_cold_formed, double millimetre,
                          kv_context *context) {
    const double wall = sizes.wall;
    shape made = {TUBE, .depth = sizes.depth, .web = wall, .is_cold_formed = is_cold_formed};
    if (sizes.letter != 'C') {
        made.kind = HOLLOW_BOX;
        made.width = sizes.width;
        made.flange = wall;
        made.radius = wall * (!is_cold_formed ? 1.5 : wall <= 6 ? 2 : wall <= 10 ? 2.5 : 3);
        made.inner_radius = is_cold_formed ? made.radius - wall : wall;
    }
    made = shape_scaled(&made, millimetre);
    made.name = sizes.letter == 'C' ? kv_format(context, "CHS%gx%g", sizes.depth, wall)
                                    : kv_format(context, "%cHS%gx%gx%g", sizes.letter, sizes.depth,
                                                sizes.width, wall);
    return made;
}

/* The standard sizes with the same letter and make, and lying the same way up. A line is the name
 * and "hot", "cold" or "both". */
static kv_status list_hollow(const kv_value *parameters, hollow_name own, kv_context *context,
                             named_shape *found) {
    const bool is_cold_formed = found->shape.is_cold_formed;
    const double millimetre = kv_unit(parameters, "mm");
    char **lines = NULL;
    size_t count = 0;
    KV_TRY(read_lines(parameters, "hollow-sections.csv", context, &lines, &count));
    shape *family = KV_ARRAY(context, shape, count);
    for (size_t i = 0; i < count; i++) {
        if (*lines[i] != own.letter || strstr(lines[i], is_cold_formed ? "hot" : "cold")) {
            continue;
        }
        hollow_name next;
        lines[i][strcspn(lines[i], ",")] = '\0';
        if (parse_hollow(plain_name(lines[i], context), context, &next)) {
            const hollow_name flat = {next.letter, next.width, next.depth, next.wall};
            family[found->family_count++] = hollow_shape(own.width > own.depth ? flat : next,
                                                         is_cold_formed, millimetre, context);
        }
    }
    found->family = family;
    return KV_OK;
}

static kv_status find_hollow(const kv_value *parameters, const char *plain, kv_context *context,
                             named_shape *found) {
    hollow_name own;
    if (!parse_hollow(plain, context, &own)) {
        return kv_reject(context, kv_get(parameters, "name"),
                         "write a hollow section with its sizes in millimetres, as "
                         "'SHS 100x100x5', 'RHS 200x100x8' or 'CHS 168.3x8'");
    }
    found->shape =
        hollow_shape(own, kv_flag(parameters, "cold_formed"), kv_unit(parameters, "mm"), context);
    return list_hollow(parameters, own, context, found);
}

kv_status names_find(const kv_value *parameters, kv_context *context, named_shape *found) {
    const char *plain = plain_name(kv_text(parameters, "name"), context);
    const bool is_w_shape = plain[0] == 'W' && isdigit((unsigned char)plain[1]);
    *found = (named_shape){0};
    /* The nearest name would be another profile. */
    const bool is_metric = is_w_shape && strtol(&plain[1], NULL, 10) >= 100;
    if (!kv_get(parameters, "table") && (is_metric || strncmp(plain, "HSS", 3) == 0)) {
        return kv_reject(
            context, kv_get(parameters, "name"), "%s",
            is_metric ? "W shapes go by their names in inches and pounds per foot, such as W12x26"
                      : "there is no table of HSS; give 'shape: box' or 'shape: tube' with its "
                        "dimensions");
    }
    if (kv_get(parameters, "table") || !(is_w_shape || hollow_letters(plain))) {
        return find_in_table(parameters, context, found);
    }
    if (isnan(kv_unit(parameters, "mm"))) {
        return kv_reject(context, parameters,
                         "this name stands for sizes in %s, so the model needs 'units'",
                         is_w_shape ? "inches" : "millimetres");
    }
    return is_w_shape ? find_w_shape(parameters, context, found)
                      : find_hollow(parameters, plain, context, found);
}
