#include "memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/* The number after a label at the start of a line of a file; NAN without one. */
static double read_figure(const char *path, const char *label) {
    FILE *file = fopen(path, "re");
    char line[256];
    double figure = NAN;
    while (file && isnan(figure) && fgets(line, sizeof line, file)) {
        if (strncmp(line, label, strlen(label)) == 0) {
            char *end = NULL;
            const double found = strtod(line + strlen(label), &end);
            figure = end > line + strlen(label) ? found : NAN;
        }
    }
    if (file) {
        (void)fclose(file);
    }
    return figure;
}

/* In bytes; `use` labels what counts against the limit. */
static double left_by_limit(struct rlimit limit, const char *use) {
    return limit.rlim_cur == RLIM_INFINITY
               ? INFINITY
               : (double)limit.rlim_cur - 1024 * read_figure("/proc/self/status", use);
}

/* fmin passes over what is not known. */
double memory_within_limits(void) {
    struct rlimit addresses = {RLIM_INFINITY, RLIM_INFINITY};
    struct rlimit data = addresses;
    (void)getrlimit(RLIMIT_AS, &addresses);
    (void)getrlimit(RLIMIT_DATA, &data);
    return fmin(left_by_limit(addresses, "VmSize:"), left_by_limit(data, "VmData:")) / 1e6;
}

double memory_available(void) {
    double bytes = fmin(INFINITY, 1024 * read_figure("/proc/meminfo", "MemAvailable:"));
    bytes = fmin(bytes, read_figure("/sys/fs/cgroup/memory.max", "") -
                            read_figure("/sys/fs/cgroup/memory.stat", "anon "));
    return fmin(bytes / 1e6, memory_within_limits());
}
