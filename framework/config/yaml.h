/* YAML into a tree of maps, lists, texts and nulls that remember where they were written. */
#ifndef FRAMEWORK_CONFIG_YAML_H
#define FRAMEWORK_CONFIG_YAML_H

#include "core/value.h"

/* `name` is what messages call the text, and must outlive the tree. After a fault that reading
 * could go on from, such as a duplicate key, there is a tree all the same; otherwise it is NULL. */
kv_status yaml_read_text(const char *name, const char *bytes, size_t size, kv_context *context,
                         const kv_value **root);

kv_status yaml_read_file(const char *path, kv_context *context, const kv_value **root);

/* Reading does this itself only where it fails, so that a run can keep it with its results. */
void yaml_warn_of_code_page(const source *origin, kv_context *context);

#endif
