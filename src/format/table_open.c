/* Looking ahead in a table: its format, and for bare rows their columns, title and kind of key. */
#include "format/table_line.h"
#include "text/guess.h"

static bool next_sample_line(Table *table, LineKind *kind)
{
	Span line;

	if (!input_line(table->input, &line))
		return false;
	*kind = table_split_line(table, line);
	return true;
}

Format table_peek(Input *input, Place *place)
{
	Table table = {.input = input};
	Format format = FORMAT_BARE;
	bool named = false;
	Span line;

	input_sample(input);
	while (!named && input_line(input, &line)) {
		/* A table that was cut inside its first line must not pass for a text key. */
		if (input->place.line == 1 && input->ending == '\0' &&
		    strncmp(FIRST_LABEL "\t", line.bytes, MIN(line.size, sizeof FIRST_LABEL)) == 0)
			table_die_of_cut(input->place);

		LineKind kind = span_has(line, '#') ? table_split_line(&table, line) : LINE_ROW;

		named = kind == LINE_FIRST && table.record.count > 1 &&
		        (span_has(line, '\t') || table_named_format(&table.record) != FORMAT_BARE);
		if (named || (kind == LINE_FINGER && span_starts(line, "#finger\t"))) {
			*place = input->place;
			format = named ? table_named_format(&table.record) : FORMAT_COUNTS;
			if (format == FORMAT_BARE)
				format = FORMAT_COUNTS; /* whose reader will refuse it by name */
		}
	}
	input_rewind(input);
	record_free(&table.record);
	return format;
}

static bool is_value(Span cell)
{
	static const char *const words[] = {"nan", "-nan", "inf", "-inf", "infinity"};

	cell = span_trim(cell);
	for (size_t i = 0; i < COUNT_OF(words); i++)
		if (is_named(cell, words[i]))
			return true;
	return is_meant_as_number(cell);
}

static bool is_column_name(Span cell)
{
	static const char *const names[] = {"count",   "counts", "weight",
	                                    "weights", "depth",  "owner"};

	for (size_t i = 0; i < COUNT_OF(names); i++)
		if (is_named(span_trim(cell), names[i]))
			return true;
	return false;
}

/* Guesses the kind of key. Returns whether most rows end in a value, as all but a list's do. */
static bool survey_rows(Table *table)
{
	const Record *record = &table->record;
	size_t rows = 0, valued = 0;
	Ballot ballot = {0};
	LineKind kind = LINE_EMPTY;

	input_sample(table->input);
	while (next_sample_line(table, &kind) && kind != LINE_KEYS) {
		if (kind != LINE_ROW || record->filled == 0 ||
		    (rows == 0 && is_column_name(record->cells[record->filled - 1])))
			continue;
		rows++;
		valued += record->filled > 1 && (is_value(record->cells[1]) ||
		                                 is_value(record->cells[record->filled - 1]));
		for (size_t i = 0; i < (record->filled == 3 ? 2 : 1); i++)
			ballot_add(&ballot, record->cells[i], table->input->place);
	}
	input_rewind(table->input);
	if (table->codec->kind != KEYS_UNSETTLED)
		table->declared = table->codec->kind;
	else if (kind != LINE_KEYS)
		table->declared =
			ballot_result(&ballot, "put a line \"#keys hex\" or \"#keys text\" first");
	return kind == LINE_KEYS || 2 * valued >= rows;
}

static bool is_title(const Table *table)
{
	const Record *record = &table->record;

	if (table->declared == KEYS_TEXT || table->declared == KEYS_UNSETTLED)
		return record->filled > 1 && is_column_name(record->cells[record->filled - 1]);
	/* A row of values with a damaged key is no title. */
	return !is_value(record->cells[0]) && !(record->filled > 1 && is_value(record->cells[1]) &&
	                                        is_value(record->cells[record->filled - 1]));
}

static void find_first_row(Table *table, bool has_values)
{
	LineKind kind;

	input_sample(table->input);
	while (table->columns == 0 && next_sample_line(table, &kind)) {
		if (kind != LINE_ROW || table->record.filled == 0)
			continue;
		table->place = table->input->place;
		if (is_title(table))
			table->title_end = table->place.line;
		else
			table->columns = has_values || table->declared != KEYS_TEXT
			                         ? table->record.filled
			                         : 1;
	}
	input_rewind(table->input);
	if (table->columns == 0 && table->title_end > 0) {
		table->title_end = 0;
		table->columns = table->record.filled;
	}
}

Table table_open(Input *input, Codec *codec)
{
	Table table = {.input = input, .codec = codec, .place = {input->place.file, 1}};

	table.format = table_peek(input, &table.place);

	if (table.format != FORMAT_BARE)
		table.frame_line = table.place.line;

	bool has_values = survey_rows(&table);

	if (table.format == FORMAT_BARE)
		find_first_row(&table, has_values);
	if (table.title_end > 0)
		note_at((Place){input->place.file, table.title_end}, "skipped a title or header");
	table_forget_style(&table);
	return table;
}
