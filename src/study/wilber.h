/* Wilber's first lower bound, which holds for every search tree, with rotations or without. */
#ifndef STUDY_WILBER_H
#define STUDY_WILBER_H

#include <stddef.h>
#include <stdint.h>

/*
 * In the balanced tree over the keys, counts for each node how often the searches alternate between
 * its sides, the node itself being on the left. Returns half the total less n, or 0: nodes visited.
 */
double wilber_bound(const uint32_t *ranks, size_t length, uint32_t key_count);

#endif
