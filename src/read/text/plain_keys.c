/* The keys of many rows at a time, with no cell kept. */
#include "read/text/fast_paths.h"

#include "read/text/scan.h"
#include "read/text/shape.h"

ALWAYS_INLINE size_t read_lines(Lines *lines, bool is_hex, KeyCode *keys, size_t most)
{
	const char *line = lines->next;
	size_t count = 0;

	/* The ends are found a stride at a time, so that no line waits for the one before it. */
	for (const char *stride = line; stride < lines->end; stride += STRIDE) {
		uint64_t newlines = find_equal(stride, '\n');

		for (; newlines != 0 && count < most; newlines &= newlines - 1, count++) {
			const char *end = stride + lowest_bit(newlines);
			const char *last = end - (end[-1] == '\r');

			if (is_hex ? !read_hex(line, last, &keys[count])
			           : !read_decimal(line, last, &keys[count]))
				break;
			line = end + 1;
		}
		if (newlines != 0 || line <= stride)
			break;
	}
	lines->next += line - lines->next;
	lines->place.line += count;
	return count;
}

size_t integer_lines_read(Lines *lines, KeyKind kind, KeyCode *keys, size_t most)
{
	return kind == KEYS_HEX ? read_lines(lines, true, keys, most)
	                        : read_lines(lines, false, keys, most);
}

/* Goes through the bytes that end a cell, up to the first that the careful reader must see. */
typedef struct {
	char delimiter;
	Quotes quotes;
	const char *stride;
	uint64_t ends; /* that are left in it */
	bool is_last;
	bool ends_quoted; /* so the next stride starts within quotes */
} CellEnds;

/* Sets each bit to the parity of those up to it. */
static inline uint64_t running_parity(uint64_t bits)
{
	for (unsigned shift = 1; shift < 64; shift *= 2)
		bits ^= bits << shift;
	return bits;
}

/* Takes quoted delimiters out of the ends. Returns the quotes that do not wrap a whole cell. */
static inline uint64_t heed_quotes(CellEnds *found, uint64_t quotes)
{
	const char *stride = found->stride;
	uint64_t inside = running_parity(quotes) ^ (0 - (uint64_t)found->ends_quoted);
	uint64_t odd = find_equal(stride, '\n') & inside;
	uint64_t follows_end = stride[-1] == found->delimiter || stride[-1] == '\n';

	found->ends &= ~inside;
	found->ends_quoted = inside >> (STRIDE - 1) != 0;
	odd |= quotes & inside & ~(found->ends << 1 | follows_end);

	for (uint64_t closing = quotes & ~inside & ~(found->ends >> 1); closing != 0;
	     closing &= closing - 1) {
		char next = stride[lowest_bit(closing) + 1];

		odd |= next == found->delimiter || next == '\n' || next == '\r'
		               ? 0
		               : closing & (0 - closing);
	}
	return odd | (found->quotes == QUOTES_BACKSLASH ? find_equal(stride, '\\') : 0);
}

ALWAYS_INLINE void find_cell_ends(CellEnds *found, const char *stride)
{
	uint64_t newlines = find_equal(stride, '\n');
	uint64_t quotes = found->quotes != QUOTES_NONE ? find_equal(stride, '"') : 0;

	found->stride = stride;
	found->ends = newlines | find_equal(stride, found->delimiter);

	uint64_t odd = find_up_to(stride, '\r', 0) & ~found->ends;

	/* The text ends in NULs, so a stride that ends in a return has another byte behind it. */
	if (odd != 0) {
		uint64_t returns = find_equal(stride, '\r');
		bool is_split = returns >> (STRIDE - 1) != 0 && stride[STRIDE] == '\n';

		odd &= ~(returns & (newlines >> 1 | (uint64_t)is_split << (STRIDE - 1)));
	}
	if (quotes != 0 || found->ends_quoted)
		odd |= heed_quotes(found, quotes);
	found->ends &= (odd & (0 - odd)) - 1;
	found->is_last = odd != 0;
}

/* A whole line is a key only if nothing need be taken off its ends. */
ALWAYS_INLINE bool is_plain_key(PlainRows rows, Span line, Span first_cell, Span key)
{
	if (key.size - 1 >= MAX_KEY_BYTES / 2 || !starts_plainly(line.bytes))
		return false;
	if (rows.syntax->style != STYLE_COLUMNS)
		return !is_filler(line.bytes[0]) && !is_filler(span_end(line)[-1]) &&
		       span_end(line)[-1] != rows.syntax->delimiter;
	return !(rows.header != NULL && line.bytes[0] == rows.header[0] &&
	         span_is(line, rows.header)) &&
	       !is_label_of_total(first_cell) && !is_label_of_total(key);
}

