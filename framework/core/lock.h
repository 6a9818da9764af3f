#ifndef FRAMEWORK_CORE_LOCK_H
#define FRAMEWORK_CORE_LOCK_H

#include <sys/types.h>

/* fork(), at a moment when no other thread is inside a library that kv_lock guards. */
pid_t fork_outside_lock(void);

#endif
