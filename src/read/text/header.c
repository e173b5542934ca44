/* How a file's header and title are found. */
#include "read/text/dialect.h"

#include "base/bits.h"
#include "base/number.h"

/* Some programs write their header as a comment. */
static Span name_at(const Row *header, size_t position)
{
	Span name = span_trim(row_cell(header, position));

	if (position == 0 && (span_starts(name, "#") || span_starts(name, "%")))
		return span_trim(span_after(name, 1));
	return name;
}

Span header_name(const Dialect *dialect, size_t column)
{
	if (dialect->header == NULL || column < dialect->row_names)
		return span_of("");
	return name_at(dialect->header, column - dialect->row_names);
}

size_t header_position(const Row *header, Span name, const ReadRequest *request)
{
	size_t found = NO_COLUMN;

	for (size_t i = 0; i < header->filled; i++) {
		if (!is_named(name_at(header, i), name) && !is_named(header->cells[i], name))
			continue;
		if (found != NO_COLUMN)
			die_at(header->place,
			       "columns %zu and %zu are both named \"%.*s\"; "
			       "give the number%s",
			       found + 1, i + 1, SHOWN(name),
			       request->takes_options ? ", with -H" : "");
		found = i;
	}
	return found;
}

static bool has_names(const Row *row, const ReadRequest *request)
{
	for (const Field *field = request->fields; field < request->fields + ROLES; field++)
		if (field->name.size > 0 && header_position(row, field->name, request) == NO_COLUMN)
			return false;
	return true;
}

/* A title may hold the names too, so the first row with them and the usual width wins. */
static const Row *find_by_names(const Sample *sample, const ReadRequest *request)
{
	const RowList *lists[] = {&sample->all, &sample->remarks};
	const Row *best = NULL;

	for (size_t list = 0; list < COUNT_OF(lists); list++) {
		for (size_t i = 0; i < lists[list]->count; i++) {
			const Row *row = &lists[list]->rows[i];
			bool fits = row->filled == sample->width;
			bool best_fits = best != NULL && best->filled == sample->width;

			if ((best == NULL || fits > best_fits ||
			     (fits == best_fits && row->place.line < best->place.line)) &&
			    has_names(row, request))
				best = row;
		}
	}
	return best;
}

static size_t count_numbers(const Row *row)
{
	size_t numbers = 0;

	for (size_t i = 0; i < row->filled; i++)
		numbers += is_meant_as_number(row->cells[i]);
	return numbers;
}

/* Only what cannot be data may stand above it. A comment must have the usual width. */
static const Row *find_by_words(const Sample *sample, const ReadRequest *request)
{
	const Row *row = sample->first, *found = NULL;

	for (; row < sample->end; row++) {
		bool is_full = row->filled >= sample->width;

		if (row->filled <= sample->syntax.cells + 1 &&
		    request->is_header(sample, row, request->kind))
			found = row;
		if ((found != NULL && is_full) ||
		    (is_full && (sample->width < 3 || count_numbers(row) > 0) &&
		     (row->filled == sample->width || count_numbers(row) > 1)))
			break;
	}
	for (size_t i = sample->remarks.count; i-- > 0 && found == NULL && row < sample->end;) {
		const Row *remark = &sample->remarks.rows[i];

		if (remark->place.line < row->place.line && remark->filled == sample->width &&
		    request->is_header(sample, remark, request->kind))
			found = remark;
	}
	return found;
}

const Row *header_find(const Sample *sample, const ReadRequest *request)
{
	const Row *row = sample->all.rows, *remark = sample->remarks.rows;

	if (request_has_names(request))
		return find_by_names(sample, request);

	const Row *found = request->is_header != NULL ? find_by_words(sample, request) : NULL;

	if (found != NULL || !request->has_header)
		return found;
	if (sample->all.count == 0 || (remark != NULL && remark->place.line < row->place.line))
		return remark;
	return row;
}

/* R writes each row's name in quotes, and no name above them. */
static bool omits_row_names(const Sample *sample, const Row *header)
{
	Pool labels = {0};

	EACH_ROW (row, sample)
		if (row->count == header->count + 1 && span_starts(row->line, "\""))
			(void)pool_intern(&labels, row->cells[0]);

	bool are_distinct = labels.count == sample->count && sample->count > 0;

	pool_free(&labels);
	return are_distinct;
}

bool header_is_short(const Dialect *dialect)
{
	EACH_ROW (row, &dialect->sample)
		if (row->filled <= dialect->header->count + dialect->row_names)
			return false;
	return dialect->sample.count > 0;
}

