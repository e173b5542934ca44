/* The three forms of lfstat's output. */
#ifndef DRAW_REPORT_H
#define DRAW_REPORT_H

#include "trees/study/verdict.h"

typedef struct {
	const char *path;
	char *pipeline; /* that builds a tree for it, but for the verdict's options */
	Summary summary;
} Report;

void report_text(const Report *reports, size_t count);
void report_tsv(const Report *reports, size_t count);
void report_svg(const Report *reports, size_t count);

/* What the text and the picture share. */
extern const char *const structure_labels[STRUCTURES];

/* Sentences: the trace's size, its entropies, its bounds, how to read the costs, the verdict. */
Prose report_size(const Summary *summary);
Prose report_entropy(const Summary *summary);
Prose report_bounds(const Summary *summary);
Prose report_legend(const Summary *summary);
Prose report_verdict(const Summary *summary);

/* What stands above the command that builds the verdict's tree. */
const char *report_caption(Verdict verdict);

/* "~" if its costs come from approximate trees, else "". */
static inline const char *report_mark(const Summary *summary, Structure structure)
{
	return summary->is_approximate && (structure == OPTIMAL_ROOT || structure == OPTIMAL_LAZY)
	               ? "~"
	               : "";
}

/* The highest of its mean costs, or 1 if that is more. */
double report_scale(const Summary *summary);

/* Takes a line of at most so many bytes, in whole words, off the text. False if none is left. */
bool take_wrapped_line(Span *text, size_t width, Span *line);

#endif
