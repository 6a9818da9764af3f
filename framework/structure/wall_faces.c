/* The face lies at f along the normal n, and its lengths are a1 and a2 times the meridian's. With
 * the tangent t, the pressure p on it is, per area of the drawn surface,
 *
 *     p a2 (a1 n - f' t). */
#include "structure/wall_faces.h"

#include "structure/distributed.h"
#include "structure/dofs.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>
#include <kevalas/section.h>

#include <math.h>

/* A wall's thickness may have a step at the very end of a cell. */
static const double inside = 1e-7;

static bool has_face(const element *element) {
    return same_text(element->cell->shape, KV_SHAPE_MERIDIAN) &&
           kv_offset_of(element->cell->section);
}

/* `face` is as in a kv_load, or 0 for the middle. */
static double distance_to(const element *element, int face, double fraction) {
    if (!has_face(element)) {
        return 0;
    }
    const kv_instance *section = element->cell->section;
    const kv_section_wall *wall = kv_instance_query(section, KV_SECTION_WALL);
    const void *self = kv_instance_self(section);
    const double along =
        kv_meridian_locate(element->cell, fmin(fmax(fraction, inside), 1 - inside)).along;
    return kv_offset_of(section)->offset(self, along) + face * wall->thickness(self, along) / 2;
}

double face_distance(const element *element, const kv_load *pressure, double fraction) {
    return distance_to(element, pressure->face, fraction);
}

double middle_distance(const element *element, double fraction) {
    return distance_to(element, 0, fraction);
}

/* Forces along r and z and a moment, per drawn area. */
static void add_spread(const application *load, const element *element, size_t kinds,
                       const samples *spread) {
    static const char *const names[] = {"ur", "uz", "rot"};
    const size_t count = element->layout.unknown_count;
    double shape[count];
    for (size_t i = 0; i < kinds * distributed_point_count(element); i++) {
        const double area = distributed_point(element, i / kinds, names[i % kinds], shape);
        kv_add_scaled(count, &load->into->local[element->first_local],
                      area * samples_at_point(element, &spread[i % kinds], i / kinds), shape);
    }
}

void middle_add_weight(const application *load, const element *element, const kv_load *gravity) {
    if (!has_face(element) || element->layout.loads_faces) {
        return;
    }
    const kv_instance *section = element->cell->section;
    const kv_section_wall *wall = kv_instance_query(section, KV_SECTION_WALL);
    samples spread[3] = {
        {.count = KV_LINE_SAMPLES}, {.count = KV_LINE_SAMPLES}, {.count = KV_LINE_SAMPLES}};
    for (size_t k = 0; k < KV_LINE_SAMPLES; k++) {
        const kv_meridian_point at = kv_meridian_locate(element->cell, kv_line_samples[k]);
        const double offset = middle_distance(element, kv_line_samples[k]);
        const double weight =
            wall->mass(kv_instance_self(section), at.along) * gravity->vector[KV_Z];
        double stretches[2];
        kv_meridian_stretches(&at, offset, stretches);
        spread[KV_Z].values[k] = weight * (stretches[0] * stretches[1] - 1);
        spread[2].values[k] = weight * stretches[0] * stretches[1] * offset * at.normal[KV_R];
    }
    add_spread(load, element, 3, spread);
}

void face_add_pressure(const application *load, const element *element, const kv_load *pressure,
                       samples *further) {
    if (!has_face(element) || element->layout.loads_faces || !element->type->sampling) {
        return;
    }
    double distances[KV_LINE_SAMPLES];
    for (size_t k = 0; k < KV_LINE_SAMPLES; k++) {
        distances[k] = face_distance(element, pressure, kv_line_samples[k]);
    }
    samples drag[2] = {{.count = KV_LINE_SAMPLES}, {.count = KV_LINE_SAMPLES}};
    for (size_t k = 0; k < KV_LINE_SAMPLES; k++) {
        const kv_meridian_point at = kv_meridian_locate(element->cell, kv_line_samples[k]);
        const double height = at.position[KV_Z] + distances[k] * at.normal[KV_Z];
        const double on_face = kv_pressure_at(pressure, height) + further->values[k];
        double stretches[2];
        double weights[KV_LINE_SAMPLES];
        double slopes[KV_LINE_SAMPLES];
        kv_meridian_stretches(&at, distances[k], stretches);
        kv_lagrange(KV_LINE_SAMPLES, kv_line_samples, kv_line_samples[k], weights, slopes);
        const double slope = kv_dot(KV_LINE_SAMPLES, slopes, distances) / element->cell->length;
        further->values[k] =
            on_face * stretches[0] * stretches[1] - kv_pressure_at(pressure, at.position[KV_Z]);
        drag[KV_R].values[k] = -on_face * stretches[1] * slope * at.tangent[KV_R];
        drag[KV_Z].values[k] = -on_face * stretches[1] * slope * at.tangent[KV_Z];
    }
    add_spread(load, element, 2, drag);
}

