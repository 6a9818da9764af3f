#include <kevalas/context.h>

#include <pthread.h>

static pthread_mutex_t lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;

void kv_lock(void) {
    pthread_mutex_lock(&lock);
}

void kv_unlock(void) {
    pthread_mutex_unlock(&lock);
}
