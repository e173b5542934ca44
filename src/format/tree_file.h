/* Trees and forests, in and out. */
#ifndef FORMAT_TREE_FILE_H
#define FORMAT_TREE_FILE_H

#include "core/forest.h"
#include "format/table.h"

/* What a tree's # lines say of where it came from. */
typedef struct {
	const char *model, *method;
	bool has_cost;
	uint64_t cost;
} Origin;

/* Reads a tree, a forest or an order of insertion, and its keys into an empty set. */
Forest forest_read(Table *table, Keys *keys);
Forest forest_read_file(const char *path, Keys *keys);

/* Writes a forest, or a tree if it has no successors. */
void forest_write(const Forest *forest, const Keys *keys, Origin origin);

#endif
