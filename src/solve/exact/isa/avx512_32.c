#define CELL_BITS 32
#define KERNEL avx512_32
#include "solve/exact/isa/avx512.h"
