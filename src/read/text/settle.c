/* Every input's dialect is settled here, from its first lines, by the rules of lazyfinger(5). */
#include "read/text/dialect.h"

#include "base/bits.h"
#include "base/number.h"

static void refuse_json(Lines ahead)
{
	Occurrences objects = {0};
	size_t lines = 0;

	for (Span line; lines_next(&ahead, &line); lines += line.size > 0) {
		line = span_trim(line);
		if ((span_starts(line, "{") || span_starts(line, "[{")) && span_has(line, ':') &&
		    span_starts(span_trim(span_after(line, 1 + (line.bytes[0] == '['))), "\""))
			occur(&objects, ahead.place);
	}
	if (2 * objects.count > lines)
		die_at(objects.first, "the input is JSON; pull out the key, as with jq -r .NAME, "
		                      "or take whole lines with -f 0");
}

/* Splits the sample anew. The header's line stays skipped, but it names no columns any more. */
static void split_again(Dialect *dialect, Lines ahead, Syntax syntax)
{
	sample_free(&dialect->sample);
	dialect->sample = sample_split(ahead, syntax, &dialect->request);
	dialect->header = NULL;
	dialect->row_names = 0;
	sample_start_below(&dialect->sample, dialect->title_end);
}

/* Names that the likeliest delimiter does not show may stand out at another. */
static const Row *find_header_anywhere(Sample *sample, Lines ahead, const ReadRequest *request)
{
	const Row *header = header_find(sample, request);

	if (header != NULL || !request_has_names(request))
		return header;
	for (const char *next = DELIMITERS; *next != '\0' && request->delimiter == '\0'; next++) {
		Sample other = sample_at(ahead, *next, request);

		header = header_find(&other, request);
		sample_free(header != NULL ? sample : &other);
		if (header != NULL) {
			*sample = other;
			return header;
		}
	}
	if (sample->unclosed.line != 0)
		die_of_unclosed_quote(&ahead, sample->unclosed);
	for (size_t role = 0; role < ROLES && sample->count > 0; role++) {
		Span name = request->fields[role].name;

		if (name.size > 0 && header_position(sample->example, name, request) == NO_COLUMN)
			die_at(sample->example->place,
			       "no header names the column \"%.*s\"; the columns here are %s; "
			       "correct the name, %s",
			       SHOWN(name), row_describe(sample->example).text,
			       request->takes_options
			               ? "give a number, or set the delimiter with -d"
			               : "or give a number");
	}
	return NULL;
}

/* Under a header of one column the delimiters are text, unless they follow plain numbers. */
static bool has_one_column(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;

	if (dialect->header == NULL || dialect->header->count > 1 || dialect->row_names > 0 ||
	    dialect->request.delimiter != '\0' || dialect->least_cells > 1 ||
	    is_hash_line(span_trim(dialect->header->line)))
		return false;
	if (sample->width < 2 || sample->usual_rows < sample->count ||
	    !sample_is_mostly(sample, 0, is_number) || is_comma_number(sample->example->line))
		return true;
	if (sample->syntax.delimiter != BLANKS)
		return false;
	note_at(sample->example->place,
	        "the header has one column, so each line is one key; to split them, %s",
	        dialect->request.takes_options ? "give -d ' '" : "name every column");
	return true;
}

/* Whether all that follows the header is one line of several numbers. */
static bool is_list(const Dialect *dialect)
{
	size_t words = 0;
	Span word;

	if (dialect->sample.count != 1)
		return false;
	for (Span rest = dialect->sample.first->line; take_word(&rest, false, &word);)
		if (is_comma_number((Span){word.bytes, word.size - (span_end(word)[-1] == ',')}))
			return false;
	for (Span rest = dialect->sample.first->line; take_word(&rest, true, &word); words++)
		if (!is_number(word) &&
		    (dialect->request.kind != KEYS_HEX || shape_of(word) != SHAPE_BARE_HEX))
			return false;
	return words > 1;
}

