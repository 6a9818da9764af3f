/* A section of fibres. With the stretch e, the curvature k and a fibre's height z:
 *
 *     N = sum of s(e + z k) dA     M = sum of z s dA     D = sum of Et [1, z; z, z^2] dA
 *
 * A residual stress is a locked-in strain, so it falls with the modulus and relaxes by creep.
 *
 * Most sections of a frame never yield, so those that have not, and will not at this strain, are
 * answered from their area and inertia. A law with an `update` is always called. */
#include "beam.h"

#include <math.h>

static double strain_of(const kv_member *member, const kv_member_fibre *fibre,
                        const double strains[2]) {
    return strains[0] + fibre->height * strains[1] + fibre->residual_stress / member->modulus;
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

/* Whether other fibres lie higher and lower, with more and with less residual stress. */
static bool is_surrounded(const kv_member *member, size_t index) {
    const kv_member_fibre *own = &member->fibres[index];
    bool sides[2][2] = {{false}};
    for (size_t f = 0; f < member->fibre_count; f++) {
        const double up = member->fibres[f].height - own->height;
        const double more = member->fibres[f].residual_stress - own->residual_stress;
        for (size_t side = 0; side < 4 && (up != 0 || more != 0 || f < index); side++) {
            sides[side / 2][side % 2] |=
                (side / 2 ? up : -up) >= 0 && (side % 2 ? more : -more) >= 0;
        }
    }
    return sides[0][0] && sides[0][1] && sides[1][0] && sides[1][1];
}

void kvi_fibres_find_corners(beam *element, kv_context *context) {
    const kv_member *member = element->member;
    for (size_t f = 0; f < member->fibre_count; f++) {
        if (!is_surrounded(member, f)) {
            *KV_APPEND(context, element->corners, element->corner_count) = member->fibres[f];
        }
    }
}

static bool stays_elastic(const beam *element, const double strains[2],
                          section_response *response) {
    const kv_member *member = element->member;
    double shortening = 0;
    double stretch = 0;
    for (size_t f = 0; f < element->corner_count; f++) {
        const double strain = strain_of(member, &element->corners[f], strains);
        shortening = larger(shortening, -strain);
        stretch = larger(stretch, strain);
    }
    response->largest_stress = member->modulus * larger(shortening, stretch);
    response->yielding.yield_ratio =
        larger(shortening * element->yield_per_strain[0], stretch * element->yield_per_strain[1]);
    return response->yielding.yield_ratio < 1;
}

static void add_fibre(const kv_member_fibre *fibre, const kv_material_response *material,
                      section_response *response) {
    const double force = fibre->area * material->stress[0];
    const double stiffness = fibre->area * material->tangent[0][0];
    response->force[0] += force;
    response->force[1] += force * fibre->height;
    response->tangent[0][0] += stiffness;
    response->tangent[0][1] += stiffness * fibre->height;
    response->tangent[1][1] += stiffness * fibre->height * fibre->height;

    const kv_yielding *own = &material->yielding;
    kv_yielding *worst = &response->yielding;
    worst->yield_ratio = larger(worst->yield_ratio, own->yield_ratio);
    worst->plastic_strain = larger(worst->plastic_strain, own->plastic_strain);
    worst->unloading = larger(worst->unloading, own->unloading);
    response->largest_stress = larger(response->largest_stress, fabs(material->stress[0]));
    response->plastic_fraction += own->yield_ratio > 1 ? fibre->area : 0;
}

/* The normal lies to the right of the chord. */
static void tell_site(const beam *element, kv_temperature temperature, size_t point, double height,
                      kv_context *context) {
    const double along = element->points[point].position;
    const double across = height / element->length;
    const double depth = element->member->depth;
    kv_site *site = kv_context_site(context);
    site->position[0] = element->start[0] + along * element->chord[0] + across * element->chord[1];
    site->position[1] = element->start[1] + along * element->chord[1] - across * element->chord[0];
    site->temperature_rise = kvi_centroid_rise(element, temperature) +
                             (depth > 0 ? height / depth * temperature.difference : 0);
}

kv_status kvi_fibres_respond(const beam *element, const kv_element_state *state, size_t point,
                             const double strains[2], section_response *response,
                             kv_context *context) {
    const kv_member *member = element->member;
    const kv_law *law = &element->law;
    const double *committed = &state->committed[point * element->point_history];
    double *trial = &state->trial[point * element->point_history];
    const bool is_virgin = committed[0] == 0;
    const bool has_update = element->has_update;
    trial[0] = has_update || !is_virgin || !stays_elastic(element, strains, response);
    if (trial[0] == 0) {
        return KV_OK;
    }
    *response = (section_response){0};
    kv_material_response material;
    kv_material_point at = {0};
    for (size_t f = 0; f < member->fibre_count; f++) {
        const kv_member_fibre *fibre = &member->fibres[f];
        at.strain[0] = strain_of(member, fibre, strains);
        at.committed = is_virgin ? element->no_history : &committed[1 + f * law->history_size];
        at.trial = &trial[1 + f * law->history_size];
        material.yielding = (kv_yielding){0};
        if (has_update) {
            tell_site(element, state->heating.now, point, fibre->height, context);
        }
        KV_TRY(law->respond(law->data, &at, &material, context));
        add_fibre(fibre, &material, response);
    }
    response->tangent[1][0] = response->tangent[0][1];
    response->plastic_fraction /= member->area;
    return KV_OK;
}
