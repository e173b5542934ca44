/* The steps of a guess: the format, the best candidate, its style, its columns and its title. */
#include "read/guess/candidate.h"

#include "base/bits.h"

const KnownFormat *guess_format(Lines *lines, const ReadRequest *request)
{
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);
	KeyKind kind = request->reading.kind;

	for (const KnownFormat *format = known_formats; format < known_formats + KNOWN_FORMATS;
	     format++) {
		if (format->fits == NULL || !known_format_holds(format, request->content) ||
		    (kind != KEYS_UNSETTLED && format->reading.kind != KEYS_UNSETTLED &&
		     kind != format->reading.kind) ||
		    !format->fits(ahead, request))
			continue;
		if (format->recognition == FORMAT_IS_TAKEN)
			return format;
		(format->recognition == FORMAT_IS_ADVISED ? note_at : die_at)(
			(Place){lines->place.file, lines->place.line + 1},
			"this looks like %s; if it is one, give --format %s, and if not, %s",
			format->noun, format->name,
			"pick the columns with --range-fields START,END,VALUE");
	}
	return &known_formats[KNOWN_PLAIN];
}

static void refuse_json(Lines ahead, Content content)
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
		die_at(objects.first, "the input is JSON; pull out the key, as with jq -r .NAME%s",
		       content == CONTENT_SEARCHES ? ", or take whole lines with -f 0" : "");
}

/* Splits the sample anew, after a change to the reading. */
static void split_again(Guess *guess, Lines ahead)
{
	Layout *layout = &guess->layout;
	uint64_t header = layout->header != NULL ? layout->header->place.line : 0;

	sample_free(&layout->sample);
	layout->sample = sample_split(ahead, &layout->request);
	layout->header = NULL;
	layout->row_names = 0;
	EACH_ROW (row, &layout->sample)
		if (row->place.line == header)
			layout->header = row;
	sample_start_below(&layout->sample, guess->title_end);
}

/* Under a header of one column the delimiters are text, unless they follow plain numbers. */
static bool has_one_column(const Layout *layout)
{
	const Sample *sample = &layout->sample;

	if (layout->header == NULL || layout->header->count > 1 || layout->row_names > 0 ||
	    layout->request.stated.delimiter != '\0' || layout->least_cells > 1 ||
	    is_hash_line(span_trim(layout->header->line)) || layout->header->mark != NULL)
		return false;
	if (sample->width < 2 || sample->usual_rows < sample->count ||
	    !sample_is_mostly(sample, 0, is_number) || is_comma_number(sample->example->line))
		return true;
	if (sample->syntax.delimiter == BLANKS)
		note_at(sample->example->place,
		        "the header has one column, so each line is one key; to split them, %s",
		        advice_to_give(&layout->request, "-d ' '", "name every column").text);
	return sample->syntax.delimiter == BLANKS;
}

/* Whether all that follows the header is one line of several numbers. */
static bool is_list(const Layout *layout)
{
	size_t words = 0;
	Span word;

	if (layout->sample.count != 1 || layout->request.stated.format != NULL ||
	    layout->request.stated.delimiter == NO_DELIMITER)
		return false;
	for (Span rest = layout->sample.first->line; take_word(&rest, false, &word);)
		if (is_comma_number((Span){word.bytes, word.size - (span_end(word)[-1] == ',')}))
			return false;
	for (Span rest = layout->sample.first->line; take_word(&rest, true, &word); words++)
		if (!is_number(word) &&
		    (layout->request.reading.kind != KEYS_HEX || !is_bare_hex(word)))
			return false;
	return words > 1;
}

/* Before a trace is refused for its columns. A format that fits is the better advice. */
static Prose advice_on_format(const ReadRequest *request, Lines ahead)
{
	bool is_open = request->content == CONTENT_SEARCHES && request->stated.format == NULL;
	const KnownFormat *format = is_open ? known_format_like(ahead) : NULL;
	Prose advice = {""};

	if (format != NULL)
		APPEND(advice.text, "if it is %s, give --format %s; if not, ", format->noun,
		       format->name);
	return advice;
}

