#include "trees/solve/free/board.h"

#include "base/bits.h"
#include "base/memory.h"

/* The sets in their order: nothing, all above the patch, its keys, fixed subtrees, inner edges. */
enum { ABOVE = 1, FIRST_KEY = 2 };

/* The places from left to right, as runs that lie in one set each. */
typedef struct {
	uint32_t count;
	uint32_t starts[2 * MOST_PATCH_KEYS + 5], sets[2 * MOST_PATCH_KEYS + 4];
} Runs;

static void add_run(Runs *runs, uint32_t start, uint32_t set)
{
	runs->starts[runs->count] = start;
	runs->sets[runs->count++] = set;
}

/* The last of the rising values that is not above the place. */
static uint32_t last_up_to(const uint32_t *values, uint32_t count, uint32_t place)
{
	uint32_t first = 0;

	for (; count > 1; count -= count / 2)
		first += values[first + count / 2] <= place ? count / 2 : 0;
	return first;
}

/* NONE if the place is outside the patch. */
static uint32_t site_at(const Patch *patch, uint32_t place)
{
	uint32_t site = last_up_to(patch->places, patch->size, place);

	return patch->places[site] == place ? site : NONE;
}

/* Returns the size of the child's subtree, if that is a fixed part. */
static uint32_t plug_outer_branch(Board *board, const Patches *patches, const Patch *patch,
                                  uint32_t site, uint32_t side)
{
	uint32_t child = patches->linked.nodes[patch->places[site]].child[side];

	board->sockets[socket_at(site, side)] = NOTHING;
	if (child == NONE || site_at(patch, child) != NONE)
		return 0;
	board->place_of[board->sets] = child;
	board_plug(board, socket_at(site, side), side_of_set(board->sets++));
	return (uint32_t)patches->sizes[child];
}

static void plug_keys_and_fixed_parts(Board *board, const Patches *patches, const Patch *patch,
                                      Runs *runs)
{
	uint32_t end = 0;

	board->sites = patch->size;
	board->sets = FIRST_KEY + patch->size;
	board_plug(board, socket_at(site_at(patch, patch->top), UP_SOCKET), side_of_set(ABOVE));
	add_run(runs, 0, ABOVE);
	for (uint32_t site = 0; site < patch->size; site++) {
		uint32_t place = patch->places[site], key_set = FIRST_KEY + site;
		uint32_t before = plug_outer_branch(board, patches, patch, site, LEFT);

		if (before > 0)
			add_run(runs, place - before, board->sets - 1);
		board->place_of[key_set] = place;
		board_plug(board, socket_at(site, KEY_SOCKET), side_of_set(key_set));
		add_run(runs, place, key_set);

		uint32_t after = plug_outer_branch(board, patches, patch, site, RIGHT);

		if (after > 0)
			add_run(runs, place + 1, board->sets - 1);
		end = place + 1 + after;
	}
	add_run(runs, end, ABOVE);
	runs->starts[runs->count] = patches->linked.size + 1;
}

/* ABOVE has the first run and the last, and every other set has just one. */
static uint32_t largest_set(const Runs *runs)
{
	const uint32_t *starts = runs->starts;
	uint32_t largest = ABOVE, most = starts[1] + starts[runs->count] - starts[runs->count - 1];

	for (uint32_t run = 1; run < runs->count - 1; run++) {
		if (starts[run + 1] - starts[run] > most) {
			most = starts[run + 1] - starts[run];
			largest = runs->sets[run];
		}
	}
	return largest;
}

static void add_traffic(Board *board, uint32_t from, uint32_t to, uint64_t traffic)
{
	int64_t *row = board_row(board, side_of_set(from));

	row[from] += (int64_t)traffic;
	row[to] -= (int64_t)traffic;
}

