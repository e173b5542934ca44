/*
 * The delimiter, the quotes and the comments are chosen together. Each candidate splits the file's
 * first lines, and all are compared by one measure of how well they explain those lines.
 */
#include "read/guess/candidate.h"

#include "base/bits.h"

/* Of candidates that do equally well, the first wins: commas are common within other cells. */
enum { AT_TABS, AT_SEMICOLONS, AT_COMMAS, AT_BLANKS, AT_BARS, UNSPLIT, CANDIDATES };

static const char delimiters[CANDIDATES] = {
	[AT_TABS] = '\t',     [AT_SEMICOLONS] = ';', [AT_COMMAS] = ',',
	[AT_BLANKS] = BLANKS, [AT_BARS] = '|',       [UNSPLIT] = NO_DELIMITER,
};

const char *const other_marks[] = {";", "//", "%", NULL};

/* Keeps the better of the two in the first, and frees the worse. */
static void keep_better(Candidate *best, Candidate other, bool is_better)
{
	if (is_better) {
		sample_free(&best->guess.layout.sample);
		*best = other;
	} else {
		sample_free(&other.guess.layout.sample);
	}
}

bool starts_remark(Span line, const char *mark)
{
	line = span_trim(line);
	return span_starts(line, mark) && span_has(line, ' ') &&
	       mark_stands_alone(&(Mark){mark, false}, line);
}

/* Whether some line has a blank and more after this mark. It is soft if another has no blank. */
static bool find_mark(const Sample *sample, const char *text, Mark *mark)
{
	size_t spaced = 0;

	*mark = (Mark){text, false};
	for (const Row *row = sample->all.rows; row < sample->end; row++) {
		Span line = span_trim(row->line);

		/* After a tab, it may start the second cell of a row. */
		if (span_starts(line, text) && row->cells[0].size == 0 &&
		    !span_starts(row->line, text) && sample->syntax.delimiter == '\t')
			return false;
		spaced += starts_remark(line, text);
		mark->is_soft |= span_starts(line, text) && !mark_stands_alone(mark, line);
	}
	return spaced > 0;
}

/* Whether the lines with this mark are unlike the rows. Among keys such as + and -, none is. */
static bool are_comments(const Candidate *candidate, const char *mark)
{
	const Layout *layout = &candidate->guess.layout;
	const Sample *sample = &layout->sample;
	size_t marked = 0, unlike = 0, key = layout->columns[ROLE_KEY];

	for (size_t i = 0; i < sample->remarks.count; i++) {
		const Row *line = &sample->remarks.rows[i];
		/* Between blanks, a remark has lost its mark, which would have been a cell. */
		size_t lost = sample->syntax.delimiter == BLANKS;
		Span cell = key < lost ? span_of(mark) : row_cell(line, key - lost);

		/* A mark with nothing after it tells nothing. */
		if (line->mark != mark || span_trim(line->line).size <= (lost ? 0 : strlen(mark)))
			continue;
		marked++;
		unlike += line->filled + lost != sample->width ||
		          (sample->width <= 2 && 2 * candidate->numbers > sample->count &&
		           count_cells(line, is_typed) == 0) ||
		          (candidate->has_keys &&
		           !is_datum(cell.size > 0 ? cell : row_cell(line, key + 1)));
	}
	return 2 * unlike > marked && sample->count > 0 &&
	       (candidate->has_keys || 2 * sample->usual_rows >= sample->count) &&
	       sample_rows_with(sample, 0, is_punctuation) == 0;
}

