/* Orders of a tree's nodes that suit the cache. Each starts at the root; the caller frees it. */
#ifndef EMIT_FORMS_NODE_ORDER_H
#define EMIT_FORMS_NODE_ORDER_H

#include "core/tree.h"

/* The top half of the levels, then each subtree below it, and the same within each of these. */
uint32_t *arrange_van_emde_boas(Tree tree);

/* By falling traffic on the edge above, with ties in van Emde Boas order. */
uint32_t *arrange_by_traffic(Tree tree, const uint64_t *traffic);

#endif
