/*
 * One strip of a level, for one kernel: a min-plus product of the level below with itself, and then
 * the cuts. A tile is close to a row term plus a column term, which bound its cells from below:
 *
 *         left[i][r] >= own[i] + splits[r],        right[r][j] >= splits[r] + own[j].
 *
 * A split whose bound beats no cell need not be tried. That is asked for a whole tile, and if
 * some splits remain, again for each row, whose left terms are then exact.
 */
#ifndef CAPPED_FILL_LEVEL_INC
#define CAPPED_FILL_LEVEL_INC

#include "trees/solve/capped/level.h"
#include "trees/solve/exact/kernel/vector.inc"

typedef struct {
	Row own, splits;
} LevelTerms;

typedef struct {
	Row rows[TILE];
	LevelTerms terms; /* as a right factor */
	uint64_t filled;  /* a bit for each row that has a cell; the others are not even set */
} LevelTile;

_Static_assert(sizeof(LevelTile) == LEVEL_TILE_BYTES(sizeof(Cell)), "level.c knows its size");

typedef struct {
	uint64_t filled; /* a bit for each row that has a cell */
	const Row *rows[TILE];
	LevelTerms terms;
} LeftFactor;

/* The best sums so far for one tile of the level below's columns. */
typedef struct {
	Row rows[TILE];
	uint64_t wanted; /* a bit for each row that is in use */
	uint64_t splits; /* that have been tried for a row, in the whole strip */
} Sums;

/* A thread's room. The factors are followed by the `arrivals` of add_cuts. */
typedef struct {
	Sums sums;
	LeftFactor lefts[];
} LevelRoom;

/* No sum can lower such a cell, so no split is tried for its sake. */
#define NOT_WANTED (-NO_SPLIT)

/* The term of a row or column that has no cell at all. It keeps the other terms from sinking. */
#define NO_TERM (NO_SPLIT / 2)

static size_t level_room_bytes(size_t strips)
{
	return sizeof(LevelRoom) + strips * (sizeof(LeftFactor) + TILE * sizeof(uint64_t));
}

/* Whether a row wants any cell in that column of tiles. */
static inline bool row_reaches(const Level *level, size_t row, size_t column)
{
	Columns wanted = row < level->count ? level->wanted[row] : (Columns){0, 0};

	return MAX(wanted.first, column * TILE) < MIN(wanted.end, (column + 1) * TILE);
}

static void gather_left(const LevelFill *fill, size_t strip, size_t block, LeftFactor *left)
{
	left->filled = 0;
	for (size_t i = 0; i < MIN(TILE, fill->level->count - strip * TILE); i++) {
		uint32_t own = fill->rows_below[strip * TILE + i];

		if (!row_reaches(fill->below, own, block))
			continue;
		left->rows[i] =
			(const Row *)level_tile(fill->below, own / TILE, block) + own % TILE;
		left->filled |= UINT64_C(1) << i;
	}
}

static void find_left_terms(LeftFactor *left)
{
	Row splits, zeros;

	fill_with(&splits, NO_SPLIT);
	fill_with(&zeros, 0);
	fill_with(&left->terms.own, NO_TERM);
	for (uint64_t rows = left->filled; rows != 0; rows &= rows - 1) {
		unsigned i = lowest_bit(rows);
		Cell least = least_sum(left->rows[i], &zeros);

		left->terms.own.cells[i] = least = MIN(least, NO_TERM);
		relax(&splits, -least, left->rows[i]);
	}
	left->terms.splits = splits;
}

static void find_right_terms(const Level *level, size_t strip, size_t column)
{
	LevelTile *tile = level_tile(level, strip, column);
	uint64_t filled = 0;
	Row own;

	fill_with(&own, NO_TERM);
	for (size_t r = 0; r < TILE; r++) {
		if (row_reaches(level, strip * TILE + r, column)) {
			relax(&own, 0, &tile->rows[r]);
			filled |= UINT64_C(1) << r;
		}
	}
	tile->filled = filled;
	fill_with(&tile->terms.splits, NO_SPLIT);
	for (; filled != 0; filled &= filled - 1)
		tile->terms.splits.cells[lowest_bit(filled)] =
			least_difference(&tile->rows[lowest_bit(filled)], &own);
	tile->terms.own = own;
}

/* Whether the bound of any split beats some cell of the tile. */
static bool may_improve(const Sums *sums, const LeftFactor *left, const LevelTile *right)
{
	Row most;

	fill_with(&most, 2 * NOT_WANTED);
	for (uint64_t rows = sums->wanted & left->filled; rows != 0; rows &= rows - 1) {
		unsigned i = lowest_bit(rows);

		EACH_VECTOR (v)
			most.vectors[v] =
				vector_max(most.vectors[v],
			                   sums->rows[i].vectors[v] - left->terms.own.cells[i]);
	}
	return least_sum(&left->terms.splits, &right->terms.splits) <
	       -least_difference(&right->terms.own, &most);
}

