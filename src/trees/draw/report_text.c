/* lfstat's report as text, which fits one screen. */
#include <stdio.h>

#include "base/io/output.h"
#include "trees/draw/label.h"
#include "trees/draw/report.h"

enum { SCREEN_COLUMNS = 78, BAR_COLUMNS = 30 };

static void put_paragraph(Prose prose)
{
	for (Span text = span_of(prose.text), line;
	     take_wrapped_line(&text, SCREEN_COLUMNS, &line);)
		put_cell(line, '\n');
}

static void put_mean_cost(const Summary *summary, const Costs *costs, Structure structure,
                          int width)
{
	char mean[32];

	snprintf(mean, sizeof mean, "%s%.2f", report_mark(summary, structure),
	         costs_mean(costs, structure));
	put_format(" %*s", width, mean);
}

static void put_chart(const Summary *summary)
{
	bool has_holdout = summary_knows_order(summary);
	double scale = report_scale(summary);

	put_format("%-26s %s\n", "Mean moves of a search",
	           has_holdout ? "whole trace  holdout  holdout, as bars"
	                       : " all counts  the same, as bars");
	for (Structure structure = 0; structure < STRUCTURES; structure++) {
		double mean = costs_mean(summary_judged(summary), structure);

		if (!summary_charts(summary, structure))
			continue;
		put_format("  %-26s", structures[structure].label);
		put_mean_cost(summary, &summary->whole, structure, 9);
		if (has_holdout)
			put_mean_cost(summary, &summary->holdout, structure, 8);
		for (int column = 0; column < mean / scale * BAR_COLUMNS - 0.5; column++)
			put_string(column == 0 ? "  #" : "#");
		put_char('\n');
	}
}

static void put_report(const Report *report)
{
	const Summary *summary = report->summary;
	Verdict verdict = verdict_of(summary);
	Label label;

	label_set(&label, span_of(report->title), WHOLE_LABEL);
	put_cell(label_span(&label), '\n');
	put_paragraph(report_size(summary));
	if (summary->whole.searches > 0) {
		put_paragraph(report_entropy(summary));
		put_chart(summary);
		put_paragraph(report_legend(summary));
		put_paragraph(report_bounds(summary));
	}
	put_char('\n');
	put_paragraph(report_verdict(summary));
	if (verdict.is_too_short)
		return;
	label_set(&label, span_of(report->pipeline), WHOLE_LABEL);
	put_format("%s\n  ", report_caption(verdict));
	put_span(label_span(&label));
	put_format("%s\n", verdict_recipe(verdict));
}

void report_text(const Report *reports, size_t count)
{
	for (size_t i = 0; i < count; i++) {
		if (i > 0)
			put_char('\n');
		put_report(&reports[i]);
	}
}
