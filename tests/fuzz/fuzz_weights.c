/* Weights files. */
#include <stdlib.h>

#include "harness.h"
#include "read/format/files.h"

static void copy_weights(uint8_t choice)
{
	Keys keys = {0};
	Table table = table_open("-", LINES_OF_ROWS, &keys.codec);

	(void)choice;
	if (table.format != FORMAT_BARE && table.format != FORMAT_WEIGHTS)
		table_die_of_format(&table, FORMAT_WEIGHTS);

	Weight *weights = weights_read(&table, &keys);

	weights_write(weights, &keys);
	free(weights);
	table_close(&table);
	keys_free(&keys);
}

Filter *const parse = copy_weights, *const reread = copy_weights;
