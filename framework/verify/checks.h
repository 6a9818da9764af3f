/* What the checks of each kind of plugin share. */
#ifndef FRAMEWORK_VERIFY_CHECKS_H
#define FRAMEWORK_VERIFY_CHECKS_H

#include "model/problem.h"

typedef struct finding {
    const char *claim;
    double worst;
    double tolerance;   /* INFINITY for a figure that is only reported */
    size_t sample;      /* that gave the worst */
    const char *detail; /* or NULL: more about the worst */
} finding;

typedef struct inspection {
    const model *specimen;
    const kv_instance *subject;
    size_t sample; /* among the manifest's */
    uint64_t seed;
    kv_context *context;
    finding *findings;
    size_t finding_count;
} inspection;

/* Notes one measurement for a claim. The worst decides, and NAN is worst of all. Gives the finding
 * if this one is its worst, and otherwise NULL. */
finding *measure(inspection *inspection, const char *claim, double error, double tolerance);
void confirm(inspection *inspection, const char *claim, bool holds);

/* The specimen's first analysis, for checks that need a whole structure. */
kv_status specimen_problem(const inspection *inspection, kv_problem **problem);

/* Materials, sections and elements all map a deformation and a history to forces and a tangent. */
typedef struct response {
    size_t count;
    size_t history_size;
    const double *scale; /* the size of each deformation at a strain of 1 */
    double largest_strain;
    bool unsymmetric;
    bool writes_all_history;
    void *data;
    void (*advance)(void *data); /* or NULL: before each step of the path */
    /* `force` and `tangent` arrive zeroed. */
    kv_status (*respond)(const void *data, const double *deformation, const double *committed,
                         double *trial, double *force, double *tangent, kv_context *context);
} response;

/* Follows a random path, and checks the tangent, its symmetry and the handling of history. */
kv_status check_response(inspection *inspection, const response *subject);

/* Replaces each NAN among an element's unknowns with the value at which it takes no force. */
bool balance_own_unknowns(const kv_element_layout *layout, const double *tangent, double *unknowns,
                          kv_context *context);

kv_status check_material(inspection *inspection);
kv_status check_section(inspection *inspection);
kv_status check_yield(inspection *inspection);
kv_status check_element(inspection *inspection);
kv_status check_element_theory(inspection *inspection, const kv_problem *problem,
                               bool large_displacements);
kv_status check_recovery(inspection *inspection, const kv_problem *problem,
                         bool large_displacements);
kv_status check_solver(inspection *inspection);
kv_status check_optimiser(inspection *inspection);
kv_status check_eigensolver(inspection *inspection);
kv_status check_strategy(inspection *inspection);
kv_status check_analysis(inspection *inspection);
kv_status check_geometry(inspection *inspection);
kv_status check_writer(inspection *inspection);

#endif
