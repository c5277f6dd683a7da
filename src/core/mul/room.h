/* Products whose sizes are not known beforehand, as in a gcd. The caller sets aside room by a bound
 * that never falls as sizes grow, and each product then takes the fastest plan that fits what is
 * left. So the bound decides the speed alone: no error in it can overrun the scratch. */
#ifndef BM_MUL_ROOM_H
#define BM_MUL_ROOM_H

#include "mul/multiply.h"

struct bm_room {
    limb *limbs;
    size_t size;
};

/* At least 5 n + 32 limbs, which are enough for speed with numbers of up to n limbs. */
size_t bm_room_for(const struct bm_job *job, size_t n);

static inline limb *take_from(struct bm_room *room, size_t n)
{
    CHECK(n <= room->size);
    room->size -= n;
    return (room->limbs += n) - n;
}

/* With too little room for the smallest tiles, this is the schoolbook. */
void bm_multiply_within(const struct bm_job *job, struct bm_product product, struct bm_room room);

/* Two numbers, which have zeros above their first n limbs. */
struct bm_pair {
    limb *x[2];
    size_t n;
};

/* What a matrix acts on: the low `low` limbs of two numbers of `size` limbs. The limbs above those
 * are added to the results, which fit and are not negative. */
struct bm_vector {
    limb *x[2];
    size_t low, size;
    bool subtracts;
};

/* Each (x, y) <- (m00 x + m01 y, m10 x + m11 y); or if it `subtracts`, (m00 x - m01 y, m11 y - m10
 * x). m[i][j] is columns[j].x[i], and the columns are equally long. The room has at least 3 (n + 3)
 * + 8 limbs for columns of n. */
void bm_apply_matrix(const struct bm_job *job, const struct bm_pair columns[2],
                     const struct bm_vector *vectors, size_t count, struct bm_room room);

#endif
