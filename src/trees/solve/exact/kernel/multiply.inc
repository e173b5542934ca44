/*
 * The min-plus product of two packed tiles, on their remainders alone. With the terms written out,
 *
 *     L(i,r) + R(r,j) = L.base + L.rows[i] + R.base + R.columns[j]                  the outer part
 *                     + floor[r] + L.remainder(i,r) + R.remainder(r,j),             the inner part
 *
 * where floor[r] = L.columns[r] + R.rows[r]. The inner part is the same for all rows in a run of L.
 * It improves no cell once it reaches the slack: the most by which `best` exceeds the outer part in
 * those rows. So a split is dropped if its first two terms, its left, reach the slack. And with an
 * offset taken off that no left is below, nothing is negative. The sum may then saturate in any
 * lanes that hold the slack less that offset.
 */
#ifndef KERNEL_MULTIPLY_INC
#define KERNEL_MULTIPLY_INC

#include "trees/solve/exact/kernel/multiply_runs.inc"
#include "trees/solve/exact/kernel/workspace.inc"

/* Up to RUNS_AT_ONCE runs of the left factor. */
typedef struct {
	uint32_t starts[RUNS_AT_ONCE + 1]; /* the first row of each, and of the next group */
	unsigned bytes;                    /* in a lane */
	Cell slack, offset;
} Group;

typedef struct {
	Row floors;
	Row floors_in_lanes;   /* those of the left factor, less the offset for them */
	uint16_t starts[TILE]; /* for each split, the first lane of its run in the right factor */
	uint64_t converted[LANE_WIDTHS]; /* which of its bundles are, for each width */
	const PackedTile *left, *right;
	Cell least_floor;
} Product;

/* A flat tile has one run, of zeros. */
static const Remainders one_run = {.run_starts = 1};
static const Row zeros;

static inline const Remainders *remainders_of(const PackedTile *tile)
{
	return tile->remainders == NULL ? &one_run : tile->remainders;
}

/* Cells do not saturate, so they take no offset: it might make them overflow. */
static inline void choose_lanes(Group *group, Cell least_left)
{
	group->bytes = lane_bytes_for((int64_t)group->slack - least_left);
	group->offset = group->bytes < sizeof(Cell) ? least_left : 0;
}

/* A group that is short of runs repeats its last. */
static inline size_t row_of(const Group *group, size_t run)
{
	return MIN(group->starts[run], TILE - 1U);
}

ALWAYS_INLINE void add_floors(Lefts *lefts, const Product *product, const Group *group,
                              unsigned bytes)
{
	const Remainders *remainders = product->left->remainders;

	EACH_RUN (g) {
		const Row *run = run_at(remainders, remainders->run_of[row_of(group, g)], bytes);

		EACH_BELOW (v, vectors_in(bytes))
			lefts->rows[g].vectors[v] = lanes_add(
				run->vectors[v], product->floors_in_lanes.vectors[v], bytes);
	}
}

/* Sets the rows of the lefts, and the group's lanes. Returns false if no split is left to try. */
ALWAYS_INLINE bool find_lefts(Lefts *lefts, const Product *product, Group *group)
{
	Row sums[RUNS_AT_ONCE];
	Cell least = CELL_MAX;
	size_t runs = 0;

	choose_lanes(group, product->least_floor);
	if (group->bytes == product->left->bytes) {
		WITH_LANES(group->bytes, add_floors, lefts, product, group);
		return true;
	}
	/* By way of cells, which shows the least left. That often allows narrower lanes. */
	for (; runs < RUNS_AT_ONCE && group->starts[runs] < TILE; runs++) {
		unpack_remainders(product->left, group->starts[runs], &sums[runs]);
		add_rows(&sums[runs], &sums[runs], &product->floors);

		Cell least_here = least_sum(&sums[runs], &zeros);

		least = MIN(least, least_here);
	}
	if (least >= group->slack)
		return false;
	choose_lanes(group, least);
	for (size_t g = 0; g < RUNS_AT_ONCE; g++) {
		if (g < runs)
			saturate_any(&lefts->rows[g], &sums[g], group->offset, group->bytes);
		else
			lefts->rows[g] = lefts->rows[0];
	}
	return true;
}

