/* A tree as rows PARENT CHILD SIDE, with the traffic if there is any. */
#include "draw/view.h"
#include "format/table.h"
#include "io/output.h"

void draw_edges(Tree tree, const Keys *keys, const uint64_t *traffic)
{
	LinkedTree linked = linked_from_depths(tree);

	for (uint32_t key = 0; key < tree.size; key++) {
		uint32_t parent = linked.nodes[key].parent;

		if (parent == NONE)
			continue;
		table_put_key(&keys->codec, keys->codes[parent], '\t');
		table_put_key(&keys->codec, keys->codes[key], '\t');
		put_cell(span_of(key < parent ? "left" : "right"), traffic != NULL ? '\t' : '\n');
		if (traffic != NULL)
			put_number_cell(traffic[key], '\n');
	}
	linked_free(&linked);
}
