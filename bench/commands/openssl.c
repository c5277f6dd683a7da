#include "openssl.h"

#include <stdio.h>
#include <stdlib.h>

#include "libraries.h"
#include "support/oracles.h"

#ifdef HAVE_OPENSSL

#define LINKED(name) name,
#define LOAD(name) find_function((void *)&openssl.name, path, #name);

struct openssl openssl = {EACH_OPENSSL_FUNCTION(LINKED)};

void choose_openssl(void)
{
    const char *path = getenv("BIGMUL_BENCH_OPENSSL");
    if (path != NULL) {
        EACH_OPENSSL_FUNCTION(LOAD)
    }
    printf("# %s\n", openssl.OpenSSL_version(OPENSSL_VERSION));
}

BIGNUM *openssl_number(const uint64_t *x, size_t n)
{
    return openssl.BN_lebin2bn((const void *)x, (int)(n * sizeof *x), NULL);
}

void require_same_as_openssl(const uint64_t *ours, size_t n, const BIGNUM *theirs)
{
    BIGNUM *number = openssl_number(ours, n);
    REQUIRE(openssl.BN_cmp(number, theirs) == 0);
    openssl.BN_free(number);
}

#endif
