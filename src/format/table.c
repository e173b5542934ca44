#include "format/table.h"

#include "format/table_line.h"
#include "text/guess.h"
#include "text/key_text.h"
#include "text/number.h"

static const char moved_lines[] = "if it went through sort, head or tail, keep its # lines in "
				  "place or drop them all with grep -v '^#'";

void table_die_of_cut(Place place)
{
	die_at(place, "the input is cut off before its #end line; the program that wrote it "
	              "failed, so run that again");
}

static _Noreturn void die_of_lines_above(Place place)
{
	die_at(place, "other lines stand above the table's first line; take them out, or, %s",
	       moved_lines);
}

static void start_frame(Table *table)
{
	const Record *record = &table->record;
	uint64_t version;

	if (table->frame == FRAME_OPEN || table->input->ending == '\0')
		table_die_of_cut(table->place);
	if (table->frame == FRAME_BARE_ROWS)
		die_of_lines_above(table->place);
	table_need_cells(table, 3, SIZE_MAX, FIRST_LABEL " FORMAT VERSION");

	Format format = table_named_format(record);

	if (format == FORMAT_BARE)
		die_at(table->place,
		       "the format \"%.*s\" is unknown; a newer lazyfinger may read it",
		       SHOWN(record->cells[1]));
	if (!parse_whole(span_trim(record->cells[2]), &version) || version != FORMAT_VERSION)
		die_at(table->place,
		       "this is %s version %.*s, and this lazyfinger reads version %d; "
		       "a newer one may read it",
		       format_name(format), SHOWN(record->cells[2]), FORMAT_VERSION);
	if (table->frame == FRAME_CLOSED && (format != FORMAT_COUNTS || table->format != format))
		die_at(table->place,
		       "a second table (%s) starts here; only count tables add up, so "
		       "give one at a time",
		       format_name(format));
	table->format = format;
	table->frame = FRAME_OPEN;
	table->has_keys_line = false;
}

static void declare_kind(Table *table)
{
	/* The next table of a pipe may have started in the middle of a line. */
	if (table->has_keys_line)
		table_die_of_cut(table->place);
	table_need_cells(table, 2, 2, "#keys KIND");
	table->has_keys_line = true;
	table->kind_checked = false;
	for (unsigned i = 0; key_kind_names[i] != NULL; i++) {
		if (span_is(span_trim(table->record.cells[1]), key_kind_names[i])) {
			table->declared = (KeyKind)(KEYS_DEC + i);
			return;
		}
	}
	die_at(table->place, "the kind of key \"%.*s\" is unknown; it must be dec, hex or text",
	       SHOWN(table->record.cells[1]));
}

static bool holds_first_line(Span comment)
{
	for (size_t i = 1; i < comment.size; i++)
		if (span_starts(span_after(comment, i), FIRST_LABEL "\t"))
			return true;
	return false;
}

static TableLine finish(const Table *table)
{
	Place end = {table->place.file, MAX(table->input->place.line, 1)};

	if (table->frame == FRAME_OPEN ||
	    (table->frame == FRAME_BEFORE && table->format != FORMAT_BARE))
		table_die_of_cut(end);
	if (table->frame == FRAME_BEFORE)
		die_at(end, "the input is empty or cut off: it has no rows and no #end line; check "
		            "the program that wrote it");
	return TABLE_DONE;
}

/* Returns whether the line is one for the caller. */
static bool take_line(Table *table, LineKind kind, Span line)
{
	if (kind == LINE_COMMENT) {
		bool starts_next = table->input->ending == '\0' && table->frame == FRAME_CLOSED &&
		                   strncmp(FIRST_LABEL, line.bytes, line.size) == 0;

		if (starts_next || holds_first_line(line))
			table_die_of_cut(table->place);
		return false;
	}
	if (kind == LINE_FIRST) {
		start_frame(table);
		return true;
	}
	if (table->frame == FRAME_CLOSED)
		die_at(table->place, "the table goes on after its #end line; %s", moved_lines);
	if (kind == LINE_ROW && table->place.line < table->frame_line)
		die_of_lines_above(table->place);
	if (kind == LINE_END)
		table->frame = FRAME_CLOSED;
	else if (table->frame == FRAME_OPEN && table->input->ending == '\0')
		table_die_of_cut(table->place);
	else if (kind == LINE_KEYS)
		declare_kind(table);
	else if (table->frame == FRAME_BEFORE)
		table->frame = FRAME_BARE_ROWS;
	return kind == LINE_ROW || (kind == LINE_FINGER && table->format != FORMAT_TREE);
}

TableLine table_next(Table *table)
{
	Span line;

	while (input_line(table->input, &line)) {
		table->place = table->input->place;

		LineKind kind = table_split_line(table, line);

		record_check_closed(table->record.unclosed);
		if (kind == LINE_EMPTY)
			table->last_empty_line = table->place.line;
		if (kind == LINE_EMPTY ||
		    (kind == LINE_ROW && table->place.line <= table->title_end) ||
		    !take_line(table, kind, line))
			continue;
		if (kind == LINE_FIRST)
			return TABLE_START;
		return kind == LINE_ROW ? TABLE_ROW : TABLE_FINGER;
	}
	return finish(table);
}

