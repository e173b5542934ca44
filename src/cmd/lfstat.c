/* lfstat: measure every structure on a trace, and say which suits it. */
#include "base/isolate.h"
#include "base/machine.h"
#include "base/memory.h"
#include "base/threads.h"
#include "cli/shell.h"
#include "cli/trace_options.h"
#include "draw/report.h"
#include "io/output.h"
#include "solve/exact/exact.h"

static const Option options[] = {
	{'T', "type", "TYPE", "the output: text (default), tsv or svg"},
	{'j', "jobs", "N", "threads (default: the CPUs that may be used)"},
	{0},
};

static const Tool tool = {
	"lfstat",
	"[trace ...]",
	"Compare lazy finger, root finger, splaying and a forest on each trace.",
	"lfstat -f block trace.csv",
	options,
	trace_option_list,
};

typedef void Writer(const Report *reports, size_t count);

static const char *const type_names[] = {"text", "tsv", "svg", NULL};
static Writer *const writers[] = {report_text, report_tsv, report_svg};

typedef struct {
	TraceOptions trace;
	unsigned threads;
	Writer *writer;
	Command counting; /* lfreq with the same trace options */
	const char *path; /* the trace at hand */
} Study;

static void read_options(Study *study, Arguments *arguments)
{
	TraceArguments trace = {0};

	command_add(&study->counting, "lfreq");
	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T') {
			study->writer = writers[options_choice(arguments, type_names)];
		} else if (id == 'j') {
			study->threads = (unsigned)options_number(arguments, 1, MAX_THREADS);
		} else if (trace_options_take(&trace, arguments)) {
			command_add(&study->counting, (char[]){'-', (char)id, '\0'});
			if (arguments->value != NULL)
				command_add(&study->counting, arguments->value);
		}
	}
	study->trace = trace_options_finish(&trace);
	options_need_inputs(arguments);
}

static void measure(const void *context, void *summary)
{
	const Study *study = context;
	RankedTrace trace = ranked_trace_read(study->path, &study->trace);

	summarise(&trace, study->threads, summary);
	ranked_trace_free(&trace);
}

/* The caller frees it. */
static char *counting_command(const Study *study)
{
	Command command = {NEW(char, study->counting.capacity), study->counting.size,
	                   study->counting.capacity};

	memcpy(command.text, study->counting.text, command.size + 1);
	if (study->path[0] == '-' && study->path[1] != '\0')
		command_add(&command, "--");
	command_add(&command, strcmp(study->path, "-") == 0 ? "TRACE" : study->path);
	return command.text;
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Study study = {.threads = machine_cpus(), .writer = report_text};
	size_t count = 0;

	(void)argc;
	read_options(&study, &arguments);
	(void)exact_choose_kernels(); /* a bad LF_ISA should not wait for the input */
	output_open(arguments.output);

	Report *reports = NEW(Report, arguments.operand_count);

	/* Each trace has a process of its own, so a bad one cannot stop the others. */
	for (size_t i = 0; i < arguments.operand_count; i++) {
		Report *report = &reports[count];

		report->path = study.path = arguments.operands[i];
		if (!isolate(measure, &study, &report->summary, sizeof report->summary,
		             input_name(study.path)))
			continue;
		report->counting = counting_command(&study);
		count++;
	}
	if (count > 0) {
		study.writer(reports, count);
		output_close();
	} else {
		output_abandon();
	}
	for (size_t i = 0; i < count; i++)
		free(reports[i].counting);
	free(reports);
	free(study.counting.text);
	return count == arguments.operand_count ? 0 : EXIT_BAD_DATA;
}
