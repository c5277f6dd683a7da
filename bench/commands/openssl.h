/* OpenSSL as a peer: the one that is linked or, if BIGMUL_BENCH_OPENSSL names a libcrypto, that
 * one. Every call goes through `openssl`. Without HAVE_OPENSSL there is nothing here. */
#ifndef BENCH_COMMANDS_OPENSSL_H
#define BENCH_COMMANDS_OPENSSL_H

#ifdef HAVE_OPENSSL

#include <stddef.h>
#include <stdint.h>

#include <openssl/bn.h>
#include <openssl/crypto.h>

/* clang-format off */
#define EACH_OPENSSL_FUNCTION(X) \
    X(BN_CTX_free) X(BN_CTX_new) X(BN_MONT_CTX_free) X(BN_MONT_CTX_new) X(BN_MONT_CTX_set) \
    X(BN_bn2lebinpad) X(BN_cmp) X(BN_free) X(BN_lebin2bn) X(BN_mod_exp_mont) \
    X(BN_mod_exp_mont_consttime) X(BN_mod_exp_mont_consttime_x2) X(BN_mod_mul_montgomery) \
    X(BN_new) X(BN_set_word) X(OpenSSL_version)
/* clang-format on */

/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares a member */
#define OPENSSL_MEMBER(name) __typeof__(name) *name;

extern struct openssl {
    EACH_OPENSSL_FUNCTION(OPENSSL_MEMBER)
} openssl;

/* Makes that choice, and prints the version. */
void choose_openssl(void);

/* A new BIGNUM. Limbs are taken as little-endian bytes. */
BIGNUM *openssl_number(const uint64_t *x, size_t n);

/* Ends the program unless they are equal. */
void require_same_as_openssl(const uint64_t *ours, size_t n, const BIGNUM *theirs);

#else
#define choose_openssl() ((void)0)
#endif

#endif
