#include "solve/free/heat.h"

#include <math.h>

#include "base/bits.h"
#include "base/memory.h"
#include "base/real.h"
#include "base/sort.h"

#define LN_2 0.6931471805599453

/* Of a key's traffic: the root mean square, which the busiest decide, and the median. */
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
