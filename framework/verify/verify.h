/* `kevalas verify`: checks that a plugin keeps the contract of its interfaces. */
#ifndef FRAMEWORK_VERIFY_VERIFY_H
#define FRAMEWORK_VERIFY_VERIFY_H

#include "model/model.h"

/* KV_FAILED if a check fails. There is a report either way. */
kv_status verify_plugin(const environment *installed, manifest *about, kv_context *context,
                        const char **report);

#endif
