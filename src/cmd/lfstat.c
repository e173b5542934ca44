/* lfstat: measure every structure on a trace, and say which suits it. */
#include "base/io/jobs.h"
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
#include "trees/replay/hands.h"
#include "trees/solve/exact/exact.h"

enum { OPTION_ONLY = LONG_ONLY, OPTION_ROWS, OPTION_LABEL, OPTION_FINGERS };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: text (default), tsv, wide, svg or race"},
	{OPTION_ROWS, "rows", "NAME,...", "work out only these, under -T tsv or wide"},
	{OPTION_LABEL, "label", "NAME", "the next file's name in the output"},
	{OPTION_FINGERS, "fingers", "K", "how many the several fingers are (default 4)"},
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

typedef enum { TYPE_TEXT, TYPE_TSV, TYPE_WIDE, TYPE_SVG, TYPE_RACE } Type;

static const char *const type_names[] = {"text", "tsv", "wide", "svg", "race", NULL};

typedef struct {
	TraceOptions trace;
	TableOptions ranges;
	const char *only;
	unsigned threads;
	unsigned fingers; /* 0 if not given */
	Type type;
	RowChoice rows;
	char *const *paths;
	const char **labels; /* of the first files */
	size_t label_count;

	Keys keys;        /* of the ranges or of --only; else empty */
	Command counting; /* lfreq with the same options */
	Command valuing;  /* lftree's options for the values of the ranges */
	Values values;    /* those, for a race */
} Study;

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

static void choose_rows(RowChoice *choice, const char *list)
{
	for (Span name; take_listed(&list, &name);)
		row_choice_add(choice, span_trim(name));
}

static Needs needs_of(const Study *study)
{
	Needs needs = row_choice_needs(&study->rows);

	needs.extras |= study->type == TYPE_SVG ? NEEDS_PICTURES : 0;
	needs.fingers = study->fingers > 0 ? study->fingers : DEFAULT_FINGERS;
	return needs;
}

static bool prices_several_fingers(const Study *study)
{
	Needs needs = needs_of(study);

	return study->type != TYPE_RACE && study->trace.content != CONTENT_PAIRS &&
	       structure_is_in(needs.whole | needs.holdout, SEVERAL_FINGERS);
}

static void check_options(const Study *study, const Arguments *arguments)
{
	if (study->ranges.stated.value_kind_count > 0 && study->type != TYPE_RACE)
		die_usage(
			"--value-types would have no effect, since only -T race takes values; leave it out");
	if (study->trace.has_ranges && study->only != NULL)
		die_usage("ranges leave no gaps for misses, so -R cannot go with --only");
	if (study->type == TYPE_RACE && arguments->operand_count > 1)
		die_usage("-T race takes one trace; join them with cat, or race each by itself");
	if (study->rows.count > 0 && study->type != TYPE_TSV && study->type != TYPE_WIDE)
		die_usage("--rows chooses from a table; add -T tsv or -T wide");
	if (study->fingers > 0 && !prices_several_fingers(study))
		die_usage(
			"--fingers would have no effect, since the row several_fingers is not worked out; leave it out");
	if (study->label_count > 0 && study->type == TYPE_RACE)
		die_usage(
			"--label would have no effect, since a race names its trace only in commands");
	if (study->label_count > arguments->operand_count)
		die_usage("there are %zu labels for %zu file%s; give --label once for each at most",
		          study->label_count, arguments->operand_count,
		          PLURAL(arguments->operand_count));
	table_options_check(&study->ranges, arguments);
	if (study->only != NULL)
		options_check_apart(arguments, study->only, "name the trace or the keys by file");
}

static void read_options(Study *study, Arguments *arguments)
{
	TraceArguments trace = {0};

	command_add(&study->counting, "lfreq");
	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T')
			study->type = (Type)options_choice(arguments, type_names);
		else if (id == OPTION_ROWS)
			choose_rows(&study->rows, arguments->value);
		else if (id == OPTION_LABEL)
			study->labels[study->label_count++] = arguments->value;
		else if (id == OPTION_FINGERS)
			study->fingers = (unsigned)options_number(arguments, 1, MOST_FINGERS);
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
	/* A wide table is tab-separated too. */
	options_check_suffix(arguments, type_names,
	                     study->type == TYPE_WIDE ? TYPE_TSV : study->type);
	study->trace = trace_options_finish(&trace);
	table_options_finish(&study->ranges, &trace, &study->trace);
	study->trace.has_ranges = study->ranges.path != NULL;
	options_need_inputs(arguments);
	study->paths = arguments->operands;
	check_options(study, arguments);
}

/* Once for all traces, since the file may be a pipe. It settles their kind of key. */
static void read_known_keys(Study *study)
{
	study->keys.codec.kind = study->trace.stated.kind;
	if (study->trace.has_ranges)
		study->trace.needs_integers =
			ranges_read(study->ranges, &study->keys,
		                    study->type == TYPE_RACE ? &study->values : NULL);
	if (study->only == NULL)
		return;
	closed_set_read(study->only, &study->keys);
	if (study->trace.stated.kind == KEYS_UNSETTLED) {
		command_add(&study->counting, "-k");
		command_add(&study->counting, key_kinds[study->keys.codec.kind]->name);
	}
}

