/* The arrays of lookup code, which all stand together so that a program can have one copy. */
#include <ctype.h>

#include "base/io/output.h"
#include "base/memory.h"
#include "code/emit/lookup.h"

/* A longer array is written as a string of its bytes if it can be, which compiles far faster. */
enum { MOST_LISTED_ITEMS = 50000 };

Snippet array_name(const Renderer *renderer, const char *owner, const char *name)
{
	Snippet whole = snippet_of("lf_%s_%s", owner, name);

	for (char *at = whole.text + strlen("lf_");
	     *at != '\0' && syntax_of(renderer)->has_capital_arrays; at++)
		*at = (char)toupper(*at);
	return whole;
}

static void add(Constants *list, Constant constant)
{
	RESERVE(list->items, list->capacity, list->count + 1);
	list->items[list->count++] = constant;
}

void list_text(Constants *list, Snippet name, TextBuffer text, Array starts, bool is_str,
               const char *remark)
{
	text_append(&text, span_of(""));
	add(list, (Constant){name, snippet_of("%s", remark), starts, text, .is_text = true,
	                     .is_str = is_str});
}

static unsigned unit_bits(Array array)
{
	return array.bits < 8 ? UNIT_BITS : array.bits;
}

static size_t unit_count(Array array)
{
	return (size_t)array_bytes(array) / (unit_bits(array) / 8);
}

static bool is_packed(const Renderer *renderer, Array array, Access access)
{
	return unit_count(array) > MOST_LISTED_ITEMS && !is_in_race(renderer) &&
	       (access == READ_AS_ITEMS ||
	        (access == READ_BY_INDEX && syntax_of(renderer)->indexes_packed_arrays));
}

void list_array(Constants *list, const Renderer *renderer, const char *owner, Array array,
                Access access, const char *remark)
{
	if (array.name != NULL && !array_is_constant(array))
		add(list,
		    (Constant){array_name(renderer, owner, array.name), snippet_of("%s", remark),
		               array, .is_packed = is_packed(renderer, array, access)});
}

void label_last_array(Constants *list, Pool labels)
{
	list->items[list->count - 1].labels = labels;
}

Snippet item_of(const Renderer *renderer, const char *name, Array array, const char *at)
{
	if (is_packed(renderer, array, READ_AS_ITEMS) &&
	    !syntax_of(renderer)->indexes_packed_arrays)
		return snippet_of("lf_packed(%s, %u, %s)", name, array.bits / 8, at);
	return operation(syntax_of(renderer)->item, name, at);
}

bool has_packed_array(const Constants *list)
{
	for (size_t i = 0; i < list->count; i++)
		if (list->items[i].is_packed)
			return true;
	return false;
}

void put_declarations(const Renderer *renderer, const Constants *list)
{
	for (size_t i = 0; i < list->count; i++) {
		const Constant *next = &list->items[i];
		uint64_t size = next->is_text ? next->text.size : array_bytes(next->array);

		if (next->is_text || next->is_packed)
			PUT_PART(renderer, "array declared", "ARRAY", next->name.text, "TYPE",
			         "char", "COUNT", DECIMAL(size + 1));
		else
			PUT_PART(renderer, "array declared", "ARRAY", next->name.text, "TYPE",
			         integer_type(renderer, unit_bits(next->array), false).text,
			         "COUNT", DECIMAL(unit_count(next->array)));
	}
}

/* The literal is broken where a piece starts, and wherever a line is full. */
static void put_long_literal(const Renderer *renderer, Span text, const Array *starts,
                             bool as_bytes)
{
	enum { LINE_COLUMNS = 84, MOST_PIECES_SHOWN = 10000 };
	const LanguageSyntax *syntax = syntax_of(renderer);
	size_t pieces = starts != NULL && starts->count <= MOST_PIECES_SHOWN ? starts->count : 0;
	size_t column = 0, piece = 0;

	put_format("%s%s", syntax->item_indent, as_bytes ? syntax->start_of_bytes : "\"");
	for (Span rest = text; rest.size > 0;) {
		size_t at = text.size - rest.size, end = at;

		while (piece < pieces && starts->items[piece] <= at)
			end = starts->items[piece++] == at && piece < pieces
			              ? (size_t)starts->items[piece]
			              : at;
		/* Rust would drop a blank at the start of a line. */
		if (column > 0 && column + (end - at) > LINE_COLUMNS && rest.bytes[0] != ' ') {
			put_string(syntax->between_lines);
			column = 0;
		} else if (column > 0 && end > at) {
			put_string(syntax->within_line);
			column += strlen(syntax->within_line);
		}

		Escape escape = syntax->escape(&rest, as_bytes);

		put_string(escape.text);
		column += strlen(escape.text);
	}
	put_string("\"");
}

