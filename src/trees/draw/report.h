/* The forms of lfstat's output. */
#ifndef DRAW_REPORT_H
#define DRAW_REPORT_H

#include "trees/study/verdict.h"

typedef struct {
	const char *name;  /* in a table: the file's label, or its path */
	const char *title; /* the same for people */
	char *pipeline; /* the command that builds a tree for it, without the verdict's options */
	const Summary *summary;
} Report;

/* ---- report_rows.c ---- */

enum { MOST_ROWS = 64 };

/* Rows of the report for scripts, by their numbers. With none, it stands for all. */
typedef struct {
	uint8_t rows[MOST_ROWS];
	size_t count;
} RowChoice;

/* Adds the row of this name. Dies if there is none, or it was chosen before. */
void row_choice_add(RowChoice *choice, Span name);

Needs row_choice_needs(const RowChoice *choice);

/* A line for each file and row, or else for each file. */
void report_tsv(const Report *reports, size_t count, const RowChoice *choice);
void report_wide(const Report *reports, size_t count, const RowChoice *choice);

/* ---- report_text.c and report_svg.c ---- */

void report_text(const Report *reports, size_t count);
void report_svg(const Report *reports, size_t count);

/* ---- report_along.c and report_overview.c: parts of the picture, drawn from the top down ---- */

enum { PICTURE_WIDTH = 1060, PICTURE_MARGIN = 24, ALONG_HEIGHT = 230 };

void put_cost_along(const Summary *summary, int top);

size_t overview_height(size_t count);
void put_overview(const Report *reports, size_t count);

/* ---- report.c: what the text and the picture share ---- */

/* Sentences: the trace's size, its entropies, its bounds, how to read the costs, the verdict. */
Prose report_size(const Summary *summary);
Prose report_entropy(const Summary *summary);
Prose report_bounds(const Summary *summary);
Prose report_legend(const Summary *summary);
Prose report_verdict(const Summary *summary);

/* What stands above the command that builds the verdict's tree. */
const char *report_caption(Verdict verdict);

/* "~" if its costs come from approximate trees, else "". A forest is always exact. */
static inline const char *report_mark(const Summary *summary, Structure structure)
{
	const StructureFacts *facts = &structures[structure];
	bool is_solved_tree = facts->needs_solver && facts->model != MODEL_MULTI;

	return summary->is_approximate && is_solved_tree ? "~" : "";
}

/* The highest of its mean costs, or 1 if that is more. */
double report_scale(const Summary *summary);

/* Takes a line of at most so many bytes, in whole words, off the text. False if none is left. */
bool take_wrapped_line(Span *text, size_t width, Span *line);

#endif
