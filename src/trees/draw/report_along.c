/* A chart of the cost along a trace, in which phases show that one mean would hide. */
#include <math.h>

#include "base/io/output.h"
#include "trees/draw/label.h"
#include "trees/draw/report.h"

enum {
	LEFT_EDGE = 56,
	RIGHT_EDGE = PICTURE_WIDTH - PICTURE_MARGIN,
	PLOT_WIDTH = RIGHT_EDGE - LEFT_EDGE,
	PLOT_TOP = 16,
	PLOT_HEIGHT = 160,
	LEGEND_LEFT = 500,
};

static double mean_in(const Summary *summary, Structure structure, size_t stretch)
{
	uint64_t searches = summary->whole.searches;

	return mean_of((double)summary->along[structure][stretch],
	               stretch_start(searches, stretch + 1) - stretch_start(searches, stretch));
}

/* The least step of 1, 2, 5, 10, 20 and so on that reaches the value within five steps. */
static uint64_t step_for(double value)
{
	static const uint64_t digits[] = {1, 2, 5};

	for (uint64_t power = 1;; power *= 10)
		for (size_t i = 0; i < COUNT_OF(digits); i++)
			if ((double)(5 * digits[i] * power) >= value)
				return digits[i] * power;
}

static void put_number_at(double x, double y, const char *anchor, uint64_t number)
{
	put_format("<text x=\"%.0f\" y=\"%.0f\" class=\"small\" text-anchor=\"%s\">%s</text>\n", x,
	           y, anchor, grouped(number).text);
}

/* Returns the cost at the top of the plot. */
static double put_cost_axis(const Summary *summary, int bottom)
{
	double most = 1;

	for (Structure structure = 0; structure < STRUCTURES; structure++)
		for (size_t stretch = 0; stretch < trace_stretches(summary->whole.searches);
		     stretch++)
			most = MAX(most, mean_in(summary, structure, stretch));

	uint64_t step = step_for(most), highest = round_up((uint64_t)ceil(most), step);

	for (uint64_t cost = 0; cost <= highest; cost += step) {
		double y = bottom - PLOT_HEIGHT * (double)cost / (double)highest;

		put_format("<path d=\"M%d %.1fH%d\" class=\"rule\"/>\n", LEFT_EDGE, y, RIGHT_EDGE);
		put_number_at(LEFT_EDGE - 6, y + 4, "end", cost);
	}
	return (double)highest;
}

/* Its last eighth has no numbers, which leaves room for its name. */
static void put_search_axis(uint64_t searches, int bottom)
{
	uint64_t step = step_for((double)searches / 2);

	for (uint64_t search = 0; search <= searches - searches / 8; search += step) {
		double x = LEFT_EDGE + PLOT_WIDTH * (double)search / (double)searches;

		put_format("<path d=\"M%.1f %dv%d\" class=\"rule\"/>\n", x, bottom + 4,
		           -PLOT_HEIGHT - 4);
		put_number_at(x, bottom + 17, "middle", search);
	}
	put_format("<text x=\"%d\" y=\"%d\" class=\"small\" text-anchor=\"end\">searches</text>\n",
	           RIGHT_EDGE, bottom + 17);
}

static void put_line(const Summary *summary, Structure structure, int bottom, double highest)
{
	size_t stretches = trace_stretches(summary->whole.searches);

	put_format("<polyline class=\"%s\" points=\"", structures[structure].name);
	for (size_t stretch = 0; stretch < stretches; stretch++) {
		double x = LEFT_EDGE + PLOT_WIDTH * ((double)stretch + 0.5) / (double)stretches;
		double y = bottom - PLOT_HEIGHT * mean_in(summary, structure, stretch) / highest;

		put_format("%s%.1f,%.1f", stretch > 0 ? " " : "", x, y);
	}
	put_string("\"/>\n");
}

void put_cost_along(const Summary *summary, int top)
{
	int bottom = top + PLOT_TOP + PLOT_HEIGHT, x = LEGEND_LEFT;

	put_svg_text(PICTURE_MARGIN, top, "strong",
	             span_of("Mean cost along the trace, on trees built for all of it"),
	             WHOLE_LABEL);

	double highest = put_cost_axis(summary, bottom);

	put_search_axis(summary->whole.searches, bottom);
	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		const StructureFacts *facts = &structures[structure];

		if (!facts->is_traced)
			continue;
		x = put_svg_swatch(x, top - 11, facts->name, facts->label);
		put_line(summary, structure, bottom, highest);
	}
}
