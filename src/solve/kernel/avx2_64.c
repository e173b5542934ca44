#define CELL_BITS 64
#define KERNEL avx2_64
#include "solve/kernel/avx2.h"
