/* The entrants of lfstat's race: each form of lftree, on a tree for the trace's first half. */
#include <inttypes.h>

#include "base/memory.h"
#include "code/emit/forms/forms.h"
#include "code/emit/race/race.h"
#include "core/counter.h"
#include "trees/solve/approx/approx.h"

/* As in the forest's options: a key itself, and the three others that the form can use. */
enum { SUCCESSORS = 4 };

/* The counts as lftree -c reads them: a miss counts for the node where it ends. */
static Counts without_gaps(const Counts *counts, Tree tree)
{
	uint32_t *landings = NEW(uint32_t, counts->key_count);

	for (Target target = 0; target < counts->key_count; target++)
		landings[target] = tree_landing(tree, target);

	Counts landed = counts_renumbered(counts, tree.size, landings);

	free(landings);
	return landed;
}

static char *command_for(const Form *form, Pipeline pipeline)
{
	return memory_format("%s |%s %s %s | lftree -T c --form %s%s%s%s -o lf_%s.h",
	                     pipeline.counting, form->takes_counts ? " tee lf.counts |" : "",
	                     pipeline.solving, form->options, form->name,
	                     form->takes_counts ? " -c lf.counts" : "",
	                     pipeline.values[0] != '\0' ? " " : "", pipeline.values, form->name);
}

static void enter_form(Race *race, FormNumber number, const Counts *counts, Pipeline pipeline,
                       unsigned threads)
{
	const Form *form = &forms[number];
	Renderer renderer = race_renderer(race, form->name);
	Recipe recipe = recipe_default(form->model);
	Method used;

	if (number == FORM_TABLE && !table_form_fits(&renderer))
		return;
	recipe.method = form->method;
	recipe.prior = 1;
	recipe.successors = SUCCESSORS;
	recipe.threads = threads;
	recipe.effort = LEAST_EFFORT; /* more would take longer than the race, and not show in it */

	Forest forest = solve(counts, &recipe, &used);
	Counts landed = counts->has_gaps ? without_gaps(counts, forest.tree) : (Counts){0};
	FormInput input = {&forest, !form->takes_counts ? NULL
	                            : counts->has_gaps  ? &landed
	                                                : counts};
	Snippet name = snippet_of("%s", form->name);

	put_form(&renderer, number, input, NULL);
	race_enter(race,
	           (Entrant){command_for(form, pipeline), renderer.bytes + race->value_bytes, name,
	                     name},
	           "value_of(lf_seek(finger, key))");
	counts_free(&landed);
	forest_free(&forest);
}

void put_race_of_forms(Race *race, const RankedTrace *trace, Pipeline pipeline, unsigned threads)
{
	const Keys *keys = &trace->keys;
	size_t half = trace->length / 2;
	Counts counts = ranked_trace_count(trace, 0, half);

	race_open(race, trace->codes + half, trace->fingers != NULL ? trace->fingers + half : NULL,
	          trace->length - half);
	for (FormNumber form = 0; form < FORMS; form++)
		enter_form(race, form, &counts, pipeline, threads);
	race_close(race,
	           FORMAT("%" PRIu32 " %s%s, and counts from the first %zu of %zu searches.",
	                  keys->count, keys->are_ranges ? "range" : "key", PLURAL(keys->count),
	                  half, trace->length),
	           "the next");
	counts_free(&counts);
}
