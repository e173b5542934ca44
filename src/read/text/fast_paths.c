#include "read/text/fast_paths.h"

#include "base/bits.h"
#include "base/number.h"
#include "read/text/shape.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

/* Finds bytes in text, sixteen at a time. Bit i of a result stands for byte i. */
enum { MARK_STRIDE = 16 };

/* The bytes that are at most `most`, which is below 0x80, once the bits of `flip` are flipped. */
static inline unsigned marks_up_to(const char *text, char most, char flip)
{
#ifdef __SSE2__
	__m128i bytes = _mm_xor_si128(_mm_loadu_si128((const void *)text), _mm_set1_epi8(flip));
	__m128i capped = _mm_min_epu8(bytes, _mm_set1_epi8(most));

	return (unsigned)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, capped));
#else
	unsigned marks = 0;

	for (size_t i = 0; i < MARK_STRIDE; i += 8) {
		uint64_t word = load_word(text + i) ^ (uint8_t)flip * EACH_BYTE;
		uint64_t low = 0x7f * EACH_BYTE;
		uint64_t tops = ~(((word & low) + (low - (uint8_t)most * EACH_BYTE)) | word | low);

		/* The product gathers the top bit of each byte. */
		marks |= (unsigned)((tops >> 7) * UINT64_C(0x0102040810204080) >> 56) << i;
	}
	return marks;
#endif
}

static inline unsigned marks_equal(const char *text, char byte)
{
	return marks_up_to(text, 0, byte);
}

enum { STRIDE = 64, MOST_DIGITS = 16 };

_Static_assert((int)STRIDE <= (int)LINES_MARGIN, "a stride may start at the end of the input");

/* The same two for a whole stride. */
static inline uint64_t find_up_to(const char *text, char most, char flip)
{
	return marks_up_to(text, most, flip) | (uint64_t)marks_up_to(text + 16, most, flip) << 16 |
	       (uint64_t)marks_up_to(text + 32, most, flip) << 32 |
	       (uint64_t)marks_up_to(text + 48, most, flip) << 48;
}

static inline uint64_t find_equal(const char *text, char byte)
{
	return find_up_to(text, 0, byte);
}

/* From offset n, this keeps the last n of 16 bytes. */
static const char keep_last[] = "\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0"
				"\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff";

#ifdef __SSE2__
/* Reads the 1 to 16 bytes before `end`. Returns whether they are all digits. */
static inline bool read_digits(const char *end, size_t size, uint64_t *value)
{
	__m128i bytes =
		_mm_xor_si128(_mm_loadu_si128((const void *)(end - 16)), _mm_set1_epi8('0'));
	__m128i digits = _mm_and_si128(bytes, _mm_loadu_si128((const void *)(keep_last + size)));

	/* Neighbours join into 8 numbers of two digits, then 4 of four, then 2 of eight. */
	__m128i twos = _mm_srli_epi16(_mm_mullo_epi16(digits, _mm_set1_epi16(10 << 8 | 1)), 8);
	__m128i fours = _mm_madd_epi16(twos, _mm_set1_epi32(1 << 16 | 100));
	__m128i eights =
		_mm_madd_epi16(_mm_packs_epi32(fours, fours), _mm_set1_epi32(1 << 16 | 10000));
	uint32_t halves[4];

	memcpy(halves, &eights, sizeof halves);
	*value = halves[0] * UINT64_C(100000000) + halves[1];
	return _mm_movemask_epi8(_mm_adds_epu8(digits, _mm_set1_epi8(0x80 - 10))) == 0;
}
#else
/* The value of eight digits, each 0 to 9 in a byte, the most significant in the lowest. */
static inline uint64_t eight_digits(uint64_t digits)
{
	digits = (digits * (10 << 8 | 1)) >> 8 & UINT64_C(0x00ff00ff00ff00ff);
	digits = (digits * (100 << 16 | 1)) >> 16 & UINT64_C(0x0000ffff0000ffff);
	return (digits * (UINT64_C(10000) << 32 | 1)) >> 32;
}

