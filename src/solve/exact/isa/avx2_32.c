#define CELL_BITS 32
#define KERNEL avx2_32
#include "solve/exact/isa/avx2.h"
