#include "read/format/frame.h"

#include "base/bits.h"
#include "read/text/sample.h"

static const char *const format_names[] = {
	[FORMAT_COUNTS] = "counts",   [FORMAT_TREE] = "tree",     [FORMAT_FOREST] = "forest",
	[FORMAT_WEIGHTS] = "weights", [FORMAT_LISTING] = "table",
};

static const char moved_lines[] = "if it went through sort, head or tail, "
				  "keep its # lines in place or drop them all with grep -v '^#'";

const char *format_name(Format format)
{
	return format_names[format];
}

Format format_named(Span name)
{
	Format format = FORMAT_COUNTS;

	while (format != FORMAT_BARE && !span_is(span_trim(name), format_names[format]))
		format++;
	return format;
}

const char *holding_name(Holdings one)
{
	static const char *const names[] = {"ranges", "frequencies", "places", "fractions",
	                                    "caseless"};

	return names[lowest_bit(one)];
}

Holdings holdings_allowed(Format format)
{
	return HOLDS_RANGES | (format == FORMAT_COUNTS ? HOLDS_FREQUENCIES : 0) |
	       (format == FORMAT_TREE ? HOLDS_PLACES : 0) |
	       (format == FORMAT_LISTING ? HOLDS_FRACTIONS | HOLDS_CASELESS | HOLDS_COLUMNS : 0);
}

Holdings holding_named(Span name)
{
	for (Holdings one = 1; one <= LAST_NAMED_HOLDING; one *= 2)
		if (span_is(span_trim(name), holding_name(one)))
			return one;
	return 0;
}

bool frame_has_label(Span comment, const char *label)
{
	size_t size = strlen(label);

	comment = span_trim(comment);
	comment = span_after(comment, span_starts(comment, "\""));
	return span_starts(comment, label) &&
	       (comment.size == size || strchr(BETWEEN_WORDS, comment.bytes[size]) != NULL);
}

FrameLabel frame_label(Span comment)
{
	static const char *const labels[] = {
		[LABEL_FIRST] = FIRST_LABEL,     [LABEL_KEYS] = "#keys",
		[LABEL_FINGER] = "#finger",      [LABEL_END] = "#end",
		[LABEL_HOLDS] = "#holds",        [LABEL_MISSES] = "#misses",
		[LABEL_DEFAULT] = DEFAULT_LABEL, [LABEL_COLUMN] = COLUMN_LABEL,
	};

	for (size_t i = 0; i < COUNT_OF(labels); i++)
		if (frame_has_label(comment, labels[i]))
			return (FrameLabel)i;
	return LABEL_UNKNOWN;
}

/* Characters and records may be anything, so there only the very first bytes can show a frame. */
static bool may_have_frame(Lines *lines)
{
	return (lines->use != LINES_OF_CHARACTERS && lines->use != LINES_OF_RECORDS) ||
	       (lines_have(lines, sizeof FIRST_LABEL) &&
	        span_starts(span_between(lines->next, lines->end), FIRST_LABEL "\t"));
}

Frame frame_peek(Lines *lines)
{
	Frame frame = {FORMAT_BARE, {lines->place.file, 1}, KEYS_UNSETTLED};
	Lines ahead = lines_ahead(lines, may_have_frame(lines) ? SAMPLE_LINES : 0);
	bool is_named = false;
	Row row = {0};

	for (Span line; !(is_named && frame.kind != KEYS_UNSETTLED) && lines_next(&ahead, &line);) {
		/* A file that was cut inside its first line must not pass for a text key. */
		if (ahead.place.line == 1 && ahead.ending == '\0' &&
		    strncmp(FIRST_LABEL "\t", line.bytes, MIN(line.size, sizeof FIRST_LABEL)) == 0)
			frame_die_of_cut(ahead.place);
		line = without_byte_order_mark(line);

		FrameLabel label = span_has(line, '#') ? frame_label(line) : LABEL_UNKNOWN;

		if (label == LABEL_UNKNOWN)
			continue;

		Syntax syntax = {.delimiter = delimiter_within(line, false), .keeps_lines = true};

		row_split(&row, &syntax, &ahead, line);
		if (label == LABEL_KEYS && row.filled == 2 && frame.kind == KEYS_UNSETTLED)
			frame.kind = key_kind_named(row.cells[1]);
		if (label == LABEL_HOLDS && !is_named && frame.kind != KEYS_UNSETTLED &&
		    holding_named(row_cell(&row, 1)) != 0)
			die_at(ahead.place, "the table has lost its first line; %s", moved_lines);
		if (is_named || (label != LABEL_FIRST && label != LABEL_FINGER))
			continue;

		Format format =
			label == LABEL_FIRST ? format_named(row_cell(&row, 1)) : FORMAT_BARE;

		if (format == FORMAT_BARE && syntax.delimiter != '\t')
			continue;
		/* The reader of counts refuses an unknown format by name. */
		frame.format = format == FORMAT_BARE ? FORMAT_COUNTS : format;
		frame.place = ahead.place;
		is_named = label == LABEL_FIRST;
	}
	row_free(&row);
	return frame;
}

void frame_die_of_cut(Place place)
{
	die_at(place, "the input is cut off before its #end line; "
	              "the program that wrote it failed, so run that again");
}

void frame_die_of_lines_above(Place place)
{
	die_at(place, "other lines stand above the table's first line; take them out, or, %s",
	       moved_lines);
}

void frame_die_of_late_label(Place place)
{
	die_at(place, "this line belongs above the table's rows; %s", moved_lines);
}

void frame_die_of_lines_below(Place place)
{
	die_at(place, "the table goes on after its #end line; %s", moved_lines);
}
