/* lfcode: compile a table of keys or ranges to a lookup function that is fitted to the searches. */
#include <inttypes.h>

#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "cmd/cli/shell.h"
#include "code/draw/plan.h"
#include "code/emit/lookup.h"
#include "code/emit/race/race.h"
#include "read/format/files.h"

enum { OPTION_DEFAULT = LONG_ONLY, OPTION_DEFAULT_KEY, OPTION_AS, OPTION_IGNORE_CASE };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: c (default), rust, table, plan, svg, race"},
	{'b', "bytes", "SIZE", "the fastest code that fits, or min for the smallest"},
	{OPTION_DEFAULT, "default", "VALUE", "the value of holes; NAME=VALUE for one column"},
	{OPTION_DEFAULT_KEY, "default-key", NULL, "a hole gives the key itself"},
	{OPTION_AS, "as", "[NAME=]TYPE", "the values are expressions of this type"},
	{OPTION_IGNORE_CASE, "ignore-case", NULL,
         "ASCII letters of text keys match in either case"},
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
	Defaults defaults;
	ValueOptions values;
	const char *prefix;
	uint64_t budget;
	Command command; /* all that was given; for a race, all but the tool, -T and -b */
	Type type;
	bool has_placeholders;
} Request;

static void add_type(ValueOptions *values, const char *type)
{
	RESERVE(values->types, values->type_capacity, values->type_count + 1);
	values->types[values->type_count++] = type;
}

static void take_option(Request *request, TraceArguments *trace, const Arguments *arguments)
{
	int id = arguments->option->id;

	if (id == 'T')
		request->type = (Type)options_choice(arguments, type_names);
	else if (id == 'b')
		request->budget = strcmp(arguments->value, "min") == 0 ? BUDGET_LEAST
		                                                       : options_size(arguments);
	else if (id == OPTION_DEFAULT)
		defaults_take(&request->defaults, arguments);
	else if (id == OPTION_DEFAULT_KEY)
		request->values.holes_give_key = true;
	else if (id == OPTION_AS)
		add_type(&request->values, arguments->value);
	else if (id == OPTION_IGNORE_CASE)
		request->table.stated.ignores_case = true;
	else if (id == 'P')
		request->prefix = arguments->value;
	else if (!table_options_take(&request->table, arguments))
		(void)trace_options_take(trace, arguments);
}

/*
 * A race's commands are to be pasted, so they need a word for what was standard input. Code should
 * be the same wherever it was made, so it names a file without its folders.
 */
static const char *operand_shown(const Request *request, const char *operand, bool is_table)
{
	if (request->type == TYPE_RACE)
		return !is_standard_input(operand) ? operand : is_table ? "TABLE" : "TRACE";
	return strrchr(operand, '/') != NULL ? strrchr(operand, '/') + 1 : operand;
}

static void add_operands(Request *request, const Arguments *arguments)
{
	size_t from_input = 0;
	bool has_dash = false;

	for (size_t i = 0; i < arguments->operand_count; i++) {
		const char *shown = operand_shown(request, arguments->operands[i], i == 0);

		has_dash |= shown[0] == '-' && shown[1] != '\0';
		from_input += is_standard_input(arguments->operands[i]);
	}
	if (has_dash)
		command_add(&request->command, "--");
	for (size_t i = 0; i < arguments->operand_count; i++)
		command_add(&request->command,
		            operand_shown(request, arguments->operands[i], i == 0));
	if (from_input > 1)
		die_usage(
			"only one of the table and the traces can be standard input; name the others by file");
	request->has_placeholders = from_input > 0;
}

/* The first release took some of these in silence, so they get only a note. */
static void check_effects(const Request *request)
{
	bool lists = request->type == TYPE_TABLE;

	if (lists && (request->values.holes_give_key || request->values.type_count > 0))
		die_usage("%s is for code, and a listing cannot keep it; leave it out",
		          request->values.holes_give_key ? "--default-key" : "--as");
	if (request->prefix != NULL && request->type != TYPE_C && request->type != TYPE_RACE)
		note("-P has no effect with -T %s%s", type_names[request->type],
		     request->type == TYPE_RUST
		             ? ", since the name of a module sets its items apart"
		             : "");
	if (lists && request->budget != BUDGET_DEFAULT)
		note("-b has no effect with -T table");
	if (lists && request->trace_count > 0)
		note("-T table reads no searches, so the files after the table have no effect");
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
	request.trace = trace_options_finish(&trace);
	request.trace.has_ranges = true;
	table_options_finish(&request.table, &trace, &request.trace);
	options_need_inputs(arguments);
	add_operands(&request, arguments);
	request.table.path = arguments->operands[0];
	request.traces = arguments->operands + 1;
	request.trace_count = arguments->operand_count - 1;
	check_effects(&request);
	request.prefix = prefix_checked(request.prefix);
	if (request.trace_count == 0)
		check_without_trace(&request);
	return request;
}

