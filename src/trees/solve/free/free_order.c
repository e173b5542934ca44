#include "trees/solve/free/free_order.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/progress.h"
#include "base/threads.h"
#include "trees/solve/free/anneal.h"
#include "trees/solve/free/layout.h"

/* Small trees are annealed several at a time, so that they hold about so many keys together. */
enum { MOST_RIVALS = 4, KEYS_OF_RIVALS = 4 * MOST_PATCH_KEYS };

/* How often in a round the worst rival gives way to a copy of the best. */
enum { SELECTIONS = 16 };

/* A pass must do enough to repay the cutting of the tree, which looks at each key and link. */
enum { PASS_WORK_PER_KEY = 8000, PASS_WORK_PER_LINK = 300, LEAST_PASSES = 4 };

/* Where one patch holds all keys, passes serve only to lower the temperature. */
enum { MOST_PASSES_OF_ONE_PATCH = 64 };

static Layout (*const starts[])(const Demand *) = {start_by_spanning, start_by_clusters,
                                                   start_by_keys};

typedef struct {
	Layout layout;
	uint64_t cost;
	Random random;
} Rival;

typedef struct {
	const Demand *demand;
	Reshaper reshaper;
	Cooling cooling;
	Rival rivals[MOST_RIVALS], best;
	uint32_t rival_count;
	Pass pass;
	Board *boards;
	unsigned threads;
	Progress progress;
	char label[64];
} Search;

/*
 * The work for each key, in all rivals together. From 400 keys on, the total grows as the square
 * root of their number, until that would leave too few passes. A tiny tree has few shapes to try.
 */
static uint64_t work_of_first_round(uint32_t size)
{
	double keys = size;
	double if_tiny = 500 * keys * keys + 50000, total = 1e7 * sqrt(MAX(keys, 400));
	double work = MIN(if_tiny, total / keys);

	return (uint64_t)MAX(work, 2 * PASS_WORK_PER_KEY);
}

/* An even number shares out better among threads. */
static uint32_t rivals_for(uint32_t size)
{
	uint32_t count = MOST_RIVALS;

	while (count > 1 && size > KEYS_OF_RIVALS / count)
		count /= 2;
	return count;
}

static uint32_t passes_for(const Demand *demand, uint64_t work)
{
	uint64_t least = PASS_WORK_PER_KEY + PASS_WORK_PER_LINK * demand->link_count / demand->size;
	uint64_t passes = MAX(work / least, LEAST_PASSES);

	return (uint32_t)(demand->size <= MOST_PATCH_KEYS ? MIN(passes, MOST_PASSES_OF_ONE_PATCH)
	                                                  : passes);
}

static void keep_if_best(Search *search, const Rival *rival)
{
	if (search->best.layout.keys != NULL && rival->cost >= search->best.cost)
		return;
	layout_free(&search->best.layout);
	search->best = (Rival){.layout = layout_copy(rival->layout), .cost = rival->cost};
	snprintf(search->label, sizeof search->label, "searching, best cost %" PRIu64, rival->cost);
}

static void polish(Search *search, Rival *rival)
{
	reshape(&search->reshaper, &rival->layout);
	layout_flip(&rival->layout, &rival->random);
	reshape(&search->reshaper, &rival->layout);
	rival->cost = layout_cost(rival->layout, search->demand);
	keep_if_best(search, rival);
}

/* The threads go to the rivals, or to the patches if there is only one rival. */
static void anneal_rival(void *context, size_t index, unsigned worker)
{
	Search *search = context;
	Rival *rival = &search->rivals[index];

	rival->cost += (uint64_t)pass_run(&search->pass, &rival->layout, &rival->random,
	                                  &search->boards[worker],
	                                  search->rival_count == 1 ? search->threads : 1);
	REQUIRE(rival->cost == layout_cost(rival->layout, search->demand));
}

static void rank_rivals(Search *search)
{
	Rival *rivals = search->rivals;

	for (uint32_t i = 1; i < search->rival_count; i++) {
		for (uint32_t j = i; j > 0 && rivals[j].cost < rivals[j - 1].cost; j--) {
			Rival better = rivals[j];

			rivals[j] = rivals[j - 1];
			rivals[j - 1] = better;
		}
	}
}

