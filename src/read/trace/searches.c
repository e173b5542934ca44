/* One file of searches. */
#include "read/trace/searches.h"

#include "base/bits.h"
#include "read/guess/guess.h"
#include "read/known/formats.h"
#include "read/text/fast_paths.h"
#include "read/text/records.h"

/* Different hosts or devices have the same offsets, which must not pass for the same keys. */
static void check_origin(const SearchReader *reader, const Row *row)
{
	const Layout *layout = &reader->keys.rows.layout;
	size_t column = layout->columns[FIELD_ORIGIN];
	TextBuffer *origin = &reader->names->origin;
	Span own = row_cell(row, column);

	if (origin->bytes == NULL)
		text_append(origin, own);

	Span first = {origin->bytes, origin->size};

	if (span_equal(own, first) || is_named(own, first))
		return;

	Span name = known_column_name(layout->request.reading.format, column + 1);

	die_at(row->place,
	       "the %.*s is %.*s here, and %.*s before, and their blocks are not the same; "
	       "keep just one, as with --where %.*s=%.*s",
	       SHOWN(name), SHOWN(own), SHOWN(first), SHOWN(name), SHOWN(first));
}

static void select_part(SearchReader *reader, Part part)
{
	Rows *rows = &reader->keys.rows;
	const Layout *layout = &rows->layout;

	/* Every part sees the file's first rows, and so holds its own to the same origin. */
	EACH_ROW (row, &layout->sample)
		if (layout->columns[FIELD_ORIGIN] != NO_COLUMN &&
		    row->count >= layout->least_cells && !layout_drops(layout, row))
			check_origin(reader, row);
	if (reading_has_records(&layout->request.reading))
		part_select_records(rows->lines, layout->request.reading.format->record.size, part);
	else
		part_select(rows->lines, &rows->syntax, part);
	rows->has_started = part.number > 1;
}

SearchReader searches_open(Lines *lines, const TraceOptions *options, Codec *codec,
                           TraceNames *names)
{
	ReadRequest request = request_of(options, codec->kind);

	(void)reading_settle(lines, &request);

	SearchReader reader = {key_reader_open(lines, &request, codec), .names = names};

	reader.has_pages = pages_are_needed(&reader.keys);
	if (options->part.count > 0)
		select_part(&reader, options->part);
	return reader;
}

/* Whether nothing but its key matters in a row of the usual width. */
static bool needs_only_keys(const Rows *rows)
{
	const Layout *layout = &rows->layout;
	const Reading *reading = &layout->request.reading;

	return layout->columns[ROLE_LABEL] == NO_COLUMN && reading->condition_count == 0 &&
	       !layout->request.needs_integers && !reading_has_records(reading) &&
	       (rows->syntax.style != STYLE_COLUMNS ||
	        (rows->syntax.cells >= layout->least_cells &&
	         (rows->most_cells == 0 || rows->syntax.cells <= rows->most_cells)));
}

static size_t read_plain_lines(SearchReader *reader, KeyCode *keys, size_t most)
{
	enum { ROWS_AFTER_FAILURE = 16 };
	Rows *rows = &reader->keys.rows;
	Codec *codec = reader->keys.codec;

	if (!rows_may_hurry(rows) || rows->lines->ending == ' ' || reader->gives_lines)
		return 0;
	if ((codec->kind == KEYS_DEC || codec->kind == KEYS_HEX) &&
	    rows->syntax.style != STYLE_COLUMNS)
		return integer_lines_read(rows->lines, codec->kind, keys, most);
	if (reader->careful_rows > 0) {
		reader->careful_rows--;
		return 0;
	}

	PlainRows plain = {&rows->syntax, rows->layout.columns[ROLE_KEY], rows->header,
	                   rows->layout.request.reading.hex_width};
	size_t count =
		needs_only_keys(rows) ? plain_keys_read(rows->lines, plain, codec, keys, most) : 0;

	reader->careful_rows = count == 0 && most > 0 ? ROWS_AFTER_FAILURE : 0;
	rows->is_total &= count == 0;
	return count;
}

static size_t read_plain_records(SearchReader *reader, uint64_t *numbers)
{
	const Rows *rows = &reader->keys.rows;
	const Reading *reading = &rows->layout.request.reading;

	if (!reading_has_records(reading) || reading_has_pages(reading) ||
	    reading->condition_count > 0 || rows->layout.columns[ROLE_LABEL] != NO_COLUMN ||
	    !rows_may_hurry(rows) || reader->gives_lines)
		return 0;
	return record_keys_read(&rows->layout, rows->lines, numbers, BATCH);
}

static uint32_t stream_of_row(SearchReader *reader)
{
	const Rows *rows = &reader->keys.rows;
	Span stream = rows_cell(rows, ROLE_LABEL);

	key_check_size(stream, rows->row.place);
	return (uint32_t)pool_intern(&reader->names->streams, stream);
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
		if (has_streams)
			batch->streams[count] = stream_of_row(reader);
		batch->lines[count++] = rows->row.place.line;
	}
}

/* Moves on to the pages of the next row or word, which may be none. Returns false at the end. */
static bool take_request(SearchReader *reader)
{
	Rows *rows = &reader->keys.rows;
	const size_t *columns = rows->layout.columns;
	bool has_words = style_has_words(rows->syntax.style);

	if (!has_words || reader->next_word >= rows->row.count) {
		if (!rows_next_row(rows))
			return false;
		reader->next_word = 0;
	}
	reader->pages = pages_of_row(&reader->keys, has_words ? rows->row.cells[reader->next_word++]
	                                                      : rows_cell(rows, ROLE_KEY));
	if (reader->pages.count > 0 && columns[FIELD_ORIGIN] != NO_COLUMN)
		check_origin(reader, &rows->row);
	if (reader->pages.count > 0 && columns[ROLE_LABEL] != NO_COLUMN)
		reader->stream = stream_of_row(reader);
	return true;
}

static size_t read_pages(SearchReader *reader, SearchBatch *batch)
{
	const Rows *rows = &reader->keys.rows;
	bool has_more_than_keys =
		reader->gives_lines || rows->layout.columns[ROLE_LABEL] != NO_COLUMN;
	PageRun *pages = &reader->pages;
	size_t count = read_plain_records(reader, batch->keys);

	while (count < BATCH && (pages->count > 0 || take_request(reader))) {
		size_t taken = (size_t)MIN(pages->count, BATCH - count);
		uint64_t first = pages->first;

		for (size_t i = 0; i < taken; i++)
			batch->keys[count + i] = first + i;
		for (size_t i = count; has_more_than_keys && i < count + taken; i++) {
			batch->streams[i] = reader->stream;
			batch->lines[i] = rows->row.place.line;
		}
		*pages = (PageRun){first + taken, pages->count - taken};
		count += taken;
	}
	codes_of_whole_numbers(reader->keys.codec, batch->keys, count);
	return count;
}

bool searches_read(SearchReader *reader, SearchBatch *batch)
{
	bool has_words = style_has_words(reader->keys.rows.syntax.style);

	if (reader->has_pages)
		batch->count = read_pages(reader, batch);
	else if (has_words)
		batch->count = read_words(reader, batch);
	else
		batch->count = read_rows(reader, batch);
	return batch->count > 0;
}

void searches_close(SearchReader *reader)
{
	rows_close(&reader->keys.rows);
}
