#include "core/kinds/text.h"

#include <stdio.h>

#include "base/bits.h"
#include "base/number.h"

static const char special_bytes[] = "\t\n\r\\#", escape_letters[] = "tnr\\#";

void die_of_long_key(Span text, Place place)
{
	die_at(place,
	       "the key \"%.*s\" is over the limit of %d bytes, as read or as printed; "
	       "shorten or hash it",
	       SHOWN(text), MAX_KEY_BYTES);
}

static bool needs_escape(Span text, size_t index)
{
	char byte = text.bytes[index];

	return byte == '\t' || byte == '\n' || byte == '\r' || byte == '\\' ||
	       (byte == '#' && index == 0);
}

size_t escaped_size(Span text)
{
	size_t size = text.size;

	for (size_t i = 0; i < text.size; i++)
		size += needs_escape(text, i);
	return size;
}

Span text_escape(Span text, char *room)
{
	size_t size = 0;

	if (escaped_size(text) == text.size)
		return text;
	for (size_t i = 0; i < text.size; i++) {
		char byte = text.bytes[i];

		if (needs_escape(text, i)) {
			room[size++] = '\\';
			byte = escape_letters[strchr(special_bytes, byte) - special_bytes];
		}
		room[size++] = byte;
	}
	return (Span){room, size};
}

Span text_unescape(Span text, char *room)
{
	size_t size = 0;

	if (!span_has(text, '\\'))
		return text;
	for (size_t i = 0; i < text.size; i++) {
		char byte = text.bytes[i];
		const char *letter = NULL;

		if (byte == '\\' && i + 1 < text.size)
			letter = strchr(escape_letters, text.bytes[i + 1]);
		if (letter != NULL) {
			byte = special_bytes[letter - escape_letters];
			i++;
		}
		room[size++] = byte;
	}
	return (Span){room, size};
}

Span key_unescape(Span text, Place place, KeyBuffer *buffer)
{
	if (text.size > MAX_KEY_BYTES)
		die_of_long_key(text, place);
	return text_unescape(text, buffer->bytes);
}

Escapes key_escapes(Span text)
{
	Escapes found = ESCAPES_NONE;

	for (size_t i = 0; i < text.size; i++) {
		if (text.bytes[i] != '\\')
			continue;
		if (++i == text.size || strchr(escape_letters, text.bytes[i]) == NULL)
			return ESCAPES_NONE;
		if (found != ESCAPES_LIKELY)
			found = strchr("\\#", text.bytes[i]) != NULL ? ESCAPES_LIKELY
			                                             : ESCAPES_POSSIBLE;
	}
	return found;
}

static bool parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	(void)place;
	if (text.size > 0)
		*code = codec_intern(codec, text);
	return text.size > 0;
}

static Span spell(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	(void)buffer;
	return codec_pooled(codec, code);
}

/* The first eight bytes after those that all keys share. */
static uint64_t word(const Codec *codec, const WordScale *scale, KeyCode code)
{
	Span text = codec_pooled(codec, code);

	if (scale->shared > 0) {
		Span shared = {codec_pooled(codec, scale->first).bytes, scale->shared};
		int order = span_compare((Span){text.bytes, MIN(text.size, shared.size)}, shared);

		if (order != 0 || text.size == shared.size)
			return order <= 0 ? 0 : UINT64_MAX;
	}

	size_t size = MIN(text.size - scale->shared, POOL_MARGIN);
	uint64_t kept = UINT64_MAX << 8 * (8 - size);

	return __builtin_bswap64(load_word(text.bytes + scale->shared)) & kept;
}

static WordScale scale(const Codec *codec, KeyCode first, KeyCode last)
{
	Span low = codec_pooled(codec, first), high = codec_pooled(codec, last);
	size_t shared = 0;

	while (shared < MIN(low.size, high.size) && low.bytes[shared] == high.bytes[shared])
		shared++;
	return (WordScale){first, shared, 0};
}

static bool is_integer(const Codec *codec, KeyCode code)
{
	(void)codec;
	(void)code;
	return false;
}

enum { DATE_BYTES = sizeof "2024-02-29" - 1 };

typedef struct {
	uint64_t year, month, day;
} Date;

static uint64_t days_in_month(Date date)
{
	static const uint8_t days[] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
	bool is_leap = date.year % 4 == 0 && (date.year % 100 != 0 || date.year % 400 == 0);

	return (uint64_t)days[date.month - 1] + (date.month == 2 && is_leap);
}

static bool read_date(Span text, Date *date)
{
	return text.size >= DATE_BYTES && text.bytes[4] == '-' && text.bytes[7] == '-' &&
	       parse_digits((Span){text.bytes, 4}, &date->year) &&
	       parse_digits((Span){text.bytes + 5, 2}, &date->month) &&
	       parse_digits((Span){text.bytes + 8, 2}, &date->day) && date->month - 1 < 12 &&
	       date->day - 1 < days_in_month(*date);
}

bool starts_with_date(Span text)
{
	Date date;

	return read_date(text, &date);
}

/* The day after a date, so that all times of the day itself lie before it. */
static Sum next(Codec *codec, KeyCode code, unsigned places, KeyCode *after)
{
	Span text = codec_pooled(codec, code);
	char spelling[64];
	Date date;

	(void)places;
	if (text.size != DATE_BYTES || !read_date(text, &date))
		return SUM_IMPOSSIBLE;
	if (++date.day > days_in_month(date))
		date = date.month < 12 ? (Date){date.year, date.month + 1, 1}
		                       : (Date){date.year + 1, 1, 1};
	if (snprintf(spelling, sizeof spelling, "%04u-%02u-%02u", (unsigned)date.year,
	             (unsigned)date.month, (unsigned)date.day) != DATE_BYTES)
		return SUM_PAST_GREATEST;
	*after = codec_intern(codec, span_of(spelling));
	return SUM_FOUND;
}

const KindOfKey text_kind = {
	.name = "text",
	.adjective = "text",
	.noun = "text",
	.least = "\1",
	.has_pool = true,
	.c_types = 1 << C_STRING,
	.parse = parse,
	.parse_start = parse,
	.spell = spell,
	.sort_form = spell,
	.word = word,
	.scale = scale,
	.is_integer = is_integer,
	.next = next,
};
