/* The roles of columns in lists of pairs and of frequencies. */
#ifndef DEMAND_COLUMNS_H
#define DEMAND_COLUMNS_H

#include "text/roles.h"

enum {
	MEANS_FROM = 1,
	MEANS_TO,
	MEANS_COUNT,
	MEANS_TIME,
	MEANS_ROW_NUMBER,
	MEANS_IDENTIFIER, /* never a count, but perhaps a key or a row number */
	MEANS_SHARE,      /* or a rank: it follows from the count, and is no key */
};

extern const RoleRule pair_roles[], frequency_roles[];

/* Whether a cell looks like a Unix time, in seconds to nanoseconds, or like that or a date. */
bool is_unix_time(Span cell);
bool is_time(Span cell);

#endif
