/* Text keys in a list of pairs or frequencies, which lfreq may have printed with escapes. */
#include "read/demand/demand.h"

static Span unescaped(PrintedKeys *printed, const Rows *rows, Span key, KeyBuffer *buffer)
{
	bool is_printed = rows->syntax.is_printed;
	Escapes escapes = key_escapes(key);

	if (is_printed && !rows->layout.request.has_frame &&
	    (escapes == ESCAPES_POSSIBLE || span_trim(key).size < key.size ||
	     (key.size > 1 && key.bytes[0] == '"' && span_end(key)[-1] == '"')))
		occur(&printed->literal, rows->row.place);
	if ((escapes == ESCAPES_POSSIBLE && is_printed) ||
	    (escapes == ESCAPES_LIKELY &&
	     (printed->may_be_escaped || request_may_be_printed(&rows->layout.request))))
		return key_unescape(key, rows->row.place, buffer);
	return key;
}

bool printed_key_take(PrintedKeys *printed, KeyReader *reader, Role role, KeyCode *code)
{
	Span key = rows_cell(&reader->rows, role);
	KeyBuffer buffer;

	if (reader->codec->kind == KEYS_TEXT)
		key = unescaped(printed, &reader->rows, key, &buffer);
	return key_reader_take(reader, key, code);
}
