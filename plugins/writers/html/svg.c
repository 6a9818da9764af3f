/* Drawing in SVG. Styles are attributes, so that a figure looks the same in a file of its own. */
#include "page.h"

#include <math.h>
#include <string.h>

const char *const colours[COLOURS] = {"#0072b2", "#d55e00", "#009e73", "#e69f00",
                                      "#cc79a7", "#56b4e9", "#000000"};

enum { MOST_LABELS = 300, LONGEST_LABEL = 60 };

const char *ramp_colour(double share, kv_context *context) {
    static const double stops[][3] = {{68, 1, 84},    {70, 50, 126},  {54, 92, 141},
                                      {39, 127, 142}, {31, 161, 135}, {74, 193, 109},
                                      {160, 218, 57}, {253, 231, 37}};
    const size_t last = KV_LENGTH(stops) - 1;
    const double place = fmin(fmax(share, 0), 0.9999) * (double)last;
    const size_t below = (size_t)place;
    unsigned long colour = 0;
    for (size_t k = 0; k < 3; k++) {
        const double part =
            stops[below][k] + (place - (double)below) * (stops[below + 1][k] - stops[below][k]);
        colour = colour << 8U | (unsigned long)part;
    }
    return kv_format(context, "#%06lx", colour);
}

static double tenths(double coordinate) {
    return isfinite(coordinate) ? round(10 * coordinate) / 10 : 0;
}

void svg_to(svg *svg, bool is_first, spot at) {
    kv_write(&svg->out, is_first ? "M" : "L");
    kv_write_number(&svg->out, tenths(at.x));
    kv_write(&svg->out, " ");
    kv_write_number(&svg->out, tenths(at.y));
}

void svg_line(svg *svg, spot from, spot to, const char *colour, double width) {
    kv_write(&svg->out, "<path d=\"");
    svg_to(svg, true, from);
    svg_to(svg, false, to);
    kv_print(&svg->out, "\" stroke=\"%s\" stroke-width=\"%g\"/>", colour, width);
}

void svg_dot(svg *svg, spot at, double radius, const char *fill, const char *edge) {
    kv_print(&svg->out, "<circle cx=\"%g\" cy=\"%g\" r=\"%g\" fill=\"%s\" stroke=\"%s\"/>",
             tenths(at.x), tenths(at.y), radius, fill, edge);
}

void svg_arrow(svg *svg, spot tail, spot head, const char *colour) {
    const double length = hypot(head.x - tail.x, head.y - tail.y);
    if (!(length > 1)) {
        return;
    }
    const double size = fmin(6, length) / length;
    const spot back = {(tail.x - head.x) * size, (tail.y - head.y) * size};
    svg_line(svg, tail, (spot){head.x + back.x, head.y + back.y}, colour, 1.2);
    kv_write(&svg->out, "<path d=\"");
    svg_to(svg, true, head);
    svg_to(svg, false, (spot){head.x + back.x + 0.4 * back.y, head.y + back.y - 0.4 * back.x});
    svg_to(svg, false, (spot){head.x + back.x - 0.4 * back.y, head.y + back.y + 0.4 * back.x});
    kv_print(&svg->out, "\" fill=\"%s\"/>", colour);
}

static size_t shown_bytes(const char *text, size_t *letters) {
    size_t bytes = 0;
    for (*letters = 0;
         text[bytes] && (*letters < LONGEST_LABEL || ((unsigned char)text[bytes] & 0xC0U) == 0x80);
         bytes++) {
        *letters += ((unsigned char)text[bytes] & 0xC0U) != 0x80;
    }
    return bytes;
}

double svg_text_width(const char *text) {
    size_t letters = 0;
    (void)shown_bytes(text, &letters);
    return 0.56 * FONT_SIZE * (double)letters;
}

void svg_text(svg *svg, spot at, const char *attributes, const char *text) {
    size_t letters = 0;
    const size_t bytes = shown_bytes(text, &letters);
    kv_print(&svg->out, "<text x=\"%g\" y=\"%g\" %s%s>", tenths(at.x),
             tenths(at.y + 0.35 * FONT_SIZE), attributes,
             strstr(attributes, "fill") ? "" : " fill=\"" INK "\"");
    kv_write_escaped(&svg->out,
                     text[bytes] ? kv_format(svg->out.context, "%.*s...", (int)bytes, text) : text);
    kv_write(&svg->out, "</text>");
}

