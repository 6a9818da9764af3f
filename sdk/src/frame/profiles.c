/* Tables of rolled sections, and their properties with the root fillets. */
#include "european_sections.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { NAME, FAMILY, FIRST_SIZE, COLUMNS = FIRST_SIZE + 5 };

static const char *const headings[COLUMNS] = {"name",  "family", "h_mm", "b_mm",
                                              "tw_mm", "tf_mm",  "r_mm"};

typedef struct reader {
    const kv_file *file;
    kv_context *context;
    size_t line;
    char separator;
    size_t column_of[COLUMNS];
    double millimetre;
} reader;

/* Without the spaces and quotes round it; NULL if the line has no such field. */
static char *field_of(const reader *in, const char *line, size_t index) {
    const char stops[] = {in->separator, '\r', '\n', '\0'};
    for (; index > 0; index--) {
        line += strcspn(line, stops);
        if (*line++ != in->separator) {
            return NULL;
        }
    }
    line += strspn(line, " \"");
    size_t length = strcspn(line, stops);
    while (length > 0 && strchr(" \"", line[length - 1])) {
        length--;
    }
    return kv_format(in->context, "%.*s", (int)length, line);
}

static kv_status read_headings(reader *in, const char *line) {
    in->separator = line[strcspn(line, ",;\t\n")];
    for (size_t column = 0; column < COLUMNS; column++) {
        const char *heading = field_of(in, line, 0);
        for (in->column_of[column] = 0; heading && strcasecmp(heading, headings[column]) != 0;) {
            heading = field_of(in, line, ++in->column_of[column]);
        }
        if (!heading) {
            return kv_reject_line(in->file, in->line, in->context,
                                  "there is no column '%s'; a table has name, family, "
                                  "h_mm, b_mm, tw_mm, tf_mm and r_mm",
                                  headings[column]);
        }
    }
    return KV_OK;
}

static kv_status read_size(const reader *in, const char *line, size_t column, double *size) {
    const char *text = field_of(in, line, in->column_of[column]);
    char *end = NULL;
    *size = text ? strtod(text, &end) * in->millimetre : NAN;
    if (!text || end == text || *end != '\0' || !(*size >= 0 && isfinite(*size))) {
        return kv_reject_line(in->file, in->line, in->context, "'%s' must be a size, not '%s'%s",
                              headings[column], text ? text : "",
                              text && strchr(text, ',') ? "; write a decimal point" : "");
    }
    return KV_OK;
}

static size_t count_fields(const reader *in, const char *line) {
    size_t count = 0;
    while (field_of(in, line, count)) {
        count++;
    }
    return count;
}

static kv_status read_profile(const reader *in, const char *line, size_t field_count,
                              kv_profile *profile) {
    double sizes[COLUMNS] = {0};
    if (count_fields(in, line) != field_count) {
        return kv_reject_line(in->file, in->line, in->context,
                              "this row has %zu fields, and the heading %zu",
                              count_fields(in, line), field_count);
    }
    for (size_t column = FIRST_SIZE; column < COLUMNS; column++) {
        KV_TRY(read_size(in, line, column, &sizes[column - FIRST_SIZE]));
    }
    *profile = (kv_profile){field_of(in, line, in->column_of[NAME]),
                            field_of(in, line, in->column_of[FAMILY]),
                            sizes[0],
                            sizes[1],
                            sizes[2],
                            sizes[3],
                            sizes[4]};
    const double root = profile->root_radius;
    if (!(profile->web > 0 && profile->flange > 0 &&
          profile->height > 2 * (profile->flange + root) &&
          profile->width >= profile->web + 2 * root)) {
        return kv_reject_line(in->file, in->line, in->context, "these sizes make no I section");
    }
    return KV_OK;
}

kv_status kv_profiles_read(const kv_value *parameters, kv_context *context,
                           const kv_profile **profiles, size_t *count) {
    kv_file file = {.path = "european-sections.csv", .text = european_sections};
    reader in = {.file = &file, .context = context, .millimetre = kv_unit(parameters, "mm")};
    if (isnan(in.millimetre)) {
        return kv_reject(context, parameters,
                         "a table is in millimetres, so the model needs 'units'");
    }
    if (kv_get(parameters, "table")) {
        KV_TRY(kv_file_read(kv_get(parameters, "table"), context, &file));
    }
    kv_profile *rows = NULL;
    size_t field_count = 0;
    *count = 0;
    for (const char *line = file.text; *line; line += *line == '\n') {
        const bool is_blank = strchr("#\n", line[strspn(line, " \t\r,;")]) != NULL;
        in.line++;
        if (!is_blank && field_count == 0) {
            KV_TRY(read_headings(&in, line));
            field_count = count_fields(&in, line);
        } else if (!is_blank) {
            KV_TRY(read_profile(&in, line, field_count, KV_APPEND(context, rows, *count)));
        }
        line += strcspn(line, "\n");
    }
    *profiles = rows;
    return *count > 0 ? KV_OK : kv_reject_line(&file, 0, context, "this table has no sections");
}

kv_member kv_member_of_profile(const kv_member *start, const kv_profile *profile) {
    const double radius = profile->root_radius;
    const double clear = profile->height - 2 * profile->flange;
    const double fillet = (1 - KV_PI / 4) * radius * radius;
    const double offset = radius * (10 - 3 * KV_PI) / (12 - 3 * KV_PI);
    const double arm = clear / 2 - offset;
    const double flange = profile->width * profile->flange;
    kv_member member = *start;
    member.name = profile->name;
    member.depth = profile->height;
    member.area = 2 * flange + clear * profile->web + 4 * fillet;
    member.inertia =
        (profile->width * pow(profile->height, 3) -
         (profile->width - profile->web) * pow(clear, 3)) /
            12 +
        4 * ((1 - 5 * KV_PI / 16) * pow(radius, 4) + fillet * (arm * arm - offset * offset));
    member.plastic_moment =
        member.yield_stress * (flange * (profile->height - profile->flange) +
                               profile->web * clear * clear / 4 + 4 * fillet * arm);
    /* Eurocode 3's curves a and b, for rolled sections about the strong axis. */
    kv_member_reduce(&member, profile->height > 1.2 * profile->width ? 0.21 : 0.34);
    return member;
}

static int compare_areas(const void *first, const void *second) {
    const double a = ((const kv_member *)first)->area;
    const double b = ((const kv_member *)second)->area;
    return (a > b) - (a < b);
}

kv_status kv_members_of_family(const kv_value *parameters, const kv_member *start,
                               const char *family, kv_context *context, const kv_member **members,
                               size_t *count) {
    const kv_profile *profiles = NULL;
    size_t profile_count = 0;
    KV_TRY(kv_profiles_read(parameters, context, &profiles, &profile_count));
    kv_member *found = KV_ARRAY(context, kv_member, profile_count);
    *count = 0;
    for (size_t i = 0; i < profile_count; i++) {
        if (strcasecmp(profiles[i].family, family) == 0) {
            found[(*count)++] = kv_member_of_profile(start, &profiles[i]);
        }
    }
    qsort(found, *count, sizeof *found, compare_areas);
    *members = found;
    return KV_OK;
}