void table_close(Table *table)
{
	record_free(&table->record);
	input_close(table->input);
}

void table_need_cells(const Table *table, size_t least, size_t most, const char *form)
{
	const Record *record = &table->record;

	if (record->filled >= least && record->filled <= most)
		return;
	for (size_t i = 0; i < record->filled; i++) {
		Span cell = record->cells[i];
		size_t size = strlen(FIRST_LABEL);

		if (i + 3 == record->filled && cell.size >= size &&
		    span_is(span_after(cell, cell.size - size), FIRST_LABEL))
			table_die_of_cut(table->place);
	}
	die_at(table->place, "%s: the line should be %s, but has %s; correct it",
	       record->filled < least ? "a column is missing"
	                              : "too many columns, or a comma in a number",
	       form, record_describe(record).text);
}

static void check_kind(Table *table)
{
	Codec *codec = table->codec;

	if (table->declared == KEYS_UNSETTLED)
		table->declared = codec->kind == KEYS_UNSETTLED ? KEYS_DEC : codec->kind;
	if (codec->kind != KEYS_UNSETTLED && codec->kind != table->declared)
		die_at(table->place,
		       "these keys are %s, but the others are %s; count all inputs with "
		       "the same -k",
		       key_kind_name(table->declared), key_kind_name(codec->kind));
	codec->kind = table->declared;
	table->kind_checked = true;
}

/* We write no exponents, and a spreadsheet writes one where it has dropped digits. */
static bool was_rounded(const Table *table, Span key)
{
	enum { DIGITS_SHOWN = 11 };
	Decimal decimal;

	return table->frame == FRAME_OPEN && key.size > 4 && key.bytes[key.size - 3] == '+' &&
	       decimal_parse(key, &decimal) && decimal.exponent > DIGITS_SHOWN &&
	       decimal.exponent > (int64_t)key.size - 5;
}

KeyCode table_key(Table *table, size_t cell)
{
	Span text = table->record.cells[cell];
	KeyBuffer buffer;
	KeyCode code;

	if (!table->kind_checked)
		check_kind(table);
	if (table->declared != KEYS_TEXT)
		text = span_trim(text);
	else
		text = key_unescape(text, table->place, &buffer);
	if (table->declared == KEYS_DEC && was_rounded(table, text))
		die_at(table->place,
		       "the key %.*s was rounded, by a spreadsheet or awk; have it "
		       "treat the keys as text",
		       SHOWN(text));
	if (key_parse(table->codec, text, table->place, &code))
		return code;
	if (text.size == 0)
		die_at(table->place, "a key is missing; correct the line");
	die_at(table->place,
	       "\"%.*s\" is not a %s key%s; correct it, or put a line \"#keys text\" "
	       "above the rows",
	       SHOWN(text), key_kind_name(table->declared),
	       is_comma_number(text) ? ", for the comma in it" : "");
}

uint64_t table_whole(const Table *table, size_t cell, const char *what)
{
	Span text = span_trim(table->record.cells[cell]);
	uint64_t value;

	if (!parse_count(text, &value))
		die_at(table->place,
		       "the %s \"%.*s\" is not a plain whole number from 0 up%s; correct it", what,
		       SHOWN(text), is_comma_number(text) ? ", for the comma in it" : "");
	return value;
}

void table_die_of_format(const Table *table, Format wanted)
{
	static const char *const nouns[] = {"a count table", "a tree", "a forest", "weights",
	                                    "a trace"};
	Format found = table->format;
	const char *remedy = "count the trace with lfreq and give that";

	if (found == FORMAT_BARE && table->columns == 3)
		found = FORMAT_COUNTS;
	if (found == FORMAT_BARE && table->columns == 2 && wanted == FORMAT_COUNTS)
		remedy = "pipe it through lfreq: with -f for one column, with -p for pairs";
	else if (found == FORMAT_BARE)
		remedy = wanted == FORMAT_COUNTS ? "pipe it through lfreq first"
		                                 : "pipe it through lfreq and lfopt first";
	else if (wanted == FORMAT_TREE && found == FORMAT_WEIGHTS)
		remedy = "pipe it through lfweights first";
	else if (wanted == FORMAT_TREE && found == FORMAT_COUNTS)
		remedy = "pipe it through lfopt first";
	else if (found == FORMAT_FOREST && wanted != FORMAT_COUNTS)
		remedy = "build a tree with lfopt, without -m multi";
	else if (found != FORMAT_WEIGHTS)
		remedy = "that is for lfrun, as in: lfreq trace | lfopt | lfrun trace";
	die_at(table->place, "the input looks like %s, not %s; %s", nouns[found], nouns[wanted],
	       remedy);
}
