/* lfstat: measure every structure on a trace, and say which suits it. */
#include "base/io/output.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/threads.h"
#include "cmd/cli/input_options.h"
#include "cmd/cli/shell.h"
#include "code/emit/race/race.h"
#include "read/table/runs.h"
#include "read/trace/counting.h"
#include "trees/draw/report.h"
#include "trees/solve/exact/exact.h"

enum { OPTION_ONLY = LONG_ONLY };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: text (default), tsv, svg or race"},
	{'j', "jobs", "N", "threads (default: the CPUs that may be used)"},
	{OPTION_ONLY, "only", "FILE", "hold just the keys in FILE; other searches miss"},
	{'p', "pairs", NULL, "read rows FROM TO [COUNT], or -f FROM,TO[,COUNT]"},
	{OPTION_SCALE, "scale", "N", "multiply their counts by N, and round them"},
	{'i', "independent", NULL, "changes nothing: each file is judged by itself"},
	{0},
};

static const Tool tool = {
	"lfstat",
	"[file ...]",
	"Compare lazy finger, root finger, splaying and a forest on traces or counts.",
	"lfstat -f block trace.csv",
	{options, table_option_list, trace_option_list, reading_option_list},
};

typedef void Writer(const Report *reports, size_t count);

static const char *const type_names[] = {"text", "tsv", "svg", "race", NULL};
static Writer *const writers[] = {report_text, report_tsv, report_svg, NULL};

typedef struct {
	TraceOptions trace;
	TableOptions ranges;
	const char *only;
	unsigned threads;
	Writer *writer; /* NULL for a race */

	Keys keys;        /* of the ranges or of --only; else empty */
	Command counting; /* lfreq with the same options */
	Command valuing;  /* lftree's options for the values of the ranges */
	Values values;    /* those, for a race */
	const char *path; /* the trace at hand */
} Study;

static bool is_standard_input(const char *path)
{
	return path != NULL && strcmp(path, "-") == 0;
}

static void repeat_option(Command *command, const Arguments *arguments)
{
	bool is_input = arguments->option->id == 'R' && is_standard_input(arguments->value);

	command_add_option(command, arguments, is_input ? "RANGES" : arguments->value);
}

/* lftree takes the same table with -V. */
static void repeat_table_option(Study *study, const Arguments *arguments)
{
	if (arguments->option->id != OPTION_VALUE_TYPES)
		repeat_option(&study->counting, arguments);
	if (arguments->option->id != 'R') {
		repeat_option(&study->valuing, arguments);
		return;
	}
	command_add(&study->valuing, "-V");
	command_add(&study->valuing,
	            is_standard_input(arguments->value) ? "RANGES" : arguments->value);
}

static void read_options(Study *study, Arguments *arguments)
{
	TraceArguments trace = {0};
	unsigned type = 0;

	command_add(&study->counting, "lfreq");
	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T')
			type = options_choice(arguments, type_names);
		else if (id == 'j')
			study->threads = (unsigned)options_number(arguments, 1, MAX_THREADS);
		else if (id == OPTION_ONLY)
			study->only = arguments->value;
		else if (trace_options_take(&trace, arguments) && id != 'p')
			repeat_option(&study->counting, arguments);
		else if (table_options_take(&study->ranges, arguments))
			repeat_table_option(study, arguments);
	}
	if (trace.options.scale > 0 && trace.options.content != CONTENT_PAIRS)
		die_usage("--scale multiplies the counts of pairs; add -p, or leave it out");
	study->writer = writers[type];
	options_check_suffix(arguments, type_names, type);
	study->trace = trace_options_finish(&trace);
	table_options_finish(&study->ranges, &trace, &study->trace);
	if (study->ranges.stated.value_kind != VALUES_UNSETTLED && study->writer != NULL)
		die_usage(
			"--value-types would have no effect, since only -T race takes values; leave it out");
	study->trace.has_ranges = study->ranges.path != NULL;
	if (study->trace.has_ranges && study->only != NULL)
		die_usage("ranges leave no gaps for misses, so -R cannot go with --only");
	options_need_inputs(arguments);
	if (study->writer == NULL && arguments->operand_count > 1)
		die_usage("-T race takes one trace; join them with cat, or race each by itself");
	table_options_check(&study->ranges, arguments);
	if (study->only != NULL)
		options_check_apart(arguments, study->only, "name the trace or the keys by file");
}

/* Once for all traces, since the file may be a pipe. It settles their kind of key. */
static void read_known_keys(Study *study)
{
	study->keys.codec.kind = study->trace.stated.kind;
	if (study->trace.has_ranges)
		study->trace.needs_integers = ranges_read(
			study->ranges, &study->keys, study->writer == NULL ? &study->values : NULL);
	if (study->only == NULL)
		return;
	closed_set_read(study->only, &study->keys);
	if (study->trace.stated.kind == KEYS_UNSETTLED) {
		command_add(&study->counting, "-k");
		command_add(&study->counting, key_kinds[study->keys.codec.kind]->name);
	}
}

