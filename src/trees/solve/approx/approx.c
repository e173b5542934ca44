/*
 * A pass solves a fragment at the root exactly, keeps its top, and does the same in each subtree
 * below that, until the subtrees are small enough to solve whole. Passes cut different fragments,
 * so keys that make good roots work their way up. After the first, winding.h adds the long paths
 * that no fragment can see. A pass takes O((n + links) log n) time. On real tables, the first pass
 * with the largest fragments makes nearly all of the gain, so the passes end once they gain little.
 */
#include "trees/solve/approx/approx.h"

#include <math.h>

#include "base/bits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/threads.h"
#include "trees/solve/approx/fragment.h"
#include "trees/solve/approx/winding.h"

/* The size of a pass's top fragment. The others are at least a quarter of it. */
enum { LEAST_SCALE = 512, FIRST_SCALE = 2048, MOST_SCALE = 8192 };

/* What a pass may spend, for each key and over all, in the units of exact/meter.h. */
enum { WORK_PER_KEY = 8000, WORK_PER_PASS = 50000000 };

/* A fragment's top is kept down to the subtrees that hold one part in so many of its nodes. */
enum { KEPT_PARTS = 8 };

/* The ways of growth that each round of passes takes in turn. */
static const Growth round_of_growths[] = {GROWTH_EVEN, GROWTH_PATCHY, GROWTH_RAGGED};

/* The last round is one that takes less than one part in so many off the cost. */
enum { LEAST_GAIN = 5000 };

typedef struct {
	Subtree *subtrees;
	size_t count, capacity;
} SubtreeList;

typedef struct {
	Fragment *fragment;
	SubtreeList next; /* for the next level of the pass */
} Worker;

typedef struct {
	WorkingTree working;
	Worker *workers;
	unsigned threads, pass;
	uint32_t scale, most_scale;
	_Atomic uint64_t work; /* in this pass */
	SubtreeList level;
	Progress progress;
} Search;

static void append(SubtreeList *list, Subtree subtree)
{
	RESERVE(list->subtrees, list->capacity, list->count + 1);
	list->subtrees[list->count++] = subtree;
}

static uint32_t size_of(Subtree subtree)
{
	return subtree.high - subtree.low;
}

/* Solving takes the square of this, so each level spends its time where the traffic is. */
static uint32_t fragment_size(const Search *search, Subtree subtree)
{
	const WorkingTree *working = &search->working;
	double share = (double)subtree_weight(working, subtree) /
	               (double)ends_within(working->sums, 0, working->problem->size);

	if (working->problem->size <= search->most_scale)
		return working->problem->size;
	/* With its two bounds, the smallest fills whole tiles of the exact solver. */
	return (uint32_t)(search->scale * MAX(sqrt(share), 0.25)) - 2;
}

/* Where near ties defeat the pruning, small fragments do more in the time. */
static void adapt_scale(Search *search)
{
	uint64_t budget = WORK_PER_PASS + WORK_PER_KEY * (uint64_t)search->working.problem->size;
	uint64_t work = atomic_exchange(&search->work, 0);

	if (work > budget && search->scale > LEAST_SCALE)
		search->scale /= 2;
	else if (work < budget / 3)
		search->scale = MIN(4 * search->scale, search->most_scale);
}

/* Whether the next level of the pass is to cut a fragment at this part's root. */
static bool is_next_part(const Search *search, Subtree whole, uint32_t nodes, Subtree part)
{
	if (size_of(part) <= fragment_size(search, part))
		return true;
	/* A part must also be an eighth smaller, so that even a long path takes few levels. */
	return fragment_nodes_in(&search->working, part) <= nodes / KEPT_PARTS &&
	       size_of(part) <= size_of(whole) - size_of(whole) / 8;
}

/* Goes down through the top of a solved fragment, and lists the subtrees below it. */
static void list_parts(Search *search, Subtree whole, uint32_t nodes, SubtreeList *parts)
{
	const WorkingTree *working = &search->working;
	size_t first = parts->count, kept = 0;

	append(parts, whole);
	for (size_t i = first; i < parts->count;) {
		Subtree part = parts->subtrees[i];

		if (subtree_is_settled(working, part)) {
			kept += size_of(part);
			parts->subtrees[i] = parts->subtrees[--parts->count];
		} else if (is_next_part(search, whole, nodes, part)) {
			i++;
		} else {
			kept++;
			parts->subtrees[i] = subtree_side(working, part, LEFT);
			append(parts, subtree_side(working, part, RIGHT));
		}
	}
	progress_add(&search->progress, kept);
}

