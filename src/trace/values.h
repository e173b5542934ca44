/* The values of a tree's keys: from its table of ranges, or from rows KEY VALUE. */
#ifndef TRACE_VALUES_H
#define TRACE_VALUES_H

#include "core/values.h"
#include "trace/ranges.h"

/* Dies if the file has a key or a range that the tree lacks. */
Values values_read(RangeOptions options, Keys *keys);

#endif
