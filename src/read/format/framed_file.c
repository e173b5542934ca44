#include "read/format/framed_file.h"

#include <inttypes.h>

#include "base/bits.h"
#include "base/number.h"
#include "read/guess/guess.h"
#include "read/known/formats.h"

/* Between tabs, a text key is exactly the bytes that stand there, and so is a listing's value. */
static void set_quotes(FramedFile *file)
{
	Rows *rows = &file->rows;
	bool is_listing = file->format == FORMAT_LISTING;

	rows->has_text_keys = !kind_is_numeric(file->declared);
	rows->syntax.keeps_blanks =
		file->stage == IN_FRAME &&
		(file->declared == KEYS_TEXT || (is_listing && file->is_as_written));
	rows->syntax.is_printed = rows->syntax.keeps_blanks && !file->from_spreadsheet;
	/*
	 * In a listing of text keys, a row may have no number in it, and a row of one cell is a
	 * hole.
	 */
	rows->is_literal = is_listing && file->declared == KEYS_TEXT && rows->syntax.is_printed;
	rows->tries_other_delimiters &= !(is_listing && file->declared == KEYS_TEXT);
}

FramedFile framed_open(const char *path, LineUse use, Codec *codec)
{
	Lines *lines = lines_open(path, use);
	Frame frame = frame_peek(lines);

	return (FramedFile){.lines = lines, .codec = codec, .frame = frame, .format = frame.format};
}

static ReadRequest request_rows(const FramedFile *file)
{
	bool has_pairs = file->format == FORMAT_COUNTS;

	return (ReadRequest){CONTENT_OUR_ROWS,
	                     .reading = {.format = &known_formats[KNOWN_PLAIN],
	                                 .comments = {true, 1, {{"#", .is_soft = true}}},
	                                 .fields = {{1, .is_optional = true},
	                                            {has_pairs ? 2 : 0, .is_optional = true},
	                                            {has_pairs ? 3 : 2, .is_optional = true}},
	                                 .kind = file->frame.kind != KEYS_UNSETTLED
	                                                 ? file->frame.kind
	                                                 : file->codec->kind},
	                     .has_frame = true};
}

size_t framed_bare_columns(const FramedFile *file)
{
	ReadRequest request = request_rows(file);

	request.is_trial = true;
	return reading_settle(file->lines, &request).first_width;
}

void framed_start(FramedFile *file)
{
	ReadRequest request = request_rows(file), found = request;

	/* A whole frame leaves nothing to find, and one with no #keys line only the kind. */
	found.is_trial = file->format != FORMAT_BARE;
	if (file->format == FORMAT_BARE || request.reading.kind == KEYS_UNSETTLED)
		file->columns = reading_settle(file->lines, &found).first_width;
	file->declared = found.reading.kind;
	request.reading.kind = KEYS_UNSETTLED;
	file->rows = rows_open(file->lines,
	                       file->format == FORMAT_BARE
	                               ? layout_of(file->lines, &found)
	                               : (Layout){request, .sample.syntax.delimiter = '\t'});
	file->rows.syntax.keeps_lines = true;
}

static void start_frame(FramedFile *file)
{
	const Row *row = &file->rows.row;

	if (file->stage == IN_FRAME || file->lines->ending == '\0')
		frame_die_of_cut(row->place);
	if (file->stage == IN_BARE_ROWS)
		frame_die_of_lines_above(row->place);
	framed_need_cells(file, 3, SIZE_MAX, FIRST_LABEL " FORMAT VERSION");

	Format format = format_named(row->cells[1]);
	unsigned newest = version_for(holdings_allowed(format));

	if (format == FORMAT_BARE)
		die_at(row->place, "the format \"%.*s\" is unknown; a newer lazyfinger may read it",
		       SHOWN(row->cells[1]));
	if (!parse_whole(span_trim(row->cells[2]), &file->version) || file->version == 0 ||
	    file->version > newest)
		die_at(row->place,
		       "this is %s version %.*s, and this lazyfinger reads versions 1 to %u; "
		       "a newer one may read it",
		       format_name(format), SHOWN(row->cells[2]), newest);
	if (file->stage == AFTER_FRAME && (format != FORMAT_COUNTS || file->format != format))
		die_at(row->place,
		       "a second table (%s) starts here; "
		       "only count tables add up, so give one at a time",
		       format_name(format));
	file->format = format;
	file->start = row->place;
	file->stage = IN_FRAME;
	file->has_keys_line = file->has_rows = false;
	file->holdings = 0;
}

static void declare_holding(FramedFile *file)
{
	const Row *row = &file->rows.row;

	framed_need_cells(file, 2, 2, "#holds WHAT");

	Holdings holding = holding_named(row->cells[1]);

	if (file->has_rows)
		frame_die_of_late_label(row->place);
	if ((holding & holdings_allowed(file->format)) == 0 || version_for(holding) > file->version)
		die_at(row->place,
		       "this table holds \"%.*s\", which is unknown; a newer lazyfinger may read it",
		       SHOWN(row->cells[1]));
	file->holdings |= holding;
	file->all_holdings |= holding;
	if ((file->holdings & HOLDS_PLACES) != 0 && file->holdings != HOLDS_PLACES)
		die_at(row->place, "a tree in free order cannot hold ranges; write it again");
}

