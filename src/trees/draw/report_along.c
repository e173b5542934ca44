/* A chart of the cost along a trace, in which phases show that one mean would hide. */
#include <math.h>

#include "base/io/output.h"
#include "trees/draw/label.h"
#include "trees/draw/report.h"

enum {
	LEFT_EDGE = 56,
	RIGHT_EDGE = PICTURE_WIDTH - PICTURE_MARGIN,
	PLOT_TOP = 16,
	PLOT_HEIGHT = 160
};

static double mean_in(const Summary *summary, Structure structure, size_t stretch)
{
	uint64_t searches = summary->whole.searches;

	return mean_of((double)summary->along[structure][stretch],
	               stretch_start(searches, stretch + 1) - stretch_start(searches, stretch));
}

/* The least of 1, 2, 5, 10, 20 and so on, of which five reach the value. */
static uint64_t step_for(double value)
{
	for (uint64_t power = 1;; power *= 10)
		for (uint64_t digit = 1; digit <= 5; digit = 2 * digit + (digit == 2))
			if ((double)(5 * digit * power) >= value)
				return digit * power;
}

static void put_number_at(double x, double y, const char *anchor, uint64_t number)
{
	put_format("<text x=\"%.0f\" y=\"%.0f\" class=\"small\" text-anchor=\"%s\">%s</text>\n", x,
	           y, anchor, grouped(number).text);
}

/* Returns the cost at the top of the plot. */
static double put_axes(const Summary *summary, int bottom)
{
	uint64_t searches = summary->whole.searches;
	double most = 1;

	for (Structure structure = 0; structure < STRUCTURES; structure++)
		for (size_t stretch = 0; stretch < trace_stretches(searches); stretch++)
			most = MAX(most, mean_in(summary, structure, stretch));

	uint64_t step = step_for(most), highest = round_up((uint64_t)ceil(most), step);

	for (uint64_t cost = 0; cost <= highest; cost += step) {
		double y = bottom - PLOT_HEIGHT * (double)cost / (double)highest;

		put_format("<path d=\"M%d %.1fH%d\" class=\"rule\"/>\n", LEFT_EDGE, y, RIGHT_EDGE);
		put_number_at(LEFT_EDGE - 6, y + 4, "end", cost);
	}
	step = step_for((double)searches / 2);
	for (uint64_t search = 0; search <= searches - searches / 8; search += step) {
		double x = LEFT_EDGE + (RIGHT_EDGE - LEFT_EDGE) * (double)search / (double)searches;

		put_format("<path d=\"M%.1f %dv%d\" class=\"rule\"/>\n", x, bottom + 4,
		           -PLOT_HEIGHT - 4);
		put_number_at(x, bottom + 17, "middle", search);
	}
	put_format("<text x=\"%d\" y=\"%d\" class=\"small\" text-anchor=\"end\">searches</text>\n",
	           RIGHT_EDGE, bottom + 17);
	return (double)highest;
}

void put_cost_along(const Summary *summary, int top)
{
	size_t stretches = trace_stretches(summary->whole.searches);
	int bottom = top + PLOT_TOP + PLOT_HEIGHT, x = 500;

	put_svg_text(PICTURE_MARGIN, top, "strong",
	             span_of("Mean cost along the trace, on trees built for all of it"),
	             WHOLE_LABEL);

	double highest = put_axes(summary, bottom);

	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		const StructureFacts *facts = &structures[structure];

		if (!facts->is_traced)
			continue;
		x = put_svg_swatch(x, top - 11, facts->name, facts->label);
		put_format("<polyline class=\"%s\" points=\"", facts->name);
		for (size_t stretch = 0; stretch < stretches; stretch++)
			put_format("%s%.1f,%.1f", stretch > 0 ? " " : "",
			           LEFT_EDGE + (RIGHT_EDGE - LEFT_EDGE) * ((double)stretch + 0.5) /
			                               (double)stretches,
			           bottom - PLOT_HEIGHT * mean_in(summary, structure, stretch) /
			                            highest);
		put_string("\"/>\n");
	}
}
