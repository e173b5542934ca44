#include "read/format/table.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/number.h"
#include "read/guess/guess.h"
#include "read/known/formats.h"

/* Between tabs, a text key is exactly the bytes that stand there, and so is a listing's value. */
static void set_quotes(Table *table)
{
	Rows *rows = &table->rows;
	bool is_listing = table->format == FORMAT_LISTING;

	rows->has_text_keys = !kind_is_numeric(table->declared);
	rows->syntax.keeps_blanks =
		table->stage == IN_FRAME &&
		(table->declared == KEYS_TEXT || (is_listing && table->is_as_written));
	rows->syntax.is_printed = rows->syntax.keeps_blanks && !table->from_spreadsheet;
	/*
	 * In a listing of text keys, a row may have no number in it, and a row of one cell is a
	 * hole.
	 */
	rows->is_literal = is_listing && table->declared == KEYS_TEXT && rows->syntax.is_printed;
	rows->tries_other_delimiters &= !(is_listing && table->declared == KEYS_TEXT);
}

Table table_open(const char *path, LineUse use, Codec *codec)
{
	Lines *lines = lines_open(path, use);
	Frame frame = frame_peek(lines);

	return (Table){.lines = lines, .codec = codec, .frame = frame, .format = frame.format};
}

static ReadRequest request_rows(const Table *table)
{
	bool has_pairs = table->format == FORMAT_COUNTS;

	return (ReadRequest){CONTENT_OUR_ROWS,
	                     .reading = {.format = &known_formats[KNOWN_PLAIN],
	                                 .comments = {true, 1, {{"#", .is_soft = true}}},
	                                 .fields = {{1, .is_optional = true},
	                                            {has_pairs ? 2 : 0, .is_optional = true},
	                                            {has_pairs ? 3 : 2, .is_optional = true}},
	                                 .kind = table->frame.kind != KEYS_UNSETTLED
	                                                 ? table->frame.kind
	                                                 : table->codec->kind},
	                     .has_frame = true};
}

size_t table_bare_columns(const Table *table)
{
	ReadRequest request = request_rows(table);

	request.is_trial = true;
	return reading_settle(table->lines, &request).first_width;
}

void table_start(Table *table)
{
	ReadRequest request = request_rows(table), found = request;

	/* A whole frame leaves nothing to find, and one with no #keys line only the kind. */
	found.is_trial = table->format != FORMAT_BARE;
	if (table->format == FORMAT_BARE || request.reading.kind == KEYS_UNSETTLED)
		table->columns = reading_settle(table->lines, &found).first_width;
	table->declared = found.reading.kind;
	request.reading.kind = KEYS_UNSETTLED;
	table->rows = rows_open(table->lines,
	                        table->format == FORMAT_BARE
	                                ? layout_of(table->lines, &found)
	                                : (Layout){request, .sample.syntax.delimiter = '\t'});
	table->rows.syntax.keeps_lines = true;
}

static void start_frame(Table *table)
{
	const Row *row = &table->rows.row;

	if (table->stage == IN_FRAME || table->lines->ending == '\0')
		frame_die_of_cut(row->place);
	if (table->stage == IN_BARE_ROWS)
		frame_die_of_lines_above(row->place);
	table_need_cells(table, 3, SIZE_MAX, FIRST_LABEL " FORMAT VERSION");

	Format format = format_named(row->cells[1]);
	unsigned newest = version_for(holdings_allowed(format));

	if (format == FORMAT_BARE)
		die_at(row->place, "the format \"%.*s\" is unknown; a newer lazyfinger may read it",
		       SHOWN(row->cells[1]));
	if (!parse_whole(span_trim(row->cells[2]), &table->version) || table->version == 0 ||
	    table->version > newest)
		die_at(row->place,
		       "this is %s version %.*s, and this lazyfinger reads versions 1 to %u; "
		       "a newer one may read it",
		       format_name(format), SHOWN(row->cells[2]), newest);
	if (table->stage == AFTER_FRAME && (format != FORMAT_COUNTS || table->format != format))
		die_at(row->place,
		       "a second table (%s) starts here; "
		       "only count tables add up, so give one at a time",
		       format_name(format));
	table->format = format;
	table->start = row->place;
	table->stage = IN_FRAME;
	table->has_keys_line = table->has_rows = false;
	table->holdings = 0;
}

static void declare_holding(Table *table)
{
	const Row *row = &table->rows.row;

	table_need_cells(table, 2, 2, "#holds WHAT");

	Holdings holding = holding_named(row->cells[1]);

	if (table->has_rows)
		frame_die_of_late_label(row->place);
	if ((holding & holdings_allowed(table->format)) == 0 ||
	    version_for(holding) > table->version)
		die_at(row->place,
		       "this table holds \"%.*s\", which is unknown; a newer lazyfinger may read it",
		       SHOWN(row->cells[1]));
	table->holdings |= holding;
	table->all_holdings |= holding;
	if ((table->holdings & HOLDS_PLACES) != 0 && table->holdings != HOLDS_PLACES)
		die_at(row->place, "a tree in free order cannot hold ranges; write it again");
}

