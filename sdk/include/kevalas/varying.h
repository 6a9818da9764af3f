/* Numbers that vary from place to place: expressions of position, and tables.
 *
 * A manifest allows them with `varies: true` on a number. kv_as_number then gives NAN for one that
 * does vary. Sections evaluate theirs where they are placed. Loads reach elements as samples. */
#ifndef KEVALAS_VARYING_H
#define KEVALAS_VARYING_H

#include <kevalas/element.h>

#ifdef __cplusplus
extern "C" {
#endif

/* A point of the undeformed structure, by the names that a model uses. What a geometry does not
 * have is NAN. */
typedef struct kv_spot {
    double x;
    double y;
    double z;
    double r;        /* from the z axis */
    double theta;    /* round it from x, in degrees from 0 to 360 */
    double s;        /* the distance from the start of the segment or member */
    double position; /* s over its length */
} kv_spot;

bool kv_varies(const kv_value *value);

/* For any number, also one that does not vary. Thread-safe. */
double kv_value_at(const kv_value *value, const kv_spot *spot);

/* ---- Sections ---- */

/* What a section is laid on. `along` is the one that its operations take, from 0 to 1. On a
 * surface it is one cell, and every `along` gives the centre. */
typedef struct kv_track {
    const void *data;
    kv_spot (*spot_at)(const void *data, double along);
} kv_track;

#define KV_SECTION_VARYING "section.varying", 1

typedef struct kv_section_varying {
    /* Makes the `self` of the section on a track, which lasts as long as the context. If nothing
     * varies, that is `self` again. Only such a one is asked for its properties. */
    kv_status (*place)(const void *self, kv_track track, kv_context *context, const void **placed);
} kv_section_varying;

/* Checks the section's numbers along a track, and gives the section as it is there, with the same
 * parameters and interfaces. For a geometry that needs its properties; the host places any other
 * section at the centre of each cell. */
kv_status kv_section_place(const kv_instance *section, kv_track track, kv_context *context,
                           const kv_instance **placed);

/* ---- Loads ---- */

/* A varying load is given by its values at a cell's samples. Those of a line are at the fractions
 * kv_line_samples of its length. Those of any other cell are at its nodes. */
enum { KV_LINE_SAMPLES = 5, KV_MOST_SAMPLES = 27 };
extern const double kv_line_samples[KV_LINE_SAMPLES];

/* The factors of a line's samples in the value at a fraction of its length. */
void kv_line_weights(double fraction, double weights[KV_LINE_SAMPLES]);

/* kv_pressure_at and the state's heating, with their varying parts, at a point of a cell. */
double kv_pressure_within(const kv_load *load, double height, size_t count, const double *weights);
kv_heating kv_heating_within(const kv_element_state *state, size_t count, const double *weights);

#define KV_ELEMENT_SAMPLING "element.sampling", 1

/* An element that offers this takes its pressures and heating from the functions above. Any other
 * is refused loads that vary. */
typedef struct kv_element_sampling {
    /* The factors of the samples at a point of kv_element_interpolation. */
    void (*weigh)(const void *element, size_t point, double *weights);
    /* Optional. As `thermal` in a kv_equilibrium_form, but [parameter][sample][2]. Without it, a
     * form takes the mean temperature. */
    const double *(*thermal)(const void *element);
} kv_element_sampling;

#ifdef __cplusplus
}
#endif

#endif