/* The best with this delimiter, over the quotes and the marks that the text suggests. */
static Candidate try_delimiter(Lines ahead, ReadRequest request, char delimiter)
{
	Reading *reading = &request.reading;
	bool seeks_quotes = reading->quotes == QUOTES_UNSETTLED &&
	                    memmem(ahead.next, (size_t)(ahead.end - ahead.next), "\\\"", 2) != NULL;

	reading->delimiter = delimiter;
	if (reading->quotes == QUOTES_UNSETTLED)
		reading->quotes = QUOTES_CSV;
	if (!reading->comments.are_settled)
		reading->comments = (Comments){true, 1, {{"#", .is_soft = true}}};
	if (reading->end_comments == END_COMMENTS_UNSETTLED)
		reading->end_comments = delimiter == NO_DELIMITER ? END_COMMENTS_NONE
		                        : delimiter == BLANKS     ? END_COMMENTS_BESIDE_BLANK
		                                                  : END_COMMENTS_BETWEEN_BLANKS;

	Candidate best = candidate_split(ahead, &request);

	for (const char *const *text = other_marks; *text != NULL && request_seeks_marks(&request);
	     text++) {
		ReadRequest marked = best.guess.layout.request;
		Mark *mark = &marked.reading.comments.marks[marked.reading.comments.count++];

		if (!find_mark(&best.guess.layout.sample, *text, mark))
			continue;

		Candidate other = candidate_split(ahead, &marked);

		candidate_measure(&other);
		keep_better(&best, other, are_comments(&other, *text));
	}
	if (seeks_quotes) {
		request = best.guess.layout.request;
		reading->quotes = QUOTES_BACKSLASH;

		Candidate other = candidate_split(ahead, &request);

		candidate_measure(&best);
		candidate_measure(&other);
		keep_better(&best, other, candidate_beats(&other, &best));
	}
	return best;
}

/* Tabs that only align vary in number, or leave a wanted column empty, or every other one. */
static bool only_align(const Candidate *tabs, const Candidate *blanks)
{
	const Layout *layout = &tabs->guess.layout;
	size_t wanted = layout->columns[ROLE_LABEL] != NO_COLUMN ? layout->columns[ROLE_LABEL]
	                                                         : MAX(layout->least_cells, 2) - 1;
	size_t passing = 0, filled = 0, neighbours = 0, words = blanks->guess.layout.sample.width;

	for (const Row *row = layout->sample.all.rows; row < layout->sample.end; row++) {
		passing += row->filled > wanted;
		filled += row_cell(row, wanted).size > 0;

		for (size_t i = 1; i < row->filled; i++)
			neighbours += row->cells[i - 1].size > 0 && row->cells[i].size > 0;
	}
	if (passing > 0 && filled == 0 &&
	    (layout->least_cells > 1 || layout->request.content == CONTENT_TABLE))
		return true;
	if ((neighbours == 0 || (tabs->even < tabs->split && filled < passing)) &&
	    blanks->even >= tabs->even && words > wanted && words < layout->sample.width)
		return true;
	return blanks->even > tabs->even && tabs->even < tabs->split;
}

static bool wants_whole_lines(const ReadRequest *request)
{
	return (request->content == CONTENT_SEARCHES || request->content == CONTENT_KEYS) &&
	       !request_has_columns(request);
}

/* Beside another delimiter, blanks must give numbers that it does not, or mend its quotes. */
static bool rules_out_blanks(const Candidate *rival, const Candidate *blanks)
{
	const Layout *layout = &rival->guess.layout;
	char delimiter = layout->request.reading.delimiter;

	if (!rival->merits[IS_PLAUSIBLE] ||
	    rival->merits[HAS_COLUMNS] < blanks->merits[HAS_COLUMNS])
		return false;
	if (blanks->merits[HAS_SURE_KEYS] > rival->merits[HAS_SURE_KEYS])
		return delimiter == '\t' && !request_has_ranges(&layout->request);
	if (delimiter == '|')
		return rival->numbers > 0 && rival->numbers >= blanks->numbers;
	return delimiter == '\t' || (2 * rival->quoting <= layout->sample.count &&
	                             rival->merits[HAS_NUMBERS] >= blanks->merits[HAS_NUMBERS]);
}

