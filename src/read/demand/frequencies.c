/* One file of keys and how often each is searched for. */
#include "read/demand/demand.h"

#include "read/guess/guess.h"

FrequencyReader frequencies_open(FramedFile *file, const TraceOptions *options)
{
	if (file->frame.kind != KEYS_UNSETTLED)
		framed_agree_on_kind(file->codec, file->frame.kind, file->frame.place);

	ReadRequest request = request_of(options, file->codec->kind);
	Findings found = reading_settle(file->lines, &request);

	return (FrequencyReader){key_reader_open(file->lines, &request, file->codec),
	                         {options->scale, .command = "lfreq -F"},
	                         .printed.may_be_escaped = !request_has_columns(&request) &&
	                                                   !found.has_header &&
	                                                   request.reading.delimiter == '\t'};
}

static bool is_usable(FrequencyReader *reader)
{
	Rows *rows = &reader->keys.rows;
	Span key = rows_cell(rows, ROLE_KEY);
	size_t most = rows->layout.request.reading.most_columns;

	if (rows->syntax.style == STYLE_COUNTED &&
	    (key.size == 0 || (rows->syntax.is_numeric && is_hash_line(key)))) {
		occur(&reader->blank, rows->row.place);
		return false;
	}
	if (most == 0 || rows->row.filled <= most)
		return true;
	rows_reject(rows,
	            "a frequency is KEY COUNT, but the columns here are %s; "
	            "quote the key, or pick them with -f KEY,COUNT",
	            row_describe(&rows->row).text);
	return false;
}

static void watch_total(FrequencyReader *reader, uint64_t count)
{
	const Rows *rows = &reader->keys.rows;

	if (count == reader->sum && count > 0 &&
	    is_one_of(rows_cell(rows, ROLE_KEY), "total sum all"))
		note_at(rows->row.place,
		        "this row is taken as a key, but holds the sum of those above; "
		        "if it is a total, take it out");
	reader->sum += count;
}

bool frequencies_read(FrequencyReader *reader, PairBatch *batch)
{
	Rows *rows = &reader->keys.rows;

	for (batch->count = 0; batch->count < BATCH && rows_next_row(rows);) {
		KeyCode *ends = &batch->ends[2 * batch->count];

		if (is_usable(reader) &&
		    printed_key_take(&reader->printed, &reader->keys, ROLE_KEY, &ends[0]) &&
		    count_take(&reader->counts, rows, &batch->counts[batch->count])) {
			watch_total(reader, batch->counts[batch->count]);
			ends[1] = ends[0];
			batch->is_from_root[batch->count] = true;
			batch->places[batch->count++] = rows->row.place;
		}
	}
	return batch->count > 0;
}

void frequencies_close(FrequencyReader *reader)
{
	if (reader->blank.count > 0)
		note_at(reader->blank.first,
		        "skipped the counts of empty lines or comments, which are no searches");
	count_explain(&reader->counts);
	/* Here the counts show whether a row is a total, and watch_total has seen to that. */
	reader->keys.rows.is_total = false;
	rows_close(&reader->keys.rows);
}
