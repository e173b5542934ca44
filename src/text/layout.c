#include "text/layout.h"

#include "text/guess.h"
#include "text/number.h"

enum { TRACKED_COLUMNS = 64, SPLITTING = RECORD_QUOTES | RECORD_TRIM };

/* In order of preference: commas are common inside the cells of the first two. */
static const char delimiters[] = {'\t', ';', ',', BLANKS};

/* How the sample's rows fall apart at one delimiter. */
typedef struct {
	char delimiter;
	size_t rows;
	size_t split_rows;  /* with the columns that are needed, if only empty ones */
	size_t filled_rows; /* with something past the first column */
	size_t usual_width, usual_rows;
	size_t most_numbers; /* the most that one column of those filled rows holds */
	Place example_place; /* of the first row of the usual width */
	RecordText example;
	Place unclosed; /* of a quote that spoilt a row; else line 0 */
} Survey;

static bool next_row(Input *input, Span *line)
{
	while (input_line(input, line))
		if (!is_empty_row(*line) && !is_remark(*line))
			return true;
	return false;
}

static void survey_row(Survey *survey, const Record *record, size_t needed, size_t *widths,
                       size_t *numbers)
{
	size_t width = MIN(record->filled, TRACKED_COLUMNS);

	/* A quote in mid-cell suggests that this delimiter is only text, as in a server's log. */
	if (record->stray_quote && survey->delimiter != BLANKS && survey->delimiter != '\t')
		return;
	survey->split_rows += record->count >= MAX(needed, 2);
	survey->filled_rows += width > 1;
	if (++widths[width] >= survey->usual_rows) {
		survey->usual_rows = widths[width];
		survey->usual_width = width;
	}
	for (size_t i = 0; i < width && width > 1 && survey->delimiter == BLANKS; i++) {
		numbers[i] += shape_is_number(shape_of(record->cells[i]));
		survey->most_numbers = MAX(survey->most_numbers, numbers[i]);
	}
}

static Survey survey_with(Input *input, char delimiter, size_t needed)
{
	size_t widths[TRACKED_COLUMNS + 1] = {0}, numbers[TRACKED_COLUMNS] = {0};
	Survey survey = {.delimiter = delimiter};
	Record record = {0};
	size_t example_width = 0;
	Span line;

	input_sample(input);
	while (next_row(input, &line)) {
		Place place = input->place;

		record_split(&record, input, line, delimiter, SPLITTING);
		if (record.unclosed.line != 0) {
			survey.unclosed = record.unclosed;
			continue;
		}
		survey.rows++;
		survey_row(&survey, &record, needed, widths, numbers);
		if (survey.usual_width != example_width) {
			example_width = survey.usual_width;
			survey.example_place = place;
			survey.example = record_describe(&record);
		}
	}
	input_rewind(input);
	record_free(&record);
	return survey;
}

/* The delimiter that splits most rows, and most evenly. Blanks come last, as cells hold them. */
static Survey survey_best(Input *input, char given, size_t needed)
{
	Survey best = {0};

	if (given != '\0')
		return survey_with(input, given, needed);
	for (size_t i = 0; delimiters[i] != BLANKS; i++) {
		Survey survey = survey_with(input, delimiters[i], needed);

		if (2 * survey.split_rows > survey.rows && survey.usual_rows > best.usual_rows &&
		    (survey.usual_width > 1 || best.usual_width <= 1))
			best = survey;
	}
	if (best.rows > 0)
		return best;
	best = survey_with(input, BLANKS, needed);
	/* If nothing gives enough columns, the message should show those that there are. */
	return needed > 2 && best.split_rows == 0 ? survey_best(input, given, 2) : best;
}

/* Some programs write their header as a comment. */
static void uncomment(Record *record)
{
	if (record->count == 0 || !span_starts(record->cells[0], "#"))
		return;
	record->cells[0] = span_trim(span_after(record->cells[0], 1));
}

/* The column of a field in a header, or NO_COLUMN. */
static size_t find_column(Record *header, Field field, Place place)
{
	size_t column = NO_COLUMN;

	if (field.name == NULL)
		return field.number - 1;
	if (field.name[0] != '#')
		uncomment(header);
	for (size_t i = 0; i < header->filled; i++) {
		if (!is_named(span_trim(header->cells[i]), field.name))
			continue;
		if (column != NO_COLUMN)
			die_at(place,
			       "columns %zu and %zu are both named \"%s\"; give the number, "
			       "with -H",
			       column + 1, i + 1, field.name);
		column = i;
	}
	return column;
}

