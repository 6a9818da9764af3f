/* Rings or welds in a row along a segment:
 *
 *     spacing          one after each spacing, but not at the end; `first` moves the row
 *     spacing, count   so many of those, and the last may be at the end
 *     count            so many, with equal bays; `first` sets the two outer bays */
#include "reader.h"

#include <math.h>

/* Of the spacing: so near to the end is at the end, since typed dimensions are rounded. */
static const double at_the_end = 1e-3;
enum { LONGEST_ROW = 10000 };

kv_status read_row(const kv_value *written, const segment *piece, kv_context *context,
                   double **distances, size_t *count) {
    const double length = piece->shape.length;
    const kv_value *given_first = kv_get(written, "first");
    double spacing = kv_number(written, "spacing");
    double number = kv_number(written, "count");
    double first = given_first ? kv_as_number(given_first) : spacing;
    if (spacing == 0 && number == 0) {
        return kv_reject(context, written, "a row needs 'spacing' or 'count'");
    }
    if (spacing == 0) {
        first = given_first ? first : length / (number + 1);
        spacing = number > 1 ? (length - 2 * first) / (number - 1) : length;
    } else if (number == 0) {
        number = ceil((length - first) / spacing - at_the_end);
    }
    const double last = first + (number - 1) * spacing;
    if (number < 1 || spacing <= 0 || last > length + at_the_end * spacing) {
        return kv_reject(context, written, "the row does not fit along '%s', which is %g long",
                         piece->name, length);
    }
    if (number > LONGEST_ROW) {
        return kv_reject(context, written, "this gives a row of %g, and the limit is %d", number,
                         LONGEST_ROW);
    }
    *count = (size_t)number;
    *distances = KV_ARRAY(context, double, *count);
    for (size_t i = 0; i < *count; i++) {
        const double distance = first + (double)i * spacing;
        (*distances)[i] = distance > length - at_the_end * spacing ? length : distance;
    }
    return KV_OK;
}
