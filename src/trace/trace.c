#include "trace/trace.h"

#include <inttypes.h>

#include "text/guess.h"
#include "text/integer_lines.h"
#include "text/key_text.h"
#include "text/number.h"

static const char hex_remedy[] = "say which with -k hex or -k text";

/* Above pairs of text keys, only its words tell a header from a row. */
static bool is_pair_header(const Cut *cut)
{
	static const char *const names[][2] = {
		{"from", "to"}, {"src", "dst"}, {"source", "target"}, {"source", "destination"}};

	if ((is_named(cut->key, "count") || is_named(cut->key, "weight")) &&
	    cut->fault == CUT_FINE && !is_meant_as_number(cut->count))
		die_at(cut->place, "the header puts the count first; bring the columns "
		                   "into the order FROM TO COUNT");
	for (size_t i = 0; i < COUNT_OF(names); i++)
		if (is_named(cut->key, names[i][0]) && is_named(cut->second_key, names[i][1]))
			return true;
	return !is_meant_as_number(cut->key) && !is_meant_as_number(cut->second_key) &&
	       !is_meant_as_number(cut->count);
}

/* Returns whether the lines that start with # are the only ones with keys. */
static bool take_ballot(Input *input, Layout layout, Ballot *ballot)
{
	Cutter cutter = {input, layout, COMMENTS_REMARKS, .numeric = true};
	size_t after_hash = 0, rows = 0;
	Cut cut;

	input_sample(input);
	while (cutter_next(&cutter, &cut)) {
		if (cut.fault == CUT_TOO_FEW_COLUMNS || cut.key.size == 0)
			continue;
		if (rows == 0 && layout.style == LAYOUT_PAIRS && is_pair_header(&cut))
			continue;
		rows++;
		after_hash += cut.after_hash;
		ballot_add(ballot, span_trim(cut.key), cut.place);
		if (layout.style == LAYOUT_PAIRS)
			ballot_add(ballot, span_trim(cut.second_key), cut.place);
	}
	input_rewind(input);
	cutter_free(&cutter);
	return rows > 0 && after_hash == rows;
}

static bool has_any_text(Input *input, Layout layout)
{
	Cutter cutter = {input, layout, COMMENTS_NONE, .numeric = false};
	Cut cut;

	input_sample(input);
	bool found = cutter_next(&cutter, &cut);
	input_rewind(input);
	cutter_free(&cutter);
	return found;
}

Trace trace_open(Input *input, const TraceOptions *options, Codec *codec, Pool *streams)
{
	Layout layout = layout_settle(input, options, codec->kind);
	Trace trace = {.codec = codec, .streams = streams, .skip_bad = options->skip_bad};
	Ballot ballot = {0};
	bool all_after_hash = take_ballot(input, layout, &ballot);

	trace.kind_is_fixed = codec->kind != KEYS_UNSETTLED && options->kind == KEYS_UNSETTLED;
	if (codec->kind == KEYS_UNSETTLED) {
		codec->kind = ballot_result(&ballot, hex_remedy);
		if (codec->kind == KEYS_UNSETTLED && has_any_text(input, layout))
			codec->kind = KEYS_TEXT;
		if (codec->kind == KEYS_TEXT && ballot_is_bare_hex(&ballot))
			trace.hex_width = ballot.hex_width;
	}

	bool numeric = codec->kind != KEYS_TEXT;
	bool hash_is_data = all_after_hash && layout.style == LAYOUT_COLUMNS;
	size_t numbers = ballot.shapes[SHAPE_DECIMAL] + ballot.shapes[SHAPE_PREFIXED_HEX] +
	                 (codec->kind == KEYS_HEX ? ballot.all_hex : 0);

	trace.cutter =
		(Cutter){input, layout, numeric && !hash_is_data ? COMMENTS_ALL : COMMENTS_NONE,
	                 .numeric = numeric};
	/* A title has something below it, and no header that was found by name above it. */
	trace.in_title = (numeric ? numbers : ballot.total) > 0 && layout.header_columns == 0;
	return trace;
}

static _Noreturn void die_of_columns(const Trace *trace, const Cut *cut)
{
	const Layout *layout = &trace->cutter.layout;
	RecordText columns = record_describe(&trace->cutter.record);

	if (cut->fault == CUT_REPEATED_HEADER)
		die_at(cut->place,
		       "the header stands here again; give the joined files one by one, "
		       "or skip such lines with -x");
	if (layout->style == LAYOUT_PAIRS)
		die_at(cut->place,
		       "a pair is FROM TO [COUNT], but the columns here are %s; cut out "
		       "those that are meant, or skip such lines with -x",
		       columns.text);
	if (cut->fault == CUT_TOO_MANY_COLUMNS)
		die_at(cut->place,
		       "too many columns (%s), as from a comma inside a cell; quote the "
		       "cell, give -f a number, or skip such lines with -x",
		       columns.text);
	die_at(cut->place, "too few columns (%s); correct -f, -s or -d, or skip such lines with -x",
	       columns.text);
}

static const char *remedy_for(const Trace *trace, Shape shape)
{
	if (shape == SHAPE_SEVERAL_NUMBERS)
		return "choose a column with -f, take every word with -w";
	if (shape == SHAPE_DRESSED_NUMBER)
		return "take out the marks around its digits, read the keys with -k text";
	if (trace->kind_is_fixed)
		return "count all inputs with the same -k";
	if (trace->codec->kind == KEYS_DEC &&
	    (shape == SHAPE_BARE_HEX || shape == SHAPE_PREFIXED_HEX))
		return "read the keys with -k hex or -k text";
	return "read the keys with -k text";
}

