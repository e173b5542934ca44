#include "trees/solve/capped/level.h"

#include "base/memory.h"

/* A subtree is bounded by the ends of the slot, or by keys that stand above it. */
static void choose_bounds(Level *level, Slot slot, uint32_t under, Scope scope)
{
	level->bounds = NEW(uint32_t, (size_t)slot.b - slot.a + 1);
	level->bounds[level->count++] = slot.a;
	for (uint32_t key = slot.a + 1; key < slot.b; key++) {
		bool may_stand_above = scope.least_depths == NULL ||
		                       scope.least_depths[key - 1] < slot.depth + under;

		/* To spare a branch, every key is written, and the next one may overwrite it. */
		level->bounds[level->count] = key;
		level->count += may_stand_above;
	}
	level->bounds[level->count++] = slot.b;
	level->bounds = memory_resize(level->bounds, level->count, sizeof *level->bounds);
}

/* A subtree must hold the keys for which there is no room above it and beside it. */
static uint64_t fewest_keys(Slot slot, uint32_t under)
{
	uint64_t fewest = slot_keys(slot);

	for (uint32_t step = 1; step <= under && fewest > 0; step++)
		fewest -= MIN(fewest, 1 + keys_in_levels(slot.levels - step));
	return fewest;
}

static void choose_cells(Level *level, Slot slot, uint32_t under, Scope scope)
{
	uint64_t fewest = fewest_keys(slot, under), most = keys_in_levels(slot.levels - under);
	const uint32_t *bounds = level->bounds;
	uint64_t band = scope.bands != NULL ? scope.bands[slot.depth + under] : level->count;
	uint32_t first = 0, end = 0;

	level->wanted = NEW(Columns, level->count);
	for (uint32_t row = 0; row < level->count; row++) {
		while (first < level->count && bounds[first] <= bounds[row] + fewest)
			first++;
		while (end < level->count && bounds[end] <= bounds[row] + most + 1 &&
		       end <= row + band)
			end++;
		level->wanted[row] = (Columns){first, end};
		/* Right under the root, a subtree that does not start the slot must end it. */
		if (under == 1 && row > 0)
			level->wanted[row].first = MAX(first, level->count - 1);
	}
}

/* The columns of tiles that hold all the cells that the strip's rows want. */
static Columns tiles_wanted(const Level *level, size_t strip)
{
	size_t end = MIN((strip + 1) * TILE, level->count);
	Columns tiles = {UINT32_MAX, 0};

	for (size_t row = strip * TILE; row < end; row++) {
		Columns wanted = level->wanted[row];

		if (wanted.first < wanted.end) {
			tiles.first = MIN(tiles.first, wanted.first / TILE);
			tiles.end = (wanted.end - 1) / TILE + 1;
		}
	}
	return tiles.end > 0 ? tiles : (Columns){0, 0};
}

static void choose_tiles(Level *level)
{
	level->strip_count = ((size_t)level->count + TILE - 1) / TILE;
	level->strips = NEW(struct LevelStrip, level->strip_count);
	for (size_t strip = 0; strip < level->strip_count; strip++) {
		Columns tiles = tiles_wanted(level, strip);

		level->strips[strip] = (struct LevelStrip){tiles, level->tile_count};
		level->tile_count += tiles.end - tiles.first;
	}
}

Level level_new(Slot slot, uint32_t under, Scope scope, size_t cell_bytes)
{
	Level level = {.cell_bytes = cell_bytes};

	choose_bounds(&level, slot, under, scope);
	choose_cells(&level, slot, under, scope);
	choose_tiles(&level);
	return level;
}

void level_free(Level *level)
{
	free(level->bounds);
	free(level->wanted);
	free(level->strips);
}

uint32_t level_row_of(const Level *level, uint32_t key)
{
	uint32_t low = 0, high = level->count - 1;

	while (low < high) {
		uint32_t middle = low + (high - low) / 2;

		if (level->bounds[middle] < key)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

static int64_t cell_at(const Level *level, uint32_t row, uint32_t column)
{
	const void *tile = level_tile(level, row / TILE, column / TILE);
	size_t index = row % TILE * TILE + column % TILE;

	if (column < level->wanted[row].first || column >= level->wanted[row].end)
		return CEILING(64);
	return level->cell_bytes == sizeof(int32_t) ? ((const int32_t *)tile)[index]
	                                            : ((const int64_t *)tile)[index];
}

uint32_t level_best_root(const Level *level, uint32_t a, uint32_t b)
{
	int64_t twice_middle = (int64_t)level->bounds[a] + level->bounds[b];
	int64_t least = INT64_MAX, least_offset = 0;
	uint32_t best = a + 1;

	for (uint32_t root = a + 1; root < b; root++) {
		int64_t cost = cell_at(level, a, root) + cell_at(level, root, b);
		int64_t offset = llabs(2 * (int64_t)level->bounds[root] - twice_middle);

		if (cost < least || (cost == least && offset < least_offset)) {
			best = root;
			least = cost;
			least_offset = offset;
		}
	}
	REQUIRE(least < CEILING(8 * level->cell_bytes));
	return best;
}
