#include "solve/approx/fragment.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/sort.h"
#include "core/tree.h"

typedef struct {
	double priority;
	Subtree subtree;
} Bud;

enum { ZONES = 16 };

/* The chance in a fragment's growth. */
typedef struct {
	Growth growth;
	Random random;
	uint32_t low, keys;   /* of the subtree */
	double favour[ZONES]; /* for equal parts of its keys */
} Dice;

struct Fragment {
	Draft *draft;
	Exact *exact;
	Problem problem;
	size_t link_capacity;
	Item *keys;        /* of its nodes, in order */
	uint32_t *hanging; /* the root of the subtree in each gap, or NONE */
	uint32_t *depths;
	Bud *buds; /* a heap of the subtrees that it could grow into */
	size_t bud_count;
};

bool subtree_is_settled(const Draft *draft, Subtree subtree)
{
	if (subtree.high - subtree.low < 2 || subtree_weight(draft, subtree) == 0)
		return true;

	const struct DraftNode *root = &draft->nodes[*subtree.root];

	return root->optimal_low == subtree.low && root->optimal_high == subtree.high;
}

Fragment *fragment_new(Draft *draft, const KernelSet *kernels, uint32_t most_nodes)
{
	Fragment *fragment = NEW(Fragment, 1);

	*fragment = (Fragment){
		.draft = draft,
		.exact = exact_new(kernels, false),
		.problem = {.ends = NEW(uint64_t, 2 * (size_t)most_nodes + 1)},
		.keys = NEW(Item, most_nodes),
		.hanging = NEW(uint32_t, (size_t)most_nodes + 1),
		.depths = NEW(uint32_t, most_nodes),
		.buds = NEW(Bud, (size_t)most_nodes + 1),
	};
	return fragment;
}

void fragment_free(Fragment *fragment)
{
	exact_free(fragment->exact);
	problem_free(&fragment->problem);
	free(fragment->keys);
	free(fragment->hanging);
	free(fragment->depths);
	free(fragment->buds);
	free(fragment);
}

/* A uniform variate, squared so many times: mostly small, now and then near 1. */
static double skewed(Random *random, unsigned squarings)
{
	double value = random_unit(random);

	while (squarings-- > 0)
		value *= value;
	return value;
}

static Dice dice_new(Subtree subtree, Growth growth, Random random)
{
	Dice dice = {growth, random, subtree.low, subtree.high - subtree.low, {0}};

	for (size_t zone = 0; zone < ZONES; zone++)
		dice.favour[zone] = growth == GROWTH_PATCHY ? skewed(&dice.random, 3) : 1;
	return dice;
}

static double dice_throw(Dice *dice, Subtree subtree)
{
	uint64_t first = (uint64_t)(subtree.low - dice->low) * ZONES / dice->keys;
	uint64_t last = (uint64_t)(subtree.high - 1 - dice->low) * ZONES / dice->keys;
	double favour = 0;

	for (uint64_t zone = first; zone <= last; zone++)
		favour = MAX(favour, dice->favour[zone]);
	if (dice->growth == GROWTH_RAGGED)
		return favour * skewed(&dice->random, 2);
	return favour * (0.25 + random_unit(&dice->random));
}

static void push_bud(Fragment *fragment, Subtree subtree, Dice *dice)
{
	if (subtree.low == subtree.high)
		return;

	Bud bud = {(double)subtree_weight(fragment->draft, subtree) * dice_throw(dice, subtree),
	           subtree};
	size_t hole = fragment->bud_count++;

	for (; hole > 0 && fragment->buds[(hole - 1) / 2].priority < bud.priority;
	     hole = (hole - 1) / 2)
		fragment->buds[hole] = fragment->buds[(hole - 1) / 2];
	fragment->buds[hole] = bud;
}

static Subtree pop_bud(Fragment *fragment)
{
	Bud *buds = fragment->buds, top = buds[0], last = buds[--fragment->bud_count];
	size_t hole = 0;

	for (size_t child = 1; child < fragment->bud_count; child = 2 * hole + 1) {
		child += child + 1 < fragment->bud_count &&
		         buds[child + 1].priority > buds[child].priority;
		if (buds[child].priority <= last.priority)
			break;
		buds[hole] = buds[child];
		hole = child;
	}
	buds[hole] = last;
	return top.subtree;
}

