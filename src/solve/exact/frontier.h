/* How far each band of tiles has got, for the thread on the band above it. */
#ifndef SOLVE_EXACT_FRONTIER_H
#define SOLVE_EXACT_FRONTIER_H

#include <stddef.h>

typedef struct Frontier Frontier;

Frontier *frontier_new(size_t bands);
void frontier_free(Frontier *frontier);

/* Announces that the band is done up to and including this column. */
void frontier_advance(Frontier *frontier, size_t band, size_t column);

/* Waits for that. Returns the first column that is not yet known to be done. */
size_t frontier_await(Frontier *frontier, size_t band, size_t column);

#endif
