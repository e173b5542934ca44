/* lfrun: replay searches on a tree or forest, and report their cost under each model. */
#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "core/kinds/codec.h"
#include "core/relay.h"
#include "read/format/files.h"
#include "read/trace/source.h"
#include "trees/replay/groups.h"

enum { OPTION_BY = LONG_ONLY };

static const Option options[] = {
	{'t', "tree", "FILE", "the tree or forest (default: standard input)"},
	{'m', "model", "MODEL,...", "lazy, root, splay, online, multi (default: lazy,root)"},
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
	bool each;
	Groups groups;
	TraceOptions trace;

	Keys keys;
	Source source;
	Replay *replay;
	Relay *relay; /* to the replay; drain it before any other use of that */
} Run;

static const CostModel *model_named(Span name)
{
	for (size_t i = 0; i < COST_MODELS; i++)
		if (span_is(name, cost_models[i]->name))
			return cost_models[i];
	die_usage("-m (--model) takes lazy, root, splay, online or multi, with commas between, "
	          "not \"%.*s\"",
	          SHOWN(name));
}

static void add_models(Run *run, const char *list)
{
	for (const char *next = list;; next++) {
		Span name = {next, strcspn(next, ",")};
		const CostModel *model = model_named(name);

		for (size_t i = 0; i < run->model_count; i++)
			if (run->models[i] == model)
				die_usage("-m (--model) names %s twice; once is enough",
				          model->name);
		run->models[run->model_count++] = model;
		next = span_end(name);
		if (*next == '\0')
			return;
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

static void read_options(Run *run, Arguments *arguments)
{
	TraceArguments trace = {0};

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 't')
			run->tree_path = arguments->value;
		else if (id == 'm')
			add_models(run, arguments->value);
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

	Table table = table_open("-", LINES_OF_ROWS, &keys->codec);

	if (!lines_have(table.lines, 1))
		die_at(table.frame.place,
		       "the input is empty or cut off, and should hold the tree; "
		       "check the program that wrote it, or name the tree's file with -t");

	Forest forest = forest_read(&table, keys);

	table_close(&table);
	return forest;
}

static Forest read_structure(Run *run, const Arguments *arguments)
{
	Place place = {input_name(run->tree_path), 1};
	KeyKind *kind = &run->keys.codec.kind;

	*kind = run->trace.stated.kind;

	Forest forest = strcmp(run->tree_path, "-") == 0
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
	const uint32_t *places = run->replay->forest->places;

	keys_find(&run->keys, keys, count, targets);
	for (size_t i = 0; places != NULL && i < count; i++)
		targets[i] = target_of_rank(places[rank_of_target(targets[i])]);
}

static void put_each(const Run *run, const KeyCode *keys, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		table_put_key(&run->keys.codec, keys[i], '\t');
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

static void start_table(void *context, Place place)
{
	const Run *run = context;

	relay_drain(run->relay);
	if (run->each || groups_cut_files(&run->groups))
		die_at(place,
		       "%s needs the searches in order, which a count table has lost; give the trace",
		       run->each ? "-e" : "--by");
	for (size_t i = 0; i < run->model_count; i++)
		if (run->models[i]->needs_order)
			die_at(place,
			       "-m %s needs the searches in order, which a count table has lost; "
			       "give the trace, or use -m lazy, root or multi",
			       run->models[i]->name);
}

static Span path_of(const void *paths, uint64_t file)
{
	return span_of(((char *const *)paths)[file]);
}

static Span stream_of(const void *names, uint64_t stream)
{
	return pool_get(names, (size_t)stream);
}

static void replay_files(Run *run, const Arguments *arguments)
{
	Source *source = &run->source;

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

	Forest forest = read_structure(&run, &arguments);

	run.source = (Source){.options = run.trace,
	                      .codec = &run.keys.codec,
	                      .sink = {take_searches, take_pairs, take_finger, start_table, &run,
	                               forest.places != NULL ? refuse_miss : NULL},
	                      .ranges = {.known = &run.keys, .owner = "the tree"}};
	pool_drop_transient(&run.keys.codec.spellings);
	run.groups.replay = run.replay = replay_new(&forest, run.models, run.model_count);
	replay_files(&run, &arguments);
	output_close();
	replay_free(run.replay);
	source_free(&run.source);
	forest_free(&forest);
	keys_free(&run.keys);
	return 0;
}
