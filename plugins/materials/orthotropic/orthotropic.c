#include <kevalas/sheet.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const double coupling = kv_number(parameters, "Q12");
    const kv_sheet sheet = {{{kv_number(parameters, "Q11"), coupling, 0},
                             {coupling, kv_number(parameters, "Q22"), 0},
                             {0, 0, kv_number(parameters, "Q66")}},
                            {{kv_number(parameters, "G13"), 0}, {0, kv_number(parameters, "G23")}}};
    return kv_sheet_material_create(parameters, &sheet, context, self);
}

KV_PLUGIN(create, {KV_MATERIAL_LAW, &kv_sheet_law}, {KV_MATERIAL_BULK, &kv_sheet_bulk});