static void measure(const void *context, size_t number, void *result)
{
	const Study *study = context;
	Summary *summary = result;
	TraceOptions reading = study->trace;
	Keys keys = study->keys;

	/* It may be named twice, and then the first must get it all. */
	if (is_standard_input(study->paths[number]))
		job_go_alone();

	FramedFile file = framed_open(study->paths[number], line_use_of(&reading), &keys.codec);

	if (counted_is_in(&file, &reading)) {
		Counts counts = counted_read(&file, &reading, &keys);

		if (study->fingers > 0)
			note_at(file.frame.place,
			        "--fingers has no effect on counts, which have lost the searches' order");
		framed_close(&file);
		summarise_counts(&counts, &keys, needs_of(study), job_threads(), summary);
		summary->is_pair_list = file.format == FORMAT_BARE;
		counts_free(&counts);
		keys_free(&keys);
		return;
	}

	RankedTrace trace = ranked_trace_read(&file, &reading, keys, false);

	framed_close(&file);
	summarise_trace(&trace, needs_of(study), job_threads(), summary);
	ranked_trace_free(&trace);
}

static Command counting_command(const Study *study, const char *path, bool is_pair_list)
{
	Command command = {0};

	text_append(&command, span_of(study->counting.bytes));
	if (is_pair_list)
		command_add(&command, "-p");
	if (path[0] == '-' && path[1] != '\0')
		command_add(&command, "--");
	command_add(&command, is_standard_input(path) ? "TRACE" : path);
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

static Report report_of(const Study *study, size_t file, const Summary *summary)
{
	Command pipeline = counting_command(study, study->paths[file], summary->is_pair_list);

	command_pipe(&pipeline);
	add_solving(&pipeline, study);
	if (file < study->label_count)
		return (Report){study->labels[file], study->labels[file], pipeline.bytes, summary};
	return (Report){study->paths[file], input_name(study->paths[file]), pipeline.bytes,
	                summary};
}

static void write_reports(const Study *study, const Report *reports, size_t count)
{
	if (count == 0) {
		output_abandon();
		return;
	}
	if (study->type == TYPE_TEXT)
		report_text(reports, count);
	else if (study->type == TYPE_SVG)
		report_svg(reports, count);
	else if (study->type == TYPE_TSV)
		report_tsv(reports, count, &study->rows);
	else
		report_wide(reports, count, &study->rows);
	output_close();
}

/* Returns whether every file was good. */
static bool study_files(Study *study, size_t files)
{
	const char **names = NEW(const char *, files);
	bool *is_good = NEW(bool, files);
	Jobs jobs = {files, names, study->threads, measure, study, sizeof(Summary)};
	Report *reports = NEW(Report, files);
	size_t count = 0;

	for (size_t i = 0; i < files; i++)
		names[i] = input_name(study->paths[i]);

	Summary *summaries = jobs_run(&jobs, is_good);

	for (size_t i = 0; i < files; i++) {
		if (!is_good[i])
			continue;
		reports[count++] = report_of(study, i, &summaries[i]);
		if (summaries[i].fit_is_short)
			note_at((Place){names[i], 0},
			        "the fit of the weights stopped short, so the least finger bound is lower than reported");
	}
	write_reports(study, reports, count);
	for (size_t i = 0; i < count; i++)
		free(reports[i].pipeline);
	jobs_free_results(&jobs, summaries);
	free(reports);
	free(is_good);
	free(names);
	keys_free(&study->keys);
	return count == files;
}

static void write_race(Study *study, const char *path)
{
	FramedFile file = framed_open(path, line_use_of(&study->trace), &study->keys.codec);

	if (file.format != FORMAT_BARE && file.format != FORMAT_COUNTS)
		framed_die_of_format(&file, FORMAT_BARE);
	if (counted_is_in(&file, &study->trace))
		die_at(file.frame.place,
		       "the race times searches in their order, which counts have lost; give a trace, "
		       "or write code without a race: lfopt -m root | lftree -T c --form code");

	RankedTrace trace = ranked_trace_read(&file, &study->trace, study->keys, true);
	Command counting = counting_command(study, path, false), solving = {0};
	bool has_values = study->values.texts.count > 0;

	framed_close(&file);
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
	Study study = {.threads = machine_cpus(), .labels = NEW(const char *, (size_t)argc)};
	bool is_good = true;

	read_options(&study, &arguments);
	(void)exact_choose_kernels(); /* a bad LF_ISA should not wait for the input */
	output_open(arguments.output);
	read_known_keys(&study);
	if (study.type == TYPE_RACE)
		write_race(&study, arguments.operands[0]);
	else
		is_good = study_files(&study, arguments.operand_count);
	free(study.labels);
	free(study.counting.bytes);
	free(study.valuing.bytes);
	values_free(&study.values);
	table_options_free(&study.ranges);
	return is_good ? 0 : EXIT_BAD_DATA;
}
