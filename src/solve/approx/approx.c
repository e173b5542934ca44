/*
 * A pass solves a fragment at the root exactly, keeps its top, and does the same in each subtree
 * below that, until the subtrees are small enough to solve whole. Passes cut different fragments,
 * so keys that make good roots work their way up. After the first, winding.h adds the long paths
 * that no fragment can see. A pass takes O((n + links) log n) time. On real tables, the first pass
 * with the largest fragments makes nearly all of the gain, so the passes end once they gain little.
 */
#include "solve/approx/approx.h"

#include <math.h>

#include "base/bits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/threads.h"
#include "solve/approx/fragment.h"
#include "solve/approx/winding.h"

/* The size of a pass's top fragment. The others are at least a quarter of it. */
enum { LEAST_SCALE = 512, FIRST_SCALE = 2048, MOST_SCALE = 8192 };

/* What a pass may spend on splits that pruning leaves, for each key and over all. */
enum { SPLITS_PER_KEY = 32, SPLITS_PER_PASS = 1000000 };

/* A fragment's top is kept down to the subtrees that hold this small a part of it. */
enum { KEPT_PARTS = 8 };

/* The least that a pass takes on tables of many kinds, in the units of exact/meter.h. */
enum { WORK_PER_KEY = 1500, WORK_PER_LINK = 50 };

static const unsigned most_passes_by_effort[] = {1, 2, 3, 6, 12, 24, 48, 96, 192};

/* After a third of those, it ends when two passes take less than one part in so many off the cost.
 */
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
	_Atomic uint64_t splits; /* in this pass */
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

/* Where near ties defeat the pruning, solving is cubic, and small fragments do more in the time. */
static void adapt_scale(Search *search)
{
	uint64_t budget =
		SPLITS_PER_PASS + SPLITS_PER_KEY * (uint64_t)search->working.problem->size;
	uint64_t splits = atomic_exchange(&search->splits, 0);

	if (splits > budget && search->scale > LEAST_SCALE)
		search->scale /= 2;
	else if (splits < budget / 4)
		search->scale =
			MIN(search->scale * (splits < budget / 6 ? 4 : 2), search->most_scale);
}

static bool is_next_part(const Search *search, Subtree whole, uint32_t nodes, Subtree part)
{
	if (size_of(part) <= fragment_size(search, part))
		return true;
	/* That a part must shrink bounds the levels, even down a long path. */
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

static void improve_subtree(void *context, size_t index, unsigned worker_number)
{
	Search *search = context;
	Worker *worker = &search->workers[worker_number];
	Subtree subtree = search->level.subtrees[index];
	uint32_t nodes = fragment_size(search, subtree);
	Random random = random_sequence(search->pass, (uint64_t)subtree.low << 32 | subtree.high);
	FragmentPlan plan = {nodes, (Growth)((MAX(search->pass, 1) - 1) % GROWTHS), random};
	unsigned threads = search->level.count == 1 ? search->threads : 1;

	atomic_fetch_add(&search->splits,
	                 fragment_improve(worker->fragment, subtree, plan, threads));
	list_parts(search, subtree, nodes, &worker->next);
}

static void run_pass(Search *search, Subtree whole)
{
	for (append(&search->level, whole); search->level.count > 0;) {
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

/* Also copies the working tree into `tree`. */
static uint64_t current_cost(Search *search, Tree *tree)
{
	working_tree_get(&search->working, tree);

	uint64_t *prices = problem_prices(search->working.problem, *tree),
		 cost = prices[tree->size];

	free(prices);
	return cost;
}

static void run_passes(Search *search, Tree *tree, unsigned most_passes)
{
	Subtree whole = {&search->working.root, 0, tree->size};
	uint64_t costs[2] = {UINT64_MAX, UINT64_MAX}; /* after the last even and odd passes */

	while (search->pass < most_passes && !subtree_is_settled(&search->working, whole)) {
		run_pass(search, whole);
		adapt_scale(search);
		if (search->pass++ == 0 && !subtree_is_settled(&search->working, whole))
			winding_improve(&search->working, search->threads);

		uint64_t cost = current_cost(search, tree), *earlier = &costs[search->pass % 2];

		if (3 * search->pass >= most_passes && *earlier - cost <= cost / LEAST_GAIN)
			break;
		*earlier = cost;
	}
}

void approx_improve(Tree *tree, const Problem *problem, unsigned effort, unsigned threads)
{
	const KernelSet *kernels = exact_choose_kernels();
	Search search = {.working = working_tree_new(*tree, problem)};
	unsigned passes = most_passes_by_effort[effort - LEAST_EFFORT];

	fit_into_memory(&search, threads);
	search.workers = NEW_ZEROED(Worker, search.threads);
	for (unsigned i = 0; i < search.threads; i++)
		search.workers[i].fragment =
			fragment_new(&search.working, kernels, search.most_scale);
	progress_start(&search.progress, "improving", 0, "keys");
	run_passes(&search, tree, passes);
	progress_finish(&search.progress);
	for (unsigned i = 0; i < search.threads; i++) {
		fragment_free(search.workers[i].fragment);
		free(search.workers[i].next.subtrees);
	}
	free(search.workers);
	free(search.level.subtrees);
	working_tree_free(&search.working);
}

/* Subtrees without traffic are left alone, but any traffic at all fills the top fragments. */
uint64_t approx_expected_work(const Problem *problem, unsigned effort)
{
	size_t targets = 2 * (size_t)problem->size + 1, stretch = 2 * (size_t)LEAST_SCALE;
	uint64_t keys = 0;

	for (size_t target = 0; target < targets; target++) {
		if (problem->ends[target] > 0) {
			keys += keys == 0 ? 3U * MOST_SCALE : LEAST_SCALE;
			target += stretch;
		}
	}
	return most_passes_by_effort[effort - LEAST_EFFORT] *
	       (WORK_PER_KEY * MIN(keys, problem->size) +
	        WORK_PER_LINK * (uint64_t)problem->link_count);
}
