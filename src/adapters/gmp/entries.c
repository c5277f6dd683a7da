#include "adapters/gmp/work.h"

#define ADAPTER bm_gmp
#define ANCHOR bigmul_gmp_anchor
#define ENTRIES "adapters/gmp/entries.h"
#include "adapters/common/entries.h"
