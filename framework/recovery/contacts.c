#include "recovery/contacts.h"

#include "assembly/contacts.h"
#include "model/spots.h"
#include "structure/beds.h"
#include "structure/distributed.h"

#include <kevalas/numeric.h>

#include <math.h>

size_t contacts_list(const recovery *recovery, const restraint *spring, kv_context *context,
                     contact_point **points) {
    const structure *structure = recovery->structure;
    double *unknowns = KV_ARRAY(context, double, structure->largest_element);
    size_t count = 0;
    for (const element *element = structure->elements;
         element < &structure->elements[structure->element_count]; element++) {
        for (size_t n = 0; n < element->bed_count; n++) {
            const kv_bed *bed = &element->beds[n];
            if (&structure->restraints[element->bed_sources[n].restraint] != spring) {
                continue;
            }
            (void)assembly_element_state(recovery->assembly, element, unknowns);
            for (size_t point = 0; point < bed->point_count; point++) {
                const double penetration = bed_penetration(element, bed, point, unknowns);
                *KV_APPEND(context, *points, count) =
                    (contact_point){element, bed,         &element->bed_sources[n],
                                    point,   penetration, bed->stiffness * fmax(penetration, 0)};
            }
        }
    }
    return count;
}

const restraint *contacts_find(const structure *structure, const place *at) {
    for (size_t i = 0; i < structure->restraint_count; i++) {
        if (structure->restraints[i].is_one_way && structure->restraints[i].at == at) {
            return &structure->restraints[i];
        }
    }
    return NULL;
}

const char *contact_dimension(const restraint *spring, kv_context *context) {
    return dimension_per_place(spring->kind == KV_TRANSLATION ? "force" : "moment",
                               spring->at->dimension, context);
}

/* `position` arrives zeroed. */
static void locate(const kv_mesh *mesh, const contact_point *at, double position[3]) {
    const element *element = at->element;
    if (at->source->node != KV_NONE) {
        kv_add_scaled(3, position, 1, mesh->nodes[at->source->node].position);
        return;
    }
    if (at->bed->fractions) {
        spot_locate(mesh, element->cell, at->bed->fractions[at->point], position);
        return;
    }
    double weights[KV_MOST_SAMPLES] = {0};
    if (element->type->sampling) {
        element->type->sampling->weigh(element->layout.element, at->point, weights);
    }
    for (size_t k = 0; k < element->cell->node_count; k++) {
        kv_add_scaled(3, position,
                      element->type->sampling ? weights[k] : 1 / (double)element->cell->node_count,
                      mesh->nodes[element->cell->nodes[k]].position);
    }
}

static void put_table(const kv_mesh *mesh, const restraint *spring, size_t count,
                      const contact_point *points, kv_value *table, kv_context *context) {
    const char *const *names = mesh->names->coordinates;
    double *columns[3];
    const size_t space = count_names(names);
    for (size_t axis = 0; axis < space; axis++) {
        columns[axis] = kv_put_numbers(table, names[axis], count, "length");
    }
    double *pressures =
        kv_put_numbers(table, "pressure", count, contact_dimension(spring, context));
    double *gaps = kv_put_numbers(table, "opening", count,
                                  spring->kind == KV_TRANSLATION ? "length" : "rotation");
    for (size_t i = 0; i < count; i++) {
        double position[3] = {0};
        locate(mesh, &points[i], position);
        for (size_t axis = 0; axis < space; axis++) {
            columns[axis][i] = position[axis];
        }
        pressures[i] = points[i].pressure;
        gaps[i] = fmax(-points[i].penetration, 0);
    }
}

static double distance_of(const kv_mesh *mesh, const contact_point *at) {
    const kv_cell *cell = at->element->cell;
    return mesh->distances[cell - mesh->cells].start + at->bed->fractions[at->point] * cell->length;
}

/* Where the penetration is zero between a point and its neighbour; without one, the line's end. */
static double find_edge(const kv_mesh *mesh, const contact_point *open, const contact_point *closed,
                        double end) {
    if (!closed) {
        return end;
    }
    const double share = open->penetration / (open->penetration - closed->penetration);
    return (1 - share) * distance_of(mesh, open) + share * distance_of(mesh, closed);
}

/* The stretches of segments or members that have lifted off. */
static void put_lifts(const kv_mesh *mesh, size_t count, const contact_point *points,
                      kv_value *lifts) {
    kv_value *stretch = NULL;
    for (size_t i = 0; i < count; i++) {
        const kv_cell *cell = points[i].element->cell;
        const contact_point *before =
            i > 0 && same_text(points[i - 1].element->cell->part, cell->part) ? &points[i - 1]
                                                                              : NULL;
        const contact_point *after =
            i + 1 < count && same_text(points[i + 1].element->cell->part, cell->part)
                ? &points[i + 1]
                : NULL;
        if (points[i].penetration >= 0) {
            continue;
        }
        if (!before || before->penetration >= 0) {
            stretch = kv_put_map(lifts, NULL);
            kv_put_text(stretch, "place", cell->part);
            kv_put_number(stretch, "from", find_edge(mesh, &points[i], before, 0), "length");
        }
        if (!after || after->penetration >= 0) {
            kv_put_number(
                stretch, "to",
                find_edge(mesh, &points[i], after, mesh->distances[cell - mesh->cells].whole),
                "length");
        }
    }
}

static void report_spring(const recovery *recovery, const restraint *spring, kv_value *entry,
                          kv_context *context) {
    const kv_mesh *mesh = recovery->structure->mesh;
    contact_point *points = NULL;
    const size_t count = contacts_list(recovery, spring, context, &points);
    double sizes[2] = {0, 0};
    double peak = 0;
    double opening = 0;
    for (size_t i = 0; i < count; i++) {
        sizes[points[i].penetration >= 0] += points[i].bed->sizes[points[i].point];
        peak = fmax(peak, points[i].pressure);
        opening = fmax(opening, -points[i].penetration);
    }
    kv_put_number(entry, "closed_share", sizes[1] / (sizes[0] + sizes[1]), NULL);
    kv_put_number(entry, "max_pressure", peak, contact_dimension(spring, context));
    kv_put_number(entry, "max_opening", opening,
                  spring->kind == KV_TRANSLATION ? "length" : "rotation");
    if (count > 0 && points[0].bed->fractions) {
        put_lifts(mesh, count, points, kv_put_list(entry, "lifts"));
    }
    kv_value *table = kv_put_map(entry, "points");
    kv_mark_detail(table);
    put_table(mesh, spring, count, points, table, context);
}

static kv_value *map_in(kv_value *map, const char *key) {
    return kv_get(map, key) ? map->items[kv_index(map, key)] : kv_put_map(map, key);
}

void contacts_report(const recovery *recovery, kv_value *results, kv_context *context) {
    const structure *structure = recovery->structure;
    kv_context *scratch = kv_context_open(context);
    kv_value *contact = structure->contact_count > 0 ? kv_put_map(results, "contact") : NULL;
    for (size_t i = 0; contact && i < structure->restraint_count; i++) {
        const restraint *spring = &structure->restraints[i];
        if (spring->is_one_way) {
            report_spring(recovery, spring,
                          kv_put_map(map_in(contact, spring->at->name), spring->unknown), scratch);
        }
    }
    kv_value *slack = NULL;
    for (size_t e = 0; structure->one_way && e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        slack = element->layout.is_one_way && !slack ? kv_put_list(results, "slack") : slack;
        if (element_is_slack(recovery->assembly, element)) {
            kv_put_text(slack, NULL, element->cell->part);
        }
    }
    kv_context_close(scratch);
}
