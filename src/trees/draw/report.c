/* The sentences that lfstat's text and its picture share. */
#include "trees/draw/report.h"

#include <math.h>
#include <stdio.h>

#include "base/bits.h"
#include "trees/draw/label.h"

Prose report_size(const Summary *summary)
{
	bool has_kind = summary->kind != KEYS_UNSETTLED;
	uint64_t searches = summary->whole.searches;
	char more[128] = "";
	Prose prose;

	if (summary->fingers > 1)
		APPEND(more, ", %s fingers", grouped(summary->fingers).text);
	if (summary->misses > 0)
		APPEND(more, ", %s miss%s", grouped(summary->misses).text,
		       summary->misses == 1 ? "" : "es");
	snprintf(prose.text, sizeof prose.text, "%s search%s, %s %s%s%s%s, %s distinct pair%s%s",
	         grouped(searches).text, searches == 1 ? "" : "es", grouped(summary->keys).text,
	         has_kind ? key_kinds[summary->kind]->adjective : "", has_kind ? " " : "",
	         summary->has_ranges ? "range" : "key", PLURAL(summary->keys),
	         grouped(summary->pairs).text, PLURAL(summary->pairs), more);
	return prose;
}

Prose report_entropy(const Summary *summary)
{
	Prose prose = {""};

	APPEND(prose.text, "Entropy H: %.2f bits a search.", summary->entropy);
	if (summary->knowledge <= KNOWS_PAIRS)
		APPEND(prose.text, " Given the search before, H_c: %.2f.", summary->conditional);
	return prose;
}

/* Wilber's bound counts nodes, and a search from the root visits one more than it makes moves. */
static void add_wilber(Prose *prose, double nodes)
{
	if (nodes > 1.005)
		APPEND(prose->text,
		       " Wilber's lower bound says that no tree, rotated or not, takes under %.2f moves from the root.",
		       nodes - 1);
	else
		APPEND(prose->text, " Wilber's lower bound is too weak here to rule out any cost.");
}

Prose report_bounds(const Summary *summary)
{
	Prose prose = {""};

	if (summary->knowledge > KNOWS_PAIRS)
		return prose;
	APPEND(prose.text,
	       "The random trees are Seidel and Aragon's, under the weights that minimise the dynamic finger bound. That bound is %.2f",
	       mean_of(summary->bound, summary->whole.searches));
	if (summary->bound > 0)
		APPEND(prose.text, ", and the optimum %.2f times as much", summary_ratio(summary));
	APPEND(prose.text, ".");
	if (summary->knowledge == KNOWS_ORDER)
		add_wilber(&prose, mean_of(summary->wilber, summary->whole.searches));
	return prose;
}

static const char *meaning_of_costs(Knowledge knowledge)
{
	if (knowledge == KNOWS_ORDER)
		return "Costs count pointer moves; splaying also pays for rotations. The verdict "
		       "rests on the holdout: trees built on the first half, replayed on the second.";
	if (knowledge == KNOWS_PAIRS)
		return "Costs count pointer moves, on the very counts that the trees were built "
		       "for, which flatters the lazy finger and the forest. A holdout, splaying, "
		       "Wilber's bound and the race need a trace: the searches in their order.";
	return "Costs count pointer moves. Frequencies do not tell which key follows which, so "
	       "the lazy finger, splaying, the forest, the bounds and the race need a trace.";
}

Prose report_legend(const Summary *summary)
{
	Prose prose = {""};

	APPEND(prose.text, "%s", meaning_of_costs(summary->knowledge));
	if (summary_has(summary, MULTI))
		APPEND(prose.text,
		       " The forest gives each key a small tree of the keys that most often follow it.");
	if (summary->is_approximate)
		APPEND(prose.text,
		       " Costs marked ~ are approximate: exact trees would take too much time or memory.");
	return prose;
}

const char *report_caption(Verdict verdict)
{
	if (verdict.is_network)
		return "Build the network with:";
	return verdict.splay_wins ? "Build the static tree with:" : "Build it with:";
}

double report_scale(const Summary *summary)
{
	double scale = 1;

	for (int i = 0; i < STRUCTURES; i++) {
		if (!summary_has(summary, (Structure)i))
			continue;
		scale = MAX(scale, costs_mean(&summary->whole, (Structure)i));
		scale = MAX(scale, costs_mean(&summary->holdout, (Structure)i));
	}
	return scale;
}

bool take_wrapped_line(Span *text, size_t width, Span *line)
{
	*line = *text = span_trim(*text);
	if (line->size > width) {
		for (line->size = width; line->size > 1 && line->bytes[line->size] != ' ';)
			line->size--;
	}
	*text = span_after(*text, line->size);
	return line->size > 0;
}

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

static void add_network(Prose *prose, Verdict verdict, const Costs *costs)
{
	APPEND(prose->text,
	       "A network pays the lazy cost: %.2f moves a search in key order. Add --free-order if the order of its keys means nothing. If the pairs are searches that may start at the root, the %s",
	       costs_mean(costs, OPTIMAL_LAZY),
	       structure_is_lazy(verdict.winner) ? "lazy finger still wins, against"
	                                         : "root finger (lfopt -m root) wins, with");
	APPEND(prose->text, " %.2f.", costs_mean(costs, OPTIMAL_ROOT));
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
	(verdict.is_network ? add_network : add_fingers)(&prose, verdict, costs);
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
	return prose;
}
