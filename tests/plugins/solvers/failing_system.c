/* Preloaded by test_mumps_errors.py, to bring about failures that only large models meet.
 *
 * FAILING_JOB of MUMPS ends with FAILING_ERROR while its extra workspace is below CURING_PERCENT.
 * Disks have FREE_BYTES. With DISK_FILLS, writing to a file in a folder "factors" fails. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE /* NOLINT: the name is the C library's */
#endif

#include <dlfcn.h>
#include <dmumps_c.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <unistd.h>

enum { JOB_SOLVE = 3, EXTRA_WORKSPACE = 13 };

static int setting(const char *name) {
    const char *text = getenv(name);
    return text ? (int)strtol(text, NULL, 10) : 0;
}

void dmumps_c(DMUMPS_STRUC_C *mumps) {
    Dl_info caller;
    dladdr(__builtin_return_address(0), &caller);
    void *plugin = dlopen(caller.dli_fname, RTLD_NOW | RTLD_NOLOAD);
    ((void (*)(DMUMPS_STRUC_C *))dlsym(plugin, "dmumps_c"))(mumps);
    if (mumps->job == setting("FAILING_JOB") &&
        mumps->icntl[EXTRA_WORKSPACE] < setting("CURING_PERCENT")) {
        mumps->infog[0] = setting("FAILING_ERROR");
        if (mumps->job == JOB_SOLVE) {
            memset(mumps->rhs, 0, (size_t)mumps->n * sizeof(double));
        }
    }
}

int statvfs(const char *path, struct statvfs *disk) {
    const int status = ((int (*)(const char *, void *))dlsym(RTLD_NEXT, "statvfs"))(path, disk);
    if (getenv("FREE_BYTES") && strstr(path, "factors")) {
        disk->f_bavail = (unsigned long)setting("FREE_BYTES") / disk->f_frsize;
    }
    return status;
}

ssize_t write(int file, const void *data, size_t count) {
    char link[64];
    char path[512] = {0};
    (void)snprintf(link, sizeof link, "/proc/self/fd/%d", file);
    if (getenv("DISK_FILLS") && readlink(link, path, sizeof path - 1) > 0 &&
        strstr(path, "/factors/")) {
        errno = ENOSPC;
        return -1;
    }
    return ((ssize_t(*)(int, const void *, size_t))dlsym(RTLD_NEXT, "write"))(file, data, count);
}
