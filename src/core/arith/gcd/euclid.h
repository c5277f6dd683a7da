/* Euclid's algorithm, by Lehmer's steps and Moller's half-gcd ("On Schonhage's algorithm and
 * subquadratic integer gcd computation", 2008). */
#ifndef BM_ARITH_GCD_EUCLID_H
#define BM_ARITH_GCD_EUCLID_H

#include "mul/room.h"

/* Two numbers a and b on their way down. Each "column" (u, v) goes through the same steps with sums
 * in place of differences. So one that starts as (1, 0) keeps a = u a0 and b = -v a0 modulo b0; and
 * with a second that starts as (0, 1), they are the matrix of all steps so far. */
struct bm_euclid {
    struct bm_pair numbers, columns[2];
    size_t column_count, column_size; /* the limbs that the columns have room for */
    size_t floor;                     /* unless it is 0, both numbers stay at least B^floor */
};

/* The room for numbers of up to n limbs. */
size_t bm_euclid_room(const struct bm_job *job, size_t n, size_t column_count);

/* Goes on until one number is 0. The floor is 0. */
void bm_euclid(const struct bm_job *job, struct bm_euclid *e, struct bm_room room);

#endif