static inline bool read_digits(const char *end, size_t size, uint64_t *value)
{
	uint64_t high = (load_word(end - 16) ^ '0' * EACH_BYTE) & load_word(keep_last + size);
	uint64_t low = (load_word(end - 8) ^ '0' * EACH_BYTE) & load_word(keep_last + size + 8);
	uint64_t past_nine = (0x80 - 10) * EACH_BYTE;

	*value = eight_digits(high) * 100000000 + eight_digits(low);
	return (((high + past_nine) | high | (low + past_nine) | low) & 0x80 * EACH_BYTE) == 0;
}
#endif

ALWAYS_INLINE bool read_decimal(const char *line, const char *end, KeyCode *key)
{
	uint64_t negative = *line == '-', value;
	size_t size = (size_t)(end - line) - (size_t)negative;

	if (size - 1 >= MOST_DIGITS || !read_digits(end, size, &value))
		return false;
	*key = CODE_OF_ZERO + ((value ^ (0 - negative)) + negative);
	return true;
}

static inline bool read_hex(const char *line, const char *end, KeyCode *key)
{
	return (size_t)(end - line) <= MOST_DIGITS + 2 &&
	       parse_hex(span_between(line, end), key) == HEX_VALID;
}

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

enum { LONGEST_PLAIN = 4096 };

static inline bool is_filler(char byte)
{
	return is_blank(byte) || byte == ',' || byte == ';' || byte == '"';
}

static inline bool starts_plainly(const char *text)
{
	while (is_filler(*text))
		text++;
	return (unsigned char)*text > '%' && *text != BYTE_ORDER_MARK[0];
}

/* Returns false unless the cell's quotes, if it has any, are its first and last byte. */
static inline bool take_cell(Row *row, const Syntax *syntax, Span cell, unsigned quotes)
{
	if (!syntax->keeps_blanks)
		cell = span_trim(cell);
	if (quotes > 0) {
		if (quotes != 2 || cell.bytes[0] != '"' || span_end(cell)[-1] != '"' ||
		    (syntax->quotes == QUOTES_BACKSLASH && span_has(cell, '\\')))
			return false;
		cell = (Span){cell.bytes + 1, cell.size - 2};
	}
	row_add(row, cell);
	return true;
}

/* Returns the end of the line, or NULL. */
static inline const char *split(Row *row, const Syntax *syntax, const char *line, char delimiter)
{
	const char *start = line;
	char quote = syntax_has_quotes(syntax) ? '"' : '\0';
	bool has_end_comments = syntax->end_comments > END_COMMENTS_NONE;
	unsigned quotes = 0;

	for (const char *stride = line; stride < line + LONGEST_PLAIN; stride += MARK_STRIDE) {
		unsigned marks = marks_up_to(stride, '\r', 0) | marks_equal(stride, delimiter) |
		                 marks_equal(stride, quote);

		if (has_end_comments)
			marks |= marks_equal(stride, '#');

		for (; marks != 0; marks &= marks - 1) {
			const char *at = stride + lowest_bit(marks);
			bool is_end = *at == '\n' || (*at == '\r' && at[1] == '\n');

			if (*at == '"') {
				quotes++;
				continue;
			}
			if (!is_end && !is_delimiter(delimiter, *at))
				return NULL;
			if (!is_end && quotes == 1)
				continue;
			if ((at > start || delimiter != BLANKS) &&
			    !take_cell(row, syntax, span_between(start, at), quotes))
				return NULL;
			if (is_end)
				return at;
			start = at + 1;
			quotes = 0;
		}
	}
	return NULL;
}

