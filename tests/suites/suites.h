/* What the test suites share. */
#ifndef TESTS_SUITES_SUITES_H
#define TESTS_SUITES_SUITES_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/size.h"
#include "bigmul.h"
#include "support/faults.h"
#include "support/guard.h"
#include "support/numbers.h"
#include "support/oracles.h"
#include "support/setups.h"

/* NOLINTNEXTLINE(bugprone-sizeof-expression): it may be an array of pointers */
#define COUNT(array) (sizeof(array) / sizeof *(array))

#ifndef __has_feature
#define __has_feature(name) 0
#endif
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__) ||       \
    __has_feature(address_sanitizer) || __has_feature(thread_sanitizer) || \
    defined(COUNTS_COVERAGE)
#define INSTRUMENTED true
#else
#define INSTRUMENTED false
#endif

#define SKIP(reason) ((void)printf("skipped: %s\n", reason), skip())

#define TEST(name) static void name(void **unused __attribute__((unused)))

/* Declares `kernel` for the statement that follows. */
#define FOR_EACH_KERNEL(kernel)                                                                    \
    for (const struct bm_kernel *const *each = all_kernels(), *(kernel) = *each; (kernel) != NULL; \
         (kernel) = *++each)

/* Every test starts the stream anew. */
extern uint64_t seed;
int reset_seed(void **unused);
#define CASE(name) cmocka_unit_test_setup(name, reset_seed)

/* Whether BIGMUL_TEST_SHORT and BIGMUL_TEST_EMULATED are set. */
bool is_short_run(void);
bool is_emulated(void);

/* `count`, or a tenth of it in a short run. */
size_t effort(size_t count);

void assert_limbs_equal(const uint64_t *actual, const uint64_t *expected, size_t n);

/* Multiplies under ctx and compares with the oracles. */
void assert_product(bigmul_ctx *ctx, const uint64_t *a, size_t an, const uint64_t *b, size_t bn);

/* The same for new operands. A bn of SQUARE squares a. */
#define SQUARE SIZE_MAX
void assert_shape(bigmul_ctx *ctx, size_t an, size_t bn, enum pattern pattern);

/* Calls `check` with an installed setup for each kernel. */
void for_each_setup(void (*check)(struct setup *));

/* The next pattern, in turn. */
enum pattern any_pattern(void);

/* Each returns its number of failures. */
int suite_allowances(void);
int suite_arithmetic(void);
int suite_division(void);
int suite_roots(void);
int suite_gcds(void);
int suite_text(void);
int suite_bounds(void);
int suite_contexts(void);
int suite_dispatch(void);
int suite_errors(void);
int suite_host(void);
int suite_interrupts(void);
int suite_intervals(void);
int suite_partial(void);
int suite_large(void);
int suite_fft(void);
int suite_fields(void);
int suite_operations(void);
int suite_sums(void);
int suite_polynomials(void);
int suite_capacity(void);
int suite_prepared(void);
int suite_secrets(void);
int suite_modular(void);
int suite_powers(void);
int suite_linear(void);
int suite_quotients(void);
int suite_inverses(void);
int suite_protocols(void);
int suite_products(void);
int suite_extremes(void);
int suite_transform(void);
int suite_vectors(void);
int suite_windows(void);

#endif
