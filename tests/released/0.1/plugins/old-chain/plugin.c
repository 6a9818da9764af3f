#include <kevalas/geometry.h>

static double extent(const void *parameters) {
    return kv_number(parameters, "length");
}

static kv_status make_mesh(const void *parameters, const kv_mesh_request *request, kv_mesh *mesh,
                           kv_context *context) {
    (void)request;
    const size_t links = kv_integer(parameters, "links");
    const double length = extent(parameters) / (double)links;
    size_t *nodes = KV_ARRAY(context, size_t, links + 1);
    for (size_t i = 0; i <= links; i++) {
        nodes[i] = kv_mesh_add_node(mesh, (double[3]){length * (double)i});
    }
    for (size_t i = 0; i < links; i++) {
        const kv_cell link = {.size = sizeof(kv_cell),
                              .shape = "old-link",
                              .part = "chain",
                              .node_count = 2,
                              .nodes = &nodes[i],
                              .section = kv_as_instance(kv_get(parameters, "section")),
                              .length = length,
                              .span = {(double)i / (double)links, (double)(i + 1) / (double)links}};
        kv_mesh_add_cell(mesh, &link);
    }
    kv_mesh_place_node(mesh, kv_mesh_add_place(mesh, "root", 0), nodes[0], 1);
    kv_mesh_place_node(mesh, kv_mesh_add_place(mesh, "tip", 0), nodes[links], 1);
    return KV_OK;
}

static const char *const coordinates[] = {"x", NULL};
static const char *const translations[] = {"ux", NULL};
static const char *const rotations[] = {NULL};
static const kv_geometry_names names = {.shape = "old-link",
                                        .coordinates = coordinates,
                                        .translations = translations,
                                        .rotations = rotations};
static const kv_geometry geometry = {.names = &names, .mesh = make_mesh, .extent = extent};

KV_PLUGIN(NULL, {KV_GEOMETRY, &geometry});
