#define CELL_BITS 32
#define KERNEL avx2_32
#include "solve/kernel/avx2.h"
