/* One pass of annealing over a whole tree, at one temperature. */
#include "trees/solve/free/anneal.h"

#include <math.h>
#include <stdatomic.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "base/sort.h"
#include "base/threads.h"

/*
 * The first temperature is a share of the root mean square of the keys' traffic, which the busiest
 * keys decide. The last is a share of the median.
 */
#define HOT_SHARE 0.5
#define COLD_SHARE 0.004

/* Below this no move that adds to the cost has a chance. */
#define LEAST_TEMPERATURE 0.16

Cooling cooling_for(const Demand *demand)
{
	Item *busy = NEW(Item, demand->size);
	size_t count = 0;
	double squares = 0;

	for (uint32_t key = 0; key < demand->size; key++) {
		uint64_t traffic = demand_traffic_of(demand, key);

		squares += (double)traffic * (double)traffic;
		if (traffic > 0)
			busy[count++] = (Item){traffic, key};
	}
	sort_items(busy, count);

	size_t middle = count / 2;
	double typical = count > 0 ? sqrt(squares / (double)count) : 1;
	double median = (double)(count > 0 ? busy[middle].key : 1);

	free(busy);
	return (Cooling){typical * HOT_SHARE, MAX(median * COLD_SHARE, LEAST_TEMPERATURE)};
}

Heat cooling_heat(Cooling cooling, uint32_t pass, uint32_t passes)
{
	double fall = real_lg(cooling.cold / cooling.hot) * pass / (passes - 2);
	double temperature = pass == passes - 1 ? 0 : cooling.hot * real_exp2(fall);
	Heat heat;

	for (int i = 0; i < ALLOWANCES; i++)
		heat.allowances[i] =
			(int64_t)(temperature * LN_2 * real_lg(ALLOWANCES / (i + 0.5)));
	return heat;
}

typedef struct {
	const Pass *pass;
	Patches patches;
	Board *boards;
	uint64_t seed;
	double work_per_share;
	_Atomic int64_t change;
} Job;

/* A key has more to choose from in a larger patch, and gets more of the work. */
static double share_of(const Patch *patch)
{
	return (patch->size - 1) * sqrt(patch->size);
}

static void anneal_patch(void *context, size_t index, unsigned worker)
{
	Job *job = context;
	Board *board = &job->boards[worker];
	Patch *patch = &job->patches.list[index];
	uint64_t work = (uint64_t)(job->work_per_share * share_of(patch));

	board_load(board, &job->patches, patch, job->pass->demand);
	atomic_fetch_add(&job->change, moves_try(board, &job->pass->heat, work,
	                                         random_sequence(job->seed, index)));
	board_store(board, &job->patches, patch);
}

int64_t pass_run(const Pass *pass, Layout *layout, Random *random, Board *boards, unsigned threads)
{
	const Demand *demand = pass->demand;
	Job job = {.pass = pass, .boards = boards, .seed = random_next(random)};
	double shares = 1;

	if (demand->size > MOST_PATCH_KEYS)
		job.change = far_swaps_try(*layout, demand, &pass->heat, random, threads);
	job.patches = patches_cut(*layout, demand, random);
	for (uint32_t i = 0; i < job.patches.count; i++)
		shares += share_of(&job.patches.list[i]);
	job.work_per_share = (double)pass->work * demand->size / shares;
	threads_for(threads, job.patches.count, anneal_patch, &job);

	Layout next = patches_join(&job.patches, random);

	layout_free(layout);
	*layout = next;
	return job.change;
}