/* A title may hold the name too, so the first line that has it and the usual width wins. */
static bool find_header(Input *input, const TraceOptions *options, const Survey *survey,
                        Layout *layout)
{
	Record record = {0};
	Span line;

	input_sample(input);
	while (input_line(input, &line)) {
		if (survey->delimiter == BLANKS && span_starts(line, "# "))
			line = span_after(line, 2);
		record_split(&record, input, line, survey->delimiter, SPLITTING);

		size_t key = find_column(&record, options->key, input->place);
		size_t stream = find_column(&record, options->stream, input->place);

		if (key == NO_COLUMN || (options->stream.given && stream == NO_COLUMN))
			continue;
		if (layout->header_line == 0 || record.filled == survey->usual_width)
			*layout = (Layout){LAYOUT_COLUMNS, survey->delimiter, key,
			                   stream,         input->place.line, record.count};
		if (record.filled == survey->usual_width)
			break;
	}
	input_rewind(input);
	record_free(&record);
	return layout->header_line != 0;
}

static Layout settle_by_names(Input *input, const TraceOptions *options, const Survey *survey)
{
	const char *key = options->key.name, *stream = options->stream.name;
	Layout layout = {.style = LAYOUT_COLUMNS, .delimiter = survey->delimiter};
	bool found = find_header(input, options, survey, &layout);

	for (size_t i = 0; i < COUNT_OF(delimiters) && !found && options->delimiter == '\0'; i++) {
		Survey other = survey_with(input, delimiters[i], 0);

		found = find_header(input, options, &other, &layout);
	}
	if (!found)
		record_check_closed(survey->unclosed);
	if (!found && survey->rows == 0)
		layout.header_line = UINT64_MAX; /* nothing but remarks */
	else if (!found)
		die_at(survey->example_place,
		       "no header names the column \"%s%s%s\"; the columns here are %s; correct "
		       "the "
		       "name, give a number, or set the delimiter with -d",
		       key != NULL ? key : "", key != NULL && stream != NULL ? "\" and \"" : "",
		       stream != NULL ? stream : "", survey->example.text);
	/* Under a lone name, blanks are part of the key. */
	if (layout.header_columns == 1 && layout.delimiter == BLANKS && options->delimiter == '\0')
		layout.delimiter = '\t';
	return layout;
}

static uint64_t first_row_line(Input *input)
{
	uint64_t number = 0;
	Span line;

	input_sample(input);
	while (number == 0 && input_line(input, &line))
		number = is_empty_row(line) ? 0 : input->place.line;
	input_rewind(input);
	return number;
}

/* Whether all that follows the header is one line of several numbers. */
static bool is_list(Input *input, uint64_t header_line, KeyKind kind)
{
	size_t rows = 0, words = 0, numbers = 0;
	bool has_comma_number = false;
	Span line, word;
	uint64_t value;

	input_sample(input);
	while (rows < 2 && next_row(input, &line)) {
		if (input->place.line <= header_line)
			continue;
		rows++;
		for (Span rest = line; take_word(&rest, false, &word);) {
			word.size -= word.bytes[word.size - 1] == ',';
			has_comma_number |= is_comma_number(word);
		}
		for (; take_word(&line, true, &word); words++)
			numbers += shape_is_number(shape_of(word)) ||
			           (kind == KEYS_HEX && parse_hex(word, &value) != HEX_NONE);
	}
	input_rewind(input);
	return rows == 1 && words > 1 && numbers == words && !has_comma_number;
}

static void refuse_columns(const Survey *survey)
{
	/* Blanks also stand between the words of a key, so they need better evidence. */
	bool has_columns = 2 * survey->filled_rows > survey->rows &&
	                   (survey->delimiter != BLANKS || survey->usual_rows == survey->rows ||
	                    2 * survey->most_numbers > survey->rows);

	if (has_columns)
		die_at(survey->example_place,
		       "the input looks like columns%s (%s); choose the key's with -f, take whole "
		       "lines "
		       "with -f 0 or every word with -w, or count rows of pairs with lfreq -p",
		       survey->delimiter == ',' && survey->usual_width == 2
		               ? ", or like numbers with a comma in them"
		               : "",
		       survey->example.text);
}

Layout layout_settle(Input *input, const TraceOptions *options, KeyKind kind)
{
	Layout layout = {.style = LAYOUT_LINE,
	                 .delimiter = BLANKS,
	                 .key_column = options->key.number - 1,
	                 .stream_column = options->stream.number - 1,
	                 .header_line = options->header ? first_row_line(input) : 0};
	bool named = options->key.name != NULL || options->stream.name != NULL;

	if (options->words || (options->key.given && !named && options->key.number == 0)) {
		layout.style = options->words ? LAYOUT_WORDS : LAYOUT_RAW_LINE;
		return layout;
	}

	Survey survey = survey_best(input, options->delimiter,
	                            MAX(options->key.number, options->stream.number));

	if (named)
		return settle_by_names(input, options, &survey);
	layout.delimiter = survey.delimiter;
	if (options->pairs)
		layout.style = LAYOUT_PAIRS;
	else if (options->key.given)
		layout.style = LAYOUT_COLUMNS;
	else if (is_list(input, layout.header_line, kind))
		layout.style = LAYOUT_LIST;
	else if (!options->key_list || kind != KEYS_TEXT)
		refuse_columns(&survey);
	return layout;
}
