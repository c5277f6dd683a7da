/* Bounds that the library keeps, and on which the adapters rely. */
#ifndef BM_BASE_PROMISES_H
#define BM_BASE_PROMISES_H

enum {
    /* Any call fits a stack of this size. */
    CALL_STACK_BYTES = 64 << 10,
    /* Without a context, a product of up to this many limbs allocates nothing. */
    NO_HEAP_LIMBS = 400
};

#endif
