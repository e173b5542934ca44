#include "text/record.h"

#include <stdio.h>
#include <strings.h>

#include "base/memory.h"
#include "core/limits.h"

typedef struct {
	Record *record;
	Input *input;
	Span rest; /* of the current line */
	char delimiter;
	unsigned flags;
	size_t copied; /* bytes in the record's copy */
} Splitter;

static bool is_delimiter(const Splitter *splitter, char byte)
{
	return byte == splitter->delimiter || (splitter->delimiter == BLANKS && byte == '\t');
}

static Span skip_padding(const Splitter *splitter, Span text)
{
	while (text.size > 0 && is_blank(text.bytes[0]) &&
	       (splitter->delimiter == BLANKS || text.bytes[0] != splitter->delimiter))
		text = span_after(text, 1);
	return text;
}

static inline Span take_plain(Splitter *splitter)
{
	Span cell = {splitter->rest.bytes, 0};

	while (cell.size < splitter->rest.size && !is_delimiter(splitter, cell.bytes[cell.size]))
		cell.size++;
	splitter->rest = span_after(splitter->rest, cell.size);
	return splitter->flags & RECORD_TRIM ? span_trim(cell) : cell;
}

/* Makes room to copy a whole line, and moves the cells so far along with the copy. */
static void make_room_for(Splitter *splitter, Span line)
{
	Record *record = splitter->record;
	size_t needed = splitter->copied + line.size + 1;

	if (needed <= record->copy_capacity)
		return;

	char *copy = NEW(char, 2 * needed);

	if (splitter->copied > 0)
		memcpy(copy, record->copy, splitter->copied);
	for (size_t i = 0; i < record->count; i++)
		record->cells[i].bytes = copy + (record->cells[i].bytes - record->copy);
	free(record->copy);
	record->copy = copy;
	record->copy_capacity = 2 * needed;
}

/* Copies what stands before the closing quote, and returns what follows it; NULL if none does. */
static Span copy_quoted(Splitter *splitter, Span text)
{
	for (;;) {
		for (size_t i = 0; i < text.size; i++) {
			if (text.bytes[i] == '"' && (++i == text.size || text.bytes[i] != '"'))
				return span_after(text, i);
			splitter->record->copy[splitter->copied++] = text.bytes[i];
		}
		splitter->record->copy[splitter->copied++] = splitter->input->ending;
		if (splitter->copied > MAX_LINE_BYTES || !input_line(splitter->input, &text))
			return (Span){0};
		make_room_for(splitter, text);
	}
}

static bool ends_cell(const Splitter *splitter, Span after)
{
	if (splitter->delimiter != BLANKS)
		after = skip_padding(splitter, after);
	return after.size == 0 || is_delimiter(splitter, after.bytes[0]);
}

/* Every cell of a line with quotes is copied, since a later one may read past the line. */
static Span take_copied(Splitter *splitter)
{
	Span text = skip_padding(splitter, splitter->rest);
	size_t start = splitter->copied;

	if (span_starts(text, "\"")) {
		Place opened = splitter->input->place;
		Span after = copy_quoted(splitter, span_after(text, 1));

		if (after.bytes != NULL && ends_cell(splitter, after)) {
			splitter->rest = after;
			(void)take_plain(splitter);
			return (Span){splitter->record->copy + start, splitter->copied - start};
		}
		if (after.bytes == NULL || splitter->input->place.line != opened.line) {
			splitter->record->unclosed = opened;
			splitter->rest = span_of("");
			return splitter->rest;
		}
	}

	Span cell = take_plain(splitter);

	splitter->record->stray_quote |= span_has(cell, '"');
	memcpy(splitter->record->copy + start, cell.bytes, cell.size);
	splitter->copied = start + cell.size;
	return (Span){splitter->record->copy + start, cell.size};
}

void record_split(Record *record, Input *input, Span line, char delimiter, unsigned flags)
{
	bool has_quotes = (flags & RECORD_QUOTES) != 0 && span_has(line, '"');
	Splitter splitter = {record, input, line, delimiter, flags, 0};

	record->count = record->filled = 0;
	record->stray_quote = false;
	record->unclosed.line = 0;
	if (has_quotes)
		make_room_for(&splitter, line);
	for (;; splitter.rest = span_after(splitter.rest, 1)) {
		if (delimiter == BLANKS) {
			splitter.rest = skip_padding(&splitter, splitter.rest);
			if (splitter.rest.size == 0)
				return;
		}

		Span cell = has_quotes ? take_copied(&splitter) : take_plain(&splitter);

		RESERVE(record->cells, record->capacity, record->count + 1);
		record->cells[record->count++] = cell;
		if (cell.size > 0)
			record->filled = record->count;
		if (splitter.rest.size == 0)
			return;
	}
}

void record_check_closed(Place unclosed)
{
	if (unclosed.line != 0)
		die_at(unclosed, "a quote opens here and is not closed; close it, or read "
		                 "whole lines as they are with -f 0");
}

RecordText record_describe(const Record *record)
{
	enum { CELLS = 8, CELL_BYTES = 24 };
	RecordText shown = {""};
	size_t used = 0;

	for (size_t i = 0; i < MIN(record->filled, CELLS); i++)
		used += (size_t)snprintf(shown.text + used, sizeof shown.text - used,
		                         "%s%zu: \"%.*s\"", i > 0 ? ", " : "", i + 1,
		                         (int)MIN(record->cells[i].size, CELL_BYTES),
		                         record->cells[i].bytes);
	if (record->filled > CELLS)
		snprintf(shown.text + used, sizeof shown.text - used, ", ...");
	return shown;
}

void record_free(Record *record)
{
	free(record->cells);
	free(record->copy);
	*record = (Record){0};
}

bool is_empty_row(Span line)
{
	for (size_t i = 0; i < line.size; i++) {
		char byte = line.bytes[i];

		if (span_starts(span_after(line, i), "\"\"") &&
		    !span_starts(span_after(line, i), "\"\"\""))
			i++;
		else if (!is_blank(byte) && byte != ',' && byte != ';')
			return false;
	}
	return true;
}

bool is_named(Span cell, const char *name)
{
	return cell.size == strlen(name) && strncasecmp(cell.bytes, name, cell.size) == 0;
}
