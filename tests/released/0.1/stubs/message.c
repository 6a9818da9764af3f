/* Formatting, which stays on the caller's side because a table cannot forward variable arguments.
 */
#include <kevalas/context.h>

#include <stdarg.h>
#include <stdio.h>

enum { LONGEST_MESSAGE = 1024 };

char *kv_format(kv_context *context, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);

    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = KV_ARRAY(context, char, size);
    va_start(arguments, format);
    (void)vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void kv_report(kv_context *context, kv_status status, const kv_value *where, const char *format,
               ...) {
    char text[LONGEST_MESSAGE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    kv_report_text(context, status, where, text);
}

void kv_progress(kv_context *context, bool is_detail, const char *format, ...) {
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    kv_progress_text(context, is_detail, text);
}
