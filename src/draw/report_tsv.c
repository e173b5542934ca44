#include <inttypes.h>

#include "base/bits.h"
#include "draw/report.h"
#include "io/output.h"
#include "text/key_text.h"

static void put_costs(Span trace, const char *prefix, const Costs *costs)
{
	static const char *const names[STRUCTURES] = {
		"balanced_root", "balanced_lazy", "optimal_root", "optimal_lazy", "splay", "multi"};

	for (size_t i = 0; i < STRUCTURES; i++) {
		put_cell(trace, '\t');
		put_format("%s%s\t", prefix, names[i]);
		put_mean(costs->totals[i], costs->searches);
		put_char('\n');
	}
}

#define PUT_ROW(trace, name, format, value)                                                        \
	(put_cell(trace, '\t'), put_format(name "\t" format "\n", value))

static void put_rows(Span trace, const Summary *summary)
{
	uint64_t searches = summary->whole.searches;
	Verdict verdict = verdict_of(summary);
	Verdict among_static = {.is_too_short = verdict.is_too_short, .winner = verdict.winner};

	PUT_ROW(trace, "searches", "%" PRIu64, searches);
	PUT_ROW(trace, "keys", "%" PRIu64, summary->keys);
	PUT_ROW(trace, "pairs", "%" PRIu64, summary->pairs);
	PUT_ROW(trace, "fingers", "%" PRIu64, summary->fingers);
	PUT_ROW(trace, "kind", "%s", key_kind_name(summary->kind));
	PUT_ROW(trace, "entropy", "%.4f", summary->entropy);
	PUT_ROW(trace, "conditional", "%.4f", summary->conditional);
	put_costs(trace, "", &summary->whole);
	put_costs(trace, "holdout_", &summary->holdout);
	PUT_ROW(trace, "bound", "%.4f", mean_of(summary->bound, searches));
	PUT_ROW(trace, "wilber", "%.4f", mean_of(summary->wilber, searches));
	PUT_ROW(trace, "method", "%s", summary->is_approximate ? "approx" : "exact");
	PUT_ROW(trace, "finger", "%s", verdict_word(among_static));
	PUT_ROW(trace, "verdict", "%s", verdict_word(verdict));
	if (summary->may_miss)
		PUT_ROW(trace, "misses", "%" PRIu64, summary->misses);
}

void report_tsv(const Report *reports, size_t count)
{
	put_string("trace\tname\tvalue\n");
	for (size_t i = 0; i < count; i++) {
		Span path = span_of(reports[i].path);
		KeyBuffer buffer;

		path.size = MIN(path.size, MAX_KEY_BYTES);
		put_rows(key_escape(path, &buffer), &reports[i].summary);
	}
}
