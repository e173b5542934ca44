#define CELL_BITS 64
#define KERNEL neon_64
#include "solve/exact/isa/neon.h"
