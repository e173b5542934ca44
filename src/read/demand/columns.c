/* The roles of columns in lists of pairs and of frequencies. */
#include "read/demand/columns.h"

#include "base/bits.h"
#include "base/number.h"
#include "read/text/sample.h"
#include "read/text/shape.h"

static const char sources[] = "from src source sender origin orig";
static const char targets[] = "to dst dest destination target receiver recipient resp";
static const char hosts[] = "ip ipv4 ipv6 addr address host h node vertex id name key mac";
static const char counts[] = "count counts cnt weight weights freq frequency";
static const char times[] = "time timestamp timeset ts tstamp date datetime epoch unixtime unixts";
static const char row_numbers[] = "index idx rownum rowid rowname rownames unnamed";

const RoleRule pair_roles[] = {
	{MEANS_FROM, "saddr sa sip node1 v1", WHOLE_NAME, .fit = FIT_QUALIFIED},
	{MEANS_FROM, sources, ANY_WORD, hosts, .unless = targets},
	{MEANS_TO, "daddr da dip node2 v2", WHOLE_NAME, .fit = FIT_QUALIFIED},
	{MEANS_TO, targets, ANY_WORD, hosts, .unless = sources},
	{MEANS_COUNT, counts, .position = ANY_WORD},
	{MEANS_TIME, times, ANY_WORD, .fit = FIT_EXACT},
	{MEANS_TIME, "at", LAST_OF_SEVERAL, .fit = FIT_EXACT},
	{MEANS_ROW_NUMBER, "", .position = WHOLE_NAME},
	{MEANS_ROW_NUMBER, row_numbers, FIRST_WORD, .fit = FIT_EXACT},
	{MEANS_IDENTIFIER, "id no row seq number port sport dport label type",
         .position = LAST_WORD},
	{.role = NO_ROLE},
};

const RoleRule frequency_roles[] = {
	{MEANS_FROM, sources, ANY_WORD, .unless = targets},
	{MEANS_TO, targets, ANY_WORD, .unless = sources},
	{MEANS_COUNT, counts, ANY_WORD, .fit = FIT_EXACT, .test = is_meant_as_number,
         .needs_test = true},
	{MEANS_COUNT, "n hits total occurrences probability proportion", WHOLE_NAME,
         .test = is_meant_as_number, .needs_test = true},
	{MEANS_TIME, times, .position = ANY_WORD},
	{MEANS_ROW_NUMBER, "", .position = WHOLE_NAME},
	{MEANS_SHARE, "rank percent percentage pct share", .position = WHOLE_NAME},
	{MEANS_ROW_NUMBER, row_numbers, .position = FIRST_WORD},
	{.role = NO_ROLE},
};

/* From 1979 to 2096: 3 to 40 hundred million seconds. */
bool is_unix_time(Span cell)
{
	Decimal decimal;

	if (!decimal_parse(cell, &decimal) || decimal.negative || decimal.exponent < 9 ||
	    decimal.exponent > 19)
		return false;

	char first = decimal_digit(&decimal, 0);

	return decimal.exponent % 3 == 0 ? first >= '3' : decimal.exponent % 3 == 1 && first < '4';
}

bool is_time(Span cell)
{
	static const char *const patterns[] = {"00:00:00", "0:00:00", "0000-00-00", "0000/00/00"};

	for (size_t i = 0; i < COUNT_OF(patterns); i++) {
		size_t at = 0;

		while (at < cell.size &&
		       (is_digit(cell.bytes[at]) ? '0' : cell.bytes[at]) == patterns[i][at])
			at++;
		if (patterns[i][at] == '\0')
			return true;
	}
	return is_unix_time(cell);
}

/* GNU's and BusyBox's, and the BSDs'. */
enum { WIDE_COUNT = 7, NARROW_COUNT = 4 };

static bool ends_in_number(Span text)
{
	Span last = {0};

	for (Span word; take_word(&text, true, &word);)
		last = word;
	return last.size > 0 && is_number(last);
}

UniqLayout uniq_layout(Lines *lines)
{
	Lines ahead = lines_ahead(lines, SAMPLE_LINES);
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