static void put_text(const Renderer *renderer, const Constant *constant)
{
	Span text = {constant->text.bytes, constant->text.size};

	if (text.size > syntax_of(renderer)->longest_literal)
		PUT_PART(renderer, "long text");
	PUT_PART(renderer, "text", "ARRAY", constant->name.text, "TEXT_TYPE",
	         constant->is_str ? "&str" : FORMAT("[u8; %zu]", text.size));
	put_long_literal(renderer, text, &constant->array, !constant->is_str);
	put_string(";\n\n");
}

/* The lowest byte of each item comes first. */
static void put_packed(const Renderer *renderer, const Constant *constant, Numbers units)
{
	size_t width = unit_bits(constant->array) / 8, size = units.count * width;
	char *bytes = NEW(char, size);

	for (size_t i = 0; i < size; i++)
		bytes[i] = (char)(units.values[i / width] >> i % width * 8);
	PUT_PART(renderer, "long text");
	PUT_PART(renderer, "packed array", "ARRAY", constant->name.text, "WIDTH", DECIMAL(width),
	         "COUNT", DECIMAL(size));
	put_long_literal(renderer, (Span){bytes, size}, NULL, true);
	put_format("%s;\n\n", syntax_of(renderer)->end_of_packed);
	free(bytes);
}

/* A comment of C must not hold the marks that open and close one. */
static bool is_fit_for_comment(Span text)
{
	return text.size > 0 && text.size <= SHOWN_BYTES &&
	       memmem(text.bytes, text.size, "/*", 2) == NULL &&
	       memmem(text.bytes, text.size, "*/", 2) == NULL;
}

static void put_labelled(const Renderer *renderer, const Constant *constant)
{
	const LanguageSyntax *syntax = syntax_of(renderer);
	Array array = constant->array;

	PUT_PART(renderer, "array", "TYPE", integer_type(renderer, array.bits, false).text, "ARRAY",
	         constant->name.text, "COUNT", DECIMAL(array.count));
	for (size_t i = 0; i < array.count; i++) {
		Span label = pool_get(&constant->labels, i);

		put_format("%s%s,", syntax->item_indent, HEX(array.items[i]));
		if (is_fit_for_comment(label)) {
			put_format(" %s", syntax->comment_start);
			put_string_literal(renderer, label, NULL, 0);
			put_string(syntax->comment_end);
		}
		put_char('\n');
	}
	PUT_PART(renderer, "end of array");
}

static void put_numbers(Renderer *renderer, const Constant *constant)
{
	Array array = constant->array;
	unsigned bits = unit_bits(array);
	uint64_t *shared = array.bits < 8 ? NEW_ZEROED(uint64_t, unit_count(array)) : NULL;
	Numbers units = {shared != NULL ? shared : array.items, unit_count(array),
	                 bits >= UNIT_BITS ? AS_HEX : AS_UNSIGNED};

	if (shared != NULL) {
		PUT_PART(renderer, "remark", "REMARK",
		         FORMAT("Each number holds %u such items, the first in its lowest bits.",
		                bits / array.bits));
		for (size_t i = 0; i < array.count; i++)
			shared[i * array.bits / bits] |= array.items[i] << i * array.bits % bits;
	}
	if (constant->is_packed)
		put_packed(renderer, constant, units);
	else
		put_array_of(renderer, (IntegerType){bits, false}, constant->name.text, units);
	free(shared);
}

void put_definitions(Renderer *renderer, const Constants *list)
{
	for (size_t i = 0; i < list->count; i++) {
		const Constant *next = &list->items[i];

		PUT_PART(renderer, "remark", "REMARK", next->remark.text);
		if (next->is_text)
			put_text(renderer, next);
		else if (next->labels.count > 0)
			put_labelled(renderer, next);
		else
			put_numbers(renderer, next);
	}
}

void constants_free(Constants *list)
{
	for (size_t i = 0; i < list->count; i++) {
		free(list->items[i].text.bytes);
		pool_free(&list->items[i].labels);
	}
	free(list->items);
}