static void refuse_columns(const Layout *layout, Lines ahead)
{
	const Sample *sample = &layout->sample;
	/* Blanks also stand between the words of a key, so they need better evidence. */
	bool is_evident =
		sample->syntax.delimiter != BLANKS ||
		(sample->usual_rows == sample->count && sample->count == sample->all.count);
	bool has_options = request_takes_trace_options(&layout->request);
	size_t split = 0;

	EACH_ROW (row, sample)
		split += row->filled > 1;
	for (size_t column = 0; column < sample->width && !is_evident; column++)
		is_evident = sample_is_mostly(sample, column, is_number);
	if (!is_evident || 2 * split <= sample->count)
		return;
	/* A list of text keys has no option to say that its lines are meant whole. */
	if (!has_options && layout->request.reading.kind == KEYS_TEXT)
		note_at(sample->example->place,
		        "each line is taken as one key, though the input looks like columns (%s); "
		        "if it is, cut out the one with the keys",
		        row_describe(sample->example).text);
	else
		die_at(sample->example->place, "the input looks like columns%s (%s); %s%s",
		       sample->syntax.delimiter == ',' && sample->width == 2
		               ? ", or like numbers with a comma in them"
		               : "",
		       row_describe(sample->example).text,
		       advice_on_format(&layout->request, ahead).text,
		       has_options
		               ? "choose the key's with -f, take whole lines with -f 0 or every word with -w, "
		                 "count rows of pairs with lfreq -p, or read frequencies with lfreq -F"
		               : "cut out the one with the keys");
}

/* `style` is the one that was asked for. The candidates were all split into columns. */
static void settle_style(Guess *guess, Lines ahead, Style style)
{
	Layout *layout = &guess->layout;
	Reading *reading = &layout->request.reading;

	if (style == STYLE_LINE && is_list(layout)) {
		reading->format = &known_formats[KNOWN_LIST];
		reading->delimiter = NO_DELIMITER;
		style = STYLE_LIST;
	} else if (has_one_column(layout)) {
		if (layout->sample.width > 1 || reading->delimiter == BLANKS)
			reading->delimiter = NO_DELIMITER;
	} else if (style == STYLE_LINE) {
		refuse_columns(layout, ahead);
	} else {
		return;
	}
	reading->style = style;
	if (layout->request.stated.end_comments == END_COMMENTS_UNSETTLED)
		reading->end_comments = END_COMMENTS_NONE;
	split_again(guess, ahead);
}

static bool is_unlike_printed(Span cell)
{
	return cell.size > 4 && cell.bytes[0] == '"' && span_end(cell)[-1] == '"' &&
	       memmem(cell.bytes + 1, cell.size - 2, "\"\"", 2) != NULL;
}

static bool is_quoted(Span cell)
{
	return span_starts(cell, "\"");
}

static bool is_padded(Span cell)
{
	return span_trim(cell).size < cell.size;
}

/*
 * Whether rows of text stand as our tools print them, so that quotes and blanks belong to the keys.
 */
static void settle_printing(Guess *guess, Lines ahead)
{
	Layout *layout = &guess->layout;
	Reading *reading = &layout->request.reading;
	size_t valued = 0;

	/* A bare table has values in its last column, and a list of text keys has none. */
	EACH_ROW (row, &layout->sample)
		valued += row->filled > 1 && (is_meant_as_number(row->cells[1]) ||
		                              is_meant_as_number(row->cells[row->filled - 1]));
	if (layout->least_cells == 0 && 2 * valued < layout->sample.count) {
		reading->style = STYLE_LINE;
		reading->delimiter = (char)(layout->sample.width > 1 ? BLANKS : reading->delimiter);
		guess->title_end = 0;
		layout->header = NULL;
		split_again(guess, ahead);
	}
	if ((guess->title_end > 0 && layout->least_cells > 0) ||
	    !is_blank(layout->sample.syntax.delimiter))
		return;

	size_t width = layout->sample.width, usual_rows = layout->sample.usual_rows;
	const Sample *sample = &layout->sample;

	reading->is_printed = true;
	split_again(guess, ahead);
	reading->is_printed = sample->width == width && sample->usual_rows >= usual_rows;
	for (size_t column = 0; column < sample->width; column++)
		reading->is_printed &=
			sample_rows_with(sample, column, is_quoted) < sample->count &&
			sample_rows_with(sample, column, is_unlike_printed) == 0 &&
			!sample_is_mostly(sample, column, is_padded);
	if (!reading->is_printed)
		split_again(guess, ahead);
}

