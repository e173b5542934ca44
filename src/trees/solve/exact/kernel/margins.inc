/*
 * Finds the blocks of splits worth trying for a lazy finger, without a look at most of them.
 *
 * A column keeps a margin for each block K, which holds along the top row t of its highest tile:
 *
 *         D(t,r) + D(r,b) >= top[b] + margin[K]                   for all r in K, and all b.
 *
 * The tile above has the same right factors. Its left factor gives, for all of its rows a,
 *
 *         D(a,r) >= D(t,r) + reach[K] + shape[a],
 *
 * where the shape is any row, and the reach is the largest number for which the factor's terms
 * show this. Neither depends on the column. And with the largest shift for which
 *
 *         shape[a] + top[b] >= bound(a,b) + shift,
 *
 * the three add up to a margin of margin[K] + reach[K] + shift in the whole new tile. Only a block
 * for which that is negative is looked at. The same sum for the new top row alone, with the block's
 * lift in place of its reach, is the margin that the column carries on.
 *
 * Even those additions would take cubic time. But far from the diagonal, neighbouring blocks have
 * much the same lift. So a group of blocks carries just its least margin, by its least lift, and
 * its blocks catch up when that gets low.
 */
#ifndef KERNEL_MARGINS_INC
#define KERNEL_MARGINS_INC

#include "trees/solve/exact/kernel/product.inc"

#define MOST_MARGIN (NO_SPLIT / 4)

/*
 * A group's step may lose as much as its lifts differ. It is low once it has fewer than so many
 * such losses in hand.
 */
enum { STEPS_IN_HAND = 4 };

typedef struct {
	Cell whole, top; /* for the whole tile, and for its top row */
} Shifts;

/*
 * For each of the three terms, so that their sum fits a cell. Lowering one is safe. So is raising
 * one to -NO_SPLIT, since the other two cannot make up for that.
 */
static inline Cell clamp_margin(int64_t margin)
{
	return (Cell)MAX(MIN(margin, MOST_MARGIN), -NO_SPLIT);
}

/* The first group in which all blocks have margins to carry. */
static inline size_t first_group(const Workspace *work)
{
	return (work->strip + 2 + TILE - 1) / TILE;
}

/* It is likely to open the same groups and look at the same blocks, so those are prefetched. */
static inline size_t next_column(const Workspace *work)
{
	return MIN(work->column + 1, work->grid->strips - 1);
}

static inline Cell *margins_of(const Workspace *work)
{
	return (Cell *)work->grid->margins + tile_index(0, work->column);
}

static inline Cell *group_margins_of(const Workspace *work)
{
	return (Cell *)work->grid->group_margins + group_index(0, work->column);
}

/* With no margin, a block is looked at afresh, and a group's blocks are carried one by one. */
static void clear_margins(const Workspace *work)
{
	for (size_t block = work->strip + 2; block < work->column; block++)
		margins_of(work)[block] = -NO_SPLIT;
	for (size_t group = 0; group < group_room(work->column); group++)
		group_margins_of(work)[group] = -NO_SPLIT;
	fill_with(&work->in_column->top, 0);
	work->in_column->has_margins = true;
}

static inline Cell least_in_group(const Cell *by_block, size_t group, Cell sign)
{
	Vector least = vector_of(CELL_MAX);

	EACH_VECTOR (v)
		least = vector_min(least, sign * vector_load(by_block + group * TILE + v * LANES));
	return vector_least(least);
}

/* The rise is the part of the reach that does not depend on the shape. */
static void update_reaches(Workspace *work, size_t first, size_t end)
{
	StripState *state = work->in_strip;
	const Row *rows = NULL;
	Cell over_shape = 0;

	for (size_t block = first; block < end; block++) {
		if (state->tiles[block].rows != rows) {
			rows = state->tiles[block].rows;
			over_shape = least_difference(rows, &state->shape);
		}
		state->reaches[block] = clamp_margin((int64_t)state->rises[block] + over_shape);
	}
	for (size_t group = MAX(first / TILE, first_group(work)); group < end / TILE; group++) {
		Cell lift = least_in_group(state->lifts, group, 1);
		int64_t spread = -least_in_group(state->lifts, group, -1) - lift;

		state->group_lifts[group] = lift;
		state->group_reaches[group] =
			clamp_margin(least_in_group(state->reaches, group, 1) -
		                     STEPS_IN_HAND * MIN(spread, MOST_MARGIN));
	}
}

/* For the tile just finished, which must not be the one beside the diagonal. */
static void record_rise(Workspace *work)
{
	StripState *state = work->in_strip;
	Row top, below;

	unpack_row(&state->tiles[work->column], 0, &top);
	unpack_row(right_factor(work, work->strip + 1), 0, &below);
	state->rises[work->column] =
		work->terms.base + least_difference(&work->terms.columns, &below);
	state->lifts[work->column] = clamp_margin(least_difference(&top, &below));
	update_reaches(work, work->column, work->column + 1);
}

/* A stale shape wastes margin. Renewing it costs far less for each block than a recheck. */
static void renew_shape(Workspace *work)
{
	if (2 * work->in_strip->rechecks < work->column - work->strip - 1)
		return;
	work->in_strip->shape = work->bound_rows;
	work->in_strip->rechecks = 0;
	update_reaches(work, work->strip + 2, work->column);
}

