/* Where to look for winding paths: long links that few others cross. */
#ifndef SOLVE_APPROX_SEEDS_H
#define SOLVE_APPROX_SEEDS_H

#include "solve/approx/layers.h"

/* The ranges between the ends of such links, the shortest first. The caller frees the array. */
Nest *seeds_find(const WorkingTree *working, size_t *count);

#endif
