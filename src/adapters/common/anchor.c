/* Linkers drop a library of which a program names no symbol, and build systems pull apart the flags
 * that would stop them. So pkg-config puts this object first, in the guise of a library. It names
 * the adapter's symbol ANCHOR. */
extern const char ANCHOR;

/* As a constructor, it outlasts --gc-sections. */
__attribute__((constructor)) static void anchor(void)
{
    __asm__ volatile("" : : "r"(&ANCHOR));
}
