#define CELL_BITS 32
#define KERNEL portable_32
#include "solve/kernel/portable.h"
