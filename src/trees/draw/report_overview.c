/* One chart of several traces: the costs that each verdict rests on, to one scale. */
#include "base/io/output.h"
#include "trees/draw/label.h"
#include "trees/draw/report.h"

enum {
	LEGEND_TOP = 52,
	ROWS_TOP = 84,
	ROW_PITCH = 62,
	BAR_PITCH = 13,
	BAR_LEFT = 310,
	BAR_WIDTH = 500,
	VERDICT_LEFT = 870,
	NAME_BYTES = 34,
};

static const struct {
	Structure structure, alternative; /* the cheaper of the two is shown */
	const char *label;
} bars[] = {
	{OPTIMAL_ROOT, BALANCED_ROOT, "root finger"},
	{OPTIMAL_LAZY, BALANCED_LAZY, "lazy finger"},
	{SPLAY, SPLAY, "splay tree"},
	{MULTI, MULTI, "forest of successors"},
};

static Structure structure_shown(const Summary *summary, size_t bar)
{
	return costs_cheaper(summary_judged(summary), bars[bar].structure, bars[bar].alternative);
}

size_t overview_height(size_t count)
{
	return ROWS_TOP + count * ROW_PITCH + PICTURE_MARGIN;
}

/* The files of one folder differ at the ends of their paths. */
static void put_name(double y, Span name)
{
	bool is_long = name.size > NAME_BYTES;

	while (is_long &&
	       (name.size > NAME_BYTES - 3 || (name.size > 0 && (name.bytes[0] & 0xc0) == 0x80)))
		name = span_after(name, 1);
	open_svg_text(PICTURE_MARGIN, y, "");
	put_string(is_long ? "..." : "");
	put_xml_label(name, NAME_BYTES);
	put_string("</text>\n");
}

static void put_verdict(double y, const Summary *summary)
{
	Verdict verdict = verdict_of(summary);
	bool is_lazy = structure_is_lazy(verdict.winner);

	put_svg_text(VERDICT_LEFT, y, "",
	             span_of(verdict.is_too_short  ? "too short to tell"
	                     : verdict.lacks_pairs ? "needs a trace"
	                     : verdict.is_network  ? "a network: lazy only"
	                     : verdict.is_close    ? "the fingers draw"
	                     : is_lazy             ? "the lazy finger wins"
	                                           : "the root finger wins"),
	             WHOLE_LABEL);
	if (!verdict.is_too_short && (verdict.splay_wins || verdict.lacks_order))
		put_svg_text(VERDICT_LEFT, y + 16, "small",
		             span_of(verdict.splay_wins ? "splaying is cheaper still"
		                                        : "on counts, with no holdout"),
		             WHOLE_LABEL);
}

static void put_row(const Report *report, size_t top, double scale)
{
	const Summary *summary = report->summary;
	uint64_t searches = summary->whole.searches;

	put_format("<path d=\"M%d %zuH%d\" class=\"rule\"/>\n", PICTURE_MARGIN, top - 5,
	           PICTURE_WIDTH - PICTURE_MARGIN);
	put_name((double)top + 21, span_of(report->title));
	open_svg_text(PICTURE_MARGIN, (double)top + 37, "small");
	put_format("%s search%s, %s %s%s</text>\n", grouped(searches).text,
	           searches == 1 ? "" : "es", grouped(summary->keys).text,
	           summary->has_ranges ? "range" : "key", PLURAL(summary->keys));
	for (size_t bar = 0; bar < COUNT_OF(bars); bar++) {
		Structure structure = structure_shown(summary, bar);
		double mean = costs_mean(summary_judged(summary), structure),
		       width = mean / scale * BAR_WIDTH;
		size_t y = top + bar * BAR_PITCH + 1;

		if (!summary_charts(summary, structure))
			continue;
		put_format("<rect x=\"%d\" y=\"%zu\" width=\"%.1f\" height=\"10\" class=\"%s\"/>\n",
		           BAR_LEFT, y, width, structures[bars[bar].structure].name);
		open_svg_text(BAR_LEFT + width + 6, (double)y + 10, "small");
		put_format("%s%.2f</text>\n", report_mark(summary, structure), mean);
	}
	put_verdict((double)top + 21, summary);
}

void put_overview(const Report *reports, size_t count)
{
	double scale = 1;
	int x = BAR_LEFT;

	open_svg_text(PICTURE_MARGIN, 36, "title");
	put_format("%s traces: the mean moves of a search, on the holdout</text>\n",
	           grouped(count).text);
	for (size_t bar = 0; bar < COUNT_OF(bars); bar++) {
		x = put_svg_swatch(x, LEGEND_TOP, structures[bars[bar].structure].name,
		                   bars[bar].label);
		for (const Report *report = reports; report < reports + count; report++)
			if (summary_charts(report->summary, bars[bar].structure))
				scale = MAX(scale,
				            costs_mean(summary_judged(report->summary),
				                       structure_shown(report->summary, bar)));
	}
	for (size_t i = 0; i < count; i++)
		put_row(&reports[i], ROWS_TOP + i * ROW_PITCH, scale);
}
