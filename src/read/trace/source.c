#include "read/trace/source.h"

#include "base/memory.h"
#include "read/demand/demand.h"
#include "read/format/files.h"

static void add_to_total(Source *source, uint64_t searches, Place place)
{
	if (searches > MAX_SEARCHES - source->searches)
		die_at(place, "the counts sum to more than the limit of 10^15; scale them down");
	source->searches += searches;
}

static uint32_t new_finger(Source *source, uint32_t stream)
{
	if (source->finger_count == MAX_KEYS)
		die("more than the limit of 2^31 - 2 fingers; merge streams into coarser ones");
	RESERVE(source->fingers, source->finger_capacity, source->finger_count + 1);
	source->fingers[source->finger_count] = (struct SourceFinger){stream, 0};
	source->finger_of_stream[stream] = (uint32_t)source->finger_count;
	return (uint32_t)source->finger_count++;
}

static uint32_t finger_of(Source *source, uint32_t stream)
{
	RESERVE(source->finger_of_stream, source->stream_capacity, (size_t)stream + 1);
	while (source->stream_count <= stream)
		source->finger_of_stream[source->stream_count++] = NONE;

	uint32_t finger = source->finger_of_stream[stream];

	return finger == NONE || finger < source->first_live_finger ? new_finger(source, stream)
	                                                            : finger;
}

static uint32_t stream_named(Source *source, Span name)
{
	return (uint32_t)pool_intern(&source->names.streams, name);
}

static void check_key(const Source *source, KeyCode key, Place place)
{
	if (source->sink.check != NULL)
		source->sink.check(source->sink.context, key, place);
}

static void pass_searches(Source *source, const Lines *lines, const SearchBatch *batch)
{
	bool has_streams = field_is_given(source->options.stated.fields[ROLE_LABEL]);
	uint32_t only = has_streams ? NONE : finger_of(source, stream_named(source, span_of("")));
	uint32_t fingers[BATCH];

	for (size_t i = 0; source->sink.check != NULL && i < batch->count; i++)
		check_key(source, batch->keys[i], (Place){lines->place.file, batch->lines[i]});
	for (size_t i = 0; i < BATCH; i++)
		fingers[i] = only;
	for (size_t i = 0; has_streams && i < batch->count; i++)
		fingers[i] = finger_of(source, batch->streams[i]);
	same_ranges_add_plain(&source->ranges, (Place){lines->place.file, 1});
	add_to_total(source, batch->count, lines->place);
	source->sink.searches(source->sink.context, batch->keys, fingers, batch->count);
}

static void read_searches(Source *source, Lines *lines)
{
	SearchReader reader = searches_open(lines, &source->options, source->codec, &source->names);
	SearchBatch batch;

	reader.gives_lines = source->sink.check != NULL;
	while (searches_read(&reader, &batch))
		pass_searches(source, lines, &batch);
	source->account = rows_account(&reader.keys.rows);
	searches_close(&reader);
}

static void read_code_points(Source *source, Lines *lines)
{
	CodePointReader reader = code_points_open(lines, &source->options, source->codec);
	SearchBatch batch;

	while (code_points_read(&reader, &batch))
		pass_searches(source, lines, &batch);
	source->account = code_points_account(&reader);
	code_points_close(&reader);
}

static void pass_pairs(Source *source, PairBatch *batch)
{
	for (size_t i = 0; i < batch->count; i++)
		add_to_total(source, batch->counts[i], batch->places[i]);
	for (size_t i = 0; i < 2 * batch->count; i++)
		check_key(source, batch->ends[i], batch->places[i / 2]);
	if (batch->count > 0)
		source->sink.pairs(source->sink.context, batch);
	batch->count = 0;
}

static void read_pairs(Source *source, FramedFile *file)
{
	PairReader reader = pairs_open(file, &source->options);
	PairBatch batch;

	while (pairs_read(&reader, &batch)) {
		same_ranges_add_plain(&source->ranges, batch.places[0]);
		pass_pairs(source, &batch);
	}
	pairs_close(&reader);
}

static void read_frequencies(Source *source, FramedFile *file)
{
	FrequencyReader reader = frequencies_open(file, &source->options);
	PairBatch batch;

	source->holdings |= HOLDS_FREQUENCIES;
	while (frequencies_read(&reader, &batch)) {
		same_ranges_add_plain(&source->ranges, batch.places[0]);
		pass_pairs(source, &batch);
	}
	frequencies_close(&reader);
}

