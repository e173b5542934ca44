/* lfstat's report as a picture: bars for the costs, and a map of which key follows which. */
#include "base/bits.h"
#include "base/io/output.h"
#include "base/real.h"
#include "trees/draw/label.h"
#include "trees/draw/report.h"

enum {
	HEIGHT = 710, /* for each trace, without the cost along it */
	MARGIN = PICTURE_MARGIN,
	LINE_HEIGHT = 19,
	LINE_BYTES = 118,
	TITLE_COLUMNS = 70,
	PIPELINE_COLUMNS = 96, /* which leaves room for the verdict's options */
	CHART_TOP = 124,
	BAR_LEFT = 220,
	BAR_WIDTH = 300,
	MOST_BAR_PITCH = 41,
	MAP_LEFT = 640,
	MAP_SIDE = 288,
	SCALE_LEFT = MAP_LEFT + MAP_SIDE + 12,
	LEGEND_TOP = 420,
	PROSE_TOP = 474,
};

static const char fixed_style[] =
	"text { font: 14px sans-serif; fill: #222 }\n"
	".title { font-size: 20px; font-weight: bold }\n"
	".strong { font-weight: bold }\n"
	".small { font-size: 12px; fill: #555 }\n"
	".command { font: 13px monospace }\n"
	".whole { fill: #b9c7d6 }\n"
	".holdout { fill: #27598c }\n"
	".winner { fill: #d9731a }\n"
	"polyline { stroke-width: 1.6; stroke-linejoin: round; fill-opacity: 0 }\n"
	".rule { stroke: #ddd }\n";

static Prose style_sheet(void)
{
	Prose style = {""};

	APPEND(style.text, "%s", fixed_style);
	for (const StructureFacts *facts = structures; facts < structures + STRUCTURES; facts++)
		if (facts->colour != NULL)
			APPEND(style.text, ".%s { fill: %s; stroke: %s }\n", facts->name,
			       facts->colour, facts->colour);
	return style;
}

/* Returns the y of the line after it. */
static int put_paragraph(int y, const char *class, Prose prose)
{
	for (Span text = span_of(prose.text), line; take_wrapped_line(&text, LINE_BYTES, &line);
	     y += LINE_HEIGHT)
		put_svg_text(MARGIN, y, class, line, WHOLE_LABEL);
	return y;
}

static void put_bar(const Summary *summary, Structure structure, const Costs *costs,
                    const char *class, int y, int height)
{
	double mean = costs_mean(costs, structure);
	double width = mean / report_scale(summary) * BAR_WIDTH;

	put_format("<rect x=\"%d\" y=\"%d\" width=\"%.1f\" height=\"%d\" class=\"%s\"/>\n",
	           BAR_LEFT, y, width, height, class);
	open_svg_text(BAR_LEFT + width + 6, y + height / 2.0 + 4, "small");
	put_format("%s%.2f</text>\n", report_mark(summary, structure), mean);
}

/* The structures share the height of the map beside them. */
static int bar_pitch(const Summary *summary)
{
	int count = 0;

	for (Structure structure = 0; structure < STRUCTURES; structure++)
		count += summary_charts(summary, structure);
	return MIN(MOST_BAR_PITCH, MAP_SIDE / MAX(count, 1));
}

static void put_chart_legend(Verdict verdict)
{
	int x = MARGIN;

	if (verdict.lacks_order) {
		x = put_svg_swatch(x, LEGEND_TOP, "holdout", "all counts");
	} else {
		x = put_svg_swatch(x, LEGEND_TOP, "whole", "whole trace");
		x = put_svg_swatch(x, LEGEND_TOP, "holdout", "holdout");
	}
	put_svg_swatch(x, LEGEND_TOP, "winner",
	               verdict.is_network ? "the best network" : "the best static tree");
}

/* A trace has two bars for each structure. Counts have one, in the colour of the holdout. */
static void put_chart(const Summary *summary)
{
	Verdict verdict = verdict_of(summary);
	Structure winner = verdict.is_network ? OPTIMAL_LAZY : verdict.winner;
	int pitch = bar_pitch(summary), height = pitch * 2 / 5, y = CHART_TOP + 2;

	put_svg_text(MARGIN, CHART_TOP - 12, "strong", span_of("Mean cost of a search, in moves"),
	             WHOLE_LABEL);
	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		const char *class =
			structure == winner && !verdict.is_too_short ? "winner" : "holdout";

		if (!summary_charts(summary, structure))
			continue;
		put_svg_text(MARGIN, y + height + 6, "", span_of(structures[structure].label),
		             WHOLE_LABEL);
		if (verdict.lacks_order) {
			put_bar(summary, structure, &summary->whole, class, y + 1 + height / 2,
			        height);
		} else {
			put_bar(summary, structure, &summary->whole, "whole", y, height);
			put_bar(summary, structure, &summary->holdout, class, y + 1 + height,
			        height);
		}
		y += pitch;
	}
	put_chart_legend(verdict);
}

/* Logarithmic, so that rare transitions still show. */
static double shade_of(double count, uint64_t most)
{
	return real_lg(1 + count) / real_lg(1 + (double)most);
}

