#define CELL_BITS 64
#define KERNEL avx2_64
#include "solve/exact/isa/avx2.h"