/* Runs in other lanes are converted as they are needed, into tiles that are not yet in use. */
ALWAYS_INLINE Rights find_rights(Workspace *work, Product *product, uint64_t bundles,
                                 unsigned bytes)
{
	const PackedTile *right = product->right;
	const uint16_t *starts = product->starts;
	char *room = bytes == sizeof(Cell)
	                     ? (char *)&work->tile
	                     : (char *)&work->cuts + (size_t)(bytes - 1) * TILE * TILE;
	uint64_t *converted = &product->converted[lane_index(bytes)];

	if (right->bytes == bytes)
		return (Rights){(const char *)run_at(right->remainders, 0, bytes), starts};
	if (right->remainders == NULL)
		return (Rights){(const char *)&zeros, starts};
	for (uint64_t rest = bundles & ~*converted; rest != 0; rest &= rest - 1) {
		size_t first = lowest_bit(rest) * bundle_size(bytes);

		for (size_t r = first; r < first + bundle_size(bytes); r++)
			if (r == first || starts[r] != starts[r - 1])
				convert((void *)(room + (size_t)starts[r] * bytes), bytes,
				        run_at(right->remainders, starts[r] / TILE, right->bytes),
				        right->bytes);
	}
	*converted |= bundles;
	return (Rights){room, starts};
}

ALWAYS_INLINE void multiply_group(Workspace *work, Product *product, const Group *group,
                                  Lefts *lefts, unsigned bytes)
{
	const PackedTile *left = product->left, *right = product->right;
	Cell base = left->base + right->base + group->offset;
	Row least[RUNS_AT_ONCE];

	find_bundles(lefts, group->slack - group->offset, bytes);
	if (lefts->bundles == 0)
		return;
	multiply_runs(least, lefts, find_rights(work, product, lefts->bundles, bytes), bytes);
	for (size_t g = 0; g < RUNS_AT_ONCE; g++) {
		Row row;

		widen(&row, &least[g], bytes);
		add_rows(&row, &row, right->columns);
		for (size_t i = group->starts[g]; i < group->starts[g + 1]; i++)
			relax(&work->best.rows[i], base + left->rows->cells[i], &row);
	}

	size_t tried = count_bits(lefts->bundles) * bundle_size(bytes);

	charge(work,
	       (uint64_t)WORK_OF_PASS * (group->starts[RUNS_AT_ONCE] - group->starts[0]) / TILE +
	               tried * bytes * WORK_OF_LANE_BYTE);
}

static inline Cell slack_in(const Workspace *work, const Product *product, size_t first, size_t end)
{
	const PackedTile *left = product->left, *right = product->right;
	Row most;

	fill_with(&most, -NO_SPLIT);
	for (size_t i = first; i < end; i++)
		EACH_VECTOR (v)
			most.vectors[v] =
				vector_max(most.vectors[v],
			                   work->best.rows[i].vectors[v] - left->rows->cells[i]);
	return -least_difference(right->columns, &most) - left->base - right->base;
}

/* Lists the groups whose slack is above the least floor, and returns how many. */
static size_t find_groups(const Workspace *work, const Product *product, Group *groups)
{
	size_t count = 0;

	for (uint64_t starts = remainders_of(product->left)->run_starts; starts != 0;) {
		Group *group = &groups[count];

		/* Each step takes a start off the set, but the last leaves the next group's. */
		EACH_BELOW (g, RUNS_AT_ONCE + 1) {
			group->starts[g] = starts == 0 ? TILE : lowest_bit(starts);
			starts &= starts - (g < RUNS_AT_ONCE);
		}
		group->slack =
			slack_in(work, product, group->starts[0], group->starts[RUNS_AT_ONCE]);
		count += group->slack > product->least_floor;
	}
	return count;
}

static inline void start_product(Product *product, const PackedTile *left, const PackedTile *right)
{
	product->left = left;
	product->right = right;
	add_rows(&product->floors, left->columns, right->rows);
	product->least_floor = least_sum(&product->floors, &zeros);
	if (left->remainders != NULL)
		saturate_any(&product->floors_in_lanes, &product->floors,
		             left->bytes <= 2 ? product->least_floor : 0, left->bytes);
	for (size_t r = 0; r < TILE; r++)
		product->starts[r] = (uint16_t)(remainders_of(right)->run_of[r] * TILE);
	memset(product->converted, 0, sizeof product->converted);
}

/* Lowers `best` by the block's splits. */
static void multiply(Workspace *work, size_t block)
{
	Product product;
	Group groups[TILE / RUNS_AT_ONCE];
	Lefts lefts;

	start_product(&product, left_factor(work, block), right_factor(work, block));
	unfold_best(work);

	const Group *end = groups + find_groups(work, &product, groups);

	for (Group *group = groups; group < end; group++)
		if (find_lefts(&lefts, &product, group))
			WITH_LANES(group->bytes, multiply_group, work, &product, group, &lefts);
	charge(work, WORK_OF_PASS + product.left->runs * (uint64_t)WORK_OF_RUN);
}

#endif
