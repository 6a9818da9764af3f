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

/* ---- words.c: all of these give plain text, which has yet to be escaped ---- */

/* "first_yield.load_factor" becomes "First yield, load factor", and "modes.0.shape" "Mode 1". */
const char *words_of_path(const char *path, kv_context *context);

/* The name, with the unit in brackets if there is one. */
const char *words_with_unit(const page *on, const char *name, const char *dimension);

const char *words_of_number(const page *on, double number, const char *dimension);

/* With the digits that tell places on the structure apart, however far it is from the origin. */
const char *words_of_coordinate(const page *on, double coordinate, const char *dimension);

/* Rounded outwards, so that it is still a bound. */
const char *words_of_bound(const page *on, double bound, bool is_upper);

const char *words_of_range(const page *on, double low, double high, const char *dimension);

/* Any value on one line, as in a model. */
const char *words_of_value(const page *on, const kv_value *value);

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
void svg_to(svg *on, bool is_first, spot at);
void svg_line(svg *on, spot from, spot to, const char *colour, double width);
void svg_dot(svg *on, spot at, double radius, const char *fill, const char *edge);
void svg_arrow(svg *on, spot tail, spot head, const char *colour);

/* `attributes` is markup, such as an anchor. */
void svg_text(svg *on, spot at, const char *attributes, const char *text);
double svg_text_width(const char *text);

/* Beside a spot, wherever there is room, trying the side `away` first. False if there is none. */
bool svg_label(svg *on, spot at, spot away, const char *colour, const char *text);
void svg_reserve(svg *on, spot at, double radius);

/* Puts the drawing on the page with its caption, and with a `stem` into a file too. */
void page_add_figure(page *on, const svg *drawing, const char *title, const char *note,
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
void page_add_curves(page *on, const subject *of);
/* studies.c: the rows of a sweep or a search. */
void page_add_study(page *on, const subject *of);
/* The columns that matter most in those rows: what was varied, and then the result. */
size_t study_columns(const subject *of, const kv_column **columns, size_t most);
/* overview.c */
void page_add_overview(page *on, const kv_field *model);
/* shapes.c */
void page_add_shapes(page *on, const subject *of);
/* diagrams.c */
void page_add_diagrams(page *on, const subject *of);
/* views.c */
void page_add_view(page *on, const kv_field *field, const char *title, const char *note);
/* tables.c */
void page_add_table(page *on, const subject *of);

/* Whether a quantity is worth a figure: it is not for bookkeeping, and somewhere not zero. */
bool is_worth_drawing(const char *name, const kv_value *values);

#endif