/* The traffic of the largest set is seen from its other ends, which spares a look at its keys. */
static void add_demand(Board *board, const Runs *runs, Layout layout, const Demand *demand)
{
	uint32_t largest = largest_set(runs);

	for (uint32_t run = 0; run < runs->count; run++) {
		uint32_t set = runs->sets[run];
		uint32_t start = runs->starts[run], end = runs->starts[run + 1];

		if (set == largest)
			continue;
		for (uint32_t place = start; place < end; place++) {
			uint32_t key = place < demand->size ? layout.keys[place] : demand->size;

			for (size_t i = demand->starts[key]; i < demand->starts[key + 1]; i++) {
				Partner partner = demand->partners[i];
				uint32_t there = layout.places[partner.key];

				if (start <= there && there < end)
					continue;

				uint32_t other =
					runs->sets[last_up_to(runs->starts, runs->count, there)];

				add_traffic(board, set, other, partner.traffic);
				if (other == largest)
					add_traffic(board, other, set, partner.traffic);
			}
		}
	}
}

/* Makes a set of all that is at or below the site. Recurses no deeper than the patch is large. */
static Side gather(Board *board, const Patches *patches, const Patch *patch, uint32_t site);

static void plug_inner_branches(Board *board, const Patches *patches, const Patch *patch,
                                uint32_t site)
{
	const uint32_t *child = patches->linked.nodes[patch->places[site]].child;

	for (uint32_t side = LEFT; side <= RIGHT; side++) {
		uint32_t below = child[side] == NONE ? NONE : site_at(patch, child[side]);

		if (below != NONE)
			board_plug(board, socket_at(site, side),
			           gather(board, patches, patch, below));
	}
}

static Side gather(Board *board, const Patches *patches, const Patch *patch, uint32_t site)
{
	plug_inner_branches(board, patches, patch, site);

	const Side *parts = &board->sockets[socket_at(site, 0)];
	const int64_t *left = board_row(board, parts[LEFT]);
	const int64_t *right = board_row(board, parts[RIGHT]);
	const int64_t *key = board_row(board, parts[KEY_SOCKET]);
	uint32_t set = board->sets++;
	int64_t *row = board_row(board, side_of_set(set));

	for (uint32_t other = 0; other < set; other++) {
		row[other] = left[other] + right[other] + key[other];
		if (row[other] != 0)
			board_row(board, side_of_set(other))[set] = row[other];
	}
	row[set] = left[set] + right[set] + key[set];
	board_plug(board, socket_at(site, UP_SOCKET), opposite(side_of_set(set)));
	return side_of_set(set);
}

void board_load(Board *board, const Patches *patches, const Patch *patch, const Demand *demand)
{
	Runs runs;

	runs.count = 0;
	plug_keys_and_fixed_parts(board, patches, patch, &runs);

	uint32_t sets = board->sets + patch->size - 1;

	/* An odd number of cache lines to a row spreads a column over the whole cache. */
	board->stride = (uint32_t)round_up(sets, SET_BLOCK) | SET_BLOCK;
	board->first_inner = side_of_set(board->sets);
	RESERVE(board->products, board->capacity, (size_t)sets * board->stride);
	memset(board->products, 0, (size_t)sets * board->stride * sizeof *board->products);
	add_demand(board, &runs, patches->layout, demand);
	plug_inner_branches(board, patches, patch, site_at(patch, patch->top));
}

/* `entry` is the socket of a site that faces the top. Returns the site's key. */
static uint32_t store_below(const Board *board, Patches *patches, uint32_t entry)
{
	const Side *sockets = &board->sockets[socket_at(entry / SOCKETS, 0)];
	uint32_t key = patches->layout.keys[board->place_of[set_of_side(sockets[KEY_SOCKET])]];

	for (uint32_t branch = 0; branch < BRANCHES; branch++) {
		Side side = sockets[branch];

		if (branch == entry % SOCKETS || side == NOTHING)
			continue;
		if (board_is_inner(board, side)) {
			uint32_t child =
				store_below(board, patches, board->socket_of[opposite(side)]);

			patches->new_parents[child] = key;
		} else {
			patches->new_hooks[board->place_of[set_of_side(side)]] = key;
		}
	}
	return key;
}

void board_store(const Board *board, Patches *patches, Patch *patch)
{
	patch->new_top = store_below(board, patches, board->socket_of[side_of_set(ABOVE)]);
}