/* Blanks and bars also stand within keys, so they need more evidence than the others. */
static void judge_plausibility(Candidate *all, const ReadRequest *request)
{
	Candidate *blanks = &all[AT_BLANKS], *bars = &all[AT_BARS];
	const Layout *barred = &bars->guess.layout;

	if (all[AT_TABS].merits[IS_PLAUSIBLE] && only_align(&all[AT_TABS], blanks))
		all[AT_TABS].merits[IS_PLAUSIBLE] = false;
	bars->merits[IS_PLAUSIBLE] &=
		request->content != CONTENT_OUR_ROWS && !wants_whole_lines(request) &&
		(bars->has_keys || barred->least_cells > 1 ||
	         (bars->even > 1 && 10 * bars->even >= 9 * barred->sample.count));
	blanks->merits[IS_PLAUSIBLE] = true;
	for (size_t i = 0; i < CANDIDATES; i++)
		if (i != AT_BLANKS && i != UNSPLIT && rules_out_blanks(&all[i], blanks))
			blanks->merits[IS_PLAUSIBLE] = false;
}

static Span last_key(const Layout *layout)
{
	return row_cell(layout->sample.end - 1, layout->columns[ROLE_KEY]);
}

/* Speaks of a rival with other keys, if it does as well, or has numbers that the best lacks. */
static void weigh_rival(const Candidate *best, const Candidate *rival)
{
	const Layout *layout = &best->guess.layout, *other = &rival->guess.layout;
	const ReadRequest *request = &layout->request;
	char own = request->reading.delimiter, its = other->request.reading.delimiter;
	bool is_level =
		candidate_is_even(rival) && rival->merits[EXPLAINED] >= best->merits[EXPLAINED] &&
		(its != BLANKS || own == '|') && (own == BLANKS || rival->numbers >= best->numbers);
	bool is_numeric = rival->has_keys && rival->split > 0 && !best->merits[HAS_NUMBERS];
	Phrase options = {""};

	if (!(is_level || is_numeric) || own == '\t' || layout->sample.count < 2 ||
	    request->is_trial || best->merits[HAS_NAMES] ||
	    (best->merits[HAS_SURE_KEYS] && rival->numbers < best->numbers) ||
	    rival->merits[HAS_COLUMNS] < best->merits[HAS_COLUMNS])
		return;
	if (wants_whole_lines(request) && its == '|' && own == BLANKS)
		note_at(layout->sample.first->place,
		        "| is taken as text; if it stands between columns, %s",
		        advice_to_give(request, "-d '|' and -f", "cut out the one with the keys")
		                .text);
	if (wants_whole_lines(request) || !request_may_get_options(request) ||
	    span_equal(last_key(layout), last_key(other)))
		return;
	APPEND(options.text, "-d '%c' or -d '%c'", own, its);
	(best->has_keys && rival->has_keys && own != BLANKS && its != BLANKS ? die_at : note_at)(
		layout->sample.first->place,
		"the lines split at \"%c\", but also at \"%c\"; to say which is right, %s", own,
		its, advice_to_give(request, options.text, "").text);
}

Guess best_candidate(Lines ahead, const ReadRequest *request)
{
	Candidate all[CANDIDATES] = {0};
	bool is_tried[CANDIDATES];
	Span text = span_between(ahead.next, ahead.end);
	size_t best = CANDIDATES, tried = 0;

	if (request->reading.delimiter != '\0')
		return try_delimiter(ahead, *request, request->reading.delimiter).guess;
	for (size_t i = 0; i < CANDIDATES; i++) {
		is_tried[i] = i == UNSPLIT ? reading_has_names(&request->reading)
		                           : i == AT_BLANKS || span_has(text, delimiters[i]);
		tried += is_tried[i];
	}
	if (tried == 1)
		return try_delimiter(ahead, *request, BLANKS).guess;
	for (size_t i = 0; i < CANDIDATES; i++) {
		if (!is_tried[i])
			continue;
		all[i] = try_delimiter(ahead, *request, delimiters[i]);
		candidate_measure(&all[i]);
	}
	judge_plausibility(all, request);
	for (size_t i = 0; i < CANDIDATES; i++)
		if (is_tried[i] && (best == CANDIDATES || candidate_beats(&all[i], &all[best])))
			best = i;
	for (size_t i = 0; i < CANDIDATES; i++) {
		if (i == best)
			continue;
		weigh_rival(&all[best], &all[i]);
		sample_free(&all[i].guess.layout.sample);
	}
	return all[best].guess;
}
