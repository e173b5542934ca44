/* An input that tells how often each key follows each other, but not in what order. */
#include "trees/study/summary.h"

#include "base/io/jobs.h"
#include "read/guess/guess.h"
#include "read/trace/counting.h"

bool counted_is_in(FramedFile *table, TraceOptions *options)
{
	bool has_key = field_is_given(options->stated.fields[ROLE_KEY]) ||
	               options->stated.style != STYLE_COLUMNS || options->takes_characters ||
	               reading_has_pages(&options->stated);

	if (table->format == FORMAT_BARE && !has_key &&
	    guess_is_list_of_pairs(table->lines, &options->stated))
		options->content = CONTENT_PAIRS;
	return table->format != FORMAT_BARE || options->content == CONTENT_PAIRS;
}

static Counts read_over_closed_set(FramedFile *table, const TraceOptions *options, Keys *keys)
{
	Keys searched = {.codec = keys->codec};
	Counts counts = counts_read(table, *options, &searched);

	if (searched.are_ranges)
		die_at(table->frame.place,
		       "the table is of ranges, which leave no gaps for misses; leave --only out");
	keys->codec = searched.codec;
	searched.codec = (Codec){0};
	closed_set_apply(keys, searched.codes, &counts);
	keys_free(&searched);
	return counts;
}

static Counts read_counted(FramedFile *table, const TraceOptions *options, Keys *keys)
{
	if (keys->count == 0)
		return counts_read(table, *options, keys);
	if (keys->are_ranges)
		return overlay_read(&(Overlay){keys, .owner = "the table of -R"}, table, *options);
	return read_over_closed_set(table, options, keys);
}

Counts counted_read(FramedFile *table, const TraceOptions *options, Keys *keys)
{
	/* Each pair takes a few bytes of the file, so a short one can be read beside other jobs. */
	enum { FEW_BYTES = 8 << 20 };

	(void)lines_have(table->lines, FEW_BYTES);
	if (!table->lines->drained)
		job_go_alone();

	Counts counts = read_counted(table, options, keys);

	if (is_large_study(counts.pair_count, keys->count))
		job_go_alone();
	return counts;
}