/* A header that is a comment, or has more title below it, is simply skipped with the title. */
static void settle_title(const Guess *guess, Reading *reading)
{
	const Sample *sample = &guess->layout.sample;
	const Row *header = guess->layout.header;

	if (reading->has_skip)
		return;
	reading->has_skip = true;
	reading->has_header =
		header != NULL && header->mark == NULL && header->last_line == guess->title_end;
	if (header == NULL || !(reading->has_header || reading_has_names(reading))) {
		reading->skip = guess->title_end;
		return;
	}
	for (const Row *row = sample->all.rows;
	     row < sample->first && row->place.line < header->place.line; row++)
		reading->skip = row->last_line;
	if (sample->unclosed.line < header->place.line)
		reading->skip = MAX(reading->skip, sample->unclosed.line);
}

/* The columns that hold unless a header names others. */
static void take_usual_columns(ReadRequest *request)
{
	Field *fields = request->reading.fields;

	if (field_is_given(fields[ROLE_KEY]))
		return;
	fields[ROLE_KEY].number = 1;
	if (request->content == CONTENT_FREQUENCIES) {
		fields[ROLE_NUMBER].number = 2;
	} else if (request->content != CONTENT_TABLE) {
		fields[ROLE_SECOND_KEY].number = 2;
		fields[ROLE_NUMBER] = (Field){3, .is_optional = true};
	}
}

Findings guess_layout(Lines *lines, ReadRequest *request)
{
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);
	Style style = request->reading.style;
	Content content = request->content;

	if (style_has_delimiter(style) && request_takes_trace_options(request) &&
	    request->reading.delimiter == '\0')
		refuse_json(ahead, content);
	take_usual_columns(request);
	request->reading.style = style == STYLE_LINE ? STYLE_COLUMNS : style;

	Guess guess = best_candidate(ahead, request);
	Layout *layout = &guess.layout;

	if (layout->header == NULL && reading_has_names(&request->reading))
		layout_refuse_names(layout, advice_on_format(request, ahead).text);
	/* Beside other rows, #end may be a key. Alone, it says that the table is empty. */
	if (content == CONTENT_TABLE && request_seeks_marks(request) && layout->sample.count == 1 &&
	    span_is(layout->sample.first->line, "#end")) {
		layout->request.reading.comments.marks[0].is_soft = false;
		split_again(&guess, ahead);
	}
	if (style_has_delimiter(style))
		settle_style(&guess, ahead, style);
	take_columns(&guess, layout->columns);
	if (request_may_be_printed(request) && guess.kind == KEYS_TEXT)
		settle_printing(&guess, ahead);
	if (content == CONTENT_TABLE) {
		table_columns_choose(&guess);
		table_keys_settle(&guess);
	} else if (content == CONTENT_FREQUENCIES && !request_has_columns(request)) {
		frequency_columns_choose(&guess);
	} else if ((content == CONTENT_PAIRS || content == CONTENT_BARE_COUNTS) &&
	           !request_has_columns(request)) {
		pair_columns_choose(&guess, ahead);
	}
	if (!request->is_trial)
		note_doubts(&guess);
	request->reading = layout->request.reading;
	if (request->reading.kind == KEYS_UNSETTLED)
		request->reading.hex_width = kind_vote_check(&guess.vote, request);
	request->reading.kind = guess.kind;
	settle_title(&guess, &request->reading);
	guess.found.has_header = layout->header != NULL;
	guess.found.width = layout->sample.width;
	if (layout->sample.count > 0) {
		guess.found.first_width = layout->sample.first->filled;
		guess.found.first_row = layout->sample.first->place;
	}
	sample_free(&layout->sample);
	return guess.found;
}

bool guess_is_list_of_pairs(Lines *lines, const Reading *stated)
{
	ReadRequest trial = {CONTENT_SEARCHES, *stated, *stated, .is_trial = true};

	if (stated->format != NULL)
		return false;
	layout_pass_title(lines, &trial.reading);
	trial.reading.format = &known_formats[KNOWN_PLAIN];
	if (trial.reading.end_comments == END_COMMENTS_UNSETTLED)
		trial.reading.end_comments = END_COMMENTS_NONE;
	trial.reading.has_header = false;

	Sample sample = best_candidate(lines_ahead(lines, SAMPLE_LINES), &trial).layout.sample;
	/* Blanks also stand between the words of a key. */
	bool is_named = sample.count > 0 && names_both_ends(&sample, sample.example) &&
	                (sample.syntax.delimiter != BLANKS || sample.usual_rows == sample.count);

	sample_free(&sample);
	return is_named;
}
