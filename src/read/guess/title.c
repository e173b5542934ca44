/* Once the columns are chosen: the title above them, and their kind of key. */
#include "read/guess/candidate.h"

#include "base/bits.h"

void header_adopt(Guess *guess, const Row *header)
{
	layout_take_header(&guess->layout, header);
	guess->title_end = header->last_line;
}

/* A damaged START still begins with a digit, or has an END beside it. */
static bool is_title_of_ranges(const Layout *layout, const Row *row, KeyKind kind)
{
	size_t column = layout->columns[ROLE_KEY];
	RangeCell range = range_cell_split(span_trim(row_cell(row, column)), kind);
	Span beside = row_cell(row, column + 1);

	return kind_is_numeric(kind) && !is_meant_as_key(range.start, kind) &&
	       !(range.start.size > 0 && is_digit(range.start.bytes[0])) &&
	       !(range.form != CELL_ALONE && is_meant_as_key(range.end, kind)) &&
	       !(row->filled >= layout->sample.width &&
	         (is_number(beside) || looks_like_address(beside)));
}

/* The first cell that should be a number is none. A second one shows a damaged row instead. */
static bool is_title(const Layout *layout, const Row *row, KeyKind kind)
{
	const Sample *sample = &layout->sample;
	const size_t *columns = layout->columns;
	size_t second =
		columns[columns[ROLE_SECOND_KEY] != NO_COLUMN ? ROLE_SECOND_KEY : ROLE_NUMBER];
	Span number = row_cell(row, columns[ROLE_NUMBER]);

	if (request_has_ranges(&layout->request))
		return is_title_of_ranges(layout, row, kind);
	if (is_meant_as_key(span_trim(row_cell(row, columns[ROLE_KEY])), kind))
		return false;
	if (!kind_is_numeric(kind) && columns[ROLE_NUMBER] < row->filled)
		return !is_meant_as_number(number) && !is_missing_value(number) &&
		       !(layout->header != NULL &&
		         (stands_elsewhere(sample, row, columns[ROLE_KEY]) ||
		          stands_elsewhere(sample, row, second)));
	if (!kind_is_numeric(kind))
		return row->count < layout->least_cells ||
		       (row->filled == 1 &&
		        2 * sample_rows_with(sample, columns[ROLE_NUMBER], is_number) >=
		                sample->count);
	if (sample->syntax.style == STYLE_WORDS)
		return 2 * count_cells(row, is_meant_as_number) <= row->count;
	return row->filled != sample->width || !is_meant_as_key(row_cell(row, second), kind);
}

/* The last line of the title is the header, if it fits and none does yet. */
static void skip_title(Guess *guess, KeyKind kind)
{
	Layout *layout = &guess->layout;
	Sample *sample = &layout->sample;
	const Row *row = sample->first, *header = layout->header;

	/* Below a header that was found by its names, a row is data or an error. */
	if (layout->request.reading.has_skip || reading_has_names(&layout->request.stated) ||
	    (header != NULL && layout->request.content == CONTENT_FREQUENCIES))
		return;
	while (row < sample->end && is_title(layout, row, kind))
		row++;
	if (row == sample->first || row == sample->end)
		return;

	const Row *last = row - 1;

	guess->title_end =
		MIN(last->last_line, row->place.line - 1); /* a long line comes in pieces */
	sample_start_below(sample, guess->title_end);
	if (sample->syntax.style == STYLE_COLUMNS && last->filled > 1 &&
	    (header == NULL ||
	     header->filled + layout->row_names < MIN(sample->width, last->filled)) &&
	    (last->count == sample->syntax.cells || last->filled == sample->width ||
	     header_omits_row_names(sample, last)))
		header_adopt(guess, last);
}

static void count_votes(Guess *guess)
{
	const Layout *layout = &guess->layout;
	bool has_ranges = request_has_ranges(&layout->request);
	size_t kept = 0;

	guess->vote = (KindVote){0};
	EACH_ROW (row, &layout->sample)
		kept += !layout_drops(layout, row);
	EACH_ROW (row, &layout->sample) {
		if (kept > 0 && layout_drops(layout, row))
			continue;
		for (size_t i = 0; i < row->count && row->count >= layout->least_cells; i++) {
			Span cell = span_trim(row->cells[i]),
			     key = request_key_in(&layout->request, cell);

			if (!style_has_words(layout->sample.syntax.style) &&
			    i != layout->columns[ROLE_KEY] && i != layout->columns[ROLE_SECOND_KEY])
				continue;
			/* A table's only row may have no START. */
			if (has_ranges && layout->sample.count == 1 &&
			    i == layout->columns[ROLE_KEY] && (key.size == 0 || is_infinity(key)))
				key = key.size < cell.size
				              ? range_cell_split(cell, KEYS_UNSETTLED).end
				              : row_cell(row, i + 1);
			if (key.size > 0 && !(has_ranges && is_infinity(key)))
				kind_vote_add(&guess->vote, key, row->place);
		}
	}
}

/* Only in a table are addresses found unaided. */
static KeyKind likely_kind(const Guess *guess)
{
	const ReadRequest *request = &guess->layout.request;

	if (request->reading.kind != KEYS_UNSETTLED)
		return request->reading.kind;
	if (request->content == CONTENT_TABLE && kind_vote_has_addresses(&guess->vote))
		return KEYS_IP;
	return kind_vote_result(&guess->vote);
}

void take_columns(Guess *guess, const size_t columns[ROLES])
{
	Layout *layout = &guess->layout;
	Reading *reading = &layout->request.reading;

	for (size_t role = 0; role < ROLES; role++)
		if (reading->fields[role].name.size == 0)
			reading->fields[role].number =
				columns[role] != NO_COLUMN ? columns[role] + 1 : 0;
	layout_find_columns(layout);
	if (layout->header != NULL)
		header_adopt(guess, layout->header);
	/* What is a title under any kind of key has no vote on the kind. */
	skip_title(guess, KEYS_TEXT);
	count_votes(guess);
	guess->kind = likely_kind(guess);

	/* Above numbers with 0x, a name such as a or face is none of them. */
	bool is_prefixed = guess->kind == KEYS_HEX && layout->sample.width > 1 &&
	                   2 * guess->vote.shapes[SHAPE_PREFIXED_HEX] > guess->vote.total;

	if (kind_is_numeric(guess->kind))
		skip_title(guess, is_prefixed ? KEYS_DEC : guess->kind);
}
