/* How a table of ranges is laid out, and which of its columns are START and END. */
#ifndef TABLE_RANGE_COLUMNS_H
#define TABLE_RANGE_COLUMNS_H

#include "table/range_options.h"
#include "text/dialect.h"

typedef struct {
	Dialect dialect;     /* END, if it is sure, has the role of a second key */
	bool may_have_ends;  /* in the cells after START, if the rows show that */
	Occurrences keyless; /* lines that were passed over on the way */
} RangeLayout;

RangeLayout range_layout_settle(Lines *lines, const RangeOptions *options, KeyKind kind);

#endif
