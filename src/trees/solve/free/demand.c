#include "trees/solve/free/demand.h"

#include "base/memory.h"

/* Each list is filled from its end, which leaves `starts` at its start. */
static void add_partners(Demand *demand, Pair link)
{
	demand->partners[--demand->starts[link.from]] = (Partner){link.to, link.count};
	demand->partners[--demand->starts[link.to]] = (Partner){link.from, link.count};
}

Demand demand_new(const Counts *counts, uint64_t prior)
{
	uint32_t size = counts->key_count;
	Demand demand = {.size = size,
	                 .starts = NEW_ZEROED(size_t, (size_t)size + 2),
	                 .from_root = counts_first_searches(counts)};

	demand.links = counts_links(counts, &demand.link_count);
	for (size_t i = 0; i < demand.link_count; i++) {
		demand.starts[demand.links[i].from]++;
		demand.starts[demand.links[i].to]++;
	}
	for (uint32_t key = 0; key < size; key++) {
		demand.from_root[key] += prior;
		demand.starts[key] += demand.from_root[key] > 0;
		demand.starts[size] += demand.from_root[key] > 0;
	}
	for (uint32_t key = 0; key <= size; key++)
		demand.starts[key + 1] += demand.starts[key];
	demand.partners = NEW(Partner, demand.starts[size + 1]);
	for (size_t i = 0; i < demand.link_count; i++)
		add_partners(&demand, demand.links[i]);
	for (uint32_t key = 0; key < size; key++)
		if (demand.from_root[key] > 0)
			add_partners(&demand, (Pair){key, size, demand.from_root[key]});
	return demand;
}

void demand_free(Demand *demand)
{
	free(demand->starts);
	free(demand->partners);
	free(demand->links);
	free(demand->from_root);
}

uint64_t demand_traffic_of(const Demand *demand, uint32_t key)
{
	uint64_t traffic = 0;

	for (size_t i = demand->starts[key]; i < demand->starts[key + 1]; i++)
		traffic += demand->partners[i].traffic;
	return traffic;
}
