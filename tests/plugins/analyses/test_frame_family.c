/* Random frames of up to three storeys and bays, with uneven joints, releases, braces, and point
 * and spread loads. The path of hinges must end at the limit load, however the members are listed.
 */
#include "support/models.h"

#include <kevalas/numeric.h>

enum { FRAMES = 220, MOST_MEMBERS = 32, SECTIONS = 4 };

typedef struct drawing {
    uint64_t seed;
    const char *points;
    const char *supports;
    const char *loads;
    const char *members[MOST_MEMBERS][2]; /* each as drawn, and reversed */
    size_t member_count;
} drawing;

static double between(drawing *frame, double low, double high) {
    return low + (high - low) * (1 + kv_random(&frame->seed)) / 2;
}

static bool chance(drawing *frame, double share) {
    return between(frame, 0, 1) < share;
}

static void add_member(drawing *frame, const char *from, const char *to, bool is_released) {
    const size_t number = frame->member_count++;
    const int section = (int)between(frame, 0, SECTIONS);
    for (size_t reversed = 0; reversed < 2; reversed++) {
        frame->members[number][reversed] =
            format("    m%zu: {from: %s, to: %s, section: s%d%s}\n", number, reversed ? to : from,
                   reversed ? from : to, section,
                   !is_released ? ""
                   : reversed   ? ", release: from"
                                : ", release: to");
    }
}

static void add_load(drawing *frame, const char *place, double x, double y) {
    frame->loads = format("%s    - {at: %s, force: [%.3g, %.3g]}\n", frame->loads, place, x, y);
}

static void add_joint(drawing *frame, int storey, int line, bool is_regular) {
    const char *name = format("p%d%d", storey, line);
    const double x = 6 * line + (is_regular ? 0 : between(frame, -1, 1));
    const double y = 4 * storey + (is_regular ? 0 : between(frame, -0.8, 0.8));
    frame->points = format("%s    %s: [%.3g, %.3g]\n", frame->points, name, x, y);
    if (storey == 0) {
        frame->supports = format("%s  %s: %s\n", frame->supports, name,
                                 line > 0 && chance(frame, 0.4) ? "pinned" : "clamped");
        return;
    }
    add_member(frame, format("p%d%d", storey - 1, line), name, false);
    if (line == 0) {
        add_load(frame, name, between(frame, -10, 40), between(frame, -200, 0));
        return;
    }
    add_member(frame, format("p%d%d", storey, line - 1), name, chance(frame, 0.15));
    if (chance(frame, 0.7)) {
        add_load(frame, format("m%zu", frame->member_count - 1), 0,
                 is_regular ? -20 : between(frame, -30, 5));
    }
    if (chance(frame, 0.1)) {
        add_member(frame, format("p%d%d", storey - 1, line - 1), name, true);
    }
}

static const char *model_of(drawing *frame, const char *sections, bool scrambled,
                            const char *analyses) {
    const char *members = "";
    for (size_t i = 0; i < frame->member_count; i++) {
        const char *next = frame->members[i][scrambled && chance(frame, 0.5)];
        members = scrambled && chance(frame, 0.5) ? format("%s%s", next, members)
                                                  : format("%s%s", members, next);
    }
    return format("kevalas: 1\nunits: {length: m, force: kN}\nsolver: band\n"
                  "materials: {steel: {type: flow-plasticity, E: 2.1e8, yield_stress: 235e3}}\n"
                  "sections:\n%sgeometry:\n  type: frame\n  points:\n%s  "
                  "members:\n%ssupports:\n%sloads:\n  all-loads:\n%sanalyses: %s\n",
                  sections, frame->points, members, frame->supports, frame->loads, analyses);
}

static const char *draw(drawing *frame, size_t number) {
    *frame = (drawing){.seed = 1000 + number, .points = "", .supports = "", .loads = ""};
    const char *sections = "";
    for (int i = 0; i < SECTIONS; i++) {
        sections = format(
            "%s  s%d: {type: profile-family, material: steel, family: HEB, area: %.0f cm2%s}\n",
            sections, i, number % 4 == 0 ? 80 : between(frame, 40, 130),
            chance(frame, 0.5) ? ", buckling_length: 5" : "");
    }
    const int storeys = (int)between(frame, 1, 4);
    const int bays = (int)between(frame, 1, 4);
    for (int storey = 0; storey <= storeys; storey++) {
        for (int line = 0; line <= bays; line++) {
            add_joint(frame, storey, line, number % 4 == 0);
        }
    }
    return sections;
}

static bool has_unloaded_hinge(kevalas *session) {
    double factor = 0;
    for (size_t i = 0; i < count_at(session, "a.hinges"); i++) {
        if (kevalas_get_number(session, format("analyses.a.hinges.%zu.unloads_at", i), &factor) ==
            0) {
            return true;
        }
    }
    return false;
}

TEST(the_hinges_end_at_the_limit_load) {
    size_t unloading = 0;
    for (size_t number = 0; number < family_size(FRAMES); number++) {
        drawing frame;
        const char *sections = draw(&frame, number);
        const char *yield = number % 3 == 0 ? "moment" : "moment-axial";
        const char *hinges = format("{a: {type: hinges, yield: %s}", yield);
        const char *model = model_of(&frame, sections, false,
                                     format("%s, b: {type: limit, yield: %s}}", hinges, yield));
        kevalas *session = solved(model);
        const double factor = number_at(session, "a.load_factor");
        assert_close(factor, number_at(session, "b.lower_bound"), 2e-5);
        assert_close(factor, number_at(session, "b.upper_bound"), 2e-5);
        unloading += has_unloaded_hinge(session);
        assert_close(number_at(solved(model_of(&frame, sections, true, format("%s}", hinges))),
                               "a.load_factor"),
                     factor, 1e-5);
    }
    assert_true(unloading >= family_size(10));
}

RUN_TESTS(cmocka_unit_test(the_hinges_end_at_the_limit_load))
