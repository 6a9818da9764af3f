/* Hashin and Rosen's composite cylinders for one direction of fibres. Several directions are plies
 * that share the volume and the strain, so their stiffnesses are averaged. */
#include <kevalas/sheet.h>

#include <string.h>

static const double usual_packing = 0.7;
static const double rounding = 1e-12;

typedef struct phase {
    double modulus;
    double poisson;
    double shear;
    double bulk; /* in plane strain */
} phase;

static phase read_phase(const kv_value *written) {
    const double modulus = kv_number(written, "E");
    const double poisson = kv_number(written, "nu");
    const double shear = modulus / (2 + 2 * poisson);
    return (phase){modulus, poisson, shear, shear / (1 - 2 * poisson)};
}

/* G23 is Hashin's lower bound. */
static kv_sheet mix(const kv_value *parameters, double fibres) {
    const phase fibre = read_phase(kv_get(parameters, "fiber"));
    const phase matrix = read_phase(kv_get(parameters, "matrix"));
    const double rest = 1 - fibres;
    const double softness = matrix.shear / fibre.shear;
    const double kolosov = 3 - 4 * matrix.poisson;
    const double mismatch = fibre.poisson - matrix.poisson;
    const double interplay =
        fibres * rest * mismatch / (rest / fibre.bulk + fibres / matrix.bulk + 1 / matrix.shear);
    const double bulk_gain = fibre.bulk - matrix.bulk;
    const double bulk =
        matrix.bulk + fibres * bulk_gain / (1 + rest * bulk_gain / (matrix.bulk + matrix.shear));

    kv_ply_constants ply;
    ply.e1 = fibres * fibre.modulus + rest * matrix.modulus + 4 * interplay * mismatch;
    ply.nu12 = fibres * fibre.poisson + rest * matrix.poisson +
               interplay * (1 / matrix.bulk - 1 / fibre.bulk);
    ply.g12 = matrix.shear * (1 + fibres + rest * softness) / (rest + softness * (1 + fibres));
    ply.g13 = ply.g12;
    ply.g23 = matrix.shear * (kolosov + fibres + rest * softness) /
              (rest * kolosov + softness * (1 + kolosov * fibres));
    ply.e2 = 1 / (1 / (4 * bulk) + 1 / (4 * ply.g23) + ply.nu12 * ply.nu12 / ply.e1);
    return kv_sheet_of_ply(ply);
}

static double packing_of(const kv_value *parameters) {
    const kv_value *given = kv_get(parameters, "max_fraction");
    return given ? kv_as_number(given) : usual_packing;
}

static bool shares_by(const kv_value *parameters, const char *rule) {
    return kv_get(parameters, "sharing") && strcmp(kv_text(parameters, "sharing"), rule) == 0;
}

/* The share of the volume that goes with one direction, fibres and matrix together. */
static double volume_of(const kv_value *parameters, size_t direction, double all_fibres) {
    const kv_value *directions = kv_get(parameters, "directions");
    const double count = (double)kv_count(directions);
    const double fibres = kv_number(kv_item(directions, direction), "fraction");
    if (shares_by(parameters, "equal-matrix")) {
        return fibres + (1 - all_fibres) / count;
    }
    if (shares_by(parameters, "equal-volume")) {
        return 1 / count;
    }
    if (shares_by(parameters, "all-packed")) {
        return fibres / packing_of(parameters);
    }
    if (shares_by(parameters, "first-packed")) {
        const double first = kv_number(kv_item(directions, 0), "fraction") / packing_of(parameters);
        return direction == 0 ? first : 1 - first;
    }
    return fibres / all_fibres;
}

static kv_status check_packing(const kv_value *parameters, const kv_value *fraction, double volume,
                               kv_context *context) {
    if (kv_as_number(fraction) > packing_of(parameters) * volume + rounding) {
        return kv_reject(context, fraction,
                         "these fibres would fill %.3g of their part of the volume, and "
                         "'max_fraction' is %g",
                         kv_as_number(fraction) / volume, packing_of(parameters));
    }
    return KV_OK;
}

static void add_direction(const kv_value *direction, const kv_sheet *ply, double volume,
                          kv_sheet *sum) {
    const double angle = kv_number(direction, "angle");
    const kv_turn turn = kv_turn_by(angle);
    const kv_turn other_half = kv_turn_by(kv_flag(direction, "balanced") ? -angle : angle);
    kv_sheet_add(sum, volume / 2, ply, &turn);
    kv_sheet_add(sum, volume / 2, ply, &other_half);
}

static kv_status average(const kv_value *parameters, kv_context *context, kv_sheet *sum) {
    const kv_value *directions = kv_get(parameters, "directions");
    double all_fibres = 0;
    for (size_t i = 0; i < kv_count(directions); i++) {
        all_fibres += kv_number(kv_item(directions, i), "fraction");
    }
    if (all_fibres > packing_of(parameters) + rounding) {
        return kv_reject(context, directions,
                         "the fractions add up to %g, and 'max_fraction' is %g", all_fibres,
                         packing_of(parameters));
    }
    double pure_matrix = 1;
    for (size_t i = 0; i < kv_count(directions); i++) {
        const kv_value *fraction = kv_get(kv_item(directions, i), "fraction");
        const double volume = volume_of(parameters, i, all_fibres);
        KV_TRY(check_packing(parameters, fraction, volume, context));
        const kv_sheet ply = mix(parameters, kv_as_number(fraction) / volume);
        add_direction(kv_item(directions, i), &ply, volume, sum);
        pure_matrix -= volume;
    }
    const kv_sheet matrix = mix(parameters, 0);
    const kv_turn unturned = kv_turn_by(0);
    kv_sheet_add(sum, pure_matrix, &matrix, &unturned);
    return KV_OK;
}

static kv_status check_keys(const kv_value *parameters, kv_context *context) {
    const kv_value *directions = kv_get(parameters, "directions");
    if (!directions == !kv_get(parameters, "fraction")) {
        return kv_reject(context, parameters, "give either 'fraction' or 'directions'");
    }
    if (!directions && kv_get(parameters, "sharing")) {
        return kv_reject(context, kv_get(parameters, "sharing"),
                         "only several 'directions' share the matrix");
    }
    if (directions && kv_get(parameters, "strength")) {
        return kv_reject(context, kv_get(parameters, "strength"),
                         "strengths belong to one direction of fibres; make the directions the "
                         "plies of a laminate");
    }
    if (shares_by(parameters, "first-packed") && kv_count(directions) != 2) {
        return kv_reject(context, directions, "'first-packed' is a rule for two directions");
    }
    if (!directions && kv_get(parameters, "max_fraction")) {
        return check_packing(parameters, kv_get(parameters, "fraction"), 1, context);
    }
    return KV_OK;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    KV_TRY(check_keys(parameters, context));
    kv_sheet sheet = {0};
    if (kv_get(parameters, "directions")) {
        KV_TRY(average(parameters, context, &sheet));
    } else {
        sheet = mix(parameters, kv_number(parameters, "fraction"));
    }
    return kv_sheet_material_create(parameters, &sheet, context, self);
}

KV_PLUGIN(create, {KV_MATERIAL_LAW, &kv_sheet_law}, {KV_MATERIAL_BULK, &kv_sheet_bulk});
