#include "study/verdict.h"

#include "base/bits.h"

/* Costs within this factor are not told apart. */
#define CLOSE 1.02

/* With under two searches a key the trees have learnt little, and only a wide gap says anything. */
#define CLEAR 1.25

static Structure cheaper(const Costs *costs, Structure a, Structure b)
{
	return costs->totals[b] < costs->totals[a] ? b : a;
}

Verdict verdict_of(const Summary *summary)
{
	const Costs *costs = &summary->holdout;
	Structure root = cheaper(costs, OPTIMAL_ROOT, BALANCED_ROOT);
	Structure lazy = cheaper(costs, OPTIMAL_LAZY, BALANCED_LAZY);
	Verdict verdict = {.winner = cheaper(costs, root, lazy)};

	verdict.rival = verdict.winner == root ? lazy : root;

	double best = costs_mean(costs, verdict.winner), second = costs_mean(costs, verdict.rival);
	double splay = costs_mean(costs, SPLAY);

	verdict.is_too_short =
		summary->whole.searches < FEWEST_SEARCHES ||
		(summary->whole.searches < 2 * summary->keys && second < CLEAR * best);
	verdict.is_close = second <= CLOSE * best;
	verdict.splay_wins = splay < best;
	verdict.forest_wins = CLOSE * costs_mean(costs, MULTI) < MIN(best, splay);
	verdict.is_mostly_new = 2 * summary->unseen > costs->searches;
	return verdict;
}

const char *verdict_word(Verdict verdict)
{
	if (verdict.is_too_short)
		return "too_short";
	if (verdict.splay_wins)
		return "splay";
	return structure_is_lazy(verdict.winner) ? "lazy" : "root";
}

const char *verdict_recipe(Verdict verdict)
{
	if (verdict.winner == OPTIMAL_LAZY)
		return "-p 1";
	return verdict.winner == OPTIMAL_ROOT ? "-m root -p 1" : "-a balanced";
}
