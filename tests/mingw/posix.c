#include "mingw/posix.h"

#include <stdlib.h>
#include <sys/mman.h>
#include <windows.h>

void *mmap(void *address, size_t bytes, int protection, int flags, int file, long offset)
{
    (void)flags, (void)file, (void)offset;
    void *memory = VirtualAlloc(address, bytes, MEM_RESERVE, PAGE_NOACCESS);
    if (memory == NULL || protection == PROT_NONE || mprotect(memory, bytes, protection) == 0)
        return memory;
    (void)munmap(memory, bytes);
    return MAP_FAILED;
}

int mprotect(void *address, size_t bytes, int protection)
{
    const DWORD access = protection & PROT_WRITE  ? PAGE_READWRITE
                         : protection & PROT_READ ? PAGE_READONLY
                                                  : PAGE_NOACCESS;
    return VirtualAlloc(address, bytes, MEM_COMMIT, access) != NULL ? 0 : -1;
}

int munmap(void *address, size_t bytes)
{
    (void)bytes;
    return VirtualFree(address, 0, MEM_RELEASE) ? 0 : -1;
}

ssize_t getline(char **line, size_t *capacity, FILE *stream)
{
    size_t length = 0;
    for (int c = 0; c != '\n' && (c = getc(stream)) != EOF; (*line)[length] = '\0') {
        if (length + 2 > *capacity) {
            char *longer = realloc(*line, *capacity = 2 * length + 64);
            if (longer == NULL)
                abort();
            *line = longer;
        }
        (*line)[length++] = (char)c;
    }
    return length != 0 ? (ssize_t)length : -1;
}
