/* Printing millions of numbers. printf would take as long as solving for them, since it works in
 * exact arithmetic. Seventeen digits have enough to spare for one rounding in a longer type. */
#include <kevalas/buffer.h>

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <string.h>

enum { ALL_DIGITS = 17, TYPED_DIGITS = 15, LONGEST = 32, EXACT_POWERS = 27 };

static const double digits_per_bit = 0.30102999566398120;

/* Up to this, powers of ten are exact in 64 bits of mantissa. */
static const long double powers[EXACT_POWERS + 1] = {
    1e0L,  1e1L,  1e2L,  1e3L,  1e4L,  1e5L,  1e6L,  1e7L,  1e8L,  1e9L,
    1e10L, 1e11L, 1e12L, 1e13L, 1e14L, 1e15L, 1e16L, 1e17L, 1e18L, 1e19L,
    1e20L, 1e21L, 1e22L, 1e23L, 1e24L, 1e25L, 1e26L, 1e27L};

/* The number is digits times ten to the exponent. */
typedef struct decimal {
    uint64_t digits;
    int exponent;
} decimal;

static long double shifted(long double number, int places) {
    return places >= 0 ? number * powers[places] : number / powers[-places];
}

static decimal rounded(double size, int exponent) {
    return (decimal){(uint64_t)llrintl(shifted(size, -exponent)), exponent};
}

/* A decimal that is well within half a step of the number reads back as it. */
static bool reads_back(decimal short_form, double size) {
    const long double error = shifted((int64_t)short_form.digits, short_form.exponent) - size;
    return (double)(size + 1.01L * error) == size;
}

static void write_decimal(kv_buffer *buffer, bool is_negative, decimal number) {
    char text[LONGEST];
    char *start = &text[LONGEST];
    for (; number.digits % 10 == 0; number.digits /= 10) {
        number.exponent++;
    }
    for (int zeros = 0; zeros < number.exponent; zeros++) {
        *--start = '0';
    }
    for (int place = number.exponent; number.digits > 0 || place <= 0; place++) {
        if (place == 0 && number.exponent < 0) {
            *--start = '.';
        }
        *--start = (char)('0' + number.digits % 10);
        number.digits /= 10;
    }
    if (is_negative) {
        *--start = '-';
    }
    kv_write_bytes(buffer, start, (size_t)(&text[LONGEST] - start));
}

void kv_write_number(kv_buffer *buffer, double number) {
    const double size = fabs(number);
    if (size == 0) {
        kv_write(buffer, "0");
        return;
    }
    if (LDBL_MANT_DIG < 64 || !(size >= 1e-10 && size < 1e15)) {
        kv_print(buffer, "%.17g", number);
        return;
    }
    int leading = (int)floor(ilogb(size) * digits_per_bit);
    leading += shifted(size, -leading) >= 10;
    const decimal short_form = rounded(size, leading + 1 - TYPED_DIGITS);
    write_decimal(buffer, number < 0,
                  reads_back(short_form, size) ? short_form
                                               : rounded(size, leading + 1 - ALL_DIGITS));
}

const char *kv_quantity_text(const kv_value *parameter, double number, const char *dimension,
                             kv_context *context) {
    const char *symbol = kv_unit_symbol(parameter, dimension, context);
    const bool is_round = fabs(number) >= 1e5 && fabs(number) < 1e7;
    return kv_format(context, is_round ? "%.0f%s%s" : "%.5g%s%s", number + 0.0,
                     symbol[0] ? " " : "", symbol);
}