/* Moves the start of the body down, and counts the rows above `last_counted` as a title. */
static void skip_to(Dialect *dialect, uint64_t line, uint64_t last_counted)
{
	const RowList *all = &dialect->sample.all;

	dialect->title = (Occurrences){0};
	for (size_t i = 0; i < all->count && all->rows[i].place.line <= last_counted; i++)
		if (!is_hash_line(all->rows[i].line))
			occur(&dialect->title, all->rows[i].place);
	dialect->title_end = line;
	sample_start_below(&dialect->sample, line);
}

static bool is_asked_for(const ReadRequest *request)
{
	return request->has_header || request_has_names(request);
}

void header_adopt(Dialect *dialect, const Row *header)
{
	dialect->header = header;
	skip_to(dialect, header->last_line, header->place.line - is_asked_for(&dialect->request));
	dialect->row_names = omits_row_names(&dialect->sample, header);
}

bool is_meant_as_key(Span cell, KeyKind kind)
{
	uint64_t value;

	/* A table of routes has "default" where no family of addresses shows. */
	if (kind == KEYS_IP && !span_has(cell, ' ') &&
	    (span_count(cell, ':') > 1 || span_is(cell, "default") ||
	     (span_has(cell, '.') && is_digit(cell.bytes[0]))))
		return true;
	return is_meant_as_number(cell) ||
	       (kind == KEYS_HEX && parse_hex(cell, &value) != HEX_NONE);
}

bool is_missing_value(Span cell)
{
	return is_one_of(cell, "n/a na null none") ||
	       (span_starts(cell, "#") && !is_hash_line(cell));
}

/* A damaged START still begins with a digit, or has an END beside it. */
static bool is_title_of_ranges(const Dialect *dialect, const Row *row, KeyKind kind)
{
	size_t column = dialect->columns[ROLE_KEY];
	RangeCell range = range_cell_split(span_trim(row_cell(row, column)), kind);
	Span beside = row_cell(row, column + 1);

	return kind_is_numeric(kind) && !is_meant_as_key(range.start, kind) &&
	       !(range.start.size > 0 && is_digit(range.start.bytes[0])) &&
	       !(range.form != CELL_ALONE && is_meant_as_key(range.end, kind)) &&
	       !(row->filled >= dialect->sample.width &&
	         (is_number(beside) || looks_like_address(beside)));
}

/* The first cell that should be a number is none. A second one shows a damaged row instead. */
static bool is_title(const Dialect *dialect, const Row *row, KeyKind kind)
{
	const size_t *columns = dialect->columns;
	Span key = span_trim(row_cell(row, columns[ROLE_KEY]));
	size_t second =
		columns[columns[ROLE_SECOND_KEY] != NO_COLUMN ? ROLE_SECOND_KEY : ROLE_NUMBER];

	if (dialect->request.has_ranges)
		return is_title_of_ranges(dialect, row, kind);
	if (is_meant_as_key(key, kind))
		return false;
	if (!kind_is_numeric(kind) && columns[ROLE_NUMBER] < row->filled)
		return !is_meant_as_number(row->cells[columns[ROLE_NUMBER]]) &&
		       !is_missing_value(row->cells[columns[ROLE_NUMBER]]) &&
		       !(dialect->header != NULL &&
		         (sample_has_elsewhere(&dialect->sample, row, columns[ROLE_KEY]) ||
		          sample_has_elsewhere(&dialect->sample, row, second)));
	if (!kind_is_numeric(kind))
		return row->count < dialect->least_cells ||
		       (row->filled == 1 &&
		        2 * sample_rows_with(&dialect->sample, columns[ROLE_NUMBER], is_number) >=
		                dialect->sample.count);
	if (dialect->sample.syntax.style == STYLE_WORDS)
		return 2 * count_numbers(row) <= row->count;
	return row->filled != dialect->sample.width ||
	       !is_meant_as_key(row_cell(row, second), kind);
}

void header_skip_title(Dialect *dialect, KeyKind kind)
{
	const Sample *sample = &dialect->sample;
	const Row *row = sample->first, *header = dialect->header;

	/* Below a header that was found by its names, a row is data or an error. */
	if (request_has_names(&dialect->request) ||
	    (header != NULL && dialect->request.ends_title_at_header))
		return;
	while (row < sample->end && is_title(dialect, row, kind))
		row++;
	if (row == sample->first || row == sample->end)
		return;

	const Row *last = row - 1;
	uint64_t end = MIN(last->last_line, row->place.line - 1); /* a long line comes in pieces */

	skip_to(dialect, end, end);
	if (sample->syntax.style == STYLE_COLUMNS && last->filled > 1 &&
	    (header == NULL ||
	     header->filled + dialect->row_names < MIN(sample->width, last->filled)) &&
	    (last->count == sample->syntax.cells || last->filled == sample->width ||
	     omits_row_names(sample, last)))
		header_adopt(dialect, last);
}
