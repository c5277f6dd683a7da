/* Multiplies, closes standard error, and gives the descriptors from 2 up to END to a file.
 * usage: close-stderr FILE END */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include <gmp.h>

int main(int argc, char **argv)
{
    const mp_limb_t a[2] = {6, 1}, b[1] = {7};
    mp_limb_t r[3];
    (void)mpn_mul(r, a, 2, b, 1);
    if (argc != 3 || r[0] != 42 || fclose(stderr) != 0)
        return 1;
    const int file = open(argv[1], O_WRONLY | O_CREAT | O_TRUNC, 0600);
    for (int i = STDERR_FILENO; i < strtol(argv[2], NULL, 10); i++) {
        if (file < 0 || dup2(file, i) != i)
            return 1;
    }
    return 0;
}
