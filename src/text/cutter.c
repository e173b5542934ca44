#include "text/cutter.h"

#include "base/memory.h"
#include "text/guess.h"

static bool is_comment(const Cutter *cutter, Span line)
{
	if (cutter->comments == COMMENTS_REMARKS)
		return is_remark(line);
	return cutter->comments == COMMENTS_ALL && is_hash_line(span_trim(line));
}

static void keep_header(Cutter *cutter, Span line)
{
	cutter->header = memory_resize(cutter->header, line.size, 1);
	cutter->header_size = line.size;
	memcpy(cutter->header, line.bytes, line.size);
}

static bool next_line(Cutter *cutter, Span *line)
{
	Input *input = cutter->input;

	for (;;) {
		bool starts_line = input->ending != ' ';

		if (!input_line(input, line))
			return false;
		/* Joined files leave their marks at the start of a line. */
		if (span_starts(*line, BYTE_ORDER_MARK))
			*line = span_after(*line, strlen(BYTE_ORDER_MARK));
		if (input->place.line == cutter->layout.header_line)
			keep_header(cutter, *line);
		if (starts_line && is_comment(cutter, *line))
			cutter_skip_line(cutter);
		if (input->place.line > MAX(cutter->layout.header_line, cutter->skipped_to))
			return true;
	}
}

/* Returns false if the row is empty. */
static bool split(Cutter *cutter, Span line, char delimiter)
{
	record_split(&cutter->record, cutter->input, line, delimiter, RECORD_QUOTES | RECORD_TRIM);
	/* In a sample, the closing quote may lie beyond its end. */
	if (cutter->input->sample.start == NULL)
		record_check_closed(cutter->record.unclosed);
	return cutter->record.filled > 0;
}

/* Commas and semicolons end text keys too, so only a number sheds those that are no delimiter. */
static Span drop_empty_columns(const Cutter *cutter, Span line)
{
	Span bare = line;

	while (bare.size > 0 && (is_empty_row(span_after(bare, bare.size - 1)) ||
	                         bare.bytes[bare.size - 1] == cutter->layout.delimiter))
		bare.size--;
	if (bare.size == line.size || (cutter->numeric && is_meant_as_number(bare)))
		return bare;
	while (line.size > 0 && line.bytes[line.size - 1] == cutter->layout.delimiter)
		line = span_trim((Span){line.bytes, line.size - 1});
	return line;
}

static bool cut_line(Cutter *cutter, Span line, Cut *cut)
{
	char delimiter = cutter->layout.delimiter;

	cut->key = drop_empty_columns(cutter, span_trim(line));
	if (!span_starts(cut->key, "\""))
		return cut->key.size > 0;
	if (!split(cutter, line, (char)(delimiter == BLANKS ? ',' : delimiter)))
		return false;
	if (cutter->record.filled == 1 && !cutter->record.stray_quote)
		cut->key = cutter->record.cells[0];
	else if (cutter->input->place.line != cut->place.line)
		*cut = (Cut){
			.place = cut->place, .fault = CUT_TOO_MANY_COLUMNS, .key = span_of("")};
	return true;
}

static Span cell_at(const Cutter *cutter, size_t column, Cut *cut)
{
	if (column < cutter->record.count)
		return cutter->record.cells[column];
	cut->fault = CUT_TOO_FEW_COLUMNS;
	return span_of("");
}

static bool cut_columns(Cutter *cutter, Span line, Cut *cut)
{
	const Layout *layout = &cutter->layout;
	const Record *record = &cutter->record;
	size_t most_columns = layout->header_columns;

	if (!split(cutter, line, layout->delimiter))
		return false;
	if (layout->style == LAYOUT_PAIRS) {
		most_columns = 3;
		cut->key = cell_at(cutter, 0, cut);
		cut->second_key = cell_at(cutter, 1, cut);
		cut->count = record->filled > 2 ? span_trim(record->cells[2]) : span_of("1");
	} else {
		cut->key = cell_at(cutter, layout->key_column, cut);
		if (layout->stream_column != NO_COLUMN)
			cut->stream = cell_at(cutter, layout->stream_column, cut);
	}
	if (most_columns > 0 && record->filled > most_columns)
		cut->fault = CUT_TOO_MANY_COLUMNS;
	return true;
}

/* Returns false if the line holds no search. */
static bool cut_row(Cutter *cutter, Span line, Cut *cut)
{
	LayoutStyle style = cutter->layout.style;

	if (style == LAYOUT_RAW_LINE) {
		cut->key = span_trim(line);
		return cut->key.size > 0 && !(cutter->numeric && is_empty_row(line));
	}
	if (is_empty_row(line))
		return false;
	if (style == LAYOUT_LINE)
		return cut_line(cutter, line, cut);
	if (cutter->header != NULL &&
	    span_equal(line, (Span){cutter->header, cutter->header_size}) &&
	    cutter->layout.header_columns != 1)
		cut->fault = CUT_REPEATED_HEADER;
	return cut_columns(cutter, line, cut);
}

bool cutter_next(Cutter *cutter, Cut *cut)
{
	bool in_list = cutter->layout.style == LAYOUT_LIST;
	Span line;

	for (;;) {
		cut->fault = CUT_FINE;
		cut->place = cutter->input->place;
		cut->after_hash = false;
		if (cutter->words.size > 0 && take_word(&cutter->words, in_list, &cut->key))
			return true;
		if (!next_line(cutter, &line))
			return false;
		cut->place = cutter->input->place;
		cut->after_hash = span_starts(line, "#");
		if (in_list || cutter->layout.style == LAYOUT_WORDS)
			cutter->words = line;
		else if (cut_row(cutter, line, cut))
			return true;
	}
}

void cutter_skip_line(Cutter *cutter)
{
	cutter->words.size = 0;
	cutter->skipped_to = cutter->input->place.line;
}

void cutter_free(Cutter *cutter)
{
	record_free(&cutter->record);
	free(cutter->header);
}
