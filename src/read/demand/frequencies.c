/* One file of keys and how often each is searched for. */
#include "read/demand/demand.h"

#include "base/bits.h"
#include "read/demand/columns.h"
#include "read/text/dialect.h"

static ReadRequest request_frequencies(const Table *table, const TraceOptions *options)
{
	ReadRequest request = request_of(options, table->codec->kind);
	Field *key = &request.fields[ROLE_KEY], *count = &request.fields[ROLE_NUMBER];
	bool may_be_uniq = !field_is_given(*key) || (key->number == 2 && count->number == 1);
	UniqLayout layout = may_be_uniq && !options->has_header && options->delimiter == '\0'
	                            ? uniq_layout(table->lines)
	                            : UNIQ_NONE;

	request.role_names[ROLE_KEY] = "key";
	request.role_names[ROLE_NUMBER] = "count";
	request.ends_title_at_header = true;
	if (layout == UNIQ_ALIGNED || (layout == UNIQ_LOOSE && !field_is_given(*key)))
		request.style = STYLE_COUNTED;
	else
		request.is_header = is_frequency_header;
	if (request.style == STYLE_COUNTED || !field_is_given(*key)) {
		*key = (Field){.number = 1};
		*count = (Field){.number = 2};
	}
	return request;
}

FrequencyReader frequencies_open(Table *table, const TraceOptions *options)
{
	FrequencyReader reader = {
		.counts = {options->scale, .command = "lfreq -F",
	                   .remedy = "correct it, pick the columns with -f KEY,COUNT"},
		.most_filled = SIZE_MAX};

	if (table->frame.kind != KEYS_UNSETTLED)
		table_agree_on_kind(table->codec, table->frame.kind, table->frame.place);

	ReadRequest request = request_frequencies(table, options);
	Dialect dialect = dialect_settle(table->lines, &request);
	const Sample *sample = &dialect.sample;

	if (!field_is_given(options->fields[ROLE_KEY])) {
		frequency_columns_choose(&dialect);
		reader.most_filled = MAX(sample->width, 2);
		reader.printed.may_be_escaped =
			dialect.header == NULL && sample->syntax.delimiter == '\t';
	}
	reader.keys = key_reader_open(table->lines, dialect, table->codec,
	                              options->kind != KEYS_UNSETTLED);
	return reader;
}

static bool is_usable(FrequencyReader *reader)
{
	Rows *rows = &reader->keys.rows;
	Span key = rows_cell(rows, ROLE_KEY);

	if (rows->syntax.style == STYLE_COUNTED &&
	    (key.size == 0 || (rows->syntax.is_numeric && is_hash_line(key)))) {
		occur(&reader->blank, rows->row.place);
		return false;
	}
	if (rows->row.filled <= reader->most_filled)
		return true;
	rows_reject(rows,
	            "a frequency is KEY COUNT, but the columns here are %s; "
	            "quote the key, pick them with -f KEY,COUNT",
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
