/* The best tree for the order that a layout has: a step that changes many edges at once. */
#include "trees/solve/free/layout.h"

#include "base/memory.h"
#include "trees/solve/approx/approx.h"

/* What the exact solver may spend, in the units of exact/meter.h. */
enum { WORK_PER_KEY = 18000, WORK_PER_LINK = 600 };

/* Above this, a pass of approx gains nearly as much in less time and in linear memory. */
enum { MOST_EXACT_KEYS = 16384 };

Reshaper reshaper_new(const Demand *demand, uint64_t memory, unsigned threads)
{
	Exact *exact = demand->size <= MOST_EXACT_KEYS
	                       ? exact_new(exact_choose_kernels(), memory, false)
	                       : NULL;

	return (Reshaper){demand, exact, threads};
}

void reshaper_free(Reshaper *reshaper)
{
	if (reshaper->exact != NULL)
		exact_free(reshaper->exact);
	reshaper->exact = NULL;
}

static Problem problem_in_order(const Demand *demand, Layout layout)
{
	Problem problem = {demand->size, NEW_ZEROED(uint64_t, 2 * (size_t)demand->size + 1),
	                   NEW(Pair, demand->link_count), 0};

	for (uint32_t place = 0; place < demand->size; place++) {
		uint32_t key = layout.keys[place];

		for (size_t i = demand->starts[key]; i < demand->starts[key + 1]; i++) {
			Partner partner = demand->partners[i];
			uint32_t other = layout.places[partner.key];

			problem.ends[target_of_rank(place)] += partner.traffic;
			if (place < other && other < demand->size)
				problem.links[problem.link_count++] =
					(Pair){target_of_rank(place), target_of_rank(other),
				               partner.traffic};
		}
	}
	return problem;
}

void reshape(Reshaper *reshaper, Layout *layout)
{
	Problem problem = problem_in_order(reshaper->demand, *layout);
	uint64_t most_work = WORK_PER_KEY * (uint64_t)problem.size +
	                     WORK_PER_LINK * (uint64_t)problem.link_count;

	if (reshaper->exact != NULL) {
		ExactResult result = exact_solve(reshaper->exact, &problem, reshaper->threads,
		                                 most_work, layout->tree.depth);

		if (result.end != EXACT_SOLVED)
			reshaper_free(reshaper);
	}
	if (reshaper->exact == NULL)
		approx_improve(&layout->tree, &problem, LEAST_EFFORT, reshaper->threads);
	problem_free(&problem);
}
