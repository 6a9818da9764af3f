#include "support/models.h"

static const char *or_else(const char *text, const char *fallback) {
    return text ? text : fallback;
}

const char *shell_model(shell with) {
    return format("kevalas: 1\n"
                  "materials: {metal: %s}\n"
                  "sections: {sheet: {type: wall, material: metal, thickness: %.17g%s}}\n"
                  "geometry:\n"
                  "  type: meridian\n"
                  "  points: {start: [%.17g, %.17g], end: [%.17g, %.17g]}\n"
                  "  segments: {wall: {from: start, to: end, section: sheet%s}}\n"
                  "supports: %s\n"
                  "loads: %s\n"
                  "probes: %s\n"
                  "analyses: {a: %s}\n",
                  or_else(with.material, ELASTIC_STEEL), with.thickness, or_else(with.section, ""),
                  with.start[0], with.start[1], with.end[0], with.end[1], or_else(with.segment, ""),
                  or_else(with.supports, "{}"), or_else(with.loads, "{p: {at: wall, pressure: 1}}"),
                  or_else(with.probes, "{}"), or_else(with.analysis, "linear"));
}

const char *cap_model(cap with) {
    const double unit = with.unit > 0 ? with.unit : 1;
    const double stress = 1 / (unit * unit);
    const double radius = (100 * 100 + with.rise * with.rise) / (2 * with.rise);
    const char *material =
        with.yield_stress > 0
            ? format("{type: flow-plasticity, E: %.17g, nu: 0.3, yield_stress: %.17g}",
                     2e5 * stress, with.yield_stress * stress)
            : format("{type: elastic, E: %.17g, nu: 0.3}", 2e5 * stress);
    return shell_model(
        (shell){.material = material,
                .thickness = unit,
                .start = {100 * unit, (radius - with.rise) * unit},
                .end = {0, radius * unit},
                .segment = format(", shape: arc, center: [0, 0]%s", or_else(with.segment, "")),
                .supports = with.pinned ? "{start: pinned}" : "{start: clamped}",
                .loads = format("{p: {at: wall, pressure: %.17g}}", -2e-3 * stress),
                .probes = "{sag: end.uz}",
                .analysis = format("{type: nonlinear, large_displacements: true%s}",
                                   or_else(with.analysis, ""))});
}

const char *bar_model(bar with) {
    return format("kevalas: 1\n"
                  "units: {length: m, force: kN}\n"
                  "materials: {metal: %s}\n"
                  "sections: {shape: {material: metal, %s}}\n"
                  "geometry:\n"
                  "  type: frame\n"
                  "  points: {start: [0, 0], end: [%.17g, %.17g]}\n"
                  "  members: {bar: {from: start, to: end, section: shape%s}}\n"
                  "supports: %s\n"
                  "loads: %s\n"
                  "probes: %s\n"
                  "analyses: {a: %s}\n",
                  or_else(with.material, "{type: elastic, E: 1}"),
                  or_else(with.section, "type: beam, area: 1e6, inertia: 1"), with.end[0],
                  with.end[1], or_else(with.member, ""), with.supports, with.loads,
                  or_else(with.probes, "{}"), or_else(with.analysis, "linear"));
}
