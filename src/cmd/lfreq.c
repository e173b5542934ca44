/* lfreq: count which key follows which, in one pass and in memory that follows the pairs. */
#include "base/memory.h"
#include "cli/trace_options.h"
#include "format/counts_file.h"
#include "io/output.h"
#include "trace/counting.h"

enum { OPTION_SCALE = LONG_ONLY };

static const Option options[] = {
	{'p', "pairs", NULL, "read rows FROM TO [COUNT], or -f FROM,TO[,COUNT]"},
	{OPTION_SCALE, "scale", "N", "multiply the counts by N, and round them"},
	{'K', "all-keys", "FILE", "add the keys in FILE, searched or not"},
	{0},
};

static const Tool tool = {
	"lfreq",
	"[file ...]",
	"Count which key follows which in traces, and add up count tables.",
	"lfreq -f block trace.csv | lfopt | lfrun -f block trace.csv",
	options,
	trace_option_list,
};

static void declare_keys(void *coded, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	uint32_t numbers[BATCH];

	(void)fingers;
	code_counter_number(coded, keys, count, numbers);
}

static void refuse_table(void *coded, Place place)
{
	(void)coded;
	die_at(place,
	       "-K takes one key a line, not a table; list its keys with grep -v '^#' | cut -f 1");
}

static void read_key_list(const char *path, Codec *codec, CodeCounter *coded)
{
	Source source = {
		.options.content = CONTENT_KEYS,
		.codec = codec,
		.sink = {.searches = declare_keys, .table = refuse_table, .context = coded}};

	source_read(&source, path);
	source_free(&source);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	const char **key_lists = NEW(const char *, (size_t)argc);
	size_t key_list_count = 0;
	TraceArguments trace = {0};
	Keys keys = {0};
	CodeCounter coded = {0};
	Source source = {.codec = &keys.codec, .sink = counts_sink(&coded)};

	for (int id; (id = options_next(&arguments)) != 0;) {
		if (id == 'p')
			trace.options.content = CONTENT_PAIRS;
		else if (id == OPTION_SCALE)
			trace.options.scale = options_number(&arguments, 1, MAX_SEARCHES);
		else if (id == 'K')
			key_lists[key_list_count++] = arguments.value;
		trace_options_take(&trace, &arguments);
	}
	source.options = trace_options_finish(&trace);
	options_need_inputs(&arguments);
	for (size_t i = 0; i < key_list_count; i++)
		options_check_apart(&arguments, key_lists[i], "name the trace or the keys by file");
	keys.codec.kind = source.options.kind;

	/* Sent at once, the first line makes the output of a killed run a cut-off table. */
	output_open(arguments.output);
	table_put_first_line(FORMAT_COUNTS);
	if (!output_is_terminal())
		output_flush();

	for (size_t i = 0; i < arguments.operand_count; i++)
		source_read(&source, arguments.operands[i]);
	for (size_t i = 0; i < key_list_count; i++)
		read_key_list(key_lists[i], &keys.codec, &coded);

	Counts counts = counts_finish(&coded, &source, &keys);

	counts_write(&counts, &keys, source_stream_name, &source);
	output_close();
	counts_free(&counts);
	source_free(&source);
	keys_free(&keys);
	free(key_lists);
	return 0;
}
