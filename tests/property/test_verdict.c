/* The verdict's rules, as lfstat(1) states them, on both sides of each threshold. */
#include "base/memory.h"
#include "check.h"
#include "trees/study/verdict.h"

typedef struct {
	uint64_t searches, keys, unseen;
	uint64_t totals[STRUCTURES]; /* of 100 searches held out, in the order of Structure */
	const char *expected;
} Example;

static const Example examples[] = {
	{200, 10, 0, {900, 900, 500, 400, 600, 600}, "lazy lazy lazy -p 1"},
	{199, 10, 0, {900, 900, 500, 400, 100, 1}, "too_short too_short too_short"},
	{200, 10, 0, {900, 900, 400, 500, 600, 600}, "root root root -m root -p 1"},
	{200, 10, 0, {900, 300, 400, 500, 600, 600}, "lazy lazy lazy -a balanced"},
	{200, 10, 0, {300, 900, 400, 500, 600, 600}, "root root root -a balanced"},
	/* Ties go to the root finger, to the optimal tree, and against splaying. */
	{200, 10, 0, {400, 400, 400, 400, 400, 400}, "root root root -m root -p 1 close"},
	{200, 10, 0, {999, 999, 509, 500, 600, 600}, "lazy lazy lazy -p 1 close"},
	{200, 10, 0, {999, 999, 511, 500, 600, 600}, "lazy lazy lazy -p 1"},
	/* With under two searches a key, only a gap of a quarter tells. */
	{200, 100, 0, {900, 900, 420, 400, 600, 600}, "lazy lazy lazy -p 1"},
	{200, 101, 0, {900, 900, 499, 400, 600, 600}, "too_short too_short too_short"},
	{200, 101, 0, {900, 900, 500, 400, 600, 600}, "lazy lazy lazy -p 1"},
	{200, 10, 0, {900, 900, 500, 400, 399, 600}, "lazy splay splay -p 1 0.003"},
	{200, 10, 0, {900, 900, 400, 500, 160, 600}, "root splay splay -m root -p 1 1.500"},
	/* The forest must beat both by 2%. */
	{200, 10, 0, {900, 900, 600, 500, 700, 491}, "lazy lazy lazy -p 1"},
	{200, 10, 0, {900, 900, 600, 500, 700, 490}, "lazy lazy forest -p 1"},
	{200, 10, 0, {900, 900, 600, 500, 250, 246}, "lazy splay splay -p 1 1.000"},
	{200, 10, 0, {900, 900, 600, 500, 250, 245}, "lazy splay forest -p 1 1.000"},
	{200, 10, 50, {900, 900, 500, 400, 600, 600}, "lazy lazy lazy -p 1"},
	{200, 10, 51, {900, 900, 500, 400, 600, 600}, "lazy lazy lazy -p 1 new"},
};

static void thresholds(void)
{
	Summary *summary = NEW_ZEROED(Summary, 1);

	for (const Example *example = examples; example < examples + COUNT_OF(examples);
	     example++) {
		char said[128] = "";

		summary->fingers = 1;
		summary->keys = example->keys;
		summary->unseen = example->unseen;
		summary->whole.searches = example->searches;
		summary->holdout.searches = 100;
		memcpy(summary->holdout.totals, example->totals, sizeof example->totals);

		Verdict verdict = verdict_of(summary);

		APPEND(said, "%s %s %s", verdict_finger(verdict), verdict_tree(verdict),
		       verdict_structure(verdict));
		if (!verdict.is_too_short)
			APPEND(said, "%s%s%s", verdict_recipe(verdict),
			       verdict.is_close ? " close" : "",
			       verdict.is_mostly_new ? " new" : "");
		if (!verdict.is_too_short && verdict.rotation_price != 0)
			APPEND(said, " %.3f", verdict.rotation_price);
		CHECK(strcmp(said, example->expected) == 0, "example %td: %s", example - examples,
		      said);
	}
	free(summary);
}

int main(int argc, char **argv)
{
	static const Case cases[] = {{"thresholds", thresholds}};

	return run_case(cases, COUNT_OF(cases), argc, argv);
}
