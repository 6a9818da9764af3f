#include "core/decode.h"

#include <ctype.h>
#include <stdint.h>
#include <string.h>

enum {
    END_OF_FILE = 0x1A,
    EN_DASH = 0x2013,
    MINUS = 0x2212,
    BYTE_ORDER_MARK = 0xFEFF,
    UNKNOWN = 0xFFFD
};

typedef struct decoder {
    const unsigned char *next;
    const unsigned char *end;
    size_t width; /* of a code unit */
    bool is_big_endian;
} decoder;

/* Without a mark, the zeros in the first two characters tell, since those are ASCII. */
static decoder detect(const unsigned char *bytes, size_t size) {
    decoder in = {bytes, bytes + size, 1, false};
    if (size < 4) {
        return in;
    }
    const bool has_mark[2] = {bytes[0] == 0xFF && bytes[1] == 0xFE,
                              bytes[0] == 0xFE && bytes[1] == 0xFF};
    if ((has_mark[0] || (bytes[0] && !bytes[1])) && !bytes[2] && !bytes[3]) {
        in.width = 4;
    } else if (!bytes[0] && !bytes[1] && bytes[3]) {
        in = (decoder){bytes, bytes + size, 4, true};
    } else if (has_mark[0] || (bytes[0] && !bytes[1] && !bytes[3])) {
        in.width = 2;
    } else if (has_mark[1] || (!bytes[0] && bytes[1] && !bytes[2])) {
        in = (decoder){bytes, bytes + size, 2, true};
    }
    return in;
}

static uint32_t read_unit(decoder *in) {
    uint32_t unit = 0;
    for (size_t i = 0; i < in->width && in->next < in->end; i++) {
        unit |= (uint32_t)*in->next++ << 8 * (in->is_big_endian ? in->width - 1 - i : i);
    }
    return unit;
}

static uint32_t read_wide(decoder *in) {
    const uint32_t unit = read_unit(in);
    decoder ahead = *in;
    const uint32_t second = read_unit(&ahead);
    if (unit >> 10U == 0x36 && second >> 10U == 0x37) {
        *in = ahead;
        return 0x10000 + ((unit & 0x3FFU) << 10U | (second & 0x3FFU));
    }
    return unit >> 11U == 0x1B || unit > 0x10FFFF ? UNKNOWN : unit;
}

uint32_t utf8_code(const char *text, size_t length) {
    uint32_t code = (unsigned char)text[0] & (length == 1 ? 0x7FU : 0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        code = code << 6U | ((unsigned char)text[i] & 0x3FU);
    }
    return code;
}

static uint32_t read_narrow(decoder *in) {
    static const uint16_t windows[32] = {
        0x20AC, UNKNOWN, 0x201A,  0x0192, 0x201E,  0x2026,  0x2020, 0x2021,  0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152,  UNKNOWN, 0x017D, UNKNOWN, UNKNOWN, 0x2018, 0x2019,  0x201C, 0x201D, 0x2022,
        0x2013, 0x2014,  0x02DC,  0x2122, 0x0161,  0x203A,  0x0153, UNKNOWN, 0x017E, 0x0178};
    const char *start = (const char *)in->next;
    const size_t length = kv_character_length(start, (size_t)(in->end - in->next));
    if (length > 0) {
        in->next += length;
        return utf8_code(start, length);
    }
    const uint32_t code = *in->next++;
    return code >> 5U == 4 ? windows[code - 0x80] : code;
}

static void write_character(kv_buffer *out, uint32_t code) {
    const size_t length = code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    unsigned char bytes[4];
    for (size_t i = length; i-- > 1; code >>= 6U) {
        bytes[i] = (unsigned char)(0x80U | (code & 0x3FU));
    }
    bytes[0] = (unsigned char)(length == 1 ? code : 0xFF00U >> length | code);
    kv_write_bytes(out, bytes, length);
}

static bool is_unusual_space(uint32_t code) {
    return code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F || code == 0x205F ||
           code == 0x3000;
}

static bool has_no_width(uint32_t code) {
    return code == BYTE_ORDER_MARK || code == 0xAD || code == 0x200B || code == 0x200E ||
           code == 0x200F || code == 0x2060 || (code >= 0x202A && code <= 0x202E);
}

/* Within a name a dash is left alone, since the model must spell that the same. */
static bool is_sign(const kv_buffer *before, uint32_t code) {
    const int last = before->length > 0 ? (unsigned char)before->data[before->length - 1] : ' ';
    return (code == MINUS || code == EN_DASH) &&
           (!isalnum(last) || (code == MINUS && tolower(last) == 'e'));
}

static void copy_plain_run(decoder *in, kv_buffer *out) {
    const unsigned char *start = in->next;
    while (in->width == 1 && in->next < in->end && *in->next < 0x80 && *in->next != '\r') {
        in->next++;
    }
    kv_write_bytes(out, start, (size_t)(in->next - start));
}

static void decode(decoder in, bool is_data, kv_buffer *out) {
    for (copy_plain_run(&in, out); in.next < in.end; copy_plain_run(&in, out)) {
        const uint32_t code = in.width == 1 ? read_narrow(&in) : read_wide(&in);
        decoder ahead = in;
        if (code == '\r' && read_unit(&ahead) != '\n') {
            kv_write(out, "\n");
        } else if (is_data && is_sign(out, code)) {
            kv_write(out, "-");
        } else if (code != '\r' && !has_no_width(code)) {
            write_character(out, is_unusual_space(code) ? ' ' : code);
        }
    }
    while (out->length > 0 && out->data[out->length - 1] == END_OF_FILE) {
        out->data[--out->length] = '\0';
    }
}

kv_buffer text_decode(const char *bytes, size_t size, bool is_data, kv_context *context) {
    const decoder in = detect((const unsigned char *)bytes, size);
    kv_buffer out = {context, KV_ARRAY(context, char, size + 1), 0};
    if (in.width == 1 && memchr(bytes, '\0', size)) {
        kv_write_bytes(&out, bytes, size);
    } else {
        decode(in, is_data, &out);
    }
    return out;
}

/* What the Windows code pages for Latin letters agree on, where they have such a character at all:
 * dashes, quotes, the signs of units, and the German and some French letters. */
static bool is_same_in_latin_pages(unsigned char byte) {
    return strchr("\x80\x85\x91\x92\x93\x94\x96\x97\xA0\xA7\xB0\xB1\xB2\xB5\xB7\xC4\xC9\xD6\xD7\xDC"
                  "\xDF\xE4\xE9\xF3\xF6\xFC",
                  byte) != NULL;
}

size_t text_find_doubtful_line(const char *bytes, size_t size) {
    size_t line = 1;
    bool is_comment = false;
    const bool is_narrow = detect((const unsigned char *)bytes, size).width == 1;
    for (size_t i = 0; is_narrow && i < size;) {
        const size_t length = kv_character_length(&bytes[i], size - i);
        const bool is_power = bytes[i] == '\xB3' && i > 0 && bytes[i - 1] == 'm';
        if (length == 0 && !is_comment && !is_power &&
            !is_same_in_latin_pages((unsigned char)bytes[i])) {
            return line;
        }
        const bool ends_line =
            bytes[i] == '\n' || (bytes[i] == '\r' && (i + 1 == size || bytes[i + 1] != '\n'));
        line += ends_line;
        is_comment =
            !ends_line &&
            (is_comment || (bytes[i] == '#' && (i == 0 || isspace((unsigned char)bytes[i - 1]))));
        i += length > 0 ? length : 1;
    }
    return 0;
}
