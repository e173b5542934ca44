/* The traffic between keys, without direction, as each key sees it. */
#ifndef SOLVE_FREE_DEMAND_H
#define SOLVE_FREE_DEMAND_H

#include "core/counts.h"

typedef struct {
	uint32_t key;
	uint64_t traffic;
} Partner;

/*
 * Searches from the root are traffic with one more key, numbered `size`, that stays above the root.
 * A key's partners are those from starts[key] to starts[key + 1].
 */
typedef struct {
	uint32_t size;
	size_t *starts;
	Partner *partners;
	Pair *links; /* between real keys, as counts_links gives them */
	size_t link_count;
	uint64_t *from_root; /* by key */
} Demand;

/* For counts without gaps, with `prior` more searches from the root for each key. */
Demand demand_new(const Counts *counts, uint64_t prior);
void demand_free(Demand *demand);

/* All that starts or ends at the key. */
uint64_t demand_traffic_of(const Demand *demand, uint32_t key);

#endif
