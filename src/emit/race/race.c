#include "emit/race/race.h"

#include <inttypes.h>
#include <stdio.h>

#include "base/memory.h"
#include "core/counter.h"
#include "emit/header.h"
#include "emit/key_types.h"
#include "emit/packing.h"
#include "emit/race/parts.h"
#include "io/output.h"
#include "solve/approx/approx.h"
#include "solve/solve.h"

/* As in the options below: a key itself, and the three others that the form can use. */
enum { SUCCESSORS = 4 };

typedef struct {
	Model model;
	Method method;
	const char *options; /* that tell lfopt the same */
	bool takes_counts;
} Build;

static const Build builds[FORMS] = {
	[FORM_WALK] = {MODEL_LAZY, METHOD_AUTO, "-p 1", true},
	[FORM_CODE] = {MODEL_ROOT, METHOD_AUTO, "-m root -p 1", true},
	[FORM_FOREST] = {MODEL_MULTI, METHOD_AUTO, "-m multi -D 4", true},
	[FORM_BINARY] = {MODEL_ROOT, METHOD_BALANCED, "-a balanced", false},
	[FORM_TABLE] = {MODEL_ROOT, METHOD_BALANCED, "-a balanced", false},
};

/* As lftree -c reads them: a miss counts for the node where it ends. */
static Counts without_gaps(const Counts *counts, Tree tree)
{
	uint32_t *landings = NEW(uint32_t, counts->key_count);

	for (Target target = 0; target < counts->key_count; target++)
		landings[target] = tree_landing(tree, target);

	Counts landed = counts_renumbered(counts, tree.size, landings);

	free(landings);
	return landed;
}

/* Returns its bytes. */
static uint64_t put_form(const Race *race, CSource source, Form form, const Counts *counts)
{
	Recipe recipe = recipe_default(builds[form].model);
	Method used;

	recipe.method = builds[form].method;
	recipe.prior = 1;
	recipe.successors = SUCCESSORS;
	recipe.threads = race->threads;
	recipe.effort = LEAST_EFFORT; /* more would take longer than the race, and not show in it */

	Forest forest = solve(counts, &recipe, &used);
	Counts landed = counts->has_gaps ? without_gaps(counts, forest.complete) : (Counts){0};
	FormInput input = {&forest, counts->has_gaps ? &landed : counts};

	if (!builds[form].takes_counts)
		input.counts = NULL;
	source.prefix = form_names[form];
	put_header(&source, form, input, NULL);
	put_format("\nLOOPS(%s)\n\n", source.prefix);
	counts_free(&landed);
	forest_free(&forest);
	return source.bytes;
}

static void put_opening(const CSource *source)
{
	put_format(
		"/*\n"
		" * A race between ways to search one table, written by lfstat. Build it as you do\n"
		" * your program, and run it on the machine that matters:\n"
		" *\n"
		" *         cc -O2 race.c && ./a.out\n"
		" */\n"
		"#include <stdint.h>\n"
		"#include <stdio.h>\n"
		"#include <stdlib.h>\n"
		"#include <string.h>\n"
		"#include <time.h>\n"
		"\n"
		"typedef %sKey;\n\n",
		c_type_name(source->type));
	put_unpackers(source);
}

static void put_text(const CSource *source, const char *name, const char *text)
{
	put_c_long_string(source, span_of(text), name, 0);
	put_format("static const char *const %s = ", name);
	put_c_string(source, span_of(text), name, 0);
	put_string(";\n");
}

static void put_entrants(uint64_t rival_bytes, const uint64_t *bytes, Form forms)
{
	put_format("#define RIVALS 2\n"
	           "\n"
	           "static Entrant entrants[] = {\n"
	           "\tENTRANT(plain, \"plain\", %" PRIu64 ", \"\", 0),\n"
	           "\tENTRANT(last_hit, \"last-hit\", %" PRIu64 ", \"\", 0),\n",
	           rival_bytes, rival_bytes);
	for (Form form = 0; form < forms; form++)
		put_format("\tENTRANT(%s, \"%s\", %" PRIu64 ", \"%s\", %d),\n", form_names[form],
		           form_names[form], bytes[form], builds[form].options,
		           builds[form].takes_counts);
	put_string("};\n\n");
}

static void put_texts(const CSource *source, const Race *race)
{
	const Keys *keys = source->keys;
	size_t length = race->trace->length;
	char heading[160];

	snprintf(heading, sizeof heading,
	         "%" PRIu32 " %s%s, and counts from the first %zu of %zu searches.", keys->count,
	         keys->are_ranges ? "range" : "key", PLURAL(keys->count), length / 2, length);
	put_text(source, "heading", heading);
	put_text(source, "counting", race->counting);
	put_text(source, "solving", race->solving);
	put_text(source, "caveat",
	         race->has_placeholders ? "A word in capitals stands for what was standard input.\n"
	                                : "");
	put_char('\n');
}

void put_race(const Race *race)
{
	const RankedTrace *trace = race->trace;

	if (trace->length < 2)
		die_at((Place){race->file, 0},
		       "a race needs searches to build on and searches to time; record a longer trace");

	size_t loaders = 0;
	CSource source = c_source_for(&trace->keys, race->file);
	Counts counts = ranked_trace_count(trace, 0, trace->length / 2);
	Form forms = table_form_fits(&source) ? FORMS : FORM_TABLE;
	uint64_t bytes[FORMS];

	source.loaders = &loaders;
	source.prefix = "trace";
	put_opening(&source);

	CSource stretch = source, rivals = source;

	put_stretch(&stretch, trace, race->file);
	put_loops();
	rivals.prefix = "plain";
	put_rivals(&rivals);
	put_string("LOOPS(plain)\nLOOPS(last_hit)\n\n");
	for (Form form = 0; form < forms; form++)
		bytes[form] = put_form(race, source, form, &counts);
	put_loading(&source);
	put_entrants(rivals.bytes, bytes, forms);
	put_texts(&source, race);
	put_judge();
	counts_free(&counts);
}
