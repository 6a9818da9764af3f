/* MPI's world as a team. MPI starts when it is first asked for, and ends with the process. */
#include "team.h"

#include "memory.h"

#include <mpi.h>
#include <pthread.h>
#include <stdlib.h>

enum { MOST_AT_ONCE = 1 << 28 }; /* MPI counts with an int */

/* Open MPI crashes if memory runs out while it starts. With its threads and the buffer of BLAS, the
 * smallest model takes more than this. */
static const double least_megabytes = 300;

/* MPI's state is the process's, and so is this. */
static pthread_once_t starting = PTHREAD_ONCE_INIT;
static bool lacks_memory;
static bool abandoned;

static void finish(void) {
    if (abandoned) {
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    }
    MPI_Finalize();
}

/* A program that has started MPI itself also ends it. */
static void start(void) {
    int is_started = 0;
    MPI_Initialized(&is_started);
    lacks_memory = !is_started && memory_within_limits() < least_megabytes;
    if (!is_started && !lacks_memory) {
        int level = 0;
        MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &level);
        (void)atexit(finish);
    }
}

static MPI_Comm world(void) {
    pthread_once(&starting, start);
    return MPI_COMM_WORLD;
}

static size_t size(void) {
    int count = 1;
    MPI_Comm all = world();
    if (!lacks_memory) {
        MPI_Comm_size(all, &count);
    }
    return (size_t)count;
}

static size_t rank(void) {
    int own = 0;
    if (size() > 1) {
        MPI_Comm_rank(world(), &own);
    }
    return (size_t)own;
}

static int part_of(size_t count, size_t done) {
    return count - done < MOST_AT_ONCE ? (int)(count - done) : MOST_AT_ONCE;
}

static void broadcast(size_t from_rank, size_t bytes, void *data) {
    for (size_t done = 0; done < bytes; done += MOST_AT_ONCE) {
        MPI_Bcast((char *)data + done, part_of(bytes, done), MPI_BYTE, (int)from_rank, world());
    }
}

/* MPI_Allreduce does not promise every rank the same bits. */
static void sum(size_t count, double *values) {
    for (size_t done = 0; done < count; done += MOST_AT_ONCE) {
        MPI_Reduce(rank() == 0 ? MPI_IN_PLACE : &values[done], &values[done], part_of(count, done),
                   MPI_DOUBLE, MPI_SUM, 0, world());
    }
    broadcast(0, count * sizeof *values, values);
}

static void abandon(void) {
    abandoned = true;
}

const kv_team mpi_team = {size, rank, sum, broadcast, abandon};

kv_status team_check_start(kv_context *context) {
    (void)world();
    if (lacks_memory) {
        return kv_fail(context,
                       "out of memory: MPI and BLAS need %.0f MB, and the limit on this process "
                       "(ulimit -v) leaves %.0f MB",
                       least_megabytes, memory_within_limits());
    }
    return KV_OK;
}

int team_communicator(bool is_shared) {
    MPI_Comm all = world();
    return MPI_Comm_c2f(is_shared ? all : MPI_COMM_SELF);
}

bool team_is_abandoned(void) {
    return abandoned;
}
