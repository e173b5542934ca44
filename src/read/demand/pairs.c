/* One file of pairs, or of bare counts, which are the same. */
#include "read/demand/demand.h"

#include <inttypes.h>

#include "base/bits.h"
#include "read/guess/guess.h"

PairReader pairs_open(FramedFile *file, const TraceOptions *options)
{
	PairReader reader = {.counts = {options->scale, .command = "lfreq -p"}, .file = file};

	if (file->frame.kind != KEYS_UNSETTLED)
		framed_agree_on_kind(file->codec, file->frame.kind, file->frame.place);

	ReadRequest request = request_of(options, file->codec->kind);

	request.has_frame = file->frame.kind != KEYS_UNSETTLED;

	Findings found = reading_settle(file->lines, &request);

	/* Two bare columns may as well be a tree or weights, and one is a trace. */
	if (options->content == CONTENT_BARE_COUNTS && found.lacks_evidence) {
		file->columns = found.width;
		file->frame.place = found.first_row;
		if (found.width != 3 && found.first_width != 3)
			framed_die_of_format(file, FORMAT_COUNTS);
		reader.least_filled = 3;
	}
	reader.printed.may_be_escaped = !request_has_columns(&request) && !found.has_header &&
	                                found.width == 3 && request.reading.delimiter == '\t';
	reader.keys = key_reader_open(file->lines, &request, file->codec);
	return reader;
}

static bool has_right_width(PairReader *reader)
{
	Rows *rows = &reader->keys.rows;
	size_t most = rows->layout.request.reading.most_columns;

	if (rows->row.filled < reader->least_filled)
		die_at(rows->row.place,
		       "a column is missing: the line should be FROM TO COUNT, but has %s; "
		       "correct it, or count it once with lfreq -p",
		       row_describe(&rows->row).text);
	if (most == 0 || rows->row.filled <= most)
		return true;
	rows_reject(rows,
	            "a pair is FROM TO [COUNT], but the columns here are %s; "
	            "correct the line, or pick them with lfreq -p -f FROM,TO[,COUNT]",
	            row_describe(&rows->row).text);
	return false;
}

/* Some lists start with their numbers of keys and rows, which only the end can show. */
static void watch_totals(PairReader *reader, const KeyCode ends[2], uint64_t count)
{
	const Rows *rows = &reader->keys.rows;

	if (reader->rows > 1) {
		reader->highest_key = MAX(reader->highest_key, MAX(ends[0], ends[1]));
	} else if (reader->keys.codec->kind == KEYS_DEC && rows->layout.header == NULL &&
	           !rows->layout.request.stated.has_header &&
	           !rows->layout.request.stated.has_skip &&
	           !rows->layout.request.reading.has_promise &&
	           (rows->row.filled == 2 || ends[0] == ends[1])) {
		reader->totals.place = rows->row.place;
		reader->totals.keys = ends[0];
		reader->totals.rows = rows->row.filled == 2 ? ends[1] - CODE_OF_ZERO : count;
	}
}

bool pairs_read(PairReader *reader, PairBatch *batch)
{
	Rows *rows = &reader->keys.rows;

	batch->count = 0;
	for (LineKind kind; batch->count < BATCH && (kind = rows_next(rows)) != LINE_NONE;) {
		KeyCode *ends = &batch->ends[2 * batch->count];
		uint64_t *count = &batch->counts[batch->count];

		if (kind == LINE_COMMENT && span_starts(rows->comment, FIRST_LABEL "\t"))
			frame_die_of_lines_above(rows->row.place);
		reader->rows += kind == LINE_ROW;
		if (kind == LINE_ROW && has_right_width(reader) &&
		    printed_key_take(&reader->printed, &reader->keys, ROLE_KEY, &ends[0]) &&
		    printed_key_take(&reader->printed, &reader->keys, ROLE_SECOND_KEY, &ends[1]) &&
		    count_take(&reader->counts, rows, count)) {
			watch_totals(reader, ends, *count);
			batch->is_from_root[batch->count] = false;
			batch->places[batch->count++] = rows->row.place;
		}
	}
	return batch->count > 0;
}

void pairs_close(PairReader *reader)
{
	Rows *rows = &reader->keys.rows;
	const ReadRequest *request = &rows->layout.request;
	uint64_t entries = request->reading.promised_rows;

	if (reader->rows == 0 && !request_takes_trace_options(request))
		framed_die_of_no_rows(reader->file);
	if (request->reading.has_promise && reader->rows != entries && !request->skips_bad)
		die_at((Place){rows->lines->place.file, request->reading.skip},
		       "the size line promises %" PRIu64 " entries, and %" PRIu64 " follow; "
		       "if the file is not cut off, correct that line",
		       entries, reader->rows);
	if (reader->rows > 3 && reader->totals.rows == reader->rows - 1 &&
	    reader->totals.keys - reader->highest_key <= 1)
		note_at(reader->totals.place,
		        "this row is taken as a pair, but may hold the numbers of keys and rows; "
		        "lfreq -p -H skips it");
	if (reader->printed.literal.count > 0)
		note_at(reader->printed.literal.first,
		        "quotes, blanks and escapes in the keys are taken as lfreq prints them; "
		        "if it did not, pipe the file through lfreq -p");
	count_explain(&reader->counts);
	rows_close(rows);
}
