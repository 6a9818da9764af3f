/* A section of rectangles, as fibres. Simpson's rule over each half of a side is exact for the
 * elastic stiffness and the plastic moment, and puts fibres on the corners, which yield first. */
#include "section_details.h"

#include <kevalas/section.h>

#include <math.h>

enum { PER_SIDE = 5, PER_RECTANGLE = PER_SIDE * PER_SIDE };
static const double weights[PER_SIDE] = {1.0 / 12, 4.0 / 12, 2.0 / 12, 4.0 / 12, 1.0 / 12};

typedef struct stiffener {
    kv_fibres fibres;
    section_rectangle *rectangles;
    size_t rectangle_count;
} stiffener;

static void divide_rectangle(const section_rectangle *rectangle, kv_fibre *fibres) {
    const double *center = rectangle->center;
    const double *size = rectangle->size;
    for (size_t i = 0; i < PER_SIDE; i++) {
        for (size_t j = 0; j < PER_SIDE; j++) {
            fibres[rectangle->first_fibre + i * PER_SIDE + j] =
                (kv_fibre){{center[0] + size[0] * ((double)i / (PER_SIDE - 1) - 0.5),
                            center[1] + size[1] * ((double)j / (PER_SIDE - 1) - 0.5)},
                           size[0] * weights[i] * size[1] * weights[j]};
        }
    }
}

/* Roark's approximation. The rectangles are taken to twist as an open section. */
static double torsion_constant(double width, double height) {
    const double long_side = fmax(width, height);
    const double short_side = fmin(width, height);
    const double ratio = short_side / long_side;
    return long_side * pow(short_side, 3) * (1.0 / 3 - 0.21 * ratio * (1 - pow(ratio, 4) / 12));
}

static section_rectangle read_rectangle(const kv_value *written, size_t number) {
    const double width = kv_number(written, "width");
    const double height = kv_number(written, "height");
    const kv_value *offset = kv_get(written, "offset");
    return (section_rectangle){{kv_number_at(offset, 0), kv_number_at(offset, 1)},
                               {width, height},
                               number * PER_RECTANGLE,
                               PER_RECTANGLE,
                               torsion_constant(width, height)};
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_value *written = kv_get(parameters, "rectangles");
    const size_t count = kv_count(written);
    kv_fibre *fibres = KV_ARRAY(context, kv_fibre, count * PER_RECTANGLE);
    stiffener *section = KV_NEW(context, stiffener);
    *section = (stiffener){
        {kv_as_instance(kv_get(parameters, "material")), count * PER_RECTANGLE, fibres, 0},
        KV_ARRAY(context, section_rectangle, count),
        count};
    for (size_t i = 0; i < count; i++) {
        section->rectangles[i] = read_rectangle(kv_item(written, i), i);
        section->fibres.torsion_constant += section->rectangles[i].torsion_constant;
        divide_rectangle(&section->rectangles[i], fibres);
    }
    *self = section;
    return KV_OK;
}

static const kv_fibres *describe_fibres(const void *self) {
    return &((const stiffener *)self)->fibres;
}

static size_t describe_rectangles(const void *self, const section_rectangle **rectangles) {
    const stiffener *section = self;
    *rectangles = section->rectangles;
    return section->rectangle_count;
}

static const kv_section_fibres fibres = {describe_fibres};
static const section_rectangles rectangles = {describe_rectangles};

KV_PLUGIN(create, {KV_SECTION_FIBRES, &fibres}, {SECTION_RECTANGLES, &rectangles});
