/* Multiplies. As it exits, it closes standard error, and gives the descriptors from 2 up to END to
 * a file. usage: close-stderr FILE END */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <gmp.h>

static char **arguments;

static void close_stderr(void)
{
    const int file =
        fclose(stderr) == 0 ? open(arguments[1], O_WRONLY | O_CREAT | O_TRUNC, 0600) : -1;
    for (int i = STDERR_FILENO; i < strtol(arguments[2], NULL, 10); i++) {
        if (file < 0 || dup2(file, i) != i)
            _exit(1);
    }
}

int main(int argc, char **argv)
{
    const mp_limb_t a[2] = {6, 1}, b[1] = {7};
    mp_limb_t r[3];
    (void)mpn_mul(r, a, 2, b, 1);
    arguments = argv;
    return argc != 3 || r[0] != 42 || atexit(close_stderr) != 0;
}
