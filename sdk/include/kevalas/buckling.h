/* Linear buckling, for the analyses that need its modes. */
#ifndef KEVALAS_BUCKLING_H
#define KEVALAS_BUCKLING_H

#include <kevalas/stability.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The numbers of waves to try. */
typedef struct kv_wave_range {
    size_t first;
    size_t last; /* KV_NONE for as many as can buckle */
} kv_wave_range;

/* Reads a pair [first, last], or NULL. */
kv_status kv_wave_range_read(const kv_value *written, const kv_modes *modes, kv_context *context,
                             kv_wave_range *range);

/* The last of the range in which the base's trial state can be unstable. */
kv_status kv_wave_range_end(kv_wave_range range, kv_system *base, kv_modes *modes,
                            kv_context *context, size_t *last);

typedef struct kv_buckling kv_buckling;

typedef struct kv_buckling_request {
    /* With `mode_supports`, `waves`, `prestress` and `eigensolver`, as the analysis `buckling` has
     * them. Each may be missing. */
    const kv_value *parameters;
    size_t mode_count;
    bool axisymmetric; /* in place of `waves` */
} kv_buckling_request;

/* Checks all that can be checked without solving. */
kv_status kv_buckling_open(const kv_problem *problem, const kv_buckling_request *request,
                           kv_context *context, kv_buckling **buckling);

/* The structure before it buckles. */
const kv_system *kv_buckling_base(const kv_buckling *buckling);

/* Puts `load_factor`, `modes`, `proof`, `knockdown` where it applies, and what belongs to the state
 * before buckling. Graded meshes are refined until they resolve each mode. */
kv_status kv_buckling_solve(kv_buckling *buckling, kv_value *results, kv_context *context);

/* The same, but it puts nothing if there is no mode below this load factor, and that is far cheaper
 * to show. It may pass over a mode that is less than a percent or two below. */
kv_status kv_buckling_solve_below(kv_buckling *buckling, double load_factor, kv_value *results,
                                  kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
