/* One file of pairs, or of bare counts, which are the same. */
#include "read/demand/demand.h"

#include <inttypes.h>

#include "base/bits.h"
#include "read/demand/columns.h"
#include "read/text/dialect.h"

static ReadRequest request_pairs(const Table *table, const TraceOptions *options)
{
	ReadRequest request = request_of(options, table->codec->kind);

	request.role_names[ROLE_KEY] = "from";
	request.role_names[ROLE_SECOND_KEY] = "to";
	request.role_names[ROLE_NUMBER] = "count";
	request.has_percent_comments = true;
	request.is_header = is_pair_header;
	request.is_table = table->frame.kind != KEYS_UNSETTLED;
	request.may_be_printed = request.is_table || options->content == CONTENT_BARE_COUNTS;
	if (field_is_given(options->fields[ROLE_KEY]))
		return request;
	request.fields[ROLE_KEY].number = 1;
	request.fields[ROLE_SECOND_KEY].number = 2;
	request.fields[ROLE_NUMBER] = (Field){3, .is_optional = true};
	request.tail = has_attributes(table->lines) ? '{' : '\0';
	return request;
}

/* Returns whether anything shows the file to be a list of pairs. */
static bool choose_columns(PairReader *reader, Dialect *dialect, bool starts_with_percent)
{
	const Sample *sample = &dialect->sample;
	bool is_evident = starts_with_percent || dialect->request.tail != '\0';

	reader->most_filled = dialect->request.tail != '\0' ? 2 : 3;
	if (dialect->header != NULL && dialect->header->filled > 1 &&
	    !is_number(dialect->header->cells[0]) && dialect->request.tail == '\0') {
		is_evident = pair_columns_by_header(dialect) || sample->width > 2;
		reader->most_filled = MAX(3, dialect->header->filled + dialect->row_names);
	} else if (sample->width == 4 && reader->matrix.place.line == 0 &&
	           (starts_with_percent || sample_is_mostly(sample, 3, is_unix_time))) {
		note_at(sample->example->place, "left out column 4, as a time; "
		                                "lfreq -p -f FROM,TO[,COUNT] picks other columns");
		reader->most_filled = 4;
		is_evident = true;
	}
	pair_columns_note_times(dialect);
	return is_evident;
}

PairReader pairs_open(Table *table, const TraceOptions *options)
{
	PairReader reader = {
		.counts = {options->scale, .command = "lfreq -p",
	                   .remedy =
	                           "correct it, pick the columns with lfreq -p -f FROM,TO[,COUNT]"},
		.table = table,
		.most_filled = SIZE_MAX};
	Lines *lines = table->lines;
	bool starts_with_percent = *lines->next == '%';

	reader.matrix = matrix_market_skip_head(lines);
	if (table->frame.kind != KEYS_UNSETTLED)
		table_agree_on_kind(table->codec, table->frame.kind, table->frame.place);

	ReadRequest request = request_pairs(table, options);
	Dialect dialect = dialect_settle(lines, &request);
	const Sample *sample = &dialect.sample;
	bool is_chosen = field_is_given(options->fields[ROLE_KEY]);
	bool is_evident = is_chosen || choose_columns(&reader, &dialect, starts_with_percent);

	if (!is_chosen && uniq_layout(lines) == UNIQ_ALIGNED && sample->count > 0 &&
	    (sample->width == 3 || options->content == CONTENT_PAIRS))
		note_at(sample->first->place,
		        "column 1 is taken as keys, but looks like the counts of uniq -c; "
		        "lfreq -F reads those of keys, and lfreq -p -f 2,3,1 those of pairs");
	/* Two bare columns may as well be a tree or weights, and one is a trace. */
	if (options->content == CONTENT_BARE_COUNTS && !is_evident && sample->count > 0) {
		table->columns = sample->width;
		table->frame.place = sample->first->place;
		if (sample->width != 3 && sample->first->filled != 3)
			table_die_of_format(table, FORMAT_COUNTS);
		reader.least_filled = 3;
	}
	reader.printed.may_be_escaped = !is_chosen && dialect.header == NULL &&
	                                sample->width == 3 && sample->syntax.delimiter == '\t';
	reader.keys =
		key_reader_open(lines, dialect, table->codec, options->kind != KEYS_UNSETTLED);
	return reader;
}

static bool has_right_width(PairReader *reader)
{
	Rows *rows = &reader->keys.rows;

	if (rows->row.filled < reader->least_filled)
		die_at(rows->row.place,
		       "a column is missing: the line should be FROM TO COUNT, but has %s; "
		       "correct it, or count it once with lfreq -p",
		       row_describe(&rows->row).text);
	if (rows->row.filled <= reader->most_filled)
		return true;
	rows_reject(rows,
	            "a pair is FROM TO [COUNT], but the columns here are %s; "
	            "correct the line, pick them with lfreq -p -f FROM,TO[,COUNT]",
	            row_describe(&rows->row).text);
	return false;
}

/* Some lists start with their numbers of keys and rows, which only the end can show. */
static void watch_totals(PairReader *reader, const KeyCode ends[2], uint64_t count)
{
	const Rows *rows = &reader->keys.rows;

	if (reader->rows > 1) {
		reader->highest_key = MAX(reader->highest_key, MAX(ends[0], ends[1]));
	} else if (reader->keys.codec->kind == KEYS_DEC && rows->dialect.header == NULL &&
	           reader->matrix.place.line == 0 &&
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
	uint64_t entries = reader->matrix.entries;

	if (reader->rows == 0 && !rows->dialect.request.takes_options)
		table_die_of_no_rows(reader->table);
	if (reader->matrix.place.line != 0 && reader->rows != entries &&
	    !rows->dialect.request.skips_bad)
		die_at(reader->matrix.place,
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
