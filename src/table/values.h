/* The values of a tree's keys: from its table of ranges, or from rows KEY VALUE. */
#ifndef TABLE_VALUES_H
#define TABLE_VALUES_H

#include "core/values.h"
#include "table/ranges.h"

/* Dies if the file has a key or a range that the tree lacks. */
Values values_read(RangeOptions options, Keys *keys);

#endif
