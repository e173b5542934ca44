/*
 * The delimiter, the quotes and the comments are chosen together. Each candidate splits the file's
 * first lines, and all are compared by one measure of how well they explain those lines.
 */
#include "read/guess/candidate.h"

#include "base/bits.h"

/* Of candidates that do equally well, the first wins: commas are common within other cells. */
static const char delimiters[] = {'\t', ';', ',', BLANKS, '|', NO_DELIMITER};
enum { AT_TABS, AT_SEMICOLONS, AT_COMMAS, AT_BLANKS, AT_BARS, UNSPLIT, CANDIDATES };

/* The measure. Each part counts only where those before it tie. */
enum {
	HAS_NAMES,     /* that the options ask for */
	HAS_COLUMNS,   /* that are wanted: in most rows, in some, or in none */
	IS_PLAUSIBLE,  /* as a delimiter, and not as a part of the cells */
	HAS_HEADER,    /* above rows of its own width */
	HAS_SURE_KEYS, /* addresses, or the numbers of a table, whose values may hold anything */
	EXPLAINED,     /* lines: once for having the columns, and again for the usual width */
	HAS_NUMBERS,
	IS_TIDY, /* with no stray quotes */
	MERITS
};

typedef struct {
	Guess guess;
	size_t merits[MERITS];
	size_t split, even, quoting; /* rows with several cells, the usual number, a stray quote */
	size_t numbers;              /* in all cells */
	bool has_keys;               /* that are numbers or addresses */
} Candidate;

static bool is_typed(Span cell)
{
	Shape shape = shape_of(cell);

	return shape == SHAPE_BARE_HEX
	               ? has_digit(cell)
	               : shape <= SHAPE_COMMA_NUMBER || looks_like_address(cell) ||
	                         (shape == SHAPE_TEXT && is_date_with_year_last(cell));
}

/* A first row with no number may be a header, and does not count. */
static bool has_typed_column(const Layout *layout, Role role)
{
	const ReadRequest *request = &layout->request;
	size_t typed = 0, rows = 0;

	EACH_ROW (row, &layout->sample) {
		Span key = request_key_in(request, row_cell(row, layout->columns[role]));
		bool fits =
			is_typed(key) || (request->reading.kind == KEYS_HEX && is_bare_hex(key));

		typed += fits;
		rows += fits || row > layout->sample.first;
	}
	return 2 * typed > rows && (role != ROLE_KEY || request->reading.kind != KEYS_TEXT);
}

static bool cuts_quotation(const Row *row)
{
	for (size_t i = 0; i < row->filled && row->has_quotation; i++)
		if (span_count(row->cells[i], '"') % 2 == 1)
			return true;
	return false;
}

static void count_rows(Candidate *candidate)
{
	enum { WIDEST = 255 };
	const Layout *layout = &candidate->guess.layout;
	size_t by_filled[WIDEST + 1] = {0}, by_count[WIDEST + 1] = {0}, even_lines = 0;
	size_t usable = layout->sample.remarks.count + (layout->header != NULL);

	EACH_ROW (row, &layout->sample) {
		size_t lines = (size_t)(row->last_line - row->place.line) + 1;

		candidate->split += row->count > 1;
		candidate->quoting += row->has_quotation;
		candidate->numbers += count_cells(row, is_typed);
		if (cuts_quotation(row))
			continue;
		usable += row->count >= layout->least_cells ? lines : 0;
		if (row->count > 1) {
			size_t filled = ++by_filled[MIN(row->filled, WIDEST)];
			size_t counted = ++by_count[MIN(row->count, WIDEST)];

			candidate->even = MAX(candidate->even, MAX(filled, counted));
			even_lines += lines - 1;
		}
	}
	/* Our own tables have rows of several widths between their tabs. */
	if (layout->sample.syntax.delimiter == '\t' && layout->request.content != CONTENT_TABLE &&
	    layout->request.reading.fields[ROLE_NUMBER].is_optional)
		candidate->even = candidate->split;
	candidate->merits[EXPLAINED] = usable + candidate->even + even_lines +
	                               (layout->header != NULL && layout->header->count > 1);
}

static bool is_even(const Candidate *candidate)
{
	return candidate->even > 0 && candidate->even == candidate->guess.layout.sample.count;
}

