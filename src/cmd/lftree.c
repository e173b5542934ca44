/* lftree: show a tree as a picture, a list of edges, or C source. */
#include <stdlib.h>

#include "cli/options.h"
#include "core/cost.h"
#include "draw/view.h"
#include "emit/c_header.h"
#include "format/tree_file.h"
#include "io/output.h"
#include "trace/overlay.h"

static const Option options[] = {
	{'T', "type", "TYPE", "the output: text (default), dot, svg, edges or c"},
	{'c', "counts", "FILE", "show each edge's traffic; for c, order the nodes by it"},
	{'L', "levels", "DEPTH", "fold what lies deeper (default: what is unreadable)"},
	{'P', "prefix", "NAME", "for c, start every name with NAME_ (default lf)"},
	{0},
};

static const Tool tool = {
	"lftree",
	"[tree]",
	"Draw a tree, list its edges, or write it as a C header.",
	"lfreq trace.txt | lfopt | lftree -T svg -o tree.svg",
	{options},
};

static const char *const type_names[] = {"text", "dot", "svg", "edges", "c", NULL};
typedef enum { TYPE_TEXT, TYPE_DOT, TYPE_SVG, TYPE_EDGES, TYPE_C } Type;

typedef struct {
	Type type;
	const char *path, *counts_path, *prefix;
	uint32_t levels;
} Request;

static Request read_options(Arguments *arguments)
{
	Request request = {.levels = AUTOMATIC_LEVELS};

	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T')
			request.type = (Type)options_choice(arguments, type_names);
		else if (id == 'c')
			request.counts_path = arguments->value;
		else if (id == 'L')
			request.levels = (uint32_t)options_number(arguments, 0, MAX_KEYS);
		else if (id == 'P')
			request.prefix = arguments->value;
	}
	if (request.levels != AUTOMATIC_LEVELS && request.type >= TYPE_EDGES)
		die_usage("-L folds pictures, and -T %s holds the whole tree; leave -L out",
		          type_names[request.type]);
	if (request.prefix != NULL && request.type != TYPE_C)
		die_usage("-P names things in C source; add -T c, or leave -P out");
	if (request.prefix == NULL)
		request.prefix = "lf";
	if (!c_header_takes_prefix(request.prefix))
		die_usage("-P (--prefix) takes a C identifier of up to 48 characters, not \"%s\"",
		          request.prefix);
	request.path = options_only_input(arguments);
	if (request.counts_path != NULL)
		options_check_apart(arguments, request.counts_path,
		                    "name the tree or the counts by file");
	return request;
}

static uint64_t *read_traffic(const char *path, Tree tree, Keys *keys)
{
	Counts counts = counts_read_over(path, keys, &tree, "the tree");
	uint64_t *traffic = cost_edge_traffic(tree, &counts);

	counts_free(&counts);
	return traffic;
}

static void put_edges(Tree tree, const Keys *keys, const uint64_t *traffic)
{
	LinkedTree linked = linked_from_depths(tree);

	for (uint32_t key = 0; key < tree.size; key++) {
		uint32_t parent = linked.nodes[key].parent;

		if (parent == NONE)
			continue;
		table_put_key(&keys->codec, keys->codes[parent], '\t');
		table_put_key(&keys->codec, keys->codes[key], '\t');
		put_cell(span_of(key < parent ? "left" : "right"), traffic != NULL ? '\t' : '\n');
		if (traffic != NULL)
			put_number_cell(traffic[key], '\n');
	}
	linked_free(&linked);
}

static void put_picture(const Request *request, Tree tree, const Keys *keys,
                        const uint64_t *traffic)
{
	static void (*const drawers[])(const View *) = {draw_text, draw_dot, draw_svg};
	View view = view_new(tree, keys, traffic, request->levels);

	drawers[request->type](&view);
	view_free(&view);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);
	Keys keys = {0};

	(void)argc;
	output_open(arguments.output);

	Forest forest = forest_read_file(request.path, &keys);
	Tree tree = forest.complete;

	if (forest_has_successors(&forest))
		die_at((Place){input_name(request.path), 1},
		       "the input is a forest, not a tree; "
		       "build a tree with lfopt, without -m multi");

	uint64_t *traffic =
		request.counts_path != NULL ? read_traffic(request.counts_path, tree, &keys) : NULL;

	if (request.type == TYPE_C)
		c_header_write(tree, &keys, traffic, request.prefix, input_name(request.path));
	else if (request.type == TYPE_EDGES)
		put_edges(tree, &keys, traffic);
	else
		put_picture(&request, tree, &keys, traffic);
	output_close();
	free(traffic);
	forest_free(&forest);
	keys_free(&keys);
	return 0;
}
