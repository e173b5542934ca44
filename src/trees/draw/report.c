/* The sentences that lfstat's text and its picture share. */
#include "trees/draw/report.h"

#include <math.h>

#include "base/bits.h"
#include "trees/draw/label.h"

Prose report_size(const Summary *summary)
{
	Prose prose = {""};

	APPEND(prose.text, "%s, ",
	       grouped_with_noun(summary->whole.searches, "search", "searches").text);
	APPEND(prose.text, "%s ", grouped(summary->keys).text);
	if (summary->kind != KEYS_UNSETTLED)
		APPEND(prose.text, "%s ", key_kinds[summary->kind]->adjective);
	APPEND(prose.text, "%s%s", summary->has_ranges ? "range" : "key", PLURAL(summary->keys));
	APPEND(prose.text, ", %s distinct pair%s", grouped(summary->pairs).text,
	       PLURAL(summary->pairs));
	if (summary->fingers > 1)
		APPEND(prose.text, ", %s fingers", grouped(summary->fingers).text);
	if (summary->misses > 0)
		APPEND(prose.text, ", %s",
		       grouped_with_noun(summary->misses, "miss", "misses").text);
	return prose;
}

Prose report_entropy(const Summary *summary)
{
	Prose prose = {""};

	APPEND(prose.text, "Entropy H: %.2f bits a search.", summary->entropy);
	if (summary_knows_pairs(summary))
		APPEND(prose.text, " Given the search before, H_c: %.2f.", summary->conditional);
	return prose;
}

static void add_finger_bound(Prose *prose, const Summary *summary)
{
	APPEND(prose->text, "The weights of the random trees give %s dynamic finger bound, %.2f",
	       summary->fit_is_short ? "more than the least" : "the least",
	       mean_of(summary_bound(summary), summary->whole.searches));
	if (summary_bound(summary) > 0)
		APPEND(prose->text, "; the optimum is %.2f times as much", summary_ratio(summary));
	APPEND(prose->text, ".");
}

/*
 * The best tree with rotations costs no more than any tree that starts each search at its root.
 * Greedy is not such a tree if there are misses, since it visits only one of the keys beside a gap.
 */
static void add_rotations(Prose *prose, const Summary *summary)
{
	const Costs *costs = &summary->whole;
	Structure best = costs_cheaper(costs, OPTIMAL_ROOT, SPLAY);

	if (summary->misses == 0 || summary->has_ranges)
		best = costs_cheaper(costs, GREEDY, best);
	APPEND(prose->text, " The best tree with rotations costs between %.2f and %.2f",
	       costs_mean(costs, ROTATIONS_BOUND), costs_mean(costs, best));
	if (best == GREEDY)
		APPEND(prose->text, ". Greedy reaches the latter, by knowing the future.");
	else
		APPEND(prose->text, ". Greedy, which knows the future, takes %.2f.",
		       costs_mean(costs, GREEDY));
}

Prose report_bounds(const Summary *summary)
{
	Prose prose = {""};

	if (summary_has(summary, RANDOM_LAZY))
		add_finger_bound(&prose, summary);
	if (summary_has(summary, GREEDY))
		add_rotations(&prose, summary);
	return prose;
}

static const char *meaning_of_costs(const Summary *summary)
{
	if (summary_knows_order(summary))
		return "The verdict rests on the holdout: trees built on the first half, replayed on the second.";
	if (summary_is_network(summary))
		return "A move is a link that a message crosses.";
	if (summary_knows_pairs(summary))
		return "These are the very counts that the trees were built for, which flatters the "
		       "lazy finger and the forest. A holdout, rotations, several fingers and the "
		       "race need a trace: the searches in their order.";
	return "Frequencies do not tell which key follows which, so the lazy finger, splaying, the "
	       "forest, the bounds and the race need a trace.";
}

Prose report_legend(const Summary *summary)
{
	Prose prose = {""};

	APPEND(prose.text, "%s", meaning_of_costs(summary));
	if (summary_charts(summary, MULTI))
		APPEND(prose.text,
		       " The forest gives each key a small tree of its usual successors.");
	if (summary_charts(summary, SEVERAL_FINGERS))
		APPEND(prose.text,
		       " Rotations are not counted, and the nearest of %u finger%s is chosen at no cost.",
		       summary->several_fingers, PLURAL(summary->several_fingers));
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

	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		if (!summary_charts(summary, structure))
			continue;
		scale = MAX(scale, costs_mean(&summary->whole, structure));
		scale = MAX(scale, costs_mean(&summary->holdout, structure));
	}
	return scale;
}

bool take_wrapped_line(Span *text, size_t width, Span *line)
{
	Span rest = span_trim(*text);
	size_t size = rest.size;

	if (size > width) {
		size = width;
		while (size > 1 && rest.bytes[size] != ' ')
			size--;
	}
	*line = (Span){rest.bytes, size};
	*text = span_after(rest, size);
	return size > 0;
}

static void add_fingers(Prose *prose, Verdict verdict, const Costs *costs)
{
	bool is_lazy = structure_is_lazy(verdict.winner);

	APPEND(prose->text, "The %s finger %s", is_lazy ? "lazy" : "root",
	       verdict.is_close ? "does as well as the other" : "wins");
	if (verdict.splay_wins)
		APPEND(prose->text, " among static trees");
	else if (verdict.lacks_order)
		APPEND(prose->text, " on these counts");
	if (verdict.winner == BALANCED_LAZY || verdict.winner == BALANCED_ROOT)
		APPEND(prose->text, ", on a balanced tree");
	APPEND(prose->text, ": %.2f moves a search, against %.2f %s.",
	       costs_mean(costs, verdict.winner), costs_mean(costs, verdict.rival),
	       is_lazy ? "from the root" : "for a lazy finger");
}

static void add_network(Prose *prose, const Summary *summary)
{
	APPEND(prose->text, "A network pays the lazy cost: %.2f moves a search in key order.",
	       costs_mean(&summary->whole, OPTIMAL_LAZY));
	if (!summary->may_miss)
		APPEND(prose->text, " Add --free-order if the order of its keys means nothing.");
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
	if (verdict.is_network) {
		add_network(&prose, summary);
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
	return prose;
}
