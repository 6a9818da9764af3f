/* Numbers from a Gmsh file, as text or as bytes. After a fault they are all 0, so that a reader
 * need only stop its loops by `is_sound`. */
#ifndef MESH_CURSOR_H
#define MESH_CURSOR_H

#include "raw.h"

typedef struct cursor {
    const kv_file *file;
    const char *next;
    size_t line;
    const char *section;
    bool has_bytes;   /* anywhere in the file */
    bool reads_bytes; /* here */
    bool is_sound;
    kv_context *context;
} cursor;

origin cursor_origin(const cursor *cursor);

/* Reports the first fault, and ignores later ones. */
void cursor_fail(cursor *cursor, const char *text);

/* Gmsh's int and size_t. */
long long read_int(cursor *cursor);
long long read_size(cursor *cursor);
double read_real(cursor *cursor);

/* The rest of the line, after any blank ones; "" at the end of the file. */
const char *read_line(cursor *cursor);

/* A count that is text even in a binary file, and ends its line. */
long long read_count_line(cursor *cursor);

#endif
