/* Prints the optimal lazy cost of the counts on standard input, by the textbook triple loop. */
#include <inttypes.h>
#include <stdio.h>

#include "../property/reference.h"
#include "core/tree.h"
#include "read/trace/counting.h"

int main(void)
{
	Keys keys = {0};
	Counts counts = counts_read_file("-", &keys);
	Tree tree = tree_new(counts.key_count);

	printf("%" PRIu64 "\n", reference_cubic(&counts, MODEL_LAZY, 0, tree.depth));
	tree_free(&tree);
	counts_free(&counts);
	keys_free(&keys);
	return 0;
}
