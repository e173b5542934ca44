/* A plan as a picture: its pieces along the keys, a row for each, and time against the budget. */
#include <math.h>

#include "base/bits.h"
#include "base/io/output.h"
#include "base/memory.h"
#include "base/real.h"
#include "code/draw/plan.h"
#include "trees/draw/label.h"

enum {
	WIDTH = 1060,
	MARGIN = 24,
	STRIP_TOP = 100,
	STRIP_HEIGHT = 30,
	ROWS_TOP = 206,
	LETTER_WIDTH = 8,
	ROW_HEIGHT = 22,
	WHAT_LEFT = 210,
	SHARE_LEFT = 660,
	BYTES_LEFT = 850,
	BAR_WIDTH = 120,
	CHART_LEFT = 80,
	CHART_WIDTH = 900,
	CHART_HEIGHT = 240,
	CHART_GAP = 110,
};

static const char style[] =
	"text { font: 14px sans-serif; fill: #222 }\n"
	".title { font-size: 20px; font-weight: bold }\n"
	".strong { font-weight: bold }\n"
	".small { font-size: 12px; fill: #555 }\n"
	".key { font: 13px monospace }\n"
	".share { fill: #d9731a }\n"
	".piece { fill: #d9731a; stroke: #555 }\n"
	".bytes { fill: #27598c }\n"
	".rule { stroke: #d5dce3; fill: none }\n"
	".get { stroke: #27598c; stroke-width: 2; fill: none }\n"
	".from { stroke: #d9731a; stroke-width: 2; stroke-dasharray: 5 4; fill: none }\n";

static void put_text(double x, double y, const char *class, const char *text)
{
	put_svg_text(x, y, class, span_of(text), WHOLE_LABEL);
}

/* Draws a bar, and opens a text element after it, which the caller fills and closes. */
static void put_bar(int x, size_t y, const char *class, double part)
{
	put_format("<rect x=\"%d\" y=\"%zu\" width=\"%.1f\" height=\"14\" class=\"%s\"/>\n", x,
	           y - 12, part * BAR_WIDTH, class);
	open_svg_text(x + part * BAR_WIDTH + 6, (double)y, "small");
}

/* Pieces differ so much that each is as wide as the logarithm of its keys. */
static void put_strip(const PlanRow *rows, size_t count)
{
	double bits = 0, x = MARGIN, free_from = 0;

	for (size_t i = 0; i < count; i++)
		bits += rows[i].width_bits;
	put_text(MARGIN, STRIP_TOP - 10, "strong",
	         "The pieces along the keys, the busier the darker");
	for (const PlanRow *row = rows; row->width_bits > 0; row++) {
		double width = row->width_bits / bits * (WIDTH - 2 * MARGIN);
		double label = LETTER_WIDTH * (double)(strlen(row->from.text) + 1);

		put_format(
			"<rect x=\"%.1f\" y=\"%d\" width=\"%.1f\" height=\"%d\" class=\"piece\" fill-opacity=\"%.2f\"/>\n",
			x, STRIP_TOP, width, STRIP_HEIGHT, sqrt(row->share));
		if (x >= free_from && x + label <= WIDTH) {
			put_text(x, STRIP_TOP + STRIP_HEIGHT + 15, "small", row->from.text);
			free_from = x + label;
		}
		x += width;
	}
}

static void put_rows(const PlanView *view, const PlanRow *rows, size_t count)
{
	put_text(MARGIN, ROWS_TOP - ROW_HEIGHT, "strong", "from");
	put_text(WHAT_LEFT, ROWS_TOP - ROW_HEIGHT, "strong", "structure");
	put_text(SHARE_LEFT, ROWS_TOP - ROW_HEIGHT, "strong", "searches");
	put_text(BYTES_LEFT, ROWS_TOP - ROW_HEIGHT, "strong", "bytes");
	for (size_t i = 0, y = ROWS_TOP; i < count; i++, y += ROW_HEIGHT) {
		put_format("<path d=\"M%d %zu H%d\" class=\"rule\"/>\n", MARGIN, y - 16,
		           WIDTH - MARGIN);
		put_svg_text(MARGIN, (double)y, "key", span_of(rows[i].from.text), 22);
		put_text(WHAT_LEFT, (double)y, "plain", rows[i].what.text);
		if (rows[i].share >= 0) {
			put_bar(SHARE_LEFT, y, "share", rows[i].share);
			put_format("%.2f%%</text>\n", 100 * rows[i].share);
		}
		put_bar(BYTES_LEFT, y, "bytes", (double)rows[i].bytes / (double)view->plan->bytes);
		put_format("%s</text>\n", grouped(rows[i].bytes).text);
	}
}

