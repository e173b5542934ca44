#include "trace/column_names.h"

#include <ctype.h>

#include "base/bits.h"
#include "text/number.h"
#include "text/shape.h"

enum { MOST_WORDS = 8 };

static const char *const ends[] = {
	[MEANS_FROM] = "from src source sender origin orig",
	[MEANS_TO] = "to dst dest destination target receiver recipient resp"};
static const char *const short_ends[] = {
	[MEANS_FROM] = "saddr sa sip node1 v1", [MEANS_TO] = "daddr da dip node2 v2"};
static const char hosts[] = "ip ipv4 ipv6 addr address host h node vertex id name key mac";
static const char counts[] = "count counts cnt weight weights freq frequency";
static const char times[] = "time timestamp timeset ts tstamp date datetime epoch unixtime unixts";
static const char row_numbers[] = "index idx rownum rowid rowname rownames unnamed";
static const char identifiers[] = "id no row seq number port sport dport label type";

static bool is_in_word(char byte)
{
	return isalnum((unsigned char)byte) || (unsigned char)byte >= 0x80;
}

/* Words end at punctuation, and before a capital as in FromNodeId. */
static size_t split_words(Span name, Span words[MOST_WORDS])
{
	size_t count = 0;

	for (size_t i = 0; i < name.size; i++) {
		if (!is_in_word(name.bytes[i]))
			continue;
		if (count == 0 || !is_in_word(name.bytes[i - 1]) ||
		    (isupper((unsigned char)name.bytes[i]) &&
		     islower((unsigned char)name.bytes[i - 1]))) {
			if (count == MOST_WORDS)
				break;
			words[count++] = (Span){name.bytes + i, 0};
		}
		words[count - 1].size++;
	}
	return count;
}

static size_t count_words_in(const Span *words, size_t count, const char *names)
{
	size_t found = 0;

	for (size_t i = 0; i < count; i++)
		found += is_one_of(words[i], names);
	return found;
}

bool name_has_word(Span name, const char *names)
{
	Span words[MOST_WORDS];

	return count_words_in(words, split_words(name, words), names) > 0;
}

/* As in srcip. */
static bool is_run_together(Span word, const char *starts)
{
	for (size_t size = 1; size < word.size; size++)
		if (is_one_of((Span){word.bytes, size}, starts) &&
		    is_one_of(span_after(word, size), hosts))
			return true;
	return false;
}

ColumnName column_name_parse(Span name)
{
	Span words[MOST_WORDS];
	size_t count = split_words(name, words);

	for (Meaning end = MEANS_FROM; end <= MEANS_TO; end++) {
		if (is_one_of(name, short_ends[end]) ||
		    (count == 1 && is_run_together(words[0], ends[end])))
			return (ColumnName){end, FIT_HOST};
		if (count_words_in(words, count, ends[end]) == 0 ||
		    count_words_in(words, count, ends[MEANS_FROM + MEANS_TO - end]) > 0)
			continue;
		if (count == 1)
			return (ColumnName){end, FIT_EXACT};
		return (ColumnName){end, count_words_in(words, count, hosts) == count - 1
		                                 ? FIT_HOST
		                                 : FIT_LOOSE};
	}
	if (count_words_in(words, count, counts) > 0)
		return (ColumnName){MEANS_COUNT, count == 1 ? FIT_EXACT : FIT_LOOSE};
	if (count_words_in(words, count, times) > 0 ||
	    (count > 1 && is_one_of(words[count - 1], "at")))
		return (ColumnName){MEANS_TIME, FIT_EXACT};
	if (count == 0 || is_one_of(words[0], row_numbers))
		return (ColumnName){MEANS_ROW_NUMBER, FIT_EXACT};
	if (is_one_of(words[count - 1], identifiers))
		return (ColumnName){MEANS_IDENTIFIER, count == 1 ? FIT_EXACT : FIT_LOOSE};
	return (ColumnName){MEANS_NOTHING, FIT_LOOSE};
}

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
