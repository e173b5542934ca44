/* lfcode: compile a table of keys or ranges to a lookup function that is fitted to the searches. */
#include <inttypes.h>

#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "cmd/cli/shell.h"
#include "code/draw/plan.h"
#include "code/emit/lookup.h"
#include "code/emit/race/race.h"
#include "read/format/files.h"
#include "read/table/runs.h"

enum { OPTION_DEFAULT = LONG_ONLY };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: c (default), rust, table, plan, svg, race"},
	{'b', "bytes", "SIZE", "the fastest code that fits, or min for the smallest"},
	{OPTION_DEFAULT, "default", "VALUE", "the value of holes, and of keys outside the table"},
	{'P', "prefix", "NAME", "for c, start every name with NAME_ (default lf)"},
	{'p', "pairs", NULL, "the searches are rows FROM TO [COUNT]"},
	{'F', "frequencies", NULL, "the searches are rows KEY COUNT, or uniq -c"},
	{OPTION_SCALE, "scale", "N", "multiply their counts by N, and round them"},
	{0},
};

static const Tool tool = {
	"lfcode",
	"[table [trace ...]]",
	"Compile a table of keys or ranges to a lookup function that fits the searches.",
	"lfcode -P script -u Scripts.txt corpus.txt >script.h",
	{options, TABLE_LAYOUT_OPTION_LIST, trace_option_list, reading_option_list},
};

static const char *const type_names[] = {"c", "rust", "table", "plan", "svg", "race", NULL};
typedef enum { TYPE_C, TYPE_RUST, TYPE_TABLE, TYPE_PLAN, TYPE_SVG, TYPE_RACE } Type;

typedef struct {
	TableOptions table;
	TraceOptions trace;
	char *const *traces;
	size_t trace_count;
	const char *fallback, *prefix;
	uint64_t budget;
	Command command; /* all that was given; for a race, all but the tool, -T and -b */
	Type type;
	bool has_placeholders;
} Request;

static void take_option(Request *request, TraceArguments *trace, const Arguments *arguments)
{
	int id = arguments->option->id;

	if (id == 'T')
		request->type = (Type)options_choice(arguments, type_names);
	else if (id == 'b')
		request->budget = strcmp(arguments->value, "min") == 0 ? BUDGET_LEAST
		                                                       : options_size(arguments);
	else if (id == OPTION_DEFAULT)
		request->fallback = parse_default(arguments);
	else if (id == 'P')
		request->prefix = arguments->value;
	else if (!table_options_take(&request->table, arguments))
		(void)trace_options_take(trace, arguments);
}

/* A race's commands are to be pasted, so they need a word for what was standard input. */
static void add_operands(Request *request, const Arguments *arguments)
{
	size_t from_input = 0;
	bool has_dash = false;

	for (size_t i = 0; i < arguments->operand_count; i++)
		has_dash |= arguments->operands[i][0] == '-' && arguments->operands[i][1] != '\0';
	if (has_dash)
		command_add(&request->command, "--");
	for (size_t i = 0; i < arguments->operand_count; i++) {
		bool is_input = strcmp(arguments->operands[i], "-") == 0;

		from_input += is_input;
		command_add(&request->command, is_input && request->type == TYPE_RACE
		                                       ? (i == 0 ? "TABLE" : "TRACE")
		                                       : arguments->operands[i]);
	}
	if (from_input > 1)
		die_usage(
			"only one of the table and the traces can be standard input; name the others by file");
	request->has_placeholders = from_input > 0;
}

/* Options for the lines of a trace are easily meant for the table. */
static void check_without_trace(Request *request)
{
	const Reading *stated = &request->trace.stated;
	const char *unused = reading_options_any(stated);

	if (reading_is_of(stated, KNOWN_PLAIN) && request->table.stated.format == NULL)
		request->table.stated.format = stated->format;
	else if (stated->format != NULL)
		die_usage("--format %s is for a trace, and none is named", stated->format->name);
	if (unused != NULL)
		die_usage(
			"%s is for a trace, and none is named; for the table, pass that through lftable",
			unused);
	if (stated->delimiter != '\0' || stated->has_header || request->trace.skips_bad)
		note("-d, -H and -x are for a trace, and none is named; for the table, pass that through lftable");
}

