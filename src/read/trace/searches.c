/* One file of searches. */
#include "read/trace/searches.h"

#include "read/guess/guess.h"
#include "read/text/fast_paths.h"

SearchReader searches_open(Lines *lines, const TraceOptions *options, Codec *codec, Pool *streams)
{
	ReadRequest request = request_of(options, codec->kind);

	(void)reading_settle(lines, &request);

	SearchReader reader = {key_reader_open(lines, &request, codec), .streams = streams};
	Rows *rows = &reader.keys.rows;

	if (options->part.count > 0)
		part_select(lines, &rows->syntax, options->part);
	rows->has_started = options->part.number > 1;
	return reader;
}

static size_t read_plain_lines(SearchReader *reader, KeyCode *keys, size_t most)
{
	const Rows *rows = &reader->keys.rows;
	KeyKind kind = reader->keys.codec->kind;

	if ((kind != KEYS_DEC && kind != KEYS_HEX) || rows->syntax.style == STYLE_COLUMNS ||
	    !rows_may_hurry(rows) || rows->lines->ending == ' ' || reader->gives_lines)
		return 0;
	return integer_lines_read(rows->lines, kind, keys, most);
}

static size_t read_words(SearchReader *reader, SearchBatch *batch)
{
	Rows *rows = &reader->keys.rows;

	for (size_t count = 0;; reader->next_word = 0) {
		while (count < BATCH && reader->next_word < rows->row.count) {
			batch->lines[count] = rows->row.place.line;
			count +=
				key_reader_take(&reader->keys, rows->row.cells[reader->next_word++],
			                        &batch->keys[count]);
		}
		count += read_plain_lines(reader, batch->keys + count, BATCH - count);
		if (count == BATCH || !rows_next_row(rows))
			return count;
	}
}

static size_t read_rows(SearchReader *reader, SearchBatch *batch)
{
	Rows *rows = &reader->keys.rows;
	bool has_streams = rows->layout.columns[ROLE_LABEL] != NO_COLUMN;
	size_t count = 0;

	for (;;) {
		count += read_plain_lines(reader, batch->keys + count, BATCH - count);
		if (count == BATCH || !rows_next_row(rows))
			return count;
		if (!key_reader_take(&reader->keys, rows_cell(rows, ROLE_KEY), &batch->keys[count]))
			continue;
		if (has_streams) {
			Span stream = rows_cell(rows, ROLE_LABEL);

			key_check_size(stream, rows->row.place);
			batch->streams[count] = (uint32_t)pool_intern(reader->streams, stream);
		}
		batch->lines[count++] = rows->row.place.line;
	}
}

bool searches_read(SearchReader *reader, SearchBatch *batch)
{
	bool has_words = reader->keys.rows.syntax.style >= STYLE_WORDS;

	batch->count = (has_words ? read_words : read_rows)(reader, batch);
	return batch->count > 0;
}

void searches_close(SearchReader *reader)
{
	rows_close(&reader->keys.rows);
}
