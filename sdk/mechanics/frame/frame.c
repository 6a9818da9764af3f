/* Opening a frame for its plastic analyses, and its elastic state. */
#include <kevalas/frame.h>
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

static const double smallest_step = 1e-3;
static const double longest_stride = 1.6; /* times what the stiffer end of a step predicts */
static const double least_jump = 1e-4;    /* of the frame's size */

kv_status kv_frame_read(const kv_value *parameters, const kv_problem *problem, kv_context *context,
                        kv_plastic_method *method, kv_system_options *options) {
    KV_TRY(kv_plastic_method_read(parameters, problem, context, method));
    *options =
        (kv_system_options){.size = sizeof *options,
                            .large_displacements = kv_flag(parameters, "large_displacements"),
                            .formulation = KV_HINGES,
                            .takes_constraints = true,
                            .surface = method->surface};
    return kv_member_check_surface(method->yield, method->surface, context);
}

void kv_frame_report_method(const kv_plastic_method *method, const kv_system *system,
                            kv_value *results, kv_context *context) {
    const char *yield = kv_instance_type(method->yield);
    kv_put_text(results, "yield", yield);
    kv_put_text(results, "assumptions",
                kv_format(context,
                          "%s; perfectly plastic hinges without length, by the surface '%s'; no "
                          "residual stress or buckling out of the plane",
                          kv_system_describe(system)->large_displacements
                              ? "second order"
                              : "first order, so no buckling",
                          yield));
}

bool kv_frame_has_jumped(const kv_corrector *corrector, const double *before) {
    const kv_state *trial = kv_system_trial(corrector->system);
    const double step = trial->load_factor - kv_system_committed(corrector->system)->load_factor;
    const double work = kv_dot(corrector->count, trial->load_rate, corrector->increment);
    const double rate = fmin(kv_dot(corrector->count, trial->load_rate, before),
                             kv_dot(corrector->count, trial->load_rate, corrector->response));
    const bool is_noticeable = kv_path_norm(corrector->system, corrector->increment) >
                               least_jump * kv_system_describe(corrector->system)->extent;
    return is_noticeable && rate > 0 && work > longest_stride * step * rate;
}

static kv_status step_elastically(kv_system *system, kv_corrector *corrector, double load_factor,
                                  double *response, kv_context *context) {
    const double start = kv_system_committed(system)->load_factor;
    KV_TRY(kv_system_move(system, NULL, start, true, context));
    KV_TRY(kv_system_factorize(system, context));
    KV_TRY(kv_path_response(system, response, context));
    memset(corrector->increment, 0, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->increment, load_factor - start, response);
    corrector->load_factor = load_factor;
    KV_TRY(kv_correct(corrector, context));
    size_t unstable = 0;
    KV_TRY(kv_system_inertia(system, &unstable, context));
    if (unstable > 0 || kv_frame_has_jumped(corrector, response)) {
        return kv_retry(context, "it buckles");
    }
    return kv_system_commit(system, context);
}

kv_status kv_frame_solve_elastic(kv_system *system, const kv_problem *problem,
                                 const double *loading, kv_context *context, double *reached) {
    kv_system_set_loading(system, KV_ARRAY(context, double, kv_problem_load_count(problem)),
                          loading);
    KV_TRY(kv_system_start(system, context));
    *reached = 1;
    if (!kv_system_describe(system)->large_displacements) {
        KV_TRY(kv_system_solve_linear(system, context));
        return kv_system_commit(system, context);
    }
    kv_corrector *corrector = kv_corrector_create(system, context);
    corrector->tolerance = 1e-10;
    double *response = KV_ARRAY(context, double, corrector->count);
    *reached = 0;
    for (double step = 0.5; *reached < 1 && step > smallest_step;) {
        const double target = fmin(*reached + step, 1);
        const kv_status status = step_elastically(system, corrector, target, response, context);
        if (status == KV_RETRY) {
            step /= 2;
            continue;
        }
        KV_TRY(status);
        *reached = target;
        step *= 1.5;
    }
    return kv_system_move(system, NULL, *reached, false, context);
}

kv_status kv_frame_describe(kv_system *system, kv_context *context, kv_beam_piece **pieces) {
    const size_t count = kv_system_describe(system)->element_count;
    *pieces = KV_ARRAY(context, kv_beam_piece, count);
    for (size_t e = 0; e < count; e++) {
        const kv_element_view *view = kv_system_element(system, e);
        const kv_element_hinges *table = kv_instance_query(view->instance, KV_ELEMENT_HINGES);
        KV_TRY(table->describe(view->layout->element, kv_system_element_state(system, e),
                               &(*pieces)[e], context));
    }
    return KV_OK;
}
