#include "read/text/key_reader.h"

/* The ranges were read first, and settled the kind. Under the wrong one, any key finds a range. */
static void check_kind_of_ranges(const Dialect *dialect)
{
	const KindVote *vote = &dialect->vote;
	KeyKind own = kind_vote_result(vote);

	if (dialect->kind == KEYS_TEXT && kind_is_numeric(own))
		die_at(dialect->sample.first->place,
		       "these keys are numbers, but the ranges start at text; "
		       "pick the ranges' columns with --range-fields, or give -k");
	if (dialect->kind == KEYS_HEX && own == KEYS_DEC && vote->mixed_hex == 0)
		note_at(dialect->sample.first->place,
		        "these keys are read as hex, since the ranges are; "
		        "if they are decimal, write both alike");
}

KeyReader key_reader_open(Lines *lines, Dialect dialect, Codec *codec, bool is_kind_given)
{
	KeyReader reader = {.codec = codec, .hex_remedy = "say which with -k hex or -k text"};

	if (dialect.request.may_be_printed) {
		reader.hex_remedy = "put a line \"#keys hex\" or \"#keys text\" first";
		reader.kind_remedy = "correct it, or put a line \"#keys text\" above the rows";
	} else if (codec->kind != KEYS_UNSETTLED && !is_kind_given &&
	           !dialect.request.meets_ranges) {
		reader.kind_remedy = "correct it, or count all inputs with the same lfreq -k";
	} else if (!dialect.request.takes_options) {
		reader.kind_remedy = "correct it, or count with another lfreq -k";
		reader.hex_remedy = "say which with lfreq -k hex or lfreq -k text";
	}
	if (dialect.request.has_values)
		reader.hex_remedy = "say which with -k hex or -k text";
	if (dialect.request.meets_ranges && !is_kind_given)
		check_kind_of_ranges(&dialect);
	if (codec->kind == KEYS_UNSETTLED) {
		kind_vote_check(&dialect.vote, reader.hex_remedy);
		reader.is_provisional = kind_vote_is_provisional(&dialect.vote);
		codec->kind = dialect.kind;
	}
	reader.rows = rows_open(lines, dialect);
	return reader;
}

static const char *remedy_for(const KeyReader *reader, Span key)
{
	Shape shape = shape_of(key);

	if (is_label_of_total(key))
		return "if this row is a total, take it out";
	if (reader->kind_remedy == NULL && looks_like_address(key))
		return "read the keys with -k ip";
	if (shape == SHAPE_SEVERAL_NUMBERS && reader->rows.dialect.request.takes_options)
		return "choose a column with -f, take every word with -w";
	if (shape == SHAPE_MARKED_NUMBER)
		return "take out the marks around its digits";
	if (reader->kind_remedy != NULL)
		return reader->kind_remedy;
	if (reader->codec->kind == KEYS_DEC &&
	    (shape == SHAPE_BARE_HEX || shape == SHAPE_PREFIXED_HEX))
		return "read the keys with -k hex or -k text";
	return "read the keys with -k text";
}

static void reject(KeyReader *reader, Span key)
{
	Rows *rows = &reader->rows;

	if (is_comma_number(key))
		die_at(rows->row.place,
		       "the comma in the number \"%.*s\" is ambiguous; "
		       "take it out or make it a point%s",
		       SHOWN(key),
		       rows->dialect.request.takes_options
		               ? ", choose a column with -f and -d, or use -k text"
		               : "");
	if (key.size == 0)
		rows_reject(rows, "the key is empty; fill it in");
	else
		rows_reject(rows, "\"%.*s\" is not %s; %s", SHOWN(key),
		            kind_of(reader->codec)->noun, remedy_for(reader, key));
}

bool key_reader_take_slowly(KeyReader *reader, Span cell, KeyCode *code)
{
	Codec *codec = reader->codec;
	Place place = reader->rows.row.place;

	/* The file's first lines held only what may be comments, and so did not show the kind. */
	if (codec->kind == KEYS_UNSETTLED)
		codec->kind = KEYS_TEXT;
	if (codec->kind != KEYS_TEXT)
		cell = span_trim(cell);
	if (reader->is_provisional)
		kind_vote_check_key(&reader->rows.dialect.vote, cell, place, reader->hex_remedy);
	if (!key_parse(codec, cell, place, code)) {
		reject(reader, cell);
		return false;
	}
	if (reader->rows.dialect.request.needs_integers && !codec_is_integer(codec, *code))
		die_at(place,
		       "%.*s is no integer, but the ranges start just past their bounds, at integers; "
		       "write one of the table's bounds with a fraction, as in 100.0",
		       SHOWN(cell));
	return true;
}
