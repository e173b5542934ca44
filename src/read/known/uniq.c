/* The output of uniq -c: a count, and then a line of any text. */
#include "read/known/formats.h"

#include "base/bits.h"

typedef enum {
	UNIQ_NONE,
	UNIQ_LOOSE,   /* a count, then text that ends in no number */
	UNIQ_ALIGNED, /* a count that ends in column 7 or 4, then anything */
} UniqLayout;

/* GNU's and BusyBox's, and the BSDs'. */
enum { WIDE_COUNT = 7, NARROW_COUNT = 4 };

static bool ends_in_number(Span text)
{
	Span last = {0};

	for (Span word; take_word(&text, true, &word);)
		last = word;
	return last.size > 0 && is_number(last);
}

static UniqLayout uniq_layout(Lines ahead)
{
	size_t rows = 0, worded = 0, padded_width = 0, least_width = SIZE_MAX;
	bool is_aligned = true;
	uint64_t count;

	for (Span line, word; lines_next(&ahead, &line);) {
		Span rest = line;

		if (span_starts(line, "# ") || !take_word(&rest, false, &word))
			continue;
		if (!parse_digits(word, &count) || span_starts(rest, "\t"))
			return UNIQ_NONE;

		size_t width = line.size - rest.size;

		if (word.size < width && padded_width == 0)
			padded_width = width;
		is_aligned &= word.bytes[0] != '0' && (word.size == width || width == padded_width);
		least_width = MIN(least_width, width);
		rows++;
		worded += rest.size > 0 && !ends_in_number(rest) && !span_has(rest, '\t') &&
		          strchr(",;|", span_trim(rest).bytes[0]) == NULL;
	}
	if (is_aligned && least_width == padded_width &&
	    (padded_width == WIDE_COUNT || padded_width == NARROW_COUNT))
		return UNIQ_ALIGNED;
	return 2 * worded > rows ? UNIQ_LOOSE : UNIQ_NONE;
}

bool uniq_is_aligned(Lines ahead)
{
	return uniq_layout(ahead) == UNIQ_ALIGNED;
}

bool uniq_fits(Lines ahead, const ReadRequest *request)
{
	const Reading *stated = &request->stated;

	if (stated->has_header || stated->delimiter != '\0')
		return false;
	if (!request_has_columns(request))
		return uniq_layout(ahead) != UNIQ_NONE;
	return stated->fields[ROLE_KEY].number == 2 && stated->fields[ROLE_NUMBER].number == 1 &&
	       uniq_is_aligned(ahead);
}