static bool looks_like_columns(const Sample *sample)
{
	/* Blanks also stand between the words of a key, so they need better evidence. */
	bool is_evident =
		sample->syntax.delimiter != BLANKS ||
		(sample->usual_rows == sample->count && sample->count == sample->all.count);
	size_t split = 0;

	EACH_ROW (row, sample)
		split += row->filled > 1;
	for (size_t column = 0; column < sample->width && !is_evident; column++)
		is_evident = sample_is_mostly(sample, column, is_number);
	return is_evident && 2 * split > sample->count;
}

static void refuse_columns(const Sample *sample, const ReadRequest *request)
{
	if (!looks_like_columns(sample))
		return;
	/* A list of text keys has no option to say that its lines are meant whole. */
	if (!request->takes_options && request->kind == KEYS_TEXT) {
		note_at(sample->example->place,
		        "each line is taken as one key, though the input looks like columns (%s); "
		        "if it is, cut out the one with the keys",
		        row_describe(sample->example).text);
		return;
	}
	die_at(sample->example->place, "the input looks like columns%s (%s); %s",
	       sample->syntax.delimiter == ',' && sample->width == 2
	               ? ", or like numbers with a comma in them"
	               : "",
	       row_describe(sample->example).text,
	       request->takes_options
	               ? "choose the key's with -f, take whole lines with -f 0 or every word with -w, "
	                 "count rows of pairs with lfreq -p, or read frequencies with lfreq -F"
	               : "cut out the one with the keys");
}

/* A bare table has values in its last column, and a list of text keys has none. */
static bool is_key_list(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;
	size_t valued = 0;

	EACH_ROW (row, sample)
		valued += row->filled > 1 && (is_meant_as_number(row->cells[1]) ||
		                              is_meant_as_number(row->cells[row->filled - 1]));
	return dialect->least_cells == 0 && 2 * valued < sample->count;
}

static bool starts_with_quote(Span cell)
{
	return span_starts(cell, "\"");
}

static bool has_doubled_quote(Span cell)
{
	return cell.size > 4 && cell.bytes[0] == '"' && span_end(cell)[-1] == '"' &&
	       memmem(cell.bytes + 1, cell.size - 2, "\"\"", 2) != NULL;
}

static bool is_padded(Span cell)
{
	return span_trim(cell).size < cell.size;
}

/* Whether the rows stand as our tools print them, so that quotes and blanks belong to the keys. */
static bool is_printed(const Dialect *dialect, Lines ahead, Syntax literal)
{
	Sample sample = sample_split(ahead, literal, &dialect->request);

	sample_start_below(&sample, dialect->title_end);

	bool fits = sample.width == dialect->sample.width &&
	            sample.usual_rows >= dialect->sample.usual_rows;

	for (size_t column = 0; column < sample.width; column++)
		fits &= sample_rows_with(&sample, column, starts_with_quote) < sample.count &&
		        sample_rows_with(&sample, column, has_doubled_quote) == 0 &&
		        !sample_is_mostly(&sample, column, is_padded);
	sample_free(&sample);
	return fits;
}

static void count_votes(Dialect *dialect)
{
	Style style = dialect->sample.syntax.style;
	const size_t *columns = dialect->columns;

	dialect->vote = (KindVote){0};
	EACH_ROW (row, &dialect->sample) {
		for (size_t i = 0; i < row->count && row->count >= dialect->least_cells; i++) {
			Span key = request_key_in(&dialect->request, span_trim(row->cells[i]));

			if (dialect->request.has_ranges && is_infinity(key))
				continue;
			if (key.size > 0 && (style >= STYLE_WORDS || i == columns[ROLE_KEY] ||
			                     i == columns[ROLE_SECOND_KEY]))
				kind_vote_add(&dialect->vote, key, row->place);
		}
	}
}

static void set_columns(Dialect *dialect, const size_t columns[ROLES])
{
	dialect->least_cells = 0;
	for (size_t role = 0; role < ROLES; role++) {
		dialect->columns[role] = columns[role];
		if (columns[role] != NO_COLUMN && !dialect->request.fields[role].is_optional)
			dialect->least_cells = MAX(dialect->least_cells, columns[role] + 1);
	}
}