static Candidate try_reading(Lines ahead, const ReadRequest *request)
{
	Candidate candidate = {.guess.layout = {*request, .sample = sample_split(ahead, request)}};
	const Layout *layout = &candidate.guess.layout;
	const Sample *sample = &layout->sample;
	size_t *merits = candidate.merits;

	header_find(&candidate.guess);
	layout_find_columns(&candidate.guess.layout);
	/* Lines that are not split into cells have no rival. */
	if (sample->syntax.style >= STYLE_RAW_LINE)
		return candidate;
	count_rows(&candidate);
	candidate.has_keys =
		has_typed_column(layout, ROLE_KEY) &&
		(layout->least_cells < 2 || layout->columns[ROLE_SECOND_KEY] == NO_COLUMN ||
	         has_typed_column(layout, ROLE_SECOND_KEY));

	size_t reaching = sample_rows_reaching(sample, layout->least_cells);
	/* A title weighs less than the one row below it. */
	bool wins_ties = sample->count == 2 && request->reading.fields[ROLE_NUMBER].is_optional &&
	                 sample->first[1].filled > 1 &&
	                 is_number(sample->first[1].cells[sample->first[1].filled - 1]);

	merits[HAS_NAMES] = layout->header != NULL && reading_has_names(&request->reading);
	merits[HAS_COLUMNS] = (size_t)(reaching > 0) + (2 * reaching + wins_ties > sample->count);
	merits[IS_PLAUSIBLE] = 2 * (candidate.split + merits[HAS_NAMES]) + wins_ties >
	                       sample->count + merits[HAS_NAMES];
	merits[HAS_HEADER] = layout->header != NULL &&
	                     (request->content == CONTENT_TABLE || request->reading.has_header ||
	                      merits[HAS_NAMES]) &&
	                     is_even(&candidate) && layout->header->filled == sample->width;
	merits[HAS_SURE_KEYS] =
		candidate.has_keys &&
		(request_has_ranges(request) ||
	         looks_like_address(row_cell(sample->first, layout->columns[ROLE_KEY])));
	merits[HAS_NUMBERS] = candidate.has_keys || has_typed_column(layout, ROLE_NUMBER) ||
	                      (sample->syntax.delimiter != BLANKS && candidate.quoting == 0 &&
	                       candidate.numbers > 0 && 2 * candidate.numbers >= sample->count) ||
	                      (sample->syntax.delimiter == '\t' && is_even(&candidate));
	merits[IS_TIDY] = candidate.quoting == 0;
	return candidate;
}

/* Keeps the better of the two in the first. */
static void keep_better(Candidate *best, Candidate other, bool is_better)
{
	sample_free(&(is_better ? best : &other)->guess.layout.sample);
	if (is_better)
		*best = other;
}

static bool beats(const Candidate *a, const Candidate *b)
{
	size_t merit = 0;

	while (merit + 1 < MERITS && a->merits[merit] == b->merits[merit])
		merit++;
	return a->merits[merit] > b->merits[merit];
}

