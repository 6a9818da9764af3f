#include <kevalas/section.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const double radius = kv_number(parameters, "radius");
    kv_fibre *fibre = KV_NEW(context, kv_fibre);
    fibre->area = 3.14159265358979323846 * radius * radius;
    kv_fibres *fibres = KV_NEW(context, kv_fibres);
    *fibres = (kv_fibres){
        .material = kv_as_instance(kv_get(parameters, "material")), .count = 1, .fibres = fibre};
    *self = fibres;
    return KV_OK;
}

static const kv_fibres *describe(const void *self) {
    return self;
}

static const kv_section_fibres section = {.describe = describe};

KV_PLUGIN(create, {KV_SECTION_FIBRES, &section});
