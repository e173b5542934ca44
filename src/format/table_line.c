#include "format/table_line.h"

#include "text/guess.h"

static const char *const format_names[] = {"counts", "tree", "forest", "weights"};

const char *format_name(Format format)
{
	return format_names[format];
}

Format table_named_format(const Record *first_line)
{
	for (size_t i = 0; i < COUNT_OF(format_names) && first_line->filled > 1; i++)
		if (span_is(span_trim(first_line->cells[1]), format_names[i]))
			return (Format)i;
	return FORMAT_BARE;
}

/* Whether a text key between tabs is exactly the bytes that stand there. */
static bool is_literal(const Table *table)
{
	return table->declared == KEYS_TEXT && !table->from_spreadsheet;
}

static void split_at(Table *table, Span line, char delimiter)
{
	unsigned flags = RECORD_QUOTES | RECORD_TRIM;

	if (is_literal(table) && (delimiter == '\t' || delimiter == BLANKS))
		flags = 0;
	else if (table->declared == KEYS_TEXT && table->frame == FRAME_OPEN)
		flags = RECORD_QUOTES;
	/* No cell of a table spans lines, so an odd quote is only text. */
	if ((flags & RECORD_QUOTES) != 0 && span_has(line, '"')) {
		size_t quotes = 0;

		for (size_t i = 0; i < line.size; i++)
			quotes += line.bytes[i] == '"';
		if (quotes % 2 == 1)
			flags &= ~(unsigned)RECORD_QUOTES;
	}
	record_split(&table->record, table->input, line, delimiter, flags);
}

/* The first semicolon or comma outside quotes; a semicolon wins, as commas may be decimal. */
static char find_delimiter(const Table *table, Span line)
{
	char delimiter = BLANKS;
	bool quoted = false;

	if (span_has(line, '\t'))
		return '\t';
	if (table->delimiter != '\0')
		return table->delimiter;
	/* Rows that awk rewrote between intact # lines: commas belong to the keys. */
	if (is_literal(table) && table->frame == FRAME_OPEN && span_has(span_trim(line), ' '))
		return BLANKS;
	for (size_t i = 0; i < line.size && delimiter != ';'; i++) {
		quoted ^= line.bytes[i] == '"';
		if (!quoted && (line.bytes[i] == ';' || line.bytes[i] == ','))
			delimiter = line.bytes[i];
	}
	return delimiter;
}

static LineKind labelled_kind(Span line)
{
	static const struct {
		const char *label;
		LineKind kind;
	} labels[] = {{FIRST_LABEL, LINE_FIRST},
	              {"#keys", LINE_KEYS},
	              {"#finger", LINE_FINGER},
	              {"#end", LINE_END}};

	for (size_t i = 0; i < COUNT_OF(labels); i++) {
		size_t size = strlen(labels[i].label);

		if (span_starts(line, labels[i].label) &&
		    (line.size == size || strchr("\t ,;\"", line.bytes[size]) != NULL))
			return labels[i].kind;
	}
	return LINE_COMMENT;
}

static LineKind split_labelled(Table *table, Span line, Span label)
{
	LineKind kind = labelled_kind(label);

	if (kind == LINE_COMMENT)
		return kind;
	if (kind == LINE_FIRST)
		table_forget_style(table);

	char delimiter = find_delimiter(table, line);

	if (kind == LINE_FIRST && !is_blank(delimiter))
		table->delimiter = delimiter;
	/* A spreadsheet shows itself by its delimiter, its quotes, or by padding short rows. */
	if (kind == LINE_FIRST || kind == LINE_KEYS)
		table->from_spreadsheet |= !is_blank(delimiter) || span_has(line, '"') ||
		                           line.bytes[line.size - 1] == '\t';
	split_at(table, line, delimiter);

	/* A remark may start with one of our labels: "#end of the first day". */
	size_t most_cells = kind == LINE_END ? 1 : kind == LINE_KEYS ? 2 : 4;

	return delimiter == BLANKS && table->record.filled > most_cells ? LINE_COMMENT : kind;
}

LineKind table_split_line(Table *table, Span line)
{
	bool literal = is_literal(table) && table->frame == FRAME_OPEN;

	if (!literal && span_starts(line, BYTE_ORDER_MARK))
		line = span_after(line, strlen(BYTE_ORDER_MARK));

	Span start = literal ? line : span_trim(line);

	if (!literal && span_starts(start, "\"#"))
		return split_labelled(table, line, span_after(start, 1));
	if (is_hash_line(start))
		return split_labelled(table, line, start);
	if (is_empty_row(line))
		return LINE_EMPTY;
	split_at(table, line, (char)(table->columns == 1 ? '\t' : find_delimiter(table, line)));
	if (table->columns == 1 && table->declared != KEYS_TEXT)
		split_at(table, line, find_delimiter(table, line));
	return LINE_ROW;
}