/* Swatches for the busiest cell's count, for 1, and for powers of ten between, as room allows. */
static void put_map_scale(uint64_t most)
{
	enum { MOST_SWATCHES = 6, PITCH = 18 };
	uint64_t step = 10, count = 1;
	int y = CHART_TOP + MAP_SIDE - 12;

	while (real_lg((double)most) > (MOST_SWATCHES - 1) * real_lg((double)step))
		step *= 10;
	for (bool is_last = false; !is_last; y -= PITCH) {
		is_last = count == most;
		put_format("<rect x=\"%d\" y=\"%d\" width=\"12\" height=\"12\" class=\"holdout\" "
		           "opacity=\"%.2f\"/>\n",
		           SCALE_LEFT, y, shade_of((double)count, most));
		put_svg_text(SCALE_LEFT + 17, y + 10, "small", span_of(grouped(count).text),
		             WHOLE_LABEL);
		count = count <= most / step ? count * step : most;
	}
	put_svg_text(SCALE_LEFT, y + 8, "small", span_of("in a cell"), WHOLE_LABEL);
}

static void put_map_cells(const Summary *summary)
{
	uint32_t size = summary->map_size;
	uint64_t most = 1;

	for (unsigned from = 0; from < size; from++)
		for (unsigned to = 0; to < size; to++)
			most = MAX(most, summary->map[from][to]);
	put_format("<g transform=\"translate(%d %d) scale(%.4f)\" class=\"holdout\" "
	           "shape-rendering=\"crispEdges\">\n",
	           MAP_LEFT, CHART_TOP, (double)MAP_SIDE / size);
	for (unsigned from = 0; from < size; from++) {
		for (unsigned to = 0; to < size; to++) {
			double count = (double)summary->map[from][to];

			if (count > 0)
				put_format("<rect x=\"%u\" y=\"%u\" width=\"1\" height=\"1\" "
				           "opacity=\"%.2f\"/>\n",
				           to, from, shade_of(count, most));
		}
	}
	put_string("</g>\n");
	put_map_scale(most);
}

static void put_map(const Summary *summary)
{
	enum { BOTTOM = CHART_TOP + MAP_SIDE, KEY_COLUMNS = 18 };

	put_svg_text(MAP_LEFT, CHART_TOP - 12, "strong", span_of("Transitions, in key order"),
	             WHOLE_LABEL);
	if (summary->map_size > 0)
		put_map_cells(summary);
	put_format("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"none\" "
	           "stroke=\"#888\"/>\n"
	           "<text transform=\"translate(%d %d) rotate(-90)\" text-anchor=\"middle\" "
	           "class=\"small\">from this key</text>\n",
	           MAP_LEFT, CHART_TOP, MAP_SIDE, MAP_SIDE, MAP_LEFT - 8, CHART_TOP + MAP_SIDE / 2);
	put_svg_text(MAP_LEFT, BOTTOM + 15, "small", span_of(summary->first_key.text), KEY_COLUMNS);
	put_string("<g text-anchor=\"end\">\n");
	put_svg_text(MAP_LEFT + MAP_SIDE, BOTTOM + 15, "small", span_of(summary->last_key.text),
	             KEY_COLUMNS);
	put_string("</g>\n");
	put_svg_text(MAP_LEFT, BOTTOM + 31, "small",
	             span_of("to this key; near the diagonal, steps are short"), WHOLE_LABEL);
}

/* 0 if there is no cost along the trace to show. */
static int along_height(const Summary *summary)
{
	bool is_shown =
		summary_knows_order(summary) && trace_stretches(summary->whole.searches) > 1;

	return is_shown ? ALONG_HEIGHT : 0;
}

static void put_report(const Report *report)
{
	const Summary *summary = report->summary;
	Verdict verdict = verdict_of(summary);

	put_svg_text(MARGIN, 36, "title", span_of(report->title), TITLE_COLUMNS);

	int y = put_paragraph(60, "", report_size(summary));

	put_paragraph(y, "", report_entropy(summary));
	put_chart(summary);
	if (!verdict.lacks_pairs)
		put_map(summary);
	if (along_height(summary) > 0)
		put_cost_along(summary, PROSE_TOP);
	y = put_paragraph(PROSE_TOP + along_height(summary), "small", report_bounds(summary));
	y = put_paragraph(y + 8, "", report_verdict(summary));
	if (!verdict.is_too_short) {
		put_svg_text(MARGIN, y + 4, "", span_of(report_caption(verdict)), WHOLE_LABEL);
		y += LINE_HEIGHT + 2;
		open_svg_text(MARGIN + 16, y + 2, "command");
		put_xml_label(span_of(report->pipeline), PIPELINE_COLUMNS);
		put_format("%s</text>\n", verdict_recipe(verdict));
	}
	put_paragraph(y + LINE_HEIGHT + 10, "small", report_legend(summary));
}

void report_svg(const Report *reports, size_t count)
{
	size_t top = count > 1 ? overview_height(count) : 0, height = top;

	for (size_t i = 0; i < count; i++)
		height += (size_t)(HEIGHT + along_height(reports[i].summary));
	put_svg_start(PICTURE_WIDTH, height, style_sheet().text);
	if (count > 1)
		put_overview(reports, count);
	for (size_t i = 0; i < count; i++) {
		put_format("<g transform=\"translate(0 %zu)\">\n", top);
		put_report(&reports[i]);
		put_string("</g>\n");
		top += (size_t)(HEIGHT + along_height(reports[i].summary));
	}
	put_string("</svg>\n");
}
