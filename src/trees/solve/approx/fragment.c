#include "trees/solve/approx/fragment.h"

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/sort.h"
#include "core/tree.h"

typedef struct {
	double priority;
	Subtree subtree;
} Candidate;

enum { ZONES = 16 };

/* The chance in a fragment's growth. */
typedef struct {
	Growth growth;
	Random random;
	uint32_t low, keys;   /* of the subtree */
	double favour[ZONES]; /* for equal parts of its keys */
} GrowthBias;

struct Fragment {
	WorkingTree *working;
	Exact *exact;
	Problem problem;
	size_t link_capacity;
	Item *keys;        /* of its nodes, in order */
	uint32_t *hanging; /* the root of the subtree in each gap, or NONE */
	uint32_t *depths;
	Candidate *candidates; /* a heap of the subtrees that it could grow into */
	size_t candidate_count;
};

Fragment *fragment_new(WorkingTree *working, const KernelSet *kernels, uint32_t most_nodes)
{
	Fragment *fragment = NEW(Fragment, 1);

	*fragment = (Fragment){
		.working = working,
		.exact = exact_new(kernels, UNLIMITED, false),
		.problem = {.ends = NEW(uint64_t, 2 * (size_t)most_nodes + 1)},
		.keys = NEW(Item, most_nodes),
		.hanging = NEW(uint32_t, (size_t)most_nodes + 1),
		.depths = NEW(uint32_t, most_nodes),
		.candidates = NEW(Candidate, (size_t)most_nodes + 1),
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
	free(fragment->candidates);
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

static GrowthBias bias_new(Subtree subtree, Growth growth, Random random)
{
	GrowthBias bias = {growth, random, subtree.low, subtree.high - subtree.low, {0}};

	for (size_t zone = 0; zone < ZONES; zone++)
		bias.favour[zone] = growth == GROWTH_PATCHY ? skewed(&bias.random, 3) : 1;
	return bias;
}

static double bias_draw(GrowthBias *bias, Subtree subtree)
{
	uint64_t first = (uint64_t)(subtree.low - bias->low) * ZONES / bias->keys;
	uint64_t last = (uint64_t)(subtree.high - 1 - bias->low) * ZONES / bias->keys;
	double favour = 0;

	for (uint64_t zone = first; zone <= last; zone++)
		favour = MAX(favour, bias->favour[zone]);
	if (bias->growth == GROWTH_RAGGED)
		return favour * skewed(&bias->random, 2);
	return favour * (0.25 + random_unit(&bias->random));
}

static void push_candidate(Fragment *fragment, Subtree subtree, GrowthBias *bias)
{
	if (subtree.low == subtree.high)
		return;

	Candidate candidate = {(double)subtree_weight(fragment->working, subtree) *
	                               bias_draw(bias, subtree),
	                       subtree};
	size_t hole = fragment->candidate_count++;

	for (; hole > 0 && fragment->candidates[(hole - 1) / 2].priority < candidate.priority;
	     hole = (hole - 1) / 2)
		fragment->candidates[hole] = fragment->candidates[(hole - 1) / 2];
	fragment->candidates[hole] = candidate;
}

static Subtree pop_candidate(Fragment *fragment)
{
	Candidate *candidates = fragment->candidates;
	Candidate top = candidates[0], last = candidates[--fragment->candidate_count];
	size_t hole = 0;

	for (size_t child = 1; child < fragment->candidate_count; child = 2 * hole + 1) {
		child += child + 1 < fragment->candidate_count &&
		         candidates[child + 1].priority > candidates[child].priority;
		if (candidates[child].priority <= last.priority)
			break;
		candidates[hole] = candidates[child];
		hole = child;
	}
	candidates[hole] = last;
	return top.subtree;
}

static void choose_keys(Fragment *fragment, Subtree subtree, GrowthBias bias)
{
	uint32_t size = fragment->problem.size;

	fragment->candidate_count = 0;
	if (size == subtree.high - subtree.low) {
		for (uint32_t i = 0; i < size; i++)
			fragment->keys[i].key = subtree.low + i;
		return;
	}
	push_candidate(fragment, subtree, &bias);
	for (uint32_t i = 0; i < size; i++) {
		Subtree grown = pop_candidate(fragment);

		fragment->keys[i] = (Item){*grown.root, 0};
		push_candidate(fragment, subtree_side(fragment->working, grown, LEFT), &bias);
		push_candidate(fragment, subtree_side(fragment->working, grown, RIGHT), &bias);
	}
	sort_items(fragment->keys, size);
}

static uint32_t key_at(const Fragment *fragment, uint32_t index)
{
	return (uint32_t)fragment->keys[index].key;
}

/*
 * A place is a Target of the fragment's problem: one of its nodes, or a gap with all the keys that
 * hang there. Sets the place of each key, and the ends at each place.
 */
static void place_keys(Fragment *fragment, Subtree subtree)
{
	WorkingTree *working = fragment->working;
	Problem *problem = &fragment->problem;
	uint32_t low = subtree.low;

	for (uint32_t gap = 0; gap <= problem->size; gap++) {
		uint32_t high = gap < problem->size ? key_at(fragment, gap) : subtree.high;

		problem->ends[2 * (size_t)gap] = ends_within(working->sums, low, high);
		for (uint32_t key = low; key < high; key++)
			working->places[key] = 2 * gap;
		low = high + 1;
	}
	for (uint32_t node = 0; node < problem->size; node++) {
		uint32_t key = key_at(fragment, node);

		problem->ends[target_of_rank(node)] = working->problem->ends[target_of_rank(key)];
		working->places[key] = target_of_rank(node);
	}
}

/* The subtrees that the fragment did not grow into are those that hang from it. */
static void find_hanging(Fragment *fragment)
{
	for (uint32_t gap = 0; gap <= fragment->problem.size; gap++)
		fragment->hanging[gap] = NONE;
	for (size_t i = 0; i < fragment->candidate_count; i++) {
		Subtree hanging = fragment->candidates[i].subtree;
		uint32_t gap = rank_of_target(fragment->working->places[hanging.low]);

		fragment->hanging[gap] = *hanging.root;
	}
}

/* A gap lies in the same hanging subtree as the key above it, or else just below that key. */
static Target place_of(const Fragment *fragment, Subtree subtree, Target target)
{
	if (target == 2 * subtree.high)
		return 2 * fragment->problem.size;

	Target place = fragment->working->places[rank_of_target(target)];

	return place - (target_is_hit(place) && !target_is_hit(target));
}

/* A link within one hanging subtree never enters the fragment; one that leaves comes from above. */
static void place_links(Fragment *fragment, Subtree subtree)
{
	const WorkingTree *working = fragment->working;
	Problem *problem = &fragment->problem;

	problem->link_count = 0;
	for (size_t i = working->link_starts[subtree.low]; i < working->link_starts[subtree.high];
	     i++) {
		Pair link = working->problem->links[i];

		if (link.to > 2 * subtree.high)
			continue;
		link.from = place_of(fragment, subtree, link.from);
		link.to = place_of(fragment, subtree, link.to);
		if (link.from == link.to) {
			problem->ends[link.from] -= 2 * link.count;
			continue;
		}
		RESERVE(problem->links, fragment->link_capacity, problem->link_count + 1);
		problem->links[problem->link_count++] = link;
	}
}

/* Puts the fragment into the tree, in the shape that its depths give. */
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
		struct WorkingNode *node = &fragment->working->nodes[key_at(fragment, index)];

		*here.root = key_at(fragment, index);
		/* A range that was optimal and is kept cannot have got worse. */
		if (is_whole || (node->optimal_low == here.low && node->optimal_high == here.high))
			*node = (struct WorkingNode){.optimal_low = here.low,
			                             .optimal_high = here.high};
		else
			*node = (struct WorkingNode){0};
		for (int side = LEFT; side <= RIGHT; side++) {
			uint32_t child = shape.nodes[index].child[side];

			/* A child within the fragment overwrites this, in its own turn. */
			node->child[side] = fragment->hanging[side == LEFT ? index : index + 1];
			if (child != NONE)
				subtrees[child] = subtree_side(fragment->working, here, side);
		}
	}
	free(subtrees);
	free(order);
	linked_free(&shape);
}

ExactResult fragment_solve(Exact *exact, const Problem *problem, unsigned threads, uint32_t *depths)
{
	ExactResult result = exact_solve(exact, problem, threads, UNLIMITED, depths);

	if (result.end != EXACT_SOLVED)
		die("out of memory while improving the tree; raise the limit, or use -a greedy");
	return result;
}

uint64_t fragment_improve(Fragment *fragment, Subtree subtree, FragmentPlan plan, unsigned threads)
{
	fragment->problem.size = MIN(plan.nodes, subtree.high - subtree.low);
	choose_keys(fragment, subtree, bias_new(subtree, plan.growth, plan.random));
	place_keys(fragment, subtree);
	find_hanging(fragment);
	place_links(fragment, subtree);

	ExactResult result =
		fragment_solve(fragment->exact, &fragment->problem, threads, fragment->depths);

	graft(fragment, subtree);
	return result.work;
}