static void replace_worst(Search *search, const Rival *model)
{
	Rival *worst = &search->rivals[search->rival_count - 1];

	if (worst->cost == model->cost)
		return;
	layout_free(&worst->layout);
	worst->layout = layout_copy(model->layout);
	worst->cost = model->cost;
}

static void run_round(Search *search, uint64_t work)
{
	uint32_t passes = passes_for(search->demand, work / search->rival_count);
	uint32_t between_selections = MAX(passes / SELECTIONS, 2);

	search->pass.work = work / search->rival_count / passes;
	for (uint32_t pass = 0; pass < passes; pass++) {
		search->pass.heat = cooling_heat(search->cooling, pass, passes);
		threads_for(search->threads, search->rival_count, anneal_rival, search);
		rank_rivals(search);
		keep_if_best(search, &search->rivals[0]);
		if (pass % between_selections == between_selections - 1)
			replace_worst(search, &search->rivals[0]);
		progress_add(&search->progress, work / passes);
	}
	for (uint32_t i = 0; i < search->rival_count; i++)
		polish(search, &search->rivals[i]);
	rank_rivals(search);
}

static void keep_rivals(Search *search, uint32_t count)
{
	while (search->rival_count > count)
		layout_free(&search->rivals[--search->rival_count].layout);
}

/* No tree costs less than one that has an edge for each link. */
static uint64_t least_cost(const Demand *demand)
{
	uint64_t cost = 0;

	for (size_t i = 0; i < demand->link_count; i++)
		cost += demand->links[i].count;
	return cost;
}

static unsigned threads_that_fit(unsigned threads)
{
	uint64_t fitting = machine_memory_left() / 2 / (sizeof(int64_t) * MOST_SETS * MOST_SETS);

	return (unsigned)MAX(1, MIN(threads, fitting));
}

static Layout search_all_orders(const Demand *demand, FreeOrderPlan plan)
{
	/* So many rivals outlast the first round, which has at least one for each start. */
	uint32_t lasting = rivals_for(demand->size);
	uint64_t first_work = work_of_first_round(demand->size), least = least_cost(demand);
	uint64_t all_work = (first_work << plan.effort) - first_work; /* as each round doubles it */
	Search search = {.demand = demand,
	                 .reshaper = reshaper_new(demand, plan.memory, plan.threads),
	                 .cooling = cooling_for(demand),
	                 .rival_count = MAX(lasting, COUNT_OF(starts)),
	                 .pass.demand = demand,
	                 .threads = threads_that_fit(plan.threads)};

	search.boards = NEW_ZEROED(Board, search.threads);
	progress_start(&search.progress, search.label, all_work, "");
	for (uint32_t i = 0; i < search.rival_count; i++) {
		search.rivals[i].layout = starts[i % COUNT_OF(starts)](demand);
		search.rivals[i].random = random_sequence(plan.seed, i);
		polish(&search, &search.rivals[i]);
	}
	for (unsigned round = 0; round < plan.effort && search.best.cost > least; round++) {
		run_round(&search, first_work << round);
		keep_rivals(&search, lasting);
		replace_worst(&search, &search.best);
	}
	progress_finish(&search.progress);
	keep_rivals(&search, 0);
	for (unsigned i = 0; i < search.threads; i++)
		free(search.boards[i].products);
	free(search.boards);
	reshaper_free(&search.reshaper);
	return search.best.layout;
}

Layout free_order_search(const Demand *demand, Tree in_key_order, FreeOrderPlan plan)
{
	Layout given = layout_in_key_order(in_key_order);

	if (demand->size == 0)
		return given;

	Layout found = search_all_orders(demand, plan);

	/* If no search starts at the root, any would do, and it has drifted. */
	if (demand_traffic_of(demand, demand->size) == 0)
		layout_centre(&found);
	else
		layout_flip(&found, NULL);

	bool is_better = layout_cost(found, demand) < layout_cost(given, demand);

	layout_free(is_better ? &given : &found);
	return is_better ? found : given;
}
