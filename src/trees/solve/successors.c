/* Builds the multiple-trees structure. */
#include "trees/solve/solve.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/message.h"
#include "base/progress.h"
#include "base/threads.h"
#include "core/counter.h"
#include "trees/solve/exact/exact.h"

enum { OWNERS_PER_TASK = 1024 };

typedef struct {
	const Counts *counts;
	size_t *pair_starts; /* by owner, and one more */
	Forest forest;
	const KernelSet *kernels;
	uint64_t memory;
	Progress progress;
} ForestJob;

/* Sets the owner's members, and returns their counts as the ends of a problem. */
static Problem choose_members(const ForestJob *job, uint32_t owner)
{
	const Pair *pairs = job->counts->pairs + job->pair_starts[owner];
	size_t count = job->pair_starts[owner + 1] - job->pair_starts[owner];
	uint32_t size = forest_tree_of(&job->forest, owner).size;
	uint32_t *members = job->forest.members + job->forest.starts[owner];
	Problem problem = {size, NEW_ZEROED(uint64_t, 2 * (size_t)size + 1), NULL, 0};
	Item *items = NEW(Item, count);

	/* The commonest come first. Those that are kept then go back into key order. */
	for (size_t i = 0; i < count; i++)
		items[i] = (Item){MAX_SEARCHES - pairs[i].count, i};
	if (count > size)
		sort_items(items, count);
	for (uint32_t i = 0; i < size; i++)
		items[i].key = items[i].value;
	sort_items(items, size);
	for (uint32_t i = 0; i < size; i++) {
		members[i] = pairs[items[i].value].to;
		problem.ends[target_of_rank(i)] = pairs[items[i].value].count;
	}
	free(items);
	return problem;
}

static void solve_owners(void *context, size_t task, unsigned worker)
{
	ForestJob *job = context;
	uint32_t first = (uint32_t)task * OWNERS_PER_TASK;
	uint32_t end = MIN(first + OWNERS_PER_TASK, job->counts->key_count);
	Exact *exact = exact_new(job->kernels, job->memory, false);

	(void)worker;
	for (uint32_t owner = first; owner < end; owner++) {
		Problem problem = choose_members(job, owner);
		uint32_t *depths = forest_tree_of(&job->forest, owner).depth;

		if (problem.size == 1)
			depths[0] = 0;
		else if (exact_solve(exact, &problem, 1, UNLIMITED, depths).end != EXACT_SOLVED)
			die("out of memory: a tree of %" PRIu32
			    " successors needs more than %s; lower -D, or allow more (-M)",
			    problem.size, memory_describe(job->memory).text);
		problem_free(&problem);
	}
	exact_free(exact);
	progress_add(&job->progress, end - first);
}

static Forest build(const Counts *counts, uint32_t most, unsigned threads, uint64_t memory)
{
	size_t owners = counts->key_count;
	ForestJob job = {.counts = counts,
	                 .pair_starts = NEW_ZEROED(size_t, owners + 1),
	                 .forest = {.tree = tree_balanced(counts->key_count),
	                            .starts = NEW_ZEROED(size_t, owners + 1)},
	                 .kernels = exact_choose_kernels(),
	                 .memory = memory};
	Forest *forest = &job.forest;

	for (size_t i = 0; i < counts->pair_count; i++)
		job.pair_starts[counts->pairs[i].from + 1]++;
	for (size_t owner = 0; owner < owners; owner++) {
		forest->starts[owner + 1] =
			forest->starts[owner] + MIN(job.pair_starts[owner + 1], most);
		job.pair_starts[owner + 1] += job.pair_starts[owner];
	}
	forest->members = NEW(uint32_t, forest->starts[owners]);
	forest->depths = NEW(uint32_t, forest->starts[owners]);
	progress_start(&job.progress, "solving", owners, "trees");
	threads_for(threads, (owners + OWNERS_PER_TASK - 1) / OWNERS_PER_TASK, solve_owners, &job);
	progress_finish(&job.progress);
	free(job.pair_starts);
	return job.forest;
}

/* A miss is no successor, but leaves the finger where it ends in the complete tree. */
static Counts hits_alone(const Counts *counts)
{
	Tree complete = tree_balanced(counts_tree_size(counts));
	Counter counter = {0};

	for (const Pair *pair = counts->pairs; pair < counts->pairs + counts->pair_count; pair++) {
		Pair hit = {tree_landing(complete, pair->from), rank_of_target(pair->to),
		            pair->count};

		if (target_is_hit(pair->to))
			counter_add_pairs(&counter, &hit, 1);
	}
	tree_free(&complete);
	return counter_finish(&counter, counts_tree_size(counts), NULL);
}

Forest successors_build(const Counts *counts, uint32_t most, unsigned threads, uint64_t memory)
{
	if (!counts->has_gaps)
		return build(counts, most, threads, memory);

	Counts hits = hits_alone(counts);
	Forest forest = build(&hits, most, threads, memory);

	counts_free(&hits);
	return forest;
}
