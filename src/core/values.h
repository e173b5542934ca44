/* What a table says of each key or range. */
#ifndef CORE_VALUES_H
#define CORE_VALUES_H

#include <stdlib.h>

#include "base/pool.h"

typedef struct {
	Pool texts;         /* the distinct values, in the order of their bytes */
	uint32_t *numbers;  /* by rank: of its text, or NONE if it has no value */
	uint64_t *integers; /* by text, if int64_t holds them all, or uint64_t does; else NULL */
	bool need_unsigned; /* since one of those is past INT64_MAX */
} Values;

static inline void values_free(Values *values)
{
	pool_free(&values->texts);
	free(values->numbers);
	free(values->integers);
}

#endif