static _Noreturn void die_of_key(const Trace *trace, Span key, Place place)
{
	const char *expected =
		trace->codec->kind == KEYS_HEX ? "hex number of at most 64 bits" : "decimal number";

	if (key.size == 0)
		die_at(place, "the key is empty; skip such lines with -x");
	die_at(place, "\"%.*s\" is not a %s; %s, or skip such lines with -x", SHOWN(key), expected,
	       remedy_for(trace, shape_of(key)));
}

/* Among words, a title is a whole line, and so must be mostly words. */
static bool is_title(const Trace *trace, const Cut *cut, Span key)
{
	size_t words = 1, numbers = 0;

	if (!trace->in_title || is_meant_as_number(key))
		return false;
	if (trace->codec->kind == KEYS_TEXT)
		return cut->fault == CUT_TOO_FEW_COLUMNS;
	if (trace->cutter.layout.style == LAYOUT_PAIRS)
		return cut->fault != CUT_FINE || !is_meant_as_number(cut->second_key);
	for (Span rest = trace->cutter.words, word; rest.size > 0 && take_word(&rest, false, &word);
	     words++)
		numbers += is_meant_as_number(word);
	return 2 * numbers <= words && trace->cutter.input->ending != ' ';
}

static void skip_title(Trace *trace, Place place)
{
	if (trace->title_lines++ == 0)
		trace->first_title = place;
	cutter_skip_line(&trace->cutter);
}

/* Returns whether the bad line is to be skipped. */
static bool skip_bad(Trace *trace, Place place)
{
	if (trace->bad_count++ == 0)
		trace->first_bad = place;
	return trace->skip_bad;
}

/* Returns only if the line can be skipped. */
static void reject(Trace *trace, const Cut *cut, Span key)
{
	if (cut->fault == CUT_FINE && is_comma_number(key))
		die_at(cut->place,
		       "the comma in the number \"%.*s\" is ambiguous; take it out or make "
		       "it a point, choose a column with -f and -d, or use -k text",
		       SHOWN(key));
	if (is_title(trace, cut, key))
		skip_title(trace, cut->place);
	else if (skip_bad(trace, cut->place))
		return;
	else if (cut->fault != CUT_FINE)
		die_of_columns(trace, cut);
	else
		die_of_key(trace, key, cut->place);
}

static bool take_key(Trace *trace, const Cut *cut, Span key, KeyCode *code)
{
	uint64_t value;

	if (trace->codec->kind != KEYS_TEXT)
		key = span_trim(key);
	if (trace->hex_width > 0 && key.size != trace->hex_width &&
	    parse_hex(key, &value) == HEX_VALID)
		die_of_bare_hex(cut->place, hex_remedy);
	if (cut->fault == CUT_FINE && key_parse(trace->codec, key, cut->place, code))
		return true;
	reject(trace, cut, key);
	return false;
}

static uint32_t take_stream(Trace *trace, const Cut *cut)
{
	key_check_size(cut->stream, cut->place);
	return (uint32_t)pool_intern(trace->streams, cut->stream);
}

bool trace_read_searches(Trace *trace, SearchBatch *batch)
{
	const Layout *layout = &trace->cutter.layout;
	bool has_streams = layout->style == LAYOUT_COLUMNS && layout->stream_column != NO_COLUMN;
	bool may_be_plain = trace->codec->kind == KEYS_DEC &&
	                    (layout->style == LAYOUT_LINE || layout->style == LAYOUT_RAW_LINE);
	size_t count = 0;
	Cut cut;

	for (;;) {
		if (may_be_plain && !trace->in_title &&
		    trace->cutter.input->place.line > layout->header_line)
			count += integer_lines_read(trace->cutter.input, batch->keys + count,
			                            BATCH - count);
		if (count == BATCH || !cutter_next(&trace->cutter, &cut))
			break;
		if (!take_key(trace, &cut, cut.key, &batch->keys[count]))
			continue;
		if (has_streams)
			batch->streams[count] = take_stream(trace, &cut);
		trace->in_title = false;
		count++;
	}
	batch->count = count;
	return count > 0;
}

static bool take_count(Trace *trace, const Cut *cut, uint64_t *count)
{
	if (parse_count(cut->count, count))
		return true;
	if (!skip_bad(trace, cut->place))
		die_at(cut->place,
		       "the count \"%.*s\" is not a plain whole number; scale and round the "
		       "counts, or skip such lines with -x",
		       SHOWN(cut->count));
	return false;
}

bool trace_read_pairs(Trace *trace, PairBatch *batch)
{
	Cut cut;

	batch->count = 0;
	while (batch->count < BATCH && cutter_next(&trace->cutter, &cut)) {
		KeyCode *ends = &batch->ends[2 * batch->count];

		if ((trace->in_title || cut.place.line == 1) && is_pair_header(&cut)) {
			skip_title(trace, cut.place);
			continue;
		}
		if (!take_key(trace, &cut, cut.key, &ends[0]))
			continue;
		trace->in_title = false;
		if (take_key(trace, &cut, cut.second_key, &ends[1]) &&
		    take_count(trace, &cut, &batch->counts[batch->count]))
			batch->places[batch->count++] = cut.place;
	}
	return batch->count > 0;
}

void trace_close(Trace *trace)
{
	const char *unit = trace->cutter.layout.style == LAYOUT_WORDS ? "word" : "line";

	if (trace->title_lines > 0)
		note_at(trace->first_title, "skipped %" PRIu64 " line%s of title or header",
		        trace->title_lines, PLURAL(trace->title_lines));
	if (trace->bad_count > 0)
		note_at(trace->first_bad,
		        "skipped %" PRIu64 " %s%s without a usable key, from here on",
		        trace->bad_count, unit, PLURAL(trace->bad_count));
	cutter_free(&trace->cutter);
}
