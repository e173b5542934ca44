/* The verdict, in words. */
#include <stdio.h>

#include "draw/report.h"

Prose report_verdict(const Summary *summary)
{
	const Costs *costs = &summary->holdout;
	Verdict verdict = verdict_of(summary);
	bool is_lazy = structure_is_lazy(verdict.winner);
	Prose prose = {""};

	if (verdict.is_too_short) {
		APPEND(prose.text,
		       "The trace is too short to tell. Record at least %d searches, and several for "
		       "each key.",
		       FEWEST_SEARCHES);
		return prose;
	}
	APPEND(prose.text, "The %s finger %s%s%s: %.2f moves a search, against %.2f %s.",
	       is_lazy ? "lazy" : "root", verdict.is_close ? "does as well as the other" : "wins",
	       verdict.splay_wins ? " among static trees" : "",
	       verdict.winner == BALANCED_LAZY || verdict.winner == BALANCED_ROOT
	               ? ", on a balanced tree"
	               : "",
	       costs_mean(costs, verdict.winner), costs_mean(costs, verdict.rival),
	       is_lazy ? "from the root" : "for a lazy finger");
	if (verdict.splay_wins)
		APPEND(prose.text,
		       " Splaying wins overall with %.2f, if its rotations are cheap for you.",
		       costs_mean(costs, SPLAY));
	if (verdict.forest_wins)
		APPEND(prose.text, " A forest (lfopt -m multi) needs only %.2f, in more space.",
		       costs_mean(costs, MULTI));
	if (verdict.is_mostly_new)
		APPEND(prose.text,
		       " Most later searches are for new keys, so a longer trace may differ.");
	APPEND(prose.text, " This counts moves; for time, see lfstat -T race.");
	return prose;
}
