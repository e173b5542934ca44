/* What the lines of the published traces of disks look like. */
#include "read/known/formats.h"

/* Whether the line starts with such cells: in the pattern, 9 is a whole number and ? anything. */
static bool starts_like(Span *line, const char *pattern, Span *last)
{
	for (; *pattern != '\0'; pattern++)
		if (!take_word(line, true, last) ||
		    (*pattern == '9' && !(is_digit(last->bytes[0]) && is_number(*last))))
			return false;
	return true;
}

bool is_like_msr(Span line)
{
	Span cell;

	return span_count(line, ',') == 6 && starts_like(&line, "9?9?", &cell) &&
	       is_one_of(cell, "read write") && starts_like(&line, "999", &cell);
}

bool is_like_spc(Span line)
{
	Span cell;

	return span_count(line, ',') >= 4 && starts_like(&line, "999?", &cell) &&
	       is_one_of(cell, "r w") && starts_like(&line, "9", &cell);
}

/* The third cell is unused, and the fourth numbers the requests. */
bool is_like_lis(Span line)
{
	Span cell;

	return !span_has(line, ',') && starts_like(&line, "999", &cell) && span_is(cell, "0") &&
	       starts_like(&line, "9", &cell) && span_trim(line).size == 0;
}
