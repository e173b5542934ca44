/*
 * Rules splits out by rotations, where bounds cannot: in regular patterns, nearly all of them tie.
 *
 * Let s be the root of the right side of a split r. Rotating s up replaces the subtree (r,b) by
 * (a,s), so s is as good a split as r if w(a,s) <= w(r,b). Call the traffic that passes between two
 * neighbours the load there. A cut is the load at the two edges of its range, less twice the links
 * that pass both. So the rotation does no harm if the load never falls from a to b, no path from
 * the root ends there, and no link leads from between a and r to b or beyond. That leaves only the
 * splits within a link's length of b. Where the load never rises, it leaves those near a.
 */
#ifndef SOLVE_EXACT_ROTATIONS_H
#define SOLVE_EXACT_ROTATIONS_H

#include "base/bits.h"
#include "trees/solve/problem.h"

typedef struct {
	/*
	 * From this block on, the first in which the load falls or rises, or a path from the root
	 * ends.
	 */
	size_t next_fall, next_rise;
	size_t farthest, nearest; /* the last and first blocks that its links lead to */
} BlockLoad;

/* `scratch` needs room for a number for each Target. */
void loads_survey(BlockLoad *loads, size_t blocks, const Problem *problem, uint64_t *scratch);

/* The blocks from `first` to `last`. */
typedef struct {
	size_t first, last;
} Blocks;

/*
 * Which blocks are left, from a tile's strip to its column. `exit` belongs to the strip and `entry`
 * to the column. Each starts as its own block, and saves searching again for the next tile. The
 * splits of a neighbouring block may have a mere gap for a side, so that block is always left.
 */
static inline Blocks loads_leave(const BlockLoad *loads, size_t strip, size_t column, size_t *exit,
                                 size_t *entry)
{
	if (loads[strip].next_fall > column) {
		while (*exit + 1 < column && loads[*exit].farthest < column)
			++*exit;
		return (Blocks){*exit, column};
	}
	if (loads[strip].next_rise > column) {
		while (*entry > strip + 1 && loads[*entry].nearest > strip)
			--*entry;
		return (Blocks){strip, *entry};
	}
	return (Blocks){strip, column};
}

#endif
