/* How far each strip of tiles has got, for the thread on the strip above it. */
#ifndef SOLVE_KERNEL_FRONTIER_H
#define SOLVE_KERNEL_FRONTIER_H

#include <stddef.h>

typedef struct Frontier Frontier;

Frontier *frontier_new(size_t strips);
void frontier_free(Frontier *frontier);

/* Announces that the strip is done up to and including this column. */
void frontier_advance(Frontier *frontier, size_t strip, size_t column);

/* Waits for that. Returns the first column that is not yet known to be done. */
size_t frontier_await(Frontier *frontier, size_t strip, size_t column);

#endif
