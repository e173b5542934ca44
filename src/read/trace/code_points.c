/* A UTF-8 text as a trace: each code point is a search, line ends included. */
#include "read/trace/searches.h"

#include "base/utf8.h"
#include "read/known/formats.h"

CodePointReader code_points_open(Lines *lines, const TraceOptions *options, const Codec *codec)
{
	if (options->part.count > 0)
		part_select(lines, &(Syntax){.style = STYLE_RAW_LINE}, options->part);
	lines->place.line++;
	return (CodePointReader){.lines = lines,
	                         .code_of_zero = codec->kind == KEYS_DEC ? CODE_OF_ZERO : 0,
	                         .skips_bad = options->skips_bad};
}

static void reject(CodePointReader *reader, char byte)
{
	occur(&reader->bad, reader->lines->place);
	if (!reader->skips_bad)
		die_at(reader->lines->place,
		       "the byte 0x%02x starts no character of UTF-8 here; "
		       "convert the text with iconv, or skip such bytes with -x",
		       (unsigned char)byte);
}

/* Takes from the text at hand, but no character that may go on beyond it. */
static void decode(CodePointReader *reader, SearchBatch *batch)
{
	Lines *lines = reader->lines;
	const char *next = lines->next,
		   *end = lines->end - (lines->drained ? 0 : UTF8_MAX_BYTES - 1);
	size_t count = batch->count;

	while (next < end && count < BATCH) {
		uint32_t character = (unsigned char)*next;
		size_t size = character < 0x80
		                      ? 1
		                      : utf8_decode(span_between(next, lines->end), &character);

		if (size == 0) {
			reject(reader, *next++);
			continue;
		}
		next += size;
		batch->lines[count] = lines->place.line;
		batch->keys[count++] = reader->code_of_zero + character;
		if (character <= '\r')
			lines->place.line +=
				character == '\r' || (character == '\n' && !reader->follows_return);
		reader->follows_return = character == '\r';
	}
	if (next > lines->next)
		reader->is_within_line = next[-1] != '\n' && next[-1] != '\r';
	lines->next += next - lines->next;
	batch->count = count;
}

bool code_points_read(CodePointReader *reader, SearchBatch *batch)
{
	for (batch->count = 0; batch->count < BATCH && lines_have(reader->lines, UTF8_MAX_BYTES);)
		decode(reader, batch);
	return batch->count > 0;
}

Account code_points_account(const CodePointReader *reader)
{
	Place place = reader->lines->place;
	Account account = {.reading.format = &known_formats[KNOWN_PLAIN]};

	account.lines[FATE_ROW] =
		(Occurrences){place.line - !reader->is_within_line, {place.file, 1}};
	return account;
}

void code_points_close(const CodePointReader *reader)
{
	note_occurrences(reader->bad, "skipped", "byte", " of bad UTF-8, from here on");
}
