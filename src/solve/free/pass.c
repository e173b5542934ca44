#include "solve/free/pass.h"

#include <math.h>
#include <stdatomic.h>

#include "base/bits.h"
#include "base/threads.h"
#include "solve/free/far_swaps.h"
#include "solve/free/moves.h"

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
