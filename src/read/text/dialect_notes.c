/* What the user is told of a dialect. */

#include <inttypes.h>

#include "read/text/dialect.h"

static void note_header_width(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;
	const Row *header = dialect->header;

	if (header_is_short(dialect) ||
	    (sample->count > 0 && sample_rows_reaching(sample, header->filled) == 0))
		note_at(header->place,
		        "the header has %zu column%s and the rows have %zu, "
		        "so its names may stand above the wrong ones; "
		        "%s",
		        header->filled, PLURAL(header->filled), sample->width,
		        dialect->request.takes_options ? "-H and numbers in -f settle that"
		                                       : "give every column a name");
}

/* Above text keys, a header shows only by its word in a column of numbers. */
static void note_possible_header(const Sample *sample)
{
	for (size_t column = 0; column < sample->width && sample->count > 2; column++) {
		Span cell = row_cell(sample->first, column);

		if (cell.size == 0 || is_meant_as_number(cell) ||
		    sample_rows_with(sample, column, is_number) < sample->count - 1)
			continue;
		note_at(sample->first->place,
		        "this row is taken as data; if it is a header, give -H");
		return;
	}
}

/* Above a list of text keys, a header shows only by being a usual name for them. */
static void note_possible_heading(const Sample *sample)
{
	if (sample->count > 1 &&
	    is_one_of(row_cell(sample->first, 0),
	              "key keys keyword keywords word words name names id token"))
		note_at(sample->first->place,
		        "this line is taken as a key; if it is a header, take it out");
}

Prose dialect_describe(const Dialect *dialect)
{
	char delimiter = dialect->sample.syntax.delimiter;
	Prose said = {""};

	if (is_blank(delimiter))
		APPEND(said.text, "columns between %s", delimiter == BLANKS ? "blanks" : "tabs");
	else
		APPEND(said.text, "columns between \"%c\"", delimiter);
	if (dialect->header != NULL)
		APPEND(said.text, ", header on line %" PRIu64, dialect->header->place.line);
	else
		APPEND(said.text, ", no header");
	for (size_t role = 0; role < ROLES; role++) {
		size_t column = dialect->columns[role];

		if (column >= dialect->sample.syntax.cells)
			continue;

		Span name = header_name(dialect, column);

		APPEND(said.text, ", %s in column %zu", dialect->request.role_names[role],
		       column + 1);
		if (name.size > 0)
			APPEND(said.text, " (%.*s)", SHOWN(name));
	}
	APPEND(said.text, ", %s keys", key_kinds[dialect->kind]->name);
	return said;
}

void dialect_explain(const Dialect *dialect)
{
	const Sample *sample = &dialect->sample;
	const KindVote *vote = &dialect->vote;
	bool has_columns = sample->syntax.style == STYLE_COLUMNS && sample->syntax.cells > 1;

	/* The reader of a table has more to say, and says it all on one line. */
	if (has_columns && message_is_watched() && !dialect->request.has_values)
		note_at((Place){sample->first->place.file, 0}, "%s",
		        dialect_describe(dialect).text);
	if (message_is_watched() && dialect->request.kind == KEYS_UNSETTLED &&
	    dialect->request.takes_options && dialect->kind == KEYS_TEXT &&
	    kind_vote_has_addresses(vote))
		note_at(sample->first->place,
		        "these addresses are taken as text; "
		        "to have them in the order of their numbers, give -k ip");
	note_occurrences(dialect->title, "skipped", "line", " of title or header");
	if (dialect->request.kind == KEYS_UNSETTLED && vote->grouped.count > 0 &&
	    vote->short_keys > 0 &&
	    vote->grouped.count + vote->short_keys + dialect->title.count >= vote->total)
		note_at(vote->grouped.first, "the point in this key is taken as a decimal point; "
		                             "if it marks thousands, take it out");
	if (has_columns && dialect->header != NULL)
		note_header_width(dialect);
	else if (has_columns && dialect->title_end == 0 && dialect->request.takes_options &&
	         dialect->kind == KEYS_TEXT)
		note_possible_header(sample);
	else if (sample->syntax.style == STYLE_LINE && !dialect->request.takes_options &&
	         !dialect->request.is_table && dialect->kind == KEYS_TEXT)
		note_possible_heading(sample);
}
