/* The verdict, in words. */
#include <math.h>
#include <stdio.h>

#include "draw/report.h"

static void add_fingers(Prose *prose, Verdict verdict, const Costs *costs)
{
	bool is_lazy = structure_is_lazy(verdict.winner);

	APPEND(prose->text, "The %s finger %s%s%s: %.2f moves a search, against %.2f %s.",
	       is_lazy ? "lazy" : "root", verdict.is_close ? "does as well as the other" : "wins",
	       verdict.splay_wins    ? " among static trees"
	       : verdict.lacks_order ? " on these counts"
	                             : "",
	       verdict.winner == BALANCED_LAZY || verdict.winner == BALANCED_ROOT
	               ? ", on a balanced tree"
	               : "",
	       costs_mean(costs, verdict.winner), costs_mean(costs, verdict.rival),
	       is_lazy ? "from the root" : "for a lazy finger");
}

static void add_splaying(Prose *prose, Verdict verdict, const Costs *costs)
{
	APPEND(prose->text, " Splaying %s %.2f",
	       verdict.forest_wins ? "beats that with" : "wins overall with",
	       costs_mean(costs, SPLAY));
	if (isinf(verdict.rotation_price))
		APPEND(prose->text, ", and makes no rotation.");
	else
		APPEND(prose->text, ", if a rotation costs under %.2f moves.",
		       verdict.rotation_price);
}

Prose report_verdict(const Summary *summary)
{
	const Costs *costs = summary_judged(summary);
	Verdict verdict = verdict_of(summary);
	Prose prose = {""};

	if (verdict.is_too_short) {
		APPEND(prose.text,
		       "The trace is too short to tell. Record at least %d searches, and several for "
		       "each key.",
		       FEWEST_SEARCHES);
		return prose;
	}
	if (verdict.lacks_pairs) {
		APPEND(prose.text, "The best tree takes %.2f moves a search from the root.",
		       costs_mean(costs, verdict.winner));
		return prose;
	}
	add_fingers(&prose, verdict, costs);
	if (verdict.splay_wins)
		add_splaying(&prose, verdict, costs);
	if (verdict.forest_wins)
		APPEND(prose.text, " A forest (lfopt -m multi) needs only %.2f, in more space.",
		       costs_mean(costs, MULTI));
	if (verdict.is_mostly_new)
		APPEND(prose.text,
		       " Most later searches are for new keys, so a longer trace may differ.");
	if (!verdict.lacks_order)
		APPEND(prose.text, " This counts moves; for time, see lfstat -T race.");
	else if (summary->fingers == 0 && !summary->may_miss)
		APPEND(prose.text,
		       " A network pays the lazy cost: build one with lfopt, and with --free-order if the order of its keys means nothing.");
	return prose;
}
