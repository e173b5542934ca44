/* What -V reads: the values of a tree's keys, from its table of ranges or from rows KEY VALUE. */
#ifndef TABLE_TREE_VALUES_H
#define TABLE_TREE_VALUES_H

#include "core/values.h"
#include "table/options.h"

/* Dies if the file has a key or a range that the tree lacks. */
Values tree_values_read(TableOptions options, Keys *keys);

#endif
