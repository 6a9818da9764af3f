/* One call of the UMAT. Its components are in Kevalas's order, with engineering shear strains. */
#include "umat.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <setjmp.h>
#include <stdio.h>
#include <string.h>

enum { N = KV_COMPONENTS };

/* The DTIME of a load that is applied at once, since many UMATs divide by it. */
static const double instant = 1e-20;

static const double difference_step = 1e-6; /* of the strain */
static const double least_strain = 1e-4;

/* Fortran passes all by reference, and the length of a string after the last argument. */
void umat_(double *stress, double *statev, double *ddsdde, double *sse, double *spd, double *scd,
           double *rpl, double *ddsddt, double *drplde, double *drpldt, double *stran,
           double *dstran, double *time, double *dtime, double *temp, double *dtemp, double *predef,
           double *dpred, char *cmname, int *ndi, int *nshr, int *ntens, int *nstatv, double *props,
           int *nprops, double *coords, double *drot, double *pnewdt, double *celent,
           double *dfgrd0, double *dfgrd1, int *noel, int *npt, int *layer, int *kspt, int *jstep,
           int *kinc, size_t cmname_length);

/* These are copies, as a UMAT may write to any of them. */
typedef struct arguments {
    double stress[N], ddsdde[N * N], rpl, ddsddt[N], drplde[N], drpldt, stran[N], dstran[N];
    double time[2], dtime, temp, dtemp, predef, dpred, coords[3], drot[9], pnewdt, celent;
    double dfgrd0[9], dfgrd1[9];
    char cmname[NAME_LENGTH];
    int ndi, nshr, ntens, nstatv, nprops, noel, npt, layer, kspt, jstep[4], kinc;
} arguments;

static _Thread_local struct {
    jmp_buf exit;
    const char *reason;
    char message[MESSAGE_SIZE];
    bool is_warning;
} running;

void umat_note(const char *message, bool is_warning) {
    (void)snprintf(running.message, sizeof running.message, "%s", message);
    running.is_warning = is_warning;
}

void umat_abandon(const char *reason) {
    running.reason = reason;
    longjmp(running.exit, 1);
}

/* Strains are small and the axes turn with the wall, so F = 1 + strain. */
static void set_gradient(const double *strain, double gradient[9]) {
    static const size_t components[9] = {KV_11, KV_12, KV_13, KV_12, KV_22,
                                         KV_23, KV_13, KV_23, KV_33};
    for (size_t i = 0; i < 9; i++) {
        gradient[i] = components[i] < KV_12 ? 1 + strain[components[i]] : strain[components[i]] / 2;
    }
}

/* Without time, each increment takes 1. So TIME is 0 only in the first, where UMATs initialise. */
static double duration_of(const umat *law, const kv_increment *increment) {
    return law->time_unit > 0 ? fmax(increment->time_step / law->time_unit, instant) : 1;
}

static arguments prepare(const umat *law, const kv_increment *increment) {
    const double *history = increment->committed;
    const int count = (int)law->space->count;
    arguments call = {.time = {history[CLOCK], history[CLOCK]},
                      .dtime = duration_of(law, increment),
                      .temp = increment->old_temperature,
                      .dtemp = increment->temperature - increment->old_temperature,
                      .drot = {1, 0, 0, 0, 1, 0, 0, 0, 1},
                      .pnewdt = 1e36,
                      .celent = law->element_length,
                      .ndi = count == N ? 3 : 2,
                      .nshr = count == N ? 3 : 1,
                      .ntens = count,
                      .nstatv = law->state_count,
                      .nprops = law->constant_count,
                      .noel = 1,
                      .npt = 1,
                      .layer = 1,
                      .kspt = 1,
                      .jstep = {1, 1},
                      .kinc = (int)history[INCREMENTS] + 1};
    for (size_t i = 0; i < law->space->count; i++) {
        const size_t component = law->space->components[i];
        call.stress[i] = increment->old_stress[component];
        call.stran[i] = increment->old_strain[component];
        call.dstran[i] = increment->strain[component] - call.stran[i];
    }
    memcpy(call.coords, increment->position, sizeof call.coords);
    memcpy(call.cmname, law->name, sizeof call.cmname);
    set_gradient(increment->old_strain, call.dfgrd0);
    set_gradient(increment->strain, call.dfgrd1);
    return call;
}

/* False if the UMAT has stopped. */
static bool run(const umat *law, arguments *a, double *history) {
    running.message[0] = '\0';
    running.is_warning = false;
    if (setjmp(running.exit) != 0) {
        return false;
    }
    umat_(a->stress, &history[STATEV], a->ddsdde, &history[SSE], &history[SPD], &history[SCD],
          &a->rpl, a->ddsddt, a->drplde, &a->drpldt, a->stran, a->dstran, a->time, &a->dtime,
          &a->temp, &a->dtemp, &a->predef, &a->dpred, a->cmname, &a->ndi, &a->nshr, &a->ntens,
          &a->nstatv, law->constants, &a->nprops, a->coords, a->drot, &a->pnewdt, &a->celent,
          a->dfgrd0, a->dfgrd1, &a->noel, &a->npt, &a->layer, &a->kspt, a->jstep, &a->kinc,
          sizeof a->cmname);
    return true;
}