static Request read_options(Arguments *arguments)
{
	Request request = {0};
	TraceArguments trace = {0};
	Command whole = {0}, shared = {0};

	command_add(&whole, tool.name);
	for (int id; (id = options_next(arguments)) != 0;) {
		take_option(&request, &trace, arguments);
		command_add_option(&whole, arguments, arguments->value);
		if (id != 'T' && id != 'b')
			command_add_option(&shared, arguments, arguments->value);
	}
	if (request.type == TYPE_RACE && request.budget != BUDGET_DEFAULT)
		die_usage("-T race tries budgets of its own, and names the best; leave -b out");
	request.command = request.type == TYPE_RACE ? shared : whole;
	free(request.type == TYPE_RACE ? whole.bytes : shared.bytes);
	options_check_suffix(arguments, type_names, request.type);
	request.prefix = prefix_checked(request.prefix);
	request.trace = trace_options_finish(&trace);
	request.trace.has_ranges = true;
	table_options_finish(&request.table, &trace, &request.trace);
	options_need_inputs(arguments);
	add_operands(&request, arguments);
	request.table.path = arguments->operands[0];
	request.traces = arguments->operands + 1;
	request.trace_count = arguments->operand_count - 1;
	if (request.trace_count == 0)
		check_without_trace(&request);
	return request;
}

static void put_plan(const Request *request, const Lookup *lookup, const Mapping *mapping,
                     const Visits *visits)
{
	Planner *planner = planner_new(mapping, visits);
	uint64_t least = planner_least_bytes(planner);

	if (request->budget != BUDGET_DEFAULT && request->budget < least)
		die_at((Place){input_name(request->table.path), 0},
		       "no plan fits %" PRIu64 " bytes; the least is %" PRIu64
		       ", which -b min takes",
		       request->budget, least);

	Plan plan = planner_plan(planner, request->budget);
	bool is_c = request->type == TYPE_C;
	Renderer renderer = {mapping->typed, is_c ? request->prefix : NULL,
	                     .language = is_c ? LANGUAGE_C : LANGUAGE_RUST};
	PlanView view = {&plan, mapping, input_name(request->table.path),
	                 counts_searches(&visits->counts),
	                 .budget = planner_budget_for(planner, &plan)};

	if (request->type <= TYPE_RUST) {
		put_lookup(&renderer, &plan, &lookup->values, request->command.bytes);
	} else {
		view.tradeoff_count = planner_tradeoffs(planner, view.tradeoffs);
		(request->type == TYPE_PLAN ? draw_plan_text : draw_plan_svg)(&view);
	}
	plan_free(&plan);
	planner_free(planner);
}

static void put_code_for(Request *request, Lookup *lookup)
{
	const char *file = input_name(request->table.path);

	lookup_drop_empty_bottom(lookup);

	Mapping mapping = mapping_of(lookup, file);
	SearchLog log = {0};

	request->trace.needs_integers = lookup->needs_integers;

	Visits visits = visits_read(request->traces, request->trace_count, request->trace,
	                            &lookup->keys, request->type == TYPE_RACE ? &log : NULL);
	Race race = {&lookup->keys,
	             mapping.typed,
	             &lookup->values,
	             lookup->elsewhere,
	             request->trace_count > 0 ? input_name(request->traces[0]) : file,
	             .has_placeholders = request->has_placeholders};

	if (request->trace_count > 0 && counts_searches(&visits.counts) == 0)
		note_at((Place){race.file, 0},
		        "there are no searches, so the plan rests on a guess");
	if (request->type != TYPE_RACE)
		put_plan(request, lookup, &mapping, &visits);
	else if (lookup->keys.count > 0)
		put_race_of_plans(&race, &mapping, &visits, &log, request->command.bytes);
	else
		die_at((Place){file, 0},
		       "every key has the same value, so there is nothing to race");
	free(log.codes);
	free(log.fingers);
	visits_free(&visits);
	mapping_free(&mapping);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);

	(void)argc;
	output_open(arguments.output);

	Lookup lookup = lookup_read(request.table, request.fallback);

	if (request.type == TYPE_TABLE)
		listing_write(&lookup);
	else
		put_code_for(&request, &lookup);
	output_close();
	lookup_free(&lookup);
	table_options_free(&request.table);
	free(request.command.bytes);
	return 0;
}
