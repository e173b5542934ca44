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

/* A long name loses its start, since the files of one folder differ at the ends of their paths. */
static void put_name(double y, Span name)
{
	static const char dots[] = "...";

	open_svg_text(PICTURE_MARGIN, y, "");
	if (name.size > NAME_BYTES) {
		put_string(dots);
		name = span_after(name, name.size - (NAME_BYTES - strlen(dots)));
		while (name.size > 0 && utf8_is_continuation(name.bytes[0]))
			name = span_after(name, 1);
	}
	put_xml_label(name, NAME_BYTES);
	put_string("</text>\n");
}

static const char *verdict_in_brief(Verdict verdict)
{
	if (verdict.is_too_short)
		return "too short to tell";
	if (verdict.lacks_pairs)
		return "needs a trace";
	if (verdict.is_network)
		return "a network: lazy only";
	if (verdict.is_close)
		return "the fingers draw";
	return structure_is_lazy(verdict.winner) ? "the lazy finger wins" : "the root finger wins";
}

/* NULL if there is none. */
static const char *remark_on(Verdict verdict)
{
	if (verdict.is_too_short)
		return NULL;
	if (verdict.splay_wins)
		return "splaying is cheaper still";
	return verdict.lacks_order ? "on counts, with no holdout" : NULL;
}

static void put_verdict(double y, const Summary *summary)
{
	Verdict verdict = verdict_of(summary);
	const char *remark = remark_on(verdict);

	put_svg_text(VERDICT_LEFT, y, "", span_of(verdict_in_brief(verdict)), WHOLE_LABEL);
	if (remark != NULL)
		put_svg_text(VERDICT_LEFT, y + 16, "small", span_of(remark), WHOLE_LABEL);
}

static void put_row(const Report *report, size_t top, double scale)
{
	const Summary *summary = report->summary;
	uint64_t searches = summary->whole.searches;

	put_format("<path d=\"M%d %zuH%d\" class=\"rule\"/>\n", PICTURE_MARGIN, top - 5,
	           PICTURE_WIDTH - PICTURE_MARGIN);
	put_name((double)top + 21, span_of(report->title));
	open_svg_text(PICTURE_MARGIN, (double)top + 37, "small");
	put_format("%s, %s %s%s</text>\n", grouped_with_noun(searches, "search", "searches").text,
	           grouped(summary->keys).text, summary->has_ranges ? "range" : "key",
	           PLURAL(summary->keys));
	for (size_t bar = 0; bar < COUNT_OF(bars); bar++) {
		Structure structure = structure_shown(summary, bar);
		double mean = costs_mean(summary_judged(summary), structure);
		double width = mean / scale * BAR_WIDTH;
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

/* The highest cost that any bar shows, or 1 if that is more. */
static double common_scale(const Report *reports, size_t count)
{
	double scale = 1;

	for (size_t i = 0; i < count; i++) {
		const Summary *summary = reports[i].summary;

		for (size_t bar = 0; bar < COUNT_OF(bars); bar++) {
			double mean =
				costs_mean(summary_judged(summary), structure_shown(summary, bar));

			if (summary_charts(summary, bars[bar].structure))
				scale = MAX(scale, mean);
		}
	}
	return scale;
}

void put_overview(const Report *reports, size_t count)
{
	double scale = common_scale(reports, count);
	int x = BAR_LEFT;

	open_svg_text(PICTURE_MARGIN, 36, "title");
	put_format("%s traces: the mean moves of a search, on the holdout</text>\n",
	           grouped(count).text);
	for (size_t bar = 0; bar < COUNT_OF(bars); bar++)
		x = put_svg_swatch(x, LEGEND_TOP, structures[bars[bar].structure].name,
		                   bars[bar].label);
	for (size_t i = 0; i < count; i++)
		put_row(&reports[i], ROWS_TOP + i * ROW_PITCH, scale);
}
