/* lftree: show a tree as a picture, a list of edges, or C source. */
#include <stdlib.h>

#include "base/io/output.h"
#include "cmd/cli/input_options.h"
#include "code/emit/forms/forms.h"
#include "core/cost.h"
#include "core/counter.h"
#include "core/kinds/codec.h"
#include "read/format/files.h"
#include "read/table/runs.h"
#include "read/trace/counting.h"
#include "trees/draw/view.h"

enum { OPTION_FORM = LONG_ONLY, OPTION_SUBTREE };

static const Option options[] = {
	{'T', "type", "TYPE", "the output: text (default), dot, svg, edges or c"},
	{'c', "counts", "FILE", "show each edge's traffic; for c, tune the code to it"},
	{'L', "levels", "DEPTH", "fold what lies deeper (default: what is unreadable)"},
	{OPTION_SUBTREE, "subtree", "KEY", "show only KEY and what lies below it"},
	{'P', "prefix", "NAME", "for c, start every name with NAME_ (default lf)"},
	{OPTION_FORM, "form", "FORM", "for c: walk, code, forest, binary or table"},
	{'V', "values", "FILE", "for c, add the values of a table of ranges or keys"},
	{OPTION_FORMAT, "format", "NAME", "that table's known format, or plain (default: found)"},
	{0},
};

static const Tool tool = {
	"lftree",
	"[tree]",
	"Draw a tree, list its edges, or write it as lookup code in C.",
	"lfreq trace.txt | lfopt | lftree -T svg -o tree.svg",
	{options, TABLE_LAYOUT_OPTION_LIST},
};

static const char *const type_names[] = {"text", "dot", "svg", "edges", "c", NULL};
typedef enum { TYPE_TEXT, TYPE_DOT, TYPE_SVG, TYPE_EDGES, TYPE_C } Type;

typedef struct {
	Type type;
	const char *path, *counts_path, *prefix, *subtree;
	uint32_t levels;
	FormNumber form; /* FORMS leaves it to the input */
	TableOptions values;
} Request;

static void check_code_options(Request *request)
{
	if (request->prefix != NULL && request->type != TYPE_C)
		die_usage("-P names things in C source; add -T c, or leave -P out");
	if ((request->form != FORMS || request->values.path != NULL) && request->type != TYPE_C)
		die_usage("--form and -V shape C source; add -T c, or leave them out");
	if (request->values.path == NULL && table_options_any(&request->values) != NULL)
		die_usage("%s describes a table of values; add -V, or leave it out",
		          table_options_any(&request->values));
	request->prefix = prefix_checked(request->prefix);
}

static void check_inputs_apart(const Request *request, const Arguments *arguments)
{
	const char *counts = request->counts_path, *values = request->values.path;

	if (counts != NULL)
		options_check_apart(arguments, counts, "name the tree or the counts by file");
	if (values != NULL)
		options_check_apart(arguments, values, "name the tree or the values by file");
	if (is_standard_input(counts) && is_standard_input(values))
		die_usage("-c and -V cannot both read standard input; name one by file");
}

static Request read_options(Arguments *arguments)
{
	Request request = {.levels = AUTOMATIC_LEVELS, .form = FORMS};
	const char *form_names[FORMS + 1] = {NULL};

	for (FormNumber form = 0; form < FORMS; form++)
		form_names[form] = forms[form].name;
	for (int id; (id = options_next(arguments)) != 0;) {
		if (id == 'T')
			request.type = (Type)options_choice(arguments, type_names);
		else if (id == 'c')
			request.counts_path = arguments->value;
		else if (id == 'L')
			request.levels = (uint32_t)options_number(arguments, 0, MAX_KEYS);
		else if (id == OPTION_SUBTREE)
			request.subtree = arguments->value;
		else if (id == 'P')
			request.prefix = arguments->value;
		else if (id == OPTION_FORM)
			request.form = (FormNumber)options_choice(arguments, form_names);
		else if (id == 'V')
			request.values.path = arguments->value;
		else
			table_options_take_own(&request.values, arguments);
	}
	if (request.levels != AUTOMATIC_LEVELS &&
	    (request.type == TYPE_EDGES || request.type == TYPE_C))
		die_usage("-L folds pictures, and -T %s holds the whole tree; leave -L out",
		          type_names[request.type]);
	if (request.subtree != NULL && request.type == TYPE_C)
		die_usage(
			"--subtree picks a part to show, and -T c holds the whole tree; leave it out");
	check_code_options(&request);
	options_check_suffix(arguments, type_names, request.type);
	request.path = options_only_input(arguments);
	check_inputs_apart(&request, arguments);
	return request;
}

static FormNumber settle_form(const Request *request, const Renderer *renderer,
                              const Forest *forest)
{
	Place place = {input_name(request->path), 1};

	if (request->form == FORMS)
		return forest_has_successors(forest) ? FORM_FOREST : FORM_WALK;
	if (request->form == FORM_FOREST && !forest_has_successors(forest))
		die_at(place, "the input is a tree, and --form forest needs a forest; "
		              "build one with lfopt -m multi");
	if (request->form == FORM_TABLE && !c_type_is_integer(renderer->typed.type))
		die_at(place,
		       "--form table needs keys that are IPv4 addresses or 64-bit integers; take --form code or binary");
	if (request->form == FORM_TABLE && !table_form_fits(renderer))
		die_at(place, "the keys lie so far apart that a table would be huge; "
		              "take --form code or binary");
	return request->form;
}

