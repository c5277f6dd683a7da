/* An adapter's entries are found only in the slots of their callers, so this program has a slot for
 * each. */
#include "sweep.h"

#include <string.h>

#include "adapters/common/objects.h"

#define DECLARE(name, ...) void name(void) __asm__(SYMBOL_PREFIX #name);
#define CALL(name, ...) name();

#include "adapters/gmp/functions.h"
FUNCTIONS(DECLARE)
__attribute__((used)) static void never_call_gmp(void){FUNCTIONS(CALL)}
#undef FUNCTIONS
#undef SYMBOL_PREFIX

#include "adapters/tommath/functions.h"
FUNCTIONS(DECLARE) __attribute__((used)) static void never_call_tommath(void)
{
    FUNCTIONS(CALL)
}

static int take_first(struct dl_phdr_info *info, size_t size, void *object)
{
    (void)size;
    *(struct bm_object *)object = bm_object_of(info);
    return 1;
}

void *sweep_entry(const char *symbol)
{
    struct bm_object program;
    struct bm_slot slot;
    (void)dl_iterate_phdr(take_first, &program);
    for (size_t i = 0; bm_next_slot(&program, &i, &slot);) {
        if (strcmp(slot.name, symbol) == 0)
            return __extension__(void *) * slot.place;
    }
    return NULL;
}
