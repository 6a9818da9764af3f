#include "disk.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/statvfs.h>
#include <unistd.h>

static const double largest_file = 1879048192; /* bytes, after which MUMPS begins another */

kv_status disk_configure(DMUMPS_STRUC_C *mumps, const kv_value *parameters, kv_context *context) {
    const char *folder =
        kv_get(parameters, "folder") ? kv_text(parameters, "folder") : getenv("TMPDIR");
    folder = folder ? folder : "/tmp";
    if (!kv_flag(parameters, "out_of_core")) {
        return kv_get(parameters, "folder")
                   ? kv_fail(context, "the solver's 'folder' needs 'out_of_core: true'")
                   : KV_OK;
    }
    if (access(folder, W_OK | X_OK) != 0 || strlen(folder) >= sizeof mumps->ooc_tmpdir) {
        return kv_fail(context, "the solver cannot write to the folder '%s'", folder);
    }
    mumps->icntl[ICNTL_OUT_OF_CORE] = 1;
    (void)snprintf(mumps->ooc_tmpdir, sizeof mumps->ooc_tmpdir, "%s", folder);
    /* Others may fill the disk after the check. MUMPS 5.5 would wait for ever for a thread that has
     * failed to write. */
    if (mumps->keep[KEEP_WRITING] == WRITING_IN_A_THREAD) {
        mumps->keep[KEEP_WRITING] = WRITING_DIRECTLY;
    }
    return KV_OK;
}

static double machine_number(void) {
    char name[256] = {0};
    uint32_t hash = 0;
    (void)gethostname(name, sizeof name - 1);
    for (const char *letter = name; *letter; letter++) {
        hash = 31 * hash + (unsigned char)*letter;
    }
    return hash;
}

/* The ranks on one machine share its disk. */
static double sum_on_machine(const kv_team *team, double bytes, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    double *machines = KV_ARRAY(scratch, double, team->size());
    double *needs = KV_ARRAY(scratch, double, team->size());
    machines[team->rank()] = machine_number();
    needs[team->rank()] = bytes;
    team->sum(team->size(), machines);
    team->sum(team->size(), needs);
    double sum = 0;
    for (size_t rank = 0; rank < team->size(); rank++) {
        sum += machines[rank] == machines[team->rank()] ? needs[rank] : 0;
    }
    kv_context_close(scratch);
    return sum;
}

kv_status disk_check_space(const DMUMPS_STRUC_C *mumps, const kv_team *team, kv_context *context) {
    const double entries = mumps->info[INFO_FACTOR_ENTRIES];
    const double own = sizeof(double) * (entries < 0 ? -1e6 * entries : entries);
    const double needed = team ? sum_on_machine(team, own, context) : own;
    struct statvfs disk;
    const bool is_known = statvfs(mumps->ooc_tmpdir, &disk) == 0 && disk.f_blocks > 0;
    const double available = is_known ? (double)disk.f_bavail * (double)disk.f_frsize : INFINITY;
    if (needed > available) {
        return kv_fail(context,
                       "MUMPS needs about %.1f MB for its factors in the folder '%s', which has "
                       "only %.1f MB free; give the solver another 'folder'",
                       needed / 1e6, mumps->ooc_tmpdir, available / 1e6);
    }
    /* The two factors of an unsymmetric matrix have a file each. */
    const double file = fmin(mumps->sym == 0 ? own / 2 : own, largest_file);
    struct rlimit limit;
    if (getrlimit(RLIMIT_FSIZE, &limit) == 0 && file > (double)limit.rlim_cur) {
        return kv_fail(context,
                       "MUMPS needs a file of about %.1f MB for its factors in the folder '%s', "
                       "and this process may write only %.1f MB to one (ulimit -f)",
                       file / 1e6, mumps->ooc_tmpdir, (double)limit.rlim_cur / 1e6);
    }
    return KV_OK;
}
