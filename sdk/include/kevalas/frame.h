/* What the plastic analyses of frames share. They work on a system opened with KV_HINGES. */
#ifndef KEVALAS_FRAME_H
#define KEVALAS_FRAME_H

#include <kevalas/beam.h>
#include <kevalas/path.h>
#include <kevalas/plastic.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Reads the parameters `yield`, `optimiser` and `large_displacements`. */
kv_status kv_frame_read(const kv_value *parameters, const kv_problem *problem, kv_context *context,
                        kv_plastic_method *method, kv_system_options *options);

/* Puts `yield` and `assumptions`. */
void kv_frame_report_method(const kv_plastic_method *method, const kv_system *system,
                            kv_value *results, kv_context *context);

/* Goes from hinge to hinge until the frame carries no more, on a system that was opened with these
 * options and has not been started. Puts `load_factor`, `ends_by`, `hinges` and `path`, and leaves
 * the last state as the trial state. */
kv_status kv_frame_follow_hinges(kv_system *system, const kv_plastic_method *method,
                                 const kv_system_options *options, kv_value *results,
                                 kv_context *context);

/* The same on a system of its own, for the load factor alone, with a factor in `scaled` for each
 * load. It goes no further than `enough`. It is 0 if the constant loads are too much, and INFINITY
 * if nothing collapses. Second order never gives more than first order here, so that no design
 * counts on a beam hanging as a cable. */
kv_status kv_frame_collapse_factor(const kv_plastic_method *method,
                                   const kv_system_options *options, const double *scaled,
                                   double enough, kv_context *context, double *factor);

/* Starts a system and brings it, without hinges, to a loading; or, if it buckles first, to the
 * share of it that is `reached`. The state is committed, and the trial state too. */
kv_status kv_frame_solve_elastic(kv_system *system, const kv_problem *problem,
                                 const double *loading, kv_context *context, double *reached);

/* Whether a load step that has converged went further than the tangents at its ends explain, as
 * when a shallow frame has snapped through. `before` is the response at its start. */
bool kv_frame_has_jumped(const kv_corrector *corrector, const double *before);

/* The pieces of all elements in the trial state. */
kv_status kv_frame_describe(kv_system *system, kv_context *context, kv_beam_piece **pieces);

/* ---- Cone programs in the forces of the elements, three variables for each ---- */

typedef struct kv_frame_program {
    kv_program program;
    size_t *cone_sizes;
    kv_context *context;
} kv_frame_program;

/* Adds variables, and gives the first. */
size_t kv_frame_add_variables(kv_frame_program *built, size_t count);
/* Makes the next rows of the conditions a cone. */
void kv_frame_add_cone(kv_frame_program *built, size_t rows);

/* These programs know only springs at points. */
kv_status kv_frame_refuse_beds(const kv_system *system, kv_context *context);

/* Adds a variable for the force of each spring, and gives them by equation; KV_NONE for none. */
const size_t *kv_frame_add_springs(kv_frame_program *built, const kv_system *system);

/* Adds a row for each equation: the forces from `first` on balance `loads`, on the pieces' chords.
 */
void kv_frame_add_equilibrium(kv_frame_program *built, const kv_system *system,
                              const kv_beam_piece *pieces, size_t first, const size_t *springs,
                              const double *loads);

/* Keeps a piece, with three variables from `first` added to its forces, within a surface all along
 * it. Unless `capacity` is KV_NONE, that variable multiplies its plastic moment. */
void kv_frame_add_yield(kv_frame_program *built, const kv_beam_piece *piece,
                        const kv_yield_set *surface, size_t first, size_t capacity);

/* `cost` has an entry for each of the first `cost_count` variables. */
kv_status kv_frame_solve_program(kv_frame_program *built, const kv_plastic_method *method,
                                 size_t cost_count, const double *cost, kv_optimum *optimum);

#ifdef __cplusplus
}
#endif

#endif
