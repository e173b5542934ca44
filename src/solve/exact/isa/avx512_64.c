#define CELL_BITS 64
#define KERNEL avx512_64
#include "solve/exact/isa/avx512.h"
