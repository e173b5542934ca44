/* Weights files. */
#include <stdlib.h>

#include "harness.h"
#include "read/format/files.h"

static void copy_weights(uint8_t choice)
{
	Keys keys = {0};
	FramedFile file = framed_open("-", LINES_OF_ROWS, &keys.codec);

	(void)choice;
	if (file.format != FORMAT_BARE && file.format != FORMAT_WEIGHTS)
		framed_die_of_format(&file, FORMAT_WEIGHTS);

	Weight *weights = weights_read(&file, &keys);

	weights_write(weights, &keys);
	free(weights);
	framed_close(&file);
	keys_free(&keys);
}

Filter *const parse = copy_weights, *const reread = copy_weights;
