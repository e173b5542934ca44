/* Trees to start from, for a demand of at least one key. */
#include "trees/solve/free/layout.h"

#include "base/memory.h"
#include "base/real.h"
#include "base/sort.h"

/* A parent, and two children. */
enum { MOST_NEIGHBOURS = 3 };

/* Disjoint sets of keys. Each is also a list, which starts at the key that stands for the set. */
typedef struct {
	uint32_t leader, next;
	uint32_t last, size; /* for a leader */
} Member;

static Member *sets_new(uint32_t size)
{
	Member *sets = NEW(Member, size);

	for (uint32_t key = 0; key < size; key++)
		sets[key] = (Member){key, NONE, key, 1};
	return sets;
}

static uint32_t leader_of(Member *sets, uint32_t key)
{
	while (sets[key].leader != key) {
		sets[key].leader = sets[sets[key].leader].leader; /* halves the path */
		key = sets[key].leader;
	}
	return key;
}

/* Returns whether the two were apart. */
static bool join(Member *sets, uint32_t a, uint32_t b)
{
	a = leader_of(sets, a);
	b = leader_of(sets, b);
	if (a == b)
		return false;
	sets[b].leader = a;
	sets[sets[a].last].next = b;
	sets[a].last = sets[b].last;
	sets[a].size += sets[b].size;
	return true;
}

/* The links' indices, by falling traffic for each pair of keys in the sets that they connect. */
static Item *densest_first(const Pair *links, size_t count, const Member *sets)
{
	Item *order = NEW(Item, count);

	for (size_t i = 0; i < count; i++) {
		double density =
			(double)links[i].count / sets[links[i].from].size / sets[links[i].to].size;

		order[i] = (Item){UINT64_MAX - real_bits(density), i};
	}
	sort_items(order, count);
	return order;
}

/* Only a leaf's neighbour is ever asked for, so it is enough to keep the XOR of them all. */
typedef struct {
	uint32_t count, all;
} Neighbours;

static void add_edge(Neighbours *neighbours, uint32_t a, uint32_t b)
{
	neighbours[a] = (Neighbours){neighbours[a].count + 1, neighbours[a].all ^ b};
	neighbours[b] = (Neighbours){neighbours[b].count + 1, neighbours[b].all ^ a};
}

/* Adds the trees of a forest to the first, and returns a key with a neighbour to spare. */
static uint32_t connect_forest(Neighbours *neighbours, Member *sets, uint32_t size)
{
	uint32_t spare = leader_of(sets, 0);

	for (uint32_t key = 0;; key++) {
		while (neighbours[spare].count == MOST_NEIGHBOURS)
			spare = sets[spare].next;
		if (key == size)
			return spare;
		if (neighbours[key].count < MOST_NEIGHBOURS && join(sets, spare, key))
			add_edge(neighbours, spare, key);
	}
}

/* Takes leaves off the tree until only the root is left. A leaf's neighbour is its parent. */
static uint32_t *parents_towards(uint32_t root, Neighbours *neighbours, uint32_t size)
{
	uint32_t *parents = NEW(uint32_t, size);

	parents[root] = NONE;
	for (uint32_t key = 0; key < size; key++) {
		for (uint32_t leaf = key; leaf != root && neighbours[leaf].count == 1;) {
			uint32_t parent = neighbours[leaf].all;

			parents[leaf] = parent;
			neighbours[leaf].count = 0;
			neighbours[parent].count--;
			neighbours[parent].all ^= leaf;
			leaf = parent;
		}
	}
	return parents;
}

Layout start_by_spanning(const Demand *demand)
{
	Member *sets = sets_new(demand->size);
	Item *order = densest_first(demand->links, demand->link_count, sets);
	Neighbours *neighbours = NEW_ZEROED(Neighbours, demand->size);

	for (size_t i = 0; i < demand->link_count; i++) {
		Pair link = demand->links[order[i].value];

		if (neighbours[link.from].count < MOST_NEIGHBOURS &&
		    neighbours[link.to].count < MOST_NEIGHBOURS && join(sets, link.from, link.to))
			add_edge(neighbours, link.from, link.to);
	}

	uint32_t root = connect_forest(neighbours, sets, demand->size);
	uint32_t *parents = parents_towards(root, neighbours, demand->size);
	Layout layout = layout_from_parents(demand->size, parents, NULL);

	free(parents);
	free(neighbours);
	free(order);
	free(sets);
	return layout;
}

/* A set that finds no free partner joins a pair, so that the sets with links halve at least. */
static void pair_up(Member *sets, uint32_t size, const Pair *links, size_t count)
{
	Item *order = densest_first(links, count, sets);
	bool *is_paired = NEW_ZEROED(bool, size);

	for (int most_paired = 0; most_paired <= 1; most_paired++) {
		for (size_t i = 0; i < count; i++) {
			Pair link = links[order[i].value];

			if (is_paired[link.from] + is_paired[link.to] <= most_paired) {
				join(sets, link.from, link.to);
				is_paired[link.from] = is_paired[link.to] = true;
			}
		}
	}
	free(is_paired);
	free(order);
}

Layout start_by_clusters(const Demand *demand)
{
	Member *sets = sets_new(demand->size);
	size_t count = demand->link_count;
	Pair *links = NEW(Pair, count);
	uint32_t *keys = NEW(uint32_t, demand->size);

	memcpy(links, demand->links, count * sizeof *links);
	while (count > 0) {
		Counts between = {.pairs = links, .pair_count = count};

		pair_up(sets, demand->size, links, count);
		for (size_t i = 0; i < count; i++)
			links[i] = (Pair){leader_of(sets, links[i].from),
			                  leader_of(sets, links[i].to), links[i].count};
		links = counts_links(&between, &count);
		counts_free(&between);
	}
	for (uint32_t key = 1; key < demand->size; key++)
		join(sets, 0, key);
	for (uint32_t key = leader_of(sets, 0), place = 0; key != NONE; key = sets[key].next)
		keys[place++] = key;
	free(links);
	free(sets);
	return layout_new(tree_balanced(demand->size), keys);
}

Layout start_by_keys(const Demand *demand)
{
	return layout_in_key_order(tree_balanced(demand->size));
}