static void declare_column(FramedFile *file)
{
	if (file->has_rows)
		frame_die_of_late_label(file->rows.row.place);
	file->holdings |= HOLDS_COLUMNS;
}

static void declare_kind(FramedFile *file)
{
	const Row *row = &file->rows.row;

	/* The next frame in a pipe may have started in the middle of a line. */
	if (file->has_keys_line)
		frame_die_of_cut(row->place);
	framed_need_cells(file, 2, 2, "#keys KIND");
	file->has_keys_line = true;
	file->kind_checked = false;
	file->declared = key_kind_named(row->cells[1]);
	if (file->declared == KEYS_UNSETTLED)
		die_at(row->place,
		       "the kind of key \"%.*s\" is unknown; it must be " KEY_KIND_NAMES,
		       SHOWN(row->cells[1]));
}

static void check_comment(const FramedFile *file, Span comment)
{
	bool starts_next = file->lines->ending == '\0' && file->stage == AFTER_FRAME &&
	                   strncmp(FIRST_LABEL, comment.bytes, comment.size) == 0;

	for (size_t i = 1; i < comment.size; i++)
		starts_next |= span_starts(span_after(comment, i), FIRST_LABEL "\t");
	if (starts_next)
		frame_die_of_cut(file->rows.row.place);
}

/* A label of a later version, or of another format, starts a mere comment. */
static bool has_meaning(const FramedFile *file, FrameLabel label)
{
	switch (label) {
	case LABEL_HOLDS:
	case LABEL_MISSES:
		return file->version >= version_for(HOLDS_RANGES);
	case LABEL_COLUMN:
		return file->version >= version_for(HOLDS_COLUMNS);
	case LABEL_DEFAULT:
		return file->format == FORMAT_LISTING;
	default:
		return label != LABEL_UNKNOWN;
	}
}

/* Splits the current comment into the row, and returns the delimiter at which it did. */
static char split_labelled(FramedFile *file, FrameLabel label)
{
	Rows *rows = &file->rows;
	Syntax of_rows = rows->syntax;
	bool may_have_text =
		label == LABEL_FINGER || label == LABEL_DEFAULT || label == LABEL_COLUMN;

	if (!may_have_text)
		rows->syntax = (Syntax){.delimiter = '\t', .keeps_lines = true};
	else if (file->is_as_written)
		rows->syntax.keeps_blanks = rows->syntax.is_printed = true;
	rows->tries_other_delimiters = true;

	char delimiter = rows_split(rows, rows->comment);

	rows->syntax = of_rows;
	return delimiter;
}

/* Splits a comment that has one of our labels. A frame's first line sets its delimiter. */
static FrameLabel split_comment(FramedFile *file)
{
	static const size_t most_words[] = {
		[LABEL_FIRST] = 4, [LABEL_KEYS] = 2,   [LABEL_FINGER] = 4,  [LABEL_END] = 1,
		[LABEL_HOLDS] = 2, [LABEL_MISSES] = 2, [LABEL_DEFAULT] = 2, [LABEL_COLUMN] = 3,
	};
	Rows *rows = &file->rows;
	Span line = rows->comment;
	FrameLabel label = frame_label(line);

	if (!has_meaning(file, label))
		return LABEL_UNKNOWN;

	char delimiter = split_labelled(file, label);

	/* A remark may start with one of our labels: "#end of the first day". */
	if (delimiter == BLANKS && rows->row.filled > most_words[label])
		return LABEL_UNKNOWN;
	if (label == LABEL_FIRST) {
		rows->syntax.delimiter = (char)(is_blank(delimiter) ? '\t' : delimiter);
		file->from_spreadsheet = false;
	}
	/* A spreadsheet shows itself by its delimiter, its quotes, or by padding short rows. */
	if (label == LABEL_FIRST || label == LABEL_KEYS) {
		file->from_spreadsheet |=
			!is_blank(delimiter) || span_has(line, '"') || span_end(line)[-1] == '\t';
		file->is_as_written = !file->from_spreadsheet && span_trim(line).size == line.size;
	}
	return label;
}

/* Every line but the first and the last must lie whole inside the frame, if there is one. */
static void check_inside(FramedFile *file)
{
	Place place = file->rows.row.place;

	if (file->stage == AFTER_FRAME)
		frame_die_of_lines_below(place);
	if (file->stage == IN_FRAME && file->lines->ending == '\0')
		frame_die_of_cut(place);
}

/* Without its #holds line, a file of ranges would pass for one of keys. */
static void check_holdings(const FramedFile *file)
{
	if (file->version > version_for(file->holdings))
		die_at(file->start,
		       "this is %s version %" PRIu64 ", but no #holds line follows; "
		       "keep all its # lines in place, or write it again",
		       format_name(file->format), file->version);
}

