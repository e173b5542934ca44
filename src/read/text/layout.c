#include "read/text/layout.h"

#include <inttypes.h>

#include "base/bits.h"

/* Some programs write their header as a comment. */
static Span name_at(const Row *header, size_t position)
{
	Span name = span_trim(row_cell(header, position));

	if (position == 0 && (span_starts(name, "#") || span_starts(name, "%")))
		return span_trim(span_after(name, 1));
	return name;
}

Span header_name(const Layout *layout, size_t column)
{
	if (layout->header == NULL || column < layout->row_names)
		return span_of("");
	return name_at(layout->header, column - layout->row_names);
}

/* The first position of a name from this one on, or NO_COLUMN. */
static size_t position_of(const Row *header, Span name, size_t from)
{
	for (size_t i = from; i < header->filled; i++)
		if (is_named(name_at(header, i), name) || is_named(header->cells[i], name))
			return i;
	return NO_COLUMN;
}

/* The first of the reading's names that the row lacks; empty if it has all. */
static Span name_lacking(const Row *row, const Reading *reading)
{
	for (const Field *field = reading->fields; field < reading->fields + FIELDS; field++)
		if (field->name.size > 0 && position_of(row, field->name, 0) == NO_COLUMN)
			return field->name;
	return span_of("");
}

/* A title may hold the names too, so a row of the usual width wins, and else the first. */
static bool is_better_header(const Sample *sample, const Row *row, const Row *best)
{
	if (best == NULL)
		return true;

	bool fits = row->filled == sample->width, best_fits = best->filled == sample->width;

	return fits != best_fits ? fits : row->place.line < best->place.line;
}

const Row *layout_row_with_names(const Layout *layout)
{
	const Reading *reading = &layout->request.reading;
	const Sample *sample = &layout->sample;
	const RowList *lists[] = {&sample->all, &sample->remarks};
	const Row *best = NULL;

	for (size_t list = 0; list < COUNT_OF(lists); list++) {
		for (size_t i = 0; i < lists[list]->count; i++) {
			const Row *row = &lists[list]->rows[i];
			/* Once the title is settled, no row can stand above the header. */
			bool may_be_header = !reading->has_skip || sample->count == 0 ||
			                     row->place.line <= sample->first->place.line;

			if (may_be_header && is_better_header(sample, row, best) &&
			    name_lacking(row, reading).size == 0)
				best = row;
		}
	}
	return best;
}

void layout_refuse_names(const Layout *layout, const char *first_advice)
{
	const ReadRequest *request = &layout->request;
	const Sample *sample = &layout->sample;
	const Row *row = request->stated.has_skip ? sample->first : sample->example;
	bool is_open = request->stated.delimiter == '\0';

	if (sample->unclosed.line != 0)
		die_of_unclosed_quote(request, sample->unclosed);
	if (sample->count > 0 && row != NULL)
		die_at(row->place,
		       "no header names the column \"%.*s\"; the columns here are %s; "
		       "%scorrect the name, or give a number%s%s",
		       SHOWN(name_lacking(row, &request->reading)), row_describe(row).text,
		       first_advice, is_open ? "; for another delimiter, " : "",
		       is_open ? advice_to_give(request, "-d", "").text : "");
}

bool header_omits_row_names(const Sample *sample, const Row *header)
{
	Pool labels = {0};

	EACH_ROW (row, sample)
		if (row->count == header->count + 1 && span_starts(row->line, "\""))
			(void)pool_intern(&labels, row->cells[0]);

	bool are_distinct = labels.count == sample->count && sample->count > 0;

	pool_free(&labels);
	return are_distinct;
}

bool header_is_short(const Layout *layout)
{
	EACH_ROW (row, &layout->sample)
		if (row->filled <= layout->header->count + layout->row_names)
			return false;
	return layout->sample.count > 0;
}

void layout_take_header(Layout *layout, const Row *header)
{
	layout->header = header;
	sample_start_below(&layout->sample, header->last_line);
	layout->row_names = header_omits_row_names(&layout->sample, header);
}

void layout_find_columns(Layout *layout)
{
	layout->least_cells = layout->request.reading.format->least_cells;
	for (size_t role = 0; role < FIELDS; role++) {
		Field field = layout->request.reading.fields[role];
		size_t column = field.number > 0 ? field.number - 1 : NO_COLUMN;

		if (field.name.size > 0 && layout->header != NULL)
			column = position_of(layout->header, field.name, 0) + layout->row_names;
		layout->columns[role] = column;
		if (column != NO_COLUMN && !field.is_optional)
			layout->least_cells = MAX(layout->least_cells, column + 1);
	}
	layout->last_value = 0;
	for (size_t i = 0; i < reading_value_count(&layout->request.reading); i++)
		layout->last_value = MAX(layout->last_value, layout->columns[field_of_value(i)]);
}

