#define CELL_BITS 64
#define KERNEL avx512_64
#include "solve/kernel/avx512.h"
