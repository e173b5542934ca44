#include "trees/solve/exact/grid.h"

#include "base/bits.h"

static size_t first_link_of(const Problem *problem, size_t strip)
{
	size_t low = 0, high = problem->link_count;

	while (low < high) {
		size_t middle = low + (high - low) / 2;

		if (link_bound_below(problem->links[middle]) / TILE < strip)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* A counting sort. Each start is kept one place late, until filling its tile moves it on. */
void grid_sort_links(const Grid *grid, size_t strip, size_t *starts)
{
	const Pair *links = grid->problem->links;
	size_t first = first_link_of(grid->problem, strip);
	size_t end = first_link_of(grid->problem, strip + 1);

	memset(starts + strip, 0, (grid->strips + 2 - strip) * sizeof *starts);
	starts[strip] = starts[strip + 1] = first;
	for (size_t i = first; i < end; i++) {
		REQUIRE(link_bound_below(links[i]) / TILE == strip && links[i].from < links[i].to);
		REQUIRE(links[i].to <= 2 * grid->problem->size);
		starts[link_bound_above(links[i]) / TILE + 2]++;
	}
	for (size_t column = strip; column < grid->strips; column++)
		starts[column + 2] += starts[column + 1];
	for (size_t i = first; i < end; i++) {
		uint32_t a = link_bound_below(links[i]), b = link_bound_above(links[i]);

		grid->links[starts[b / TILE + 1]++] =
			(TileLink){a % TILE, b % TILE, links[i].count};
	}
}
