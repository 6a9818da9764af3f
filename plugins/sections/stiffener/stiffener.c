/* A section of rectangles, as fibres. Simpson's rule over each half of a side is exact for the
 * elastic stiffness and the plastic moment, and puts fibres on the corners, which yield first. */
#include <kevalas/section.h>

#include <math.h>

enum { PER_SIDE = 5 };
static const double weights[PER_SIDE] = {1.0 / 12, 4.0 / 12, 2.0 / 12, 4.0 / 12, 1.0 / 12};

static void divide_rectangle(const kv_value *rectangle, kv_fibre *fibres) {
    const double width = kv_number(rectangle, "width");
    const double height = kv_number(rectangle, "height");
    const kv_value *offset = kv_get(rectangle, "offset");
    for (size_t i = 0; i < PER_SIDE; i++) {
        for (size_t j = 0; j < PER_SIDE; j++) {
            fibres[i * PER_SIDE + j] =
                (kv_fibre){{kv_number_at(offset, 0) + width * ((double)i / (PER_SIDE - 1) - 0.5),
                            kv_number_at(offset, 1) + height * ((double)j / (PER_SIDE - 1) - 0.5)},
                           width * weights[i] * height * weights[j]};
        }
    }
}

/* Roark's approximation. The rectangles are taken to twist as an open section. */
static double torsion_constant(const kv_value *rectangle) {
    const double long_side = fmax(kv_number(rectangle, "width"), kv_number(rectangle, "height"));
    const double short_side = fmin(kv_number(rectangle, "width"), kv_number(rectangle, "height"));
    const double ratio = short_side / long_side;
    return long_side * pow(short_side, 3) * (1.0 / 3 - 0.21 * ratio * (1 - pow(ratio, 4) / 12));
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_value *rectangles = kv_get(parameters, "rectangles");
    const size_t count = kv_count(rectangles) * PER_SIDE * PER_SIDE;
    kv_fibre *fibres = KV_ARRAY(context, kv_fibre, count);
    double torsion = 0;
    for (size_t i = 0; i < kv_count(rectangles); i++) {
        torsion += torsion_constant(kv_item(rectangles, i));
        divide_rectangle(kv_item(rectangles, i), &fibres[i * PER_SIDE * PER_SIDE]);
    }
    kv_fibres *section = KV_NEW(context, kv_fibres);
    *section = (kv_fibres){kv_as_instance(kv_get(parameters, "material")), count, fibres, torsion};
    *self = section;
    return KV_OK;
}

static const kv_fibres *describe(const void *self) {
    return self;
}

static const kv_section_fibres fibres = {describe};

KV_PLUGIN(create, {KV_SECTION_FIBRES, &fibres});