/* Only the first text is shown, as every point of every iteration may have another. */
static void pass_on_warning(const umat *law, kv_context *context) {
    kv_lock();
    if (!law->first_warning[0]) {
        memcpy(law->first_warning, running.message, MESSAGE_SIZE);
    }
    kv_unlock();
    kv_warn(context, law->parameters, "the UMAT warns: %s", law->first_warning);
}

static kv_status run_safely(const umat *law, arguments *call, double *history,
                            kv_context *context) {
    if (!law->is_thread_safe) {
        kv_lock();
    }
    const bool has_returned = run(law, call, history);
    if (!law->is_thread_safe) {
        kv_unlock();
    }
    if (!has_returned) {
        return kv_fail(context, "the UMAT %s%s%s", running.reason, running.message[0] ? ": " : "",
                       running.message);
    }
    if (running.is_warning) {
        pass_on_warning(law, context);
    }
    return KV_OK;
}

static void collect(const umat *law, const arguments *call, const kv_increment *increment,
                    kv_update *result) {
    const size_t count = law->space->count;
    const size_t *components = law->space->components;
    for (size_t i = 0; i < count; i++) {
        result->stress[components[i]] = call->stress[i];
        for (size_t j = 0; j < count; j++) {
            result->tangent[components[i]][components[j]] = call->ddsdde[i + j * count];
        }
    }
    for (size_t i = KV_13; count < N && i <= KV_23; i++) {
        result->tangent[i][i] = law->transverse_shear[i - KV_13];
        result->stress[i] = result->tangent[i][i] * increment->strain[i];
    }
    if (law->plastic_strain != KV_NONE) {
        const double plastic = increment->trial[law->plastic_strain];
        const double reached = plastic > 0 ? law->yield_stress + law->modulus * plastic
                                           : umat_von_mises(result->stress);
        result->yielding =
            (kv_yielding){.yield_ratio = reached / law->yield_stress, .plastic_strain = plastic};
    }
}

/* A UMAT that cuts the step often returns at once, and leaves nothing to iterate with. */
static bool has_result(const kv_increment *increment, const kv_update *result) {
    double change = 0;
    for (size_t i = 0; i <= KV_12; i++) {
        change += fabs(result->stress[i] - increment->old_stress[i]);
    }
    return change > 0 && isfinite(change) && result->tangent[KV_11][KV_11] != 0;
}

static kv_status call_once(const umat *law, const kv_increment *increment, kv_update *result,
                           kv_context *context) {
    double *history = increment->trial;
    arguments call = prepare(law, increment);
    if (history[INCREMENTS] == 0) {
        const kv_value *initial = kv_get(law->parameters, "initial_state");
        for (size_t i = 0; i < kv_count(initial); i++) {
            history[STATEV + i] = kv_number_at(initial, i);
        }
    }
    history[INCREMENTS] += 1;
    history[CLOCK] += call.dtime;
    KV_TRY(run_safely(law, &call, history, context));
    collect(law, &call, increment, result);
    result->step_share = fmin(call.pnewdt, 1);
    return call.pnewdt < 1 && !has_result(increment, result)
               ? kv_retry(context, "the UMAT asks for a shorter step by PNEWDT")
               : KV_OK;
}

/* The call for the strain itself comes last, so that its history is the one that stays. */
kv_status umat_differentiate(const umat *law, const kv_increment *increment, kv_update *result,
                             kv_context *context) {
    const size_t *components = law->space->components;
    const size_t bytes = (STATEV + (size_t)law->state_count) * sizeof(double);
    const double step = difference_step * fmax(kv_largest(N, increment->strain), least_strain);
    kv_update nearby[N][2];
    for (size_t k = 0; k < 2 * law->space->count; k++) {
        kv_increment moved = *increment;
        moved.strain[components[k / 2]] += k % 2 ? -step : step;
        nearby[k / 2][k % 2] = *result;
        KV_TRY(call_once(law, &moved, &nearby[k / 2][k % 2], context));
        memcpy(increment->trial, increment->committed, bytes);
    }
    KV_TRY(call_once(law, increment, result, context));
    for (size_t j = 0; j < law->space->count; j++) {
        for (size_t i = 0; i < law->space->count; i++) {
            const size_t row = components[i];
            result->tangent[row][components[j]] =
                (nearby[j][0].stress[row] - nearby[j][1].stress[row]) / (2 * step);
        }
    }
    return KV_OK;
}

/* With no increment at all, the UMAT's own tangent is the one that unloading would meet. */
kv_status umat_update(const void *data, const kv_increment *increment, kv_update *result,
                      kv_context *context) {
    const umat *law = data;
    double change[N];
    memcpy(change, increment->strain, sizeof change);
    kv_add_scaled(N, change, -1, increment->old_strain);
    const bool moves = increment->time_step > 0 ||
                       kv_largest(N, change) > difference_step * kv_largest(N, increment->strain);
    return (law->differentiates && moves ? umat_differentiate : call_once)(law, increment, result,
                                                                           context);
}