/* Whether some line has a blank and more after this mark. It is soft if another has no blank. */
static bool find_mark(const Sample *sample, const char *text, Mark *mark)
{
	size_t size = strlen(text), spaced = 0;

	*mark = (Mark){text, false};
	for (const Row *row = sample->all.rows; row < sample->end; row++) {
		Span line = span_trim(row->line);

		/* After a tab, it may start the second cell of a row. */
		if (span_starts(line, text) && row->cells[0].size == 0 &&
		    !span_starts(row->line, text) && sample->syntax.delimiter == '\t')
			return false;
		spaced += span_starts(line, text) && line.size > size &&
		          mark_stands_alone(mark, line);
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

		if (line->mark != mark)
			continue;
		marked++;
		unlike += line->filled + lost != sample->width ||
		          (sample->width <= 2 && candidate->numbers >= sample->count &&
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
	static const char *const marks[] = {";", "//", "%"};
	Reading *reading = &request.reading;
	bool seeks_marks = !reading->comments.are_settled && !request.has_frame &&
	                   reading->style <= STYLE_LINE;
	bool seeks_quotes = reading->quotes == QUOTES_UNSETTLED &&
	                    memmem(ahead.next, (size_t)(ahead.end - ahead.next), "\\\"", 2) != NULL;

	reading->delimiter = delimiter;
	reading->quotes = MAX(reading->quotes, QUOTES_CSV);
	if (!reading->comments.are_settled)
		reading->comments = (Comments){true, 1, {{"#", .is_soft = true}}};
	if (reading->end_comments == END_COMMENTS_UNSETTLED)
		reading->end_comments = delimiter == NO_DELIMITER ? END_COMMENTS_NONE
		                        : delimiter == BLANKS     ? END_COMMENTS_BESIDE_BLANK
		                                                  : END_COMMENTS_BETWEEN_BLANKS;

	Candidate best = try_reading(ahead, &request);

	for (size_t i = 0; i < COUNT_OF(marks) && seeks_marks; i++) {
		ReadRequest marked = best.guess.layout.request;
		Mark *mark = &marked.reading.comments.marks[marked.reading.comments.count++];

		if (!find_mark(&best.guess.layout.sample, marks[i], mark))
			continue;

		Candidate other = try_reading(ahead, &marked);

		keep_better(&best, other, are_comments(&other, marks[i]));
	}
	if (seeks_quotes) {
		request = best.guess.layout.request;
		reading->quotes = QUOTES_BACKSLASH;

		Candidate other = try_reading(ahead, &request);

		keep_better(&best, other, beats(&other, &best));
	}
	return best;
}

/* Where tabs only align the columns, their number varies, or they leave a wanted one empty. */
static bool only_align(const Candidate *tabs, const Candidate *blanks)
{
	const Layout *layout = &tabs->guess.layout;
	size_t wanted = layout->columns[ROLE_LABEL] != NO_COLUMN ? layout->columns[ROLE_LABEL]
	                                                         : MAX(layout->least_cells, 2) - 1;
	size_t passing = 0, filled = 0;

	for (size_t i = 0; i < layout->sample.all.count; i++) {
		passing += layout->sample.all.rows[i].filled > wanted;
		filled += row_cell(&layout->sample.all.rows[i], wanted).size > 0;
	}
	if (passing > 0 && filled == 0 &&
	    (layout->least_cells > 1 || layout->request.content == CONTENT_TABLE))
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
	for (size_t i = AT_TABS; i <= AT_BARS; i++)
		if (i != AT_BLANKS && rules_out_blanks(&all[i], blanks))
			blanks->merits[IS_PLAUSIBLE] = false;
}

static Span last_key(const Layout *layout)
{
	return row_cell(layout->sample.end - 1, layout->columns[ROLE_KEY]);
}

/* Says so if the rival gives other keys, and does as well or gives numbers where the best has none.
 */
static void weigh_rival(const Candidate *best, const Candidate *rival)
{
	const Layout *layout = &best->guess.layout, *other = &rival->guess.layout;
	const ReadRequest *request = &layout->request;
	char own = request->reading.delimiter, its = other->request.reading.delimiter;
	bool is_level = is_even(rival) && rival->merits[EXPLAINED] >= best->merits[EXPLAINED] &&
	                (its != BLANKS || own == '|') &&
	                (own == BLANKS || rival->numbers >= best->numbers);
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
	size_t best = AT_BLANKS;

	if (request->reading.delimiter != '\0')
		return try_delimiter(ahead, *request, request->reading.delimiter).guess;
	for (size_t i = 0; i < CANDIDATES; i++)
		if (i == UNSPLIT ? reading_has_names(&request->reading)
		                 : i == AT_BLANKS || span_has(span_between(ahead.next, ahead.end),
		                                              delimiters[i]))
			all[i] = try_delimiter(ahead, *request, delimiters[i]);
	judge_plausibility(all, request);
	for (size_t i = 0; i < CANDIDATES; i++)
		if (i < best ? all[i].merits[IS_PLAUSIBLE] + all[i].merits[HAS_NAMES] > 0 &&
		                       !beats(&all[best], &all[i])
		             : beats(&all[i], &all[best]))
			best = i;
	for (size_t i = 0; i < CANDIDATES; i++) {
		if (i == best)
			continue;
		weigh_rival(&all[best], &all[i]);
		sample_free(&all[i].guess.layout.sample);
	}
	return all[best].guess;
}