/* A bit for each split whose bound beats some cell of the row. */
static inline uint64_t open_in_row(const Row *best, const Row *left, const LevelTile *right)
{
	return sums_below(left, &right->terms.splits, -least_difference(&right->terms.own, best)) &
	       right->filled;
}

/*
 * The split with the lowest bound goes first, since it often rules the others out. Returns how many
 * more it tried.
 */
static unsigned try_splits(Row *best, const Row *left, const LevelTile *right)
{
	enum { FEW = 3 };
	uint64_t open = open_in_row(best, left, right);

	if (open == 0)
		return 0;

	Row row = *best;

	if (count_bits(open) > FEW) {
		const Row *terms = &right->terms.splits;
		uint64_t lowest = sums_below(left, terms, least_sum(left, terms) + 1) & open;
		unsigned r = lowest_bit(lowest != 0 ? lowest : open);

		relax(&row, left->cells[r], &right->rows[r]);
		open = open_in_row(&row, left, right);
	}
	unsigned tried = 0;

	for (; open != 0; open &= open - 1, tried++)
		relax(&row, left->cells[lowest_bit(open)], &right->rows[lowest_bit(open)]);
	*best = row;
	return tried;
}

static void try_factors(Sums *sums, const LeftFactor *left, const LevelTile *right)
{
	for (uint64_t rows = sums->wanted & left->filled; rows != 0; rows &= rows - 1)
		sums->splits += try_splits(&sums->rows[lowest_bit(rows)],
		                           left->rows[lowest_bit(rows)], right);
}

/* The block whose bound is lowest for the middle of the tile. */
static size_t likeliest_block(const Level *below, const LeftFactor *lefts, Columns blocks,
                              size_t column)
{
	size_t likeliest = blocks.first;
	int64_t least = INT64_MAX;

	for (size_t block = blocks.first; block < blocks.end; block++) {
		const LevelTile *right = level_tile(below, block, column);
		const LevelTerms *terms = &lefts[block].terms;

		if (right == NULL)
			continue;

		int64_t bound = (int64_t)terms->own.cells[TILE / 2] +
		                right->terms.own.cells[TILE / 2] +
		                least_sum(&terms->splits, &right->terms.splits);

		likeliest = bound < least ? block : likeliest;
		least = MIN(least, bound);
	}
	return likeliest;
}

/* Among few blocks, the bounds for whole tiles cost more than they save. */
static inline bool are_many(Columns blocks)
{
	return blocks.end - blocks.first > 4;
}

static void multiply_blocks(const Level *below, Columns blocks, size_t column, LevelRoom *room)
{
	bool has_terms = are_many(blocks);

	blocks.end = MIN(blocks.end, (uint32_t)column + 1);

	size_t first =
		has_terms ? likeliest_block(below, room->lefts, blocks, column) : blocks.first;

	/* That block goes first, and then the others in their order. */
	for (size_t step = blocks.first; step < blocks.end; step++) {
		size_t block = step == blocks.first ? first : step - (step <= first);
		const LevelTile *right = level_tile(below, block, column);

		if (right != NULL &&
		    (!has_terms || may_improve(&room->sums, &room->lefts[block], right)))
			try_factors(&room->sums, &room->lefts[block], right);
	}
}

/* The part of the columns that a row wants. */
static inline Columns wanted_in(const Level *level, size_t row, Columns columns)
{
	Columns wanted = level->wanted[row];

	return (Columns){MAX(wanted.first, columns.first), MIN(wanted.end, columns.end)};
}

/* Each sum starts as NO_SPLIT if its cell is wanted, and else as NOT_WANTED. */
static void start_sums(const LevelFill *fill, size_t strip, Columns columns, Sums *sums)
{
	Row lanes; /* for each column of the tile below: its column in this level, or -1 */

	fill_with(&lanes, -1);
	for (uint32_t j = columns.first; j < columns.end; j++)
		lanes.cells[fill->rows_below[j] % TILE] = (Cell)j;
	sums->wanted = 0;
	for (size_t i = 0; i < MIN(TILE, fill->level->count - strip * TILE); i++) {
		Columns wanted = wanted_in(fill->level, strip * TILE + i, columns);

		if (wanted.first >= wanted.end)
			continue;
		sums->wanted |= UINT64_C(1) << i;
		EACH_VECTOR (v) {
			Vector is_wanted = (lanes.vectors[v] >= (Cell)wanted.first) &
			                   (lanes.vectors[v] < (Cell)wanted.end);

			sums->rows[i].vectors[v] = NOT_WANTED + (2 * NO_SPLIT & is_wanted);
		}
	}
}

