/* An axial spring between two points of a frame, with a tabulated elastic curve, in C++17.
 *
 * With b the gradient of the elongation e = b.u, the forces are F(e) b and the tangent is F'(e)
 * bb'.
 *
 * The host is C, so a plugin in C++ keeps three rules:
 *
 * 1. An object with a destructor belongs to a context, through kv_defer: see `make_owned`.
 * 2. No exception leaves a function that the host calls: they are `noexcept`, and see `guarded`.
 * 3. No local object with a destructor is alive during a call that takes a context. If memory runs
 *    out there, the host leaves by longjmp, which runs no destructors. It does close the context.
 *
 * Without CMake:
 *
 *     c++ -std=c++17 -shared plugin.cpp -o NAME.so $(pkg-config --cflags --libs kevalas-plugin)
 */
#include <kevalas/element.h>
#include <kevalas/numeric.h>
#include <kevalas/stability.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <stdexcept>
#include <type_traits>
#include <vector>

namespace {

/* ---- Between C++ and the host ---- */

/* Runs code that may throw, and that makes no call with a context. The report allocates, so it
 * waits until the exception is gone. */
template <typename Action>
kv_status guarded(kv_context *context, const kv_value *where, Action action) noexcept {
    static_assert(std::is_trivially_destructible_v<Action>, "capture by reference");
    kv_status status = KV_FAILED;
    char reason[256] = "an unknown exception";
    try {
        action();
        return KV_OK;
    } catch (const std::exception &error) {
        status = dynamic_cast<const std::invalid_argument *>(&error) ? KV_INVALID : KV_FAILED;
        (void)std::snprintf(reason, sizeof reason, "%s", error.what());
    } catch (...) { /* nothing more is known of it */
    }
    kv_report_text(context, status, where, reason);
    return status;
}

/* Makes an object that is deleted when the context closes. kv_defer may itself run out of memory,
 * so it comes first, while there is nothing to lose. */
template <typename Object>
kv_status make_owned(const kv_value *input, kv_context *context, const void **result) {
    Object **slot = KV_NEW(context, Object *);
    kv_defer(
        context, [](void *data) noexcept { delete *static_cast<Object **>(data); }, slot);
    return guarded(context, input, [&] { *result = *slot = new Object(input); });
}

/* ---- The curve: ordinary C++, which may throw ---- */

struct Response {
    double force;
    double stiffness;
};

class Curve {
  public:
    explicit Curve(const kv_value *rows) : points{{0, 0}} {
        for (size_t i = 0; i < kv_count(rows); i++) {
            const Point point{kv_number_at(kv_item(rows, i), 0), kv_number_at(kv_item(rows, i), 1)};
            if (point.elongation <= points.back().elongation ||
                point.force <= points.back().force) {
                throw std::invalid_argument("both columns of the curve must rise");
            }
            points.push_back(point);
        }
    }

    Response at(double elongation) const noexcept {
        const double size = std::abs(elongation);
        const auto end =
            std::partition_point(points.begin() + 1, points.end() - 1,
                                 [size](const Point &point) { return point.elongation < size; });
        const Point &start = *(end - 1);
        const double slope = (end->force - start.force) / (end->elongation - start.elongation);
        return {std::copysign(start.force + slope * (size - start.elongation), elongation), slope};
    }

