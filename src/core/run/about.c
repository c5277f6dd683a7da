/* What the library says of itself. */
#include "bigmul.h"
#include "kernel/dispatch.h"

#define TEXT(x) #x
#define VERSION_TEXT(major, minor, patch) TEXT(major) "." TEXT(minor) "." TEXT(patch)

const char *bigmul_version(void)
{
    return VERSION_TEXT(BIGMUL_VERSION_MAJOR, BIGMUL_VERSION_MINOR, BIGMUL_VERSION_PATCH);
}

const char *bigmul_kernel(void)
{
    return current_kernel()->name;
}

const char *bigmul_strerror(bigmul_status status)
{
    switch (status) {
    case BIGMUL_OK:
        return "success";
    case BIGMUL_ERR_ARGUMENT:
        return "invalid argument";
    case BIGMUL_ERR_OVERLAP:
        return "the output overlaps an input";
    case BIGMUL_ERR_TOO_LARGE:
        return "the result would be too large";
    case BIGMUL_ERR_MEMORY:
        return "not enough memory";
    case BIGMUL_ERR_CANCELLED:
        return "cancelled";
    }
    return "unknown status";
}
