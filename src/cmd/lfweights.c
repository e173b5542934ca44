/* lfweights: from weights, counts or a tree to weights, a random tree or the finger bound. */
#include <stdlib.h>

#include "base/io/output.h"
#include "cmd/cli/options.h"
#include "core/cost.h"
#include "read/format/files.h"
#include "read/trace/counting.h"
#include "trees/weights/weights.h"

static const Option options[] = {
	{'a', "method", "SOURCE", "weights for counts: fit (default), freq or uniform"},
	{'T', "type", "TYPE", "the output: tree (default), weights or bound"},
	{'c', "counts", "FILE", "the counts for -n and the bound (default: the input)"},
	{'n', "tries", "N", "keep the cheapest of N random trees"},
	{'S', "seed", "N", "the random seed (default 1)"},
	{0},
};

static const Tool tool = {
	"lfweights",
	"[file]",
	"Turn weights, counts or a tree into a random tree, weights or the finger bound.",
	"lfreq trace.txt | lfweights -n 20 | lfrun trace.txt",
	{options},
};

typedef Weight *Weighing(const Counts *counts);

static const char *const weighing_names[] = {"fit", "freq", "uniform", NULL};
static Weighing *const weighings[] = {weights_fitted, weights_by_frequency, weights_uniform};

static const char *const type_names[] = {"tree", "weights", "bound", NULL};
typedef enum { TYPE_TREE, TYPE_WEIGHTS, TYPE_BOUND } Type;

typedef struct {
	Weighing *weighing; /* NULL if not given */
	Type type;
	const char *path, *counts_path;
	uint64_t tries, seed;

	Keys keys;
	Weight *weights;
	Counts counts;
	bool has_counts;
} Job;

static void read_options(Job *job, Arguments *arguments)
{
	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'a')
			job->weighing = weighings[options_choice(arguments, weighing_names)];
		else if (id == 'T')
			job->type = (Type)options_choice(arguments, type_names);
		else if (id == 'c')
			job->counts_path = arguments->value;
		else if (id == 'n')
			job->tries = options_number(arguments, 1, UINT32_MAX);
		else if (id == 'S')
			job->seed = options_number(arguments, 0, UINT64_MAX);
	}
	if (job->tries > 1 && job->type != TYPE_TREE)
		die_usage("-n chooses among trees; use -T tree, or leave -n out");
	job->path = options_only_input(arguments);
	if (job->counts_path != NULL)
		options_check_apart(arguments, job->counts_path,
		                    "name the input or the counts by file");
}

static void check_fit(const Job *job, Format format)
{
	if (format == FORMAT_COUNTS)
		return;
	if (job->weighing != NULL)
		die_usage("-a makes weights from a count table, and the input is a %s file; "
		          "leave -a out",
		          format_name(format));
	if (job->counts_path == NULL && (job->type == TYPE_BOUND || job->tries > 1))
		die_usage("%s needs counts, and the input is a %s file; "
		          "give a table from lfreq with -c",
		          job->type == TYPE_BOUND ? "-T bound" : "-n", format_name(format));
}

static void need_order(const Counts *counts, const char *path, const char *remedy)
{
	if (counts_lack_order(counts))
		die_at((Place){input_name(path), 1},
		       "the finger bound needs to know which key follows which, "
		       "and the table has only frequencies; %s",
		       remedy);
}

static void read_input(Job *job)
{
	FramedFile file = framed_open(job->path, LINES_OF_ROWS, &job->keys.codec);
	Format format = file.format;

	if (format == FORMAT_FOREST)
		framed_die_of_format(&file, FORMAT_TREE);
	if (format == FORMAT_BARE) {
		size_t columns = framed_bare_columns(&file);

		format = columns == 1 || columns == 2 ? FORMAT_WEIGHTS : FORMAT_COUNTS;
	}
	if (format == FORMAT_WEIGHTS) {
		job->weights = weights_read(&file, &job->keys);
	} else if (format == FORMAT_TREE) {
		Forest forest = forest_read(&file, &job->keys);

		if (forest.places != NULL)
			die_at(file.start, "the tree is in free order, and the finger bound needs "
			                   "key order; build it without --free-order");
		job->weights = weights_from_tree(forest.tree);
		forest_free(&forest);
	} else {
		job->counts = counts_read(&file, READ_AS_COUNTS, &job->keys);
		job->has_counts = true;
	}
	framed_close(&file);
	check_fit(job, format);
	if (format != FORMAT_COUNTS)
		return;
	if (job->weighing == NULL)
		job->weighing = weights_fitted;
	if (job->weighing == weights_fitted && job->type != TYPE_BOUND)
		need_order(&job->counts, job->path, "take those as the weights with -a freq");
	job->weights = job->weighing(&job->counts);
}

static void write_tree(const Job *job)
{
	Origin origin = {"lazy", "random", job->has_counts, 0};
	Forest forest = {0};

	if (job->has_counts) {
		forest.tree = treap_best_of(job->tries, job->weights, &job->counts, job->seed);
		origin.cost = cost_checked(cost_lazy(forest.tree, &job->counts));
	} else {
		forest.tree =
			treap_draw(job->keys.count, job->weights, random_sequence(job->seed, 0));
	}
	forest_write(&forest, &job->keys, origin);
	forest_free(&forest);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Job job = {.tries = 1, .seed = 1};

	(void)argc;
	read_options(&job, &arguments);
	output_open(arguments.output);
	read_input(&job);
	if (job.counts_path != NULL) {
		counts_free(&job.counts);
		job.counts = counts_read_over(job.counts_path, &job.keys, NULL, "the weights");
		job.has_counts = true;
	}
	if (job.type == TYPE_BOUND)
		need_order(&job.counts, job.counts_path != NULL ? job.counts_path : job.path,
		           "count a trace");
	if (job.type == TYPE_TREE)
		write_tree(&job);
	else if (job.type == TYPE_WEIGHTS)
		weights_write(job.weights, &job.keys);
	else
		put_format("%.4f\n", bound_of(job.weights, &job.counts));
	output_close();
	free(job.weights);
	counts_free(&job.counts);
	keys_free(&job.keys);
	return 0;
}