static bool has_room(const svg *svg, box wanted) {
    bool is_free = wanted.low.x >= 0 && wanted.low.y >= 0 && wanted.high.x <= FIGURE_WIDTH &&
                   wanted.high.y <= svg->height;
    for (size_t i = 0; is_free && i < svg->label_count; i++) {
        const box *other = &svg->labels[i];
        is_free = wanted.high.x <= other->low.x || other->high.x <= wanted.low.x ||
                  wanted.high.y <= other->low.y || other->high.y <= wanted.low.y;
    }
    return is_free;
}

void svg_reserve(svg *svg, spot at, double radius) {
    *KV_APPEND(svg->out.context, svg->labels, svg->label_count) =
        (box){{at.x - radius, at.y - radius}, {at.x + radius, at.y + radius}};
}

bool svg_label(svg *svg, spot at, spot away, const char *colour, const char *text) {
    static const double turns[] = {0, 0.8, -0.8, 1.6, -1.6, 2.4, -2.4, 3.14};
    const spot half = {svg_text_width(text) / 2 + 1, FONT_SIZE / 2.0 + 1};
    for (size_t i = 0; i < 2 * KV_LENGTH(turns) && svg->label_count < MOST_LABELS; i++) {
        const double angle = atan2(away.y, away.x) + turns[i % KV_LENGTH(turns)];
        const double gap = i < KV_LENGTH(turns) ? 6 : 18;
        const spot way = {fmax(fmin(1.5 * cos(angle), 1), -1), fmax(fmin(1.5 * sin(angle), 1), -1)};
        const spot centre = {at.x + way.x * (half.x + gap), at.y + way.y * (half.y + gap - 2)};
        const box wanted = {{centre.x - half.x, centre.y - half.y},
                            {centre.x + half.x, centre.y + half.y}};
        if (has_room(svg, wanted)) {
            *KV_APPEND(svg->out.context, svg->labels, svg->label_count) = wanted;
            svg_text(svg, centre,
                     kv_format(svg->out.context,
                               "text-anchor=\"middle\" fill=\"%s\" stroke=\"#fff\" "
                               "stroke-width=\"3\" paint-order=\"stroke\"",
                               colour),
                     text);
            return true;
        }
    }
    return false;
}

void page_add_figure(page *page, const svg *drawing, const char *title, const char *note,
                     const char *stem) {
    kv_buffer whole = {.context = page->context};
    kv_print(
        &whole,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 %d %.0f\" role=\"img\" "
        "font-size=\"%d\" "
        "font-family=\"Helvetica, Arial, sans-serif\" fill=\"none\" stroke-linejoin=\"round\">",
        FIGURE_WIDTH, drawing->height, FONT_SIZE);
    write_element(&whole, "title", kv_format(page->context, "%s. %s", title, note));
    kv_print(&whole, "<rect width=\"%d\" height=\"%.0f\" fill=\"#fff\"/>", FIGURE_WIDTH,
             drawing->height);
    kv_write_bytes(&whole, kv_written(&drawing->out), drawing->out.length);
    kv_write(&whole, "</svg>\n");
    kv_write(page->out, "<figure>");
    kv_write_bytes(page->out, whole.data, whole.length);
    kv_write(page->out, "<figcaption>");
    write_element(page->out, "b", kv_format(page->context, "%s. ", title));
    kv_write_escaped(page->out, note);
    kv_write(page->out, "</figcaption></figure>\n");
    if (stem && page->status == KV_OK) {
        page->status =
            kv_output_write(page->run->output, kv_output_name(page->run->output, stem, ".svg"),
                            &whole, page->context);
    }
}

void svg_tile(svg *svg, spot a, spot b, const char *colour) {
    kv_print(
        &svg->out,
        "<path d=\"M%.1f %.1fH%.1fV%.1fH%.1fz\" fill=\"%s\" stroke=\"%s\" stroke-width=\".5\"/>",
        a.x, a.y, b.x, b.y, a.x, colour, colour);
}
