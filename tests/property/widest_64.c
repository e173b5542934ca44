/* The kernel at the width of AVX-512, built for any CPU, so that every machine tests it. */
#define CELL_BITS 64
#define VECTOR_BYTES 64
#define KERNEL widest_64
#include "solve/exact/isa/portable.h"