static void check_ranges(Source *source, const FramedFile *file, const KeyCode ends[2])
{
	if ((file->holdings & HOLDS_RANGES) == 0)
		same_ranges_add_plain(&source->ranges, file->rows.row.place);
	for (size_t i = 0; i < 2 && (file->holdings & HOLDS_RANGES) != 0; i++)
		same_ranges_add(&source->ranges, source->codec, ends[i], file->start);
}

static void read_row(Source *source, FramedFile *file, PairBatch *batch)
{
	KeyCode *ends = &batch->ends[2 * batch->count];

	batch->counts[batch->count] = counts_take_row(file, ends);
	batch->is_from_root[batch->count] = counts_row_is_frequency(file);
	batch->places[batch->count++] = file->rows.row.place;
	check_ranges(source, file, ends);
}

static void read_misses(Source *source, const FramedFile *file)
{
	uint64_t misses = counts_take_misses(file);

	if (misses > MAX_SEARCHES - source->misses)
		die_at(file->rows.row.place,
		       "there are more misses than there can be searches; correct the line");
	source->misses += misses;
}

static void read_part(Source *source, const FramedFile *file)
{
	PartMark mark;

	if (counts_take_part(file, &mark))
		part_chain_add(&source->parts, mark, file->rows.row.place);
}

static void read_finger(Source *source, FramedFile *file)
{
	Place place = file->rows.row.place;
	KeyBuffer buffer;
	KeyCode ends[2];
	uint32_t stream = stream_named(source, counts_take_finger(file, ends, &buffer));
	uint32_t finger = finger_of(source, stream);

	check_ranges(source, file, ends);
	check_key(source, ends[0], place);
	check_key(source, ends[1], place);
	/* Only a stream's first line in a table continues what came before. */
	if (source->fingers[finger].table == source->tables)
		finger = new_finger(source, stream);
	source->fingers[finger].table = source->tables;
	add_to_total(source, 1, place);
	source->sink.finger(source->sink.context, finger, ends, place);
}

static void read_counts(Source *source, FramedFile *file)
{
	PairBatch batch;

	if (file->format != FORMAT_COUNTS)
		framed_die_of_format(file, source->options.content == CONTENT_SEARCHES
		                                   ? FORMAT_BARE
		                                   : FORMAT_COUNTS);
	if (source->sink.table != NULL)
		source->sink.table(source->sink.context, file->frame.place);
	framed_start(file);
	source->tables++;
	batch.count = 0;
	for (FramedLine line; (line = framed_next(file)) != FRAMED_DONE;) {
		if (line != FRAMED_ROW || batch.count == BATCH)
			pass_pairs(source, &batch);
		if (line == FRAMED_START) {
			same_ranges_check(&source->ranges);
			source->tables++;
		} else if (line == FRAMED_FINGER) {
			read_finger(source, file);
		} else if (line == FRAMED_MISSES) {
			read_misses(source, file);
		} else if (line == FRAMED_PART) {
			read_part(source, file);
		} else {
			read_row(source, file, &batch);
		}
	}
	pass_pairs(source, &batch);
	same_ranges_check(&source->ranges);
	source->holdings |= file->all_holdings;
	if (source->declared == KEYS_UNSETTLED)
		source->declared = file->declared;
}

void source_read_file(Source *source, FramedFile *file)
{
	Content content = source->options.content;

	if (source->options.is_independent)
		source->first_live_finger = source->finger_count;
	if (source->options.part.count > 0 && file->format != FORMAT_BARE)
		die_at(file->frame.place, "--part cuts a trace, and this is a table; leave it out");
	if (source->options.part.count > 0)
		source->own_part = part_mark_for(file->lines, &source->options);
	if (file->format != FORMAT_BARE)
		read_counts(source, file);
	else if (content == CONTENT_PAIRS || content == CONTENT_BARE_COUNTS)
		read_pairs(source, file);
	else if (content == CONTENT_FREQUENCIES)
		read_frequencies(source, file);
	else if (source->options.takes_characters)
		read_code_points(source, file->lines);
	else
		read_searches(source, file->lines);
}

void source_read(Source *source, const char *path)
{
	FramedFile file = framed_open(path, line_use_of(&source->options), source->codec);

	source_read_file(source, &file);
	framed_close(&file);
}

void source_finish(const Source *source)
{
	part_chain_finish(&source->parts);
}

Span source_stream_name(const void *context, uint64_t finger)
{
	const Source *source = context;

	return pool_get(&source->names.streams, source->fingers[finger].stream);
}

void source_free(Source *source)
{
	same_ranges_free(&source->ranges);
	pool_free(&source->names.streams);
	free(source->names.origin.bytes);
	free(source->finger_of_stream);
	free(source->fingers);
}
