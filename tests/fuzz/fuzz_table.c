/* A table of sections. */
#include "fuzz.h"

static const char model[] =
    "kevalas: 1\n"
    "units: {length: m, force: kN}\n"
    "materials: {m: {type: elastic, E: 2e8}}\n"
    "sections: {s: {type: profile, material: m, name: IPE80, table: table}}\n"
    "geometry: {type: frame, points: {a: [0, 0], b: [1, 0]},\n"
    "           members: {m: {from: a, to: b, section: s}}}\n"
    "loads: {p: {at: b, force: [0, 1]}}\n"
    "analyses: {a: linear}\n";

void fuzz(const char *bytes, size_t size, kv_context *context) {
    scratch_write("table", bytes, size, context);
    scratch_write("model.yaml", model, sizeof model - 1, context);
    check_model("model.yaml", context);
}
