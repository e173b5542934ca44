/* Trees, forests, and orders of insertion. */
#include "harness.h"

Filter *const parse = copy_forest, *const reread = copy_forest;
