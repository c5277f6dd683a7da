/* Goes into the background, with its standard streams closed, until the named pipe has no writer.
 */
#include <fcntl.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    char byte = 0;
    const int alive = argc == 2 ? open(argv[1], O_RDONLY) : -1;
    return alive < 0 || daemon(1, 0) != 0 || read(alive, &byte, 1) != 0;
}
