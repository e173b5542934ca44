/* The one measure by which the ways to read a file are compared. */
#include "read/guess/candidate.h"

#include "base/bits.h"

bool is_typed(Span cell)
{
	Shape shape = shape_of(cell);

	if (shape == SHAPE_BARE_HEX)
		return has_digit(cell);
	return shape_is_number(shape) || shape == SHAPE_COMMA_NUMBER || looks_like_address(cell) ||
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

/* Whether a quote opens in one cell and does not close there. An inch mark opens none. */
static bool cuts_quotation(const Row *row)
{
	for (size_t i = 0; i < row->filled && row->has_quotation; i++)
		if (span_count(row->cells[i], '"') % 2 == 1 &&
		    (row->cells[i].bytes[0] == '"' ||
		     memmem(row->cells[i].bytes, row->cells[i].size, " \"", 2) != NULL))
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

bool candidate_is_even(const Candidate *candidate)
{
	return candidate->even > 0 && candidate->even == candidate->guess.layout.sample.count;
}

/* Any file's words give some numbers, so between blanks only the wanted columns count. */
static bool has_numbers(const Candidate *candidate)
{
	const Layout *layout = &candidate->guess.layout;
	char delimiter = layout->sample.syntax.delimiter;

	if (candidate->has_keys || has_typed_column(layout, ROLE_NUMBER))
		return true;
	/* Tabs hardly ever stand within a cell, and need no such proof. */
	if (delimiter == '\t' && candidate_is_even(candidate))
		return true;
	return delimiter != BLANKS && candidate->quoting == 0 && candidate->numbers > 0 &&
	       2 * candidate->numbers >= layout->sample.count;
}

Candidate candidate_split(Lines ahead, const ReadRequest *request)
{
	Candidate candidate = {.guess.layout = {*request, .sample = sample_split(ahead, request)}};

	header_find(&candidate.guess);
	layout_find_columns(&candidate.guess.layout);
	return candidate;
}

/* Of just two lines, the second ends in a count. The first may be a title, which weighs less. */
static bool may_be_title_and_row(const Layout *layout)
{
	if (layout->sample.count != 2 || !layout->request.reading.fields[ROLE_NUMBER].is_optional)
		return false;

	const Row *second = layout->sample.first + 1;

	return second->filled > 1 && is_number(second->cells[second->filled - 1]);
}

/* Whether the file has a header of several columns, and no other row. */
static bool is_header_alone(const Layout *layout)
{
	return layout->sample.all.count == 1 && layout->sample.count == 0 &&
	       layout->header->count > 1;
}

static bool is_majority(size_t part, size_t whole, bool wins_ties)
{
	return 2 * part > whole || (wins_ties && 2 * part == whole);
}

enum { IN_NO_ROW, IN_SOME_ROWS, IN_MOST_ROWS };

void candidate_measure(Candidate *candidate)
{
	const Layout *layout = &candidate->guess.layout;
	const ReadRequest *request = &layout->request;
	const Sample *sample = &layout->sample;
	size_t *merits = candidate->merits;

	*candidate = (Candidate){.guess = candidate->guess};
	/* Lines that are not split into cells have no rival. */
	if (!style_has_delimiter(sample->syntax.style))
		return;
	count_rows(candidate);
	candidate->has_keys =
		has_typed_column(layout, ROLE_KEY) &&
		(layout->least_cells < 2 || layout->columns[ROLE_SECOND_KEY] == NO_COLUMN ||
	         has_typed_column(layout, ROLE_SECOND_KEY));

	size_t reaching = sample_rows_reaching(sample, layout->least_cells);
	bool wins_ties = may_be_title_and_row(layout);
	bool has_names = layout->header != NULL &&
	                 (reading_has_names(&request->reading) || is_header_alone(layout));

	merits[HAS_NAMES] = has_names;
	if (is_majority(reaching, sample->count, wins_ties))
		merits[HAS_COLUMNS] = IN_MOST_ROWS;
	else
		merits[HAS_COLUMNS] = reaching > 0 ? IN_SOME_ROWS : IN_NO_ROW;
	/* A header that has the names counts as one more row that is split. */
	merits[IS_PLAUSIBLE] =
		is_majority(candidate->split + has_names, sample->count + has_names, wins_ties);
	merits[HAS_HEADER] =
		layout->header != NULL &&
		(request->content == CONTENT_TABLE || request->reading.has_header || has_names) &&
		candidate_is_even(candidate) && layout->header->filled == sample->width;
	merits[HAS_SURE_KEYS] =
		candidate->has_keys &&
		(request_has_ranges(request) ||
	         looks_like_address(row_cell(sample->first, layout->columns[ROLE_KEY])));
	merits[HAS_NUMBERS] = has_numbers(candidate);
	merits[IS_TIDY] = candidate->quoting == 0;
}

bool candidate_beats(const Candidate *a, const Candidate *b)
{
	size_t merit = 0;

	while (merit + 1 < MERITS && a->merits[merit] == b->merits[merit])
		merit++;
	return a->merits[merit] > b->merits[merit];
}
