/* For an arithmetic whose product cannot add for free. vec_add, vec_sub and vec_mul come first. */
#ifndef BM_KERNEL_GENERIC_ARITHMETIC_UNFUSED_H
#define BM_KERNEL_GENERIC_ARITHMETIC_UNFUSED_H

static inline vec vec_add_product(vec x, vec y, const twiddle *w, const modulus *m)
{
    return vec_add(x, vec_mul(y, w, m));
}

static inline void vec_butterfly(vec *x, vec *y, const twiddle *w, const modulus *m)
{
    const vec product = vec_mul(*y, w, m);
    *y = vec_sub(*x, product);
    *x = vec_add(*x, product);
}

#endif