static void end_frame(FramedFile *file)
{
	check_holdings(file);
	if ((file->holdings & HOLDS_RANGES) != 0 && !file->has_rows)
		die_at(file->start, "the table holds ranges, but has no rows; write it again");
	file->stage = AFTER_FRAME;
}

/* Returns FRAMED_DONE if the comment is not one for the caller. */
static FramedLine take_comment(FramedFile *file)
{
	FrameLabel label = split_comment(file);

	if (label == LABEL_UNKNOWN)
		check_comment(file, file->rows.comment);
	else if (label == LABEL_FIRST)
		start_frame(file);
	else if (label == LABEL_END && file->stage != AFTER_FRAME)
		end_frame(file);
	else
		check_inside(file);
	if (label == LABEL_KEYS)
		declare_kind(file);
	if (label == LABEL_HOLDS)
		declare_holding(file);
	if (label == LABEL_COLUMN)
		declare_column(file);
	/* Only a count table takes keys from its fingers. */
	if (file->format == FORMAT_COUNTS || file->format == FORMAT_BARE)
		file->has_rows |= label == LABEL_FINGER;
	if (label == LABEL_FINGER && file->stage == BEFORE_ROWS)
		file->stage = IN_BARE_ROWS;
	if (file->format != FORMAT_BARE)
		set_quotes(file);
	if (label == LABEL_FINGER && file->format != FORMAT_TREE)
		return FRAMED_FINGER;
	if (file->format == FORMAT_COUNTS && frame_has_label(file->rows.comment, PART_LABEL))
		return FRAMED_PART;
	if (label == LABEL_MISSES && file->format == FORMAT_COUNTS)
		return FRAMED_MISSES;
	if (label == LABEL_DEFAULT || label == LABEL_COLUMN)
		return label == LABEL_DEFAULT ? FRAMED_DEFAULT : FRAMED_COLUMN;
	return label == LABEL_FIRST ? FRAMED_START : FRAMED_DONE;
}

void framed_die_of_no_rows(const FramedFile *file)
{
	die_at((Place){file->lines->place.file, MAX(file->lines->place.line, 1)},
	       "the input is empty or cut off: it has no rows and no #end line; "
	       "check the program that wrote it");
}

FramedLine framed_next(FramedFile *file)
{
	for (LineKind kind; (kind = rows_next(&file->rows)) != LINE_NONE;) {
		if (kind == LINE_COMMENT) {
			FramedLine line = take_comment(file);

			if (line != FRAMED_DONE)
				return line;
			continue;
		}
		check_inside(file);
		if (file->rows.row.place.line < file->frame.place.line)
			frame_die_of_lines_above(file->rows.row.place);
		if (file->stage == BEFORE_ROWS)
			file->stage = IN_BARE_ROWS;
		check_holdings(file);
		file->has_rows = true;
		return FRAMED_ROW;
	}
	if (file->stage == IN_FRAME || (file->stage == BEFORE_ROWS && file->format != FORMAT_BARE))
		frame_die_of_cut(file->lines->place);
	if (file->stage == BEFORE_ROWS)
		framed_die_of_no_rows(file);
	return FRAMED_DONE;
}

void framed_close(FramedFile *file)
{
	rows_close(&file->rows);
	lines_close(file->lines);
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

static const char *remedy_for(const FramedFile *file, Format found, Format wanted)
{
	if (found == FORMAT_BARE)
		return remedy_for_bare(file->columns, wanted);
	if (found == FORMAT_LISTING)
		return "that is for lfcode, lfreq -R or lftree -V";
	if (found == FORMAT_WEIGHTS && wanted == FORMAT_TREE)
		return "pipe it through lfweights first";
	if (found == FORMAT_WEIGHTS && wanted == FORMAT_BARE)
		return "that is for lfweights";
	if (found == FORMAT_WEIGHTS)
		return "count the trace with lfreq and give that";
	if (found == FORMAT_COUNTS && wanted == FORMAT_TREE)
		return file->format == FORMAT_BARE
		               ? "pipe it through lfopt first, or, if it lists keys, give each a line"
		               : "pipe it through lfopt first";
	if (found == FORMAT_FOREST && wanted == FORMAT_TREE)
		return "build a tree with lfopt, without -m multi";
	return "that is for the option -t of lfrun, as in: lfrun -t TREE TRACE";
}

void framed_die_of_format(const FramedFile *file, Format wanted)
{
	static const char *const nouns[] = {
		[FORMAT_COUNTS] = "a count table",      [FORMAT_TREE] = "a tree",
		[FORMAT_FOREST] = "a forest",           [FORMAT_WEIGHTS] = "weights",
		[FORMAT_LISTING] = "a table of values", [FORMAT_BARE] = "a trace",
	};
	bool has_bare_counts = file->format == FORMAT_BARE && file->columns == 3;
	Format found = has_bare_counts ? FORMAT_COUNTS : file->format;

	die_at(file->frame.place, "the input looks like %s, not %s; %s", nouns[found],
	       nouns[wanted], remedy_for(file, found, wanted));
}
