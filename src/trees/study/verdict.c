#include "trees/study/verdict.h"

#include <math.h>

#include "base/bits.h"

/* Costs within this factor are not told apart. */
#define CLOSE 1.02

/* With under two searches a key the trees have learnt little, and only a wide gap says anything. */
#define CLEAR 1.25

/* Counts are judged as they stand, and so are too few only if there are none. */
static bool is_too_short(const Summary *summary, double best, double second)
{
	uint64_t searches = summary->whole.searches;

	if (!summary_knows_order(summary))
		return searches == 0;
	return searches < FEWEST_SEARCHES ||
	       (searches < 2 * summary->keys && second < CLEAR * best);
}

Verdict verdict_of(const Summary *summary)
{
	const Costs *costs = summary_judged(summary);
	Structure root = costs_cheaper(costs, OPTIMAL_ROOT, BALANCED_ROOT);
	Structure lazy = costs_cheaper(costs, OPTIMAL_LAZY, BALANCED_LAZY);
	Verdict verdict = {.lacks_order = !summary_knows_order(summary),
	                   .lacks_pairs = !summary_knows_pairs(summary),
	                   .is_network = summary_is_network(summary),
	                   .has_prior = summary->fingers > 0};

	verdict.winner = verdict.lacks_pairs ? root : costs_cheaper(costs, root, lazy);
	verdict.rival = verdict.winner == root ? lazy : root;

	double best = costs_mean(costs, verdict.winner), second = costs_mean(costs, verdict.rival);
	double splay = verdict.lacks_order ? best : costs_mean(costs, SPLAY);

	verdict.is_too_short = is_too_short(summary, best, second);
	verdict.is_close = second <= CLOSE * best;
	verdict.splay_wins = splay < best;
	verdict.forest_wins =
		!verdict.lacks_pairs && CLOSE * costs_mean(costs, MULTI) < MIN(best, splay);
	verdict.is_mostly_new = 2 * summary->unseen > costs->searches;
	/* A search makes one rotation for each move. */
	if (verdict.splay_wins)
		verdict.rotation_price = splay > 0 ? best / splay - 1 : INFINITY;
	return verdict;
}

const char *verdict_finger(Verdict verdict)
{
	if (verdict.is_too_short)
		return "too_short";
	if (verdict.lacks_pairs)
		return "needs_trace";
	return structure_is_lazy(verdict.winner) ? "lazy" : "root";
}

const char *verdict_tree(Verdict verdict)
{
	if (verdict.is_too_short)
		return "too_short";
	if (verdict.lacks_order)
		return "needs_trace";
	return verdict.splay_wins ? "splay" : verdict_finger(verdict);
}

const char *verdict_structure(Verdict verdict)
{
	bool can_tell = !verdict.is_too_short && !verdict.lacks_order;

	return can_tell && verdict.forest_wins ? "forest" : verdict_tree(verdict);
}

const char *verdict_recipe(Verdict verdict)
{
	if (verdict.winner == OPTIMAL_LAZY || verdict.is_network)
		return verdict.has_prior ? " -p 1" : "";
	if (verdict.winner == OPTIMAL_ROOT)
		return verdict.has_prior ? " -m root -p 1" : " -m root";
	return " -a balanced";
}
