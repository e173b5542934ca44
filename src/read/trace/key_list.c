/* Files of keys, one a line, that are no searches. */
#include "read/trace/counting.h"

static void declare_keys(void *numbering, const KeyCode *keys, const uint32_t *fingers,
                         size_t count)
{
	uint32_t numbers[BATCH];

	(void)fingers;
	numbering_find(numbering, keys, count, numbers);
}

void key_list_read(const char *path, const char *option, Codec *codec, Numbering *numbering)
{
	Source source = {.options.content = CONTENT_KEYS,
	                 .codec = codec,
	                 .sink = {.searches = declare_keys, .context = numbering}};
	FramedFile file = framed_open(path, LINES_OF_ROWS, codec);

	if (file.format != FORMAT_BARE)
		die_at(file.frame.place,
		       "%s takes one key a line, not a table; list its keys with grep -v '^#' | cut -f 1",
		       option);
	source_read_file(&source, &file);
	framed_close(&file);
	source_free(&source);
}

void closed_set_read(const char *path, Keys *keys)
{
	Keys closed = {.codec = keys->codec};
	Numbering numbering = {0};

	keys->codec = (Codec){0};
	keys_free(keys);
	key_list_read(path, "--only", &closed.codec, &numbering);
	free(numbering_rank(&numbering, &closed));
	if (closed.count == 0)
		die_at((Place){input_name(path), 1},
		       "there are no keys for the tree; list them, one a line");
	*keys = closed;
}

void closed_set_check_misses(uint64_t misses, uint64_t searches)
{
	if (misses > 0 && misses == searches)
		note("every search misses the keys of --only; check that its file holds just a key on each line");
}

void closed_set_apply(Keys *closed, const KeyCode *searched, Counts *counts)
{
	Target *targets = NEW(Target, counts->key_count);

	keys_find(closed, searched, counts->key_count, targets);

	Counts with_gaps = counts_renumbered(counts, 2 * closed->count + 1, targets);
	uint64_t *frequencies = counts_frequencies(&with_gaps);

	with_gaps.has_gaps = true;
	for (Target gap = 0; gap < with_gaps.key_count; gap += 2)
		with_gaps.misses += frequencies[gap];
	closed_set_check_misses(with_gaps.misses, counts_searches(&with_gaps));
	free(frequencies);
	free(targets);
	counts_free(counts);
	*counts = with_gaps;
}

void closed_set_impose(const char *path, Keys *keys, Counts *counts)
{
	KeyCode *searched = keys->codes;

	/* An empty table fits any kind. */
	if (keys->count == 0)
		keys->codec.kind = KEYS_UNSETTLED;
	keys->codes = NULL;
	closed_set_read(path, keys);
	closed_set_apply(keys, searched, counts);
	free(searched);
}
