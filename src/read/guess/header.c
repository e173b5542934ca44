/* How a file's header is found. */
#include "read/guess/candidate.h"

static bool is_header(const Layout *layout, const Row *row)
{
	switch (layout->request.content) {
	case CONTENT_PAIRS:
	case CONTENT_BARE_COUNTS:
		return is_pair_header(layout, row);
	case CONTENT_FREQUENCIES:
		return layout->request.reading.style == STYLE_COLUMNS &&
		       is_frequency_header(layout, row);
	case CONTENT_TABLE:
		return is_table_header(layout, row);
	default:
		return false;
	}
}

/* Whether the row is so like those of the body that no header can stand below it. */
static bool starts_body(const Sample *sample, const Row *row)
{
	size_t numbers = count_cells(row, is_meant_as_number);

	if (row->filled == sample->width)
		return sample->width < 3 || numbers > 0;
	return row->filled > sample->width && numbers > 1;
}

/* The last comment above the row that has the usual width and reads as a header, or NULL. */
static const Row *find_among_remarks(const Layout *layout, const Row *row)
{
	const Sample *sample = &layout->sample;

	for (size_t i = sample->remarks.count; i-- > 0;) {
		const Row *remark = &sample->remarks.rows[i];

		if (remark->place.line < row->place.line && remark->filled == sample->width &&
		    is_header(layout, remark))
			return remark;
	}
	return NULL;
}

/* Only what cannot be data may stand above it. */
static const Row *find_by_words(const Layout *layout)
{
	const Sample *sample = &layout->sample;
	const Row *row = sample->first, *found = NULL;

	for (; row < sample->end; row++) {
		if (row->filled <= sample->syntax.cells + 1 && is_header(layout, row))
			found = row;
		if ((found != NULL && row->filled >= sample->width) || starts_body(sample, row))
			break;
	}
	if (found != NULL)
		return has_row_above(sample, found) ? NULL : found;
	if (row == sample->end || layout->request.stated.comments.are_settled)
		return NULL;
	return find_among_remarks(layout, row);
}

/* What -H means: the first line, which may look like a comment. NULL if there is none. */
static const Row *first_line(const Layout *layout)
{
	const ReadRequest *request = &layout->request;
	const Sample *sample = &layout->sample;
	const Row *first = sample->count > 0 ? sample->first : NULL, *remark = sample->remarks.rows;

	if (remark == NULL || request->reading.has_skip || request->stated.comments.are_settled)
		return first;
	return first == NULL || remark->place.line < first->place.line ? remark : first;
}

void header_find(Guess *guess)
{
	const Layout *layout = &guess->layout;
	const Reading *reading = &layout->request.reading;
	const Row *header = NULL;

	if (reading_has_names(reading)) {
		header = layout_row_with_names(layout);
	} else {
		if (!reading->has_skip && layout->request.content != CONTENT_SEARCHES)
			header = find_by_words(layout);
		if (header == NULL && reading->has_header)
			header = first_line(layout);
	}
	if (header != NULL)
		header_adopt(guess, header);
}