void dialect_take_columns(Dialect *dialect, const size_t columns[ROLES])
{
	set_columns(dialect, columns);
	if (dialect->header != NULL)
		header_adopt(dialect, dialect->header);
	/* What is a title under any kind of key has no vote on the kind. */
	header_skip_title(dialect, KEYS_TEXT);
	count_votes(dialect);
	dialect->kind = dialect->request.kind;
	if (dialect->kind == KEYS_UNSETTLED)
		dialect->kind =
			dialect->request.has_values && kind_vote_has_addresses(&dialect->vote)
				? KEYS_IP
				: kind_vote_result(&dialect->vote);
	if (kind_is_numeric(dialect->kind))
		header_skip_title(dialect, dialect->kind);
	dialect->sample.syntax.is_numeric = kind_is_numeric(dialect->kind);
}

static void find_columns(Dialect *dialect, size_t columns[ROLES])
{
	for (size_t role = 0; role < ROLES; role++) {
		Field field = dialect->request.fields[role];

		columns[role] = field.number > 0 ? field.number - 1 : NO_COLUMN;
		if (field.name.size > 0 && dialect->header != NULL)
			columns[role] =
				header_position(dialect->header, field.name, &dialect->request) +
				dialect->row_names;
	}
	set_columns(dialect, columns);
}

static void settle_style(Dialect *dialect, Lines ahead)
{
	const ReadRequest *request = &dialect->request;
	Syntax whole = {.style = STYLE_LINE,
	                .delimiter = dialect->sample.syntax.delimiter,
	                .is_numeric = true};

	if (request->style == STYLE_LINE && is_list(dialect)) {
		split_again(dialect, ahead, (Syntax){.style = STYLE_LIST});
	} else if (has_one_column(dialect)) {
		whole.delimiter = (char)(dialect->sample.width > 1 ? BLANKS : whole.delimiter);
		split_again(dialect, ahead, whole);
	} else if (request->style == STYLE_LINE) {
		refuse_columns(&dialect->sample, request);
		split_again(dialect, ahead, whole);
	}
}

static void settle_quotes(Dialect *dialect, Lines ahead)
{
	Syntax syntax = dialect->sample.syntax;
	bool is_list = is_key_list(dialect);

	if (is_list) {
		syntax.style = STYLE_LINE;
		syntax.delimiter = (char)(dialect->sample.width > 1 ? BLANKS : syntax.delimiter);
		syntax.keeps_lines = true;
		dialect->title_end = dialect->title.count = 0;
		split_again(dialect, ahead, syntax);
	}
	syntax.keeps_quotes = syntax.keeps_blanks = true;
	if ((dialect->title_end == 0 || dialect->least_cells == 0) && is_blank(syntax.delimiter) &&
	    is_printed(dialect, ahead, syntax))
		split_again(dialect, ahead, syntax);
}

Dialect dialect_settle(Lines *lines, const ReadRequest *request)
{
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);
	Dialect dialect = {.request = *request};
	bool has_cells = request->style == STYLE_COLUMNS || request->style == STYLE_LINE;
	size_t columns[ROLES];

	if (has_cells && request->takes_options && request->delimiter == '\0')
		refuse_json(ahead);
	dialect.sample = has_cells
	                         ? sample_at_best(ahead, request)
	                         : sample_split(ahead, (Syntax){.style = request->style}, request);

	const Row *header = find_header_anywhere(&dialect.sample, ahead, request);

	if (header != NULL)
		header_adopt(&dialect, header);
	find_columns(&dialect, columns);
	if (has_cells)
		settle_style(&dialect, ahead);
	dialect_take_columns(&dialect, columns);
	if (request->may_be_printed && dialect.kind == KEYS_TEXT)
		settle_quotes(&dialect, ahead);
	/*
	 * Where columns are picked by name, a stray delimiter must not shift the cells unnoticed.
	 */
	if (request_has_names(request) && dialect.header != NULL && !header_is_short(&dialect))
		dialect.most_cells = dialect.header->count + dialect.row_names;
	return dialect;
}