static void declare_column(Table *table)
{
	if (table->has_rows)
		frame_die_of_late_label(table->rows.row.place);
	table->holdings |= HOLDS_COLUMNS;
}

static void declare_kind(Table *table)
{
	const Row *row = &table->rows.row;

	/* The next table of a pipe may have started in the middle of a line. */
	if (table->has_keys_line)
		frame_die_of_cut(row->place);
	table_need_cells(table, 2, 2, "#keys KIND");
	table->has_keys_line = true;
	table->kind_checked = false;
	table->declared = key_kind_named(row->cells[1]);
	if (table->declared == KEYS_UNSETTLED)
		die_at(row->place,
		       "the kind of key \"%.*s\" is unknown; it must be " KEY_KIND_NAMES,
		       SHOWN(row->cells[1]));
}

static void check_comment(const Table *table, Span comment)
{
	bool starts_next = table->lines->ending == '\0' && table->stage == AFTER_FRAME &&
	                   strncmp(FIRST_LABEL, comment.bytes, comment.size) == 0;

	for (size_t i = 1; i < comment.size; i++)
		starts_next |= span_starts(span_after(comment, i), FIRST_LABEL "\t");
	if (starts_next)
		frame_die_of_cut(table->rows.row.place);
}

/* A label of a later version, or of another format, starts a mere comment. */
static bool has_meaning(const Table *table, FrameLabel label)
{
	switch (label) {
	case LABEL_HOLDS:
	case LABEL_MISSES:
		return table->version >= version_for(HOLDS_RANGES);
	case LABEL_COLUMN:
		return table->version >= version_for(HOLDS_COLUMNS);
	case LABEL_DEFAULT:
		return table->format == FORMAT_LISTING;
	default:
		return label != LABEL_UNKNOWN;
	}
}

/* Splits the current comment into the row, and returns the delimiter at which it did. */
static char split_labelled(Table *table, FrameLabel label)
{
	Rows *rows = &table->rows;
	Syntax of_rows = rows->syntax;
	bool may_have_text =
		label == LABEL_FINGER || label == LABEL_DEFAULT || label == LABEL_COLUMN;

	if (!may_have_text)
		rows->syntax = (Syntax){.delimiter = '\t', .keeps_lines = true};
	else if (table->is_as_written)
		rows->syntax.keeps_blanks = rows->syntax.is_printed = true;
	rows->tries_other_delimiters = true;

	char delimiter = rows_split(rows, rows->comment);

	rows->syntax = of_rows;
	return delimiter;
}

/* Splits a comment that has one of our labels. A frame's first line sets its delimiter. */
static FrameLabel split_comment(Table *table)
{
	static const size_t most_words[] = {
		[LABEL_FIRST] = 4, [LABEL_KEYS] = 2,   [LABEL_FINGER] = 4,  [LABEL_END] = 1,
		[LABEL_HOLDS] = 2, [LABEL_MISSES] = 2, [LABEL_DEFAULT] = 2, [LABEL_COLUMN] = 3,
	};
	Rows *rows = &table->rows;
	Span line = rows->comment;
	FrameLabel label = frame_label(line);

	if (!has_meaning(table, label))
		return LABEL_UNKNOWN;

	char delimiter = split_labelled(table, label);

	/* A remark may start with one of our labels: "#end of the first day". */
	if (delimiter == BLANKS && rows->row.filled > most_words[label])
		return LABEL_UNKNOWN;
	if (label == LABEL_FIRST) {
		rows->syntax.delimiter = (char)(is_blank(delimiter) ? '\t' : delimiter);
		table->from_spreadsheet = false;
	}
	/* A spreadsheet shows itself by its delimiter, its quotes, or by padding short rows. */
	if (label == LABEL_FIRST || label == LABEL_KEYS) {
		table->from_spreadsheet |=
			!is_blank(delimiter) || span_has(line, '"') || span_end(line)[-1] == '\t';
		table->is_as_written =
			!table->from_spreadsheet && span_trim(line).size == line.size;
	}
	return label;
}

/* Every line but the first and the last must lie whole inside the frame, if there is one. */
static void check_inside(Table *table)
{
	Place place = table->rows.row.place;

	if (table->stage == AFTER_FRAME)
		frame_die_of_lines_below(place);
	if (table->stage == IN_FRAME && table->lines->ending == '\0')
		frame_die_of_cut(place);
}

/* Without its #holds line, a table of ranges would pass for one of keys. */
static void check_holdings(const Table *table)
{
	if (table->version > version_for(table->holdings))
		die_at(table->start,
		       "this is %s version %" PRIu64 ", but no #holds line follows; "
		       "keep all its # lines in place, or write it again",
		       format_name(table->format), table->version);
}

static void end_frame(Table *table)
{
	check_holdings(table);
	if ((table->holdings & HOLDS_RANGES) != 0 && !table->has_rows)
		die_at(table->start, "the table holds ranges, but has no rows; write it again");
	table->stage = AFTER_FRAME;
}

