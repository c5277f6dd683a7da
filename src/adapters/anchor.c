/* Linkers drop a shared library of which a program names no symbol, and build systems pull apart
 * the flags that would stop them. So pkg-config puts this object first, in the guise of a library.
 * It names one symbol of the library behind the adapter, and all of the adapter's: in a static
 * link, that library's own calls come to light only when the linker has left the adapter. */
#ifdef FOR_GMP
#include "adapters/gmp_functions.h"
#define FUNCTIONS GMP_FUNCTIONS
#define SYMBOL_PREFIX "__g"
void untouched(void) __asm__("__gmpz_init");
#else
#include "adapters/tommath_functions.h"
#define FUNCTIONS TOMMATH_FUNCTIONS
#define SYMBOL_PREFIX ""
void untouched(void) __asm__("mp_init");
#endif

#define DECLARE(name, ...) void name(void) __asm__(SYMBOL_PREFIX #name);
#define MENTION(name, ...) __asm__ volatile("" : : "r"(name));

FUNCTIONS(DECLARE)

/* As a constructor, it outlasts --gc-sections. */
__attribute__((constructor)) static void anchor(void)
{
    MENTION(untouched, )
    FUNCTIONS(MENTION)
}