ALWAYS_INLINE bool take_key(PlainRows rows, KeyKind kind, Span key, KeyCode *code, Span *text)
{
	if (kind == KEYS_HEX)
		return read_hex(key.bytes, span_end(key), code);
	if (kind == KEYS_DEC)
		return read_decimal(key.bytes, span_end(key), code);
	*text = key;
	return rows.text_size == 0 || key.size == rows.text_size;
}

/* NULL if there is none. */
ALWAYS_INLINE const char *next_cell_end(CellEnds *found)
{
	while (found->ends == 0) {
		if (found->is_last)
			return NULL;
		find_cell_ends(found, found->stride + STRIDE);
	}

	const char *end = found->stride + lowest_bit(found->ends);

	found->ends &= found->ends - 1;
	return end;
}

typedef struct {
	Span line, first_cell, key;
	const char *next_line;
} PlainRow;

ALWAYS_INLINE Span bare_cell(const CellEnds *found, Span cell)
{
	if (cell.bytes[0] == '"' && found->quotes != QUOTES_NONE)
		return (Span){cell.bytes + 1, cell.size - 2};
	return (unsigned char)cell.bytes[0] <= ' ' || (unsigned char)span_end(cell)[-1] <= ' '
	               ? span_trim(cell)
	               : cell;
}

/* Returns false unless the row has just so many cells. Between blanks, none may be empty. */
ALWAYS_INLINE bool split_plainly(CellEnds *found, PlainRow *row, size_t width, size_t column)
{
	const char *line = row->next_line, *start = line;

	for (size_t i = 0; i < width; i++) {
		const char *end = next_cell_end(found);

		if (end == NULL || (*end == '\n') != (i + 1 == width))
			return false;

		Span cell = span_between(start, end - (end > start && end[-1] == '\r'));

		if (found->delimiter == BLANKS && cell.size == 0)
			return false;
		row->first_cell = i == 0 ? cell : row->first_cell;
		row->key = i == column ? cell : row->key;
		row->line = span_between(line, span_end(cell));
		start = end + 1;
	}
	row->next_line = start;
	row->first_cell = bare_cell(found, row->first_cell);
	row->key = bare_cell(found, row->key);
	return true;
}

/* Text keys are left in `texts`. */
ALWAYS_INLINE size_t read_keys(Lines *lines, PlainRows rows, KeyKind kind, KeyCode *keys,
                               Span *texts, size_t most)
{
	const Syntax *syntax = rows.syntax;
	bool has_columns = syntax->style == STYLE_COLUMNS;
	size_t width = has_columns ? syntax->cells : 1, count = 0;
	CellEnds found = {(char)(has_columns ? syntax->delimiter : '\n'),
	                  .quotes = syntax_has_quotes(syntax) ? syntax->quotes : QUOTES_NONE};
	Span start = {lines->next, 0};
	PlainRow row = {start, start, start, lines->next};
	const char *unread = lines->next;

	find_cell_ends(&found, lines->next);
	while (count < most && split_plainly(&found, &row, width, rows.column) &&
	       is_plain_key(rows, row.line, row.first_cell, row.key) &&
	       take_key(rows, kind, row.key, &keys[count], &texts[count])) {
		unread = row.next_line;
		count++;
	}
	lines->next += unread - lines->next;
	lines->place.line += count;
	return count;
}

size_t plain_keys_read(Lines *lines, PlainRows rows, Codec *codec, KeyCode *keys, size_t most)
{
	const Syntax *syntax = rows.syntax;
	bool has_columns = syntax->style == STYLE_COLUMNS;
	Span texts[BATCH];

	if (!has_plain_syntax(syntax) || syntax->mend != NULL || syntax->keeps_blanks ||
	    syntax_has_end_comments(syntax) ||
	    (has_columns && syntax->cells < MAX(rows.column + 1, 2)))
		return 0;
	if (codec->kind == KEYS_DEC)
		return read_keys(lines, rows, KEYS_DEC, keys, texts, most);
	if (codec->kind == KEYS_HEX)
		return read_keys(lines, rows, KEYS_HEX, keys, texts, most);

	size_t count =
		codec->kind == KEYS_TEXT ? read_keys(lines, rows, KEYS_TEXT, keys, texts, most) : 0;

	if (count > 0)
		pool_intern_all(&codec->spellings, texts, count, keys);
	for (size_t i = 0; i < count; i++)
		keys[i] |= CODE_POOLED;
	return count;
}
