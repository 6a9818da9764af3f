/* Measuring vectors of unknowns, and the scale of a path at its start. */
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

/* The range is where a linear prediction is off by about this share. */
static const double tolerable_error = 0.03;

/* The largest displacement to try, relative to the size of the structure. Small-displacement
 * theory has no natural limit: its displacements are in proportion to 1/E, whatever that is. */
static const double least_reach = 1e-4;
static const double first_reach = 1e-3;
static const double large_displacement_reach = 0.03;
static const double small_displacement_reach = 1e6;

/* Of the displacement so far: the shortest range from a state that has yielded. */
static const double least_share = 0.01;
enum { MOST_TRIES = 40 };

double kv_path_dot(const kv_system *system, const double *a, const double *b) {
    const kv_system_info *info = kv_system_describe(system);
    double sum = 0;
    for (size_t i = 0; i < info->equation_count; i++) {
        sum += info->lengths[i] * info->lengths[i] * a[i] * b[i];
    }
    return sum;
}

double kv_path_norm(const kv_system *system, const double *vector) {
    return sqrt(kv_path_dot(system, vector, vector));
}

double kv_leg_dot(const kv_system *system, const kv_leg *leg, const double *a, const double *b) {
    const size_t count = kv_system_describe(system)->equation_count;
    return leg->forces ? kv_dot(count, leg->forces, a) * kv_dot(count, leg->forces, b)
                       : kv_path_dot(system, a, b);
}

void kv_leg_normal(const kv_system *system, const kv_leg *leg, const double *vector, double factor,
                   double *normal) {
    const kv_system_info *info = kv_system_describe(system);
    const double work = leg->forces ? kv_dot(info->equation_count, leg->forces, vector) : 0;
    for (size_t i = 0; i < info->equation_count; i++) {
        normal[i] = factor * (leg->forces ? work * leg->forces[i]
                                          : info->lengths[i] * info->lengths[i] * vector[i]);
    }
}

size_t kv_path_leading_equation(const kv_system *system, const double *vector) {
    const kv_system_info *info = kv_system_describe(system);
    size_t leader = 0;
    double lead = 0;
    for (size_t i = 0; i < info->equation_count; i++) {
        const double handicap = info->kinds[i] == KV_TRANSLATION ? 1 : 1e-3;
        const double size = fabs(vector[i]) * info->lengths[i] * handicap;
        if (size > lead) {
            leader = i;
            lead = size;
        }
    }
    return leader;
}

kv_status kv_path_response(kv_system *system, double *response, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    memcpy(response, kv_system_trial(system)->load_rate, count * sizeof *response);
    return kv_system_solve(system, 1, response, context);
}

kv_status kv_leg_find_response(kv_system *system, kv_leg *leg, kv_context *context) {
    double *response = KV_ARRAY(context, double, kv_system_describe(system)->equation_count);
    leg->response = response;
    KV_TRY(kv_system_factorize(system, context));
    KV_TRY(kv_path_response(system, response, context));
    const kv_system_info *info = kv_system_describe(system);
    leg->softness = fmax(kv_path_norm(system, response), kv_system_trial(system)->imposed_motion);
    leg->is_imposed = !info->has_forces && !info->large_displacements;
    if (!(leg->softness > 0)) {
        return kv_fail(context, "the loads do not move the structure: they are zero, cancel each "
                                "other or act only on the supports");
    }
    return KV_OK;
}

/* Whether the first correction to a linear prediction over this range is small. */
static kv_status stays_linear(kv_system *system, const kv_leg *leg, double range,
                              double most_yielding, double *vector, bool *linear,
                              kv_context *context) {
    const kv_state *committed = kv_system_committed(system);
    const size_t count = kv_system_describe(system)->equation_count;
    memset(vector, 0, count * sizeof *vector);
    kv_add_scaled(count, vector, leg->direction * range, leg->response);
    const double predicted = range * leg->softness;
    const kv_status status = kv_system_move(
        system, vector, committed->load_factor + leg->direction * range, false, context);
    *linear = false;
    if (status != KV_OK) {
        return status == KV_RETRY ? KV_OK : status;
    }
    memcpy(vector, kv_system_trial(system)->residual, count * sizeof *vector);
    kv_add_scaled(count, vector, -1, committed->residual);
    KV_TRY(kv_system_solve(system, 1, vector, context));
    kv_peak yielding = {0};
    if (isfinite(most_yielding)) {
        KV_TRY(kv_system_find_peak(system, KV_YIELD_RATIO, &yielding, context));
    }
    *linear = kv_path_norm(system, vector) <= tolerable_error * predicted &&
              yielding.value <= most_yielding;
    return KV_OK;
}

static double range_to_goal(const kv_system *system, const kv_leg *leg) {
    const kv_state *committed = kv_system_committed(system);
    if (leg->goal == KV_GOAL_LOAD) {
        return fabs(leg->value - committed->load_factor);
    }
    if (leg->goal == KV_GOAL_UNKNOWN) {
        return fabs((leg->value - committed->unknowns[leg->equation]) /
                    leg->response[leg->equation]);
    }
    return INFINITY;
}

/* Per load factor. Where every unknown is prescribed, it is that of the supports. */
static double leading_motion(const kv_system *system, const kv_leg *leg) {
    const kv_system_info *info = kv_system_describe(system);
    if (info->equation_count == 0) {
        return leg->softness;
    }
    const size_t leader = kv_path_leading_equation(system, leg->response);
    return fmax(fabs(leg->response[leader] * info->lengths[leader]),
                leg->softness / sqrt((double)info->equation_count));
}

kv_status kv_leg_find_range(kv_system *system, kv_leg *leg, kv_context *context) {
    const kv_system_info *info = kv_system_describe(system);
    const double per_extent = info->extent / leading_motion(system, leg);
    const double reach =
        info->large_displacements ? large_displacement_reach : small_displacement_reach;
    const double widest = fmin(reach * per_extent, range_to_goal(system, leg));
    double *vector = KV_ARRAY(context, double, info->equation_count);

    /* Under imposed deformations a structure can yield without changing its shape. */
    kv_peak yielding = {0};
    if (info->path_dependent) {
        KV_TRY(kv_system_find_peak(system, KV_YIELD_RATIO, &yielding, context));
    }
    const double most_yielding =
        info->path_dependent && !info->has_forces ? 1 + yielding.value : INFINITY;

    /* Bracket the end of the linear range, and then narrow the bracket. */
    double low = 0;
    double high = INFINITY;
    double range = fmin(first_reach * per_extent, widest);
    for (int attempt = 0; attempt < MOST_TRIES && low < widest && high > 1.5 * low; attempt++) {
        bool linear = false;
        KV_TRY(stays_linear(system, leg, range, most_yielding, vector, &linear, context));
        *(linear ? &low : &high) = range;
        if (low > 0 && isfinite(high)) {
            range = sqrt(low * high);
        } else {
            range = linear ? fmin(4 * range, widest) : range / 4;
        }
    }
    /* On a yield surface there may be no linear range at all. */
    const kv_state *start = kv_system_committed(system);
    const double moved =
        fmax(kv_path_norm(system, start->unknowns) / leg->softness, least_reach * per_extent);
    const double so_far = yielding.value >= 1 ? moved : 0;
    const double least = fmax(1e-3 * fabs(start->load_factor), least_share * so_far);
    leg->linear_range = fmin(fmax(fmax(low, least), high < INFINITY ? high / 1.5 : 0), widest);
    return kv_system_move(system, NULL, kv_system_committed(system)->load_factor, false, context);
}
