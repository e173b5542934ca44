/* How a file's delimiter is found. */
#include "read/text/dialect.h"

#include "base/bits.h"
#include "read/text/shape.h"

/* Positions in DELIMITERS. */
enum { AT_TABS, AT_SEMICOLONS, AT_COMMAS, AT_BLANKS, AT_BARS, CANDIDATES };

Sample sample_at(Lines ahead, char delimiter, const ReadRequest *request)
{
	Syntax syntax = {.delimiter = delimiter,
	                 .tail = request->tail,
	                 .has_loose_comments = request->has_loose_comments,
	                 .keeps_lines = (request->may_be_printed || request->has_ranges) &&
	                                delimiter == BLANKS};

	return sample_split(ahead, syntax, request);
}

static size_t key_column(const ReadRequest *request)
{
	return MAX(request->fields[ROLE_KEY].number, 1) - 1;
}

/* A server's log has commas inside quoted words, and those are no delimiter. */
static bool cuts_quotations(const Sample *sample, const Sample *blanks, const ReadRequest *request)
{
	size_t quoting = 0, key = key_column(request);

	EACH_ROW (row, sample)
		quoting += row->has_quotation;
	if (2 * quoting <= sample->count)
		return false;
	if (request->style != STYLE_COLUMNS)
		return true;
	return !(sample->usual_rows == sample->count && blanks->usual_rows < blanks->count) &&
	       !(sample_is_mostly(sample, key, is_number) &&
	         !sample_is_mostly(blanks, key, is_number));
}

/* The one that splits most rows, and most evenly. Blanks come last, as cells hold them. */
static size_t find_evenest(const Sample *samples, const ReadRequest *request, size_t needed)
{
	bool ends_in_number = request->fields[ROLE_NUMBER].is_optional;
	size_t best = AT_BLANKS;

	for (size_t i = AT_TABS; i < AT_BLANKS; i++) {
		const Sample *sample = &samples[i];
		/* A title weighs less than the one row below it. */
		bool wins_ties = ends_in_number && sample->count == 2 &&
		                 sample->first[1].filled >= needed &&
		                 is_number(sample->first[1].cells[sample->first[1].filled - 1]);

		if (2 * sample_rows_reaching(sample, needed) + wins_ties <= sample->count ||
		    (i != AT_TABS && cuts_quotations(sample, &samples[AT_BLANKS], request)))
			continue;
		/* Our own tables have rows of several widths, and commas in their keys. */
		if (i == AT_TABS && sample->width > 1 && ends_in_number)
			return i;
		if (best == AT_BLANKS || (sample->usual_rows > samples[best].usual_rows &&
		                          (sample->width > 1 || samples[best].width <= 1)))
			best = i;
	}
	return best;
}

/* Keys may hold bars, so these must do better than the rival. Where they do as well, it says so. */
static bool prefers_bars(const Sample *bars, const Sample *rival, const ReadRequest *request,
                         size_t needed)
{
	size_t split = sample_rows_reaching(bars, MAX(needed, 2));
	size_t rival_split = sample_rows_reaching(rival, MAX(needed, 2));
	bool shows_numbers = sample_is_mostly(bars, key_column(request), is_number) &&
	                     !sample_is_mostly(rival, key_column(request), is_number);

	if (2 * split <= bars->count)
		return false;
	if (request->style == STYLE_COLUMNS && split > rival_split && needed > 1)
		return true;
	if (rival->syntax.delimiter != BLANKS)
		return false;
	if (request->style == STYLE_COLUMNS && shows_numbers)
		return true;
	if (bars->usual_rows >= split && bars->count > 1 && !request_has_names(request))
		note_at(bars->example->place,
		        "| is taken as text; if it stands between columns, %s",
		        request->takes_options ? "give -d '|' and -f" : "make it a tab");
	return false;
}

/*
 * Whether most starts are numbers or addresses. A first row that has none may be a header, and does
 * not count.
 */
static bool has_numeric_starts(const Sample *sample, const ReadRequest *request)
{
	size_t numbers = 0, rows = 0;

	EACH_ROW (row, sample) {
		Span start = request_key_in(request, row_cell(row, key_column(request)));
		bool is_numeric = shape_of(start) <= SHAPE_BARE_HEX || looks_like_address(start);

		numbers += is_numeric;
		rows += is_numeric || row > sample->first;
	}
	return 2 * numbers > rows && request->kind != KEYS_TEXT;
}

/*
 * The values of ranges may hold any delimiter, as the names in C++ do. So the best delimiter is one
 * that leaves numbers in the column of starts.
 */
static size_t find_by_numeric_starts(const Sample *samples, const ReadRequest *request, size_t best)
{
	const Sample *even = &samples[best];

	/* A header that splits like its rows is better proof: a date too begins with a number. */
	if (even->count > 1 && even->usual_rows == even->count && even->width > 1 &&
	    !span_has(even->first->line, ' ') &&
	    request->is_header(even, even->first, request->kind))
		return best;
	for (size_t i = 0; i < CANDIDATES && !has_numeric_starts(&samples[best], request); i++)
		if (has_numeric_starts(&samples[i], request) &&
		    (i == AT_BLANKS || samples[i].width > 1))
			best = i;
	return best;
}

Sample sample_at_best(Lines ahead, const ReadRequest *request)
{
	Sample samples[CANDIDATES] = {0};
	size_t needed = 0;

	if (request->delimiter != '\0')
		return sample_at(ahead, request->delimiter, request);
	for (const Field *field = request->fields; field < request->fields + ROLES; field++)
		if (!field->is_optional)
			needed = MAX(needed, field->name.size > 0 ? 2 : field->number);
	for (size_t i = 0; i < CANDIDATES; i++)
		if (i == AT_BLANKS || span_has(span_between(ahead.next, ahead.end), DELIMITERS[i]))
			samples[i] = sample_at(ahead, DELIMITERS[i], request);

	size_t best = find_evenest(samples, request, MAX(needed, 2));

	if (prefers_bars(&samples[AT_BARS], &samples[best], request, needed))
		best = AT_BARS;
	if (request->has_ranges && !request_has_names(request))
		best = find_by_numeric_starts(samples, request, best);
	/* If nothing gives enough columns, the message should show those that there are. */
	if (sample_rows_reaching(&samples[best], needed) == 0)
		best = find_evenest(samples, request, 2);
	for (size_t i = 0; i < CANDIDATES; i++)
		if (i != best)
			sample_free(&samples[i]);
	return samples[best];
}

/* A semicolon wins over a comma, which may be a decimal one. */
char delimiter_within(Span line, bool prefers_blanks)
{
	char delimiter = BLANKS;
	bool is_quoted = false;

	if (span_has(line, '\t'))
		return '\t';
	if (prefers_blanks && span_has(span_trim(line), ' '))
		return BLANKS;
	for (size_t i = 0; i < line.size && delimiter != ';'; i++) {
		is_quoted ^= line.bytes[i] == '"';
		if (!is_quoted && (line.bytes[i] == ';' || line.bytes[i] == ','))
			delimiter = line.bytes[i];
	}
	return delimiter;
}
