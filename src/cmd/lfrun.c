/* lfrun: replay searches on a tree or forest, and report their cost under each model. */
#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "core/kinds/codec.h"
#include "core/relay.h"
#include "read/format/files.h"
#include "read/trace/source.h"
#include "trees/replay/groups.h"
#include "trees/replay/moves.h"

enum { OPTION_BY = LONG_ONLY, OPTION_FINGERS, OPTION_MOVES };

static const Option options[] = {
	{'t', "tree", "FILE", "the tree or forest (default: standard input)"},
	{'m', "model", "MODEL,...", "lazy,root (default), splay, greedy, online, multi"},
	{OPTION_FINGERS, "fingers", "K", "K lazy fingers, of which the nearest moves"},
	{OPTION_MOVES, "moves", NULL, "write a count table of the lazy fingers' moves"},
	{OPTION_BY, "by", "GROUP", "report each file, stream or N searches apart"},
	{'e', "each", NULL, "a row for each search: its key, then its costs"},
	{'N', "no-header", NULL, "leave out the report's first line"},
	{0},
};

static const Tool tool = {
	"lfrun",
	"[trace ...]",
	"Replay traces or counts on a tree, from -t or standard input, and report costs.",
	"lfreq trace.txt | lfopt | lfrun -m lazy,root,splay trace.txt",
	{options, trace_option_list, reading_option_list},
};

typedef struct {
	const char *tree_path;
	const CostModel *models[COST_MODELS];
	size_t model_count;
	unsigned fingers; /* 0 if not given */
	bool each, writes_moves;
	Groups groups;
	TraceOptions trace;

	Keys keys;
	Source source;
	Forest forest;
	Replay *replay;
	Moves moves;
	Relay *relay; /* to the replay or the moves, which are safe to use once it is drained */
} Run;

static const CostModel *model_named(Span name)
{
	for (size_t i = 0; i < COST_MODELS; i++)
		if (span_is(name, cost_models[i]->name))
			return cost_models[i];
	die_usage("-m (--model) takes lazy, root, splay, greedy, online or multi, with commas "
	          "between, not \"%.*s\"",
	          SHOWN(name));
}

static bool has_model(const Run *run, const CostModel *model)
{
	for (size_t i = 0; i < run->model_count; i++)
		if (run->models[i] == model)
			return true;
	return false;
}

static void add_models(Run *run, const char *list)
{
	for (Span name; take_listed(&list, &name);) {
		const CostModel *model = model_named(name);

		if (has_model(run, model))
			die_usage("-m (--model) names %s twice; once is enough", model->name);
		run->models[run->model_count++] = model;
	}
}

static void choose_groups(Groups *groups, const char *text)
{
	groups->grouping = strcmp(text, "file") == 0     ? GROUP_BY_FILE
	                   : strcmp(text, "stream") == 0 ? GROUP_BY_STREAM
	                                                 : GROUP_BY_NUMBER;
	if (groups->grouping == GROUP_BY_NUMBER &&
	    (!parse_whole(span_of(text), &groups->size) || groups->size == 0))
		die_usage("--by takes file, stream, or a number of searches from 1 up, not \"%s\"",
		          text);
}

static void check_fingers(Run *run)
{
	if (run->model_count == 0 && (run->writes_moves || run->fingers > 0))
		add_models(run, run->writes_moves ? "lazy" : "lazy,root");
	if (run->fingers > 0 && !has_model(run, &lazy_model))
		die_usage(
			"--fingers is for the model lazy; add that to -m, or leave --fingers out");
	if (!run->writes_moves)
		return;
	if (run->model_count > 1 || run->models[0] != &lazy_model)
		die_usage("--moves counts the moves of lazy fingers alone; leave -m out");
	if (run->each || run->groups.lacks_header || run->groups.grouping != GROUP_ALL)
		die_usage("--moves writes a count table, so it cannot go with %s",
		          run->each                  ? "-e"
		          : run->groups.lacks_header ? "-N"
		                                     : "--by");
}

