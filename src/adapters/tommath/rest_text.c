/* As rest.c, in a file of its own, since the linker takes whole files. */
#include <tommath.h>

/* 1.1.0 has no mp_to_radix, and so nothing that is built on it calls this. */
mp_err missing_to_radix(void) __asm__("mp_to_radix");
mp_err missing_to_radix(void)
{
    return MP_VAL;
}