bool plain_row_read(Row *row, const Syntax *syntax, Lines *lines)
{
	const char *line = lines->next;
	bool has_columns = syntax->style == STYLE_COLUMNS;

	if (syntax->tail != '\0' || syntax->style >= STYLE_COUNTED || !starts_plainly(line) ||
	    (has_columns ? syntax->cells == 1 : is_filler(*line)))
		return false;
	row->count = row->filled = 0;

	const char *end = split(row, syntax, line, (char)(has_columns ? syntax->delimiter : '\n'));

	if (end == NULL || row->filled == 0 ||
	    (has_columns ? row->count == 1 : is_filler(end[-1]) || end[-1] == syntax->delimiter))
		return false;
	lines->next += end - line + 1 + (*end == '\r');
	lines->ending = '\n';
	row->last_line = ++lines->place.line;
	row->place = lines->place;
	row->line = span_between(line, end);
	row->tail = span_between(end, end);
	row->has_quotation = row->is_unclosed = false;
	return true;
}

/* Goes through the bytes that end a cell, up to the first that the careful reader must see. */
typedef struct {
	const char *stride;
	uint64_t ends; /* that are left in it */
	bool is_last;
} CellEnds;

ALWAYS_INLINE CellEnds find_cell_ends(const char *stride, char delimiter, char quote)
{
	uint64_t newlines = find_equal(stride, '\n'),
		 ends = newlines | find_equal(stride, delimiter);
	uint64_t odd = (find_up_to(stride, '\r', 0) | find_equal(stride, quote)) & ~ends;

	/* The text ends in NULs, so a stride with a return last has another byte behind it. */
	if (odd != 0) {
		uint64_t returns = find_equal(stride, '\r');
		bool is_split = returns >> (STRIDE - 1) != 0 && stride[STRIDE] == '\n';

		odd &= ~(returns & (newlines >> 1 | (uint64_t)is_split << (STRIDE - 1)));
	}
	return (CellEnds){stride, ends & ((odd & (0 - odd)) - 1), odd != 0};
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
	       !is_label_of_total(span_trim(first_cell)) && !is_label_of_total(key);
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
ALWAYS_INLINE const char *next_cell_end(CellEnds *found, char delimiter, char quote)
{
	while (found->ends == 0) {
		if (found->is_last)
			return NULL;
		*found = find_cell_ends(found->stride + STRIDE, delimiter, quote);
	}

	const char *end = found->stride + lowest_bit(found->ends);

	found->ends &= found->ends - 1;
	return end;
}

typedef struct {
	Span line, first_cell, key;
	const char *next_line;
} PlainRow;

/* Returns false unless the row has just so many cells. Between blanks, none may be empty. */
ALWAYS_INLINE bool split_plainly(CellEnds *found, PlainRow *row, size_t width, size_t column,
                                 char delimiter, char quote)
{
	const char *line = row->next_line, *start = line;

	for (size_t i = 0; i < width; i++) {
		const char *end = next_cell_end(found, delimiter, quote);

		if (end == NULL || (*end == '\n') != (i + 1 == width))
			return false;

		Span cell = span_between(start, end - (end > start && end[-1] == '\r'));

		if (delimiter == BLANKS && cell.size == 0)
			return false;
		row->first_cell = i == 0 ? cell : row->first_cell;
		row->key = i == column ? cell : row->key;
		row->line = span_between(line, span_end(cell));
		start = end + 1;
	}
	row->next_line = start;
	row->key = span_trim(row->key);
	return true;
}

/* Text keys are left in `texts`. */
ALWAYS_INLINE size_t read_keys(Lines *lines, PlainRows rows, KeyKind kind, KeyCode *keys,
                               Span *texts, size_t most)
{
	const Syntax *syntax = rows.syntax;
	bool has_columns = syntax->style == STYLE_COLUMNS;
	char delimiter = (char)(has_columns ? syntax->delimiter : '\n');
	char quote = syntax_has_quotes(syntax) ? '"' : '\0';
	size_t width = has_columns ? syntax->cells : 1, count = 0;
	CellEnds found = find_cell_ends(lines->next, delimiter, quote);
	PlainRow row = {.next_line = lines->next};
	const char *unread = lines->next;

	while (count < most && split_plainly(&found, &row, width, rows.column, delimiter, quote) &&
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

	if (syntax->tail != '\0' || syntax->mend != NULL || syntax->style >= STYLE_COUNTED ||
	    syntax->keeps_blanks || syntax->end_comments > END_COMMENTS_NONE ||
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
