/* A file as lines of text, whatever its line ends and byte-order mark. Faults are fatal. */
#ifndef TEXT_INPUT_H
#define TEXT_INPUT_H

#include "base/bits.h"
#include "base/message.h"
#include "base/progress.h"
#include "text/encoding.h"

/* So many bytes before `next` and from `end` on may be read. Those from `end` on are NUL. */
enum { INPUT_MARGIN = 64 };

typedef struct {
	Place place;      /* of the last line read */
	char *next, *end; /* the text not yet read */
	char ending;      /* of that line: '\n' (for CRLF too), '\r', ' ' if folded, else NUL */
	bool folds;       /* long lines come in pieces, cut at blanks, and have no limit */

	int descriptor;
	bool drained;
	char *buffer;
	size_t capacity;
	Encoding encoding;
	char *raw; /* UTF-16 not yet converted */
	size_t raw_size;
	Progress progress;

	struct {
		char *start; /* NULL when not sampling */
		uint64_t line;
		char ending;
		size_t lines_left;
	} sample;
} Input;

/* "-" is standard input. */
Input *input_open(const char *path);
void input_close(Input *input);

/* The name of a path in messages. */
const char *input_name(const char *path);

/* The next line, without its end. It lasts until the next call. */
bool input_line(Input *input, Span *line);

/*
 * Looks ahead: until input_rewind, input_line gives only the next 1,000 lines, not counting empty
 * ones and comments. input_rewind goes back to where the sample started.
 */
void input_sample(Input *input);
void input_rewind(Input *input);

/* The first byte at or after `text` that may end a line: any up to '\r'. */
static inline const char *input_scan(const char *text)
{
	for (;; text += 8) {
		uint64_t word = load_word(text);
		uint64_t low = (word - ('\r' + 1) * EACH_BYTE) & ~word & 0x80 * EACH_BYTE;

		if (low != 0)
			return text + lowest_bit(low) / 8;
	}
}

#endif