  private:
    struct Point {
        double elongation;
        double force;
    };
    std::vector<Point> points;
};

/* ---- The element ---- */

constexpr size_t end_count = 2;
constexpr size_t unknown_count = 2 * end_count;

/* Name, node, kind, whether the neighbours share it, whether it is held at zero. */
constexpr kv_unknown unknowns[unknown_count] = {{"ux", 0, KV_TRANSLATION, true, false},
                                                {"uy", 0, KV_TRANSLATION, true, false},
                                                {"ux", 1, KV_TRANSLATION, true, false},
                                                {"uy", 1, KV_TRANSLATION, true, false}};

constexpr kv_quantity axial_force = {"axial_force", nullptr, "force"};

/* Plain data can live in the context's own memory, which runs no constructor and no destructor. */
struct Spring {
    const Curve *curve;
    bool is_linear;
    double gradient[unknown_count];
    kv_station stations[end_count];
};
static_assert(std::is_trivial_v<Spring>);

Response response_of(const Spring &spring, const kv_element_state *state) noexcept {
    const double elongation = kv_dot(unknown_count, spring.gradient, state->unknowns);
    if (spring.is_linear) {
        const double stiffness = spring.curve->at(0).stiffness;
        return {stiffness * elongation, stiffness};
    }
    return spring.curve->at(elongation);
}

kv_status create(const kv_value *parameters, kv_context *context, const void **self) noexcept {
    return make_owned<Curve>(kv_get(parameters, "curve"), context, self);
}

/* A node inside a spring would be a mechanism. */
void advise_mesh(const void * /*self*/, kv_mesh_request *request) noexcept {
    request->keeps_members_whole = true;
}

kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                  kv_element_layout *layout) noexcept {
    const kv_cell *cell = setup->cell;
    if (cell->span[1] - cell->span[0] < 1) {
        return kv_reject(context, cell->where, "a spring cannot be divided; remove 'elements'");
    }
    const double *start = kv_mesh_position(setup->mesh, cell->nodes[0]);
    const double *end = kv_mesh_position(setup->mesh, cell->nodes[1]);
    const double length = std::hypot(end[0] - start[0], end[1] - start[1]);
    const double c = (end[0] - start[0]) / length;
    const double s = (end[1] - start[1]) / length;
    Spring *spring = KV_NEW(context, Spring);
    *spring = {static_cast<const Curve *>(self),
               setup->elastic, /* `linear` asks for that, and needs a constant stiffness */
               {-c, -s, c, s},
               {{0, {start[0], start[1], 0}}, {1, {end[0], end[1], 0}}}};
    layout->element = spring;
    layout->unknown_count = unknown_count;
    layout->unknowns = unknowns;
    layout->quantity_count = 1;
    layout->quantities = &axial_force;
    layout->station_count = end_count;
    layout->stations = spring->stations;
    layout->is_connector = true; /* it takes nothing from the member's section */
    return KV_OK;
}

kv_status respond(const void *element, const kv_element_state *state,
                  const kv_element_response *response, kv_context * /*context*/) noexcept {
    const Spring &spring = *static_cast<const Spring *>(element);
    const auto [force, stiffness] = response_of(spring, state);
    kv_add_scaled(unknown_count, response->force, force, spring.gradient);
    for (size_t i = 0; response->tangent && i < unknown_count; i++) {
        kv_add_scaled(unknown_count, &response->tangent[i * unknown_count],
                      stiffness * spring.gradient[i], spring.gradient);
    }
    return KV_OK;
}

kv_status recover(const void *element, const kv_element_state *state, const double * /*end_forces*/,
                  double *values, kv_context * /*context*/) noexcept {
    std::fill_n(values, end_count, response_of(*static_cast<const Spring *>(element), state).force);
    return KV_OK;
}

/* For buckling, and the check of it that other analyses make. A spring keeps its direction, so it
 * has no stiffness from its force. */
kv_status linearise(const void *element, const kv_base_state *base, unsigned parts, double *terms,
                    kv_context *context) noexcept {
    double force[unknown_count] = {};
    const kv_element_response response = {force, terms, nullptr};
    return parts & KV_MATERIAL_PART ? respond(element, &base->state, &response, context) : KV_OK;
}

kv_status survey(const void * /*element*/, const kv_base_state * /*base*/, bool /*thorough*/,
                 kv_survey * /*found*/, kv_context * /*context*/) noexcept {
    return KV_OK;
}

constexpr kv_element element_table = {prepare, advise_mesh};
constexpr kv_element_force force_table = {respond};
constexpr kv_element_recovery recovery_table = {recover};
constexpr kv_element_stability stability_table = {linearise, survey};

} // namespace

/* This is the one exported symbol, so it stands outside the namespace. */
KV_PLUGIN(create, {KV_ELEMENT, &element_table}, {KV_ELEMENT_FORCE, &force_table},
          {KV_ELEMENT_RECOVERY, &recovery_table}, {KV_ELEMENT_STABILITY, &stability_table});
