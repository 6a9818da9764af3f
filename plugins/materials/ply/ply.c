#include <kevalas/sheet.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const kv_ply_constants ply = {
        .e1 = kv_number(parameters, "E1"),
        .e2 = kv_number(parameters, "E2"),
        .nu12 = kv_number(parameters, "nu12"),
        .g12 = kv_number(parameters, "G12"),
        .g13 = kv_number(parameters, kv_get(parameters, "G13") ? "G13" : "G12"),
        .g23 = kv_number(parameters, "G23")};
    const kv_sheet sheet = kv_sheet_of_ply(ply);
    return kv_sheet_material_create(parameters, &sheet, context, self);
}

KV_PLUGIN(create, {KV_MATERIAL_LAW, &kv_sheet_law}, {KV_MATERIAL_BULK, &kv_sheet_bulk});