/* It is only used where the margin holds in the whole tile, and so is at least 0. */
static inline Vector carried(Vector margins, const Cell *lifts, Shifts shifts)
{
	return vector_min(vector_max(margins + vector_load(lifts) + shifts.top, vector_of(0)),
	                  vector_of(MOST_MARGIN));
}

/* Carries so many vectors of margins, with `owed` added. Returns a bit for each that ran out. */
ALWAYS_INLINE uint64_t carry_vectors(const Workspace *work, Shifts shifts, Cell owed, size_t first,
                                     size_t vectors)
{
	Cell *margins = margins_of(work) + first;
	const Cell *reaches = work->in_strip->reaches + first,
		   *lifts = work->in_strip->lifts + first;
	uint64_t spent = 0;

	EACH_BELOW (v, vectors) {
		Vector margin = vector_load(margins + v * LANES) + owed;

		spent |= vector_below(margin + vector_load(reaches + v * LANES),
		                      vector_of(-shifts.whole))
		         << v * LANES;
		vector_store(margins + v * LANES, carried(margin, lifts + v * LANES, shifts));
	}
	return spent;
}

static inline void list_suspects(Workspace *work, size_t first, uint64_t blocks)
{
	for (; blocks != 0; blocks &= blocks - 1) {
		size_t block = first + lowest_bit(blocks);

		prefetch(right_factor(work, block), 1);
		work->suspects[work->suspect_count++].block = block;
	}
}

/* For the blocks that are in no whole group. */
static void carry_blocks(Workspace *work, Shifts shifts, size_t block, size_t end)
{
	const StripState *state = work->in_strip;
	Cell *margins = margins_of(work);

	for (; block + LANES <= end; block += LANES)
		list_suspects(work, block, carry_vectors(work, shifts, 0, block, 1));
	for (; block < end; block++) {
		list_suspects(work, block, margins[block] + state->reaches[block] < -shifts.whole);
		margins[block] =
			clamp_margin(MAX(margins[block] + state->lifts[block] + shifts.top, 0));
	}
}

/* Its blocks first get what the group has gained or lost without them. */
static inline void open_group(Workspace *work, Shifts shifts, size_t group)
{
	Cell *margins = margins_of(work), *least = group_margins_of(work) + group;
	Cell owed = *least < 0 ? 0 : *least - least_in_group(margins, group, 1);
	uint64_t spent = carry_vectors(work, shifts, owed, group * TILE, VECTORS);

	list_suspects(work, group * TILE, spent);
	*least = spent != 0 ? -NO_SPLIT : least_in_group(margins, group, 1);
	prefetch((Cell *)work->grid->margins + tile_index(group * TILE, next_column(work)),
	         TILE * sizeof(Cell));
	charge(work, WORK_OF_GROUP);
}

static void carry_groups(Workspace *work, Shifts shifts, size_t group, size_t end)
{
	const StripState *state = work->in_strip;
	Cell *margins = group_margins_of(work);

	for (; group < end; group += LANES) {
		Vector margin = vector_load(margins + group);
		Vector is_low = margin + vector_load(state->group_reaches + group) < -shifts.whole;
		uint64_t low = nonzero_cells(is_low) & ~(UINT64_MAX << MIN(end - group, LANES));

		vector_store(
			margins + group,
			(margin & is_low) |
				(carried(margin, state->group_lifts + group, shifts) & ~is_low));
		for (; low != 0; low &= low - 1)
			open_group(work, shifts, group + lowest_bit(low));
	}
}

/* Lists the blocks whose margins ran out as suspects. */
static void carry_margins(Workspace *work)
{
	const Row *top = &work->in_column->top;
	size_t first = work->strip + 2, end = work->column;
	size_t groups_first = MIN(first_group(work) * TILE, end);
	size_t groups_end = MAX(end / TILE * TILE, groups_first);
	int64_t columns = least_difference(top, &work->bound_columns);
	Shifts shifts = {
		clamp_margin(columns + least_difference(&work->in_strip->shape, &work->bound_rows)),
		clamp_margin(columns - work->bound_rows.cells[0])};

	carry_blocks(work, shifts, first, groups_first);
	carry_groups(work, shifts, groups_first / TILE, groups_end / TILE);
	carry_blocks(work, shifts, groups_end, end);
}

static void find_suspects_by_margins(Workspace *work)
{
	if (!work->in_column->has_margins)
		clear_margins(work);
	renew_shape(work);
	if (work->strip + 2 < work->column)
		carry_margins(work);
	work->in_strip->rechecks += work->suspect_count;
	/* The nearest block is new to this column. */
	list_suspects(work, work->strip + 1, 1);

	size_t rechecks = work->suspect_count;

	for (size_t i = 0; i + 1 < rechecks; i++) {
		prefetch_terms(left_factor(work, work->suspects[i].block));
		prefetch_terms(right_factor(work, work->suspects[i].block));
		prefetch(packed_at(work->grid, work->suspects[i].block, next_column(work)), 1);
	}
	work->suspect_count = 0;
	for (size_t i = 0; i < rechecks; i++) {
		size_t block = work->suspects[i].block;

		margins_of(work)[block] = clamp_margin(check_block(work, block));
	}
	shift_row(&work->in_column->top, &work->bound_columns, work->bound_rows.cells[0]);
}

#endif
