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

/* Only what cannot be data may stand above it. A comment must have the usual width. */
static const Row *find_by_words(const Layout *layout)
{
	const Sample *sample = &layout->sample;
	const Row *row = sample->first, *found = NULL;

	for (; row < sample->end; row++) {
		size_t numbers = count_cells(row, is_meant_as_number);

		if (row->filled <= sample->syntax.cells + 1 && is_header(layout, row))
			found = row;
		if (row->filled >= sample->width &&
		    (found != NULL || ((sample->width < 3 || numbers > 0) &&
		                       (row->filled == sample->width || numbers > 1))))
			break;
	}
	if (found != NULL)
		return has_row_above(sample, found) ? NULL : found;
	for (size_t i = sample->remarks.count; i-- > 0 && row < sample->end;) {
		const Row *remark = &sample->remarks.rows[i];

		if (remark->place.line < row->place.line && remark->filled == sample->width &&
		    !layout->request.stated.comments.are_settled && is_header(layout, remark))
			return remark;
	}
	return NULL;
}

void header_find(Guess *guess)
{
	const ReadRequest *request = &guess->layout.request;
	const Sample *sample = &guess->layout.sample;
	const Row *first = sample->count > 0 ? sample->first : NULL, *remark = sample->remarks.rows;
	const Row *header = NULL;

	if (reading_has_names(&request->reading))
		header = layout_row_with_names(&guess->layout);
	else if (!request->reading.has_skip && request->content != CONTENT_SEARCHES)
		header = find_by_words(&guess->layout);
	if (header == NULL && request->reading.has_header &&
	    !reading_has_names(&request->reading)) {
		bool may_be_remark = remark != NULL && !request->reading.has_skip &&
		                     !request->stated.comments.are_settled;

		header = may_be_remark && (first == NULL || remark->place.line < first->place.line)
		                 ? remark
		                 : first;
	}
	if (header != NULL)
		header_adopt(guess, header);
}
