/* lfreq: count which key follows which, in one pass and in memory that follows the pairs. */
#include <inttypes.h>

#include "base/io/output.h"
#include "base/memory.h"
#include "base/number.h"
#include "cmd/cli/input_options.h"
#include "read/format/files.h"
#include "read/table/runs.h"
#include "read/trace/counting.h"

enum { OPTION_PART = LONG_ONLY };

static const Option options[] = {
	{'p', "pairs", NULL, "read rows FROM TO [COUNT], or -f FROM,TO[,COUNT]"},
	{'F', "frequencies", NULL, "read rows KEY COUNT, uniq -c, or -f KEY,COUNT"},
	{OPTION_SCALE, "scale", "N", "multiply the counts by N, and round them"},
	{'K', "all-keys", "FILE", "add the keys in FILE, searched or not"},
	{OPTION_PART, "part", "K/N", "count just the Kth of N parts of one trace"},
	{0},
};

static const Tool tool = {
	"lfreq",
	"[file ...]",
	"Count which key follows which in traces, and add up count tables.",
	"lfreq -f block trace.csv | lfopt | lfrun -f block trace.csv",
	{options, table_option_list, trace_option_list, reading_option_list},
};

typedef struct {
	TraceOptions trace;
	TableOptions ranges;
	const char **key_lists;
	size_t key_list_count;
} Request;

static Part parse_part(const char *text)
{
	const char *slash = strchr(text, '/');
	uint64_t number, count;

	if (slash == NULL || !parse_whole(span_between(text, slash), &number) ||
	    !parse_whole(span_of(slash + 1), &count) || number < 1 || number > count ||
	    count > MAX_PARTS)
		die_usage("--part takes K/N, with K from 1 to N, and N up to %d, not \"%s\"",
		          MAX_PARTS, text);
	return (Part){(uint32_t)number, (uint32_t)count};
}

static void check_part(const TraceOptions *trace, const Arguments *arguments)
{
	if (trace->content != CONTENT_SEARCHES)
		die_usage("--part cuts a trace of searches, so it cannot go with -p or -F");
	if (arguments->operand_count != 1 || strcmp(arguments->operands[0], "-") == 0)
		die_usage("--part cuts one file, which must be named");
}

static void read_options(Request *request, Arguments *arguments)
{
	TraceArguments trace = {0};

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == OPTION_PART)
			trace.options.part = parse_part(arguments->value);
		else if (id == 'K')
			request->key_lists[request->key_list_count++] = arguments->value;
		table_options_take(&request->ranges, arguments);
		trace_options_take(&trace, arguments);
	}
	request->trace = trace_options_finish(&trace);
	table_options_finish(&request->ranges, &trace, &request->trace);
	if (request->ranges.stated.value_kind_count > 0)
		die_usage(
			"--value-types would have no effect, since -R takes no values; leave it out");
	request->trace.has_ranges = request->ranges.path != NULL;
	if (request->trace.has_ranges && request->key_list_count > 0)
		die_usage(
			"under -R the keys are the starts of all ranges, so it cannot go with -K");
	if (request->trace.part.count > 0)
		check_part(&request->trace, arguments);
	options_need_inputs(arguments);
	table_options_check(&request->ranges, arguments);
	for (size_t i = 0; i < request->key_list_count; i++)
		options_check_apart(arguments, request->key_lists[i],
		                    "name the trace or the keys by file");
}

/*
 * The output's first line names its version, and a count table among the inputs may raise that. So
 * the line stays unfinished while tables are read, which is quick. It is finished before anything
 * that may take long: reading a trace, or waiting for the writer of a named pipe.
 */
static void read_inputs(Source *source, char *const *paths, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (input_is_named_pipe(paths[i]))
			early_line_finish_before(paths + i, count - i, source->holdings);

		FramedFile file =
			framed_open(paths[i], line_use_of(&source->options), source->codec);

		if (file.format == FORMAT_BARE)
			early_line_finish_before(paths + i + 1, count - i - 1, source->holdings);
		source_read_file(source, &file);
		framed_close(&file);
	}
	source_finish(source);
}

static void write_table(Counts counts, const Keys *keys, Source *source)
{
	early_line_finish(counts_holdings(&counts, keys));
	if (counts.misses > 0)
		note("%" PRIu64 " of %" PRIu64
		     " searches missed, below the first range, and count for that one",
		     counts.misses, source->searches);
	if (source->options.part.count > 0)
		counts_write_part(source->own_part);
	counts_write(&counts, keys, source_stream_name, source);
	counts_free(&counts);
	source_free(source);
}

static void count_keys(const Request *request, const Arguments *arguments, Keys *keys)
{
	CodeCounter coded = {0};
	Source source = {request->trace, &keys->codec, .sink = counts_sink(&coded)};

	read_inputs(&source, arguments->operands, arguments->operand_count);
	if ((source.holdings & HOLDS_RANGES) != 0 && request->key_list_count > 0)
		die_at((Place){source.ranges.owner, 1},
		       "the keys of this table are the starts of ranges, so -K can add none; leave it out");
	early_line_finish(source.holdings);
	for (size_t i = 0; i < request->key_list_count; i++)
		key_list_read(request->key_lists[i], "-K", &keys->codec, &coded.numbering);
	write_table(counts_finish(&coded, &source, keys), keys, &source);
}

static void count_ranges(const Request *request, const Arguments *arguments, Keys *keys)
{
	TraceOptions trace = request->trace;

	trace.needs_integers = ranges_read(request->ranges, keys, NULL);

	Overlay overlay = {.keys = keys, .owner = input_name(request->ranges.path)};
	Source source = overlay_source(&overlay, trace);

	read_inputs(&source, arguments->operands, arguments->operand_count);
	write_table(overlay_finish(&overlay, &source), keys, &source);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = {.key_lists = NEW(const char *, (size_t)argc)};
	Keys keys = {0};

	read_options(&request, &arguments);
	keys.codec.kind = request.trace.stated.kind;
	output_open(arguments.output);
	early_line_start();
	if (request.trace.has_ranges || request.trace.content == CONTENT_FREQUENCIES)
		early_line_finish(HOLDINGS_OF_COUNTS);
	if (request.trace.has_ranges)
		count_ranges(&request, &arguments, &keys);
	else
		count_keys(&request, &arguments, &keys);
	output_close();
	keys_free(&keys);
	table_options_free(&request.ranges);
	free(request.key_lists);
	return 0;
}
