/* From bytes to lines, whatever their ends and byte-order mark. Faults are fatal. */
#ifndef TEXT_LINES_H
#define TEXT_LINES_H

#include "base/io/input.h"
#include "base/message.h"
#include "base/span.h"

/* ---- lines.c ---- */

/* So many bytes before `next` and from `end` on may be read. In a file, the latter are NUL. */
enum { LINES_MARGIN = 64 };

/* What a file's lines are for. Only searches have options that a message may advise. */
typedef enum {
	LINES_OF_ROWS,
	LINES_OF_SEARCHES,
	LINES_OF_WORDS,      /* long lines come in pieces, cut at blanks, and have no limit */
	LINES_OF_CHARACTERS, /* these two are not read as lines at all */
	LINES_OF_RECORDS,
} LineUse;

typedef struct {
	LineUse use;
	Place place;      /* of the last line read */
	char *next, *end; /* the text not yet read */
	char ending;      /* of that line: '\n' (for CRLF too), '\r', ' ' if folded, else NUL */
	bool drained;     /* no text follows `end` */
	struct LineBuffer *buffer;
} Lines;

Lines *lines_open(const char *path, LineUse use);
void lines_close(Lines *lines);

/* The next line, without its end. It lasts until the next call. */
bool lines_next(Lines *lines, Span *line);

/* Waits until so many bytes lie before `end`, or the file ends. Returns whether there are any. */
bool lines_have(Lines *lines, size_t bytes);

/* The next three are for a plain file that needs no converting; the first dies of any other. */
const Input *lines_input(const Lines *lines);
uint64_t lines_offset(const Lines *lines);

/* From now on, reads just the bytes from `start` to before `end`. */
void lines_keep(Lines *lines, uint64_t start, uint64_t end);

/*
 * Looks ahead: the next so many lines, not counting empty ones and remarks, as a value that can be
 * copied and read any number of times. Its text lasts until the file is read beyond it.
 */
Lines lines_ahead(Lines *lines, size_t count);

/* Keeps all that is read from now on. Given the result, and not NULL, lines_release goes back. */
Lines lines_hold(Lines *lines);
void lines_release(Lines *lines, const Lines *back_to);

/* Whether the lines have ended, though the file goes on in another part. */
bool lines_are_cut_short(const Lines *lines);

/* ---- encoding.c ---- */

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

typedef enum { ENCODING_BYTES, ENCODING_UTF16_LITTLE, ENCODING_UTF16_BIG } Encoding;

/*
 * Looks at up to SIGNATURE_BYTES. Dies, naming the command that would convert it, if the file is
 * of a kind that is not text.
 */
Encoding encoding_detect(Span start, const char *file);

/* So many of a binary file's first bytes are enough for the next two. */
enum { TELLING_BYTES = 4096 };

/*
 * Whether the bytes are like records of libCacheSim's: times that do not fall, and later indices.
 */
bool looks_like_oracle(Span start);

/* For a file that has a NUL. `start` is its first bytes, or empty if those are gone. */
_Noreturn void die_of_binary(Span start, Place place, LineUse use);

/*
 * Converts whole characters and moves `units` past them. The result takes at most 3 bytes for
 * every 2. Returns its end; `malformed` is set if a lone surrogate stopped the work.
 */
char *encoding_convert(Encoding encoding, Span *units, char *result, bool *malformed);

#endif