static void read_options(Run *run, Arguments *arguments)
{
	TraceArguments trace = {0};

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 't')
			run->tree_path = arguments->value;
		else if (id == 'm')
			add_models(run, arguments->value);
		else if (id == OPTION_FINGERS)
			run->fingers = (unsigned)options_number(arguments, 1, MOST_FINGERS);
		else if (id == OPTION_MOVES)
			run->writes_moves = true;
		else if (id == 'e')
			run->each = true;
		else if (id == 'N')
			run->groups.lacks_header = true;
		else if (id == OPTION_BY)
			choose_groups(&run->groups, arguments->value);
		else if (!trace_options_take(&trace, arguments))
			die_of_foreign_format(arguments, "lftable");
	}
	run->trace = trace_options_finish(&trace);
	check_fingers(run);
	if (run->each && run->groups.grouping != GROUP_ALL)
		die_usage("-e writes no report, so it cannot go with --by");
	if (run->groups.grouping == GROUP_BY_STREAM &&
	    !field_is_given(run->trace.stated.fields[ROLE_LABEL]))
		die_usage("--by stream needs the streams' column; give it with -s");
	options_need_inputs(arguments);
	options_check_apart(arguments, run->tree_path,
	                    "name the trace's file, or the tree's with -t");
}

/* With no -t, the mistake is seldom in standard input, so a message must not blame just that. */
static Forest read_from_standard_input(Keys *keys, const Arguments *arguments)
{
	for (size_t i = 0; i < arguments->operand_count; i++)
		if (input_file_starts(arguments->operands[i], FIRST_LABEL "\ttree\t") ||
		    input_file_starts(arguments->operands[i], FIRST_LABEL "\tforest\t"))
			die_at((Place){arguments->operands[i], 1},
			       "the operands are traces, and this is a tree; name it with -t, as in: lfrun -t TREE TRACE");

	FramedFile file = framed_open("-", LINES_OF_ROWS, &keys->codec);

	if (!lines_have(file.lines, 1))
		die_at(file.frame.place,
		       "the input is empty or cut off, and should hold the tree; "
		       "check the program that wrote it, or name the tree's file with -t");

	Forest forest = forest_read(&file, keys);

	framed_close(&file);
	return forest;
}

static Forest read_structure(Run *run, const Arguments *arguments)
{
	Place place = {input_name(run->tree_path), 1};
	KeyKind *kind = &run->keys.codec.kind;

	*kind = run->trace.stated.kind;

	Forest forest = is_standard_input(run->tree_path)
	                        ? read_from_standard_input(&run->keys, arguments)
	                        : forest_read_file(run->tree_path, &run->keys);

	if (run->keys.count == 0)
		*kind = run->trace.stated.kind;
	if (run->model_count == 0)
		add_models(run, forest_has_successors(&forest) ? "multi" : "lazy,root");
	for (size_t i = 0; i < run->model_count; i++) {
		const CostModel *model = run->models[i];

		if (model->needs_forest && !forest_has_successors(&forest))
			die_at(place, "-m multi needs a forest, and this is a tree; "
			              "build one with lfopt -m multi, or use -m lazy,root");
		if (forest.places != NULL && model != &lazy_model && model != &root_model)
			die_at(place,
			       "-m %s searches by key, which a tree in free order does not allow; "
			       "use -m lazy,root, or build it without --free-order",
			       model->name);
		if (model == &lazy_model && run->fingers > 1)
			run->models[i] = &hand_model;
	}
	return forest;
}

static void refuse_miss(void *context, KeyCode code, Place place)
{
	Run *run = context;

	if (target_is_hit(keys_find_one(&run->keys, code)))
		return;

	die_at(place,
	       "the key \"%s\" is not in the tree, and in free order a miss has nowhere to end; "
	       "build the tree from counts that have it",
	       key_shown(&run->keys.codec, code).text);
}

static void find_targets(Run *run, const KeyCode *keys, size_t count, Target *targets)
{
	const uint32_t *places = run->forest.places;

	keys_find(&run->keys, keys, count, targets);
	for (size_t i = 0; places != NULL && i < count; i++)
		targets[i] = target_of_rank(places[rank_of_target(targets[i])]);
}

static void put_each(const Run *run, const KeyCode *keys, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		framed_put_key(&run->keys.codec, keys[i], '\t');
		for (size_t m = 0; m < run->model_count; m++)
			put_number_cell(run->replay->meters[m].costs[i],
			                m + 1 < run->model_count ? '\t' : '\n');
	}
}

static void price_searches(void *replay, const Target *targets, const uint32_t *fingers,
                           size_t count)
{
	replay_searches(replay, targets, fingers, count);
}