static void measure(const void *context, void *result)
{
	const Study *study = context;
	Summary *summary = result;
	TraceOptions reading = study->trace;
	Keys keys = study->keys;
	Table table = table_open(study->path, line_use_of(&reading), &keys.codec);

	if (counted_is_in(&table, &reading)) {
		Counts counts = counted_read(&table, &reading, &keys);

		table_close(&table);
		summarise_counts(&counts, &keys, study->threads, summary);
		summary->is_pair_list = table.format == FORMAT_BARE;
		counts_free(&counts);
		keys_free(&keys);
		return;
	}

	RankedTrace trace = ranked_trace_read(&table, &reading, keys, false);

	table_close(&table);
	summarise_trace(&trace, study->threads, summary);
	ranked_trace_free(&trace);
}

static Command counting_command(const Study *study, bool is_pair_list)
{
	Command command = {0};

	text_append(&command, span_of(study->counting.bytes));
	if (is_pair_list)
		command_add(&command, "-p");
	if (study->path[0] == '-' && study->path[1] != '\0')
		command_add(&command, "--");
	command_add(&command, is_standard_input(study->path) ? "TRACE" : study->path);
	return command;
}

static void add_solving(Command *command, const Study *study)
{
	command_add(command, "lfopt");
	if (study->only != NULL) {
		command_add(command, "--only");
		command_add(command, is_standard_input(study->only) ? "KEYS" : study->only);
	}
}

/* Returns whether every trace was good. */
static bool write_reports(Study *study, const Arguments *arguments)
{
	Report *reports = NEW(Report, arguments->operand_count);
	size_t count = 0;

	/* Each trace has a process of its own, so a bad one cannot stop the others. */
	for (size_t i = 0; i < arguments->operand_count; i++) {
		Report *report = &reports[count];

		report->path = study->path = arguments->operands[i];
		if (!isolate(measure, study, &report->summary, sizeof report->summary,
		             input_name(study->path)))
			continue;

		Command pipeline = counting_command(study, report->summary.is_pair_list);

		command_pipe(&pipeline);
		add_solving(&pipeline, study);
		report->pipeline = pipeline.bytes;
		count++;
	}
	if (count > 0) {
		study->writer(reports, count);
		output_close();
	} else {
		output_abandon();
	}
	for (size_t i = 0; i < count; i++)
		free(reports[i].pipeline);
	free(reports);
	keys_free(&study->keys);
	return count == arguments->operand_count;
}

static void write_race(Study *study, const char *path)
{
	Table table =
		table_open(study->path = path, line_use_of(&study->trace), &study->keys.codec);

	if (table.format != FORMAT_BARE && table.format != FORMAT_COUNTS)
		table_die_of_format(&table, FORMAT_BARE);
	if (counted_is_in(&table, &study->trace))
		die_at(table.frame.place,
		       "the race times searches in their order, which counts have lost; give a trace, "
		       "or write code without a race: lfopt -m root | lftree -T c --form code");

	RankedTrace trace = ranked_trace_read(&table, &study->trace, study->keys, true);
	Command counting = counting_command(study, false), solving = {0};
	bool has_values = study->values.texts.count > 0;

	table_close(&table);
	if (trace.length < 2)
		die_at((Place){input_name(path), 0},
		       "a race needs searches to build on and searches to time; record a longer trace");

	Race race = {&trace.keys,
	             typed_keys(&trace.keys, trace.keys.are_ranges, input_name(path)),
	             has_values ? &study->values : NULL,
	             NONE,
	             input_name(path),
	             .has_placeholders = is_standard_input(path) ||
	                                 is_standard_input(study->only) ||
	                                 is_standard_input(study->ranges.path)};

	add_solving(&solving, study);
	put_race_of_forms(
		&race, &trace,
		(Pipeline){counting.bytes, solving.bytes, has_values ? study->valuing.bytes : ""},
		study->threads);
	output_close();
	free(counting.bytes);
	free(solving.bytes);
	ranked_trace_free(&trace);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Study study = {.threads = machine_cpus()};
	bool is_good = true;

	(void)argc;
	read_options(&study, &arguments);
	(void)exact_choose_kernels(); /* a bad LF_ISA should not wait for the input */
	output_open(arguments.output);
	read_known_keys(&study);
	if (study.writer == NULL)
		write_race(&study, arguments.operands[0]);
	else
		is_good = write_reports(&study, &arguments);
	free(study.counting.bytes);
	free(study.valuing.bytes);
	values_free(&study.values);
	table_options_free(&study.ranges);
	return is_good ? 0 : EXIT_BAD_DATA;
}
