#include "read/text/key_reader.h"

KeyReader key_reader_open(Lines *lines, const ReadRequest *request, Codec *codec)
{
	bool is_kind_borrowed = codec->kind != KEYS_UNSETTLED && !request->meets_ranges &&
	                        request->stated.kind == KEYS_UNSETTLED;

	codec->kind = request->reading.kind;
	return (KeyReader){rows_open(lines, layout_of(lines, request)), codec, is_kind_borrowed};
}

static const char *hex_remedy(const ReadRequest *request)
{
	if (request_may_be_printed(request))
		return "put a line \"#keys hex\" or \"#keys text\" first";
	return request->content == CONTENT_KEYS ? "say which with lfreq -k hex or lfreq -k text"
	                                        : "say which with -k hex or -k text";
}

void die_of_hex_widths(const ReadRequest *request, Place place)
{
	die_at(place,
	       "the keys look like hex numbers of differing widths, "
	       "which sort one way as numbers and another as text; %s",
	       hex_remedy(request));
}

void die_of_hex_exponent(const ReadRequest *request, Place place)
{
	die_at(place,
	       "the keys are of one width and all read as hex, "
	       "but this one may also be a decimal with an exponent; %s",
	       hex_remedy(request));
}

/* A key may show that the first lines were hex after all. */
static void check_hex_width(const ReadRequest *request, Span key, Place place)
{
	const Reading *reading = &request->reading;

	if (reading->kind == KEYS_TEXT && key.size != reading->hex_width && is_bare_hex(key))
		die_of_hex_widths(request, place);
	if (reading->kind != KEYS_TEXT && key.size == reading->hex_width && is_bare_hex(key) &&
	    has_exponent(key))
		die_of_hex_exponent(request, place);
}

static const char *remedy_for(const KeyReader *reader, Span key)
{
	const ReadRequest *request = &reader->rows.layout.request;
	Shape shape = shape_of(key);

	if (is_label_of_total(key))
		return "if this row is a total, take it out";
	if (shape == SHAPE_SEVERAL_NUMBERS && request->content == CONTENT_SEARCHES &&
	    !request_has_columns(request) && request->stated.style == STYLE_COLUMNS)
		return "choose a column with -f, or take every word with -w";
	if (shape == SHAPE_MARKED_NUMBER)
		return "take out the marks around its digits";
	if (request_may_be_printed(request))
		return "correct it, or put a line \"#keys text\" above the rows";
	if (request->stated.kind != KEYS_UNSETTLED || request->tree_keys != NULL ||
	    request->reading.format->reading.kind != KEYS_UNSETTLED)
		return "correct it";
	if (reader->is_kind_borrowed || request->content == CONTENT_KEYS)
		return "correct it, or count all inputs with the same lfreq -k";
	if (looks_like_address(key))
		return "correct it, or read the keys with -k ip";
	if (reader->codec->kind == KEYS_DEC &&
	    (shape == SHAPE_BARE_HEX || shape == SHAPE_PREFIXED_HEX))
		return "correct it, or read the keys with -k hex or -k text";
	/* As text, the bounds of ranges would sort wrongly. */
	return request_has_ranges(request) || request->meets_ranges
	               ? "correct it"
	               : "correct it, or read the keys with -k text";
}

static void reject(KeyReader *reader, Span key)
{
	Rows *rows = &reader->rows;
	const ReadRequest *request = &rows->layout.request;

	if (is_comma_number(key))
		die_at(rows->row.place,
		       "the comma in the number \"%.*s\" is ambiguous; take it out or make it a point%s",
		       SHOWN(key),
		       request->content == CONTENT_SEARCHES && request->stated.delimiter == '\0' &&
		                       rows->syntax.style == STYLE_LINE
		               ? ", or, if it parts columns, choose one with -d , and -f"
		               : "");
	if (key.size == 0)
		rows_reject(rows, "the key is empty; fill it in");
	else
		rows_reject(rows, "\"%.*s\" is not %s; %s%s", SHOWN(key),
		            kind_of(reader->codec)->noun, remedy_for(reader, key),
		            request->content == CONTENT_TABLE ? advice_on_columns(request) : "");
}

void key_reader_check_rounding(KeyReader *reader, Span cell)
{
	enum { DIGITS_OF_AWK = 6 };
	const char *sign = cell.size > 2 ? memchr(cell.bytes + 1, '+', cell.size - 1) : NULL;
	int64_t written = 0;
	Decimal decimal;

	if (sign == NULL || !request_takes_trace_options(&reader->rows.layout.request) ||
	    !decimal_parse(cell, &decimal))
		return;
	for (const char *byte = cell.bytes; byte < sign; byte++)
		written += is_digit(*byte);
	if (decimal.exponent > written && decimal.exponent > DIGITS_OF_AWK)
		occur(&reader->rows.rounded, reader->rows.row.place);
}

bool key_reader_take_slowly(KeyReader *reader, Span cell, KeyCode *code)
{
	const ReadRequest *request = &reader->rows.layout.request;
	Codec *codec = reader->codec;
	Place place = reader->rows.row.place;

	/* The file's first lines held only what may be comments, and so did not show the kind. */
	if (codec->kind == KEYS_UNSETTLED)
		codec->kind = KEYS_TEXT;
	if (codec->kind != KEYS_TEXT)
		cell = span_trim(cell);
	if (request->reading.hex_width > 0)
		check_hex_width(request, cell, place);
	if (cell.size == 0 && request->reading.format->may_lack_key) {
		rows_pass_over(&reader->rows, FATE_OTHER);
		return false;
	}
	if (!key_parse(codec, cell, place, code)) {
		reject(reader, cell);
		return false;
	}
	if (codec->kind == KEYS_DEC)
		key_reader_check_rounding(reader, cell);
	if (request->needs_integers && !codec_is_integer(codec, *code))
		die_at(place,
		       "%.*s is no integer, but the ranges start just past their bounds, at integers; "
		       "write one of the table's bounds with a fraction, as in 100.0",
		       SHOWN(cell));
	return true;
}
