/* The keys and numbers in the lines of a framed file, in and out. */
#include "read/format/framed_file.h"

#include <inttypes.h>

#include "base/io/output.h"
#include "core/kinds/codec.h"

void framed_need_cells(const FramedFile *file, size_t least, size_t most, const char *form)
{
	const Row *row = &file->rows.row;

	if (row->filled >= least && row->filled <= most)
		return;
	/* In a pipe, the first line of the next frame may have run on from a row that was cut. */
	for (size_t i = 0; i < row->filled; i++) {
		Span cell = row->cells[i];
		size_t size = strlen(FIRST_LABEL);

		if (i + 3 == row->filled && cell.size >= size &&
		    span_is(span_after(cell, cell.size - size), FIRST_LABEL))
			frame_die_of_cut(file->rows.row.place);
	}
	die_at(file->rows.row.place, "%s: the line should be %s, but has %s; correct it",
	       row->filled < least ? "a column is missing"
	                           : "too many columns, or a comma in a number",
	       form, row_describe(row).text);
}

void framed_agree_on_kind(Codec *codec, KeyKind declared, Place place)
{
	if (codec->kind != KEYS_UNSETTLED && codec->kind != declared)
		die_at(place,
		       "these keys are %s, but the others are %s; "
		       "count all inputs with the same lfreq -k",
		       key_kinds[declared]->name, key_kinds[codec->kind]->name);
	codec->kind = declared;
}

/* We write no exponents, and a spreadsheet writes one where it has dropped digits. */
static bool was_rounded(const FramedFile *file, Span key)
{
	enum { DIGITS_SHOWN = 11 };
	Decimal decimal;

	return file->stage == IN_FRAME && key.size > 4 && key.bytes[key.size - 3] == '+' &&
	       decimal_parse(key, &decimal) && decimal.exponent > DIGITS_SHOWN &&
	       decimal.exponent > (int64_t)key.size - 5;
}

KeyCode framed_key(FramedFile *file, size_t cell)
{
	Span text = file->rows.row.cells[cell];
	Place place = file->rows.row.place;
	KeyBuffer buffer;
	KeyCode code;

	if (!file->kind_checked) {
		if (file->declared == KEYS_UNSETTLED)
			file->declared =
				file->codec->kind != KEYS_UNSETTLED ? file->codec->kind : KEYS_DEC;
		framed_agree_on_kind(file->codec, file->declared, place);
		file->kind_checked = true;
	}
	if (file->declared != KEYS_TEXT)
		text = span_trim(text);
	else if (file->format != FORMAT_BARE || file->rows.syntax.is_printed ||
	         key_escapes(text) == ESCAPES_LIKELY)
		text = key_unescape(text, place, &buffer);
	if (file->declared == KEYS_DEC && was_rounded(file, text))
		die_at(place,
		       "the key %.*s was rounded, by a spreadsheet or awk; "
		       "have it treat the keys as text",
		       SHOWN(text));
	if ((file->holdings & HOLDS_RANGES) != 0 ? key_parse_start(file->codec, text, place, &code)
	                                         : key_parse(file->codec, text, place, &code))
		return code;
	if (text.size == 0)
		die_at(place, "a key is missing; correct the line");
	die_at(place,
	       "\"%.*s\" is not %s%s; "
	       "correct it, or put a line \"#keys text\" above the rows",
	       SHOWN(text), key_kinds[file->declared]->noun,
	       is_comma_number(text) ? ", for the comma in it" : "");
}

uint64_t framed_whole(const FramedFile *file, size_t cell, const char *what)
{
	Span text = span_trim(file->rows.row.cells[cell]);
	uint64_t value;

	if (!parse_count(text, &value))
		die_at(file->rows.row.place,
		       "the %s \"%.*s\" is not a plain whole number from 0 up%s; correct it", what,
		       SHOWN(text), is_comma_number(text) ? ", for the comma in it" : "");
	return value;
}

void framed_put_first_line(Format format, Holdings holdings)
{
	put_format(FIRST_LABEL "\t%s\t%u\n", format_name(format), version_for(holdings));
}

void framed_put_contents(KeyKind kind, Holdings holdings)
{
	put_format("#keys\t%s\n", key_kinds[kind]->name);
	for (Holdings one = 1; one <= LAST_NAMED_HOLDING; one *= 2)
		if ((holdings & one) != 0)
			put_format("#holds\t%s\n", holding_name(one));
}

void framed_put_key(const Codec *codec, KeyCode code, char after)
{
	KeyBuffer buffer;

	if (!code_is_integer(codec, code)) {
		put_cell(key_printed(codec, code, &buffer), after);
		return;
	}
	if (integer_of_code(code) < 0)
		put_char('-');
	put_number_cell((uint64_t)imaxabs(integer_of_code(code)), after);
}

void framed_put_end(void)
{
	put_string("#end\n");
}
