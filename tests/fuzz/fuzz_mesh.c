/* A Gmsh or Abaqus file, whose elements all get one section. */
#include "fuzz.h"

static const char model[] = "kevalas: 1\n"
                            "materials: {m: {type: elastic, E: 1, nu: 0}}\n"
                            "sections: {s: {type: wall, thickness: 0.01, material: m}}\n"
                            "geometry: {type: mesh, file: mesh, sections: {all: s}}\n"
                            "loads: {p: {at: all, pressure: 1}}\n"
                            "analyses: {a: linear}\n";

void fuzz(const char *bytes, size_t size, kv_context *context) {
    scratch_write("mesh", bytes, size, context);
    scratch_write("model.yaml", model, sizeof model - 1, context);
    check_model("model.yaml", context);
}