static bool speaks_of_ranges(const Reading *stated)
{
	return field_is_given(stated->fields[ROLE_SECOND_KEY]) ||
	       field_is_given(stated->fields[ROLE_NUMBER]) || stated->has_no_starts ||
	       stated->ends != BOUND_UNSETTLED || stated->starts != BOUND_UNSETTLED ||
	       stated->lone == LONE_START;
}

static void put_header(const Request *request, Keys *keys, FormInput input)
{
	Renderer renderer = {typed_keys(keys, keys->are_ranges, input_name(request->path)),
	                     .prefix = request->prefix};
	FormNumber form = settle_form(request, &renderer, input.forest);
	const TableOptions *table = &request->values;
	Values values = {0};

	if (!keys->are_ranges && speaks_of_ranges(&table->stated))
		die_at((Place){input_name(request->path), 1},
		       "the tree is of plain keys, which have no END; "
		       "leave --starts, --ends and --lone out, and give --range-fields as KEY,,VALUE");
	if (table->path != NULL)
		values = tree_values_read(*table, keys);
	put_form(&renderer, form, input, table->path != NULL ? &values : NULL);
	values_free(&values);
}

/* The rank of the key, or of the range that holds it; else NONE. */
static uint32_t rank_of_text(Keys *keys, Span text, Place place)
{
	KeyCode code;

	if (!key_parse_start(&keys->codec, text, place, &code))
		return NONE;

	Target target = keys_find_one(keys, code);

	return target_is_hit(target) ? rank_of_target(target) : NONE;
}

/* The key may be as it is, or as tables and pictures print it. */
static uint32_t rank_named(const Request *request, Keys *keys)
{
	Place place = {input_name(request->path), 1};
	Span name = span_of(request->subtree);
	size_t mark = strlen(RANGE_MARK);
	KeyBuffer buffer;

	if (keys->are_ranges && name.size > mark && strcmp(span_end(name) - mark, RANGE_MARK) == 0)
		name.size -= mark;

	uint32_t rank = NONE;

	if (keys->count > 0) {
		rank = rank_of_text(keys, key_unescape(name, place, &buffer), place);
		if (rank == NONE)
			rank = rank_of_text(keys, name, place);
	}
	if (rank != NONE)
		return rank;
	die_at(place, "the key \"%.*s\" of --subtree is not in the tree; name one that is",
	       SHOWN(name));
}

/* From here on a key is known by its place, as the tree knows it, and cannot be looked up. */
static void number_by_place(const uint32_t *places, Keys *keys, Counts *counts)
{
	Counts by_place = counts_renumbered(counts, keys->count, places);

	counts_free(counts);
	*counts = by_place;
	keys_shuffle(keys, places);
}

static void put_tree(const Request *request, Keys *keys, const Forest *forest, Counts *counts,
                     Origin origin)
{
	static void (*const drawers[])(const View *) = {
		[TYPE_TEXT] = draw_text, [TYPE_DOT] = draw_dot, [TYPE_SVG] = draw_svg};
	Tree tree = forest->tree;
	uint32_t first = 0;
	Tree part = request->subtree == NULL
	                    ? tree_copy(tree)
	                    : tree_subtree(tree, forest_place(forest, rank_named(request, keys)),
	                                   &first);

	if (forest->places != NULL)
		number_by_place(forest->places, keys, counts);

	uint64_t *traffic = request->counts_path != NULL ? cost_edge_traffic(tree, counts) : NULL;
	const uint64_t *part_traffic = traffic != NULL ? traffic + first : NULL;
	Keys shown = *keys; /* it only lends its codes */

	shown.codes = first > 0 ? keys->codes + first : keys->codes;
	shown.count = part.size;
	if (request->type == TYPE_EDGES) {
		draw_edges(part, &shown, part_traffic);
	} else {
		View view = view_new(part, &shown, part_traffic, request->levels);

		if (request->type != TYPE_TEXT)
			view.heading = heading_for(
				is_standard_input(request->path) ? NULL : request->path, keys,
				part.size, tree, traffic != NULL ? counts : NULL, origin);
		drawers[request->type](&view);
		view_free(&view);
	}
	free(traffic);
	tree_free(&part);
}

int main(int argc, char **argv)
{
	Arguments arguments = options_start(&tool, argv);
	Request request = read_options(&arguments);
	Keys keys = {0};
	Counts counts = {0};

	(void)argc;
	output_open(arguments.output);

	FramedFile file = framed_open(request.path, LINES_OF_ROWS, &keys.codec);
	Origin origin = origin_peek(&file);
	Forest forest = forest_read(&file, &keys);
	FormInput input = {&forest, request.counts_path != NULL ? &counts : NULL};

	framed_close(&file);
	if (forest_has_successors(&forest) && request.type != TYPE_C)
		die_at((Place){input_name(request.path), 1},
		       "the input is a forest, not a tree; "
		       "build a tree with lfopt, without -m multi, or write it as C, with -T c");
	if (forest.places != NULL && request.type == TYPE_C)
		die_at((Place){input_name(request.path), 1},
		       "the tree is in free order, so no code can search it by key; "
		       "build it without --free-order, or list it with -T edges");
	/*
	 * The counts are read after the tree, so that a tee before lfopt has written all of them.
	 */
	if (request.counts_path != NULL)
		counts = counts_read_over(request.counts_path, &keys,
		                          forest.places == NULL ? &forest.tree : NULL, "the tree");
	if (request.type == TYPE_C)
		put_header(&request, &keys, input);
	else
		put_tree(&request, &keys, &forest, &counts, origin);
	output_close();
	counts_free(&counts);
	forest_free(&forest);
	keys_free(&keys);
	table_options_free(&request.values);
	return 0;
}
