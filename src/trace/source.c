#include "trace/source.h"

#include "base/memory.h"
#include "text/key_text.h"
#include "trace/trace.h"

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
	return (uint32_t)pool_intern(&source->streams, name);
}

static void read_searches(Source *source, Trace *trace)
{
	bool has_streams = source->options.stream.given;
	uint32_t fingers[BATCH];
	SearchBatch batch;

	for (bool first = true; trace_read_searches(trace, &batch); first = false) {
		if (has_streams) {
			for (size_t i = 0; i < batch.count; i++)
				fingers[i] = finger_of(source, batch.streams[i]);
		} else if (first) {
			fingers[0] = finger_of(source, stream_named(source, span_of("")));
			for (size_t i = 1; i < BATCH; i++)
				fingers[i] = fingers[0];
		}
		add_to_total(source, batch.count, trace->cutter.input->place);
		source->sink.searches(source->sink.context, batch.keys, fingers, batch.count);
	}
}

static void pass_pairs(Source *source, PairBatch *batch)
{
	for (size_t i = 0; i < batch->count; i++)
		add_to_total(source, batch->counts[i], batch->places[i]);
	if (batch->count > 0)
		source->sink.pairs(source->sink.context, batch);
	batch->count = 0;
}

static void read_trace(Source *source, Input *input)
{
	Trace trace = trace_open(input, &source->options, source->codec, &source->streams);
	PairBatch batch;

	if (source->options.pairs)
		while (trace_read_pairs(&trace, &batch))
			pass_pairs(source, &batch);
	else
		read_searches(source, &trace);
	trace_close(&trace);
}

static void read_finger(Source *source, Table *table)
{
	Span name = span_of("");
	KeyBuffer buffer;

	table_need_cells(table, 3, 4, "#finger FIRST LAST [STREAM]");
	if (table->record.filled == 4)
		name = key_unescape(table->record.cells[3], table->place, &buffer);
	key_check_size(name, table->place);

	KeyCode ends[2];
	uint32_t stream = stream_named(source, name), finger = finger_of(source, stream);

	ends[0] = table_key(table, 1);
	ends[1] = table_key(table, 2);
	/* Only a stream's first line in a table continues what came before. */
	if (source->fingers[finger].table == source->tables)
		finger = new_finger(source, stream);
	source->fingers[finger].table = source->tables;
	add_to_total(source, 1, table->place);
	source->sink.finger(source->sink.context, finger, ends, table->place);
}

static void read_row(Table *table, PairBatch *batch)
{
	table_need_cells(table, 3, 3, "FROM TO COUNT");
	batch->ends[2 * batch->count] = table_key(table, 0);
	batch->ends[2 * batch->count + 1] = table_key(table, 1);
	batch->counts[batch->count] = table_whole(table, 2, "count");
	batch->places[batch->count++] = table->place;
}

void source_read_table(Source *source, Table *table)
{
	bool bare = table->format == FORMAT_BARE;
	PairBatch batch;

	if (bare ? table->columns != 3 && table->columns != 0 : table->format != FORMAT_COUNTS)
		table_die_of_format(table, FORMAT_COUNTS);
	if (source->sink.table != NULL)
		source->sink.table(source->sink.context, table->place);
	source->tables++;
	batch.count = 0;
	for (TableLine line; (line = table_next(table)) != TABLE_DONE;) {
		if (line != TABLE_ROW || batch.count == BATCH)
			pass_pairs(source, &batch);
		if (line == TABLE_START)
			source->tables++;
		else if (line == TABLE_FINGER)
			read_finger(source, table);
		else
			read_row(table, &batch);
	}
	pass_pairs(source, &batch);
	if (source->declared == KEYS_UNSETTLED)
		source->declared = table->declared;
}

void source_read(Source *source, const char *path)
{
	Input *input = input_open(path);
	Place place;

	if (source->options.independent)
		source->first_live_finger = source->finger_count;
	input->folds = source->options.words;
	if (table_peek(input, &place) == FORMAT_BARE) {
		read_trace(source, input);
		input_close(input);
	} else {
		Table table = table_open(input, source->codec);

		source_read_table(source, &table);
		table_close(&table);
	}
}

Span source_stream_name(const Source *source, uint32_t finger)
{
	return pool_get(&source->streams, source->fingers[finger].stream);
}

void source_free(Source *source)
{
	pool_free(&source->streams);
	free(source->finger_of_stream);
	free(source->fingers);
}
