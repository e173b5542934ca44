/* Numbers for keys that come as codes, and get their ranks only when all are known. */
#ifndef CORE_NUMBERING_H
#define CORE_NUMBERING_H

#include "core/keys.h"

/*
 * Keys often come in runs, so codes are hashed by the block of their neighbours. A block with one
 * key holds it in its slot, and one with more has a leaf, which is one cache line.
 */
enum { BLOCK_BITS = 4, BLOCK_CODES = 1 << BLOCK_BITS };

typedef struct {
	uint32_t numbers[BLOCK_CODES]; /* each + 1, or 0 */
} NumberLeaf;

/* The keys are numbered from 0 as they first come. An all-zero Numbering is empty. */
typedef struct {
	Map blocks;
	NumberLeaf *leaves;
	size_t leaf_count, leaf_capacity;
	size_t count;
} Numbering;

/* Gives the numbers of up to 2 * BATCH keys. */
void numbering_find(Numbering *numbering, const KeyCode *codes, size_t count, uint32_t *numbers);

/*
 * Makes every key that was numbered the set of `keys`, whose codec must know them, and empties the
 * numbering. Returns the rank of each number, for the caller to free.
 */
uint32_t *numbering_rank(Numbering *numbering, Keys *keys);

#endif
