/* The report as it is being written, and the words and figures that go into it. */
#ifndef HTML_PAGE_H
#define HTML_PAGE_H

#include <kevalas/exhibit.h>

typedef struct page {
    const kv_run *run;
    kv_context *context;
    kv_buffer *out;   /* the part of the page in hand */
    kv_status status; /* of the figures that are saved as files */
    bool has_views;   /* so it needs the script */
    double extent;    /* of the structure; or 0 */
} page;

/* ---- labels.c: all of these give plain text, which has yet to be escaped ---- */

/* "first_yield.load_factor" becomes "First yield, load factor", and "modes.0.shape" "Mode 1". */
const char *label_of_path(const char *path, kv_context *context);

/* The name, with the unit in brackets if there is one. */
const char *label_with_unit(const page *page, const char *name, const char *dimension);

const char *label_of_number(const page *page, double number, const char *dimension);

/* With the digits that tell places on the structure apart, however far it is from the origin. */
const char *label_of_coordinate(const page *page, double coordinate, const char *dimension);

/* Rounded outwards, so that it is still a bound. */
const char *label_of_bound(const page *page, double bound, bool is_upper);

const char *label_of_range(const page *page, double low, double high, const char *dimension);

/* Any value on one line, as in a model. */
const char *label_of_value(const page *page, const kv_value *value);

/* Writes <tag>text</tag>. `tag` may go on with attributes. */
void write_element(kv_buffer *out, const char *tag, const char *text);

/* ---- svg.c ---- */

enum { FIGURE_WIDTH = 480, FONT_SIZE = 12, COLOURS = 7 };

#define INK "#222"
#define FAINT "#9aa0a6"

/* Okabe and Ito's, which the colour-blind can tell apart. */
enum { BLUE, VERMILION, GREEN, ORANGE, PURPLE, SKY, BLACK };
extern const char *const colours[COLOURS];

/* Viridis, from 0 to 1. */
const char *ramp_colour(double share, kv_context *context);

typedef struct spot {
    double x;
    double y; /* downwards */
} spot;

typedef struct box {
    spot low;
    spot high;
} box;

typedef struct svg {
    kv_buffer out;
    double height;
    box *labels; /* so far, which later ones avoid */
    size_t label_count;
} svg;

/* Adds "Mx y" or "Lx y" to the data of a path. */
void svg_to(svg *svg, bool is_first, spot at);
void svg_line(svg *svg, spot from, spot to, const char *colour, double width);
void svg_dot(svg *svg, spot at, double radius, const char *fill, const char *edge);
void svg_tile(svg *svg, spot a, spot b, const char *colour);
void svg_arrow(svg *svg, spot tail, spot head, const char *colour);

/* `attributes` is markup, such as an anchor. */
void svg_text(svg *svg, spot at, const char *attributes, const char *text);
double svg_text_width(const char *text);

/* Beside a spot, wherever there is room, trying the side `away` first. False if there is none. */
bool svg_label(svg *svg, spot at, spot away, const char *colour, const char *text);
void svg_reserve(svg *svg, spot at, double radius);

/* Puts the drawing on the page with its caption, and with a `stem` into a file too. */
void page_add_figure(page *page, const svg *drawing, const char *title, const char *note,
                     const char *stem);

/* ---- The parts of a report ---- */

/* An exhibit of an analysis. */
typedef struct subject {
    const kv_value *analysis;
    const kv_exhibit *exhibit;
    const char *title; /* of its path; "" for the analysis itself */
    const char *stem;
} subject;

/* curves.c */
void page_add_curves(page *page, const subject *subject);
/* studies.c: the rows of a sweep or a search. */
void page_add_study(page *page, const subject *subject);
/* The columns that matter most in those rows: what was varied, and then the result. */
size_t study_columns(const subject *subject, const kv_column **columns, size_t most);
/* overview.c */
void page_add_overview(page *page, const kv_field *model);
/* shapes.c */
void page_add_shapes(page *page, const subject *subject);
/* diagrams.c */
void page_add_diagrams(page *page, const subject *subject);
/* contacts.c: for a table of places that has a `pressure`. */
void page_add_contact(page *page, const subject *subject);
/* views.c */
void page_add_view(page *page, const kv_field *field, const char *title, const char *note);
/* tables.c */
void page_add_table(page *page, const subject *subject);

/* ---- envelopes.c ---- */

bool is_envelope(const subject *subject);

/* Its values are maps by quantity: of `max` and `min`, or of `inner_max` and so on. */
const kv_field *envelope_by_quantity(const kv_field *field, kv_context *context);

/* Which combinations govern such a quantity; "" for any other subject. */
const char *envelope_note(const page *page, const subject *subject, const kv_value *quantity);

/* False if these records are no ranges. */
bool page_add_ranges(const page *page, const subject *subject);

/* Whether a quantity is worth a figure: it is not for bookkeeping, does not follow from the
 * stresses that are drawn, and is somewhere not zero. */
bool is_worth_drawing(const char *name, const kv_value *values);

#endif
