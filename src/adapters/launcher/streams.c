/* Part of the drop-in. libgmp.a may be compiled for executables, and then expects the standard
 * streams in its own file. The linker's --wrap gives it these. */
#include <stdio.h>

#pragma GCC visibility push(hidden)
FILE *own_stdin __asm__("__wrap_stdin");
FILE *own_stdout __asm__("__wrap_stdout");
FILE *own_stderr __asm__("__wrap_stderr");
#pragma GCC visibility pop

extern FILE *real_stdin __asm__("__real_stdin");
extern FILE *real_stdout __asm__("__real_stdout");
extern FILE *real_stderr __asm__("__real_stderr");

__attribute__((constructor)) static void copy_streams(void)
{
    own_stdin = real_stdin;
    own_stdout = real_stdout;
    own_stderr = real_stderr;
}
