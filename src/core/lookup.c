#include "core/lookup.h"

#include <stdlib.h>

#include "base/number.h"

void values_free(Values *values)
{
	pool_free(&values->texts);
	free(values->numbers);
	free(values->integers);
}

bool sequence_take(Span *rest, uint32_t *item)
{
	size_t size = 0;

	for (*item = 0; size < rest->size && hex_digit(rest->bytes[size]) >= 0; size++)
		*item = 16 * *item + (uint32_t)hex_digit(rest->bytes[size]);
	*rest = span_trim(span_after(*rest, size));
	return size > 0;
}

void lookup_free(Lookup *lookup)
{
	keys_free(&lookup->keys);
	for (size_t i = 0; i < lookup->column_count; i++) {
		free(lookup->columns[i].name);
		values_free(&lookup->columns[i].values);
	}
	free(lookup->columns);
}