/* The columns lie in one tile, both in this level and in the one below. */
static void keep_sums(const LevelFill *fill, size_t strip, Columns columns, const Sums *sums)
{
	LevelTile *tile = level_tile(fill->level, strip, columns.first / TILE);
	const uint32_t *below = fill->rows_below;
	size_t last = columns.end - 1;
	bool are_aligned = below[columns.first] % TILE == columns.first % TILE &&
	                   below[last] % TILE == last % TILE;

	for (uint64_t rows = sums->wanted; rows != 0; rows &= rows - 1) {
		unsigned i = lowest_bit(rows);
		Columns wanted = wanted_in(fill->level, strip * TILE + i, columns);
		const Row *own = &sums->rows[i];

		/* Whole vectors take absolute values, which turns NOT_WANTED into the ceiling. */
		if (are_aligned)
			EACH_VECTOR (v)
				tile->rows[i].vectors[v] =
					vector_min(tile->rows[i].vectors[v],
				                   vector_max(own->vectors[v], -own->vectors[v]));
		else
			for (size_t j = wanted.first; j < wanted.end; j++)
				tile->rows[i].cells[j % TILE] = own->cells[below[j] % TILE];
	}
}

static void multiply_strip(const LevelFill *fill, size_t strip, Columns all, LevelRoom *room)
{
	const uint32_t *below = fill->rows_below;
	Columns blocks = {below[strip * TILE] / TILE, below[all.end - 1] / TILE + 1};

	for (size_t block = blocks.first; block < blocks.end; block++) {
		gather_left(fill, strip, block, &room->lefts[block]);
		if (are_many(blocks))
			find_left_terms(&room->lefts[block]);
	}
	/* Each step takes as many columns as lie in one tile, both here and in the level below. */
	for (Columns columns = {all.first, all.first}; columns.first < all.end;
	     columns.first = columns.end) {
		size_t column = below[columns.first] / TILE;

		do
			columns.end++;
		while (columns.end < all.end && columns.end % TILE != 0 &&
		       below[columns.end] / TILE == column);
		start_sums(fill, strip, columns, &room->sums);
		multiply_blocks(fill->below, blocks, column, room);
		keep_sums(fill, strip, columns, &room->sums);
	}
}

/*
 * `arrivals` counts the links that start in the row's ranges, by the first column that has both
 * ends.
 */
static void add_row_cuts(const LevelFill *fill, size_t i, const uint64_t *arrivals)
{
	const Level *level = fill->level;
	const uint32_t *bounds = level->bounds;
	const uint64_t *through = fill->sums.through;
	Columns wanted = level->wanted[i];
	uint64_t outside = fill->sums.before[bounds[i]]; /* the ends that are not in the cut */
	size_t j = i + 1;

	for (; j < wanted.first; j++)
		outside += 2 * arrivals[j];
	while (j < wanted.end) {
		Row *row = (Row *)level_tile(level, i / TILE, j / TILE) + i % TILE;

		if (bounds[j] == bounds[i] + 1)
			row->cells[j % TILE] = 0; /* no keys, and so no split */
		for (size_t end = MIN(wanted.end, (j / TILE + 1) * TILE); j < end; j++) {
			outside += 2 * arrivals[j];
			row->cells[j % TILE] += (Cell)(through[bounds[j] - 1] - outside);
		}
		EACH_VECTOR (v)
			row->vectors[v] = vector_min(row->vectors[v], vector_of(NO_SPLIT));
	}
}

/* A cut is the ends within a range, less both ends of each link within it. */
static void add_cuts(const LevelFill *fill, size_t strip, uint32_t end, uint64_t *arrivals)
{
	const uint32_t *bounds = fill->level->bounds, low = bounds[0], last = bounds[end - 1];
	const Pair *links = fill->problem->links;
	size_t top = strip * TILE, link = fill->link_starts[last - 1];

	memset(arrivals + top, 0, (end - top) * sizeof *arrivals);
	for (size_t row = MIN(top + TILE, end - 1); row-- > top;) {
		for (size_t first = fill->link_starts[bounds[row]]; link > first; link--) {
			uint32_t past = link_bound_above(links[link - 1]);

			if (past <= last)
				arrivals[fill->columns[past - low]] += links[link - 1].count;
		}
		if (fill->level->wanted[row].first < fill->level->wanted[row].end)
			add_row_cuts(fill, row, arrivals);
	}
}

static uint64_t fill_level_strip(const LevelFill *fill, size_t strip, void *workspace)
{
	const Level *level = fill->level;
	Columns own = level->strips[strip].tiles;
	size_t last_row = MIN((strip + 1) * TILE, level->count) - 1;
	Columns all = {own.first * TILE, MIN(own.end * TILE, level->wanted[last_row].end)};
	LevelTile *tiles = level_tile(level, strip, own.first);
	LevelRoom *room = workspace;
	size_t most_strips = (fill->below != NULL ? fill->below : level)->strip_count;

	if (tiles == NULL)
		return 0;
	room->sums.splits = 0;
	for (size_t column = own.first; column < own.end; column++)
		for (size_t i = 0; i < TILE; i++)
			if (row_reaches(level, strip * TILE + i, column))
				fill_with(&tiles[column - own.first].rows[i], NO_SPLIT);
	if (fill->below != NULL)
		multiply_strip(fill, strip, all, room);
	add_cuts(fill, strip, all.end, (void *)(room->lefts + most_strips));
	for (size_t column = own.first; column < own.end; column++)
		find_right_terms(level, strip, column);
	return room->sums.splits;
}

#endif