/* Both axes are logarithmic, so their least values and their spans are in powers of 2. */
typedef struct {
	const PlanView *view;
	double top, least_bytes, byte_span, least_time, time_span;
} Chart;

static double x_of(const Chart *chart, uint64_t bytes)
{
	return CHART_LEFT +
	       (real_lg((double)bytes) - chart->least_bytes) / chart->byte_span * CHART_WIDTH;
}

static double y_of(const Chart *chart, double relative_time)
{
	return chart->top +
	       CHART_HEIGHT * (1 - (real_lg(relative_time) - chart->least_time) / chart->time_span);
}

static Chart chart_for(const PlanView *view, const Tradeoff *points, size_t count, double top)
{
	Chart chart = {view, top, real_lg((double)points[0].bytes) - 0.25, .least_time = 0};
	double most = 0;

	chart.byte_span = real_lg((double)points[count - 1].bytes) + 0.25 - chart.least_bytes;
	for (size_t i = 0; i < count; i++) {
		chart.least_time = MIN(chart.least_time,
		                       real_lg(plan_relative_time(view, points[i].finger_time)));
		most = MAX(most, real_lg(plan_relative_time(view, points[i].time)));
	}
	chart.least_time -= 0.5;
	chart.time_span = most + 0.5 - chart.least_time;
	return chart;
}

static void put_curve(const Chart *chart, const Tradeoff *points, size_t count, bool has_finger)
{
	put_format("<polyline class=\"%s\" points=\"", has_finger ? "from" : "get");
	for (size_t i = 0; i < count; i++)
		put_format("%.1f,%.1f ", x_of(chart, points[i].bytes),
		           y_of(chart,
		                plan_relative_time(chart->view, has_finger ? points[i].finger_time
		                                                           : points[i].time)));
	put_string("\"/>\n");
}

static void put_chart(const PlanView *view, double top)
{
	Tradeoff points[MOST_TRADEOFFS + 1];
	size_t count = plan_curve(view, points);
	bool has_finger = false;

	for (size_t i = 0; i < count; i++)
		has_finger |= points[i].finger_time < points[i].time;

	Chart chart = chart_for(view, points, count, top);

	put_text(MARGIN, top - 24, "strong",
	         has_finger ? "Estimated time against the budget: lf_get, and dashed, lf_get_from"
	                    : "Estimated time against the budget");
	for (int power = (int)chart.least_time; power < chart.least_time + chart.time_span;
	     power++) {
		put_format("<path d=\"M%d %.1f h%d\" class=\"rule\"/>\n", CHART_LEFT,
		           y_of(&chart, real_exp2(power)), CHART_WIDTH);
		open_svg_text(MARGIN, y_of(&chart, real_exp2(power)) + 4, "small");
		put_format("%g x</text>\n", real_exp2(power));
	}
	put_curve(&chart, points, count, false);
	if (has_finger)
		put_curve(&chart, points, count, true);
	for (size_t i = 0; i < count; i++) {
		double x = x_of(&chart, points[i].bytes),
		       y = y_of(&chart, plan_relative_time(view, points[i].time));
		bool is_own = points[i].bytes == view->budget;

		put_format("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%d\" class=\"%s\"/>\n", x, y,
		           is_own ? 6 : 4, is_own ? "share" : "bytes");
		open_svg_text(x + (i % 2 == 0 ? 4 : -40), y + (i % 2 == 0 ? -10 : 20),
		              is_own ? "strong" : "small");
		put_format("%s%s</text>\n", grouped(points[i].bytes).text,
		           is_own ? ", this plan" : "");
	}
}

void draw_plan_svg(const PlanView *view)
{
	size_t count;
	PlanRow *rows = plan_rows(view, &count);
	size_t bottom = ROWS_TOP + count * ROW_HEIGHT;

	put_svg_start(WIDTH, bottom + CHART_GAP + CHART_HEIGHT + MARGIN, style);
	put_svg_text(MARGIN, 36, "title", span_of(view->file), 80);
	open_svg_text(MARGIN, 58, "plain");
	put_format("%s, %s bytes.</text>\n", plan_subject(view).text,
	           grouped(view->plan->bytes).text);
	if (view->plan->words.count > 0)
		put_strip(rows, count);
	put_rows(view, rows, count);
	put_text(MARGIN, (double)bottom + 10, "plain", plan_worst_case(view).text);
	put_text(MARGIN, (double)bottom + 30, "plain", plan_finger(view).text);
	put_chart(view, (double)(bottom + CHART_GAP));
	put_string("</svg>\n");
	free(rows);
}
