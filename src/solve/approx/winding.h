/* Gives a tree the long, winding paths that layers.h finds, where they are cheaper. */
#ifndef SOLVE_APPROX_WINDING_H
#define SOLVE_APPROX_WINDING_H

#include "solve/approx/working_tree.h"

/* Returns whether it changed the working tree, which it never makes worse. */
bool winding_improve(WorkingTree *working, unsigned threads);

#endif
