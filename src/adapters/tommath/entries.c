#include "adapters/tommath/work.h"

#define ADAPTER bm_tommath
#define ANCHOR bigmul_tommath_anchor
#define ENTRIES "adapters/tommath/entries.h"
#include "adapters/common/entries.h"
