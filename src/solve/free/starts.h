/* Trees to start from, for a demand of at least one key. */
#ifndef SOLVE_FREE_STARTS_H
#define SOLVE_FREE_STARTS_H

#include "solve/free/layout.h"

/* Kruskal's heaviest spanning tree, held to three neighbours. It suits a demand that is tree-like.
 */
Layout start_by_spanning(const Demand *demand);

/*
 * A balanced tree, in an order that keeps each cluster together. Round by round, clusters pair up
 * where the traffic between them is densest. It suits racks, meshes and stars.
 */
Layout start_by_clusters(const Demand *demand);

/* A balanced tree in key order. */
Layout start_by_keys(const Demand *demand);

#endif
