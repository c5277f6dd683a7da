/* Arrays that touch a page which may be neither read nor written. */
#ifndef TESTS_SUPPORT_GUARD_H
#define TESTS_SUPPORT_GUARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* n dirty limbs, with the guard just after them or just before. */
uint64_t *guarded_new(size_t n, bool guard_after);
void guarded_free(uint64_t *x, size_t n);

#endif
