/* What the user is told of a guess that may be wrong. */
#include "read/guess/candidate.h"

#include <inttypes.h>

static void note_title(const Guess *guess)
{
	const Layout *layout = &guess->layout;
	const Reading *stated = &layout->request.stated;
	bool is_asked_for = stated->has_header || reading_has_names(stated);
	Occurrences title = {0};

	for (const Row *row = layout->sample.all.rows; row < layout->sample.first; row++)
		if (!is_hash_line(row->line) && !(row == layout->header && is_asked_for))
			occur(&title, row->place);
	note_occurrences(title, "skipped", "line", " of title or header");
}

static bool has_blank(Span cell)
{
	return span_has(cell, ' ');
}

static bool is_heading(Span cell)
{
	return is_one_of(
		cell,
		"key keys keyword keywords word words name names id token time path url user");
}

static bool has_word_above_data(const Sample *sample, size_t column)
{
	Span cell = row_cell(sample->first, column);

	return sample->count > 2 && cell.size > 0 && !is_datum(cell) && !is_missing_value(cell) &&
	       is_datum(row_cell(sample->first + 1, column)) &&
	       sample_rows_with(sample, column, is_datum) >= sample->count - 1;
}

/* Above text keys, a header shows only by a word in a column of data, or by a usual name. */
static bool may_start_with_header(const Layout *layout)
{
	const Reading *stated = &layout->request.stated;
	const Sample *sample = &layout->sample;
	const Row *first = sample->first;

	/* -H may have been meant for the line below a comment. */
	if (layout->header != NULL && layout->header->mark != NULL && stated->has_header &&
	    !has_data(first))
		return true;
	for (size_t column = 0; column < sample->width; column++) {
		if (has_word_above_data(sample, column))
			return true;
		if (layout->header == NULL && is_heading(row_cell(first, column)) &&
		    !stands_elsewhere(sample, first, column))
			return true;
	}
	/* Among keys of one word, a line of several may be a title. */
	return sample->width == 1 && sample->count > 2 && has_blank(first->cells[0]) &&
	       sample_rows_with(sample, 0, has_blank) == 1;
}

static void note_possible_header(const Guess *guess)
{
	const Layout *layout = &guess->layout;
	const Row *first = layout->sample.first;
	Phrase option = {"-H"};

	if (!may_start_with_header(layout))
		return;
	if (guess->title_end > 0 || layout->sample.remarks.count > 0)
		snprintf(option.text, sizeof option.text, "--skip %" PRIu64,
		         layout->request.stated.has_header ? first->place.line - 1
		                                           : first->last_line);
	note_at(first->place, "this row is taken as data; if it is a header or title, %s",
	        advice_to_give(&layout->request, option.text, "take it out").text);
}

/* Any text may be a key, so a line with a mark is worth a word, whichever way it went. */
static void note_marks(const Layout *layout)
{
	const ReadRequest *request = &layout->request;
	const Sample *sample = &layout->sample;

	for (const char *const *mark = other_marks; *mark != NULL && request_seeks_marks(request);
	     mark++) {
		const Row *remark = sample->remarks.rows, *row = sample->first;
		Phrase option = {""};
		size_t skipped = 0;

		while (skipped < sample->remarks.count && remark[skipped].mark != *mark)
			skipped++;
		while (row < sample->end && !starts_remark(row->line, *mark))
			row++;
		APPEND(option.text, "--comment '%s'", *mark);
		if (skipped < sample->remarks.count)
			note_at(remark[skipped].place,
			        "lines that start with %s are taken as comments; if they are rows, %s",
			        *mark,
			        advice_to_give(request, "--comment none", "put them in quotes")
			                .text);
		else if (row < sample->end)
			note_at(row->place, "this line is taken as a row; if it is a comment, %s",
			        advice_to_give(request, option.text, "take it out").text);
	}
}

/* The ranges were read first, and settled the kind. Under the wrong one, any key finds a range. */
static void check_kind_of_ranges(const Guess *guess)
{
	KeyKind own = kind_vote_result(&guess->vote);

	if (guess->kind == KEYS_TEXT && kind_is_numeric(own))
		die_at(guess->layout.sample.first->place,
		       "these keys are numbers, but the ranges start at text; "
		       "pick the ranges' columns with --range-fields, or give -k");
	if (guess->kind == KEYS_HEX && own == KEYS_DEC && guess->vote.mixed_hex == 0)
		note_at(guess->layout.sample.first->place,
		        "these keys are read as hex, since the ranges are; "
		        "if they are decimal, write both alike");
}

/* Whether some keys are like 1.250, and all others are below 1000 or belong to the title. */
static bool may_have_thousands(const Guess *guess)
{
	const KindVote *vote = &guess->vote;
	size_t title_rows = guess->layout.sample.all.count - guess->layout.sample.count;

	return vote->grouped.count > 0 && vote->short_keys > 0 &&
	       vote->grouped.count + vote->short_keys + title_rows >= vote->total;
}

void note_doubts(const Guess *guess)
{
	const Layout *layout = &guess->layout;
	const ReadRequest *request = &layout->request;
	const KindVote *vote = &guess->vote;
	bool is_voted = request->reading.kind == KEYS_UNSETTLED;

	if (request->meets_ranges && request->stated.kind == KEYS_UNSETTLED)
		check_kind_of_ranges(guess);
	if (message_is_watched() && is_voted && request_takes_trace_options(request) &&
	    guess->kind == KEYS_TEXT && kind_vote_has_addresses(vote))
		note_at(layout->sample.first->place,
		        "these addresses are taken as text; "
		        "to have them in the order of their numbers, give -k ip");
	note_title(guess);
	if (is_voted && may_have_thousands(guess))
		note_at(vote->grouped.first, "the point in this key is taken as a decimal point; "
		                             "if it marks thousands, take it out");
	if (guess->kind != KEYS_TEXT)
		return;
	note_marks(layout);
	if (layout->sample.count > 1 && !request->reading.has_skip &&
	    !reading_has_names(&request->stated) && style_has_delimiter(request->reading.style) &&
	    (request_takes_trace_options(request) || request->content == CONTENT_KEYS))
		note_possible_header(guess);
}
