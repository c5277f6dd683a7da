/* A shared adapter links no library of its own: that one would come before every copy that a module
 * brings with it. It follows the dynamic linker instead: first the program's libraries, then those
 * of the calling module. Handles that lead to a host stay open, so its addresses stay valid. */
#include "adapters/common/adapter.h"

#ifdef LINKER_WRAPS

bool bm_look_up(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                uintptr_t caller)
{
    (void)host, (void)adapter, (void)function, (void)caller;
    return true; /* the linker has done it */
}

#else

#include <dlfcn.h>
#include <errno.h>
#include <link.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    LEAST_PAGE_BYTES = 4096,
    LOOKUP_FAILED = 127 /* the dynamic linker's exit status */
};

/* A search among the loaded objects: for the one at `address`, or if that is 0 by `index`. */
struct object {
    uintptr_t address;
    size_t index;
    uintptr_t start, size; /* of the segment at the address */
    char *path;            /* from malloc, since the stack may be small */
};

static bool has_address(const struct dl_phdr_info *info, struct object *object)
{
    for (size_t i = 0; i < info->dlpi_phnum; i++) {
        const uintptr_t start = info->dlpi_addr + info->dlpi_phdr[i].p_vaddr;
        const uintptr_t size = info->dlpi_phdr[i].p_memsz;
        if (info->dlpi_phdr[i].p_type == PT_LOAD && object->address - start < size) {
            object->start = start;
            object->size = size;
            return true;
        }
    }
    return false;
}

static int visit(struct dl_phdr_info *info, size_t size, void *argument)
{
    struct object *object = argument;
    (void)size;
    if (object->address != 0 ? !has_address(info, object) : object->index-- != 0)
        return 0;
    object->path = strdup(info->dlpi_name);
    return 1;
}

static Dl_info place_of(const void *address)
{
    Dl_info place;
    return address != NULL && dladdr(address, &place) != 0 ? place : (Dl_info){0};
}

/* The function as the object at `path` and its libraries define it. If the adapter comes first
 * among those, it is taken from the library that has the helpers. */
static void *find_from(const char *path, int flags, const struct bm_adapter *adapter,
                       size_t function)
{
    static const char in_the_adapter = 1;
    void *handle = path != NULL && path[0] != '\0' ? dlopen(path, RTLD_LAZY | flags) : NULL;
    if (handle == NULL)
        return NULL;
    void *found = dlsym(handle, adapter->symbols[function]);
    if (found != NULL && place_of(found).dli_fbase == place_of(&in_the_adapter).dli_fbase) {
        const char *library =
            place_of(dlsym(handle, adapter->symbols[adapter->symbol_count - 1])).dli_fname;
        const bool is_another = library != NULL && strcmp(library, path) != 0;
        found = is_another ? find_from(library, RTLD_NOLOAD, adapter, function) : NULL;
    }
    if (found == NULL)
        (void)dlclose(handle);
    return found;
}

/* After a tail call, the return address is in code that may not link the library at all. Then the
 * first loaded copy serves. */
static void *find_for_caller(struct bm_host *host, const struct bm_adapter *adapter,
                             size_t function, uintptr_t caller)
{
    struct object object = {caller, .start = caller - caller % LEAST_PAGE_BYTES,
                            .size = LEAST_PAGE_BYTES}; /* if the code was made at run time */
    (void)dl_iterate_phdr(visit, &object);
    host->start = object.start;
    host->size = object.size;
    void *found = find_from(object.path, RTLD_NOLOAD, adapter, function);
    free(object.path);
    for (size_t i = 0; found == NULL; i++) {
        object = (struct object){.index = i};
        if (dl_iterate_phdr(visit, &object) == 0)
            break;
        found = find_from(object.path, RTLD_NOLOAD, adapter, function);
        free(object.path);
    }
    return found;
}

static bm_any_fn *as_function(void *address)
{
    return __extension__(bm_any_fn *) address;
}

/* Only the symbols of the very object that holds `original` count. */
static bool find_helpers(struct bm_host *host, const struct bm_adapter *adapter, void *original)
{
    const Dl_info library = place_of(original);
    void *handle =
        library.dli_fname != NULL ? dlopen(library.dli_fname, RTLD_LAZY | RTLD_NOLOAD) : NULL;
    bool complete = handle != NULL;
    for (size_t i = 0; handle != NULL && i < adapter->symbol_count; i++) {
        void *found = dlsym(handle, adapter->symbols[i]);
        if (place_of(found).dli_fbase == library.dli_fbase)
            host->symbols[i] = as_function(found);
        else if (i >= adapter->function_count)
            complete = false;
    }
    return complete;
}

/* Each dlopen or dlsym discards the error that the program has yet to fetch with dlerror, and no
 * function puts one back. From 2.34 glibc keeps it behind one pointer for each thread, which can be
 * set aside. This is that pointer's distance from errno, or 0 unless it behaves as expected. */
static uintptr_t error_from_errno;

__attribute__((constructor)) static void find_pending_error(void)
{
    const int error_number = errno;
    void *volatile *error = dlsym(RTLD_DEFAULT, "__libc_dlerror_result");
    const bool is_set_by_failure =
        error != NULL && *error == NULL && dlsym(RTLD_DEFAULT, " ") == NULL && *error != NULL;
    while (dlerror() != NULL) /* the second call frees the message */
        continue;
    if (is_set_by_failure && *error == NULL)
        error_from_errno = (uintptr_t)error - (uintptr_t)&errno;
    errno = error_number;
}

static void *exchange_pending_error(void *error)
{
    if (error_from_errno == 0)
        return NULL;
    void **pending = (void **)((uintptr_t)&errno + error_from_errno); /* NOLINT(*-int-to-ptr) */
    void *earlier = *pending;
    *pending = error;
    return earlier;
}

bool bm_look_up(struct bm_host *host, const struct bm_adapter *adapter, size_t function,
                uintptr_t caller)
{
    const char *symbol = adapter->symbols[function];
    void *programs_error = exchange_pending_error(NULL);
    void *original = dlsym(RTLD_NEXT, symbol);
    if (original == NULL)
        original = find_for_caller(host, adapter, function, caller);
    if (original == NULL) /* the linker drops the library if the adapter has all that is called */
        original = find_from(adapter->soname, 0, adapter, function);
    if (original == NULL) {
        (void)dprintf(STDERR_FILENO, "%s: no library defines %s\n", adapter->name, symbol);
        _exit(LOOKUP_FAILED);
    }
    const bool complete = find_helpers(host, adapter, original);
    host->symbols[function] = as_function(original);
    while (dlerror() != NULL) /* the failures above are none of the program's */
        continue;
    (void)exchange_pending_error(programs_error);
    return complete;
}

#endif
