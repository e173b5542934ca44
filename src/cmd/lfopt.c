/* lfopt: turn a count table into the best tree, or a forest. */
#include "base/threads.h"
#include "cli/options.h"
#include "core/cost.h"
#include "format/tree_file.h"
#include "io/output.h"
#include "solve/approx/approx.h"
#include "solve/exact/exact.h"
#include "solve/solve.h"
#include "trace/counting.h"
#include "trace/key_list.h"

enum { OPTION_EFFORT = LONG_ONLY, OPTION_ONLY };

static const Option options[] = {
	{'m', "model", "MODEL", "lazy (default), root or multi"},
	{'a', "method", "METHOD", "auto (default), exact, approx, greedy or balanced"},
	{'p', "prior", "N", "as if each key had N more searches from the root"},
	{OPTION_ONLY, "only", "FILE", "hold just the keys in FILE; other searches miss"},
	{'D', "successors", "N", "the size of each key's tree under multi (default 16)"},
	{'M', "memory", "SIZE", "the most that exact may use (default: what is left)"},
	{OPTION_EFFORT, "effort", "N", "how long approx works, 1 to 9 (default 5)"},
	{'j', "jobs", "N", "threads (default: the CPUs that may be used)"},
	{0},
};

static const Tool tool = {
	"lfopt",
	"[counts]",
	"Build the search tree that costs least on a count table from lfreq.",
	"lfreq trace.txt | lfopt -p 1 -o best.tree",
	{options},
};

static Recipe read_options(Arguments *arguments, const char **only)
{
	Recipe recipe = recipe_default(MODEL_LAZY);
	bool has_successors = false;

	for (int id; (id = options_next(arguments)) != 0;) {
		has_successors |= id == 'D';
		if (id == 'm')
			recipe.model = (Model)options_choice(arguments, model_names);
		else if (id == 'a')
			recipe.method = (Method)options_choice(arguments, method_names);
		else if (id == 'p')
			recipe.prior = options_number(arguments, 0, MAX_SEARCHES);
		else if (id == OPTION_ONLY)
			*only = arguments->value;
		else if (id == 'D')
			recipe.successors = (uint32_t)options_number(arguments, 1, MAX_KEYS);
		else if (id == 'M')
			recipe.memory = options_size(arguments);
		else if (id == OPTION_EFFORT)
			recipe.effort =
				(unsigned)options_number(arguments, LEAST_EFFORT, MOST_EFFORT);
		else if (id == 'j')
			recipe.threads = (unsigned)options_number(arguments, 1, MAX_THREADS);
	}
	if (has_successors && recipe.model != MODEL_MULTI)
		die_usage("-D sizes the trees of a forest; add -m multi, or leave -D out");
	if (recipe.model == MODEL_MULTI && recipe.method > METHOD_EXACT)
		die_usage("a forest's small trees are always exact; "
		          "leave -a out, or use -m lazy or root");
	recipe.notes_fallback = true;
	return recipe;
}

static void check_fit(const Recipe *recipe, bool has_only, const Counts *counts, const Keys *keys,
                      const char *path)
{
	Place place = {input_name(path), 1};

	if (has_only && keys->are_ranges)
		die_at(place, "the table is of ranges, which leave no gaps for misses; "
		              "leave --only out, or count the trace without -R");
	if (recipe->model == MODEL_MULTI && counts_lack_order(counts))
		die_at(place,
		       "a forest needs to know which key follows which, and the table has only frequencies; "
		       "count a trace, or leave -m multi out");
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	const char *only = NULL;
	Recipe recipe = read_options(&arguments, &only);
	const char *path = options_only_input(&arguments);
	Keys keys = {0};
	Method used;

	(void)argc;
	if (only != NULL)
		options_check_apart(&arguments, only, "name the counts or the keys by file");
	(void)exact_choose_kernels(); /* a bad LF_ISA should not wait for the input */
	output_open(arguments.output);

	Counts counts = counts_read_file(path, &keys);

	check_fit(&recipe, only != NULL, &counts, &keys, path);
	if (only != NULL)
		closed_set_impose(only, &keys, &counts);

	Forest forest = solve(&counts, &recipe, &used);
	uint64_t cost = cost_checked(model_cost(recipe.model, &forest, &counts));

	forest_write(&forest, &keys,
	             (Origin){model_names[recipe.model], method_names[used], true, cost});
	output_close();
	forest_free(&forest);
	counts_free(&counts);
	keys_free(&keys);
	return 0;
}
