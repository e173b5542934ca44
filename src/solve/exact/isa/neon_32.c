#define CELL_BITS 32
#define KERNEL neon_32
#include "solve/exact/isa/neon.h"
