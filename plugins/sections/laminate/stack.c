/* The thickness, height and direction of each ply at one place. */
#include "laminate.h"

double ply_thickness(const ply *ply, const kv_spot *spot) {
    const double thickness = kv_value_at(ply->thickness, spot);
    return ply->winding ? thickness * geodesic_build_up(ply->winding, spot->r) : thickness;
}

static double ply_angle(const ply *ply, const kv_spot *spot) {
    return ply->winding ? geodesic_angle(ply->winding, spot->r) : kv_value_at(ply->angle, spot);
}

double layup_thickness(const layup *layup, const kv_spot *spot) {
    double thickness = 0;
    for (size_t i = 0; i < layup->ply_count; i++) {
        thickness += ply_thickness(&layup->plies[i], spot);
    }
    return thickness;
}

stack stack_lay(const layup *layup, const kv_spot *spot, layer *room) {
    double top = 0;
    size_t history_size = 0;
    size_t count = 0;
    for (const ply *ply = layup->plies; ply < &layup->plies[layup->ply_count]; ply++) {
        const double thickness = ply_thickness(ply, spot);
        const double angle = ply_angle(ply, spot);
        for (size_t k = 0; k < ply->directions; k++) {
            room[count++] = (layer){.ply = ply,
                                    .middle = top + thickness / 2,
                                    .thickness = thickness,
                                    .share = 1 / (double)ply->directions,
                                    .turn = kv_turn_by(k == 0 ? angle : -angle),
                                    .first_history = history_size};
            history_size += PLY_POINTS * ply->laws[false].history_size;
        }
        top += thickness;
    }
    for (size_t i = 0; i < count; i++) {
        room[i].middle -= top / 2;
    }
    return (stack){layup, top, room};
}
