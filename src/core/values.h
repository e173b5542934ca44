/* What a table says of each key or range. */
#ifndef CORE_VALUES_H
#define CORE_VALUES_H

#include <stdlib.h>

#include "core/keys.h"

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

/* A table as a function from every key to its value. Among ranges, neighbours differ in value. */
typedef struct {
	Keys keys;
	Values values;
	uint32_t elsewhere;  /* the number of the value of keys that no row covers, or NONE */
	bool needs_integers; /* in a trace, since some runs start just past one */
} Lookup;

#endif