static Growth growth_in(unsigned pass)
{
	return pass < 2 ? GROWTH_EVEN : round_of_growths[pass % COUNT_OF(round_of_growths)];
}

static void improve_subtree(void *context, size_t index, unsigned worker_number)
{
	Search *search = context;
	Worker *worker = &search->workers[worker_number];
	Subtree subtree = search->level.subtrees[index];
	uint32_t nodes = fragment_size(search, subtree);
	Random random = random_sequence(search->pass, (uint64_t)subtree.low << 32 | subtree.high);
	FragmentPlan plan = {nodes, growth_in(search->pass), random};
	unsigned threads = search->level.count == 1 ? search->threads : 1;

	atomic_fetch_add(&search->work, fragment_improve(worker->fragment, subtree, plan, threads));
	list_parts(search, subtree, nodes, &worker->next);
}

static void run_pass(Search *search, Subtree whole)
{
	append(&search->level, whole);
	while (search->level.count > 0) {
		threads_for(search->threads, search->level.count, improve_subtree, search);
		search->level.count = 0;
		for (unsigned i = 0; i < search->threads; i++) {
			SubtreeList *next = &search->workers[i].next;

			while (next->count > 0)
				append(&search->level, next->subtrees[--next->count]);
		}
	}
}

/* Generous for a thread: wide cells that do not pack at all, and every link. */
static uint64_t thread_bytes(const Search *search)
{
	uint64_t nodes = MIN(search->most_scale, search->working.problem->size);

	return 5 * nodes * nodes + 48 * search->working.problem->link_count +
	       2 * (uint64_t)HUGE_PAGE;
}

/* Threads give way first, since smaller fragments change the result. */
static void fit_into_memory(Search *search, unsigned threads)
{
	uint64_t left = machine_memory_left();

	search->most_scale = MOST_SCALE;
	while (search->most_scale > LEAST_SCALE && thread_bytes(search) > left)
		search->most_scale /= 2;
	search->scale = MIN(FIRST_SCALE, search->most_scale);
	search->threads = (unsigned)MAX(1, MIN(threads, left / thread_bytes(search)));
}

/* The first two passes always gain much, so the first round is judged by its third alone. */
static void run_passes(Search *search, Tree *tree, unsigned most_passes)
{
	WorkingTree *working = &search->working;
	Subtree whole = {&working->root, 0, tree->size};
	uint64_t earlier = UINT64_MAX;

	while (search->pass < most_passes && !subtree_is_settled(working, whole)) {
		run_pass(search, whole);
		adapt_scale(search);
		search->pass++;
		if (search->pass == 1 && !subtree_is_settled(working, whole))
			winding_improve(working, search->threads);
		if (search->pass != 2 && search->pass % COUNT_OF(round_of_growths) != 0)
			continue;
		working_tree_get(working, tree);

		uint64_t cost = problem_cost(working->problem, *tree);

		/* Even without a gain, it makes a quarter of the most passes. */
		if (earlier - cost <= cost / LEAST_GAIN && 4 * search->pass >= most_passes)
			break;
		earlier = cost;
	}
}

void approx_improve(Tree *tree, const Problem *problem, unsigned effort, unsigned threads)
{
	const KernelSet *kernels = exact_choose_kernels();
	Search search = {.working = working_tree_new(*tree, problem)};

	fit_into_memory(&search, threads);
	search.workers = NEW_ZEROED(Worker, search.threads);
	for (unsigned i = 0; i < search.threads; i++)
		search.workers[i].fragment =
			fragment_new(&search.working, kernels, search.most_scale);
	progress_start(&search.progress, "improving", 0, "keys");
	run_passes(&search, tree, approx_most_passes(effort));
	progress_finish(&search.progress);
	for (unsigned i = 0; i < search.threads; i++) {
		fragment_free(search.workers[i].fragment);
		free(search.workers[i].next.subtrees);
	}
	free(search.workers);
	free(search.level.subtrees);
	working_tree_get(&search.working, tree);
	working_tree_free(&search.working);
}

unsigned approx_most_passes(unsigned effort)
{
	static const unsigned passes[] = {1, 2, 3, 6, 12, 24, 48, 96, 192};

	return passes[effort - LEAST_EFFORT];
}
