/*
 * How hard the finger bound pulls each weight down. A link pulls on every key from one of its ends
 * to the other by count / S, where S is the weight of those keys.
 */
#ifndef WEIGHTS_PULL_H
#define WEIGHTS_PULL_H

#include "core/counts.h"

/* Weights must stay within this factor of 1, so that doubles hold their sums and quotients. */
#define MOST_WEIGHT 0x1p300

/* The far ends of links lie all over memory, and are fetched so many links early. */
enum { LINKS_AHEAD = 16 };

/* A key, or a range of keys. */
typedef struct {
	double weight, pull;
} Part;

typedef struct {
	size_t size, blocks, levels;

	/* These five lie in one array. */
	Part *keys;
	Part *heads, *tails; /* from the start of each key's block to it, and from it to the end */
	Part *wholes;        /* the blocks */
	Part *runs; /* [level][block]: from it to the middle of its group of 2 << level blocks */
} Parts;

Parts parts_new(size_t size);
void parts_free(Parts *parts);

/* Both read the weights of the keys, and take O(links + n) time. The first sets their pulls. */
void parts_pull(const Parts *parts, const Pair *links, size_t link_count);
double parts_bound(const Parts *parts, const Pair *links, size_t link_count);

#endif
