/* Linkers drop a shared library of which a program names no symbol, and build systems pull apart
 * the flags that would stop them. So pkg-config puts this object first, in the guise of a library.
 * It names all of the adapter's symbols, and one of the library behind it. In a static link, that
 * library's calls of replaced functions turn up only after the linker has passed the adapter. */
#ifdef FOR_GMP
#include "adapters/gmp/functions.h"
void untouched(void) __asm__("__gmpz_init");
#else
#include "adapters/tommath/functions.h"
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
