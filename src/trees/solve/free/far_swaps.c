/* Threads look for swaps while the keys stand still. Then each is priced again, and made. */
#include "trees/solve/free/anneal.h"

#include "base/memory.h"
#include "base/threads.h"
#include "core/distances.h"

enum { ROUNDS = 3, KEYS_IN_TASK = 256, LONGEST_WALK = 30 };

/* A key with more partners takes longer to price, and so gets a turn less often. */
enum { FEW_PARTNERS = 8 };

typedef struct {
	uint32_t other;     /* or NONE */
	uint32_t allowance; /* its index */
} Proposal;

typedef struct {
	Layout layout;
	const Demand *demand;
	const Heat *heat;
	LinkedTree linked;
	Distances distances;
	uint64_t seed;
	Proposal *proposals; /* by key */
} Swaps;

static uint32_t partners_of(const Demand *demand, uint32_t key)
{
	return (uint32_t)(demand->starts[key + 1] - demand->starts[key]);
}

/* What it adds for the key to take the other's place. Their own distance stays. */
static int64_t price_move(const Swaps *swaps, uint32_t key, uint32_t other)
{
	const Demand *demand = swaps->demand;
	const uint32_t *places = swaps->layout.places;
	int64_t change = 0;

	for (size_t i = demand->starts[key]; i < demand->starts[key + 1]; i++) {
		Partner partner = demand->partners[i];
		uint32_t from = partner.key < demand->size ? places[partner.key] : NONE;
		int64_t before = distances_search_cost(&swaps->distances, from, places[key]);
		int64_t after = distances_search_cost(&swaps->distances, from, places[other]);

		change += partner.key != other ? (int64_t)partner.traffic * (after - before) : 0;
	}
	return change;
}

static int64_t price_swap(const Swaps *swaps, uint32_t key, uint32_t other)
{
	return price_move(swaps, key, other) + price_move(swaps, other, key);
}

/* A random neighbour, but not the one that the walk came from; NONE at a dead end. */
static uint32_t onward(Node node, uint32_t from, Random *random)
{
	uint32_t neighbours[] = {node.child[LEFT], node.child[RIGHT], node.parent}, count = 0;

	for (size_t i = 0; i < COUNT_OF(neighbours); i++)
		if (neighbours[i] != NONE && neighbours[i] != from)
			neighbours[count++] = neighbours[i];
	return count == 0 ? NONE : neighbours[random_below(random, count)];
}

/* A swap is seldom worth pricing if one key has over twice the partners of the other. */
static bool are_alike(uint32_t partners, uint32_t others)
{
	return MAX(partners, others) / 2 <= MIN(partners, others) + 1;
}

/* Walks away from one of the key's partners, until it meets a key that is worth the swap. */
static Proposal propose(const Swaps *swaps, uint32_t key, Random *random)
{
	const Demand *demand = swaps->demand;
	uint32_t partners = partners_of(demand, key), allowance = random_below(random, ALLOWANCES);

	if (partners == 0 || random_below(random, partners) >= FEW_PARTNERS)
		return (Proposal){NONE, 0};

	uint32_t partner =
		demand->partners[demand->starts[key] + random_below(random, partners)].key;
	uint32_t at = partner < demand->size ? swaps->layout.places[partner] : swaps->linked.root;

	for (uint32_t steps = 0, from = NONE; steps < LONGEST_WALK; steps++) {
		uint32_t next = onward(swaps->linked.nodes[at], from, random);

		if (next == NONE || swaps->layout.keys[next] == key)
			break;

		uint32_t other = swaps->layout.keys[next];

		if (are_alike(partners, partners_of(demand, other)) &&
		    price_swap(swaps, key, other) <= swaps->heat->allowances[allowance])
			return (Proposal){other, allowance};
		from = at;
		at = next;
	}
	return (Proposal){NONE, 0};
}

static void propose_for_some(void *context, size_t task, unsigned worker)
{
	Swaps *swaps = context;
	Random random = random_sequence(swaps->seed, task);
	size_t end = MIN((task + 1) * KEYS_IN_TASK, swaps->demand->size);

	(void)worker;
	for (size_t key = task * KEYS_IN_TASK; key < end; key++)
		swaps->proposals[key] = propose(swaps, (uint32_t)key, &random);
}

static int64_t make_swaps(const Swaps *swaps)
{
	Layout layout = swaps->layout;
	int64_t total = 0;

	for (uint32_t key = 0; key < layout.tree.size; key++) {
		Proposal proposal = swaps->proposals[key];

		if (proposal.other == NONE)
			continue;

		int64_t change = price_swap(swaps, key, proposal.other);
		uint32_t here = layout.places[key], there = layout.places[proposal.other];

		if (change > swaps->heat->allowances[proposal.allowance])
			continue;
		layout.keys[there] = key;
		layout.places[key] = there;
		layout.keys[here] = proposal.other;
		layout.places[proposal.other] = here;
		total += change;
	}
	return total;
}

int64_t far_swaps_try(Layout layout, const Demand *demand, const Heat *heat, Random *random,
                      unsigned threads)
{
	Swaps swaps = {layout,
	               demand,
	               heat,
	               linked_from_depths(layout.tree),
	               distances_new(layout.tree),
	               0,
	               NEW(Proposal, demand->size)};
	int64_t change = 0;

	for (int round = 0; round < ROUNDS; round++) {
		swaps.seed = random_next(random);
		threads_for(threads, (demand->size + KEYS_IN_TASK - 1) / KEYS_IN_TASK,
		            propose_for_some, &swaps);
		change += make_swaps(&swaps);
	}
	free(swaps.proposals);
	distances_free(&swaps.distances);
	linked_free(&swaps.linked);
	return change;
}
