#include "study/verdict.h"

#include <stdio.h>

/* Fewer searches than this leave a mean cost that is mostly luck. */
enum { FEWEST_SEARCHES = 200 };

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

#define ADD(prose, ...)                                                                            \
	snprintf((prose).text + strlen((prose).text), sizeof(prose).text - strlen((prose).text),   \
	         __VA_ARGS__)

Prose verdict_prose(const Summary *summary)
{
	const Costs *costs = &summary->holdout;
	Verdict verdict = verdict_of(summary);
	bool is_lazy = structure_is_lazy(verdict.winner);
	Prose prose = {""};

	if (verdict.is_too_short) {
		ADD(prose,
		    "The trace is too short to tell. Record at least %d searches, and several for "
		    "each key.",
		    FEWEST_SEARCHES);
		return prose;
	}
	ADD(prose, "The %s finger %s%s%s: %.2f moves a search, against %.2f %s.",
	    is_lazy ? "lazy" : "root", verdict.is_close ? "does as well as the other" : "wins",
	    verdict.splay_wins ? " among static trees" : "",
	    verdict.winner == BALANCED_LAZY || verdict.winner == BALANCED_ROOT
	            ? ", on a balanced tree"
	            : "",
	    costs_mean(costs, verdict.winner), costs_mean(costs, verdict.rival),
	    is_lazy ? "from the root" : "for a lazy finger");
	if (verdict.splay_wins)
		ADD(prose, " Splaying wins overall with %.2f, if its rotations are cheap for you.",
		    costs_mean(costs, SPLAY));
	if (verdict.forest_wins)
		ADD(prose, " A forest (lfopt -m multi) needs only %.2f, in more space.",
		    costs_mean(costs, MULTI));
	if (verdict.is_mostly_new)
		ADD(prose, " Most later searches are for new keys, so a longer trace may differ.");
	return prose;
}