/* A program that was written for the constant must keep it, so it cannot get another name. */
static void note_hidden_prelude(const Codebook *book, const char *file)
{
	const Pool *names = &book->members->column->values.texts;

	for (size_t i = 0;
	     i < names->count && book->member_count == 1 && book->members->kind == MEMBER_NAME; i++)
		if (is_listed_word(" Err None Ok Some ", pool_get(names, i)))
			note_at((Place){file, 0},
			        "the constant %.*s would hide Rust's own beside an include!; take the file in with "
			        "mod, or as mod NAME { include!(...); }, or rename the value with lftable --map",
			        SHOWN(pool_get(names, i)));
}

static void put_plan(const Request *request, const Choice *choice, const Visits *visits)
{
	uint64_t least = choice_least_bytes(choice);

	if (request->budget != BUDGET_DEFAULT && request->budget < least)
		die_at((Place){input_name(request->table.path), 0},
		       "no plan fits %" PRIu64 " bytes; the least is %" PRIu64
		       ", which -b min takes",
		       request->budget, least);

	Chosen chosen = choice_plan(choice, request->budget);
	const Candidate *best = chosen.candidate;
	bool is_c = request->type == TYPE_C;
	Renderer renderer = {best->mapping.typed, is_c ? request->prefix : NULL,
	                     .language = is_c ? LANGUAGE_C : LANGUAGE_RUST};
	PlanView view = {&chosen.plan,
	                 &best->mapping,
	                 &best->book,
	                 input_name(request->table.path),
	                 counts_searches(&visits->counts),
	                 .budget = planner_budget_for(best->planner, &chosen.plan)};

	if (request->type == TYPE_RUST)
		note_hidden_prelude(&best->book, view.file);
	if (is_c || request->type == TYPE_RUST) {
		put_lookup(&renderer, &chosen.plan, &best->book, request->command.bytes);
	} else {
		view.tradeoff_count = choice_tradeoffs(choice, view.tradeoffs);
		if (request->type == TYPE_PLAN)
			draw_plan_text(&view);
		else
			draw_plan_svg(&view);
	}
	plan_free(&chosen.plan);
}

static void put_code_for(Request *request, Lookup *lookup)
{
	const char *file = input_name(request->table.path);

	lookup_drop_empty_bottom(lookup);

	TypedKeys typed = typed_keys(&lookup->keys, true, file);
	Member *members = members_of(lookup, &typed, &request->values, file);
	SearchLog log = {0};

	request->trace.needs_integers = lookup->needs_integers;

	Visits visits = visits_read(request->traces, request->trace_count, request->trace,
	                            &lookup->keys, request->type == TYPE_RACE ? &log : NULL);
	Choice choice = choice_new(members, lookup, &typed, &visits);
	Race race = {&lookup->keys,
	             typed,
	             &lookup->columns->values,
	             lookup->columns->elsewhere,
	             request->trace_count > 0 ? input_name(request->traces[0]) : file,
	             .has_placeholders = request->has_placeholders};

	if (request->trace_count > 0 && counts_searches(&visits.counts) == 0)
		note_at((Place){race.file, 0},
		        "there are no searches, so the plan rests on a guess");
	if (request->type != TYPE_RACE)
		put_plan(request, &choice, &visits);
	else if (lookup->keys.count > 0)
		put_race_of_plans(&race, &choice, &visits, &log, request->command.bytes);
	else
		die_at((Place){file, 0},
		       "every key has the same value, so there is nothing to race");
	free(log.codes);
	free(log.fingers);
	choice_free(&choice);
	visits_free(&visits);
	members_free(members, lookup->column_count);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);

	(void)argc;
	output_open(arguments.output);

	Lookup lookup = lookup_read(request.table, request.defaults);

	if (request.type == TYPE_TABLE)
		listing_write(&lookup);
	else
		put_code_for(&request, &lookup);
	output_close();
	lookup_free(&lookup);
	table_options_free(&request.table);
	free(request.command.bytes);
	free(request.defaults.items);
	free(request.values.types);
	return 0;
}