/* Returns TABLE_DONE if the comment is not one for the caller. */
static TableLine take_comment(Table *table)
{
	FrameLabel label = split_comment(table);

	if (label == LABEL_UNKNOWN)
		check_comment(table, table->rows.comment);
	else if (label == LABEL_FIRST)
		start_frame(table);
	else if (label == LABEL_END && table->stage != AFTER_FRAME)
		end_frame(table);
	else
		check_inside(table);
	if (label == LABEL_KEYS)
		declare_kind(table);
	if (label == LABEL_HOLDS)
		declare_holding(table);
	if (label == LABEL_COLUMN)
		declare_column(table);
	/* Only a count table takes keys from its fingers. */
	if (table->format == FORMAT_COUNTS || table->format == FORMAT_BARE)
		table->has_rows |= label == LABEL_FINGER;
	if (label == LABEL_FINGER && table->stage == BEFORE_ROWS)
		table->stage = IN_BARE_ROWS;
	if (table->format != FORMAT_BARE)
		set_quotes(table);
	if (label == LABEL_FINGER && table->format != FORMAT_TREE)
		return TABLE_FINGER;
	if (table->format == FORMAT_COUNTS && frame_has_label(table->rows.comment, PART_LABEL))
		return TABLE_PART;
	if (label == LABEL_MISSES && table->format == FORMAT_COUNTS)
		return TABLE_MISSES;
	if (label == LABEL_DEFAULT || label == LABEL_COLUMN)
		return label == LABEL_DEFAULT ? TABLE_DEFAULT : TABLE_COLUMN;
	return label == LABEL_FIRST ? TABLE_START : TABLE_DONE;
}

void table_die_of_no_rows(const Table *table)
{
	die_at((Place){table->lines->place.file, MAX(table->lines->place.line, 1)},
	       "the input is empty or cut off: it has no rows and no #end line; "
	       "check the program that wrote it");
}

TableLine table_next(Table *table)
{
	for (LineKind kind; (kind = rows_next(&table->rows)) != LINE_NONE;) {
		if (kind == LINE_COMMENT) {
			TableLine line = take_comment(table);

			if (line != TABLE_DONE)
				return line;
			continue;
		}
		check_inside(table);
		if (table->rows.row.place.line < table->frame.place.line)
			frame_die_of_lines_above(table->rows.row.place);
		if (table->stage == BEFORE_ROWS)
			table->stage = IN_BARE_ROWS;
		check_holdings(table);
		table->has_rows = true;
		return TABLE_ROW;
	}
	if (table->stage == IN_FRAME ||
	    (table->stage == BEFORE_ROWS && table->format != FORMAT_BARE))
		frame_die_of_cut(table->lines->place);
	if (table->stage == BEFORE_ROWS)
		table_die_of_no_rows(table);
	return TABLE_DONE;
}

void table_close(Table *table)
{
	rows_close(&table->rows);
	lines_close(table->lines);
}

/* For rows with no frame, which are not laid out as counts are. */
static const char *remedy_for_bare(size_t columns, Format wanted)
{
	if (wanted != FORMAT_COUNTS)
		return "pipe it through lfreq and lfopt first";
	if (columns == 2)
		return "pipe it through lfreq: with -f for one column, with -p for pairs, "
		       "with -F for frequencies";
	if (columns > 3)
		return "pipe it through lfreq first, with -f for the columns, and -p for pairs or -F for frequencies";
	return "pipe it through lfreq first";
}

static const char *remedy_for(const Table *table, Format found, Format wanted)
{
	if (found == FORMAT_BARE)
		return remedy_for_bare(table->columns, wanted);
	if (found == FORMAT_LISTING)
		return "that is for lfcode, lfreq -R or lftree -V";
	if (found == FORMAT_WEIGHTS && wanted == FORMAT_TREE)
		return "pipe it through lfweights first";
	if (found == FORMAT_WEIGHTS && wanted == FORMAT_BARE)
		return "that is for lfweights";
	if (found == FORMAT_WEIGHTS)
		return "count the trace with lfreq and give that";
	if (found == FORMAT_COUNTS && wanted == FORMAT_TREE)
		return table->format == FORMAT_BARE
		               ? "pipe it through lfopt first, or, if it lists keys, give each a line"
		               : "pipe it through lfopt first";
	if (found == FORMAT_FOREST && wanted == FORMAT_TREE)
		return "build a tree with lfopt, without -m multi";
	return "that is for the option -t of lfrun, as in: lfrun -t TREE TRACE";
}

void table_die_of_format(const Table *table, Format wanted)
{
	static const char *const nouns[] = {
		[FORMAT_COUNTS] = "a count table",      [FORMAT_TREE] = "a tree",
		[FORMAT_FOREST] = "a forest",           [FORMAT_WEIGHTS] = "weights",
		[FORMAT_LISTING] = "a table of values", [FORMAT_BARE] = "a trace",
	};
	bool has_bare_counts = table->format == FORMAT_BARE && table->columns == 3;
	Format found = has_bare_counts ? FORMAT_COUNTS : table->format;

	die_at(table->frame.place, "the input looks like %s, not %s; %s", nouns[found],
	       nouns[wanted], remedy_for(table, found, wanted));
}
