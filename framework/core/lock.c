#include "core/lock.h"

#include <kevalas/context.h>

#include <pthread.h>
#include <unistd.h>

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void kv_lock(void) {
    pthread_mutex_lock(&lock);
}

void kv_unlock(void) {
    pthread_mutex_unlock(&lock);
}

pid_t fork_outside_lock(void) {
    kv_lock();
    const pid_t pid = fork();
    if (pid != 0) {
        kv_unlock();
        return pid;
    }
    /* The child's thread is not the one that owns the lock. */
    pthread_mutexattr_t recursive;
    pthread_mutexattr_init(&recursive);
    pthread_mutexattr_settype(&recursive, PTHREAD_MUTEX_RECURSIVE);
    pthread_mutex_init(&lock, &recursive);
    return 0;
}
