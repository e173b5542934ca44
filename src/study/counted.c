/* An input that tells how often each key follows each other, but not in what order. */
#include "study/summary.h"

#include "demand/columns.h"
#include "trace/counting.h"

bool counted_is_in(Table *table, TraceOptions *options)
{
	bool has_key = field_is_given(options->fields[ROLE_KEY]) || options->takes_lines ||
	               options->takes_words || options->takes_characters;

	if (table->format == FORMAT_BARE && !has_key && pair_columns_are_named(table->lines))
		options->content = CONTENT_PAIRS;
	return table->format != FORMAT_BARE || options->content == CONTENT_PAIRS;
}

static Counted read_over_ranges(Table *table, const TraceOptions *options, Keys *keys)
{
	Overlay overlay = {.keys = keys, .owner = "the table of -R"};
	Source source = overlay_source(&overlay, *options);

	source_read_table(&source, table);
	source_finish(&source);

	Counted counted = {overlay_finish(&overlay, &source), source.misses + overlay.misses};

	source_free(&source);
	return counted;
}

static Counted read_freely(Table *table, const TraceOptions *options, Keys *keys)
{
	CodeCounter coded = {0};
	Source source = {*options, table->codec = &keys->codec, .sink = counts_sink(&coded)};

	source_read_table(&source, table);
	source_finish(&source);

	Counted counted = {counts_finish(&coded, &source, keys), source.misses};

	source_free(&source);
	return counted;
}

static Counted read_over_closed_set(Table *table, const TraceOptions *options, Keys *keys)
{
	Keys searched = {.codec = keys->codec};
	Counted counted = read_freely(table, options, &searched);

	if (searched.are_ranges)
		die_at(table->frame.place,
		       "the table is of ranges, which leave no gaps for misses; "
		       "leave --only out");
	keys->codec = searched.codec;
	searched.codec = (Codec){0};
	closed_set_apply(keys, searched.codes, &counted.counts);
	keys_free(&searched);

	uint64_t *frequencies = counts_frequencies(&counted.counts);

	for (Target gap = 0; gap < counted.counts.key_count; gap += 2)
		counted.misses += frequencies[gap];
	free(frequencies);
	return counted;
}

Counted counted_read(Table *table, const TraceOptions *options, Keys *keys)
{
	if (keys->count == 0)
		return read_freely(table, options, keys);
	return (keys->are_ranges ? read_over_ranges : read_over_closed_set)(table, options, keys);
}
