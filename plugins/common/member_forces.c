/* The forces in the members of a frame, and whether their webs can carry the shear. */
#include "member_cells.h"
#include "other_failures.h"
#include "section_details.h"

#include <kevalas/buffer.h>

#include <math.h>
#include <string.h>

static const double noticeable_moment_loss = 0.03;

const kv_member *member_in_claim(const capacity_claim *claim, const kv_instance *section) {
    for (size_t i = 0; i < claim->stand_in_count; i++) {
        if (claim->stand_ins[i].section == section) {
            return claim->stand_ins[i].description;
        }
    }
    const kv_section_member *table = kv_instance_query(section, KV_SECTION_MEMBER);
    return table ? table->describe(kv_instance_self(section)) : NULL;
}

static const kv_cell *cell_of(const capacity_claim *claim, size_t element) {
    return kv_system_element(claim->system, element)->cell;
}

static const kv_member *slightest_section(const capacity_claim *claim, size_t element) {
    const kv_member *least = member_in_claim(claim, cell_of(claim, element)->section);
    while (section_varies(cell_of(claim, element)->section) &&
           cell_of(claim, element)->span[1] < 1) {
        const kv_member *next = member_in_claim(claim, cell_of(claim, ++element)->section);
        least = next->area < least->area ? next : least;
    }
    return least;
}

size_t list_member_forces(const capacity_claim *claim, kv_context *context,
                          member_forces **members) {
    size_t count = 0;
    *members = NULL;
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        const kv_element_view *view = kv_system_element(claim->system, e);
        const kv_cell *cell = view->cell;
        const kv_member *member = cell->span[0] == 0 ? member_in_claim(claim, cell->section) : NULL;
        const kv_value *table = kv_get(claim->forces, cell->part);
        if (member && !view->layout->is_connector && kv_get(table, "axial_force")) {
            *KV_APPEND(context, *members, count) =
                (member_forces){cell,
                                slightest_section(claim, e),
                                cell->length / cell->span[1],
                                table,
                                claim->force_factor > 0 ? claim->force_factor : 1,
                                is_bar(view),
                                e};
        }
    }
    return count;
}

double largest_compression(const member_forces *forces) {
    const kv_value *axial = kv_get(forces->table, "axial_force");
    double largest = 0;
    for (size_t s = 0; s < kv_count(axial); s++) {
        largest = fmax(largest, -forces->factor * kv_number_at(axial, s));
    }
    return largest;
}

/* At one station of a member. */
typedef struct shear_check {
    const char *part;
    double force;
    double capacity;
    double moment_loss; /* the share by which the moment exceeds what that shear leaves */
} shear_check;

/* The cell that a row of a member's table lies in. A table with coordinates may be of another mesh
 * than the claim's system. */
static const kv_cell *cell_at_row(const capacity_claim *claim, const member_forces *forces,
                                  size_t row) {
    const kv_value *x = kv_get(forces->table, "x");
    const kv_value *y = kv_get(forces->table, "y");
    size_t element = forces->first_element;
    if (!x) {
        return cell_of(claim,
                       element +
                           row / kv_system_element(claim->system, element)->layout->station_count);
    }
    const double distance =
        hypot(kv_number_at(x, row) - kv_number_at(x, 0), kv_number_at(y, row) - kv_number_at(y, 0));
    /* The face of a rigid zone counts as the member's. */
    for (;; element++) {
        const kv_cell *cell = cell_of(claim, element);
        const double end = cell->span[1] + (is_rigid_zone(cell) ? -1e-6 : 1e-6);
        if (cell->span[1] >= 1 || distance <= end * forces->length) {
            return cell;
        }
    }
}

/* EN 1993-1-1, 6.2.6 and 6.2.8: a web yields at Vpl = Av fy/sqrt(3), and beyond half of that it
 * loses (2 V/Vpl - 1)^2 of its moment. Where the web is not known, the whole area is the bound. */
static shear_check check_shear(const capacity_claim *claim, const member_forces *forces,
                               size_t row) {
    const kv_cell *cell = cell_at_row(claim, forces, row);
    const section_family *family = kv_instance_query(cell->section, SECTION_FAMILY);
    const kv_member *member = member_in_claim(claim, cell->section);
    const member_web web = family ? family->web(kv_instance_self(cell->section), member)
                                  : (member_web){.shear_area = member->area};
    const double factor = is_rigid_zone(cell) ? 0 : forces->factor;
    const double shear = factor * fabs(kv_number_at(kv_get(forces->table, "shear_force"), row));
    const double moment = factor * fabs(kv_number_at(kv_get(forces->table, "moment"), row));
    const double capacity = web.shear_area * member->yield_stress / sqrt(3);
    const double loss = web.moment_share * pow(fmin(fmax(2 * shear / capacity - 1, 0), 1), 2);
    return (shear_check){cell->part, shear, capacity,
                         fmin(moment / member->plastic_moment, 1) - (1 - loss)};
}

static double severity(const shear_check *check) {
    return check->force > check->capacity ? check->force / check->capacity : check->moment_loss;
}

void warn_of_shear(const capacity_claim *claim, kv_context *context) {
    member_forces *members = NULL;
    const size_t count = list_member_forces(claim, context, &members);
    shear_check worst = {0};
    const kv_value *section = NULL;
    for (size_t i = 0; i < count; i++) {
        for (size_t row = 0; row < kv_count(kv_get(members[i].table, "shear_force")); row++) {
            const shear_check next = check_shear(claim, &members[i], row);
            if (severity(&next) > severity(&worst)) {
                worst = next;
                section = kv_instance_parameters(members[i].cell->section);
            }
        }
    }
    if (worst.force > worst.capacity) {
        kv_warn(
            context, NULL,
            "the shear force in '%s' is %s, but its web yields at %s; the analysis leaves shear "
            "out, so the frame carries less than it says",
            worst.part, kv_quantity_text(section, worst.force, "force", context),
            kv_quantity_text(section, worst.capacity, "force", context));
    } else if (worst.moment_loss > noticeable_moment_loss) {
        kv_warn(context, NULL,
                "the shear force in '%s' is %.0f%% of what its web carries, which leaves it %.0f%% "
                "less moment than the analysis counts on",
                worst.part, 100 * worst.force / worst.capacity, 100 * worst.moment_loss);
    }
}