static bool is_listed(Span cell, const char *list)
{
	for (Span item; take_listed(&list, &item);)
		if (is_named(cell, span_trim(item)))
			return true;
	return false;
}

bool layout_drops(const Layout *layout, const Row *row)
{
	const Reading *reading = &layout->request.reading;

	for (size_t i = 0; i < reading->condition_count; i++) {
		size_t column = layout->columns[FIELD_CONDITION + i];

		if (column < row->count && !is_listed(row->cells[column], reading->conditions[i]))
			return true;
	}
	return false;
}

static void refuse_repeated_names(const Layout *layout)
{
	const ReadRequest *request = &layout->request;

	for (size_t role = 0; role < FIELDS; role++) {
		Span name = request->reading.fields[role].name;
		size_t first = layout->columns[role] - layout->row_names;
		size_t again =
			name.size > 0 ? position_of(layout->header, name, first + 1) : NO_COLUMN;

		if (again != NO_COLUMN)
			die_at(layout->header->place,
			       "columns %zu and %zu are both named \"%.*s\"; give the number%s",
			       layout->columns[role] + 1, again + layout->row_names + 1,
			       SHOWN(name),
			       request_takes_trace_options(request) && !request->stated.has_header
			               ? ", with -H"
			               : "");
	}
}

void layout_pass_title(Lines *lines, const Reading *reading)
{
	Span line;

	/* A long line of words comes in pieces. */
	while ((lines->place.line < reading->skip || lines->ending == ' ') &&
	       lines_next(lines, &line))
		continue;
}

Layout layout_of(Lines *lines, const ReadRequest *request)
{
	const Reading *reading = &request->reading;

	layout_pass_title(lines, reading);

	/* Only columns and a header have anything to measure. */
	bool needs_sample = !reading_has_records(reading) &&
	                    (request_syntax(request).style == STYLE_COLUMNS ||
	                     reading->has_header || reading_has_names(reading));
	Layout layout = {*request,
	                 .sample = sample_split(lines_ahead(lines, needs_sample ? SAMPLE_LINES : 0),
	                                        request)};
	const Row *header = NULL;

	if (reading_has_names(reading))
		header = layout_row_with_names(&layout);
	else if (reading->has_header && layout.sample.count > 0)
		header = layout.sample.first;
	if (header != NULL)
		layout_take_header(&layout, header);
	else if (reading_has_names(reading))
		layout_refuse_names(&layout, "");
	layout_find_columns(&layout);
	if (header != NULL)
		refuse_repeated_names(&layout);
	return layout;
}

static const char *role_name(const ReadRequest *request, size_t role)
{
	static const char *const names[CONTENTS][ROLES] = {
		[CONTENT_SEARCHES] = {"key", [ROLE_LABEL] = "stream"},
		[CONTENT_PAIRS] = {"from", "to", "count"},
		[CONTENT_FREQUENCIES] = {"key", [ROLE_NUMBER] = "count"},
		[CONTENT_KEYS] = {"key"},
		[CONTENT_BARE_COUNTS] = {"from", "to", "count"},
		[CONTENT_OUR_ROWS] = {"key", "key", "value"},
		[CONTENT_TABLE] = {"key", "end", "size", "value"},
	};

	if (role == ROLE_KEY && request_has_ranges(request))
		return request->reading.has_no_starts ? "end" : "start";
	return names[request->content][role];
}

Prose layout_describe(const Layout *layout)
{
	const Reading *reading = &layout->request.reading;
	char delimiter = layout->sample.syntax.delimiter;
	Prose said = {""};

	if (is_blank(delimiter))
		APPEND(said.text, "columns between %s", delimiter == BLANKS ? "blanks" : "tabs");
	else
		APPEND(said.text, "columns between \"%c\"", delimiter);
	if (layout->header != NULL)
		APPEND(said.text, ", header on line %" PRIu64, layout->header->place.line);
	else
		APPEND(said.text, ", no header");
	for (size_t role = 0; role < ROLES; role++) {
		size_t column = layout->columns[role];

		if (column >= layout->sample.syntax.cells ||
		    (role == ROLE_SECOND_KEY && reading->may_have_ends))
			continue;

		Span name = header_name(layout, column);

		APPEND(said.text, ", %s in column %zu", role_name(&layout->request, role),
		       column + 1);
		if (name.size > 0)
			APPEND(said.text, " (%.*s)", SHOWN(name));
	}
	APPEND(said.text, ", %s keys", key_kinds[reading->kind]->name);
	return said;
}
