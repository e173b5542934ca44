/* lfstat's report as rows for scripts. */
#include <inttypes.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "core/kinds/codec.h"
#include "trees/draw/report.h"

#define UNKNOWN "NA"

#define PUT_ROW(trace, name, format, value)                                                        \
	(put_cell(trace, '\t'), put_format(name "\t" format "\n", value))

static void put_real(Span trace, const char *name, bool is_known, double value)
{
	put_cell(trace, '\t');
	if (is_known)
		put_format("%s\t%.4f\n", name, value);
	else
		put_format("%s\t" UNKNOWN "\n", name);
}

static void put_cost(Span trace, const Summary *summary, Structure structure, bool is_holdout)
{
	static const char *const names[STRUCTURES] = {
		"balanced_root", "balanced_lazy", "optimal_root", "optimal_lazy",
		"splay",         "multi",         "random_lazy"};
	const Costs *costs = is_holdout ? &summary->holdout : &summary->whole;

	put_cell(trace, '\t');
	put_format("%s%s\t", is_holdout ? "holdout_" : "", names[structure]);
	if (is_holdout ? summary->knowledge == KNOWS_ORDER : summary_has(summary, structure))
		put_mean(costs->totals[structure], costs->searches);
	else
		put_string(UNKNOWN);
	put_char('\n');
}

/* Scripts count on the order, so new rows go last. */
static void put_rows(Span trace, const Summary *summary)
{
	uint64_t searches = summary->whole.searches;
	Verdict verdict = verdict_of(summary);

	PUT_ROW(trace, "searches", "%" PRIu64, searches);
	PUT_ROW(trace, "keys", "%" PRIu64, summary->keys);
	PUT_ROW(trace, "pairs", "%" PRIu64, summary->pairs);
	PUT_ROW(trace, "fingers", "%" PRIu64, summary->fingers);
	PUT_ROW(trace, "kind", "%s", key_kinds[summary->kind]->name);
	put_real(trace, "entropy", true, summary->entropy);
	put_real(trace, "conditional", !verdict.lacks_pairs, summary->conditional);
	for (int is_holdout = 0; is_holdout <= 1; is_holdout++)
		for (Structure structure = 0; structure < RANDOM_LAZY; structure++)
			put_cost(trace, summary, structure, is_holdout);
	put_real(trace, "bound", !verdict.lacks_pairs, mean_of(summary->bound, searches));
	put_real(trace, "wilber", !verdict.lacks_order, mean_of(summary->wilber, searches));
	PUT_ROW(trace, "method", "%s", summary->is_approximate ? "approx" : "exact");
	PUT_ROW(trace, "finger", "%s", verdict_finger(verdict));
	PUT_ROW(trace, "verdict", "%s", verdict_tree(verdict));
	if (summary->may_miss)
		PUT_ROW(trace, "misses", "%" PRIu64, summary->misses);
	PUT_ROW(trace, "best", "%s", verdict_structure(verdict));
	put_real(trace, "rotation_price", !verdict.lacks_order && !verdict.is_too_short,
	         verdict.rotation_price);
	put_cost(trace, summary, RANDOM_LAZY, false);
	put_cost(trace, summary, RANDOM_LAZY, true);
	put_real(trace, "optimum_over_bound", summary->bound > 0, summary_ratio(summary));
}

void report_tsv(const Report *reports, size_t count)
{
	put_string("trace\tname\tvalue\n");
	for (size_t i = 0; i < count; i++) {
		Span path = span_of(reports[i].path);
		KeyBuffer buffer;

		path.size = MIN(path.size, MAX_KEY_BYTES);
		put_rows(text_escape(path, buffer.bytes), &reports[i].summary);
	}
}