static void choose_keys(Fragment *fragment, Subtree subtree, Dice dice)
{
	uint32_t size = fragment->problem.size;

	fragment->bud_count = 0;
	if (size == subtree.high - subtree.low) {
		for (uint32_t i = 0; i < size; i++)
			fragment->keys[i].key = subtree.low + i;
		return;
	}
	push_bud(fragment, subtree, &dice);
	for (uint32_t i = 0; i < size; i++) {
		Subtree grown = pop_bud(fragment);

		fragment->keys[i] = (Item){*grown.root, 0};
		push_bud(fragment, subtree_side(fragment->draft, grown, LEFT), &dice);
		push_bud(fragment, subtree_side(fragment->draft, grown, RIGHT), &dice);
	}
	sort_items(fragment->keys, size);
}

static uint32_t key_at(const Fragment *fragment, uint32_t index)
{
	return (uint32_t)fragment->keys[index].key;
}

static void place_keys(Fragment *fragment, Subtree subtree)
{
	Draft *draft = fragment->draft;
	Problem *problem = &fragment->problem;
	uint32_t low = subtree.low;

	for (Target place = 0; place <= 2 * problem->size; place++) {
		uint32_t high = place == 2 * problem->size
		                        ? subtree.high
		                        : key_at(fragment, place / 2) + target_is_hit(place);

		problem->ends[place] = draft->below[high] - draft->below[low];
		while (low < high)
			draft->places[low++] = place;
	}
	for (uint32_t gap = 0; gap <= problem->size; gap++)
		fragment->hanging[gap] = NONE;
	for (size_t i = 0; i < fragment->bud_count; i++) {
		Subtree hanging = fragment->buds[i].subtree;

		fragment->hanging[draft->places[hanging.low] / 2] = *hanging.root;
	}
}

/* A link within one hanging subtree never enters the fragment; one that leaves comes from above. */
static void place_links(Fragment *fragment, Subtree subtree)
{
	const Draft *draft = fragment->draft;
	Problem *problem = &fragment->problem;

	problem->link_count = 0;
	for (size_t i = draft->link_starts[subtree.low]; i < draft->link_starts[subtree.high];
	     i++) {
		Pair link = draft->problem->links[i];

		if (link.to / 2 >= subtree.high)
			continue;
		link.from = draft->places[link.from / 2];
		link.to = draft->places[link.to / 2];
		if (link.from == link.to) {
			problem->ends[link.from] -= 2 * link.count;
			continue;
		}
		RESERVE(problem->links, fragment->link_capacity, problem->link_count + 1);
		problem->links[problem->link_count++] = link;
	}
}

static void graft(Fragment *fragment, Subtree subtree)
{
	uint32_t size = fragment->problem.size;
	bool is_whole = size == subtree.high - subtree.low;
	LinkedTree shape = linked_from_depths((Tree){size, fragment->depths});
	uint32_t *order = linked_top_down(shape);
	Subtree *subtrees = NEW(Subtree, size);

	subtrees[shape.root] = subtree;
	for (uint32_t i = 0; i < size; i++) {
		uint32_t index = order[i];
		Subtree here = subtrees[index];
		struct DraftNode *node = &fragment->draft->nodes[key_at(fragment, index)];

		*here.root = key_at(fragment, index);
		/* A range that was optimal and is kept cannot have got worse. */
		if (is_whole || (node->optimal_low == here.low && node->optimal_high == here.high))
			*node = (struct DraftNode){.optimal_low = here.low,
			                           .optimal_high = here.high};
		else
			*node = (struct DraftNode){0};
		for (int side = LEFT; side <= RIGHT; side++) {
			uint32_t child = shape.nodes[index].child[side];

			node->child[side] = fragment->hanging[index + (uint32_t)side];
			if (child != NONE)
				subtrees[child] = subtree_side(fragment->draft, here, side);
		}
	}
	free(subtrees);
	free(order);
	linked_free(&shape);
}

uint64_t fragment_improve(Fragment *fragment, Subtree subtree, Cutting cutting, unsigned threads)
{
	fragment->problem.size = MIN(cutting.nodes, subtree.high - subtree.low);
	choose_keys(fragment, subtree, dice_new(subtree, cutting.growth, cutting.random));
	place_keys(fragment, subtree);
	place_links(fragment, subtree);

	uint64_t splits =
		exact_solve(fragment->exact, &fragment->problem, threads, fragment->depths);

	graft(fragment, subtree);
	return splits;
}
