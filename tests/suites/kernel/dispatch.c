/* The choice of kernel, as a function of what the CPU says. Bits are from Intel's manual,
 * volume 2. */
#include "suites/suites.h"

#ifdef HAVE_X86_KERNELS
#define BIT(n) (UINT32_C(1) << (n))

static const struct bm_cpu everything = {UINT32_MAX, UINT32_MAX, UINT32_MAX, 0xe7};
#endif

TEST(each_missing_feature_rules_out_the_kernels_that_need_it)
{
#ifdef HAVE_X86_KERNELS
    static const struct {
        struct bm_cpu missing;
        const char *kernel;
    } rows[] = {
        {{0}, "avx512ifma"},
        {{.xcr0 = 0xe0}, "avx2"}, /* a hypervisor hides the registers of AVX-512 */
        {{.xcr0 = BIT(5)}, "avx2"},
        {{.xcr0 = BIT(6)}, "avx2"},
        {{.xcr0 = BIT(7)}, "avx2"},
        {{.leaf7_ebx = BIT(16)}, "avx2"},     /* AVX512F */
        {{.leaf7_ebx = BIT(17)}, "avx2"},     /* DQ */
        {{.leaf7_ebx = BIT(21)}, "avx2"},     /* IFMA */
        {{.leaf7_ebx = BIT(30)}, "avx2"},     /* BW */
        {{.leaf7_ecx = BIT(1)}, "avx2"},      /* VBMI */
        {{.xcr0 = BIT(1)}, "portable"},       /* XMM state */
        {{.xcr0 = BIT(2)}, "portable"},       /* YMM state */
        {{.leaf1_ecx = BIT(12)}, "portable"}, /* FMA */
        {{.leaf1_ecx = BIT(27)}, "portable"}, /* OSXSAVE */
        {{.leaf1_ecx = BIT(28)}, "portable"}, /* AVX */
        {{.leaf7_ebx = BIT(5)}, "portable"},  /* AVX2 */
        {{.leaf7_ebx = BIT(8)}, "portable"},  /* BMI2 */
        {{.leaf7_ebx = BIT(19)}, "portable"}, /* ADX */
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        const struct bm_cpu *missing = &rows[i].missing;
        const struct bm_cpu cpu = {~missing->leaf1_ecx, ~missing->leaf7_ebx, ~missing->leaf7_ecx,
                                   everything.xcr0 & ~missing->xcr0};
        assert_string_equal(bm_kernel_for(&cpu, NULL)->name, rows[i].kernel);
        assert_string_equal(bm_kernel_for(&cpu, "avx512ifma")->name, rows[i].kernel);
    }
    assert_string_equal(bm_kernel_for(&everything, "avx2")->name, "avx2");
#else
    SKIP("the CPU is not x86-64");
#endif
}

TEST(a_name_picks_a_kernel_and_an_unknown_one_is_ignored)
{
    const struct bm_cpu cpu = bm_this_cpu();
    assert_string_equal(bm_kernel_for(&cpu, "portable")->name, "portable");
    assert_ptr_equal(bm_kernel_for(&cpu, "abacus"), all_kernels()[0]);
    assert_ptr_equal(bm_kernel_for(&cpu, ""), all_kernels()[0]);
    assert_string_equal(bigmul_kernel(), bm_kernel_for(&cpu, getenv("BIGMUL_KERNEL"))->name);
}

TEST(the_kernel_is_the_one_that_the_host_was_set_up_for)
{
    const char *expected = getenv("BIGMUL_TEST_KERNEL");
    if (expected == NULL)
        SKIP("BIGMUL_TEST_KERNEL names no kernel to expect");
    assert_string_equal(bigmul_kernel(), expected);
}

int suite_dispatch(void)
{
    const struct CMUnitTest tests[] = {
        CASE(each_missing_feature_rules_out_the_kernels_that_need_it),
        CASE(a_name_picks_a_kernel_and_an_unknown_one_is_ignored),
        CASE(the_kernel_is_the_one_that_the_host_was_set_up_for),
    };
    return cmocka_run_group_tests_name("dispatch", tests, NULL, NULL);
}
