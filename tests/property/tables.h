/* Seeded random count tables and trees. */
#ifndef PROPERTY_TABLES_H
#define PROPERTY_TABLES_H

#include "base/random.h"
#include "core/counts.h"
#include "core/tree.h"

typedef enum {
	SHAPE_SPARSE,
	SHAPE_DENSE,
	SHAPE_TIES,
	SHAPE_HUB,
	SHAPE_LOCAL,
	SHAPE_SCAN,
	SHAPE_STRIDE,
	SHAPE_GEOMETRIC,
	SHAPE_NESTED,
	SHAPE_MOSTLY_UNSEARCHED,
	TABLE_SHAPES
} TableShape;

/* With up to three fingers. The size must be positive. */
Counts random_table(Random *random, uint32_t size, TableShape shape);

/* The same for a closed set, where the gaps are searched too, and at times from the root. */
Counts table_with_gaps(Random *random, uint32_t size, TableShape shape);

/*
 * A walk over a grid of this width, down its columns or from each cell to its four neighbours, made
 * so many times and a little more here and there. Nearly all splits nearly tie.
 */
Counts grid_table(Random *random, uint32_t size, uint32_t width, bool is_stencil, uint64_t times);

/* Scales the counts up so that they sum to about this much. */
void scale_table(Counts *counts, uint64_t total);

/* Anything from nearly balanced to nearly a path. */
Tree random_tree(Random *random, uint32_t size);

#endif
