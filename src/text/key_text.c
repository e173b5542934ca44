#include "text/key_text.h"

static const char special_bytes[] = "\t\n\r\\#", escape_letters[] = "tnr\\#";

static _Noreturn void die_too_long(Span text, Place place)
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

static size_t escaped_size(Span text)
{
	size_t size = text.size;

	for (size_t i = 0; i < text.size; i++)
		size += needs_escape(text, i);
	return size;
}

void key_check_size(Span text, Place place)
{
	if (text.size > MAX_KEY_BYTES / 2 && escaped_size(text) > MAX_KEY_BYTES)
		die_too_long(text, place);
}

static bool parse_decimal(Codec *codec, Span text, Place place, KeyCode *code)
{
	Decimal decimal;
	KeyBuffer buffer;

	if (!decimal_parse(text, &decimal))
		return false;

	Span plain = {buffer.bytes, decimal_spell(&decimal, buffer.bytes, MAX_KEY_BYTES)};

	if (plain.size == 0)
		die_too_long(text, place);
	if (!key_parse_integer(plain, code))
		*code = codec_intern(codec, plain);
	return true;
}

bool key_parse(Codec *codec, Span text, Place place, KeyCode *code)
{
	if (codec->kind == KEYS_DEC && key_parse_integer(text, code))
		return true;
	key_check_size(text, place);
	if (codec->kind == KEYS_DEC)
		return parse_decimal(codec, text, place, code);
	if (codec->kind == KEYS_HEX)
		return parse_hex(text, code) == HEX_VALID;
	if (text.size > 0)
		*code = codec_intern(codec, text);
	return text.size > 0;
}

Span key_escape(Span text, KeyBuffer *buffer)
{
	size_t size = 0;

	if (escaped_size(text) == text.size)
		return text;
	for (size_t i = 0; i < text.size; i++) {
		char byte = text.bytes[i];

		if (needs_escape(text, i)) {
			buffer->bytes[size++] = '\\';
			byte = escape_letters[strchr(special_bytes, byte) - special_bytes];
		}
		buffer->bytes[size++] = byte;
	}
	return (Span){buffer->bytes, size};
}

Span key_unescape(Span text, Place place, KeyBuffer *buffer)
{
	size_t size = 0;

	if (text.size > MAX_KEY_BYTES)
		die_too_long(text, place);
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
		buffer->bytes[size++] = byte;
	}
	return (Span){buffer->bytes, size};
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

Span key_printed(const Codec *codec, KeyCode code, KeyBuffer *buffer)
{
	Span spelling = codec_spell(codec, code, buffer);

	return codec->kind == KEYS_TEXT ? key_escape(spelling, buffer) : spelling;
}
