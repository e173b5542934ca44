/* lfopt: turn a count table into the best tree, or a forest. */
#include <inttypes.h>

#include "base/io/output.h"
#include "base/number.h"
#include "base/threads.h"
#include "cmd/cli/options.h"
#include "core/cost.h"
#include "read/format/files.h"
#include "read/trace/counting.h"
#include "trees/solve/approx/approx.h"
#include "trees/solve/capped/capped.h"
#include "trees/solve/exact/exact.h"
#include "trees/solve/solve.h"

enum { OPTION_EFFORT = LONG_ONLY, OPTION_ONLY, OPTION_FREE_ORDER, OPTION_HEIGHT };

static const Option options[] = {
	{'m', "model", "MODEL", "lazy (default), root or multi"},
	{'a', "method", "METHOD", "auto (default), exact, approx, greedy or balanced"},
	{'p', "prior", "N", "as if each key had N more searches from the root"},
	{OPTION_ONLY, "only", "FILE", "hold just the keys in FILE; other searches miss"},
	{OPTION_HEIGHT, "height", "H", "let no key lie deeper than H, or than it must: min"},
	{OPTION_FREE_ORDER, "free-order", NULL,
         "search among all orders of the keys, as for a network"},
	{'S', "seed", "N", "the random seed of --free-order (default 1)"},
	{'D', "successors", "N", "the size of each key's tree under multi (default 16)"},
	{'M', "memory", "SIZE", "the most that exact may use (default: what is left)"},
	{OPTION_EFFORT, "effort", "N", "for approx and --free-order, 1 to 9 (default 5)"},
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

typedef struct {
	Recipe recipe;
	const char *only;
	bool is_free, has_successors, has_seed, wants_least_height;
} Request;

static void check_free_order(const Request *request)
{
	if (request->recipe.model != MODEL_LAZY)
		die_usage("--free-order is for a lazy finger, and -m %s needs key order; "
		          "leave one of the two out",
		          model_names[request->recipe.model]);
	if (request->recipe.method != METHOD_AUTO)
		die_usage("--free-order has a method of its own; leave -a out, and set --effort");
	if (request->only != NULL)
		die_usage("a tree in free order has no gaps for the misses of --only; "
		          "leave one of the two out");
}

static void check_height(const Request *request)
{
	if (request->recipe.model == MODEL_MULTI || request->is_free)
		die_usage(
			"--height caps one tree in key order, so it cannot go with %s; leave one of the two out",
			request->is_free ? "--free-order" : "-m multi");
	if (request->recipe.method == METHOD_GREEDY || request->recipe.method == METHOD_BALANCED)
		die_usage(
			"-a %s has one shape, which --height cannot change; leave one of the two out",
			method_names[request->recipe.method]);
}

static void take_height(Request *request, const char *text)
{
	uint64_t height = 0;

	request->recipe.is_capped = true;
	request->wants_least_height = strcmp(text, "min") == 0;
	if (!request->wants_least_height && !parse_whole(span_of(text), &height))
		die_usage("--height takes min, or a whole number, not \"%s\"", text);
	request->recipe.height = (uint32_t)MIN(height, MAX_KEYS);
}

/* Once the keys are known. */
static void settle_height(Request *request, const Keys *keys, const char *path)
{
	uint32_t least = least_height(keys->count);

	if (request->wants_least_height)
		request->recipe.height = least;
	if (request->recipe.is_capped && request->recipe.height < least)
		die_at((Place){input_name(request->only != NULL ? request->only : path), 0},
		       "a tree of height %" PRIu32 " cannot hold these %" PRIu32
		       " keys; the least that can is --height %" PRIu32 ", or --height min",
		       request->recipe.height, keys->count, least);
}

static void check_options(const Request *request)
{
	if (request->has_successors && request->recipe.model != MODEL_MULTI)
		die_usage("-D sizes the trees of a forest; add -m multi, or leave -D out");
	if (request->recipe.model == MODEL_MULTI && request->recipe.method != METHOD_AUTO &&
	    request->recipe.method != METHOD_EXACT)
		die_usage("a forest's small trees are always exact; "
		          "leave -a out, or use -m lazy or root");
	if (request->recipe.is_capped)
		check_height(request);
	if (request->is_free)
		check_free_order(request);
	else if (request->has_seed)
		die_usage("-S seeds the search for an order; add --free-order, or leave -S out");
}

static Request read_options(Arguments *arguments)
{
	Request request = {recipe_default(MODEL_LAZY), .only = NULL};
	Recipe *recipe = &request.recipe;

	for (int id; (id = options_next(arguments)) != 0;) {
		request.has_successors |= id == 'D';
		request.has_seed |= id == 'S';
		if (id == 'm')
			recipe->model = (Model)options_choice(arguments, model_names);
		else if (id == 'a')
			recipe->method = (Method)options_choice(arguments, method_names);
		else if (id == 'p')
			recipe->prior = options_number(arguments, 0, MAX_SEARCHES);
		else if (id == OPTION_ONLY)
			request.only = arguments->value;
		else if (id == OPTION_FREE_ORDER)
			request.is_free = true;
		else if (id == OPTION_HEIGHT)
			take_height(&request, arguments->value);
		else if (id == 'S')
			recipe->seed = options_number(arguments, 0, UINT64_MAX);
		else if (id == 'D')
			recipe->successors = (uint32_t)options_number(arguments, 1, MAX_KEYS);
		else if (id == 'M')
			recipe->memory = options_size(arguments);
		else if (id == OPTION_EFFORT)
			recipe->effort =
				(unsigned)options_number(arguments, LEAST_EFFORT, MOST_EFFORT);
		else if (id == 'j')
			recipe->threads = (unsigned)options_number(arguments, 1, MAX_THREADS);
	}
	check_options(&request);
	recipe->notes_fallback = true;
	return request;
}

static void check_fit(const Request *request, const Counts *counts, const Keys *keys,
                      const char *path)
{
	Place place = {input_name(path), 1};

	if (request->only != NULL && keys->are_ranges)
		die_at(place, "the table is of ranges, which leave no gaps for misses; "
		              "leave --only out, or count the trace without -R");
	if (request->is_free && keys->are_ranges)
		die_at(place, "the table is of ranges, which can be found only in key order; "
		              "leave --free-order out, or count the trace without -R");
	if (request->recipe.model == MODEL_MULTI && counts_lack_order(counts))
		die_at(place,
		       "a forest needs to know which key follows which, and the table has only frequencies; "
		       "count a trace, or leave -m multi out");
	if (request->is_free && counts_lack_order(counts))
		die_at(place,
		       "a free order needs to know which key follows which, and the table has only frequencies; "
		       "count a trace or a pair list, or leave --free-order out");
}

static void write_best(const Request *request, const Counts *counts, const Keys *keys)
{
	const Recipe *recipe = &request->recipe;
	uint64_t cost_in_key_order = 0;
	Method used = METHOD_AUTO;
	Forest forest = request->is_free ? solve_in_free_order(counts, recipe, &cost_in_key_order)
	                                 : solve(counts, recipe, &used);
	Origin origin = {model_names[recipe->model],
	                 request->is_free ? "free-order" : method_names[used], true,
	                 cost_checked(model_cost(recipe->model, &forest, counts))};

	if (request->is_free)
		note("the best tree found costs %" PRIu64 ", against %" PRIu64 " in key order",
		     origin.cost, cost_in_key_order);
	forest_write(&forest, keys, origin);
	forest_free(&forest);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);
	const char *path = options_only_input(&arguments);
	Keys keys = {0};

	(void)argc;
	if (request.only != NULL)
		options_check_apart(&arguments, request.only,
		                    "name the counts or the keys by file");
	(void)exact_choose_kernels(); /* a bad LF_ISA should not wait for the input */
	output_open(arguments.output);

	Counts counts = counts_read_file(path, &keys);

	check_fit(&request, &counts, &keys, path);
	if (request.only != NULL)
		closed_set_impose(request.only, &keys, &counts);
	settle_height(&request, &keys, path);
	write_best(&request, &counts, &keys);
	output_close();
	counts_free(&counts);
	keys_free(&keys);
	return 0;
}
