/* Tables of ranges, under every mix of options. Their starts must rise, and each find itself. */
#include <stdlib.h>

#include "harness.h"
#include "read/format/files.h"
#include "read/table/runs.h"

static void read_ranges(uint8_t choice)
{
	TableOptions options = table_options_for(choice);
	Keys keys = {.codec.kind = options.stated.kind};

	(void)ranges_read(options, &keys, NULL);
	for (uint32_t rank = 0; rank < keys.count; rank++)
		if (keys_find_one(&keys, keys.codes[rank]) != target_of_rank(rank) ||
		    (rank > 0 &&
		     codec_compare(&keys.codec, keys.codes[rank - 1], keys.codes[rank]) >= 0))
			abort();
	framed_put_first_line(FORMAT_COUNTS, HOLDS_RANGES);
	counts_write(&(Counts){.key_count = keys.count}, &keys, NULL, NULL);
	keys_free(&keys);
}

Filter *const parse = read_ranges, *const reread = recount;
