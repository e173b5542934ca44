#define CELL_BITS 64
#define KERNEL portable_64
#include "solve/exact/isa/portable.h"
