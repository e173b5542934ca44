#define CELL_BITS 32
#define KERNEL portable_32
#include "solve/exact/isa/portable.h"
