/* What the libtommath adapter replaces. configure reads this list. */
#define SYMBOL_PREFIX ""

/* clang-format off */
#define FUNCTIONS(FUNCTION) \
    FUNCTION(mp_mul, ) FUNCTION(mp_sqr, ) FUNCTION(mp_exptmod, ) \
    FUNCTION(mp_div, ) FUNCTION(mp_sqrt, ) FUNCTION(mp_gcd, ) FUNCTION(mp_invmod, ) \
    FUNCTION(mp_to_radix, ) FUNCTION(mp_radix_size, ) FUNCTION(mp_read_radix, )
/* clang-format on */
