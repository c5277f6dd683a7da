/* mpirun -n RANKS bench/mpi LIMBS [TURNS]
 *
 * A product of two numbers of LIMBS limbs, with even portions: its memory, its traffic, and its
 * time beside that of bigmul on one thread. With 0 turns, nothing is timed. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

#include "bigmul/mpi.h"
#include "support/numbers.h"
#include "support/oracles.h"

static int rank, ranks;
static double sent_words;

/* All but a few words go through here, by MPI's profiling interface. */
int MPI_Alltoallv(const void *from, const int counts[], const int starts[], MPI_Datatype type,
                  void *to, const int in_counts[], const int in_starts[], MPI_Datatype in_type,
                  MPI_Comm comm)
{
    for (int peer = 0; peer < ranks; peer++)
        sent_words += peer != rank ? counts[peer] : 0;
    return PMPI_Alltoallv(from, counts, starts, type, to, in_counts, in_starts, in_type, comm);
}

static double peak_bytes(void)
{
    struct rusage usage;
    (void)getrusage(RUSAGE_SELF, &usage);
    return 1024.0 * (double)usage.ru_maxrss;
}

/* MPI's own barrier would keep a core busy. */
static void sleep_until_all_arrive(void)
{
    MPI_Request request = MPI_REQUEST_NULL;
    MPI_Ibarrier(MPI_COMM_WORLD, &request);
    for (int done = 0; !done; MPI_Test(&request, &done, MPI_STATUS_IGNORE))
        (void)nanosleep(&(struct timespec){.tv_nsec = 1000000}, NULL);
    MPI_Barrier(MPI_COMM_WORLD);
}

/* a, b and r, one after the other. */
static uint64_t *new_product(size_t n)
{
    uint64_t state = (uint64_t)rank;
    return new_number(4 * n, RANDOM, &state);
}

static double time_shared(uint64_t *x, size_t n)
{
    const double start = MPI_Wtime();
    REQUIRE(bigmul_mpi_mul(MPI_COMM_WORLD, NULL, x + 2 * n, 2 * n, x, n, x + n, n) == BIGMUL_OK);
    MPI_Barrier(MPI_COMM_WORLD);
    return MPI_Wtime() - start;
}

static double time_alone(uint64_t *x, size_t n)
{
    const double start = MPI_Wtime();
    REQUIRE(bigmul(x + 2 * n, x, n, x + n, n) == BIGMUL_OK);
    return MPI_Wtime() - start;
}

int main(int count, char **arguments)
{
    MPI_Init(&count, &arguments);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &ranks);
    const size_t own = (count > 1 ? strtoul(arguments[1], NULL, 10) : 30000000) / (size_t)ranks;
    const size_t n = own * (size_t)ranks, turns = count > 2 ? strtoul(arguments[2], NULL, 10) : 5;
    uint64_t *slices = new_product(own);

    const double before = peak_bytes();
    (void)time_shared(slices, own);
    double memory = (peak_bytes() - before) / (16.0 * (double)own);
    double traffic = 8 * sent_words / (2.0 * (double)n);
    MPI_Allreduce(MPI_IN_PLACE, &memory, 1, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
    MPI_Allreduce(MPI_IN_PLACE, &traffic, 1, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);

    uint64_t *whole = rank == 0 && turns != 0 ? new_product(n) : NULL;
    double alone = NAN, shared = NAN;
    for (size_t turn = 0; turn < turns; turn++) {
        if (whole != NULL)
            alone = fmin(alone, time_alone(whole, n));
        sleep_until_all_arrive();
        shared = fmin(shared, time_shared(slices, own));
    }
    if (rank == 0)
        printf("%d ranks, %zu limbs: extra memory %.2f shares, %.1f bytes sent per limb of the "
               "product, %.3f s, %.2f times as fast as one thread\n",
               ranks, n, memory, traffic, shared, alone / shared);
    free(whole);
    free(slices);
    MPI_Finalize();
    return 0;
}