static void take_searches(void *context, const KeyCode *keys, const uint32_t *fingers, size_t count)
{
	Run *run = context;
	Target targets[BATCH];

	find_targets(run, keys, count, targets);
	if (run->each) {
		replay_searches(run->replay, targets, fingers, count);
		put_each(run, keys, count);
	} else if (groups_cut_files(&run->groups)) {
		uint32_t streams[BATCH];

		for (size_t i = 0; i < count; i++)
			streams[i] = run->source.fingers[fingers[i]].stream;
		groups_replay(&run->groups, targets, fingers, count, streams);
	} else {
		relay_pass(run->relay, targets, fingers, count);
	}
	pool_drop_transient(&run->keys.codec.spellings);
}

static void take_pairs(void *context, const PairBatch *batch)
{
	Run *run = context;
	Target ends[2 * BATCH];

	find_targets(run, batch->ends, 2 * batch->count, ends);
	replay_pairs(run->replay, ends, batch->is_from_root, batch->counts, batch->count);
	pool_drop_transient(&run->keys.codec.spellings);
}

static void take_finger(void *context, uint32_t finger, const KeyCode keys[2], Place place)
{
	Run *run = context;
	Target ends[2];

	(void)place;
	find_targets(run, keys, 2, ends);
	replay_finger(run->replay, finger, ends);
}

static _Noreturn void die_without_order(Place place, const char *option, const char *remedy)
{
	die_at(place,
	       "%s needs the searches in order, which a count table has lost; give the trace%s",
	       option, remedy);
}

static void start_table(void *context, Place place)
{
	const Run *run = context;

	relay_drain(run->relay);
	if (run->each || groups_cut_files(&run->groups))
		die_without_order(place, run->each ? "-e" : "--by", "");
	if (run->writes_moves || run->fingers > 1)
		die_without_order(place, run->writes_moves ? "--moves" : "--fingers", "");
	for (size_t i = 0; i < run->model_count; i++) {
		Phrase option = {""};

		APPEND(option.text, "-m %s", run->models[i]->name);
		if (run->models[i]->needs_order)
			die_without_order(place, option.text, ", or use -m lazy, root or multi");
	}
}

static Span path_of(const void *paths, uint64_t file)
{
	return span_of(((char *const *)paths)[file]);
}

static Span stream_of(const void *names, uint64_t stream)
{
	return pool_get(names, (size_t)stream);
}

static void write_moves(Run *run, const Arguments *arguments)
{
	run->moves = moves_new(&run->forest, MAX(run->fingers, 1));
	run->relay = relay_new(moves_add, &run->moves);
	for (size_t i = 0; i < arguments->operand_count; i++)
		source_read(&run->source, arguments->operands[i]);
	relay_free(run->relay);
	moves_write(&run->moves, &run->keys, source_stream_name, &run->source);
}

static void write_costs(Run *run, const Arguments *arguments)
{
	Source *source = &run->source;

	run->replay =
		replay_new((Setting){&run->forest, run->fingers}, run->models, run->model_count);
	run->groups.replay = run->replay;

	run->relay = relay_new(price_searches, run->replay);
	for (size_t i = 0; i < arguments->operand_count; i++) {
		uint64_t earlier_misses = source->misses;

		source_read(source, arguments->operands[i]);
		relay_drain(run->relay);
		run->replay->misses += source->misses - earlier_misses;
		groups_end_file(&run->groups);
	}
	source_finish(source);
	relay_free(run->relay);
	if (run->groups.grouping == GROUP_BY_STREAM)
		groups_finish(&run->groups, stream_of, &source->names.streams);
	else if (!run->each)
		groups_finish(&run->groups, path_of, arguments->operands);
	replay_free(run->replay);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Run run = {.tree_path = "-"};

	(void)argc;
	read_options(&run, &arguments);
	output_open(arguments.output);
	if (run.groups.grouping == GROUP_BY_NUMBER)
		output_mark_failure();
	run.forest = read_structure(&run, &arguments);
	if (run.writes_moves) {
		early_line_start();
		early_line_finish(holdings_of(&run.keys));
	}
	run.source = (Source){.options = run.trace,
	                      .codec = &run.keys.codec,
	                      .sink = {take_searches, take_pairs, take_finger, start_table, &run,
	                               run.forest.places != NULL ? refuse_miss : NULL},
	                      .ranges = {.known = &run.keys, .owner = "the tree"}};
	pool_drop_transient(&run.keys.codec.spellings);
	if (run.writes_moves)
		write_moves(&run, &arguments);
	else
		write_costs(&run, &arguments);
	output_close();
	source_free(&run.source);
	forest_free(&run.forest);
	keys_free(&run.keys);
	return 0;
}
