/* Linkers drop a shared library of which a program names no symbol, and build systems pull apart
 * the flags that would stop them. So pkg-config puts this object first, in the guise of a library.
 * It names one symbol of the adapter, and one of the library behind it. */
#ifdef FOR_GMP
void replaced(void) __asm__("__gmpn_mul");
void untouched(void) __asm__("__gmpz_init");
#else
void replaced(void) __asm__("mp_mul");
void untouched(void) __asm__("mp_init");
#endif

/* As a constructor, it outlasts --gc-sections. */
__attribute__((constructor)) static void anchor(void)
{
    __asm__ volatile("" : : "r"(replaced), "r"(untouched));
}
