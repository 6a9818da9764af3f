/* Reading a wall and placing it: its thickness and its offset from place to place. */
#include "wall.h"

#include "material_sites.h"

#include <math.h>

static double between(double start, double end, double position) {
    return start + position * (end - start);
}

static double new_thickness(const makeup *makeup, const kv_spot *spot, double position) {
    const kv_value *thickness = makeup->thickness;
    return kv_kind(thickness) == KV_LIST
               ? between(kv_number_at(thickness, 0), kv_number_at(thickness, 1), position)
               : kv_value_at(thickness, spot);
}

/* Corrosion takes from the inner face, so it moves the middle outwards by half as much. */
static profile evaluate_profile(const wall *section, double position) {
    const makeup *makeup = section->makeup;
    const kv_spot spot = track_spot(section->track, position);
    const double thickness = new_thickness(makeup, &spot, position);
    const double corrosion = optional_value_at(makeup->corrosion, &spot);
    return (profile){thickness - corrosion,
                     wall_position_middle(&makeup->position, thickness, &spot) + corrosion / 2};
}

double wall_thickness(const void *self, double position) {
    const wall *section = self;
    return section->is_straight
               ? between(section->ends[0].thickness, section->ends[1].thickness, position)
               : evaluate_profile(section, position).thickness;
}

static double offset_at(const void *self, double position) {
    const wall *section = self;
    return section->is_straight
               ? between(section->ends[0].offset, section->ends[1].offset, position)
               : evaluate_profile(section, position).offset;
}

kv_status wall_reject_gap(const wall *section, double position, kv_context *context) {
    const makeup *makeup = section->makeup;
    const kv_spot spot = track_spot(section->track, position);
    const double thickness = new_thickness(makeup, &spot, position);
    const char *place = track_describe(section->track, position, context);
    if (!makeup->corrosion || !(thickness > 0)) {
        return kv_reject(context, makeup->thickness, "the wall has no thickness%s", place);
    }
    return kv_reject(context, makeup->corrosion,
                     "a corrosion of %g leaves nothing of the wall%s, which is %g thick",
                     optional_value_at(makeup->corrosion, &spot), place, thickness);
}

static wall *lay_wall(const makeup *makeup, kv_track track, kv_context *context) {
    wall *section = KV_NEW(context, wall);
    *section = (wall){.makeup = makeup, .track = track, .is_straight = track_is_spot(track)};
    for (size_t end = 0; end < 2; end++) {
        section->ends[end] = evaluate_profile(section, (double)end);
    }
    for (size_t elastic = 0; elastic < 2; elastic++) {
        behaviour *behaviour = &section->behaviours[elastic];
        const kv_law *material = &makeup->laws[elastic];
        *behaviour =
            (struct behaviour){section, makeup, material,
                               .law = {.data = behaviour,
                                       .history_size = makeup->rule.count * material->history_size,
                                       .respond = wall_respond}};
        if (has_fibres(makeup->fibres)) {
            behaviour->law.quantity_count = FIBRE_QUANTITIES;
            behaviour->law.quantities = fibre_quantities;
            behaviour->law.report = wall_report_fibres;
        }
    }
    return section;
}

static kv_status check_thickness(const wall *section, kv_context *context) {
    const double gap = track_find_gap(section->track, wall_thickness, section);
    return isnan(gap) ? KV_OK : wall_reject_gap(section, gap, context);
}

static kv_status read_material(const kv_instance *material, makeup *makeup, kv_context *context) {
    makeup->material = material;
    makeup->bulk = kv_material_bulk_of(material);
    makeup->fibres = fibre_strength_of(material);
    makeup->sees_site = kv_material_traits_of(material)->update != NULL;
    makeup->has_varying_modulus = has_varying_modulus(material);
    KV_TRY(kv_law_open(material, &kv_plane_stress, context, &makeup->laws[false]));
    KV_TRY(kv_law_open_elastic(material, &kv_plane_stress, context, &makeup->laws[true]));
    return kv_sheet_of_material(material, context, &makeup->sheet);
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    makeup *makeup = KV_NEW(context, struct makeup);
    makeup->thickness = kv_get(parameters, "thickness");
    makeup->corrosion = kv_get(parameters, "corrosion");
    makeup->position = wall_position_read(parameters);
    makeup->varies = kv_varies(makeup->thickness) || kv_varies(makeup->corrosion) ||
                     kv_varies(makeup->position.offset);
    makeup->shear_factor = kv_number(parameters, "shear_factor");
    KV_TRY(wall_rule_read(parameters, context, &makeup->rule));
    KV_TRY(read_material(kv_as_instance(kv_get(parameters, "material")), makeup, context));
    *self = lay_wall(makeup, (kv_track){0}, context);
    return makeup->varies ? KV_OK : check_thickness(*self, context);
}

static kv_status place(const void *self, kv_track track, kv_context *context, const void **placed) {
    const wall *section = self;
    *placed = section->makeup->varies ? lay_wall(section->makeup, track, context) : self;
    return *placed == self ? KV_OK : check_thickness(*placed, context);
}

static double mass_at(const void *self, double position) {
    const wall *section = self;
    return section->makeup->bulk.density * wall_thickness(self, position);
}

static bool expands(const void *self) {
    const wall *section = self;
    return !isnan(section->makeup->bulk.expansion);
}

static const kv_wall_law *law_of(const void *self, bool elastic) {
    const wall *section = self;
    return &section->behaviours[elastic || section->makeup->laws[false].linear].law;
}

static kv_solid_wall describe_solid(const void *self) {
    const makeup *makeup = ((const wall *)self)->makeup;
    return (kv_solid_wall){makeup->material, makeup->rule.count, makeup->rule.heights,
                           makeup->rule.weights};
}

static bool is_offset_given(const void *self) {
    const wall *section = self;
    return section->makeup->position.is_given || section->makeup->corrosion;
}

static const kv_section_wall wall_table = {wall_thickness, mass_at, expands, law_of};
static const kv_section_solid solid_table = {describe_solid};
static const kv_section_offset offset_table = {is_offset_given, offset_at};
static const kv_section_varying varying_table = {place};

KV_PLUGIN(create, {KV_SECTION_WALL, &wall_table}, {KV_SECTION_SOLID, &solid_table},
          {KV_SECTION_OFFSET, &offset_table}, {KV_SECTION_VARYING, &varying_table});
