/* What a file's first bytes say about the rest, and UTF-16 to UTF-8. */
#include "read/text/lines.h"

#include "base/bits.h"
#include "base/message.h"
#include "base/utf8.h"

#define BYTES(literal) literal, sizeof(literal) - 1

static const struct {
	Span magic;
	size_t offset;
	const char *what, *remedy;
} signatures[] = {
	{{BYTES("\x1f\x8b")}, 0, "compressed with gzip", "zcat"},
	{{BYTES("\x1f\x9d")}, 0, "compressed", "zcat"},
	{{BYTES("\3757zXZ\0")}, 0, "compressed with xz", "xzcat"},
	{{BYTES("1AY&SY")}, 4, "compressed with bzip2", "bzcat"},
	{{BYTES("\x17rE8P\x90")}, 4, "compressed with bzip2", "bzcat"},
	{{BYTES("\x28\xb5\x2f\xfd")}, 0, "compressed with zstd", "zstdcat"},
	{{BYTES("\x04\x22\x4d\x18")}, 0, "compressed with lz4", "lz4cat"},
	{{BYTES("PK\3\4")}, 0, "a zip archive or a workbook", "unzip -p, or export it as CSV"},
	{{BYTES("\xff\xfe\0\0")}, 0, "in UTF-32", "iconv -f UTF-32 -t UTF-8"},
	{{BYTES("\0\0\xfe\xff")}, 0, "in UTF-32", "iconv -f UTF-32 -t UTF-8"},
};

Encoding encoding_detect(Span start, const char *file)
{
	for (size_t i = 0; i < COUNT_OF(signatures); i++) {
		Span magic = signatures[i].magic;
		size_t offset = signatures[i].offset;

		if (start.size >= offset + magic.size &&
		    span_equal((Span){start.bytes + offset, magic.size}, magic))
			die_at((Place){file, 1}, "the input is %s; pipe it through %s",
			       signatures[i].what, signatures[i].remedy);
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
