/* What a file's first bytes say about the rest, and UTF-16 to UTF-8. */
#include "read/text/lines.h"

#include "base/bits.h"
#include "base/message.h"
#include "base/utf8.h"

static const struct {
	Span signature;
	const char *what, *remedy;
} foreigners[] = {
	{SPAN("\x1f\x8b"), "compressed with gzip, but damaged", "zcat"},
	{SPAN("\x1f\x9d"), "compressed", "zcat"},
	{SPAN("\x04\x22\x4d\x18"), "compressed with lz4", "lz4cat"},
	{SPAN("PK\3\4"), "a zip archive or a workbook", "unzip -p, or export it as CSV"},
	{SPAN("\xff\xfe\0\0"), "in UTF-32", "iconv -f UTF-32 -t UTF-8"},
	{SPAN("\0\0\xfe\xff"), "in UTF-32", "iconv -f UTF-32 -t UTF-8"},
};

enum { ORACLE_BYTES = 24 };

bool looks_like_oracle(Span start)
{
	size_t records = start.size / ORACLE_BYTES, fitting = 0, sized = 0;
	uint32_t last_time = 0;

	for (size_t i = 0; i < records; i++) {
		const char *record = start.bytes + i * ORACLE_BYTES;
		uint32_t time = (uint32_t)load_word(record),
			 size = (uint32_t)load_word(record + 12);
		uint64_t next = load_word(record + 16);

		fitting += time >= last_time && (next == UINT64_MAX || next == INT64_MAX ||
		                                 (next > i && next >> 32 == 0));
		sized += size > 0;
		last_time = time;
	}
	return 10 * fitting > 9 * records && 2 * sized > records;
}

/* How many of the bytes at this offset in each word of 8 are as in the word before. */
static size_t count_steady(Span start, size_t offset)
{
	size_t steady = 0;

	for (size_t i = offset + 8; i < start.size; i += 8)
		steady += start.bytes[i] == start.bytes[i - 8];
	return steady;
}

/* The high bytes of integers change less often than the low. NULL if none does. */
static const char *likely_integers(Span start)
{
	size_t steady[8], first_half = 0, second_half = 0, words = start.size / 8;

	for (size_t i = 0; i < 8; i++)
		steady[i] = count_steady(start, i);
	for (size_t i = 0; i < 4; i++) {
		first_half += steady[i];
		second_half += steady[i + 4];
	}
	if (2 * (MAX(steady[0], steady[7])) < words)
		return NULL;

	/* In integers of four bytes, both halves of a word behave alike. */
	size_t gap = MAX(first_half, second_half) - MIN(first_half, second_half);

	if (2 * gap < words)
		return steady[3] + steady[7] >= steady[0] + steady[4] ? "u32le" : "u32be";
	return second_half > first_half ? "u64le" : "u64be";
}

void die_of_binary(Span start, Place place, LineUse use)
{
	enum { TAR_MARK_AT = 257 };
	const char *integers = likely_integers(start);

	if (start.size > TAR_MARK_AT && span_starts(span_after(start, TAR_MARK_AT), "ustar"))
		die_at(place,
		       "the input is a tar archive; unpack it, or pipe one file out with tar -xO");
	if (use != LINES_OF_ROWS && looks_like_oracle(start))
		die_at(place, "a NUL byte: the input is binary, and looks like libCacheSim's "
		              "oracleGeneral; if it is, give --format oracle");

	Phrase advice = {""};

	if (use != LINES_OF_ROWS)
		APPEND(advice.text, "if it is a trace of bare integers, give --format %s; ",
		       integers != NULL ? integers : "u32le, u32be, u64le or u64be");
	die_at(place,
	       "a NUL byte: the input is binary; %s"
	       "if it is UTF-16 without a byte-order mark, convert it with iconv",
	       advice.text);
}

Encoding encoding_detect(Span start, const char *file)
{
	Place place = {file, 1};

	if (unpack_program(start) != NULL)
		die_at(place, "the input is compressed twice, first with %s; undo the outer one",
		       unpack_program(start));
	for (size_t i = 0; i < COUNT_OF(foreigners); i++) {
		Span signature = foreigners[i].signature;

		if (span_equal((Span){start.bytes, MIN(start.size, signature.size)}, signature))
			die_at(place, "the input is %s; pipe it through %s", foreigners[i].what,
			       foreigners[i].remedy);
	}
	if (span_starts(start, "\xff\xfe"))
		return ENCODING_UTF16_LITTLE;
	return span_starts(start, "\xfe\xff") ? ENCODING_UTF16_BIG : ENCODING_BYTES;
}

static uint32_t unit_at(Encoding encoding, const char *bytes)
{
	uint32_t first = (unsigned char)bytes[0], second = (unsigned char)bytes[1];

	return encoding == ENCODING_UTF16_BIG ? first << 8 | second : second << 8 | first;
}

char *encoding_convert(Encoding encoding, Span *units, char *result, bool *malformed)
{
	enum { HIGH_SURROGATES = 0xd800 >> 10, LOW_SURROGATES = 0xdc00 >> 10 };

	*malformed = false;
	while (units->size >= 2) {
		uint32_t character = unit_at(encoding, units->bytes);
		size_t size = character >> 10 == HIGH_SURROGATES ? 4 : 2;

		if (units->size < size)
			break;

		uint32_t last = unit_at(encoding, units->bytes + size - 2);

		*malformed = (last >> 10 == LOW_SURROGATES) != (size == 4);
		if (*malformed)
			break;
		if (size == 4)
			character = 0x10000 + ((character & 0x3ff) << 10 | (last & 0x3ff));
		result += utf8_encode(character, result);
		*units = span_after(*units, size);
	}
	return result;
}