double pressure_at_end(const structure *structure, const element *element, const kv_load *pressure,
                       size_t end) {
    double weights[KV_LINE_SAMPLES];
    kv_line_weights((double)end, weights);
    const double height = mesh_height(structure->mesh, element->cell->nodes[end]);
    double stretches[2] = {1, 1};
    if (has_face(element) && !element->layout.loads_faces) {
        const kv_meridian_point at = kv_meridian_locate(element->cell, (double)end);
        kv_meridian_stretches(&at, face_distance(element, pressure, (double)end), stretches);
    }
    return kv_pressure_within(pressure, height, KV_LINE_SAMPLES, weights) /
           (stretches[0] * stretches[1]);
}

/* Where a loaded face ends at a node, measured from that node. */
typedef struct face_end {
    double arm[2];
    double pressure; /* negative where the cell starts */
} face_end;

/* Only there does an element that loads its own faces go half way to its neighbour's. */
static bool joins_two_faces(const structure *structure, const mesh_node *at) {
    size_t walls = 0;
    size_t faces = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        walls += structure->mesh->cells[at->cells[i]].node_count == 2;
        faces += has_face(&structure->elements[at->cells[i]]);
    }
    return walls == 2 && faces == 2;
}

static size_t list_face_ends(const structure *structure, size_t node, size_t load_number,
                             kv_context *context, face_end **ends) {
    const mesh_node *at = &structure->mesh->nodes[node];
    size_t count = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        const element *element = &structure->elements[at->cells[i]];
        const bool is_listed = element->cell->node_count == 2 &&
                               (!element->layout.loads_faces || joins_two_faces(structure, at));
        for (size_t n = 0; is_listed && n < element->load_count; n++) {
            const kv_load *load = element->loads[n].load;
            if (element->loads[n].load_number == load_number && load->kind == KV_PRESSURE) {
                const size_t end = element->cell->nodes[1] == node;
                face_end *next = KV_APPEND(context, *ends, count);
                kv_add_scaled(2, next->arm, face_distance(element, load, (double)end),
                              kv_meridian_locate(element->cell, (double)end).normal);
                /* An element that loads its own faces carries them on by itself. */
                next->pressure =
                    element->layout.loads_faces
                        ? 0
                        : (end ? 1 : -1) * pressure_at_end(structure, element, load, end);
            }
        }
    }
    return count;
}

/* Each face goes on straight to the mean of their ends, which closes the loaded surface. */
static void add_ledge(const structure *structure, size_t node, size_t count, const face_end *ends,
                      double *forces) {
    double mean[2] = {0};
    for (size_t i = 0; i < count; i++) {
        kv_add_scaled(2, mean, 1 / (double)count, ends[i].arm);
    }
    for (size_t i = 0; i < count; i++) {
        const double *arm = ends[i].arm;
        const double radius =
            structure->mesh->nodes[node].position[KV_R] + (arm[KV_R] + mean[KV_R]) / 2;
        const double per_length = 2 * KV_PI * radius * ends[i].pressure;
        forces[dofs_find(structure, node, "ur")] += per_length * (mean[KV_Z] - arm[KV_Z]);
        forces[dofs_find(structure, node, "uz")] -= per_length * (mean[KV_R] - arm[KV_R]);
    }
}

void faces_add_ledges(structure *structure, size_t load_number) {
    for (size_t node = 0; node < structure->mesh->node_count; node++) {
        const mesh_node *at = &structure->mesh->nodes[node];
        bool has_any = false;
        for (size_t i = 0; at->position[KV_R] > 0 && i < at->cell_count; i++) {
            has_any = has_any || has_face(&structure->elements[at->cells[i]]);
        }
        if (has_any) {
            kv_context *scratch = kv_context_open(structure->context);
            face_end *ends = NULL;
            const size_t count = list_face_ends(structure, node, load_number, scratch, &ends);
            add_ledge(structure, node, count, ends, structure->loads[load_number].nodal);
            kv_context_close(scratch);
        }
    }
}
