#include <kevalas/section.h>

typedef struct rod {
    double length;
    double area;
    const void *material;
    const kv_material_solid *law;
    kv_station stations[2];
} rod;

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    static const kv_unknown unknowns[] = {{"ux", 0, KV_TRANSLATION, true, false},
                                          {"ux", 1, KV_TRANSLATION, true, false}};
    static const kv_quantity pull = {"pull", NULL, "force"};
    (void)self;
    const kv_cell *cell = setup->cell;
    const kv_section_fibres *section =
        kv_instance_require(cell->section, KV_SECTION_FIBRES, "a rod", context);
    if (!section) {
        return KV_INVALID;
    }
    const kv_fibres *fibres = section->describe(kv_instance_self(cell->section));
    rod *link = KV_NEW(context, rod);
    link->length = cell->length;
    link->area = fibres->fibres[0].area;
    link->material = kv_instance_self(fibres->material);
    link->law = kv_instance_require(fibres->material, KV_MATERIAL_SOLID, "a rod", context);
    for (size_t end = 0; end < 2; end++) {
        link->stations[end] =
            (kv_station){end, {kv_mesh_position(setup->mesh, cell->nodes[end])[0]}};
    }
    *layout = (kv_element_layout){.element = link,
                                  .unknown_count = 2,
                                  .unknowns = unknowns,
                                  .quantity_count = 1,
                                  .quantities = &pull,
                                  .station_count = 2,
                                  .stations = link->stations};
    return link->law ? KV_OK : KV_INVALID;
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const rod *link = element;
    const kv_material_point point = {
        .strain = {(state->unknowns[1] - state->unknowns[0]) / link->length}};
    kv_material_response material = {0};
    KV_TRY(link->law->respond(link->material, &point, &material, context));
    response->force[0] = -link->area * material.stress[0];
    response->force[1] = link->area * material.stress[0];
    for (size_t i = 0; response->tangent && i < 4; i++) {
        response->tangent[i] =
            (i % 3 == 0 ? 1 : -1) * link->area * material.tangent[0][0] / link->length;
    }
    return KV_OK;
}

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)element;
    (void)state;
    (void)context;
    values[0] = -end_forces[0];
    values[1] = end_forces[1];
    return KV_OK;
}

static const kv_element element = {.prepare = prepare};
static const kv_element_force force = {.respond = respond};
static const kv_element_recovery recovery = {.recover = recover};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &force},
          {KV_ELEMENT_RECOVERY, &recovery});
