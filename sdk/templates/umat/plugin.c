/* An Abaqus UMAT as a material. This file reads the parameters; the UMAT is in umat.f. */
#include "umat.h"

#include <kevalas/isotropic.h>

#include <ctype.h>
#include <math.h>
#include <string.h>

static bool depends_on(const kv_value *parameters, const char *what) {
    const kv_value *list = kv_get(parameters, "depends_on");
    for (size_t i = 0; i < kv_count(list); i++) {
        if (strcmp(kv_as_text(kv_item(list, i)), what) == 0) {
            return true;
        }
    }
    return false;
}

/* A constant that was left out is not a number, so that it cannot pass for 0. */
static void read_constants(const kv_value *parameters, kv_context *context, umat *law) {
    const kv_value *list = kv_get(parameters, "constants");
    law->constant_count = (int)kv_count(list);
    law->constants = KV_ARRAY(context, double, kv_count(list) + SPARE);
    for (size_t i = 0; i < kv_count(list) + SPARE; i++) {
        law->constants[i] = i < kv_count(list) ? kv_number_at(list, i) : NAN;
    }
}

static void read_name(const kv_value *parameters, umat *law) {
    const char *given = kv_text(parameters, "material_name");
    const char *name = given ? given : kv_key(parameters);
    memset(law->name, ' ', NAME_LENGTH);
    for (size_t i = 0; name && name[i] && i < NAME_LENGTH; i++) {
        law->name[i] = (char)toupper((unsigned char)name[i]);
    }
}

/* From a number that counts STATEV from 1. */
static kv_status find_state(const umat *law, const kv_value *number, kv_context *context,
                            size_t *index) {
    *index = STATEV + (size_t)kv_as_number(number) - 1;
    return kv_as_number(number) <= law->state_count
               ? KV_OK
               : kv_reject(context, number, "'state_count' is only %d", law->state_count);
}

static kv_status name_states(const umat *law, kv_context *context, kv_material_traits *traits) {
    static const kv_state_variable energies[] = {
        {"sse", SSE, "stress"}, {"spd", SPD, "stress"}, {"scd", SCD, "stress"}};
    const kv_value *names = kv_get(law->parameters, "state_variables");
    const size_t count = kv_count(names);
    traits->variable_count = count + (kv_flag(law->parameters, "energies") ? 3 : 0);
    kv_state_variable *variables = KV_ARRAY(context, kv_state_variable, count + 3);
    traits->variables = variables;
    memcpy(&variables[count], energies, sizeof energies);
    for (size_t i = 0; i < count; i++) {
        variables[i].name = kv_key(kv_item(names, i));
        KV_TRY(find_state(law, kv_item(names, i), context, &variables[i].index));
    }
    return KV_OK;
}

static kv_status read_state(const kv_value *parameters, kv_context *context, umat *law) {
    const kv_value *initial = kv_get(parameters, "initial_state");
    const kv_value *yielding = kv_get(parameters, "yielding");
    law->state_count = (int)kv_integer(parameters, "state_count");
    law->yield_stress = yielding ? kv_number(yielding, "stress") : INFINITY;
    law->plastic_strain = KV_NONE;
    if (kv_count(initial) > (size_t)law->state_count) {
        return kv_reject(context, initial, "'state_count' is only %d", law->state_count);
    }
    return yielding
               ? find_state(law, kv_get(yielding, "plastic_strain"), context, &law->plastic_strain)
               : KV_OK;
}

static kv_status read_law(const kv_value *parameters, kv_context *context, umat *law) {
    const kv_value *plane = kv_get(parameters, "plane_stress");
    const kv_value *length = kv_get(parameters, "element_length");
    *law = (umat){.parameters = parameters,
                  .space = plane ? &kv_plane_stress : &kv_solid_stress,
                  .transverse_shear = {kv_number(plane, "G13"), kv_number(plane, "G23")},
                  .element_length = length ? kv_as_number(length) : NAN,
                  .time_unit = kv_number(parameters, "time_unit"),
                  .is_thread_safe = kv_flag(parameters, "thread_safe"),
                  .first_warning = KV_ARRAY(context, char, MESSAGE_SIZE)};
    if (depends_on(parameters, "time") != (law->time_unit > 0)) {
        return kv_reject(context, parameters,
                         "'depends_on: time' and 'time_unit' go together; the second is the unit "
                         "of time in the constants, such as '1 h'");
    }
    read_constants(parameters, context, law);
    read_name(parameters, law);
    return read_state(parameters, context, law);
}

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    umat *law = KV_NEW(context, umat);
    KV_TRY(read_law(parameters, context, law));
    KV_TRY(name_states(law, context, traits));
    traits->data = law;
    traits->update = umat_update;
    traits->history_size = STATEV + (size_t)law->state_count;
    traits->plane_stress = law->space == &kv_plane_stress;
    traits->depends_on_time = depends_on(parameters, "time");
    traits->depends_on_temperature = depends_on(parameters, "temperature");
    traits->depends_on_position = depends_on(parameters, "position");
    KV_TRY(umat_try_out(law, traits, context));
    traits->unsymmetric = kv_flag(parameters, "unsymmetric") || law->differentiates;
    return KV_OK;
}

static const kv_material_update material = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_UPDATE, &material}, {KV_MATERIAL_BULK, &kv_bulk_of_parameters});
