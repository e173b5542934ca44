/* How the output of uniq -c is told from other columns. */
#ifndef DEMAND_UNIQ_OUTPUT_H
#define DEMAND_UNIQ_OUTPUT_H

#include "text/lines.h"

typedef enum {
	UNIQ_NONE,
	UNIQ_LOOSE,   /* a count, then text that ends in no number */
	UNIQ_ALIGNED, /* a count that ends in column 7 or 4, then anything */
} UniqLayout;

/* It only looks ahead. */
UniqLayout uniq_layout(Lines *lines);

#endif
